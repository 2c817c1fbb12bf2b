/* SPDX-License-Identifier: GPL-2.0 */
/* What answers on an I2C bus. The search itself sends no chip a byte of data. */
#ifndef LCDCTL_SEARCH_H
#define LCDCTL_SEARCH_H

#include <stdbool.h>
#include <stddef.h>

#include "boards/boards.h"

#define MAX_BUSES		64
#define MAX_FOUND		16
#define MCP23008_REGISTERS	11	/* an MCP23017 has each twice */

/**
 * struct bus - an I2C adapter
 * @number: the N of i2c-N
 * @name: what its driver calls it
 * @internal: a PC's own, or a monitor's. It is searched only if the user names it.
 */
struct bus {
	int number;
	char name[64];
	bool internal;
};

enum presence {
	PRESENCE_NO,
	PRESENCE_YES,
	PRESENCE_OWNED,		/* the kernel has a device there, so it was left alone */
	PRESENCE_UNKNOWN,	/* no /dev/i2c-N, no right to it, or no harmless way to ask */
};

/**
 * struct found - an address of one of our boards, at which something is or may be
 * @address: has seven bits
 * @presence: never PRESENCE_NO
 * @board: what it reads like, if that tells. An MCP23008 that was set up reads like a PCF8574.
 */
struct found {
	int address;
	enum presence presence;
	const struct board *board;
};

/* In order of number */
size_t bus_list(struct bus buses[MAX_BUSES]);

/*
 * Reads where only a backpack's kind of chip can be. A read can hang a controller that speaks
 * I2C, so elsewhere it sends the bare address, if the adapter can. An address that lcdterm, or
 * the expander driver beneath it, has is asked only with @ours. These need the module i2c-dev.
 */
struct found bus_ask(int bus, int address, bool ours);
/*
 * Asks at each address of our boards, the light chips' apart, and leaves out the silent ones.
 * MAX_FOUND means that none was silent, and so that this bus cannot be searched.
 */
size_t bus_search(int bus, struct found found[MAX_FOUND]);

/* False where a controller that speaks I2C, or a chip that is none of ours, may be */
bool bus_may_read(int address);

/* A descriptor for the chip, or -1. A transfer returns -errno if it fails. */
int bus_open(int bus, int address, bool ours);
int bus_read_byte(int fd);
int bus_write_byte(int fd, int byte);
/* To a chip that has no registers, even the first of these is a write */
int bus_read_register(int fd, int number);
int bus_write_register(int fd, int number, int byte);

/* For an adapter that cannot send a bare address: writes one zero. Ask the user first. */
enum presence bus_knock(int bus, int address);

/* The driver that has @address, or else the name of the kernel's device there, or else "" */
char *bus_owner(int bus, int address, char name[64]);

#endif
