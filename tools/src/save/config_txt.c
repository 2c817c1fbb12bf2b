// SPDX-License-Identifier: GPL-2.0
/* Saving a display as lines of a Raspberry Pi's config.txt */
#include <errno.h>
#include <stdio.h>
#include <string.h>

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

/* What is left of a dtparam= line without a display's settings, or "" */
static char *without_ours(const struct config_line *line, char rest[LINE_SIZE])
{
	char settings[sizeof(line->value)], *next = COPY(settings, line->value), *setting;

	*rest = '\0';
	while ((setting = strsep(&next, ","))) {
		char name[sizeof(settings)];

		snprintf(name, sizeof(name), "%.*s", (int)strcspn(setting, "="), setting);
		if (*name && parameter_find(name) < 0)
			append_text(rest, LINE_SIZE, "%s%s", *rest ? "," : "dtparam=", setting);
	}
	return *rest ? append_text(rest, LINE_SIZE, "\n") : rest;
}

/* Puts @lines, which may be "", in the place of @line */
static bool replace_line(struct save_plan *plan, const struct config_line *line, const char *lines)
{
	struct edit *edit = edit_file(plan, line->path);

	if (edit && edit_drop(edit, line->number))
		edit_add(edit, line->number, lines);
	return edit;
}

/* Without @overlay, the board's own settings below it would go to the overlay above it */
static bool shields_settings(const struct config_txt *config, const struct config_line *overlay)
{
	bool has_above = false, below = false;
	char rest[LINE_SIZE];

	for (const struct config_line *line = config->lines; line; line = line->next) {
		below |= line == overlay;
		if (!below && line->kind == LINE_OVERLAY && line->filter.applies != APPLIES_NO)
			has_above = *line->value;
		if (line->kind == LINE_PARAM && line->overlay == overlay &&
		    *without_ours(line, rest))
			return has_above;
	}
	return false;
}

static bool replace_display(struct save_plan *plan, const struct config_txt *config,
			    const struct config_line *overlay, const char *lines)
{
	char rest[LINE_SIZE];
	bool done;

	if (!*lines && shields_settings(config, overlay))
		lines = "dtoverlay=\n";
	done = replace_line(plan, overlay, lines);
	for (const struct config_line *line = overlay; line && done; line = line->next)
		if (config_continues(line, overlay))
			done = replace_line(plan, line, without_ours(line, rest));
	return done;
}

static bool append(struct save_plan *plan, const struct config_txt *config, const char *lines)
{
	struct edit *edit = edit_file(plan, config->path);

	if (!edit)
		return false;
	if (*config->filter.name && !edit_has_added(edit, ALL))
		edit_add(edit, edit_count(edit), ALL);
	edit_add(edit, edit_count(edit), lines);
	return true;
}

static bool is_readable(const struct config_txt *config)
{
	if (config->error)
		notice("cannot read %s, or a file that it includes: %s", config->path,
		       config->error != EILSEQ ? strerror(config->error) :
		       "it is not plain text; save it as UTF-8, not UTF-16, with LF line ends");
	return !config->error;
}

/* @lines go where the first rival was, if they are sure to count there, and else at the end */
static bool replace_rivals(struct save_plan *plan, const struct config_txt *config,
			   const struct description *display, const struct place *place,
			   const char *lines)
{
	for (const struct config_line *line = config->lines; line; line = line->next) {
		const struct edit *edit;
		bool here;

		if (!is_rival(line, display, place))
			continue;
		edit = edit_file(plan, line->path);
		if (!edit)
			return false;
		here = line->filter.applies == APPLIES_YES && !edit_has_dropped(edit, line->number);
		if (!replace_display(plan, config, line, here ? lines : ""))
			return false;
		if (here)
			lines = "";
	}
	return !*lines || append(plan, config, lines);
}

bool config_txt_replace(struct save_plan *plan, const struct description *display,
			const struct place *place, bool keep)
{
	char lines[LINE_SIZE] = "";
	struct config_txt config;
	bool done;

	if (keep)
		description_config(display, lines);
	config_txt_read(&config);
	done = is_readable(&config) && replace_rivals(plan, &config, display, place, lines);
	if (done && keep && !file_exists("%s%s.dtbo", config.overlays, display->board->name))
		notice("%s%s.dtbo is missing; install lcdterm before you reboot", config.overlays,
		       display->board->name);
	config_txt_free(&config);

	/* Or the next kernel update would bring the old lines back */
	if (done && system_kind() == SYSTEM_PI_DEBIAN) {
		config_txt_read_file(&config, DEBIAN_CUSTOM);
		done = is_readable(&config) && replace_rivals(plan, &config, display, place, "");
		config_txt_free(&config);
	}
	return done;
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

	if (!last || last->filter.applies != APPLIES_YES || strchr(last->value, ','))
		return append(plan, config, I2C_ON "\n");
	return !strcmp(last->text, I2C_ON) || replace_line(plan, last, I2C_ON "\n");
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
	config_txt_read(&config);
	done = is_readable(&config) && switch_i2c_on(plan, &config);
	config_txt_free(&config);
	return done;
}
