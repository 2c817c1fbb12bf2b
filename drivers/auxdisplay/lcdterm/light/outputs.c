// SPDX-License-Identifier: GPL-2.0
/* Finds what lights a display, and sets it */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/leds.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <uapi/linux/lcdterm.h>

#include "outputs.h"

static bool outputs_have_leds(const struct lcdterm_outputs *out)
{
	return IS_REACHABLE(CONFIG_LEDS_CLASS) && out->leds[0];
}

static int outputs_get_leds(struct lcdterm_outputs *out, struct device *dev)
{
	unsigned int i;

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS) || !device_property_present(dev, "leds"))
		return 0;

	for (i = 0; i < LCDTERM_COLORS; i++) {
		out->leds[i] = devm_of_led_get(dev, i);
		if (IS_ERR(out->leds[i]))
			return dev_err_probe(dev, PTR_ERR(out->leds[i]),
					     "leds: cannot get red, green and blue\n");
	}
	return 0;
}

int lcdterm_outputs_probe(struct lcdterm_outputs *out, struct device *dev)
{
	int ret;

	out->device = devm_of_find_backlight(dev);
	if (IS_ERR(out->device))
		return dev_err_probe(dev, PTR_ERR(out->device),
				     "backlight: cannot get the device\n");

	/* Lit at once, so that a reload does not blink it */
	out->pin = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(out->pin))
		return dev_err_probe(dev, PTR_ERR(out->pin),
				     "backlight-gpios: cannot get the line\n");

	ret = outputs_get_leds(out, dev);
	return ret ?: backlight_enable(out->device);
}

u32 lcdterm_outputs_caps(const struct lcdterm_outputs *out)
{
	u32 caps = out->lamp ? out->lamp->caps : 0;

	if (out->pin)
		caps |= LCDTERM_CAP_BACKLIGHT;
	if (out->device)
		caps |= LCDTERM_CAP_BACKLIGHT | LCDTERM_CAP_BRIGHTNESS;
	if (outputs_have_leds(out))
		caps |= LCDTERM_CAP_BACKLIGHT | LCDTERM_CAP_COLOR;
	return caps;
}

/* Those that nobody else sets, and that a repair may therefore set again */
int lcdterm_outputs_set_own(struct lcdterm_outputs *out, const struct lcdterm_light_state *state,
			    bool afresh)
{
	unsigned long level = state->on;
	int ret = 0;

	/* The single-line call returns void in older kernels */
	if (out->pin)
		ret = gpiod_set_array_value_cansleep(1, &out->pin, NULL, &level);
	if (!ret && out->lamp)
		ret = out->lamp->set(out->lamp, state, afresh);
	return ret;
}

/* These do not dim, so only the hue counts: the strongest colour is full on */
static int outputs_set_leds(struct lcdterm_outputs *out, u32 color)
{
	unsigned int i, strongest = 1;

	for (i = 0; i < LCDTERM_COLORS; i++)
		strongest = max_t(unsigned int, strongest, lcdterm_color_channel(color, i));

	for (i = 0; i < LCDTERM_COLORS; i++) {
		struct led_classdev *led = out->leds[i];
		u64 share = (u64)lcdterm_color_channel(color, i) * led->max_brightness;
		unsigned int level = DIV_ROUND_CLOSEST_ULL(share, strongest);
		int ret = 0;

		if (led->brightness_set_blocking)
			ret = led_set_brightness_sync(led, level);
		else
			led_set_brightness(led, level);
		if (ret)
			return ret;
	}
	return 0;
}

/* Those that users also set through sysfs */
int lcdterm_outputs_set_shared(struct lcdterm_outputs *out, const struct lcdterm_light_state *state)
{
	int ret = state->on ? backlight_enable(out->device) : backlight_disable(out->device);

	if (!ret && outputs_have_leds(out))
		ret = outputs_set_leds(out, state->on ? state->color : 0);
	return ret;
}

bool lcdterm_outputs_are_blanked(const struct lcdterm_outputs *out)
{
	return out->device && backlight_is_blank(out->device);
}

/* This and the next are about @out->device, which must exist */
u32 lcdterm_outputs_get_percent(const struct lcdterm_outputs *out)
{
	const struct backlight_properties *props = &out->device->props;

	return DIV_ROUND_CLOSEST_ULL(100ULL * props->brightness, props->max_brightness ?: 1);
}

int lcdterm_outputs_dim(struct lcdterm_outputs *out, u32 percent)
{
	u32 level = DIV_ROUND_CLOSEST_ULL((u64)percent * out->device->props.max_brightness, 100);

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return -EOPNOTSUPP;

	/* Only 0 % is dark, however few levels there are */
	return backlight_device_set_brightness(out->device, percent ? level ?: 1 : 0);
}
