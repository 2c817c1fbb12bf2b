// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup: looks for the display, has the user confirm each step, and saves its line */
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "attach/programs.h"
#include "commands.h"
#include "save/save.h"
#include "setup/find.h"
#include "setup/questions.h"
#include "system/machine.h"

#define GROUP		"lcd"
#define FIRST_NODE	"/dev/lcd0"

/* One that does not start or answer, or one on GPIO pins, which cannot be asked */
static bool may_be_stale(const struct running *other, const struct trial *trial)
{
	if (!other->display.board)
		return false;
	if (!*other->node)
		return !*other->driver && !description_collides(&other->display, &trial->display);
	if (!strcmp(other->node, trial->node))
		return false;
	if (other->display.board->wiring == WIRING_GPIO)
		return !other->attached;
	return !display_answers(other->node);
}

/* An earlier guess at the same display would keep /dev/lcd0 for itself */
static void drop_stale_displays(struct trial *trial, struct save_plan *plan)
{
	struct running *all;
	size_t count = running_displays(&all);
	char line[LINE_SIZE];

	for (size_t i = 0; i < count; i++) {
		if (!may_be_stale(&all[i], trial))
			continue;
		say("There is also %s, from the line %s.",
		    *all[i].node ? all[i].node : "a display that does not start",
		    description_line(&all[i].display, line));
		if (!ask_yes("Was that an earlier try at this display, which can go?"))
			continue;
		if (!save_forget(plan, &all[i].display, &all[i].place))
			exit(EXIT_FAILURE);
		trial_set_aside(&all[i]);
	}
	free(all);
}

/* Not by getgrnam(), which a static program cannot have */
static bool in_group(const char *user)
{
	FILE *file = fopen("/etc/group", "r");
	const struct group *group;
	bool found = false;

	if (!file)
		return false;
	while ((group = fgetgrent(file)))
		for (char **member = group->gr_mem; *member; member++)
			found |= !strcmp(group->gr_name, GROUP) && !strcmp(*member, user);
	fclose(file);
	return found;
}

static void say_how_to_use(const char *node)
{
	const char *user = getenv("SUDO_USER");
	bool first = !strcmp(node, FIRST_NODE);

	say("The display is %s.", node);
	if (user && in_group(user))
		puts("The group " GROUP " may use it without sudo. You are in that group; if you\n"
		     "have only just joined, log in again.");
	else
		printf("To use it without sudo, join the group " GROUP " and log in again:\n"
		       "  sudo usermod -aG " GROUP " %s\n", user ?: "$USER");
	printf("Then try:\n  lcdctl%s%s print 'Hello, world'\n  date > %s\n", first ? "" : " -d ",
	       first ? "" : node, node);
}

/* False if a save has failed, although the display runs */
static bool finish(struct trial *trial, struct save_plan *plan)
{
	char line[LINE_SIZE];
	enum saving saving = SAVING_FAILED;
	bool running;

	drop_stale_displays(trial, plan);
	trial_attach(trial);
	if (*trial->node)
		trial_show(trial, "Ready");
	running = *trial->node &&
		  (!trial->fixed || !description_differences(&trial->booted, &trial->display));

	say("The display's line is: %s", description_line(&trial->display, line));
	if (save_display(plan, &trial->display, &trial->place))
		saving = offer_to_save(plan);
	if (saving != SAVING_DONE && !running)
		fail("it is not saved");
	trial_keep(trial);

	if (trial->display.board == &boards[BOARD_PCF8574])
		say("A Python program that drove this backpack itself now runs with:\n"
		    "  python3 -m lcdterm.run program.py");
	if (running)
		say_how_to_use(trial->node);
	else
		say("Reboot to use that line. If it shows no text then, run setup again.");

	if (saving != SAVING_DONE)
		say("It is not saved, so it lasts until the next reboot.");
	return saving != SAVING_FAILED;
}

void command_setup(const struct args *args)
{
	struct place named = place_from_options(args);
	struct save_plan *plan;
	struct trial *trial;
	struct problem why;

	if (named.bus != UNSET && *named.chip)
		fail_usage("setup takes --bus or --chip, not both");
	if (geteuid())
		fail("only root can set a display up; run: sudo lcdctl setup");
	if (system_is_container())
		fail("this is a container; run setup on the host, and pass --device /dev/lcd0");

	dialogue_begin();
	trial = trial_begin();
	if (!load_module("lcdterm", DRIVER_FOLDER, &why))
		fail("%s.\n'lcdctl doctor' finds the cause.", why.text);

	puts("This finds your display, so keep an eye on it. Nothing is saved until you\n"
	     "agree, and Ctrl-C stops at any time.");
	plan = save_begin();
	if (!find_display(trial, &named, plan))
		exit(EXIT_FAILURE);

	if (trial->display.board->wiring != WIRING_PLATE || *trial->node)
		ask_size(trial);
	if (*trial->node && !trial->rom_is_known)
		ask_rom(trial);
	if (!finish(trial, plan))
		exit(EXIT_FAILURE);
	save_end(plan);
}
