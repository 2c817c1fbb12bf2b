// SPDX-License-Identifier: GPL-2.0
/*
 * The lines of config.txt that the firmware does not read as they were written. A line is mended
 * word for word, and only once every word of that display's is understood.
 */
#define _GNU_SOURCE
#include <string.h>

#include "boards/parse.h"
#include "doctor/checks.h"
#include "doctor/spelling.h"

#define flaw(line, format, ...)	finding(BAD "%s " format, place_of(line), ##__VA_ARGS__)
#define WIRING_AND_SIZE		(P(BL_ACTIVE_LOW) - P(ADDR))	/* all from addr to no_bl */

/**
 * struct draft - the display whose lines are being read
 * @line: its first, or NULL below another overlay
 * @display: what they mean so far
 * @changes: those that mend them, the last first, so that the lines' numbers stay true
 */
struct draft {
	const struct config_line *line;
	struct description display;
	char *changes;
};

static noreturn void hand_over(void)
{
	prescribe("Correct that, as overlays.md explains, and reboot.\n"
		  "  If you cannot, " SET_ASIDE ", reboot, and " RUN_SETUP);
}

static void list_parameters(const struct board *board)
{
	size_t column = printf("         %s takes:", board->name);

	for (int id = 0; id < PARAMETERS; id++) {
		if (!board_takes(board, id))
			continue;
		if (column + strlen(parameters[id].name) >= 80)
			column = printf("\n        ");
		column += printf(" %s", parameters[id].name);
	}
	putchar('\n');
}

/* Applies @word, and returns it as it must be written. NULL if it may be the Pi's own. */
static char *understand(struct draft *draft, const struct config_line *line, const char *word)
{
	const char *value = strchrnul(word, '='), *typed = strndupa(word, value - word);
	const char *name = parameter_spelling(typed);
	char *setting = new_string("%s%s", name ?: typed, value);
	const struct board *board = draft->display.board;
	struct problem problem;

	if (!*word || (!name && line != draft->line)) {
		if (*word && !file_exists(DEVICE_TREE "/__overrides__/%s", typed))
			finding(UNKNOWN "%s has '%s', which is no parameter of %s", place_of(line),
				word, board->name);
		return NULL;
	}
	if (!description_set(&draft->display, setting, &problem)) {
		flaw(line, "has '%s', but %s", word, problem.text);
		if (!name || !board_takes(board, parameter_find(name)))
			list_parameters(board);
		if (!strcmp(typed, "dtoverlay") || !strcmp(typed, "dtparam"))
			prescribe("Start a new line at that %s=, and reboot.", typed);
		hand_over();
	}
	if (strcmp(word, setting))
		flaw(line, "has '%s', which must be written %s", word, setting);
	return setting;
}

/* @text is how the mended line starts, and @rest has its settings, if any */
static void mend(struct draft *draft, const struct config_line *line, char *text, char *rest)
{
	const char *comment = strchr(line->text, '#'), *word;
	char *plain = plain_words(line->text), *full = "";
	bool is_ours = line == draft->line;

	for (const char *comma = ""; (word = strsep(&rest, ",")); comma = ",") {
		const char *setting = understand(draft, line, word);

		is_ours |= !!setting;
		word = setting ?: word;
		if (*word && strlen(text) + strlen(comma) + strlen(word) > CONFIG_LINE_LIMIT) {
			full = new_string("%s    %s\n", full, text);
			text = "dtparam=";
			comma = "";
		}
		text = new_string("%s%s%s", text, comma, word);
	}
	if (!is_ours || (!line->cut && !strcmp(text, line->text)))
		return;

	if (comment)
		flaw(line, "has a comment, which must be on a line of its own");
	else if (strcmp(plain, line->text) || line->kind == LINE_OTHER)
		flaw(line, "has blanks, quotes, capitals or marks that the firmware misreads");
	if (line->cut)
		flaw(line, "is longer than the %d characters that are read", CONFIG_LINE_LIMIT);
	draft->changes = new_string("\n  In %s, replace line %u with:\n%s%s    %s%s", line->path,
				    line->number, comment ? new_string("    %s\n", comment) : "",
				    full, text, draft->changes ?: "");
}

static void finish(const struct patient *patient, const struct draft *draft)
{
	bool is_harmless = !patient->count;
	struct problem problem;

	if (draft->line && !description_check(&draft->display, &problem)) {
		flaw(draft->line, "is wrong: %s", problem.text);
		hand_over();
	}
	if (!draft->changes)
		return;

	for (const struct running *r = patient->running; r < patient->running + patient->count; r++)
		is_harmless |= !(description_differences(&draft->display, &r->display) &
				 WIRING_AND_SIZE);
	if (is_harmless)
		prescribe("Make this change and reboot.%s", draft->changes);
	prescribe("If that display does not work as it is, make this change and reboot.%s\n"
		  "  If it does, correct the line's address, pins or size to those that run.",
		  draft->changes);
}

/* The keyword and its =, if @line is of @kind but for blanks and case. Else "". */
static char *keyword(const struct config_line *line, const char *words, enum line_kind kind)
{
	char *usual = kind == LINE_OVERLAY ? "dtoverlay=" : "dtparam=";

	if (line->kind == kind)
		return strndup(words, strcspn(words, "=") + 1);
	return strncasecmp(words, usual, strlen(usual)) ? "" : usual;
}

static void begin(struct draft *draft, const struct config_txt *config,
		  const struct config_line *line, char *words)
{
	char *start = keyword(line, words, LINE_OVERLAY), *after = words + strlen(start);
	char *rest = after + strcspn(after, ",:"), *typed = strndupa(after, rest - after);
	const char *name = *start ? overlay_spelling(typed) : NULL;

	*draft = (struct draft){};
	/* An overlay that exists is what it is, whatever its name is like */
	if (!overlay_board(typed) && (name || strcasestr(typed, "lcdterm")) &&
	    file_exists("%s%s.dtbo", config->overlays, typed))
		return;
	if (!name && strcasestr(words, "lcdterm")) {
		flaw(line, "has '%s', but a display's line starts with one of:", line->text);
		for (int i = 0; i < BOARDS; i++)
			if (overlay_board(boards[i].name))
				printf("         dtoverlay=%s\n", boards[i].name);
		hand_over();
	}
	if (!name)
		return;

	if (line->marked) {
		flaw(line, "starts with a byte-order mark, which editors do not show");
		prescribe("Add an empty line at the top of %s, and reboot.", line->path);
	}
	if (strcmp(name, typed))
		flaw(line, "names '%s', which must be written %s", typed, name);
	*draft = (struct draft){ .line = line, .display = description_of(overlay_board(name)) };
	mend(draft, line, new_string("%s%s%.1s", start, name, rest), *rest ? rest + 1 : NULL);
}

/* Below another overlay, a setting such as addr= may be that one's */
static void check_astray(const struct config_line *line, const char *words)
{
	if (line->kind == LINE_OTHER ? parameter_find(strndupa(words, strcspn(words, "=,"))) < 0 :
	    !strstr(words, "display_") || (line->overlay && strstr(line->overlay->value, "lcd")))
		return;
	flaw(line, "has '%s', which reaches no display from there", line->text);
	prescribe("Move the display's settings to the end of its dtoverlay= line, and reboot.");
}

void check_lines(const struct patient *patient)
{
	struct draft draft = {};

	for (const struct config_line *line = patient->config.lines; line; line = line->next) {
		char *words = plain_words(line->text), *start = keyword(line, words, LINE_PARAM);

		if (line->filter.applies == APPLIES_NO || starts_with(line->text, "include "))
			continue;
		if (*keyword(line, words, LINE_OVERLAY) || strcasestr(words, "lcdterm")) {
			finish(patient, &draft);
			begin(&draft, &patient->config, line, words);
		} else if (draft.line && *start) {
			mend(&draft, line, start, words + strlen(start));
		} else {
			check_astray(line, words);
		}
	}
	finish(patient, &draft);
}
