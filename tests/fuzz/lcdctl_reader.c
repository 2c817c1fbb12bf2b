// SPDX-License-Identifier: GPL-2.0
/* A libFuzzer target for lcdctl's reader of text and glyph files */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include <linux/lcdterm.h>

#include "text/bitmap.h"
#include "text/cells.h"

#define WIDEST_ROW	80

static void check_problem(const struct problem *problem, size_t lines)
{
	assert(problem->line >= 1 && problem->line <= lines);
	assert(problem->text[0]);
	/* A message must not pass the file's escapes on to the terminal */
	for (const char *ch = problem->text; *ch; ch++)
		assert(*ch >= ' ' && *ch <= '~');
}

/* Saved again as UTF-8, the text reads back as it is */
static void check_text(struct text text)
{
	__u8 *bytes = allocate(text.len + 2, LCDTERM_UTF8_MAX);
	size_t size = lcdterm_text_encode(0xfeff, bytes);
	struct text again;
	struct problem problem;

	for (size_t i = 0; i < text.len; i++) {
		__u32 ch = text.ch[i];

		assert(ch <= 0x10ffff && (ch < 0xd800 || ch > 0xdfff) && ch != '\r');
		size += lcdterm_text_encode(ch, bytes + size);
	}
	/* With no NUL it cannot be taken for UTF-16, and a last Ctrl-Z is kept by another */
	bytes[size++] = 0x1a;
	if (!memchr(bytes, 0, size)) {
		assert(text_from_file(&again, bytes, size, &problem));
		assert(again.len == text.len);
		assert(!memcmp(again.ch, text.ch, text.len * sizeof(*text.ch)));
		free(again.ch);
	}
	free(bytes);
}

static void check_reads_back(const struct bitmap *bitmap,
			     void (*print)(const struct bitmap *, FILE *))
{
	char printed[128] = "";
	FILE *file = fmemopen(printed, sizeof(printed), "w");
	struct bitmap again;
	struct text text;
	struct problem problem;

	print(bitmap, file);
	fclose(file);
	text = text_from_string(printed);
	assert(bitmap_parse(&again, &text, false, &problem));
	assert(again.height == bitmap->height);
	assert(!memcmp(again.row, bitmap->row, sizeof(again.row)));
	free(text.ch);
}

static void check_glyph(struct text text)
{
	struct bitmap bitmap;
	struct problem problem;
	size_t lines = 1;

	for (size_t i = 0; i < text.len; i++)
		lines += text.ch[i] == '\n';
	if (!bitmap_parse(&bitmap, &text, !(text.len % 5), &problem)) {
		check_problem(&problem, lines);
		return;
	}

	assert(bitmap.height == BITMAP_SHORT || bitmap.height == BITMAP_TALL);
	for (size_t i = 0; i < BITMAP_TALL; i++)
		assert(bitmap.row[i] < (i < bitmap.height ? 1 << BITMAP_WIDTH : 1));
	check_reads_back(&bitmap, bitmap_print_picture);
	check_reads_back(&bitmap, bitmap_print_hex);
}

/* Any row fits in one ioctl, and holds nothing that the driver would act on */
static void check_cells(struct cells cells)
{
	__u8 row[LCDTERM_TEXT_MAX];
	size_t size;

	cells_join_lines(&cells);
	for (size_t i = 0; i < cells.len; i++) {
		__u32 ch = cells.cell[i].ch;

		assert(ch >= ' ' && (ch < 0x7f || ch >= 0xa0));
	}
	size = cells_encode(cells.cell, cells.len < WIDEST_ROW ? cells.len : WIDEST_ROW, row);
	for (size_t i = 0; i < size; i++)
		assert(row[i] >= ' ');
	free(cells.cell);
}

int LLVMFuzzerTestOneInput(const __u8 *data, size_t size)
{
	struct text text;
	struct problem problem;

	if (!text_from_file(&text, data, size, &problem)) {
		check_problem(&problem, size + 1);
		return 0;
	}
	check_text(text);
	check_cells(cells_from_text(text));

	assert(text_from_file(&text, data, size, &problem));
	check_glyph(text);
	free(text.ch);
	return 0;
}
