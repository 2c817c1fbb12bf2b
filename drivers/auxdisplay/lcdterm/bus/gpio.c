// SPDX-License-Identifier: GPL-2.0
/*
 * Pins and nanoseconds. A write is latched when E falls, so the data goes out
 * with the rising edge and a nibble takes two GPIO accesses. RS and R/W must be
 * steady before E rises, and get an access of their own when they change.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/timekeeping.h>

#include "bus.h"

/* The strictest of the HD44780U at 3 V, the ST7066U and the modules' datasheets */
#define BUS_T_CYCE_NS	1200	/* tcycE, enable cycle time */
#define BUS_PW_EH_NS	460	/* PWEH, enable pulse width; covers tDSW and tDDR */
#define BUS_T_AS_NS	100	/* tAS, RS and R/W set-up time */
#define BUS_T_H_NS	20	/* tH and tAH, data and address hold time */

/* ndelay() can fall two ticks short, and a Raspberry Pi's counter runs at 19.2 MHz */
#define BUS_TICK_MARGIN_NS	105

#define BUS_RS		BIT(0)
#define BUS_READ	BIT(1)

static void bus_delay(unsigned int ns)
{
	ndelay(ns + BUS_TICK_MARGIN_NS);
}

/*
 * A write to a memory-mapped chip may be posted: a Raspberry Pi 5's are behind
 * PCIe. A read of that chip cannot pass it, so a delay after this one reaches the
 * pins. A chip that sleeps has waited for its bus already.
 */
static void bus_await(struct gpio_desc **lines, unsigned int count)
{
	struct gpio_chip *awaited = NULL;

	while (count--) {
		struct gpio_chip *chip = gpiod_to_chip(lines[count]);

		if (chip != awaited && !gpiod_cansleep(lines[count]))
			gpiod_get_raw_value(lines[count]);
		awaited = chip;
	}
}

static void bus_set(struct lcdterm_bus *bus, struct gpio_desc **lines, unsigned int count,
		    unsigned long levels)
{
	if (bus->error)
		return;
	bus->error = gpiod_set_array_value_cansleep(count, lines, NULL, &levels);
	bus_await(lines, count);
}

/* Leaves out the lines that are right, as some chips take an access for each line */
static void bus_drive(struct lcdterm_bus *bus, unsigned long mask, unsigned long levels)
{
	unsigned long changed = mask & (~bus->known | (levels ^ bus->levels));
	struct gpio_desc *lines[ARRAY_SIZE(bus->lines)];
	unsigned int i, count = 0;
	unsigned long packed = 0;

	for_each_set_bit(i, &changed, ARRAY_SIZE(bus->lines)) {
		packed |= (levels >> i & 1) << count;
		lines[count++] = bus->lines[i];
	}
	if (count)
		bus_set(bus, lines, count, packed);

	bus->levels = (bus->levels & ~mask) | (levels & mask);
	bus->known |= mask;
}

static unsigned long bus_data_mask(const struct lcdterm_bus *bus)
{
	return BIT(bus->width) - 1;
}

static void bus_set_enables(struct lcdterm_bus *bus, unsigned long levels)
{
	bus_drive(bus, (BIT(bus->enables) - 1) << bus->width, levels << bus->width);
}

static void bus_end_pulse(struct lcdterm_bus *bus, unsigned int low_ns)
{
	bus_set_enables(bus, 0);
	bus->strobed = ktime_get();
	bus_delay(low_ns);
}

static int bus_get_line(struct device *dev, const char *name, unsigned int index,
			struct gpio_desc **line)
{
	*line = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "%s-gpios: cannot get line %u\n",
				     name, index);
	bus_await(line, 1);
	return 0;
}

/* E first and the data last: expanders power up all high, with the panel driving */
int lcdterm_bus_get(struct lcdterm_bus *bus, struct device *dev, unsigned int width,
		    unsigned int enables)
{
	unsigned int i;
	int ret = 0;

	bus->width = width;
	bus->enables = enables;
	bus->driving = true;
	bus->quickest_ns = S64_MAX;

	for (i = 0; i < enables && !ret; i++)
		ret = bus_get_line(dev, "enable", i, &bus->lines[width + i]);
	bus_delay(BUS_T_H_NS);
	if (!ret && gpiod_count(dev, "rw") > 0)
		ret = bus_get_line(dev, "rw", 0, &bus->select[1]);
	if (!ret)
		ret = bus_get_line(dev, "rs", 0, &bus->select[0]);
	for (i = 0; i < width && !ret; i++)
		ret = bus_get_line(dev, "data", i, &bus->lines[i]);
	return ret;
}

/* Forgets any error. A failed access may have left E high, and RS at either level. */
void lcdterm_bus_recover(struct lcdterm_bus *bus)
{
	bus->error = 0;
	bus->mode = -1;
	bus->known = 0;
	bus_end_pulse(bus, BUS_T_H_NS);
}

/* Sets RS and R/W. Our data lines let go before R/W rises, and drive after it falls. */
void lcdterm_bus_select(struct lcdterm_bus *bus, bool rs, bool read)
{
	int mode = (rs ? BUS_RS : 0) | (read ? BUS_READ : 0);
	unsigned int i;

	if (mode == bus->mode || bus->error)
		return;

	if (read && bus->driving) {
		bus->driving = false;
		for (i = 0; i < bus->width && !bus->error; i++)
			bus->error = gpiod_direction_input(bus->lines[i]);
		bus_await(bus->lines, bus->width);
	}

	bus_set(bus, bus->select, bus->select[1] ? 2 : 1, mode);
	bus->mode = mode;

	if (!read && !bus->driving) {
		for (i = 0; i < bus->width && !bus->error; i++)
			bus->error = gpiod_direction_output(bus->lines[i], 0);
		bus_await(bus->lines, bus->width);
		bus->driving = !bus->error;
		bus->levels &= ~bus_data_mask(bus);
	}

	bus_delay(BUS_T_AS_NS);
}

/* With R/W high, noise on E would make the panel drive the lines */
void lcdterm_bus_end_reads(struct lcdterm_bus *bus)
{
	if (!bus->driving)
		lcdterm_bus_select(bus, false, false);
}

/* Every line low, so that a panel with no supply is not fed through its inputs */
void lcdterm_bus_park(struct lcdterm_bus *bus)
{
	lcdterm_bus_select(bus, false, false);
	bus_drive(bus, bus_data_mask(bus), 0);
}

/* One pulse of E. A 4-bit bus carries the upper half of @value. */
void lcdterm_bus_strobe(struct lcdterm_bus *bus, unsigned int enable, u8 value)
{
	unsigned long pulse = BIT(bus->width + enable);

	bus_drive(bus, bus_data_mask(bus) | pulse, value >> (8 - bus->width) | pulse);
	bus_delay(BUS_PW_EH_NS);
	bus_end_pulse(bus, BUS_T_H_NS);
}

/* The execution time that must follow a write completes its last cycle */
void lcdterm_bus_write(struct lcdterm_bus *bus, unsigned int enable, u8 value)
{
	lcdterm_bus_strobe(bus, enable, value);
	if (bus->width == 8)
		return;
	bus_delay(BUS_T_CYCE_NS - BUS_PW_EH_NS - BUS_T_H_NS);
	lcdterm_bus_strobe(bus, enable, value << 4);
}

u8 lcdterm_bus_read(struct lcdterm_bus *bus, unsigned int enable)
{
	unsigned int bits, value = 0;

	for (bits = 0; bits < 8; bits += bus->width) {
		unsigned long levels = 0;

		bus_set_enables(bus, BIT(enable));
		bus_delay(BUS_PW_EH_NS);
		if (!bus->error)
			bus->error = gpiod_get_array_value_cansleep(bus->width, bus->lines, NULL,
								    &levels);
		bus->last_sample = ktime_get();
		if (!bits)
			bus->first_sample = bus->last_sample;
		bus_end_pulse(bus, BUS_T_CYCE_NS - BUS_PW_EH_NS);
		if (!bus->error)
			bus->quickest_ns = min(bus->quickest_ns,
					       bus->strobed - bus->last_sample);
		value = value << bus->width | levels;
	}
	return value;
}
