/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the fewest transfers that take a controller from one frame to the next */
#ifndef LCDTERM_DIFF_H
#define LCDTERM_DIFF_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "render.h"

#define LCDTERM_NO_ADDRESS	(-1)

/*
 * Every cell twice and CGRAM once. An address takes the place of a byte that is
 * skipped, but for one at the start of each line and slot. Then the shift and the modes.
 */
#define LCDTERM_MAX_SCRIPT \
	(2 * (HD44780_DDRAM_SIZE + 2) + HD44780_CGRAM_SIZE + HD44780_CGRAM_CODES + \
	 HD44780_DDRAM_SIZE / 2 + 4)

/**
 * struct lcdterm_shadow - what a controller is believed to hold
 * @frame: the state last sent
 * @stale: by index into the frame's RAM: to be written even if it looks right
 * @address: index of the address counter, or %LCDTERM_NO_ADDRESS
 * @lines_join: the counter runs from the end of one line to the start of the next
 */
struct lcdterm_shadow {
	struct lcdterm_frame frame;
	DECLARE_BITMAP(stale, LCDTERM_RAM_SIZE);
	int address;
	bool lines_join;
};

/**
 * struct lcdterm_script - transfers for one controller
 * @ops: instructions, and bytes with %HD44780_DATA
 * @count: entries used
 */
struct lcdterm_script {
	u16 ops[LCDTERM_MAX_SCRIPT];
	unsigned int count;
};

void lcdterm_shadow_forget(struct lcdterm_shadow *shadow);
void lcdterm_shadow_cleared(struct lcdterm_shadow *shadow, u8 function);
u8 lcdterm_shadow_seek(const struct lcdterm_shadow *shadow, unsigned int index);
int lcdterm_shadow_steps(const struct lcdterm_shadow *shadow, unsigned int from, unsigned int to);
void lcdterm_diff(struct lcdterm_shadow *shadow, const struct lcdterm_frame *frame,
		  const struct lcdterm_slots *slots, struct lcdterm_script *script);

#endif
