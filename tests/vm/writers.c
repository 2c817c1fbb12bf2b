// SPDX-License-Identifier: GPL-2.0
/* Writers that a shell cannot imitate */

#include <err.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

static int open_device(const char *path)
{
	int fd = open(path, O_WRONLY);

	if (fd < 0)
		err(1, "%s", path);
	return fd;
}

static void put(int fd, const char *text)
{
	if (write(fd, text, strlen(text)) != (ssize_t)strlen(text))
		err(1, "write");
}

static void sync_device(int fd)
{
	if (fsync(fd))
		err(1, "fsync");
}

/* Two processes, each with its own file, write their text @count times */
static int race(const char *path, const char *first, const char *second, long count)
{
	pid_t child = fork();
	int fd = open_device(path);
	int status = 0;

	while (count--) {
		put(fd, child ? first : second);
		if (count % 50 == 0)
			sync_device(fd);
		sched_yield();
	}
	if (child)
		wait(&status);
	return !!status;
}

/* The screen holds an x everywhere but at the very end of a write */
static int whole(const char *path, long count)
{
	static char texts[2][4097];
	int i;

	for (i = 0; i < 2; i++) {
		memset(texts[i], 'x', 4094);
		texts[i][4094] = '\f';
		texts[i][4095] = 'A' + i;
	}
	return race(path, texts[0], texts[1], count);
}

static void ignore(int number)
{
	(void)number;
}

static void interrupt_every(long us)
{
	struct itimerval timer = { { 0, us }, { 0, us } };

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore }, NULL);
	setitimer(ITIMER_REAL, &timer, NULL);
}

static int signals(const char *path, long count)
{
	int fd = open_device(path);

	interrupt_every(100);
	while (count--) {
		put(fd, "\033[LIHello");
		sync_device(fd);
	}
	return 0;
}

/* Prints how much of one write was taken before a signal came */
static int huge(const char *path, long size)
{
	void *zeros = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	int fd = open_device(path);

	interrupt_every(50000);
	printf("%zd\n", write(fd, zeros, size));
	return 0;
}

/* Writes nothing, and waits for the panel @count times */
static int watch(const char *path, int flags, long count)
{
	int fd = open(path, flags);

	while (count--) {
		sync_device(fd);
		usleep(1000);
	}
	return 0;
}

int main(int argc, char **argv)
{
	long count = argc == 4 ? atol(argv[3]) : 0;

	if (count && !strcmp(argv[1], "rows"))
		return race(argv[2], "\033[1;1HAAAA", "\033[2;1HBBBB", count);
	if (count && !strcmp(argv[1], "whole"))
		return whole(argv[2], count);
	if (count && !strcmp(argv[1], "signals"))
		return signals(argv[2], count);
	if (count && !strcmp(argv[1], "huge"))
		return huge(argv[2], count);
	if (count && !strcmp(argv[1], "watch"))
		return watch(argv[2], O_RDONLY, count);
	if (count && !strcmp(argv[1], "watch-rw"))
		return watch(argv[2], O_RDWR, count);
	errx(2, "usage: writers rows|whole|signals|huge|watch|watch-rw DEVICE COUNT");
}
