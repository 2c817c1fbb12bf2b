// SPDX-License-Identifier: GPL-2.0
/* Making and removing displays at run time. Nothing here prints or exits. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "attach/attach.h"
#include "attach/programs.h"
#include "boards/properties.h"
#include "system/machine.h"
#include "system/running.h"

#define LOG_RECORD_SIZE	8192

static glob_t list_displays(void)
{
	glob_t displays = {};

	glob(NODES_FOLDER "lcd[0-9]*", 0, NULL, &displays);
	return displays;
}

static void name_node(const char *folder, char node[NODE_SIZE])
{
	snprintf(node, NODE_SIZE, "/dev/%s", basename(folder));
}

bool attached_as(const char *node, struct description *display, struct place *place)
{
	char line[TEXT_SIZE];

	return running_attached_by(node, line) && description_from_attached(display, place, line);
}

bool attached_in_the_way(const struct description *display, const struct place *place,
			 char node[NODE_SIZE])
{
	struct running *all;
	size_t count = running_displays(&all);
	bool found = false;

	for (struct running *it = all; it < all + count && !found; it++) {
		if (!it->attached || !it->display.board)
			continue;

		/* An address counts only on the same bus, and a pin on the same chip */
		if (it->place.bus != place->bus)
			it->display.value[PARAM_ADDR] = UNSET;
		for (int id = PARAM_PIN_RS; id <= PARAM_PIN_D7; id++)
			if (strcmp(it->place.chip, place->chip))
				it->display.value[id] = UNSET;
		found = description_collides(display, &it->display);
		snprintf(node, NODE_SIZE, "%s", it->node);
	}
	free(all);
	return found;
}

/* The display that @line made, which is not among those from @before */
static bool find_new(const glob_t *before, const char *line, char node[NODE_SIZE])
{
	glob_t after = list_displays();
	char its[TEXT_SIZE];
	bool found = false;

	for (size_t i = 0; i < after.gl_pathc && !found; i++) {
		name_node(after.gl_pathv[i], node);
		found = running_attached_by(node, its) && !strcmp(its, line);
		for (size_t old = 0; old < before->gl_pathc; old++)
			found &= !!strcmp(before->gl_pathv[old], after.gl_pathv[i]);
	}
	globfree(&after);
	return found;
}

/* Positioned at its end. Negative if it cannot be read. */
static int open_log(void)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (log >= 0)
		lseek(log, 0, SEEK_END);
	return log;
}

/* The driver's first complaint since @log was opened: a record is "3,...;lcdterm NAME: text" */
static bool find_complaint(int log, struct problem *why)
{
	char record[LOG_RECORD_SIZE];
	ssize_t size;

	while ((size = read(log, record, sizeof(record) - 1)) > 0) {
		char *text, *quote;

		record[size] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strstr(record, ";lcdterm");
		text = text ? strstr(text, ": ") : NULL;
		if (!text || strncmp(record, "3,", 2))
			continue;

		/* dev_err_probe() starts with the error's name */
		text += strlen(": ");
		quote = strstr(text, ": ");
		if (quote && !strncmp(text, "error -", strlen("error -")))
			text = quote + strlen(": ");
		because(why, "the driver refused it: %s", text);
		return true;
	}
	return false;
}

static int open_driver_file(const char *path, struct problem *why)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);

	if (fd >= 0)
		return fd;
	if (errno == ENOENT)
		because(why,
			"the driver that is loaded is older than lcdctl; reboot, or run: sudo modprobe -r lcdterm");
	else if (errno == EROFS)
		because(why, "/sys is read-only here, as in a container; run this on the host");
	else if (errno == EACCES)
		because(why, "only root can do that; use sudo");
	else
		because(why, "cannot open %s: %s", path, strerror(errno));
	return -1;
}

static bool write_new_device(const char *line, char node[NODE_SIZE], struct problem *why)
{
	int fd = open_driver_file(DRIVER_FOLDER "/new_device", why), log;
	bool made = false;
	glob_t before;

	if (fd < 0)
		return false;

	/* Or two that attach the same line at once could each take the other's node */
	flock(fd, LOCK_EX);
	before = list_displays();
	log = open_log();

	if (write(fd, line, strlen(line)) < 0) {
		because(why, "the driver refused it: %s", strerror(errno));
		find_complaint(log, why);
	} else {
		made = find_new(&before, line, node) ||
		       because(why, "the display was removed as soon as it was made");
	}

	globfree(&before);
	if (log >= 0)
		close(log);
	close(fd);
	return made;
}

static bool number_is_free(const struct description *display, struct problem *why)
{
	int number = description_number(display);

	return number == UNSET || !file_exists(NODES_FOLDER "lcd%d", number) ||
	       because(why, "/dev/lcd%d is there already; leave out lcd%d, or choose another",
		       number, number);
}

/* The kernel says nothing when it cannot make a node, and the text would go elsewhere */
static bool keep_if_reachable(const char *node, struct problem *why)
{
	struct problem taken;

	if (node_is_ours_or_free(node, &taken))
		return true;
	detach_display(node, NULL);
	return because(why, "%s.\nIf nothing needs it, run: sudo rm %s\n%s", taken.text, node,
		       "If something does, give the display another number, such as lcd1");
}

bool attach_display(const struct description *display, const struct place *place,
		    char node[NODE_SIZE], struct problem *why)
{
	char line[NEW_DEVICE_SIZE], words[LINE_SIZE];
	struct place whole = *place;

	if (display->board->wiring == WIRING_PLATE) {
		description_config(display, words);
		return because(why,
			       "the plate needs its overlay, as other drivers run its chip and its lights.\nOn a Raspberry Pi, add this to config.txt and reboot:\n%.*s",
			       (int)strlen(words) - 1, words);
	}
	if (geteuid())
		return because(why, "only root can attach a display; use sudo");
	if (!place_complete(display, &whole, why))
		return false;
	if (attached_in_the_way(display, &whole, node))
		return because(why,
			       "its %s taken by %s; to replace that, first run: sudo lcdctl detach %s",
			       whole.bus == UNSET ? "pins are" : "address is", node, node);
	if (!properties_for_new_device(display, &whole, line))
		return because(why, "the line is too long for the driver");

	return place_has_room(display, &whole, why) && load_module("lcdterm", DRIVER_FOLDER, why) &&
	       number_is_free(display, why) && write_new_device(line, node, why) &&
	       keep_if_reachable(node, why);
}

bool detach_display(const char *node, struct problem *why)
{
	const char *name = basename(node);
	char line[TEXT_SIZE];
	bool done;
	int fd;

	if (!strcmp(name, "lcd"))
		return because(why,
			       "%s is a second name of a display; use its own, such as /dev/lcd0",
			       node);
	if (!starts_with(name, "lcd") || !file_exists(NODES_FOLDER "%s", name))
		return because(why, "there is no display at %s", node);
	if (!running_attached_by(node, line))
		return because(why,
			       "%s was not attached: it comes from the device tree.\nOn a Raspberry Pi, add --save to drop its line from config.txt, and reboot",
			       node);

	fd = open_driver_file(DRIVER_FOLDER "/delete_device", why);
	if (fd < 0)
		return false;
	done = write(fd, name, strlen(name)) >= 0 ||
	       because(why, "cannot detach %s: %s", node, strerror(errno));
	close(fd);
	return done;
}

bool display_answers(const char *node)
{
	int fd = open(node, O_WRONLY | O_CLOEXEC), error;

	if (fd < 0)
		return false;
	/* The first failure may be that of a light chip alone, which is told only once */
	error = fsync(fd) && fsync(fd) ? errno : 0;
	close(fd);
	errno = error;
	return !error;
}
