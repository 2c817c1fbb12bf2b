/* SPDX-License-Identifier: GPL-2.0 */
/* A display, as a board and the values of its parameters. Nothing here prints or exits. */
#ifndef LCDCTL_DESCRIPTION_H
#define LCDCTL_DESCRIPTION_H

#include "boards/boards.h"

#define UNSET			(-1)
/* Room for the longest line that description_line() or description_config() can give */
#define LINE_SIZE		768
#define SETTING_SIZE		112
/* The firmware ignores the rest of a longer line */
#define CONFIG_LINE_LIMIT	98

/**
 * struct description - a display; it may be copied
 * @board: its overlay
 * @value: of each parameter, defaults included. A flag is 0 or 1; any other may be UNSET.
 * @i2c_path: the value of i2c-path, or ""
 */
struct description {
	const struct board *board;
	int value[PARAMETERS];
	char i2c_path[80];
};

/**
 * struct place - what a line does not say, and attach has to know
 * @bus: the number of its I2C bus, or UNSET
 * @chip: the label of its GPIO chip, or ""
 */
struct place {
	int bus;
	char chip[64];
};

/* With the board's defaults */
struct description description_of(const struct board *board);

/* The value that takes effect: a pin that no_bl frees is UNSET, and no_bl itself is then 1 */
int description_get(const struct description *display, enum parameter_id id);
/* The N of lcdN, or UNSET */
int description_number(const struct description *display);
void description_copy_number(struct description *to, const struct description *from);

/* The parameters that differ in effect, as a mask of 1ULL << id. All, if the boards differ. */
uint64_t description_differences(const struct description *a, const struct description *b);
/* Given one bus or chip, do they claim one address or one pin? Then only one can work. */
bool description_collides(const struct description *a, const struct description *b);

/* These return their last argument. */

/* "addr=0x3f", "oled", "oled=off", or "no pin_bl" for one that is UNSET */
char *description_setting(const struct description *display, enum parameter_id id,
			  char text[SETTING_SIZE]);
/* The shortest line that means it, without dtoverlay= */
char *description_line(const struct description *display, char line[LINE_SIZE]);
/* For config.txt: a dtoverlay= line and any dtparam= lines that it needs, each with its newline */
char *description_config(const struct description *display, char lines[LINE_SIZE]);

#endif
