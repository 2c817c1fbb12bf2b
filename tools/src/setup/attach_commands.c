// SPDX-License-Identifier: GPL-2.0
/* lcdctl attach and lcdctl detach */
#define _GNU_SOURCE
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/lcdterm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach/attach.h"
#include "attach/programs.h"
#include "boards/parse.h"
#include "commands.h"
#include "save/save.h"
#include "system/files.h"
#include "system/pins.h"
#include "system/running.h"

#define OVERLAY_PREFIX	"dtoverlay="

/* Standard output is for the node alone, so that a script can take it from there */
static bool apply_aloud(struct save_plan *plan)
{
	int output = dup(STDOUT_FILENO);
	bool saved;

	dup2(STDERR_FILENO, STDOUT_FILENO);
	save_show(plan);
	saved = save_apply(plan);
	fflush(stdout);
	dup2(output, STDOUT_FILENO);
	close(output);
	return saved;
}

/* Someone who has tried a line, and now adds --save, need not detach first */
static bool is_attached_already(const struct description *display, struct place place,
				char node[NODE_SIZE])
{
	struct description running;

	return place_complete(display, &place, NULL) &&
	       attached_in_the_way(display, &place, node) &&
	       attached_as(node, &running, &place) && !description_differences(display, &running);
}

static noreturn void fail_unanswered(const struct description *display, const char *node)
{
	const char *error = strerror(errno);
	int address = display->value[PARAM_ADDR];
	struct description running;
	struct place place;

	attached_as(node, &running, &place);
	detach_display(node, NULL);
	if (address == UNSET)
		fail("cannot reach the panel: %s", error);
	fail("nothing answers at address 0x%02x on I2C bus %d (%s).\n%s%s", address, place.bus,
	     error, board_can_be_at(display->board, address) ? "" :
	     "That is no usual address; one from i2cdetect needs 0x before it.\n",
	     "Check the four wires, or let 'sudo lcdctl setup' find the address.");
}

/* A missing light chip fails only the fsync() that follows an order to it */
static bool light_answers(const char *node)
{
	int fd = open(node, O_WRONLY | O_CLOEXEC);
	uint32_t on = 1;
	bool answers = !ioctl(fd, LCDTERM_SET_BACKLIGHT, &on) && !fsync(fd);

	close(fd);
	return answers;
}

static void attach_or_fail(const struct description *display, const struct place *place,
			   char node[NODE_SIZE])
{
	int light = display->value[PARAM_LIGHT];
	struct place whole = *place;
	struct problem why;

	/* Only warns, as a script may take the pin of an interface that nothing uses */
	if (place_complete(display, &whole, NULL))
		pins_may_be_driven(display, &whole, NULL);
	if (!attach_display(display, place, node, &why))
		fail("%s", why.text);
	wait_for_udev();
	if (!display_answers(node))
		fail_unanswered(display, node);
	if (light != UNSET && !light_answers(node))
		notice("the display works, but no light answers at 0x%02x; is it a %s?",
		       light_chips[light].address, light_chips[light].title);
}

/* A line that was copied from a config.txt may bring its start along, and a CR */
static const char *bare_line(char *line)
{
	for (size_t size = strlen(line); size && isspace((unsigned char)line[size - 1]); size--)
		line[size - 1] = '\0';
	while (isspace((unsigned char)*line))
		line++;
	return starts_with(line, OVERLAY_PREFIX) ? line + strlen(OVERLAY_PREFIX) : line;
}

void command_attach(const struct args *args)
{
	struct place place = place_from_options(args), whole;
	bool save = args->option[OPT_SAVE], was_there;
	char node[NODE_SIZE];
	struct description display;
	struct save_plan *plan;
	struct problem problem;

	if (!description_parse(&display, bare_line(args->word[0]), &problem))
		fail_usage("%s", problem.text);

	was_there = save && is_attached_already(&display, place, node);
	if (!was_there)
		attach_or_fail(&display, &place, node);

	if (save) {
		plan = save_begin();
		if (!attached_as(node, &display, &whole) || !save_display(plan, &display, &whole) ||
		    !apply_aloud(plan)) {
			if (!was_there)
				detach_display(node, NULL);
			fail("it could not be saved, so nothing has changed");
		}
		save_end(plan);
	}
	puts(node);
}

/* Returns false if the display stays until the next boot */
static bool forget(const char *node)
{
	struct save_plan *plan = save_begin();
	struct running *all, *it = NULL;
	size_t count = running_displays(&all);
	bool can_detach;

	for (size_t i = 0; i < count; i++)
		if (!strcmp(all[i].node, node) && all[i].display.board)
			it = &all[i];

	if (it && !save_forget(plan, &it->display, &it->place))
		fail("it could not be forgotten, so nothing has changed");
	if (save_changes_anything(plan) && !apply_aloud(plan))
		exit(EXIT_FAILURE);

	can_detach = !it || it->attached || !save_changes_anything(plan);
	save_end(plan);
	free(all);
	return can_detach;
}

void command_detach(const struct args *args)
{
	const char *node = device_path(args->word[0]);
	char real[PATH_MAX];
	struct problem why;

	if (geteuid())
		fail("only root can detach a display; use sudo");
	if (realpath(node, real))
		node = real;

	if (args->option[OPT_SAVE] && !forget(node))
		notice("%s comes from the device tree, so it goes at the next reboot", node);
	else if (!detach_display(node, &why))
		fail("%s", why.text);
}
