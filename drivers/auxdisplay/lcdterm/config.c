// SPDX-License-Identifier: GPL-2.0
/* The names of the character ROMs, in properties and in sysfs */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "config.h"

static const char * const config_rom_names[] = {
	[LCDTERM_ROM_A00] = "a00",
	[LCDTERM_ROM_A02] = "a02",
	[LCDTERM_ROM_CYRILLIC] = "cyrillic",
	[LCDTERM_ROM_ASCII] = "ascii",
	[LCDTERM_ROM_ST7032] = "st7032",
};

const char *lcdterm_config_rom_name(unsigned int rom)
{
	return config_rom_names[rom];
}

/* Returns one of LCDTERM_ROM_*, or -EINVAL if the controller is not made with that ROM */
int lcdterm_config_find_rom(const struct lcdterm_config *config, const char *name)
{
	int rom = sysfs_match_string(config_rom_names, name);

	return rom >= 0 && config->layout.controller->roms & BIT(rom) ? rom : -EINVAL;
}
