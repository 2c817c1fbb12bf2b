// SPDX-License-Identifier: GPL-2.0
/*
 * ARM semihosting. QEMU stops the CPU while such a call blocks, so virtual time
 * stands still while the host thinks.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "link.h"

enum { SEMI_OPEN = 0x01, SEMI_WRITE = 0x05, SEMI_READ = 0x06 };
enum { SEMI_MODE_READ = 1, SEMI_MODE_WRITE = 5 };

#if defined(__aarch64__)
#define TRAP	"hlt #0xf000"
#else
#define TRAP	"svc #0xab"	/* in Thumb code, which armhf's compiler makes */
#endif

static long in, out;

static long semihost(long operation, long a, const void *b, long c)
{
	long block[] = { a, (long)b, c };

	register long first asm("r0") = operation;
	register long *second asm("r1") = block;

	asm volatile(TRAP : "+r"(first) : "r"(second) : "memory");
	return first;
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

struct shared *link_open(const char *requests, const char *replies)
{
	struct shared *shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE,
				     MAP_SHARED | MAP_ANONYMOUS | MAP_LOCKED, -1, 0);

	if (shared == MAP_FAILED)
		return NULL;

	memset(shared, 0, sizeof(*shared));
	in = host_open(requests, SEMI_MODE_READ);
	out = host_open(replies, SEMI_MODE_WRITE);
	return shared;
}

void link_receive(struct shared *shared)
{
	host_transfer(SEMI_READ, in, &shared->request, sizeof(shared->request));
	host_transfer(SEMI_READ, in, shared->buffer, shared->request.send_size);
}

void link_send(struct shared *shared)
{
	host_transfer(SEMI_WRITE, out, &shared->reply, sizeof(shared->reply) + shared->reply.size);
}
