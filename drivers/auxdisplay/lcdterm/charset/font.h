/* SPDX-License-Identifier: GPL-2.0 */
/* The built-in 5x8 font, for characters that a ROM lacks */
#ifndef LCDTERM_FONT_H
#define LCDTERM_FONT_H

#include <linux/types.h>

#define LCDTERM_FONT_ROWS	8

/* Fills @rows from the top, bit 4 leftmost. False if the font lacks @ch. */
bool lcdterm_font_draw(u32 ch, u8 rows[LCDTERM_FONT_ROWS]);

#endif
