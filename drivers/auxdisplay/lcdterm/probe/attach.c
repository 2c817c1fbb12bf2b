// SPDX-License-Identifier: GPL-2.0
/*
 * Displays that root makes at run time, where no firmware describes them. A line
 * of properties becomes a device with a software node, and the usual probe follows.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/machine.h>
#include <linux/idr.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "adapter.h"
#include "description.h"
#include "probe.h"

#define ATTACH_RETRY_MS	20

/**
 * struct attachment - one such display
 * @link: in attach_list
 * @description: what was asked for
 * @id: of its platform device, or negative for an I2C client
 * @dev: its device, which we hold a reference to
 * @name: that device's name, by which gpiolib finds its lines
 */
struct attachment {
	struct list_head link;
	struct lcdterm_description *description;
	int id;
	struct device *dev;
	char name[24];
};

static LIST_HEAD(attach_list);
static DEFINE_MUTEX(attach_lock);
static DEFINE_IDA(attach_ids);

static struct device *attach_add_platform_device(struct attachment *a)
{
	const struct lcdterm_description *d = a->description;
	struct platform_device_info info = {
		.name = "lcdterm",
		.id = a->id,
		.data = d->line,
		.size_data = strlen(d->line) + 1,
		.properties = d->properties,
	};
	struct platform_device *pdev = platform_device_register_full(&info);

	return IS_ERR(pdev) ? ERR_CAST(pdev) : get_device(&pdev->dev);
}

/* A display with no I2C bus has nothing to hold */
static int attach_hold_bus(struct attachment *a, struct lcdterm_hold *hold)
{
	*hold = (struct lcdterm_hold) {};
	return a->description->bus >= 0 ? lcdterm_adapter_hold(hold, a->description->bus) : 0;
}

static int attach_add_device(struct attachment *a, struct lcdterm_hold *hold)
{
	struct lcdterm_description *d = a->description;
	struct device *dev;

	if (d->bus >= 0) {
		snprintf(a->name, sizeof(a->name), "%d-%04x", d->bus, d->address);
	} else {
		a->id = ida_alloc(&attach_ids, GFP_KERNEL);
		if (a->id < 0)
			return a->id;
		snprintf(a->name, sizeof(a->name), "lcdterm.%d", a->id);
	}

	d->gpios->dev_id = a->name;
	gpiod_add_lookup_table(d->gpios);

	dev = d->bus >= 0 ? lcdterm_adapter_add(hold, d) : attach_add_platform_device(a);
	if (IS_ERR(dev))
		return PTR_ERR(dev);
	a->dev = dev;
	return 0;
}

/* With its bus held, unless that has deleted the device already */
static void attach_remove_device(struct attachment *a)
{
	if (a->dev && device_is_registered(a->dev)) {
		if (a->id >= 0)
			platform_device_unregister(to_platform_device(a->dev));
		else
			lcdterm_adapter_remove(a->dev);
	}
	put_device(a->dev);
	if (a->description->gpios->dev_id)
		gpiod_remove_lookup_table(a->description->gpios);
	if (a->id >= 0)
		ida_free(&attach_ids, a->id);
}

static void attach_free(struct attachment *a)
{
	lcdterm_description_free(a->description);
	kfree(a);
}

/* Fails with -EAGAIN while its bus is busy, or is going and has yet to delete it */
static int attach_destroy(struct attachment *a)
{
	struct lcdterm_hold hold = {};

	if (device_is_registered(a->dev) && attach_hold_bus(a, &hold))
		return -EAGAIN;

	attach_remove_device(a);
	lcdterm_adapter_release(&hold);
	list_del(&a->link);
	attach_free(a);
	return 0;
}

/* The lock waits for an unbind that has begun */
static bool attach_is_bound(struct attachment *a)
{
	bool bound;

	device_lock(a->dev);
	bound = a->dev->driver;
	device_unlock(a->dev);
	return bound;
}

/* What is left of the displays that were unbound, as when a device of theirs has gone */
static void attach_sweep(void)
{
	struct attachment *a, *next;

	list_for_each_entry_safe(a, next, &attach_list, link)
		if (!attach_is_bound(a))
			attach_destroy(a);
}

/* Waits for a bus without attach_lock, so that it holds up no other display */
static int attach_persist(int (*step)(void *data), void *data)
{
	int ret;

	do {
		mutex_lock(&attach_lock);
		ret = step(data);
		mutex_unlock(&attach_lock);
	} while (ret == -EAGAIN && !msleep_interruptible(ATTACH_RETRY_MS));

	return ret == -EAGAIN ? -ERESTARTSYS : ret;
}

static int attach_try_new(void *data)
{
	struct attachment *a = data;
	struct lcdterm_hold hold;
	int ret;

	attach_sweep();
	ret = attach_hold_bus(a, &hold);
	if (ret)
		return ret;

	ret = attach_add_device(a, &hold);
	/* The probe has logged why */
	if (!ret && !attach_is_bound(a))
		ret = -ENODEV;
	if (ret)
		attach_remove_device(a);
	else
		list_add_tail(&a->link, &attach_list);
	lcdterm_adapter_release(&hold);
	return ret;
}

static ssize_t new_device_store(struct device_driver *driver, const char *buf, size_t count)
{
	struct attachment *a = kzalloc(sizeof(*a), GFP_KERNEL);
	int ret;

	if (!a)
		return -ENOMEM;

	a->id = -1;
	a->description = lcdterm_description_parse(buf, count);
	if (IS_ERR(a->description)) {
		ret = PTR_ERR(a->description);
		kfree(a);
		return ret;
	}

	ret = attach_persist(attach_try_new, a);
	if (ret)
		attach_free(a);
	return ret ?: count;
}
static DRIVER_ATTR_WO(new_device);

static int attach_is_node(struct device *child, void *name)
{
	return strstarts(name, "lcd") && sysfs_streq(dev_name(child), name);
}

static int attach_try_delete(void *name)
{
	struct attachment *a;

	list_for_each_entry(a, &attach_list, link)
		if (device_for_each_child(a->dev, name, attach_is_node))
			return attach_destroy(a);
	return -ENOENT;
}

static ssize_t delete_device_store(struct device_driver *driver, const char *buf, size_t count)
{
	return attach_persist(attach_try_delete, (void *)buf) ?: count;
}
static DRIVER_ATTR_WO(delete_device);

static struct attribute *attach_attrs[] = {
	&driver_attr_new_device.attr,
	&driver_attr_delete_device.attr,
	NULL
};

static const struct attribute_group attach_group = {
	.attrs = attach_attrs,
};

const struct attribute_group *lcdterm_attach_groups[] = {
	&attach_group,
	NULL
};

/* After the drivers have gone, and so with nothing bound */
void lcdterm_attach_exit(void)
{
	for (attach_sweep(); !list_empty(&attach_list); attach_sweep())
		msleep(ATTACH_RETRY_MS);
	ida_destroy(&attach_ids);
}
