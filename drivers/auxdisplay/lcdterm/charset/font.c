// SPDX-License-Identifier: GPL-2.0
/* The built-in 5x8 font: finds a character's picture, or puts an accent on a letter's */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/string.h>
#include <linux/types.h>

#include "font.h"
#include "font_glyphs.h"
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

/* A letter with no picture in font_bases[] takes an accent if it leaves room for one */
static bool draw_base(u32 base, u8 *rows)
{
	base = lcdterm_unicode_lookalike(base);

	if (copy_picture(font_bases, ARRAY_SIZE(font_bases), base, rows))
		return true;

	return copy_picture(font_glyphs, ARRAY_SIZE(font_glyphs), base, rows) &&
	       !rows[0] && !rows[1];
}

static bool draw_accented(u32 ch, u8 rows[LCDTERM_FONT_ROWS])
{
	u32 base = lcdterm_unicode_fallback(ch);
	u8 picture[LCDTERM_FONT_ROWS];
	unsigned int i;

	if (!draw_base(base, picture))
		return false;

	for (i = 0; i < ARRAY_SIZE(font_accents); i++) {
		if (lcdterm_unicode_compose(base, font_accents[i].mark) != ch)
			continue;

		memcpy(picture, font_accents[i].dots, ACCENT_ROWS);
		memcpy(rows, picture, sizeof(picture));
		return true;
	}

	return false;
}

bool lcdterm_font_draw(u32 ch, u8 rows[LCDTERM_FONT_ROWS])
{
	return copy_picture(font_glyphs, ARRAY_SIZE(font_glyphs), ch, rows) ||
	       draw_accented(ch, rows);
}
