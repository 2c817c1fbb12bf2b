// SPDX-License-Identifier: GPL-2.0
/* /dev/lcdN and /dev/lcd: their numbers, their nodes and their file operations */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/overflow.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/sched/signal.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uio.h>
#include <linux/xarray.h>

#include "../charset/rom.h"
#include "user.h"

/* A write of up to this much is applied whole, as on a pipe */
#define LCDTERM_ATOMIC_WRITE	4096

static const struct file_operations lcdterm_fops;

/* By number. An entry is reserved, and reads as NULL, while its display has no node. */
static DEFINE_XARRAY_ALLOC(lcdterm_displays);

/* /dev/lcd exists while any display does, and opens the lowest numbered */
static struct miscdevice lcdterm_charlcd_node = {
	.minor = LCD_MINOR,
	.name = "lcd",
	.fops = &lcdterm_fops,
};

static DEFINE_MUTEX(lcdterm_charlcd_lock);
static unsigned int lcdterm_charlcd_users;
static bool lcdterm_charlcd_registered;

/* Returns a reference to the display behind a node that is being opened, or NULL */
static struct lcdterm *chardev_get_display(struct miscdevice *misc)
{
	unsigned long id = 0;
	struct lcdterm *lcd;

	xa_lock(&lcdterm_displays);
	if (misc == &lcdterm_charlcd_node)
		lcd = xa_find(&lcdterm_displays, &id, ULONG_MAX, XA_PRESENT);
	else
		lcd = container_of(misc, struct lcdterm, misc);
	if (lcd)
		kref_get(&lcd->ref);
	xa_unlock(&lcdterm_displays);
	return lcd;
}

static struct lcdterm_file *chardev_file(struct file *file)
{
	struct seq_file *seq = file->private_data;

	return seq->private;
}

/* Writes the visible text to @seq, if there is one, and returns its length */
static int chardev_visible_text(struct lcdterm *lcd, struct seq_file *seq)
{
	const struct lcdterm_sheet *top;
	const struct lcdterm_screen *s;
	u32 ring[LCDTERM_MAX_RING];
	unsigned int row, col;
	int ret, length = 0;

	ret = lcdterm_lock(lcd);
	if (ret)
		return ret;

	top = lcdterm_stack_top(&lcd->stack);
	s = &top->screen;
	for (row = 0; row < s->shape.rows; row++) {
		memcpy(ring, &s->cells[row * s->shape.ring], s->shape.ring * sizeof(*ring));
		lcdterm_scroll_row(&top->scroller, s, row, ring);

		for (col = 0; col <= s->shape.cols; col++) {
			u32 ch = col < s->shape.cols ?
				 ring[lcdterm_screen_ring_add(s, col, s->shift)] : '\n';
			u8 bytes[LCDTERM_UTF8_MAX];
			unsigned int count;

			if (lcdterm_is_raw(ch) && !lcdterm_rom_is_cgram(s->rom, &s->cgram, ch))
				ch = lcdterm_rom_char(s->rom, ch - LCDTERM_RAW(0)) ?: ch;
			count = lcdterm_text_encode(ch, bytes);
			if (seq)
				seq_write(seq, bytes, count);
			length += count;
		}
	}

	lcdterm_unlock(lcd, false);
	return length;
}

static int chardev_show(struct seq_file *seq, void *unused)
{
	struct lcdterm_file *f = seq->private;
	int ret = chardev_visible_text(f->lcd, seq);

	return min(ret, 0);
}

static int chardev_open(struct inode *inode, struct file *file)
{
	struct miscdevice *misc = file->private_data;
	struct lcdterm_file *f;
	int ret;

	f = kzalloc(sizeof(*f), GFP_KERNEL_ACCOUNT);
	if (!f)
		return -ENOMEM;

	/* A seq_file keeps one picture for a reader who takes it in pieces */
	file->private_data = NULL;
	ret = single_open(file, chardev_show, f);
	if (ret)
		goto free;

	f->writer.charlcd = misc == &lcdterm_charlcd_node;
	f->lcd = chardev_get_display(misc);
	if (!f->lcd) {
		single_release(inode, file);
		ret = -ENODEV;
		goto free;
	}

	return 0;

free:
	kfree(f);
	return ret;
}

static int chardev_release(struct inode *inode, struct file *file)
{
	struct lcdterm_file *f = chardev_file(file);

	/* Even once the display is gone, there may be a pop-up to free */
	mutex_lock(&f->lcd->lock);
	lcdterm_unlock(f->lcd, lcdterm_writer_close(f->lcd, &f->writer));
	lcdterm_put(f->lcd);
	kfree(f);
	return single_release(inode, file);
}

/* The position is a reader's. Writes go to the cursor, wherever it is. */
static loff_t chardev_llseek(struct file *file, loff_t offset, int whence)
{
	loff_t length;

	if (whence != SEEK_END)
		return seq_lseek(file, offset, whence);

	length = chardev_visible_text(chardev_file(file)->lcd, NULL);
	if (length < 0)
		return length;
	if (check_add_overflow(offset, length, &offset))
		return -EINVAL;
	return seq_lseek(file, offset, SEEK_SET);
}

/* Neither a read nor a write ever waits */
static __poll_t chardev_poll(struct file *file, poll_table *wait)
{
	struct lcdterm_file *f = chardev_file(file);
	struct lcdterm *lcd = f->lcd;

	poll_wait(file, &lcd->glass_changed, wait);
	if (READ_ONCE(lcd->gone))
		return EPOLLERR | EPOLLHUP;
	if (READ_ONCE(f->glass_seen) != READ_ONCE(lcd->glass_serial))
		return DEFAULT_POLLMASK | EPOLLPRI;
	return DEFAULT_POLLMASK;
}

static int chardev_apply(struct lcdterm_file *f, const u8 *bytes, size_t count)
{
	struct lcdterm *lcd = f->lcd;
	int ret;

	ret = lcdterm_lock(lcd);
	if (ret)
		return ret;

	ret = lcdterm_writer_write(lcd, &f->writer, bytes, count);
	lcdterm_file_unlock(f, true);
	return ret;
}

static ssize_t chardev_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct lcdterm_file *f = chardev_file(iocb->ki_filp);
	size_t size = min_t(size_t, iov_iter_count(from), LCDTERM_ATOMIC_WRITE);
	ssize_t written = 0;
	u8 *buffer;
	int ret;

	if (!size)
		return 0;

	buffer = kmalloc(size, GFP_KERNEL);
	if (!buffer)
		return -ENOMEM;

	for (;;) {
		size = min(size, iov_iter_count(from));
		ret = copy_from_iter_full(buffer, size, from) ? chardev_apply(f, buffer, size) :
								-EFAULT;
		if (ret)
			break;
		written += size;
		if (!iov_iter_count(from) || signal_pending(current))
			break;
	}
	kfree(buffer);

	/* After a short count, the rest of a pop-up that was refused would be sent again */
	if (ret && (!written || ret != -EFAULT))
		return ret;
	/* splice() holds its pipe's lock, with which it must not be frozen */
	if (iocb->ki_flags & IOCB_DSYNC)
		return lcdterm_sync(f->lcd, &f->writer, user_backed_iter(from)) ?: written;
	return written;
}

static int chardev_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcdterm_file *f = chardev_file(file);

	return lcdterm_sync(f->lcd, &f->writer, true);
}

static long chardev_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	return lcdterm_ioctl(chardev_file(file), file, cmd, (void __user *)arg);
}

static const struct file_operations lcdterm_fops = {
	.owner = THIS_MODULE,
	.open = chardev_open,
	.release = chardev_release,
	.read_iter = seq_read_iter,
	.llseek = chardev_llseek,
	.write_iter = chardev_write_iter,
	.splice_write = iter_file_splice_write,
	.poll = chardev_poll,
	.fsync = chardev_fsync,
	.unlocked_ioctl = chardev_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static void chardev_free_number(void *data)
{
	struct lcdterm *lcd = data;

	xa_erase(&lcdterm_displays, lcd->id);
}

/* An lcdN alias fixes the number, and other displays keep clear of all aliases */
int devm_lcdterm_reserve_number(struct lcdterm *lcd, struct device *dev)
{
	int ret, alias = of_alias_get_id(dev->of_node, "lcd");
	u32 first;

	if (!dev->of_node && !device_property_read_u32(dev, "alias", &first))
		alias = first;
	first = alias >= 0 ? alias : max(of_alias_get_highest_id("lcd") + 1, 0);

	ret = xa_alloc(&lcdterm_displays, &lcd->id, NULL,
		       XA_LIMIT(first, alias >= 0 ? first : INT_MAX), GFP_KERNEL);
	if (ret == -EBUSY)
		dev_err(dev, "/dev/lcd%u is another display\n", first);
	if (ret)
		return ret;

	snprintf(lcd->name, sizeof(lcd->name), "lcd%u", lcd->id);
	return devm_add_action_or_reset(dev, chardev_free_number, lcd);
}

static void chardev_get_charlcd(struct device *dev)
{
	mutex_lock(&lcdterm_charlcd_lock);
	if (!lcdterm_charlcd_users++) {
		int ret = misc_register(&lcdterm_charlcd_node);

		lcdterm_charlcd_registered = !ret;
		if (ret)
			dev_notice(dev, "/dev/lcd is %s (%pe); carrying on without it\n",
				   ret == -EBUSY ? "taken" : "not to be had", ERR_PTR(ret));
	}
	mutex_unlock(&lcdterm_charlcd_lock);
}

static void chardev_put_charlcd(void)
{
	mutex_lock(&lcdterm_charlcd_lock);
	if (!--lcdterm_charlcd_users && lcdterm_charlcd_registered)
		misc_deregister(&lcdterm_charlcd_node);
	mutex_unlock(&lcdterm_charlcd_lock);
}

static void chardev_unregister(void *data)
{
	struct lcdterm *lcd = data;

	/* /dev/lcd moves on now, and the number stays reserved through the last paint */
	xa_store(&lcdterm_displays, lcd->id, NULL, GFP_KERNEL);
	chardev_put_charlcd();
	debugfs_remove(lcd->debugfs);
	misc_deregister(&lcd->misc);
}

int devm_lcdterm_register(struct lcdterm *lcd, struct device *dev)
{
	int ret;

	lcd->misc = (struct miscdevice) {
		.minor = MISC_DYNAMIC_MINOR,
		.name = lcd->name,
		.fops = &lcdterm_fops,
		.parent = dev,
		.groups = lcdterm_groups,
	};
	ret = misc_register(&lcd->misc);
	if (ret)
		return dev_err_probe(dev, ret, "cannot create /dev/%s\n", lcd->name);

	/* Cannot fail, as the entry is reserved */
	xa_store(&lcdterm_displays, lcd->id, lcd, GFP_KERNEL);
	lcdterm_debugfs_add(lcd);
	chardev_get_charlcd(dev);

	return devm_add_action_or_reset(dev, chardev_unregister, lcd);
}
