/* SPDX-License-Identifier: GPL-2.0 */
/* --follow: each line of an endless input replaces the last */
#ifndef LCDCTL_FOLLOW_H
#define LCDCTL_FOLLOW_H

#include "display/lcd.h"
#include "text/cells.h"

/* Draws @text. False, with a @problem, if it could not show all of it. */
typedef bool draw_fn(void *job, struct cells text, struct problem *problem);

/*
 * Draws and frees @text or, with --follow, draws each line of the input as it comes,
 * in fixed memory. Waits for the panel at the end, and exits if anything failed.
 */
void draw_input(const struct args *args, const struct lcd *lcd, struct cells text, draw_fn *draw,
		void *job);

#endif
