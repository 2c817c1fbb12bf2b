// SPDX-License-Identifier: GPL-2.0
/* Chooses the ROM code or CGRAM slot that shows each character */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "font.h"
#include "glyph.h"
#include "rom.h"
#include "unicode.h"

/* Neither is a character that the font draws */
#define GLYPH_FREE	0
#define GLYPH_USER	1

/* U+2581 to U+2588 are blocks of one to eight eighths */
#define GLYPH_BLOCK(eighths)	(0x2580 + (eighths))
#define GLYPH_BLOCK_HEIGHTS	8

static int glyph_find(const struct lcdterm_glyphs *g, u32 owner)
{
	unsigned int slot;

	for (slot = 0; slot < g->slots; slot++)
		if (g->owner[slot] == owner)
			return slot;
	return -ENOENT;
}

static void glyph_give(struct lcdterm_glyphs *g, const struct lcdterm_screen *s,
		       unsigned int slot, u32 owner)
{
	if (g->owner[slot] != owner)
		g->reassigned |= lcdterm_screen_slot_codes(s, slot);
	g->owner[slot] = owner;
	g->used |= lcdterm_screen_slot_codes(s, slot);
}

/* The drawing that shows @ch best, or 0 if the ROM does as well */
static u32 glyph_wanted(const struct lcdterm_screen *s, u32 ch)
{
	u8 rows[LCDTERM_FONT_ROWS];

	if (lcdterm_is_raw(ch))
		return 0;

	for (; ch && lcdterm_rom_code(s->rom, ch) < 0; ch = lcdterm_unicode_fallback(ch)) {
		u32 drawing = lcdterm_unicode_lookalike(ch);

		if (lcdterm_font_draw(drawing, rows))
			return drawing;
	}
	return 0;
}

/* A slot that the last screen showed comes last: its cells must be vacated first */
static int glyph_spare(const struct lcdterm_glyphs *g, const struct lcdterm_screen *s, u8 shown)
{
	int slot, best = -ENOSPC, best_cost = INT_MAX;

	for (slot = 0; slot < g->slots; slot++) {
		u8 codes = lcdterm_screen_slot_codes(s, slot);
		int cost = shown & codes ? 2 : g->owner[slot] != GLYPH_FREE;

		if (!(g->used & codes) && cost < best_cost) {
			best = slot;
			best_cost = cost;
		}
	}
	return best;
}

/* Characters that have a slot keep it, then the rest get one in reading order */
static void glyph_serve(struct lcdterm_glyphs *g, const struct lcdterm_screen *s,
			unsigned int first_col, unsigned int cols, u8 shown)
{
	unsigned int pass, cell, width = cols - first_col;
	bool unserved = true;

	for (pass = 0; pass < 2 && unserved; pass++) {
		unserved = false;
		for (cell = 0; cell < s->shape.rows * width; cell++) {
			u32 ch = lcdterm_screen_window(s, cell / width, first_col + cell % width);
			u32 drawing = glyph_wanted(s, ch);
			int slot;

			if (!drawing)
				continue;
			slot = glyph_find(g, drawing);
			if (slot < 0 && pass)
				slot = glyph_spare(g, s, shown);
			if (slot < 0)
				unserved = true;
			else
				glyph_give(g, s, slot, drawing);
		}
	}
}

/*
 * Shares out the slots for @cols columns from the window's left edge. Cells
 * beyond the window get only what the visible ones leave.
 */
void lcdterm_glyphs_assign(struct lcdterm_glyphs *g, const struct lcdterm_screen *s,
			   unsigned int cols)
{
	u8 shown = g->used;
	unsigned int slot;

	if (g->slots != lcdterm_screen_slots(s))
		memset(g->owner, 0, sizeof(g->owner));
	g->slots = lcdterm_screen_slots(s);
	g->used = 0;
	g->reassigned = 0;

	for (slot = 0; slot < g->slots; slot++) {
		if (lcdterm_screen_has_glyph(s, slot))
			glyph_give(g, s, slot, GLYPH_USER);
		else if (g->owner[slot] == GLYPH_USER)
			g->owner[slot] = GLYPH_FREE;
	}

	glyph_serve(g, s, 0, s->shape.cols, shown);
	glyph_serve(g, s, s->shape.cols, cols, shown);
}

void lcdterm_glyphs_draw(const struct lcdterm_glyphs *g, const struct lcdterm_screen *s,
			 u8 cgram[HD44780_CGRAM_SIZE])
{
	unsigned int slot, size = HD44780_CGRAM_SIZE / g->slots;

	memset(cgram, 0, HD44780_CGRAM_SIZE);
	for (slot = 0; slot < g->slots; slot++) {
		if (g->owner[slot] == GLYPH_USER)
			memcpy(&cgram[slot * size], &s->cgram[slot * size], size);
		else if (g->used & lcdterm_screen_slot_codes(s, slot))
			lcdterm_font_draw(g->owner[slot], &cgram[slot * size]);
	}
}

static int glyph_exact(const struct lcdterm_glyphs *g, const struct lcdterm_screen *s, u32 ch)
{
	int code = lcdterm_rom_code(s->rom, ch);
	int slot;

	if (code >= 0)
		return code;

	slot = glyph_find(g, lcdterm_unicode_lookalike(ch));
	if (slot < 0 || !(g->used & lcdterm_screen_slot_codes(s, slot)))
		return -ENOENT;
	return lcdterm_screen_slot_code(s, slot);
}

/* Every ROM has '_', which does for the lowest block, and '#' if no high one is to be had */
static u8 glyph_nearest_block(const struct lcdterm_glyphs *g, const struct lcdterm_screen *s,
			      int wanted)
{
	int height, best = 1, best_code = '_';

	for (height = 1; height <= GLYPH_BLOCK_HEIGHTS; height++) {
		int code = glyph_exact(g, s, GLYPH_BLOCK(height));

		if (code >= 0 && abs(height - wanted) <= abs(best - wanted)) {
			best = height;
			best_code = code;
		}
	}
	return best == 1 && wanted > GLYPH_BLOCK_HEIGHTS / 2 ? '#' : best_code;
}

/* A CGRAM code must never show the bitmap that some other character borrowed */
static u8 glyph_raw(const struct lcdterm_screen *s, u8 code)
{
	if (code >= HD44780_CGRAM_ALIASES)
		return code;

	code %= HD44780_CGRAM_CODES;
	return lcdterm_screen_has_glyph(s, code / lcdterm_screen_codes_per_slot(s)) ? code : ' ';
}

/* The code for a cell, once lcdterm_glyphs_assign() has seen the screen */
u8 lcdterm_glyphs_code(const struct lcdterm_glyphs *g, const struct lcdterm_screen *s, u32 ch)
{
	if (lcdterm_is_raw(ch))
		return glyph_raw(s, ch - LCDTERM_RAW(0));

	for (; ch; ch = lcdterm_unicode_fallback(ch)) {
		int code = glyph_exact(g, s, ch);

		if (code >= 0)
			return code;
		if (ch >= GLYPH_BLOCK(1) && ch <= GLYPH_BLOCK(GLYPH_BLOCK_HEIGHTS))
			return glyph_nearest_block(g, s, ch - GLYPH_BLOCK(0));
	}
	return '?';
}
