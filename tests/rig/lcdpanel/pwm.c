// SPDX-License-Identifier: GPL-2.0
/* A PWM output for pwm-backlight, which only records its duty cycle */
#include <linux/pwm.h>

#include "panel.h"

#ifdef PWM_CHIP_IS_CALLER_ALLOCATED
static struct device *pwmchip_parent(const struct pwm_chip *chip)
{
	return chip->dev;
}

static struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm, size_t priv)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip) + priv, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = npwm;
	return chip;
}
#endif

static int panel_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	struct panel *panel = dev_get_drvdata(pwmchip_parent(chip));

	spin_lock(&panel->lock);
	panel->model->state.duty_ppm =
		state->enabled ? div64_u64(state->duty_cycle * 1000000, state->period) : 0;
	spin_unlock(&panel->lock);
	return 0;
}

static const struct pwm_ops panel_pwm_ops = {
	.apply = panel_pwm_apply,
};

int panel_add_pwm(struct panel *panel)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(panel->dev, 1, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &panel_pwm_ops;
	return devm_pwmchip_add(panel->dev, chip);
}
