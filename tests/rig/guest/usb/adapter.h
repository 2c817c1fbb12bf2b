/* SPDX-License-Identifier: GPL-2.0 */
/* A USB adapter for I2C, as the kernel's own driver for it expects one to behave */
#ifndef ADAPTER_H
#define ADAPTER_H

#include <linux/types.h>
#include <linux/usb/ch9.h>
#include <stdbool.h>
#include <stddef.h>

#define HID_GET_REPORT	0x01
#define REPORT_SIZE	64
#define MESSAGE_SIZE	4096

/**
 * struct adapter - one kind of device
 * @name: for the command line
 * @vendor: its USB id
 * @product: likewise
 * @reports: its HID report descriptor, or NULL
 * @reports_size: bytes in that
 * @control: answers a class or vendor request in @data. Returns the length, or -1 to stall.
 * @report: takes an output report and fills a zeroed input report. False if none follows.
 */
struct adapter {
	const char *name;
	__u16 vendor;
	__u16 product;
	const __u8 *reports;
	size_t reports_size;
	int (*control)(const struct usb_ctrlrequest *request, __u8 *data);
	bool (*report)(const __u8 *out, __u8 *in);
};

extern const struct adapter tiny_usb, cp2112, mcp2221, ft260;

/* A write, a read, or the one after the other. @error is an errno, once it has ended. */
struct transfer {
	unsigned int address;
	bool writes;
	bool reads;
	size_t write_size;
	size_t read_size;
	__u8 written[MESSAGE_SIZE];
	__u8 read[MESSAGE_SIZE];
	int error;
};

/* engine.c */
void engine_open(const char *path, unsigned int hz);
void engine_set_clock(unsigned int hz);
void engine_start(struct transfer *transfer);
bool engine_is_busy(void);
void engine_wait(void);

#endif
