// SPDX-License-Identifier: GPL-2.0
/* What kind of system this is, and which buses and GPIO chips it has */
#define _GNU_SOURCE
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/config_txt.h"
#include "system/files.h"
#include "system/machine.h"
#include "system/search.h"

enum system_kind system_kind(void)
{
	const char *folder = config_txt_folder();

	if (!folder)
		return SYSTEM_OTHER;
	if (file_mentions("ID=ubuntu", "/etc/os-release"))
		return SYSTEM_PI_UBUNTU;
	/* Raspberry Pi OS has a package and a hook of the same name, which do not know that file */
	if (file_mentions(DEBIAN_CUSTOM, "/etc/kernel/postinst.d/z50-raspi-firmware") ||
	    file_mentions(DEBIAN_CUSTOM, "%s/config.txt", folder))
		return SYSTEM_PI_DEBIAN;
	return SYSTEM_PI_OS;
}

bool system_is_container(void)
{
	return file_exists("/.dockerenv") || file_exists("/run/.containerenv") ||
	       file_exists("/run/systemd/container") || getenv("container") ||
	       getenv("KUBERNETES_SERVICE_HOST");
}

bool module_is_loaded(void)
{
	return file_exists(DRIVER_FOLDER);
}

bool module_is_built(const char *name, const char *release)
{
	char file[NAME_MAX];

	snprintf(file, sizeof(file), "/%s.ko", name);
	return file_mentions(file, "/lib/modules/%s/modules.dep", release) ||
	       file_mentions(file, "/lib/modules/%s/modules.builtin", release);
}

bool tree_has_label(const char *label)
{
	return file_exists(DEVICE_TREE "/__symbols__/%s", label);
}

/* The folder of the node that @name stands for in @list, or "" */
static char *find_node(const char *list, const char *name, char node[PATH_MAX])
{
	char path[TEXT_SIZE];

	*node = '\0';
	if (READ(path, DEVICE_TREE "/%s/%s", list, name) > 0)
		snprintf(node, PATH_MAX, DEVICE_TREE "%s", path);
	return node;
}

int overlay_bus(const char *i2c_path)
{
	struct bus buses[MAX_BUSES];
	size_t count = bus_list(buses);
	char node[PATH_MAX];

	if (*i2c_path == '/')
		snprintf(node, sizeof(node), DEVICE_TREE "%s", i2c_path);
	else if (*i2c_path)
		find_node("aliases", i2c_path, node);
	else
		find_node("__symbols__", "i2c1", node);

	for (size_t i = 0; i < count; i++)
		if (file_is(node, "/sys/bus/i2c/devices/i2c-%d/of_node", buses[i].number))
			return buses[i].number;
	return -1;
}

static bool ask_chip(const char *name, unsigned long request, void *answer)
{
	char path[PATH_MAX];
	bool answered;
	int fd;

	snprintf(path, sizeof(path), "/dev/%s", name);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;
	answered = !ioctl(fd, request, answer);
	close(fd);
	return answered;
}

static int by_name(const void *a, const void *b)
{
	return strverscmp(((const struct gpio_chip *)a)->name, ((const struct gpio_chip *)b)->name);
}

size_t gpio_chips(struct gpio_chip chips[MAX_CHIPS])
{
	char header[PATH_MAX];
	size_t count = 0;
	glob_t all = {};

	find_node("__symbols__", "gpio", header);
	/* Not /dev, where a Pi 5 has a second name for one chip */
	glob("/sys/bus/gpio/devices/gpiochip*", 0, NULL, &all);
	for (size_t i = 0; i < all.gl_pathc && count < MAX_CHIPS; i++) {
		struct gpio_chip *chip = &chips[count];
		struct gpiochip_info info;

		if (!ask_chip(basename(all.gl_pathv[i]), GPIO_GET_CHIPINFO_IOCTL, &info))
			continue;
		memcpy(chip->name, info.name, sizeof(chip->name));
		memcpy(chip->label, info.label, sizeof(chip->label));
		chip->lines = info.lines;
		chip->header = file_is(header, "%s/of_node", all.gl_pathv[i]);
		count++;
	}
	globfree(&all);
	qsort(chips, count, sizeof(*chips), by_name);
	return count;
}

int gpio_chip_labelled(const char *label, struct gpio_chip *chip)
{
	struct gpio_chip chips[MAX_CHIPS];
	size_t count = gpio_chips(chips);
	int matches = 0;

	for (size_t i = 0; i < count; i++) {
		if (*label ? !strcmp(chips[i].label, label) : chips[i].header) {
			*chip = chips[i];
			matches++;
		}
	}
	return matches;
}

char *gpio_line_owner(const struct gpio_chip *chip, unsigned int line, char owner[32])
{
	struct gpio_v2_line_info info = { .offset = line };

	*owner = '\0';
	if (ask_chip(chip->name, GPIO_V2_GET_LINEINFO_IOCTL, &info) &&
	    info.flags & GPIO_V2_LINE_FLAG_USED)
		snprintf(owner, 32, "%s", *info.consumer ? info.consumer : "another driver");
	return owner;
}
