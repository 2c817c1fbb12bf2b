// SPDX-License-Identifier: GPL-2.0
/* Other ways to write the same word. Nothing here guesses at one that is merely similar. */
#include <ctype.h>
#include <string.h>

#include "doctor/spelling.h"
#include "system/config_txt.h"

/* What word processors, web pages and input methods put in a line */
static const struct {
	const char *text;
	char plain;
} lookalikes[] = {
	{ "\t", ' ' }, { "\u00a0", ' ' }, { "\u202f", ' ' }, { "\u3000", ' ' }, { ";", ',' },
	{ "\uff0c", ',' }, { "\uff1d", '=' }, { "\u2010", '-' }, { "\u2011", '-' },
	{ "\u2013", '-' }, { "\u2014", '-' }, { "\u2212", '-' }, { "\"", 0 }, { "'", 0 },
	{ "`", 0 }, { "\u2018", 0 }, { "\u2019", 0 }, { "\u201c", 0 }, { "\u201d", 0 },
	{ "\u200b", 0 }, { "\ufeff", 0 },
};

/* As other libraries have them */
static const char * const parameter_synonyms[PARAMETERS] = {
	[PARAM_ADDR] = "address i2c_addr i2c_address",
	[PARAM_WIDTH] = "width cols columns",
	[PARAM_HEIGHT] = "height rows lines",
	[PARAM_PIN_EN] = "pin_e pin_enable",
	[PARAM_PIN_BL] = "pin_led pin_backlight",
	[PARAM_ROM] = "charmap",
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

static int fold(char c)
{
	return c == '-' ? '_' : tolower((unsigned char)c);
}

/* Is @word one of @names, which may be NULL, but for case and for - or _? */
static bool is_among(const char *word, const char *names)
{
	for (; names && *names; names += strspn(names, " ")) {
		size_t length = strcspn(names, " "), same = 0;

		while (same < length && fold(word[same]) == fold(names[same]))
			same++;
		if (same == length && !word[same])
			return true;
		names += length;
	}
	return false;
}

const char *overlay_spelling(const char *word)
{
	for (int i = 0; i < BOARDS; i++)
		if (overlay_board(boards[i].name) && is_among(word, boards[i].name))
			return boards[i].name;
	return overlay_board(word) ? word : NULL;
}

const char *parameter_spelling(const char *word)
{
	for (int id = 0; id < PARAMETERS; id++)
		if (is_among(word, parameters[id].name) || is_among(word, parameter_synonyms[id]))
			return parameters[id].name;
	return NULL;
}
