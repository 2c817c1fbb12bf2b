/* SPDX-License-Identifier: GPL-2.0 */
/* The backlight: a pin, a backlight device, both or neither */
#ifndef LCDTERM_LIGHT_H
#define LCDTERM_LIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;
struct gpio_desc;

/**
 * struct lcdterm_light - a display's backlight
 * @pin: switches it, or NULL
 * @device: switches and dims it, or NULL
 * @lit: what we last switched it to
 */
struct lcdterm_light {
	struct gpio_desc *pin;
	struct backlight_device *device;
	bool lit;
};

static inline bool lcdterm_light_exists(const struct lcdterm_light *light)
{
	return light->pin || light->device;
}

int lcdterm_light_probe(struct lcdterm_light *light, struct device *dev, struct gpio_desc *pin);
int lcdterm_light_switch(struct lcdterm_light *light, bool on, bool insist);
int lcdterm_light_get_percent(const struct lcdterm_light *light, u32 *percent);
int lcdterm_light_set_percent(struct lcdterm_light *light, u32 percent);

#endif
