// SPDX-License-Identifier: GPL-2.0
/* The ioctls that carry text */

#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "../terminal/field.h"
#include "../terminal/text.h"
#include "user.h"

/* Returns how many @cells the text fills. There is room for one character beyond @limit. */
static int ioctl_text_to_cells(const struct lcdterm_screen *s, const u8 *text, unsigned int len,
			       u32 *cells, unsigned int limit)
{
	struct lcdterm_decoder decoder = {};
	unsigned int i, j, filled = 0;

	for (i = 0; i <= len; i++) {
		u32 chars[LCDTERM_UTF8_MAX];
		unsigned int count;

		count = i < len ? lcdterm_text_decode(&decoder, text[i], chars) :
				  lcdterm_text_flush(&decoder, chars);

		for (j = 0; j < count; j++) {
			u32 *previous = filled ? &cells[filled - 1] : NULL;
			u32 ch = chars[j];

			if (ch < HD44780_CGRAM_CODES && lcdterm_cgram_has_glyph(&s->cgram, ch))
				cells[filled++] = lcdterm_screen_glyph_cell(s, ch);
			else if (!lcdterm_is_control(ch))
				filled += lcdterm_text_cells(ch, previous, &cells[filled]);
			else if (ch >= HD44780_CGRAM_CODES)
				return -EINVAL;

			if (filled > limit)
				return -EMSGSIZE;
		}
	}
	return filled;
}

int lcdterm_ioctl_put_text(struct lcdterm_screen *s, const struct lcdterm_text *text)
{
	u32 cells[LCDTERM_MAX_RING + LCDTERM_CELLS_PER_CHAR];
	int count;

	if (text->row >= s->shape.rows || text->col >= s->shape.ring ||
	    text->flags & ~LCDTERM_TEXT_CLEAR_ROW || text->len > sizeof(text->text))
		return -EINVAL;

	count = ioctl_text_to_cells(s, text->text, text->len, cells, s->shape.ring);
	if (count < 0)
		return count;

	if (text->flags & LCDTERM_TEXT_CLEAR_ROW)
		lcdterm_screen_erase_rows(s, text->row, text->row + 1);
	lcdterm_screen_place(s, text->row, text->col, cells, count);
	return 0;
}

struct ioctl_field_buffer {
	struct lcdterm_field_text arg;
	u32 cells[LCDTERM_FIELD_CELLS + LCDTERM_CELLS_PER_CHAR];
};

static int ioctl_place_field(struct lcdterm_screen *s, struct ioctl_field_buffer *buffer)
{
	const struct lcdterm_field_text *arg = &buffer->arg;
	struct lcdterm_filler filler = {
		.field.col = arg->col,
		.field.width = arg->width,
		.field.step_ms = arg->step_ms,
		.field.rest_ms = arg->rest_ms,
		.row = arg->row,
	};
	int i, count;

	if (arg->row >= s->shape.rows || arg->col >= s->shape.ring ||
	    !arg->width || arg->width > s->shape.cols || arg->len > sizeof(arg->text) ||
	    (arg->step_ms && arg->step_ms < LCDTERM_MIN_STEP_MS) ||
	    arg->step_ms > LCDTERM_MAX_PACE_MS || arg->rest_ms > LCDTERM_MAX_PACE_MS ||
	    memchr_inv(arg->reserved, 0, sizeof(arg->reserved)))
		return -EINVAL;

	count = ioctl_text_to_cells(s, arg->text, arg->len, buffer->cells, LCDTERM_FIELD_CELLS);
	if (count < 0)
		return count;

	for (i = 0; i < max_t(int, count, arg->width); i++)
		lcdterm_field_put(&filler, s, i < count ? buffer->cells[i] : ' ');
	return 0;
}

/* Apart from the others, as its argument is too large for the stack */
int lcdterm_ioctl_put_field(struct lcdterm_file *f, const void __user *argp)
{
	struct ioctl_field_buffer *buffer = kmalloc(sizeof(*buffer), GFP_KERNEL);
	struct lcdterm *lcd = f->lcd;
	int ret;

	if (!buffer)
		return -ENOMEM;

	ret = copy_from_user(&buffer->arg, argp, sizeof(buffer->arg)) ? -EFAULT : lcdterm_lock(lcd);
	if (!ret) {
		ret = ioctl_place_field(lcdterm_writer_screen(lcd, &f->writer), buffer);
		lcdterm_file_unlock(f, !ret);
	}
	kfree(buffer);
	return ret;
}
