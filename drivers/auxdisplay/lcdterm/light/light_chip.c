// SPDX-License-Identifier: GPL-2.0
/*
 * The LED drivers that share a board and an I2C bus with a display's controller.
 * The kernel's own drivers for them are not in the distributions' kernels, and would
 * not set up a chip again that has lost power. Not all can be read, so none is.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/property.h>
#include <linux/string.h>
#include <uapi/linux/lcdterm.h>

#include "light_chip.h"

#define LIGHT_MAX_STEPS	4

struct light_step {
	u8 reg;
	u8 value;
	u16 wait_us;
};

/**
 * struct light_kind - one kind of chip. Register 0 is never a level, a switch or a latch.
 * @name: as lcdterm,light-chip has it
 * @reset: sent once only, as it would blink the light. None has no wait.
 * @setup: what makes a cold chip obey its levels
 * @steps: entries in @setup
 * @levels: the registers for red, green and blue, or for white alone
 * @brightest: the highest level
 * @switches: a register with two bits for each colour, of which the lower turns it on; or 0
 * @latch: a register that must be written for the others to count, or 0
 */
struct light_kind {
	const char *name;
	struct light_step reset;
	struct light_step setup[LIGHT_MAX_STEPS];
	u8 steps;
	u8 levels[LCDTERM_COLORS];
	u8 brightest;
	u8 switches;
	u8 latch;
};

static const struct light_kind light_kinds[] = {
	{
		.name = "pca9633",
		/* MODE1: wake, and the oscillator's start-up; MODE2: open drain; LEDOUT: PWM */
		.setup = { { 0x00, 0x00, 500 }, { 0x01, 0x00 }, { 0x08, 0x2a } },
		.steps = 3,
		.levels = { 0x04, 0x03, 0x02 },
		.brightest = 0xff,
	}, {
		.name = "sgm31323",
		.reset = { 0x00, 0x07, 200 },
		.levels = { 0x06, 0x07, 0x08 },
		.brightest = 0xbf,
		.switches = 0x04,	/* as level 0 still glows */
	}, {
		.name = "sn3193",
		/* Run; PWM mode; 10 mA, the lower of what vendors set; output on */
		.setup = { { 0x00, 0x20 }, { 0x02, 0x00 }, { 0x03, 0x04 }, { 0x1d, 0x01 } },
		.steps = 4,
		.levels = { 0x04 },
		.brightest = 0xff,
		.latch = 0x07,
	}, {
		.name = "dfr0464-v2",
		.levels = { 0x01, 0x02, 0x03 },
		.brightest = 0xff,
	},
};

/**
 * struct light_chip - one chip
 * @lamp: what the display sees
 * @kind: what it is
 * @client: where it is
 * @was_reset: it has had its reset, and answered since
 * @error: the first failure in this call. While it is set, nothing more is sent.
 */
struct light_chip {
	struct lcdterm_lamp lamp;
	const struct light_kind *kind;
	struct i2c_client *client;
	bool was_reset;
	int error;
};

static void light_chip_write(struct light_chip *chip, u8 reg, u8 value)
{
	if (!chip->error)
		chip->error = i2c_smbus_write_byte_data(chip->client, reg, value);
}

static void light_chip_step(struct light_chip *chip, const struct light_step *step)
{
	light_chip_write(chip, step->reg, step->value);
	if (!chip->error && step->wait_us)
		fsleep(step->wait_us);
}

/*
 * A chip may not acknowledge its reset, as the KTD2026 with the SGM31323's registers
 * does not. The writes after it tell whether it is there.
 */
static void light_chip_reset(struct light_chip *chip, const struct light_step *reset)
{
	i2c_smbus_write_byte_data(chip->client, reset->reg, reset->value);
	fsleep(reset->wait_us);
}

static void light_chip_start(struct light_chip *chip)
{
	const struct light_kind *kind = chip->kind;
	unsigned int i;

	if (!chip->was_reset && kind->reset.wait_us)
		light_chip_reset(chip, &kind->reset);

	for (i = 0; i < kind->steps; i++)
		light_chip_step(chip, &kind->setup[i]);
}

static int light_chip_set(struct lcdterm_lamp *lamp, const struct lcdterm_light_state *state,
			  bool afresh)
{
	struct light_chip *chip = container_of(lamp, struct light_chip, lamp);
	unsigned int i, percent = state->on ? state->percent : 0;
	const struct light_kind *kind = chip->kind;
	u8 switches = 0;

	chip->error = 0;
	if (afresh)
		light_chip_start(chip);

	for (i = 0; i < LCDTERM_COLORS && kind->levels[i]; i++) {
		unsigned int share = lcdterm_color_channel(state->color, i) * percent;

		/* Rounded up, so that only none is dark */
		light_chip_write(chip, kind->levels[i],
				 DIV_ROUND_UP(share * kind->brightest, U8_MAX * 100));
		switches |= !!share << 2 * i;
	}
	if (kind->switches)
		light_chip_write(chip, kind->switches, switches);
	if (kind->latch)
		light_chip_write(chip, kind->latch, 0);
	chip->was_reset |= !chip->error;
	return chip->error;
}

static const struct light_kind *light_chip_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(light_kinds); i++)
		if (!strcmp(light_kinds[i].name, name))
			return &light_kinds[i];
	return NULL;
}

static int light_chip_probe(struct light_chip *chip, struct i2c_client *display, const char *name)
{
	struct device *dev = &display->dev;
	u32 address = 0;

	chip->kind = light_chip_find(name);
	if (!chip->kind)
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,light-chip is \"%s\"; it must be pca9633, sgm31323, sn3193 or dfr0464-v2\n",
				     name);

	device_property_read_u32(dev, "lcdterm,light-address", &address);
	if (address < 0x08 || address > 0x77)
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,light-chip needs an lcdterm,light-address of 0x08 to 0x77\n");

	chip->client = devm_i2c_new_dummy_device(dev, display->adapter, address);
	if (IS_ERR(chip->client))
		return dev_err_probe(dev, PTR_ERR(chip->client),
				     "lcdterm,light-address: cannot claim %#x\n", address);

	chip->lamp.set = light_chip_set;
	chip->lamp.caps = LCDTERM_CAP_BACKLIGHT | LCDTERM_CAP_BRIGHTNESS;
	if (chip->kind->levels[1])
		chip->lamp.caps |= LCDTERM_CAP_COLOR;
	return 0;
}

/* Returns NULL if @display's node names none. Sends nothing, so it need not be there. */
struct lcdterm_lamp *devm_lcdterm_light_chip(struct i2c_client *display)
{
	struct light_chip *chip;
	const char *name;
	int ret;

	if (device_property_read_string(&display->dev, "lcdterm,light-chip", &name))
		return NULL;

	chip = devm_kzalloc(&display->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	ret = light_chip_probe(chip, display, name);
	return ret ? ERR_PTR(ret) : &chip->lamp;
}
