// SPDX-License-Identifier: GPL-2.0
/*
 * Puts back what a controller should hold. Each function here leaves in the shadow
 * what it knows, and the cursor hidden; the next paint does the rest.
 */

#include <linux/kernel.h>
#include <linux/ktime.h>

#include "repair.h"

/* How long a piece spends on RAM. Writers wait for it, and the cursor is hidden. */
#define REPAIR_PIECE_MS		10

/* The cursor would be seen to follow the address counter */
static void repair_take_address(struct lcdterm_chip *chip)
{
	struct lcdterm_shadow *shadow = &chip->shadow;

	if (shadow->frame.control & HD44780_CONTROL_CURSOR) {
		shadow->frame.control &= ~HD44780_CONTROL_CURSOR;
		lcdterm_hd44780_send(&chip->hd, shadow->frame.control);
	}
	shadow->address = LCDTERM_NO_ADDRESS;
}

/* No instruction reads the shift or sets it outright, so go home and step back */
static void repair_shift(struct lcdterm_chip *chip)
{
	int left = lcdterm_shadow_steps(&chip->shadow, 0, chip->shadow.frame.shift);
	u8 step = left > 0 ? HD44780_SHIFT_LEFT : HD44780_SHIFT_RIGHT;
	int steps = abs(left);

	repair_take_address(chip);
	lcdterm_hd44780_send(&chip->hd, HD44780_HOME);
	while (steps--)
		lcdterm_hd44780_send(&chip->hd, step);
}

/* Reads the next byte into the shadow, so that the paint rewrites only what is wrong */
static void repair_read_back(struct lcdterm_chip *chip, unsigned int index)
{
	u8 *believed = &chip->shadow.frame.ram[index];
	u8 value = lcdterm_hd44780_receive(&chip->hd);

	if (chip->hd.bus->error)
		return;
	if (index >= LCDTERM_CGRAM(0))
		value &= HD44780_ROW_DOTS;
	chip->wrong_bytes += value != *believed;
	*believed = value;
}

/* A slot that nothing shows is written when something does */
static bool repair_is_spare(int index, u8 used_codes)
{
	return index >= LCDTERM_CGRAM(0) &&
	       !(used_codes & BIT((index - LCDTERM_CGRAM(0)) / HD44780_CODE_ROWS));
}

/* The glyphs go first, so that a cell never comes back with a wrong bitmap */
static unsigned int repair_ram(struct lcdterm_chip *chip, unsigned int step, u8 used_codes)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), REPAIR_PIECE_MS);
	struct lcdterm_shadow *shadow = &chip->shadow;
	struct hd44780 *hd = &chip->hd;
	bool reads = hd->bus->readable && !chip->answer;
	int address = LCDTERM_NO_ADDRESS;

	repair_take_address(chip);
	do {
		int index = (LCDTERM_CGRAM(0) + step - LCDTERM_REPAIR_RAM) % LCDTERM_RAM_SIZE;

		if (repair_is_spare(index, used_codes)) {
			__set_bit(index, shadow->stale);
			continue;
		}

		if (index != address || index == HD44780_LINE_SIZE)
			lcdterm_hd44780_send(hd, lcdterm_shadow_seek(shadow, index));
		if (reads)
			repair_read_back(chip, index);
		else
			lcdterm_hd44780_send(hd, HD44780_DATA | shadow->frame.ram[index]);
		address = index + 1;
	} while (++step < LCDTERM_REPAIR_DONE && ktime_before(lcdterm_bus_time(hd->bus), deadline));

	/* A shift may come next, and the datasheets warn of one after a read of CGRAM */
	if (reads && address > LCDTERM_CGRAM(0))
		lcdterm_hd44780_send(hd, HD44780_SET_DDRAM);
	return step;
}

/* One piece of a routine repair, after a paint that succeeded. Returns the next @step. */
unsigned int lcdterm_repair_piece(struct lcdterm_chip *chip, unsigned int step, u8 used_codes,
				  bool may_be_cold)
{
	switch (step) {
	case LCDTERM_REPAIR_MODES:
		lcdterm_chip_restore_modes(chip, may_be_cold);
		return LCDTERM_REPAIR_SHIFT;
	case LCDTERM_REPAIR_SHIFT:
		repair_shift(chip);
		return LCDTERM_REPAIR_RAM;
	default:
		return repair_ram(chip, step, used_codes);
	}
}

/* For a controller that is known to need it */
void lcdterm_repair_whole(struct lcdterm_chip *chip, bool may_be_cold)
{
	lcdterm_chip_restore_modes(chip, may_be_cold);
	repair_shift(chip);
	lcdterm_shadow_forget(&chip->shadow);
}
