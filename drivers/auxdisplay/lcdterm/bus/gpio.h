/* SPDX-License-Identifier: GPL-2.0 */
/* The bus on GPIO lines */
#ifndef LCDTERM_GPIO_H
#define LCDTERM_GPIO_H

#include <linux/types.h>

#include "bus.h"

struct device;
struct gpio_desc;

#define LCDTERM_GPIO_MAX_LINES	(8 + LCDTERM_BUS_MAX_ENABLES)

/**
 * struct lcdterm_gpio_wiring - a panel's lines, all outputs and low
 * @width: data lines
 * @enables: enable lines
 * @readable: the panel may drive the data lines
 * @lines: the data lines, then the enable lines
 * @rs: RS
 * @rw: R/W, or NULL if it is not wired
 */
struct lcdterm_gpio_wiring {
	unsigned int width;
	unsigned int enables;
	bool readable;
	struct gpio_desc *lines[LCDTERM_GPIO_MAX_LINES];
	struct gpio_desc *rs;
	struct gpio_desc *rw;
};

void lcdterm_gpio_settle(struct gpio_desc *line);
struct lcdterm_bus *devm_lcdterm_gpio_bus(struct device *dev,
					  const struct lcdterm_gpio_wiring *wiring);

#endif
