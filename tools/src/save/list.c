// SPDX-License-Identifier: GPL-2.0
/* The file SAVED_DISPLAYS, whose format is in Documentation/install.md */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards/parse.h"
#include "save/edit.h"
#include "save/hardware.h"
#include "save/list.h"
#include "util.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define BLANKS		" \t\r\n"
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

static char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && strchr(BLANKS, text[len - 1]))
		text[--len] = '\0';
	return text + strspn(text, BLANKS);
}

/* A name may hold a #, as "em28xx #0" does, so only the other values can have a comment */
static char *plain_value(char *value, bool is_name)
{
	size_t len;

	if (!is_name)
		value[strcspn(value, "#")] = '\0';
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
		snprintf(member, IDENTITY_SIZE, "%s", plain_value(value, is_name));
}

static void read_line(struct entries *all, unsigned int number, char *line)
{
	char *value = strchr(line, '=');
	struct problem problem;
	struct entry *entry;
	bool starts;

	if (value)
		*value++ = '\0';
	line = trim(line);
	if (*line == '#' || (!*line && !value))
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
	else if (!description_parse(&entry->saved.display, plain_value(value, false), &problem))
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
	FILE *file = fopen(SAVED_DISPLAYS, "re");
	struct entries all = {};
	char *line = NULL;
	size_t size = 0;
	ssize_t len;

	if (!file) {
		if (errno != ENOENT)
			complain(new_entry(&all, 1), "the file cannot be read: %m");
		return all;
	}
	for (unsigned int number = 1; (len = getline(&line, &size, file)) > 0; number++) {
		if (strlen(line) != (size_t)len || strchr(trim(line), '\r')) {
			complain(new_entry(&all, number),
				 "the file is not UTF-8 with Linux's line ends");
			break;
		}
		read_line(&all, number, line + (strncmp(line, BYTE_ORDER_MARK, 3) ? 0 : 3));
	}
	free(line);
	fclose(file);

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

static bool print_entry(FILE *out, const struct description *display, const struct place *place)
{
	struct description plain = *display;
	struct identity identity = {};
	char line[LINE_SIZE];

	if (display->board->wiring != WIRING_NONE && !hardware_identify(place, &identity)) {
		notice("the display's %s is gone, or nothing tells it from another",
		       hardware_title(display));
		return false;
	}
	*plain.i2c_path = '\0';
	fprintf(out, "display=%s\n", description_line(&plain, line));
	if (*identity.device)
		fprintf(out, "device=%s\n", identity.device);
	if (*identity.name)
		fprintf(out, "name=%s\n", identity.name);
	return true;
}

static bool add_entry(struct edit *edit, unsigned int after, const struct description *display,
		      const struct place *place)
{
	char text[sizeof(HEADING) + LINE_SIZE + 3 * IDENTITY_SIZE];
	FILE *out = fmemopen(text, sizeof(text), "w");
	bool known;

	if (!out)
		fail("out of memory");
	if (!after) {
		after = edit_count(edit);
		fputs(after ? "" : HEADING, out);
		fputs(!after || *edit_line(edit, after) ? "\n" : "", out);
	}
	known = print_entry(out, display, place);
	fclose(out);
	if (known)
		edit_add(edit, after, text);
	return known;
}

static void drop_entry(struct edit *edit, const struct entry *entry)
{
	for (unsigned int number = entry->saved.line; number <= entry->last; number++) {
		const char *line = edit_line(edit, number);

		if (line[strspn(line, BLANKS)] != '#')
			edit_drop(edit, number);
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
	return !keep || add_entry(edit, after, display, place);
}
