/* SPDX-License-Identifier: GPL-2.0 */
/* Adds and deletes I2C clients on an adapter that may go at any moment */
#ifndef LCDTERM_ADAPTER_H
#define LCDTERM_ADAPTER_H

#include <linux/err.h>

struct device;
struct i2c_adapter;
struct lcdterm_description;

/**
 * struct lcdterm_hold - keeps an I2C bus from going
 * @adapter: the bus, or NULL if none is held
 * @host: the device whose unbind would delete it, which we have locked; or NULL
 */
struct lcdterm_hold {
	struct i2c_adapter *adapter;
	struct device *host;
};

#if IS_ENABLED(CONFIG_I2C)
int lcdterm_adapter_hold(struct lcdterm_hold *hold, int bus);
void lcdterm_adapter_release(struct lcdterm_hold *hold);
struct device *lcdterm_adapter_add(struct lcdterm_hold *hold, const struct lcdterm_description *d);
void lcdterm_adapter_remove(struct device *dev);
#else
static inline struct device *lcdterm_adapter_add(struct lcdterm_hold *hold,
						 const struct lcdterm_description *d)
{
	return ERR_PTR(-ENOENT);
}

static inline int lcdterm_adapter_hold(struct lcdterm_hold *hold, int bus) { return -ENOENT; }
static inline void lcdterm_adapter_release(struct lcdterm_hold *hold) { }
static inline void lcdterm_adapter_remove(struct device *dev) { }
#endif

#endif
