// SPDX-License-Identifier: GPL-2.0
/*
 * Links a display to the devices that it uses, so that the driver core unbinds it
 * before any of them. A device tree implies such links, but the core drops those to a
 * driver that comes late, and makes none with fw_devlink=off.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/driver.h>
#include <linux/property.h>

#include "probe.h"

#define SUPPLIER_PROBE_MS	5000
#define SUPPLIER_POLL_MS	20

/*
 * udev attaches a display as soon as its chip is announced, which is during the chip's
 * probe. A node's probe can be nested in that one, so it is deferred instead.
 */
static enum dl_dev_state supplier_await(struct device *dev, struct device *supplier)
{
	int polls = dev->of_node ? 0 : SUPPLIER_PROBE_MS / SUPPLIER_POLL_MS;

	while (READ_ONCE(supplier->links.status) == DL_DEV_PROBING && polls--)
		msleep(SUPPLIER_POLL_MS);
	return READ_ONCE(supplier->links.status);
}

/* Once this succeeds, an unbind of @supplier waits for our probe and then undoes it */
static int supplier_link(struct device *dev, struct device *supplier)
{
	enum dl_dev_state state = supplier_await(dev, supplier);
	struct device_link *link;

	/* There is no driver that could go */
	if (state == DL_DEV_NO_DRIVER)
		return 0;

	if (state == DL_DEV_DRIVER_BOUND) {
		/* The core warns of an autoremoved link that meets an unbind under way */
		link = device_link_add(dev, supplier,
				       dev->of_node ? DL_FLAG_AUTOPROBE_CONSUMER : 0);
		if (!link)
			return dev_err_probe(dev, -ENODEV, "cannot link to %s\n",
					     dev_name(supplier));
		if (READ_ONCE(link->status) == DL_STATE_CONSUMER_PROBE)
			return 0;
	}
	return dev_err_probe(dev, -EPROBE_DEFER, "%s is coming or going\n", dev_name(supplier));
}

/* To the chip of @line, which has just been claimed and may be NULL */
int lcdterm_link_line(struct device *dev, struct gpio_desc *line)
{
	/* Its successors are in no kernel before 6.7 */
	struct gpio_chip *chip = gpiod_to_chip(line);
	struct device *supplier = chip ? get_device(chip->parent) : NULL;
	int ret = supplier ? supplier_link(dev, supplier) : 0;

	put_device(supplier);
	if (!ret && line && !gpiod_to_chip(line))
		return dev_err_probe(dev, -EPROBE_DEFER, "a GPIO chip has gone\n");
	return ret;
}

/* An LED or a regulator is often a child of the node that has the driver. Puts @node. */
static struct device *supplier_of_node(struct fwnode_handle *node)
{
	for (; node; node = fwnode_get_next_parent(node)) {
		struct device *supplier = get_device(READ_ONCE(node->dev));

		if (supplier && supplier->bus) {
			fwnode_handle_put(node);
			return supplier;
		}
		put_device(supplier);
	}
	return NULL;
}

/* To the device behind each node that @property names, once those have been claimed */
int lcdterm_link_property(struct device *dev, const char *property)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret; i++) {
		struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), property, i);
		struct device *supplier;

		if (IS_ERR(node))
			break;
		supplier = supplier_of_node(node);
		if (supplier)
			ret = supplier_link(dev, supplier);
		put_device(supplier);
	}
	return ret;
}
