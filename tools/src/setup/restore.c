// SPDX-License-Identifier: GPL-2.0
/* lcdctl restore, which udev runs whenever an I2C bus or a GPIO chip appears */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>

#include "attach/attach.h"
#include "commands.h"
#include "save/list.h"
#include "system/running.h"

/* Also one that was attached in its stead, or that the device tree has */
static bool is_running(const struct saved_display *saved)
{
	struct running *list;
	size_t count = running_displays(&list);
	bool found = false;

	for (const struct running *it = list; it < list + count && !found; it++)
		found = *it->node && it->display.board && it->place.bus == saved->place.bus &&
			!strcmp(it->place.chip, saved->place.chip) &&
			displays_are_rivals(&it->display, &saved->display);
	free(list);
	return found;
}

static bool restore(const struct saved_display *saved)
{
	char node[NODE_SIZE];
	struct problem why;

	if (!saved->line) {
		notice("cannot read %s: %s", SAVED_DISPLAYS, saved->problem.text);
		return false;
	}
	if (*saved->problem.text) {
		notice("line %u of %s: %s", saved->line, SAVED_DISPLAYS, saved->problem.text);
		return false;
	}
	if (*saved->missing) {
		notice("line %u of %s waits for %s", saved->line, SAVED_DISPLAYS, saved->missing);
		return true;
	}
	if (is_running(saved))
		return true;
	if (!attach_display(&saved->display, &saved->place, node, &why)) {
		notice("line %u of %s: %s", saved->line, SAVED_DISPLAYS, why.text);
		return false;
	}
	puts(node);
	return true;
}

/* A display that asks for its number gets it before another can take it */
static bool restore_all(const struct saved_display *list, size_t count, bool numbered)
{
	bool done = true;

	for (const struct saved_display *it = list; it < list + count; it++)
		if (numbered == (!*it->problem.text && description_number(&it->display) != UNSET))
			done &= restore(it);
	return done;
}

void command_restore(const struct args *args)
{
	struct saved_display *list;
	size_t count;
	bool done;

	(void)args;
	/* At boot udev runs several at once. The lock ends with the process. */
	flock(open(SAVED_FOLDER, O_RDONLY | O_CLOEXEC), LOCK_EX);
	count = saved_displays(&list);
	done = restore_all(list, count, true);
	done &= restore_all(list, count, false);
	free(list);
	if (!done)
		exit(EXIT_FAILURE);
}
