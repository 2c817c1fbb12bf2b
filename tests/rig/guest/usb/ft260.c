// SPDX-License-Identifier: GPL-2.0
/* An FT260. An output report starts a transfer, and a feature report says how it went. */
#include <string.h>
#include <sys/param.h>

#include "adapter.h"

enum { SETTINGS = 0xa1, STATUS = 0xc0, READ = 0xc2, FIRST_DATA = 0xd0, LAST_DATA = 0xde };
enum { BUSY = 0x01, FAILED = 0x02, IDLE = 0x20 };

#define I2C_ONLY	1
#define CLOCK_KHZ	100
#define MOST_BYTES	60

static const __u8 reports[] = {
	0x06, 0x00, 0xff, 0x09, 0x01, 0xa1, 0x01,	/* a vendor's collection */
	0x15, 0x00, 0x26, 0xff, 0x00, 0x75, 0x08,	/* of bytes, */
	0x95, REPORT_SIZE - 1, 0x85, LAST_DATA,
	0x09, 0x01, 0x81, 0x02,				/* with an input */
	0x09, 0x01, 0x91, 0x02,				/* and an output */
	0xc0,
};

static struct transfer transfer;

static int ft260_control(const struct usb_ctrlrequest *request, __u8 *data)
{
	if (request->bRequest != HID_GET_REPORT)
		return request->wLength;

	data[0] = request->wValue;
	if (data[0] == SETTINGS) {
		data[1] = I2C_ONLY;
	} else if (data[0] == STATUS) {
		data[1] = engine_is_busy() ? BUSY : transfer.error ? IDLE | FAILED : IDLE;
		data[2] = CLOCK_KHZ;
	}
	return request->wLength;
}

/* Each report is a message of its own, so one that needs several is cut in pieces */
static bool ft260_report(const __u8 *out, __u8 *in)
{
	if (out[0] != READ && (out[0] < FIRST_DATA || out[0] > LAST_DATA))
		return false;

	engine_wait();
	transfer.address = out[1];
	transfer.reads = out[0] == READ;
	transfer.writes = !transfer.reads;
	transfer.read_size = MIN(out[3], MOST_BYTES);
	transfer.write_size = transfer.read_size;
	memcpy(transfer.written, out + 4, MOST_BYTES);
	engine_start(&transfer);
	if (transfer.writes)
		return false;

	engine_wait();
	in[0] = LAST_DATA;
	in[1] = transfer.read_size;
	memcpy(in + 2, transfer.read, transfer.read_size);
	return true;
}

const struct adapter ft260 = {
	.name = "ft260",
	.vendor = 0x0403,
	.product = 0x6030,
	.reports = reports,
	.reports_size = sizeof(reports),
	.control = ft260_control,
	.report = ft260_report,
};
