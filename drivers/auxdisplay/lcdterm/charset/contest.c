// SPDX-License-Identifier: GPL-2.0
/*
 * Decides which of the drawings that a screen wants get the slots: those without
 * which it would lose most. It starts from those that have one, and swaps only
 * for a gain. So it ends, and the same screen again changes nothing.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "contest.h"
#include "lookalike.h"
#include "rom.h"
#include "standin.h"

/*
 * Fills in @cells_before, and brings @tally up to date. That counts the
 * last screen's cells by drawing, whatever their places, so a row that
 * slides changes two counts at most. An alphabet's letters never share a count.
 */
void lcdterm_contest_recall(struct lcdterm_contest *c, u8 tally[LCDTERM_TALLY_SIZE],
			    unsigned int rows)
{
	unsigned int i, cells = 0, changes = 0;
	u8 now[LCDTERM_TALLY_SIZE] = {};

	for (i = 0; i < c->count; i++) {
		now[c->claims[i].drawing % LCDTERM_TALLY_SIZE] += c->claims[i].cells;
		cells += c->claims[i].cells;
	}
	for (i = 0; cells && i < LCDTERM_TALLY_SIZE; i++)
		changes += abs(now[i] - tally[i]);

	if (changes <= 2 * rows || changes <= cells / 3)
		for (i = 0; i < c->count; i++)
			c->claims[i].cells_before =
				tally[c->claims[i].drawing % LCDTERM_TALLY_SIZE];
	memcpy(tally, now, sizeof(now));
}

/* Finds what a claim's cells would show without its slot */
static void contest_appraise(struct lcdterm_contest *c, unsigned int index, unsigned int rom)
{
	struct lcdterm_claim *claim = &c->claims[index];
	struct lcdterm_stand_ins list;
	unsigned int i, other, own_loss = 0;

	lcdterm_stand_ins(claim->ch, &list);
	claim->partner = index;

	for (i = 0; i < list.count && (!i || lcdterm_rom_code(rom, list.ch[i]) < 0); i++) {
		u32 drawing = lcdterm_lookalike(list.ch[i]);

		if (drawing == claim->drawing)
			own_loss = list.loss[i];
		for (other = 0; other < c->count && claim->partner == index; other++) {
			if (c->claims[other].drawing == drawing) {
				claim->partner = other;
				claim->partner_loss = list.loss[i] - own_loss;
			}
		}
	}

	claim->loss = (i < list.count ? list.loss[i] : LCDTERM_LOSS_ALL) - own_loss;
	if (claim->partner == index)
		claim->partner_loss = claim->loss;
}

static void contest_weigh(struct lcdterm_contest *c)
{
	struct lcdterm_claim *claim, *end = c->claims + c->count;

	for (claim = c->claims; claim < end; claim++)
		claim->worth = claim->cells * (c->claims[claim->partner].has_slot ?
					       claim->partner_loss : claim->loss);

	for (claim = c->claims; claim < end; claim++)
		if (!claim->has_slot)
			c->claims[claim->partner].worth +=
				claim->cells * (claim->loss - claim->partner_loss);
}

/*
 * A character that was there already would change shape before the reader's eyes.
 * So it bids low, and with a fair stand-in it bids only when more of it comes.
 */
static int contest_bid(const struct lcdterm_claim *claim)
{
	if (!claim->cells_before)
		return claim->worth;
	if (claim->cells <= claim->cells_before && claim->loss <= LCDTERM_LOSS_FAIR)
		return 0;
	return (claim->worth - LCDTERM_LOSS_FAIR) / 2;
}

/* Gives the best bid a free slot, or the slot that is worth least. False if it is too low. */
static bool contest_round(struct lcdterm_contest *c, unsigned int slots)
{
	struct lcdterm_claim *claim, *best = NULL, *least = NULL;
	unsigned int taken = 0;

	contest_weigh(c);
	for (claim = c->claims; claim < c->claims + c->count; claim++) {
		taken += claim->has_slot;
		if (claim->has_slot && (!least || claim->worth <= least->worth))
			least = claim;
		if (!claim->has_slot && (!best || contest_bid(claim) > contest_bid(best)))
			best = claim;
	}

	if (contest_bid(best) <= (taken < slots ? 0 : least->worth))
		return false;
	if (taken == slots)
		least->has_slot = false;
	best->has_slot = true;
	return true;
}

/* Leaves @has_slot set in at most @slots claims, and in all of them if they fit */
void lcdterm_contest_decide(struct lcdterm_contest *c, unsigned int rom, unsigned int slots)
{
	unsigned int i;

	if (c->count <= slots) {
		for (i = 0; i < c->count; i++)
			c->claims[i].has_slot = true;
	} else if (slots) {
		for (i = 0; i < c->count; i++)
			contest_appraise(c, i, rom);
		/* A handful of rounds settle it; the bound is for the worker's sake */
		for (i = 0; i < LCDTERM_MAX_CLAIMS; i++)
			if (!contest_round(c, slots))
				break;
	}
}
