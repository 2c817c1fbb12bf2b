// SPDX-License-Identifier: GPL-2.0
/* A simulated character LCD for tests: one platform device a panel */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>
#include <linux/timekeeping.h>
#include <linux/vmalloc.h>

#include "panel.h"

static struct dentry *panel_root;

/* After every driver's shutdown, only the console can still reach the host */
static int panel_print_final_state(struct sys_off_data *data)
{
	struct panel *panel = data->cb_data;
	const u8 *state = (const u8 *)&panel->model->state;
	int at, size = sizeof(panel->model->state);

	panel_catch_up(panel);
	for (at = 0; at < size; at += 64)
		pr_emerg("final %s %*phN\n", dev_name(panel->dev), min(size - at, 64), state + at);
	return NOTIFY_DONE;
}

static int panel_print_at(struct panel *panel, enum sys_off_mode mode)
{
	return devm_register_sys_off_handler(panel->dev, mode, SYS_OFF_PRIO_DEFAULT,
					     panel_print_final_state, panel);
}

static void panel_free_model(void *model)
{
	vfree(model);
}

static int panel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct model_config config;
	struct device_node *child;
	struct panel *panel;
	int ret;

	ret = of_property_read_u32_array(dev->of_node, "model", (u32 *)&config,
					 sizeof(config) / sizeof(u32));
	if (ret)
		return ret;
	if (!config.fosc || !config.controllers || config.controllers > MODEL_CONTROLLERS)
		return -EINVAL;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;
	panel->model = vzalloc(sizeof(*panel->model));
	if (!panel->model)
		return -ENOMEM;
	ret = devm_add_action_or_reset(dev, panel_free_model, panel->model);
	if (ret)
		return ret;

	panel->dev = dev;
	spin_lock_init(&panel->lock);
	of_property_read_u32(dev->of_node, "access-us", &panel->access_us);
	model_init(panel->model, &config, ktime_get_ns());
	platform_set_drvdata(pdev, panel);

	ret = panel_add_files(panel, panel_root);
	if (!ret && of_find_property(dev->of_node, "#pwm-cells", NULL))
		ret = panel_add_pwm(panel);
	for_each_child_of_node(dev->of_node, child) {
		if (!ret)
			ret = of_node_name_eq(child, "i2c") ? panel_add_adapter(panel, child) :
							      panel_add_gpio_chip(panel, child);
	}
	if (ret)
		return ret;

	return panel_print_at(panel, SYS_OFF_MODE_POWER_OFF_PREPARE) ?:
	       panel_print_at(panel, SYS_OFF_MODE_RESTART_PREPARE);
}

static int panel_switch_for_suspend(struct device *dev, bool unplug)
{
	struct panel *panel = dev_get_drvdata(dev);
	struct model_fault fault = { .kind = FAULT_UNPLUG, .value = unplug };

	spin_lock(&panel->lock);
	if (panel->model->suspend_cuts_power)
		model_add_fault(panel->model, ktime_get_ns(), &fault);
	if (panel->expander)
		expander_follow_supply(panel->expander, ktime_get_ns());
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

static int __init panel_init(void)
{
	int ret;

	panel_root = debugfs_create_dir("lcdpanel", NULL);
	panel_add_overlay_files(panel_root);
	ret = platform_driver_register(&panel_driver);
	if (ret)
		debugfs_remove(panel_root);
	return ret;
}
module_init(panel_init);

MODULE_DESCRIPTION("Simulated character LCD, for tests only");
MODULE_LICENSE("GPL");
