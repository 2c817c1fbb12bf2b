// SPDX-License-Identifier: GPL-2.0
/* Edits of the screen. Nothing here knows an escape sequence or an address. */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../charset/unicode.h"
#include "screen.h"
#include "text.h"

#define LCDTERM_TAB_WIDTH	8

static u32 *screen_row(struct lcdterm_screen *s, unsigned int row)
{
	return &s->cells[row * s->shape.ring];
}

static int screen_direction(const struct lcdterm_screen *s)
{
	return s->entry_mode & LCDTERM_ENTRY_RIGHT_TO_LEFT ? -1 : 1;
}

static void screen_end_greeting(struct lcdterm_screen *s)
{
	if (s->greeting)
		memset32(s->cells, ' ', s->shape.rows * s->shape.ring);
	s->greeting = false;
}

/* @count cells from @col on, round the ring, are about to change */
static void screen_touch(struct lcdterm_screen *s, unsigned int row, int col, int count)
{
	struct lcdterm_field *field = &s->fields[row];

	screen_end_greeting(s);
	if (field->excess && count > 0 &&
	    (lcdterm_screen_ring_add(s, col, -field->col) < field->width ||
	     lcdterm_screen_ring_add(s, field->col, -col) < count))
		field->excess = 0;
}

/* Moves @size cells along by @count, backwards if negative, and blanks the gap */
static void screen_slide(struct lcdterm_screen *s, u32 *cells, int size, int count)
{
	int gap = min_t(int, abs(count), size);
	int kept = size - gap;

	if (count > 0) {
		memmove(cells + gap, cells, kept * sizeof(*cells));
		memset32(cells, ' ', gap);
	} else {
		memmove(cells, cells + gap, kept * sizeof(*cells));
		memset32(cells + kept, ' ', gap);
	}
	s->last_cell = -1;
}

/* Each field goes with its row */
static void screen_slide_rows(struct lcdterm_screen *s, int first, int count)
{
	int i, rows = s->bottom - first + 1;

	screen_end_greeting(s);
	screen_slide(s, screen_row(s, first), rows * s->shape.ring, count * s->shape.ring);

	for (i = 0; i < rows; i++) {
		int to = count > 0 ? s->bottom - i : first + i;
		int from = to - count;

		s->fields[to].excess = 0;
		if (from < first || from > s->bottom || !s->fields[from].excess)
			continue;
		s->fields[to] = s->fields[from];
		memcpy(s->tails[to], s->tails[from], sizeof(s->tails[to]));
	}
}

/* Carries out a deferred line feed */
static void screen_settle(struct lcdterm_screen *s)
{
	if (!s->pos.scroll_pending)
		return;
	s->pos.scroll_pending = false;
	screen_slide_rows(s, s->top, -1);
}

void lcdterm_screen_init(struct lcdterm_screen *s, const struct lcdterm_shape *shape,
			 unsigned int rom)
{
	memset(s, 0, sizeof(*s));
	s->shape = *shape;
	s->rom = rom;
	s->cgram.codes = HD44780_CGRAM_CODES - shape->rom_codes;
	lcdterm_screen_reset(s);
}

/* The glyphs and the ROM are not the terminal's, so they stay */
void lcdterm_screen_reset(struct lcdterm_screen *s)
{
	unsigned int col;

	bitmap_clear(s->tab_stops, 0, LCDTERM_MAX_RING);
	for (col = 0; col < LCDTERM_MAX_RING; col += LCDTERM_TAB_WIDTH)
		__set_bit(col, s->tab_stops);
	s->top = 0;
	s->bottom = s->shape.rows - 1;
	s->entry_mode = 0;
	s->cursor_style = 0;
	s->cursor_shape = LCDTERM_CURSOR_UNDERLINE;
	s->autowrap = true;
	s->sideways = false;
	s->insert = false;
	s->display_on = true;
	lcdterm_screen_set_font(s, s->shape.two_lines, s->shape.tall_font);
	lcdterm_screen_clear(s);
	s->saved = s->pos;
}

static void screen_goto_row(struct lcdterm_screen *s, int row)
{
	s->pos.row = clamp_t(int, row, 0, s->shape.rows - 1);
	s->pos.scroll_pending = false;
}

/* Absolute positioning, which cancels a deferred line feed. Stops at the edges. */
void lcdterm_screen_goto(struct lcdterm_screen *s, int row, int col)
{
	screen_goto_row(s, row);
	s->pos.beyond = false;
	lcdterm_screen_goto_col(s, col);
}

void lcdterm_screen_goto_col(struct lcdterm_screen *s, int col)
{
	s->pos.col = clamp_t(int, col, 0, lcdterm_screen_width(s) - 1);
	s->pos.beyond &= s->pos.col >= s->shape.cols;
	s->pos.wrap_pending = false;
	s->cursor_moved = true;
	s->last_cell = -1;
}

/* Also reaches a cell that the shift shows, and the cursor's own column. False for any other. */
bool lcdterm_screen_goto_cell(struct lcdterm_screen *s, unsigned int row, unsigned int col)
{
	bool beyond = col >= s->shape.cols && !(s->entry_mode & LCDTERM_ENTRY_SHIFT);

	if (row >= s->shape.rows || col >= s->shape.ring)
		return false;
	if (beyond && lcdterm_screen_ring_add(s, col, -s->shift) >= s->shape.cols &&
	    !(s->pos.beyond && col == s->pos.col))
		return false;

	screen_goto_row(s, row);
	s->pos.beyond = beyond;
	lcdterm_screen_goto_col(s, col);
	return true;
}

void lcdterm_screen_move(struct lcdterm_screen *s, int rows, int cols)
{
	/* Bounded first, so that the sums cannot overflow */
	rows = clamp(rows, -LCDTERM_MAX_ROWS, LCDTERM_MAX_ROWS);
	cols = clamp(cols, -LCDTERM_MAX_RING, LCDTERM_MAX_RING);

	if (rows) {
		screen_settle(s);
		screen_goto_row(s, s->pos.row + rows);
	}
	lcdterm_screen_goto_col(s, s->pos.col + cols);
}

void lcdterm_screen_home(struct lcdterm_screen *s)
{
	s->shift = 0;
	lcdterm_screen_goto(s, 0, 0);
	lcdterm_screen_carriage_return(s);
}

void lcdterm_screen_restore(struct lcdterm_screen *s)
{
	screen_goto_row(s, s->saved.row);
	s->pos.beyond = s->saved.beyond;
	lcdterm_screen_goto_col(s, s->saved.col);
	s->pos.wrap_pending = s->saved.wrap_pending;
	s->pos.scroll_pending = s->saved.scroll_pending && s->pos.row == s->bottom;
}

void lcdterm_screen_carriage_return(struct lcdterm_screen *s)
{
	lcdterm_screen_goto_col(s, screen_direction(s) > 0 ? 0 : s->shape.cols - 1);
}

void lcdterm_screen_backspace(struct lcdterm_screen *s)
{
	lcdterm_screen_move(s, 0, -screen_direction(s));
}

/* The row is full, and more text goes in its tail */
static bool screen_overflows(const struct lcdterm_screen *s)
{
	return s->pos.wrap_pending && s->sideways && !s->entry_mode && !s->pos.beyond;
}

/* Goes on by @count tab stops, or back if negative */
void lcdterm_screen_tab(struct lcdterm_screen *s, int count)
{
	int step = count > 0 ? screen_direction(s) : -screen_direction(s);
	int width = lcdterm_screen_width(s);
	int col = s->pos.col;

	/* A tail has no stops, but its words stay apart */
	if (count > 0 && screen_overflows(s))
		lcdterm_screen_print(s, ' ');

	for (count = abs(count); count && col + step >= 0 && col + step < width;) {
		col += step;
		count -= test_bit(col, s->tab_stops);
	}
	if (col != s->pos.col)
		lcdterm_screen_goto_col(s, col);
}

/* Deferred on the bottom row, so that the newline of an echo costs no row */
void lcdterm_screen_line_feed(struct lcdterm_screen *s)
{
	screen_end_greeting(s);
	screen_settle(s);
	lcdterm_screen_carriage_return(s);
	if (s->pos.row == s->bottom)
		s->pos.scroll_pending = true;
	else
		lcdterm_screen_move(s, 1, 0);
}

void lcdterm_screen_index(struct lcdterm_screen *s)
{
	if (s->pos.row == s->bottom)
		lcdterm_screen_scroll(s, 1);
	else if (s->pos.row < s->shape.rows - 1)
		lcdterm_screen_move(s, 1, 0);
}

void lcdterm_screen_reverse_index(struct lcdterm_screen *s)
{
	if (s->pos.row == s->top)
		lcdterm_screen_scroll(s, -1);
	else if (s->pos.row > 0)
		lcdterm_screen_move(s, -1, 0);
}

/* What the tail has no room for is dropped */
static void screen_put_in_tail(struct lcdterm_screen *s, u32 cell, unsigned int count)
{
	struct lcdterm_field *field = &s->fields[s->pos.row];
	unsigned int excess = field->col || field->width != s->shape.cols ? 0 : field->excess;
	unsigned int room = LCDTERM_FIELD_CELLS - s->shape.cols - excess;

	if (!excess)
		*field = (struct lcdterm_field){ .width = s->shape.cols };

	memset32(&s->tails[s->pos.row][excess], cell, min(count, room));
	field->excess += min(count, room);
	s->last_cell = count <= room ? LCDTERM_MAX_CELLS + field->excess - 1 : -1;
}

/* Puts up to @count cells from the cursor on, as far as the row goes. Returns how many. */
static int screen_put_in_row(struct lcdterm_screen *s, u32 cell, int count)
{
	int direction = screen_direction(s);
	int room, start, last;
	u32 *row;

	if (s->pos.wrap_pending && s->autowrap) {
		lcdterm_screen_carriage_return(s);
		lcdterm_screen_index(s);
	}
	/* /dev/lcd, or shift on write, may have left the cursor out of reach */
	lcdterm_screen_goto_col(s, s->pos.col);

	row = screen_row(s, s->pos.row);
	room = direction > 0 ? (int)lcdterm_screen_width(s) - s->pos.col : s->pos.col + 1;
	count = min(count, room);
	last = s->pos.col + direction * (count - 1);
	if (s->insert) {
		start = direction > 0 ? s->pos.col : 0;
		screen_touch(s, s->pos.row, start, room);
		screen_slide(s, row + start, room, direction * count);
	}

	start = min_t(int, s->pos.col, last);
	screen_touch(s, s->pos.row, start, count);
	memset32(row + start, cell, count);
	s->last_cell = row + last - s->cells;

	if (s->entry_mode & LCDTERM_ENTRY_SHIFT) {
		s->pos.col = lcdterm_screen_ring_add(s, last, direction);
		lcdterm_screen_shift(s, direction * count);
	} else if (count < room) {
		s->pos.col = last + direction;
	} else {
		s->pos.col = last;
		s->pos.wrap_pending = s->autowrap || s->sideways;
	}
	return count;
}

/* Puts @count copies of a cell, in about the time that one takes */
void lcdterm_screen_put(struct lcdterm_screen *s, u32 cell, unsigned int count)
{
	screen_settle(s);
	while (count && !screen_overflows(s)) {
		count -= screen_put_in_row(s, cell, count);
		/* With wrap off, the rest would all go in the last cell */
		if (!s->autowrap && !(s->entry_mode & LCDTERM_ENTRY_SHIFT) && !screen_overflows(s))
			return;
	}
	if (count)
		screen_put_in_tail(s, cell, count);
}

/* As text, but within one row. Returns how many that is, with the leftmost in @first. */
unsigned int lcdterm_screen_put_blanks(struct lcdterm_screen *s, unsigned int count, u8 *first)
{
	screen_settle(s);
	if (screen_overflows(s))
		return 0;

	count = screen_put_in_row(s, ' ', min_t(unsigned int, count, s->shape.cols));
	*first = s->last_cell % s->shape.ring - (screen_direction(s) > 0 ? count - 1 : 0);
	s->last_cell = -1;
	return count;
}

/* Returns NULL once the cursor has moved */
u32 *lcdterm_screen_last_printed(struct lcdterm_screen *s)
{
	if (s->last_cell >= LCDTERM_MAX_CELLS)
		return &s->tails[s->pos.row][s->last_cell - LCDTERM_MAX_CELLS];
	return s->last_cell < 0 ? NULL : &s->cells[s->last_cell];
}

/* If @cell is a voicing mark that will wrap, its kana goes ahead of it */
static void screen_wrap_kana(struct lcdterm_screen *s, u32 cell)
{
	u32 kana, *last = lcdterm_screen_last_printed(s);

	if (!s->pos.wrap_pending || !s->autowrap || screen_overflows(s) || !last ||
	    !lcdterm_unicode_voices(*last, cell))
		return;

	kana = *last;
	*last = ' ';
	lcdterm_screen_put(s, kana, 1);
}

void lcdterm_screen_print(struct lcdterm_screen *s, u32 ch)
{
	u32 cells[LCDTERM_CELLS_PER_CHAR];
	unsigned int i, count;

	count = lcdterm_text_cells(ch, lcdterm_screen_last_printed(s), cells);
	for (i = 0; i < count; i++) {
		screen_wrap_kana(s, cells[i]);
		lcdterm_screen_put(s, cells[i], 1);
	}
}

/* Stores cells from @col on, round the ring, and leaves the cursor alone */
void lcdterm_screen_place(struct lcdterm_screen *s, unsigned int row, unsigned int col,
			  const u32 *cells, unsigned int count)
{
	unsigned int i;

	screen_touch(s, row, col, count);
	for (i = 0; i < count; i++)
		screen_row(s, row)[lcdterm_screen_ring_add(s, col, i)] = cells[i];
	s->last_cell = -1;
}

/*
 * Blanks the cursor's row from @from up to @to. While a line feed is deferred,
 * that row has yet to scroll in and is blank already.
 */
void lcdterm_screen_erase_cells(struct lcdterm_screen *s, unsigned int from, unsigned int to)
{
	to = min_t(unsigned int, to, s->shape.ring);
	if (!s->pos.scroll_pending && from < to) {
		screen_touch(s, s->pos.row, from, to - from);
		memset32(screen_row(s, s->pos.row) + from, ' ', to - from);
	}
	s->last_cell = -1;
}

void lcdterm_screen_erase_rows(struct lcdterm_screen *s, unsigned int from, unsigned int to)
{
	screen_end_greeting(s);
	for (; from < to; from++) {
		s->fields[from].excess = 0;
		memset32(screen_row(s, from), ' ', s->shape.ring);
	}
	s->last_cell = -1;
}

/* Undoes the shift too, as the controller's clear does */
void lcdterm_screen_erase_all(struct lcdterm_screen *s)
{
	lcdterm_screen_erase_rows(s, 0, s->shape.rows);
	s->pos.scroll_pending = false;
	s->shift = 0;
}

void lcdterm_screen_clear(struct lcdterm_screen *s)
{
	lcdterm_screen_erase_all(s);
	lcdterm_screen_home(s);
}

/* Opens @count cells at the cursor, or closes them if negative */
void lcdterm_screen_insert_cells(struct lcdterm_screen *s, int count)
{
	int size = (int)lcdterm_screen_width(s) - s->pos.col;

	if (s->pos.scroll_pending || size <= 0)
		return;
	screen_touch(s, s->pos.row, s->pos.col, size);
	screen_slide(s, screen_row(s, s->pos.row) + s->pos.col, size, count);
}

/* Opens @count rows at the cursor, or closes them if negative */
void lcdterm_screen_insert_rows(struct lcdterm_screen *s, int count)
{
	screen_settle(s);
	if (s->pos.row >= s->top && s->pos.row <= s->bottom)
		screen_slide_rows(s, s->pos.row, count);
}

/* Moves the text up by @count rows, or down if negative */
void lcdterm_screen_scroll(struct lcdterm_screen *s, int count)
{
	screen_settle(s);
	screen_slide_rows(s, s->top, -count);
}

void lcdterm_screen_shift(struct lcdterm_screen *s, int left)
{
	s->shift = lcdterm_screen_ring_add(s, s->shift, left);
}

/* The row's end moves, so a pending wrap goes and the cursor comes back within reach */
void lcdterm_screen_set_entry_mode(struct lcdterm_screen *s, unsigned int mode)
{
	if (mode == s->entry_mode)
		return;
	s->entry_mode = mode;
	lcdterm_screen_goto_col(s, s->pos.col);
}

void lcdterm_screen_set_cursor_style(struct lcdterm_screen *s, unsigned int style)
{
	s->cursor_style = style;
	if (style)
		s->cursor_shape = style;
}

/* The controller has its 5x10 font only in one-line mode */
void lcdterm_screen_set_font(struct lcdterm_screen *s, bool two_lines, bool tall_font)
{
	s->two_lines = two_lines;
	s->tall_font = tall_font && !s->shape.no_tall_font;
	s->cgram.codes_per_slot = s->tall_font && !two_lines ? 2 : 1;
}
