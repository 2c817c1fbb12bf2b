/* SPDX-License-Identifier: GPL-2.0 */
/* Questions on the terminal. Ctrl-C, a hang-up or the end of the input exits at a question. */
#ifndef LCDCTL_DIALOGUE_H
#define LCDCTL_DIALOGUE_H

#include <stdbool.h>

#include "util.h"

#define ANSWER_SIZE	80

/* From here on a signal waits for the next question, so that no step is left half done */
void dialogue_begin(void);

/* Starts a paragraph */
__printf(1, 2) void say(const char *format, ...);
/* Says why a question is asked again. After too many of these it exits. */
__printf(1, 2) void refuse(const char *format, ...);

/* The answer has no blanks around it, and is @usual if the user only presses Enter */
char *ask_text(const char *question, const char *usual, char answer[ANSWER_SIZE]);
/* Returns one of @letters. Enter alone is no answer. */
char ask_letter(const char *question, const char *letters);
bool ask_yes(const char *question);

/* Until it is called again with NULL, has @tick called twice a second while a question waits */
void dialogue_meanwhile(void (*tick)(void));

#endif
