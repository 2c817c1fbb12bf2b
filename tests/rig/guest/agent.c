// SPDX-License-Identifier: GPL-2.0
/*
 * Makes system calls and starts programs in the guest for the host (agent.py).
 *
 * It talks through ARM semihosting. QEMU stops the CPU while such a call
 * blocks, so virtual time stands still while the host thinks.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <grp.h>
#include <linux/types.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#define BUFFER_SIZE	0x200000
#define CALL_SPAWN	(-1)

enum { SEMI_OPEN = 0x01, SEMI_WRITE = 0x05, SEMI_READ = 0x06 };
enum { SEMI_MODE_READ = 1, SEMI_MODE_WRITE = 5 };

struct request {
	__s64 call;
	__u64 arg[6];
	__u32 pointers;		/* bit n: arg[n] is an offset into the buffer */
	__u32 send_size;	/* bytes that follow, for the start of the buffer */
	__u32 reply_size;	/* bytes wanted back from there */
	__u32 result_is_size;	/* as for read(): no more than the result */
};

struct reply {
	__s64 result;		/* or minus errno */
	__u64 started_ns;
	__u64 ended_ns;
	__u64 size;
};

/* QEMU reaches this behind the kernel's back, so it must never fault or be copied on write */
struct shared {
	struct request request;
	struct reply reply;
	char buffer[BUFFER_SIZE];
};

static long semihost(long operation, long a, const void *b, long c)
{
	long block[] = { a, (long)b, c };

	register long x0 asm("x0") = operation;
	register long *x1 asm("x1") = block;

	asm volatile("hlt #0xf000" : "+r"(x0) : "r"(x1) : "memory");
	return x0;
}

static long host_open(const char *path, long mode)
{
	long handle = semihost(SEMI_OPEN, (long)path, (void *)mode, strlen(path));

	if (handle < 0) {
		fprintf(stderr, "agent: cannot open the host's %s\n", path);
		exit(EXIT_FAILURE);
	}
	return handle;
}

static void host_transfer(long operation, long handle, void *data, long size)
{
	while (size) {
		long left = semihost(operation, handle, data, size);

		if (left < 0 || left >= size)
			exit(EXIT_FAILURE);	/* the host has gone */
		data += size - left;
		size = left;
	}
}

static __u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

/* Arguments: a shell command, its three standard files, user, group */
static long spawn(const __u64 *arg)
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
	__u64 arg[6];
	long result;
	int i;

	for (i = 0; i < 6; i++)
		arg[i] = request->arg[i] + (request->pointers >> i & 1 ? (__u64)shared->buffer : 0);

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
	long in, out;

	if (argc != 3) {
		fputs("usage: agent HOST-REQUEST-PIPE HOST-REPLY-PIPE\n", stderr);
		return EXIT_FAILURE;
	}

	shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE,
		      MAP_SHARED | MAP_ANONYMOUS | MAP_LOCKED, -1, 0);
	if (shared == MAP_FAILED) {
		perror("agent: mmap");
		return EXIT_FAILURE;
	}
	memset(shared, 0, sizeof(*shared));
	in = host_open(argv[1], SEMI_MODE_READ);
	out = host_open(argv[2], SEMI_MODE_WRITE);

	for (;;) {
		host_transfer(SEMI_READ, in, &shared->request, sizeof(shared->request));
		host_transfer(SEMI_READ, in, shared->buffer, shared->request.send_size);
		serve(shared);
		host_transfer(SEMI_WRITE, out, &shared->reply,
			      sizeof(shared->reply) + shared->reply.size);
	}
}
