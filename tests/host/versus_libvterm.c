// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: versus_libvterm SEED STREAMS
 * Gives random streams to our terminal and to libvterm, and compares the cells
 * and the cursor after every token. Each token that is translated or left out
 * here is a difference that Documentation/escapes.md lists.
 */

#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vterm.h>

#include "terminal/screen.h"
#include "terminal/vt.h"

#define TOKENS_PER_STREAM	60
#define TOKEN_SIZE		128

static const struct { u8 cols, rows; } sizes[] = {
	{ 8, 1 }, { 8, 2 }, { 16, 1 }, { 16, 2 }, { 16, 4 }, { 20, 4 }, { 24, 2 }, { 40, 4 },
};

static const char * const fixed_tokens[] = {
	"\r", "\b", "\t", "\a", "\x7f",
	"\033c", "\033D", "\033E", "\033M", "\033H", "\033[g", "\033[3g",
	"\033[H", "\033[J", "\033[1J", "\033[2J", "\033[K", "\033[1K", "\033[2K", "\033[r",
	"\033[?7h", "\033[4h", "\033[4l", "\033[?25h", "\033[?25l",
	"\033[m", "\033[1;31m", "\033[38;5;196m", "\033[38:2:1:2:3m", "\033[?2004h", "\033[>4;2m",
	"\033=", "\033[99z", "\033]0;title\a", "\033]2;t\033\\", "\033Pq#0\033\\",
	"\033[3\030", "\033[3\032", "\033[5\033[C", "\033[2\bC", "\033[00002C",
	"\033(0lqkxmjtuvwn\033(B", "\033)0\016lqk\017",
	"\xc3\xa9", "\xd0\x96", "\xe2\x82\xac", "\xe2\x96\x84",
};

static const char * const wrap_tokens[] = {
	"\0337", "\0338", "\033[s", "\033[u", "\033[?7l",
};

struct pair {
	struct lcdterm_screen screen;
	struct lcdterm_vt vt;
	VTerm *term;
	bool term_cursor_visible;
	char history[TOKENS_PER_STREAM * TOKEN_SIZE];
};

static int pick(int count)
{
	return random() % count;
}

static int on_property(VTermProp property, VTermValue *value, void *data)
{
	struct pair *pair = data;

	if (property == VTERM_PROP_CURSORVISIBLE)
		pair->term_cursor_visible = value->boolean;
	return 1;
}

static void make_text(char *token, int length)
{
	while (length--)
		*token++ = '!' + pick('~' - '!' + 1);
	*token = '\0';
}

static void make_token(const struct lcdterm_screen *s, char token[TOKEN_SIZE])
{
	static const char finals[] = "@ABCDEFGILMPSTXZade`";
	int top, count = pick(4) ? pick(6) : pick(60);
	char final = finals[pick(sizeof(finals) - 1)];

	switch (pick(16)) {
	case 0 ... 3:
		make_text(token, 1 + pick(pick(3) ? 6 : 45));
		break;
	case 4:
		/* Text follows, so that a deferred scroll has happened */
		snprintf(token, TOKEN_SIZE, "%.*s%c", 1 + pick(3), pick(2) ? "\n\n\n" : "\r\n\v",
			 'a' + pick(26));
		break;
	case 5 ... 8:
		/* libvterm ignores ICH and DCH outside the scrolling region */
		if (strchr("@P", final) && (s->pos.row < s->top || s->pos.row > s->bottom))
			final = 'X';
		if (count || final == 'L')
			snprintf(token, TOKEN_SIZE, "\033[%d%c", count, final);
		else
			snprintf(token, TOKEN_SIZE, "\033[%c", final);
		break;
	case 9:
		snprintf(token, TOKEN_SIZE, "\033[%d;%d%c", pick(6), pick(45), pick(2) ? 'H' : 'f');
		break;
	case 10:
		top = 1 + pick(s->shape.rows);
		snprintf(token, TOKEN_SIZE, "\033[%d;%dr", top, top + 1 + pick(3));
		break;
	case 11:
		/* The two treat a pending wrap differently in these, so CUF ends it first */
		snprintf(token, TOKEN_SIZE, "%s%s", s->pos.wrap_pending ? "\033[C" : "",
			 wrap_tokens[pick(ARRAY_SIZE(wrap_tokens))]);
		break;
	default:
		snprintf(token, TOKEN_SIZE, "%s", fixed_tokens[pick(ARRAY_SIZE(fixed_tokens))]);
	}
}

static void term_write(struct pair *pair, const char *text)
{
	vterm_input_write(pair->term, text, strlen(text));
}

/* Newline mode, a hidden cursor, and a saved position at home */
static void term_set_defaults(struct pair *pair)
{
	term_write(pair, "\033[20h\033[?25l\033[H\0337");
}

static bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

static void feed(struct pair *pair, const char *token)
{
	bool visible = pair->term_cursor_visible;

	strncat(pair->history, token, sizeof(pair->history) - strlen(pair->history) - 1);
	lcdterm_vt_write(&pair->vt, &pair->screen, (const u8 *)token, strlen(token));

	/* libvterm lacks the second form of save and restore */
	if (ends_with(token, "\033[s") || ends_with(token, "\033[u")) {
		vterm_input_write(pair->term, token, strlen(token) - strlen("\033[s"));
		token = ends_with(token, "s") ? "\0337" : "\0338";
	}
	term_write(pair, token);

	if (!strcmp(token, "\033c"))
		term_set_defaults(pair);
	/* libvterm restores the cursor's visibility with its position */
	if (ends_with(token, "\0338"))
		term_write(pair, visible ? "\033[?25h" : "\033[?25l");
}

static u32 term_cell(struct pair *pair, int row, int col)
{
	VTermPos pos = { row, col };
	VTermScreenCell cell;

	vterm_screen_get_cell(vterm_obtain_screen(pair->term), pos, &cell);
	return cell.chars[0] ?: ' ';
}

static VTermPos term_cursor(struct pair *pair)
{
	VTermPos pos;

	vterm_state_get_cursorpos(vterm_obtain_state(pair->term), &pos);
	return pos;
}

static u32 our_cell(const struct lcdterm_screen *s, int row, int col)
{
	struct lcdterm_page page = lcdterm_screen_page(s);

	return lcdterm_page_cell(&page, row, col);
}

static bool agree(struct pair *pair)
{
	const struct lcdterm_screen *s = &pair->screen;
	int row, col;

	for (row = 0; row < s->shape.rows; row++)
		for (col = 0; col < s->shape.cols; col++)
			if (our_cell(s, row, col) != term_cell(pair, row, col))
				return false;

	return term_cursor(pair).row == s->pos.row && term_cursor(pair).col == s->pos.col &&
	       pair->term_cursor_visible == !!s->cursor_style;
}

static void put_visibly(u32 ch)
{
	putchar(ch < 0x7f ? ch : '?');
}

static void report(struct pair *pair)
{
	const struct lcdterm_screen *s = &pair->screen;
	const char *c;
	int row, col;

	printf("%ux%u differs after: ", s->shape.cols, s->shape.rows);
	for (c = pair->history; *c; c++)
		printf(*c >= ' ' && *c < 0x7f ? "%c" : "\\x%02x", (u8)*c);
	printf("\nours at %u,%u, libvterm at %d,%d\n", s->pos.row, s->pos.col,
	       term_cursor(pair).row, term_cursor(pair).col);

	for (row = 0; row < s->shape.rows; row++) {
		for (col = 0; col < s->shape.cols; col++)
			put_visibly(our_cell(s, row, col));
		printf(" | ");
		for (col = 0; col < s->shape.cols; col++)
			put_visibly(term_cell(pair, row, col));
		putchar('\n');
	}
}

static bool run_stream(void)
{
	static const VTermScreenCallbacks callbacks = { .settermprop = on_property };
	struct lcdterm_shape shape = { .ring = 40, .two_lines = true };
	int i, size = pick(ARRAY_SIZE(sizes));
	char token[TOKEN_SIZE];
	struct pair pair = {};
	bool same = true;

	shape.cols = sizes[size].cols;
	shape.rows = sizes[size].rows;
	lcdterm_screen_init(&pair.screen, &shape, LCDTERM_ROM_A00);

	pair.term = vterm_new(shape.rows, shape.cols);
	vterm_set_utf8(pair.term, 1);
	vterm_screen_set_callbacks(vterm_obtain_screen(pair.term), &callbacks, &pair);
	vterm_screen_reset(vterm_obtain_screen(pair.term), 1);
	term_set_defaults(&pair);

	for (i = 0; i < TOKENS_PER_STREAM && same; i++) {
		make_token(&pair.screen, token);
		feed(&pair, token);
		same = agree(&pair);
	}
	if (!same)
		report(&pair);
	vterm_free(pair.term);
	return same;
}

int main(int argc, char **argv)
{
	int i, streams, agreed = 0;

	if (argc != 3)
		return 2;
	srandom(atoi(argv[1]));
	streams = atoi(argv[2]);

	for (i = 0; i < streams && i - agreed < 10; i++)
		agreed += run_stream();
	printf("%d streams agree\n", agreed);
	return agreed != streams;
}
