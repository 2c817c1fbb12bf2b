// SPDX-License-Identifier: GPL-2.0
/* What text, controls and sequences do on /dev/lcdN */

#include <linux/kernel.h>
#include <linux/minmax.h>

#include "command.h"
#include "request.h"
#include "screen.h"
#include "vt.h"

#define ASCII_SO	0x0e
#define ASCII_SI	0x0f

#define VT_MODE_INSERT		4	/* IRM */
#define VT_MODE_AUTOWRAP	7	/* DECAWM */
#define VT_MODE_CURSOR		25	/* DECTCEM */

/* DEC Special Graphics, from '_' to '~' */
static const u16 vt_line_drawing[] = {
	0x00a0, 0x25c6, 0x2592, 0x2409, 0x240c, 0x240d, 0x240a, 0x00b0,
	0x00b1, 0x2424, 0x240b, 0x2518, 0x2510, 0x250c, 0x2514, 0x253c,
	0x23ba, 0x23bb, 0x2500, 0x23bc, 0x23bd, 0x251c, 0x2524, 0x2534,
	0x252c, 0x2502, 0x2264, 0x2265, 0x03c0, 0x2260, 0x00a3, 0x00b7,
};

/* By DECSCUSR parameter. The controller has no steady block and no bar. */
static const u8 vt_cursor_shapes[] = {
	LCDTERM_CURSOR_UNDERLINE,
	LCDTERM_CURSOR_BLINK,
	LCDTERM_CURSOR_BLINK,
	LCDTERM_CURSOR_UNDERLINE | LCDTERM_CURSOR_BLINK,
	LCDTERM_CURSOR_UNDERLINE,
	LCDTERM_CURSOR_UNDERLINE | LCDTERM_CURSOR_BLINK,
	LCDTERM_CURSOR_UNDERLINE,
};

static void vt_reset(struct lcdterm_vt *vt, struct lcdterm_screen *s)
{
	*vt = (struct lcdterm_vt){ .decoder = vt->decoder };
	lcdterm_screen_reset(s);
}

static void vt_print(struct lcdterm_vt *vt, struct lcdterm_screen *s, u32 ch)
{
	if (vt->filler.field.width)
		lcdterm_field_print(&vt->filler, s, ch);
	else
		lcdterm_screen_print(s, ch);
}

static void vt_text(struct lcdterm_vt *vt, struct lcdterm_screen *s, u32 ch)
{
	if (vt->raw)
		vt_print(vt, s, LCDTERM_RAW(ch));
	else if (vt->line_drawing[vt->charset] && ch >= '_' && ch <= '~')
		vt_print(vt, s, vt_line_drawing[ch - '_']);
	else if (!lcdterm_is_control(ch))
		vt_print(vt, s, ch);
}

static void vt_control(struct lcdterm_vt *vt, struct lcdterm_screen *s, u8 ch)
{
	switch (ch) {
	case 0 ... HD44780_CGRAM_CODES - 1:
		if (lcdterm_cgram_has_glyph(&s->cgram, ch))
			vt_print(vt, s, lcdterm_screen_glyph_cell(s, ch));
		break;
	case '\b':
		lcdterm_screen_backspace(s);
		break;
	case '\t':
		lcdterm_screen_tab(s, 1);
		break;
	case '\n':
	case '\v':
		lcdterm_screen_line_feed(s);
		break;
	case '\f':
		lcdterm_screen_clear(s);
		break;
	case '\r':
		lcdterm_screen_carriage_return(s);
		break;
	case ASCII_SO:
	case ASCII_SI:
		vt->charset = ch == ASCII_SO;
		break;
	default:
		/* ROMs have characters at 0x10 to 0x1f, and at DEL */
		if (vt->raw)
			vt_text(vt, s, ch);
	}
}

static void vt_plain_escape(struct lcdterm_vt *vt, struct lcdterm_screen *s, u8 final)
{
	switch (final) {
	case '7':	/* DECSC */
		s->saved = s->pos;
		break;
	case '8':	/* DECRC */
		lcdterm_screen_restore(s);
		break;
	case 'D':	/* IND */
		lcdterm_screen_index(s);
		break;
	case 'E':	/* NEL */
		lcdterm_screen_index(s);
		lcdterm_screen_carriage_return(s);
		break;
	case 'H':	/* HTS */
		__set_bit(s->pos.col, s->tab_stops);
		break;
	case 'M':	/* RI */
		lcdterm_screen_reverse_index(s);
		break;
	case 'c':	/* RIS */
		vt_reset(vt, s);
		break;
	}
}

static void vt_escape(struct lcdterm_vt *vt, struct lcdterm_screen *s, u8 final)
{
	switch (vt->parser.intermediate) {
	case 0:
		vt_plain_escape(vt, s, final);
		break;
	case '(':
	case ')':
		vt->line_drawing[vt->parser.intermediate == ')'] = final == '0';
		break;
	case '%':
		if (final == '@' || final == 'G' || final == '8')
			vt->raw = final == '@';
		break;
	}
}

static void vt_erase_in_line(struct lcdterm_screen *s, unsigned int mode)
{
	/* After a row that goes on sideways, the cursor is past its last cell */
	unsigned int rest = s->pos.col + (s->sideways && s->pos.wrap_pending);

	if (mode <= 2)
		lcdterm_screen_erase_cells(s, mode == 0 ? rest : 0,
					   mode == 1 ? s->pos.col + 1 : s->shape.ring);
}

static void vt_erase_in_display(struct lcdterm_screen *s, unsigned int mode)
{
	vt_erase_in_line(s, mode);
	if (mode == 0)
		lcdterm_screen_erase_rows(s, s->pos.row + 1, s->shape.rows);
	else if (mode == 1)
		lcdterm_screen_erase_rows(s, 0, s->pos.row + s->pos.scroll_pending);
	else if (mode == 2)
		lcdterm_screen_erase_all(s);
}

/* At most a row's worth, so that a write costs time in proportion to its length */
static void vt_repeat(struct lcdterm_screen *s, unsigned int count)
{
	const u32 *last = lcdterm_screen_last_printed(s);

	if (last)
		lcdterm_screen_put(s, *last, min_t(unsigned int, count, s->shape.cols));
}

static void vt_set_margins(struct lcdterm_screen *s, unsigned int top, unsigned int bottom)
{
	if (!bottom || bottom > s->shape.rows)
		bottom = s->shape.rows;
	if (top > bottom)
		return;
	s->top = top - 1;
	s->bottom = bottom - 1;
	lcdterm_screen_goto(s, 0, 0);
}

static void vt_set_modes(const struct lcdterm_parser *p, struct lcdterm_screen *s, bool on)
{
	unsigned int i;

	for (i = 0; i <= p->last_param; i++) {
		if (!p->prefix && p->params[i] == VT_MODE_INSERT)
			s->insert = on;
		else if (p->prefix == '?' && p->params[i] == VT_MODE_AUTOWRAP)
			s->autowrap = on;
		else if (p->prefix == '?' && p->params[i] == VT_MODE_CURSOR)
			s->cursor_style = on ? s->cursor_shape : 0;
	}
}

static void vt_set_cursor_shape(struct lcdterm_screen *s, unsigned int shape)
{
	if (shape >= ARRAY_SIZE(vt_cursor_shapes))
		return;
	s->cursor_shape = vt_cursor_shapes[shape];
	if (s->cursor_style)
		s->cursor_style = s->cursor_shape;
}

static void vt_plain_csi(const struct lcdterm_parser *p, struct lcdterm_screen *s, u8 final)
{
	int n = p->params[0] ?: 1;

	switch (final) {
	case '@':	/* ICH */
		lcdterm_screen_insert_cells(s, n);
		break;
	case 'A':	/* CUU */
	case 'k':	/* VPB */
		lcdterm_screen_move(s, -n, 0);
		break;
	case 'B':	/* CUD */
	case 'e':	/* VPR */
		lcdterm_screen_move(s, n, 0);
		break;
	case 'C':	/* CUF */
	case 'a':	/* HPR */
		lcdterm_screen_move(s, 0, n);
		break;
	case 'D':	/* CUB */
	case 'j':	/* HPB */
		lcdterm_screen_move(s, 0, -n);
		break;
	case 'E':	/* CNL */
	case 'F':	/* CPL */
		lcdterm_screen_move(s, final == 'E' ? n : -n, 0);
		lcdterm_screen_carriage_return(s);
		break;
	case 'G':	/* CHA */
	case '`':	/* HPA */
		lcdterm_screen_goto_col(s, n - 1);
		break;
	case 'H':	/* CUP */
	case 'f':	/* HVP */
		lcdterm_screen_goto(s, n - 1, p->params[1] - 1);
		break;
	case 'I':	/* CHT */
		lcdterm_screen_tab(s, n);
		break;
	case 'J':	/* ED */
		vt_erase_in_display(s, p->params[0]);
		break;
	case 'K':	/* EL */
		vt_erase_in_line(s, p->params[0]);
		break;
	case 'L':	/* IL */
		lcdterm_screen_insert_rows(s, n);
		break;
	case 'M':	/* DL */
		lcdterm_screen_insert_rows(s, -n);
		break;
	case 'P':	/* DCH */
		lcdterm_screen_insert_cells(s, -n);
		break;
	case 'S':	/* SU */
		lcdterm_screen_scroll(s, n);
		break;
	case 'T':	/* SD */
		lcdterm_screen_scroll(s, -n);
		break;
	case 'X':	/* ECH */
		lcdterm_screen_erase_cells(s, s->pos.col, s->pos.col + n);
		break;
	case 'Z':	/* CBT */
		lcdterm_screen_tab(s, -n);
		break;
	case 'b':	/* REP */
		vt_repeat(s, n);
		break;
	case 'd':	/* VPA */
		lcdterm_screen_goto(s, n - 1, s->pos.col);
		break;
	case 'g':	/* TBC */
		if (p->params[0] == 0)
			__clear_bit(s->pos.col, s->tab_stops);
		else if (p->params[0] == 3)
			bitmap_clear(s->tab_stops, 0, LCDTERM_MAX_RING);
		break;
	case 'r':	/* DECSTBM */
		vt_set_margins(s, n, p->params[1]);
		break;
	case 's':	/* SCOSC */
		s->saved = s->pos;
		break;
	case 'u':	/* SCORC */
		lcdterm_screen_restore(s);
		break;
	}
}

static void vt_csi(const struct lcdterm_parser *p, struct lcdterm_screen *s, u8 final)
{
	/* DECSED and DECSEL spare protected cells, and here none is */
	bool selective_erase = p->prefix == '?' && (final == 'J' || final == 'K');

	if (!p->intermediate && (final == 'h' || final == 'l'))
		vt_set_modes(p, s, final == 'h');
	else if (!p->prefix && p->intermediate == ' ' && final == 'q')
		vt_set_cursor_shape(s, p->params[0]);
	else if ((!p->prefix || selective_erase) && !p->intermediate)
		vt_plain_csi(p, s, final);
}

static void vt_command(struct lcdterm_vt *vt, struct lcdterm_screen *s)
{
	const char *command = vt->parser.command;
	int x = s->pos.col, y = s->pos.row;

	switch (command[0]) {
	case 'G':
		lcdterm_command_define_glyph(s, command, s->cgram.codes_per_slot);
		break;
	case 'I':
		vt_reset(vt, s);
		vt->requests = LCDTERM_REQUEST_INIT;
		break;
	case 'P':
		vt->requests = LCDTERM_REQUEST_POPUP;
		break;
	case 'p':
		vt->requests = LCDTERM_REQUEST_NO_POPUP;
		break;
	case 'W':
		command++;
		lcdterm_field_open(&vt->filler, s,
				   lcdterm_command_number(&command) ?: s->shape.cols);
		break;
	case 'S':
	case 's':
		s->sideways = command[0] == 'S';
		break;
	case 'k':
		vt_erase_in_line(s, 0);
		break;
	case 'l':
		lcdterm_screen_move(s, 0, -1);
		break;
	case 'r':
		lcdterm_screen_move(s, 0, 1);
		break;
	case 'x':
	case 'y':
		if (lcdterm_command_position(command, &x, &y))
			lcdterm_screen_goto(s, y, x);
		break;
	default:
		vt->requests = lcdterm_command_set_mode(s, command[0]);
	}
}

static void vt_input(struct lcdterm_vt *vt, struct lcdterm_screen *s,
		     const u32 *chars, unsigned int count)
{
	for (; count--; chars++) {
		enum lcdterm_token token = lcdterm_parse(&vt->parser, *chars);

		/* A user's glyph is text */
		if (token != LCDTERM_TOKEN_TEXT && *chars >= HD44780_CGRAM_CODES)
			lcdterm_field_close(&vt->filler);

		switch (token) {
		case LCDTERM_TOKEN_NONE:
			break;
		case LCDTERM_TOKEN_TEXT:
			vt_text(vt, s, *chars);
			break;
		case LCDTERM_TOKEN_CONTROL:
			vt_control(vt, s, *chars);
			break;
		case LCDTERM_TOKEN_ESCAPE:
			vt_escape(vt, s, *chars);
			break;
		case LCDTERM_TOKEN_CSI:
			vt_csi(&vt->parser, s, *chars);
			break;
		case LCDTERM_TOKEN_COMMAND:
			vt_command(vt, s);
			break;
		}
	}
}

/* Returns how many bytes it took: all, unless one completes a request */
size_t lcdterm_vt_write(struct lcdterm_vt *vt, struct lcdterm_screen *s,
			const u8 *bytes, size_t count)
{
	u32 chars[LCDTERM_UTF8_MAX];
	size_t i;

	vt->requests = 0;
	for (i = 0; i < count && !vt->requests; i++) {
		chars[0] = bytes[i];
		vt_input(vt, s, chars,
			 vt->raw ? 1 : lcdterm_text_decode(&vt->decoder, bytes[i], chars));
	}
	return i;
}

/* Prints what only looked like the start of UTF-8. True if there was any. */
bool lcdterm_vt_close(struct lcdterm_vt *vt, struct lcdterm_screen *s)
{
	u32 chars[LCDTERM_UTF8_MAX];
	unsigned int count = lcdterm_text_flush(&vt->decoder, chars);

	vt_input(vt, s, chars, count);
	return count;
}
