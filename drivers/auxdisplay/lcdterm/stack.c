// SPDX-License-Identifier: GPL-2.0
/* The screens of one display. The worker paints the one on top, and knows of no other. */

#include <linux/err.h>
#include <linux/slab.h>

#include "stack.h"

static void stack_add(struct lcdterm_stack *stack, struct lcdterm_sheet *sheet,
		      const struct lcdterm_shape *shape, unsigned int rom)
{
	lcdterm_screen_init(&sheet->screen, shape, rom);
	sheet->screen.tails = sheet->tails;
	sheet->scroller = (struct lcdterm_scroller) {};
	list_add(&sheet->link, &stack->sheets);
}

void lcdterm_stack_init(struct lcdterm_stack *stack, const struct lcdterm_shape *shape,
			unsigned int rom)
{
	INIT_LIST_HEAD(&stack->sheets);
	stack_add(stack, &stack->shared, shape, rom);
}

/* Returns a blank pop-up, which is now on top */
struct lcdterm_sheet *lcdterm_stack_push(struct lcdterm_stack *stack)
{
	const struct lcdterm_screen *shared = &stack->shared.screen;
	struct lcdterm_sheet *popup;

	if (stack->popups == LCDTERM_MAX_POPUPS)
		return ERR_PTR(-EBUSY);

	popup = kzalloc(sizeof(*popup), GFP_KERNEL_ACCOUNT);
	if (!popup)
		return ERR_PTR(-ENOMEM);

	stack->popups++;
	stack_add(stack, popup, &shared->shape, shared->rom);
	/* Another font would take an init, which shows */
	lcdterm_screen_set_font(&popup->screen, shared->two_lines, shared->tall_font);
	return popup;
}

void lcdterm_stack_drop(struct lcdterm_stack *stack, struct lcdterm_sheet *popup)
{
	stack->popups--;
	list_del(&popup->link);
	kfree(popup);
}

/* For a display's last paint, which no pop-up may outlast */
void lcdterm_stack_uncover(struct lcdterm_stack *stack)
{
	list_move(&stack->shared.link, &stack->sheets);
}

void lcdterm_stack_set_rom(struct lcdterm_stack *stack, unsigned int rom)
{
	struct lcdterm_sheet *sheet;

	list_for_each_entry(sheet, &stack->sheets, link)
		WRITE_ONCE(sheet->screen.rom, rom);
}
