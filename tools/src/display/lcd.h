/* SPDX-License-Identifier: GPL-2.0 */
/* An open display. Whatever fails here exits, saying what to do about it. */
#ifndef LCDCTL_LCD_H
#define LCDCTL_LCD_H

#include <linux/lcdterm.h>

#include "args.h"
#include "text/layout.h"

/* The most that any display has */
#define MAX_COLS	80
#define MAX_SLOTS	8

#define FULL_BLOCK	0x2588
/* The character that shows a code of the controller */
#define ROM_CODE(code)	(0xf000U + (code))

struct lcd {
	const char *path;
	int fd;
	struct lcdterm_info info;
};

struct lcd lcd_open_to_read(const struct args *args);
struct lcd lcd_open_to_write(const struct args *args);

/* With what the errno value @error of a call on the display means */
noreturn void lcd_fail(const struct lcd *lcd, int error);

void lcd_ioctl(const struct lcd *lcd, unsigned long request, void *data);
uint32_t lcd_get(const struct lcd *lcd, unsigned long request);
void lcd_set(const struct lcd *lcd, unsigned long request, uint32_t value);

/* Waits until the panel shows every change */
void lcd_sync(const struct lcd *lcd);
/* The same, but false while the panel is out of reach. The driver keeps the changes. */
bool lcd_try_sync(const struct lcd *lcd);

/* @row and @col count from 0 */
void lcd_check_cell(const struct lcd *lcd, unsigned int row, unsigned int col);

const char *lcd_rom_name(const struct lcd *lcd);
const char *lcd_cursor_name(uint32_t style);

#endif
