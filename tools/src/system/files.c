// SPDX-License-Identifier: GPL-2.0
/* Looking at small files, each named by a format and its arguments */
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/files.h"

#define MAX_DOCUMENT	(1024 * 1024)

static __printf(1, 0) const char *path_of(const char *format, va_list args)
{
	static char path[PATH_MAX];

	vsnprintf(path, sizeof(path), format, args);
	return path;
}

bool file_exists(const char *format, ...)
{
	va_list args;
	bool exists;

	va_start(args, format);
	exists = !access(path_of(format, args), F_OK);
	va_end(args);
	return exists;
}

static ssize_t read_path(char *text, size_t size, const char *path)
{
	FILE *file = fopen(path, "re");
	ssize_t length;
	int error;

	*text = '\0';
	if (!file)
		return -1;
	length = fread(text, 1, size - 1, file);
	text[length] = '\0';
	error = ferror(file) ? errno : 0;
	fclose(file);
	errno = error;
	return error ? -1 : length;
}

ssize_t read_file(char *text, size_t size, const char *format, ...)
{
	ssize_t length;
	va_list args;

	va_start(args, format);
	length = read_path(text, size, path_of(format, args));
	va_end(args);
	return length;
}

char *read_first_line(char *text, size_t size, const char *format, ...)
{
	size_t length;
	va_list args;

	va_start(args, format);
	read_path(text, size, path_of(format, args));
	va_end(args);

	length = strcspn(text, "\n");
	while (length && text[length - 1] == ' ')
		length--;
	text[length] = '\0';
	return text;
}

char *read_document(const char *path, int *error)
{
	char *text = allocate(MAX_DOCUMENT + 1, 1), *end;
	ssize_t size = read_path(text, MAX_DOCUMENT + 1, path);

	*error = size < 0 ? errno : size == MAX_DOCUMENT ? EFBIG : 0;
	/* UTF-16 has NULs, and lines that end in a lone CR come as one */
	end = text + strcspn(text, "\r\n");
	end += strspn(end, "\r");
	if (*end && *end != '\n')
		*text = '\0';
	if (!*error && strlen(text) != (size_t)size)
		*error = EILSEQ;
	if (*error) {
		end = strrchr(text, '\n') ?: text;
		*end = '\0';
	}
	return text;
}

const char *document_error(int error)
{
	return error != EILSEQ ? strerror(error) :
	       "it is not plain text; save it as UTF-8, not UTF-16, with LF line ends";
}

char *trim(char *text)
{
	static const char * const blanks[] = {
		"\t", "\r", CTRL_Z, "\u00a0", "\u200b", "\u202f", "\u3000", BYTE_ORDER_MARK,
	};

	for (size_t i = 0; i < ARRAY_SIZE(blanks); i++)
		for (char *at = text; (at = strstr(at, blanks[i]));)
			memset(at, ' ', strlen(blanks[i]));
	for (size_t len = strlen(text); len && text[len - 1] == ' '; len--)
		text[len - 1] = '\0';
	return text + strspn(text, " ");
}

bool file_mentions(const char *words, const char *format, ...)
{
	bool found = false;
	char *line = NULL;
	size_t size = 0;
	va_list args;
	FILE *file;

	va_start(args, format);
	file = fopen(path_of(format, args), "r");
	va_end(args);
	if (!file)
		return false;
	while (!found && getline(&line, &size, file) > 0)
		found = strstr(line, words);
	free(line);
	fclose(file);
	return found;
}

bool file_is(const char *other, const char *format, ...)
{
	struct stat a, b;
	va_list args;
	bool both;

	va_start(args, format);
	both = !stat(path_of(format, args), &a) && !stat(other, &b);
	va_end(args);
	return both && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}
