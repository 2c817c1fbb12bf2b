// SPDX-License-Identifier: GPL-2.0
/* Nothing waits after a transfer: the next one sleeps for whatever is still owed */

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/processor.h>

#include "bus.h"

/* A sleep shorter than this costs more CPU than it saves */
#define BUS_MIN_SLEEP_NS	10000
/* Waking takes at least this long, so the timer can be set that much earlier */
#define BUS_EARLY_US		5

void lcdterm_bus_spin_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time))
		cpu_relax();
}

/* Waits until a controller is ready. No signal cuts that short. */
void lcdterm_bus_wait(struct lcdterm_bus *bus, unsigned int enable)
{
	s64 left = ktime_to_ns(ktime_sub(bus->ready[enable], ktime_get()));

	if (bus->error)
		return;

	if (left > BUS_MIN_SLEEP_NS) {
		unsigned long us = (u32)left / NSEC_PER_USEC - BUS_EARLY_US;

		usleep_range(us, us + 1 + us / 128);
	}
	lcdterm_bus_spin_until(bus->ready[enable]);
}
