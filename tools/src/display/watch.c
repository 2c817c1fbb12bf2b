// SPDX-License-Identifier: GPL-2.0
/* lcdctl watch: a live picture of the glass. It sleeps until that changes. */
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

#include "commands.h"
#include "display/picture.h"
#include "display/signals.h"

/* The alternate screen, with no cursor and no wrapping */
#define TAKE_SCREEN	"\033[?1049h\033[?25l\033[?7l"
#define RETURN_SCREEN	"\033[?7h\033[?25h\033[?1049l"

#define PATIENCE_MS	500

/**
 * struct watch - a running watch
 * @lcd: the display
 * @live: one picture replaces the last on a terminal, where otherwise it follows it
 * @has_keyboard: standard input is a terminal, and @saved has its settings
 * @saved: to put back
 * @signals: a signalfd, for the signal that asks for the picture again
 */
struct watch {
	struct lcd lcd;
	bool live, has_keyboard;
	struct termios saved;
	int signals;
};

enum event { REDRAW, CHANGE, END, NOTHING };

/* For the signal handler */
static struct watch *running;

/* Safe in a signal handler, and gives up on a terminal that takes no output */
static bool tell_terminal(const char *escapes)
{
	struct pollfd output = { .fd = STDOUT_FILENO, .events = POLLOUT };

	return poll(&output, 1, PATIENCE_MS) > 0 && write(output.fd, escapes, strlen(escapes)) > 0;
}

static void take_terminal(struct watch *w)
{
	pid_t foreground = tcgetpgrp(STDIN_FILENO);
	struct termios keys;

	if (!w->live)
		return;
	tell_terminal(TAKE_SCREEN);

	/* A job in the background would be stopped for touching the keyboard */
	w->has_keyboard = (foreground < 0 || foreground == getpgrp()) &&
			  !tcgetattr(STDIN_FILENO, &w->saved);
	if (!w->has_keyboard)
		return;
	keys = w->saved;
	keys.c_lflag &= ~(ECHO | ICANON);
	keys.c_cc[VMIN] = 1;
	tcsetattr(STDIN_FILENO, TCSANOW, &keys);
}

static void return_terminal(const struct watch *w)
{
	if (w->has_keyboard)
		tcsetattr(STDIN_FILENO, TCSANOW, &w->saved);
	if (w->live)
		tell_terminal(RETURN_SCREEN);
}

static void draw(const struct watch *w, const struct lcdterm_glass *glass)
{
	fputs(w->live ? "\033[H" : "", stdout);
	picture_print(&w->lcd, glass, w->live);
	fputs(w->live ? "\033[J" : "", stdout);
}

/* A handler, and not the loop, as that may be stuck in a write */
static void end_or_stop(int number)
{
	int error = errno;

	return_terminal(running);
	signal_deliver(number);
	signal(number, end_or_stop);
	take_terminal(running);
	raise(SIGWINCH);
	errno = error;
}

static void start(struct watch *w)
{
	sigset_t handled = signals_hold(), redraw;

	sigemptyset(&redraw);
	sigaddset(&redraw, SIGWINCH);
	sigprocmask(SIG_BLOCK, &redraw, NULL);
	w->signals = signalfd(-1, &redraw, 0);
	if (w->signals < 0)
		fail("cannot wait for signals: %s", strerror(errno));

	running = w;
	sigaddset(&handled, SIGQUIT);
	sigaddset(&handled, SIGTSTP);
	for (int number = 1; number < NSIG; number++)
		if (sigismember(&handled, number) > 0)
			signal(number, end_or_stop);
	take_terminal(w);
	sigprocmask(SIG_UNBLOCK, &handled, NULL);
}

static enum event take_signal(const struct watch *w)
{
	struct signalfd_siginfo info;

	return read(w->signals, &info, sizeof(info)) > 0 && w->live ? REDRAW : NOTHING;
}

static enum event wait_for_event(struct watch *w)
{
	enum { SIGNALS, KEYBOARD, OUTPUT, DISPLAY };
	struct pollfd files[] = {
		[SIGNALS] = { .fd = w->signals, .events = POLLIN },
		[KEYBOARD] = { .fd = w->has_keyboard ? STDIN_FILENO : -1, .events = POLLIN },
		/* Only to learn that the reader of a pipe has gone */
		[OUTPUT] = { .fd = STDOUT_FILENO },
		[DISPLAY] = { .fd = w->lcd.fd, .events = POLLPRI },
	};
	char key;

	if (poll(files, ARRAY_SIZE(files), -1) < 0)
		return errno == EINTR ? NOTHING : END;
	if (files[SIGNALS].revents)
		return take_signal(w);
	if (files[KEYBOARD].revents)
		return read(STDIN_FILENO, &key, 1) < 1 || key == 'q' ? END : NOTHING;
	return files[OUTPUT].revents ? END : CHANGE;
}

static bool can_redraw(void)
{
	const char *terminal = getenv("TERM");

	return isatty(STDOUT_FILENO) && !(terminal && !strcmp(terminal, "dumb"));
}

void command_watch(const struct args *args)
{
	int left = option_number(args, OPT_COUNT, INT_MAX, 0);
	/* Pictures that are counted are meant to stay */
	struct watch w = { .lcd = lcd_open_to_read(args), .live = !left && can_redraw() };
	struct lcdterm_glass glass;
	enum event event = REDRAW;
	int error = 0;

	lcd_ioctl(&w.lcd, LCDTERM_GET_GLASS, &glass);
	/* A picture goes out in one piece, so that it does not flicker */
	setvbuf(stdout, NULL, _IOFBF, 0);
	start(&w);

	for (; event != END; event = wait_for_event(&w)) {
		if (event == NOTHING)
			continue;
		if (event == CHANGE && ioctl(w.lcd.fd, LCDTERM_GET_GLASS, &glass)) {
			error = errno;
			break;
		}
		draw(&w, &glass);
		if (fflush(stdout) || (left && !--left))
			break;
	}

	/* First, or a message would go with the alternate screen */
	signals_hold();
	return_terminal(&w);
	if (error)
		lcd_fail(&w.lcd, error);
}
