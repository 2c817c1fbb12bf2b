// SPDX-License-Identifier: GPL-2.0
/*
 * A GPIO chip whose line n is the model's pin n. A panel may have two, each
 * with every line, so that the device tree alone decides the split.
 */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/timekeeping.h>

#include "panel.h"

#ifdef GPIO_SET_RETURNS_VOID
#define SET_RESULT	void
#else
#define SET_RESULT	int
#endif

/* The PCIe link to a Raspberry Pi 5's GPIOs */
#define LINK_IDLE_NS	32000
#define LINK_PACE_NS	200
#define LINK_READ_NS	800

/**
 * struct panel_chip - one GPIO chip
 * @chip: for gpiolib
 * @posted: it is behind a link of its own, and a write returns before it arrives
 * @wake_ns: how long the link takes to wake
 * @last_access: when the link was last used
 * @last_arrival: when the last write arrives
 */
struct panel_chip {
	struct gpio_chip chip;
	bool posted;
	u32 wake_ns;
	u64 last_access;
	u64 last_arrival;
};

static void panel_wait_for_access(const struct panel *panel)
{
	unsigned long us = panel->access_us;

	/* No slack, so that the benchmark repeats */
	if (us)
		usleep_range_state(us, us, TASK_UNINTERRUPTIBLE);
}

static void panel_apply(struct panel *panel, const struct panel_write *write)
{
	u16 idle = panel->model->config.initial_levels;

	panel->levels = (panel->levels & ~write->mask) | (write->levels & write->mask);
	panel->outputs = (panel->outputs | write->to_output) & ~write->to_input;
	model_set_pins(panel->model, write->time,
		       (panel->levels & panel->outputs) | (idle & ~panel->outputs), panel->outputs);
}

static void panel_deliver(struct panel *panel, u64 now)
{
	while (panel->in_flight_count && panel->in_flight[0].time <= now) {
		panel_apply(panel, &panel->in_flight[0]);
		memmove(panel->in_flight, panel->in_flight + 1,
			--panel->in_flight_count * sizeof(*panel->in_flight));
	}
}

/* No timer delivers a write, so whoever looks at the model calls this first */
void panel_catch_up(struct panel *panel)
{
	spin_lock(&panel->lock);
	panel_deliver(panel, ktime_get_ns());
	spin_unlock(&panel->lock);
}

static void panel_post(struct panel *panel, const struct panel_write *write)
{
	unsigned int at;

	while (panel->in_flight_count == PANEL_MAX_IN_FLIGHT)
		panel_deliver(panel, ktime_get_ns());

	for (at = panel->in_flight_count++; at && panel->in_flight[at - 1].time > write->time; at--)
		panel->in_flight[at] = panel->in_flight[at - 1];
	panel->in_flight[at] = *write;
}

/* When an access that starts @now gets through, at least @gap after the last write */
static u64 panel_link_arrival(struct panel_chip *link, u64 now, u64 gap)
{
	u64 awake = now - link->last_access > LINK_IDLE_NS ? now + link->wake_ns : now;

	link->last_access = now;
	link->last_arrival = max(awake, link->last_arrival + gap);
	return link->last_arrival;
}

static u64 panel_spin_until(u64 time)
{
	while (ktime_get_ns() < time)
		cpu_relax();
	return time;
}

static void panel_gpio_update(struct gpio_chip *chip, u16 mask, u16 levels, u16 to_output,
			      u16 to_input)
{
	struct panel_chip *link = container_of(chip, struct panel_chip, chip);
	struct panel_write write = { 0, mask, levels, to_output, to_input };
	struct panel *panel = gpiochip_get_data(chip);

	panel_wait_for_access(panel);

	spin_lock(&panel->lock);
	panel->model->state.counters.accesses++;
	write.time = ktime_get_ns();
	panel_deliver(panel, write.time);
	if (link->posted) {
		write.time = panel_link_arrival(link, write.time, LINK_PACE_NS);
		panel_post(panel, &write);
	} else {
		panel_apply(panel, &write);
	}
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
	struct panel_chip *link = container_of(chip, struct panel_chip, chip);
	struct panel *panel = gpiochip_get_data(chip);
	unsigned long levels;
	u64 now;

	panel_wait_for_access(panel);

	spin_lock(&panel->lock);
	panel->model->state.counters.accesses++;
	now = ktime_get_ns();
	if (link->posted)
		now = panel_spin_until(panel_link_arrival(link, now, 0));
	panel_deliver(panel, now);
	levels = panel->model->state.levels;
	if (*mask & PIN_DATA)
		levels = (levels & ~PIN_DATA) | model_sample(panel->model, now);
	spin_unlock(&panel->lock);

	if (link->posted)
		panel_spin_until(now + LINK_READ_NS);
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
	struct panel_chip *link;
	struct gpio_chip *chip;

	link = devm_kzalloc(panel->dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->posted = !of_property_read_u32(np, "link-wake-ns", &link->wake_ns);
	chip = &link->chip;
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
