/* SPDX-License-Identifier: GPL-2.0 */
/* What a display is, as its probe found it */
#ifndef LCDTERM_CONFIG_H
#define LCDTERM_CONFIG_H

#include <linux/types.h>

#include "panel/render.h"
#include "terminal/screen.h"

/**
 * struct lcdterm_config - a display's checked properties
 * @shape: what writers see
 * @layout: how that maps to controllers
 * @bus_width: data lines
 * @rom: the ROM to start with, one of LCDTERM_ROM_*
 * @contrast: the contrast to start with, if it can be set
 * @read_enable: the panel may drive the data lines
 */
struct lcdterm_config {
	struct lcdterm_shape shape;
	struct lcdterm_layout layout;
	unsigned int bus_width;
	unsigned int rom;
	u8 contrast;
	bool read_enable;
};

int lcdterm_config_find_rom(const struct lcdterm_config *config, const char *name);
const char *lcdterm_config_rom_name(unsigned int rom);

#endif
