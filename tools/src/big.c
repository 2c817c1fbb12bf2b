// SPDX-License-Identifier: GPL-2.0
/* lcdctl big: large digits of block elements, which the driver draws */
#include <stdlib.h>
#include <string.h>
#include <uchar.h>

#include "commands.h"
#include "input.h"
#include "lcd.h"

#define FIGURES		"0123456789-:. "

/*
 * The figures side by side, each ended by a bar. On two rows, one cell has to
 * carry both the top and the middle stroke. No block element does, but Xi does.
 */
static const char32_t * const two_rows[] = {
	U"█▀█|▀█ |▀Ξ█|▀Ξ█|█▄█|█Ξ▀|█Ξ▀|▀▀█|█Ξ█|█Ξ█|▄▄|•| | |",
	U"█▄█|▄█▄|█▄▄|▄▄█|  █|▄▄█|█▄█|  █|█▄█|▄▄█|  |•|.| |",
};

static const char32_t * const four_rows[] = {
	U"█▀█|▄█ |▀▀█|▀▀█|█ █|█▀▀|█▀▀|▀▀█|█▀█|█▀█|  | | | |",
	U"█ █| █ |▄▄█|▄▄█|█▄█|█▄▄|█▄▄|  █|█▄█|█▄█|▄▄|•| | |",
	U"█ █| █ |█  |  █|  █|  █|█ █|  █|█ █|  █|  |•| | |",
	U"█▄█|▄█▄|█▄▄|▄▄█|  █|▄▄█|█▄█|  █|█▄█|▄▄█|  | |•| |",
};

static bool is_figure(uint32_t ch)
{
	return ch && ch < 0x80 && strchr(FIGURES, ch);
}

/* These are narrower than their cell, and so need no gap beside them */
static bool is_punctuation(uint32_t ch)
{
	return ch == ':' || ch == '.';
}

static const char32_t *find_figure(const char32_t *strip, uint32_t ch)
{
	for (size_t before = strchr(FIGURES, ch) - FIGURES; before; strip++)
		before -= *strip == '|';
	return strip;
}

static void append(struct cell line[MAX_COLS], size_t *len, uint32_t ch)
{
	if (*len < MAX_COLS)
		line[*len] = (struct cell){ .ch = ch };
	++*len;
}

/* Returns the width needed, which may be more than @line holds */
static size_t draw_row(struct cell line[MAX_COLS], const char32_t *strip, struct cells text)
{
	size_t len = 0;

	for (size_t i = 0; i < text.len; i++) {
		uint32_t ch = text.cell[i].ch;

		if (i && !is_punctuation(ch) && !is_punctuation(text.cell[i - 1].ch))
			append(line, &len, ' ');
		for (const char32_t *part = find_figure(strip, ch); *part != '|'; part++)
			append(line, &len, *part);
	}
	return len;
}

static struct cells read_figures(const struct args *args)
{
	struct cells text = cells_from_text(input_text(args));

	cells_join_lines(&text);
	for (size_t i = 0; i < text.len; i++) {
		uint8_t utf8[UTF8_MAX + 1] = {};

		if (is_figure(text.cell[i].ch))
			continue;
		utf8_encode(text.cell[i].ch, utf8);
		free(text.cell);
		fail_usage("big draws only digits, ':', '.', '-' and spaces, not '%s'", utf8);
	}
	return text;
}

void command_big(const struct args *args)
{
	const char *wanted = args->option[OPT_HEIGHT];
	unsigned int height = !wanted ? 0 : parse_choice("--height", wanted, "2|4") ? 4 : 2;
	unsigned int first_row = option_row(args);
	enum align align = option_align(args);
	struct cells text = read_figures(args);
	struct lcd lcd = lcd_open_to_write(args);

	if (!height)
		height = first_row + 4 <= lcd.info.rows ? 4 : 2;
	if (first_row + height > lcd.info.rows)
		fail("big digits need rows %u to %u, but %s is a %ux%u display",
		     first_row + 1, first_row + height, lcd.path, lcd.info.cols, lcd.info.rows);

	for (unsigned int i = 0; i < height; i++) {
		struct cell line[MAX_COLS];
		size_t len = draw_row(line, height == 4 ? four_rows[i] : two_rows[i], text);

		/* All rows are equally wide, so this comes before any change */
		if (len > lcd.info.cols)
			fail("these digits need %zu columns, but %s has %u",
			     len, lcd.path, lcd.info.cols);
		lcd_put_row(&lcd, first_row + i, line, len, align);
	}
	free(text.cell);
	lcd_sync(&lcd);
}
