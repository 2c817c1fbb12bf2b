// SPDX-License-Identifier: GPL-2.0
/* The backlight: a pin, a backlight device, both or neither */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>

#include "light.h"

int lcdterm_light_probe(struct lcdterm_light *light, struct device *dev, struct gpio_desc *pin)
{
	light->device = devm_of_find_backlight(dev);
	if (IS_ERR(light->device))
		return dev_err_probe(dev, PTR_ERR(light->device),
				     "backlight: cannot get the device\n");

	/* Lit at once, so that a reload does not blink it */
	light->pin = pin ?: devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(light->pin))
		return dev_err_probe(dev, PTR_ERR(light->pin),
				     "backlight-gpios: cannot get the line\n");

	light->lit = true;
	return backlight_enable(light->device);
}

/*
 * @insist sets the pin even if it should be right. The device is switched only on
 * a change, as users may also switch it through its own sysfs files.
 */
int lcdterm_light_switch(struct lcdterm_light *light, bool on, bool insist)
{
	unsigned long level = on;
	int ret = 0;

	/* The single-line call returns void in older kernels */
	if (light->pin && (on != light->lit || insist))
		ret = gpiod_set_array_value_cansleep(1, &light->pin, NULL, &level);
	if (!ret && on != light->lit)
		ret = on ? backlight_enable(light->device) : backlight_disable(light->device);
	if (!ret)
		light->lit = on;
	return ret;
}

int lcdterm_light_get_percent(const struct lcdterm_light *light, u32 *percent)
{
	const struct backlight_properties *props;

	if (!light->device)
		return -EOPNOTSUPP;

	props = &light->device->props;
	*percent = DIV_ROUND_CLOSEST_ULL(100ULL * props->brightness, props->max_brightness ?: 1);
	return 0;
}

int lcdterm_light_set_percent(struct lcdterm_light *light, u32 percent)
{
	u32 level;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE) || !light->device)
		return -EOPNOTSUPP;
	if (percent > 100)
		return -EINVAL;

	/* Only 0 % is dark, however few levels there are */
	level = DIV_ROUND_CLOSEST_ULL((u64)percent * light->device->props.max_brightness, 100);
	return backlight_device_set_brightness(light->device, percent ? level ?: 1 : 0);
}
