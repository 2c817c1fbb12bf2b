/* SPDX-License-Identifier: GPL-2.0 */
/* The display that setup is trying, and all that must be put back unless the user keeps it */
#ifndef LCDCTL_TRIAL_H
#define LCDCTL_TRIAL_H

#include "attach/attach.h"
#include "setup/outputs.h"
#include "system/running.h"

/**
 * struct trial - there is only one at a time
 * @display: the best guess so far
 * @place: where it is
 * @node: of the display that shows the guess, or ""
 * @fixed: that display is the device tree's, so a changed guess cannot be shown before a reboot
 * @booted: what the device tree then says
 * @rom_is_known: the user has been asked already
 * @chip: the one at the display's address, unless that is known to be a display
 * @light: the light chip that is being tried
 */
struct trial {
	struct description display;
	struct place place;
	char node[NODE_SIZE];
	bool fixed;
	struct description booted;
	bool rom_is_known;
	struct outputs chip, light;
};

/* Has every exit undo what the functions below did, until trial_keep() */
struct trial *trial_begin(void);
/* Detaches the guess, brings back what was set aside, and says what is not as it was */
void trial_undo(struct trial *trial);
void trial_keep(struct trial *trial);

/* Detaches or unbinds a display that is in the way. Exits if it cannot. */
void trial_set_aside(const struct running *running);

/* Attaches the guess in place of the last. Exits if it cannot. */
void trial_attach(struct trial *trial);
/* Clears the glass, and returns when it shows @text. Exits if it cannot. */
void trial_show(const struct trial *trial, const char *text);

/* Switches a Raspberry Pi's I2C bus on until the next boot. False if this system cannot. */
bool trial_switch_i2c_on(void);

#endif
