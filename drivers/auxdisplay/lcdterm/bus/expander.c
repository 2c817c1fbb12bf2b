// SPDX-License-Identifier: GPL-2.0
/*
 * The chip on a backpack. Either kind puts each byte of a message on its port as
 * it comes. The bits that the panel leaves are GPIOs, and ride along in every byte.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/property.h>

#include "expander.h"

#define MCP23008_IODIR		0x00
#define MCP23008_IOCON		0x05
#define MCP23008_IOCON_SEQOP	0x20	/* a message stays on one register */
#define MCP23008_GPIO		0x09
#define MCP23008_OLAT		0x0a

static bool expander_has_registers(const struct lcdterm_expander *x)
{
	return x->type == LCDTERM_MCP23008;
}

static bool expander_adapter_can(const struct lcdterm_expander *x, u32 plain, u32 with_register)
{
	return i2c_check_functionality(x->client->adapter,
				       expander_has_registers(x) ? with_register : plain);
}

/* A PCF8574's input is an output that is high, which is only a weak pull-up */
static u8 expander_port(const struct lcdterm_expander *x)
{
	return x->levels | x->inputs;
}

static int expander_send_byte(struct lcdterm_expander *x, u8 port)
{
	if (expander_has_registers(x))
		return i2c_smbus_write_byte_data(x->client, MCP23008_OLAT, port);
	return i2c_smbus_write_byte(x->client, port);
}

/* Sends @count bytes from message[1] on */
static int expander_send_burst(struct lcdterm_expander *x, unsigned int count)
{
	bool registers = expander_has_registers(x);
	int ret;

	/* Each time, or a chip that lost power would spread the burst over all its registers */
	if (registers) {
		ret = i2c_smbus_write_byte_data(x->client, MCP23008_IOCON, MCP23008_IOCON_SEQOP);
		if (ret)
			return ret;
	}

	x->message[0] = MCP23008_OLAT;
	return lcdterm_wire_send(x->client, &x->message[!registers], count + registers);
}

/* Puts each of @levels on the panel's bits in turn. @count is at most a burst. */
int lcdterm_expander_write(struct lcdterm_expander *x, const u8 *levels, unsigned int count)
{
	unsigned int i;
	int ret;

	mutex_lock(&x->lock);
	for (i = 0; i < count; i++) {
		x->levels = (x->levels & ~x->panel_bits) | levels[i];
		x->message[1 + i] = expander_port(x);
	}
	ret = count > 1 ? expander_send_burst(x, count) : expander_send_byte(x, x->message[1]);
	mutex_unlock(&x->lock);
	return ret;
}

/* Sets the bits of @mask, and sends the chip all that it should hold */
int lcdterm_expander_configure(struct lcdterm_expander *x, u8 mask, u8 levels, u8 inputs)
{
	int ret;

	mutex_lock(&x->lock);
	x->levels = (x->levels & ~mask) | (levels & mask);
	x->inputs = (x->inputs & ~mask) | (inputs & mask);
	ret = expander_send_byte(x, expander_port(x));
	if (!ret && expander_has_registers(x))
		ret = i2c_smbus_write_byte_data(x->client, MCP23008_IODIR, x->inputs);
	mutex_unlock(&x->lock);
	return ret;
}

bool lcdterm_expander_can_read(const struct lcdterm_expander *x)
{
	return expander_adapter_can(x, I2C_FUNC_SMBUS_READ_BYTE, I2C_FUNC_SMBUS_READ_BYTE_DATA);
}

/* Returns the levels on the port, or an error */
int lcdterm_expander_read(struct lcdterm_expander *x)
{
	if (expander_has_registers(x))
		return i2c_smbus_read_byte_data(x->client, MCP23008_GPIO);
	return i2c_smbus_read_byte(x->client);
}

static int expander_gpio_request(struct gpio_chip *gpio, unsigned int bit)
{
	struct lcdterm_expander *x = gpiochip_get_data(gpio);

	return (x->panel_bits | x->light_bit) & BIT(bit) ? -EBUSY : 0;
}

static int expander_gpio_get_direction(struct gpio_chip *gpio, unsigned int bit)
{
	struct lcdterm_expander *x = gpiochip_get_data(gpio);

	return READ_ONCE(x->inputs) & BIT(bit) ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

/* A line can be claimed while the chip is away, which is configured when it comes */
static int expander_gpio_input(struct gpio_chip *gpio, unsigned int bit)
{
	lcdterm_expander_configure(gpiochip_get_data(gpio), BIT(bit), 0, BIT(bit));
	return 0;
}

static int expander_gpio_set(struct gpio_chip *gpio, unsigned int bit, int value)
{
	return lcdterm_expander_configure(gpiochip_get_data(gpio), BIT(bit), !!value << bit, 0);
}

static void expander_gpio_set_void(struct gpio_chip *gpio, unsigned int bit, int value)
{
	expander_gpio_set(gpio, bit, value);
}

static int expander_gpio_output(struct gpio_chip *gpio, unsigned int bit, int value)
{
	expander_gpio_set(gpio, bit, value);
	return 0;
}

static int expander_gpio_get(struct gpio_chip *gpio, unsigned int bit)
{
	int port = lcdterm_expander_read(gpiochip_get_data(gpio));

	return port < 0 ? port : !!(port & BIT(bit));
}

static void expander_put_node(void *node)
{
	fwnode_handle_put(node);
}

static int expander_add_gpios(struct lcdterm_expander *x)
{
	struct device *dev = &x->client->dev;
	int ret;

	/* The GPIO device shares a software node that the I2C core lets go of before the unbind */
	ret = devm_add_action_or_reset(dev, expander_put_node, fwnode_handle_get(dev_fwnode(dev)));
	if (ret)
		return ret;

	x->gpio = (struct gpio_chip) {
		.label = expander_has_registers(x) ? "mcp23008" : "pcf8574",
		.parent = dev,
		.owner = THIS_MODULE,
		.request = expander_gpio_request,
		.get_direction = expander_gpio_get_direction,
		.direction_input = expander_gpio_input,
		.direction_output = expander_gpio_output,
		.get = expander_gpio_get,
		/* It returns void before Linux 6.17 */
		.set = __builtin_choose_expr(__same_type(x->gpio.set, &expander_gpio_set),
					     expander_gpio_set, expander_gpio_set_void),
		.base = -1,
		.ngpio = LCDTERM_EXPANDER_BITS,
		.can_sleep = true,
	};
	return devm_gpiochip_add_data(dev, &x->gpio, x);
}

static unsigned int expander_burst(const struct lcdterm_expander *x)
{
	/* By TI's sheet, a PCF8574 ignores the bytes after the first */
	if (device_property_read_bool(&x->client->dev, "lcdterm,single-byte-writes"))
		return 1;
	return max(x->wire.capacity - expander_has_registers(x), 1U);
}

/* Sends nothing, so the chip need not be there yet */
struct lcdterm_expander *devm_lcdterm_expander(struct i2c_client *client,
					       enum lcdterm_expander_type type, u8 panel_bits,
					       u8 light_bit)
{
	struct device *dev = &client->dev;
	struct lcdterm_expander *x;
	int ret;

	x = devm_kzalloc(dev, sizeof(*x), GFP_KERNEL);
	if (!x)
		return ERR_PTR(-ENOMEM);

	x->client = client;
	x->type = type;
	x->panel_bits = panel_bits;
	x->light_bit = light_bit;
	x->inputs = ~panel_bits;
	x->wire = lcdterm_wire_of(client->adapter);
	x->burst = expander_burst(x);
	mutex_init(&x->lock);

	if (!expander_adapter_can(x, I2C_FUNC_SMBUS_WRITE_BYTE, I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
		dev_err(dev, "the I2C adapter cannot write a byte\n");
		return ERR_PTR(-ENODEV);
	}

	ret = expander_add_gpios(x);
	return ret ? ERR_PTR(ret) : x;
}
