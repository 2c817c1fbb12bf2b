/* SPDX-License-Identifier: GPL-2.0 */
/* Shares out the CGRAM slots, and chooses the code that shows each character */
#ifndef LCDTERM_SLOTS_H
#define LCDTERM_SLOTS_H

#include <linux/types.h>

#include "capitals.h"
#include "meter.h"
#include "page.h"

/**
 * struct lcdterm_slots - who has each CGRAM slot; starts all zero
 * @owner: by slot: a character, a mark for a user's glyph, or 0. A character
 *	keeps its slot after it has left, until another needs it.
 * @capitals: which scripts are in capitals
 * @meter: what the meters were given
 * @stood_in: by cell: the drawing that it has had to do without and still wants, or 0.
 *	The last cell has a neighbour here too.
 * @count: how many slots @owner was filled for
 * @used: mask of the codes whose bitmaps the current screen needs
 * @reassigned: mask of the codes that changed owner for the current screen
 */
struct lcdterm_slots {
	u32 owner[HD44780_CGRAM_CODES];
	struct lcdterm_capitals capitals;
	struct lcdterm_meter meter;
	u32 stood_in[LCDTERM_PAGE_CELLS + 1];
	u8 count;
	u8 used;
	u8 reassigned;
};

void lcdterm_slots_assign(struct lcdterm_slots *s, const struct lcdterm_page *p,
			  unsigned int cols);
void lcdterm_slots_draw(const struct lcdterm_slots *s, const struct lcdterm_page *p,
			u8 cgram[HD44780_CGRAM_SIZE]);
u8 lcdterm_slots_code(const struct lcdterm_slots *s, const struct lcdterm_page *p, u32 ch);
u32 lcdterm_slots_char(const struct lcdterm_slots *s, const struct lcdterm_page *p, u8 code);

#endif
