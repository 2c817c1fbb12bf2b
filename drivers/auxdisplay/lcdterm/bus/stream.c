// SPDX-License-Identifier: GPL-2.0
/*
 * The bus to a controller that speaks I2C itself. It acknowledges a byte that comes
 * too soon and loses it, and no byte only passes the time. So a message goes on
 * only while the wire is the slower of the two. It is never read: that can hang it.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/minmax.h>

#include "stream.h"
#include "wire.h"

/* A control byte. With neither flag, the rest of the message is instructions. */
#define STREAM_CO	0x80	/* one byte follows, and then another control byte */
#define STREAM_RS	0x40	/* what follows is data */

/* From a message's start to its first transfer: the address, the control byte and 8 bits */
#define STREAM_LEAD_BITS	(2 * LCDTERM_WIRE_BITS_A_BYTE + 8)
#define STREAM_LEAST_MESSAGE	2U

/**
 * struct stream - a bus to such a controller
 * @bus: what callers see
 * @client: the controller
 * @wire: the pace of its I2C bus
 * @reached: a message has been sent since the last run of transfers ended
 * @control: index in @message of the last control byte
 * @count: bytes in @message
 * @message: the next one
 */
struct stream {
	struct lcdterm_bus bus;
	struct i2c_client *client;
	struct lcdterm_wire wire;
	bool reached;
	unsigned int control;
	unsigned int count;
	u8 message[LCDTERM_WIRE_MAX_MESSAGE];
};

static struct stream *to_stream(struct lcdterm_bus *bus)
{
	return container_of(bus, struct stream, bus);
}

static int stream_send(struct stream *s)
{
	s->message[s->control] &= ~STREAM_CO;
	if (s->count == STREAM_LEAST_MESSAGE)
		return i2c_smbus_write_byte_data(s->client, s->message[0], s->message[1]);
	return lcdterm_wire_send(s->client, s->message, s->count);
}

static void stream_flush(struct stream *s)
{
	u32 lead_ns = s->wire.byte_ns / LCDTERM_WIRE_BITS_A_BYTE * STREAM_LEAD_BITS;
	struct lcdterm_bus *bus = &s->bus;

	if (!s->count)
		return;
	if (!bus->error)
		bus->error = stream_send(s);
	s->count = 0;
	s->reached = true;

	/* The next message's opening passes that much of the time owed */
	lcdterm_bus_queued(bus, lead_ns);
	lcdterm_bus_sent(bus);
}

static void stream_queue(struct stream *s, u8 byte)
{
	s->message[s->count++] = byte;
	lcdterm_bus_queued(&s->bus, s->wire.byte_ns);
}

static bool stream_is_in_data(const struct stream *s)
{
	return s->count && s->message[s->control] & STREAM_RS;
}

static void stream_write(struct lcdterm_bus *bus, unsigned int enable, bool rs, u8 value, bool once)
{
	struct stream *s = to_stream(bus);
	unsigned int bytes = stream_is_in_data(s) ? 1 : 2;

	if ((stream_is_in_data(s) && !rs) || s->count + bytes > s->wire.capacity ||
	    bus->owed_ns[enable] > bytes * s->wire.byte_ns)
		stream_flush(s);
	if (!s->count)
		lcdterm_bus_wait(bus, enable);

	if (!stream_is_in_data(s)) {
		s->control = s->count;
		stream_queue(s, rs ? STREAM_RS : STREAM_CO);
	}
	stream_queue(s, value);
}

/* A control byte with nothing after it asks only whether the controller is there */
static void stream_knock(struct stream *s)
{
	s->bus.error = i2c_smbus_write_byte(s->client, 0);
}

/* One that has only just been plugged in must be found before its wait for power begins */
static bool stream_recover(struct lcdterm_bus *bus)
{
	if (bus->error)
		stream_knock(to_stream(bus));
	return false;
}

static void stream_finish(struct lcdterm_bus *bus)
{
	struct stream *s = to_stream(bus);

	/* With nothing to send, fsync() still learns if the controller is there */
	if (!s->count && !s->reached && !bus->error)
		stream_knock(s);
	stream_flush(s);
	s->reached = false;
}

static const struct lcdterm_bus_ops stream_ops = {
	.recover = stream_recover,
	.write = stream_write,
	.finish = stream_finish,
};

struct lcdterm_bus *devm_lcdterm_stream_bus(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct stream *s;

	if (!i2c_check_functionality(client->adapter,
				     I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
		dev_err(dev, "the I2C adapter cannot write a byte\n");
		return ERR_PTR(-ENODEV);
	}

	s = devm_kzalloc(dev, sizeof(*s), GFP_KERNEL);
	if (!s)
		return ERR_PTR(-ENOMEM);

	s->bus.name = devm_kasprintf(dev, GFP_KERNEL, "the display at %#x on i2c-%d",
				     client->addr, i2c_adapter_id(client->adapter));
	if (!s->bus.name)
		return ERR_PTR(-ENOMEM);

	s->bus.ops = &stream_ops;
	s->bus.width = 8;
	s->bus.enables = 1;
	s->client = client;
	s->wire = lcdterm_wire_of(client->adapter);
	s->wire.capacity = max(s->wire.capacity, STREAM_LEAST_MESSAGE);

	/* If it is away, the error waits for the first update */
	stream_knock(s);
	return &s->bus;
}
