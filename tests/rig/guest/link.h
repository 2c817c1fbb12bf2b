/* SPDX-License-Identifier: GPL-2.0 */
/* How the agent reaches the host: link_arm.c or link_amd64.c */
#ifndef AGENT_LINK_H
#define AGENT_LINK_H

#include <linux/types.h>

#define BUFFER_SIZE	0x200000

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

/* The host reaches this behind the kernel's back, so it must never fault or be copied on write */
struct shared {
	__u64 posted;		/* on a PC: a request is there */
	struct request request;
	struct reply reply;
	char buffer[BUFFER_SIZE];
};

/* Returns NULL, with errno set, if it fails */
struct shared *link_open(const char *requests, const char *replies);
void link_receive(struct shared *shared);
void link_send(struct shared *shared);

#endif
