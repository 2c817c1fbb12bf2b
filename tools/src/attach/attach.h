/* SPDX-License-Identifier: GPL-2.0 */
/* Making and removing displays at run time. Nothing here prints or exits. */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include "attach/place.h"

#define NODE_SIZE	32

/*
 * Loads the module if need be, and leaves "/dev/lcdN" in @node. @place may be incomplete.
 * It succeeds though an I2C chip does not answer, as it may be plugged in later.
 */
bool attach_display(const struct description *display, const struct place *place,
		    char node[NODE_SIZE], struct problem *why);
bool detach_display(const char *node, struct problem *why);

/* Waits until the panel is set up. False, with errno, if it cannot be reached. */
bool display_answers(const char *node);

/* False unless lcdctl attached @node */
bool attached_as(const char *node, struct description *display, struct place *place);
/* Finds a display that was attached at the complete @place with @display's address or pins */
bool attached_in_the_way(const struct description *display, const struct place *place,
			 char node[NODE_SIZE]);

#endif
