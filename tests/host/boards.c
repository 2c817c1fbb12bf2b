// SPDX-License-Identifier: GPL-2.0
/* Prints what lcdctl's table of boards makes of its arguments, for test_boards.py */
#include <stdio.h>
#include <string.h>

#include "boards/parse.h"
#include "boards/properties.h"
#include "system/node.h"

static void list_boards(void)
{
	for (int i = 0; i < BOARDS; i++) {
		printf("%s", boards[i].name);
		for (int id = 0; id < PARAMETERS; id++)
			if (board_takes(&boards[i], id))
				printf(" %s", parameters[id].name);
		putchar('\n');
	}
}

static int print_form(const char *form, const char *line)
{
	struct place place = { .bus = UNSET };
	struct description display;
	char text[NEW_DEVICE_SIZE];
	struct problem problem;

	if (!description_parse(&display, line, &problem)) {
		puts(problem.text);
		return 1;
	}

	if (!strcmp(form, "line"))
		description_line(&display, text);
	else if (!strcmp(form, "config"))
		description_config(&display, text);
	else if (!properties_for_new_device(&display, &place, text))
		return 1;
	puts(text);
	return 0;
}

/* Usage: boards list | node FOLDER [PINS] | line LINE | config LINE | new_device LINE */
int main(int argc, char **argv)
{
	struct description display;
	char line[LINE_SIZE];

	if (argc < 3) {
		list_boards();
		return 0;
	}
	if (strcmp(argv[1], "node"))
		return print_form(argv[1], argv[2]);

	if (!description_from_node(&display, argv[2], argv[3]))
		return 1;
	puts(description_line(&display, line));
	return 0;
}
