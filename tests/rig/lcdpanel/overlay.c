// SPDX-License-Identifier: GPL-2.0
/*
 * Device tree overlays at run time, where the kernel has CONFIG_OF_OVERLAY.
 *
 * overlay_apply	write a .dtbo, in one call
 * overlay_id		read the id of the last one applied; write an id to remove it
 */
#include <linux/fs.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "panel.h"

#ifdef CONFIG_OF_OVERLAY
static int last_id;

static ssize_t overlay_apply(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	void *blob = memdup_user(buf, count);
	int ret;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	ret = of_overlay_fdt_apply(blob, count, &last_id, NULL);
	if (ret)
		of_overlay_remove(&last_id);
	kfree(blob);
	return ret ?: count;
}

static const struct file_operations overlay_apply_fops = {
	.write = overlay_apply,
};

static int overlay_last_id(void *data, u64 *id)
{
	*id = last_id;
	return 0;
}

static int overlay_remove(void *data, u64 value)
{
	int id = value;

	return of_overlay_remove(&id);
}

DEFINE_DEBUGFS_ATTRIBUTE(overlay_id_fops, overlay_last_id, overlay_remove, "%llu\n");
#endif

void panel_add_overlay_files(struct dentry *root)
{
#ifdef CONFIG_OF_OVERLAY
	debugfs_create_file("overlay_apply", 0200, root, NULL, &overlay_apply_fops);
	debugfs_create_file_unsafe("overlay_id", 0600, root, NULL, &overlay_id_fops);
#endif
}
