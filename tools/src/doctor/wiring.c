// SPDX-License-Identifier: GPL-2.0
/*
 * What is running, against what answers on the bus and who has the pins. A relay board has the
 * same chips as a backpack, so another chip is only reported: setup finds out what it is.
 */
#include <fcntl.h>
#include <linux/lcdterm.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach/place.h"
#include "doctor/checks.h"
#include "system/machine.h"
#include "system/pins.h"
#include "system/search.h"

#define COMMON_RW_BIT	1
#define NUMBER_AND_PINS	((P(NO_RW) - 1) & ~(P(WIDTH) | P(HEIGHT)))

void check_pins(const struct description *display, const char *label, bool are_claimed)
{
	char owner[32], use[PIN_USE_SIZE];
	struct gpio_chip chip;

	if (display->board->wiring != WIRING_GPIO || !gpio_chip_labelled(label, &chip))
		return;

	for (int id = PARAM_PIN_RS; id <= PARAM_PIN_D7; id++) {
		const char *name = parameters[id].name;
		int pin = description_get(display, id);
		enum pin_use other;

		if (pin == UNSET)
			continue;
		other = pin_other_use(&chip, pin, use);
		if (!are_claimed && *gpio_line_owner(&chip, pin, owner)) {
			FORMAT(use, "is in use by '%s'", owner);
			other = PIN_TAKEN;
		}
		if (pin_is_off_header(&chip, pin, use) || other == PIN_TAKEN) {
			finding(BAD "%s is GPIO %d, which %s", name, pin, use);
			prescribe("Put that wire on a free GPIO of the header, and " RUN_SETUP);
		}
		if (other == PIN_DOUBTFUL)
			finding(UNKNOWN "%s is GPIO %d, which %s", name, pin, use);
	}
}

static bool may_read(int bus)
{
	char path[32];

	return !access(FORMAT(path, "/dev/i2c-%d", bus), R_OK | W_OK);
}

/* Prints the chips on @bus that nothing has, and returns whether there are any */
static bool report_strays(int bus)
{
	struct found found[MAX_FOUND];
	size_t count = bus_search(bus, found);
	bool any = false;

	for (size_t i = 0; i < count && count < MAX_FOUND; i++) {
		if (found[i].presence != PRESENCE_YES)
			continue;
		finding(UNKNOWN "a chip answers at 0x%02x on i2c-%d, which may be anything",
			found[i].address, bus);
		any = true;
	}
	return any;
}

static noreturn void explain_silence(const struct patient *patient, const struct running *running,
				     const struct request *request)
{
	finding(BAD "nothing answers at 0x%02x on i2c-%d", running->display.value[PARAM_ADDR],
		running->place.bus);
	report_strays(running->place.bus);
	if (running->display.board == &boards[BOARD_ST7032])
		finding(UNKNOWN "an ST7032 may be too weak to be heard: see troubleshooting.md");
	puts(NEXT_STEP "Check its four wires: SDA, SCL, power and ground.");
	if (request && patient->count > 1)
		printf("  If there is no such display, at %s\n  " SET_ASIDE ", and reboot.\n",
		       request->where);
	puts("  If they are right, " RUN_SETUP);
	exit(EXIT_FAILURE);
}

/* Where the bus cannot be asked, the driver knows. An fsync() would have it send a byte. */
static bool driver_reaches(const struct running *running)
{
	struct lcdterm_glass glass;

	if (!ioctl(open(running->node, O_RDONLY), LCDTERM_GET_GLASS, &glass))
		return !(glass.flags & LCDTERM_GLASS_FAULT);
	return !strstr(running_message(running->name), "cannot reach");
}

static void check_light(const struct running *running)
{
	const struct light_chip *light = &light_chips[running->display.value[PARAM_LIGHT]];
	enum presence presence = bus_ask(running->place.bus, light->address, true).presence;

	if (presence == PRESENCE_YES || (presence != PRESENCE_NO &&
					 !strstr(running_message(running->name), "cannot set")))
		return;
	finding(BAD "light=%s is asked for, but nothing answers at 0x%02x", light->name,
		light->address);
	prescribe("To find its light, " RUN_SETUP);
}

static void check_backpack(const struct description *display, const struct found *chip)
{
	const struct board *common = &boards[BOARD_PCF8574];
	bool is_driven = false;

	/* An MCP23008 that has been set up reads like a PCF8574, so that tells nothing */
	if (chip->board && chip->board != common && chip->board != display->board) {
		finding(BAD "%s is asked for, but the chip at 0x%02x reads like %s",
			display->board->title, chip->address, chip->board->title);
		prescribe("To find out what it is, " RUN_SETUP);
	}
	if (!bus_may_read(chip->address))
		finding(UNKNOWN "a chip at 0x%02x is seldom a backpack", chip->address);

	for (int id = PARAM_PIN_RS; id <= PARAM_PIN_D7; id++)
		is_driven |= description_get(display, id) == COMMON_RW_BIT;
	if (display->board == common && !is_driven && description_get(display, PARAM_PIN_RW) < 0)
		finding(UNKNOWN "a common backpack is blank without lcdterm,rw-pin (pin_rw)");
}

void check_chip(const struct patient *patient, const struct running *running,
		const struct request *request)
{
	bool is_expander = running->display.board->wiring != WIRING_I2C;
	int bus = running->place.bus, address = running->display.value[PARAM_ADDR];
	struct found chip = bus_ask(bus, address, true), all[MAX_FOUND];

	if (chip.presence == PRESENCE_NO ||
	    (chip.presence != PRESENCE_YES && !driver_reaches(running)))
		explain_silence(patient, running, request);
	if (is_expander)
		check_backpack(&running->display, &chip);

	/* The rest of the bus is left in peace, unless the next address answers too */
	if (chip.presence == PRESENCE_YES &&
	    bus_ask(bus, address ^ 1, false).presence == PRESENCE_YES &&
	    bus_search(bus, all) == MAX_FOUND)
		finding(UNKNOWN "every address answers on i2c-%d: use lcdctl attach there", bus);
	else if (chip.presence == PRESENCE_YES)
		finding(GOOD "a chip answers at 0x%02x on i2c-%d", address, bus);
	else if (!may_read(bus) && is_expander)
		finding(UNKNOWN "cannot read /dev/i2c-%d, which takes root and i2c-dev", bus);
	if (running->display.value[PARAM_LIGHT] != UNSET)
		check_light(running);
}

void check_pins_are_meant(const struct patient *patient, const struct request *request)
{
	struct description plain = description_of(&boards[BOARD_GPIO]);
	int bus = overlay_bus("");

	/* Whoever has given a pin or a number knows that this display is there */
	if (!request->line || description_differences(&request->display, &plain) & NUMBER_AND_PINS)
		return;

	for (struct request *other = patient->requests; other; other = other->next) {
		if (other->place.bus == UNSET)
			continue;
		finding(BAD "%s asks for a second display, on GPIO pins", request->where);
		prescribe("If you have only the one on I2C, at %s\n  " SET_ASIDE ", and reboot.\n"
			  "  If you have both, number them with lcd0 and lcd1.", request->where);
	}

	if (header_bus_is_off())
		finding(UNKNOWN "that display has a dozen wires, and I2C, for four, is off");
	if (bus >= 0 && !may_read(bus)) {
		finding(UNKNOWN "cannot read /dev/i2c-%d to see whether the display is there", bus);
		prescribe("To look at the bus, run: sudo modprobe i2c-dev && sudo lcdctl doctor");
	}
	if (bus >= 0 && report_strays(bus))
		prescribe("If the display has only four wires, " RUN_SETUP "\n"
			  "  If it is on GPIO pins, say so: add lcd0 to %s, and reboot.",
			  request->where);
}
