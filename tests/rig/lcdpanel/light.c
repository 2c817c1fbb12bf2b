// SPDX-License-Identifier: GPL-2.0
/*
 * The chips that drive the light of a module with an I2C controller. Only the
 * PCA9633 is known to step through its registers, so the others take one a
 * message. Blinking and breathing are not modelled, and count as dark.
 */
#include "panel.h"

enum { PCA_MODE1, PCA_MODE2, PCA_PWM0, PCA_GRPPWM = 6, PCA_GRPFREQ, PCA_LEDOUT, PCA_LAST = 12 };
#define PCA_SLEEP		0x10
#define PCA_INVRT		0x10
#define PCA_DMBLNK		0x20
#define PCA_WAKE_NS		500000

enum { SGM_CONTROL, SGM_CHANNELS = 4, SGM_CURRENT1 = 6 };
#define SGM_RESET		0x07
#define SGM_RESET_NS		200000
#define SGM_STEPS		192
#define SGM_CURRENT_AT_RESET	0x4f

enum { SN_SHUTDOWN, SN_MODE = 2, SN_PWM1 = 4, SN_UPDATE = 7, SN_OUTPUTS = 0x1d, SN_RESET = 0x2f };
#define SN_ENABLE		0x20
#define SN_SOFT_SHUTDOWN	0x01
#define SN_OUT1			0x01
#define SN_BREATHE		0x20

enum { DFR_RED = 1 };

static u8 pca9633_level(const u8 *reg, unsigned int output)
{
	unsigned int mode = reg[PCA_LEDOUT] >> 2 * output & 3, level = reg[PCA_PWM0 + output];

	if (reg[PCA_MODE1] & PCA_SLEEP)
		return 0;
	if (mode < 2)
		level = 255 * mode;
	else if (mode == 3 && (reg[PCA_MODE2] & PCA_DMBLNK))
		level *= reg[PCA_GRPPWM] == 255;
	else if (mode == 3)
		level = level * reg[PCA_GRPPWM] / 255;
	return reg[PCA_MODE2] & PCA_INVRT ? 255 - level : level;
}

/* The lowest step still gives current */
static u8 sgm31323_level(const u8 *reg, unsigned int channel)
{
	if ((reg[SGM_CHANNELS] >> 2 * channel & 3) != 1)
		return 0;
	return min(reg[SGM_CURRENT1 + channel] + 1, SGM_STEPS) * 255 / SGM_STEPS;
}

static u8 sn3193_level(const struct light *light)
{
	if ((light->reg[SN_SHUTDOWN] & (SN_ENABLE | SN_SOFT_SHUTDOWN)) != SN_ENABLE ||
	    (light->reg[SN_MODE] & SN_BREATHE))
		return 0;
	return light->latched;
}

/* @channel is 0 for red, 1 for green and 2 for blue */
static u8 light_level(const struct light *light, unsigned int channel)
{
	switch (light->kind) {
	case LIGHT_PCA9633:
		return pca9633_level(light->reg, 2 - channel);
	case LIGHT_SGM31323:
		return sgm31323_level(light->reg, channel);
	case LIGHT_SN3193:
		return sn3193_level(light);
	default:
		return light->reg[DFR_RED + channel];
	}
}

static void light_show(struct light *light)
{
	struct model_state *state = &light->model->state;
	u32 channel, color = 0;

	for (channel = 0; channel < 3; channel++)
		color = color << 8 | light_level(light, channel);
	state->counters.light_changes += color != state->color;
	state->color = color;
}

void light_reset(struct light *light)
{
	memset(light->reg, 0, sizeof(light->reg));
	light->latched = 0;
	light->ready_at = 0;
	if (light->kind == LIGHT_PCA9633) {
		light->reg[PCA_MODE1] = PCA_SLEEP;
		light->reg[PCA_GRPPWM] = 255;
	} else if (light->kind == LIGHT_SGM31323) {
		memset(&light->reg[SGM_CURRENT1], SGM_CURRENT_AT_RESET, 3);
	} else if (light->kind == LIGHT_SN3193) {
		light->reg[SN_SHUTDOWN] = SN_SOFT_SHUTDOWN;
		light->reg[SN_OUTPUTS] = SN_OUT1;
	}
	light_show(light);
}

/* The pointer's top three bits choose the range of registers that it steps through */
static u8 *pca9633_next_register(struct light *light)
{
	static const u8 first[] = { 0, PCA_PWM0, PCA_GRPPWM, PCA_PWM0 };
	static const u8 last[] = { PCA_LAST, PCA_GRPPWM - 1, PCA_GRPFREQ, PCA_GRPFREQ };
	unsigned int at = light->pointer & 0x0f, range = light->pointer >> 5 & 3;

	if (light->pointer & 0x80)
		light->pointer = (light->pointer & 0xf0) |
				 (at == last[range] ? first[range] : (at + 1) % (PCA_LAST + 1));
	return &light->reg[at];
}

static void pca9633_write(struct light *light, u64 now, u8 value)
{
	u8 *reg = pca9633_next_register(light);
	unsigned int at = reg - light->reg;

	if (at == PCA_MODE1 && (*reg & ~value & PCA_SLEEP))
		light->ready_at = now + PCA_WAKE_NS;
	if (at >= PCA_PWM0 && at <= PCA_GRPFREQ)
		model_too_early(light->model, LIMIT_LIGHT_WAIT, now, light->ready_at);
	*reg = value;
}

static bool sgm31323_is_reset_by(const struct light *light, u8 value)
{
	return light->kind == LIGHT_SGM31323 && light->pointer == SGM_CONTROL &&
	       (value & SGM_RESET) == SGM_RESET;
}

static void light_write_register(struct light *light, u64 now, u8 value)
{
	if (model_too_early(light->model, LIMIT_LIGHT_WAIT, now, light->ready_at))
		return;

	light->reg[light->pointer] = value;
	if (sgm31323_is_reset_by(light, value)) {
		light_reset(light);
		light->ready_at = now + SGM_RESET_NS;
	} else if (light->kind == LIGHT_SN3193 && light->pointer == SN_RESET) {
		light_reset(light);
	} else if (light->kind == LIGHT_SN3193 && light->pointer == SN_UPDATE) {
		light->latched = light->reg[SN_OUTPUTS] & SN_OUT1 ? light->reg[SN_PWM1] : 0;
	}
}

/*
 * Byte @index of a write message. Returns true if it is acknowledged. The KTD2026,
 * which has the SGM31323's registers, is too busy with its reset for that.
 */
bool light_write(struct light *light, u64 now, unsigned int index, u8 value)
{
	if (!index)
		light->pointer = value;
	else if (light->kind == LIGHT_PCA9633)
		pca9633_write(light, now, value);
	else if (index == 1)
		light_write_register(light, now, value);
	light_show(light);
	return index != 1 || !sgm31323_is_reset_by(light, value);
}

/* Only the PCA9633 is known to allow it */
bool light_read(struct light *light, u64 now, u8 *value)
{
	if (light->kind != LIGHT_PCA9633) {
		model_violate(light->model, LIMIT_READ, now, 0);
		return false;
	}
	*value = *pca9633_next_register(light);
	return true;
}
