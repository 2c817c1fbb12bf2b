// SPDX-License-Identifier: GPL-2.0
/* Shows the uptime beside a beating heart. Usage: daemon [DEVICE] */

#include <err.h>
#include <fcntl.h>
#include <linux/lcdterm.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/sysinfo.h>
#include <unistd.h>

static const struct lcdterm_glyph hearts[] = {
	{ .slot = 1, .rows = { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04 } },
	{ .slot = 1, .rows = { 0x00, 0x00, 0x0a, 0x0e, 0x04 } },
};

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/lcd0";
	int fd = open(path, O_WRONLY);
	struct lcdterm_info info;
	struct sysinfo system;
	unsigned int beat;

	if (fd < 0 || ioctl(fd, LCDTERM_GET_INFO, &info))
		err(1, "%s", path);

	for (beat = 0;; beat++) {
		/* Redefining a slot changes every cell that shows it */
		if (ioctl(fd, LCDTERM_SET_GLYPH, &hearts[beat % 2]))
			err(1, "cannot define the glyph");

		/* A whole frame in one write: the driver sends only what changed */
		sysinfo(&system);
		if (dprintf(fd, "\f\1 alive\033[%u;1Hup %ld s", info.rows, system.uptime) < 0)
			err(1, "cannot write");

		/* The driver retries by itself, so a bus error is only news */
		if (fsync(fd))
			warn("the panel is not being updated");
		sleep(1);
	}
}
