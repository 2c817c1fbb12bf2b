/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes to characters, characters to cells, and back. lcdctl is built on this too. */
#ifndef LCDTERM_TEXT_H
#define LCDTERM_TEXT_H

#include <linux/types.h>

#define LCDTERM_UTF8_MAX	4
#define LCDTERM_CELLS_PER_CHAR	2

enum lcdterm_encoding {
	LCDTERM_DETECT,		/* UTF-16 if its byte-order mark comes first, or else UTF-8 */
	LCDTERM_UTF8,
	LCDTERM_UTF16_BE,
	LCDTERM_UTF16_LE,
};

/**
 * struct lcdterm_decoder - starts all zero, but for an @encoding that is known
 * @bytes: the start of a sequence
 * @count: bytes held
 * @encoding: an enum lcdterm_encoding
 * @broken: some UTF-16 was no character, and became U+FFFD
 */
struct lcdterm_decoder {
	u8 bytes[LCDTERM_UTF8_MAX];
	u8 count;
	u8 encoding;
	bool broken;
};

/* C0, DEL and C1 */
static inline bool lcdterm_is_control(u32 ch)
{
	return ch < 0x20 || (ch >= 0x7f && ch < 0xa0);
}

unsigned int lcdterm_text_decode(struct lcdterm_decoder *d, u8 byte, u32 out[LCDTERM_UTF8_MAX]);
unsigned int lcdterm_text_flush(struct lcdterm_decoder *d, u32 out[LCDTERM_UTF8_MAX]);
unsigned int lcdterm_text_encode(u32 ch, u8 out[LCDTERM_UTF8_MAX]);
unsigned int lcdterm_text_cells(u32 ch, u32 *previous, u32 out[LCDTERM_CELLS_PER_CHAR]);

#endif
