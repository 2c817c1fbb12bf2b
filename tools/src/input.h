/* SPDX-License-Identifier: GPL-2.0 */
/* Where text comes from: arguments, a file or standard input */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "args.h"
#include "bitmap.h"
#include "text.h"

/* In both, the @path "-" is standard input */
struct text input_file(const char *path);
struct bitmap input_bitmap(const char *path);

/* The words, with a space between them as echo puts it */
struct text input_words(char **word, int words);

/* The command's words, or else its --file, or else standard input */
struct text input_text(const struct args *args);

#endif
