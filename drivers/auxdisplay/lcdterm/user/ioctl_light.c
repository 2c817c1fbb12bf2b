// SPDX-License-Identifier: GPL-2.0
/* The ioctls about the light and the contrast */

#include <linux/errno.h>

#include "user.h"

/* @cap is what the display must be able to do. The caller holds its lock. */
int lcdterm_ioctl_light(struct lcdterm_file *f, unsigned int cmd, u32 cap, u32 *value)
{
	struct lcdterm *lcd = f->lcd;
	struct lcdterm_light *light = &lcd->light;

	if (!(lcdterm_fixed_caps(lcd) & cap))
		return -EOPNOTSUPP;

	switch (cmd) {
	case LCDTERM_GET_BACKLIGHT:
		*value = lcdterm_light_get(light).on;
		return 0;
	case LCDTERM_SET_BACKLIGHT:
		if (*value > 1)
			return -EINVAL;
		lcdterm_light_switch(light, *value);
		break;
	case LCDTERM_LIGHT_FOR:
		if (!*value)
			return -EINVAL;
		lcdterm_light_until(light, lcdterm_now() + *value);
		break;
	case LCDTERM_GET_BRIGHTNESS:
		*value = lcdterm_light_get(light).percent;
		return 0;
	case LCDTERM_SET_BRIGHTNESS:
		if (*value > 100)
			return -EINVAL;
		lcdterm_light_set_percent(light, *value);
		break;
	case LCDTERM_GET_COLOR:
		*value = lcdterm_light_get(light).color;
		return 0;
	case LCDTERM_SET_COLOR:
		if (*value > LCDTERM_WHITE)
			return -EINVAL;
		lcdterm_light_set_color(light, *value);
		break;
	case LCDTERM_GET_CONTRAST:
		*value = lcd->contrast;
		return 0;
	case LCDTERM_SET_CONTRAST:
		if (*value > LCDTERM_MAX_CONTRAST)
			return -EINVAL;
		WRITE_ONCE(lcd->contrast, *value);
		return 0;
	default:
		return -ENOTTY;
	}

	f->writer.light_request = light->requests;
	return 0;
}
