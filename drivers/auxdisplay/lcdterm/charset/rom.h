/* SPDX-License-Identifier: GPL-2.0 */
/* What the controllers' character ROMs hold. @rom is one of LCDTERM_ROM_*. */
#ifndef LCDTERM_ROM_H
#define LCDTERM_ROM_H

#include <linux/types.h>

/* The ASCII that every ROM has, at its usual codes */
static inline bool lcdterm_rom_is_common(u32 ch)
{
	return ch >= ' ' && ch <= 'z' && ch != '\\';
}

/* The code that shows @ch or a look-alike of it, or -ENOENT */
int lcdterm_rom_code(unsigned int rom, u32 ch);

/* The character that @code shows, or 0 if it has no single code point */
u32 lcdterm_rom_char(unsigned int rom, u8 code);

#endif
