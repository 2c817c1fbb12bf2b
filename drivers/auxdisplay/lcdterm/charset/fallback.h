/* SPDX-License-Identifier: GPL-2.0 */
/* The plainer form of a character */
#ifndef LCDTERM_FALLBACK_H
#define LCDTERM_FALLBACK_H

#include <linux/types.h>

/*
 * The next plainer character to try when @ch, which stands for its look-alikes,
 * cannot be shown: a simpler sign, its base letter, or what Unicode decomposes
 * it to. Every chain ends in 0.
 */
u32 lcdterm_fallback(u32 ch);

#endif
