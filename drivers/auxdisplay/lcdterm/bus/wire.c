// SPDX-License-Identifier: GPL-2.0
/* What an I2C bus can carry, and how long that takes */

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "wire.h"

/* Sensors share the bus. This is 10 ms, less room for a clock that runs slow. */
#define WIRE_MESSAGE_NS		4000000

/* Ending a message and sleeping costs about this much, and on USB two frames or more */
#define WIRE_PAUSE_NS		200000
#define WIRE_USB_PAUSE_NS	2000000

/* A Raspberry Pi 5's adapter runs about 9 % above its stated clock */
#define WIRE_HASTE_PERCENT	112

/**
 * struct wire_adapter - what an adapter on USB does not tell the I2C core
 * @name: how its name starts
 * @fastest_hz: the most that its clock can have been set to
 * @longest: the most bytes to give it in one message
 *
 * One that has no row gets a message for each transfer. That is right for a
 * CH341, which takes 26 bytes at most and returns before it has sent them.
 */
struct wire_adapter {
	const char *name;
	u32 fastest_hz;
	unsigned int longest;
};

static const struct wire_adapter wire_adapters[] = {
	/* It has no limit, but is slow enough that sensors would wait */
	{ "i2c-tiny-usb", I2C_MAX_FAST_MODE_PLUS_FREQ, 61 },
	{ "CP2112", I2C_MAX_FAST_MODE_FREQ, 61 },
	{ "FT260", I2C_MAX_FAST_MODE_PLUS_FREQ, 60 },
	/* It takes 60, but its driver cancels a write that has not ended after 2 ms */
	{ "MCP2221", I2C_MAX_FAST_MODE_FREQ, 34 },
};

static const struct wire_adapter *wire_find_adapter(const struct i2c_adapter *root)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(wire_adapters); i++)
		if (str_has_prefix(root->name, wire_adapters[i].name))
			return &wire_adapters[i];
	return NULL;
}

static u32 wire_byte_ns(u32 hz)
{
	return LCDTERM_WIRE_BITS_A_BYTE * (NSEC_PER_SEC / hz);
}

/* Behind a multiplexer, the clock and the hardware are those of the bus above */
static struct i2c_adapter *wire_root(struct i2c_adapter *adapter)
{
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	return adapter;
}

/* Returns 0 if no clock is stated, or none that can be believed */
static u32 wire_stated_hz(struct i2c_adapter *root)
{
	u32 hz = 0;

	device_property_read_u32(&root->dev, "clock-frequency", &hz);
	return hz < I2C_MAX_STANDARD_MODE_FREQ / 100 || hz > I2C_MAX_HIGH_SPEED_MODE_FREQ ? 0 : hz;
}

/* The most bytes that the adapter says it can write in one message; 1 if it has only SMBus */
static unsigned int wire_declared_longest(struct i2c_adapter *adapter)
{
	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return 1;
	if (adapter->quirks && adapter->quirks->max_write_len)
		return adapter->quirks->max_write_len;
	return UINT_MAX;
}

/* With no stated speed, waits assume the fastest bus and messages the slowest */
struct lcdterm_wire lcdterm_wire_of(struct i2c_adapter *adapter)
{
	struct i2c_adapter *root = wire_root(adapter);
	const struct wire_adapter *usb = wire_find_adapter(root);
	u32 hz = wire_stated_hz(root);
	u32 usual_ns = wire_byte_ns(hz ?: I2C_MAX_STANDARD_MODE_FREQ);
	struct lcdterm_wire wire;

	if (usb) {
		wire.byte_ns = wire_byte_ns(max(usb->fastest_hz, hz));
		wire.most_padding = WIRE_USB_PAUSE_NS / usual_ns;
		wire.capacity = usb->longest;
	} else {
		wire.byte_ns = wire_byte_ns(hz ?: I2C_MAX_FAST_MODE_PLUS_FREQ) * 100 /
			       WIRE_HASTE_PERCENT;
		wire.most_padding = WIRE_PAUSE_NS / usual_ns;
		wire.capacity = clamp_t(u32, WIRE_MESSAGE_NS / usual_ns, 1,
					LCDTERM_WIRE_MAX_MESSAGE);
	}
	wire.capacity = min(wire.capacity, wire_declared_longest(adapter));
	return wire;
}

int lcdterm_wire_send(struct i2c_client *client, const u8 *message, unsigned int count)
{
	int ret = i2c_master_send(client, message, count);

	if (ret < 0)
		return ret;
	return ret == count ? 0 : -EIO;
}
