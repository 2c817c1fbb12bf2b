/* SPDX-License-Identifier: GPL-2.0 */
/* The chip on a backpack: an 8-bit port behind I2C */
#ifndef LCDTERM_EXPANDER_H
#define LCDTERM_EXPANDER_H

#include <linux/gpio/driver.h>
#include <linux/mutex.h>
#include <linux/types.h>

#include "wire.h"

struct i2c_client;

#define LCDTERM_EXPANDER_BITS	8

enum lcdterm_expander_type {
	LCDTERM_PCF8574,
	LCDTERM_MCP23008,
};

/**
 * struct lcdterm_expander - a port that a panel shares with other users
 * @client: the chip
 * @type: what it is
 * @gpio: offers the bits that the panel leaves
 * @panel_bits: mask of the panel's bits
 * @light_bit: mask of its light's, which is not offered either
 * @wire: the pace of its I2C bus
 * @burst: the most levels to put in one message
 * @lock: guards the members below, and the order of messages
 * @levels: what the port was last set to
 * @inputs: mask of the bits that it does not drive
 * @message: room for a register's number and a burst
 */
struct lcdterm_expander {
	struct i2c_client *client;
	enum lcdterm_expander_type type;
	struct gpio_chip gpio;
	u8 panel_bits;
	u8 light_bit;
	struct lcdterm_wire wire;
	unsigned int burst;
	struct mutex lock;	/* see above */
	u8 levels;
	u8 inputs;
	u8 message[1 + LCDTERM_WIRE_MAX_MESSAGE];
};

struct lcdterm_expander *devm_lcdterm_expander(struct i2c_client *client,
					       enum lcdterm_expander_type type, u8 panel_bits,
					       u8 light_bit);
int lcdterm_expander_configure(struct lcdterm_expander *x, u8 mask, u8 levels, u8 inputs);
int lcdterm_expander_write(struct lcdterm_expander *x, const u8 *levels, unsigned int count);
bool lcdterm_expander_can_read(const struct lcdterm_expander *x);
int lcdterm_expander_read(struct lcdterm_expander *x);

#endif
