// SPDX-License-Identifier: GPL-2.0
/*
 * One paint: takes what writers want, gives it to the panel and the light, and reports back.
 * Callers hold the display's lock, which is dropped for the transfers.
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "display.h"

/* Returns when the snapshot next changes. The last one shows each field from its start. */
static u64 paint_take_snapshot(struct lcdterm *lcd, u64 now)
{
	struct lcdterm_sheet *top = lcdterm_stack_top(&lcd->stack);
	u64 next;

	if (!lcd->running) {
		lcd->snapshot = top->screen;
		return LCDTERM_NEVER;
	}

	next = lcdterm_scroll_advance(&top->scroller, &top->screen, &lcd->pace, now);
	lcdterm_scroll_snapshot(&top->scroller, &top->screen, &lcd->snapshot);
	return next;
}

/* A part that failed rests until its retry. A stop cuts that short, but waits for no timeout. */
static bool paint_may_try(const struct lcdterm *lcd, const struct lcdterm_retry *retry)
{
	return lcdterm_now() >= retry->due ||
	       (!READ_ONCE(lcd->running) && retry->error != -ETIMEDOUT);
}

static void paint_record(struct lcdterm_retry *retry, int error)
{
	lcdterm_retry_record(retry, error, lcdterm_now());
}

/* True if the panel is back after an error */
static bool paint_update_panel(struct lcdterm *lcd)
{
	int error = lcdterm_panel_update(&lcd->panel, &lcd->snapshot);
	bool was_away = lcd->panel_retry.error;

	/* There will be no retry, and the error may have come in the middle of a mode */
	if (error && error != -ETIMEDOUT && !READ_ONCE(lcd->running))
		error = lcdterm_panel_update(&lcd->panel, &lcd->snapshot);

	paint_record(&lcd->panel_retry, error);
	return was_away && !error;
}

/* True if the light now is as @request has it */
static bool paint_update_light(struct lcdterm *lcd, const struct lcdterm_light_request *request,
			       bool afresh)
{
	struct lcdterm_retry *retry = &lcd->light_retry;
	/* Someone may be waiting to hear, and a chip that is only absent says so at once */
	bool urgent = request->number != lcd->light.served && retry->error != -ETIMEDOUT &&
		      !lcd->panel_retry.error;
	int error;

	/* Each transfer would time out as well, and some drivers of lights would not say so */
	if (lcd->panel_retry.error == -ETIMEDOUT &&
	    lcdterm_outputs_are_on_a_bus(&lcd->light.outputs)) {
		*retry = lcd->panel_retry;
		return false;
	}
	if (!urgent && !paint_may_try(lcd, retry))
		return false;

	error = lcdterm_outputs_apply(&lcd->light.outputs, &request->state, request->parts,
				      afresh || retry->error);
	if (error && !retry->error && !lcd->panel_retry.error)
		dev_warn_ratelimited(lcd->panel.dev, "cannot set the light (%pe); retrying\n",
				     ERR_PTR(error));
	paint_record(retry, error);
	return !error;
}

static void paint_wake_readers(struct lcdterm *lcd)
{
	WRITE_ONCE(lcd->glass_serial, lcd->glass_serial + 1);
	wake_up_all(&lcd->glass_changed);
}

/* Not only for the worker, as a change in sysfs needs no paint */
void lcdterm_glass_update_light(struct lcdterm *lcd)
{
	if (lcdterm_light_get_shown(&lcd->light, &lcd->glass.light))
		paint_wake_readers(lcd);
}

/* After each use of the bus */
static void paint_update_glass(struct lcdterm *lcd)
{
	struct lcdterm_glass_cells cells = lcd->glass.cells;
	bool fault = lcd->panel_retry.error;

	if (!fault)
		lcdterm_render_glass(&lcd->config.layout, &lcd->snapshot, &lcd->panel.slots,
				     lcd->panel.frames, &cells);
	if (fault == lcd->glass.fault && !memcmp(&cells, &lcd->glass.cells, sizeof(cells)))
		return;

	lcd->glass.cells = cells;
	lcd->glass.fault = fault;
	paint_wake_readers(lcd);
}

void lcdterm_paint(struct lcdterm *lcd, bool repair_starts)
{
	bool tried, applied, afresh = lcd->init_wanted || repair_starts;
	unsigned long syncs = lcd->syncs_wanted;
	struct lcdterm_light_request request;
	u64 now = lcdterm_now();

	lcd->scroll_due = paint_take_snapshot(lcd, now);
	lcdterm_light_expire(&lcd->light, now);
	request = lcdterm_light_take(&lcd->light, !lcd->running && !lcd->gone);
	lcdterm_panel_set_contrast(&lcd->panel, lcd->contrast);
	if (lcd->init_wanted)
		lcdterm_panel_ask_init(&lcd->panel);
	lcd->init_wanted = false;
	mutex_unlock(&lcd->lock);

	tried = paint_may_try(lcd, &lcd->panel_retry);
	if (tried && paint_update_panel(lcd)) {
		/* The light may have been away with it */
		lcd->light_retry.due = 0;
		afresh = true;
	}
	applied = paint_update_light(lcd, &request, afresh);

	mutex_lock(&lcd->lock);
	if (applied)
		lcdterm_light_applied(&lcd->light, &request);
	lcdterm_glass_update_light(lcd);
	paint_update_glass(lcd);
	lcd->error = lcd->panel_retry.error == -ETIMEDOUT ? -EIO : lcd->panel_retry.error;
	/* A sync waits for a retry that is near */
	if (tried || !lcd->running || lcd->panel_retry.due > now + LCDTERM_RETRY_MS)
		WRITE_ONCE(lcd->syncs_done, syncs);
	wake_up_all(&lcd->painted);
}

/* After a paint, so that no writer waits for more than one piece. True if there are more. */
bool lcdterm_paint_repair(struct lcdterm *lcd)
{
	if (lcd->panel_retry.error)
		return false;

	mutex_unlock(&lcd->lock);
	paint_record(&lcd->panel_retry, lcdterm_panel_repair(&lcd->panel));
	mutex_lock(&lcd->lock);
	if (!lcd->panel_retry.error)
		return lcdterm_panel_is_in_repair(&lcd->panel);

	paint_update_glass(lcd);
	return false;
}

/* When to paint unasked. While the panel is out of reach, nothing scrolls. */
u64 lcdterm_paint_due(const struct lcdterm *lcd)
{
	u64 due = lcd->panel_retry.error ? lcd->panel_retry.due : lcd->scroll_due;

	if (lcd->light_retry.error)
		due = min(due, lcd->light_retry.due);
	return min_not_zero(due, lcd->light.until);
}
