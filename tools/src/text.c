// SPDX-License-Identifier: GPL-2.0
/* Bytes, however they were saved, to Unicode characters. Needs no locale. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"

#define BYTE_ORDER_MARK	0xfeff
#define DOS_END_OF_FILE	0x1a

struct encoding {
	size_t unit_size;
	bool big_endian;
};

/* Codes 0x80 to 0x9f; the rest of Windows-1252 equals Unicode */
static const uint16_t windows_1252[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

bool flaw_set(struct flaw *flaw, unsigned int line, const char *format, ...)
{
	va_list args;

	flaw->line = line;
	va_start(args, format);
	vsnprintf(flaw->message, sizeof(flaw->message), format, args);
	va_end(args);
	return false;
}

static bool is_character(uint32_t ch)
{
	return ch < 0xd800 || (ch > 0xdfff && ch <= 0x10ffff);
}

size_t utf8_encode(uint32_t ch, uint8_t bytes[UTF8_MAX])
{
	static const uint8_t lead[] = { 0, 0x00, 0xc0, 0xe0, 0xf0 };
	size_t len = 1 + (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);

	for (size_t i = len - 1; i; i--, ch >>= 6)
		bytes[i] = 0x80 | (ch & 0x3f);
	bytes[0] = lead[len] | ch;
	return len;
}

/* Like decode_wide(), returns the bytes used, or 0 if they are no character */
static size_t decode_utf8(const uint8_t *bytes, size_t size, uint32_t *ch)
{
	size_t len = 1 + (*bytes >= 0xc0) + (*bytes >= 0xe0) + (*bytes >= 0xf0);
	uint8_t canonical[UTF8_MAX];

	if (len > size)
		return 0;
	*ch = *bytes & (0xff >> len);
	for (size_t i = 1; i < len; i++)
		*ch = *ch << 6 | (bytes[i] & 0x3f);

	/* Overlong forms and wrong lead or continuation bytes do not encode back */
	if (!is_character(*ch) || utf8_encode(*ch, canonical) != len ||
	    memcmp(canonical, bytes, len))
		return 0;
	return len;
}

static size_t decode_narrow(const uint8_t *bytes, size_t size, uint32_t *ch)
{
	size_t len = decode_utf8(bytes, size, ch);

	if (len)
		return len;
	*ch = *bytes < 0xa0 ? windows_1252[*bytes - 0x80] : *bytes;
	return 1;
}

static uint32_t unit_at(const uint8_t *bytes, struct encoding encoding)
{
	uint32_t unit = 0;

	for (size_t i = 0; i < encoding.unit_size; i++)
		unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.unit_size - 1 - i];
	return unit;
}

static size_t decode_wide(const uint8_t *bytes, size_t size, struct encoding encoding,
			  uint32_t *ch)
{
	uint32_t low;

	if (size < encoding.unit_size)
		return 0;
	*ch = unit_at(bytes, encoding);
	if (is_character(*ch))
		return encoding.unit_size;

	if (encoding.unit_size != 2 || *ch >= 0xdc00 || size < 4)
		return 0;
	low = unit_at(bytes + 2, encoding);
	if (low < 0xdc00 || low > 0xdfff)
		return 0;
	*ch = 0x10000 + ((*ch - 0xd800) << 10) + (low - 0xdc00);
	return 4;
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
	return latin > size / 4 || unit_at(bytes + size - 2, encoding) == '\n';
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

/* Turns CR, CR LF and the CR CR LF of a double conversion into LF, and drops marks */
static void normalise(struct text *text)
{
	size_t len = 0, returns = 0;

	for (size_t i = 0; i < text->len; i++) {
		uint32_t ch = text->ch[i];

		if (ch == BYTE_ORDER_MARK)
			continue;
		if (ch == '\n')
			len -= returns > 2 ? 2 : returns;
		returns = ch == '\r' ? returns + 1 : 0;
		text->ch[len++] = ch == '\r' ? '\n' : ch;
	}
	text->len = len;
}

/* Stops at the first bytes that are no character, and returns false */
static bool decode(struct text *text, const uint8_t *bytes, size_t size, struct encoding encoding)
{
	text->ch = allocate(size, sizeof(*text->ch));
	text->len = 0;
	while (size) {
		uint32_t ch;
		size_t used = encoding.unit_size == 1 ? decode_narrow(bytes, size, &ch) :
							decode_wide(bytes, size, encoding, &ch);

		if (!used)
			break;
		text->ch[text->len++] = ch;
		bytes += used;
		size -= used;
	}
	normalise(text);
	return !size;
}

struct text text_from_string(const char *string)
{
	struct encoding narrow = { .unit_size = 1 };
	struct text text;

	decode(&text, (const uint8_t *)string, strlen(string), narrow);
	return text;
}

bool text_from_file(struct text *text, const uint8_t *bytes, size_t size, struct flaw *flaw)
{
	struct encoding encoding = detect_encoding(bytes, size);
	unsigned int line = 1;

	if (decode(text, bytes, size, encoding)) {
		if (text->len && text->ch[text->len - 1] == DOS_END_OF_FILE)
			text->len--;
		return true;
	}

	for (size_t i = 0; i < text->len; i++)
		line += text->ch[i] == '\n';
	free(text->ch);
	return flaw_set(flaw, line, "broken UTF-%zu character; save the file as UTF-8",
			encoding.unit_size * 8);
}
