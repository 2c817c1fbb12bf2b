// SPDX-License-Identifier: GPL-2.0
/* Choosing where a display is saved. It is always taken out of the other place. */
#include <stdlib.h>
#include <string.h>

#include "save/save.h"
#include "system/files.h"
#include "system/machine.h"
#include "system/running.h"

#define RULES	"udev/rules.d/05-lcdterm.rules"

static struct place completed(const struct description *display, const struct place *place)
{
	struct place whole = *place;

	if (board_takes(display->board, PARAM_ADDR) && whole.bus == UNSET)
		whole.bus = overlay_bus(display->i2c_path);
	return whole;
}

/* Ubuntu and Debian renew the firmware's folder with each kernel, so less can go wrong in /etc */
static bool belongs_in_config_txt(struct description *display, const struct place *place)
{
	enum system_kind kind = system_kind();

	return (kind == SYSTEM_PI_OS ||
		(kind == SYSTEM_PI_UBUNTU && display->board->wiring == WIRING_PLATE)) &&
	       !config_txt_is_locked() && overlay_reaches(display, place);
}

/*
 * Displays come in any order at boot, so all but the first are saved with the number that they
 * have. False if that must not be in config.txt: a number there is an alias, and the driver gives
 * a display that asks for no number one above all aliases.
 */
static bool keep_number(struct description *display, const struct place *place)
{
	struct running *all;
	size_t count = running_displays(&all);
	bool others_would_move = false;
	int number = 0;

	for (const struct running *it = all; it < all + count; it++) {
		if (!*it->node)
			continue;
		if (it->display.board && it->place.bus == place->bus &&
		    (!*place->chip || !strcmp(it->place.chip, place->chip)) &&
		    description_collides(&it->display, display))
			number = atoi(it->node + strlen("/dev/lcd"));
		else if (!it->display.board || description_number(&it->display) == UNSET)
			others_would_move = true;
	}
	free(all);

	if (description_number(display) != UNSET)
		return true;
	if (display->board->wiring == WIRING_PLATE && others_would_move) {
		notice("the numbers may swap at boot, unless each line has its lcd0 to lcd3");
		return true;
	}
	if (!number || PARAM_LCD0 + number > PARAM_LCD3)
		return true;
	display->value[PARAM_LCD0 + number] = 1;
	return !others_would_move;
}

bool save_display(struct save_plan *plan, const struct description *given,
		  const struct place *place)
{
	struct place whole = completed(given, place);
	struct description entry = *given, *display = &entry;
	bool may_be_overlay = keep_number(display, &whole);
	struct description overlay = entry;
	char lines[LINE_SIZE];

	if (may_be_overlay && belongs_in_config_txt(&overlay, &whole))
		return config_txt_replace(plan, &overlay, &whole, true) &&
		       list_replace(plan, display, &whole, false);

	if (display->board->wiring == WIRING_PLATE) {
		if (system_kind() != SYSTEM_PI_DEBIAN && config_txt_is_locked())
			notice("config.txt is not to be edited; add this where it says:\n%s",
			       description_config(display, lines));
		else
			notice("the plate's overlay works only on Raspberry Pi OS and Ubuntu");
		return false;
	}
	if (!file_exists("/etc/" RULES) && !file_exists("/usr/lib/" RULES))
		notice("lcdterm's udev rule is missing; install lcdterm before you reboot");
	return list_replace(plan, display, &whole, true) &&
	       config_txt_replace(plan, display, &whole, false);
}

bool save_forget(struct save_plan *plan, const struct description *display,
		 const struct place *place)
{
	struct place whole = completed(display, place);

	return list_replace(plan, display, &whole, false) &&
	       config_txt_replace(plan, display, &whole, false);
}
