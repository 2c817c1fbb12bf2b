// SPDX-License-Identifier: GPL-2.0
/*
 * The bus on an I2C backpack. Each edge is a byte, and many go in one message.
 * At 1 MHz a byte lasts 9 us, which is longer than any limit of an edge. A short
 * execution time is filled with bytes that change nothing; a long one is slept.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/ktime.h>

#include "backpack.h"
#include "expander.h"
#include "wire.h"

/* Two strobes, each of two edges */
#define BACKPACK_TRANSFER_BYTES	4

/**
 * struct backpack - a bus on a backpack
 * @bus: what callers see
 * @expander: the chip
 * @wiring: its bits
 * @levels: the last byte that was queued
 * @reached: a message has been sent since the last run of transfers ended
 * @parked: the lines were left low, and the supply may have gone since
 * @count: bytes in @queue
 * @queue: the next message
 */
struct backpack {
	struct lcdterm_bus bus;
	struct lcdterm_expander *expander;
	struct lcdterm_backpack_wiring wiring;
	u8 levels;
	bool reached;
	bool parked;
	unsigned int count;
	u8 queue[LCDTERM_WIRE_MAX_MESSAGE];
};

static struct backpack *to_backpack(struct lcdterm_bus *bus)
{
	return container_of(bus, struct backpack, bus);
}

/* The bits of the port for the upper half of @value */
static u8 backpack_data(const struct backpack *b, u8 value)
{
	unsigned int i;
	u8 bits = 0;

	for (i = 0; i < LCDTERM_BACKPACK_WIDTH; i++)
		if (value & 0x10 << i)
			bits |= b->wiring.data[i];
	return bits;
}

static void backpack_flush(struct backpack *b)
{
	if (!b->count)
		return;
	if (!b->bus.error)
		b->bus.error = lcdterm_expander_write(b->expander, b->queue, b->count);
	b->count = 0;
	b->reached = true;
	lcdterm_bus_sent(&b->bus);
}

static void backpack_queue(struct backpack *b, u8 levels)
{
	if (b->count == b->expander->burst)
		backpack_flush(b);

	b->queue[b->count++] = levels;
	b->levels = levels;
	lcdterm_bus_queued(&b->bus, b->expander->wire.byte_ns);
}

/* Not at the end of a message, as the gap before the next one passes the time too */
static bool backpack_should_pad(const struct backpack *b, unsigned int padding)
{
	return padding <= b->expander->wire.most_padding &&
	       b->count + padding + BACKPACK_TRANSFER_BYTES <= b->expander->burst;
}

/* Makes sure that the next byte arrives when the controller is ready */
static void backpack_wait(struct backpack *b, unsigned int enable)
{
	struct lcdterm_bus *bus = &b->bus;
	unsigned int padding = (max(bus->owed_ns[enable], 1U) - 1) / b->expander->wire.byte_ns;

	if ((padding && !backpack_should_pad(b, padding)) ||
	    ktime_after(bus->ready[enable], lcdterm_bus_time(bus))) {
		backpack_flush(b);
		lcdterm_bus_wait(bus, enable);
		return;
	}
	while (padding--)
		backpack_queue(b, b->levels);
}

static void backpack_end_pulse(struct backpack *b)
{
	backpack_queue(b, b->levels & ~(b->wiring.enables[0] | b->wiring.enables[1]));
}

static void backpack_configure(struct backpack *b, u8 inputs)
{
	backpack_flush(b);
	if (!b->bus.error)
		b->bus.error = lcdterm_expander_configure(b->expander, b->expander->panel_bits,
							  b->levels, inputs);
}

/* Sets RS and R/W. Our data lines let go before R/W rises, and drive after it falls. */
static void backpack_select(struct backpack *b, bool rs, bool read)
{
	u8 mode = (rs ? b->wiring.rs : 0) | (read ? b->wiring.rw : 0);
	u8 changed = (b->levels ^ mode) & (b->wiring.rs | b->wiring.rw);
	bool turn = changed & b->wiring.rw;

	if (turn && read)
		backpack_configure(b, backpack_data(b, 0xff));
	if (changed)
		backpack_queue(b, b->levels ^ changed);
	if (turn && !read)
		backpack_configure(b, 0);
}

/* A chip that has just powered up is first asked for no more than E low */
static void backpack_start(struct backpack *b)
{
	struct lcdterm_expander *x = b->expander;

	b->levels = x->type == LCDTERM_PCF8574 ? x->panel_bits : 0;
	b->levels &= ~(b->wiring.enables[0] | b->wiring.enables[1]);
	backpack_configure(b, 0);
	lcdterm_bus_sent(&b->bus);
}

static bool backpack_recover(struct lcdterm_bus *bus)
{
	struct backpack *b = to_backpack(bus);
	bool unknown = bus->error || b->parked;

	bus->error = 0;
	b->parked = false;
	if (unknown)
		backpack_start(b);
	else
		backpack_configure(b, 0);
	return unknown;
}

static void backpack_strobe(struct backpack *b, unsigned int enable, u8 value)
{
	backpack_queue(b, (b->levels & b->wiring.rs) | backpack_data(b, value) |
			  b->wiring.enables[enable]);
	backpack_end_pulse(b);
}

static void backpack_write(struct lcdterm_bus *bus, unsigned int enable, bool rs, u8 value,
			   bool once)
{
	struct backpack *b = to_backpack(bus);

	backpack_select(b, rs, false);
	backpack_wait(b, enable);
	backpack_strobe(b, enable, value);
	if (!once)
		backpack_strobe(b, enable, value << 4);
}

static u8 backpack_read_nibble(struct backpack *b, unsigned int enable)
{
	unsigned int i;
	u8 nibble = 0;
	int port;

	backpack_queue(b, b->levels | b->wiring.enables[enable]);
	backpack_flush(b);
	port = b->bus.error ?: lcdterm_expander_read(b->expander);
	b->bus.error = min(port, 0);
	backpack_end_pulse(b);

	for (i = 0; i < LCDTERM_BACKPACK_WIDTH; i++)
		if (port & b->wiring.data[i])
			nibble |= BIT(i);
	return nibble;
}

static u8 backpack_read(struct lcdterm_bus *bus, unsigned int enable, bool rs)
{
	struct backpack *b = to_backpack(bus);
	u8 upper;

	backpack_select(b, rs, true);
	backpack_wait(b, enable);
	upper = backpack_read_nibble(b, enable);
	return upper << 4 | backpack_read_nibble(b, enable);
}

static void backpack_finish(struct lcdterm_bus *bus)
{
	struct backpack *b = to_backpack(bus);

	if (b->levels & b->wiring.rw)
		backpack_select(b, false, false);
	/* With nothing to send, fsync() still learns if the chip is there */
	if (!b->count && !b->reached)
		backpack_queue(b, b->levels);
	backpack_flush(b);
	b->reached = false;
}

static void backpack_park(struct lcdterm_bus *bus)
{
	struct backpack *b = to_backpack(bus);

	backpack_queue(b, 0);
	backpack_flush(b);
	b->parked = true;
}

static const struct lcdterm_bus_ops backpack_ops = {
	.recover = backpack_recover,
	.write = backpack_write,
	.read = backpack_read,
	.finish = backpack_finish,
	.park = backpack_park,
};

struct lcdterm_bus *devm_lcdterm_backpack_bus(struct lcdterm_expander *x,
					      const struct lcdterm_backpack_wiring *wiring,
					      bool readable)
{
	struct i2c_client *client = x->client;
	struct backpack *b;

	b = devm_kzalloc(&client->dev, sizeof(*b), GFP_KERNEL);
	if (!b)
		return ERR_PTR(-ENOMEM);

	b->bus.name = devm_kasprintf(&client->dev, GFP_KERNEL, "the backpack at %#x on i2c-%d",
				     client->addr, i2c_adapter_id(client->adapter));
	if (!b->bus.name)
		return ERR_PTR(-ENOMEM);

	b->bus.ops = &backpack_ops;
	b->bus.width = LCDTERM_BACKPACK_WIDTH;
	b->bus.enables = wiring->enables[1] ? 2 : 1;
	b->bus.readable = readable;
	b->bus.quickest_ns = S64_MAX;
	b->expander = x;
	b->wiring = *wiring;

	/* If the chip is away, the error waits for the first update */
	backpack_start(b);
	return &b->bus;
}
