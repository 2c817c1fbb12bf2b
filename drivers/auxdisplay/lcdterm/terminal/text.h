/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes to characters, characters to cells, and back */
#ifndef LCDTERM_TEXT_H
#define LCDTERM_TEXT_H

#include <linux/types.h>

#define LCDTERM_UTF8_MAX	4
#define LCDTERM_CELLS_PER_CHAR	2

/**
 * struct lcdterm_decoder - starts all zero
 * @bytes: the start of a sequence
 * @count: bytes held
 * @encoding: private
 */
struct lcdterm_decoder {
	u8 bytes[LCDTERM_UTF8_MAX];
	u8 count;
	u8 encoding;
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
