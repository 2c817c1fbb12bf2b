/* SPDX-License-Identifier: GPL-2.0 */
/* Decides which of the drawings that a screen wants get the slots */
#ifndef LCDTERM_CONTEST_H
#define LCDTERM_CONTEST_H

#include <linux/types.h>

/* More than an alphabet wants in both cases, and few enough for the stack */
#define LCDTERM_MAX_CLAIMS	48
#define LCDTERM_TALLY_SIZE	64

/**
 * struct lcdterm_claim - a drawing that the screen wants
 * @ch: the first character that wants it
 * @drawing: the character whose picture it is
 * @cells: how many cells want it
 * @cells_before: how many did on the last screen, if that was much like this one
 * @loss: what each of them loses if the ROM must serve
 * @partner: index of the claim whose drawing would stand in best, or its own
 * @partner_loss: what each cell loses with that one
 * @has_slot: it has a slot, or is to get one
 * @worth: what its slot saves the whole screen, while the others stay as they are
 */
struct lcdterm_claim {
	u32 ch;
	u32 drawing;
	u8 cells;
	u8 cells_before;
	u8 loss;
	u8 partner;
	u8 partner_loss;
	bool has_slot;
	u16 worth;
};

/**
 * struct lcdterm_contest - the claims of one screen
 * @claims: in reading order, which settles ties
 * @count: how many there are
 */
struct lcdterm_contest {
	struct lcdterm_claim claims[LCDTERM_MAX_CLAIMS];
	unsigned int count;
};

void lcdterm_contest_recall(struct lcdterm_contest *c, u8 tally[LCDTERM_TALLY_SIZE],
			    unsigned int rows);
void lcdterm_contest_decide(struct lcdterm_contest *c, unsigned int rom, unsigned int slots);

#endif
