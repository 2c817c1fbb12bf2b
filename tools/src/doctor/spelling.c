// SPDX-License-Identifier: GPL-2.0
/* What the words of a mistyped line were meant as. Only a slip or a known synonym is mended. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "doctor/spelling.h"
#include "system/config_txt.h"
#include "system/files.h"

#define NAME_SIZE	32
#define SHORTEST_SLIP	5	/* one letter of a shorter name can make another word of it */

/* What word processors, web pages and input methods put in a line */
static const struct {
	const char *text;
	char plain;
} lookalikes[] = {
	{ "\t", ' ' }, { "\u00a0", ' ' }, { "\u202f", ' ' }, { "\u3000", ' ' }, { ";", ',' },
	{ "\uff0c", ',' }, { "\uff1d", '=' }, { "\u00d7", 'x' }, { "\u2010", '-' },
	{ "\u2011", '-' }, { "\u2013", '-' }, { "\u2014", '-' }, { "\u2212", '-' }, { "\"", 0 },
	{ "'", 0 }, { "`", 0 }, { "\u2018", 0 }, { "\u2019", 0 }, { "\u201c", 0 }, { "\u201d", 0 },
	{ "\u200b", 0 }, { "\ufeff", 0 },
};

static const char * const board_synonyms[BOARDS] = {
	[BOARD_GPIO] = " lcdterm_gpio ",
	[BOARD_PCF8574] = " lcdterm_pcf8574 lcdterm_pcf8574a lcdterm_pcf8574t lcdterm_iic ",
	[BOARD_PLATE] = " lcdterm_mcp23017 ",
	[BOARD_ST7032] = " lcdterm_aqm0802 lcdterm_aqm1602 ",
};

/* As other libraries have them. Each may also have pin_ or display_ before it. */
static const char * const parameter_synonyms[PARAMETERS] = {
	[PARAM_ADDR] = " adr i2c_addr i2c_address ",
	[PARAM_WIDTH] = " width cols columns size ",
	[PARAM_HEIGHT] = " height rows lines ",
	[PARAM_PIN_RS] = " rs ",
	[PARAM_PIN_RW] = " rw ",
	[PARAM_PIN_EN] = " e en enable ",
	[PARAM_PIN_EN2] = " e2 en2 ",
	[PARAM_PIN_BL] = " bl pin_led pin_backlight ",
	[PARAM_PIN_D4] = " d4 db4 ",
	[PARAM_PIN_D5] = " d5 db5 ",
	[PARAM_PIN_D6] = " d6 db6 ",
	[PARAM_PIN_D7] = " d7 db7 ",
	[PARAM_ROM] = " charmap ",
};

static char next_plain(const char **text)
{
	for (size_t i = 0; i < ARRAY_SIZE(lookalikes); i++) {
		if (starts_with(*text, lookalikes[i].text)) {
			*text += strlen(lookalikes[i].text);
			return lookalikes[i].plain;
		}
	}
	return *(*text)++;
}

char *plain_words(const char *line)
{
	char *words = allocate(strlen(line) + 1, 1), *end = words;
	bool after_space = false;

	while (*line && *line != '#') {
		char c = next_plain(&line);

		after_space |= c == ' ';
		if (!c || c == ' ')
			continue;
		if (after_space && end > words && !strchr(",=:", c) && !strchr(",=:", end[-1]))
			*end++ = ',';
		*end++ = c;
		after_space = false;
	}
	return words;
}

static char *fold(const char *word, size_t size, char folded[NAME_SIZE])
{
	snprintf(folded, NAME_SIZE, "%.*s", (int)size, word);
	for (char *c = folded; *c; c++)
		*c = *c == '-' ? '_' : tolower((unsigned char)*c);
	return folded;
}

bool is_slip_of(const char *word, const char *name)
{
	char one[NAME_SIZE], other[NAME_SIZE];
	const char *a = fold(word, strlen(word), one), *b = fold(name, strlen(name), other);

	for (; *a && *a == *b; a++)
		b++;
	if (!*a || !*b)
		return strlen(a) + strlen(b) <= 1;
	return !strcmp(a + 1, b + 1) || !strcmp(a + 1, b) || !strcmp(a, b + 1) ||
	       (a[0] == b[1] && a[1] == b[0] && !strcmp(a + 2, b + 2));
}

static bool is_listed(const char *name, const char *list)
{
	char word[NAME_SIZE + 2];

	snprintf(word, sizeof(word), " %s ", name);
	return list && strstr(list, word);
}

const struct board *meant_board(const char *word)
{
	static const char * const endings[] = { ".dtbo", ".dts", "_overlay" };
	char name[NAME_SIZE];

	fold(word, strlen(word), name);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		if (strstr(name, endings[i]))
			*strstr(name, endings[i]) = '\0';

	for (int i = 0; i < BOARDS; i++)
		if (overlay_board(boards[i].name) &&
		    (is_slip_of(name, boards[i].name) || is_listed(name, board_synonyms[i])))
			return &boards[i];
	return overlay_board(word);
}

int meant_parameter(const char *setting)
{
	char name[NAME_SIZE];
	const char *last = fold(setting, strcspn(setting, "=:"), name);

	if (parameter_find(name) >= 0)
		return parameter_find(name);
	if (starts_with(name, "pin_") || starts_with(name, "display_"))
		last = strchr(name, '_') + 1;

	for (int id = 0; id < PARAMETERS; id++) {
		const char *known = parameters[id].name;

		if ((id == PARAM_ADDR && is_slip_of(name, "address")) ||
		    is_listed(name, parameter_synonyms[id]) ||
		    is_listed(last, parameter_synonyms[id]))
			return id;
		/* The names of pins, and no_rw and no_bl, are but a letter from each other */
		if (parameters[id].kind != KIND_PIN && !starts_with(known, "no_") &&
		    strlen(known) >= SHORTEST_SLIP && is_slip_of(name, known))
			return id;
	}
	return -1;
}

/* i2cdetect prints an address without its 0x, and datasheets add the bit for reading to it */
static int meant_address(const struct board *board, const char *value)
{
	char *end;
	long hex = strtol(value, &end, 16);

	if (*end || hex < 0 || hex > UINT8_MAX || board_can_be_at(board, atoi(value)))
		return UNSET;
	if (hex > parameters[PARAM_ADDR].max)
		hex /= 2;
	return board_can_be_at(board, hex) ? hex : UNSET;
}

char *meant_settings(const struct board *board, const char *setting, char meant[SETTING_SIZE])
{
	const char *rest = setting + strcspn(setting, "=:"), *value = rest + !!*rest;
	int id = meant_parameter(setting), used = 0;
	unsigned int cols, rows;
	char lower[NAME_SIZE];

	if (id < 0) {
		snprintf(meant, SETTING_SIZE, "%s", setting);
		return meant;
	}

	fold(value, strlen(value), lower);
	if ((id == PARAM_WIDTH || id == PARAM_HEIGHT) && *lower != '0' &&
	    sscanf(lower, "%2ux%2u%n", &cols, &rows, &used) == 2 && !lower[used]) {
		snprintf(meant, SETTING_SIZE, "%s=%u,%s=%u", parameters[PARAM_WIDTH].name,
			 cols > rows ? cols : rows, parameters[PARAM_HEIGHT].name,
			 cols > rows ? rows : cols);
		return meant;
	}

	if (id == PARAM_ADDR && meant_address(board, lower) != UNSET)
		FORMAT(lower, "%#x", meant_address(board, lower));
	if (parameters[id].kind != KIND_PATH)
		value = lower;
	if (board->wiring == WIRING_GPIO && parameters[id].kind == KIND_PIN &&
	    (starts_with(value, "gpio") || starts_with(value, "bcm")))
		value += strspn(value, "gpiobcm");
	snprintf(meant, SETTING_SIZE, "%s%s%s", parameters[id].name, *rest ? "=" : "", value);
	return meant;
}
