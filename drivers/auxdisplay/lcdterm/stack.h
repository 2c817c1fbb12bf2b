/* SPDX-License-Identifier: GPL-2.0 */
/* The screens of one display: the one that all share, and pop-ups over it */
#ifndef LCDTERM_STACK_H
#define LCDTERM_STACK_H

#include <linux/list.h>

#include "terminal/screen.h"
#include "terminal/scroll.h"

/**
 * struct lcdterm_sheet - a screen, with all that goes with it
 * @link: in the stack
 * @screen: what writers edit
 * @tails: the text of its fields that is out of sight
 * @scroller: how far they have scrolled. They wait while the sheet is covered.
 */
struct lcdterm_sheet {
	struct list_head link;
	struct lcdterm_screen screen;
	u32 tails[LCDTERM_MAX_ROWS][LCDTERM_FIELD_CELLS];
	struct lcdterm_scroller scroller;
};

/**
 * struct lcdterm_stack - a display's sheets
 * @sheets: from the top down, and so @shared last
 * @popups: how many others there are
 * @shared: the one for every writer that has no pop-up
 */
struct lcdterm_stack {
	struct list_head sheets;
	unsigned int popups;
	struct lcdterm_sheet shared;
};

static inline struct lcdterm_sheet *lcdterm_stack_top(struct lcdterm_stack *stack)
{
	return list_first_entry(&stack->sheets, struct lcdterm_sheet, link);
}

void lcdterm_stack_init(struct lcdterm_stack *stack, const struct lcdterm_shape *shape,
			unsigned int rom);
struct lcdterm_sheet *lcdterm_stack_push(struct lcdterm_stack *stack);
void lcdterm_stack_drop(struct lcdterm_stack *stack, struct lcdterm_sheet *popup);
void lcdterm_stack_uncover(struct lcdterm_stack *stack);
void lcdterm_stack_set_rom(struct lcdterm_stack *stack, unsigned int rom);

#endif
