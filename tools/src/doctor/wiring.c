// SPDX-License-Identifier: GPL-2.0
/* What is running, against what answers on the bus and who has the pins */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "attach/attach.h"
#include "boards/parse.h"
#include "doctor/checks.h"
#include "doctor/report.h"
#include "system/files.h"
#include "system/machine.h"
#include "system/search.h"

#define LAST_HEADER_GPIO	27

#define IF_BLANK		"If the display shows nothing, "
#define IF_ITS_CHIP		"If that chip is the display's, "
#define CHANGE_AND_SET_UP	"make this change, reboot, and " RUN_SETUP
#define DETACH			"run: sudo lcdctl detach %s%s && "

/* The pins of the header that no usual interface wants */
static const int spare_gpios[] = { 5, 6, 12, 13, 16, 17, 22, 23, 24, 25, 26, 27, 19, 20, 21 };

static int find_spare(const struct gpio_chip *chip, const struct description *display)
{
	char owner[32];

	for (size_t i = 0; i < ARRAY_SIZE(spare_gpios); i++) {
		bool taken = *gpio_line_owner(chip, spare_gpios[i], owner);

		for (int id = PARAM_PIN_RS; id <= PARAM_PIN_D7; id++)
			taken |= description_get(display, id) == spare_gpios[i];
		if (!taken)
			return spare_gpios[i];
	}
	return UNSET;
}

void check_pins(const struct description *display, const char *label, bool are_claimed,
		const struct request *request)
{
	struct description moved = *display;
	char advice[1024] = "", owner[32];
	struct gpio_chip chip;

	if (display->board->wiring != WIRING_GPIO || !*label || !gpio_chip_labelled(label, &chip))
		return;

	for (int id = PARAM_PIN_RS; id <= PARAM_PIN_D7; id++) {
		int pin = description_get(display, id);

		if (chip.header && pin > LAST_HEADER_GPIO && request && request->line &&
		    !file_mentions("Compute Module", DEVICE_TREE "/model")) {
			finding(BAD "%s is %d, but the header has only the GPIOs up to %d",
				parameters[id].name, pin, LAST_HEADER_GPIO);
			prescribe("Give GPIO numbers, not places on the header. Or " RUN_SETUP);
		}
		if (pin == UNSET || are_claimed || !*gpio_line_owner(&chip, pin, owner))
			continue;

		finding(BAD "%s is GPIO %d, which is in use by '%s'", parameters[id].name, pin,
			owner);
		moved.value[id] = find_spare(&chip, &moved);
		if (!chip.header || !request || !request->line || moved.value[id] == UNSET)
			prescribe("Free that pin and reboot, or move the wire and " RUN_SETUP);
		APPEND(advice, "Move the wire on GPIO %d to GPIO %d. ", pin, moved.value[id]);
	}
	if (*advice)
		prescribe_change(APPEND(advice, "Then " CHANGE_AND_REBOOT), request, &moved);
}

static noreturn void prescribe_a_look(void)
{
	prescribe("To let the doctor look at the bus, run: %s",
		  "sudo modprobe i2c-dev && sudo lcdctl doctor");
}

/* Prints the chips on @bus that nothing has. Returns how many, and leaves the last in @chip. */
static int find_strays(int bus, struct found *chip)
{
	struct found found[MAX_FOUND];
	size_t count = bus_search(bus, found);
	int strays = 0;

	for (size_t i = 0; i < count; i++) {
		if (found[i].presence != PRESENCE_YES)
			continue;
		finding(UNKNOWN "%s answers at 0x%02x on i2c-%d, and no display is set up for it",
			found[i].board ? "what may be a backpack" : "a chip", found[i].address,
			bus);
		*chip = found[i];
		strays++;
	}
	return strays;
}

static bool may_read(int bus)
{
	char path[32];

	FORMAT(path, "/dev/i2c-%d", bus);
	return !access(path, R_OK | W_OK);
}

/* @old, moved to @chip. It keeps what is true of the panel, and on the same board its pins. */
static struct description moved_to(const struct description *old, const struct found *chip)
{
	struct description plain = description_of(old->board), new = description_of(chip->board);

	for (int id = 0; id < PARAMETERS; id++)
		if (old->value[id] != plain.value[id] && board_takes(new.board, id) &&
		    (old->board == new.board || id < PARAM_PIN_RS || id >= PARAM_ROM))
			new.value[id] = old->value[id];
	new.value[PARAM_ADDR] = chip->address;
	COPY(new.i2c_path, old->i2c_path);
	return new;
}

/* A relay board has the same chips as a backpack, so only the person can say that it is one */
static noreturn void prescribe_chip(const struct running *running, const struct request *request,
				    const struct found *chip, int strays)
{
	struct description display = running->display;
	const char *save = request ? " --save" : "";
	char line[LINE_SIZE];

	if (strays == 1 && chip->board)
		display = moved_to(&running->display, chip);
	if (strays != 1 || !chip->board || !description_check(&display, NULL)) {
		/* Or the display that is not there would stay, as /dev/lcd0 */
		if (request && request->line)
			prescribe_change(IF_BLANK CHANGE_AND_SET_UP, request, NULL);
	} else if (request && request->line) {
		prescribe_change(IF_ITS_CHIP CHANGE_AND_REBOOT, request, &display);
	} else if (running->attached && running->place.bus != UNSET &&
		   display.board->wiring != WIRING_PLATE) {
		prescribe(IF_ITS_CHIP DETACH "sudo lcdctl attach %s --bus %d%s", running->node,
			  save, description_line(&display, line), running->place.bus, save);
	}
	if (running->attached)
		prescribe(IF_BLANK DETACH "sudo lcdctl setup", running->node, save);
	prescribe("Correct the display's node in the device tree, or " RUN_SETUP);
}

static noreturn void explain_silence(const struct patient *patient, const struct running *running,
				     const struct request *request)
{
	const struct board *board = running->display.board;
	int bus = running->place.bus, strays;
	struct found chip;

	finding(BAD "nothing answers at 0x%02x on i2c-%d", running->display.value[PARAM_ADDR], bus);
	if (!may_read(bus))
		prescribe_a_look();

	strays = find_strays(bus, &chip);
	if (strays)
		prescribe_chip(running, request, &chip, strays);
	if (request && request->line && patient->requests->next)
		prescribe_change("Check its four wires. If there is no such display, "
				 CHANGE_AND_REBOOT, request, NULL);

	if (board == &boards[BOARD_ST7032])
		finding(UNKNOWN "an ST7032 may be too weak to be heard: see troubleshooting.md");
	if (request && request->line && !*request->display.i2c_path)
		prescribe_change("Check its four wires: SDA to pin 3, SCL to 5, power and ground.\n"
				 "  If it is not on I2C, " CHANGE_AND_SET_UP, request, NULL);
	prescribe("Check its four wires: SDA, SCL, power and ground.\n"
		  "  If it is on another bus, " RUN_SETUP);
}

/* The driver knows whether it reaches the chip, where the bus cannot be asked */
static bool driver_reaches(const struct running *running)
{
	if (*running->node && !access(running->node, W_OK))
		return display_answers(running->node) || errno == ENXIO;
	return !strstr(running_message(running->name), "cannot reach");
}

static void check_light(const struct running *running, const struct request *request)
{
	struct description display = running->display;
	int asked = display.value[PARAM_LIGHT], bus = running->place.bus;

	if (asked != UNSET) {
		enum presence presence = bus_ask(bus, light_chips[asked].address, true).presence;

		if (presence == PRESENCE_YES ||
		    (presence != PRESENCE_NO &&
		     !strstr(running_message(running->name), "cannot set the light")))
			return;
		finding(BAD "light=%s is asked for, but nothing answers at 0x%02x",
			light_chips[asked].name, light_chips[asked].address);
	}

	display.value[PARAM_LIGHT] = UNSET;
	for (int i = 0; light_chips[i].name; i++) {
		if (bus_ask(bus, light_chips[i].address, false).presence != PRESENCE_YES)
			continue;
		finding(UNKNOWN "a chip answers at 0x%02x, as that of light=%s would",
			light_chips[i].address, light_chips[i].name);
		display.value[PARAM_LIGHT] = i;
	}

	if (asked != UNSET && request && request->line && display.value[PARAM_LIGHT] != UNSET)
		prescribe_change(IF_ITS_CHIP CHANGE_AND_REBOOT, request, &display);
	if (asked != UNSET)
		prescribe("To find its light, " RUN_SETUP);
}

static bool is_another_chip(const struct running *running, const struct found *chip)
{
	const struct board *board = running->display.board;

	if (!chip->board || chip->board == board)
		return false;
	if (chip->board != &boards[BOARD_PCF8574])
		return true;
	/* An MCP23008 that has been set up reads like a PCF8574 */
	return board == &boards[BOARD_MCP23008] && *running->node &&
	       bus_port_is_pcf8574(running->place.bus, chip->address);
}

/* A backpack at its own usual address is taken at its word */
static bool may_be_either_chip(const struct board *board, int address)
{
	return board->wiring == WIRING_BACKPACK &&
	       board_can_be_at(&boards[BOARD_MCP23008], address) &&
	       address != description_of(board).value[PARAM_ADDR];
}

void check_chip(struct patient *patient, const struct running *running,
		const struct request *request)
{
	const struct board *board = running->display.board;
	int bus = running->place.bus, address = running->display.value[PARAM_ADDR];
	struct found chip = bus_ask(bus, address, true);

	if (chip.presence == PRESENCE_NO ||
	    (chip.presence != PRESENCE_YES && !driver_reaches(running)))
		explain_silence(patient, running, request);

	if (is_another_chip(running, &chip)) {
		finding(BAD "%s is asked for, but the chip at 0x%02x on i2c-%d is that of %s",
			board->title, address, bus, chip.board->title);
		prescribe_chip(running, request, &chip, 1);
	}
	if (board->wiring == WIRING_BACKPACK && board_can_be_at(&boards[BOARD_AIP31068], address)) {
		finding(UNKNOWN "the chip at 0x%02x is more often a controller than a backpack",
			address);
		prescribe_chip(running, request, &chip, 1);
	}

	if (chip.presence == PRESENCE_YES) {
		finding(GOOD "a chip answers at 0x%02x on i2c-%d", address, bus);
	} else if (!may_read(bus) && board->wiring != WIRING_I2C) {
		finding(UNKNOWN "cannot read /dev/i2c-%d to see which chip is at 0x%02x", bus,
			address);
		patient->needs_i2c_dev = true;
		if (!*running->node || may_be_either_chip(board, address))
			prescribe_a_look();
	}
	if (board_takes(board, PARAM_LIGHT))
		check_light(running, request);
}

void check_pins_are_meant(struct patient *patient, const struct request *request)
{
	struct description plain = description_of(&boards[BOARD_GPIO]);
	int bus = overlay_bus(""), strays;
	struct found chip;

	/* Whoever has given a pin or a number knows that this display is there */
	if (!request->line || request->display.board != plain.board ||
	    description_number(&request->display) != UNSET)
		return;
	for (int id = PARAM_PIN_RS; id <= PARAM_PIN_D7; id++)
		if (request->display.value[id] != plain.value[id])
			return;

	for (struct request *other = patient->requests; other; other = other->next) {
		if (other->place.bus == UNSET)
			continue;
		finding(BAD "%s asks for a second display, on GPIO pins, beside the one on I2C",
			request->where);
		prescribe_change("If the display is on I2C, " CHANGE_AND_REBOOT
				 " If you have both, number them with lcd0 and lcd1.",
				 request, NULL);
	}

	if (header_bus_is_off()) {
		finding(UNKNOWN "%s is for a dozen wires, and I2C, for four, is off",
			request->where);
		patient->may_be_on_i2c = true;
	}
	if (bus < 0)
		return;
	if (!may_read(bus)) {
		finding(UNKNOWN "cannot read /dev/i2c-%d to see whether the display is there", bus);
		prescribe_a_look();
	}
	strays = find_strays(bus, &chip);
	if (!strays)
		return;
	finding(BAD "%s asks for %s, and not for that", request->where, plain.board->title);
	prescribe_chip(request->running, request, &chip, strays);
}
