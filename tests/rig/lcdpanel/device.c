// SPDX-License-Identifier: GPL-2.0
/*
 * A simulated character LCD for tests: one platform device a panel. Its struct
 * panel_setup is its node's property "setup" or, where there is no device tree,
 * is written to the file "add" in debugfs.
 */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>
#include <linux/timekeeping.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "panel.h"

#define MAX_PANELS	128

static struct dentry *panel_root;
static struct panel *panels[MAX_PANELS];

/* After every driver's shutdown, only the console can still reach the host */
static int panel_print_final_state(struct sys_off_data *data)
{
	struct panel *panel = data->cb_data;
	const u8 *state = (const u8 *)&panel->model->state;
	int at, size = sizeof(panel->model->state);

	panel_catch_up(panel);
	for (at = 0; at < size; at += 64)
		pr_emerg("final %s %*phN\n", panel->name, min(size - at, 64), state + at);
	return NOTIFY_DONE;
}

static int panel_print_at(struct panel *panel, enum sys_off_mode mode)
{
	return devm_register_sys_off_handler(panel->dev, mode, SYS_OFF_PRIO_DEFAULT,
					     panel_print_final_state, panel);
}

/* These nodes last as long as the panel's, so the caller needs no reference */
struct device_node *panel_child_node(struct panel *panel, const char *name)
{
	struct device_node *child = of_get_child_by_name(panel->dev->of_node, name);

	of_node_put(child);
	return child;
}

int panel_plug(struct panel *panel, int bus_number)
{
	const struct panel_setup *setup = &panel->setup;
	int chip, ret = 0;

	for (chip = 0; chip < setup->gpio_chips && !ret; chip++)
		ret = panel_plug_gpio_chip(panel, chip);
	if (!ret && setup->address && setup->functionality && setup->host == setup->index)
		ret = panel_plug_adapter(panel, bus_number);
	return ret;
}

void panel_pull(struct panel *panel)
{
	int chip;

	panel_pull_adapter(panel);
	for (chip = 0; chip < PANEL_GPIO_CHIPS; chip++)
		panel_pull_gpio_chip(panel, chip);
}

static int panel_read_setup(struct device *dev, struct panel_setup *setup)
{
	if (dev_get_platdata(dev))
		memcpy(setup, dev_get_platdata(dev), sizeof(*setup));
	else if (of_property_read_u8_array(dev->of_node, "setup", (u8 *)setup, sizeof(*setup)))
		return -EINVAL;

	if (!setup->model.fosc || !setup->model.controllers ||
	    setup->model.controllers > MODEL_CONTROLLERS || setup->index >= MAX_PANELS ||
	    setup->host > setup->index || (setup->host < setup->index && !panels[setup->host]))
		return -EINVAL;
	return 0;
}

static void panel_power_up(struct panel *panel)
{
	const struct panel_setup *setup = &panel->setup;

	model_init(panel->model, &setup->model, ktime_get_ns());
	panel->expander = (struct expander) { panel->model, setup->expander_kind, setup->port_pin };
	if (panel_has_expander(panel))
		expander_reset(&panel->expander, ktime_get_ns());
	panel->light.model = panel->model;
	panel->light.kind = setup->light_kind;
	light_reset(&panel->light);
}

static void panel_free_model(void *model)
{
	vfree(model);
}

static void panel_leave(void *data)
{
	struct panel *panel = data;
	unsigned int i;

	panel_pull(panel);
	panels[panel->setup.index] = NULL;
	for (i = 0; i < MAX_PANELS; i++)
		if (panels[i] && panels[i]->next_on_bus == panel)
			panels[i]->next_on_bus = panel->next_on_bus;
}

static int panel_join(struct panel *panel)
{
	struct panel *host = panels[panel->setup.host];

	if (panels[panel->setup.index])
		return -EEXIST;

	panels[panel->setup.index] = panel;
	if (host) {
		panel->next_on_bus = host->next_on_bus;
		smp_store_release(&host->next_on_bus, panel);	/* the bus may be in use */
	}
	return devm_add_action_or_reset(panel->dev, panel_leave, panel) ?:
	       panel_plug(panel, panel->setup.bus_number);
}

static int panel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct panel *panel;
	int ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;
	ret = panel_read_setup(dev, &panel->setup);
	if (ret)
		return ret;
	panel->model = vzalloc(sizeof(*panel->model));
	if (!panel->model)
		return -ENOMEM;
	ret = devm_add_action_or_reset(dev, panel_free_model, panel->model);
	if (ret)
		return ret;

	panel->dev = dev;
	snprintf(panel->name, sizeof(panel->name), "panel%u", panel->setup.index);
	spin_lock_init(&panel->lock);
	panel_power_up(panel);
	platform_set_drvdata(pdev, panel);

	ret = panel_add_files(panel, panel_root);
	if (!ret && of_find_property(dev->of_node, "#pwm-cells", NULL))
		ret = panel_add_pwm(panel);
	ret = ret ?: panel_print_at(panel, SYS_OFF_MODE_POWER_OFF_PREPARE) ?:
	      panel_print_at(panel, SYS_OFF_MODE_RESTART_PREPARE) ?: panel_join(panel);
	WARN(ret, "cannot set %s up: %d\n", dev_name(dev), ret);
	return ret;
}

static int panel_switch_for_suspend(struct device *dev, bool unplug)
{
	struct panel *panel = dev_get_drvdata(dev);
	struct model_fault fault = { .kind = FAULT_UNPLUG, .value = unplug };

	spin_lock(&panel->lock);
	if (panel->model->suspend_cuts_power)
		model_add_fault(panel->model, ktime_get_ns(), &fault);
	panel_follow_supply(panel, ktime_get_ns());
	spin_unlock(&panel->lock);
	return 0;
}

static int panel_suspend(struct device *dev)
{
	return panel_switch_for_suspend(dev, true);
}

static int panel_resume(struct device *dev)
{
	return panel_switch_for_suspend(dev, false);
}

static DEFINE_SIMPLE_DEV_PM_OPS(panel_pm_ops, panel_suspend, panel_resume);

static const struct of_device_id panel_of_match[] = {
	{ .compatible = "lcdpanel" },
	{ }
};

static struct platform_driver panel_driver = {
	.probe = panel_probe,
	.driver = {
		.name = "lcdpanel",
		.of_match_table = panel_of_match,
		.pm = pm_sleep_ptr(&panel_pm_ops),
		.suppress_bind_attrs = true,
	},
};

static ssize_t add_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct panel_setup setup;

	if (count != sizeof(setup))
		return -EINVAL;
	if (copy_from_user(&setup, buf, count))
		return -EFAULT;
	return PTR_ERR_OR_ZERO(platform_device_register_data(NULL, "lcdpanel", setup.index, &setup,
							     sizeof(setup))) ?: count;
}

static const struct file_operations add_fops = {
	.write = add_write,
};

static int __init panel_init(void)
{
	static struct platform_driver * const drivers[] = { &panel_gpio_driver, &panel_driver };
	int ret;

	panel_root = debugfs_create_dir("lcdpanel", NULL);
	debugfs_create_file("add", 0200, panel_root, NULL, &add_fops);
	panel_add_overlay_files(panel_root);
	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		debugfs_remove(panel_root);
	return ret;
}
module_init(panel_init);

MODULE_DESCRIPTION("Simulated character LCD, for tests only");
MODULE_LICENSE("GPL");
