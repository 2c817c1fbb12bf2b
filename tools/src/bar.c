// SPDX-License-Identifier: GPL-2.0
/* lcdctl bar: a bar graph of block elements, which the driver draws */
#include <stdlib.h>

#include "commands.h"
#include "input.h"
#include "lcd.h"

#define DOTS_PER_CELL	5

/* Of Unicode's eighths, those that the driver's font draws 0 to 5 dots wide */
static const uint32_t blocks[] = { ' ', L'▏', L'▍', L'▌', L'▊', FULL_BLOCK };

void command_bar(const struct args *args)
{
	double percent = parse_percent("PERCENT", args->word[0]);
	unsigned int row = option_row(args);
	struct cells label = cells_from_text(input_words(args->word + 1, args->words - 1));
	struct lcd lcd = lcd_open_to_write(args);
	struct cell line[MAX_COLS];
	unsigned int dots;
	size_t len;

	lcd_check_row(&lcd, row);
	cells_join_lines(&label);
	if (label.len + 1 >= lcd.info.cols)
		fail("the label leaves no room for a bar: it can have %u characters at most",
		     lcd.info.cols > 2 ? lcd.info.cols - 2 : 0);
	for (len = 0; len < label.len; len++)
		line[len] = label.cell[len];
	if (len)
		line[len++] = (struct cell){ .ch = ' ' };
	free(label.cell);

	dots = (lcd.info.cols - len) * DOTS_PER_CELL * percent / 100 + 0.5;
	while (dots) {
		unsigned int width = dots < DOTS_PER_CELL ? dots : DOTS_PER_CELL;

		line[len++] = (struct cell){ .ch = blocks[width] };
		dots -= width;
	}
	lcd_put_row(&lcd, row, line, len, ALIGN_LEFT);
	lcd_sync(&lcd);
}
