// SPDX-License-Identifier: GPL-2.0
/* Finds what lights a display, sets it, and sees what others have set */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>
#include <linux/leds.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <uapi/linux/lcdterm.h>

#include "outputs.h"

/* As in bl_power. The kernel's name for it has changed. */
#define OUTPUTS_POWER_OFF	4

/* leds-gpio hides that its bus timed out, which for most I2C adapters takes a second */
#define OUTPUTS_STALL_MS	800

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
	out->device = devm_of_find_backlight(dev);
	if (IS_ERR(out->device))
		return dev_err_probe(dev, PTR_ERR(out->device),
				     "backlight: cannot get the device\n");

	/* Lit at once, so that a reload does not blink it */
	out->pin = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(out->pin))
		return dev_err_probe(dev, PTR_ERR(out->pin),
				     "backlight-gpios: cannot get the line\n");

	return outputs_get_leds(out, dev);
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

/* Which may be the panel's. A backlight device does not say. */
bool lcdterm_outputs_are_on_a_bus(const struct lcdterm_outputs *out)
{
	return out->lamp || (out->pin && gpiod_cansleep(out->pin)) ||
	       (outputs_have_leds(out) && out->leds[0]->brightness_set_blocking);
}

/* Takes @value from a scale up to @from to one up to @to. Only none is dark. */
static u32 outputs_rescale(u32 value, u32 from, u32 to)
{
	return value ? DIV_ROUND_CLOSEST_ULL((u64)value * to, from ?: 1) ?: 1 : 0;
}

/* LEDs do not dim, so only the hue counts: the strongest colour is full on */
static u32 outputs_led_level(const struct lcdterm_outputs *out,
			     const struct lcdterm_light_state *state, unsigned int channel)
{
	u64 share = lcdterm_color_channel(state->color, channel);
	unsigned int i, strongest = 1;

	if (!state->on)
		return 0;

	for (i = 0; i < LCDTERM_COLORS; i++)
		strongest = max_t(unsigned int, strongest, lcdterm_color_channel(state->color, i));
	return DIV_ROUND_CLOSEST_ULL(share * out->leds[channel]->max_brightness, strongest);
}

static void outputs_follow_leds(const struct lcdterm_outputs *out,
				struct lcdterm_light_state *state)
{
	bool changed = false;
	unsigned int i;
	u32 color = 0;

	for (i = 0; i < LCDTERM_COLORS; i++) {
		u32 level = READ_ONCE(out->leds[i]->brightness);

		changed |= level != outputs_led_level(out, state, i);
		color = color << 8 | outputs_rescale(level, out->leds[i]->max_brightness, U8_MAX);
	}
	if (!changed)
		return;

	/* Unless something else switches the light, dark LEDs are off and keep their colour */
	if (!out->pin && !out->lamp && !out->device)
		state->on = color;
	if (color || state->on)
		state->color = color;
}

/* Puts in @state what their sysfs files say, but for the @pending parts. Reads no hardware. */
void lcdterm_outputs_follow(const struct lcdterm_outputs *out, struct lcdterm_light_state *state,
			    u8 pending)
{
	const struct backlight_properties *props = out->device ? &out->device->props : NULL;

	if (props && !(pending & LCDTERM_LIGHT_PERCENT))
		state->percent = outputs_rescale(READ_ONCE(props->brightness),
						 props->max_brightness, 100);
	if (props && !(pending & LCDTERM_LIGHT_SWITCH) && !(props->state & BL_CORE_SUSPENDED))
		state->on = !backlight_is_blank(out->device);
	if (outputs_have_leds(out) && !(pending & (LCDTERM_LIGHT_SWITCH | LCDTERM_LIGHT_COLOR)))
		outputs_follow_leds(out, state);
}

static int outputs_set_own(struct lcdterm_outputs *out, const struct lcdterm_light_state *state,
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

static int outputs_set_device(struct backlight_device *device,
			      const struct lcdterm_light_state *state, u8 parts)
{
	u32 level = outputs_rescale(state->percent, 100, device->props.max_brightness);
	int ret = 0;

	/* Off first and on last. After backlight_disable(), sysfs could not turn it on again. */
	if (parts & LCDTERM_LIGHT_SWITCH && !state->on) {
		device->props.power = OUTPUTS_POWER_OFF;
		ret = backlight_update_status(device);
	}
	if (!ret && parts & LCDTERM_LIGHT_PERCENT)
		ret = backlight_device_set_brightness(device, level);
	if (!ret && parts & LCDTERM_LIGHT_SWITCH && state->on)
		ret = backlight_enable(device);
	return ret;
}

static int outputs_set_leds(struct lcdterm_outputs *out, const struct lcdterm_light_state *state)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < LCDTERM_COLORS && !ret; i++) {
		unsigned long stalled = jiffies + msecs_to_jiffies(OUTPUTS_STALL_MS);
		u32 level = outputs_led_level(out, state, i);

		if (out->leds[i]->brightness_set_blocking)
			ret = led_set_brightness_sync(out->leds[i], level);
		else
			led_set_brightness(out->leds[i], level);
		if (time_after(jiffies, stalled))
			ret = -ETIMEDOUT;
	}
	return ret;
}

/*
 * Gives the outputs these @parts of @state. With @afresh, a pin or a lamp gets all of it, as
 * it may have lost power. The others never do: that could undo a change made in sysfs.
 */
int lcdterm_outputs_apply(struct lcdterm_outputs *out, const struct lcdterm_light_state *state,
			  u8 parts, bool afresh)
{
	int ret = 0;

	if (parts || afresh)
		ret = outputs_set_own(out, state, afresh);
	if (!ret && IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE) && out->device)
		ret = outputs_set_device(out->device, state, parts);
	if (!ret && outputs_have_leds(out) && parts & (LCDTERM_LIGHT_SWITCH | LCDTERM_LIGHT_COLOR))
		ret = outputs_set_leds(out, state);
	return ret;
}
