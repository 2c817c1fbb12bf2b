/* SPDX-License-Identifier: GPL-2.0 */
/* The command line */
#ifndef LCDCTL_ARGS_H
#define LCDCTL_ARGS_H

#include <stdbool.h>
#include <stdint.h>

#define SECONDS_A_DAY	86400

enum option {
	OPT_DEVICE,
	OPT_HELP,
	OPT_VERSION,
	OPT_ALIGN,
	OPT_BUS,
	OPT_CHIP,
	OPT_COL,
	OPT_COLOR,
	OPT_COUNT,
	OPT_CUT,
	OPT_DECIMAL,
	OPT_FILE,
	OPT_FOLLOW,
	OPT_FOR,
	OPT_HEIGHT,
	OPT_HEX,
	OPT_JSON,
	OPT_PAGES,
	OPT_REST,
	OPT_ROW,
	OPT_SAVE,
	OPT_SCROLL,
	OPT_SPEED,
	OPT_WIDTH,
	OPTIONS
};

/**
 * struct args - a command line, taken apart
 * @option: each option's value; "" for a flag that was given, NULL if absent
 * @word: the other arguments
 * @words: how many of them there are
 */
struct args {
	const char *option[OPTIONS];
	char **word;
	int words;
};

void args_parse(struct args *args, int argc, char **argv);
const char *option_name(enum option option);

/* The node that @name means: "lcd1" and "1" are short for /dev/lcd1, and NULL is /dev/lcd0 */
const char *device_path(const char *name);

/* 42, 42.5 or 42,5, perhaps with a % sign and blanks. False if it is none from 0 to 100. */
bool read_percent(const char *value, double *percent);

/* These exit with a usage error, which calls the value @what, if it is bad. */
int parse_number(const char *what, const char *value, int min, int max);
double parse_percent(const char *what, const char *value);
/* The position of @value among @choices, which are written "off|on" */
int parse_choice(const char *what, const char *value, const char *choices);
/* A number from 1 to @max, or @absent if the option was not given */
int option_number(const struct args *args, enum option option, int max, int absent);
/* From seconds up to @max. At least 1, or 0 if the option was not given. */
uint32_t option_milliseconds(const struct args *args, enum option option, int max);

#endif
