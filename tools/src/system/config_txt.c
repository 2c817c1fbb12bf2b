// SPDX-License-Identifier: GPL-2.0
/* A Raspberry Pi's config.txt, read as its firmware reads it */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards/parse.h"
#include "system/config_txt.h"
#include "system/files.h"

#define MAX_DEPTH	4
#define SPACE		" \t\r\n"

/**
 * struct reading - what goes on from one file into the next
 * @config: the result
 * @end: where the next line is linked in
 * @count: of the lines so far
 * @overlay: the last dtoverlay= that the firmware may have obeyed
 * @skipped: the last one in this section, if the firmware skips the section
 * @files: the ones that are open, the outermost first
 */
struct reading {
	struct config_txt *config;
	struct config_line **end;
	unsigned int count;
	const struct config_line *overlay, *skipped;
	const char *files[MAX_DEPTH];
};

const char *config_txt_folder(void)
{
	/* Where both exist, the second only says that the file has moved */
	return file_exists("/boot/firmware/config.txt") ? "/boot/firmware" :
	       file_exists("/boot/config.txt") ? "/boot" : NULL;
}

static const char *firmware_folder(void)
{
	return config_txt_folder() ?: "/boot/firmware";
}

/* @room is how much of the line's text the firmware reads */
static void classify(struct reading *r, struct config_line *line, size_t room)
{
	const struct config_line **overlay =
		line->filter.applies == APPLIES_NO ? &r->skipped : &r->overlay;
	size_t name = strcspn(line->text, "=") + 1;

	line->cut = strlen(line->text) > room;
	if (name <= room && (starts_with(line->text, "dtoverlay=") ||
			     starts_with(line->text, "device_tree_overlay=")))
		line->kind = LINE_OVERLAY;
	if (name <= room && (starts_with(line->text, "dtparam=") ||
			     starts_with(line->text, "device_tree_param=")))
		line->kind = LINE_PARAM;

	if (line->kind != LINE_OTHER)
		snprintf(line->value, room - name + 1, "%s", line->text + name);
	if (line->kind == LINE_OVERLAY)
		*overlay = line;
	line->overlay = *overlay;
}

static void read_config(struct reading *r, const char *path, int depth);

static void read_line(struct reading *r, const char *raw, unsigned int number, int depth)
{
	size_t indent = strspn(raw, SPACE);
	const char *text = raw + indent;
	struct config_line *line;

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
	line->filter = r->config->filter;
	classify(r, line, indent < CONFIG_LINE_LIMIT ? CONFIG_LINE_LIMIT - indent : 0);
	*r->end = line;
	r->end = &line->next;

	if (starts_with(text, "include ") && line->filter.applies != APPLIES_NO) {
		const char *name = text + strlen("include ");
		char *path = new_string("%s/%s", firmware_folder(), name + strspn(name, " /"));

		read_config(r, path, depth + 1);
		free(path);
	}
}

static void read_config(struct reading *r, const char *path, int depth)
{
	char *raw = NULL;
	size_t size = 0;
	ssize_t length;
	FILE *file;

	for (int outer = 0; outer < depth; outer++)
		if (depth == MAX_DEPTH || !strcmp(path, r->files[outer]))
			return;
	r->files[depth] = path;

	file = fopen(path, "r");
	if (!file) {
		if (errno == EACCES || errno == EIO)
			r->config->error = errno;
		return;
	}
	for (unsigned int number = 1; (length = getline(&raw, &size, file)) > 0; number++) {
		while (length && strchr(SPACE, raw[length - 1]))
			raw[--length] = '\0';
		/* UTF-16 has NULs, and lines that end in a lone CR come as one */
		if (number == 1 && strcspn(raw, "\r") != (size_t)length)
			r->config->error = EILSEQ;
		read_line(r, raw, number, depth);
	}
	if (ferror(file))
		r->config->error = errno;
	free(raw);
	fclose(file);
}

static const char *last_value(const struct config_txt *config, const char *key, const char *value)
{
	for (const struct config_line *line = config->lines; line; line = line->next)
		if (line->filter.applies != APPLIES_NO && starts_with(line->text, key))
			value = line->text + strlen(key);
	return value;
}

void config_txt_read_file(struct config_txt *config, const char *path)
{
	const char *folder = firmware_folder(), *os, *overlays;

	*config = (struct config_txt){};
	snprintf(config->path, sizeof(config->path), "%s", path);
	read_config(&(struct reading){ .config = config, .end = &config->lines }, path, 0);

	/* A system has overlays of its own only if a README is among them */
	os = last_value(config, "os_prefix=", "");
	overlays = last_value(config, "overlay_prefix=", "overlays/");
	if (*overlays == '/' || !file_exists("%s/%s%sREADME", folder, os, overlays))
		os = "";
	snprintf(config->overlays, sizeof(config->overlays), "%s/%s%s", folder,
		 os + (*os == '/'), overlays + (*overlays == '/'));
}

void config_txt_read(struct config_txt *config)
{
	char path[sizeof(config->path)];

	*config = (struct config_txt){};
	if (!config_txt_folder())
		return;
	snprintf(path, sizeof(path), "%s/config.txt", config_txt_folder());
	config_txt_read_file(config, path);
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
