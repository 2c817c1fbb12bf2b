/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Making a display last. On Raspberry Pi OS that is a line in config.txt, if an overlay can reach
 * the display. Any other goes into SAVED_DISPLAYS, and udev has lcdctl restore attach it.
 */
#ifndef LCDCTL_SAVE_H
#define LCDCTL_SAVE_H

#include <stddef.h>

#include "boards/description.h"

#define SAVED_FOLDER	"/etc/lcdterm"
#define SAVED_DISPLAYS	SAVED_FOLDER "/displays.conf"

/* Changes to files, which stay in memory until save_apply() */
struct save_plan;

struct save_plan *save_begin(void);
void save_end(struct save_plan *plan);

/*
 * These add to @plan. If they cannot, they say why on standard error and return false.
 * @place is as for attach. An UNSET bus or an empty chip means the one that the overlay would use.
 */

/* Takes the place of whatever is saved with the same address or pins, by either route */
bool save_display(struct save_plan *plan, const struct description *display,
		  const struct place *place);
/* Drops whatever is saved with the same address or pins. It is no error if nothing is. */
bool save_forget(struct save_plan *plan, const struct description *display,
		 const struct place *place);
/* dtparam=i2c_arm=on, which takes effect at the next boot */
bool save_i2c_on(struct save_plan *plan);

bool save_changes_anything(const struct save_plan *plan);
/* Prints each file's name, and the lines that go and come */
void save_show(const struct save_plan *plan);
/*
 * Keeps a copy of each file, replaces it whole, and prints where both are. Signals wait until it
 * is done. If it fails, it says why.
 */
bool save_apply(struct save_plan *plan);

/**
 * struct saved_display - an entry of SAVED_DISPLAYS
 * @line: where it starts in the file
 * @problem: why it cannot be used. Unless its text is "", the rest is not valid.
 * @display: what it asks for
 * @place: its bus and GPIO chip, as they are called now
 * @missing: the adapter or GPIO chip that is not there now, with its article, or ""
 */
struct saved_display {
	unsigned int line;
	struct problem problem;
	struct description display;
	struct place place;
	char missing[400];
};

/* Needs no root and prints nothing. Returns how many there are; the caller frees *@list. */
size_t saved_displays(struct saved_display **list);

#endif
