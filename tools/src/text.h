/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes, however they were saved, to Unicode characters */
#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "util.h"

#define UTF8_MAX	4

/* Unicode characters. Every line ending is one '\n'. The owner frees @ch. */
struct text {
	uint32_t *ch;
	size_t len;
};

/* What is wrong with a file, and where */
struct flaw {
	unsigned int line;
	char message[200];
};

/* Always false, so that a parser can return it */
__printf(3, 4) bool flaw_set(struct flaw *flaw, unsigned int line, const char *format, ...);

/* UTF-8, in which each byte that is not valid is read as Windows-1252 */
struct text text_from_string(const char *string);

/* The same, or UTF-16 or UTF-32. On failure there is nothing to free. */
bool text_from_file(struct text *text, const uint8_t *bytes, size_t size, struct flaw *flaw);

/* Returns the number of bytes stored */
size_t utf8_encode(uint32_t ch, uint8_t bytes[UTF8_MAX]);

#endif
