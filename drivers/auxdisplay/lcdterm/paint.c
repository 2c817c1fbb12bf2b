// SPDX-License-Identifier: GPL-2.0
/* One paint: takes what writers want, gives it to the panel and the light, and reports back */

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

/* A part that failed rests until its retry, whatever the writers do */
static bool paint_may_try(const struct lcdterm *lcd, const struct lcdterm_retry *retry)
{
	return lcdterm_now() >= retry->due || !READ_ONCE(lcd->running);
}

static void paint_record(struct lcdterm_retry *retry, int error)
{
	lcdterm_retry_record(retry, error, lcdterm_now());
}

static void paint_update_panel(struct lcdterm *lcd)
{
	int error = lcdterm_panel_update(&lcd->panel, &lcd->snapshot);

	/* There will be no retry, and the error may have come in the middle of a mode */
	if (error && !READ_ONCE(lcd->running))
		error = lcdterm_panel_update(&lcd->panel, &lcd->snapshot);

	/* The light may have been away with the panel */
	if (!error && lcd->panel_retry.error) {
		lcdterm_light_forget(&lcd->light);
		lcd->light_retry.due = 0;
	}
	paint_record(&lcd->panel_retry, error);
}

static void paint_update_light(struct lcdterm *lcd, const struct lcdterm_light_request *request)
{
	bool is_new = request->serial != lcd->light_serial;
	int error;

	if (!paint_may_try(lcd, &lcd->light_retry) && (!is_new || lcd->panel_retry.error))
		return;

	error = lcdterm_light_apply(&lcd->light, request);
	if (error && !lcd->light_retry.error && !lcd->panel_retry.error)
		dev_warn_ratelimited(lcd->panel.dev, "cannot set the light (%pe); retrying\n",
				     ERR_PTR(error));
	paint_record(&lcd->light_retry, error);
}

/* After each use of the bus. Nobody else changes this record. */
static void paint_update_glass(struct lcdterm *lcd)
{
	struct lcdterm_glass_state glass = lcd->glass;
	bool fault = lcd->panel_retry.error;
	struct lcdterm_light_state state = lcdterm_light_get(&lcd->light, &lcd->light.done);
	/* A light that we cannot switch is wired on */
	bool lit = state.on || !(lcd->light.caps & LCDTERM_CAP_BACKLIGHT);

	if (!fault)
		lcdterm_render_glass(&lcd->config.layout, &lcd->snapshot, &lcd->panel.glyphs,
				     lcd->panel.frames, &glass.cells);
	glass.flags = (lit ? LCDTERM_GLASS_LIT : 0) | (fault ? LCDTERM_GLASS_FAULT : 0);
	glass.percent = state.percent;
	glass.color = state.color;

	if (!memcmp(&glass, &lcd->glass, sizeof(glass)))
		return;

	mutex_lock(&lcd->lock);
	lcd->glass = glass;
	WRITE_ONCE(lcd->glass_serial, lcd->glass_serial + 1);
	mutex_unlock(&lcd->lock);
	wake_up_all(&lcd->glass_changed);
}

void lcdterm_paint(struct lcdterm *lcd, bool repair_starts)
{
	u64 now = lcdterm_now();
	struct lcdterm_light_request request;
	unsigned long syncs;
	bool tried;

	mutex_lock(&lcd->lock);
	syncs = lcd->syncs_wanted;
	lcd->scroll_due = paint_take_snapshot(lcd, now);
	/* Once the display is gone, no timer would put a light out */
	lcdterm_light_expire(&lcd->light, lcd->gone ? LCDTERM_NEVER : now);
	request = lcd->light.wanted;
	request.state.on &= lcd->running || lcd->gone;	/* or else it is suspended */

	lcdterm_panel_set_contrast(&lcd->panel, lcd->contrast);
	if (lcd->init_wanted)
		lcdterm_panel_ask_init(&lcd->panel);
	if (lcd->init_wanted || repair_starts)
		lcdterm_light_forget(&lcd->light);
	lcd->init_wanted = false;
	mutex_unlock(&lcd->lock);

	tried = paint_may_try(lcd, &lcd->panel_retry);
	if (tried)
		paint_update_panel(lcd);
	paint_update_light(lcd, &request);
	paint_update_glass(lcd);

	mutex_lock(&lcd->lock);
	if (!lcd->light_retry.error || request.serial != lcd->light_serial)
		lcd->light_failed = lcd->light_retry.error;
	lcd->light_serial = request.serial;
	lcd->error = lcd->panel_retry.error == -ETIMEDOUT ? -EIO : lcd->panel_retry.error;
	/* A sync waits for a retry that is near */
	if (tried || lcd->panel_retry.due > now + LCDTERM_RETRY_MS)
		WRITE_ONCE(lcd->syncs_done, syncs);
	mutex_unlock(&lcd->lock);

	wake_up_all(&lcd->painted);
}

/* After a paint, so that no writer waits for more than one piece. True if there are more. */
bool lcdterm_paint_repair(struct lcdterm *lcd)
{
	if (lcd->panel_retry.error)
		return false;

	paint_record(&lcd->panel_retry, lcdterm_panel_repair(&lcd->panel));
	if (!lcd->panel_retry.error)
		return lcdterm_panel_is_in_repair(&lcd->panel);

	paint_update_glass(lcd);
	return false;
}

/* With the lock: when to paint unasked. While the panel is out of reach, nothing scrolls. */
u64 lcdterm_paint_due(const struct lcdterm *lcd)
{
	u64 due = lcd->panel_retry.error ? lcd->panel_retry.due : lcd->scroll_due;

	if (lcd->light_retry.error)
		due = min(due, lcd->light_retry.due);
	return min_not_zero(due, lcd->light.until);
}
