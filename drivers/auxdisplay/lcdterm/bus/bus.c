// SPDX-License-Identifier: GPL-2.0
/* Nothing waits after a transfer: the next one sleeps for whatever is still owed */

#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/processor.h>

#include "bus.h"

/* A sleep shorter than this costs more CPU than it saves */
#define BUS_MIN_SLEEP_NS	10000
/* Waking takes at least this long, so the timer can be set that much earlier */
#define BUS_EARLY_US		5

/* SMBus's tTIMEOUT is 25 ms, and a CP2112's driver gives up after 20 */
#define BUS_LEAST_TIMEOUT_MS	15

/* As &lcdterm_bus_ops.recover, after which only a bus that is stuck has -ETIMEDOUT */
bool lcdterm_bus_recover(struct lcdterm_bus *bus)
{
	ktime_t start = ktime_get();
	bool strobed = bus->ops->recover(bus);

	/* A CP2112 has that word for a chip that is only missing, but says it at once */
	if (bus->error == -ETIMEDOUT &&
	    ktime_before(ktime_get(), ktime_add_ms(start, BUS_LEAST_TIMEOUT_MS)))
		bus->error = -ENXIO;
	return strobed;
}

/* Leaves a controller alone for @ns from now */
void lcdterm_bus_hold(struct lcdterm_bus *bus, unsigned int enable, u32 ns)
{
	bus->ready[enable] = ktime_add_ns(ktime_get(), ns);
}

/* The queue has grown by something that takes @ns to send, and so pays off that much */
void lcdterm_bus_queued(struct lcdterm_bus *bus, u32 ns)
{
	unsigned int i;

	bus->queued_ns += ns;
	for (i = 0; i < bus->enables; i++)
		bus->owed_ns[i] -= min(bus->owed_ns[i], ns);
}

/* The queue has just been sent. What was owed beyond its end counts from now. */
void lcdterm_bus_sent(struct lcdterm_bus *bus)
{
	unsigned int i;

	bus->strobed = ktime_get();
	bus->queued_ns = 0;
	for (i = 0; i < bus->enables; i++) {
		lcdterm_bus_owe(bus, i, bus->owed_ns[i]);
		bus->owed_ns[i] = 0;
	}
}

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
