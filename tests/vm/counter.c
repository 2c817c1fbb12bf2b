// SPDX-License-Identifier: GPL-2.0
/* An ordinary ncurses program: a box, and a list that scrolls in it for COUNT steps */

#include <curses.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
	int step, steps = atoi(argv[argc - 1]);
	WINDOW *list;

	initscr();
	curs_set(0);
	box(stdscr, 0, 0);
	mvaddstr(0, 2, "Count");
	refresh();

	list = newwin(LINES - 2, COLS - 2, 1, 1);
	scrollok(list, TRUE);
	idlok(list, TRUE);
	for (step = 1; step <= steps; step++) {
		wattrset(list, step % 2 ? A_BOLD : A_NORMAL);
		wprintw(list, "\nitem %d", step * 7);
		wrefresh(list);
	}

	mvwinsch(list, 0, 0, '>');
	wrefresh(list);
	endwin();
	return 0;
}
