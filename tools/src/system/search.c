// SPDX-License-Identifier: GPL-2.0
/* What answers on an I2C bus. The search itself sends no chip a byte of data. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/files.h"
#include "system/search.h"
#include "util.h"

#define DEVICES			"/sys/bus/i2c/devices"
#define ADDRESSES		0x80
#define PHANDLE_SIZE		4

/* Only this tells the monitor's bus of a Raspberry Pi 3 from that of its header */
static bool a_monitor_names(const char *folder)
{
	char phandle[PHANDLE_SIZE + 1], named[PHANDLE_SIZE + 1];
	bool found = false;
	glob_t all = {};

	if (READ(phandle, "%s/of_node/phandle", folder) != PHANDLE_SIZE)
		return false;
	glob(DEVICE_TREE "/{*,*/*}/ddc*", GLOB_BRACE, NULL, &all);
	for (size_t i = 0; i < all.gl_pathc && !found; i++)
		found = READ(named, "%s", all.gl_pathv[i]) == PHANDLE_SIZE &&
			!memcmp(named, phandle, PHANDLE_SIZE);
	globfree(&all);
	return found;
}

/* Memory modules, fans and monitors sit on such buses, and some mistake any access for a command */
static bool is_internal(const char *folder, const char *name)
{
	char path[PATH_MAX], compatible[64];

	if (!realpath(folder, path))
		return true;
	if (strstr(path, "/drm/") || strcasestr(name, "hdmi") || strcasestr(name, "ddc"))
		return true;
	if (strstr(path, "/usb"))
		return false;
	if (file_exists("%s/of_node", folder)) {
		FIRST_LINE(compatible, "%s/of_node/compatible", folder);
		return strstr(compatible, "hdmi") || strstr(compatible, "brcmstb") ||
		       a_monitor_names(folder);
	}
	return strstr(path, "/pci") || file_exists("%s/../firmware_node", folder) ||
	       strstr(name, "SMBus");
}

static int by_number(const void *a, const void *b)
{
	return ((const struct bus *)a)->number - ((const struct bus *)b)->number;
}

size_t bus_list(struct bus buses[MAX_BUSES])
{
	size_t count = 0;
	glob_t all = {};

	glob(DEVICES "/i2c-[0-9]*", 0, NULL, &all);
	for (size_t i = 0; i < all.gl_pathc && count < MAX_BUSES; i++) {
		struct bus *bus = &buses[count++];

		bus->number = atoi(all.gl_pathv[i] + strlen(DEVICES "/i2c-"));
		FIRST_LINE(bus->name, "%s/name", all.gl_pathv[i]);
		bus->internal = is_internal(all.gl_pathv[i], bus->name);
	}
	globfree(&all);
	qsort(buses, count, sizeof(*buses), by_number);
	return count;
}

char *bus_owner(int bus, int address, char name[64])
{
	char folder[64], path[80], link[PATH_MAX] = "";

	snprintf(folder, sizeof(folder), DEVICES "/%d-%04x", bus, address);
	snprintf(path, sizeof(path), "%s/driver", folder);
	if (readlink(path, link, sizeof(link) - 1) > 0)
		snprintf(name, 64, "%s", basename(link));
	else
		read_first_line(name, 64, "%s/name", folder);
	return name;
}

int bus_open(int bus, int address, bool ours)
{
	char path[32];
	int fd;

	snprintf(path, sizeof(path), "/dev/i2c-%d", bus);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd >= 0 && ioctl(fd, ours ? I2C_SLAVE_FORCE : I2C_SLAVE, address)) {
		close(fd);
		return -1;
	}
	return fd;
}

/* Returns the byte if it is a read, or -errno */
static int transfer(int fd, int direction, int size, int first, int second)
{
	union i2c_smbus_data data = { .byte = second };
	struct i2c_smbus_ioctl_data request = { direction, first, size, &data };

	return ioctl(fd, I2C_SMBUS, &request) ? -errno : data.byte;
}

int bus_read_byte(int fd)
{
	return transfer(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE, 0, 0);
}

int bus_write_byte(int fd, int byte)
{
	return transfer(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE, byte, 0);
}

int bus_read_register(int fd, int number)
{
	return transfer(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE_DATA, number, 0);
}

int bus_write_register(int fd, int number, int byte)
{
	return transfer(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE_DATA, number, byte);
}

/*
 * Of the USB adapters, only i2c-tiny-usb is known to send the address alone: an MCP2221's driver
 * adds a byte. An adapter that does not offer it may fail it as if no chip had answered.
 */
static int send_bare_address(int fd, int bus)
{
	char folder[64], path[PATH_MAX];
	unsigned long functions;

	if (!realpath(FORMAT(folder, DEVICES "/i2c-%d", bus), path) ||
	    (strstr(path, "/usb") && !file_mentions("i2c-tiny-usb", "%s/name", folder)) ||
	    ioctl(fd, I2C_FUNCS, &functions) || !(functions & I2C_FUNC_SMBUS_QUICK))
		return -EOPNOTSUPP;
	return transfer(fd, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK, 0, 0);
}

static enum presence presence_from(int result)
{
	return result >= 0 ? PRESENCE_YES : result == -EOPNOTSUPP ? PRESENCE_UNKNOWN : PRESENCE_NO;
}

bool bus_may_read(int address)
{
	for (int i = 0; i < BOARDS; i++)
		if (boards[i].wiring == WIRING_I2C && board_can_be_at(&boards[i], address))
			return false;
	return board_can_be_at(&boards[BOARD_PCF8574], address);
}

/* A PCF8574 gives its port again and again. The others go round their registers. */
static const struct board *identify(int fd)
{
	unsigned char bytes[4 * MCP23008_REGISTERS];

	/* An SMBus adapter cannot read them in one message */
	if (read(fd, bytes, sizeof(bytes)) != sizeof(bytes))
		for (size_t i = 0; i < sizeof(bytes); i++)
			bytes[i] = bus_read_byte(fd);

	if (!memcmp(bytes, bytes + 1, sizeof(bytes) - 1))
		return &boards[BOARD_PCF8574];
	if (!memcmp(bytes, bytes + MCP23008_REGISTERS, 3 * MCP23008_REGISTERS))
		return &boards[BOARD_MCP23008];
	if (!memcmp(bytes, bytes + 2 * MCP23008_REGISTERS, 2 * MCP23008_REGISTERS))
		return &boards[BOARD_PLATE];
	return NULL;
}

static bool is_ours(const char *owner, int address)
{
	/* By their drivers' names, or their own while no driver is bound */
	static const char * const starts[] = {
		"lcdterm", "pcf857", "mcp230", "aip31068", "st7032",
	};

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++)
		if (!strncmp(owner, starts[i], strlen(starts[i])))
			return true;

	/* That is how the driver holds a light chip's address */
	for (int i = 0; light_chips[i].name; i++)
		if (address == light_chips[i].address && !strcmp(owner, "dummy"))
			return true;
	return false;
}

struct found bus_ask(int bus, int address, bool ours)
{
	struct found found = { .address = address, .presence = PRESENCE_UNKNOWN };
	char owner[64];
	int fd;

	if (*bus_owner(bus, address, owner) && !(ours && is_ours(owner, address))) {
		found.presence = PRESENCE_OWNED;
		return found;
	}

	fd = bus_open(bus, address, ours);
	if (fd < 0)
		return found;

	if (bus_may_read(address))
		found.presence = presence_from(bus_read_byte(fd));
	if (found.presence == PRESENCE_UNKNOWN)
		found.presence = presence_from(send_bare_address(fd, bus));
	else if (found.presence == PRESENCE_YES)
		found.board = board_can_be_at(&boards[BOARD_MCP23008], address) ?
			      identify(fd) : &boards[BOARD_PCF8574];
	close(fd);
	return found;
}

static bool is_a_boards_address(int address)
{
	for (int i = 0; i < BOARDS; i++)
		if (board_can_be_at(&boards[i], address))
			return true;
	return false;
}

size_t bus_search(int bus, struct found found[MAX_FOUND])
{
	size_t count = 0;

	for (int address = 0; address < ADDRESSES && count < MAX_FOUND; address++) {
		if (!is_a_boards_address(address))
			continue;
		found[count] = bus_ask(bus, address, false);
		count += found[count].presence != PRESENCE_NO;
	}
	return count;
}

enum presence bus_knock(int bus, int address)
{
	int fd = bus_open(bus, address, false);
	enum presence presence;

	if (fd < 0)
		return PRESENCE_UNKNOWN;
	presence = presence_from(bus_write_byte(fd, 0));
	close(fd);
	return presence;
}
