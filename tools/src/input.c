// SPDX-License-Identifier: GPL-2.0
/* Where text comes from: arguments, a file or standard input */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input.h"

/* Days of marquee, yet an endless pipe cannot use up a small board's memory */
#define MAX_FILE_SIZE	(1024 * 1024)

static const char *file_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

static noreturn void fail_in_file(const char *path, const struct flaw *flaw)
{
	fail("%s: line %u: %s", file_name(path), flaw->line, flaw->message);
}

struct text input_file(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	static uint8_t bytes[MAX_FILE_SIZE + 1];
	struct text text;
	struct flaw flaw;
	size_t size;

	if (!file)
		fail("cannot open %s: %s", path, strerror(errno));
	size = fread(bytes, 1, sizeof(bytes), file);
	if (ferror(file))
		fail("cannot read %s: %s", file_name(path), strerror(errno));
	if (size > MAX_FILE_SIZE)
		fail("%s is larger than 1 MiB, the most that lcdctl reads", file_name(path));
	if (file != stdin)
		fclose(file);

	if (!text_from_file(&text, bytes, size, &flaw))
		fail_in_file(path, &flaw);
	return text;
}

struct bitmap input_bitmap(const char *path)
{
	struct text text = input_file(path);
	struct bitmap bitmap;
	struct flaw flaw;
	bool good = bitmap_parse(&bitmap, &text, &flaw);

	free(text.ch);
	if (!good)
		fail_in_file(path, &flaw);
	return bitmap;
}

struct text input_words(char **word, int words)
{
	char *joined, *end;
	struct text text;
	size_t size = 1;

	for (int i = 0; i < words; i++)
		size += strlen(word[i]) + 1;
	joined = allocate(size, 1);
	end = joined;
	for (int i = 0; i < words; i++)
		end += sprintf(end, "%s%s", i ? " " : "", word[i]);

	text = text_from_string(joined);
	free(joined);
	return text;
}

struct text input_text(const struct args *args)
{
	const char *path = args->option[OPT_FILE];

	if (path && args->words)
		fail_usage("give either text or --file, not both");
	if (args->words)
		return input_words(args->word, args->words);
	return input_file(path ? path : "-");
}
