// SPDX-License-Identifier: GPL-2.0
/*
 * Bytes to characters, characters to cells, and back. The kernel's own UTF-8
 * helpers need NLS and whole sequences, and a write can end anywhere.
 */

#include <linux/kernel.h>

#include "../charset/unicode.h"
#include "text.h"

#define TEXT_REPLACEMENT	0xfffd
#define TEXT_SURROGATE_MASK	0xfc00
#define TEXT_HIGH_SURROGATE	0xd800
#define TEXT_LOW_SURROGATE	0xdc00

/* Bytes 0x80 to 0x9f. The five unassigned ones stay C1 controls. */
static const u16 windows_1252[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

static u32 text_from_windows_1252(u8 byte)
{
	return byte >= 0x80 && byte < 0xa0 ? windows_1252[byte - 0x80] : byte;
}

/* Bytes in the sequence that @lead starts; 1 if it starts none */
static unsigned int text_sequence_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;
	if (lead < 0xe0)
		return 2;
	return lead < 0xf0 ? 3 : 4;
}

/* The second byte's range rules out overlong forms, surrogates and excess */
static bool text_continues(const struct lcdterm_decoder *d, u8 byte)
{
	u8 lead = d->count == 1 ? d->bytes[0] : 0;
	u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return d->count && text_sequence_length(d->bytes[0]) > 1 && byte >= low && byte <= high;
}

static u32 text_replace(struct lcdterm_decoder *d)
{
	d->broken = true;
	return TEXT_REPLACEMENT;
}

/* Gives up on a partial sequence. What is not UTF-8 after all is Windows-1252. */
unsigned int lcdterm_text_flush(struct lcdterm_decoder *d, u32 out[LCDTERM_UTF8_MAX])
{
	unsigned int i, count = d->count;

	d->count = 0;
	if (count && d->encoding > LCDTERM_UTF8) {
		out[0] = text_replace(d);
		return 1;
	}

	for (i = 0; i < count; i++)
		out[i] = text_from_windows_1252(d->bytes[i]);
	return count;
}

static unsigned int text_decode_utf8(struct lcdterm_decoder *d, u8 byte, u32 out[LCDTERM_UTF8_MAX])
{
	unsigned int i, count;

	if (!text_continues(d, byte)) {
		count = lcdterm_text_flush(d, out);
		if (text_sequence_length(byte) == 1)
			out[count++] = text_from_windows_1252(byte);
		else
			d->bytes[d->count++] = byte;
		return count;
	}

	d->bytes[d->count++] = byte;
	if (d->count < text_sequence_length(d->bytes[0]))
		return 0;

	out[0] = d->bytes[0] & (0x7f >> d->count);
	for (i = 1; i < d->count; i++)
		out[0] = out[0] << 6 | (d->bytes[i] & 0x3f);
	d->count = 0;
	return 1;
}

static u32 text_utf16_unit(const struct lcdterm_decoder *d, unsigned int index)
{
	const u8 *pair = &d->bytes[2 * index];

	return d->encoding == LCDTERM_UTF16_BE ? pair[0] << 8 | pair[1] : pair[1] << 8 | pair[0];
}

static unsigned int text_decode_utf16(struct lcdterm_decoder *d, u8 byte, u32 out[LCDTERM_UTF8_MAX])
{
	unsigned int count = 0;
	u32 unit;

	d->bytes[d->count++] = byte;
	if (d->count % 2)
		return 0;
	unit = text_utf16_unit(d, d->count / 2 - 1);

	if (d->count == 4 && (unit & TEXT_SURROGATE_MASK) == TEXT_LOW_SURROGATE) {
		out[0] = 0x10000 + ((text_utf16_unit(d, 0) - TEXT_HIGH_SURROGATE) << 10) +
			 (unit - TEXT_LOW_SURROGATE);
		d->count = 0;
		return 1;
	}

	/* A surrogate with no partner */
	if (d->count == 4) {
		out[count++] = text_replace(d);
		d->bytes[0] = d->bytes[2];
		d->bytes[1] = d->bytes[3];
	}
	d->count = (unit & TEXT_SURROGATE_MASK) == TEXT_HIGH_SURROGATE ? 2 : 0;
	if (!d->count)
		out[count++] = (unit & TEXT_SURROGATE_MASK) == TEXT_LOW_SURROGATE ?
			       text_replace(d) : unit;
	return count;
}

/* Returns how many characters @byte completes */
unsigned int lcdterm_text_decode(struct lcdterm_decoder *d, u8 byte, u32 out[LCDTERM_UTF8_MAX])
{
	if (d->encoding == LCDTERM_DETECT) {
		if (byte >= 0xfe && !d->count) {
			d->bytes[d->count++] = byte;
			return 0;
		}
		if (byte >= 0xfe && byte != d->bytes[0]) {
			d->encoding = byte == 0xff ? LCDTERM_UTF16_BE : LCDTERM_UTF16_LE;
			d->count = 0;
			return 0;
		}
		d->encoding = LCDTERM_UTF8;
	}

	return d->encoding == LCDTERM_UTF8 ? text_decode_utf8(d, byte, out) :
					     text_decode_utf16(d, byte, out);
}

/* Returns the number of bytes */
unsigned int lcdterm_text_encode(u32 ch, u8 out[LCDTERM_UTF8_MAX])
{
	unsigned int i, count = ch < 0x80 ? 1 : ch < 0x800 ? 2 : ch < 0x10000 ? 3 : 4;

	for (i = count - 1; i; i--, ch >>= 6)
		out[i] = 0x80 | (ch & 0x3f);
	out[0] = count == 1 ? ch : (u8)(0xff00 >> count) | ch;
	return count;
}

/*
 * Returns how many cells @ch takes. A combining mark takes none, and changes the
 * @previous cell if there is one.
 */
unsigned int lcdterm_text_cells(u32 ch, u32 *previous, u32 out[LCDTERM_CELLS_PER_CHAR])
{
	if (lcdterm_unicode_is_zero_width(ch)) {
		if (previous)
			*previous = lcdterm_unicode_compose(*previous, ch) ?: *previous;
		return 0;
	}

	out[1] = lcdterm_unicode_split_kana(&ch);
	out[0] = ch;
	return out[1] ? 2 : 1;
}
