// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C bus with an expander on it. A byte takes 9 bit times, and a message 11
 * more for its start, address and stop. The caller sleeps once for all of them,
 * as with a deep FIFO, and then each byte reaches the chip with its own time.
 */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/timekeeping.h>

#include "panel.h"

#define BYTE_BITS	9
#define OPENING_BITS	10
#define STOP_BITS	1

struct adapter {
	struct i2c_adapter i2c;
	struct i2c_adapter_quirks quirks;
	struct panel *panel;
	u32 hz;
	u32 address;
};

static u64 adapter_ns(const struct adapter *adapter, unsigned int bits)
{
	return (u64)bits * NSEC_PER_SEC / adapter->hz;
}

static int adapter_deliver(struct adapter *adapter, struct i2c_msg *msg, u64 start)
{
	struct expander *chip = adapter->panel->expander;
	struct model *model = adapter->panel->model;
	bool read = msg->flags & I2C_M_RD;
	unsigned int i;

	expander_follow_supply(chip, start);
	model->state.counters.stray_messages += msg->addr != adapter->address;
	if (msg->addr != adapter->address || model->expander_unplugged)
		return -ENXIO;

	for (i = 0; i < msg->len; i++) {
		/* A read samples the port before its byte, and a write sets it after */
		u64 now = start + adapter_ns(adapter, OPENING_BITS + BYTE_BITS * (i + !read));

		model->state.counters.accesses++;
		if (now < model->i2c_down_until || expander_follow_supply(chip, now))
			return -EREMOTEIO;
		if (read)
			msg->buf[i] = expander_read(chip, now);
		else
			expander_write(chip, now, i, msg->buf[i]);
	}
	model->state.counters.write_messages += !read;
	return 0;
}

static int adapter_transfer(struct i2c_adapter *i2c, struct i2c_msg *msgs, int count)
{
	struct adapter *adapter = container_of(i2c, struct adapter, i2c);
	struct model_counters *counters = &adapter->panel->model->state.counters;
	u64 held = 0;
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++) {
		u64 ns = adapter_ns(adapter, OPENING_BITS + BYTE_BITS * msgs[i].len + STOP_BITS);
		unsigned long us = DIV_ROUND_UP(ns, NSEC_PER_USEC);
		u64 start = ktime_get_ns();

		/* No slack, so that the benchmark repeats */
		usleep_range_state(us, us, TASK_UNINTERRUPTIBLE);
		held += ns;

		spin_lock(&adapter->panel->lock);
		ret = adapter_deliver(adapter, &msgs[i], start);
		counters->wire_ns += ns;
		counters->longest_hold_ns = max(counters->longest_hold_ns, held);
		spin_unlock(&adapter->panel->lock);
	}
	return ret ?: count;
}

static u32 adapter_functionality(struct i2c_adapter *i2c)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm adapter_algorithm = {
	.master_xfer = adapter_transfer,
	.functionality = adapter_functionality,
};

static int adapter_smbus_transfer(struct i2c_adapter *i2c, u16 address, unsigned short flags,
				  char direction, u8 command, int size, union i2c_smbus_data *data)
{
	u8 bytes[2] = { command };
	struct i2c_msg msg = { .addr = address, .len = 1, .buf = bytes };

	if (direction != I2C_SMBUS_WRITE || (size != I2C_SMBUS_BYTE && size != I2C_SMBUS_BYTE_DATA))
		return -EOPNOTSUPP;
	if (size == I2C_SMBUS_BYTE_DATA)
		bytes[msg.len++] = data->byte;
	return min(adapter_transfer(i2c, &msg, 1), 0);
}

static u32 adapter_smbus_functionality(struct i2c_adapter *i2c)
{
	return I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
}

static const struct i2c_algorithm adapter_smbus_algorithm = {
	.smbus_xfer = adapter_smbus_transfer,
	.functionality = adapter_smbus_functionality,
};

int panel_add_adapter(struct panel *panel, struct device_node *np)
{
	struct adapter *adapter = devm_kzalloc(panel->dev, sizeof(*adapter), GFP_KERNEL);
	struct expander *chip = devm_kzalloc(panel->dev, sizeof(*chip), GFP_KERNEL);
	u32 max_write_len = 0;

	if (!adapter || !chip)
		return -ENOMEM;

	if (of_property_read_variable_u32_array(np, "port-pins", chip->pin, 8, 16) < 0 ||
	    of_property_read_u32(np, "chip-kind", &chip->kind) ||
	    of_property_read_u32(np, "chip-address", &adapter->address) ||
	    of_property_read_u32(np, "real-frequency", &adapter->hz))
		return -EINVAL;

	chip->model = panel->model;
	expander_reset(chip, ktime_get_ns());
	panel->expander = chip;

	of_property_read_u32(np, "max-write-len", &max_write_len);
	adapter->quirks.max_write_len = max_write_len;
	adapter->panel = panel;
	adapter->i2c.owner = THIS_MODULE;
	adapter->i2c.algo = of_property_read_bool(np, "smbus-only") ? &adapter_smbus_algorithm :
								      &adapter_algorithm;
	adapter->i2c.quirks = max_write_len ? &adapter->quirks : NULL;
	adapter->i2c.dev.parent = panel->dev;
	adapter->i2c.dev.of_node = of_node_get(np);
	strscpy(adapter->i2c.name, dev_name(panel->dev), sizeof(adapter->i2c.name));
	return devm_i2c_add_adapter(panel->dev, &adapter->i2c);
}
