// SPDX-License-Identifier: GPL-2.0
/* lcdctl glyph: the user's own characters */
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "display/lcd.h"
#include "text/bitmap.h"
#include "text/input.h"

#define MAX_SLOT	7

static void check_slot(const struct lcd *lcd, unsigned int slot)
{
	if (slot >= lcd->info.glyph_slots)
		fail("there is no slot %u: %s has slots 0 to %u",
		     slot, lcd->path, lcd->info.glyph_slots - 1);
}

static struct bitmap bitmap_from_word(const char *word, bool decimal)
{
	struct text text = text_from_string(word);
	struct bitmap bitmap;
	struct problem problem;
	bool good = bitmap_parse(&bitmap, &text, decimal, &problem);
	size_t len = strlen(word);

	free(text.ch);
	if (good)
		return bitmap;
	if (!strpbrk(word, " ,\n") && len != 2 * BITMAP_SHORT && len != 2 * BITMAP_TALL)
		fail_usage("give 16 hex digits (22 for a 5x10 glyph) or --file FILE, not '%s'",
			   word);
	fail_usage("bad glyph: %s", problem.text);
}

static void define_glyph(const struct args *args, unsigned int slot, struct bitmap bitmap)
{
	struct lcdterm_glyph glyph = { .slot = slot };
	struct lcd lcd = lcd_open_to_write(args);

	check_slot(&lcd, slot);
	if (bitmap.height > lcd.info.glyph_rows)
		fail("this glyph is for the 5x10 font: those of %s have %u rows",
		     lcd.path, lcd.info.glyph_rows);
	if (bitmap.may_be_decimal)
		notice("these numbers were read as hex: if they are decimal, add --decimal");
	memcpy(glyph.rows, bitmap.row, bitmap.height);
	lcd_ioctl(&lcd, LCDTERM_SET_GLYPH, &glyph);
	lcd_sync(&lcd);
}

static void release_glyph(const struct args *args, unsigned int slot)
{
	struct lcd lcd = lcd_open_to_write(args);

	check_slot(&lcd, slot);
	lcd_set(&lcd, LCDTERM_RELEASE_GLYPH, slot);
	lcd_sync(&lcd);
}

static void print_glyph(const struct args *args, unsigned int slot)
{
	struct lcdterm_glyph glyph = { .slot = slot };
	struct lcd lcd = lcd_open_to_read(args);
	struct bitmap bitmap;

	check_slot(&lcd, slot);
	if (!(lcd.info.user_glyphs >> slot & 1))
		fail("slot %u holds no glyph: define one with 'lcdctl glyph %u HEX16'", slot, slot);
	lcd_ioctl(&lcd, LCDTERM_GET_GLYPH, &glyph);

	bitmap.height = lcd.info.glyph_rows > BITMAP_SHORT ? BITMAP_TALL : BITMAP_SHORT;
	memcpy(bitmap.row, glyph.rows, sizeof(bitmap.row));
	if (args->option[OPT_HEX])
		bitmap_print_hex(&bitmap, stdout);
	else
		bitmap_print_picture(&bitmap, stdout);
}

void command_glyph(const struct args *args)
{
	unsigned int slot = parse_number("SLOT", args->word[0], 0, MAX_SLOT);
	const char *word = args->words > 1 ? args->word[1] : NULL;
	const char *path = args->option[OPT_FILE];
	bool decimal = args->option[OPT_DECIMAL];

	if (!!word + !!path + !!args->option[OPT_HEX] > 1)
		fail_usage("give only one of HEX16, --file, release and --hex");

	if (path)
		define_glyph(args, slot, input_bitmap(path, decimal));
	else if (!word)
		print_glyph(args, slot);
	else if (!strcmp(word, "release"))
		release_glyph(args, slot);
	else
		define_glyph(args, slot, bitmap_from_word(word, decimal));
}
