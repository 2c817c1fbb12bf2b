// SPDX-License-Identifier: GPL-2.0
/* The boards and their parameters, in config.txt's words. A test holds this against dts/. */
#include <string.h>

#include "boards/boards.h"

#define ADDRESS_MIN	0x08
#define ADDRESS_MAX	0x77

const struct parameter parameters[PARAMETERS] = {
	[PARAM_LCD0] =		{ .name = "lcd0" },
	[PARAM_LCD1] =		{ .name = "lcd1" },
	[PARAM_LCD2] =		{ .name = "lcd2" },
	[PARAM_LCD3] =		{ .name = "lcd3" },
	[PARAM_ADDR] =		{ "addr", KIND_ADDRESS, "reg", ADDRESS_MIN, ADDRESS_MAX },
	[PARAM_I2C_PATH] =	{ "i2c-path", .kind = KIND_PATH },
	[PARAM_WIDTH] =		{ "display_width", KIND_NUMBER, "display-width-chars", 1, 80 },
	[PARAM_HEIGHT] =	{ "display_height", KIND_NUMBER, "display-height-chars", 1, 4 },
	[PARAM_PIN_RS] =	{ "pin_rs", .kind = KIND_PIN },
	[PARAM_PIN_RW] =	{ "pin_rw", .kind = KIND_PIN },
	[PARAM_PIN_EN] =	{ "pin_en", .kind = KIND_PIN },
	[PARAM_PIN_EN2] =	{ "pin_en2", .kind = KIND_PIN },
	[PARAM_PIN_BL] =	{ "pin_bl", .kind = KIND_PIN },
	[PARAM_PIN_D0] =	{ "pin_d0", .kind = KIND_PIN },
	[PARAM_PIN_D1] =	{ "pin_d1", .kind = KIND_PIN },
	[PARAM_PIN_D2] =	{ "pin_d2", .kind = KIND_PIN },
	[PARAM_PIN_D3] =	{ "pin_d3", .kind = KIND_PIN },
	[PARAM_PIN_D4] =	{ "pin_d4", .kind = KIND_PIN },
	[PARAM_PIN_D5] =	{ "pin_d5", .kind = KIND_PIN },
	[PARAM_PIN_D6] =	{ "pin_d6", .kind = KIND_PIN },
	[PARAM_PIN_D7] =	{ "pin_d7", .kind = KIND_PIN },
	[PARAM_NO_RW] =		{ .name = "no_rw" },
	[PARAM_NO_BL] =		{ .name = "no_bl" },
	[PARAM_BL_ACTIVE_LOW] =	{ "bl_active_low", .property = "lcdterm,backlight-active-low" },
	[PARAM_SAINSMART] =	{ .name = "sainsmart" },
	[PARAM_LIGHT] =		{ "light", .kind = KIND_CHOICE },
	[PARAM_SINGLE_BYTES] =	{ "single_bytes", .property = "lcdterm,single-byte-writes" },
	[PARAM_FIVE_VOLTS] =	{ "five_volts", .property = "sitronix,five-volts" },
	[PARAM_CONTRAST] =	{ "contrast", KIND_NUMBER, "sitronix,contrast", 0, 63 },
	[PARAM_SLOTS] =		{ "slots", KIND_NUMBER, "sitronix,glyph-slots", 6, 8 },
	[PARAM_ROM] =		{ "rom", KIND_CHOICE, .property = "hit,character-rom" },
	[PARAM_CLOCK] =		{ "clock", KIND_NUMBER, "clock-frequency", 20000, 1000000 },
	[PARAM_LINEAR_ROW] =	{ "linear_row", .property = "hit,linear-row" },
	[PARAM_SPLIT_ROW] =	{ "split_row", .property = "hit,split-row" },
	[PARAM_FONT_5X10] =	{ "font_5x10", .property = "hit,font-5x10" },
	[PARAM_OLED] =		{ "oled", .property = "winstar,oled" },
	[PARAM_READ_ENABLE] =	{ "read_enable", .property = "hit,read-enable" },
};

#define ANY_PANEL	(P(LCD0) | P(LCD1) | P(LCD2) | P(LCD3) | P(WIDTH) | P(HEIGHT) | P(ROM) | \
			 P(CLOCK) | P(LINEAR_ROW) | P(SPLIT_ROW))
#define PARALLEL_PANEL	(ANY_PANEL | P(FONT_5X10) | P(OLED) | P(READ_ENABLE))
#define ON_I2C		(P(ADDR) | P(I2C_PATH))
#define PINS		(P(PIN_RS) | P(PIN_RW) | P(PIN_EN) | P(PIN_EN2) | P(PIN_BL) | \
			 P(BL_ACTIVE_LOW) | P(PIN_D4) | P(PIN_D5) | P(PIN_D6) | P(PIN_D7))
#define BACKPACK	(PARALLEL_PANEL | ON_I2C | PINS | P(NO_RW) | P(NO_BL))

#define AT_20_TO_27	"\x20\x21\x22\x23\x24\x25\x26\x27"
#define AT_38_TO_3F	"\x38\x39\x3a\x3b\x3c\x3d\x3e\x3f"
#define D(name, value)	{ PARAM_##name, value }

const struct board boards[BOARDS] = {
	[BOARD_GPIO] = {
		"lcdterm", "a panel wired to GPIO pins", "samsung,ks0066", WIRING_GPIO,
		PARALLEL_PANEL | PINS | P(PIN_D0) | P(PIN_D1) | P(PIN_D2) | P(PIN_D3),
		{ D(PIN_RS, 20), D(PIN_EN, 21),
		  D(PIN_D4, 6), D(PIN_D5, 13), D(PIN_D6, 19), D(PIN_D7, 26) }, "",
	},
	[BOARD_PCF8574] = {
		"lcdterm-i2c", "a PCF8574 backpack", "lcdterm,pcf8574-backpack", WIRING_BACKPACK,
		BACKPACK | P(SINGLE_BYTES),
		{ D(ADDR, 0x27), D(PIN_RS, 0), D(PIN_RW, 1), D(PIN_EN, 2), D(PIN_BL, 3),
		  D(PIN_D4, 4), D(PIN_D5, 5), D(PIN_D6, 6), D(PIN_D7, 7) },
		AT_20_TO_27 AT_38_TO_3F,
	},
	[BOARD_MCP23008] = {
		"lcdterm-mcp23008", "an MCP23008 backpack", "lcdterm,mcp23008-backpack",
		WIRING_BACKPACK, BACKPACK,
		{ D(ADDR, 0x20), D(PIN_RS, 1), D(PIN_EN, 2), D(PIN_BL, 7),
		  D(PIN_D4, 3), D(PIN_D5, 4), D(PIN_D6, 5), D(PIN_D7, 6) },
		AT_20_TO_27,
	},
	[BOARD_PLATE] = {
		"lcdterm-plate", "a plate with an MCP23017", "samsung,ks0066", WIRING_PLATE,
		PARALLEL_PANEL | ON_I2C | P(SAINSMART),
		{ D(ADDR, 0x20) }, AT_20_TO_27,
	},
	[BOARD_AIP31068] = {
		"lcdterm-aip31068", "a module with an AiP31068", "lcdterm,aip31068", WIRING_I2C,
		ANY_PANEL | ON_I2C | P(LIGHT),
		{ D(ADDR, 0x3e) }, "\x3e",
	},
	[BOARD_ST7032] = {
		"lcdterm-st7032", "a module with an ST7032", "sitronix,st7032", WIRING_I2C,
		ANY_PANEL | ON_I2C | P(FIVE_VOLTS) | P(CONTRAST) | P(SLOTS),
		{ D(ROM, LCDTERM_ROM_ST7032), D(ADDR, 0x3e), D(CONTRAST, 35) }, "\x3e",
	},
	[BOARD_VIRTUAL] = {
		"lcdterm-virtual", "a display with no hardware", "lcdterm,virtual", WIRING_NONE,
		ANY_PANEL | P(FONT_5X10),
		{}, "",
	},
};

const struct light_chip light_chips[] = {
	{ "grove_v4", "Grove RGB up to v4", "pca9633", 0x62 },
	{ "grove_v5", "Grove RGB v5", "sgm31323", 0x30 },
	{ "waveshare_rgb", "Waveshare RGB or DFRobot DFR0464 V1.0", "pca9633", 0x60 },
	{ "waveshare", "Waveshare I2C or DFRobot DFR0555", "sn3193", 0x6b },
	{ "dfrobot_v2", "DFRobot DFR0464 V2.0", "dfr0464-v2", 0x2d },
	{ }
};

const struct board *board_find(const char *name)
{
	for (int i = 0; i < BOARDS; i++)
		if (!strcmp(boards[i].name, name))
			return &boards[i];
	return NULL;
}

int parameter_find(const char *name)
{
	for (int id = 0; id < PARAMETERS; id++)
		if (!strcmp(parameters[id].name, name))
			return id;
	return -1;
}

const char *parameter_choice(enum parameter_id id, int choice)
{
	return id == PARAM_LIGHT ? light_chips[choice].name : rom_name(choice);
}

bool board_takes(const struct board *board, enum parameter_id id)
{
	return board->parameters >> id & 1;
}

bool board_can_be_at(const struct board *board, int address)
{
	return address > 0 && address <= ADDRESS_MAX && strchr(board->addresses, address);
}
