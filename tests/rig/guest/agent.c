// SPDX-License-Identifier: GPL-2.0
/* Makes system calls and starts programs in the guest for the host (agent.py) */
#define _GNU_SOURCE
#include <errno.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "link.h"

#define CALL_SPAWN	(-1)

static __u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

/* Arguments: a shell command, its three standard files, user, group */
static long spawn(const long *arg)
{
	/* The next request overwrites the buffer, maybe before the child has run */
	char *command = strdup((char *)arg[0]);
	pid_t pid = command ? fork() : -1;
	int fd;

	if (pid) {
		free(command);
		return pid;
	}

	setsid();
	for (fd = 0; fd < 3; fd++)
		dup2(arg[1 + fd], fd);
	if (isatty(0))
		ioctl(0, TIOCSCTTY, 0);
	if (!setgroups(0, NULL) && !setgid(arg[5]) && !setuid(arg[4]))
		execl("/bin/sh", "sh", "-c", command, NULL);
	perror("agent: cannot start the shell");
	_exit(127);
}

static void serve(struct shared *shared)
{
	const struct request *request = &shared->request;
	struct reply *reply = &shared->reply;
	long arg[6];
	long result;
	int i;

	for (i = 0; i < 6; i++)
		arg[i] = request->arg[i] + (request->pointers >> i & 1 ? (long)shared->buffer : 0);

	reply->started_ns = now_ns();
	if (request->call == CALL_SPAWN)
		result = spawn(arg);
	else
		result = syscall(request->call, arg[0], arg[1], arg[2], arg[3], arg[4], arg[5]);
	reply->result = result == -1 ? -errno : result;
	reply->ended_ns = now_ns();

	reply->size = result == -1 ? 0 : request->reply_size;
	if (request->result_is_size && (__u64)result < reply->size)
		reply->size = result;
}

int main(int argc, char **argv)
{
	struct shared *shared;

	if (argc != 3) {
		fputs("usage: agent HOST-REQUESTS HOST-REPLIES\n", stderr);
		return EXIT_FAILURE;
	}

	shared = link_open(argv[1], argv[2]);
	if (!shared) {
		perror("agent: cannot reach the host");
		return EXIT_FAILURE;
	}

	for (;;) {
		link_receive(shared);
		serve(shared);
		link_send(shared);
	}
}
