/* SPDX-License-Identifier: GPL-2.0 */
/* Makes a display from a device-tree node or a line of properties */
#ifndef LCDTERM_PROBE_H
#define LCDTERM_PROBE_H

#include <linux/mod_devicetable.h>

#include "../display.h"

struct gpio_desc;

/**
 * struct lcdterm_variant - what a compatible string says
 * @controller: the kind of controller
 * @mainline: the node was written for mainline's driver, and keeps that one's defaults
 */
struct lcdterm_variant {
	const struct lcdterm_controller *controller;
	bool mainline;
};

/* core.c */
extern const struct dev_pm_ops lcdterm_pm_ops;
const void *lcdterm_match(struct device *dev, const struct of_device_id *ids);
int lcdterm_claim_suppliers(struct device *dev);
int lcdterm_probe(struct device *dev, struct lcdterm_bus *bus, struct lcdterm_lamp *lamp,
		  const struct lcdterm_variant *variant);
void lcdterm_shutdown(struct device *dev);

/* suppliers.c */
int lcdterm_link_line(struct device *dev, struct gpio_desc *line);
int lcdterm_link_property(struct device *dev, const char *property);

/* i2c.c */
#if IS_ENABLED(CONFIG_I2C)
int lcdterm_i2c_init(void);
void lcdterm_i2c_exit(void);
#else
static inline int lcdterm_i2c_init(void) { return 0; }
static inline void lcdterm_i2c_exit(void) { }
#endif

/* gpio_wiring.c */
int lcdterm_gpio_probe(struct device *dev, const struct lcdterm_variant *variant);

/* virtual.c */
int lcdterm_virtual_probe(struct device *dev);

/* attach.c */
extern const struct attribute_group *lcdterm_attach_groups[];
void lcdterm_attach_exit(void);

/* notices.c */
void lcdterm_greet(struct lcdterm *lcd);
void lcdterm_farewell(struct lcdterm *lcd);

/* properties.c */
unsigned int lcdterm_config_chips(u32 cols, u32 rows);
int lcdterm_config_read(struct lcdterm_config *config, struct device *dev,
			const struct lcdterm_bus *bus, const struct lcdterm_variant *variant);

#endif
