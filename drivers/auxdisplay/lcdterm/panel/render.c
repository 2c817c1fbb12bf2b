// SPDX-License-Identifier: GPL-2.0
/* Turns a screen into what each controller should hold */

#include <linux/string.h>

#include "../charset/rom.h"
#include "render.h"

/* The shift instruction turns whole lines, so each row must be a line of its own */
bool lcdterm_render_can_shift(const struct lcdterm_layout *layout, const struct lcdterm_screen *s)
{
	return s->shape.rows <= 2 * layout->chips && !layout->split_row &&
	       !layout->controller->long_lines && s->two_lines == s->shape.two_lines;
}

static unsigned int render_chip(const struct lcdterm_layout *layout, unsigned int row)
{
	return layout->chips > 1 ? row / 2 : 0;
}

static unsigned int render_index(const struct lcdterm_layout *layout,
				 const struct lcdterm_screen *s,
				 unsigned int row, unsigned int col)
{
	unsigned int half = s->shape.cols / 2;

	if (layout->split_row && col >= half)
		return HD44780_LINE_SIZE + col - half;
	if (layout->chips == 1 && row >= 2)
		col += layout->buffer_width;
	return row % 2 * HD44780_LINE_SIZE + col;
}

static u8 render_function(const struct lcdterm_layout *layout, const struct lcdterm_screen *s)
{
	u8 function = HD44780_FUNCTION;

	if (s->two_lines)
		function |= HD44780_FUNCTION_TWO_LINES;
	else if (s->tall_font)
		function |= HD44780_FUNCTION_TALL_FONT;
	if (s->rom == LCDTERM_ROM_CYRILLIC)
		function |= layout->controller->cyrillic_function;
	return function;
}

static void render_cursor(const struct lcdterm_layout *layout, const struct lcdterm_screen *s,
			  struct lcdterm_frame *frame)
{
	unsigned int col = lcdterm_screen_ring_add(s, s->pos.col, -s->shift);

	if (lcdterm_render_can_shift(layout, s))
		col = s->pos.col;
	else if (col >= s->shape.cols)
		return;

	frame->cursor = render_index(layout, s, s->pos.row, col);
	if (s->cursor_style & LCDTERM_CURSOR_UNDERLINE)
		frame->control |= HD44780_CONTROL_UNDERLINE;
	if (s->cursor_style & LCDTERM_CURSOR_BLINK)
		frame->control |= HD44780_CONTROL_BLINK;
}

/*
 * Where the controller can shift, it gets each row's whole ring, so that a step
 * is one instruction. Elsewhere it gets the window alone.
 */
void lcdterm_render(const struct lcdterm_layout *layout, const struct lcdterm_screen *s,
		    struct lcdterm_slots *slots, struct lcdterm_frame frames[LCDTERM_MAX_CHIPS])
{
	bool can_shift = lcdterm_render_can_shift(layout, s);
	unsigned int cols = can_shift ? s->shape.ring : s->shape.cols;
	unsigned int shift = can_shift ? s->shift : 0;
	struct lcdterm_page page = lcdterm_screen_page(s);
	unsigned int chip, row, col;

	lcdterm_slots_assign(slots, &page, cols);

	memset(frames->ram, ' ', HD44780_DDRAM_SIZE);
	lcdterm_slots_draw(slots, &page, &frames->ram[LCDTERM_CGRAM(0)]);
	frames->function = render_function(layout, s);
	frames->control = HD44780_CONTROL | (s->display_on ? HD44780_CONTROL_DISPLAY : 0);
	frames->shift = shift;

	/* Controllers differ only in their text and cursor */
	for (chip = 1; chip < layout->chips; chip++)
		frames[chip] = frames[0];

	for (row = 0; row < s->shape.rows; row++) {
		u8 *ram = frames[render_chip(layout, row)].ram;

		for (col = 0; col < cols; col++)
			ram[render_index(layout, s, row, lcdterm_screen_ring_add(s, col, shift))] =
				lcdterm_slots_code(slots, &page,
						   lcdterm_page_cell(&page, row, col));
	}

	render_cursor(layout, s, &frames[render_chip(layout, s->pos.row)]);
}

static void render_glyph_dots(const struct lcdterm_page *page,
			      const struct lcdterm_slots *slots,
			      const struct lcdterm_frame *frame, u8 code,
			      struct lcdterm_glass_cells *cells)
{
	unsigned int first = code - code % page->cgram->codes_per_slot;

	cells->chars[code] = lcdterm_slots_char(slots, page, code);
	memcpy(cells->dots[code], &frame->ram[LCDTERM_CGRAM(first)], cells->glyph_rows);
}

/* The way back: what the @frames that were rendered from @s look like */
void lcdterm_render_glass(const struct lcdterm_layout *layout, const struct lcdterm_screen *s,
			  const struct lcdterm_slots *slots, const struct lcdterm_frame *frames,
			  struct lcdterm_glass_cells *cells)
{
	struct lcdterm_page page = lcdterm_screen_page(s);
	/* In one-line mode, the glass of the second line is not driven */
	unsigned int driven = s->shape.two_lines && !s->two_lines ? HD44780_LINE_SIZE :
								    HD44780_DDRAM_SIZE;
	unsigned int row, col;
	u8 *cell = cells->codes;

	*cells = (struct lcdterm_glass_cells) {
		.cgram_codes = lcdterm_rom_cgram_codes(s->rom, &s->cgram),
		.rom = s->rom,
		.glyph_rows = lcdterm_cgram_glyph_rows(&s->cgram),
		.on = s->display_on,
	};

	for (row = 0; s->display_on && row < s->shape.rows; row++) {
		const struct lcdterm_frame *frame = &frames[render_chip(layout, row)];

		for (col = 0; col < s->shape.cols; col++, cell++) {
			unsigned int place = lcdterm_screen_ring_add(s, col, frame->shift);
			unsigned int index = render_index(layout, s, row, place);

			*cell = index < driven ? frame->ram[index] : ' ';
			if (*cell < s->cgram.codes)
				render_glyph_dots(&page, slots, frame, *cell, cells);

			if (frame->control & HD44780_CONTROL_CURSOR && index == frame->cursor &&
			    index < driven) {
				cells->cursor_style = s->cursor_style;
				cells->cursor_row = row;
				cells->cursor_col = col;
			}
		}
	}
}
