/* SPDX-License-Identifier: GPL-2.0 */
/* The file SAVED_DISPLAYS, whose format is in Documentation/install.md */
#ifndef LCDCTL_SAVE_LIST_H
#define LCDCTL_SAVE_LIST_H

#include "boards/description.h"
#include "save/edit.h"

#define SAVED_FOLDER	"/etc/lcdterm"
#define SAVED_DISPLAYS	SAVED_FOLDER "/displays.conf"

/**
 * struct saved_display - an entry of SAVED_DISPLAYS
 * @line: where it starts in the file, or 0 if the problem is that of the whole file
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

/* As save_display() and save_forget(), for this file alone. With @keep, @display is saved. */
bool list_replace(struct save_plan *plan, const struct description *display,
		  const struct place *place, bool keep);

/* On one bus or chip, does one take the other's place? */
bool displays_are_rivals(const struct description *a, const struct description *b);

#endif
