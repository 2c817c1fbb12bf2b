/* SPDX-License-Identifier: GPL-2.0 */
/* Looks for the display on each bus and then on GPIO pins, and asks before it writes anywhere */
#ifndef LCDCTL_FIND_H
#define LCDCTL_FIND_H

#include "save/save.h"
#include "setup/trial.h"

/*
 * Leaves the wiring in @trial, or says why there is none and returns false. @named is what --bus
 * and --chip say. What must be saved beside the display is added to @plan. It exits by itself
 * where a reboot has to come first.
 */
bool find_display(struct trial *trial, const struct place *named, struct save_plan *plan);

enum saving { SAVING_DONE, SAVING_DECLINED, SAVING_FAILED };

/* Shows @plan, and applies it if the user agrees */
enum saving offer_to_save(struct save_plan *plan);

#endif
