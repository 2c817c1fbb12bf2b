/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Making a display last. On Raspberry Pi OS that is a line in config.txt, if an overlay can reach
 * the display. Any other goes into SAVED_DISPLAYS, and udev has lcdctl restore attach it.
 */
#ifndef LCDCTL_SAVE_H
#define LCDCTL_SAVE_H

#include "save/config_txt.h"
#include "save/list.h"

/*
 * These add to @plan. If they cannot, they say why on standard error and return false.
 * @place is as for attach. An UNSET bus or an empty chip means the one that the overlay would use.
 */

/*
 * Takes the place of whatever is saved with the same address or pins, by either route. A display
 * that runs as lcd1 to lcd3 is saved with that number.
 */
bool save_display(struct save_plan *plan, const struct description *display,
		  const struct place *place);
/* Drops whatever is saved with the same address or pins. It is no error if nothing is. */
bool save_forget(struct save_plan *plan, const struct description *display,
		 const struct place *place);

#endif
