// SPDX-License-Identifier: GPL-2.0
/*
 * A panel's binary files in debugfs. Each call carries a whole value.
 *
 * state	read: struct model_state; write: forget the broken limits
 * log		read: struct model_log; write: clear it and the counters
 * fault	write: struct model_fault
 * plug		write: __s32, a bus number to plug the adapter and GPIO chips in with,
 *		or -1 to pull them out
 * wire		read, write: a message on its I2C bus, for an adapter in user space. The
 *		offset is the clock in Hz times 256, plus the address.
 * waveform	write: struct model_step[]; read: the samples that it took
 */
#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/i2c.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>
#include <linux/uaccess.h>

#include "panel.h"

static ssize_t state_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct panel *panel = file->private_data;
	struct model_state *state = kmalloc(sizeof(*state), GFP_KERNEL);
	ssize_t ret;

	if (!state)
		return -ENOMEM;
	panel_catch_up(panel);
	spin_lock(&panel->lock);
	*state = panel->model->state;
	spin_unlock(&panel->lock);
	ret = simple_read_from_buffer(buf, count, pos, state, sizeof(*state));
	kfree(state);
	return ret;
}

static ssize_t state_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct panel *panel = file->private_data;

	spin_lock(&panel->lock);
	memset(panel->model->state.violations, 0, sizeof(panel->model->state.violations));
	spin_unlock(&panel->lock);
	return count;
}

/* The log only grows, so the reader drops what its size and count disagree on */
static ssize_t log_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct panel *panel = file->private_data;
	size_t size;

	panel_catch_up(panel);
	spin_lock(&panel->lock);
	size = model_log_size(panel->model);
	spin_unlock(&panel->lock);
	return simple_read_from_buffer(buf, count, pos, &panel->model->log, size);
}

static ssize_t log_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct panel *panel = file->private_data;

	spin_lock(&panel->lock);
	model_clear_log(panel->model);
	spin_unlock(&panel->lock);
	return count;
}

static ssize_t fault_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct panel *panel = file->private_data;
	struct model_fault fault;
	bool added;

	if (count != sizeof(fault))
		return -EINVAL;
	if (copy_from_user(&fault, buf, count))
		return -EFAULT;

	panel_catch_up(panel);
	spin_lock(&panel->lock);
	added = model_add_fault(panel->model, ktime_get_ns(), &fault);
	panel_follow_supply(panel, ktime_get_ns());
	spin_unlock(&panel->lock);
	return added ? count : -EINVAL;
}

static ssize_t plug_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct panel *panel = file->private_data;
	s32 bus_number;
	int ret = 0;

	if (count != sizeof(bus_number))
		return -EINVAL;
	if (copy_from_user(&bus_number, buf, count))
		return -EFAULT;

	/* As in a probe or an unbind */
	device_lock(panel->dev);
	if (bus_number >= 0)
		ret = panel_plug(panel, bus_number);
	else
		panel_pull(panel);
	device_unlock(panel->dev);
	return ret ?: count;
}

static ssize_t waveform_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct panel *panel = file->private_data;

	return simple_read_from_buffer(buf, count, pos, panel->samples, panel->sample_count);
}

/* The steps carry their own times, exact to the nanosecond; the clock catches up after */
static ssize_t waveform_write(struct file *file, const char __user *buf, size_t count,
			      loff_t *pos)
{
	size_t i, steps = count / sizeof(struct model_step);
	struct panel *panel = file->private_data;
	struct model_step *step;
	u64 start;

	if (!steps || steps > PANEL_MAX_STEPS || count % sizeof(*step))
		return -EINVAL;
	if (!panel->samples)
		panel->samples = devm_kmalloc(panel->dev, PANEL_MAX_STEPS, GFP_KERNEL);
	if (!panel->samples)
		return -ENOMEM;
	step = vmemdup_user(buf, count);
	if (IS_ERR(step))
		return PTR_ERR(step);

	spin_lock(&panel->lock);
	start = ktime_get_ns();
	panel->sample_count = 0;
	for (i = 0; i < steps; i++) {
		int sample = model_play(panel->model, start, &step[i]);

		if (sample >= 0)
			panel->samples[panel->sample_count++] = sample;
	}
	spin_unlock(&panel->lock);

	fsleep(DIV_ROUND_UP_ULL(step[steps - 1].time, NSEC_PER_USEC));
	kvfree(step);
	return count;
}

static ssize_t wire_carry(struct panel *panel, loff_t where, u16 flags, u8 *bytes, size_t count)
{
	struct i2c_msg msg = { .addr = where & 0xff, .flags = flags, .len = count, .buf = bytes };

	if (count > U16_MAX || !(where >> 8))
		return -EINVAL;
	panel->setup.hz = where >> 8;
	return wire_transfer(panel, &msg, 1) ?: count;
}

static ssize_t wire_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	u8 *bytes = kzalloc(count, GFP_KERNEL);
	ssize_t ret;

	if (!bytes)
		return -ENOMEM;
	ret = wire_carry(file->private_data, *pos, I2C_M_RD, bytes, count);
	if (ret > 0 && copy_to_user(buf, bytes, count))
		ret = -EFAULT;
	kfree(bytes);
	return ret;
}

static ssize_t wire_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	u8 *bytes = memdup_user(buf, count);
	ssize_t ret;

	if (IS_ERR(bytes))
		return PTR_ERR(bytes);
	ret = wire_carry(file->private_data, *pos, 0, bytes, count);
	kfree(bytes);
	return ret;
}

static const struct file_operations state_fops = {
	.open = simple_open,
	.read = state_read,
	.write = state_write,
};

static const struct file_operations log_fops = {
	.open = simple_open,
	.read = log_read,
	.write = log_write,
};

static const struct file_operations fault_fops = {
	.open = simple_open,
	.write = fault_write,
};

static const struct file_operations plug_fops = {
	.open = simple_open,
	.write = plug_write,
};

static const struct file_operations wire_fops = {
	.open = simple_open,
	.read = wire_read,
	.write = wire_write,
};

static const struct file_operations waveform_fops = {
	.open = simple_open,
	.read = waveform_read,
	.write = waveform_write,
};

static void panel_remove_files(void *dir)
{
	debugfs_remove(dir);
}

int panel_add_files(struct panel *panel, struct dentry *root)
{
	struct dentry *dir = debugfs_create_dir(panel->name, root);

	debugfs_create_file("state", 0600, dir, panel, &state_fops);
	debugfs_create_file("log", 0600, dir, panel, &log_fops);
	debugfs_create_file("fault", 0200, dir, panel, &fault_fops);
	debugfs_create_file("plug", 0200, dir, panel, &plug_fops);
	debugfs_create_file("wire", 0600, dir, panel, &wire_fops);
	debugfs_create_file("waveform", 0600, dir, panel, &waveform_fops);
	return devm_add_action_or_reset(panel->dev, panel_remove_files, dir);
}
