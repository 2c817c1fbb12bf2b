// SPDX-License-Identifier: GPL-2.0
/*
 * Displays that root makes at run time, where no firmware describes them. A line
 * of properties becomes a device with a software node, and the usual probe follows.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/machine.h>
#include <linux/idr.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "description.h"
#include "probe.h"

/**
 * struct attachment - one such display
 * @link: in attach_list
 * @description: what was asked for
 * @id: of its platform device, or negative for an I2C client
 * @dev: its device, which we hold a reference to
 * @host: likewise the device that provides its I2C bus, or NULL
 * @name: that device's name, by which gpiolib finds its lines
 */
struct attachment {
	struct list_head link;
	struct lcdterm_description *description;
	int id;
	struct device *dev;
	struct device *host;
	char name[24];
};

static LIST_HEAD(attach_list);
static DEFINE_MUTEX(attach_lock);
static DEFINE_IDA(attach_ids);

/*
 * An adapter that goes deletes its clients, and the I2C core has no lock against our
 * adding or deleting one meanwhile. But it goes in its host's unbind, which takes this.
 */
static void attach_lock_host(struct attachment *a)
{
	if (a->host)
		device_lock(a->host);
}

static void attach_unlock_host(struct attachment *a)
{
	if (a->host)
		device_unlock(a->host);
}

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

static int attach_add_device(struct attachment *a)
{
	struct lcdterm_description *d = a->description;
	struct device *dev;

	if (d->bus >= 0) {
		snprintf(a->name, sizeof(a->name), "%d-%04x", d->bus, d->address);
		a->host = lcdterm_i2c_get_host(d->bus);
	} else {
		a->id = ida_alloc(&attach_ids, GFP_KERNEL);
		if (a->id < 0)
			return a->id;
		snprintf(a->name, sizeof(a->name), "lcdterm.%d", a->id);
	}

	d->gpios->dev_id = a->name;
	gpiod_add_lookup_table(d->gpios);

	attach_lock_host(a);
	dev = d->bus >= 0 ? lcdterm_i2c_add(d) : attach_add_platform_device(a);
	attach_unlock_host(a);
	if (IS_ERR(dev))
		return PTR_ERR(dev);
	a->dev = dev;
	return 0;
}

static void attach_remove_device(struct attachment *a)
{
	bool is_ours;

	attach_lock_host(a);
	device_lock(a->dev);
	is_ours = kill_device(a->dev);
	device_unlock(a->dev);

	if (is_ours && a->id >= 0)
		platform_device_unregister(to_platform_device(a->dev));
	else if (is_ours)
		lcdterm_i2c_remove(a->dev);
	attach_unlock_host(a);
}

static void attach_free(struct attachment *a)
{
	/* A host that has deleted it may wait for ever for /dev/i2c-N to be closed */
	if (a->dev && device_is_registered(a->dev))
		attach_remove_device(a);
	put_device(a->dev);
	if (a->description->gpios->dev_id)
		gpiod_remove_lookup_table(a->description->gpios);
	if (a->id >= 0)
		ida_free(&attach_ids, a->id);
	put_device(a->host);
	list_del(&a->link);
	lcdterm_description_free(a->description);
	kfree(a);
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

/* What is left of the displays whose adapter or GPIO chip has gone */
static void attach_sweep(void)
{
	struct attachment *a, *next;

	list_for_each_entry_safe(a, next, &attach_list, link)
		if (!attach_is_bound(a))
			attach_free(a);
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

	mutex_lock(&attach_lock);
	attach_sweep();
	list_add_tail(&a->link, &attach_list);
	ret = attach_add_device(a);
	/* The probe has logged why */
	if (!ret && !attach_is_bound(a))
		ret = -ENODEV;
	if (ret)
		attach_free(a);
	mutex_unlock(&attach_lock);
	return ret ?: count;
}
static DRIVER_ATTR_WO(new_device);

static int attach_is_node(struct device *child, void *name)
{
	return strstarts(name, "lcd") && sysfs_streq(dev_name(child), name);
}

static ssize_t delete_device_store(struct device_driver *driver, const char *buf, size_t count)
{
	struct attachment *a;
	int ret = -ENOENT;

	mutex_lock(&attach_lock);
	attach_sweep();
	list_for_each_entry(a, &attach_list, link) {
		if (device_for_each_child(a->dev, (void *)buf, attach_is_node)) {
			attach_free(a);
			ret = 0;
			break;
		}
	}
	mutex_unlock(&attach_lock);
	return ret ?: count;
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
	attach_sweep();
	ida_destroy(&attach_ids);
}
