// SPDX-License-Identifier: GPL-2.0
/* Text as the display counts it */
#include <stdlib.h>

#include "cells.h"

#define MOST_CELLS_PER_CHARACTER	4	/* "M-^[" */

#define VOICED_MARK			0x3099
#define SEMI_VOICED_MARK		0x309a
#define KATAKANA_OFFSET			0x60

/* What the driver gives no cell. A test compares the two lists. */
static const struct {
	uint32_t first, last;
} zero_width[] = {
	{ 0x00ad, 0x00ad }, { 0x0300, 0x036f }, { 0x0483, 0x0489 }, { 0x061c, 0x061c },
	{ 0x180b, 0x180f }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff }, { 0x200b, 0x200f },
	{ 0x202a, 0x202e }, { 0x2060, 0x206f }, { 0x20d0, 0x20ff }, { 0x2de0, 0x2dff },
	{ 0xfe00, 0xfe0f }, { 0xfe20, 0xfe2f }, { 0xfeff, 0xfeff }, { 0x1f3fb, 0x1f3ff },
	{ 0xe0001, 0xe007f }, { 0xe0100, 0xe01ef },
};

static bool is_zero_width(uint32_t ch)
{
	for (size_t i = 0; i < ARRAY_SIZE(zero_width); i++)
		if (ch >= zero_width[i].first && ch <= zero_width[i].last)
			return true;
	return false;
}

static bool is_accent(uint32_t ch)
{
	return ch >= 0x0300 && ch <= 0x036f;
}

/* For a voiced kana, leaves the plain one in @ch and returns the mark; otherwise 0 */
static uint32_t split_kana(uint32_t *ch)
{
	uint32_t kana = *ch >= L'ァ' ? *ch - KATAKANA_OFFSET : *ch;
	uint32_t back = 0;

	if (kana >= L'は' && kana <= L'ぽ' && (kana - L'は') % 3 == 2) {
		*ch -= 2;
		return SEMI_VOICED_MARK;
	}

	if (kana >= L'か' && kana <= L'ぢ')
		back = (kana - L'か') % 2;
	else if (kana >= L'つ' && kana <= L'ど')
		back = (kana - L'つ') % 2;
	else if (kana >= L'は' && kana <= L'ぽ')
		back = (kana - L'は') % 3;
	else if (kana == L'ゞ')
		back = 1;
	else if (kana == L'ゔ')
		back = L'ゔ' - L'う';
	else if (*ch >= L'ヷ' && *ch <= L'ヺ')
		back = L'ヷ' - L'ワ';
	*ch -= back;
	return back ? VOICED_MARK : 0;
}

static void append(struct cells *cells, uint32_t ch)
{
	cells->cell[cells->len++] = (struct cell){ .ch = ch };
}

static void append_accent(struct cells *cells, uint32_t accent)
{
	struct cell *cell = cells->len ? &cells->cell[cells->len - 1] : NULL;

	if (cell && !cell->accent[1])
		cell->accent[cell->accent[0] ? 1 : 0] = accent;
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

	for (size_t i = 0; i < text.len; i++) {
		uint32_t ch = text.ch[i];
		uint32_t mark = split_kana(&ch);

		if (ch == '\n') {
			trim(&cells, false);
			append(&cells, ch);
		} else if (ch == '\t') {
			append(&cells, ' ');
		} else if (ch < ' ' || (ch >= 0x7f && ch < 0xa0)) {
			append_control(&cells, ch);
		} else if (is_accent(ch)) {
			append_accent(&cells, ch);
		} else if (!is_zero_width(ch)) {
			append(&cells, ch);
		}
		if (mark)
			append(&cells, mark);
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

size_t cells_encode(const struct cell *cell, size_t len, uint8_t *bytes, size_t size)
{
	size_t used = 0;

	for (size_t i = 0; i < len; i++) {
		used += utf8_encode(cell[i].ch, bytes + used);

		/* Accents never take the room of the characters still to come */
		for (size_t n = 0; n < ARRAY_SIZE(cell->accent); n++)
			if (cell[i].accent[n] && used + (len - i) * UTF8_MAX <= size)
				used += utf8_encode(cell[i].accent[n], bytes + used);
	}
	return used;
}
