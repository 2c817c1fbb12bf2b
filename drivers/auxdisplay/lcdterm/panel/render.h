/* SPDX-License-Identifier: GPL-2.0 */
/* Turns a screen into what each controller should hold */
#ifndef LCDTERM_RENDER_H
#define LCDTERM_RENDER_H

#include <linux/types.h>

#include "../charset/slots.h"
#include "../terminal/screen.h"
#include "controller.h"
#include "instructions.h"

#define LCDTERM_MAX_CHIPS	2

/* A controller's RAM as one array: DDRAM with no gap between lines, then CGRAM */
#define LCDTERM_CGRAM(code)	(HD44780_DDRAM_SIZE + (code) * HD44780_CODE_ROWS)
#define LCDTERM_RAM_SIZE	(HD44780_DDRAM_SIZE + HD44780_CGRAM_SIZE)

/**
 * struct lcdterm_layout - how the glass is wired to its controllers
 * @chips: controllers. The second has rows 3 and 4.
 * @split_row: the right half of the only row is the controller's second line
 * @buffer_width: with one controller, how far along its lines rows 3 and 4 start
 * @controller: what kind they are
 * @clock_hz: their oscillator
 * @five_volts: their supply is too high for a booster
 */
struct lcdterm_layout {
	u8 chips;
	bool split_row;
	u8 buffer_width;
	const struct lcdterm_controller *controller;
	u32 clock_hz;
	bool five_volts;
};

/**
 * struct lcdterm_frame - the state of one controller
 * @ram: DDRAM and CGRAM
 * @function: function set instruction, less the bus width
 * @control: display control instruction
 * @shift: steps to the left
 * @cursor: index into @ram of the cursor, if @control shows it
 */
struct lcdterm_frame {
	u8 ram[LCDTERM_RAM_SIZE];
	u8 function;
	u8 control;
	u8 shift;
	u8 cursor;
};

/**
 * struct lcdterm_glass_cells - what frames look like on the glass. What is not seen is zero.
 * @codes: by visible cell, row after row
 * @dots: by code: the glyph that it shows
 * @chars: by code: the character that the font drew there
 * @cgram_codes: bit n is set if code n shows CGRAM
 * @rom: what the other codes show
 * @glyph_rows: dot rows in a glyph
 * @on: the display is on
 * @cursor_style: LCDTERM_CURSOR_* flags
 * @cursor_row: where the cursor is
 * @cursor_col: likewise
 */
struct lcdterm_glass_cells {
	u8 codes[LCDTERM_MAX_CELLS];
	u8 dots[HD44780_CGRAM_CODES][HD44780_TALL_ROWS];
	u32 chars[HD44780_CGRAM_CODES];
	u16 cgram_codes;
	u8 rom;
	u8 glyph_rows;
	bool on;
	u8 cursor_style;
	u8 cursor_row;
	u8 cursor_col;
};

bool lcdterm_render_can_shift(const struct lcdterm_layout *layout, const struct lcdterm_screen *s);
void lcdterm_render(const struct lcdterm_layout *layout, const struct lcdterm_screen *s,
		    struct lcdterm_slots *slots, struct lcdterm_frame frames[LCDTERM_MAX_CHIPS]);
void lcdterm_render_glass(const struct lcdterm_layout *layout, const struct lcdterm_screen *s,
			  const struct lcdterm_slots *slots, const struct lcdterm_frame *frames,
			  struct lcdterm_glass_cells *cells);

#endif
