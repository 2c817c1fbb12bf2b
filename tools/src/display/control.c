// SPDX-License-Identifier: GPL-2.0
/* The commands that are little more than one ioctl */
#include <limits.h>
#include <strings.h>

#include "commands.h"
#include "display/lcd.h"

static void change(const struct args *args, unsigned long request, uint32_t value)
{
	struct lcd lcd = lcd_open_to_write(args);

	lcd_set(&lcd, request, value);
	lcd_sync(&lcd);
}

static void perform(const struct args *args, unsigned long request)
{
	struct lcd lcd = lcd_open_to_write(args);

	lcd_ioctl(&lcd, request, NULL);
	lcd_sync(&lcd);
}

void command_clear(const struct args *args)
{
	perform(args, LCDTERM_CLEAR);
}

void command_home(const struct args *args)
{
	perform(args, LCDTERM_HOME);
}

void command_reset(const struct args *args)
{
	perform(args, LCDTERM_RESET);
}

void command_display(const struct args *args)
{
	change(args, LCDTERM_SET_DISPLAY, parse_choice("display", args->word[0], "off|on"));
}

void command_cursor(const struct args *args)
{
	const char *style = strcasecmp(args->word[0], "on") ? args->word[0] : "underline";

	/* In the order of the values that LCDTERM_CURSOR_* add up to */
	change(args, LCDTERM_SET_CURSOR_STYLE,
	       parse_choice("cursor", style, "off|underline|blink|both"));
}

void command_shift(const struct args *args)
{
	bool right = parse_choice("the direction", args->word[0], "left|right");
	int cells = args->words > 1 ? parse_number("N", args->word[1], 0, INT_MAX) : 1;

	change(args, LCDTERM_SHIFT, right ? -cells : cells);
}

void command_goto(const struct args *args)
{
	int row = parse_number("ROW", args->word[0], 1, MAX_ROWS) - 1;
	int col = parse_number("COL", args->word[1], 1, MAX_COLS) - 1;
	struct lcdterm_cursor cursor = { .row = row, .col = col };
	struct lcd lcd = lcd_open_to_write(args);
	uint32_t ring = lcd.info.ring_cols;
	uint32_t on_glass = (col + ring - lcd_get(&lcd, LCDTERM_GET_SHIFT)) % ring;
	bool shows = (uint32_t)col < ring && on_glass < lcd.info.cols;

	lcd_check_cell(&lcd, row, shows ? 0 : col);
	lcd_ioctl(&lcd, LCDTERM_SET_CURSOR, &cursor);
	lcd_sync(&lcd);
}
