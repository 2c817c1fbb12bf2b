/* SPDX-License-Identifier: GPL-2.0 */
/* The displays that the kernel has, whether or not they work. Nothing here changes or prints. */
#ifndef LCDCTL_RUNNING_H
#define LCDCTL_RUNNING_H

#include <stddef.h>

#include "boards/description.h"
#include "system/files.h"

/**
 * struct running - a display from the device tree, or an attached one
 * @name: the kernel's name for the device, such as 1-0027
 * @bus_type: "i2c" or "platform", as in /sys/bus
 * @driver: what it is bound to, or ""
 * @node: such as /dev/lcd0, or "" unless it is bound to lcdterm
 * @attached: it was made at run time, and so can be detached
 * @display: its size and wiring. The board is NULL if it was attached, but not by lcdctl.
 * @place: its bus, and the label of its GPIO chip if the user may open that
 */
struct running {
	char name[64];
	const char *bus_type;
	char driver[64];
	char node[32];
	bool attached;
	struct description display;
	struct place place;
};

/* In the order of their nodes, and then those with none. The caller frees *@list. */
size_t running_displays(struct running **list);

/* Leaves the line that attached @node in @line. False if none did. */
bool running_attached_by(const char *node, char line[TEXT_SIZE]);

/* False if something else has the name of a display's @node, so that the kernel cannot make it */
bool node_is_ours_or_free(const char *node, struct problem *why);

/* The driver's last word on the device @name, or "" if the log has none or cannot be read */
const char *running_message(const char *name);

#endif
