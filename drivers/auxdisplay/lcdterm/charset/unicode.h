/* SPDX-License-Identifier: GPL-2.0 */
/* How characters make up cells: marks, and what takes no room */
#ifndef LCDTERM_UNICODE_H
#define LCDTERM_UNICODE_H

#include <linux/types.h>

/* True for what takes no cell: combining marks, BOM, joiners, selectors */
bool lcdterm_unicode_is_zero_width(u32 ch);

/* @base with the combining @mark on it, or 0 if that is not known */
u32 lcdterm_unicode_compose(u32 base, u32 mark);

/* The reverse: leaves the base in @ch and returns its last mark; otherwise 0 */
u32 lcdterm_unicode_split_mark(u32 *ch);

/*
 * The ROM's kana take their voicing mark in a cell of its own. For a voiced
 * kana, leaves the plain one in @ch and returns the spacing mark; otherwise 0.
 */
u32 lcdterm_unicode_split_kana(u32 *ch);

/* True if @mark is a voicing mark and @kana a kana, each in any of its forms */
bool lcdterm_unicode_voices(u32 kana, u32 mark);

#endif
