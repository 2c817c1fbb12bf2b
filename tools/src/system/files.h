/* SPDX-License-Identifier: GPL-2.0 */
/* Looking at small files, each named by a format and its arguments */
#ifndef LCDCTL_FILES_H
#define LCDCTL_FILES_H

#include <stdbool.h>

#include "util.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define TEXT_SIZE	1024

__printf(1, 2) bool file_exists(const char *format, ...);
/* Leaves the start of the file in @text, with a NUL after it. Returns its size, or 0. */
__printf(2, 3) size_t read_text(char text[TEXT_SIZE], const char *format, ...);
/* Does a line of the file have @words in it? */
__printf(2, 3) bool file_mentions(const char *words, const char *format, ...);
/* Is the file, once links are followed, the same as @other? */
__printf(2, 3) bool file_is(const char *other, const char *format, ...);

bool starts_with(const char *text, const char *start);

#endif
