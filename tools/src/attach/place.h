/* SPDX-License-Identifier: GPL-2.0 */
/* The bus and the GPIO chip that a display is on, and whether they have room for it */
#ifndef LCDCTL_PLACE_H
#define LCDCTL_PLACE_H

#include "args.h"
#include "boards/description.h"
#include "util.h"

/* Is this a Raspberry Pi whose header has its I2C bus switched off? */
bool header_bus_is_off(void);

/* What --bus and --chip say. Exits with a usage error if either is malformed. */
struct place place_from_options(const struct args *args);

/* Fills in what @display needs and @place leaves open, and turns gpiochipN into its label */
bool place_complete(const struct description *display, struct place *place, struct problem *why);
/* Is line @pin of the place's chip free? @name is the parameter that wants it. */
bool place_has_pin(const struct place *place, const char *name, int pin, struct problem *why);
/* Are @display's address and pins free, at the complete @place? */
bool place_has_room(const struct description *display, const struct place *place,
		    struct problem *why);

#endif
