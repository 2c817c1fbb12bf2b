// SPDX-License-Identifier: GPL-2.0
/* What else a GPIO line that looks free may be */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "system/files.h"
#include "system/pins.h"

/* On a Raspberry Pi's header, by GPIO number */
static const int positions[] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

static const struct interface {
	int first, last;
	const char *title;
	const char *link;	/* to its node */
} interfaces[] = {
	{ 2, 3, "I2C", "__symbols__/i2c1" },
	{ 7, 11, "SPI", "__symbols__/spi0" },
	{ 14, 15, "the serial port", "aliases/serial0" },
	{ 18, 21, "a sound card (I2S)", "__symbols__/i2s" },
};

static bool is_a_pis(const struct gpio_chip *chip)
{
	return starts_with(chip->label, "pinctrl-bcm2") || starts_with(chip->label, "pinctrl-rp1");
}

int pin_position(const struct gpio_chip *chip, int line)
{
	return is_a_pis(chip) && (size_t)line < ARRAY_SIZE(positions) ? positions[line] : 0;
}

bool pin_is_off_header(const struct gpio_chip *chip, int line, char use[PIN_USE_SIZE])
{
	if (!is_a_pis(chip) || pin_position(chip, line) ||
	    file_mentions("Compute Module", DEVICE_TREE "/model"))
		return false;

	format_text(use, PIN_USE_SIZE, "is not on the header");
	for (size_t gpio = 0; gpio < ARRAY_SIZE(positions); gpio++)
		if (positions[gpio] == line)
			append_text(use, PIN_USE_SIZE, ", but header pin %d is GPIO %zu", line,
				    gpio);
	return true;
}

/* The one that usually has @line on a Pi, if it is switched on, or NULL */
static const char *usual_interface(const struct gpio_chip *chip, int line)
{
	char node[TEXT_SIZE], status[16];

	for (size_t i = 0; i < ARRAY_SIZE(interfaces) && is_a_pis(chip); i++)
		if (line >= interfaces[i].first && line <= interfaces[i].last &&
		    READ(node, DEVICE_TREE "/%s", interfaces[i].link) > 0 &&
		    strcmp(FIRST_LINE(status, DEVICE_TREE "%s/status", node), "disabled"))
			return interfaces[i].title;
	return NULL;
}

/*
 * A Pi's pin controller hands such a pin out as a GPIO, and does not give it its function back.
 * A row is "pin 2 (gpio2): fe804000.i2c (GPIO UNCLAIMED) function alt0 group gpio2".
 */
static bool find_mux_owner(const struct gpio_chip *chip, int line, char owner[64])
{
	char pattern[96], start[48], row[256];
	bool found = false;
	glob_t files = {};
	FILE *file = NULL;

	FORMAT(pattern, "/sys/kernel/debug/pinctrl/*-%s/pinmux-pins", chip->label);
	FORMAT(start, "pin %d (gpio%d): ", line, line);
	if (!glob(pattern, 0, NULL, &files))
		file = fopen(*files.gl_pathv, "re");
	globfree(&files);
	if (!file)
		return false;

	while (!found && fgets(row, sizeof(row), file))
		found = starts_with(row, start) && strstr(row, " function ") &&
			!strstr(row, " function gpio") &&
			(sscanf(row + strlen(start), "device %63s", owner) == 1 ||
			 sscanf(row + strlen(start), "%63s", owner) == 1);
	fclose(file);
	return found;
}

enum pin_use pin_other_use(const struct gpio_chip *chip, int line, char use[PIN_USE_SIZE])
{
	const char *interface = usual_interface(chip, line);
	char owner[64];

	if (find_mux_owner(chip, line, owner)) {
		format_text(use, PIN_USE_SIZE, "is in use by '%s'%s%s", owner,
			    interface ? ", for " : "", interface ?: "");
		return PIN_TAKEN;
	}
	if (!interface)
		return pin_is_off_header(chip, line, use) ? PIN_DOUBTFUL : PIN_FREE;
	format_text(use, PIN_USE_SIZE, "is also for %s, which is switched on", interface);
	return PIN_DOUBTFUL;
}

bool pins_may_be_driven(const struct description *display, const struct place *place,
			struct problem *why)
{
	char use[PIN_USE_SIZE];
	struct gpio_chip chip;
	bool may = true;

	if (display->board->wiring != WIRING_GPIO || !gpio_chip_labelled(place->chip, &chip))
		return true;

	for (int id = PARAM_PIN_RS; id <= PARAM_PIN_D7; id++) {
		int line = description_get(display, id);
		enum pin_use kind = line == UNSET ? PIN_FREE : pin_other_use(&chip, line, use);

		if (kind == PIN_TAKEN && !why)
			notice("GPIO %d %s, and only a reboot gives it back", line, use);
		if (kind == PIN_TAKEN && may)
			may = because(why, "GPIO %d %s; give %s another", line, use,
				      parameters[id].name);
		/* The pins of a Pi's Wi-Fi are both taken and off the header */
		if (kind == PIN_DOUBTFUL ||
		    (kind == PIN_TAKEN && pin_is_off_header(&chip, line, use)))
			notice("GPIO %d %s", line, use);
	}
	return may;
}
