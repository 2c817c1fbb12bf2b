// SPDX-License-Identifier: GPL-2.0
/* Counters, in lcdterm/lcdN/ */

#include <linux/debugfs.h>

#include "user.h"

static struct dentry *lcdterm_debugfs_root;

static int lcdterm_transfers_get(void *data, u64 *value)
{
	const struct lcdterm_panel *panel = data;

	*value = panel->chips[0].hd.transfers + panel->chips[1].hd.transfers;
	return 0;
}

DEFINE_DEBUGFS_ATTRIBUTE(lcdterm_transfers_fops, lcdterm_transfers_get, NULL, "%llu\n");

static int lcdterm_wrong_bytes_get(void *data, u64 *value)
{
	const struct lcdterm_panel *panel = data;

	*value = panel->chips[0].wrong_bytes + panel->chips[1].wrong_bytes;
	return 0;
}

DEFINE_DEBUGFS_ATTRIBUTE(lcdterm_wrong_bytes_fops, lcdterm_wrong_bytes_get, NULL, "%llu\n");

void lcdterm_debugfs_add(struct lcdterm *lcd)
{
	struct lcdterm_panel *panel = &lcd->panel;
	struct dentry *dir = debugfs_create_dir(lcd->name, lcdterm_debugfs_root);

	debugfs_create_file_unsafe("transfers", 0444, dir, panel, &lcdterm_transfers_fops);
	debugfs_create_u64("repairs", 0444, dir, &panel->repairs);
	debugfs_create_file_unsafe("wrong_bytes", 0444, dir, panel, &lcdterm_wrong_bytes_fops);
	debugfs_create_u64("errors", 0444, dir, &panel->errors);
	lcd->debugfs = dir;
}

void lcdterm_debugfs_init(void)
{
	lcdterm_debugfs_root = debugfs_create_dir("lcdterm", NULL);
}

void lcdterm_debugfs_exit(void)
{
	debugfs_remove(lcdterm_debugfs_root);
}
