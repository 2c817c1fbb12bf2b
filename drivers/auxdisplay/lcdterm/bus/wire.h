/* SPDX-License-Identifier: GPL-2.0 */
/* What an I2C bus can carry, and how long that takes */
#ifndef LCDTERM_WIRE_H
#define LCDTERM_WIRE_H

#include <linux/types.h>

struct i2c_adapter;
struct i2c_client;

#define LCDTERM_WIRE_BITS_A_BYTE	9
#define LCDTERM_WIRE_MAX_MESSAGE	128

/**
 * struct lcdterm_wire - the pace of an I2C bus
 * @byte_ns: the least time that a byte takes
 * @most_padding: the most bytes that pass the time more cheaply than a new message
 * @capacity: the most bytes to put in a message; 1 if only SMBus calls will do
 */
struct lcdterm_wire {
	u32 byte_ns;
	unsigned int most_padding;
	unsigned int capacity;
};

struct lcdterm_wire lcdterm_wire_of(struct i2c_adapter *adapter);
int lcdterm_wire_send(struct i2c_client *client, const u8 *message, unsigned int count);

#endif
