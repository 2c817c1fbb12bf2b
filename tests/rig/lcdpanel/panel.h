/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDPANEL_PANEL_H
#define LCDPANEL_PANEL_H

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/spinlock.h>

#include "model.h"

#define PANEL_MAX_STEPS		65536
#define PANEL_MAX_IN_FLIGHT	64

/* A GPIO write, and when it reaches the pins */
struct panel_write {
	u64 time;
	u16 mask;
	u16 levels;
	u16 to_output;
	u16 to_input;
};

/**
 * struct panel - a simulated module and its wiring
 * @dev: the platform device
 * @lock: guards @model, the lines and the writes in flight
 * @model: the module
 * @access_us: how long one access to the pins sleeps, or 0
 * @levels: the output latches of the GPIO chips
 * @outputs: their lines that are outputs
 * @in_flight: writes that have yet to arrive, the earliest first
 * @in_flight_count: how many there are
 * @samples: the samples of the last waveform
 * @sample_count: how many there are
 */
struct panel {
	struct device *dev;
	spinlock_t lock;	/* see above */
	struct model *model;
	u32 access_us;
	u16 levels;
	u16 outputs;
	struct panel_write in_flight[PANEL_MAX_IN_FLIGHT];
	unsigned int in_flight_count;
	u8 *samples;
	size_t sample_count;
};

void panel_wait_for_access(const struct panel *panel);
void panel_catch_up(struct panel *panel);
int panel_add_gpio_chip(struct panel *panel, struct device_node *np);
int panel_add_expander(struct panel *panel, struct device_node *np);
int panel_add_pwm(struct panel *panel);
int panel_add_files(struct panel *panel, struct dentry *root);
void panel_add_overlay_files(struct dentry *root);

#endif
