// SPDX-License-Identifier: GPL-2.0
/*
 * Gets a panel's controllers into a known state. Each function here leaves in
 * the shadows what it knows, and the cursor hidden; the next paint does the rest.
 */

#include <linux/ktime.h>

#include "../config.h"
#include "panel.h"
#include "repair.h"

/* How long a piece spends on RAM. Writers wait for it, and the cursor is hidden. */
#define REPAIR_PIECE_MS		10

/* One controller's repair: these steps, then one for each byte of RAM */
enum repair_step {
	REPAIR_MODES,
	REPAIR_SHIFT,
	REPAIR_RAM,
	REPAIR_DONE = REPAIR_RAM + LCDTERM_RAM_SIZE,
};

/* Returns true if the panel was out of reach, and so may have lost its supply too */
static bool repair_recover_bus(struct lcdterm_panel *panel)
{
	struct lcdterm_bus *bus = panel->bus;
	bool was_cut_off = bus->error;
	bool strobed = bus->ops->recover(bus);
	unsigned int chip;

	if (was_cut_off)
		lcdterm_panel_powered(panel);
	for (chip = 0; strobed && chip < bus->enables; chip++)
		lcdterm_hd44780_distrust(&panel->chips[chip]);
	return was_cut_off;
}

static int repair_listen(struct lcdterm_panel *panel, unsigned int chip)
{
	return panel->config->read_enable ? lcdterm_hd44780_listen(&panel->chips[chip]) : 0;
}

static void repair_wake(struct lcdterm_panel *panel, unsigned int chip)
{
	lcdterm_hd44780_wake(&panel->chips[chip], panel->frames[chip].function);
	panel->answers[chip] = repair_listen(panel, chip);
}

static void repair_init(struct lcdterm_panel *panel, unsigned int chip)
{
	struct hd44780 *hd = &panel->chips[chip];

	repair_wake(panel, chip);
	lcdterm_hd44780_send(hd, HD44780_CONTROL);
	lcdterm_hd44780_send(hd, HD44780_CLEAR);
	lcdterm_hd44780_send(hd, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
	lcdterm_shadow_cleared(&panel->shadows[chip], panel->frames[chip].function);
}

/* Puts back the modes, which cannot be read, with no clear and no display off */
static void repair_modes(struct lcdterm_panel *panel, unsigned int chip, bool may_be_cold)
{
	struct lcdterm_shadow *shadow = &panel->shadows[chip];
	struct hd44780 *hd = &panel->chips[chip];
	int answer = 0;

	shadow->frame.control &= ~HD44780_CONTROL_CURSOR;
	shadow->address = LCDTERM_NO_ADDRESS;
	if (!may_be_cold) {
		lcdterm_hd44780_resync(hd, shadow->frame.function, shadow->frame.control);
		answer = repair_listen(panel, chip);
	}

	/* Before we blame the panel, give it the datasheet's own sequence */
	if (may_be_cold || (answer && answer != panel->answers[chip]))
		repair_wake(panel, chip);
	else
		panel->answers[chip] = answer;

	lcdterm_hd44780_send(hd, shadow->frame.control);
	lcdterm_hd44780_send(hd, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
}

/* The cursor would be seen to follow the address counter */
static void repair_take_address(struct lcdterm_panel *panel, unsigned int chip)
{
	struct lcdterm_shadow *shadow = &panel->shadows[chip];

	if (shadow->frame.control & HD44780_CONTROL_CURSOR) {
		shadow->frame.control &= ~HD44780_CONTROL_CURSOR;
		lcdterm_hd44780_send(&panel->chips[chip], shadow->frame.control);
	}
	shadow->address = LCDTERM_NO_ADDRESS;
}

/* No instruction reads the shift or sets it outright, so go home and step back */
static void repair_shift(struct lcdterm_panel *panel, unsigned int chip)
{
	struct lcdterm_shadow *shadow = &panel->shadows[chip];
	struct lcdterm_script *script = &panel->scripts[chip];
	unsigned int i, shift = shadow->frame.shift;

	repair_take_address(panel, chip);
	lcdterm_hd44780_send(&panel->chips[chip], HD44780_HOME);
	shadow->frame.shift = 0;

	script->count = 0;
	lcdterm_diff_shift(shadow, shift, script);
	for (i = 0; i < script->count; i++)
		lcdterm_hd44780_send(&panel->chips[chip], script->ops[i]);
}

/* Reads the next byte into the shadow, so that the paint rewrites only what is wrong */
static void repair_read_back(struct lcdterm_panel *panel, unsigned int chip, unsigned int index)
{
	u8 value = lcdterm_hd44780_receive(&panel->chips[chip]);
	u8 *believed = &panel->shadows[chip].frame.ram[index];

	if (panel->bus->error)
		return;
	if (index >= LCDTERM_CGRAM(0))
		value &= HD44780_ROW_DOTS;
	panel->wrong_bytes += value != *believed;
	*believed = value;
}

/* A slot that nothing shows is written when something does */
static bool repair_is_spare(const struct lcdterm_panel *panel, int index)
{
	return index >= LCDTERM_CGRAM(0) &&
	       !(panel->glyphs.used & BIT((index - LCDTERM_CGRAM(0)) / HD44780_CODE_ROWS));
}

/* The glyphs go first, so that a cell never comes back with a wrong bitmap */
static void repair_ram(struct lcdterm_panel *panel, unsigned int chip)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), REPAIR_PIECE_MS);
	bool reading = panel->config->read_enable && !panel->answers[chip];
	struct lcdterm_shadow *shadow = &panel->shadows[chip];
	struct hd44780 *hd = &panel->chips[chip];
	int address = LCDTERM_NO_ADDRESS;

	repair_take_address(panel, chip);
	do {
		int index = (LCDTERM_CGRAM(0) + panel->repair_step - REPAIR_RAM) % LCDTERM_RAM_SIZE;

		if (repair_is_spare(panel, index)) {
			shadow->stale[index] = true;
			continue;
		}

		if (index != address || index == HD44780_LINE_SIZE)
			lcdterm_hd44780_send(hd, lcdterm_shadow_seek(shadow, index));
		if (reading)
			repair_read_back(panel, chip, index);
		else
			lcdterm_hd44780_send(hd, HD44780_DATA | shadow->frame.ram[index]);
		address = index + 1;
	} while (++panel->repair_step < REPAIR_DONE && ktime_before(panel->bus->strobed, deadline));
}

/* One piece of a routine repair, on a panel whose last paint succeeded */
void lcdterm_repair_piece(struct lcdterm_panel *panel)
{
	unsigned int chip = panel->repair_chip;

	switch (panel->repair_step) {
	case REPAIR_MODES:
		panel->repairs += !chip;
		repair_modes(panel, chip, repair_recover_bus(panel));
		panel->repair_step++;
		break;
	case REPAIR_SHIFT:
		repair_shift(panel, chip);
		panel->repair_step++;
		break;
	default:
		repair_ram(panel, chip);
	}

	if (panel->repair_step == REPAIR_DONE) {
		panel->repair_step = REPAIR_MODES;
		panel->repair_chip = (chip + 1) % panel->config->layout.chips;
	}
}

/* An init if one is due, or else a repair of a panel that is known to need it */
void lcdterm_repair_whole(struct lcdterm_panel *panel)
{
	bool may_be_cold = repair_recover_bus(panel);
	unsigned int chip;

	for (chip = 0; chip < panel->config->layout.chips; chip++) {
		if (panel->needs_init) {
			repair_init(panel, chip);
			continue;
		}
		repair_modes(panel, chip, may_be_cold);
		repair_shift(panel, chip);
		lcdterm_shadow_forget(&panel->shadows[chip]);
	}

	panel->repairs += !panel->needs_init;
	panel->repair_chip = 0;
	panel->repair_step = REPAIR_MODES;
	/* An init is done once it has been sent whole */
	panel->needs_init &= !!panel->bus->error;
}
