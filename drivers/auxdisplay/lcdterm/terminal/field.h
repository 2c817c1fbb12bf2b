/* SPDX-License-Identifier: GPL-2.0 */
/* Fills some cells of a row with text, of which what does not fit will scroll */
#ifndef LCDTERM_FIELD_H
#define LCDTERM_FIELD_H

#include <linux/types.h>

#include "screen.h"

/**
 * struct lcdterm_filler - a field whose text is still coming
 * @field: its place and pace. With no width, there is none.
 * @row: its row
 * @count: cells of text so far
 */
struct lcdterm_filler {
	struct lcdterm_field field;
	u8 row;
	u16 count;
};

/* Further text goes to the cursor */
static inline void lcdterm_field_close(struct lcdterm_filler *f)
{
	f->field.width = 0;
}

void lcdterm_field_open(struct lcdterm_filler *f, struct lcdterm_screen *s, unsigned int width);
void lcdterm_field_put(struct lcdterm_filler *f, struct lcdterm_screen *s, u32 cell);
void lcdterm_field_print(struct lcdterm_filler *f, struct lcdterm_screen *s, u32 ch);

#endif
