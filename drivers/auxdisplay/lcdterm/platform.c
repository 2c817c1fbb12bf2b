// SPDX-License-Identifier: GPL-2.0
/* The driver for a panel on GPIO lines, and the module's entry points */

#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "lcdterm.h"

static int lcdterm_platform_probe(struct platform_device *pdev)
{
	struct lcdterm_bus *bus = devm_lcdterm_gpio_bus(&pdev->dev);

	if (IS_ERR(bus))
		return PTR_ERR(bus);
	return lcdterm_probe(&pdev->dev, bus, NULL, (uintptr_t)device_get_match_data(&pdev->dev));
}

static void lcdterm_platform_shutdown(struct platform_device *pdev)
{
	lcdterm_shutdown(&pdev->dev);
}

static const struct of_device_id lcdterm_of_match[] = {
	{ .compatible = "samsung,ks0066" },
	{ .compatible = "hit,hd44780", .data = (void *)LCDTERM_VARIANT_LINEAR_16X1 },
	{ .compatible = "winstar,ws0010", .data = (void *)LCDTERM_VARIANT_OLED },
	{ }
};
MODULE_DEVICE_TABLE(of, lcdterm_of_match);

static struct platform_driver lcdterm_driver = {
	.probe = lcdterm_platform_probe,
	.shutdown = lcdterm_platform_shutdown,
	.driver = {
		.name = "lcdterm",
		.of_match_table = lcdterm_of_match,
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

	ret = lcdterm_backpack_init();
	if (ret)
		goto unregister_platform;
	return 0;

unregister_platform:
	platform_driver_unregister(&lcdterm_driver);
remove_debugfs:
	lcdterm_debugfs_exit();
	return ret;
}
module_init(lcdterm_init);

static void __exit lcdterm_exit(void)
{
	lcdterm_backpack_exit();
	platform_driver_unregister(&lcdterm_driver);
	lcdterm_debugfs_exit();
}
module_exit(lcdterm_exit);

MODULE_DESCRIPTION("Terminal on HD44780 and KS0066 character LCDs");
MODULE_AUTHOR("The lcdterm developers");
MODULE_LICENSE("GPL");
