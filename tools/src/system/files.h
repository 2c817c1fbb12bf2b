/* SPDX-License-Identifier: GPL-2.0 */
/* Looking at small files, each named by a format and its arguments */
#ifndef LCDCTL_FILES_H
#define LCDCTL_FILES_H

#include <stdbool.h>
#include <sys/types.h>

#include "util.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define TEXT_SIZE	1024
#define BYTE_ORDER_MARK	"\ufeff"
#define CTRL_Z		"\x1a"

__printf(1, 2) bool file_exists(const char *format, ...);
/* Leaves the start of the file in @text, with a NUL after it. Returns its length, or -1. */
__printf(3, 4) ssize_t read_file(char *text, size_t size, const char *format, ...);
/* Without its end, and "" if it cannot be read. Returns @text. */
__printf(3, 4) char *read_first_line(char *text, size_t size, const char *format, ...);
#define READ(array, ...)	read_file(array, ROOM(typeof(array)), __VA_ARGS__)
#define FIRST_LINE(array, ...)	read_first_line(array, ROOM(typeof(array)), __VA_ARGS__)

/*
 * A file that people edit, for the caller to free. *@error is 0, or the errno, or EILSEQ if it is
 * not plain text. The result has the lines before the trouble, and is never NULL.
 */
char *read_document(const char *path, int *error);
const char *document_error(int error);
/* Makes spaces of the unseen marks that editors add, and cuts the spaces at both ends */
char *trim(char *text);

/* Does a line of the file have @words in it? */
__printf(2, 3) bool file_mentions(const char *words, const char *format, ...);
/* Is the file, once links are followed, the same as @other? */
__printf(2, 3) bool file_is(const char *other, const char *format, ...);

#endif
