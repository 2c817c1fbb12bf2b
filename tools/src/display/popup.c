// SPDX-License-Identifier: GPL-2.0
/* --for: a screen of our own over the shared one, for a time */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display/keeper.h"
#include "display/popup.h"
#include "text/bitmap.h"

#define MAINLINE_MINOR	156	/* of /dev/lcd, under any name */

static void ask_for_popup(const struct lcd *lcd)
{
	const char *escape = "\033[LP";

	if (write(lcd->fd, escape, strlen(escape)) >= 0)
		return;
	if (errno == EBUSY)
		fail("%s has %d pop-ups already, which is the most", lcd->path, LCDTERM_MAX_POPUPS);
	lcd_fail(lcd, errno);
}

static bool shows_slot(const struct lcd *lcd, struct cells text, unsigned int slot)
{
	unsigned int code = lcd->info.glyph_rows > BITMAP_SHORT ? 2 * slot : slot;

	for (size_t i = 0; i < text.len; i++)
		if (text.cell[i].ch == ROM_CODE(code))
			return true;
	return false;
}

/* Where the escape is ignored, the text would replace the shared screen for good */
static void check_has_popups(const struct lcd *lcd)
{
	struct stat node;
	uint32_t color;

	if (!fstat(lcd->fd, &node) && minor(node.st_rdev) == MAINLINE_MINOR)
		fail("%s has mainline's escapes, and so no pop-ups: use /dev/lcd0", lcd->path);
	/* This call is as old as pop-ups are */
	if (ioctl(lcd->fd, LCDTERM_GET_COLOR, &color) && errno != EOPNOTSUPP)
		lcd_fail(lcd, errno);
}

void popup_begin(const struct lcd *lcd, uint32_t ms, struct cells text)
{
	struct lcdterm_glyph glyphs[MAX_SLOTS];
	unsigned int count = 0;

	if (!ms)
		return;

	check_has_popups(lcd);
	keeper_take_turn(lcd->fd);
	for (unsigned int slot = 0; slot < MAX_SLOTS; slot++) {
		struct lcdterm_glyph glyph = { .slot = slot };

		if (shows_slot(lcd, text, slot) && !ioctl(lcd->fd, LCDTERM_GET_GLYPH, &glyph))
			glyphs[count++] = glyph;
	}
	ask_for_popup(lcd);
	while (count--)
		lcd_ioctl(lcd, LCDTERM_SET_GLYPH, &glyphs[count]);
}

void popup_leave(const struct lcd *lcd, uint32_t ms)
{
	int fresh;

	if (!ms)
		return;

	keeper_start(lcd->fd, ms);
	/* The pop-up stays with the old file, so this one is on the shared screen again */
	fresh = open(lcd->path, O_WRONLY | O_NOCTTY);
	if (fresh < 0 || dup2(fresh, lcd->fd) < 0)
		lcd_fail(lcd, errno == ENOENT ? ENODEV : errno);
	close(fresh);
}
