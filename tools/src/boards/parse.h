/* SPDX-License-Identifier: GPL-2.0 */
/* Reads a line into a description, and says what is wrong with it */
#ifndef LCDCTL_PARSE_H
#define LCDCTL_PARSE_H

#include "boards/description.h"

/* These return false and fill @problem, which may be NULL, if something is wrong. */

/* Applies one @setting, such as "addr=0x3f" or "oled". A wrong one changes nothing. */
bool description_set(struct description *display, const char *setting, struct problem *problem);
/* Applies @settings with commas between them, up to the first wrong one */
bool description_set_all(struct description *display, const char *settings,
			 struct problem *problem);
/* Would the driver take it? A pin with two uses and an impossible size are found here. */
bool description_check(const struct description *display, struct problem *problem);
/* All of the above, for what follows dtoverlay= */
bool description_parse(struct description *display, const char *line, struct problem *problem);

#endif
