// SPDX-License-Identifier: GPL-2.0
/* An open display. Whatever fails here exits, saying what to do about it. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/lcd.h"
#include "rom.h"

#define DOCTOR		"'lcdctl doctor' finds the cause."

static noreturn void fail_to_open(const char *path)
{
	if (errno == ENOENT || errno == ENODEV || errno == ENXIO)
		fail("there is no display at %s.\n%s\n%s", path,
		     "Run 'sudo lcdctl setup'. If you have, or if config.txt has a line such as",
		     "dtoverlay=lcdterm-i2c, " DOCTOR);
	if (errno == EACCES || errno == EPERM)
		fail("no permission to use %s.\n%s\n%s", path,
		     "Join the group lcd and log in again: sudo usermod -aG lcd $USER",
		     "If you have, " DOCTOR);
	fail("cannot open %s: %s", path, strerror(errno));
}

void lcd_fail(const struct lcd *lcd, int error)
{
	if (error == ENODEV)
		fail("%s has been removed", lcd->path);
	if (error == ENOTTY)
		fail("the running driver is older than this lcdctl: reboot to finish the upgrade");
	fail("%s: %s", lcd->path, strerror(error));
}

static struct lcd lcd_open(const struct args *args, int mode)
{
	struct lcd lcd = { .path = device_path(args->option[OPT_DEVICE]) };

	lcd.fd = open(lcd.path, mode | O_NOCTTY);
	if (lcd.fd < 0)
		fail_to_open(lcd.path);
	if (ioctl(lcd.fd, LCDTERM_GET_INFO, &lcd.info)) {
		if (errno == ENOTTY || errno == EINVAL)
			fail("%s is not an lcdterm display: those are %s\n%s", lcd.path,
			     "/dev/lcd0, /dev/lcd1, ...", DOCTOR);
		lcd_fail(&lcd, errno);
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
		lcd_fail(lcd, errno);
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

bool lcd_try_sync(const struct lcd *lcd)
{
	if (!fsync(lcd->fd))
		return true;
	if (errno == ENODEV)
		lcd_fail(lcd, errno);
	return false;
}

void lcd_sync(const struct lcd *lcd)
{
	if (lcd_try_sync(lcd))
		return;
	if (errno == ENXIO)
		fail("%s: the panel does not answer: check its power and wiring", lcd->path);
	fail("%s: cannot reach the panel (%s): check the wiring, and a backpack's address.\n%s",
	     lcd->path, strerror(errno), DOCTOR);
}

void lcd_check_cell(const struct lcd *lcd, unsigned int row, unsigned int col)
{
	bool bad_row = row >= lcd->info.rows;

	if (bad_row || col >= lcd->info.cols)
		fail("there is no %s %u: %s is a %ux%u display", bad_row ? "row" : "column",
		     (bad_row ? row : col) + 1, lcd->path, lcd->info.cols, lcd->info.rows);
}

const char *lcd_rom_name(const struct lcd *lcd)
{
	return rom_name(lcd->info.rom) ?: "unknown";
}

const char *lcd_cursor_name(uint32_t style)
{
	static const char * const names[] = { "off", "underline", "blink", "both" };

	return names[style % ARRAY_SIZE(names)];
}
