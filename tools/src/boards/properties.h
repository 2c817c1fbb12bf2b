/* SPDX-License-Identifier: GPL-2.0 */
/* Between a description and the properties that the driver reads */
#ifndef LCDCTL_PROPERTIES_H
#define LCDCTL_PROPERTIES_H

#include "boards/description.h"

#define NEW_DEVICE_SIZE	1024
#define OLED_COMPATIBLE	"winstar,ws0010"
#define PIN_LISTS	5

/* The properties that list pins. Each holds those from @first to @last that are set. */
extern const struct pin_list {
	const char *of_gpios, *of_bits;
	enum parameter_id first, last;
} pin_lists[PIN_LISTS];

/* The line for the driver's new_device. False if it does not fit. Not for the plate. */
bool properties_for_new_device(const struct description *display, const struct place *place,
			       char line[NEW_DEVICE_SIZE]);

/* From the text of /sys/class/misc/lcdN/attached. False unless lcdctl attached it. */
bool description_from_attached(struct description *display, struct place *place, const char *text);

#endif
