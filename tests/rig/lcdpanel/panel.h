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

#define EXPANDER_REGISTERS	11

enum expander_kind { EXPANDER_PCF8574, EXPANDER_MCP23008, EXPANDER_MCP23017 };

/**
 * struct expander - a chip between an I2C bus and the module
 * @model: the module
 * @kind: an enum expander_kind
 * @pin: by bit of the port: the enum model_pin mask that it is wired to
 * @reg: the registers, with port B in the upper halves
 * @pointer: the address of the next register
 * @power_cuts: the model's count when the chip was last reset
 */
struct expander {
	struct model *model;
	u32 kind;
	u32 pin[16];
	u16 reg[EXPANDER_REGISTERS];
	u8 pointer;
	u32 power_cuts;
};

/**
 * struct panel - a simulated module and its wiring
 * @dev: the platform device
 * @lock: guards @model, the lines and the writes in flight
 * @model: the module
 * @expander: the chip in front of it, or NULL
 * @access_us: how long one access to a GPIO chip sleeps, or 0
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
	struct expander *expander;
	u32 access_us;
	u16 levels;
	u16 outputs;
	struct panel_write in_flight[PANEL_MAX_IN_FLIGHT];
	unsigned int in_flight_count;
	u8 *samples;
	size_t sample_count;
};

void expander_reset(struct expander *chip, u64 now);
bool expander_follow_supply(struct expander *chip, u64 now);
void expander_write(struct expander *chip, u64 now, unsigned int index, u8 value);
u8 expander_read(struct expander *chip, u64 now);

void panel_catch_up(struct panel *panel);
int panel_add_gpio_chip(struct panel *panel, struct device_node *np);
int panel_add_adapter(struct panel *panel, struct device_node *np);
int panel_add_pwm(struct panel *panel);
int panel_add_files(struct panel *panel, struct dentry *root);
void panel_add_overlay_files(struct dentry *root);

#endif
