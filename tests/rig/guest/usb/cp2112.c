// SPDX-License-Identifier: GPL-2.0
/* A CP2112. One report starts a transfer, and others ask how it went and what was read. */
#include <errno.h>
#include <string.h>
#include <sys/param.h>

#include "adapter.h"

enum { GPIO_SETTINGS = 0x02, GPIO_LEVELS, VERSION = 0x05, BUS_SETTINGS, LOCKS = 0x20 };
enum { READ = 0x10, WRITE_READ, ASK_DATA, DATA, WRITE, ASK_STATUS, STATUS, CANCEL };
enum { IDLE, BUSY, COMPLETE, FAILED };
enum { NO_ACKNOWLEDGE, BUS_NOT_FREE, WRITE_INCOMPLETE = 4, SUCCEEDED };

#define MOST_BYTES	61

static const __u8 reports[] = {
	0x06, 0x00, 0xff, 0x09, 0x01, 0xa1, 0x01,	/* a vendor's collection */
	0x15, 0x00, 0x26, 0xff, 0x00, 0x75, 0x08,	/* of bytes, */
	0x95, REPORT_SIZE - 1,
	0x85, DATA, 0x09, 0x01, 0x81, 0x02,		/* with two inputs */
	0x85, STATUS, 0x09, 0x01, 0x81, 0x02,
	0x85, WRITE, 0x09, 0x01, 0x91, 0x02,		/* and an output */
	0xc0,
};

static struct transfer transfer;
static bool unreported;
static size_t fetched;

/* Feature reports. What is set is dropped, as the driver leaves the clock alone. */
static int cp2112_control(const struct usb_ctrlrequest *request, __u8 *data)
{
	static const __u8 features[][14] = {
		[GPIO_LEVELS] = { 0, 0xff },
		[VERSION] = { 0, 0x0c, 2 },
		[BUS_SETTINGS] = { 0, 0x00, 0x01, 0x86, 0xa0 },	/* 100 kHz */
		[LOCKS] = { 0, 0xff },
	};
	__u8 number = request->wValue;

	if (request->bRequest == HID_GET_REPORT) {
		if (number > LOCKS)
			return -1;
		memcpy(data, features[number], sizeof(features[number]));
		data[0] = number;
	}
	return request->wLength;
}

static void cp2112_start(const __u8 *out, const __u8 *bytes, size_t count)
{
	if (engine_is_busy())
		return;

	transfer.address = out[1] >> 1;
	transfer.writes = out[0] != READ;
	transfer.reads = out[0] != WRITE;
	transfer.read_size = transfer.reads ? out[2] << 8 | out[3] : 0;
	transfer.write_size = count;
	memcpy(transfer.written, bytes, count);
	fetched = 0;
	unreported = true;
	engine_start(&transfer);
}

static void cp2112_status(__u8 *in)
{
	in[0] = STATUS;
	if (engine_is_busy()) {
		in[1] = BUSY;
	} else if (unreported) {
		in[1] = transfer.error ? FAILED : COMPLETE;
		in[2] = !transfer.error ? SUCCEEDED : transfer.error == ENXIO ? NO_ACKNOWLEDGE :
			transfer.error == ETIMEDOUT ? BUS_NOT_FREE : WRITE_INCOMPLETE;
		in[5] = transfer.read_size >> 8;
		in[6] = transfer.read_size;
		unreported = false;
	}
}

static bool cp2112_report(const __u8 *out, __u8 *in)
{
	switch (out[0]) {
	case READ:
		cp2112_start(out, out, 0);
		return false;
	case WRITE_READ:
		cp2112_start(out, out + 5, out[4]);
		return false;
	case WRITE:
		/* One of no bytes is ignored, and so the chip says that it is idle */
		if (out[2] && out[2] <= MOST_BYTES)
			cp2112_start(out, out + 3, out[2]);
		return false;
	case ASK_STATUS:
		cp2112_status(in);
		return true;
	case ASK_DATA:
		in[0] = DATA;
		in[1] = COMPLETE;
		in[2] = MIN(transfer.read_size - fetched, MOST_BYTES);
		memcpy(in + 3, transfer.read + fetched, in[2]);
		fetched += in[2];
		return true;
	case CANCEL:
		engine_wait();
		unreported = false;
		return false;
	default:
		return false;
	}
}

const struct adapter cp2112 = {
	.name = "cp2112",
	.vendor = 0x10c4,
	.product = 0xea90,
	.reports = reports,
	.reports_size = sizeof(reports),
	.control = cp2112_control,
	.report = cp2112_report,
};
