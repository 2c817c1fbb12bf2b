// SPDX-License-Identifier: GPL-2.0
/*
 * An MCP2221. Each report gets an answer. After a failure its engine takes nothing
 * until it is told to cancel. Of a write that needs several reports only the first
 * goes out, as the driver gives up when it finds the engine waiting for more.
 */
#include <errno.h>
#include <string.h>
#include <sys/param.h>

#include "adapter.h"

enum { STATUS = 0x10, GET_DATA = 0x40, GET_GPIO = 0x51 };
enum { WRITE = 0x90, READ, READ_AGAIN = 0x93, WRITE_NO_STOP };
enum {
	IDLE, START_TIMED_OUT = 0x12, ADDRESS_REFUSED = 0x25, SENDING = 0x41,
	DATA_TIMED_OUT = 0x44, READ_IN_PART = 0x54, READ_COMPLETE
};

#define CANCEL		0x10
#define SET_SPEED	0x20
#define REFUSED		0x01
#define NO_DATA		127
#define NO_ACKNOWLEDGE	0x40
#define MOST_BYTES	60U
#define GPIOS		4

static const __u8 reports[] = {
	0x06, 0x00, 0xff, 0x09, 0x01, 0xa1, 0x01,	/* a vendor's collection */
	0x15, 0x00, 0x26, 0xff, 0x00, 0x75, 0x08,	/* of bytes, */
	0x95, REPORT_SIZE,
	0x09, 0x01, 0x81, 0x02,				/* with an input */
	0x09, 0x01, 0x91, 0x02,				/* and an output */
	0xc0,
};

static struct transfer transfer;
static bool wants_more;
static size_t fetched;

static __u8 mcp2221_state(void)
{
	if (engine_is_busy() || (wants_more && !transfer.error))
		return SENDING;
	if (transfer.error == ENXIO)
		return ADDRESS_REFUSED;
	if (transfer.error)
		return transfer.error == ETIMEDOUT ? START_TIMED_OUT : DATA_TIMED_OUT;
	return IDLE;
}

static void mcp2221_start(const __u8 *out, __u8 *in)
{
	size_t size = out[1] | out[2] << 8;

	in[2] = mcp2221_state();
	if (in[2] != IDLE) {
		in[1] = REFUSED;
		return;
	}

	transfer.address = out[3] >> 1;
	transfer.reads = out[0] == READ || out[0] == READ_AGAIN;
	transfer.writes = !transfer.reads;
	transfer.read_size = transfer.reads ? MIN(size, MESSAGE_SIZE) : 0;
	transfer.write_size = MIN(size, MOST_BYTES);
	memcpy(transfer.written, out + 4, MOST_BYTES);
	wants_more = transfer.writes && size > MOST_BYTES;
	fetched = 0;
	engine_start(&transfer);
}

static void mcp2221_data(__u8 *in)
{
	in[2] = mcp2221_state();
	in[3] = NO_DATA;
	if (in[2] != IDLE)
		return;

	in[3] = MIN(transfer.read_size - fetched, MOST_BYTES);
	memcpy(in + 4, transfer.read + fetched, in[3]);
	fetched += in[3];
	in[2] = fetched < transfer.read_size ? READ_IN_PART : READ_COMPLETE;
}

static void mcp2221_status(const __u8 *out, __u8 *in)
{
	if (out[2] == CANCEL) {
		engine_wait();
		transfer.error = 0;
		wants_more = false;
		in[2] = CANCEL;
	}
	if (out[3] == SET_SPEED) {
		engine_set_clock(12000000 / (out[4] + 3));
		in[3] = SET_SPEED;
	}
	in[8] = mcp2221_state();
	in[20] = in[8] == ADDRESS_REFUSED ? NO_ACKNOWLEDGE : 0;
}

static bool mcp2221_report(const __u8 *out, __u8 *in)
{
	in[0] = out[0];
	switch (out[0]) {
	case WRITE:
	case WRITE_NO_STOP:
	case READ:
	case READ_AGAIN:
		mcp2221_start(out, in);
		break;
	case GET_DATA:
		mcp2221_data(in);
		break;
	case STATUS:
		mcp2221_status(out, in);
		break;
	case GET_GPIO:
		memset(in + 2, 1, 2 * GPIOS);	/* inputs that are high */
		break;
	}
	return true;
}

static int mcp2221_control(const struct usb_ctrlrequest *request, __u8 *data)
{
	(void)data;
	return request->wLength;
}

const struct adapter mcp2221 = {
	.name = "mcp2221",
	.vendor = 0x04d8,
	.product = 0x00dd,
	.reports = reports,
	.reports_size = sizeof(reports),
	.control = mcp2221_control,
	.report = mcp2221_report,
};
