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
#include <linux/minmax.h>
#include <linux/property.h>

#include "expander.h"
#include "i2c.h"

#define I2C_BUS_BITS_A_BYTE	9
/* Sensors share the bus. This is 10 ms, less room for a clock that runs slow. */
#define I2C_BUS_MESSAGE_NS	4000000
/* Ending a message and sleeping costs about this much */
#define I2C_BUS_PADDING_NS	200000

/**
 * struct i2c_bus - a bus on a backpack
 * @bus: what callers see. While bytes are queued, its times are those on @clock.
 * @expander: the chip
 * @wiring: its bits
 * @byte_ns: the least time that a byte takes on the wire
 * @capacity: the most bytes in a message
 * @max_padding: the most bytes to spend on a wait
 * @clock: the earliest that the last queued byte can arrive
 * @levels: that byte
 * @reached: a message has been sent since the last run of transfers ended
 * @parked: the lines were left low, and the supply may have gone since
 * @count: bytes in @queue
 * @queue: the next message
 */
struct i2c_bus {
	struct lcdterm_bus bus;
	struct lcdterm_expander *expander;
	struct lcdterm_i2c_wiring wiring;
	u32 byte_ns;
	unsigned int capacity;
	unsigned int max_padding;
	ktime_t clock;
	u8 levels;
	bool reached;
	bool parked;
	unsigned int count;
	u8 queue[LCDTERM_EXPANDER_BURST];
};

static struct i2c_bus *to_i2c_bus(struct lcdterm_bus *bus)
{
	return container_of(bus, struct i2c_bus, bus);
}

/* The bits of the port for the upper half of @value */
static u8 i2c_bus_data(const struct i2c_bus *b, u8 value)
{
	unsigned int i;
	u8 bits = 0;

	for (i = 0; i < LCDTERM_I2C_WIDTH; i++)
		if (value & 0x10 << i)
			bits |= b->wiring.data[i];
	return bits;
}

/* Sends the queue. However late it ends, the time still owed starts from there. */
static void i2c_bus_flush(struct i2c_bus *b)
{
	struct lcdterm_bus *bus = &b->bus;
	unsigned int i;
	s64 late;

	if (!b->count)
		return;
	if (!bus->error)
		bus->error = lcdterm_expander_write(b->expander, b->queue, b->count);
	b->count = 0;
	b->reached = true;

	late = ktime_to_ns(ktime_sub(ktime_get(), b->clock));
	bus->strobed = ktime_add(bus->strobed, late);
	for (i = 0; i < bus->enables; i++)
		if (ktime_after(bus->ready[i], b->clock))
			bus->ready[i] = ktime_add(bus->ready[i], late);
}

static void i2c_bus_queue(struct i2c_bus *b, u8 levels)
{
	if (b->count == b->capacity)
		i2c_bus_flush(b);
	if (!b->count)
		b->clock = ktime_get();

	b->clock = ktime_add_ns(b->clock, b->byte_ns);
	b->queue[b->count++] = levels;
	b->levels = levels;
}

/* Makes sure that the next byte arrives when the controller is ready */
static void i2c_bus_wait(struct i2c_bus *b, unsigned int enable)
{
	const ktime_t *ready = &b->bus.ready[enable];

	if (!b->count || ktime_sub(*ready, b->clock) > (b->max_padding + 1) * b->byte_ns) {
		i2c_bus_flush(b);
		lcdterm_bus_wait(&b->bus, enable);
		return;
	}
	while (ktime_sub(*ready, b->clock) > b->byte_ns)
		i2c_bus_queue(b, b->levels);
}

static void i2c_bus_end_pulse(struct i2c_bus *b)
{
	i2c_bus_queue(b, b->levels & ~(b->wiring.enables[0] | b->wiring.enables[1]));
	b->bus.strobed = b->clock;
}

static void i2c_bus_configure(struct i2c_bus *b, u8 inputs)
{
	i2c_bus_flush(b);
	if (!b->bus.error)
		b->bus.error = lcdterm_expander_configure(b->expander, b->expander->panel_bits,
							  b->levels, inputs);
}

/* Sets RS and R/W. Our data lines let go before R/W rises, and drive after it falls. */
static void i2c_bus_select(struct i2c_bus *b, bool rs, bool read)
{
	u8 mode = (rs ? b->wiring.rs : 0) | (read ? b->wiring.rw : 0);
	u8 changed = (b->levels ^ mode) & (b->wiring.rs | b->wiring.rw);
	bool turn = changed & b->wiring.rw;

	if (turn && read)
		i2c_bus_configure(b, i2c_bus_data(b, 0xff));
	if (changed)
		i2c_bus_queue(b, b->levels ^ changed);
	if (turn && !read)
		i2c_bus_configure(b, 0);
}

/* A chip that has just powered up is first asked for no more than E low */
static void i2c_bus_start(struct i2c_bus *b)
{
	struct lcdterm_expander *x = b->expander;

	b->levels = x->type == LCDTERM_PCF8574 ? x->panel_bits : 0;
	b->levels &= ~(b->wiring.enables[0] | b->wiring.enables[1]);
	i2c_bus_configure(b, 0);
	b->bus.strobed = ktime_get();
}

static bool i2c_bus_recover(struct lcdterm_bus *bus)
{
	struct i2c_bus *b = to_i2c_bus(bus);
	bool unknown = bus->error || b->parked;

	bus->error = 0;
	b->parked = false;
	if (unknown)
		i2c_bus_start(b);
	else
		i2c_bus_configure(b, 0);
	return unknown;
}

static void i2c_bus_strobe(struct i2c_bus *b, unsigned int enable, u8 value)
{
	i2c_bus_queue(b, (b->levels & b->wiring.rs) | i2c_bus_data(b, value) |
			 b->wiring.enables[enable]);
	i2c_bus_end_pulse(b);
}

static void i2c_bus_write(struct lcdterm_bus *bus, unsigned int enable, bool rs, u8 value,
			  bool once)
{
	struct i2c_bus *b = to_i2c_bus(bus);

	i2c_bus_select(b, rs, false);
	i2c_bus_wait(b, enable);
	i2c_bus_strobe(b, enable, value);
	if (!once)
		i2c_bus_strobe(b, enable, value << 4);
}

static u8 i2c_bus_read_nibble(struct i2c_bus *b, unsigned int enable)
{
	unsigned int i;
	u8 nibble = 0;
	int port;

	i2c_bus_queue(b, b->levels | b->wiring.enables[enable]);
	i2c_bus_flush(b);
	port = b->bus.error ?: lcdterm_expander_read(b->expander);
	b->bus.error = min(port, 0);
	i2c_bus_end_pulse(b);

	for (i = 0; i < LCDTERM_I2C_WIDTH; i++)
		if (port & b->wiring.data[i])
			nibble |= BIT(i);
	return nibble;
}

static u8 i2c_bus_read(struct lcdterm_bus *bus, unsigned int enable, bool rs)
{
	struct i2c_bus *b = to_i2c_bus(bus);
	u8 upper;

	i2c_bus_select(b, rs, true);
	i2c_bus_wait(b, enable);
	upper = i2c_bus_read_nibble(b, enable);
	return upper << 4 | i2c_bus_read_nibble(b, enable);
}

static void i2c_bus_finish(struct lcdterm_bus *bus)
{
	struct i2c_bus *b = to_i2c_bus(bus);

	if (b->levels & b->wiring.rw)
		i2c_bus_select(b, false, false);
	/* With nothing to send, fsync() still learns if the chip is there */
	if (!b->count && !b->reached)
		i2c_bus_queue(b, b->levels);
	i2c_bus_flush(b);
	b->reached = false;
}

static void i2c_bus_park(struct lcdterm_bus *bus)
{
	struct i2c_bus *b = to_i2c_bus(bus);

	i2c_bus_queue(b, 0);
	i2c_bus_flush(b);
	b->parked = true;
}

static const struct lcdterm_bus_ops i2c_bus_ops = {
	.recover = i2c_bus_recover,
	.write = i2c_bus_write,
	.read = i2c_bus_read,
	.finish = i2c_bus_finish,
	.park = i2c_bus_park,
};

/* With no stated speed, waits assume the fastest bus and messages the slowest */
static void i2c_bus_set_pace(struct i2c_bus *b, struct i2c_adapter *adapter)
{
	u32 hz = 0, slowest_ns;

	/* Behind a multiplexer, the clock is that of the bus above */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	device_property_read_u32(&adapter->dev, "clock-frequency", &hz);
	if (hz < I2C_MAX_STANDARD_MODE_FREQ / 100 || hz > I2C_MAX_HIGH_SPEED_MODE_FREQ)
		hz = 0;

	b->byte_ns = I2C_BUS_BITS_A_BYTE * (NSEC_PER_SEC / (hz ?: I2C_MAX_FAST_MODE_PLUS_FREQ));
	slowest_ns = I2C_BUS_BITS_A_BYTE * (NSEC_PER_SEC / (hz ?: I2C_MAX_STANDARD_MODE_FREQ));
	b->capacity = clamp_t(u32, I2C_BUS_MESSAGE_NS / slowest_ns, 1, sizeof(b->queue));
	b->max_padding = I2C_BUS_PADDING_NS / slowest_ns;
}

struct lcdterm_bus *devm_lcdterm_i2c_bus(struct lcdterm_expander *x,
					 const struct lcdterm_i2c_wiring *wiring, bool readable)
{
	struct i2c_client *client = x->client;
	struct i2c_bus *b;

	b = devm_kzalloc(&client->dev, sizeof(*b), GFP_KERNEL);
	if (!b)
		return ERR_PTR(-ENOMEM);

	b->bus.name = devm_kasprintf(&client->dev, GFP_KERNEL, "the backpack at %#x on i2c-%d",
				     client->addr, i2c_adapter_id(client->adapter));
	if (!b->bus.name)
		return ERR_PTR(-ENOMEM);

	b->bus.ops = &i2c_bus_ops;
	b->bus.width = LCDTERM_I2C_WIDTH;
	b->bus.enables = wiring->enables[1] ? 2 : 1;
	b->bus.readable = readable;
	b->bus.quickest_ns = S64_MAX;
	b->expander = x;
	b->wiring = *wiring;
	i2c_bus_set_pace(b, client->adapter);

	/* If the chip is away, the error waits for the first update */
	i2c_bus_start(b);
	return &b->bus;
}
