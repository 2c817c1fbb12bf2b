// SPDX-License-Identifier: GPL-2.0
/* An I2C adapter: what it can do, where it sits in sysfs, and its plug */
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "panel.h"

#define ARBITRATION_RETRIES	3
#define MAX_ANCESTORS		8

struct adapter {
	struct i2c_adapter i2c;
	struct i2c_adapter_quirks quirks;
	struct panel *panel;
	struct device *ancestors[MAX_ANCESTORS];
	unsigned int depth;
	bool pulled_out;
};

static struct adapter *to_adapter(struct i2c_adapter *i2c)
{
	return container_of(i2c, struct adapter, i2c);
}

static int adapter_transfer(struct i2c_adapter *i2c, struct i2c_msg *msgs, int count)
{
	struct adapter *adapter = to_adapter(i2c);
	int ret;

	if (READ_ONCE(adapter->pulled_out))
		return -ENODEV;

	ret = wire_transfer(adapter->panel, msgs, count);
	/* As a Raspberry Pi's adapters do, with no rate limit */
	if (ret == -ETIMEDOUT)
		dev_err(&i2c->dev, "transfer timed out\n");
	if (ret == -ENXIO && adapter->panel->setup.hides_nak) {
		if (msgs[count - 1].flags & I2C_M_RD)
			memset(msgs[count - 1].buf, 0xff, msgs[count - 1].len);
		ret = 0;
	}
	return ret ?: count;
}

static u32 adapter_functionality(struct i2c_adapter *i2c)
{
	return to_adapter(i2c)->panel->setup.functionality;
}

static const struct i2c_algorithm adapter_algorithm = {
	.master_xfer = adapter_transfer,
	.functionality = adapter_functionality,
};

static int adapter_smbus_transfer(struct i2c_adapter *i2c, u16 address, unsigned short flags,
				  char direction, u8 command, int size, union i2c_smbus_data *data)
{
	bool read = direction == I2C_SMBUS_READ;
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .len = 1, .buf = bytes },
		{ .addr = address, .flags = I2C_M_RD, .len = 1, .buf = (u8 *)data },
	};
	struct i2c_msg *first = msgs;
	int count = 1;
	u32 needed;

	switch (size) {
	case I2C_SMBUS_QUICK:
		needed = I2C_FUNC_SMBUS_QUICK;
		first += read;
		first->len = 0;
		break;
	case I2C_SMBUS_BYTE:
		needed = read ? I2C_FUNC_SMBUS_READ_BYTE : I2C_FUNC_SMBUS_WRITE_BYTE;
		first += read;
		break;
	case I2C_SMBUS_BYTE_DATA:
		needed = read ? I2C_FUNC_SMBUS_READ_BYTE_DATA : I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
		count += read;
		if (!read)
			bytes[first->len++] = data->byte;
		break;
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (read)
			return -EOPNOTSUPP;
		needed = I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		first->len += data->block[0];
		break;
	default:
		return -EOPNOTSUPP;
	}
	if (!(adapter_functionality(i2c) & needed))
		return -EOPNOTSUPP;
	return min(adapter_transfer(i2c, first, count), 0);
}

static const struct i2c_algorithm adapter_smbus_algorithm = {
	.smbus_xfer = adapter_smbus_transfer,
	.functionality = adapter_functionality,
};

static void adapter_release_ancestor(struct device *dev)
{
	kfree(dev);
}

/* Bare devices, which only give the adapter a path under /sys/devices */
static int adapter_add_ancestors(struct adapter *adapter, const char *path)
{
	while (*path && adapter->depth < MAX_ANCESTORS) {
		struct device *dev = kzalloc(sizeof(*dev), GFP_KERNEL);
		int ret, length = strcspn(path, "/");

		if (!dev)
			return -ENOMEM;

		device_initialize(dev);
		dev->parent = adapter->depth ? adapter->i2c.dev.parent : NULL;
		dev->release = adapter_release_ancestor;
		ret = dev_set_name(dev, "%.*s", length, path) ?: device_add(dev);
		if (ret) {
			put_device(dev);
			return ret;
		}
		adapter->ancestors[adapter->depth++] = dev;
		adapter->i2c.dev.parent = dev;
		path += length + !!path[length];
	}
	return 0;
}

static void adapter_free(struct adapter *adapter)
{
	while (adapter->depth)
		device_unregister(adapter->ancestors[--adapter->depth]);
	kfree(adapter);
}

/* With a @number of -1, the device tree's alias decides */
int panel_plug_adapter(struct panel *panel, int number)
{
	const struct panel_setup *setup = &panel->setup;
	struct adapter *adapter;
	int ret;

	if (panel->adapter)
		return -EBUSY;
	adapter = kzalloc(sizeof(*adapter), GFP_KERNEL);
	if (!adapter)
		return -ENOMEM;

	adapter->panel = panel;
	adapter->quirks.max_write_len = setup->max_write_len;
	adapter->quirks.flags = setup->functionality & I2C_FUNC_SMBUS_QUICK ? 0 :
				I2C_AQ_NO_ZERO_LEN;
	adapter->i2c.quirks = &adapter->quirks;
	adapter->i2c.owner = THIS_MODULE;
	adapter->i2c.nr = number;
	adapter->i2c.retries = ARBITRATION_RETRIES;
	adapter->i2c.algo = setup->functionality & I2C_FUNC_I2C ? &adapter_algorithm :
								  &adapter_smbus_algorithm;
	adapter->i2c.dev.parent = panel->dev;
	adapter->i2c.dev.of_node = panel_child_node(panel, "i2c");
	strscpy(adapter->i2c.name, setup->adapter_name, sizeof(adapter->i2c.name));

	ret = adapter_add_ancestors(adapter, setup->adapter_path) ?:
	      i2c_add_numbered_adapter(&adapter->i2c);
	if (ret)
		adapter_free(adapter);
	else
		panel->adapter = adapter;
	return ret;
}

/* As with a real one, this waits until /dev/i2c-N is closed */
void panel_pull_adapter(struct panel *panel)
{
	struct adapter *adapter = panel->adapter;
	struct device *host = NULL;

	if (!adapter)
		return;

	panel->adapter = NULL;
	WRITE_ONCE(adapter->pulled_out, true);

	/* A real adapter goes in its parent's unbind. The caller has the panel's own lock. */
	if (adapter->i2c.dev.parent != panel->dev)
		host = adapter->i2c.dev.parent;
	if (host)
		device_lock(host);
	i2c_del_adapter(&adapter->i2c);
	if (host)
		device_unlock(host);
	adapter_free(adapter);
}
