// SPDX-License-Identifier: GPL-2.0
/*
 * Takes a writer's bytes to its screen, and its other requests to where they belong.
 * The caller holds the display's lock.
 */

#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/thread_info.h>

#include "display.h"
#include "terminal/request.h"

/* A worker sleeps for each byte that it sends, and must not wait long for the CPU each time */
#define WRITER_BYTES_A_TURN	16

#define WRITER_LIGHT_REQUESTS \
	(LCDTERM_REQUEST_LIGHT_ON | LCDTERM_REQUEST_LIGHT_OFF | LCDTERM_REQUEST_FLASH)

struct lcdterm_screen *lcdterm_writer_screen(struct lcdterm *lcd, struct lcdterm_writer *w)
{
	return w->popup ? &w->popup->screen : &lcd->stack.shared.screen;
}

static void writer_drop_popup(struct lcdterm *lcd, struct lcdterm_writer *w)
{
	if (w->popup)
		lcdterm_stack_drop(&lcd->stack, w->popup);
	w->popup = NULL;
}

static int writer_serve(struct lcdterm *lcd, struct lcdterm_writer *w, unsigned int requests)
{
	struct lcdterm_sheet *popup;

	if (requests & LCDTERM_REQUEST_INIT)
		lcd->init_wanted = true;
	if (requests & (LCDTERM_REQUEST_LIGHT_ON | LCDTERM_REQUEST_LIGHT_OFF))
		lcdterm_light_switch(&lcd->light, requests & LCDTERM_REQUEST_LIGHT_ON);
	if (requests & LCDTERM_REQUEST_FLASH)
		lcdterm_light_flash(&lcd->light, lcdterm_now());
	if (requests & WRITER_LIGHT_REQUESTS)
		w->light_request = lcd->light.requests;
	if (requests & (LCDTERM_REQUEST_POPUP | LCDTERM_REQUEST_NO_POPUP))
		writer_drop_popup(lcd, w);
	if (!(requests & LCDTERM_REQUEST_POPUP))
		return 0;

	popup = lcdterm_stack_push(&lcd->stack);
	if (IS_ERR(popup))
		return PTR_ERR(popup);
	w->popup = popup;
	return 0;
}

static void writer_give_way(void)
{
#ifdef TIF_NEED_RESCHED_LAZY
	/* Where preemption is lazy, cond_resched() leaves a woken worker waiting for the tick */
	if (test_thread_flag(TIF_NEED_RESCHED_LAZY))
		schedule();
#endif
	cond_resched();
}

/* Stops at a pop-up that is refused, as what follows is not meant for the shared screen */
int lcdterm_writer_write(struct lcdterm *lcd, struct lcdterm_writer *w, const u8 *bytes,
			 size_t count)
{
	int ret = 0;

	while (count && !ret) {
		struct lcdterm_screen *s = lcdterm_writer_screen(lcd, w);
		struct lcdterm_charlcd *c = &lcd->charlcd;
		size_t taken, some = min_t(size_t, count, WRITER_BYTES_A_TURN);

		if (w->charlcd)
			taken = lcdterm_charlcd_write(c, &w->vt.parser, s, bytes, some);
		else
			taken = lcdterm_vt_write(&w->vt, s, bytes, some);

		ret = writer_serve(lcd, w, w->charlcd ? c->requests : w->vt.requests);
		bytes += taken;
		count -= taken;
		/* The lock is kept, so the write is still applied whole */
		writer_give_way();
	}
	return ret;
}

/* True if that changed what should show */
bool lcdterm_writer_close(struct lcdterm *lcd, struct lcdterm_writer *w)
{
	bool changed = lcdterm_vt_close(&w->vt, lcdterm_writer_screen(lcd, w)) || w->popup;

	writer_drop_popup(lcd, w);
	return changed;
}

/* Resets the shared screen, and shows @text as a new writer would */
void lcdterm_writer_show(struct lcdterm *lcd, const char *text)
{
	struct lcdterm_writer w = {};

	lcdterm_screen_reset(&lcd->stack.shared.screen);
	lcdterm_writer_write(lcd, &w, (const u8 *)text, strlen(text));
	lcdterm_writer_close(lcd, &w);
}
