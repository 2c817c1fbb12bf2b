// SPDX-License-Identifier: GPL-2.0
/* A screen of our own over the shared one. The driver ends it if lcdctl dies. */
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display/popup.h"
#include "text/bitmap.h"

#define MAINLINE_MINOR	156	/* of /dev/lcd, under any name */

static void send_escape(const struct lcd *lcd, const char *escape)
{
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

void popup_begin(const struct lcd *lcd, struct cells text)
{
	struct lcdterm_glyph glyphs[MAX_SLOTS];
	unsigned int count = 0;

	check_has_popups(lcd);
	for (unsigned int slot = 0; slot < MAX_SLOTS; slot++) {
		struct lcdterm_glyph glyph = { .slot = slot };

		if (shows_slot(lcd, text, slot) && !ioctl(lcd->fd, LCDTERM_GET_GLYPH, &glyph))
			glyphs[count++] = glyph;
	}
	send_escape(lcd, "\033[LP");
	while (count--)
		lcd_ioctl(lcd, LCDTERM_SET_GLYPH, &glyphs[count]);
}

void popup_end(const struct lcd *lcd)
{
	send_escape(lcd, "\033[Lp");
}
