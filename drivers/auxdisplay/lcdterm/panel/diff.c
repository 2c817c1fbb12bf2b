// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the fewest transfers that take a controller from one frame to the next,
 * in an order that never shows anything but the old or the new character, or a
 * blank, in any cell.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "diff.h"

/* The values stay, as the best guess at which cells show which slots */
void lcdterm_shadow_forget(struct lcdterm_shadow *shadow)
{
	bitmap_fill(shadow->stale, LCDTERM_RAM_SIZE);
	shadow->address = LCDTERM_NO_ADDRESS;
}

/* After display off and clear. Not every controller's clear sets the address. */
void lcdterm_shadow_cleared(struct lcdterm_shadow *shadow, u8 function)
{
	lcdterm_shadow_forget(shadow);
	memset(shadow->frame.ram, ' ', HD44780_DDRAM_SIZE);
	bitmap_clear(shadow->stale, 0, HD44780_DDRAM_SIZE);
	shadow->frame.function = function;
	shadow->frame.control = HD44780_CONTROL;
	shadow->frame.shift = 0;
}

static unsigned int diff_line_size(const struct lcdterm_shadow *shadow)
{
	return shadow->frame.function & HD44780_FUNCTION_TWO_LINES ?
	       HD44780_LINE_SIZE : HD44780_DDRAM_SIZE;
}

/* The instruction that points the address counter at @index */
u8 lcdterm_shadow_seek(const struct lcdterm_shadow *shadow, unsigned int index)
{
	if (index >= LCDTERM_CGRAM(0))
		return HD44780_SET_CGRAM | (index - LCDTERM_CGRAM(0));
	if (index >= diff_line_size(shadow))
		return HD44780_SET_DDRAM | (HD44780_SECOND_LINE + index - HD44780_LINE_SIZE);
	return HD44780_SET_DDRAM | index;
}

static void diff_emit(struct lcdterm_script *script, u16 op)
{
	script->ops[script->count++] = op;
}

static void diff_control(struct lcdterm_shadow *shadow, u8 control, struct lcdterm_script *script)
{
	if (shadow->frame.control != control)
		diff_emit(script, control);
	shadow->frame.control = control;
}

static int diff_next_address(const struct lcdterm_shadow *shadow, unsigned int index)
{
	index++;
	if (index > HD44780_DDRAM_SIZE)
		return index < LCDTERM_RAM_SIZE ? index : LCDTERM_NO_ADDRESS;
	if (!shadow->lines_join && index % diff_line_size(shadow) == 0)
		return LCDTERM_NO_ADDRESS;
	return index % HD44780_DDRAM_SIZE;
}

static void diff_byte(struct lcdterm_shadow *shadow, int index, u8 value,
		      struct lcdterm_script *script)
{
	if (shadow->frame.ram[index] == value && !test_bit(index, shadow->stale))
		return;

	if (shadow->address != index) {
		/* The cursor follows the address counter, and must not be seen to jump */
		diff_control(shadow, shadow->frame.control & ~HD44780_CONTROL_CURSOR, script);
		diff_emit(script, lcdterm_shadow_seek(shadow, index));
	}
	diff_emit(script, HD44780_DATA | value);

	shadow->frame.ram[index] = value;
	__clear_bit(index, shadow->stale);
	shadow->address = diff_next_address(shadow, index);
}

static void diff_glyphs(struct lcdterm_shadow *shadow, const struct lcdterm_frame *frame,
			u8 codes, struct lcdterm_script *script)
{
	unsigned int i;

	for (i = 0; codes && i < HD44780_CGRAM_SIZE; i++)
		if (codes & BIT(i / HD44780_CODE_ROWS))
			diff_byte(shadow, LCDTERM_CGRAM(0) + i, frame->ram[LCDTERM_CGRAM(0) + i],
				  script);
}

/* The CGRAM behind a cell's code, as a mask of codes. A frame holds no alias. */
static u8 diff_codes_of(const struct lcdterm_frame *frame, u8 code)
{
	if (code >= HD44780_CGRAM_CODES)
		return 0;
	return frame->function & HD44780_FUNCTION_TALL_FONT ? 3 << (code & ~1) : BIT(code);
}

/* The codes in use whose bitmaps are about to change */
static u8 diff_redrawn(const struct lcdterm_shadow *shadow, const struct lcdterm_frame *frame,
		       const struct lcdterm_slots *slots)
{
	unsigned int code;
	u8 codes = 0;

	for (code = 0; code < HD44780_CGRAM_CODES; code++)
		if (slots->used & BIT(code) &&
		    memcmp(&shadow->frame.ram[LCDTERM_CGRAM(code)],
			   &frame->ram[LCDTERM_CGRAM(code)], HD44780_CODE_ROWS))
			codes |= diff_codes_of(frame, code);
	return codes;
}

/* The codes of the glyph in a cell, unless it stays. A user's may stay and be redefined. */
static u8 diff_leaving(const struct lcdterm_shadow *shadow, const struct lcdterm_frame *frame,
		       const struct lcdterm_slots *slots, unsigned int index)
{
	u8 old = shadow->frame.ram[index];

	return diff_codes_of(frame, old) & (old == frame->ram[index] ? slots->reassigned : 0xff);
}

/* Paints in address order. Afterwards no cell has yet to leave any of the @unready codes. */
static void diff_cells(struct lcdterm_shadow *shadow, const struct lcdterm_frame *frame,
		       const struct lcdterm_slots *slots, u8 unready, struct lcdterm_script *script)
{
	unsigned int i;

	for (i = 0; i < HD44780_DDRAM_SIZE; i++) {
		if (!(diff_codes_of(frame, frame->ram[i]) & unready))
			diff_byte(shadow, i, frame->ram[i], script);
		else if (diff_leaving(shadow, frame, slots, i) & unready)
			diff_byte(shadow, i, ' ', script);
	}
}

/* The shorter way from one shift to another: steps to the left, or to the right if negative */
int lcdterm_shadow_steps(const struct lcdterm_shadow *shadow, unsigned int from, unsigned int to)
{
	int size = diff_line_size(shadow);
	int left = (to + size - from) % size;

	return left <= size / 2 ? left : left - size;
}

static void diff_shift(struct lcdterm_shadow *shadow, unsigned int shift,
		       struct lcdterm_script *script)
{
	int left = lcdterm_shadow_steps(shadow, shadow->frame.shift, shift);
	int steps = abs(left);

	while (steps--)
		diff_emit(script, left > 0 ? HD44780_SHIFT_LEFT : HD44780_SHIFT_RIGHT);
	shadow->frame.shift = shift;
}

/* Fills @script, and leaves in @shadow what the controller holds after it */
void lcdterm_diff(struct lcdterm_shadow *shadow, const struct lcdterm_frame *frame,
		  const struct lcdterm_slots *slots, struct lcdterm_script *script)
{
	u8 changing = slots->reassigned | diff_redrawn(shadow, frame, slots);
	u8 unready = 0;
	unsigned int i;

	/* What goes off goes first, and what comes on waits for the new text */
	script->count = 0;
	diff_control(shadow, shadow->frame.control & frame->control, script);

	/* A slot gets a new bitmap only once the cells that are leaving it have left */
	for (i = 0; changing && i < HD44780_DDRAM_SIZE; i++)
		unready |= diff_leaving(shadow, frame, slots, i) & changing;

	diff_glyphs(shadow, frame, slots->used & ~unready, script);
	diff_cells(shadow, frame, slots, unready, script);
	if (unready) {
		diff_glyphs(shadow, frame, unready, script);
		diff_cells(shadow, frame, slots, 0, script);
	}

	diff_shift(shadow, frame->shift, script);

	/*
	 * A cursor that comes on always gets its address first, which gives the
	 * other controller of a pair the turn in which its cursor goes off.
	 */
	if (frame->control & HD44780_CONTROL_CURSOR &&
	    (shadow->address != frame->cursor ||
	     !(shadow->frame.control & HD44780_CONTROL_CURSOR))) {
		diff_emit(script, lcdterm_shadow_seek(shadow, frame->cursor));
		shadow->address = frame->cursor;
	}
	diff_control(shadow, frame->control, script);
}
