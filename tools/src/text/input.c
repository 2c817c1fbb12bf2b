// SPDX-License-Identifier: GPL-2.0
/* Where text comes from: arguments, a file or standard input */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "text/input.h"

/* Days of marquee, yet an endless pipe cannot use up a small board's memory */
#define MAX_FILE_SIZE	(1024 * 1024)

const char *input_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

void input_fail(const char *path, const struct problem *problem)
{
	fail("%s: line %u: %s", input_name(path), problem->line, problem->text);
}

FILE *input_open(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;

	if (!file)
		fail("cannot open %s: %s", path, strerror(errno));
	return file;
}

struct text input_file(const char *path)
{
	FILE *file = input_open(path);
	static uint8_t bytes[MAX_FILE_SIZE + 1];
	struct text text;
	struct problem problem;
	size_t size;

	size = fread(bytes, 1, sizeof(bytes), file);
	if (ferror(file))
		fail("cannot read %s: %s", input_name(path), strerror(errno));
	if (size > MAX_FILE_SIZE)
		fail("%s is larger than 1 MiB, the most that lcdctl reads", input_name(path));
	if (file != stdin)
		fclose(file);

	if (!text_from_file(&text, bytes, size, &problem))
		input_fail(path, &problem);
	return text;
}

struct bitmap input_bitmap(const char *path, bool decimal)
{
	struct text text = input_file(path);
	struct bitmap bitmap;
	struct problem problem;
	bool good = bitmap_parse(&bitmap, &text, decimal, &problem);

	free(text.ch);
	if (!good)
		input_fail(path, &problem);
	return bitmap;
}

struct text input_words(char **word, int words)
{
	char *joined;
	struct text text;
	size_t size = 1;

	for (int i = 0; i < words; i++)
		size += strlen(word[i]) + 1;
	joined = allocate(size, 1);
	for (int i = 0, used = 0; i < words; i++)
		used += snprintf(joined + used, size - used, "%s%s", i ? " " : "", word[i]);

	text = text_from_string(joined);
	free(joined);
	return text;
}

struct cells input_cells(const struct args *args)
{
	const char *path = args->option[OPT_FILE];

	if (path && args->words)
		fail_usage("give either text or --file, not both");
	if (args->option[OPT_FOLLOW] && args->words)
		fail_usage("--follow reads its lines from standard input, so give no text");
	if (args->words || args->option[OPT_FOLLOW])
		return cells_from_text(input_words(args->word, args->words));
	return cells_from_text(input_file(path ? path : "-"));
}
