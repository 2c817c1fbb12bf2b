// SPDX-License-Identifier: GPL-2.0
/*
 * The glass of a display, drawn for a terminal. A terminal's cell cannot hold 5x8
 * dots, so the dots of the drawn characters stand below the frame.
 */
#include <stdio.h>
#include <wchar.h>

#include "display/picture.h"
#include "text/bitmap.h"

#define FIRST_MARK	0x2080	/* subscript zero */
#define UNKNOWN		0x2592	/* medium shade */
#define BLOCK_ELEMENTS	0x2580

/* The usual panel: dark dots on yellow-green */
#define PLAIN_LIGHT	0xafd700
#define WHITE		0xffffff
/* Of a terminal's 256 colours, 216 are a cube with six levels of each primary */
#define CUBE_START	16
#define CUBE_LEVELS	6
#define PALE		252

struct picture {
	const struct lcdterm_glass *glass;
	bool styled;
	char colors[32];
};

static void put_character(uint32_t ch)
{
	uint8_t bytes[LCDTERM_UTF8_MAX];

	fwrite(bytes, 1, lcdterm_text_encode(ch, bytes), stdout);
}

static void put_style(const struct picture *p, const char *escape)
{
	if (p->styled)
		fputs(escape, stdout);
}

static void end_line(const struct picture *p)
{
	put_style(p, "\033[K");
	putchar('\n');
}

/* Of the characters that a panel shows, those that take two columns of a terminal */
static bool is_wide(uint32_t ch)
{
	bool is_cjk = ch >= 0x3000 && ch < 0xa000, is_emoji = ch >= 0x1f300 && ch < 0x1fb00;

	return is_cjk || is_emoji || (ch && wcschr(L"⌛⏩⏪⏫⏬⏰☕⚡⛅⛔", ch));
}

static bool is_drawn(const struct lcdterm_glass *glass, unsigned int cell)
{
	return glass->codes[cell] < 2 * MAX_SLOTS && glass->drawn_codes >> glass->codes[cell] & 1;
}

/* Returns how many cells it took, as a wide character borrows a blank that follows it */
static unsigned int put_cell(const struct lcdterm_glass *glass, unsigned int cell)
{
	unsigned int next = cell + 1;
	uint32_t ch = glass->chars[cell];
	bool has_room = next % glass->cols && glass->chars[next] == ' ' && !glass->cursor_style;

	if (!ch || (is_wide(ch) && !has_room))
		ch = is_drawn(glass, cell) ? FIRST_MARK + glass->codes[cell] % MAX_SLOTS : UNKNOWN;
	put_character(ch);
	return 1 + is_wide(ch);
}

static void put_glass_row(const struct picture *p, unsigned int row)
{
	const struct lcdterm_glass *glass = p->glass;

	fputs("│", stdout);
	put_style(p, p->colors);
	for (unsigned int col = 0; col < glass->cols;) {
		bool here = row == glass->cursor_row && col == glass->cursor_col;
		uint32_t cursor = here ? glass->cursor_style : 0;

		put_style(p, cursor & LCDTERM_CURSOR_UNDERLINE ? "\033[4m" : "");
		put_style(p, cursor & LCDTERM_CURSOR_BLINK ? "\033[5;7m" : "");
		col += put_cell(glass, row * glass->cols + col);
		put_style(p, cursor ? "\033[24;25;27m" : "");
	}
	put_style(p, "\033[m");
	fputs("│", stdout);
	end_line(p);
}

static void put_edge(const struct picture *p, const char *left, const char *right)
{
	fputs(left, stdout);
	for (unsigned int col = 0; col < p->glass->cols; col++)
		fputs("─", stdout);
	fputs(right, stdout);
	end_line(p);
}

static void put_status(const struct picture *p, const struct lcd *lcd)
{
	const struct lcdterm_glass *glass = p->glass;
	bool lit = glass->flags & LCDTERM_GLASS_LIT;

	fputs(lcd->path, stdout);
	if (glass->flags & LCDTERM_GLASS_FAULT)
		fputs(", OUT OF REACH", stdout);
	if (!(glass->flags & LCDTERM_GLASS_ON))
		fputs(", display off", stdout);
	if (lcd->info.caps & LCDTERM_CAP_BACKLIGHT)
		printf(", light %s", lit ? "on" : "off");
	if (lit && glass->brightness < 100)
		printf(" %u%%", glass->brightness);
	if (lit && glass->color != WHITE)
		printf(" #%06x", glass->color);
	if (glass->cursor_style)
		printf(", cursor %s at %u %u", lcd_cursor_name(glass->cursor_style),
		       glass->cursor_row + 1, glass->cursor_col + 1);
	end_line(p);
}

/* Two rows of dots to a line */
static void put_dots(const struct picture *p, const uint8_t *rows)
{
	put_style(p, p->colors);
	for (int bit = BITMAP_WIDTH - 1; bit >= 0; bit--)
		put_character(L" ▄▀█"[(rows[0] >> bit & 1) * 2 + (rows[1] >> bit & 1)]);
	put_style(p, "\033[m");
}

/* A terminal has these as they are */
static bool is_block(uint32_t ch)
{
	return (ch & ~0x1f) == BLOCK_ELEMENTS;
}

static void put_drawn_characters(const struct picture *p)
{
	const struct lcdterm_glass *glass = p->glass;
	unsigned int shown = 0;
	uint32_t chars[MAX_SLOTS];

	for (unsigned int cell = 0; cell < glass->rows * glass->cols; cell++) {
		if (is_drawn(glass, cell) && !is_block(glass->chars[cell])) {
			shown |= 1 << glass->codes[cell] % MAX_SLOTS;
			chars[glass->codes[cell] % MAX_SLOTS] = glass->chars[cell];
		}
	}
	if (!shown)
		return;

	for (unsigned int slot = 0; slot < MAX_SLOTS; slot++) {
		if (!(shown >> slot & 1))
			continue;
		putchar(' ');
		put_character(FIRST_MARK + slot);
		putchar(' ');
		put_character(chars[slot] ?: ' ');
		fputs(is_wide(chars[slot]) ? "  " : "   ", stdout);
	}
	end_line(p);

	for (unsigned int row = 0; row < glass->glyph_rows; row += 2) {
		for (unsigned int slot = 0; slot < MAX_SLOTS; slot++) {
			if (!(shown >> slot & 1))
				continue;
			putchar(' ');
			put_dots(p, &glass->dots[slot][row]);
			putchar(' ');
		}
		end_line(p);
	}
}

/* Dark dots on the light's colour, or pale ones where that is too dark to read them */
static void choose_colors(struct picture *p)
{
	const struct lcdterm_glass *glass = p->glass;
	uint32_t color = glass->color == WHITE ? PLAIN_LIGHT : glass->color;
	unsigned int level[3];

	if (!(glass->flags & LCDTERM_GLASS_LIT))
		color = 0;
	/* Half of the scale is enough to tell a dim light from a bright one */
	for (int i = 0; i < 3; i++)
		level[i] = (color >> 8 * (2 - i) & 0xff) * (100 + glass->brightness) / 200 *
			   CUBE_LEVELS / 256;
	snprintf(p->colors, sizeof(p->colors), "\033[38;5;%u;48;5;%um",
		 level[0] + 2 * level[1] < CUBE_LEVELS ? PALE : CUBE_START,
		 CUBE_START + (level[0] * CUBE_LEVELS + level[1]) * CUBE_LEVELS + level[2]);
}

void picture_print(const struct lcd *lcd, const struct lcdterm_glass *glass, bool styled)
{
	struct picture p = { .glass = glass, .styled = styled };

	choose_colors(&p);
	put_edge(&p, "┌", "┐");
	for (unsigned int row = 0; row < glass->rows; row++)
		put_glass_row(&p, row);
	put_edge(&p, "└", "┘");
	put_status(&p, lcd);
	put_drawn_characters(&p);
}
