// SPDX-License-Identifier: GPL-2.0
/* A display with no hardware. All above the bus is real, so its glass can be read. */

#include <linux/device.h>
#include <linux/property.h>

#include "../panel/kinds.h"
#include "probe.h"

static bool virtual_recover(struct lcdterm_bus *bus)
{
	return false;
}

static void virtual_write(struct lcdterm_bus *bus, unsigned int enable, bool rs, u8 value,
			  bool once)
{
}

static void virtual_finish(struct lcdterm_bus *bus)
{
}

static const struct lcdterm_bus_ops virtual_bus_ops = {
	.recover = virtual_recover,
	.write = virtual_write,
	.finish = virtual_finish,
};

static int virtual_lamp_set(struct lcdterm_lamp *lamp, const struct lcdterm_light_state *state,
			    bool afresh)
{
	return 0;
}

static struct lcdterm_lamp virtual_lamp = {
	.caps = LCDTERM_CAP_BACKLIGHT | LCDTERM_CAP_BRIGHTNESS | LCDTERM_CAP_COLOR,
	.set = virtual_lamp_set,
};

int lcdterm_virtual_probe(struct device *dev)
{
	static const struct lcdterm_variant variant = { &lcdterm_ks0066 };
	struct lcdterm_bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	u32 cols = 0, rows = 0;

	if (!bus)
		return -ENOMEM;

	/* As many controllers as a real panel of that size has */
	device_property_read_u32(dev, "display-width-chars", &cols);
	device_property_read_u32(dev, "display-height-chars", &rows);
	bus->enables = lcdterm_config_chips(cols, rows);
	bus->ops = &virtual_bus_ops;
	bus->width = 8;
	return lcdterm_claim_suppliers(dev) ?: lcdterm_probe(dev, bus, &virtual_lamp, &variant);
}
