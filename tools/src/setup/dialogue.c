// SPDX-License-Identifier: GPL-2.0
/* Questions on the terminal. Ctrl-C, a hang-up or the end of the input exits at a question. */
#define _GNU_SOURCE
#include <ctype.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "setup/dialogue.h"

#define TICK_NS		500000000
#define MOST_REFUSALS	25
#define EXIT_SIGNAL(n)	(128 + (n))

/* Set only inside ppoll(), as the signals are held at all other times */
static int caught;
static sigset_t while_asking;
static void (*meanwhile)(void);

static void catch(int number)
{
	caught = number;
}

void dialogue_begin(void)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE };
	struct sigaction action = { .sa_handler = catch };
	sigset_t held;

	sigemptyset(&held);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		sigaddset(&held, signals[i]);
		sigaction(signals[i], &action, NULL);
	}
	sigprocmask(SIG_BLOCK, &held, &while_asking);
	setvbuf(stdout, NULL, _IOLBF, 0);
}

void dialogue_meanwhile(void (*tick)(void))
{
	meanwhile = tick;
}

void say(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	putchar('\n');
	vprintf(format, args);
	putchar('\n');
	va_end(args);
}

static noreturn void stop(void)
{
	say("Stopped. Nothing was saved.");
	exit(caught ? EXIT_SIGNAL(caught) : EXIT_FAILURE);
}

void refuse(const char *format, ...)
{
	static int refusals;
	va_list args;

	va_start(args, format);
	vprintf(format, args);
	putchar('\n');
	va_end(args);

	/* No person is answering */
	if (++refusals == MOST_REFUSALS)
		stop();
}

static char read_key(void)
{
	static const struct timespec tick = { .tv_nsec = TICK_NS }, now = {};
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	char key;

	/* With input waiting, ppoll() would let no signal in */
	ppoll(NULL, 0, &now, &while_asking);
	while (!caught && !ppoll(&input, 1, meanwhile ? &tick : NULL, &while_asking))
		meanwhile();
	if (caught || read(STDIN_FILENO, &key, 1) != 1)
		stop();
	return key;
}

/* False if it is too long to be an answer */
static bool read_answer(char answer[ANSWER_SIZE])
{
	size_t size = 0;
	bool fits = true;

	fflush(stdout);
	for (char key = read_key(); key != '\n'; key = read_key()) {
		if (size == ANSWER_SIZE - 1)
			fits = false;
		else if (size || !isspace((unsigned char)key))
			answer[size++] = key;
	}
	while (size && isspace((unsigned char)answer[size - 1]))
		size--;
	answer[size] = '\0';

	if (!isatty(STDIN_FILENO))
		puts(answer);
	return fits;
}

char *ask_text(const char *question, const char *usual, char answer[ANSWER_SIZE])
{
	for (;;) {
		printf(*usual ? "%s [%s] " : "%s%s ", question, usual);
		if (read_answer(answer))
			break;
		refuse("That is too long.");
	}

	if (!*answer)
		snprintf(answer, ANSWER_SIZE, "%s", usual);
	return answer;
}

char ask_letter(const char *question, const char *letters)
{
	char answer[ANSWER_SIZE];

	for (;;) {
		printf("%s (", question);
		for (const char *letter = letters; *letter; letter++)
			printf("%c%s", *letter, letter[1] ? "/" : ") ");

		if (read_answer(answer) && *answer) {
			char letter = tolower((unsigned char)*answer);

			if (strchr(letters, letter) &&
			    (!answer[1] || !strcasecmp(answer, "yes") || !strcasecmp(answer, "no")))
				return letter;
		}
		refuse("Please type one of the choices in brackets, or Ctrl-C to stop.");
	}
}

bool ask_yes(const char *question)
{
	return ask_letter(question, "yn") == 'y';
}
