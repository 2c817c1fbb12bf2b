// SPDX-License-Identifier: GPL-2.0
/* The attributes in /sys/class/misc/lcdN */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "user.h"

#define LCDTERM_MAX_MESSAGE	1023

/* A repair takes tens of milliseconds, and writers need the bus too */
#define LCDTERM_MIN_REPAIR_MS	100
#define LCDTERM_MAX_REPAIR_MS	(24 * 60 * 60 * 1000)

static const char * const lcdterm_poweroff_names[] = {
	[LCDTERM_POWEROFF_KEEP] = "keep",
	[LCDTERM_POWEROFF_BLANK] = "blank",
	[LCDTERM_POWEROFF_MESSAGE] = "message",
	[LCDTERM_POWEROFF_ANNOUNCE] = "announce",
};

static struct lcdterm *dev_to_lcdterm(struct device *dev)
{
	return dev_get_drvdata(dev->parent);
}

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_lcdterm(dev)->config.shape.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_lcdterm(dev)->config.shape.cols);
}
static DEVICE_ATTR_RO(columns);

static ssize_t attached_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *line = dev_get_platdata(dev->parent);

	return line ? sysfs_emit(buf, "%s\n", line) : 0;
}
static DEVICE_ATTR_RO(attached);

static ssize_t character_rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int rom = READ_ONCE(dev_to_lcdterm(dev)->stack.shared.screen.rom);

	return sysfs_emit(buf, "%s\n", lcdterm_config_rom_name(rom));
}

static ssize_t character_rom_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct lcdterm *lcd = dev_to_lcdterm(dev);
	int rom, ret;

	rom = lcdterm_config_find_rom(&lcd->config, buf);
	if (rom < 0)
		return rom;

	ret = lcdterm_lock(lcd);
	if (ret)
		return ret;
	lcdterm_stack_set_rom(&lcd->stack, rom);
	lcdterm_unlock(lcd, true);
	return count;
}
static DEVICE_ATTR_RW(character_rom);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_lcdterm(dev)->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct lcdterm *lcd = dev_to_lcdterm(dev);
	u32 contrast;
	int ret;

	ret = kstrtou32(buf, 10, &contrast);
	if (ret)
		return ret;
	if (contrast > LCDTERM_MAX_CONTRAST)
		return -ERANGE;

	ret = lcdterm_lock(lcd);
	if (ret)
		return ret;
	WRITE_ONCE(lcd->contrast, contrast);
	lcdterm_unlock(lcd, true);
	return count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t poweroff_action_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum lcdterm_poweroff action = READ_ONCE(dev_to_lcdterm(dev)->poweroff);

	return sysfs_emit(buf, "%s\n", lcdterm_poweroff_names[action]);
}

static ssize_t poweroff_action_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct lcdterm *lcd = dev_to_lcdterm(dev);
	int action = sysfs_match_string(lcdterm_poweroff_names, buf);

	if (action < 0)
		return action;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->poweroff, action);
	mutex_unlock(&lcd->lock);
	return count;
}
static DEVICE_ATTR_RW(poweroff_action);

static ssize_t lcdterm_message_show(struct lcdterm *lcd, char * const *kept, char *buf)
{
	ssize_t length;

	mutex_lock(&lcd->lock);
	length = sysfs_emit(buf, "%s\n", *kept ?: "");
	mutex_unlock(&lcd->lock);
	return length;
}

static ssize_t lcdterm_message_store(struct lcdterm *lcd, char **kept, const char *buf,
				     size_t count)
{
	size_t length = count && buf[count - 1] == '\n' ? count - 1 : count;
	char *message;

	if (length > LCDTERM_MAX_MESSAGE)
		return -EMSGSIZE;
	if (memchr(buf, '\0', length))
		return -EINVAL;

	message = kmemdup_nul(buf, length, GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	mutex_lock(&lcd->lock);
	swap(*kept, message);
	mutex_unlock(&lcd->lock);
	kfree(message);
	return count;
}

static ssize_t poweroff_message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdterm *lcd = dev_to_lcdterm(dev);

	return lcdterm_message_show(lcd, &lcd->poweroff_message, buf);
}

static ssize_t poweroff_message_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct lcdterm *lcd = dev_to_lcdterm(dev);

	return lcdterm_message_store(lcd, &lcd->poweroff_message, buf, count);
}
static DEVICE_ATTR_RW(poweroff_message);

static ssize_t restart_message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdterm *lcd = dev_to_lcdterm(dev);

	return lcdterm_message_show(lcd, &lcd->restart_message, buf);
}

static ssize_t restart_message_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct lcdterm *lcd = dev_to_lcdterm(dev);

	return lcdterm_message_store(lcd, &lcd->restart_message, buf, count);
}
static DEVICE_ATTR_RW(restart_message);

static ssize_t repair_interval_ms_show(struct device *dev, struct device_attribute *attr,
				       char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_lcdterm(dev)->repair_interval_ms));
}

static ssize_t repair_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms && (ms < LCDTERM_MIN_REPAIR_MS || ms > LCDTERM_MAX_REPAIR_MS))
		return -ERANGE;

	lcdterm_set_repair_interval(dev_to_lcdterm(dev), ms);
	return count;
}
static DEVICE_ATTR_RW(repair_interval_ms);

static int lcdterm_set_pace(struct lcdterm *lcd, u32 *pace, u32 least, const char *buf)
{
	u32 ms;
	int ret;

	ret = kstrtou32(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms < least || ms > LCDTERM_MAX_PACE_MS)
		return -ERANGE;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(*pace, ms);
	mutex_unlock(&lcd->lock);
	return 0;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_lcdterm(dev)->pace.step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lcdterm *lcd = dev_to_lcdterm(dev);

	return lcdterm_set_pace(lcd, &lcd->pace.step_ms, LCDTERM_MIN_STEP_MS, buf) ?: count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t scroll_rest_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_lcdterm(dev)->pace.rest_ms));
}

static ssize_t scroll_rest_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lcdterm *lcd = dev_to_lcdterm(dev);

	return lcdterm_set_pace(lcd, &lcd->pace.rest_ms, 0, buf) ?: count;
}
static DEVICE_ATTR_RW(scroll_rest_ms);

static struct attribute *lcdterm_attrs[] = {
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_attached.attr,
	&dev_attr_character_rom.attr,
	&dev_attr_contrast.attr,
	&dev_attr_poweroff_action.attr,
	&dev_attr_poweroff_message.attr,
	&dev_attr_restart_message.attr,
	&dev_attr_repair_interval_ms.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_scroll_rest_ms.attr,
	NULL
};

static umode_t lcdterm_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	u32 caps = lcdterm_fixed_caps(dev_to_lcdterm(kobj_to_dev(kobj)));

	return attr == &dev_attr_contrast.attr && !(caps & LCDTERM_CAP_CONTRAST) ? 0 : attr->mode;
}

static const struct attribute_group lcdterm_group = {
	.is_visible = lcdterm_attr_mode,
	.attrs = lcdterm_attrs,
};

const struct attribute_group *lcdterm_groups[] = {
	&lcdterm_group,
	NULL
};
