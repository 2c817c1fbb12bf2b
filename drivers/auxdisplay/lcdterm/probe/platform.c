// SPDX-License-Identifier: GPL-2.0
/* The driver for a panel on GPIO lines, and the module's entry points */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "../panel/kinds.h"
#include "../user/user.h"
#include "probe.h"

static const struct lcdterm_variant ks0066_variant = { &lcdterm_ks0066 };
static const struct lcdterm_variant mainline_variant = { &lcdterm_ks0066, .mainline = true };
static const struct lcdterm_variant ws0010_variant = { &lcdterm_ws0010 };

static const struct of_device_id lcdterm_of_match[] = {
	{ .compatible = "samsung,ks0066", .data = &ks0066_variant },
	{ .compatible = "hit,hd44780", .data = &mainline_variant },
	{ .compatible = "winstar,ws0010", .data = &ws0010_variant },
	{ }
};
MODULE_DEVICE_TABLE(of, lcdterm_of_match);

static int lcdterm_platform_probe(struct platform_device *pdev)
{
	const struct lcdterm_variant *variant;
	struct device *dev = &pdev->dev;

	/* Only ever attached, as a device tree describes hardware */
	if (device_property_match_string(dev, "compatible", "lcdterm,virtual") >= 0)
		return lcdterm_virtual_probe(dev);

	variant = lcdterm_match(dev, lcdterm_of_match);
	return variant ? lcdterm_gpio_probe(dev, variant) : -ENODEV;
}

static void lcdterm_platform_shutdown(struct platform_device *pdev)
{
	lcdterm_shutdown(&pdev->dev);
}

static struct platform_driver lcdterm_driver = {
	.probe = lcdterm_platform_probe,
	.shutdown = lcdterm_platform_shutdown,
	.driver = {
		.name = "lcdterm",
		.of_match_table = lcdterm_of_match,
		.groups = lcdterm_attach_groups,
		.pm = pm_sleep_ptr(&lcdterm_pm_ops),
	},
};

static int __init lcdterm_init(void)
{
	int ret;

	lcdterm_debugfs_init();
	ret = platform_driver_register(&lcdterm_driver);
	if (ret)
		goto remove_debugfs;

	ret = lcdterm_i2c_init();
	if (ret)
		goto unregister_platform;
	return 0;

unregister_platform:
	platform_driver_unregister(&lcdterm_driver);
	lcdterm_attach_exit();
remove_debugfs:
	lcdterm_debugfs_exit();
	return ret;
}
module_init(lcdterm_init);

static void __exit lcdterm_exit(void)
{
	lcdterm_i2c_exit();
	platform_driver_unregister(&lcdterm_driver);
	lcdterm_attach_exit();
	lcdterm_debugfs_exit();
}
module_exit(lcdterm_exit);

MODULE_DESCRIPTION("Terminal on HD44780 and KS0066 character LCDs");
MODULE_AUTHOR("The lcdterm developers");
MODULE_LICENSE("GPL");
