// SPDX-License-Identifier: GPL-2.0
/*
 * The bus on GPIO lines. A write is latched when E falls, so the data goes out
 * with the rising edge and a nibble takes two GPIO writes. RS and R/W must be
 * steady before E rises, and get a write of their own when they change.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/ktime.h>

#include "gpio.h"

/* The strictest of the HD44780U at 3 V, the ST7066U and the modules' datasheets */
#define BUS_T_CYCE_NS	1200	/* tcycE, enable cycle time */
#define BUS_PW_EH_NS	460	/* PWEH, enable pulse width; covers tDSW and tDDR */
#define BUS_T_AS_NS	100	/* tAS, RS and R/W set-up time */
#define BUS_T_H_NS	20	/* tH and tAH, data and address hold time */

/* ndelay() can fall two ticks short, and a Raspberry Pi's counter runs at 19.2 MHz */
#define BUS_TICK_MARGIN_NS	105

/* A little under an I2C adapter's timeout: i2c-gpio's 100 ms, and the I2C core's second */
#define BUS_SHORT_TIMEOUT_MS	80
#define BUS_USUAL_TIMEOUT_MS	800

#define BUS_RS		BIT(LCDTERM_GPIO_RS)
#define BUS_READ	BIT(LCDTERM_GPIO_RW)

/**
 * struct gpio_bus - a bus on GPIO lines
 * @bus: what callers see
 * @lines: as in &struct lcdterm_gpio_wiring
 * @wired: mask of the @lines that exist
 * @posted: mask of the @lines whose writes may return before they reach the pin
 * @same_chip: by line: mask of the @lines on its chip
 * @levels: of @lines, as a mask
 * @known: mask of the @lines whose level is known
 * @mode: levels of RS and R/W as a mask, or negative if unknown
 * @driving: the data lines are known to be outputs
 */
struct gpio_bus {
	struct lcdterm_bus bus;
	struct gpio_desc *lines[LCDTERM_GPIO_LINES];
	u16 wired;
	u16 posted;
	u16 same_chip[LCDTERM_GPIO_LINES];
	unsigned long levels;
	unsigned long known;
	int mode;
	bool driving;
};

static struct gpio_bus *to_gpio_bus(struct lcdterm_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

static void gpio_bus_delay(unsigned int ns)
{
	ndelay(ns + BUS_TICK_MARGIN_NS);
}

/*
 * A write to a memory-mapped chip may be posted: a Raspberry Pi 5's are behind
 * PCIe. A read of that chip cannot pass it, so a delay after this one reaches the
 * pins. A chip that sleeps has waited for its bus already.
 */
static void gpio_bus_await(struct gpio_bus *g, unsigned long written)
{
	for (written &= g->posted; written; written &= ~g->same_chip[__fls(written)])
		gpiod_get_raw_value(g->lines[__fls(written)]);
}

static bool gpio_bus_took(unsigned long start, unsigned int ms)
{
	return time_after(jiffies, start + msecs_to_jiffies(ms));
}

/*
 * An expander's driver may hide that its bus timed out, but not how long that took.
 * A write can also be slow because others had the bus or the CPU, so a read decides.
 * It is of an array, as pinctrl-mcp23s08 reports errors only there, if at all.
 */
static int gpio_bus_check_chip(struct gpio_desc *line)
{
	unsigned long level = 0, start = jiffies;
	int ret = gpiod_get_raw_array_value_cansleep(1, &line, NULL, &level);

	return gpio_bus_took(start, BUS_USUAL_TIMEOUT_MS) ? -ETIMEDOUT : ret;
}

static void gpio_bus_set(struct gpio_bus *g, unsigned long mask, unsigned long levels)
{
	struct gpio_desc *lines[ARRAY_SIZE(g->lines)];
	unsigned int i, count = 0;
	unsigned long sleeping = mask & ~g->posted;
	unsigned long packed = 0, start = jiffies;

	if (!mask || g->bus.error)
		return;

	for_each_set_bit(i, &mask, ARRAY_SIZE(g->lines)) {
		packed |= (levels >> i & 1) << count;
		lines[count++] = g->lines[i];
	}
	g->bus.error = gpiod_set_array_value_cansleep(count, lines, NULL, &packed);
	if (sleeping && !g->bus.error && gpio_bus_took(start, BUS_SHORT_TIMEOUT_MS))
		g->bus.error = gpio_bus_check_chip(g->lines[__fls(sleeping)]);
	gpio_bus_await(g, mask);
}

/* Leaves out the lines that are right, as some chips take an access for each line */
static void gpio_bus_drive(struct gpio_bus *g, unsigned long mask, unsigned long levels)
{
	gpio_bus_set(g, mask & (~g->known | (levels ^ g->levels)), levels);
	g->levels = (g->levels & ~mask) | (levels & mask);
	g->known |= mask;
}

static unsigned long gpio_bus_data_mask(const struct gpio_bus *g)
{
	return BIT(g->bus.width) - 1;
}

static void gpio_bus_set_enables(struct gpio_bus *g, unsigned long levels)
{
	gpio_bus_drive(g, (BIT(g->bus.enables) - 1) << g->bus.width, levels << g->bus.width);
}

static void gpio_bus_end_pulse(struct gpio_bus *g, unsigned int low_ns)
{
	gpio_bus_set_enables(g, 0);
	g->bus.strobed = ktime_get();
	gpio_bus_delay(low_ns);
}

static void gpio_bus_turn(struct gpio_bus *g, bool drive)
{
	unsigned int i;

	for (i = 0; i < g->bus.width && !g->bus.error; i++)
		g->bus.error = drive ? gpiod_direction_output(g->lines[i], 0) :
				       gpiod_direction_input(g->lines[i]);
	gpio_bus_await(g, gpio_bus_data_mask(g));

	g->driving = drive && !g->bus.error;
	g->levels &= ~gpio_bus_data_mask(g);
}

/* Sets RS and R/W. Our data lines let go before R/W rises, and drive after it falls. */
static void gpio_bus_select(struct gpio_bus *g, bool rs, bool read)
{
	int mode = (rs ? BUS_RS : 0) | (read ? BUS_READ : 0);

	if (mode == g->mode || g->bus.error)
		return;

	if (read && g->driving)
		gpio_bus_turn(g, false);
	gpio_bus_set(g, (BUS_RS | BUS_READ) & g->wired, mode);
	g->mode = mode;
	if (!read && !g->driving)
		gpio_bus_turn(g, true);

	gpio_bus_delay(BUS_T_AS_NS);
}

/* A failed access, which gpiolib may hide, can leave E high and RS at either level */
static bool gpio_bus_recover(struct lcdterm_bus *bus)
{
	struct gpio_bus *g = to_gpio_bus(bus);

	/* A read costs one timeout, and a write may cost one for each line */
	bus->error = bus->error == -ETIMEDOUT ? gpio_bus_check_chip(g->lines[bus->width]) : 0;
	g->mode = -1;
	g->known = 0;
	gpio_bus_end_pulse(g, BUS_T_H_NS);
	return true;
}

static void gpio_bus_strobe(struct gpio_bus *g, unsigned int enable, u8 value, unsigned int low_ns)
{
	unsigned long pulse = BIT(g->bus.width + enable);

	gpio_bus_drive(g, gpio_bus_data_mask(g) | pulse, value >> (8 - g->bus.width) | pulse);
	gpio_bus_delay(BUS_PW_EH_NS);
	gpio_bus_end_pulse(g, low_ns);
}

/* The execution time that must follow a write completes its last cycle */
static void gpio_bus_write(struct lcdterm_bus *bus, unsigned int enable, bool rs, u8 value,
			   bool once)
{
	struct gpio_bus *g = to_gpio_bus(bus);

	gpio_bus_select(g, rs, false);
	lcdterm_bus_wait(bus, enable);

	if (!once && bus->width == 4) {
		gpio_bus_strobe(g, enable, value, BUS_T_CYCE_NS - BUS_PW_EH_NS);
		value <<= 4;
	}
	gpio_bus_strobe(g, enable, value, BUS_T_H_NS);
}

static u8 gpio_bus_read(struct lcdterm_bus *bus, unsigned int enable, bool rs)
{
	struct gpio_bus *g = to_gpio_bus(bus);
	unsigned int bits, value = 0;

	gpio_bus_select(g, rs, true);
	lcdterm_bus_wait(bus, enable);

	for (bits = 0; bits < 8; bits += bus->width) {
		unsigned long levels = 0;

		gpio_bus_set_enables(g, BIT(enable));
		gpio_bus_delay(BUS_PW_EH_NS);
		if (!bus->error)
			bus->error = gpiod_get_array_value_cansleep(bus->width, g->lines, NULL,
								    &levels);
		bus->last_sample = ktime_get();
		if (!bits)
			bus->first_sample = bus->last_sample;
		gpio_bus_end_pulse(g, BUS_T_CYCE_NS - BUS_PW_EH_NS);
		if (!bus->error)
			bus->quickest_ns = min(bus->quickest_ns, bus->strobed - bus->last_sample);
		value = value << bus->width | levels;
	}
	return value;
}

/* With R/W high, noise on E would make the panel drive the lines */
static void gpio_bus_finish(struct lcdterm_bus *bus)
{
	struct gpio_bus *g = to_gpio_bus(bus);

	if (!g->driving)
		gpio_bus_select(g, false, false);
}

static void gpio_bus_park(struct lcdterm_bus *bus)
{
	struct gpio_bus *g = to_gpio_bus(bus);

	gpio_bus_select(g, false, false);
	gpio_bus_drive(g, gpio_bus_data_mask(g), 0);
}

static const struct lcdterm_bus_ops gpio_bus_ops = {
	.recover = gpio_bus_recover,
	.write = gpio_bus_write,
	.read = gpio_bus_read,
	.finish = gpio_bus_finish,
	.park = gpio_bus_park,
};

/* For a line that has just been claimed: waits until its level has arrived, and for tH */
void lcdterm_gpio_settle(struct gpio_desc *line)
{
	if (!gpiod_cansleep(line))
		gpiod_get_raw_value(line);
	gpio_bus_delay(BUS_T_H_NS);
}

static void gpio_bus_add_line(struct gpio_bus *g, const struct lcdterm_gpio_wiring *wiring,
			      unsigned int line)
{
	unsigned int other;

	g->lines[line] = wiring->lines[line];
	g->wired |= BIT(line);
	if (!gpiod_cansleep(wiring->lines[line]))
		g->posted |= BIT(line);
	for (other = 0; other < LCDTERM_GPIO_LINES; other++)
		if (wiring->chips[other] == wiring->chips[line])
			g->same_chip[line] |= BIT(other);
}

struct lcdterm_bus *devm_lcdterm_gpio_bus(struct device *dev,
					  const struct lcdterm_gpio_wiring *wiring)
{
	struct gpio_bus *g = devm_kzalloc(dev, sizeof(*g), GFP_KERNEL);
	unsigned int i;

	if (!g)
		return ERR_PTR(-ENOMEM);

	g->bus.ops = &gpio_bus_ops;
	g->bus.name = "the GPIOs";
	g->bus.width = wiring->width;
	g->bus.enables = wiring->enables;
	g->bus.readable = wiring->readable;
	g->bus.quickest_ns = S64_MAX;
	for (i = 0; i < LCDTERM_GPIO_LINES; i++)
		if (wiring->lines[i])
			gpio_bus_add_line(g, wiring, i);
	g->driving = true;
	return &g->bus;
}
