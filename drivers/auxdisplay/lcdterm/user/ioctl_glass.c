// SPDX-License-Identifier: GPL-2.0
/* Lets readers see what the panel was last made to show */

#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "../charset/rom.h"
#include "user.h"

static void glass_fill_cell(struct lcdterm_glass *glass, const struct lcdterm_glass_cells *cells,
			    unsigned int cell)
{
	u8 code = cells->on ? cells->codes[cell] : ' ';

	glass->codes[cell] = code;
	if (code >= HD44780_CGRAM_CODES || !(cells->cgram_codes & BIT(code))) {
		glass->chars[cell] = lcdterm_rom_look(cells->rom, code);
		return;
	}

	glass->chars[cell] = cells->chars[code];
	memcpy(glass->dots[code], cells->dots[code], cells->glyph_rows);
}

static void glass_fill(struct lcdterm_glass *glass, const struct lcdterm *lcd)
{
	const struct lcdterm_glass_cells *cells = &lcd->glass.cells;
	/* A light that we cannot switch is wired on */
	bool lit = lcd->glass.light.on || !(lcd->light.caps & LCDTERM_CAP_BACKLIGHT);
	unsigned int cell;

	glass->rows = lcd->config.shape.rows;
	glass->cols = lcd->config.shape.cols;
	glass->flags = (cells->on ? LCDTERM_GLASS_ON : 0) | (lit ? LCDTERM_GLASS_LIT : 0) |
		       (lcd->glass.fault ? LCDTERM_GLASS_FAULT : 0);
	glass->cursor_style = cells->cursor_style;
	glass->cursor_row = cells->cursor_row;
	glass->cursor_col = cells->cursor_col;
	glass->brightness = lcd->glass.light.percent;
	glass->color = lcd->glass.light.color;
	glass->glyph_rows = cells->glyph_rows ?: HD44780_CODE_ROWS;
	glass->drawn_codes = cells->cgram_codes;

	for (cell = 0; cell < glass->rows * glass->cols; cell++)
		glass_fill_cell(glass, cells, cell);
}

/* Apart from the other ioctls, as its argument is too large for the stack */
int lcdterm_ioctl_get_glass(struct lcdterm_file *f, void __user *argp)
{
	struct lcdterm_glass *glass = kzalloc(sizeof(*glass), GFP_KERNEL);
	struct lcdterm *lcd = f->lcd;
	unsigned long serial;
	int ret;

	if (!glass)
		return -ENOMEM;

	ret = lcdterm_lock(lcd);
	if (ret)
		goto free;
	lcdterm_glass_update_light(lcd);
	glass_fill(glass, lcd);
	serial = lcd->glass_serial;
	lcdterm_unlock(lcd, false);

	if (copy_to_user(argp, glass, sizeof(*glass)))
		ret = -EFAULT;
	else
		WRITE_ONCE(f->glass_seen, serial);
free:
	kfree(glass);
	return ret;
}
