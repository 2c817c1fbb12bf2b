// SPDX-License-Identifier: GPL-2.0
/* lcdctl: control a character LCD that the lcdterm driver runs */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "util.h"

#define WITH(option)	(1U << (option))
#define WITH_AREA	(WITH(OPT_ROW) | WITH(OPT_COL) | WITH(OPT_WIDTH) | WITH(OPT_FOR))
#define ANY		INT_MAX
#define MORE		"\n       "

static const struct command {
	const char *name;
	void (*run)(const struct args *args);
	int min_words, max_words;
	unsigned int options;
	const char *synopsis;
	const char *summary;
} commands[] = {
	{ "print", command_print, 0, ANY,
	  WITH_AREA | WITH(OPT_ALIGN) | WITH(OPT_CUT) | WITH(OPT_FILE) | WITH(OPT_FOLLOW) |
	  WITH(OPT_SCROLL) | WITH(OPT_SPEED) | WITH(OPT_REST) | WITH(OPT_PAGES),
	  " [--row ROW] [--col COL] [--width N] [--align left|center|right]" MORE
	  " [--cut] [--scroll [--speed CELLS] [--rest SECONDS] | --pages SECONDS]" MORE
	  " [--for SECONDS] [--follow] [--file FILE | TEXT...]",
	  "replace the screen, rows or a field with text" },
	{ "marquee", command_marquee, 0, ANY,
	  WITH(OPT_ROW) | WITH(OPT_SPEED) | WITH(OPT_COUNT) | WITH(OPT_FILE),
	  " [--row ROW] [--speed CELLS] [--count N] [--file FILE | TEXT...]",
	  "scroll text through a row, N times or until Ctrl-C" },
	{ "bar", command_bar, 0, ANY, WITH_AREA | WITH(OPT_FOLLOW),
	  " [--row ROW] [--col COL] [--width N]" MORE
	  " [--for SECONDS] PERCENT | --follow [LABEL...]",
	  "draw a bar graph" },
	{ "big", command_big, 0, ANY,
	  WITH_AREA | WITH(OPT_ALIGN) | WITH(OPT_HEIGHT) | WITH(OPT_FOLLOW),
	  " [--row ROW] [--col COL] [--width N] [--align left|center|right]" MORE
	  " [--height 2|4] [--for SECONDS] [--follow | DIGITS...]",
	  "draw a number or a time in large digits" },
	{ "glyph", command_glyph, 1, 2, WITH(OPT_FILE) | WITH(OPT_HEX) | WITH(OPT_DECIMAL),
	  " SLOT [HEX16 | --file FILE | release | --hex] [--decimal]",
	  "define, release or print a character of your own" },
	{ "clear", command_clear, 0, 0, 0, "", "blank the screen, then as home" },
	{ "home", command_home, 0, 0, 0, "", "move the cursor to 1 1 and undo any shift" },
	{ "goto", command_goto, 2, 2, 0, " ROW COL", "move the cursor" },
	{ "cursor", command_cursor, 1, 1, 0, " on|off|underline|blink|both", "choose the cursor" },
	{ "shift", command_shift, 1, 2, 0, " left|right [N]", "move all rows sideways" },
	{ "display", command_display, 1, 1, 0, " on|off", "show or hide the text" },
	{ "backlight", command_backlight, 0, 1, WITH(OPT_FOR) | WITH(OPT_COLOR),
	  " [on|off|PERCENT] [--color NAME|RRGGBB] [--for SECONDS]",
	  "switch, dim or colour the light" },
	{ "contrast", command_contrast, 1, 1, 0, " LEVEL", "set an ST7032's contrast, 0 to 63" },
	{ "reset", command_reset, 0, 0, 0, "", "clear, release glyphs, initialise the panel" },
	{ "show", command_show, 0, 0, 0, "", "print the text as it was written" },
	{ "watch", command_watch, 0, 0, WITH(OPT_COUNT), " [--count N]",
	  "draw what the panel really shows, live" },
	{ "info", command_info, 0, 0, WITH(OPT_JSON), " [--json]", "print size and state" },
	{ "setup", command_setup, 0, 0, WITH(OPT_BUS) | WITH(OPT_CHIP), " [--bus N | --chip NAME]",
	  "find the display by asking, and save it" },
	{ "attach", command_attach, 1, 1, WITH(OPT_BUS) | WITH(OPT_CHIP) | WITH(OPT_SAVE),
	  " LINE [--bus N | --chip NAME] [--save]",
	  "make a display now, from what follows dtoverlay=" },
	{ "detach", command_detach, 1, 1, WITH(OPT_SAVE), " DEVICE [--save]",
	  "remove a display, and with --save for good" },
	{ "restore", command_restore, 0, 0, 0, "", "attach the saved displays, as at boot" },
	{ "doctor", command_doctor, 0, 0, 0, "", "say why nothing shows, and what to do next" },
	{ "selftest", command_selftest, 0, 1, 0, " [blocks|rows|lines|rom|color|contrast|pins]",
	  "check the wiring and identify the character ROM" },
};

static void print_help(void)
{
	const int summary_column = 28;

	puts("Usage: lcdctl [-d DEVICE] COMMAND\n"
	     "Control a character LCD. Rows and columns count from 1.\n\nCommands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		int used = printf("  %s%s", commands[i].name, commands[i].synopsis);

		if (used >= summary_column) {
			putchar('\n');
			used = 0;
		}
		printf("%*s%s\n", summary_column - used, "", commands[i].summary);
	}
	puts("\nOptions:\n"
	     "  -d, --device DEVICE       the display to use (default /dev/lcd0)\n"
	     "  -h, --help                print this help\n"
	     "  -V, --version             print the version\n\n"
	     "With no text, print, marquee and big read standard input to its end. For a\n"
	     "pipe that stays open, --follow shows each line as it comes. See also: man lcdctl");
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(commands[i].name, name))
			return &commands[i];
	fail_usage("unknown command '%s'", name);
}

static void run_command(struct args *args)
{
	const struct command *command;

	if (!args->words)
		fail_usage("no command given");
	command = find_command(*args->word++);
	args->words--;

	for (int i = 0; i < OPTIONS; i++)
		if (args->option[i] && i != OPT_DEVICE && !(command->options & WITH(i)))
			fail_usage("%s has no option %s", command->name, option_name(i));
	if (args->words < command->min_words || args->words > command->max_words)
		fail_usage("usage: lcdctl %s%s", command->name, command->synopsis);
	command->run(args);
}

/* Or the next file would take a closed one's number, and a display would show our errors */
static void hold_standard_files(void)
{
	/* The wrong way round, so that using one still fails */
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0)
			open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int main(int argc, char **argv)
{
	struct args args;

	hold_standard_files();
	args_parse(&args, argc, argv);
	if (args.option[OPT_HELP] || (args.words && !strcmp(*args.word, "help")))
		print_help();
	else if (args.option[OPT_VERSION] || (args.words && !strcmp(*args.word, "version")))
		puts("lcdctl " VERSION);
	else
		run_command(&args);

	if (fflush(stdout) || ferror(stdout))
		fail("cannot write to standard output: %s", strerror(errno));
	return EXIT_SUCCESS;
}
