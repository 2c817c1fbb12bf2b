// SPDX-License-Identifier: GPL-2.0
/* Knowing an I2C bus or a GPIO chip again, though its number, and often its name, has changed */
#include <ctype.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "save/hardware.h"
#include "system/files.h"
#include "system/machine.h"

#define DEVICES		"/sys/devices"

/**
 * struct present - a bus or a chip that is there now
 * @number: of a bus
 * @called: i2c-N or gpiochipN, which people may write for the device
 * @name: "" for a chip that only root may ask
 * @device: as in struct identity
 * @exact: the same, with what tells twins apart but may change, such as the USB port
 * @node: in the device tree
 */
struct present {
	int number;
	char called[32];
	char name[IDENTITY_SIZE];
	char device[IDENTITY_SIZE];
	char exact[IDENTITY_SIZE];
	char node[IDENTITY_SIZE];
};

/* Where the link leads, or "" */
static char *follow(const char *folder, const char *name, char target[PATH_MAX])
{
	char path[PATH_MAX + NAME_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	if (!realpath(path, target))
		*target = '\0';
	return target;
}

static const char *last_part(const char *path)
{
	return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

static __printf(2, 3) void prepend(char text[IDENTITY_SIZE], const char *format, ...)
{
	char whole[IDENTITY_SIZE];
	va_list args;
	int len;

	va_start(args, format);
	len = vsnprintf(whole, sizeof(whole), format, args);
	va_end(args);
	if (len < IDENTITY_SIZE)
		snprintf(whole + len, sizeof(whole) - len, "%s", text);
	memcpy(text, whole, sizeof(whole));
}

static bool describe_usb(const char *folder, struct present *found)
{
	char vendor[IDENTITY_SIZE], product[IDENTITY_SIZE], serial[IDENTITY_SIZE];

	if (!*FIRST_LINE(vendor, "%s/idVendor", folder))
		return false;
	FIRST_LINE(product, "%s/idProduct", folder);
	for (char *c = FIRST_LINE(serial, "%s/serial", folder); *c; c++)
		*c = isalnum((unsigned char)*c) ? *c : '_';

	COPY(found->exact, found->device);
	prepend(found->device, "usb-%s:%s%s%s", vendor, product, *serial ? "-" : "", serial);
	prepend(found->exact, "usb-%s:%s@%s", vendor, product, last_part(folder));
	return true;
}

/* The firmware or the PCI slot gives its name, and not the order in which drivers load */
static bool has_lasting_name(const char *folder)
{
	char target[PATH_MAX];

	return *follow(folder, "of_node", target) ||
	       (*follow(folder, "firmware_node", target) &&
		!strcmp(last_part(target), last_part(folder))) ||
	       !strcmp(last_part(follow(folder, "subsystem", target)), "pci");
}

/* A chip on a bus, or a branch of one, is known by its place there and by that bus's own device */
static bool describe_i2c(const char *folder, struct present *found)
{
	char name[IDENTITY_SIZE], target[PATH_MAX];
	unsigned int address, channel;

	if (strcmp(last_part(follow(folder, "subsystem", target)), "i2c"))
		return false;
	if (sscanf(FIRST_LINE(name, "%s/name", folder), "i2c-%*u-mux (chan_id %u)",
		   &channel) == 1) {
		prepend(found->device, "/channel%u", channel);
		folder = follow(folder, "mux_device", target);
	}
	if (sscanf(last_part(folder), "%*u-%x", &address) == 1)
		prepend(found->device, "/0x%02x", address);
	return true;
}

/* Climbs from the bus or chip at @folder towards the root of /sys/devices */
static void describe(char *folder, struct present *found)
{
	char nearest[NAME_MAX + 1] = "";

	describe_i2c(folder, found);
	for (;;) {
		*strrchr(folder, '/') = '\0';
		if (strlen(folder) <= strlen(DEVICES))
			break;
		if (describe_i2c(folder, found))
			continue;
		if (describe_usb(folder, found))
			return;
		if (has_lasting_name(folder)) {
			prepend(found->device, "%s", last_part(folder));
			break;
		}
		if (!*nearest)
			snprintf(nearest, sizeof(nearest), "%s", last_part(folder));
	}
	COPY(found->exact, found->device);
	if (*nearest)
		prepend(found->exact, "%s%s", nearest, *found->exact ? "@" : "");
	/* An address alone would fit a chip on any bus */
	if (*found->device == '/')
		COPY(found->device, found->exact);
}

static void read_present(const char *link, struct present *found)
{
	char folder[PATH_MAX], node[PATH_MAX];

	if (starts_with(follow(link, "of_node", node), DEVICE_TREE "/"))
		snprintf(found->node, sizeof(found->node), "%.255s", node + strlen(DEVICE_TREE));
	if (*follow(link, ".", folder))
		describe(folder, found);
}

static size_t list_present(bool is_bus, struct present **list)
{
	struct gpio_chip chips[MAX_CHIPS];
	size_t count, labelled = is_bus ? 0 : gpio_chips(chips);
	glob_t links = {};

	glob(is_bus ? "/sys/bus/i2c/devices/i2c-[0-9]*" : "/sys/bus/gpio/devices/gpiochip*", 0,
	     NULL, &links);
	count = links.gl_pathc;
	*list = allocate(count, sizeof(**list));
	for (size_t i = 0; i < count; i++) {
		struct present *found = &(*list)[i];
		const char *link = links.gl_pathv[i];

		COPY(found->called, last_part(link));
		if (sscanf(last_part(link), "i2c-%d", &found->number) == 1)
			FIRST_LINE(found->name, "%s/name", link);
		for (size_t chip = 0; chip < labelled; chip++)
			if (!strcmp(chips[chip].name, last_part(link)))
				COPY(found->name, chips[chip].label);
		read_present(link, found);
	}
	globfree(&links);
	return count;
}

static bool present_at(const struct place *place, struct present *found)
{
	bool is_bus = place->bus != UNSET;
	struct present *list;
	size_t count = list_present(is_bus, &list), i = 0;

	while (i < count && (is_bus ? list[i].number != place->bus :
				      !*place->chip || strcmp(list[i].name, place->chip)))
		i++;
	if (i < count)
		*found = list[i];
	free(list);
	return i < count;
}

static bool fits(const struct present *found, const struct identity *identity)
{
	return (!*identity->device || !strcmp(identity->device, found->device) ||
		!strcmp(identity->device, found->exact) ||
		!strcmp(last_part(identity->device), found->called)) &&
	       (!*identity->name || !*found->name || !strcmp(identity->name, found->name));
}

bool hardware_fits(const struct place *place, const struct identity *identity)
{
	struct present found;

	return present_at(place, &found) && fits(&found, identity);
}

unsigned int hardware_find(bool is_bus, const struct identity *identity, struct place *place)
{
	struct present *list, *match = NULL;
	size_t count = list_present(is_bus, &list);
	unsigned int matches = 0;

	for (size_t i = 0; i < count; i++) {
		if (fits(&list[i], identity)) {
			match = &list[i];
			matches++;
		}
	}
	if (matches == 1 && is_bus)
		place->bus = match->number;
	else if (matches == 1)
		snprintf(place->chip, sizeof(place->chip), "%.63s", match->name);
	free(list);
	return matches;
}

/* A name comes last, as many hold a number that changes: "CP2112 SMBus Bridge on hidraw3" */
bool hardware_identify(const struct place *place, struct identity *identity)
{
	struct place ignored;
	struct present found;

	if (!present_at(place, &found))
		return false;

	const struct {
		const char *device, *name;
	} tries[] = {
		{ found.device, *found.device ? "" : found.name },
		{ found.exact, *found.exact ? "" : found.name },
		{ found.device, found.name },
		{ found.exact, found.name },
	};

	for (size_t i = 0; i < ARRAY_SIZE(tries); i++) {
		COPY(identity->device, tries[i].device);
		COPY(identity->name, tries[i].name);
		if (hardware_find(place->bus != UNSET, identity, &ignored) == 1)
			return true;
	}
	return false;
}

char *hardware_node(const struct place *place, char node[IDENTITY_SIZE])
{
	struct present found;

	return format_text(node, IDENTITY_SIZE, "%s", present_at(place, &found) ? found.node : "");
}
