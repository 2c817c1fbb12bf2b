/* SPDX-License-Identifier: GPL-2.0 */
/* Moves the text of long fields through their cells. Times are in ms, from any origin. */
#ifndef LCDTERM_SCROLL_H
#define LCDTERM_SCROLL_H

#include <linux/types.h>

#include "screen.h"

#define LCDTERM_NEVER	(~0ULL)

/**
 * struct lcdterm_motion - how far one row's field has come
 * @fingerprint: of its place, pace and text, to know them when they are written again
 * @offset: cells of the text that have left the field
 * @due: when the next step is
 * @expires: once the field has gone, when it can no longer come back and carry on
 */
struct lcdterm_motion {
	u32 fingerprint;
	u32 offset;
	u64 due;
	u64 expires;
};

/**
 * struct lcdterm_scroller - the stage between a screen and what is painted
 * @step_ms: the time between steps, for a field that names none
 * @rest_ms: likewise the time at each end
 * @rows: by row
 */
struct lcdterm_scroller {
	u32 step_ms;
	u32 rest_ms;
	struct lcdterm_motion rows[LCDTERM_MAX_ROWS];
};

void lcdterm_scroll_init(struct lcdterm_scroller *sc);
u64 lcdterm_scroll_advance(struct lcdterm_scroller *sc, const struct lcdterm_screen *s, u64 now);
void lcdterm_scroll_row(const struct lcdterm_scroller *sc, const struct lcdterm_screen *s,
			unsigned int row, u32 *ring);

#endif
