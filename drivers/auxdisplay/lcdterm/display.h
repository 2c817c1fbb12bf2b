/* SPDX-License-Identifier: GPL-2.0 */
/* A display: the screen that writers edit, and the worker that paints it */
#ifndef LCDTERM_DISPLAY_H
#define LCDTERM_DISPLAY_H

#include <linux/err.h>
#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "config.h"
#include "light/light.h"
#include "panel/panel.h"
#include "retry.h"
#include "stack.h"
#include "terminal/charlcd.h"
#include "terminal/vt.h"

struct dentry;
struct regulator;

enum lcdterm_poweroff {
	LCDTERM_POWEROFF_KEEP,
	LCDTERM_POWEROFF_BLANK,
	LCDTERM_POWEROFF_MESSAGE,
	LCDTERM_POWEROFF_ANNOUNCE,
};

/**
 * struct lcdterm_glass_state - what someone in front of a display sees
 * @cells: its characters and its cursor
 * @light: its light
 * @fault: the panel is out of reach, and may differ from @cells
 */
struct lcdterm_glass_state {
	struct lcdterm_glass_cells cells;
	struct lcdterm_light_state light;
	bool fault;
};

/**
 * struct lcdterm - one display
 * @ref: held by the bound device and by each open file
 * @id: the N of /dev/lcdN
 * @name: "lcdN"
 * @misc: /dev/lcdN
 * @debugfs: its counters
 * @config: its properties; constant after probe
 * @vdd: its supply, or NULL
 * @vdd_enabled: we hold @vdd on
 * @lock: guards the members from @stack to @glass_serial, and the queueing of work. It is
 *	never held across a transfer or a fault on a user's memory.
 * @stack: what should show
 * @pace: how fast its fields scroll
 * @light: its light. Only the worker sets the outputs.
 * @contrast: what that should be, if it can be set
 * @charlcd: the state of the /dev/lcd dialect
 * @poweroff: what to show at power-off
 * @poweroff_message: the text for that, or NULL
 * @restart_message: the text for a restart, or NULL
 * @repair_interval_ms: time between repairs, or 0 for none
 * @repair_began: the start of that interval, by lcdterm_now()
 * @changed_at: the time of the first change that no paint has taken, or 0
 * @hurried: a writer is waiting for its own changes, so the next paint waits for no more
 * @init_wanted: the next paint starts with the controller's init
 * @repair_wanted: a piece of a repair follows the next paint
 * @in_repair: a repair has pieces left
 * @running: work may be queued
 * @gone: the device is unbound or shut down, and files may only be closed
 * @syncs_wanted: counts calls of lcdterm_sync()
 * @syncs_done: what @syncs_wanted was when the last finished paint began
 * @error: why that paint did not reach the panel, or 0
 * @glass: what the last paint left to be seen
 * @glass_serial: changes with @glass, and is never 0 after the first paint
 * @glass_changed: woken when it does, and when the display is gone
 * @painted: woken after each paint, the last one included
 * @paint_work: the only user of the members below, and so of the bus
 * @repair_work: asks @paint_work for a piece of a repair
 * @wake_work: runs @paint_work for a retry, a step of a field, or the light's end
 * @panel_retry: how the panel's last update went
 * @light_retry: likewise the light's
 * @scroll_due: when a field next moves
 * @snapshot: the screen being painted, with its fields scrolled
 * @panel: the controllers
 */
struct lcdterm {
	struct kref ref;
	u32 id;
	char name[16];
	struct miscdevice misc;
	struct dentry *debugfs;
	struct lcdterm_config config;
	struct regulator *vdd;
	bool vdd_enabled;

	struct mutex lock;	/* see above */
	struct lcdterm_stack stack;
	struct lcdterm_pace pace;
	struct lcdterm_light light;
	u8 contrast;
	struct lcdterm_charlcd charlcd;
	enum lcdterm_poweroff poweroff;
	char *poweroff_message;
	char *restart_message;
	unsigned int repair_interval_ms;
	u64 repair_began;
	u64 changed_at;
	bool hurried;
	bool init_wanted;
	bool repair_wanted;
	bool in_repair;
	bool running;
	bool gone;
	unsigned long syncs_wanted;
	unsigned long syncs_done;
	int error;
	struct lcdterm_glass_state glass;
	unsigned long glass_serial;
	wait_queue_head_t glass_changed;
	wait_queue_head_t painted;

	struct delayed_work paint_work;
	struct delayed_work repair_work;
	struct delayed_work wake_work;
	struct lcdterm_retry panel_retry;
	struct lcdterm_retry light_retry;
	u64 scroll_due;
	struct lcdterm_screen snapshot;
	struct lcdterm_panel panel;
};

/**
 * struct lcdterm_writer - one source of bytes; guarded by the display's lock
 * @charlcd: it speaks the dialect of /dev/lcd, which uses only the parser of @vt
 * @vt: what it is in the middle of
 * @popup: its own screen, or NULL
 * @unsynced: it has changed something since it last synced
 * @light_request: the number of its last request of the light since then, or 0
 */
struct lcdterm_writer {
	bool charlcd;
	struct lcdterm_vt vt;
	struct lcdterm_sheet *popup;
	bool unsynced;
	u64 light_request;
};

/* In ms. It runs on through a suspend, as the time of a light does. */
static inline u64 lcdterm_now(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

/* The LCDTERM_CAP_* flags that no mode changes */
static inline u32 lcdterm_fixed_caps(const struct lcdterm *lcd)
{
	return lcd->light.caps | lcd->config.layout.controller->caps;
}

/* display.c */
struct lcdterm *devm_lcdterm_alloc(struct device *dev);
void lcdterm_put(struct lcdterm *lcd);

/* paint.c */
void lcdterm_paint(struct lcdterm *lcd, bool repair_starts);
bool lcdterm_paint_repair(struct lcdterm *lcd);
u64 lcdterm_paint_due(const struct lcdterm *lcd);
void lcdterm_glass_update_light(struct lcdterm *lcd);

/* worker.c */
void lcdterm_worker_init(struct lcdterm *lcd);
void lcdterm_worker_start(struct lcdterm *lcd);
void lcdterm_worker_stop(struct lcdterm *lcd);
void lcdterm_set_repair_interval(struct lcdterm *lcd, unsigned int ms);
int lcdterm_lock(struct lcdterm *lcd);
void lcdterm_unlock(struct lcdterm *lcd, bool changed);
int lcdterm_sync(struct lcdterm *lcd, struct lcdterm_writer *w, bool may_freeze);

/* writer.c */
struct lcdterm_screen *lcdterm_writer_screen(struct lcdterm *lcd, struct lcdterm_writer *w);
int lcdterm_writer_write(struct lcdterm *lcd, struct lcdterm_writer *w, const u8 *bytes,
			 size_t count);
bool lcdterm_writer_close(struct lcdterm *lcd, struct lcdterm_writer *w);
void lcdterm_writer_show(struct lcdterm *lcd, const char *text);

#endif
