/* SPDX-License-Identifier: GPL-2.0 */
/* Characters that share a picture, and so a ROM code or a slot */
#ifndef LCDTERM_LOOKALIKE_H
#define LCDTERM_LOOKALIKE_H

#include <linux/types.h>

/* The one character that stands for all that look like @ch; often @ch itself */
u32 lcdterm_lookalike(u32 ch);

#endif
