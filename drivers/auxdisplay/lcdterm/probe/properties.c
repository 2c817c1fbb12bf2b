// SPDX-License-Identifier: GPL-2.0
/* Reads a display's properties, and refuses a node that no panel matches */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../bus/bus.h"
#include "../panel/kinds.h"
#include "probe.h"

#define LCDTERM_CLOCK_MIN_HZ	20000
#define LCDTERM_CLOCK_MAX_HZ	1000000

#define LCDTERM_SPLIT_COLS	16
#define LCDTERM_MAX_BUFFER	64	/* as in the hit,hd44780 binding */

/* As on Akizuki's modules, of which the narrow one has fewer slots */
#define ST7032_USUAL_CONTRAST	35
#define ST7032_NARROW_COLS	8
#define ST7032_NARROW_SLOTS	6

/* Returns the value, or -EINVAL. With no @fallback the property is required. */
static int config_number(struct device *dev, const char *name, u32 fallback, u32 low, u32 high,
			 const char *condition)
{
	u32 value = fallback;

	if ((!fallback || device_property_present(dev, name)) &&
	    device_property_read_u32(dev, name, &value))
		return dev_err_probe(dev, -EINVAL,
				     "%s is missing or empty; it must be %u to %u%s\n",
				     name, low, high, condition);
	if (value < low || value > high)
		return dev_err_probe(dev, -EINVAL, "%s is %u; it must be %u to %u%s\n",
				     name, value, low, high, condition);
	return value;
}

static int config_clock(struct lcdterm_config *config, struct device *dev)
{
	int ret;

	ret = config_number(dev, "clock-frequency", config->layout.controller->slowest_hz,
			    LCDTERM_CLOCK_MIN_HZ, LCDTERM_CLOCK_MAX_HZ, " Hz");
	if (ret < 0)
		return ret;
	config->layout.clock_hz = ret;
	return 0;
}

/* How many controllers a panel of this size cannot do without */
unsigned int lcdterm_config_chips(u32 cols, u32 rows)
{
	return rows > 2 && cols > HD44780_LINE_SIZE / 2 ? 2 : 1;
}

static int config_size(struct lcdterm_config *config, struct device *dev)
{
	int rows, cols;

	rows = config_number(dev, "display-height-chars", 0, 1, LCDTERM_MAX_ROWS, "");
	if (rows < 0)
		return rows;

	cols = config_number(dev, "display-width-chars", 0, 1,
			     rows == 1 ? HD44780_DDRAM_SIZE : HD44780_LINE_SIZE, " at this height");
	if (cols < 0)
		return cols;

	if (config->layout.chips < lcdterm_config_chips(cols, rows))
		return dev_err_probe(dev, -EINVAL,
				     "there is 1 enable line; a %dx%d panel must have 2\n",
				     cols, rows);
	if (rows <= 2 && config->layout.chips == 2)
		return dev_err_probe(dev, -EINVAL,
				     "there are 2 enable lines; a %dx%d panel must have 1\n",
				     cols, rows);

	config->shape.rows = rows;
	config->shape.cols = cols;
	return 0;
}

/* A 16x1 is two halves unless it is said not to be, and any other only if it is said to be */
static int config_split(struct lcdterm_config *config, struct device *dev, bool mainline)
{
	bool linear = device_property_read_bool(dev, "hit,linear-row");
	bool split = device_property_read_bool(dev, "hit,split-row");
	const struct lcdterm_shape *shape = &config->shape;

	if ((linear || split) && shape->rows > 1)
		return dev_err_probe(dev, -EINVAL, "hit,%s-row needs display-height-chars = <1>\n",
				     linear ? "linear" : "split");
	if (split && linear)
		return dev_err_probe(dev, -EINVAL, "hit,split-row contradicts hit,linear-row\n");
	if (split && (shape->cols % 2 || shape->cols > HD44780_LINE_SIZE))
		return dev_err_probe(dev, -EINVAL,
				     "hit,split-row needs an even display-width-chars of at most %d\n",
				     HD44780_LINE_SIZE);

	if (shape->rows == 1 && shape->cols == LCDTERM_SPLIT_COLS && !linear && !mainline)
		split = true;
	config->layout.split_row = split;
	return 0;
}

static int config_addressing(struct lcdterm_config *config, struct device *dev)
{
	struct lcdterm_shape *shape = &config->shape;
	int width;

	shape->two_lines = shape->rows > 1 || config->layout.split_row;
	shape->ring = shape->two_lines ? HD44780_LINE_SIZE : HD44780_DDRAM_SIZE;

	shape->tall_font = device_property_read_bool(dev, "hit,font-5x10");
	shape->no_tall_font = config->layout.controller->no_tall_font;
	if (shape->tall_font && shape->no_tall_font)
		return dev_err_probe(dev, -EINVAL,
				     "hit,font-5x10: this controller has no such font\n");
	if (shape->tall_font && shape->two_lines)
		return dev_err_probe(dev, -EINVAL,
				     "hit,font-5x10 needs one row, and hit,linear-row on a 16x1\n");

	if (shape->rows > 2 && config->layout.chips == 1)
		width = config_number(dev, "internal-buffer-width", shape->cols, shape->cols,
				      HD44780_LINE_SIZE - shape->cols, " at this size");
	else
		width = config_number(dev, "internal-buffer-width", HD44780_LINE_SIZE, 1,
				      LCDTERM_MAX_BUFFER, "");
	if (width < 0)
		return width;
	config->layout.buffer_width = clamp_t(int, width, shape->cols, shape->ring);
	return 0;
}

static int config_refuse_rom(struct device *dev, const char *name, unsigned long roms)
{
	char list[48];
	int rom, used = 0;

	for_each_set_bit(rom, &roms, BITS_PER_LONG)
		used += scnprintf(list + used, sizeof(list) - used, "%s%s",
				  !used ? "" : rom == __fls(roms) ? " or " : ", ",
				  lcdterm_config_rom_name(rom));
	return dev_err_probe(dev, -EINVAL, "hit,character-rom is \"%s\"; it must be %s\n",
			     name, list);
}

static int config_rom(struct lcdterm_config *config, struct device *dev)
{
	const char *name = lcdterm_config_rom_name(config->layout.controller->rom);
	int rom;

	if (device_property_present(dev, "hit,character-rom") &&
	    device_property_read_string(dev, "hit,character-rom", &name))
		name = "";

	rom = lcdterm_config_find_rom(config, name);
	if (rom < 0)
		return config_refuse_rom(dev, name, config->layout.controller->roms);
	config->rom = rom;
	return 0;
}

static int config_st7032(struct lcdterm_config *config, struct device *dev)
{
	u32 slots = config->shape.cols <= ST7032_NARROW_COLS ? ST7032_NARROW_SLOTS :
							       HD44780_CGRAM_CODES;
	int contrast;

	if (config->layout.controller != &lcdterm_st7032)
		return 0;

	contrast = config_number(dev, "sitronix,contrast", ST7032_USUAL_CONTRAST, 0,
				 LCDTERM_MAX_CONTRAST, "");
	if (contrast < 0)
		return contrast;

	device_property_read_u32(dev, "sitronix,glyph-slots", &slots);
	if (slots != ST7032_NARROW_SLOTS && slots != HD44780_CGRAM_CODES)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,glyph-slots is %u; it must be 6 or 8\n", slots);

	config->contrast = contrast;
	config->shape.rom_codes = HD44780_CGRAM_CODES - slots;
	config->layout.five_volts = device_property_read_bool(dev, "sitronix,five-volts");
	return 0;
}

int lcdterm_config_read(struct lcdterm_config *config, struct device *dev,
			const struct lcdterm_bus *bus, const struct lcdterm_variant *variant)
{
	config->bus_width = bus->width;
	config->read_enable = bus->readable;
	config->layout.chips = bus->enables;
	config->layout.controller = variant->controller;

	return config_clock(config, dev) ?:
	       config_size(config, dev) ?:
	       config_split(config, dev, variant->mainline) ?:
	       config_addressing(config, dev) ?:
	       config_rom(config, dev) ?:
	       config_st7032(config, dev);
}
