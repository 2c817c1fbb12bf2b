// SPDX-License-Identifier: GPL-2.0
/*
 * Execution times, the busy flag, and getting in step with a controller. Nothing
 * waits after a transfer: the next one sleeps for whatever is still owed.
 */

#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "hd44780.h"
#include "instructions.h"

/* Execution times of the KS0066U, which is a little slower than the HD44780U */
#define HD44780_FOSC_HZ		270000
#define HD44780_INSTRUCTION_NS	39000
#define HD44780_DATA_NS		43000
#define HD44780_HOME_NS		1530000
#define WS0010_FOSC_HZ		250000
#define WS0010_CLEAR_NS		6200000

/* The waits of "initializing by instruction" */
#define HD44780_POWER_ON_NS	45000000	/* "more than 40 ms" */
#define HD44780_FIRST_WAKE_NS	4100000
#define HD44780_WAKE_NS		100000

/* How many times slower than stated a controller may be, if we can read it */
#define HD44780_MAX_SLOWNESS	4
#define HD44780_SPEED_UNIT	256

/* The tick of the coarsest clock behind ktime_get() that we expect, a Pi Zero's */
#define HD44780_KTIME_TICK_NS	1000
/* A sleep shorter than this costs more CPU than it saves */
#define HD44780_MIN_SLEEP_NS	10000

static u32 hd44780_scale(u32 ns, u32 from_hz, u32 to_hz)
{
	return DIV_ROUND_UP_ULL((u64)ns * from_hz, to_hz);
}

void lcdterm_hd44780_setup(struct hd44780 *hd, struct lcdterm_bus *bus, unsigned int enable,
			   u32 clock_hz, bool oled)
{
	/* The init waits are absolute, so they can only grow */
	u32 wake_hz = min_t(u32, clock_hz, HD44780_FOSC_HZ);

	hd->bus = bus;
	hd->enable = enable;
	hd->oled = oled;
	hd->timing = (struct hd44780_timing) {
		.instruction = hd44780_scale(HD44780_INSTRUCTION_NS, HD44780_FOSC_HZ, clock_hz),
		.data = hd44780_scale(HD44780_DATA_NS, HD44780_FOSC_HZ, clock_hz),
		.home = oled ? hd44780_scale(WS0010_CLEAR_NS, WS0010_FOSC_HZ, clock_hz) :
			       hd44780_scale(HD44780_HOME_NS, HD44780_FOSC_HZ, clock_hz),
		.first_wake = hd44780_scale(HD44780_FIRST_WAKE_NS, HD44780_FOSC_HZ, wake_hz),
		.wake = hd44780_scale(HD44780_WAKE_NS, HD44780_FOSC_HZ, wake_hz),
		.clock = DIV_ROUND_UP(NSEC_PER_SEC, clock_hz),
	};
}

static void hd44780_owe(struct hd44780 *hd, u32 ns)
{
	hd->issued = ktime_get();
	hd->owed = ns;
}

static s64 hd44780_elapsed(const struct hd44780 *hd)
{
	return ktime_to_ns(ktime_sub(ktime_get(), hd->issued));
}

/* Signals do not cut this short */
static void hd44780_delay(s64 ns)
{
	unsigned long us;

	if (ns <= 0)
		return;
	if (ns < HD44780_MIN_SLEEP_NS) {
		ndelay((u32)ns);
		return;
	}
	us = DIV_ROUND_UP((u32)ns, NSEC_PER_USEC);
	usleep_range(us, us + 1 + us / 64);
}

static u8 hd44780_status(struct hd44780 *hd)
{
	lcdterm_bus_select(hd->bus, false, true);
	return lcdterm_bus_read(hd->bus, hd->enable);
}

/* True if the busy flag was seen to fall within @bound ns of the last transfer */
static bool hd44780_poll(struct hd44780 *hd, s64 bound)
{
	if (hd44780_elapsed(hd) > bound)
		return false;

	/* Turn the bus round while the controller works, and sleep until it is due */
	lcdterm_bus_select(hd->bus, false, true);
	hd44780_delay((s64)(hd->owed / HD44780_SPEED_UNIT) * hd->speed - hd44780_elapsed(hd));

	while (hd44780_elapsed(hd) <= bound) {
		if (!(hd44780_status(hd) & HD44780_STATUS_BUSY))
			return true;
		/* Only for clear and home is this long enough to sleep through */
		hd44780_delay(hd->owed / 128);
		if (hd44780_elapsed(hd) > bound && hd44780_status(hd) & HD44780_STATUS_BUSY) {
			hd->pace = HD44780_TIMED;
			hd->stalled = true;
		}
	}
	return false;
}

/* Waits until the controller can take a transfer, with RS and R/W set for it */
static void hd44780_prepare(struct hd44780 *hd, bool rs, bool read)
{
	u32 slowness = hd->pace == HD44780_SLOW ? HD44780_MAX_SLOWNESS : 1;
	/* The KS0066U wants half a clock more after the busy flag falls */
	u32 settle = slowness * hd->timing.clock / 2;
	s64 bound = (s64)slowness * hd->owed;

	if (hd->bus->error)
		return;

	if (hd->pace != HD44780_TIMED && hd44780_poll(hd, bound)) {
		hd44780_owe(hd, 0);
		bound = 0;
	}
	lcdterm_bus_select(hd->bus, rs, read);
	hd44780_delay(bound + settle + HD44780_KTIME_TICK_NS - hd44780_elapsed(hd));
}

/* Waits for the last transfer to take effect */
void lcdterm_hd44780_wait(struct hd44780 *hd)
{
	hd44780_prepare(hd, false, false);
}

/* @op is an instruction, or a byte with HD44780_DATA */
void lcdterm_hd44780_send(struct hd44780 *hd, u16 op)
{
	hd44780_prepare(hd, op & HD44780_DATA, false);
	lcdterm_bus_write(hd->bus, hd->enable, op);
	hd44780_owe(hd, op & HD44780_DATA ? hd->timing.data :
			op == HD44780_CLEAR || op == HD44780_HOME ? hd->timing.home :
			hd->timing.instruction);
	hd->transfers += !hd->bus->error;
}

/* The next byte of RAM. Valid only after an address or another read. */
u8 lcdterm_hd44780_receive(struct hd44780 *hd)
{
	u8 value;

	hd44780_prepare(hd, true, true);
	value = lcdterm_bus_read(hd->bus, hd->enable);
	hd44780_owe(hd, hd->timing.data);
	hd->transfers += !hd->bus->error;
	return value;
}

/* The supply has just come up, for all we know */
void lcdterm_hd44780_powered(struct hd44780 *hd)
{
	hd->pace = HD44780_TIMED;
	hd44780_owe(hd, HD44780_POWER_ON_NS);
}

/* A controller out of step may have taken our last transfer for a clear */
void lcdterm_hd44780_distrust(struct hd44780 *hd)
{
	if (hd->pace == HD44780_SLOW)
		hd->owed = HD44780_MAX_SLOWNESS * hd->timing.home;
	hd->owed = max(hd->owed, hd->timing.home);
	hd->pace = HD44780_TIMED;
	hd->stalled = false;
}

/* One strobe, which the controller may take for a whole instruction or for half */
static void hd44780_nudge(struct hd44780 *hd, u8 value, u32 ns)
{
	hd44780_prepare(hd, false, false);
	lcdterm_bus_strobe(hd->bus, hd->enable, value);
	hd44780_owe(hd, ns);
}

/* Waits as the init does, which is enough for a controller at a third of its clock */
static void hd44780_send_slowly(struct hd44780 *hd, u8 instruction)
{
	lcdterm_hd44780_send(hd, instruction);
	hd->owed = hd->timing.wake;
}

static void hd44780_set_function(struct hd44780 *hd, u8 function)
{
	if (hd->bus->width == 8)
		function |= HD44780_FUNCTION_8_BITS;
	hd44780_send_slowly(hd, function);
	if (hd->oled)
		hd44780_send_slowly(hd, WS0010_CHARACTER_MODE_ON);
}

/*
 * The datasheet's init by instruction, up to the function set. It works from any
 * state, but on a 4-bit bus it passes through one-line mode, which shows.
 */
void lcdterm_hd44780_wake(struct hd44780 *hd, u8 function)
{
	u8 eight_bits = function | HD44780_FUNCTION_8_BITS;
	unsigned int i;

	/* The WS0010's synchronisation function */
	for (i = 0; hd->oled && i < 5; i++)
		hd44780_nudge(hd, 0, hd->timing.wake);

	if (!hd->oled || hd->bus->width == 8) {
		/* The first may complete a stray instruction, at worst return home */
		hd44780_nudge(hd, eight_bits, max(hd->timing.first_wake, hd->timing.home));
		hd44780_nudge(hd, eight_bits, hd->timing.wake);
		hd44780_nudge(hd, eight_bits, hd->timing.wake);
	}
	if (hd->bus->width == 4)
		hd44780_nudge(hd, HD44780_FUNCTION, hd->timing.wake);
	hd44780_set_function(hd, function);
}

/*
 * Gets in step with no change on the glass of a controller that was in step.
 * To that one, these nibbles are four DDRAM addresses. One in 8-bit mode sees the
 * datasheet's 3, 3, 3, 2 with addresses between. One that is half a byte out
 * completes that byte with C, which is never clear, home or display off, and
 * then sees 38: 8-bit mode.
 */
static const u8 hd44780_quiet_nibbles[] = { 0xc, 0x3, 0x8, 0x3, 0x8, 0x3, 0x8, 0x2 };

void lcdterm_hd44780_resync(struct hd44780 *hd, u8 function, u8 control)
{
	unsigned int i;

	/* The cursor would be seen to follow the addresses */
	hd44780_send_slowly(hd, control);

	if (hd->oled || hd->bus->width == 8) {
		lcdterm_hd44780_wake(hd, function);
		return;
	}

	for (i = 0; i < ARRAY_SIZE(hd44780_quiet_nibbles); i++)
		hd44780_nudge(hd, hd44780_quiet_nibbles[i] << 4,
			      i == 1 ? hd->timing.first_wake : hd->timing.wake);
	hd44780_set_function(hd, function);
}

/**
 * struct hd44780_sample - bounds on an instruction's execution time, in ns
 * @busy: the latest that the flag was seen high
 * @done: the earliest that the flag was seen low, plus the cost of looking
 */
struct hd44780_sample {
	s64 busy;
	s64 done;
};

/* Sets an address, times that, and reads it back */
static int hd44780_echo(struct hd44780 *hd, u8 address, struct hd44780_sample *sample)
{
	s64 before, cost = 0;
	u8 status;

	lcdterm_hd44780_send(hd, HD44780_SET_DDRAM | address);
	do {
		before = hd44780_elapsed(hd);
		status = hd44780_status(hd);
		/* The first read turns the bus round, as every poll has to */
		cost = cost ?: hd44780_elapsed(hd) - before;
		if (status & HD44780_STATUS_BUSY)
			sample->busy = max(sample->busy, before);
	} while (status & HD44780_STATUS_BUSY &&
		 before < (s64)HD44780_MAX_SLOWNESS * hd->timing.instruction);
	sample->done = min(sample->done, hd44780_elapsed(hd) + cost);

	/* tADD: the address counter settles 1.5 clocks after the busy flag falls */
	hd44780_delay(HD44780_MAX_SLOWNESS * hd->timing.clock * 3 / 2);
	status = hd44780_status(hd);

	if ((status & ~HD44780_STATUS_BUSY) != address)
		return -ENXIO;
	return status & HD44780_STATUS_BUSY ? -EBUSY : 0;
}

/*
 * Finds out if the controller can be read, and polls it from now on only if that
 * beats timed waits. Returns -ENXIO if nothing answers, or -EBUSY if the busy flag
 * is stuck.
 */
int lcdterm_hd44780_listen(struct hd44780 *hd)
{
	struct hd44780_sample sample = { .done = S64_MAX };
	int ret;

	/* Both exist in either line mode, and they share no bit */
	ret = hd44780_echo(hd, 0x4a, &sample) ?: hd44780_echo(hd, 0x15, &sample);
	if (ret)
		return ret;

	if (sample.busy > hd->timing.instruction)
		hd->pace = HD44780_SLOW;
	else if (sample.done < hd->timing.instruction)
		hd->pace = HD44780_FAST;
	hd->speed = div_u64(sample.busy * HD44780_SPEED_UNIT, hd->timing.instruction);
	return 0;
}
