/* SPDX-License-Identifier: GPL-2.0 */
/* Transfers to a panel, and the time owed after each */
#ifndef LCDTERM_BUS_H
#define LCDTERM_BUS_H

#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

struct lcdterm_bus;

#define LCDTERM_BUS_MAX_ENABLES	2

/**
 * struct lcdterm_bus_ops - one way to a panel's pins
 * @recover: forgets any error and brings E low. True if that may have been a strobe.
 * @write: sends a byte to the controller on an enable line, once it is ready. With
 *	@once there is a single strobe, which on a 4-bit bus carries the upper half.
 * @read: likewise reads a byte; only on a bus that is readable
 * @finish: ends a run of transfers. All have then reached the pins, and R/W is low.
 * @park: brings every line low, so that a panel with no supply is not fed through them.
 *	NULL if there are none.
 */
struct lcdterm_bus_ops {
	bool (*recover)(struct lcdterm_bus *bus);
	void (*write)(struct lcdterm_bus *bus, unsigned int enable, bool rs, u8 value, bool once);
	u8 (*read)(struct lcdterm_bus *bus, unsigned int enable, bool rs);
	void (*finish)(struct lcdterm_bus *bus);
	void (*park)(struct lcdterm_bus *bus);
};

/**
 * struct lcdterm_bus - the lines to a panel, for one caller at a time
 * @ops: how to reach them
 * @name: what is missing if they cannot be reached, for a message
 * @width: data lines
 * @enables: enable lines
 * @readable: the panel may drive the data lines
 * @ready: by enable line: when that controller takes its next transfer
 * @strobed: a moment just after E last fell
 * @queued_ns: on a bus that queues transfers: the least time that sending the queue takes
 * @owed_ns: by enable line: how long after the queue's end that controller is ready
 * @first_sample: in the last read, a moment just after DB7 was sampled
 * @last_sample: in the last read, a moment just before E last fell
 * @quickest_ns: on a readable bus: the least time that an access in a read has taken.
 *	One that keeps no times of samples leaves it at %S64_MAX.
 * @error: the first failure since @ops->recover. While it is set, the bus is
 *	left alone, so callers need to check only once, after @ops->finish.
 */
struct lcdterm_bus {
	const struct lcdterm_bus_ops *ops;
	const char *name;
	unsigned int width;
	unsigned int enables;
	bool readable;
	ktime_t ready[LCDTERM_BUS_MAX_ENABLES];
	ktime_t strobed;
	u32 queued_ns;
	u32 owed_ns[LCDTERM_BUS_MAX_ENABLES];
	ktime_t first_sample;
	ktime_t last_sample;
	s64 quickest_ns;
	int error;
};

/* Leaves a controller alone for at least @ns after the last strobe, which may be queued */
static inline void lcdterm_bus_owe(struct lcdterm_bus *bus, unsigned int enable, u32 ns)
{
	if (bus->queued_ns)
		bus->owed_ns[enable] = max(bus->owed_ns[enable], ns);
	else
		bus->ready[enable] = max_t(ktime_t, bus->ready[enable],
					   ktime_add_ns(bus->strobed, ns));
}

/* The earliest that the transfers so far can all have reached the panel */
static inline ktime_t lcdterm_bus_time(const struct lcdterm_bus *bus)
{
	return ktime_add_ns(ktime_get(), bus->queued_ns);
}

bool lcdterm_bus_recover(struct lcdterm_bus *bus);
void lcdterm_bus_hold(struct lcdterm_bus *bus, unsigned int enable, u32 ns);
void lcdterm_bus_queued(struct lcdterm_bus *bus, u32 ns);
void lcdterm_bus_sent(struct lcdterm_bus *bus);
void lcdterm_bus_spin_until(ktime_t time);
void lcdterm_bus_wait(struct lcdterm_bus *bus, unsigned int enable);

#endif
