// SPDX-License-Identifier: GPL-2.0
/* Reads words such as "bus=1 reg=0x27 lcdterm,data-pins=4,5,6,7 hit,read-enable" */

#define pr_fmt(fmt) "lcdterm: new_device: " fmt

#include <linux/err.h>
#include <linux/gpio/machine.h>
#include <linux/kernel.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "description.h"

#define DESCRIPTION_MAX_LENGTH	1023
#define DESCRIPTION_MAX_GPIOS	16

#define DESCRIPTION_FIRST_ADDRESS	0x08	/* the others are reserved */
#define DESCRIPTION_LAST_ADDRESS	0x77

/**
 * struct description_reader - a line that is being read
 * @d: what it has come to
 * @properties: entries used
 * @gpios: likewise
 * @chip: label of the GPIO chip, or NULL
 * @active_low: the light is on while its line is low
 */
struct description_reader {
	struct lcdterm_description *d;
	unsigned int properties;
	unsigned int gpios;
	const char *chip;
	bool active_low;
};

/* Every other property is a flag or numbers */
static const char * const description_strings[] = {
	"chip", "compatible", "label", "hit,character-rom", "lcdterm,light-chip",
};

static int description_refuse(const char *name, const char *reason)
{
	pr_err("%s %s\n", name, reason);
	return -EINVAL;
}

/* Returns how many there are, or 0 if that is not what @text is */
static int description_numbers(char *text, u32 numbers[LCDTERM_MAX_NUMBERS])
{
	int count;

	for (count = 0; text; count++)
		if (count == LCDTERM_MAX_NUMBERS ||
		    kstrtou32(strsep(&text, ","), 0, &numbers[count]) || numbers[count] > INT_MAX)
			return 0;
	return count;
}

static int description_add_gpios(struct description_reader *r, char *name, const u32 *pins,
				 unsigned int count)
{
	unsigned int i;

	if (r->gpios + count > DESCRIPTION_MAX_GPIOS)
		return description_refuse(name, "makes too many GPIO lines");

	for (i = 0; i < count; i++) {
		if (pins[i] >= U16_MAX)
			return description_refuse(name, "names a pin that no chip has");
		r->d->gpios->table[r->gpios++] = GPIO_LOOKUP_IDX(NULL, pins[i], name, i, 0);
	}
	*strrchr(name, '-') = '\0';
	return 0;
}

static int description_add_numbers(struct description_reader *r, char *name, char *text)
{
	u32 *numbers = r->d->numbers[r->properties];
	int count = description_numbers(text, numbers);

	if (!count)
		return description_refuse(name, "must be up to eight numbers, parted by commas");
	if (!strcmp(strrchr(name, '-') ?: "", "-gpios"))
		return description_add_gpios(r, name, numbers, count);

	if (!strcmp(name, "bus"))
		r->d->bus = numbers[0];
	else if (!strcmp(name, "reg"))
		r->d->address = min_t(u32, numbers[0], U16_MAX);
	else
		r->d->properties[r->properties++] =
			PROPERTY_ENTRY_U32_ARRAY_LEN(name, numbers, count);
	return 0;
}

static int description_add(struct description_reader *r, char *name, char *value)
{
	bool is_string = match_string(description_strings, ARRAY_SIZE(description_strings),
				      name) >= 0;

	if (r->properties == LCDTERM_MAX_PROPERTIES)
		return description_refuse(name, "is one property too many");
	if (!value && is_string)
		return description_refuse(name, "needs a value");
	if (value && !is_string)
		return description_add_numbers(r, name, value);

	if (!strcmp(name, "chip"))
		r->chip = value;
	else if (is_string)
		r->d->properties[r->properties++] = PROPERTY_ENTRY_STRING(name, value);
	else
		r->d->properties[r->properties++] = PROPERTY_ENTRY_BOOL(name);
	r->active_low |= !strcmp(name, "lcdterm,backlight-active-low");
	return 0;
}

static int description_read(struct lcdterm_description *d)
{
	struct description_reader r = { .d = d };
	char *name, *value, *rest = d->words;
	unsigned int i;
	int ret;

	while (*(rest = skip_spaces(rest))) {
		rest = next_arg(rest, &name, &value);
		ret = description_add(&r, name, value);
		if (ret)
			return ret;
	}

	if (d->bus >= 0 &&
	    (d->address < DESCRIPTION_FIRST_ADDRESS || d->address > DESCRIPTION_LAST_ADDRESS))
		return description_refuse("bus", "needs a reg from 0x08 to 0x77");
	if (r.gpios && !r.chip)
		return description_refuse("chip", "is missing; it is the label of the GPIO chip");

	for (i = 0; i < r.gpios; i++) {
		struct gpiod_lookup *gpio = &d->gpios->table[i];

		gpio->key = r.chip;
		if (r.active_low && !strcmp(gpio->con_id, "backlight"))
			gpio->flags = GPIO_ACTIVE_LOW;
	}
	return 0;
}

void lcdterm_description_free(struct lcdterm_description *d)
{
	kfree(d->gpios);
	kfree(d->words);
	kfree(d->line);
	kfree(d);
}

struct lcdterm_description *lcdterm_description_parse(const char *line, size_t length)
{
	struct lcdterm_description *d;
	int ret = -ENOMEM;

	if (length > DESCRIPTION_MAX_LENGTH || memchr(line, '\0', length))
		return ERR_PTR(description_refuse("the line", "must be text of under 1024 bytes"));
	if (length && line[length - 1] == '\n')
		length--;

	d = kzalloc(sizeof(*d), GFP_KERNEL);
	if (!d)
		return ERR_PTR(-ENOMEM);

	d->bus = -1;
	d->node.properties = d->properties;
	d->line = kmemdup_nul(line, length, GFP_KERNEL);
	d->words = kmemdup_nul(line, length, GFP_KERNEL);
	d->gpios = kzalloc(struct_size(d->gpios, table, DESCRIPTION_MAX_GPIOS + 1), GFP_KERNEL);
	if (d->line && d->words && d->gpios)
		ret = description_read(d);
	if (!ret)
		return d;

	lcdterm_description_free(d);
	return ERR_PTR(ret);
}
