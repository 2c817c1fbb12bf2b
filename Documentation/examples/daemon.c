// SPDX-License-Identifier: GPL-2.0
/* Turns between the uptime, under a beating heart, and the load. Usage: daemon [DEVICE] */

#include <err.h>
#include <fcntl.h>
#include <linux/lcdterm.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/sysinfo.h>
#include <unistd.h>

#define SECOND_PAGE	20	/* each row is a ring of at least 40 cells */

static const struct lcdterm_glyph hearts[] = {
	{ .slot = 1, .rows = { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04 } },
	{ .slot = 1, .rows = { 0x00, 0x00, 0x0a, 0x0e, 0x04 } },
};

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/lcd0";
	__u32 style = LCDTERM_CURSOR_UNDERLINE;
	int fd = open(path, O_WRONLY);
	struct lcdterm_info info;

	if (fd < 0 || ioctl(fd, LCDTERM_GET_INFO, &info) ||
	    ioctl(fd, LCDTERM_SET_CURSOR_STYLE, &style))
		err(1, "%s", path);

	for (unsigned int beat = 0;; beat++) {
		__u32 shift = beat % 6 < 3 ? 0 : SECOND_PAGE;
		struct lcdterm_cursor cursor = { .row = 0, .col = shift + 2 };
		struct lcdterm_text load = { .row = 0, .col = SECOND_PAGE };
		struct sysinfo now;

		sysinfo(&now);
		load.len = snprintf((char *)load.text, sizeof(load.text), "\1 load %.2f",
				    now.loads[0] / 65536.0);

		/* Define a glyph before any text has it. Redefining it changes those cells. */
		if (ioctl(fd, LCDTERM_SET_GLYPH, &hearts[beat % 2]) ||
		    /* A whole frame: the driver sends only what changed */
		    dprintf(fd, "\f\1 alive\033[%u;1Hup %ld s", info.rows, now.uptime) < 0 ||
		    /* Text beyond the window, which a shift brings into sight */
		    ioctl(fd, LCDTERM_PUT_TEXT, &load) ||
		    ioctl(fd, LCDTERM_SET_SHIFT, &shift) ||
		    ioctl(fd, LCDTERM_SET_CURSOR, &cursor))
			err(1, "%s", path);

		/* The driver retries by itself, so a bus error is only news */
		if (fsync(fd))
			warn("the panel is not being updated");
		sleep(1);
	}
}
