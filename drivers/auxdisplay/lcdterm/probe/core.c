// SPDX-License-Identifier: GPL-2.0
/*
 * A terminal on HD44780 and KS0066 character LCDs: probe, power and removal.
 *
 * Writers edit a screen in memory and return. One worker for each display makes
 * the glass equal that screen.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "../user/user.h"
#include "probe.h"

static int lcdterm_set_power(struct lcdterm *lcd, bool on)
{
	int ret;

	if (!lcd->vdd || on == lcd->vdd_enabled)
		return 0;

	ret = on ? regulator_enable(lcd->vdd) : regulator_disable(lcd->vdd);
	if (!ret)
		lcd->vdd_enabled = on;
	return ret;
}

static int lcdterm_get_supply(struct lcdterm *lcd, struct device *dev)
{
	/* Optional, as most panels sit on the board's rail and a dummy is logged */
	struct regulator *vdd = devm_regulator_get_optional(dev, "vdd");

	if (PTR_ERR_OR_ZERO(vdd) == -ENODEV)
		return 0;
	if (IS_ERR(vdd))
		return dev_err_probe(dev, PTR_ERR(vdd), "vdd-supply: cannot get the regulator\n");
	lcd->vdd = vdd;
	return 0;
}

static int lcdterm_start(struct lcdterm *lcd, struct device *dev)
{
	int ret = lcdterm_set_power(lcd, true);

	if (ret)
		dev_err(dev, "vdd-supply: cannot enable the regulator (%pe)\n", ERR_PTR(ret));

	/* Even so, or after a failed resume fsync() would wait for ever */
	lcdterm_worker_start(lcd);
	return ret;
}

/* With the lock. From here on, files may only be closed. */
static void lcdterm_dismiss_users(struct lcdterm *lcd)
{
	WRITE_ONCE(lcd->gone, true);
	lcdterm_stack_uncover(&lcd->stack);
	wake_up_all(&lcd->glass_changed);
}

/* A devm action, so that it runs after the nodes go and before the lines do */
static void lcdterm_remove(void *data)
{
	struct lcdterm *lcd = data;

	mutex_lock(&lcd->lock);
	lcdterm_dismiss_users(lcd);
	/* The machine runs on, and no timer would put the light out */
	lcdterm_light_expire(&lcd->light, LCDTERM_NEVER);
	mutex_unlock(&lcd->lock);

	lcdterm_worker_stop(lcd);
	lcdterm_set_power(lcd, false);
}

/* As device_get_match_data(), which does not look in a software node */
const void *lcdterm_match(struct device *dev, const struct of_device_id *ids)
{
	const void *data = device_get_match_data(dev);

	for (; !data && ids->compatible[0]; ids++)
		if (device_property_match_string(dev, "compatible", ids->compatible) >= 0)
			data = ids->data;
	if (!data)
		dev_err(dev, "compatible is missing, or names nothing that can be on this bus\n");
	return data;
}

/*
 * Gets the supply and the lights that the node names. This may defer, so it comes before
 * any child device: one that binds has the core try each deferred probe again, without end.
 */
int lcdterm_claim_suppliers(struct device *dev)
{
	struct lcdterm *lcd = devm_lcdterm_alloc(dev);

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	dev_set_drvdata(dev, lcd);

	return lcdterm_get_supply(lcd, dev) ?:
	       lcdterm_link_property(dev, "vdd-supply") ?:
	       lcdterm_light_claim(&lcd->light, dev) ?:
	       lcdterm_link_line(dev, lcd->light.outputs.pin) ?:
	       lcdterm_link_property(dev, "backlight") ?:
	       lcdterm_link_property(dev, "leds");
}

/* Follows lcdterm_claim_suppliers(), and never defers. @lamp comes with the bus, or is NULL. */
int lcdterm_probe(struct device *dev, struct lcdterm_bus *bus, struct lcdterm_lamp *lamp,
		  const struct lcdterm_variant *variant)
{
	struct lcdterm *lcd = dev_get_drvdata(dev);
	int ret;

	ret = devm_lcdterm_reserve_number(lcd, dev);
	if (ret)
		return ret;

	ret = lcdterm_config_read(&lcd->config, dev, bus, variant);
	if (ret)
		return ret;

	ret = lcdterm_panel_probe(&lcd->panel, dev, &lcd->config.layout, bus);
	if (ret)
		return ret;

	lcdterm_light_init(&lcd->light, lamp);
	lcdterm_stack_init(&lcd->stack, &lcd->config.shape, lcd->config.rom);
	lcd->pace = (struct lcdterm_pace) { LCDTERM_STEP_MS, LCDTERM_REST_MS };
	lcd->contrast = lcd->config.contrast;
	lcd->poweroff = variant->mainline ? LCDTERM_POWEROFF_ANNOUNCE : LCDTERM_POWEROFF_KEEP;
	lcd->charlcd.buffer_width = lcd->config.layout.buffer_width;
	lcdterm_greet(lcd);

	ret = devm_add_action_or_reset(dev, lcdterm_remove, lcd);
	if (ret)
		return ret;

	ret = lcdterm_start(lcd, dev);
	if (ret)
		return ret;

	return devm_lcdterm_register(lcd, dev);
}

/* The supply stays on, or there would be nothing to see */
void lcdterm_shutdown(struct device *dev)
{
	struct lcdterm *lcd = dev_get_drvdata(dev);

	mutex_lock(&lcd->lock);
	lcdterm_dismiss_users(lcd);
	lcdterm_farewell(lcd);
	mutex_unlock(&lcd->lock);

	lcdterm_worker_stop(lcd);
}

static int lcdterm_suspend(struct device *dev)
{
	struct lcdterm *lcd = dev_get_drvdata(dev);
	int ret;

	lcdterm_worker_stop(lcd);
	ret = lcdterm_set_power(lcd, false);
	if (ret)
		lcdterm_worker_start(lcd);
	return ret;
}

/* Initialises even with no regulator, as the board may have cut the rail */
static int lcdterm_resume(struct device *dev)
{
	return lcdterm_start(dev_get_drvdata(dev), dev);
}

DEFINE_SIMPLE_DEV_PM_OPS(lcdterm_pm_ops, lcdterm_suspend, lcdterm_resume);
