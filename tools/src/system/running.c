// SPDX-License-Identifier: GPL-2.0
/* The displays that the kernel has, whether or not they work */
#define _GNU_SOURCE
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "boards/properties.h"
#include "system/files.h"
#include "system/machine.h"
#include "system/node.h"
#include "system/running.h"

#define SYSLOG_ACTION_READ_ALL	3
#define LOG_SIZE		(1024 * 1024)
#define PHANDLE_SIZE		4

/* The last device among @all whose node the first cell of rs-gpios names, or NULL */
static const char *find_provider(const char *folder, const glob_t *all)
{
	char pin[TEXT_SIZE], phandle[TEXT_SIZE];

	if (READ(pin, "%s/of_node/rs-gpios", folder) < PHANDLE_SIZE)
		return NULL;
	for (size_t i = all->gl_pathc; i--;)
		if (READ(phandle, "%s/of_node/phandle", all->gl_pathv[i]) == PHANDLE_SIZE &&
		    !memcmp(pin, phandle, PHANDLE_SIZE))
			return all->gl_pathv[i];
	return NULL;
}

static void find_chip(struct place *place, const char *provider)
{
	struct gpio_chip chips[MAX_CHIPS];
	size_t count = gpio_chips(chips);
	char node[PATH_MAX];

	snprintf(node, sizeof(node), "%s/of_node", provider);
	for (size_t i = 0; i < count; i++)
		if (file_is(node, "/sys/bus/gpio/devices/%s/of_node", chips[i].name))
			COPY(place->chip, chips[i].label);
}

static bool describe_from_tree(struct running *running, const char *folder, const glob_t *all)
{
	const char *pins = find_provider(folder, all);
	char node[PATH_MAX], pins_node[PATH_MAX];

	snprintf(node, sizeof(node), "%s/of_node", folder);
	snprintf(pins_node, sizeof(pins_node), "%s/of_node", pins ?: "");
	if (!description_from_node(&running->display, node, pins ? pins_node : NULL))
		return false;

	/* An I2C device is named like 1-0027 */
	if (board_takes(running->display.board, PARAM_ADDR) &&
	    starts_with(pins ?: folder, "/sys/bus/i2c"))
		running->place.bus = atoi(basename(pins ?: folder));
	else if (pins)
		find_chip(&running->place, pins);
	return true;
}

static void find_node(struct running *running, const char *folder)
{
	char path[PATH_MAX], link[PATH_MAX] = "";
	glob_t nodes = {};

	snprintf(path, sizeof(path), "%s/driver", folder);
	if (readlink(path, link, sizeof(link) - 1) > 0)
		snprintf(running->driver, sizeof(running->driver), "%s", basename(link));

	snprintf(path, sizeof(path), "%s/misc/lcd[0-9]*", folder);
	if (!glob(path, 0, NULL, &nodes))
		snprintf(running->node, sizeof(running->node), "/dev/%s",
			 basename(*nodes.gl_pathv));
	globfree(&nodes);
}

/* Spares a board's many other devices a closer look */
static bool may_be_display(const char *folder)
{
	char list[TEXT_SIZE];
	ssize_t size = READ(list, "%s/of_node/compatible", folder);
	bool may = size <= 0 || memmem(list, size, "hd44780", 7) || memmem(list, size, "ws0010", 6);

	for (int i = 0; i < BOARDS && !may; i++)
		may = memmem(list, size, boards[i].compatible, strlen(boards[i].compatible));
	return may;
}

bool running_attached_by(const char *node, char line[TEXT_SIZE])
{
	return *read_first_line(line, TEXT_SIZE, NODES_FOLDER "%s/attached", basename(node));
}

bool node_is_ours_or_free(const char *node, struct problem *why)
{
	struct stat status;

	if (stat(node, &status))
		return true;
	if (!S_ISCHR(status.st_mode))
		return because(why, "%s is a plain file, as a program wrote to it too early", node);
	return file_exists("/sys/dev/char/%u:%u/character_rom", major(status.st_rdev),
			   minor(status.st_rdev)) ||
	       because(why, "%s is another driver's node", node);
}

static bool describe(struct running *running, const char *folder, const glob_t *all)
{
	char attached[TEXT_SIZE];

	*running = (struct running){ .place.bus = UNSET };
	snprintf(running->name, sizeof(running->name), "%s", basename(folder));
	running->bus_type = starts_with(folder, "/sys/bus/i2c") ? "i2c" : "platform";
	find_node(running, folder);
	running->attached = *running->node && running_attached_by(running->node, attached);
	if (!running->attached)
		return describe_from_tree(running, folder, all);
	if (!description_from_attached(&running->display, &running->place, attached))
		running->display.board = NULL;
	return true;
}

static int by_node(const void *first, const void *second)
{
	const struct running *a = first, *b = second;

	return !*a->node - !*b->node ?: strverscmp(a->node, b->node) ?: strcmp(a->name, b->name);
}

size_t running_displays(struct running **list)
{
	size_t count = 0;
	glob_t all = {};

	/* A GPIO chip's node need not have a device on either of the other buses */
	glob("/sys/bus/{platform,gpio,i2c}/devices/*", GLOB_BRACE, NULL, &all);
	*list = allocate(all.gl_pathc, sizeof(**list));
	for (size_t i = 0; i < all.gl_pathc; i++)
		if (!starts_with(all.gl_pathv[i], "/sys/bus/gpio") &&
		    may_be_display(all.gl_pathv[i]))
			count += describe(*list + count, all.gl_pathv[i], &all);
	globfree(&all);
	qsort(*list, count, sizeof(**list), by_node);
	return count;
}

/* Closes @file, after copying what follows @key on the last line with it. False if none has. */
static bool find_last(FILE *file, const char *key, char rest[TEXT_SIZE])
{
	bool found = false;
	char *line = NULL;
	size_t size = 0;

	if (!file)
		return false;
	while (getline(&line, &size, file) > 0) {
		char *at = strstr(line, key);

		/* After a probe fails, the kernel adds a line that gives only a number */
		if (!at || strstr(at, "probe with driver"))
			continue;
		at += strlen(key);
		snprintf(rest, TEXT_SIZE, "%.*s", (int)strcspn(at, "\n"), at);
		found = true;
	}
	free(line);
	fclose(file);
	return found;
}

const char *running_message(const char *name)
{
	static char log[LOG_SIZE], message[TEXT_SIZE];
	int size = klogctl(SYSLOG_ACTION_READ_ALL, log, sizeof(log));
	char key[NAME_MAX];

	/* A probe that waits leaves its reason here, and none in the log */
	snprintf(key, sizeof(key), "%s\tlcdterm: ", name);
	if (find_last(fopen("/sys/kernel/debug/devices_deferred", "r"), key, message))
		return message;

	snprintf(key, sizeof(key), "lcdterm %s: ", name);
	if (size > 0 && find_last(fmemopen(log, size, "r"), key, message))
		return message;
	return "";
}
