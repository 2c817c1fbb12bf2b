// SPDX-License-Identifier: GPL-2.0
/* When to paint, and how writers and the worker share the screen */

#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/sched.h>

#include "display.h"

/* Lets the pieces of one update, such as a clear and then text, arrive together */
#define LCDTERM_GATHER_MS	10
/* Longer, where painting half of it would make a scrolling text jump to its start */
#define LCDTERM_HOLD_MS		100
#define LCDTERM_REPAIR_MS	10000
/* Between the pieces of a repair, the cursor shows and the bus is free */
#define LCDTERM_PAUSE_MS	10

/* Beyond this, the kernel's timers may be late by what a person notices */
#define LCDTERM_PRECISE_MS	2000

/* A paint sleeps for milliseconds, and for far longer behind a failing expander */
static void worker_schedule(struct lcdterm *lcd, struct delayed_work *work, unsigned int ms)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->running)
		mod_delayed_work(system_long_wq, work, msecs_to_jiffies(ms));
}

/* As worker_schedule(), but never puts off what is pending */
static void worker_schedule_once(struct lcdterm *lcd, struct delayed_work *work, unsigned int ms)
{
	if (!delayed_work_pending(work))
		worker_schedule(lcd, work, ms);
}

/* A repair that has begun is finished, whatever the interval */
static void worker_schedule_repair(struct lcdterm *lcd)
{
	s64 left = lcd->repair_began + lcd->repair_interval_ms - lcdterm_now();

	if (lcd->in_repair)
		worker_schedule(lcd, &lcd->repair_work, LCDTERM_PAUSE_MS);
	else if (lcd->repair_interval_ms)
		worker_schedule(lcd, &lcd->repair_work, max_t(s64, left, LCDTERM_PAUSE_MS));
	else
		cancel_delayed_work(&lcd->repair_work);
}

/* A timer can be an eighth late, so a long wait is taken in shrinking parts */
static void worker_wake_at(struct lcdterm *lcd, u64 time)
{
	u64 now = lcdterm_now();
	u32 ms = min_t(u64, time - min(time, now), INT_MAX);

	if (time == LCDTERM_NEVER)
		cancel_delayed_work(&lcd->wake_work);
	else
		worker_schedule(lcd, &lcd->wake_work, ms > LCDTERM_PRECISE_MS ? ms - ms / 8 : ms);
}

/* Whatever woke the worker, a frame gets its time to come together */
static bool worker_should_hold(struct lcdterm *lcd, u64 now)
{
	const struct lcdterm_sheet *top = lcdterm_stack_top(&lcd->stack);
	u64 gathered = lcd->changed_at + LCDTERM_GATHER_MS;

	if (lcd->hurried || !lcd->changed_at)
		return false;
	return now < gathered || (now < gathered + LCDTERM_HOLD_MS &&
				  lcdterm_scroll_is_interrupted(&top->scroller, &top->screen));
}

static void worker_paint_work(struct work_struct *work)
{
	struct lcdterm *lcd = container_of(work, struct lcdterm, paint_work.work);
	bool repair, more;

	mutex_lock(&lcd->lock);
	if (worker_should_hold(lcd, lcdterm_now())) {
		worker_schedule_once(lcd, &lcd->paint_work, LCDTERM_GATHER_MS);
		mutex_unlock(&lcd->lock);
		return;
	}

	lcd->changed_at = 0;
	lcd->hurried = false;
	repair = lcd->repair_wanted;
	lcdterm_paint(lcd, repair && !lcd->in_repair);
	more = repair && lcdterm_paint_repair(lcd);

	worker_wake_at(lcd, lcdterm_paint_due(lcd));
	if (repair) {
		lcd->repair_wanted = false;
		lcd->in_repair = more;
		worker_schedule_repair(lcd);
	}
	mutex_unlock(&lcd->lock);
}

static void worker_wake_work(struct work_struct *work)
{
	struct lcdterm *lcd = container_of(work, struct lcdterm, wake_work.work);

	mutex_lock(&lcd->lock);
	worker_schedule_once(lcd, &lcd->paint_work, 0);
	mutex_unlock(&lcd->lock);
}

/* On a timer of its own, so that writes cannot put it off */
static void worker_repair_work(struct work_struct *work)
{
	struct lcdterm *lcd = container_of(work, struct lcdterm, repair_work.work);

	mutex_lock(&lcd->lock);
	if (!lcd->in_repair)
		lcd->repair_began = lcdterm_now();
	lcd->repair_wanted = true;
	worker_schedule_once(lcd, &lcd->paint_work, 0);
	mutex_unlock(&lcd->lock);
}

void lcdterm_worker_init(struct lcdterm *lcd)
{
	mutex_init(&lcd->lock);
	init_waitqueue_head(&lcd->glass_changed);
	init_waitqueue_head(&lcd->painted);
	INIT_DELAYED_WORK(&lcd->paint_work, worker_paint_work);
	INIT_DELAYED_WORK(&lcd->repair_work, worker_repair_work);
	INIT_DELAYED_WORK(&lcd->wake_work, worker_wake_work);
	lcd->repair_interval_ms = LCDTERM_REPAIR_MS;
}

/* Returns at once. The worker waits for the panel's supply to settle. */
void lcdterm_worker_start(struct lcdterm *lcd)
{
	lcdterm_panel_powered(&lcd->panel);
	lcd->panel_retry.due = 0;
	lcd->light_retry.due = 0;

	mutex_lock(&lcd->lock);
	lcd->running = true;
	lcd->init_wanted = true;
	lcd->in_repair = false;
	lcd->repair_began = lcdterm_now();
	worker_schedule(lcd, &lcd->paint_work, 0);
	worker_schedule_repair(lcd);
	mutex_unlock(&lcd->lock);
}

/* Paints what is pending, with the light off for a suspend, and leaves the bus idle */
void lcdterm_worker_stop(struct lcdterm *lcd)
{
	bool was_running;

	mutex_lock(&lcd->lock);
	was_running = lcd->running;
	WRITE_ONCE(lcd->running, false);
	mutex_unlock(&lcd->lock);

	if (!was_running)
		return;

	cancel_delayed_work_sync(&lcd->repair_work);
	cancel_delayed_work_sync(&lcd->wake_work);
	cancel_delayed_work_sync(&lcd->paint_work);

	mutex_lock(&lcd->lock);
	lcdterm_paint(lcd, false);
	mutex_unlock(&lcd->lock);
	lcdterm_panel_park(&lcd->panel);
}

void lcdterm_set_repair_interval(struct lcdterm *lcd, unsigned int ms)
{
	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->repair_interval_ms, ms);
	lcd->repair_began = lcdterm_now();
	worker_schedule_repair(lcd);
	mutex_unlock(&lcd->lock);
}

/* Takes the screen for a user. Fails with -ENODEV once the display is gone. */
int lcdterm_lock(struct lcdterm *lcd)
{
	mutex_lock(&lcd->lock);
	if (!lcd->gone)
		return 0;
	mutex_unlock(&lcd->lock);
	return -ENODEV;
}

void lcdterm_unlock(struct lcdterm *lcd, bool changed)
{
	if (changed) {
		lcd->changed_at = lcd->changed_at ?: lcdterm_now();
		worker_schedule_once(lcd, &lcd->paint_work, LCDTERM_GATHER_MS);
	}
	mutex_unlock(&lcd->lock);
}

/*
 * Waits for a paint that began after this call, and returns its result. A light that is
 * broken keeps no text off the glass, so only a writer that asked for it hears, and once.
 */
int lcdterm_sync(struct lcdterm *lcd, struct lcdterm_writer *w, bool may_freeze)
{
	unsigned int state = TASK_KILLABLE | (may_freeze ? TASK_FREEZABLE : 0);
	unsigned long wanted;
	u64 light_request;
	int ret;

	ret = lcdterm_lock(lcd);
	if (ret)
		return ret;
	wanted = ++lcd->syncs_wanted;
	light_request = w->light_request;
	w->light_request = 0;
	/* With nothing of its own to show, it must not tear another's frame */
	lcd->hurried |= w->unsynced;
	w->unsynced = false;
	if (lcd->hurried || !lcd->changed_at)
		worker_schedule(lcd, &lcd->paint_work, 0);
	lcdterm_unlock(lcd, false);

	ret = wait_event_state(lcd->painted, (long)(READ_ONCE(lcd->syncs_done) - wanted) >= 0,
			       state);
	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	ret = lcd->error ?: light_request > lcd->light.served ? -EIO : 0;
	mutex_unlock(&lcd->lock);
	return ret;
}
