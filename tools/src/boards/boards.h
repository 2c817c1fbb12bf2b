/* SPDX-License-Identifier: GPL-2.0 */
/* The boards and their parameters, in config.txt's words. A test holds this against dts/. */
#ifndef LCDCTL_BOARDS_H
#define LCDCTL_BOARDS_H

#include <stdbool.h>
#include <stdint.h>

#include "rom.h"

/* In the order in which a line is printed */
enum parameter_id {
	PARAM_LCD0, PARAM_LCD1, PARAM_LCD2, PARAM_LCD3,
	PARAM_ADDR,
	PARAM_I2C_PATH,
	PARAM_WIDTH,
	PARAM_HEIGHT,
	PARAM_PIN_RS, PARAM_PIN_RW, PARAM_PIN_EN, PARAM_PIN_EN2, PARAM_PIN_BL,
	PARAM_PIN_D0, PARAM_PIN_D1, PARAM_PIN_D2, PARAM_PIN_D3,
	PARAM_PIN_D4, PARAM_PIN_D5, PARAM_PIN_D6, PARAM_PIN_D7,
	PARAM_NO_RW,
	PARAM_NO_BL,
	PARAM_BL_ACTIVE_LOW,
	PARAM_SAINSMART,
	PARAM_LIGHT,
	PARAM_SINGLE_BYTES,
	PARAM_FIVE_VOLTS,
	PARAM_CONTRAST,
	PARAM_SLOTS,
	PARAM_ROM,
	PARAM_CLOCK,
	PARAM_LINEAR_ROW,
	PARAM_SPLIT_ROW,
	PARAM_FONT_5X10,
	PARAM_OLED,
	PARAM_READ_ENABLE,
	PARAMETERS
};

/* For masks of parameters */
#define P(name)	(1ULL << PARAM_##name)

enum parameter_kind { KIND_FLAG, KIND_NUMBER, KIND_ADDRESS, KIND_PIN, KIND_CHOICE, KIND_PATH };

/**
 * struct parameter - a word of a line
 * @name: as in config.txt
 * @kind: what values it takes
 * @property: the one that holds its value as it is, or NULL
 * @min: the least of a number or an address
 * @max: the most
 */
struct parameter {
	const char *name;
	enum parameter_kind kind;
	const char *property;
	int min, max;
};

enum wiring {
	WIRING_GPIO,		/* pins are lines of a GPIO chip */
	WIRING_BACKPACK,	/* pins are bits of the I2C chip */
	WIRING_PLATE,		/* pins are on another driver's chip, so it needs its overlay */
	WIRING_I2C,		/* the controller speaks I2C, and must never be read */
	WIRING_NONE,		/* no hardware, and no overlay */
};

enum board_id {
	BOARD_GPIO, BOARD_PCF8574, BOARD_MCP23008, BOARD_PLATE, BOARD_AIP31068, BOARD_ST7032,
	BOARD_VIRTUAL, BOARDS
};

/**
 * struct board - an overlay
 * @name: what follows dtoverlay=
 * @title: what a person calls it, with its article
 * @compatible: of its node
 * @wiring: how the panel is reached
 * @parameters: those that it takes, as a mask
 * @defaults: where it is more than a 16x2 with the ROM a00, up to a row of zeros
 * @addresses: where its chip can be, as a string of bytes
 */
struct board {
	const char *name;
	const char *title;
	const char *compatible;
	enum wiring wiring;
	uint64_t parameters;
	struct {
		enum parameter_id id;
		int value;
	} defaults[10];
	const char *addresses;
};

/**
 * struct light_chip - a value of light=
 * @name: the value
 * @title: the boards that have it
 * @chip: lcdterm,light-chip
 * @address: lcdterm,light-address
 */
struct light_chip {
	const char *name;
	const char *title;
	const char *chip;
	int address;
};

extern const struct parameter parameters[PARAMETERS];
extern const struct board boards[BOARDS];
/* Ends with a row that has no name */
extern const struct light_chip light_chips[];

/* NULL if there is none */
const struct board *board_find(const char *name);
/* -1 if no board has it */
int parameter_find(const char *name);
/* The name of value number @choice of rom or light, or NULL after the last */
const char *parameter_choice(enum parameter_id id, int choice);

bool board_takes(const struct board *board, enum parameter_id id);
bool board_can_be_at(const struct board *board, int address);

#endif
