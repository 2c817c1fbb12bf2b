// SPDX-License-Identifier: GPL-2.0
/* The ioctls. Each checks all of its argument before it changes anything. */

#include <linux/fs.h>
#include <linux/nospec.h>
#include <linux/string.h>
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "user.h"

#define LCDTERM_CURSOR_FLAGS	(LCDTERM_CURSOR_UNDERLINE | LCDTERM_CURSOR_BLINK)
#define LCDTERM_ENTRY_FLAGS	(LCDTERM_ENTRY_RIGHT_TO_LEFT | LCDTERM_ENTRY_SHIFT)

union lcdterm_arg {
	u32 value;
	s32 distance;
	struct lcdterm_info info;
	struct lcdterm_glyph glyph;
	struct lcdterm_cursor cursor;
	struct lcdterm_text text;
	struct winsize winsize;
};

/*
 * Those that return something only look. Those with a capability are about the
 * light or the contrast, and the rest about the screen.
 */
static const struct lcdterm_ioctl {
	unsigned int cmd;
	u32 cap;
	bool places_cursor;
} lcdterm_ioctls[] = {
	{ TIOCGWINSZ }, { LCDTERM_GET_INFO }, { LCDTERM_GET_GLASS },
	{ LCDTERM_CLEAR, .places_cursor = true },
	{ LCDTERM_HOME, .places_cursor = true },
	{ LCDTERM_RESET, .places_cursor = true },
	{ LCDTERM_SET_CURSOR, .places_cursor = true },
	{ LCDTERM_MOVE_CURSOR, .places_cursor = true },
	{ LCDTERM_GET_DISPLAY }, { LCDTERM_SET_DISPLAY },
	{ LCDTERM_GET_GLYPH }, { LCDTERM_SET_GLYPH }, { LCDTERM_RELEASE_GLYPH },
	{ LCDTERM_GET_CURSOR }, { LCDTERM_GET_CURSOR_STYLE }, { LCDTERM_SET_CURSOR_STYLE },
	{ LCDTERM_GET_SHIFT }, { LCDTERM_SET_SHIFT }, { LCDTERM_SHIFT },
	{ LCDTERM_GET_ENTRY_MODE }, { LCDTERM_SET_ENTRY_MODE },
	{ LCDTERM_PUT_TEXT }, { LCDTERM_PUT_FIELD },
	{ LCDTERM_GET_BACKLIGHT, LCDTERM_CAP_BACKLIGHT },
	{ LCDTERM_SET_BACKLIGHT, LCDTERM_CAP_BACKLIGHT },
	{ LCDTERM_LIGHT_FOR, LCDTERM_CAP_BACKLIGHT },
	{ LCDTERM_GET_BRIGHTNESS, LCDTERM_CAP_BRIGHTNESS },
	{ LCDTERM_SET_BRIGHTNESS, LCDTERM_CAP_BRIGHTNESS },
	{ LCDTERM_GET_COLOR, LCDTERM_CAP_COLOR },
	{ LCDTERM_SET_COLOR, LCDTERM_CAP_COLOR },
	{ LCDTERM_GET_CONTRAST, LCDTERM_CAP_CONTRAST },
	{ LCDTERM_SET_CONTRAST, LCDTERM_CAP_CONTRAST },
};

static const struct lcdterm_ioctl *ioctl_find(unsigned int cmd)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lcdterm_ioctls); i++)
		if (lcdterm_ioctls[i].cmd == cmd)
			return &lcdterm_ioctls[i];
	return NULL;
}

static void ioctl_get_info(const struct lcdterm *lcd, const struct lcdterm_screen *s,
			   struct lcdterm_info *info)
{
	unsigned int slot;

	info->rows = s->shape.rows;
	info->cols = s->shape.cols;
	info->ring_cols = s->shape.ring;
	info->rom = s->rom;
	info->glyph_slots = lcdterm_cgram_slots(&s->cgram);
	info->glyph_rows = lcdterm_cgram_glyph_rows(&s->cgram);
	info->bus_width = lcd->config.bus_width;

	for (slot = 0; slot < info->glyph_slots; slot++)
		if (lcdterm_cgram_has_glyph(&s->cgram, slot))
			info->user_glyphs |= BIT(slot);

	info->caps = lcdterm_fixed_caps(lcd);
	if (lcdterm_render_can_shift(&lcd->config.layout, s))
		info->caps |= LCDTERM_CAP_HARDWARE_SHIFT;
	if (lcd->config.read_enable)
		info->caps |= LCDTERM_CAP_READ;
}

static int ioctl_get_glyph(const struct lcdterm_screen *s, struct lcdterm_glyph *glyph)
{
	unsigned int code;

	if (glyph->slot >= lcdterm_cgram_slots(&s->cgram) || glyph->reserved)
		return -EINVAL;
	if (!lcdterm_cgram_has_glyph(&s->cgram, glyph->slot))
		return -ENOENT;

	code = lcdterm_cgram_slot_code(&s->cgram, glyph->slot);
	code = array_index_nospec(code, HD44780_CGRAM_CODES);
	memcpy_and_pad(glyph->rows, sizeof(glyph->rows), &s->cgram.dots[code * HD44780_CODE_ROWS],
		       lcdterm_cgram_glyph_rows(&s->cgram), 0);
	return 0;
}

static int ioctl_set_glyph(struct lcdterm_screen *s, const struct lcdterm_glyph *glyph)
{
	unsigned int i, rows = lcdterm_cgram_glyph_rows(&s->cgram);

	if (glyph->slot >= lcdterm_cgram_slots(&s->cgram) || glyph->reserved)
		return -EINVAL;
	for (i = 0; i < sizeof(glyph->rows); i++)
		if (glyph->rows[i] > (i < rows ? HD44780_ROW_DOTS : 0))
			return -EINVAL;

	lcdterm_cgram_define(&s->cgram, lcdterm_cgram_slot_code(&s->cgram, glyph->slot),
			     glyph->rows, rows);
	return 0;
}

static int ioctl_place_cursor(struct lcdterm_screen *s, const struct lcdterm_cursor *cursor,
			      bool relative)
{
	if (memchr_inv(cursor->reserved, 0, sizeof(cursor->reserved)))
		return -EINVAL;

	if (relative)
		lcdterm_screen_move(s, cursor->row, cursor->col);
	else if (!lcdterm_screen_goto_cell(s, cursor->row, cursor->col))
		return -EINVAL;
	return 0;
}

static void ioctl_reset(struct lcdterm_screen *s)
{
	unsigned int slot;

	lcdterm_screen_reset(s);
	for (slot = 0; slot < lcdterm_cgram_slots(&s->cgram); slot++)
		lcdterm_cgram_release(&s->cgram, slot);
}

static int ioctl_look(const struct lcdterm *lcd, const struct lcdterm_screen *s, unsigned int cmd,
		      union lcdterm_arg *arg)
{
	switch (cmd) {
	case TIOCGWINSZ:
		arg->winsize.ws_row = s->shape.rows;
		arg->winsize.ws_col = s->shape.cols;
		return 0;
	case LCDTERM_GET_INFO:
		ioctl_get_info(lcd, s, &arg->info);
		return 0;
	case LCDTERM_GET_DISPLAY:
		arg->value = s->display_on;
		return 0;
	case LCDTERM_GET_GLYPH:
		return ioctl_get_glyph(s, &arg->glyph);
	case LCDTERM_GET_CURSOR:
		arg->cursor.row = s->pos.row;
		/* /dev/lcd can leave it beyond the edge */
		arg->cursor.col = min_t(u32, s->pos.col, lcdterm_screen_width(s) - 1);
		return 0;
	case LCDTERM_GET_CURSOR_STYLE:
		arg->value = s->cursor_style;
		return 0;
	case LCDTERM_GET_SHIFT:
		arg->value = s->shift;
		return 0;
	case LCDTERM_GET_ENTRY_MODE:
		arg->value = s->entry_mode;
		return 0;
	default:
		return -ENOTTY;
	}
}

static int ioctl_change(struct lcdterm *lcd, struct lcdterm_screen *s, unsigned int cmd,
			const union lcdterm_arg *arg)
{
	switch (cmd) {
	case LCDTERM_CLEAR:
		lcdterm_screen_clear(s);
		return 0;
	case LCDTERM_HOME:
		lcdterm_screen_home(s);
		return 0;
	case LCDTERM_RESET:
		ioctl_reset(s);
		lcd->init_wanted = true;
		return 0;
	case LCDTERM_SET_DISPLAY:
		if (arg->value > 1)
			return -EINVAL;
		s->display_on = arg->value;
		return 0;
	case LCDTERM_SET_GLYPH:
		return ioctl_set_glyph(s, &arg->glyph);
	case LCDTERM_RELEASE_GLYPH:
		if (arg->value >= lcdterm_cgram_slots(&s->cgram))
			return -EINVAL;
		lcdterm_cgram_release(&s->cgram, arg->value);
		return 0;
	case LCDTERM_SET_CURSOR:
	case LCDTERM_MOVE_CURSOR:
		return ioctl_place_cursor(s, &arg->cursor, cmd == LCDTERM_MOVE_CURSOR);
	case LCDTERM_SET_CURSOR_STYLE:
		if (arg->value & ~LCDTERM_CURSOR_FLAGS)
			return -EINVAL;
		lcdterm_screen_set_cursor_style(s, arg->value);
		return 0;
	case LCDTERM_SET_SHIFT:
		if (arg->value >= s->shape.ring)
			return -EINVAL;
		s->shift = arg->value;
		return 0;
	case LCDTERM_SHIFT:
		lcdterm_screen_shift(s, arg->distance);
		return 0;
	case LCDTERM_PUT_TEXT:
		return lcdterm_ioctl_put_text(s, &arg->text);
	case LCDTERM_SET_ENTRY_MODE:
		if (arg->value & ~LCDTERM_ENTRY_FLAGS)
			return -EINVAL;
		lcdterm_screen_set_entry_mode(s, arg->value);
		return 0;
	default:
		return -ENOTTY;
	}
}

/* @in and @out are the sizes of the argument, going each way */
static int ioctl_apply(struct lcdterm_file *f, const struct lcdterm_ioctl *request,
		       void __user *argp, size_t in, size_t out)
{
	struct lcdterm *lcd = f->lcd;
	struct lcdterm_screen *s;
	union lcdterm_arg arg;
	int ret;

	/* Zeroes the rest of the union */
	ret = copy_struct_from_user(&arg, sizeof(arg), argp, in);
	if (ret)
		return ret;

	ret = lcdterm_lock(lcd);
	if (ret)
		return ret;
	s = lcdterm_writer_screen(lcd, &f->writer);
	if (request->cap)
		ret = lcdterm_ioctl_light(f, request->cmd, request->cap, &arg.value);
	else if (out)
		ret = ioctl_look(lcd, s, request->cmd, &arg);
	else
		ret = ioctl_change(lcd, s, request->cmd, &arg);
	if (!ret && request->places_cursor)
		lcdterm_field_close(&f->writer.vt.filler);
	lcdterm_file_unlock(f, !out && !ret);

	if (!ret && out && copy_to_user(argp, &arg, min(out, sizeof(arg))))
		return -EFAULT;
	return ret;
}

long lcdterm_ioctl(struct lcdterm_file *f, struct file *file, unsigned int cmd, void __user *argp)
{
	const struct lcdterm_ioctl *request = ioctl_find(cmd);
	size_t in = 0, out = sizeof(struct winsize);
	int ret;

	if (!request)
		return -ENOTTY;

	/* TIOCGWINSZ is older than the encoding of size and direction */
	if (cmd != TIOCGWINSZ) {
		in = _IOC_DIR(cmd) & _IOC_WRITE ? _IOC_SIZE(cmd) : 0;
		out = _IOC_DIR(cmd) & _IOC_READ ? _IOC_SIZE(cmd) : 0;
	}
	if (!out && !(file->f_mode & FMODE_WRITE))
		return -EBADF;

	if (cmd == LCDTERM_PUT_FIELD)
		ret = lcdterm_ioctl_put_field(f, argp);
	else if (cmd == LCDTERM_GET_GLASS)
		ret = lcdterm_ioctl_get_glass(f, argp);
	else
		ret = ioctl_apply(f, request, argp, in, out);
	if (!ret && !out && file->f_flags & O_DSYNC)
		ret = lcdterm_sync(f->lcd, &f->writer, true);
	return ret;
}
