// SPDX-License-Identifier: GPL-2.0
/* The driver for every display on an I2C bus */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include "../bus/stream.h"
#include "../light/light_chip.h"
#include "../panel/kinds.h"
#include "backpack_wiring.h"
#include "probe.h"

/**
 * struct lcdterm_i2c_board - what answers at the address
 * @variant: a controller that speaks I2C itself
 * @expander: or, with none, the chip of a backpack
 */
struct lcdterm_i2c_board {
	struct lcdterm_variant variant;
	enum lcdterm_expander_type expander;
};

static const struct lcdterm_i2c_board pcf8574_board = { .expander = LCDTERM_PCF8574 };
static const struct lcdterm_i2c_board mcp23008_board = { .expander = LCDTERM_MCP23008 };
static const struct lcdterm_i2c_board aip31068_board = { .variant = { &lcdterm_aip31068 } };
static const struct lcdterm_i2c_board st7032_board = { .variant = { &lcdterm_st7032 } };

static const struct of_device_id lcdterm_i2c_of_match[] = {
	{ .compatible = "lcdterm,pcf8574-backpack", .data = &pcf8574_board },
	{ .compatible = "lcdterm,mcp23008-backpack", .data = &mcp23008_board },
	{ .compatible = "lcdterm,aip31068", .data = &aip31068_board },
	{ .compatible = "sitronix,st7032", .data = &st7032_board },
	{ }
};
MODULE_DEVICE_TABLE(of, lcdterm_i2c_of_match);

/* For those that are attached, which have their compatible string in a software node */
static const struct i2c_device_id lcdterm_i2c_ids[] = {
	{ .name = "lcdterm" },
	{ }
};

static int lcdterm_i2c_probe(struct i2c_client *client)
{
	const struct lcdterm_i2c_board *board = lcdterm_match(&client->dev, lcdterm_i2c_of_match);
	struct lcdterm_lamp *lamp;
	struct lcdterm_bus *bus;
	int ret;

	if (!board)
		return -ENODEV;
	if (!board->variant.controller)
		return lcdterm_backpack_probe(client, board->expander);

	ret = lcdterm_claim_suppliers(&client->dev);
	if (ret)
		return ret;

	lamp = devm_lcdterm_light_chip(client);
	if (IS_ERR(lamp))
		return PTR_ERR(lamp);

	bus = devm_lcdterm_stream_bus(client);
	if (IS_ERR(bus))
		return PTR_ERR(bus);
	return lcdterm_probe(&client->dev, bus, lamp, &board->variant);
}

static int lcdterm_i2c_probe_with_id(struct i2c_client *client, const struct i2c_device_id *id)
{
	return lcdterm_i2c_probe(client);
}

static void lcdterm_i2c_shutdown(struct i2c_client *client)
{
	lcdterm_shutdown(&client->dev);
}

static struct i2c_driver lcdterm_i2c_driver = {
	/* It takes an id before Linux 6.3 */
	.probe = __builtin_choose_expr(__same_type(lcdterm_i2c_driver.probe, &lcdterm_i2c_probe),
				       lcdterm_i2c_probe, lcdterm_i2c_probe_with_id),
	.shutdown = lcdterm_i2c_shutdown,
	.id_table = lcdterm_i2c_ids,
	.driver = {
		.name = "lcdterm",
		.of_match_table = lcdterm_i2c_of_match,
		.pm = pm_sleep_ptr(&lcdterm_pm_ops),
	},
};

int __init lcdterm_i2c_init(void)
{
	return i2c_add_driver(&lcdterm_i2c_driver);
}

void __exit lcdterm_i2c_exit(void)
{
	i2c_del_driver(&lcdterm_i2c_driver);
}
