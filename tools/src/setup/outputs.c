// SPDX-License-Identifier: GPL-2.0
/* The outputs of a chip that setup writes to, which may turn out to be no display */
#include <string.h>
#include <unistd.h>

#include "boards/description.h"
#include "setup/dialogue.h"
#include "setup/outputs.h"

/* The driver writes an MCP23008's IOCON, OLAT and IODIR */
static const int written[] = { 0x05, 0x0a, 0x00 };

struct outputs outputs_at(int bus, int address)
{
	return (struct outputs){ .bus = bus, .address = address, .port = UNSET };
}

void outputs_read_registers(struct outputs *outputs, int fd)
{
	for (size_t i = 0; i < ARRAY_SIZE(outputs->registers); i++)
		outputs->registers[i] = bus_read_register(fd, i);
	outputs->has_registers = true;
}

static bool put_back_registers(const struct outputs *before, int fd)
{
	struct outputs now;

	for (size_t i = 0; i < ARRAY_SIZE(written); i++)
		if (bus_write_register(fd, written[i], before->registers[written[i]]) < 0)
			return false;
	outputs_read_registers(&now, fd);
	return !memcmp(now.registers, before->registers, sizeof(now.registers));
}

/* True if the chip then reads as it did */
static bool put_back(const struct outputs *before, int fd)
{
	bool same = before->has_registers && put_back_registers(before, fd);
	int port = before->port == UNSET ? PORT_ALL_HIGH : before->port | before->held;

	/* Last, in case it has no registers after all. A port that is unknown is as at power-up. */
	if (board_can_be_at(&boards[BOARD_PCF8574], before->address))
		bus_write_byte(fd, port);
	if (before->has_registers || before->port == UNSET)
		return same;
	return bus_read_byte(fd) == before->port &&
	       bus_ask(before->bus, before->address, true).board == &boards[BOARD_PCF8574];
}

void outputs_put_back(struct outputs *outputs)
{
	int address = outputs->address, fd;

	if (!address)
		return;
	fd = bus_open(outputs->bus, address, true);
	if (!put_back(outputs, fd))
		say("The chip at 0x%02x is not as it was: setup cannot undo its writes.\n"
		    "If it is no part of a display, set it again, or switch it off and on.",
		    address);
	else
		say("Setup wrote to the chip at 0x%02x, and has put its outputs back.%s", address,
		    outputs->held && !outputs->has_registers ?
		    "\nA pin that something holds low cannot be read, and is as at power-up." : "");
	close(fd);
	outputs->address = 0;
}
