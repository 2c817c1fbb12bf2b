/* SPDX-License-Identifier: GPL-2.0 */
/* How characters relate to each other, whatever the ROM */
#ifndef LCDTERM_UNICODE_H
#define LCDTERM_UNICODE_H

#include <linux/types.h>

/* The one character that stands for all that look like @ch; often @ch itself */
u32 lcdterm_unicode_lookalike(u32 ch);

/*
 * The next plainer character to try when @ch cannot be shown: its base letter
 * or a one-cell transliteration. Every chain of these ends in 0.
 */
u32 lcdterm_unicode_fallback(u32 ch);

/* True for what takes no cell: combining marks, BOM, joiners, selectors */
bool lcdterm_unicode_is_zero_width(u32 ch);

/* @base with the combining @mark on it, or 0 if that is not known */
u32 lcdterm_unicode_compose(u32 base, u32 mark);

/*
 * The ROM's kana take their voicing mark in a cell of its own. For a voiced
 * kana, leaves the plain one in @ch and returns the spacing mark; otherwise 0.
 */
u32 lcdterm_unicode_split_kana(u32 *ch);

#endif
