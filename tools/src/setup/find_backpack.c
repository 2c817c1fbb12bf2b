// SPDX-License-Identifier: GPL-2.0
/*
 * Finds which chip a backpack has, and how it is wired. A layout with the data on the wrong half
 * of the port would raise R/W and E by turns, and then drive against the panel's outputs. So the
 * half is found first, and only its layouts are tried.
 */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "boards/parse.h"
#include "setup/questions.h"

#define ANY_E		0x54	/* where the layouts have E */
#define NIBBLES_TO_READ	8

static const struct half {
	int control;	/* RS, R/W and E. The other half has DB4 to DB6 there. */
	int enables;
	int light;
} data_high = { 0x07, 0x04, 0x08 }, data_low = { 0x70, 0x50, 0x80 };

#define LOW_DATA	"pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_rw=5,pin_bl=7,bl_active_low,"

static const struct layout {
	const struct half *half;
	const char *settings;
} layouts[] = {
	{ &data_high, "" },
	{ &data_low, LOW_DATA "pin_rs=6,pin_en=4" },	/* mjkdz and GY-I2CLCD */
	{ &data_low, LOW_DATA "pin_rs=4,pin_en=6" },	/* ElectroFun */
};

/* What is tried on each layout, in turn */
static const char * const remedies[] = { "", "single_bytes", SLOW_CLOCK };

/**
 * struct findings - what a backpack's chip gave away
 * @board: which chip it is
 * @half: where the data lines are, or NULL if no panel drives them, and so any layout is safe
 */
struct findings {
	const struct board *board;
	const struct half *half;
};

static struct {
	const struct trial *trial;
	int bits, port;
} blinker;

static int open_chip(const struct trial *trial)
{
	int fd = bus_open(trial->place.bus, trial->display.value[PARAM_ADDR], true);

	if (fd < 0)
		fail("cannot open /dev/i2c-%d: %s", trial->place.bus, strerror(errno));
	return fd;
}

/* To a controller that speaks I2C, a message of one byte carries no instruction */
static void blink(void)
{
	/* Not kept open, or Ctrl-C at the question could not unload i2c-dev */
	int fd = open_chip(blinker.trial);

	blinker.port ^= blinker.bits;
	bus_write_byte(fd, blinker.port);
	close(fd);
}

static bool ask_while_blinking(const struct trial *trial, int bits, const char *question)
{
	bool yes;

	blinker.trial = trial;
	blinker.bits = bits;
	blinker.port = 0;
	blink();
	dialogue_meanwhile(blink);
	yes = ask_yes(question);
	dialogue_meanwhile(NULL);
	return yes;
}

bool ask_if_backpack(const struct trial *trial)
{
	say("A backpack is a small second board behind the panel, with a trimmer for the\n"
	    "contrast. If this chip is on one, it now makes the backlight blink.");
	return ask_while_blinking(trial, data_high.light | data_low.light,
				  "Is there a backpack, or does the light blink?");
}

static bool has_all(int port, int bits)
{
	return (port & bits) == bits;
}

static int exchange(int fd, int port)
{
	int got = bus_write_byte(fd, port);

	if (got >= 0)
		got = bus_read_byte(fd);
	if (got < 0)
		fail("the chip has stopped answering (%s); check its wires", strerror(-got));
	return got;
}

/* A panel that is being read pulls some of its data lines low, unless they all carry ones */
static struct findings read_port(int fd, struct outputs *before)
{
	struct findings found = { &boards[BOARD_PCF8574], NULL };
	int first = bus_read_byte(fd), port = PORT_ALL_HIGH, e_low;
	bool e_is_high = has_all(first, data_high.control) || has_all(first, data_low.control);

	for (int i = 0; i < NIBBLES_TO_READ && has_all(port, data_high.control | data_low.control);
	     i++) {
		if (i || !e_is_high)
			exchange(fd, PORT_ALL_HIGH & ~ANY_E);
		port = exchange(fd, PORT_ALL_HIGH);
	}

	if (!has_all(port, data_high.control | data_low.control))
		found.half = has_all(port, data_high.control) ? &data_high : &data_low;
	before->port = first;
	before->held = PORT_ALL_HIGH & ~port;

	/* An MCP23008 that was set up reads like a port, but takes these for registers' numbers */
	e_low = exchange(fd, PORT_ALL_HIGH & ~(found.half ? found.half->enables : ANY_E));
	if (exchange(fd, 0) || (found.half && !has_all(port, found.half->control)))
		found.board = &boards[BOARD_MCP23008];
	else if (e_low & before->held)	/* only a panel lets go when E falls */
		before->address = 0;
	return found;
}

static struct findings examine(struct trial *trial)
{
	int address = trial->display.value[PARAM_ADDR], fd;
	struct findings found = { bus_ask(trial->place.bus, address, true).board, NULL };

	if (found.board == &boards[BOARD_PLATE])
		return found;

	if (!bus_may_read(address)) {
		say("Now only some kinds of backpack blink.");
		found.board = &boards[BOARD_PCF8574];
		found.half = ask_while_blinking(trial, data_low.light, "Does the light blink?") ?
			     &data_low : &data_high;
		return found;
	}

	fd = open_chip(trial);
	if (found.board != &boards[BOARD_MCP23008])
		found = read_port(fd, &trial->chip);
	if (found.board == &boards[BOARD_MCP23008])
		outputs_read_registers(&trial->chip, fd);
	close(fd);
	if (!board_can_be_at(found.board, address))
		found.board = &boards[BOARD_PCF8574];
	return found;
}

/* Fills in the trial's guess from @layout. False if the findings rule that one out. */
static bool lay_out(struct description *guess, const struct findings *found,
		    const struct layout *layout)
{
	int address = guess->value[PARAM_ADDR];

	if (found->board == &boards[BOARD_PCF8574] ? found->half && found->half != layout->half :
						     layout != layouts)
		return false;
	*guess = description_of(found->board);
	guess->value[PARAM_ADDR] = address;
	return description_set_all(guess, layout->settings, NULL);
}

struct description guess_backpack(struct trial *trial)
{
	struct description guess = trial->display;
	struct findings found = examine(trial);

	for (size_t i = 0; !lay_out(&guess, &found, &layouts[i]); i++)
		;
	return guess;
}

static void copy_light(struct description *to, const struct description *from)
{
	to->value[PARAM_BL_ACTIVE_LOW] = from->value[PARAM_BL_ACTIVE_LOW];
	to->value[PARAM_OLED] = from->value[PARAM_OLED];
}

static bool try_layouts(struct trial *trial, const struct findings *found, const char *remedy,
			struct description lit[2])
{
	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		struct description *known = &lit[layouts[i].half == &data_low], plain;
		bool first = !lit[0].board && !lit[1].board;

		if (!lay_out(&trial->display, found, &layouts[i]))
			continue;
		plain = trial->display;
		if (!description_set_all(&trial->display, remedy, NULL))
			continue;

		/* First, as some panels cannot be read in the dark. The half decides its bit. */
		if (!known->board) {
			show_greeting(trial);
			ask_light(trial);
			*known = trial->display;
		}
		copy_light(&trial->display, known);
		copy_light(&plain, known);

		if (ask_if_text(trial, first ? CONTRAST_HINT : "Here is another way.\n")) {
			drop_needless_remedy(trial, &plain);
			return true;
		}
	}
	return false;
}

bool find_backpack(struct trial *trial)
{
	bool may_be_controller = !bus_may_read(trial->display.value[PARAM_ADDR]);
	struct findings found = examine(trial);
	struct description lit[2] = {};

	/* An ST7032 would take a longer message for instructions, and one starts its booster */
	for (size_t i = 0; i < ARRAY_SIZE(remedies); i++)
		if ((!may_be_controller || !strcmp(remedies[i], "single_bytes")) &&
		    try_layouts(trial, &found, remedies[i], lit))
			return true;

	say("No known backpack shows text. The usual cause is the contrast: turn the trimmer\n"
	    "from end to end, and run setup again. " NO_BLOCKS_ADVICE "\n"
	    "A row of blocks that stays means a bad solder joint behind the panel.");
	return false;
}
