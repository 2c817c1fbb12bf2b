// SPDX-License-Identifier: GPL-2.0
/*
 * A GPIO chip whose lines are wired to the model's pins. A panel may have two,
 * each with every line, so that the device tree alone decides the split.
 */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/timekeeping.h>

#include "panel.h"

#ifdef GPIO_SET_RETURNS_VOID
#define SET_RESULT	void
#else
#define SET_RESULT	int
#endif

/*
 * The PCIe link to a Raspberry Pi 5's GPIOs, after public reports. Once it has been idle
 * a write arrives late, later ones keep their order and a pace, and a read waits for all.
 */
#define LINK_IDLE_NS	32000
#define LINK_PACE_NS	200
#define LINK_READ_NS	800

/**
 * struct panel_chip - one GPIO chip
 * @chip: for gpiolib
 * @posted: it is behind a link of its own, and a write returns before it arrives
 * @wake_ns: how long the link takes to wake
 * @spare_outputs: of the lines that reach no pin, those that are outputs
 * @last_access: when the link was last used
 * @last_arrival: when the last write arrives
 */
struct panel_chip {
	struct gpio_chip chip;
	bool posted;
	u32 wake_ns;
	unsigned long spare_outputs;
	u64 last_access;
	u64 last_arrival;
};

static void panel_wait_for_access(const struct panel *panel)
{
	unsigned long us = panel->setup.access_us;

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

static u16 panel_pins_on(const struct panel *panel, unsigned long lines)
{
	u16 pins = 0;

	for (; lines; lines &= lines - 1)
		pins |= panel->setup.line_pin[__ffs(lines)];
	return pins;
}

/* Each argument has a bit for each line */
static void panel_gpio_update(struct gpio_chip *chip, unsigned long mask, unsigned long levels,
			      unsigned long to_output, unsigned long to_input)
{
	struct panel_chip *link = container_of(chip, struct panel_chip, chip);
	struct panel *panel = gpiochip_get_data(chip);
	struct panel_write write = {
		.mask = panel_pins_on(panel, mask),
		.levels = panel_pins_on(panel, levels & mask),
		.to_output = panel_pins_on(panel, to_output),
		.to_input = panel_pins_on(panel, to_input),
	};

	panel_wait_for_access(panel);

	spin_lock(&panel->lock);
	panel->model->state.counters.accesses++;
	link->spare_outputs = (link->spare_outputs | to_output) & ~to_input;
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
	struct panel_chip *link = container_of(chip, struct panel_chip, chip);
	struct panel *panel = gpiochip_get_data(chip);
	u16 pin = panel->setup.line_pin[line];

	if (pin ? READ_ONCE(panel->outputs) & pin : READ_ONCE(link->spare_outputs) & BIT(line))
		return GPIO_LINE_DIRECTION_OUT;
	return GPIO_LINE_DIRECTION_IN;
}

static int panel_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask,
				   unsigned long *bits)
{
	struct panel_chip *link = container_of(chip, struct panel_chip, chip);
	struct panel *panel = gpiochip_get_data(chip);
	unsigned long lines;
	u16 levels;
	u64 now;

	panel_wait_for_access(panel);

	spin_lock(&panel->lock);
	panel->model->state.counters.accesses++;
	now = ktime_get_ns();
	if (link->posted)
		now = panel_spin_until(panel_link_arrival(link, now, 0));
	panel_deliver(panel, now);
	levels = panel->model->state.levels;
	if (panel_pins_on(panel, *mask) & PIN_DATA)
		levels = (levels & ~PIN_DATA) | model_sample(panel->model, now);
	spin_unlock(&panel->lock);

	if (link->posted)
		panel_spin_until(now + LINK_READ_NS);
	for (lines = *mask; lines; lines &= lines - 1)
		__assign_bit(__ffs(lines), bits, levels & panel->setup.line_pin[__ffs(lines)]);
	return 0;
}

static int panel_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	panel_gpio_get_multiple(chip, &mask, &bits);
	return !!bits;
}

static int panel_gpio_probe(struct platform_device *pdev)
{
	struct panel *panel = dev_get_drvdata(pdev->dev.parent);
	unsigned int index = pdev->id % PANEL_GPIO_CHIPS;
	struct device_node *np = panel_child_node(panel, index ? "chip1" : "chip0");
	const struct panel_setup *setup = &panel->setup;
	struct panel_chip *link;
	struct gpio_chip *chip;

	link = devm_kzalloc(&pdev->dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->posted = setup->posted_chips & BIT(index);
	link->wake_ns = setup->wake_ns;
	chip = &link->chip;
	chip->label = setup->gpio_label[index];
	chip->parent = setup->driverless ? &platform_bus : &pdev->dev;
	chip->fwnode = np ? of_fwnode_handle(np) : NULL;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = setup->lines;
	chip->can_sleep = setup->access_us;
	chip->get_direction = panel_gpio_get_direction;
	chip->direction_input = panel_gpio_direction_input;
	chip->direction_output = panel_gpio_direction_output;
	chip->get = panel_gpio_get;
	chip->set = panel_gpio_set;
	if (!setup->one_line_at_a_time) {
		chip->get_multiple = panel_gpio_get_multiple;
		chip->set_multiple = panel_gpio_set_multiple;
	}
	return devm_gpiochip_add_data(&pdev->dev, chip, panel);
}

struct platform_driver panel_gpio_driver = {
	.probe = panel_gpio_probe,
	.driver.name = "lcdpanel-gpio",
};

/* Each chip has a device of its own, so that its driver unbinds as on a USB plug */
int panel_plug_gpio_chip(struct panel *panel, unsigned int index)
{
	struct platform_device *pdev;

	if (panel->chips[index])
		return -EBUSY;

	pdev = platform_device_register_data(panel->dev, panel_gpio_driver.driver.name,
					     panel->setup.index * PANEL_GPIO_CHIPS + index,
					     NULL, 0);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);
	panel->chips[index] = pdev;
	return 0;
}

void panel_pull_gpio_chip(struct panel *panel, unsigned int index)
{
	if (!panel->chips[index])
		return;

	platform_device_unregister(panel->chips[index]);
	panel->chips[index] = NULL;

	spin_lock(&panel->lock);
	panel->in_flight_count = 0;
	panel_apply(panel, &(struct panel_write) { ktime_get_ns(), .to_input = U16_MAX });
	spin_unlock(&panel->lock);
}
