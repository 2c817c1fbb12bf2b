// SPDX-License-Identifier: GPL-2.0
/* A display's memory, which its device and each of its open files hold */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/slab.h>

#include "display.h"

static void display_free(struct kref *ref)
{
	struct lcdterm *lcd = container_of(ref, struct lcdterm, ref);

	mutex_destroy(&lcd->lock);
	kfree(lcd->poweroff_message);
	kfree(lcd->restart_message);
	kfree(lcd);
}

void lcdterm_put(struct lcdterm *lcd)
{
	kref_put(&lcd->ref, display_free);
}

static void display_release(void *lcd)
{
	lcdterm_put(lcd);
}

/* Not devm memory: open files outlive the binding */
struct lcdterm *devm_lcdterm_alloc(struct device *dev)
{
	struct lcdterm *lcd;
	int ret;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);
	kref_init(&lcd->ref);
	lcdterm_worker_init(lcd);

	ret = devm_add_action_or_reset(dev, display_release, lcd);
	return ret ? ERR_PTR(ret) : lcd;
}
