/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes, however they were saved, to Unicode characters */
#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "terminal/text.h"
#include "util.h"

#define DOS_END_OF_FILE	0x1a

/* The most characters that one call of a reader adds to a text */
#define READER_MAX	(LCDTERM_UTF8_MAX + 1)

/* Unicode characters. Every line ending is one '\n'. The owner frees @ch. */
struct text {
	uint32_t *ch;
	size_t len;
};

struct encoding {
	size_t unit_size;
	bool big_endian;
};

/**
 * struct reader - decodes a stream a byte at a time, in fixed memory
 * @encoding: how the stream was saved
 * @decoder: the driver's
 * @returns: carriage returns just read, counted up to 2
 * @lines: lines that have ended
 */
struct reader {
	struct encoding encoding;
	struct lcdterm_decoder decoder;
	unsigned int returns;
	unsigned int lines;
};

/* UTF-8, in which each byte that is not valid is read as Windows-1252 */
struct text text_from_string(const char *string);

/* The same, or UTF-16 or UTF-32. On failure there is nothing to free. */
bool text_from_file(struct text *text, const uint8_t *bytes, size_t size, struct problem *problem);

/* Tells the encoding from as much of a stream as has come. Those @bytes are still to be fed. */
struct reader reader_start(const uint8_t *bytes, size_t size);

/* Both append to @text, which has room for READER_MAX more. A problem ends the stream. */
bool reader_feed(struct reader *reader, uint8_t byte, struct text *text, struct problem *problem);
bool reader_finish(struct reader *reader, struct text *text, struct problem *problem);

#endif
