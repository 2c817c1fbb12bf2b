/* SPDX-License-Identifier: GPL-2.0 */
/* Makes the glass equal a screen */
#ifndef LCDTERM_PANEL_H
#define LCDTERM_PANEL_H

#include <linux/types.h>

#include "chip.h"

struct device;

/**
 * struct lcdterm_panel - the hardware side of a display, for one caller at a time
 * @dev: for messages
 * @layout: how it is wired
 * @bus: its lines
 * @chips: its controllers
 * @frames: what each should hold
 * @scripts: what takes each there
 * @slots: who has the CGRAM slots, which is the same in every controller
 * @needs_init: the controllers have yet to be initialised
 * @needs_modes: they have yet to be given a new contrast
 * @repair_chip: the controller that the next piece of a repair is for
 * @repair_step: how far that one's repair has come
 * @fault: what was wrong at the end of the last update, or 0
 * @repairs: resynchronisations, the initial one aside
 * @errors: updates that met a fault
 */
struct lcdterm_panel {
	struct device *dev;
	const struct lcdterm_layout *layout;
	struct lcdterm_bus *bus;
	struct lcdterm_chip chips[LCDTERM_MAX_CHIPS];
	struct lcdterm_frame frames[LCDTERM_MAX_CHIPS];
	struct lcdterm_script *scripts;
	struct lcdterm_slots slots;
	bool needs_init;
	bool needs_modes;
	unsigned int repair_chip;
	unsigned int repair_step;
	int fault;
	u64 repairs;
	u64 errors;
};

static inline bool lcdterm_panel_is_in_repair(const struct lcdterm_panel *panel)
{
	return panel->repair_chip || panel->repair_step;
}

int lcdterm_panel_probe(struct lcdterm_panel *panel, struct device *dev,
			const struct lcdterm_layout *layout, struct lcdterm_bus *bus);
void lcdterm_panel_ask_init(struct lcdterm_panel *panel);
void lcdterm_panel_set_contrast(struct lcdterm_panel *panel, u8 contrast);
void lcdterm_panel_powered(struct lcdterm_panel *panel);
int lcdterm_panel_update(struct lcdterm_panel *panel, const struct lcdterm_screen *screen);
int lcdterm_panel_repair(struct lcdterm_panel *panel);
void lcdterm_panel_park(struct lcdterm_panel *panel);

#endif
