// SPDX-License-Identifier: GPL-2.0
/* A Raspberry Pi's config.txt, read as its firmware reads it */
#define _GNU_SOURCE
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards/parse.h"
#include "system/config_txt.h"
#include "system/files.h"

#define MAX_DEPTH	4
#define SPACE		" \t\r"

/**
 * struct reading - what goes on from one file into the next
 * @config: the result
 * @as_meant: and not as the firmware reads it
 * @end: where the next line is linked in
 * @count: of the lines so far
 * @overlay: the last dtoverlay= that the firmware may have obeyed
 * @skipped: the last one in this section, if the firmware skips the section
 * @files: the ones that are open, the outermost first
 * @locked: for each of those, as in struct config_line
 */
struct reading {
	struct config_txt *config;
	bool as_meant;
	struct config_line **end;
	unsigned int count;
	const struct config_line *overlay, *skipped;
	const char *files[MAX_DEPTH];
	bool locked[MAX_DEPTH];
};

const char *config_txt_folder(void)
{
	if (file_exists("/boot/firmware/config.txt"))
		return "/boot/firmware";
	/* Other makers' boot loaders have an unrelated file of this name */
	if (file_exists("/boot/config.txt") && file_mentions("Raspberry Pi", DEVICE_TREE "/model"))
		return "/boot";
	return NULL;
}

static const char *firmware_folder(void)
{
	return config_txt_folder() ?: "/boot/firmware";
}

const char *config_txt_path(void)
{
	static char path[32];

	return FORMAT(path, "%s/config.txt", firmware_folder());
}

char *config_plain(char *text)
{
	char *to = text;

	for (const char *from = trim(text); *from && *from != '#'; from++)
		if (!strchr(" \"'", *from))
			*to++ = *from;
	*to = '\0';
	return text;
}

/* @room is how much of @text is read */
static void classify(struct reading *r, struct config_line *line, const char *text, size_t room)
{
	const struct config_line **overlay =
		line->filter.applies == APPLIES_NO ? &r->skipped : &r->overlay;
	size_t name = strcspn(text, "=") + 1;

	line->cut = strlen(line->text) > room;
	if (name <= room && (starts_with(text, "dtoverlay=") ||
			     starts_with(text, "device_tree_overlay=")))
		line->kind = LINE_OVERLAY;
	if (name <= room && (starts_with(text, "dtparam=") ||
			     starts_with(text, "device_tree_param=")))
		line->kind = LINE_PARAM;

	if (line->kind != LINE_OTHER)
		FORMAT(line->value, "%.*s", (int)(room - name), text + name);
	if (line->kind == LINE_OVERLAY)
		*overlay = line;
	line->overlay = *overlay;
}

static void read_config(struct reading *r, const char *path, int depth);

static void read_line(struct reading *r, char *raw, unsigned int number, int depth)
{
	size_t mark = number == 1 && starts_with(raw, BYTE_ORDER_MARK) ?
		      strlen(BYTE_ORDER_MARK) : 0;
	size_t indent = mark + strspn(raw + mark, SPACE);
	char *text = raw + indent;
	struct config_line *line;

	for (size_t len = strlen(text); len && strchr(SPACE CTRL_Z, text[len - 1]); len--)
		text[len - 1] = '\0';
	if (!*text || *text == '#')
		return;
	if (*text == '[') {
		filter_add(&r->config->filter, text);
		r->skipped = NULL;
		return;
	}

	line = allocate(1, sizeof(*line));
	line->path = new_string("%s", r->files[depth]);
	line->index = r->count++;
	line->number = number;
	line->text = new_string("%s", text);
	line->marked = mark;
	line->locked = r->locked[depth];
	line->filter = r->config->filter;
	if (r->as_meant)
		classify(r, line, config_plain(text), sizeof(line->value) - 1);
	else
		classify(r, line, mark ? raw : text,
			 indent < CONFIG_LINE_LIMIT ? CONFIG_LINE_LIMIT - indent : 0);
	*r->end = line;
	r->end = &line->next;

	if (starts_with(line->text, "include ") && line->filter.applies != APPLIES_NO) {
		const char *name = line->text + strlen("include ");
		char *path = new_string("%s/%s", firmware_folder(), name + strspn(name, " /"));

		read_config(r, path, depth + 1);
		free(path);
	}
}

static void read_config(struct reading *r, const char *path, int depth)
{
	unsigned int lines_before = r->count;
	char *text, *rest, *raw;
	int error;

	for (int outer = 0; outer < depth; outer++)
		if (depth == MAX_DEPTH || !strcmp(path, r->files[outer]))
			return;
	r->files[depth] = path;
	r->locked[depth] = false;

	text = read_document(path, &error);
	if (error && error != ENOENT)
		r->config->error = error;
	rest = text;
	for (unsigned int number = 1; (raw = strsep(&rest, "\n")); number++) {
		/* Further down, such words are about some program's own lines */
		if (r->count == lines_before)
			r->locked[depth] |= strcasestr(raw, "do not edit") ||
					    strcasestr(raw, "do not modify");
		read_line(r, raw, number, depth);
	}
	free(text);
}

static const char *last_value(const struct config_txt *config, const char *key, const char *value)
{
	for (const struct config_line *line = config->lines; line; line = line->next)
		if (line->filter.applies != APPLIES_NO && starts_with(line->text, key))
			value = line->text + strlen(key);
	return value;
}

static void read_all(struct config_txt *config, const char *path, bool as_meant)
{
	struct reading r = { .config = config, .as_meant = as_meant, .end = &config->lines };
	const char *folder = firmware_folder(), *os, *overlays;

	*config = (struct config_txt){};
	snprintf(config->path, sizeof(config->path), "%s", path);
	read_config(&r, path, 0);
	config->locked = r.locked[0];

	/* A system has overlays of its own only if a README is among them */
	os = last_value(config, "os_prefix=", "");
	overlays = last_value(config, "overlay_prefix=", "overlays/");
	if (*overlays == '/' || !file_exists("%s/%s%sREADME", folder, os, overlays))
		os = "";
	snprintf(config->overlays, sizeof(config->overlays), "%s/%s%s", folder,
		 os + (*os == '/'), overlays + (*overlays == '/'));
}

void config_txt_read_file(struct config_txt *config, const char *path)
{
	read_all(config, path, false);
}

void config_txt_read_as_meant(struct config_txt *config, const char *path)
{
	read_all(config, path, true);
}

void config_txt_read(struct config_txt *config)
{
	*config = (struct config_txt){};
	if (config_txt_folder())
		read_all(config, config_txt_path(), false);
}

void config_txt_free(struct config_txt *config)
{
	while (config->lines) {
		struct config_line *line = config->lines;

		config->lines = line->next;
		free(line->path);
		free(line->text);
		free(line);
	}
}

const struct board *overlay_board(const char *name)
{
	const struct board *board = board_find(name);

	if (!strcmp(name, "hd44780-lcd"))
		return &boards[BOARD_GPIO];
	if (!strcmp(name, "hd44780-i2c-lcd"))
		return &boards[BOARD_PCF8574];
	return board && board->wiring != WIRING_NONE ? board : NULL;
}

bool config_continues(const struct config_line *line, const struct config_line *overlay)
{
	char settings[sizeof(line->value)], *rest = COPY(settings, line->value), *setting;

	if (line->kind != LINE_PARAM || line->overlay != overlay)
		return false;
	while ((setting = strsep(&rest, ",")))
		if (parameter_find(strsep(&setting, "=")) >= 0)
			return true;
	return false;
}

bool config_display(const struct config_line *line, struct description *display)
{
	char settings[sizeof(line->value)], *rest = COPY(settings, line->value);
	const struct board *board = overlay_board(strsep(&rest, ",:"));

	if (line->kind != LINE_OVERLAY || !board)
		return false;

	*display = description_of(board);
	for (const struct config_line *next = line; next; next = next->next) {
		if (config_continues(next, line))
			rest = COPY(settings, next->value);
		while (rest)
			description_set(display, strsep(&rest, ","), NULL);
	}
	return true;
}
