// SPDX-License-Identifier: GPL-2.0
/* Each kind of controller: its times, its ROMs, and how to get in step with it */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <uapi/linux/lcdterm.h>

#include "hd44780.h"
#include "instructions.h"
#include "kinds.h"

#define ROM(name)	BIT(LCDTERM_ROM_##name)

/* The KS0066U is a little slower than the HD44780U, and the slowest part that is sold as one */
#define KS0066_TIMES \
	.fosc_hz = 270000, .instruction_ns = 39000, .data_ns = 43000, .slowest_hz = 190000
#define KS0066_HOME_NS	1530000

static void controller_set_function(struct hd44780 *hd, u8 function)
{
	if (hd->bus->width == 8)
		function |= HD44780_FUNCTION_8_BITS;
	lcdterm_hd44780_send_slowly(hd, function);
}

/* The first may complete a stray instruction, at worst return home */
static void controller_force_8_bits(struct hd44780 *hd, u8 function)
{
	function |= HD44780_FUNCTION_8_BITS;
	lcdterm_hd44780_nudge(hd, function, max(hd->timing.first_wake, hd->timing.home));
	lcdterm_hd44780_nudge(hd, function, hd->timing.wake);
	lcdterm_hd44780_nudge(hd, function, hd->timing.wake);
}

/* On a 4-bit bus this passes through one-line mode */
static void ks0066_wake(struct hd44780 *hd, u8 function)
{
	controller_force_8_bits(hd, function);
	if (hd->bus->width == 4)
		lcdterm_hd44780_nudge(hd, HD44780_FUNCTION, hd->timing.wake);
	controller_set_function(hd, function);
}

/*
 * To a controller that is in step, these nibbles are four DDRAM addresses. One in
 * 8-bit mode sees the datasheet's 3, 3, 3, 2 with addresses between. One that is
 * half a byte out completes that byte with C, which is never clear, home or
 * display off, and then sees 38: 8-bit mode.
 */
static const u8 ks0066_quiet_nibbles[] = { 0xc, 0x3, 0x8, 0x3, 0x8, 0x3, 0x8, 0x2 };

static void ks0066_resync(struct hd44780 *hd, u8 function)
{
	unsigned int i;

	if (hd->bus->width == 8) {
		ks0066_wake(hd, function);
		return;
	}

	for (i = 0; i < ARRAY_SIZE(ks0066_quiet_nibbles); i++)
		lcdterm_hd44780_nudge(hd, ks0066_quiet_nibbles[i] << 4,
				      i == 1 ? hd->timing.first_wake : hd->timing.wake);
	controller_set_function(hd, function);
}

const struct lcdterm_controller lcdterm_ks0066 = {
	KS0066_TIMES,
	.home_ns = KS0066_HOME_NS,
	.power_on_ns = 45 * NSEC_PER_MSEC,	/* "more than 40 ms" */
	.rom = LCDTERM_ROM_A00,
	.roms = ROM(A00) | ROM(A02) | ROM(CYRILLIC) | ROM(ASCII),
	.wake = ks0066_wake,
	.resync = ks0066_resync,
};

#define WS0010_SYNC_ZEROS		5
#define WS0010_CHARACTER_MODE_ON	0x17

static void ws0010_wake(struct hd44780 *hd, u8 function)
{
	unsigned int i;

	for (i = 0; i < WS0010_SYNC_ZEROS; i++)
		lcdterm_hd44780_nudge(hd, 0, hd->timing.wake);

	/* After its zeros, it takes the nibble 2 for the low half of a return home */
	if (hd->bus->width == 4)
		lcdterm_hd44780_nudge(hd, HD44780_FUNCTION, hd->timing.home);
	else
		controller_force_8_bits(hd, function);

	controller_set_function(hd, function);
	lcdterm_hd44780_send_slowly(hd, WS0010_CHARACTER_MODE_ON);
}

const struct lcdterm_controller lcdterm_ws0010 = {
	KS0066_TIMES,
	.home_ns = 5740741,			/* 6.2 ms at 250 kHz */
	.power_on_ns = 505 * NSEC_PER_MSEC,	/* "500 ms" */
	.rom = LCDTERM_ROM_A00,
	.roms = ROM(A00) | ROM(CYRILLIC) | ROM(ASCII),
	.cyrillic_function = 0x02,
	.long_lines = true,
	.caps = LCDTERM_CAP_OLED,
	.wake = ws0010_wake,
	.resync = ws0010_wake,
};

/* I2C has no nibbles, so this one is never out of step */
const struct lcdterm_controller lcdterm_aip31068 = {
	KS0066_TIMES,
	.home_ns = KS0066_HOME_NS,
	.power_on_ns = 55 * NSEC_PER_MSEC,	/* its vendors wait 50 ms */
	.rom = LCDTERM_ROM_A00,
	.roms = ROM(A00) | ROM(A02) | ROM(CYRILLIC) | ROM(ASCII),
	.wake = ks0066_wake,
	.resync = controller_set_function,
};

/* With this bit of the function set, the next four take the place of shifts and CGRAM addresses */
#define ST7032_SECOND_TABLE	0x01
#define ST7032_OSCILLATOR	0x14	/* a bias of 1/5, and the usual frame rate */
#define ST7032_POWER		0x50	/* with the contrast's upper two bits */
#define ST7032_POWER_BOOSTER	0x04
#define ST7032_FOLLOWER		0x6c	/* on, with the usual gain */
#define ST7032_CONTRAST		0x70	/* with its lower four */

#define ST7032_FOLLOWER_NS	(205 * NSEC_PER_MSEC)	/* "> 200 ms (for power stable)" */

/*
 * If this is cut short, the next glyph could start the booster. But whatever
 * follows an error starts here too, and so with the first table.
 */
static void st7032_set_drive(struct hd44780 *hd, u8 function, u32 settle_ns)
{
	u8 booster = hd->five_volts ? 0 : ST7032_POWER_BOOSTER;

	controller_set_function(hd, function);
	controller_set_function(hd, function | ST7032_SECOND_TABLE);
	lcdterm_hd44780_send(hd, ST7032_OSCILLATOR);
	lcdterm_hd44780_send(hd, ST7032_CONTRAST | (hd->contrast & 0x0f));
	lcdterm_hd44780_send(hd, ST7032_POWER | booster | hd->contrast >> 4);
	lcdterm_hd44780_send(hd, ST7032_FOLLOWER);
	lcdterm_hd44780_owe(hd, settle_ns);
	controller_set_function(hd, function);
}

static void st7032_wake(struct hd44780 *hd, u8 function)
{
	st7032_set_drive(hd, function, ST7032_FOLLOWER_NS);
}

static void st7032_resync(struct hd44780 *hd, u8 function)
{
	st7032_set_drive(hd, function, 0);
}

const struct lcdterm_controller lcdterm_st7032 = {
	.fosc_hz = 380000,
	.instruction_ns = 26300,
	.data_ns = 26300,
	.home_ns = 1080000,
	.slowest_hz = 350000,
	.power_on_ns = 45 * NSEC_PER_MSEC,	/* "> 40 ms" */
	.rom = LCDTERM_ROM_ST7032,
	.roms = ROM(ASCII) | ROM(ST7032),
	.no_tall_font = true,
	.caps = LCDTERM_CAP_CONTRAST,
	.wake = st7032_wake,
	.resync = st7032_resync,
};
