// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: cycle SEED ROUNDS FLAG FILE TEXT FILE TEXT
 * Makes two writes in turn, with a random pause after each, and prints the errno of
 * each, or 0. Ends once the first has succeeded ROUNDS times and the file FLAG does not exist.
 * A TEXT of "#N" is the number N in four bytes.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool put(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY), number = atoi(text + 1);
	bool done = fd >= 0 && (*text == '#' ? write(fd, &number, sizeof(number)) :
					       write(fd, text, strlen(text))) > 0;

	printf("%d\n", done ? 0 : errno);
	close(fd);
	/* From none to an eighth of a second, and as often short as long */
	usleep(random() % (1000 << random() % 8));
	return done;
}

int main(int argc, char **argv)
{
	int rounds;

	if (argc != 8)
		errx(2, "usage: cycle SEED ROUNDS FLAG FILE TEXT FILE TEXT");
	srandom(atoi(argv[1]));

	for (rounds = atoi(argv[2]); rounds > 0 || !access(argv[3], F_OK);) {
		rounds -= put(argv[4], argv[5]);
		put(argv[6], argv[7]);
	}
	return 0;
}
