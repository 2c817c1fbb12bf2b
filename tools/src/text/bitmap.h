/* SPDX-License-Identifier: GPL-2.0 */
/* A glyph's dots, and the ways to write them down. lcdctl(1) defines the format. */
#ifndef LCDCTL_BITMAP_H
#define LCDCTL_BITMAP_H

#include <stdio.h>

#include "text/text.h"

#define BITMAP_WIDTH		5
#define BITMAP_SHORT		8
#define BITMAP_TALL		11

/**
 * struct bitmap - a glyph
 * @row: from the top, with bit 4 leftmost
 * @height: BITMAP_SHORT or BITMAP_TALL
 * @may_be_decimal: it was read as hex, but each row looks as much like decimal
 */
struct bitmap {
	uint8_t row[BITMAP_TALL];
	unsigned int height;
	bool may_be_decimal;
};

/* Overwrites the comments in @text. With @decimal, a number with no prefix is never hex. */
bool bitmap_parse(struct bitmap *bitmap, struct text *text, bool decimal, struct problem *problem);

void bitmap_print_picture(const struct bitmap *bitmap, FILE *file);
void bitmap_print_hex(const struct bitmap *bitmap, FILE *file);

#endif
