/* SPDX-License-Identifier: GPL-2.0 */
/* Something that gives a display light */
#ifndef LCDTERM_LAMP_H
#define LCDTERM_LAMP_H

#include <linux/types.h>

#define LCDTERM_COLORS	3
#define LCDTERM_WHITE	0xffffff

/**
 * struct lcdterm_light_state - how a light looks
 * @on: it is lit
 * @percent: how brightly, while it is
 * @color: as 0xRRGGBB
 */
struct lcdterm_light_state {
	bool on;
	u8 percent;
	u32 color;
};

/**
 * struct lcdterm_lamp - a pin or a chip that only this driver sets
 * @caps: the LCDTERM_CAP_* flags that it gives the display
 * @set: gives it that state. With @afresh it may have lost power since the last call.
 */
struct lcdterm_lamp {
	u32 caps;
	int (*set)(struct lcdterm_lamp *lamp, const struct lcdterm_light_state *state,
		   bool afresh);
};

/* The share of red, green or blue, for @channel 0, 1 or 2 */
static inline u8 lcdterm_color_channel(u32 color, unsigned int channel)
{
	return color >> 8 * (LCDTERM_COLORS - 1 - channel);
}

#endif
