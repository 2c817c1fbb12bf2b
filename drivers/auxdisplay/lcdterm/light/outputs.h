/* SPDX-License-Identifier: GPL-2.0 */
/* All that lights one display */
#ifndef LCDTERM_OUTPUTS_H
#define LCDTERM_OUTPUTS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "lamp.h"

struct backlight_device;
struct device;
struct gpio_desc;
struct led_classdev;

/* The parts of a &struct lcdterm_light_state */
#define LCDTERM_LIGHT_SWITCH	BIT(0)
#define LCDTERM_LIGHT_PERCENT	BIT(1)
#define LCDTERM_LIGHT_COLOR	BIT(2)

/**
 * struct lcdterm_outputs - what a light is made of; any of it may be NULL
 * @pin: switches it
 * @lamp: a backpack's pin, or a chip
 * @device: switches and dims it, and has sysfs files of its own
 * @leds: its red, green and blue, which have such files too
 */
struct lcdterm_outputs {
	struct gpio_desc *pin;
	struct lcdterm_lamp *lamp;
	struct backlight_device *device;
	struct led_classdev *leds[LCDTERM_COLORS];
};

int lcdterm_outputs_probe(struct lcdterm_outputs *out, struct device *dev);
u32 lcdterm_outputs_caps(const struct lcdterm_outputs *out);
bool lcdterm_outputs_are_on_a_bus(const struct lcdterm_outputs *out);
void lcdterm_outputs_follow(const struct lcdterm_outputs *out, struct lcdterm_light_state *state,
			    u8 pending);
int lcdterm_outputs_apply(struct lcdterm_outputs *out, const struct lcdterm_light_state *state,
			  u8 parts, bool afresh);

#endif
