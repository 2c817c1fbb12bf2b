// SPDX-License-Identifier: GPL-2.0
/* Asks what the glass shows, to learn what a panel is however it is wired */
#include <stdio.h>
#include <string.h>

#include "boards/parse.h"
#include "setup/questions.h"
#include "system/pins.h"

#define GREETING	"Hello"
#define NO_PIN		"none"
/* As long as a controller's line. Every common width ends it on its own number. */
#define RULER		"...4...8..12..16..20..24..28..32..36..40"
#define SECOND_ROW	"\033[2;1H"
/* The codes E4 to E6, of which no two ROMs have one alike */
#define ROM_SAMPLE	"ROM \uf0e4\uf0e5\uf0e6"

void show_greeting(struct trial *trial)
{
	trial_attach(trial);
	trial_show(trial, GREETING);
}

bool ask_if_text(struct trial *trial, const char *hint)
{
	show_greeting(trial);
	printf("\n%s", hint);
	return ask_yes("Does the display say \"" GREETING "\"?");
}

/* The user may have said no only because the contrast was still wrong */
void drop_needless_remedy(struct trial *trial, const struct description *plain)
{
	struct description remedied = trial->display;

	trial->display = *plain;
	if (!description_differences(plain, &remedied) ||
	    ask_if_text(trial, "This is a faster way to send it.\n"))
		return;
	trial->display = remedied;
	show_greeting(trial);
}

void ask_light(struct trial *trial)
{
	struct description *display = &trial->display;
	enum parameter_id other = display->board->wiring == WIRING_PLATE ? PARAM_SAINSMART :
				  PARAM_BL_ACTIVE_LOW;
	char answer;

	putchar('\n');
	answer = ask_letter("Is the backlight on? Answer o for an OLED, which has none.", "yno");
	display->value[PARAM_OLED] = answer == 'o';
	if (answer != 'n')
		return;

	if (other == PARAM_SAINSMART || description_get(display, PARAM_PIN_BL) != UNSET) {
		display->value[other] ^= 1;
		if (trial->fixed)
			return;
		show_greeting(trial);
		if (ask_yes("Is it on now?"))
			return;
		display->value[other] ^= 1;
	}
	puts("If it has one, check its pins 15 and 16, and the jumper of a backpack. Too large\n"
	     "a resistor leaves it very dim: see the datasheet's current, and wiring.md.");
}

/* 16x2, 16 2, 1602, or with the rows first */
static bool read_size(const char *text, struct description *display)
{
	const char *format = strspn(text, "0123456789") == 4 ? "%2d%2d %c" :
			     "%3d%*[ ,*xX×by]%3d %c";
	char rest, settings[64];
	int first, second;
	bool swapped;

	if (sscanf(text, format, &first, &second, &rest) != 2)
		return false;
	swapped = second > parameters[PARAM_HEIGHT].max;
	FORMAT(settings, "display_width=%d,display_height=%d", swapped ? second : first,
	       swapped ? first : second);
	return description_set_all(display, settings, NULL);
}

void ask_pin(struct trial *trial, enum parameter_id id, const char *name, bool optional)
{
	char question[96], usual[16] = "", answer[ANSWER_SIZE], setting[2 * ANSWER_SIZE];
	struct gpio_chip chip = {};
	char use[PIN_USE_SIZE];

	gpio_chip_labelled(trial->place.chip, &chip);
	snprintf(question, sizeof(question), "Which GPIO is %s on?", name);
	if (trial->display.value[id] != UNSET)
		snprintf(usual, sizeof(usual), "%d", trial->display.value[id]);
	else if (optional)
		COPY(usual, NO_PIN);

	for (;;) {
		const char *number = ask_text(question, usual, answer);

		if (optional && (!strcasecmp(answer, NO_PIN) || !strcasecmp(answer, "ground") ||
				 !strcasecmp(answer, "gnd"))) {
			trial->display.value[id] = UNSET;
			return;
		}
		if (!strncasecmp(number, "gpio", strlen("gpio")))
			number += strlen("gpio") + (number[strlen("gpio")] == ' ');
		snprintf(setting, sizeof(setting), "%s=%s", parameters[id].name, number);
		if (!description_set(&trial->display, setting, NULL))
			refuse("Please type a GPIO's number%s.", optional ? ", or " NO_PIN : "");
		else if (pin_is_off_header(&chip, trial->display.value[id], use))
			refuse("GPIO %d %s.", trial->display.value[id], use);
		else
			return;
	}
}

/* A second controller needs a second E. A backpack has to give up R/W or the light for it. */
static void ask_second_enable(struct trial *trial)
{
	struct description *display = &trial->display;
	struct description first = *display;

	if (display->board->wiring == WIRING_GPIO) {
		ask_pin(trial, PARAM_PIN_EN2, "the second E", false);
		return;
	}

	for (int pin = 0; pin < 8; pin++) {
		*display = first;
		display->value[PARAM_PIN_EN2] = pin;
		display->value[PARAM_NO_RW] |= pin == first.value[PARAM_PIN_RW];
		display->value[PARAM_NO_BL] |= pin == first.value[PARAM_PIN_BL];
		if (!description_check(display, NULL))
			continue;
		if (trial->fixed)
			return;

		trial_attach(trial);
		trial_show(trial, "\033[4;1H" GREETING);
		if (ask_yes("Does the last row say \"" GREETING "\"?"))
			return;
	}
	fail("no pin of the backpack reaches the panel's second E");
}

static void ask_halves(struct trial *trial, bool ruler_shows)
{
	int *value = trial->display.value;
	bool usual = value[PARAM_WIDTH] == 16, split = usual;

	if (ruler_shows && value[PARAM_WIDTH] % 2 == 0)
		split = ask_yes("Do the numbers start again in the middle of the row?");
	value[PARAM_SPLIT_ROW] = split && !usual;
	value[PARAM_LINEAR_ROW] = !split && usual;
}

/* Asks again for one that the board cannot have */
static bool take_size(struct trial *trial, const char *answer)
{
	struct description before = trial->display;
	int *value = trial->display.value;
	struct problem problem;

	if (!read_size(answer, &trial->display)) {
		refuse("Please give the columns and then the rows, such as 16x2 or 20x4.");
		trial->display = before;
		return false;
	}

	if (value[PARAM_HEIGHT] != before.value[PARAM_HEIGHT] ||
	    value[PARAM_WIDTH] != before.value[PARAM_WIDTH]) {
		value[PARAM_PIN_EN2] = UNSET;
		description_set_all(&trial->display, "linear_row=0,split_row=0,font_5x10=0", NULL);
		if (value[PARAM_HEIGHT] == 1)
			ask_halves(trial, !trial->fixed);
	}
	if (!description_check(&trial->display, &problem) && problem.parameter == PARAM_PIN_EN2)
		ask_second_enable(trial);

	if (description_check(&trial->display, &problem) &&
	    (trial->display.board->wiring != WIRING_GPIO || value[PARAM_PIN_EN2] == UNSET ||
	     (place_has_pin(&trial->place, "pin_en2", value[PARAM_PIN_EN2], &problem) &&
	      pins_may_be_driven(&trial->display, &trial->place, &problem))))
		return true;
	refuse("That cannot work: %s.", problem.text);
	trial->display = before;
	return false;
}

void ask_size(struct trial *trial)
{
	char answer[ANSWER_SIZE], usual[32];
	int *value = trial->display.value;

	snprintf(usual, sizeof(usual), "%dx%d", value[PARAM_WIDTH], value[PARAM_HEIGHT]);
	if (trial->fixed) {
		say("Count the display's cells.");
	} else {
		description_set_all(&trial->display, "display_width=40,display_height=2", NULL);
		trial_attach(trial);
		trial_show(trial, RULER SECOND_ROW RULER);
		say("The numbers in the top row count the display's columns. If they start again\n"
		    "in the middle, count both halves.");
	}

	while (!take_size(trial, ask_text("How many columns and rows are there?", usual, answer)))
		;
	trial_attach(trial);
}

int ask_rom(struct trial *trial)
{
	static const int roms[] = {
		LCDTERM_ROM_A00, LCDTERM_ROM_A02, LCDTERM_ROM_CYRILLIC, LCDTERM_ROM_ST7032,
		LCDTERM_ROM_ASCII,
	};
	int rom;

	trial_show(trial, ROM_SAMPLE);
	say("Displays differ in which characters they have. After \"ROM\" this one shows three.\n"
	    "  1  μσρ  Greek letters, rather like u, o and p (most do)\n"
	    "  2  äåæ  a with two dots, a with a ring, and ae\n"
	    "  3  фцщ  Russian letters\n"
	    "  4  ¢£¥  cent, pound and yen\n"
	    "  5  something else");
	rom = roms[ask_letter("Which are they?", "12345") - '1'];

	/* Where the driver has no table for it on this controller, ASCII is still right */
	trial->display.value[PARAM_ROM] = rom;
	if (!description_check(&trial->display, NULL))
		trial->display.value[PARAM_ROM] = LCDTERM_ROM_ASCII;
	trial->rom_is_known = true;
	return rom;
}
