/* SPDX-License-Identifier: GPL-2.0 */
/* Messages, exits and memory */
#ifndef LCDCTL_UTIL_H
#define LCDCTL_UTIL_H

#include <stddef.h>
#include <stdnoreturn.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define __attr(attribute)	__attribute__((attribute))
#define __printf(string, first)	__attr(format(printf, string, first))

#define EXIT_USAGE		2

__printf(1, 2) void notice(const char *format, ...);
__printf(1, 2) noreturn void fail(const char *format, ...);
__printf(1, 2) noreturn void fail_usage(const char *format, ...);

/* Zeroed memory, never NULL */
void *allocate(size_t count, size_t size);

#endif
