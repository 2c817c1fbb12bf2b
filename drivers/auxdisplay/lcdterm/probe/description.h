/* SPDX-License-Identifier: GPL-2.0 */
/* A display, described by a line of text */
#ifndef LCDTERM_DESCRIPTION_H
#define LCDTERM_DESCRIPTION_H

#include <linux/property.h>
#include <linux/types.h>

struct gpiod_lookup_table;

#define LCDTERM_MAX_PROPERTIES	24
#define LCDTERM_MAX_NUMBERS	8

/**
 * struct lcdterm_description - what a line comes to
 * @line: the line itself
 * @words: a copy in pieces, which names and strings point into
 * @bus: number of its I2C bus, or -1
 * @address: its address there
 * @gpios: its GPIO lines, if any
 * @node: holds @properties
 * @properties: all the rest
 * @numbers: by property: its values
 */
struct lcdterm_description {
	char *line;
	char *words;
	int bus;
	u16 address;
	struct gpiod_lookup_table *gpios;
	struct software_node node;
	struct property_entry properties[LCDTERM_MAX_PROPERTIES + 1];
	u32 numbers[LCDTERM_MAX_PROPERTIES][LCDTERM_MAX_NUMBERS];
};

struct lcdterm_description *lcdterm_description_parse(const char *line, size_t length);
void lcdterm_description_free(struct lcdterm_description *d);

#endif
