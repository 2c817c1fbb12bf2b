// SPDX-License-Identifier: GPL-2.0
/* The built-in 5x8 font: finds a character's picture, or puts marks on a letter's */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/string.h>
#include <linux/types.h>

#include "font.h"
#include "font_glyphs.h"
#include "lookalike.h"
#include "map.h"
#include "unicode.h"

static int compare_strip(const void *key, const void *element)
{
	const struct font_strip *strip = element;
	const wchar_t *last = strip->chars;
	u32 ch = *(const u32 *)key;

	if (ch < (u32)strip->chars[0])
		return -1;

	while (last[1])
		last++;

	return ch > (u32)*last;
}

static bool copy_picture(const struct font_strip *strips, size_t count, u32 ch, u8 *rows)
{
	const struct font_strip *strip;
	unsigned int i, row;

	strip = bsearch(&ch, strips, count, sizeof(*strip), compare_strip);
	if (!strip)
		return false;

	for (i = 0; strip->chars[i]; i++) {
		if ((u32)strip->chars[i] != ch)
			continue;

		for (row = 0; row < LCDTERM_FONT_ROWS; row++)
			rows[row] = strip->dots[row][i];
		return true;
	}

	return false;
}

/* Adds @dots to @rows, unless both need the same row */
static bool overlay(u8 *rows, const u8 *dots)
{
	unsigned int row;

	for (row = 0; row < LCDTERM_FONT_ROWS; row++)
		if (rows[row] && dots[row])
			return false;

	for (row = 0; row < LCDTERM_FONT_ROWS; row++)
		rows[row] |= dots[row];
	return true;
}

/* A letter with no picture in font_bases[] takes marks if it leaves room for them */
static bool add_base(u32 base, u8 *rows)
{
	u8 dots[LCDTERM_FONT_ROWS];

	base = lcdterm_lookalike(base);

	return (copy_picture(font_bases, ARRAY_SIZE(font_bases), base, dots) ||
		copy_picture(font_glyphs, ARRAY_SIZE(font_glyphs), base, dots)) &&
	       overlay(rows, dots);
}

static bool add_mark(u32 mark, u8 *rows)
{
	u8 dots[LCDTERM_FONT_ROWS];

	return copy_picture(font_marks, ARRAY_SIZE(font_marks), mark, dots) && overlay(rows, dots);
}

static bool draw_marked(u32 ch, u8 rows[LCDTERM_FONT_ROWS])
{
	memset(rows, 0, LCDTERM_FONT_ROWS);
	while (add_mark(lcdterm_unicode_split_mark(&ch), rows))
		if (add_base(ch, rows))
			return true;

	return false;
}

bool lcdterm_font_draw(u32 ch, u8 rows[LCDTERM_FONT_ROWS])
{
	if (ch >= PLANE_1)
		return copy_picture(font_emoji, ARRAY_SIZE(font_emoji), ch - PLANE_1, rows);

	return copy_picture(font_glyphs, ARRAY_SIZE(font_glyphs), ch, rows) ||
	       draw_marked(ch, rows);
}
