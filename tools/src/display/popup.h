/* SPDX-License-Identifier: GPL-2.0 */
/* --for: a screen of our own over the shared one, for a time */
#ifndef LCDCTL_POPUP_H
#define LCDCTL_POPUP_H

#include "display/lcd.h"

/*
 * What is drawn between these two shows for @ms, in place of the user's last pop-up.
 * It starts blank, with those of the shared screen's glyphs that @text shows. With
 * an @ms of 0, neither does anything.
 */
void popup_begin(const struct lcd *lcd, uint32_t ms, struct cells text);
void popup_leave(const struct lcd *lcd, uint32_t ms);

#endif
