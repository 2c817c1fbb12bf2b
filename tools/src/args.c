// SPDX-License-Identifier: GPL-2.0
/* The command line. Not getopt(), which would take "-5" and "--:--" for options. */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "args.h"
#include "util.h"

#define DIGITS	"0123456789"
/* Other programs pad their numbers, and end their lines */
#define BLANKS	" \t\r\n"

static const struct {
	const char *name;
	char letter;
	bool has_value;
} options[OPTIONS] = {
	[OPT_DEVICE]	= { "--device", 'd', true },
	[OPT_HELP]	= { "--help", 'h', false },
	[OPT_VERSION]	= { "--version", 'V', false },
	[OPT_ALIGN]	= { "--align", 'a', true },
	[OPT_BUS]	= { "--bus", 0, true },
	[OPT_CHIP]	= { "--chip", 0, true },
	[OPT_COL]	= { "--col", 'c', true },
	[OPT_COLOR]	= { "--color", 0, true },
	[OPT_COUNT]	= { "--count", 'n', true },
	[OPT_CUT]	= { "--cut", 0, false },
	[OPT_DECIMAL]	= { "--decimal", 0, false },
	[OPT_FILE]	= { "--file", 'f', true },
	[OPT_FOLLOW]	= { "--follow", 0, false },
	[OPT_FOR]	= { "--for", 0, true },
	[OPT_HEIGHT]	= { "--height", 0, true },
	[OPT_HEX]	= { "--hex", 0, false },
	[OPT_JSON]	= { "--json", 0, false },
	[OPT_PAGES]	= { "--pages", 0, true },
	[OPT_REST]	= { "--rest", 0, true },
	[OPT_ROW]	= { "--row", 'r', true },
	[OPT_SAVE]	= { "--save", 0, false },
	[OPT_SCROLL]	= { "--scroll", 0, false },
	[OPT_SPEED]	= { "--speed", 's', true },
	[OPT_WIDTH]	= { "--width", 'w', true },
};

const char *option_name(enum option option)
{
	return options[option].name;
}

static bool looks_like_option(const char *arg)
{
	return arg[0] == '-' && isalpha((unsigned char)arg[arg[1] == '-' ? 2 : 1]);
}

/* Sets @value to what is attached, as in -r2 and --row=2, or to NULL */
static enum option find_option(const char *arg, const char **value)
{
	size_t len = strcspn(arg, "=");

	for (int i = 0; i < OPTIONS; i++) {
		if (arg[1] == options[i].letter && (options[i].has_value || !arg[2])) {
			*value = arg[2] ? arg + 2 : NULL;
			return i;
		}
		if (len == strlen(options[i].name) && !strncmp(arg, options[i].name, len)) {
			*value = arg[len] ? arg + len + 1 : NULL;
			return i;
		}
	}
	fail_usage("unknown option '%s' (if it is text, put -- before it)", arg);
}

void args_parse(struct args *args, int argc, char **argv)
{
	bool only_words = false;

	*args = (struct args){ .word = argv + 1 };
	for (int i = 1; i < argc; i++) {
		enum option option;
		const char *value;

		if (!only_words && !strcmp(argv[i], "--")) {
			only_words = true;
			continue;
		}
		if (only_words || !looks_like_option(argv[i])) {
			args->word[args->words++] = argv[i];
			continue;
		}

		option = find_option(argv[i], &value);
		if (!options[option].has_value) {
			if (value)
				fail_usage("%s takes no value", option_name(option));
			value = "";
		} else if (!value) {
			if (++i == argc)
				fail_usage("%s needs a value", option_name(option));
			value = argv[i];
		}
		args->option[option] = value;
	}
}

static const char *skip_blanks(const char *at)
{
	return at + strspn(at, BLANKS);
}

int parse_number(const char *what, const char *value, int min, int max)
{
	const char *digits = skip_blanks(value);
	size_t len = strspn(digits, DIGITS);
	long number;

	errno = 0;
	number = strtol(digits, NULL, 10);
	if (!len || *skip_blanks(digits + len) || errno || number < min || number > max)
		fail_usage("%s must be a whole number from %d to %d, not '%s'",
			   what, min, max, value);
	return number;
}

/* Digits, with a decimal point or comma, and then perhaps the character @unit */
static bool read_decimal(const char *value, char unit, double *number)
{
	const char *at = skip_blanks(value);
	size_t digits = 0;
	double scale = 1;

	for (*number = 0; isdigit((unsigned char)*at); at++, digits++)
		*number = *number * 10 + (*at - '0');
	if (*at == '.' || *at == ',')
		for (at++; isdigit((unsigned char)*at); at++, digits++, scale *= 10)
			*number = *number * 10 + (*at - '0');
	*number /= scale;

	at = skip_blanks(at);
	return digits && !*skip_blanks(at + (*at == unit));
}

bool read_percent(const char *value, double *percent)
{
	return read_decimal(value, '%', percent) && *percent <= 100;
}

double parse_percent(const char *what, const char *value)
{
	double percent;

	if (!read_percent(value, &percent))
		fail_usage("%s must be a percentage from 0 to 100, such as 42 or 42.5, not '%s'",
			   what, value);
	return percent;
}

int parse_choice(const char *what, const char *value, const char *choices)
{
	const char *choice = choices;

	for (int i = 0; *choice; i++) {
		size_t len = strcspn(choice, "|");

		if (len == strlen(value) && !strncasecmp(choice, value, len))
			return i;
		choice += len + (choice[len] == '|');
	}
	fail_usage("%s must be %s, not '%s'", what, choices, value);
}

int option_number(const struct args *args, enum option option, int max, int absent)
{
	if (!args->option[option])
		return absent;
	return parse_number(option_name(option), args->option[option], 1, max);
}

uint32_t option_milliseconds(const struct args *args, enum option option, int max)
{
	const char *value = args->option[option];
	double seconds;

	if (!value)
		return 0;
	if (!read_decimal(value, 's', &seconds) || !(seconds <= max))
		fail_usage("%s must be seconds from 0 to %d, such as 30 or 2.5, not '%s'",
			   option_name(option), max, value);
	return (uint32_t)(seconds * 1000 + 0.5) ?: 1;
}

const char *device_path(const char *name)
{
	static char path[32];
	const char *number;

	if (!name)
		return "/dev/lcd0";
	number = name + (strncmp(name, "lcd", 3) ? 0 : 3);
	if (!*name || number[strspn(number, DIGITS)] || !access(name, F_OK))
		return name;
	snprintf(path, sizeof(path), "/dev/lcd%.20s", number);
	return path;
}
