// SPDX-License-Identifier: GPL-2.0
/* Reads how a panel and its light are wired to an I2C backpack */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "../bus/backpack.h"
#include "../panel/kinds.h"
#include "backpack_wiring.h"
#include "probe.h"

#define BACKPACK_MAX_DEPTH	4

/**
 * struct backpack_lamp - a light on one of the chip's pins
 * @lamp: what the display sees
 * @expander: the chip
 * @active_low: it is lit while the pin is low
 */
struct backpack_lamp {
	struct lcdterm_lamp lamp;
	struct lcdterm_expander *expander;
	bool active_low;
};

/* Reads @least to @most pin numbers as @masks, and adds them to those @taken */
static int backpack_read_pins(struct device *dev, const char *name, int least, int most,
			      u8 *masks, u8 *taken)
{
	int i, count = max(device_property_count_u32(dev, name), 0);
	u32 pins[LCDTERM_BACKPACK_WIDTH];

	if (count < least || count > most)
		return dev_err_probe(dev, -EINVAL, "%s has %d pins; it must have at %s %d\n", name,
				     count, count < least ? "least" : "most",
				     clamp(count, least, most));

	device_property_read_u32_array(dev, name, pins, count);
	for (i = 0; i < count; i++) {
		if (pins[i] >= LCDTERM_EXPANDER_BITS)
			return dev_err_probe(dev, -EINVAL, "%s names pin %u; it must be 0 to %d\n",
					     name, pins[i], LCDTERM_EXPANDER_BITS - 1);
		masks[i] = BIT(pins[i]);
		if (*taken & masks[i])
			return dev_err_probe(dev, -EINVAL,
					     "%s names pin %u, which has another use\n",
					     name, pins[i]);
		*taken |= masks[i];
	}
	return 0;
}

static int backpack_read_wiring(struct device *dev, struct lcdterm_backpack_wiring *wiring,
				bool readable, u8 *taken)
{
	return backpack_read_pins(dev, "lcdterm,data-pins", LCDTERM_BACKPACK_WIDTH,
				  LCDTERM_BACKPACK_WIDTH, wiring->data, taken) ?:
	       backpack_read_pins(dev, "lcdterm,rs-pin", 1, 1, &wiring->rs, taken) ?:
	       backpack_read_pins(dev, "lcdterm,rw-pin", readable, 1, &wiring->rw, taken) ?:
	       backpack_read_pins(dev, "lcdterm,enable-pins", 1, LCDTERM_BUS_MAX_ENABLES,
				  wiring->enables, taken);
}

/* Not through gpiolib, which hides a failed write in older kernels */
static int backpack_lamp_set(struct lcdterm_lamp *lamp, const struct lcdterm_light_state *state,
			     bool afresh)
{
	struct backpack_lamp *l = container_of(lamp, struct backpack_lamp, lamp);
	u8 bit = l->expander->light_bit;
	bool high = state->on != l->active_low;

	return lcdterm_expander_configure(l->expander, bit, high ? bit : 0, 0);
}

/* Returns NULL if there is no such pin. The light comes on, as a pin of any other chip does. */
static struct lcdterm_lamp *backpack_get_lamp(struct device *dev, struct lcdterm_expander *x)
{
	struct backpack_lamp *l;

	if (!x->light_bit)
		return NULL;

	l = devm_kzalloc(dev, sizeof(*l), GFP_KERNEL);
	if (!l)
		return ERR_PTR(-ENOMEM);

	l->lamp = (struct lcdterm_lamp) { LCDTERM_CAP_BACKLIGHT, backpack_lamp_set };
	l->expander = x;
	l->active_low = device_property_read_bool(dev, "lcdterm,backlight-active-low");
	backpack_lamp_set(&l->lamp, &(struct lcdterm_light_state) { .on = true }, true);
	return &l->lamp;
}

/* Whether the node that @property names is the backpack's, or in turn needs that one */
static bool backpack_is_needed_by(struct device *dev, const struct fwnode_handle *node,
				  const char *property, unsigned int depth)
{
	static const char * const needs[] = {
		"gpio", "gpios", "enable-gpios", "pwms", "power-supply", "vin-supply",
	};
	struct fwnode_handle *named = fwnode_find_reference(node, property, 0);
	unsigned int i;
	bool needed;

	if (IS_ERR(named))
		return false;

	needed = named == dev_fwnode(dev);
	for (i = 0; i < ARRAY_SIZE(needs) && !needed && depth; i++)
		needed = backpack_is_needed_by(dev, named, needs[i], depth - 1);
	fwnode_handle_put(named);
	return needed;
}

/* The spare pins exist only once the probe has succeeded, so it would be deferred for ever */
static int backpack_refuse_circle(struct device *dev, const char *property)
{
	if (!backpack_is_needed_by(dev, dev_fwnode(dev), property, BACKPACK_MAX_DEPTH))
		return 0;
	return dev_err_probe(dev, -EINVAL,
			     "%s hangs on a pin of this backpack; use another chip's pin, or lcdterm,backlight-pin for a light\n",
			     property);
}

int lcdterm_backpack_probe(struct i2c_client *client, enum lcdterm_expander_type type)
{
	struct device *dev = &client->dev;
	bool readable = device_property_read_bool(dev, "hit,read-enable");
	bool oled = device_property_read_bool(dev, "winstar,oled");
	struct lcdterm_variant variant = { oled ? &lcdterm_ws0010 : &lcdterm_ks0066 };
	struct lcdterm_backpack_wiring wiring = {};
	struct lcdterm_expander *x;
	struct lcdterm_lamp *lamp;
	u8 taken = 0, light = 0;
	struct lcdterm_bus *bus;
	int ret;

	ret = backpack_read_wiring(dev, &wiring, readable, &taken) ?:
	      backpack_read_pins(dev, "lcdterm,backlight-pin", 0, 1, &light, &taken) ?:
	      backpack_refuse_circle(dev, "vdd-supply") ?:
	      backpack_refuse_circle(dev, "backlight") ?:
	      backpack_refuse_circle(dev, "backlight-gpios") ?:
	      lcdterm_claim_suppliers(dev);
	if (ret)
		return ret;

	x = devm_lcdterm_expander(client, type, taken & ~light, light);
	if (IS_ERR(x))
		return PTR_ERR(x);

	if (readable && !lcdterm_expander_can_read(x)) {
		dev_warn(dev, "the I2C adapter cannot read; ignoring hit,read-enable\n");
		readable = false;
	}

	bus = devm_lcdterm_backpack_bus(x, &wiring, readable);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	lamp = backpack_get_lamp(dev, x);
	if (IS_ERR(lamp))
		return PTR_ERR(lamp);

	return lcdterm_probe(dev, bus, lamp, &variant);
}
