/* SPDX-License-Identifier: GPL-2.0 */
/* What programs call: the nodes in /dev, their ioctls, sysfs and debugfs */
#ifndef LCDTERM_USER_H
#define LCDTERM_USER_H

#include "../display.h"

/**
 * struct lcdterm_file - one open file
 * @lcd: its display
 * @writer: what it has written
 * @glass_seen: the serial of the glass that it last got
 */
struct lcdterm_file {
	struct lcdterm *lcd;
	struct lcdterm_writer writer;
	unsigned long glass_seen;
};

/* As lcdterm_unlock(), after a call that may have changed something */
static inline void lcdterm_file_unlock(struct lcdterm_file *f, bool changed)
{
	f->writer.unsynced |= changed;
	lcdterm_unlock(f->lcd, changed);
}

/* chardev.c */
int devm_lcdterm_reserve_number(struct lcdterm *lcd, struct device *dev);
int devm_lcdterm_register(struct lcdterm *lcd, struct device *dev);

/* ioctl.c */
long lcdterm_ioctl(struct lcdterm_file *f, struct file *file, unsigned int cmd, void __user *argp);

/* ioctl_light.c */
int lcdterm_ioctl_light(struct lcdterm_file *f, unsigned int cmd, u32 cap, u32 *value);

/* ioctl_text.c */
int lcdterm_ioctl_put_text(struct lcdterm_screen *s, const struct lcdterm_text *text);
int lcdterm_ioctl_put_field(struct lcdterm_file *f, const void __user *argp);

/* ioctl_glass.c */
int lcdterm_ioctl_get_glass(struct lcdterm_file *f, void __user *argp);

/* sysfs.c */
extern const struct attribute_group *lcdterm_groups[];

/* debugfs.c */
void lcdterm_debugfs_init(void);
void lcdterm_debugfs_exit(void);
void lcdterm_debugfs_add(struct lcdterm *lcd);

#endif
