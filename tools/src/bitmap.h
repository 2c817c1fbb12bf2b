/* SPDX-License-Identifier: GPL-2.0 */
/* A glyph's dots, and the ways to write them down. lcdctl(1) defines the format. */
#ifndef LCDCTL_BITMAP_H
#define LCDCTL_BITMAP_H

#include <stdio.h>

#include "text.h"

#define BITMAP_WIDTH		5
#define BITMAP_SHORT		8
#define BITMAP_TALL		11

/* @height is BITMAP_SHORT or BITMAP_TALL, and bit 4 of a row is its leftmost dot */
struct bitmap {
	uint8_t row[BITMAP_TALL];
	unsigned int height;
};

/* Overwrites the comments in @text */
bool bitmap_parse(struct bitmap *bitmap, struct text *text, struct flaw *flaw);

void bitmap_print_picture(const struct bitmap *bitmap, FILE *file);
void bitmap_print_hex(const struct bitmap *bitmap, FILE *file);

#endif
