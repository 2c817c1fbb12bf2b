// SPDX-License-Identifier: GPL-2.0
/* The part of the display that a command draws on, from --row, --col, --width and --for */
#include <assert.h>
#include <string.h>

#include "display/area.h"

static_assert(MAX_COLS * LCDTERM_UTF8_MAX <= LCDTERM_TEXT_MAX, "a row must fit in one ioctl");
static_assert(LCDTERM_FIELD_CELLS * LCDTERM_UTF8_MAX <= LCDTERM_FIELD_BYTES, "and a field too");

static enum align option_align(const struct args *args)
{
	const char *value = args->option[OPT_ALIGN];

	if (!value)
		return ALIGN_LEFT;
	if (!strcmp(value, "centre"))
		return ALIGN_CENTER;
	return parse_choice("--align", value, "left|center|right");
}

struct area area_from_options(const struct args *args)
{
	return (struct area){
		.row = option_number(args, OPT_ROW, MAX_ROWS, 1) - 1,
		.col = option_number(args, OPT_COL, MAX_COLS, 1) - 1,
		.width = option_number(args, OPT_WIDTH, MAX_COLS, 0),
		.align = option_align(args),
		.popup_ms = option_milliseconds(args, OPT_FOR, SECONDS_A_DAY),
	};
}

void area_fit(struct area *area, const struct lcd *lcd)
{
	lcd_check_cell(lcd, area->row, area->col);
	if (!area->width)
		area->width = lcd->info.cols - area->col;
	lcd_check_cell(lcd, area->row, area->col + area->width - 1);
}

/* The window may be shifted to anywhere on the ring */
static unsigned int ring_col(const struct area *area, const struct lcd *lcd)
{
	return (lcd_get(lcd, LCDTERM_GET_SHIFT) + area->col) % lcd->info.ring_cols;
}

void area_put(const struct area *area, const struct lcd *lcd, unsigned int index,
	      const struct cell *cell, size_t len)
{
	struct lcdterm_text text = { .row = area->row + index, .col = ring_col(area, lcd) };
	size_t spare = area->width - len;
	size_t indent = area->align == ALIGN_RIGHT ? spare :
			area->align == ALIGN_CENTER ? spare / 2 : 0;

	if (area->width == lcd->info.cols)
		text.flags = LCDTERM_TEXT_CLEAR_ROW;
	memset(text.text, ' ', sizeof(text.text));
	text.len = cells_encode(cell, len, text.text + indent) + spare;
	lcd_ioctl(lcd, LCDTERM_PUT_TEXT, &text);
}

void area_scroll(const struct area *area, const struct lcd *lcd, unsigned int index,
		 struct cells text, struct pace pace)
{
	struct lcdterm_field_text field = {
		.row = area->row + index,
		.width = area->width,
		.step_ms = pace.step,
		.rest_ms = pace.rest,
	};

	if (text.len <= area->width) {
		area_put(area, lcd, index, text.cell, text.len);
		return;
	}
	field.col = ring_col(area, lcd);
	field.len = cells_encode(text.cell, text.len, field.text);
	lcd_ioctl(lcd, LCDTERM_PUT_FIELD, &field);
}

void put_row(const struct lcd *lcd, unsigned int row, const struct cell *cell, size_t len)
{
	area_put(&(struct area){ .width = lcd->info.cols }, lcd, row, cell, len);
}
