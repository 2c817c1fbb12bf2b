// SPDX-License-Identifier: GPL-2.0
/*
 * usb_adapter KIND PORT WIRE HZ
 *
 * Is a full-speed device on a port of vhci-hcd until it is killed. It speaks USB/IP
 * on a socket pair, and each request ends with a frame of 1 ms.
 */
#include <arpa/inet.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "adapter.h"

#define ATTACH		"/sys/devices/platform/vhci_hcd.0/attach"
#define FRAME_NS	1000000
#define HID_DESCRIPTOR		0x21
#define REPORT_DESCRIPTOR	0x22

enum { SUBMIT = 1, UNLINK, SUBMITTED, UNLINKED };

/* The head of a request or of its answer. Numbers are in network order. */
struct head {
	__u32 command, number, device, inward, endpoint;
	union {
		__u32 victim;
		__u32 status;
	};
	__u32 length, isochronous[2], interval;
	struct usb_ctrlrequest setup;
};

static const struct adapter *adapter;
static int host;
static __u32 listener;	/* the number of the request that waits for an input report */
static __u8 input[REPORT_SIZE];
static bool has_input;

static void receive(void *data, size_t size)
{
	if (size && recv(host, data, size, MSG_WAITALL) != (ssize_t)size)
		errx(EXIT_FAILURE, "the host has gone");
}

static void wait_for_frame(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	now = (struct timespec) { .tv_nsec = FRAME_NS - now.tv_nsec % FRAME_NS };
	nanosleep(&now, NULL);
}

/* @result is a length, or an error */
static void answer(__u32 command, __u32 number, int result, const void *data)
{
	struct head head = { .command = htonl(command), .number = number,
			     .status = htonl(MIN(result, 0)), .length = htonl(MAX(result, 0)) };

	send(host, &head, sizeof(head), 0);
	if (data && result > 0)
		send(host, data, result, 0);
}

static int describe(unsigned int type, __u8 *data)
{
	bool hid = adapter->reports;
	const struct usb_device_descriptor device = {
		.bLength = sizeof(device), .bDescriptorType = USB_DT_DEVICE, .bcdUSB = 0x110,
		.bMaxPacketSize0 = REPORT_SIZE, .idVendor = adapter->vendor,
		.idProduct = adapter->product, .bNumConfigurations = 1,
	};
	/* Without HID, the configuration ends after the interface */
	const __u8 configuration[] = {
		9, USB_DT_CONFIG, hid ? 41 : 18, 0, 1, 1, 0, USB_CONFIG_ATT_ONE, 50,
		9, USB_DT_INTERFACE, 0, 0, hid ? 2 : 0,
		hid ? USB_CLASS_HID : USB_CLASS_VENDOR_SPEC, 0, 0, 0,
		9, HID_DESCRIPTOR, 0x11, 0x01, 0, 1, REPORT_DESCRIPTOR, adapter->reports_size, 0,
		7, USB_DT_ENDPOINT, USB_DIR_IN | 1, USB_ENDPOINT_XFER_INT, REPORT_SIZE, 0, 1,
		7, USB_DT_ENDPOINT, USB_DIR_OUT | 1, USB_ENDPOINT_XFER_INT, REPORT_SIZE, 0, 1,
	};

	switch (type) {
	case USB_DT_DEVICE:
		memcpy(data, &device, sizeof(device));
		return sizeof(device);
	case USB_DT_CONFIG:
		memcpy(data, configuration, sizeof(configuration));
		return configuration[2];
	case REPORT_DESCRIPTOR:
		memcpy(data, adapter->reports, adapter->reports_size);
		return adapter->reports_size;
	default:
		return -1;
	}
}

static int control(const struct usb_ctrlrequest *request, __u8 *data)
{
	int length = request->wLength;

	if ((request->bRequestType & USB_TYPE_MASK) != USB_TYPE_STANDARD)
		length = adapter->control(request, data);
	else if (request->bRequest == USB_REQ_GET_DESCRIPTOR)
		length = describe(request->wValue >> 8, data);
	return length < 0 ? -EPIPE : MIN(length, request->wLength);
}

static void submit(const struct head *head)
{
	__u8 data[MESSAGE_SIZE] = { };
	size_t length = ntohl(head->length);

	if (length > sizeof(data))
		errx(EXIT_FAILURE, "a request of %zu bytes is too long", length);
	if (!head->inward)
		receive(data, length);

	if (!head->endpoint) {
		int result = control(&head->setup, data);

		wait_for_frame();
		answer(SUBMITTED, head->number, result, head->inward ? data : NULL);
	} else if (head->inward) {
		listener = head->number;
	} else {
		wait_for_frame();
		answer(SUBMITTED, head->number, length, NULL);
		memset(input, 0, sizeof(input));
		has_input = adapter->report(data, input);
	}
}

static void serve(void)
{
	struct head head;

	receive(&head, sizeof(head));
	if (ntohl(head.command) == SUBMIT) {
		submit(&head);
	} else if (head.victim == listener) {
		listener = 0;
		answer(UNLINKED, head.number, -ECONNRESET, NULL);
	} else {
		answer(UNLINKED, head.number, 0, NULL);
	}

	if (listener && has_input) {
		wait_for_frame();
		answer(SUBMITTED, listener, sizeof(input), input);
		listener = 0;
		has_input = false;
	}
}

static void plug_in(const char *port)
{
	int ends[2], attach = open(ATTACH, O_WRONLY);

	if (attach < 0 || socketpair(AF_UNIX, SOCK_STREAM, 0, ends) ||
	    dprintf(attach, "%s %d 1 %d", port, ends[1], USB_SPEED_FULL) < 0)
		err(EXIT_FAILURE, ATTACH);
	close(attach);
	close(ends[1]);
	host = ends[0];
}

int main(int argc, char **argv)
{
	static const struct adapter *const kinds[] = { &tiny_usb, &cp2112, &mcp2221, &ft260 };
	const struct sched_param first = { .sched_priority = 1 };

	for (size_t i = 0; argc == 5 && i < sizeof(kinds) / sizeof(*kinds); i++)
		if (!strcmp(argv[1], kinds[i]->name))
			adapter = kinds[i];
	if (!adapter)
		errx(EXIT_FAILURE, "usage: usb_adapter tiny-usb|cp2112|mcp2221|ft260 PORT WIRE HZ");

	/* A real device does not wait for the computer's other work */
	sched_setscheduler(0, SCHED_FIFO, &first);
	engine_open(argv[3], strtoul(argv[4], NULL, 10));
	plug_in(argv[2]);
	for (;;)
		serve();
}
