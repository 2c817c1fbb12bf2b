// SPDX-License-Identifier: GPL-2.0
/* Asks how a panel is wired to GPIO pins. No pin is driven until the user has agreed to all. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards/parse.h"
#include "setup/questions.h"
#include "system/pins.h"

static const struct wire {
	enum parameter_id id;
	const char *name;
	const char *otherwise;	/* where it goes if not to a GPIO */
} wires[] = {
	{ PARAM_PIN_RS, "RS (pin 4)", NULL },
	{ PARAM_PIN_RW, "R/W (pin 5)", "ground" },
	{ PARAM_PIN_EN, "E (pin 6)", NULL },
	{ PARAM_PIN_D4, "DB4 (pin 11)", NULL },
	{ PARAM_PIN_D5, "DB5 (pin 12)", NULL },
	{ PARAM_PIN_D6, "DB6 (pin 13)", NULL },
	{ PARAM_PIN_D7, "DB7 (pin 14)", NULL },
	{ PARAM_PIN_BL, "the light's switch", "no GPIO" },
};

static bool is_on_chip(const struct running *running, const struct trial *trial)
{
	return running->display.board == &boards[BOARD_GPIO] &&
	       !strcmp(running->place.chip, trial->place.chip);
}

static void ask_chip(struct trial *trial)
{
	char answer[ANSWER_SIZE];
	struct problem why;
	struct gpio_chip chips[MAX_CHIPS];
	size_t count = gpio_chips(chips);

	if (place_complete(&trial->display, &trial->place, &why))
		return;
	if (*trial->place.chip || !count)
		fail("%s", why.text);

	say("These chips have GPIO pins:");
	for (size_t i = 0; i < count; i++)
		printf("  %s  %s, %u lines\n", chips[i].name, chips[i].label, chips[i].lines);
	for (;;) {
		ask_text("Which is the panel wired to?", count == 1 ? chips[0].name : "", answer);
		snprintf(trial->place.chip, sizeof(trial->place.chip), "%.60s", answer);
		if (place_complete(&trial->display, &trial->place, &why))
			return;
		refuse("That cannot work: %.*s.", (int)strcspn(why.text, ";:\n"), why.text);
	}
}

/* Offers the pins of a display that runs there, or else a Pi's defaults. False if neither is. */
static bool offer_pins(struct trial *trial)
{
	struct running *all, *there = NULL;
	struct place header = { .bus = UNSET };

	for (size_t i = running_displays(&all); i--;)
		if (is_on_chip(&all[i], trial))
			there = &all[i];
	if (there && *there->node)
		say("The pins below are those of %s. Use them only to set it up again.\n" CLEARS_IT,
		    there->node);

	if (there || !place_complete(&trial->display, &header, NULL) ||
	    strcmp(header.chip, trial->place.chip))
		for (size_t i = 0; i < ARRAY_SIZE(wires); i++)
			trial->display.value[wires[i].id] =
				there ? there->display.value[wires[i].id] : UNSET;
	free(all);
	return trial->display.value[PARAM_PIN_RS] != UNSET;
}

static bool ask_if_wired_so(const struct trial *trial)
{
	struct gpio_chip chip = {};
	struct problem why;

	if (!description_check(&trial->display, &why) ||
	    !pins_may_be_driven(&trial->display, &trial->place, &why)) {
		refuse("\nThat cannot work: %s.", why.text);
		return false;
	}

	gpio_chip_labelled(trial->place.chip, &chip);
	say("With these wires, the pins of %s become outputs:", trial->place.chip);
	for (size_t i = 0; i < ARRAY_SIZE(wires); i++) {
		int pin = trial->display.value[wires[i].id];

		if (pin == UNSET)
			printf("  %-20s%s\n", wires[i].name, wires[i].otherwise);
		else if (pin_position(&chip, pin))
			printf("  %-20sGPIO %d, header pin %d\n", wires[i].name, pin,
			       pin_position(&chip, pin));
		else
			printf("  %-20sGPIO %d\n", wires[i].name, pin);
	}
	return ask_yes("Is it wired exactly so?");
}

/* Sets aside the displays that have these pins, and says what else is wrong with them */
static bool claim_pins(struct trial *trial)
{
	struct running *all;
	size_t count = running_displays(&all);
	struct trial before = *trial;
	struct problem why;

	for (size_t i = 0; i < count; i++) {
		if (is_on_chip(&all[i], trial) &&
		    description_collides(&all[i].display, &trial->display)) {
			trial_set_aside(&all[i]);
			description_copy_number(&trial->display, &all[i].display);
		}
	}
	free(all);

	if (place_has_room(&trial->display, &trial->place, &why))
		return true;
	trial_undo(trial);
	*trial = before;
	refuse("\nThat cannot work: %s.", why.text);
	return false;
}

bool find_direct_wiring(struct trial *trial)
{
	struct description plain;
	bool offered;

	trial->display = description_of(&boards[BOARD_GPIO]);
	ask_chip(trial);

	offered = offer_pins(trial);
	while (!offered || !ask_if_wired_so(trial) || !claim_pins(trial)) {
		say("Give each GPIO's number, which is not its position on the header. If R/W\n"
		    "is on no GPIO, it must be wired to ground.");
		for (size_t i = 0; i < ARRAY_SIZE(wires); i++)
			ask_pin(trial, wires[i].id, wires[i].name, wires[i].otherwise);
		offered = true;
	}

	show_greeting(trial);
	ask_light(trial);
	if (ask_if_text(trial, CONTRAST_HINT))
		return true;
	plain = trial->display;
	description_set(&trial->display, SLOW_CLOCK, NULL);
	if (ask_if_text(trial, "This is a slower way to send it.\n")) {
		drop_needless_remedy(trial, &plain);
		return true;
	}

	say("Turn the contrast from end to end. " NO_BLOCKS_ADVICE "\n"
	    "If a row of blocks stays, check RS, E and the data wires, and that R/W is at\n"
	    "ground. An ST7066U or a WS0010 at 5 V may not take 3.3 V for high: see wiring.md.");
	return false;
}
