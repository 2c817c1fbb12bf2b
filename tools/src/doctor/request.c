// SPDX-License-Identifier: GPL-2.0
/* The displays that config.txt asks for, as they were meant */
#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards/parse.h"
#include "doctor/request.h"
#include "doctor/spelling.h"
#include "system/files.h"
#include "system/machine.h"
#include "system/search.h"

/* Keeps the first, but one that cannot be mended comes before any that can */
static __printf(4, 5) void flaw(struct request *request, const struct config_line *line,
				bool mendable, const char *format, ...)
{
	va_list args;
	int used;

	if (request->beyond_mending || (*request->flaw && mendable))
		return;
	request->beyond_mending = !mendable;
	used = strlen(FORMAT(request->flaw, "line %u of %.200s ", line->number, line->path));
	va_start(args, format);
	vsnprintf(request->flaw + used, sizeof(request->flaw) - used, format, args);
	va_end(args);
}

/* What follows @keyword, or a slip of it, at the start of @words. NULL if it is not there. */
static char *after(const char *keyword, char *words)
{
	char *first = strndupa(words, strnlen(words, SETTING_SIZE));

	first[strcspn(first, "=:,")] = '\0';
	if (!is_slip_of(first, keyword))
		return NULL;
	return words + strlen(first) + !!words[strlen(first)];
}

static char *after_keyword(const struct config_line *line, enum line_kind kind, char *words)
{
	if (line->kind == kind)
		return strchr(words, '=') + 1;
	return after(kind == LINE_OVERLAY ? "dtoverlay" : "dtparam", words);
}

static struct part *add_part(struct request *request, const struct config_line *line,
			     enum line_kind kind, const char *words)
{
	struct part *part = allocate(1, sizeof(*part)), **at = &request->parts;

	while (*at && (*at)->line->index > line->index)
		at = &(*at)->next;
	*part = (struct part){ .next = *at, .line = line };
	*at = part;

	if (line->kind != kind)
		flaw(request, line, true, "does not start with %s, so the firmware ignores it",
		     kind == LINE_OVERLAY ? "dtoverlay=" : "dtparam=");
	if (strchr(line->text, '#'))
		flaw(request, line, true, "has a comment, which must be on a line of its own");
	if (strcmp(line->text, words))
		flaw(request, line, true, "has spaces, quotes or marks that the firmware misreads");
	if (line->cut)
		flaw(request, line, true, "is longer than the %d characters that are read",
		     CONFIG_LINE_LIMIT);
	if (kind == LINE_PARAM && line->overlay != request->line)
		flaw(request, line, true, "does not follow the display's dtoverlay= line");
	return part;
}

/* The address of a backpack, on the overlay for GPIO pins */
static void move_to_i2c(struct request *request, const struct config_line *line,
			const char *address)
{
	struct description plain = description_of(request->display.board);
	struct description i2c = description_of(&boards[BOARD_PCF8574]), there = i2c;
	uint64_t given = description_differences(&request->display, &plain);
	char meant[SETTING_SIZE];

	description_set(&there, meant_settings(i2c.board, address, meant), NULL);
	for (int id = 0; id < PARAMETERS; id++) {
		if (!(given >> id & 1))
			continue;
		if (parameters[id].kind == KIND_PIN)
			return;
		i2c.value[id] = request->display.value[id];
	}
	/* Where a controller may be, there is no telling which board was meant */
	flaw(request, line, bus_may_read(there.value[PARAM_ADDR]),
	     "gives an address to %s, which is %s", plain.board->name, plain.board->title);
	request->display = i2c;
	*request->stock = '\0';
}

static void apply(struct request *request, const struct config_line *line, const char *setting)
{
	struct description *display = &request->display, as_read;
	char meant[SETTING_SIZE];
	struct problem problem;

	if (display->board->wiring == WIRING_GPIO && meant_parameter(setting) == PARAM_ADDR)
		move_to_i2c(request, line, setting);
	as_read = *display;

	if (!description_set_all(display, meant_settings(display->board, setting, meant), &problem))
		flaw(request, line,
		     problem.parameter < 0 || !board_takes(display->board, problem.parameter),
		     "is wrong: %s", problem.text);
	else if (!description_set(&as_read, setting, NULL) ||
		 description_differences(display, &as_read))
		flaw(request, line, true, "has '%.100s', where %s is meant", setting, meant);
}

/* NULL unless @line is, or was meant as, the dtoverlay= line of a display */
static struct request *begin(const struct config_txt *config, const struct config_line *line)
{
	char *words = plain_words(line->text), *copy = plain_words(line->text), *setting;
	char *rest = after_keyword(line, LINE_OVERLAY, copy) ?: copy, *name = strsep(&rest, ",:");
	const struct board *board = meant_board(name);
	struct request *request = NULL;

	/* An overlay that exists is what it is, whatever its name is like */
	if (!overlay_board(name) && (file_exists("%s%s.dtbo", config->overlays, name) ||
				     (!board && (name == copy || !strcasestr(name, "lcdterm")))))
		goto out;

	request = allocate(1, sizeof(*request));
	*request = (struct request){ .line = line, .place.bus = UNSET };
	FORMAT(request->where, "line %u of %.200s", line->number, line->path);
	add_part(request, line, LINE_OVERLAY, words);
	if (!overlay_board(name))
		flaw(request, line, board, "names '%.100s', which is no overlay", name);
	else if (!board_find(name))
		COPY(request->stock, name);
	if (!board)
		goto out;

	request->display = description_of(board);
	while ((setting = strsep(&rest, ",")))
		if (*setting)
			apply(request, line, setting);
out:
	free(words);
	free(copy);
	return request;
}

/* Below another overlay, a setting such as addr= is that one's */
static bool is_for(const struct request *request, const struct config_line *line, bool is_param,
		   const char *setting)
{
	int id = meant_parameter(setting);

	if (id < 0)
		return false;
	return !is_param || !line->overlay || line->overlay == request->line->overlay ||
	       starts_with(setting, "display_");
}

/* Takes @line if it has a setting for the display, with or without dtparam= */
static void extend(struct request *request, const struct config_line *line)
{
	char *words = plain_words(line->text), *copy = plain_words(line->text), *setting;
	char *settings = after_keyword(line, LINE_PARAM, copy), *rest = settings ?: copy;
	char *others = allocate(strlen(words) + 2, 1);
	struct part *part = NULL;

	if (!settings && meant_parameter(rest) < 0)
		rest = NULL;
	while ((setting = strsep(&rest, ","))) {
		if (is_for(request, line, settings, setting)) {
			part = part ?: add_part(request, line, LINE_PARAM, words);
			apply(request, line, setting);
		} else if (*setting) {
			append_text(others, strlen(words) + 2, ",%s", setting);
		}
	}
	if (part)
		part->others = others;
	else
		free(others);
	free(words);
	free(copy);
}

static void finish(struct request *request)
{
	struct problem problem;

	if (!request->display.board)
		return;
	if (!description_check(&request->display, &problem))
		flaw(request, request->line, false, "is wrong: %s", problem.text);
	if (board_takes(request->display.board, PARAM_ADDR))
		request->place.bus = overlay_bus(request->display.i2c_path);
}

static bool may_apply(const struct config_line *line)
{
	return line->filter.applies != APPLIES_NO;
}

struct request *requests_in(const struct config_txt *config)
{
	struct request *first = NULL, **end = &first;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		*end = begin(config, line);
		if (*end)
			end = &(*end)->next;
	}

	/* A setting is for the display above it, or else for the first one */
	for (const struct config_line *line = config->lines; line; line = line->next) {
		struct request *owner = NULL;

		for (struct request *request = first; request; request = request->next)
			if (may_apply(line) == may_apply(request->line) &&
			    (!owner || request->line->index <= line->index))
				owner = request;
		if (owner && owner->display.board && owner->line != line)
			extend(owner, line);
	}

	for (struct request *request = first; request; request = request->next)
		finish(request);
	return first;
}
