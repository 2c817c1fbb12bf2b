/* SPDX-License-Identifier: GPL-2.0 */
/* Errors, exits, memory and strings */
#ifndef LCDCTL_UTIL_H
#define LCDCTL_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define __attr(attribute)	__attribute__((attribute))
#define __printf(string, first)	__attr(format(printf, string, first))

#define EXIT_USAGE		2

/**
 * struct problem - why a function returned false
 * @text: a clause for the user, with no capital or full stop
 * @line: of the text that was read, from 1, or else 0
 * @parameter: the one of a display that is to blame, or else -1
 */
struct problem {
	char text[1024];
	unsigned int line;
	int parameter;
};

/* These fill @problem, which may be NULL, and return false */
__printf(4, 5) bool blame(struct problem *problem, unsigned int line, int parameter,
			  const char *format, ...);
#define because(problem, ...)		blame(problem, 0, -1, __VA_ARGS__)
#define because_at(problem, line, ...)	blame(problem, line, -1, __VA_ARGS__)

__printf(1, 2) void notice(const char *format, ...);
__printf(1, 2) noreturn void fail(const char *format, ...);
__printf(1, 2) noreturn void fail_usage(const char *format, ...);

/* Zeroed memory, never NULL */
void *allocate(size_t count, size_t size);
/* A string for the caller to free, never NULL */
__printf(1, 2) char *new_string(const char *format, ...);

/* These cut what has no room in @size, and return @text */
__printf(3, 4) char *format_text(char *text, size_t size, const char *format, ...);
__printf(3, 4) char *append_text(char *text, size_t size, const char *format, ...);

/* These take the size from the array, and do not compile for a pointer */
#define ROOM(type)		sizeof(char[__builtin_types_compatible_p(type, char *) ? \
					    -1 : (int)sizeof(type)])
#define FORMAT(array, ...)	format_text(array, ROOM(typeof(array)), __VA_ARGS__)
#define APPEND(array, ...)	append_text(array, ROOM(typeof(array)), __VA_ARGS__)
#define COPY(array, text)	FORMAT(array, "%s", text)

bool starts_with(const char *text, const char *start);

#endif
