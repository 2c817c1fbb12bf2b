/* SPDX-License-Identifier: GPL-2.0 */
/* The steps of lcdctl setup. Each improves the trial's guess, from what the user sees. */
#ifndef LCDCTL_QUESTIONS_H
#define LCDCTL_QUESTIONS_H

#include "setup/dialogue.h"
#include "setup/trial.h"
#include "system/search.h"

/*
 * These find a wiring that shows text, or say why none did and return false. The first two
 * write to the chip at the trial's address, so the user must have agreed to that.
 */
bool find_backpack(struct trial *trial);
bool find_controller(struct trial *trial);
bool find_direct_wiring(struct trial *trial);

/* Sets light=, if a chip answers at one of its addresses and lights the glass */
bool find_light_chip(struct trial *trial);

/* The likeliest wiring of the backpack at the trial's address, with no trial. It writes too. */
struct description guess_backpack(struct trial *trial);
/* Where a read is forbidden, tells a backpack from a controller */
bool ask_if_backpack(const struct trial *trial);

/* Asks for the GPIO line of @id, until it is one that is free. With @optional it may be none. */
void ask_pin(struct trial *trial, enum parameter_id id, const char *name, bool optional);

void show_greeting(struct trial *trial);
/* Shows the greeting with the trial's guess. @hint says what to do if there is none. */
bool ask_if_text(struct trial *trial, const char *hint);
#define CONTRAST_HINT \
	"If the display is blank or shows blocks, slowly turn its contrast trimmer.\n"
#define NO_BLOCKS_ADVICE \
	"If no blocks appear, check the supply:\n" \
	"most panels need 5 V, and a wide-temperature one also needs a negative V0."
#define CLEARS_IT	"Setup clears it, even if you stop, and its programs must be started again."
#define SLOW_CLOCK	"clock=80000"

/* For a guess that shows text. It goes back to @plain, if that now shows text too. */
void drop_needless_remedy(struct trial *trial, const struct description *plain);

void ask_light(struct trial *trial);
void ask_size(struct trial *trial);
/* Returns the LCDTERM_ROM_* that the user saw, even if the guess cannot have it */
int ask_rom(struct trial *trial);

#endif
