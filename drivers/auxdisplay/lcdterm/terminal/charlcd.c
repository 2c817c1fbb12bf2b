// SPDX-License-Identifier: GPL-2.0
/*
 * What bytes do on /dev/lcd. Scripts were written against what mainline shows,
 * so the cursor goes where mainline's does, even where that surprises.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "charlcd.h"
#include "command.h"
#include "request.h"

static bool charlcd_has_row(const struct lcdterm_charlcd *c, const struct lcdterm_screen *s)
{
	return c->y % LCDTERM_MAX_ROWS < s->shape.rows;
}

static void charlcd_goto(struct lcdterm_charlcd *c, struct lcdterm_screen *s, int x, int y)
{
	c->x = x;
	c->y = y;
	lcdterm_screen_goto(s, y % LCDTERM_MAX_ROWS, 0);
	s->pos.col = min(x, c->buffer_width - 1);
}

static void charlcd_print(struct lcdterm_charlcd *c, struct lcdterm_screen *s, u8 code)
{
	u32 cell = LCDTERM_RAW(code);

	if (c->x >= s->shape.cols)
		return;
	if (charlcd_has_row(c, s))
		lcdterm_screen_place(s, s->pos.row, s->pos.col, &cell, 1);

	if (++c->x == s->shape.cols)
		s->pos.col = s->shape.cols - 1;
	else
		s->pos.col = lcdterm_screen_ring_add(s, s->pos.col, 1);
}

/* After a full row the cursor is on the last cell, so it now trails @x by one */
static void charlcd_left(struct lcdterm_charlcd *c, struct lcdterm_screen *s)
{
	if (!c->x)
		return;
	if (c->x < c->buffer_width)
		s->pos.col = lcdterm_screen_ring_add(s, s->pos.col, -1);
	c->x--;
}

static void charlcd_right(struct lcdterm_charlcd *c, struct lcdterm_screen *s)
{
	if (c->x >= s->shape.cols)
		return;
	if (c->x < c->buffer_width - 1)
		s->pos.col = lcdterm_screen_ring_add(s, s->pos.col, 1);
	c->x++;
}

static void charlcd_blank_rest(struct lcdterm_charlcd *c, struct lcdterm_screen *s)
{
	int x = c->x;

	while (c->x < s->shape.cols)
		charlcd_print(c, s, ' ');
	charlcd_goto(c, s, x, c->y);
}

static void charlcd_clear(struct lcdterm_charlcd *c, struct lcdterm_screen *s)
{
	lcdterm_screen_erase_all(s);
	charlcd_goto(c, s, 0, 0);
}

static void charlcd_control(struct lcdterm_charlcd *c, struct lcdterm_parser *p,
			    struct lcdterm_screen *s, u8 byte)
{
	switch (byte) {
	case '\b':
		charlcd_left(c, s);
		charlcd_print(c, s, ' ');
		charlcd_left(c, s);
		break;
	case '\t':
		charlcd_print(c, s, ' ');
		break;
	case '\n':
		lcdterm_parser_abort(p);
		charlcd_blank_rest(c, s);
		charlcd_goto(c, s, 0, (c->y + 1) % s->shape.rows);
		break;
	case '\f':
		charlcd_clear(c, s);
		break;
	case '\r':
		charlcd_goto(c, s, 0, c->y);
		break;
	default:
		charlcd_print(c, s, byte);
	}
}

/* Mainline's ESC [ H and ESC [ 2 J, and the ESC [ J and ESC [ K that clear and tput send */
static bool charlcd_knows_csi(const struct lcdterm_parser *p, u8 final)
{
	if (p->prefix || p->intermediate || p->last_param)
		return false;
	return p->params[0] ? final == 'J' && p->params[0] == 2 : !!strchr("HJK", final);
}

static void charlcd_csi(struct lcdterm_charlcd *c, const struct lcdterm_parser *p,
			struct lcdterm_screen *s, u8 final)
{
	if (final == 'H') {
		charlcd_goto(c, s, 0, 0);
	} else if (p->params[0]) {
		charlcd_clear(c, s);
	} else if (charlcd_has_row(c, s)) {
		lcdterm_screen_erase_cells(s, c->x, s->shape.ring);
		if (final == 'J')
			lcdterm_screen_erase_rows(s, s->pos.row + 1, s->shape.rows);
	}
}

/* Takes up where a writer on /dev/lcdN, or an ioctl, left the cursor */
static void charlcd_take_cursor(struct lcdterm_charlcd *c, struct lcdterm_screen *s)
{
	if (s->pos.scroll_pending)
		charlcd_goto(c, s, s->pos.col, (s->pos.row + 1) % s->shape.rows);
	else if (s->cursor_moved)
		charlcd_goto(c, s, s->pos.col + s->pos.wrap_pending, s->pos.row);
}

static void charlcd_leave_cursor(struct lcdterm_charlcd *c, struct lcdterm_screen *s)
{
	s->last_cell = -1;
	s->pos.wrap_pending = c->x >= s->shape.cols;
	s->cursor_moved = false;
}

static void charlcd_edit_command(struct lcdterm_charlcd *c, struct lcdterm_screen *s,
				 const char *command)
{
	int x = c->x, y = c->y;

	switch (command[0]) {
	case 'I':
		lcdterm_screen_reset(s);
		charlcd_goto(c, s, 0, 0);
		lcdterm_screen_set_cursor_style(s, LCDTERM_CURSOR_UNDERLINE | LCDTERM_CURSOR_BLINK);
		c->requests = LCDTERM_REQUEST_INIT | LCDTERM_REQUEST_LIGHT_OFF;
		break;
	case 'k':
		charlcd_blank_rest(c, s);
		break;
	case 'l':
		charlcd_left(c, s);
		break;
	case 'r':
		charlcd_right(c, s);
		break;
	default:
		if (lcdterm_command_position(command, &x, &y))
			charlcd_goto(c, s, x, y);
	}
}

/* Leaves another writer's cursor alone, with its deferred line feed or wrap */
static void charlcd_other_command(struct lcdterm_charlcd *c, struct lcdterm_screen *s,
				  const char *command)
{
	if (command[0] != 'G') {
		c->requests = lcdterm_command_set_mode(s, command[0]);
	} else if (lcdterm_command_define_glyph(s, command, 1) && !s->cursor_moved) {
		/* Mainline sets the address again, which shows if its cursor was trailing */
		charlcd_goto(c, s, c->x, c->y);
		charlcd_leave_cursor(c, s);
	}
}

static void charlcd_input(struct lcdterm_charlcd *c, struct lcdterm_parser *p,
			  struct lcdterm_screen *s, u8 byte)
{
	enum lcdterm_token token = lcdterm_parse(p, byte);

	if (token == LCDTERM_TOKEN_NONE || token == LCDTERM_TOKEN_ESCAPE ||
	    (token == LCDTERM_TOKEN_CSI && !charlcd_knows_csi(p, byte)))
		return;
	if (token == LCDTERM_TOKEN_COMMAND && !strchr("Iklrxy", p->command[0])) {
		charlcd_other_command(c, s, p->command);
		return;
	}

	charlcd_take_cursor(c, s);
	if (token == LCDTERM_TOKEN_TEXT)
		charlcd_print(c, s, byte);
	else if (token == LCDTERM_TOKEN_CONTROL)
		charlcd_control(c, p, s, byte);
	else if (token == LCDTERM_TOKEN_COMMAND)
		charlcd_edit_command(c, s, p->command);
	else
		charlcd_csi(c, p, s, byte);
	charlcd_leave_cursor(c, s);
}

/* Returns how many bytes it took: all, unless one completes a request */
size_t lcdterm_charlcd_write(struct lcdterm_charlcd *c, struct lcdterm_parser *p,
			     struct lcdterm_screen *s, const u8 *bytes, size_t count)
{
	size_t i;

	c->requests = 0;
	for (i = 0; i < count && !c->requests; i++)
		charlcd_input(c, p, s, bytes[i]);
	return i;
}
