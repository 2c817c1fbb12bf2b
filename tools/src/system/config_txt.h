/* SPDX-License-Identifier: GPL-2.0 */
/* A Raspberry Pi's config.txt, read as its firmware reads it. Nothing here prints. */
#ifndef LCDCTL_CONFIG_TXT_H
#define LCDCTL_CONFIG_TXT_H

#include <stddef.h>

#include "boards/description.h"
#include "system/filter.h"

/* Debian's raspi-firmware writes config.txt anew at each kernel update, and ends it with this */
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"

enum line_kind { LINE_OTHER, LINE_OVERLAY, LINE_PARAM };

/**
 * struct config_line - a line that is not blank, a comment or a filter
 * @next: in the firmware's order, so an included file's lines follow the include
 * @index: its place in that order
 * @path: of its file
 * @number: in that file, from 1
 * @text: all of it, without the space around it
 * @marked: a byte-order mark stands before @text, so the firmware may not know the line
 * @locked: the heading of its file says not to edit that
 * @cut: the firmware does not read to its end
 * @kind: whether it is a dtoverlay= or a dtparam=
 * @value: for those two, what the firmware reads after the =
 * @overlay: the dtoverlay= line that is in force here, which may be this one, or NULL
 * @filter: the section that it is in
 */
struct config_line {
	struct config_line *next;
	unsigned int index;
	char *path;
	unsigned int number;
	char *text;
	bool marked, locked, cut;
	enum line_kind kind;
	char value[LINE_SIZE];
	const struct config_line *overlay;
	struct filter filter;
};

/**
 * struct config_txt - a file and those that it includes
 * @path: of the file, or "" if there is none, as on other boards
 * @error: the errno if it or an included one cannot be read, EILSEQ if it is no plain text, or 0
 * @locked: its heading says not to edit it, as where an update replaces it
 * @overlays: the folder that overlays are loaded from, with its last slash
 * @lines: the first line, or NULL
 * @filter: the section that a line added at the end would be in
 */
struct config_txt {
	char path[64];
	int error;
	bool locked;
	char overlays[256];
	struct config_line *lines;
	struct filter filter;
};

/* "/boot/firmware" or "/boot", or NULL if neither has a Raspberry Pi's config.txt */
const char *config_txt_folder(void);
const char *config_txt_path(void);
void config_txt_read(struct config_txt *config);
/* Reads another file of that form, such as DEBIAN_CUSTOM */
void config_txt_read_file(struct config_txt *config, const char *path);
/* Reads @path as if its lines had no comments, blanks or quotes, and the firmware no limit */
void config_txt_read_as_meant(struct config_txt *config, const char *path);
void config_txt_free(struct config_txt *config);

/* Takes the comment, blanks and quotes out of @text, and returns it */
char *config_plain(char *text);

/* The board that an overlay is for, or NULL. The stock hd44780 overlays count as ours do. */
const struct board *overlay_board(const char *name);

/*
 * The display that @line and its dtparam= lines ask for, whatever their filter. As in the firmware,
 * a wrong setting is skipped. False unless @line is a dtoverlay= with the name of a display.
 */
bool config_display(const struct config_line *line, struct description *display);
/* Is @line a dtparam= that goes on from @overlay with a display's parameter, as audio=on is not? */
bool config_continues(const struct config_line *line, const struct config_line *overlay);

#endif
