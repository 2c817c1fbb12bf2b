/* SPDX-License-Identifier: GPL-2.0 */
/* The outputs of a chip that setup writes to, which may turn out to be no display */
#ifndef LCDCTL_OUTPUTS_H
#define LCDCTL_OUTPUTS_H

#include "system/search.h"

#define PORT_ALL_HIGH	0xff	/* a PCF8574 at power-up: it only pulls up */

/**
 * struct outputs - what a chip held before
 * @bus: the one that it is on
 * @address: its own, or 0 if there is nothing to put back
 * @port: what it read as a PCF8574, or UNSET
 * @held: the bits of that port that something else holds low, and whose setting cannot be read
 * @has_registers: the next member is known
 * @registers: as many as an MCP23017 has, which can pass for an MCP23008
 */
struct outputs {
	int bus, address;
	int port, held;
	bool has_registers;
	int registers[2 * MCP23008_REGISTERS];
};

/* With nothing known of them yet */
struct outputs outputs_at(int bus, int address);
void outputs_read_registers(struct outputs *outputs, int fd);
/* Does what it can, and tells the user how that went. No display may have the chip. */
void outputs_put_back(struct outputs *outputs);

#endif
