// SPDX-License-Identifier: GPL-2.0
/* The bus and the GPIO chip that a display is on, and whether they have room for it */
#define _GNU_SOURCE
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "attach/place.h"
#include "system/files.h"
#include "system/machine.h"
#include "system/search.h"

bool header_bus_is_off(void)
{
	return system_kind() != SYSTEM_OTHER && tree_has_label("i2c1") && overlay_bus("") < 0;
}

/* Is @name its gpiochipN, /dev/gpiochipN or N? No name means a Raspberry Pi's header. */
static bool chip_is_called(const struct gpio_chip *chip, const char *name)
{
	char path[PATH_MAX];

	if (!*name)
		return chip->header && system_kind() != SYSTEM_OTHER;
	snprintf(path, sizeof(path), "%s%s", *name == '/' ? "" :
		 starts_with(name, "gpiochip") ? "/dev/" : "/dev/gpiochip", name);
	return file_is(path, "/dev/%s", chip->name);
}

struct place place_from_options(const struct args *args)
{
	const char *bus = args->option[OPT_BUS], *chip = args->option[OPT_CHIP];
	struct place place = { .bus = UNSET };

	if (bus) {
		/* As other tools name it */
		const char *dash = strstr(bus, "i2c-");

		place.bus = parse_number("--bus", dash ? dash + strlen("i2c-") : bus, 0, INT_MAX);
	}
	if (chip && (!*chip || strlen(chip) >= sizeof(place.chip)))
		fail_usage("--chip must be a GPIO chip's label, or a name such as gpiochip0");
	if (chip)
		COPY(place.chip, chip);
	return place;
}

/* These end @why with what there is to choose from, and return false */
static bool offer_buses(struct problem *why, const struct bus *buses, size_t count)
{
	for (size_t i = 0; why && i < count; i++)
		APPEND(why->text, "\n  --bus %d  %s", buses[i].number, buses[i].name);
	return false;
}

static bool offer_chips(struct problem *why, const struct gpio_chip *chips, size_t count)
{
	for (size_t i = 0; why && i < count; i++)
		APPEND(why->text, "\n  --chip %s  %s, %u lines", chips[i].name,
		       chips[i].label, chips[i].lines);
	return false;
}

/* The bus that needs no --bus, or UNSET */
static int obvious_bus(const struct bus *buses, size_t count)
{
	int found = UNSET, outer = 0;

	if (system_kind() != SYSTEM_OTHER && tree_has_label("i2c1"))
		return overlay_bus("");

	for (size_t i = 0; i < count; i++) {
		if (!buses[i].internal) {
			found = buses[i].number;
			outer++;
		}
	}
	return outer == 1 ? found : UNSET;
}

static bool complete_bus(const struct description *display, struct place *place,
			 struct problem *why)
{
	const char *path = display->i2c_path;
	struct bus buses[MAX_BUSES];
	size_t count = bus_list(buses);
	int named = place->bus;

	if (*path)
		place->bus = overlay_bus(path);
	else if (named == UNSET)
		place->bus = obvious_bus(buses, count);

	for (size_t i = 0; i < count; i++)
		if (buses[i].number == place->bus && (named == UNSET || named == place->bus))
			return true;

	if (*path)
		because(why, "i2c-path=%s is not %s", path,
			named == UNSET ? "an I2C bus that is on" : "the bus that --bus names");
	else if (header_bus_is_off())
		because(why, "the header's I2C bus is off; 'sudo lcdctl setup' can switch it on");
	else if (!count)
		because(why, "this machine has no I2C bus, or none is switched on");
	else if (named != UNSET)
		because(why, "there is no I2C bus %d; these are here:", named);
	else
		because(why, "say which I2C bus it is on:");
	return offer_buses(why, buses, count);
}

static bool complete_chip(struct place *place, struct problem *why)
{
	struct gpio_chip chips[MAX_CHIPS], chip;
	size_t count = gpio_chips(chips);
	const char *label = place->chip;
	int matches;

	for (size_t i = 0; i < count; i++)
		if (chip_is_called(&chips[i], place->chip))
			label = chips[i].label;

	matches = *label ? gpio_chip_labelled(label, &chip) : 0;
	if (matches == 1) {
		COPY(place->chip, chip.label);
		return true;
	}

	if (matches)
		return because(why,
			       "%d GPIO chips have the label '%s', and only a device tree can tell them apart",
			       matches, chip.label);
	if (!count)
		because(why, "this machine has no GPIO chip");
	else if (*place->chip)
		because(why, "there is no GPIO chip '%s'; these are here:", place->chip);
	else
		because(why, "say which GPIO chip has its pins:");
	return offer_chips(why, chips, count);
}

bool place_complete(const struct description *display, struct place *place, struct problem *why)
{
	bool needs_bus = board_takes(display->board, PARAM_ADDR);
	bool needs_chip = display->board->wiring == WIRING_GPIO;

	if (!needs_bus && place->bus != UNSET)
		return because(why, "%s is %s, so it takes no --bus; the common backpack is %s",
			       display->board->name, display->board->title,
			       boards[BOARD_PCF8574].name);
	if (!needs_chip && *place->chip)
		return because(why, "%s is %s, so it takes no --chip", display->board->name,
			       display->board->title);
	return (!needs_bus || complete_bus(display, place, why)) &&
	       (!needs_chip || complete_chip(place, why));
}

bool place_has_pin(const struct place *place, const char *name, int pin, struct problem *why)
{
	struct gpio_chip chip;
	char owner[32];

	if (!gpio_chip_labelled(place->chip, &chip))
		return because(why, "there is no GPIO chip '%s'", place->chip);
	if (pin >= (int)chip.lines)
		return because(why, "%s is %d; %s has only the lines 0 to %u", name, pin,
			       chip.label, chip.lines - 1);
	if (*gpio_line_owner(&chip, pin, owner))
		return because(why, "%s is line %d of %s, which is in use by '%s'", name, pin,
			       chip.label, owner);
	return true;
}

bool place_has_room(const struct description *display, const struct place *place,
		    struct problem *why)
{
	int address = display->value[PARAM_ADDR];
	char owner[64];

	if (address != UNSET && *bus_owner(place->bus, address, owner))
		return because(why, "address 0x%02x on I2C bus %d is taken by '%s'", address,
			       place->bus, owner);

	if (!*place->chip)
		return true;
	for (int id = PARAM_PIN_RS; id <= PARAM_PIN_D7; id++)
		if (description_get(display, id) != UNSET &&
		    !place_has_pin(place, parameters[id].name, description_get(display, id), why))
			return false;
	return true;
}
