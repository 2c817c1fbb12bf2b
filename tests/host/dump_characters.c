// SPDX-License-Identifier: GPL-2.0
/*
 * Prints all that the character tables answer, one fact a line: a name, then
 * numbers in hex. The sources are included so that their keys can be listed too.
 */
#include <stdio.h>

#include "charset/font.c"
#include "charset/rom.c"
#include "charset/unicode.c"

#define UNICODE_END	0x110000
#define BASES_END	0x3100
#define MARKS_FIRST	0x0300
#define MARKS_LAST	0x036f

static void dump_character(u32 ch)
{
	u32 lookalike = lcdterm_unicode_lookalike(ch);
	u32 fallback = lcdterm_unicode_fallback(ch);
	u32 plain = ch;
	u32 mark = lcdterm_unicode_split_kana(&plain);
	u8 rows[LCDTERM_FONT_ROWS];
	unsigned int i;

	if (lookalike != ch)
		printf("lookalike %x %x\n", ch, lookalike);
	if (fallback)
		printf("fallback %x %x\n", ch, fallback);
	if (mark || plain != ch)
		printf("split_kana %x %x %x\n", ch, plain, mark);
	if (lcdterm_unicode_is_zero_width(ch))
		printf("zero_width %x\n", ch);

	for (i = 0; i < ARRAY_SIZE(roms); i++)
		if (lcdterm_rom_code(i, ch) != -ENOENT)
			printf("rom_code %x %x %x\n", i, ch, lcdterm_rom_code(i, ch));

	if (lcdterm_font_draw(ch, rows)) {
		printf("font %x", ch);
		for (i = 0; i < LCDTERM_FONT_ROWS; i++)
			printf(" %x", rows[i]);
		putchar('\n');
	}
}

static void dump_compositions(u32 base)
{
	u32 mark, composed;

	for (mark = MARKS_FIRST; mark <= MARKS_LAST; mark++) {
		composed = lcdterm_unicode_compose(base, mark);
		if (composed)
			printf("compose %x %x %x\n", base, mark, composed);
	}
}

static void dump_rom(unsigned int rom)
{
	unsigned int code;

	for (code = 0; code <= 0xff; code++)
		if (lcdterm_rom_char(rom, code))
			printf("rom_char %x %x %x\n", rom, code, lcdterm_rom_char(rom, code));
}

static void dump_string(const wchar_t *chars)
{
	while (*chars)
		printf(" %x", *chars++);
}

static void dump_map_keys(const struct char_map *maps, size_t count)
{
	for (; count--; maps++) {
		printf("map_keys %x", maps->len);
		dump_string(maps->from);
		putchar('\n');
	}
}

static void dump_strip_keys(const struct font_strip *strips, size_t count)
{
	printf("keys");
	for (; count--; strips++)
		dump_string(strips->chars);
	putchar('\n');
}

static void dump_rom_keys(const struct rom_table *table)
{
	unsigned int run, i;

	printf("keys");
	for (run = 0; run < table->count; run++)
		for (i = 0; i < table->runs[run].len; i++)
			printf(" %x", table->runs[run].ch + i);
	putchar('\n');
}

static void dump_keys(void)
{
	unsigned int i;
	u32 ch;

	dump_map_keys(lookalikes, ARRAY_SIZE(lookalikes));
	dump_map_keys(fallbacks, ARRAY_SIZE(fallbacks));
	dump_map_keys(voiced_kana, ARRAY_SIZE(voiced_kana));
	dump_map_keys(semi_voiced_kana, ARRAY_SIZE(semi_voiced_kana));
	for (i = 0; i < ARRAY_SIZE(accents); i++)
		dump_map_keys(&accents[i].bases, 1);

	dump_strip_keys(font_glyphs, ARRAY_SIZE(font_glyphs));
	dump_strip_keys(font_bases, ARRAY_SIZE(font_bases));

	for (i = 0; i < ARRAY_SIZE(roms); i++) {
		dump_rom_keys(&roms[i].glyphs);
		dump_rom_keys(&roms[i].stand_ins);
	}

	printf("keys");
	for (i = 0; i < ARRAY_SIZE(zero_width); i++)
		for (ch = zero_width[i].first; ch <= zero_width[i].last; ch++)
			printf(" %x", ch);
	putchar('\n');
}

int main(void)
{
	unsigned int rom;
	u32 ch;

	for (ch = 0; ch < UNICODE_END; ch++)
		dump_character(ch);
	dump_character(~0U);

	for (ch = 0; ch < BASES_END; ch++)
		dump_compositions(ch);
	for (rom = 0; rom < ARRAY_SIZE(roms); rom++)
		dump_rom(rom);
	dump_keys();

	return 0;
}
