// SPDX-License-Identifier: GPL-2.0
/* The file SAVED_DISPLAYS, whose format is in Documentation/install.md */
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards/parse.h"
#include "save/edit.h"
#include "save/hardware.h"
#include "save/list.h"
#include "system/config_txt.h"
#include "system/files.h"

#define HEADING		"# Displays that lcdctl restore attaches. See lcdctl(1).\n"

/**
 * struct entry - a display= line, and those that follow it
 * @saved: what they mean
 * @last: the number of the last of them that is no comment
 * @identity: of its bus or its chip
 * @understood: the lines are right, though they may fit more than one bus or chip
 */
struct entry {
	struct saved_display saved;
	unsigned int last;
	struct identity identity;
	bool understood;
};

struct entries {
	struct entry *entry;
	size_t count;
};

/* Keeps only the first */
static __printf(2, 3) void complain(struct entry *entry, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!*entry->saved.problem.text)
		vsnprintf(entry->saved.problem.text, sizeof(entry->saved.problem.text), format,
			  args);
	va_end(args);
}

static struct entry *new_entry(struct entries *all, unsigned int number)
{
	all->entry = reallocarray(all->entry, all->count + 1, sizeof(*all->entry));
	if (!all->entry)
		fail("out of memory");
	all->entry[all->count] = (struct entry){ .saved = { .line = number, .place.bus = UNSET } };
	return &all->entry[all->count++];
}

/* Or else the end. The # of a name such as "em28xx #0" starts none, nor does one in quotes. */
static const char *find_comment(const char *line)
{
	bool is_name = !strncasecmp(line + strspn(line, " \t"), "name", strlen("name"));
	bool quoted = false;

	for (; *line; line++) {
		quoted ^= *line == '"';
		if (*line == '#' && !quoted && !(is_name && isdigit((unsigned char)line[1])))
			break;
	}
	return line;
}

static char *unquote(char *value)
{
	size_t len;

	value = trim(value);
	len = strlen(value);
	if (len < 2 || !strchr("\"'", *value) || value[len - 1] != *value)
		return value;
	value[len - 1] = '\0';
	return value + 1;
}

static void read_identity(struct entry *entry, const char *key, char *value)
{
	bool is_name = !strcasecmp(key, "name");
	char *member = is_name ? entry->identity.name : entry->identity.device;

	if (!is_name && strcasecmp(key, "device"))
		complain(entry, "line %u has '%.40s', which is not display, device or name",
			 entry->last, key);
	else if (*member)
		complain(entry, "line %u gives the %s a second time", entry->last, key);
	else
		snprintf(member, IDENTITY_SIZE, "%s", unquote(value));
}

static void read_line(struct entries *all, unsigned int number, char *line)
{
	struct problem problem;
	struct entry *entry;
	char *value;
	bool starts;

	line = trim(line);
	line[find_comment(line) - line] = '\0';
	value = strchr(line, '=');
	if (value)
		*value++ = '\0';
	line = trim(line);
	if (!*line && !value)
		return;

	starts = !strcasecmp(line, "display");
	entry = starts || !all->count ? new_entry(all, number) : &all->entry[all->count - 1];
	entry->last = number;
	if (!value)
		complain(entry, "line %u has no = after '%.40s'", number, line);
	else if (!starts && entry->saved.line == number)
		complain(entry, "'%.40s' comes before any display= line", line);
	else if (!starts)
		read_identity(entry, line, value);
	else if (!description_parse(&entry->saved.display, config_plain(value), &problem))
		complain(entry, "%s", problem.text);
}

static bool is_on_bus(const struct description *display)
{
	return board_takes(display->board, PARAM_ADDR);
}

static const char *hardware_title(const struct description *display)
{
	return is_on_bus(display) ? "I2C bus" : "GPIO chip";
}

static void find_place(struct entry *entry)
{
	const char *shown = *entry->identity.name ? entry->identity.name : entry->identity.device;
	struct saved_display *saved = &entry->saved;
	const struct description *display = &saved->display;
	unsigned int matches;

	if (!*saved->problem.text && display->board->wiring != WIRING_NONE && !*shown)
		complain(entry, "no device= or name= says which %s it is on",
			 hardware_title(display));
	entry->understood = !*saved->problem.text;
	if (!entry->understood || display->board->wiring == WIRING_NONE)
		return;

	matches = hardware_find(is_on_bus(display), &entry->identity, &saved->place);
	if (!matches)
		snprintf(saved->missing, sizeof(saved->missing), "the %s '%s'",
			 hardware_title(display), shown);
	else if (matches > 1)
		complain(entry, "'%s' fits more than one %s; save the display again", shown,
			 hardware_title(display));
}

static struct entries read_entries(void)
{
	int error;
	char *text = read_document(SAVED_DISPLAYS, &error), *rest = text, *line;
	struct entries all = {};

	for (unsigned int number = 1; (line = strsep(&rest, "\n")); number++)
		read_line(&all, number, line);
	free(text);
	if (error && error != ENOENT)
		complain(new_entry(&all, 0), "%s", document_error(error));

	for (size_t i = 0; i < all.count; i++)
		find_place(&all.entry[i]);
	return all;
}

size_t saved_displays(struct saved_display **list)
{
	struct entries all = read_entries();

	*list = allocate(all.count, sizeof(**list));
	for (size_t i = 0; i < all.count; i++)
		(*list)[i] = all.entry[i].saved;
	free(all.entry);
	return all.count;
}

bool displays_are_rivals(const struct description *a, const struct description *b)
{
	if (a->board->wiring == WIRING_NONE && a->board == b->board)
		return description_number(a) == description_number(b);
	return description_collides(a, b);
}

/* An entry that fits twins is replaced from either, or it could never be put right */
static bool makes_way(const struct entry *entry, const struct description *display,
		      const struct place *place)
{
	return entry->understood && displays_are_rivals(&entry->saved.display, display) &&
	       (display->board->wiring == WIRING_NONE || hardware_fits(place, &entry->identity));
}

/* After line @after, or with 0 at the end */
static bool add_entry(struct edit *edit, unsigned int after, struct description display,
		      const struct place *place)
{
	struct identity identity = {};
	char line[LINE_SIZE];

	if (display.board->wiring != WIRING_NONE && !hardware_identify(place, &identity)) {
		notice("the display's %s is gone, or nothing tells it from another",
		       hardware_title(&display));
		return false;
	}
	if (!after) {
		after = edit_count(edit);
		edit_add(edit, after, !after ? HEADING "\n" : *edit_line(edit, after) ? "\n" : "");
	}
	*display.i2c_path = '\0';
	edit_add(edit, after, "display=%s\n", description_line(&display, line));
	if (*identity.device)
		edit_add(edit, after, "device=%s\n", identity.device);
	if (*identity.name)
		edit_add(edit, after, strchr(identity.name, '#') ? "name=\"%s\"\n" : "name=%s\n",
			 identity.name);
	return true;
}

/* Its comments stay */
static void drop_entry(struct edit *edit, const struct entry *entry)
{
	for (unsigned int number = entry->saved.line; number <= entry->last; number++) {
		const char *line = edit_line(edit, number), *comment = find_comment(line);

		if (line[strspn(line, " \t")] != '#' && edit_drop(edit, number) && *comment)
			edit_add(edit, number, "%s\n", comment);
	}
}

bool list_replace(struct save_plan *plan, const struct description *display,
		  const struct place *place, bool keep)
{
	struct edit *edit = edit_file(plan, SAVED_DISPLAYS);
	unsigned int after = 0;
	struct entries all;

	if (!edit)
		return false;
	all = read_entries();
	for (const struct entry *entry = all.entry; entry < all.entry + all.count; entry++) {
		if (!makes_way(entry, display, place))
			continue;
		drop_entry(edit, entry);
		if (keep && !after)
			after = entry->last;
		else if (entry->saved.line > 1 && !*edit_line(edit, entry->saved.line - 1))
			edit_drop(edit, entry->saved.line - 1);
	}
	free(all.entry);
	return !keep || add_entry(edit, after, *display, place);
}
