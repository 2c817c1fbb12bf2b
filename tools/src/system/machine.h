/* SPDX-License-Identifier: GPL-2.0 */
/* What kind of system this is, and which buses and GPIO chips it has. Nothing here prints. */
#ifndef LCDCTL_MACHINE_H
#define LCDCTL_MACHINE_H

#include <stdbool.h>
#include <stddef.h>

#define DRIVER_FOLDER	"/sys/bus/platform/drivers/lcdterm"
#define NODES_FOLDER	"/sys/class/misc/"
#define MAX_CHIPS	64

enum system_kind {
	SYSTEM_OTHER,		/* no config.txt: another board, or a PC */
	SYSTEM_PI_OS,		/* or any other that leaves config.txt and the overlays alone */
	SYSTEM_PI_DEBIAN,	/* config.txt is written anew at each kernel update */
	SYSTEM_PI_UBUNTU,	/* the overlays' folder may be emptied at each kernel update */
};

enum system_kind system_kind(void);
bool system_is_container(void);

bool module_is_loaded(void);
bool module_is_built(const char *name, const char *release);

/* Can an overlay refer to @label, such as "i2c1" or "gpio"? */
bool tree_has_label(const char *label);
/* The number of the bus that an overlay means by @i2c_path, which may be "". -1 if it is off. */
int overlay_bus(const char *i2c_path);

/**
 * struct gpio_chip - a GPIO controller
 * @name: gpiochipN
 * @label: what its driver calls it
 * @lines: how many it has
 * @header: it is the one that the overlays use, with the pins of a Pi's header
 */
struct gpio_chip {
	char name[32];
	char label[32];
	unsigned int lines;
	bool header;
};

/* Those that the user may open, in order of number */
size_t gpio_chips(struct gpio_chip chips[MAX_CHIPS]);
/* Returns how many chips have @label, and leaves one of them in @chip. "" means the header's. */
int gpio_chip_labelled(const char *label, struct gpio_chip *chip);
/* Who has @line of @chip, or "" if it is free. It does not claim the line. */
char *gpio_line_owner(const struct gpio_chip *chip, unsigned int line, char owner[32]);

#endif
