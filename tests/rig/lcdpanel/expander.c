// SPDX-License-Identifier: GPL-2.0
/* An I2C bus with a PCF8574 on it, whose port is wired to the model */
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/timekeeping.h>

#include "panel.h"

#define EXPANDER_ADDRESS	0x27
#define EXPANDER_BITS		8

struct expander {
	struct i2c_adapter adapter;
	struct panel *panel;
	u32 pin[EXPANDER_BITS];		/* the enum model_pin mask on each port bit */
};

/* The port is quasi-bidirectional: a 0 is driven and a 1 is a weak pull-up */
static void expander_write(struct expander *expander, u64 now, u8 port)
{
	struct model *model = expander->panel->model;
	u16 levels = model->state.levels, driven = 0;
	unsigned int bit;

	for (bit = 0; bit < EXPANDER_BITS; bit++) {
		if (port & BIT(bit)) {
			levels |= expander->pin[bit];
		} else {
			levels &= ~expander->pin[bit];
			driven |= expander->pin[bit];
		}
	}
	model_set_pins(model, now, levels, driven);
}

static u8 expander_read(struct expander *expander, u64 now)
{
	struct model *model = expander->panel->model;
	u16 levels = (model->state.levels & ~PIN_DATA) | model_sample(model, now);
	unsigned int bit;
	u8 port = 0;

	for (bit = 0; bit < EXPANDER_BITS; bit++)
		if (!expander->pin[bit] || (levels & expander->pin[bit]))
			port |= BIT(bit);
	return port;
}

static int expander_transfer_byte(struct expander *expander, bool read, u8 *byte)
{
	struct panel *panel = expander->panel;
	int ret = 0;
	u64 now;

	panel_wait_for_access(panel);

	spin_lock(&panel->lock);
	now = ktime_get_ns();
	panel->model->state.counters.accesses++;
	if (now < panel->model->i2c_down_until)
		ret = -EREMOTEIO;
	else if (read)
		*byte = expander_read(expander, now);
	else
		expander_write(expander, now, *byte);
	spin_unlock(&panel->lock);
	return ret;
}

static int expander_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct expander *expander = container_of(adapter, struct expander, adapter);
	struct i2c_msg *msg;
	int i, ret;

	for (msg = msgs; msg < msgs + count; msg++) {
		if (msg->addr != EXPANDER_ADDRESS)
			return -ENXIO;
		for (i = 0; i < msg->len; i++) {
			ret = expander_transfer_byte(expander, msg->flags & I2C_M_RD, &msg->buf[i]);
			if (ret)
				return ret;
		}
	}
	return count;
}

static u32 expander_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm expander_algorithm = {
	.master_xfer = expander_transfer,
	.functionality = expander_functionality,
};

int panel_add_expander(struct panel *panel, struct device_node *np)
{
	struct expander *expander;
	int ret;

	expander = devm_kzalloc(panel->dev, sizeof(*expander), GFP_KERNEL);
	if (!expander)
		return -ENOMEM;

	ret = of_property_read_u32_array(np, "port-pins", expander->pin, EXPANDER_BITS);
	if (ret)
		return ret;

	expander->panel = panel;
	expander->adapter.owner = THIS_MODULE;
	expander->adapter.algo = &expander_algorithm;
	expander->adapter.dev.parent = panel->dev;
	expander->adapter.dev.of_node = of_node_get(np);
	strscpy(expander->adapter.name, dev_name(panel->dev), sizeof(expander->adapter.name));
	return devm_i2c_add_adapter(panel->dev, &expander->adapter);
}
