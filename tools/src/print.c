// SPDX-License-Identifier: GPL-2.0
/* lcdctl print: lay text out in rows */
#include <stdlib.h>

#include "commands.h"
#include "input.h"
#include "lcd.h"

enum long_lines { CUT, WRAP_AT_SPACES, WRAP_ANYWHERE };

/**
 * struct layout - text divided among rows
 * @rows: rows that may be used
 * @cols: their width
 * @row: the part of the text in each row
 * @used: rows that were needed
 * @lost: characters, other than spaces, that found no room
 */
struct layout {
	size_t rows, cols;
	struct cells row[MAX_ROWS];
	size_t used, lost;
};

static void lose(struct layout *layout, const struct cell *cell, size_t len)
{
	for (size_t i = 0; i < len; i++)
		layout->lost += cell[i].ch != ' ';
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

/* Gives up blank lines, and then whole words, before it gives up any text */
static void wrap(struct layout *layout, struct cells text)
{
	lay_out(layout, text, WRAP_AT_SPACES, true);
	if (layout->lost)
		lay_out(layout, text, WRAP_AT_SPACES, false);
	if (layout->lost)
		lay_out(layout, text, WRAP_ANYWHERE, false);
}

void command_print(const struct args *args)
{
	bool whole_screen = !args->option[OPT_ROW];
	unsigned int first_row = option_row(args);
	enum align align = option_align(args);
	struct cells text = cells_from_text(input_text(args));
	struct lcd lcd = lcd_open_to_write(args);
	struct layout layout = { .rows = lcd.info.rows - first_row, .cols = lcd.info.cols };

	lcd_check_row(&lcd, first_row);
	if (whole_screen && !args->option[OPT_CUT])
		wrap(&layout, text);
	else
		lay_out(&layout, text, CUT, true);

	for (size_t i = 0; i < (whole_screen ? layout.rows : layout.used); i++)
		lcd_put_row(&lcd, first_row + i, layout.row[i].cell, layout.row[i].len, align);
	free(text.cell);
	lcd_sync(&lcd);

	if (layout.lost && !args->option[OPT_CUT])
		fail("%zu character%s did not fit on the %ux%u display: %s",
		     layout.lost, layout.lost == 1 ? "" : "s", lcd.info.cols, lcd.info.rows,
		     "marquee shows any length, and --cut allows this");
}
