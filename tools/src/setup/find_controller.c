// SPDX-License-Identifier: GPL-2.0
/*
 * Finds which controller speaks I2C at the trial's address, and its light. Neither can be read.
 * An ST7032's booster stays off until the user has said that the supply is 3.3 V.
 */
#include <stdio.h>

#include "setup/questions.h"

#define CONTRAST_STEP	5
#define CONTRAST_CLEAR	20	/* text that is right here is gone at 0 */

static void guess(struct trial *trial, enum board_id board)
{
	int address = trial->display.value[PARAM_ADDR];

	trial->display = description_of(&boards[board]);
	trial->display.value[PARAM_ADDR] = address;
}

static bool light_may_be_there(int bus, const struct light_chip *light)
{
	enum presence presence = bus_ask(bus, light->address, false).presence;

	if (presence == PRESENCE_NO || presence == PRESENCE_OWNED)
		return false;

	if (presence == PRESENCE_YES)
		say("A chip answers at 0x%02x, as the light does on a\n%s.", light->address,
		    light->title);
	else
		say("The light of a %s would be at 0x%02x,\n"
		    "where this bus cannot look without writing.",
		    light->title, light->address);
	puts("Say no if it could be something else, such as a sensor or a motor's driver.");
	return ask_yes("May setup write to it?") && bus_knock(bus, light->address) == PRESENCE_YES;
}

bool find_light_chip(struct trial *trial)
{
	for (int i = 0; light_chips[i].name; i++) {
		if (!light_may_be_there(trial->place.bus, &light_chips[i]))
			continue;
		trial->display.value[PARAM_LIGHT] = i;
		trial->light = outputs_at(trial->place.bus, light_chips[i].address);
		if (trial->fixed)
			return true;
		show_greeting(trial);
		if (ask_yes("Is the backlight on?"))
			return true;
		outputs_put_back(&trial->light);
	}
	trial->display.value[PARAM_LIGHT] = UNSET;
	return false;
}

static bool tune_contrast(struct trial *trial)
{
	int *contrast = &trial->display.value[PARAM_CONTRAST], step = CONTRAST_STEP, last = 0;

	say("An ST7032's contrast is a setting. The display should say \"Hello\".\n"
	    "  y  it is easy to read\n"
	    "  +  it is faint, or there is nothing\n"
	    "  -  it is too dark, or there are blocks");
	for (;;) {
		int max = parameters[PARAM_CONTRAST].max, way;
		char question[64], answer;

		show_greeting(trial);
		snprintf(question, sizeof(question), "How does it look at contrast %d?", *contrast);
		answer = ask_letter(question, "y+-");
		if (answer == 'y')
			return true;

		way = answer == '+' ? 1 : -1;
		if (*contrast == (way > 0 ? max : 0))
			return false;
		if (way == -last)
			step = (step + 1) / 2;
		last = way;
		*contrast += way * step;
		*contrast = *contrast < 0 ? 0 : *contrast > max ? max : *contrast;
	}
}

static bool find_st7032(struct trial *trial)
{
	guess(trial, BOARD_ST7032);
	trial->rom_is_known = true;

	say("It may have an ST7032, as the thin AQM, Midas and Newhaven modules do. At\n"
	    "3.3 V that needs its voltage booster, which could damage it at 5 V. So\n"
	    "follow the wire from its VDD pin.\n"
	    "  3  it goes to 3.3 V, such as pin 1 or 17 of a Raspberry Pi\n"
	    "  5  it goes to 5 V, or you are not sure");
	trial->display.value[PARAM_FIVE_VOLTS] = ask_letter("Which supply is it?", "35") == '5';
	if (tune_contrast(trial))
		return true;

	say("No contrast shows text. Check the supply, and that the module's reset pin is high.\n"
	    "A Grove module before v5 needs 5 V.");
	return false;
}

/* An AiP31068 whose text the user missed at first shows it now too, but has no contrast to set */
static void rule_out_aip31068(struct trial *trial)
{
	int contrast = trial->display.value[PARAM_CONTRAST];

	trial->display.value[PARAM_CONTRAST] = 0;
	if (contrast >= CONTRAST_CLEAR &&
	    ask_if_text(trial, "At this contrast, an ST7032 shows nothing.\n")) {
		guess(trial, BOARD_AIP31068);
		trial->rom_is_known = false;
	} else {
		trial->display.value[PARAM_CONTRAST] = contrast;
	}
	show_greeting(trial);
}

bool find_controller(struct trial *trial)
{
	bool has_light_chip;

	guess(trial, BOARD_AIP31068);
	has_light_chip = find_light_chip(trial);

	/* An ST7032 that has been set up since it got power shows that text too */
	if (ask_if_text(trial, ""))
		return ask_rom(trial) != LCDTERM_ROM_ST7032 || find_st7032(trial);

	if (has_light_chip) {
		say("It lights but shows no text, as a Grove module before v5 does at 3.3 V.\n"
		    "Give it 5 V, through a level shifter.");
		return false;
	}
	if (!find_st7032(trial))
		return false;
	rule_out_aip31068(trial);
	return true;
}
