/* SPDX-License-Identifier: GPL-2.0 */
/* Pins and nanoseconds */
#ifndef LCDTERM_BUS_H
#define LCDTERM_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct gpio_desc;

#define LCDTERM_BUS_MAX_WIDTH	8
#define LCDTERM_BUS_MAX_ENABLES	2

/**
 * struct lcdterm_bus - the lines to a panel
 * @lines: the data lines, then the enable lines, so that one access sets both
 * @select: RS, then R/W if it is wired
 * @width: data lines
 * @enables: enable lines
 * @levels: of @lines, as a mask
 * @known: mask of the @lines whose level is known
 * @mode: levels of @select as a mask, or negative if unknown
 * @driving: the data lines are known to be outputs
 * @strobed: a moment just after E last fell
 * @first_sample: in the last read, a moment just after DB7 was sampled
 * @last_sample: in the last read, a moment just before E last fell
 * @quickest_ns: the least time that an access in a read has taken
 * @error: the first failure since lcdterm_bus_recover(). While it is set, the
 *	bus is left alone, so callers need to check only once, at the end.
 */
struct lcdterm_bus {
	struct gpio_desc *lines[LCDTERM_BUS_MAX_WIDTH + LCDTERM_BUS_MAX_ENABLES];
	struct gpio_desc *select[2];
	unsigned int width;
	unsigned int enables;
	unsigned long levels;
	unsigned long known;
	int mode;
	bool driving;
	ktime_t strobed;
	ktime_t first_sample;
	ktime_t last_sample;
	s64 quickest_ns;
	int error;
};

int lcdterm_bus_get(struct lcdterm_bus *bus, struct device *dev, unsigned int width,
		    unsigned int enables);
void lcdterm_bus_recover(struct lcdterm_bus *bus);
void lcdterm_bus_end_reads(struct lcdterm_bus *bus);
void lcdterm_bus_park(struct lcdterm_bus *bus);
void lcdterm_bus_select(struct lcdterm_bus *bus, bool rs, bool read);
void lcdterm_bus_strobe(struct lcdterm_bus *bus, unsigned int enable, u8 value);
void lcdterm_bus_write(struct lcdterm_bus *bus, unsigned int enable, u8 value);
u8 lcdterm_bus_read(struct lcdterm_bus *bus, unsigned int enable);

#endif
