// SPDX-License-Identifier: GPL-2.0
/* An open display. Whatever fails here exits, saying what to do about it. */
#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcd.h"

#define DEFAULT_DEVICE	"/dev/lcd0"

static_assert(MAX_COLS * LCDTERM_UTF8_MAX <= LCDTERM_TEXT_MAX, "a row must fit in one ioctl");

static noreturn void fail_to_open(const char *path)
{
	if (errno == ENOENT || errno == ENODEV || errno == ENXIO)
		fail("there is no display at %s.\n%s\n%s", path,
		     "On a Raspberry Pi, add dtoverlay=lcdterm to config.txt and reboot",
		     "(dtoverlay=lcdterm-i2c for a backpack). If it is there: dmesg | grep lcdterm");
	if (errno == EACCES || errno == EPERM)
		fail("no permission to use %s.\n%s", path,
		     "Join the group lcd and log in again: sudo usermod -aG lcd $USER");
	fail("cannot open %s: %s", path, strerror(errno));
}

static noreturn void fail_in_use(const struct lcd *lcd)
{
	if (errno == ENODEV)
		fail("%s has been removed", lcd->path);
	fail("%s: %s", lcd->path, strerror(errno));
}

static struct lcd lcd_open(const struct args *args, int mode)
{
	const char *path = args->option[OPT_DEVICE];
	struct lcd lcd = { .path = path ? path : DEFAULT_DEVICE };

	lcd.fd = open(lcd.path, mode | O_NOCTTY);
	if (lcd.fd < 0)
		fail_to_open(lcd.path);
	if (ioctl(lcd.fd, LCDTERM_GET_INFO, &lcd.info)) {
		if (errno == ENOTTY || errno == EINVAL)
			fail("%s is not an lcdterm display: those are /dev/lcd0, /dev/lcd1, ...",
			     lcd.path);
		fail_in_use(&lcd);
	}
	if (lcd.info.rows > MAX_ROWS || lcd.info.cols > MAX_COLS)
		fail("%s is larger than this lcdctl knows: update lcdctl", lcd.path);
	return lcd;
}

struct lcd lcd_open_to_read(const struct args *args)
{
	return lcd_open(args, O_RDONLY);
}

struct lcd lcd_open_to_write(const struct args *args)
{
	return lcd_open(args, O_WRONLY);
}

void lcd_ioctl(const struct lcd *lcd, unsigned long request, void *data)
{
	if (ioctl(lcd->fd, request, data))
		fail_in_use(lcd);
}

uint32_t lcd_get(const struct lcd *lcd, unsigned long request)
{
	uint32_t value = 0;

	lcd_ioctl(lcd, request, &value);
	return value;
}

void lcd_set(const struct lcd *lcd, unsigned long request, uint32_t value)
{
	lcd_ioctl(lcd, request, &value);
}

void lcd_sync(const struct lcd *lcd)
{
	if (!fsync(lcd->fd))
		return;
	if (errno == ENODEV)
		fail_in_use(lcd);
	if (errno == ENXIO)
		fail("%s: the panel does not answer: check its power and wiring", lcd->path);
	fail("%s: cannot reach the panel (%s): check the wiring, and a backpack's address",
	     lcd->path, strerror(errno));
}

void lcd_check_row(const struct lcd *lcd, unsigned int row)
{
	if (row >= lcd->info.rows)
		fail("there is no row %u: %s is a %ux%u display",
		     row + 1, lcd->path, lcd->info.cols, lcd->info.rows);
}

void lcd_put_row(const struct lcd *lcd, unsigned int row, const struct cell *cell, size_t len,
		 enum align align)
{
	struct lcdterm_text text = { .row = row, .flags = LCDTERM_TEXT_CLEAR_ROW };
	size_t spare = lcd->info.cols - len;
	size_t indent = align == ALIGN_RIGHT ? spare : align == ALIGN_CENTER ? spare / 2 : 0;

	/* The window may be shifted to anywhere on the ring */
	text.col = (lcd_get(lcd, LCDTERM_GET_SHIFT) + indent) % lcd->info.ring_cols;
	text.len = cells_encode(cell, len, text.text);
	lcd_ioctl(lcd, LCDTERM_PUT_TEXT, &text);
}

unsigned int option_row(const struct args *args)
{
	return option_number(args, OPT_ROW, MAX_ROWS, 1) - 1;
}

enum align option_align(const struct args *args)
{
	const char *value = args->option[OPT_ALIGN];

	if (!value)
		return ALIGN_LEFT;
	if (!strcmp(value, "centre"))
		return ALIGN_CENTER;
	return parse_choice("--align", value, "left|center|right");
}

const char *lcd_rom_name(const struct lcd *lcd)
{
	static const char * const names[] = {
		[LCDTERM_ROM_A00] = "a00",
		[LCDTERM_ROM_A02] = "a02",
		[LCDTERM_ROM_CYRILLIC] = "cyrillic",
		[LCDTERM_ROM_ASCII] = "ascii",
	};

	return lcd->info.rom < ARRAY_SIZE(names) ? names[lcd->info.rom] : "unknown";
}
