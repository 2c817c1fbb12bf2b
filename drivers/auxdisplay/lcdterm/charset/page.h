/* SPDX-License-Identifier: GPL-2.0 */
/* The characters that are to be shown, and what there is to show them with */
#ifndef LCDTERM_PAGE_H
#define LCDTERM_PAGE_H

#include <linux/types.h>

#include "cgram.h"
#include "letters.h"
#include "lookalike.h"

#define LCDTERM_PAGE_ROWS	4
#define LCDTERM_PAGE_CELLS	160
#define LCDTERM_PAGE_SIGNS	16

/* The cell for a ROM code. The Linux console uses the same range for this. */
#define LCDTERM_RAW(code)	(0xf000U + (code))

/**
 * struct lcdterm_scrolling - what is in the whole text of the fields that scroll
 * @letters: the Greek and Cyrillic
 * @signs: the first different characters beside those that some ROM lacks; then zeros
 */
struct lcdterm_scrolling {
	struct lcdterm_letters letters;
	u32 signs[LCDTERM_PAGE_SIGNS];
};

/**
 * struct lcdterm_page - a view of a screen
 * @cells: a code point each, row after row; at most %LCDTERM_PAGE_CELLS
 * @cgram: the slots, and the users' glyphs in them
 * @scrolling: what may scroll into sight
 * @rows: rows; at most %LCDTERM_PAGE_ROWS
 * @cols: visible columns
 * @ring: cells in a row, the visible ones included
 * @shift: ring cell in the first visible column
 * @rom: one of LCDTERM_ROM_*
 */
struct lcdterm_page {
	const u32 *cells;
	const struct lcdterm_cgram *cgram;
	const struct lcdterm_scrolling *scrolling;
	u8 rows;
	u8 cols;
	u8 ring;
	u8 shift;
	u8 rom;
};

static inline bool lcdterm_is_raw(u32 ch)
{
	return ch >= LCDTERM_RAW(0) && ch <= LCDTERM_RAW(0xff);
}

/* Any kind of space, also as a ROM code */
static inline bool lcdterm_is_blank(u32 ch)
{
	return lcdterm_lookalike(ch) == ' ' || ch == LCDTERM_RAW(' ');
}

/* Index of the cell that shows in column @col. From @page->cols on, they are out of sight. */
static inline unsigned int lcdterm_page_index(const struct lcdterm_page *page, unsigned int row,
					      unsigned int col)
{
	col += page->shift;
	if (col >= page->ring)
		col -= page->ring;
	return row * page->ring + col;
}

static inline u32 lcdterm_page_cell(const struct lcdterm_page *page, unsigned int row,
				    unsigned int col)
{
	return page->cells[lcdterm_page_index(page, row, col)];
}

#endif
