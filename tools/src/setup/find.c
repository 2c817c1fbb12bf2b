// SPDX-License-Identifier: GPL-2.0
/* Looks for the display on each bus and then on GPIO pins, and asks before it writes anywhere */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "attach/programs.h"
#include "setup/find.h"
#include "setup/questions.h"
#include "system/machine.h"

#define WIRING_OF_A_BACKPACK \
	(P(PIN_RS) | P(PIN_EN) | P(PIN_D4) | P(PIN_D5) | P(PIN_D6) | P(PIN_D7))

/**
 * struct candidate - a chip that may be the display
 * @bus: the one that it is on
 * @found: what the search says of it
 * @running: the display that the kernel has at its address, or NULL
 */
struct candidate {
	const struct bus *bus;
	struct found found;
	const struct running *running;
};

/* The user has agreed to a chip that answers, so the bus's wires are right */
static bool chip_was_tried;

enum saving offer_to_save(struct save_plan *plan)
{
	if (!save_changes_anything(plan)) {
		puts("That is saved already.");
		return SAVING_DONE;
	}
	putchar('\n');
	save_show(plan);
	if (!ask_yes("Save this?"))
		return SAVING_DECLINED;
	return save_apply(plan) ? SAVING_DONE : SAVING_FAILED;
}

static noreturn void save_and_ask_for_reboot(struct save_plan *plan)
{
	if (offer_to_save(plan) != SAVING_DONE)
		fail("it is not saved");
	say("Now reboot, and run this again: sudo lcdctl setup");
	exit(EXIT_SUCCESS);
}

static bool is_like_a_plate(const struct candidate *chip)
{
	return chip->found.board == &boards[BOARD_PLATE];
}

/* It cannot be tried without its overlay, and that would work a relay board at every boot */
static bool ask_if_plate(void)
{
	puts("It reads as an MCP23017, which relay boards have too. Say no for such a board.");
	return ask_yes("Is it a plate, with a display and five keys?");
}

static bool ask_to_write(const struct candidate *chip)
{
	char line[LINE_SIZE];

	printf("\nOn I2C bus %d (%s),\n", chip->bus->number, chip->bus->name);
	if (chip->running) {
		printf("the chip at 0x%02x is set up as %s.\n" CLEARS_IT "\n",
		       chip->found.address, description_line(&chip->running->display, line));
		return ask_yes("Set this display up again?");
	}
	if (is_like_a_plate(chip)) {
		printf("a chip answers at 0x%02x.\n", chip->found.address);
		return ask_if_plate();
	}

	if (chip->found.presence == PRESENCE_UNKNOWN)
		printf("a display at 0x%02x could be found only by writing there.\n",
		       chip->found.address);
	else
		printf("a chip answers at 0x%02x, as %s would.\n", chip->found.address,
		       chip->found.board ? chip->found.board->title : "a display");
	puts("Say no if it could be something else: writing would switch a relay board.");
	return ask_yes("May setup write to it, to see if it is the display?");
}

/* The kernel keeps the device tree's address for that node, so no other wiring can be tried */
static bool try_fixed(struct trial *trial, const struct running *running)
{
	struct save_plan *plan;
	struct description guess;

	trial->fixed = true;
	trial->booted = running->display;
	trial->display = running->display;
	if (*running->node && display_answers(running->node)) {
		COPY(trial->node, running->node);
		if (ask_if_text(trial, running->display.board->wiring == WIRING_I2C ? "" :
				CONTRAST_HINT)) {
			if (running->display.board->wiring != WIRING_I2C)
				ask_light(trial);
			else if (board_takes(running->display.board, PARAM_LIGHT) &&
				 !ask_yes("Is the backlight on?"))
				find_light_chip(trial);
			return true;
		}
		*trial->node = '\0';
	}

	trial_set_aside(running);
	if (bus_may_read(trial->display.value[PARAM_ADDR])) {
		guess = guess_backpack(trial);
		if (description_differences(&guess, &running->display) & WIRING_OF_A_BACKPACK &&
		    (guess.board != &boards[BOARD_PLATE] || ask_if_plate())) {
			say("The chip is %s, and not wired as that line says.", guess.board->title);
			guess.value[PARAM_WIDTH] = running->display.value[PARAM_WIDTH];
			guess.value[PARAM_HEIGHT] = running->display.value[PARAM_HEIGHT];
			description_copy_number(&guess, &running->display);
			trial->display = guess;
			return true;
		}
	}

	say("While that line holds the address, nothing else can be tried there.");
	plan = save_begin();
	if (!save_forget(plan, &running->display, &trial->place) || !save_changes_anything(plan))
		fail("take the display's node out of the device tree, reboot, and run setup again");
	save_and_ask_for_reboot(plan);
}

static bool take_plate(struct trial *trial)
{
	say("The plate cannot be tried now, as it needs its overlay.");
	trial->fixed = true;
	return system_kind() != SYSTEM_OTHER;
}

static bool try_chip(struct trial *trial, const struct candidate *chip)
{
	int address = chip->found.address;
	bool found;

	if (!ask_to_write(chip))
		return false;
	trial->display = description_of(chip->found.board ?: &boards[BOARD_PCF8574]);
	trial->display.value[PARAM_ADDR] = address;
	trial->place.bus = chip->bus->number;

	if (chip->running && !chip->running->attached)
		return try_fixed(trial, chip->running);
	if (chip->running)
		trial_set_aside(chip->running);

	if (chip->found.presence == PRESENCE_UNKNOWN &&
	    bus_knock(trial->place.bus, address) != PRESENCE_YES) {
		puts("Nothing answers there.");
		return false;
	}

	chip_was_tried = true;
	if (is_like_a_plate(chip))
		return (!chip->running || ask_if_plate()) && take_plate(trial);
	if (!chip->running)
		trial->chip = outputs_at(trial->place.bus, address);
	if (bus_may_read(address) || ask_if_backpack(trial))
		found = find_backpack(trial);
	else
		found = find_controller(trial);

	if (chip->running)
		description_copy_number(&trial->display, &chip->running->display);
	return found;
}

/* Lower is asked about sooner: what is new before what runs, and the usual addresses first */
static int rank(const struct candidate *chip)
{
	int address = chip->found.address;

	if (chip->running)
		return 2;
	if (chip->found.presence == PRESENCE_UNKNOWN)
		return 3;
	if (is_like_a_plate(chip))
		return 4;
	return address != 0x27 && address != 0x3e && address != 0x3f;
}

static int by_rank(const void *first, const void *second)
{
	const struct candidate *a = first, *b = second;

	return rank(a) - rank(b) ?: a->bus->number - b->bus->number ?:
	       a->found.address - b->found.address;
}

/* Returns false, and may say why, if @chip is not worth asking about */
static bool consider(struct candidate *chip, const struct running *all, size_t count)
{
	int bus = chip->bus->number, address = chip->found.address;
	char owner[64];

	if (chip->found.presence != PRESENCE_OWNED)
		return chip->found.presence == PRESENCE_YES || !bus_may_read(address);

	for (size_t i = 0; i < count; i++)
		if (all[i].display.board && all[i].place.bus == bus &&
		    all[i].display.value[PARAM_ADDR] == address)
			chip->running = &all[i];

	if (!chip->running) {
		say("The chip at 0x%02x on I2C bus %d belongs to '%s', so it is left alone.",
		    address, bus, bus_owner(bus, address, owner));
		return false;
	}
	chip->found = bus_ask(bus, address, true);
	return chip->found.presence != PRESENCE_NO;
}

static size_t search(const struct bus *bus, struct candidate *chips, const struct running *all,
		     size_t running)
{
	struct found found[MAX_FOUND];
	size_t answers = bus_search(bus->number, found), count = 0;

	if (answers == MAX_FOUND) {
		say("I2C bus %d (%s) cannot be searched: %s\n"
		    "For a display there, give its line, as for the common backpack:\n"
		    "  sudo lcdctl attach lcdterm-i2c,addr=0x27 --bus %d", bus->number, bus->name,
		    found[0].presence == PRESENCE_UNKNOWN ? "it cannot read." :
		    "every address answers.\n"
		    "Its data line is held low, or its adapter never reports a missing chip.",
		    bus->number);
		return 0;
	}

	for (size_t i = 0; i < answers; i++) {
		chips[count] = (struct candidate){ bus, found[i], NULL };
		count += consider(&chips[count], all, running);
	}
	return count;
}

/* Searches bus @named, or with UNSET all that may be searched unasked */
static bool find_on_buses(struct trial *trial, int named)
{
	struct candidate *chips = allocate(MAX_BUSES * MAX_FOUND, sizeof(*chips));
	struct bus buses[MAX_BUSES];
	struct running *all;
	size_t bus_count = bus_list(buses), running = running_displays(&all), count = 0;
	bool found = false;
	struct problem why;

	if (bus_count && !load_module("i2c-dev", "/sys/class/i2c-dev", &why))
		fail("%s", why.text);

	for (size_t i = 0; i < bus_count; i++)
		if (named == UNSET ? !buses[i].internal : buses[i].number == named)
			count += search(&buses[i], chips + count, all, running);
	if (!count && bus_count)
		say("No display answers on I2C.");

	qsort(chips, count, sizeof(*chips), by_rank);
	for (size_t i = 0; i < count && !found; i++) {
		found = try_chip(trial, &chips[i]);
		if (!found)
			trial_undo(trial);
	}
	free(all);
	free(chips);
	return found;
}

static bool find_on_header_bus(struct trial *trial, struct save_plan *plan)
{
	say("This Raspberry Pi's I2C bus is off. A display with four wires needs it.");
	if (!ask_yes("Switch it on?"))
		return false;
	if (!save_i2c_on(plan))
		exit(EXIT_FAILURE);
	if (!trial_switch_i2c_on())
		save_and_ask_for_reboot(plan);
	return find_on_buses(trial, overlay_bus(""));
}

static void say_what_to_check(int named)
{
	struct bus buses[MAX_BUSES];
	size_t count = bus_list(buses);
	bool listed = false;

	say("No display was set up.");
	if (chip_was_tried)
		return;
	puts("For one with four wires, check its supply, and that SDA and SCL are not swapped.");
	if (!count)
		puts("This machine has no I2C bus that is switched on.");
	for (size_t i = 0; i < count && named == UNSET; i++) {
		if (!buses[i].internal)
			continue;
		if (!listed)
			puts("The machine's own buses are searched only if you name one:");
		printf("  sudo lcdctl setup --bus %d    (%s)\n", buses[i].number, buses[i].name);
		listed = true;
	}
}

bool find_display(struct trial *trial, const struct place *named, struct save_plan *plan)
{
	struct description on_i2c = description_of(&boards[BOARD_PCF8574]);
	struct gpio_chip chips[MAX_CHIPS];
	struct place place = *named;
	struct problem why;

	if (*named->chip) {
		trial->place = *named;
		return find_direct_wiring(trial);
	}

	if (named->bus != UNSET && !header_bus_is_off() && !place_complete(&on_i2c, &place, &why))
		fail("%s", why.text);
	if (find_on_buses(trial, named->bus) ||
	    (header_bus_is_off() && find_on_header_bus(trial, plan)))
		return true;

	if (named->bus == UNSET && gpio_chips(chips)) {
		putchar('\n');
		if (ask_yes("Is the panel wired straight to GPIO pins, with about a dozen wires?"))
			return find_direct_wiring(trial);
	}
	say_what_to_check(named->bus);
	return false;
}
