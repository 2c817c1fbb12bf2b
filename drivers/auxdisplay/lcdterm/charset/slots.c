// SPDX-License-Identifier: GPL-2.0
/* Shares out the CGRAM slots, and chooses the code that shows each character */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "contest.h"
#include "fallback.h"
#include "font.h"
#include "slots.h"
#include "lookalike.h"
#include "map.h"
#include "rom.h"
#include "standin.h"

/* Neither is a character that the font draws */
#define SLOT_FREE	0
#define SLOT_USER	1

/**
 * struct slots_census - what the cells in sight want
 * @contest: the claims of their text
 * @claim_of: by cell: one more than the index of its claim, or 0
 * @meters: the blocks that make no claim, as they belong to meters
 */
struct slots_census {
	struct lcdterm_contest contest;
	u8 claim_of[LCDTERM_PAGE_CELLS];
	u16 meters;
};

static int slots_find(const struct lcdterm_slots *s, u32 owner)
{
	unsigned int slot;

	for (slot = 0; slot < s->count; slot++)
		if (s->owner[slot] == owner)
			return slot;
	return -ENOENT;
}

static void slots_give(struct lcdterm_slots *s, const struct lcdterm_page *p,
		       unsigned int slot, u32 owner)
{
	if (s->owner[slot] != owner)
		s->reassigned |= lcdterm_cgram_slot_codes(p->cgram, slot);
	s->owner[slot] = owner;
	s->used |= lcdterm_cgram_slot_codes(p->cgram, slot);
}

/* The slot in which this screen has @drawing */
static int slots_find_used(const struct lcdterm_slots *s, const struct lcdterm_page *p,
			   u32 drawing)
{
	int slot = slots_find(s, drawing);

	return slot >= 0 && s->used & lcdterm_cgram_slot_codes(p->cgram, slot) ? slot : -ENOENT;
}

static unsigned int slots_count_spare(const struct lcdterm_slots *s, const struct lcdterm_page *p)
{
	unsigned int slot, spare = 0;

	for (slot = 0; slot < s->count; slot++)
		spare += !(s->used & lcdterm_cgram_slot_codes(p->cgram, slot));
	return spare;
}

static int slots_exact(const struct lcdterm_slots *s, const struct lcdterm_page *p, u32 ch)
{
	int slot;

	if (lcdterm_rom_is_common(ch))
		return ch;

	/* What the ROM has gets no slot, so the quicker search can come first */
	slot = slots_find_used(s, p, lcdterm_lookalike(ch));
	if (slot >= 0)
		return lcdterm_cgram_slot_code(p->cgram, slot);
	return lcdterm_rom_code(p->rom, ch);
}

/* The drawing that shows @ch best, or 0 if the ROM does as well */
static u32 slots_wanted(const struct lcdterm_page *p, u32 ch)
{
	u8 rows[LCDTERM_FONT_ROWS];

	if (lcdterm_is_raw(ch))
		return 0;

	for (; ch && lcdterm_rom_code(p->rom, ch) < 0; ch = lcdterm_fallback(ch)) {
		ch = lcdterm_lookalike(ch);
		if (lcdterm_font_draw(ch, rows))
			return ch;
	}
	return 0;
}

/* The claim that @ch belongs to, if it wants a drawing that is not served yet */
static struct lcdterm_claim *slots_claim(const struct lcdterm_slots *s,
					 const struct lcdterm_page *p, struct lcdterm_contest *c,
					 u32 ch)
{
	struct lcdterm_claim *claim, *end = c->claims + c->count;
	u32 drawing;

	for (claim = c->claims; claim < end; claim++)
		if (claim->ch == ch)
			return claim;

	drawing = slots_wanted(p, ch);
	if (!drawing || slots_find_used(s, p, drawing) >= 0)
		return NULL;

	for (claim = c->claims; claim < end; claim++)
		if (claim->drawing == drawing)
			return claim;

	if (c->count == LCDTERM_MAX_CLAIMS)
		return NULL;

	c->claims[c->count++] = (struct lcdterm_claim) {
		.ch = ch,
		.drawing = drawing,
		.has_slot = slots_find(s, drawing) >= 0,
	};
	return end;
}

/* The text may have scrolled a step since */
static bool slots_is_settled(const struct lcdterm_slots *s, unsigned int cell, u32 drawing)
{
	return s->stood_in[cell] == drawing || s->stood_in[cell + 1] == drawing;
}

/* Text that may want a slot: either Greek and Cyrillic @letters, or all else */
static bool slots_is_text(const struct slots_census *census, u32 ch, bool letters)
{
	return !lcdterm_rom_is_common(ch) && lcdterm_letters_can_hold(ch) == letters &&
	       !(lcdterm_meter_block(ch) & census->meters);
}

/* Counts the text in sight */
static void slots_collect_text(const struct lcdterm_slots *s, const struct lcdterm_page *p,
			       struct slots_census *census, bool letters)
{
	struct lcdterm_claim *claim;
	unsigned int row, col;

	for (row = 0; row < p->rows; row++) {
		for (col = 0; col < p->cols; col++) {
			unsigned int cell = lcdterm_page_index(p, row, col);
			u32 ch = p->cells[cell];

			if (!slots_is_text(census, ch, letters))
				continue;

			claim = slots_claim(s, p, &census->contest,
					    lcdterm_capitals_apply(&s->capitals, ch));
			if (claim) {
				claim->cells++;
				claim->settled |= slots_is_settled(s, cell, claim->drawing);
				census->claim_of[cell] = claim - census->contest.claims + 1;
			}
		}
	}
}

static void slots_claim_signs(const struct lcdterm_slots *s, const struct lcdterm_page *p,
			      struct slots_census *census, const u32 *chars, unsigned int count)
{
	for (; count--; chars++)
		if (*chars && slots_is_text(census, *chars, false))
			slots_claim(s, p, &census->contest, *chars);
}

/*
 * How many drawings the text wants beside its letters. Those out of sight count,
 * or the case would change as they moved in and out, but they keep no claim.
 */
static unsigned int slots_count_signs(const struct lcdterm_slots *s, const struct lcdterm_page *p,
				      struct slots_census *census)
{
	unsigned int all, in_sight = census->contest.count;

	slots_claim_signs(s, p, census, p->cells, p->rows * p->ring);
	slots_claim_signs(s, p, census, p->scrolling->signs, LCDTERM_PAGE_SIGNS);
	all = census->contest.count;
	census->contest.count = in_sight;
	return all;
}

/* In rising order, as each cell still needs its right neighbour's old record */
static void slots_remember(struct lcdterm_slots *s, const struct slots_census *census)
{
	const struct lcdterm_claim *claim;
	unsigned int cell;
	u32 drawing;

	for (cell = 0; cell < LCDTERM_PAGE_CELLS; cell++) {
		drawing = 0;
		if (census->claim_of[cell]) {
			claim = &census->contest.claims[census->claim_of[cell] - 1];
			if (!claim->has_slot || slots_is_settled(s, cell, claim->drawing))
				drawing = claim->drawing;
		}
		s->stood_in[cell] = drawing;
	}
}

static void slots_collect_meters(struct lcdterm_slots *s, const struct lcdterm_page *p,
				 struct lcdterm_contest *c, u16 meters)
{
	bool has_full_block = meters && slots_exact(s, p, LCDTERM_FULL_BLOCK) >= 0;
	u16 chosen = lcdterm_meter_choose(&s->meter, p, meters, slots_count_spare(s, p),
					  has_full_block);
	u32 block;

	c->count = 0;
	for (block = LCDTERM_BLOCK_FIRST; chosen; block++, chosen >>= 1)
		if (chosen & 1)
			slots_claim(s, p, c, block);
}

static void slots_collect_unseen(const struct lcdterm_slots *s, const struct lcdterm_page *p,
				 struct lcdterm_contest *c, unsigned int cols)
{
	struct lcdterm_claim *claim;
	unsigned int row, col;

	c->count = 0;
	for (row = 0; row < p->rows; row++) {
		for (col = p->cols; col < cols; col++) {
			u32 ch = lcdterm_page_cell(p, row, col);

			if (lcdterm_rom_is_common(ch))
				continue;

			claim = slots_claim(s, p, c, lcdterm_capitals_apply(&s->capitals, ch));
			if (claim)
				claim->cells++;
		}
	}
}

/* A slot that the last screen showed comes last: its cells must be vacated first */
static int slots_spare(const struct lcdterm_slots *s, const struct lcdterm_page *p, u8 shown)
{
	int slot, best = -ENOSPC, best_cost = INT_MAX;

	for (slot = 0; slot < s->count; slot++) {
		u8 codes = lcdterm_cgram_slot_codes(p->cgram, slot);
		int cost = shown & codes ? 2 : s->owner[slot] != SLOT_FREE;

		if (!(s->used & codes) && cost < best_cost) {
			best = slot;
			best_cost = cost;
		}
	}
	return best;
}

/* Winners that had a slot keep the same one. Returns whether every claim won. */
static bool slots_serve(struct lcdterm_slots *s, const struct lcdterm_page *p,
			struct lcdterm_contest *c, u8 shown)
{
	struct lcdterm_claim *claim, *end = c->claims + c->count;
	unsigned int spare;

	if (!c->count)
		return true;

	spare = slots_count_spare(s, p);
	lcdterm_contest_decide(c, p->rom, spare);

	for (claim = c->claims; claim < end; claim++) {
		int slot = slots_find(s, claim->drawing);

		if (claim->has_slot && slot >= 0)
			slots_give(s, p, slot, claim->drawing);
	}
	for (claim = c->claims; claim < end; claim++)
		if (claim->has_slot && slots_find(s, claim->drawing) < 0)
			slots_give(s, p, slots_spare(s, p, shown), claim->drawing);

	return c->count <= spare;
}

/*
 * Shares out the slots for @cols columns from the window's left edge. Meters get
 * only what the text leaves, and cells beyond the window what both leave.
 */
void lcdterm_slots_assign(struct lcdterm_slots *s, const struct lcdterm_page *p,
			  unsigned int cols)
{
	struct slots_census census = { .meters = lcdterm_meter_blocks(p) };
	struct lcdterm_contest *contest = &census.contest;
	u8 shown = s->used;
	unsigned int slot;
	bool text_fits;

	if (s->count != lcdterm_cgram_slots(p->cgram))
		memset(s->owner, 0, sizeof(s->owner));
	s->count = lcdterm_cgram_slots(p->cgram);
	s->used = 0;
	s->reassigned = 0;

	for (slot = 0; slot < s->count; slot++) {
		if (lcdterm_cgram_has_glyph(p->cgram, slot))
			slots_give(s, p, slot, SLOT_USER);
		else if (s->owner[slot] == SLOT_USER)
			s->owner[slot] = SLOT_FREE;
	}

	slots_collect_text(s, p, &census, false);
	if (lcdterm_capitals_decide(&s->capitals, p, slots_count_spare(s, p),
				    slots_count_signs(s, p, &census)))
		slots_collect_text(s, p, &census, true);
	text_fits = slots_serve(s, p, contest, shown);
	slots_remember(s, &census);

	slots_collect_meters(s, p, contest, census.meters);
	slots_serve(s, p, contest, shown);

	if (text_fits) {
		slots_collect_unseen(s, p, contest, cols);
		slots_serve(s, p, contest, shown);
	}
}

void lcdterm_slots_draw(const struct lcdterm_slots *s, const struct lcdterm_page *p,
			u8 cgram[HD44780_CGRAM_SIZE])
{
	unsigned int slot, size = HD44780_CODE_ROWS * p->cgram->codes_per_slot;

	memset(cgram, 0, HD44780_CGRAM_SIZE);
	for (slot = 0; slot < s->count; slot++) {
		if (s->owner[slot] == SLOT_USER)
			memcpy(&cgram[slot * size], &p->cgram->dots[slot * size], size);
		else if (s->used & lcdterm_cgram_slot_codes(p->cgram, slot))
			lcdterm_font_draw(s->owner[slot], &cgram[slot * size]);
	}
}

/* Only a block borrows another character's slot: text would change shape as that came and went */
static u8 slots_stand_in(const struct lcdterm_slots *s, const struct lcdterm_page *p, u32 ch)
{
	struct lcdterm_stand_ins list;
	u32 drawing = slots_wanted(p, ch);
	unsigned int i;

	lcdterm_stand_ins(ch, &list);
	for (i = 1; i < list.count; i++) {
		bool may_draw = lcdterm_meter_block(ch) || lcdterm_lookalike(list.ch[i]) == drawing;
		int code = may_draw ? slots_exact(s, p, list.ch[i]) :
				      lcdterm_rom_code(p->rom, list.ch[i]);

		if (code >= 0)
			return code;
	}
	return '?';
}

/* A CGRAM code must never show the bitmap that some other character borrowed */
static u8 slots_raw(const struct lcdterm_page *p, u8 code)
{
	if (!lcdterm_rom_is_cgram(p->rom, p->cgram, code))
		return code;

	code %= HD44780_CGRAM_CODES;
	return lcdterm_cgram_has_glyph(p->cgram, code / p->cgram->codes_per_slot) ? code : ' ';
}

/* The code for a cell, once lcdterm_slots_assign() has seen the screen */
u8 lcdterm_slots_code(const struct lcdterm_slots *s, const struct lcdterm_page *p, u32 ch)
{
	int code;

	if (lcdterm_is_raw(ch))
		return slots_raw(p, ch - LCDTERM_RAW(0));

	ch = lcdterm_capitals_apply(&s->capitals, ch);
	code = slots_exact(s, p, ch);
	return code >= 0 ? code : slots_stand_in(s, p, ch);
}

/* What @code looks like on the glass: 0 for a user's glyph, or if no character does */
u32 lcdterm_slots_char(const struct lcdterm_slots *s, const struct lcdterm_page *p, u8 code)
{
	u32 ch;

	if (lcdterm_rom_is_cgram(p->rom, p->cgram, code)) {
		ch = s->owner[code % HD44780_CGRAM_CODES / p->cgram->codes_per_slot];
		return ch == SLOT_USER ? 0 : ch;
	}

	return lcdterm_rom_look(p->rom, code);
}
