// SPDX-License-Identifier: GPL-2.0
/*
 * A GPIO chip whose line n is the model's pin n. A panel may have two, each
 * with every line, so that the device tree alone decides the split.
 */
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/timekeeping.h>

#include "panel.h"

#ifdef GPIO_SET_RETURNS_VOID
#define SET_RESULT	void
#else
#define SET_RESULT	int
#endif

static void panel_gpio_update(struct gpio_chip *chip, u16 mask, u16 levels, u16 to_output,
			      u16 to_input)
{
	struct panel *panel = gpiochip_get_data(chip);
	u16 idle = panel->model->config.initial_levels;

	panel_wait_for_access(panel);

	spin_lock(&panel->lock);
	panel->levels = (panel->levels & ~mask) | (levels & mask);
	panel->outputs = (panel->outputs | to_output) & ~to_input;
	panel->model->state.counters.accesses++;
	model_set_pins(panel->model, ktime_get_ns(),
		       (panel->levels & panel->outputs) | (idle & ~panel->outputs), panel->outputs);
	spin_unlock(&panel->lock);
}

static SET_RESULT panel_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	panel_gpio_update(chip, BIT(line), value ? BIT(line) : 0, 0, 0);
	return (SET_RESULT)0;
}

static SET_RESULT panel_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
					  unsigned long *bits)
{
	panel_gpio_update(chip, *mask, *bits, 0, 0);
	return (SET_RESULT)0;
}

static int panel_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	panel_gpio_update(chip, BIT(line), value ? BIT(line) : 0, BIT(line), 0);
	return 0;
}

static int panel_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	panel_gpio_update(chip, 0, 0, 0, BIT(line));
	return 0;
}

static int panel_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct panel *panel = gpiochip_get_data(chip);

	return READ_ONCE(panel->outputs) & BIT(line) ? GPIO_LINE_DIRECTION_OUT :
						       GPIO_LINE_DIRECTION_IN;
}

static int panel_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask,
				   unsigned long *bits)
{
	struct panel *panel = gpiochip_get_data(chip);
	unsigned long levels;

	panel_wait_for_access(panel);

	spin_lock(&panel->lock);
	panel->model->state.counters.accesses++;
	levels = panel->model->state.levels;
	if (*mask & PIN_DATA)
		levels = (levels & ~PIN_DATA) | model_sample(panel->model, ktime_get_ns());
	spin_unlock(&panel->lock);

	*bits = (*bits & ~*mask) | (levels & *mask);
	return 0;
}

static int panel_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	panel_gpio_get_multiple(chip, &mask, &bits);
	return !!bits;
}

int panel_add_gpio_chip(struct panel *panel, struct device_node *np)
{
	struct gpio_chip *chip;

	chip = devm_kzalloc(panel->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->label = dev_name(panel->dev);
	chip->parent = panel->dev;
	chip->fwnode = of_fwnode_handle(np);
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = MODEL_PINS;
	chip->can_sleep = panel->access_us;
	chip->get_direction = panel_gpio_get_direction;
	chip->direction_input = panel_gpio_direction_input;
	chip->direction_output = panel_gpio_direction_output;
	chip->get = panel_gpio_get;
	chip->set = panel_gpio_set;
	if (!of_property_read_bool(np, "one-line-at-a-time")) {
		chip->get_multiple = panel_gpio_get_multiple;
		chip->set_multiple = panel_gpio_set_multiple;
	}
	return devm_gpiochip_add_data(panel->dev, chip, panel);
}
