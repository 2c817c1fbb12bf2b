/* SPDX-License-Identifier: GPL-2.0 */
/* What the display should show. Writers edit it, and the worker paints it. */
#ifndef LCDTERM_SCREEN_H
#define LCDTERM_SCREEN_H

#include <linux/bitmap.h>
#include <linux/types.h>
#include <uapi/linux/lcdterm.h>

#include "../charset/page.h"

#define LCDTERM_MAX_ROWS	4
#define LCDTERM_MAX_RING	80
#define LCDTERM_MAX_CELLS	160	/* only a single row has the longest ring */

/**
 * struct lcdterm_shape - the part of a screen that the panel dictates
 * @rows: visible rows
 * @cols: visible columns
 * @ring: cells in a row, the visible ones included
 * @two_lines: the controller should run in two-line mode
 * @tall_font: the controller should use its 5x10 font
 * @no_tall_font: it has none
 * @rom_codes: how many of the codes 0 to 7, from the top, are ROM and not CGRAM
 */
struct lcdterm_shape {
	u8 rows;
	u8 cols;
	u8 ring;
	bool two_lines;
	bool tall_font;
	bool no_tall_font;
	u8 rom_codes;
};

/**
 * struct lcdterm_position - where the next character goes
 * @row: row
 * @col: cell of the row's ring
 * @beyond: it was put past the panel's columns, so this row ends with the ring
 * @wrap_pending: the row is full, so more text starts a new one
 * @scroll_pending: a line feed left the bottom row, so more text scrolls first
 */
struct lcdterm_position {
	u8 row;
	u8 col;
	bool beyond;
	bool wrap_pending;
	bool scroll_pending;
};

/**
 * struct lcdterm_field - cells of a row whose text goes on beyond them, and so scrolls
 * @col: the first cell, in the row's ring
 * @width: how many there are
 * @excess: cells of text in the row's tail. With none, there is no field.
 * @step_ms: its own time between steps, or 0
 * @rest_ms: its own time at each end, or 0
 */
struct lcdterm_field {
	u8 col;
	u8 width;
	u16 excess;
	u16 step_ms;
	u16 rest_ms;
};

/**
 * struct lcdterm_screen - cells, cursor and modes
 * @shape: geometry
 * @cells: a code point each, row after row
 * @fields: by row. Any other change to a field's cells ends it.
 * @tails: by row: the rest of the field's text. The screen's owner provides the room.
 * @scrolling: only in a snapshot, which has no tails: what will scroll past
 * @cgram: the users' glyphs
 * @rom: one of LCDTERM_ROM_*
 * @pos: the cursor
 * @cursor_moved: set by every move of @pos, for whoever wants to clear it and notice
 * @saved: the cursor that lcdterm_screen_restore() returns to
 * @last_cell: index of the character just printed, or -1 once the cursor moved. From
 *	%LCDTERM_MAX_CELLS on, it counts along the tail of the cursor's row.
 * @top: first row that scrolls
 * @bottom: last row that scrolls
 * @shift: ring cell in the first visible column
 * @tab_stops: by column
 * @entry_mode: LCDTERM_ENTRY_* flags
 * @cursor_style: LCDTERM_CURSOR_* flags in force
 * @cursor_shape: the style that a hidden cursor comes back with
 * @autowrap: a full row continues on the next
 * @sideways: a full row continues in its tail, whatever @autowrap says
 * @insert: new text pushes the rest of the row along
 * @display_on: the text is shown
 * @two_lines: as in @shape until an ESC [ L command changes it
 * @tall_font: likewise
 * @greeting: the cells hold the greeting, which any edit removes
 */
struct lcdterm_screen {
	struct lcdterm_shape shape;
	u32 cells[LCDTERM_MAX_CELLS];
	struct lcdterm_field fields[LCDTERM_MAX_ROWS];
	u32 (*tails)[LCDTERM_FIELD_CELLS];
	struct lcdterm_scrolling scrolling;
	struct lcdterm_cgram cgram;
	u8 rom;
	struct lcdterm_position pos;
	bool cursor_moved;
	struct lcdterm_position saved;
	s16 last_cell;
	u8 top;
	u8 bottom;
	u8 shift;
	DECLARE_BITMAP(tab_stops, LCDTERM_MAX_RING);
	u8 entry_mode;
	u8 cursor_style;
	u8 cursor_shape;
	bool autowrap;
	bool sideways;
	bool insert;
	bool display_on;
	bool two_lines;
	bool tall_font;
	bool greeting;
};

/* The cell that shows a user's glyph */
static inline u32 lcdterm_screen_glyph_cell(const struct lcdterm_screen *s, unsigned int slot)
{
	return LCDTERM_RAW(lcdterm_cgram_slot_code(&s->cgram, slot));
}

/* The cell @count further round a row's ring, or back if negative */
static inline unsigned int lcdterm_screen_ring_add(const struct lcdterm_screen *s,
						   int cell, int count)
{
	return (cell + count % s->shape.ring + s->shape.ring) % s->shape.ring;
}

static inline struct lcdterm_page lcdterm_screen_page(const struct lcdterm_screen *s)
{
	return (struct lcdterm_page) {
		.cells = s->cells,
		.cgram = &s->cgram,
		.scrolling = &s->scrolling,
		.rows = s->shape.rows,
		.cols = s->shape.cols,
		.ring = s->shape.ring,
		.shift = s->shift,
		.rom = s->rom,
	};
}

/* Columns that the cursor can reach: shift on write takes it round the ring */
static inline unsigned int lcdterm_screen_width(const struct lcdterm_screen *s)
{
	return s->entry_mode & LCDTERM_ENTRY_SHIFT || s->pos.beyond ? s->shape.ring : s->shape.cols;
}

void lcdterm_screen_init(struct lcdterm_screen *s, const struct lcdterm_shape *shape,
			 unsigned int rom);
void lcdterm_screen_reset(struct lcdterm_screen *s);

void lcdterm_screen_goto(struct lcdterm_screen *s, int row, int col);
void lcdterm_screen_goto_col(struct lcdterm_screen *s, int col);
bool lcdterm_screen_goto_cell(struct lcdterm_screen *s, unsigned int row, unsigned int col);
void lcdterm_screen_move(struct lcdterm_screen *s, int rows, int cols);
void lcdterm_screen_home(struct lcdterm_screen *s);
void lcdterm_screen_restore(struct lcdterm_screen *s);
void lcdterm_screen_carriage_return(struct lcdterm_screen *s);
void lcdterm_screen_backspace(struct lcdterm_screen *s);
void lcdterm_screen_tab(struct lcdterm_screen *s, int count);
void lcdterm_screen_line_feed(struct lcdterm_screen *s);
void lcdterm_screen_index(struct lcdterm_screen *s);
void lcdterm_screen_reverse_index(struct lcdterm_screen *s);

u32 *lcdterm_screen_last_printed(struct lcdterm_screen *s);
void lcdterm_screen_put(struct lcdterm_screen *s, u32 cell, unsigned int count);
unsigned int lcdterm_screen_put_blanks(struct lcdterm_screen *s, unsigned int count, u8 *first);
void lcdterm_screen_print(struct lcdterm_screen *s, u32 ch);
void lcdterm_screen_place(struct lcdterm_screen *s, unsigned int row, unsigned int col,
			  const u32 *cells, unsigned int count);
void lcdterm_screen_erase_cells(struct lcdterm_screen *s, unsigned int from, unsigned int to);
void lcdterm_screen_erase_rows(struct lcdterm_screen *s, unsigned int from, unsigned int to);
void lcdterm_screen_erase_all(struct lcdterm_screen *s);
void lcdterm_screen_clear(struct lcdterm_screen *s);
void lcdterm_screen_insert_cells(struct lcdterm_screen *s, int count);
void lcdterm_screen_insert_rows(struct lcdterm_screen *s, int count);
void lcdterm_screen_scroll(struct lcdterm_screen *s, int count);

void lcdterm_screen_shift(struct lcdterm_screen *s, int left);
void lcdterm_screen_set_entry_mode(struct lcdterm_screen *s, unsigned int mode);
void lcdterm_screen_set_cursor_style(struct lcdterm_screen *s, unsigned int style);
void lcdterm_screen_set_font(struct lcdterm_screen *s, bool two_lines, bool tall_font);

#endif
