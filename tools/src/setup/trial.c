// SPDX-License-Identifier: GPL-2.0
/* The display that setup is trying, and all that must be put back unless the user keeps it */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "attach/programs.h"
#include "setup/dialogue.h"
#include "setup/trial.h"
#include "system/files.h"

#define MAX_ASIDE	16
#define BUS_WAIT_MS	5000
#define BUS_POLL_MS	50

static struct trial the_trial;
static struct running aside[MAX_ASIDE];
static size_t aside_count;
static bool switched_i2c_on, kept;

/* @file is bind or unbind */
static bool tell_driver(const struct running *running, const char *file)
{
	bool on_i2c = file_exists("/sys/bus/i2c/devices/%s", running->name), done;
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), "/sys/bus/%s/drivers/%s/%s", on_i2c ? "i2c" : "platform",
		 running->driver, file);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return false;
	done = write(fd, running->name, strlen(running->name)) > 0;
	close(fd);
	return done;
}

void trial_set_aside(const struct running *running)
{
	struct problem why;

	if (!*running->driver)
		return;
	if (aside_count == MAX_ASIDE)
		fail("too many displays are in the way");
	if (running->attached && !detach_display(running->node, &why))
		fail("%s", why.text);
	if (!running->attached && !tell_driver(running, "unbind"))
		fail("cannot stop the display %s: %s", running->name, strerror(errno));
	aside[aside_count++] = *running;
}

static void bring_back(const struct running *running)
{
	char node[NODE_SIZE];
	struct problem why;

	if (running->attached && !attach_display(&running->display, &running->place, node, &why))
		notice("cannot attach %s again: %s", running->node, why.text);
	if (!running->attached && !tell_driver(running, "bind"))
		notice("cannot start the display %s again: %s", running->name, strerror(errno));
}

static bool put_text(const char *node, const char *text)
{
	int fd = open(node, O_WRONLY | O_CLOEXEC), error;

	if (fd < 0)
		return false;
	error = dprintf(fd, "\f%s", text) < 0 || fsync(fd) ? errno : 0;
	close(fd);
	errno = error;
	return !error;
}

static void drop_guess(struct trial *trial)
{
	struct problem why;

	/* Or the next guess would seem to show this one's text */
	if (*trial->node)
		put_text(trial->node, "");
	if (*trial->node && !trial->fixed && !detach_display(trial->node, &why))
		notice("%s", why.text);
	*trial->node = '\0';
}

void trial_attach(struct trial *trial)
{
	char node[NODE_SIZE];
	struct problem why;

	if (trial->fixed)
		return;
	drop_guess(trial);
	if (!attach_display(&trial->display, &trial->place, node, &why))
		fail("%s", why.text);
	COPY(trial->node, node);
}

void trial_show(const struct trial *trial, const char *text)
{
	if (!put_text(trial->node, text))
		fail("the display has stopped answering (%s); check its wires", strerror(errno));
}

bool trial_switch_i2c_on(void)
{
	switched_i2c_on = run_program((const char *[]){ "dtparam", "i2c_arm=on", NULL }, NULL);

	/* It ends before udev has loaded the bus's driver */
	for (int ms = 0; switched_i2c_on && header_bus_is_off() && ms < BUS_WAIT_MS;
	     ms += BUS_POLL_MS)
		usleep(BUS_POLL_MS * 1000);
	return !header_bus_is_off();
}

void trial_undo(struct trial *trial)
{
	if (*trial->node && trial->display.board->wiring == WIRING_GPIO)
		say("The pins that setup drove may stay outputs until the next reboot.");
	drop_guess(trial);
	outputs_put_back(&trial->chip);
	outputs_put_back(&trial->light);

	for (size_t i = 0; i < aside_count; i++)
		bring_back(&aside[i]);
	aside_count = 0;
	*trial = (struct trial){ .place.bus = UNSET };
}

void trial_keep(struct trial *trial)
{
	kept = true;
	if (*trial->node)
		wait_for_udev();
}

static void undo_at_exit(void)
{
	if (kept)
		return;
	trial_undo(&the_trial);
	if (switched_i2c_on)
		run_program((const char *[]){ "dtparam", "-r", NULL }, NULL);
	unload_modules();
}

struct trial *trial_begin(void)
{
	the_trial.place.bus = UNSET;
	atexit(undo_at_exit);
	return &the_trial;
}
