// SPDX-License-Identifier: GPL-2.0
/* Bytes, however they were saved, to Unicode characters. Needs no locale. */
#include <stdlib.h>
#include <string.h>

#include "text/text.h"

#define BYTE_ORDER_MARK	0xfeff

static uint32_t unit_at(const uint8_t *bytes, struct encoding encoding)
{
	uint32_t unit = 0;

	for (size_t i = 0; i < encoding.unit_size; i++)
		unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.unit_size - 1 - i];
	return unit;
}

/* Valid UTF-8 with no odd control. A NUL beside a line feed is the end of a C string. */
static bool looks_like_utf8(const uint8_t *bytes, size_t size)
{
	struct lcdterm_decoder decoder = { .encoding = LCDTERM_UTF8 };
	uint8_t again[LCDTERM_UTF8_MAX];
	uint32_t ch[LCDTERM_UTF8_MAX];
	size_t encoded = 0;

	for (size_t i = 0; i < size; i++) {
		bool by_lf = (i && bytes[i - 1] == '\n') || (i + 1 < size && bytes[i + 1] == '\n');

		if (bytes[i] ? bytes[i] < ' ' && !strchr("\t\n\r\033", bytes[i]) : !by_lf)
			return false;
		for (size_t count = lcdterm_text_decode(&decoder, bytes[i], ch); count--;)
			encoded += lcdterm_text_encode(ch[count], again);
	}
	/* A byte that was read as Windows-1252 has grown */
	return encoded == size;
}

/* UTF-16 with no mark: mostly Latin characters, or a 16-bit line feed at the end */
static bool looks_like_utf16(const uint8_t *bytes, size_t size, struct encoding encoding)
{
	size_t latin = 0;

	if (size < 4 || size % 2)
		return false;
	for (size_t i = 0; i < size; i += 2) {
		uint32_t unit = unit_at(bytes + i, encoding);

		if (!unit)
			return false;
		latin += unit <= 0xff;
	}
	return latin > size / 4 ||
	       (unit_at(bytes + size - 2, encoding) == '\n' && !looks_like_utf8(bytes, size));
}

static struct encoding detect_encoding(const uint8_t *bytes, size_t size)
{
	/* UTF-32 first: its little-endian mark starts with UTF-16's */
	static const struct encoding wide[] = {
		{ 4, false }, { 4, true }, { 2, false }, { 2, true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(wide); i++)
		if (size >= wide[i].unit_size && unit_at(bytes, wide[i]) == BYTE_ORDER_MARK)
			return wide[i];
	for (size_t i = 0; i < ARRAY_SIZE(wide); i++)
		if (wide[i].unit_size == 2 && looks_like_utf16(bytes, size, wide[i]))
			return wide[i];
	return (struct encoding){ .unit_size = 1 };
}

static struct reader reader_of(struct encoding encoding)
{
	struct reader reader = { .encoding = encoding, .decoder.encoding = LCDTERM_UTF8 };

	if (encoding.unit_size == 2)
		reader.decoder.encoding = encoding.big_endian ? LCDTERM_UTF16_BE : LCDTERM_UTF16_LE;
	return reader;
}

struct reader reader_start(const uint8_t *bytes, size_t size)
{
	return reader_of(detect_encoding(bytes, size));
}

static void append(struct reader *reader, uint32_t ch, struct text *text)
{
	reader->lines += ch == '\n';
	text->ch[text->len++] = ch;
}

/*
 * Turns CR, CR LF and the CR CR LF of a double conversion into LF, and drops
 * marks. A line ends at its first CR; only the second must wait for what follows.
 */
static void normalise(struct reader *reader, uint32_t ch, struct text *text)
{
	if (ch == BYTE_ORDER_MARK)
		return;

	if (ch == '\r') {
		if (reader->returns != 1)
			append(reader, '\n', text);
		reader->returns = reader->returns ? 2 : 1;
		return;
	}

	if (ch != '\n' && reader->returns == 2)
		append(reader, '\n', text);
	if (ch != '\n' || !reader->returns)
		append(reader, ch, text);
	reader->returns = 0;
}

static bool deliver(struct reader *reader, const uint32_t *ch, size_t count, struct text *text,
		    struct problem *problem)
{
	if (reader->decoder.broken)
		return because_at(problem, reader->lines + 1 + (reader->returns == 2),
				  "broken UTF-%zu character; save the file as UTF-8",
				  reader->encoding.unit_size * 8);

	for (size_t i = 0; i < count; i++)
		normalise(reader, ch[i], text);
	return true;
}

/* The driver reads no UTF-32, but its decoder has the room to collect a unit */
static size_t decode_utf32(struct reader *reader, uint8_t byte, uint32_t *ch)
{
	struct lcdterm_decoder *decoder = &reader->decoder;

	decoder->bytes[decoder->count++] = byte;
	if (decoder->count < 4)
		return 0;

	decoder->count = 0;
	*ch = unit_at(decoder->bytes, reader->encoding);
	decoder->broken = (*ch >= 0xd800 && *ch <= 0xdfff) || *ch > 0x10ffff;
	return 1;
}

bool reader_feed(struct reader *reader, uint8_t byte, struct text *text, struct problem *problem)
{
	uint32_t ch[LCDTERM_UTF8_MAX];
	size_t count = reader->encoding.unit_size == 4 ? decode_utf32(reader, byte, ch) :
		       lcdterm_text_decode(&reader->decoder, byte, ch);

	return deliver(reader, ch, count, text, problem);
}

bool reader_finish(struct reader *reader, struct text *text, struct problem *problem)
{
	uint32_t ch[LCDTERM_UTF8_MAX];

	if (reader->encoding.unit_size == 4 && reader->decoder.count)
		reader->decoder.broken = true;
	if (!deliver(reader, ch, lcdterm_text_flush(&reader->decoder, ch), text, problem))
		return false;

	if (reader->returns == 2)
		append(reader, '\n', text);
	return true;
}

static bool read_all(struct reader reader, const uint8_t *bytes, size_t size, struct text *text,
		     struct problem *problem)
{
	*text = (struct text){ .ch = allocate(size, sizeof(*text->ch)) };
	for (size_t i = 0; i < size; i++)
		if (!reader_feed(&reader, bytes[i], text, problem))
			return false;
	return reader_finish(&reader, text, problem);
}

struct text text_from_string(const char *string)
{
	struct encoding narrow = { .unit_size = 1 };
	struct text text;
	struct problem none;

	read_all(reader_of(narrow), (const uint8_t *)string, strlen(string), &text, &none);
	return text;
}

bool text_from_file(struct text *text, const uint8_t *bytes, size_t size, struct problem *problem)
{
	if (!read_all(reader_start(bytes, size), bytes, size, text, problem)) {
		free(text->ch);
		return false;
	}

	if (text->len && text->ch[text->len - 1] == DOS_END_OF_FILE)
		text->len--;
	return true;
}
