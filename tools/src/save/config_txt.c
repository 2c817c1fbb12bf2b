// SPDX-License-Identifier: GPL-2.0
/* Saving a display as lines of a Raspberry Pi's config.txt */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards/parse.h"
#include "save/config_txt.h"
#include "save/edit.h"
#include "save/hardware.h"
#include "system/config_txt.h"
#include "system/files.h"
#include "system/machine.h"

#define ALL	"[all]\n"
#define I2C_ON	"dtparam=i2c_arm=on"

/* Would the overlay of @display put it at @place? */
static bool lands_at(const struct description *display, const struct place *place)
{
	struct gpio_chip chip;

	if (display->board->wiring == WIRING_GPIO)
		return gpio_chip_labelled(place->chip, &chip) && chip.header;
	return overlay_bus(display->i2c_path) == place->bus;
}

bool overlay_reaches(struct description *display, const struct place *place)
{
	char node[IDENTITY_SIZE];

	if (display->board->wiring == WIRING_NONE)
		return false;
	if (display->board->wiring == WIRING_GPIO)
		return lands_at(display, place);
	if (!tree_has_label("i2c1"))
		return false;
	if (lands_at(display, place))
		return true;

	/* An alias is shorter than a path, and the same on each model */
	snprintf(display->i2c_path, sizeof(display->i2c_path), "i2c%d", place->bus);
	if (lands_at(display, place))
		return true;
	snprintf(display->i2c_path, sizeof(display->i2c_path), "%.79s", hardware_node(place, node));
	return *node && !strchr(node, ',') && lands_at(display, place);
}

/* Buses that are off have no numbers to tell them apart */
static bool is_rival(const struct config_line *line, const struct description *display,
		     const struct place *place)
{
	struct description other;

	return line->filter.applies != APPLIES_NO && config_display(line, &other) &&
	       description_collides(display, &other) && lands_at(&other, place) &&
	       (place->bus != UNSET || !strcmp(other.i2c_path, display->i2c_path));
}

/* Debian's config.txt is a copy of DEBIAN_CUSTOM, and gets only the change that a new one has */
static bool may_edit(const struct config_line *line)
{
	return !line->locked || system_kind() == SYSTEM_PI_DEBIAN;
}

/* Says why not. Several Pis may share a card, each with its display under its own filter. */
static bool may_replace(const struct config_line *overlay)
{
	for (const struct config_line *line = overlay; line; line = line->next) {
		if (line != overlay && !config_continues(line, overlay))
			continue;
		if (line->filter.applies == APPLIES_YES && may_edit(line) && !line->cut)
			continue;
		notice("line %u of %s may be for this display too, but stays, as %s%s",
		       line->number, line->path, line->cut ? "it is too long to judge" :
		       may_edit(line) ? "it is under " : "that file says not to edit it",
		       !line->cut && may_edit(line) ? line->filter.name : "");
		return false;
	}
	return true;
}

/* Puts @lines, which may be "", in the place of @line. @comment stays, and may be NULL. */
static bool replace_line(struct save_plan *plan, const struct config_line *line,
			 const char *comment, const char *lines)
{
	struct edit *edit = edit_file(plan, line->path);

	if (!edit || !edit_drop(edit, line->number))
		return edit;
	if (comment)
		edit_add(edit, line->number, "%s%s\n", *comment == '#' ? "" : "#", comment);
	edit_add(edit, line->number, "%s", lines);
	return true;
}

/*
 * Leaves in @others a line with the board's own settings, in the user's words, or "". Returns what
 * stays as a comment: the line's own, or all of it if a word that goes was not understood.
 */
static const char *divide(const struct config_line *line, char others[LINE_SIZE])
{
	const char *start = strchr(line->text, '=') + 1, *comment = strchr(start, '#');
	char *words = new_string("%.*s", (int)strcspn(start, "#"), start), *rest = words, *word;
	struct description display;

	config_display(line->overlay, &display);
	if (line->kind == LINE_OVERLAY)
		strsep(&rest, ",:");
	*others = '\0';
	while ((word = strsep(&rest, ","))) {
		char plain[LINE_SIZE], name[LINE_SIZE];

		config_plain(COPY(plain, word));
		if (!*plain || description_set(&display, plain, NULL))
			continue;
		FORMAT(name, "%.*s", (int)strcspn(plain, "="), plain);
		if (line->kind == LINE_PARAM && parameter_find(name) < 0)
			append_text(others, LINE_SIZE, "%s%s", *others ? "," : "dtparam=", word);
		else
			comment = line->text;
	}
	free(words);
	if (*others)
		append_text(others, LINE_SIZE, "\n");
	return comment;
}

/* Without @overlay, the board's own settings below it would go to the overlay above it */
static bool shields_settings(const struct config_txt *config, const struct config_line *overlay)
{
	bool has_above = false, below = false;
	char others[LINE_SIZE];

	for (const struct config_line *line = config->lines; line; line = line->next) {
		below |= line == overlay;
		if (!below && line->kind == LINE_OVERLAY && line->filter.applies != APPLIES_NO)
			has_above = *line->value;
		if (line->kind != LINE_PARAM || line->overlay != overlay)
			continue;
		divide(line, others);
		if (*others)
			return has_above;
	}
	return false;
}

static bool replace_display(struct save_plan *plan, const struct config_txt *config,
			    const struct config_line *overlay, const char *lines)
{
	char others[LINE_SIZE];
	bool done;

	if (!*lines && shields_settings(config, overlay))
		lines = "dtoverlay=\n";
	done = replace_line(plan, overlay, divide(overlay, others), lines);
	for (const struct config_line *line = overlay; line && done; line = line->next)
		if (config_continues(line, overlay))
			done = replace_line(plan, line, divide(line, others), others);
	return done;
}

static bool append(struct save_plan *plan, const struct config_txt *config, const char *lines)
{
	struct edit *edit = edit_file(plan, config->path);

	if (!edit)
		return false;
	if (*config->filter.name && !edit_has_added(edit, ALL))
		edit_add(edit, edit_count(edit), ALL);
	edit_add(edit, edit_count(edit), "%s", lines);
	return true;
}

static bool read_aloud(struct config_txt *config, const char *path)
{
	config_txt_read_as_meant(config, path);
	if (config->error)
		notice("cannot read %s, or a file that it includes: %s", path,
		       document_error(config->error));
	return !config->error;
}

/* @lines go where the first rival was, and with none at the end */
static bool replace_rivals(struct save_plan *plan, const char *path,
			   const struct description *display, const struct place *place,
			   const char *lines)
{
	struct config_txt config;
	bool done = read_aloud(&config, path);

	if (done && *lines && !file_exists("%s%s.dtbo", config.overlays, display->board->name))
		notice("%s%s.dtbo is missing; install lcdterm before you reboot", config.overlays,
		       display->board->name);

	for (const struct config_line *line = config.lines; line && done; line = line->next) {
		const struct edit *edit;
		bool here;

		if (!is_rival(line, display, place) || !may_replace(line))
			continue;
		edit = edit_file(plan, line->path);
		here = edit && !edit_has_dropped(edit, line->number);
		done = edit && replace_display(plan, &config, line, here ? lines : "");
		if (here)
			lines = "";
	}
	done = done && (!*lines || append(plan, &config, lines));
	config_txt_free(&config);
	return done;
}

bool config_txt_replace(struct save_plan *plan, const struct description *display,
			const struct place *place, bool keep)
{
	enum system_kind kind = system_kind();
	char lines[LINE_SIZE] = "";

	if (kind == SYSTEM_OTHER)
		return true;
	if (keep)
		description_config(display, lines);
	/* Or Debian's next kernel update would bring the old lines back */
	return replace_rivals(plan, config_txt_path(), display, place, lines) &&
	       (kind != SYSTEM_PI_DEBIAN ||
		replace_rivals(plan, DEBIAN_CUSTOM, display, place, ""));
}

bool config_txt_is_locked(void)
{
	struct config_txt config;

	config_txt_read(&config);
	config_txt_free(&config);
	return config.locked;
}

/* The last line to speak of the header's I2C bus, under any of its three names */
static const struct config_line *last_word_on_i2c(const struct config_txt *config)
{
	const struct config_line *last = NULL;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		char settings[sizeof(line->value)], *rest = COPY(settings, line->value), *setting;

		if (line->kind != LINE_PARAM || line->filter.applies == APPLIES_NO)
			continue;
		while ((setting = strsep(&rest, ","))) {
			setting[strcspn(setting, "=")] = '\0';
			if (!strcmp(setting, "i2c_arm") || !strcmp(setting, "i2c") ||
			    !strcmp(setting, "i2c1"))
				last = line;
		}
	}
	return last;
}

static bool switch_i2c_on(struct save_plan *plan, const struct config_txt *config)
{
	const struct config_line *last = last_word_on_i2c(config);

	if (!last || last->filter.applies != APPLIES_YES || last->locked ||
	    strchr(last->value, ','))
		return append(plan, config, I2C_ON "\n");
	return !strcmp(last->text, I2C_ON) ||
	       replace_line(plan, last, strchr(last->text, '#'), I2C_ON "\n");
}

bool save_i2c_on(struct save_plan *plan)
{
	enum system_kind kind = system_kind();
	struct config_txt config;
	bool done;

	if (kind == SYSTEM_OTHER || kind == SYSTEM_PI_DEBIAN) {
		notice("here it is the board's device tree that switches I2C on");
		return false;
	}
	if (config_txt_is_locked()) {
		notice("%s says not to edit it; add " I2C_ON " where it tells you to",
		       config_txt_path());
		return false;
	}
	done = read_aloud(&config, config_txt_path()) && switch_i2c_on(plan, &config);
	config_txt_free(&config);
	return done;
}
