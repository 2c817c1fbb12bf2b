/* SPDX-License-Identifier: GPL-2.0 */
/* The names of the character ROMs, which both sides of lcdctl use */
#ifndef LCDCTL_ROM_H
#define LCDCTL_ROM_H

#include <linux/lcdterm.h>

#include "util.h"

/* @rom is one of LCDTERM_ROM_*. NULL after the last. */
static inline const char *rom_name(unsigned int rom)
{
	static const char * const names[] = {
		[LCDTERM_ROM_A00] = "a00",
		[LCDTERM_ROM_A02] = "a02",
		[LCDTERM_ROM_CYRILLIC] = "cyrillic",
		[LCDTERM_ROM_ASCII] = "ascii",
		[LCDTERM_ROM_ST7032] = "st7032",
	};

	return rom < ARRAY_SIZE(names) ? names[rom] : NULL;
}

#endif
