// SPDX-License-Identifier: GPL-2.0
/* Divides text among rows */
#include "charset/unicode.h"
#include "text/layout.h"

enum long_lines { CUT, WRAP_AT_SPACES, WRAP_ANYWHERE };

static void lose(struct layout *layout, struct cell *cell, size_t len)
{
	for (size_t i = 0; i < len; i++)
		if (cell[i].ch != ' ' && !layout->lost++)
			layout->rest = &cell[i];
}

/* How much of @line, which is too long, goes in the next row */
static size_t find_break(struct cells line, size_t cols)
{
	for (size_t len = cols; len; len--)
		if (line.cell[len].ch == ' ' && line.cell[len - 1].ch != ' ')
			return len;
	return cols;
}

static void add_line(struct layout *layout, struct cells line, enum long_lines long_lines)
{
	while (layout->used < layout->rows) {
		size_t len = line.len < layout->cols ? line.len : layout->cols;

		if (len < line.len && long_lines == WRAP_AT_SPACES)
			len = find_break(line, layout->cols);
		/* A voicing mark wraps with its kana */
		if (len < line.len && len > 1 && long_lines != CUT)
			len -= lcdterm_unicode_voices(line.cell[len - 1].ch, line.cell[len].ch);
		layout->row[layout->used++] = (struct cells){ line.cell, len };

		while (len < line.len && line.cell[len].ch == ' ')
			len++;
		line.cell += len;
		line.len -= len;
		if (!line.len || long_lines == CUT)
			break;
	}
	lose(layout, line.cell, line.len);
}

static void lay_out(struct layout *layout, struct cells text, enum long_lines long_lines,
		    bool keep_blank_lines)
{
	*layout = (struct layout){ .rows = layout->rows, .cols = layout->cols };

	for (size_t start = 0, end; start <= text.len; start = end + 1) {
		end = start;
		while (end < text.len && text.cell[end].ch != '\n')
			end++;
		if (end > start || keep_blank_lines)
			add_line(layout, (struct cells){ text.cell + start, end - start },
				 long_lines);
	}
}

void layout_cut(struct layout *layout, struct cells text)
{
	lay_out(layout, text, CUT, true);
}

void layout_wrap(struct layout *layout, struct cells text)
{
	lay_out(layout, text, WRAP_AT_SPACES, true);
	if (layout->lost)
		lay_out(layout, text, WRAP_AT_SPACES, false);
	if (layout->lost)
		lay_out(layout, text, WRAP_ANYWHERE, false);
}

struct cells layout_page(struct layout *layout, struct cells text)
{
	lay_out(layout, text, WRAP_AT_SPACES, true);
	if (!layout->lost)
		return (struct cells){};
	return (struct cells){ layout->rest, text.cell + text.len - layout->rest };
}
