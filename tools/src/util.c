// SPDX-License-Identifier: GPL-2.0
/* Messages, exits and memory */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "util.h"

static __printf(1, 0) void report(const char *format, va_list args)
{
	fputs("lcdctl: ", stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
}

void notice(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(format, args);
	va_end(args);
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(format, args);
	va_end(args);
	exit(EXIT_FAILURE);
}

void fail_usage(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(format, args);
	va_end(args);
	fputs("Try 'lcdctl --help'.\n", stderr);
	exit(EXIT_USAGE);
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count ? count : 1, size);

	if (!memory)
		fail("out of memory");
	return memory;
}
