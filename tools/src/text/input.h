/* SPDX-License-Identifier: GPL-2.0 */
/* Where text comes from: arguments, a file or standard input */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "args.h"
#include "text/bitmap.h"
#include "text/cells.h"

/* In all of these, the @path "-" is standard input */
const char *input_name(const char *path);
FILE *input_open(const char *path);
noreturn void input_fail(const char *path, const struct problem *problem);
struct text input_file(const char *path);
struct bitmap input_bitmap(const char *path, bool decimal);

/* The words, with a space between them as echo puts it */
struct text input_words(char **word, int words);

/* The command's words, or else its --file, or else standard input. With --follow, nothing. */
struct cells input_cells(const struct args *args);

#endif
