// SPDX-License-Identifier: GPL-2.0
/*
 * Writes an input whole to one display and in pieces to another, and checks that
 * they agree, that the screen stays sound, and that each piece's script takes a
 * controller to the frame without ever showing a wrong bitmap. Time passes between
 * the pieces, and a field must always show a run of its own text.
 *
 * The first two bytes choose the panel, the ROM, the entry mode, the pieces and a
 * field to start with.
 */

#include <assert.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <string.h>

#include "display.h"

static const struct lcdterm_controller lcd = {};
static const struct lcdterm_controller oled = { .cyrillic_function = 2, .long_lines = true };

static const struct {
	struct lcdterm_shape shape;
	struct lcdterm_layout layout;
} panels[] = {
	{ { 2, 16, 40, true }, { 1, false, 40, &lcd } },
	{ { 4, 20, 40, true }, { 1, false, 20, &lcd } },
	{ { 4, 40, 40, true }, { 2, false, 40, &lcd } },
	{ { 1, 16, 40, true }, { 1, true, 40, &lcd } },
	{ { 1, 8, 80, false, true }, { 1, false, 40, &lcd } },
	{ { 1, 80, 80, false }, { 1, false, 80, &lcd } },
	{ { 3, 1, 40, true }, { 1, false, 1, &lcd } },
	{ { 2, 20, 40, true }, { 1, false, 40, &oled } },
};

static void set_up(struct display *d, u8 choice, u8 seed)
{
	unsigned int i, panel = choice % ARRAY_SIZE(panels);
	const struct lcdterm_shape *shape = &panels[panel].shape;
	struct lcdterm_filler filler = {
		{ seed % shape->ring, 1 + seed / 3 % shape->cols }, seed / 4 % shape->rows
	};

	memset(d, 0, sizeof(*d));
	d->layout = panels[panel].layout;
	d->charlcd.buffer_width = d->layout.buffer_width;
	lcdterm_screen_init(&d->screen, shape, choice >> 3 & 3);
	d->screen.tails = d->tails;
	d->screen.sideways = choice >> 7;
	lcdterm_screen_set_entry_mode(&d->screen, choice >> 5 & 3);

	for (i = 0; seed % 4 == 1 && i < seed; i++)
		lcdterm_field_put(&filler, &d->screen, i % 3 ? 'a' + i % 26 : 0x430 + i % 32);
}

static void check_screen(const struct lcdterm_screen *s)
{
	int i, cells = s->shape.rows * s->shape.ring;

	assert(s->pos.row < s->shape.rows && s->pos.col < s->shape.ring);
	assert(s->saved.row < s->shape.rows && s->saved.col < s->shape.ring);
	assert(s->top <= s->bottom && s->bottom < s->shape.rows);
	assert(!s->pos.scroll_pending || s->pos.row == s->bottom);
	assert(s->shift < s->shape.ring);
	assert(s->last_cell < cells ||
	       s->last_cell == LCDTERM_MAX_CELLS + s->fields[s->pos.row].excess - 1);

	for (i = 0; i < cells; i++)
		assert(!lcdterm_is_control(s->cells[i]) && s->cells[i] <= 0x10ffff);
	for (; i < LCDTERM_MAX_CELLS; i++)
		assert(!s->cells[i]);
	for (i = 0; i < HD44780_CGRAM_SIZE; i++)
		assert(s->cgram.dots[i] < 32);
}

static unsigned int address_of(const struct lcdterm_frame *frame, unsigned int index)
{
	return frame->function & 0x08 && index >= 40 ? index + 24 : index;
}

static void execute(struct chip *chip, const struct lcdterm_frame *frame, u16 op)
{
	if (op & HD44780_DATA && chip->in_cgram) {
		chip->cgram[chip->address++] = op;
	} else if (op & HD44780_DATA) {
		chip->ddram[chip->address++] = op;
		if (chip->address == address_of(frame, 39) + 1)
			chip->address = address_of(frame, 40);
		if (chip->address == address_of(frame, 79) + 1)
			chip->address = 0;
	} else if (op >= 0x40) {
		chip->in_cgram = op < 0x80;
		chip->address = op & (chip->in_cgram ? 0x3f : 0x7f);
	} else if (op >= 0x10) {
		chip->shift += op & 0x04 ? 79 : 1;
	}
}

static bool same_look(const struct chip *a, const struct chip *b, unsigned int address, bool tall)
{
	u8 code = a->ddram[address];
	unsigned int start = (code & (tall ? 6 : 7)) * 8;

	return code == b->ddram[address] &&
	       (code >= 16 || !memcmp(&a->cgram[start], &b->cgram[start], tall ? 16 : 8));
}

static void check_script(struct display *d, struct chip *chip, const struct lcdterm_frame *frame,
			 const struct lcdterm_script *script)
{
	bool tall = frame->function & 0x04;
	struct chip old = *chip, new = {};
	unsigned int i, op;

	memcpy(new.cgram, &frame->ram[80], sizeof(new.cgram));
	for (i = 0; i < 80; i++)
		new.ddram[address_of(frame, i)] = frame->ram[i];

	for (op = 0; op < script->count; op++) {
		execute(chip, frame, script->ops[op]);
		for (i = 0; i < 80; i++) {
			unsigned int address = address_of(frame, i);
			u8 code = chip->ddram[address];
			unsigned int slot = (code & 7) >> tall;

			/* A user's glyph that is redefined changes in place */
			if (code < 16 && lcdterm_cgram_has_glyph(&d->screen.cgram, slot) &&
			    !(d->slots.reassigned & BIT(code & 7)))
				continue;
			assert(code == ' ' || same_look(chip, &old, address, tall) ||
			       same_look(chip, &new, address, tall));
		}
	}

	for (i = 0; i < 80; i++)
		assert(same_look(chip, &new, address_of(frame, i), tall));
	assert(chip->shift % (frame->function & 0x08 ? 40 : 80) == frame->shift);
	if (frame->control & 0x03)
		assert(!chip->in_cgram && chip->address == address_of(frame, frame->cursor));
}

/* Outside its field a row is as written, and inside it is the text from some cell on */
static void check_scrolled_row(const struct display *d, unsigned int row)
{
	const struct lcdterm_screen *s = &d->screen;
	const struct lcdterm_field *field = &s->fields[row];
	const u32 *shown = &d->snapshot.cells[row * s->shape.ring];
	unsigned int i, start, width = field->excess ? field->width : 0;
	u32 text[LCDTERM_FIELD_CELLS], window[LCDTERM_MAX_RING];

	assert(width <= s->shape.cols && width + field->excess <= LCDTERM_FIELD_CELLS);
	for (i = 0; i < s->shape.ring; i++) {
		unsigned int col = (field->col + i) % s->shape.ring;

		text[i] = s->cells[row * s->shape.ring + col];
		window[i] = shown[col];
		assert(i < width || window[i] == text[i]);
	}

	memcpy(&text[width], s->tails[row], field->excess * sizeof(*text));
	for (start = 0; memcmp(window, &text[start], width * sizeof(*text)); start++)
		assert(start < field->excess);
}

static void scroll(struct display *d)
{
	const struct lcdterm_pace pace = { LCDTERM_STEP_MS, LCDTERM_REST_MS };
	unsigned int row;

	d->now += 400;
	assert(lcdterm_scroll_advance(&d->scroller, &d->screen, &pace, d->now) > d->now);
	lcdterm_scroll_snapshot(&d->scroller, &d->screen, &d->snapshot);
	for (row = 0; row < d->screen.shape.rows; row++)
		check_scrolled_row(d, row);
}

static void paint(struct display *d, bool repair)
{
	struct lcdterm_frame frames[LCDTERM_MAX_CHIPS];
	struct lcdterm_glass_cells cells;
	struct lcdterm_script script;
	unsigned int i;

	scroll(d);
	lcdterm_render(&d->layout, &d->snapshot, &d->slots, frames);
	lcdterm_render_glass(&d->layout, &d->snapshot, &d->slots, frames, &cells);
	assert(cells.cursor_row < d->screen.shape.rows);
	for (i = 0; i < d->layout.chips; i++) {
		struct lcdterm_shadow *shadow = &d->shadows[i];

		if (shadow->frame.function != frames[i].function) {
			lcdterm_shadow_cleared(shadow, frames[i].function);
			shadow->lines_join = !d->layout.controller->long_lines;
			memset(d->chips[i].ddram, ' ', sizeof(d->chips[i].ddram));
			d->chips[i].shift = 0;
		}
		if (repair)
			lcdterm_shadow_forget(shadow);

		lcdterm_diff(shadow, &frames[i], &d->slots, &script);
		assert(script.count <= LCDTERM_MAX_SCRIPT);
		check_script(d, &d->chips[i], &frames[i], &script);

		lcdterm_diff(shadow, &frames[i], &(struct lcdterm_slots){ .used = d->slots.used },
			     &script);
		assert(!script.count);
	}
}

int fuzz_display(const u8 *data, size_t size, write_fn *write)
{
	static struct display whole, pieces;
	size_t piece, done;

	if (size < 3)
		return 0;
	set_up(&whole, data[0], data[1]);
	set_up(&pieces, data[0], data[1]);
	piece = 1 + data[1] % 64;

	write(&whole, data + 2, size - 2);
	for (done = 2; done < size; done += piece) {
		write(&pieces, data + done, min(piece, size - done));
		check_screen(&pieces.screen);
		paint(&pieces, data[1] >= 0xc0);
	}

	lcdterm_vt_close(&whole.vt, &whole.screen);
	lcdterm_vt_close(&pieces.vt, &pieces.screen);
	check_screen(&whole.screen);
	assert(!memcmp(whole.tails, pieces.tails, sizeof(whole.tails)));
	pieces.screen.tails = whole.tails;
	assert(!memcmp(&whole.screen, &pieces.screen, sizeof(whole.screen)));
	return 0;
}
