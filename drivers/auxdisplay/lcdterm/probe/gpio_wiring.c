// SPDX-License-Identifier: GPL-2.0
/* Claims the GPIO lines that a panel is wired to */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/property.h>

#include "../bus/gpio.h"
#include "probe.h"

/* Returns how many lines the property has, or -EINVAL if that is not @one or @other */
static int pins_count(struct device *dev, const char *name, int one, int other, const char *allowed)
{
	int count = max(gpiod_count(dev, name), 0);

	if (count != one && count != other)
		return dev_err_probe(dev, -EINVAL, "%s-gpios has %d lines; it must have %s\n",
				     name, count, allowed);
	return count;
}

static int pins_count_all(struct lcdterm_gpio_wiring *wiring, struct device *dev)
{
	int ret;

	ret = pins_count(dev, "data", 4, 8, "4 (DB4-DB7) or 8 (DB0-DB7)");
	if (ret < 0)
		return ret;
	wiring->width = ret;

	ret = pins_count(dev, "enable", 1, 2, "1, or 2 for a panel with two controllers");
	if (ret < 0)
		return ret;
	wiring->enables = ret;

	ret = pins_count(dev, "rs", 1, 1, "1");
	if (ret < 0)
		return ret;

	wiring->readable = device_property_read_bool(dev, "hit,read-enable");
	ret = wiring->readable ? pins_count(dev, "rw", 1, 1, "1 with hit,read-enable") :
				 pins_count(dev, "rw", 0, 1, "0 or 1");
	return min(ret, 0);
}

/* How many pins the chip of @node has, if it is @enable, the chip of E; or else 0 */
static unsigned int pins_on_chip(struct device *dev, const struct gpio_chip *enable,
				 const struct fwnode_handle *node)
{
	struct fwnode_handle *its_node = fwnode_find_reference(dev_fwnode(dev), "enable-gpios", 0);

	if (!IS_ERR(its_node))
		fwnode_handle_put(its_node);
	return enable && its_node == node ? enable->ngpio : 0;
}

/* gpiolib takes a pin that a chip lacks for one whose chip has yet to come */
static int pins_refuse(struct device *dev, int error, const char *name, unsigned int index,
		       const struct gpio_chip *enable)
{
	struct fwnode_reference_args pin = {};
	unsigned int pins;
	char property[16];

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (!dev->of_node)
		return dev_err_probe(dev, error, "%s: cannot get the line\n", property);
	if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0, index,
					       &pin))
		return dev_err_probe(dev, error, "%s is malformed\n", property);

	pins = pins_on_chip(dev, enable, pin.fwnode);
	if (pins && pin.args[0] >= pins)
		error = dev_err_probe(dev, -EINVAL, "%s names pin %llu; it must be 0 to %u\n",
				      property, pin.args[0], pins - 1);
	else
		dev_err_probe(dev, error, "%s: cannot get pin %llu of %pfwP%s\n", property,
			      pin.args[0], pin.fwnode, error != -EPROBE_DEFER ? "" :
			      "; the chip is absent, or has fewer pins");
	fwnode_handle_put(pin.fwnode);
	return error;
}

static int pins_get(struct lcdterm_gpio_wiring *wiring, struct device *dev, const char *name,
		    unsigned int index, unsigned int line)
{
	struct gpio_desc *got = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);
	int ret;

	if (IS_ERR(got))
		return pins_refuse(dev, PTR_ERR(got), name, index, wiring->chips[wiring->width]);
	ret = lcdterm_link_line(dev, got);
	if (ret)
		return ret;

	wiring->lines[line] = got;
	wiring->chips[line] = gpiod_to_chip(got);
	lcdterm_gpio_settle(got);
	return 0;
}

/* E first and the data last: expanders power up all high, with the panel driving */
static int pins_get_all(struct lcdterm_gpio_wiring *wiring, struct device *dev)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < wiring->enables && !ret; i++)
		ret = pins_get(wiring, dev, "enable", i, wiring->width + i);
	if (!ret && gpiod_count(dev, "rw") > 0)
		ret = pins_get(wiring, dev, "rw", 0, LCDTERM_GPIO_RW);
	if (!ret)
		ret = pins_get(wiring, dev, "rs", 0, LCDTERM_GPIO_RS);
	for (i = 0; i < wiring->width && !ret; i++)
		ret = pins_get(wiring, dev, "data", i, i);
	return ret;
}

int lcdterm_gpio_probe(struct device *dev, const struct lcdterm_variant *variant)
{
	struct lcdterm_gpio_wiring wiring = {};
	struct lcdterm_bus *bus;
	int ret;

	ret = pins_count_all(&wiring, dev) ?: pins_get_all(&wiring, dev) ?:
	      lcdterm_claim_suppliers(dev);
	if (ret)
		return ret;

	bus = devm_lcdterm_gpio_bus(dev, &wiring);
	if (IS_ERR(bus))
		return PTR_ERR(bus);
	return lcdterm_probe(dev, bus, NULL, variant);
}
