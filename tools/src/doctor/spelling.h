/* SPDX-License-Identifier: GPL-2.0 */
/* Other ways to write the same word. Nothing here guesses at one that is merely similar. */
#ifndef LCDCTL_SPELLING_H
#define LCDCTL_SPELLING_H

/* The words of @line before any #, with only commas between them. The caller frees it. */
char *plain_words(const char *line);

/* These return our name for @word, or NULL if it is none of ours */
const char *overlay_spelling(const char *word);
const char *parameter_spelling(const char *word);

#endif
