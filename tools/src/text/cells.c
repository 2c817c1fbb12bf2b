// SPDX-License-Identifier: GPL-2.0
/* Text as the display counts it */
#include <stdlib.h>

#include "text/cells.h"

#define MOST_CELLS_PER_CHARACTER	4	/* "M-^[" */

static void append(struct cells *cells, uint32_t ch)
{
	cells->cell[cells->len++] = (struct cell){ .ch = ch };
}

/* By the driver's rule: an accent joins its letter, and a voiced kana takes two cells */
static void append_character(struct cells *cells, uint32_t ch)
{
	uint32_t *previous = cells->len ? &cells->cell[cells->len - 1].ch : NULL;
	uint32_t parts[LCDTERM_CELLS_PER_CHAR];
	size_t count = lcdterm_text_cells(ch, previous, parts);

	for (size_t i = 0; i < count; i++)
		append(cells, parts[i]);
}

/* In the notation of cat -v */
static void append_control(struct cells *cells, uint32_t ch)
{
	if (ch >= 0x80) {
		append(cells, 'M');
		append(cells, '-');
	}
	append(cells, '^');
	append(cells, (ch & 0x7f) ^ 0x40);
}

static void trim(struct cells *cells, bool lines_too)
{
	while (cells->len && (cells->cell[cells->len - 1].ch == ' ' ||
			      (lines_too && cells->cell[cells->len - 1].ch == '\n')))
		cells->len--;
}

struct cells cells_from_text(struct text text)
{
	struct cells cells = {
		.cell = allocate(text.len, MOST_CELLS_PER_CHARACTER * sizeof(*cells.cell)),
	};
	size_t nuls = 0;

	for (size_t i = 0; i < text.len; i++) {
		uint32_t ch = text.ch[i];

		/* At either end of a line, a NUL only ends a C string */
		if (!ch) {
			nuls += cells.len && cells.cell[cells.len - 1].ch != '\n';
			continue;
		}
		for (; nuls; nuls--)
			if (ch != '\n')
				append_control(&cells, 0);

		if (ch == '\n') {
			trim(&cells, false);
			append(&cells, ch);
		} else if (ch == '\t') {
			append(&cells, ' ');
		} else if (lcdterm_is_control(ch)) {
			append_control(&cells, ch);
		} else {
			append_character(&cells, ch);
		}
	}
	trim(&cells, true);
	free(text.ch);
	return cells;
}

void cells_join_lines(struct cells *cells)
{
	bool at_line_start = true;
	size_t len = 0;

	for (size_t i = 0; i < cells->len; i++) {
		bool line_end = cells->cell[i].ch == '\n';

		if (!line_end)
			cells->cell[len++] = cells->cell[i];
		else if (!at_line_start)
			cells->cell[len++] = (struct cell){ .ch = ' ' };
		at_line_start = line_end;
	}
	cells->len = len;
}

size_t cells_encode(const struct cell *cell, size_t len, uint8_t *bytes)
{
	size_t used = 0;

	for (size_t i = 0; i < len; i++)
		used += lcdterm_text_encode(cell[i].ch, bytes + used);
	return used;
}
