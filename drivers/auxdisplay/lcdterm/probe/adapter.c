// SPDX-License-Identifier: GPL-2.0
/*
 * An adapter that goes deletes its clients, and the I2C core has no lock against our adding
 * or deleting one meanwhile. But it goes in the unbind of its host, under that device's lock.
 */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/sysfs.h>

#include "adapter.h"
#include "description.h"

/*
 * The parent of a multiplexer's branch is the bus above, and only a link in sysfs names
 * the multiplexer. Returns NULL while the branch is being added or deleted.
 */
static struct device *adapter_find_mux(struct i2c_adapter *branch)
{
	struct kernfs_node *folder = sysfs_get(READ_ONCE(branch->dev.kobj.sd));
	struct kernfs_node *link = folder ? sysfs_get_dirent(folder, "mux_device") : NULL;
	struct device *mux = link ? kobj_to_dev(link->symlink.target_kn->priv) : NULL;

	sysfs_put(link);
	sysfs_put(folder);
	return mux;
}

/* The host needs no reference, as its unbind waits for ours to the adapter */
static int adapter_lock_host(struct lcdterm_hold *hold, struct i2c_adapter *adapter)
{
	struct device *host = adapter->dev.parent;

	if (!device_is_registered(&adapter->dev))
		return -ENODEV;

	if (i2c_parent_is_i2c_adapter(adapter)) {
		host = adapter_find_mux(adapter);
		if (!host)
			return -EAGAIN;
	}
	if (host && !device_trylock(host))
		return -EAGAIN;

	*hold = (struct lcdterm_hold) { adapter, host };
	return 0;
}

/*
 * Fails with -EAGAIN rather than wait for the host, whose unbind keeps the lock until the
 * last /dev/i2c-N below it is closed.
 */
int lcdterm_adapter_hold(struct lcdterm_hold *hold, int bus)
{
	struct i2c_adapter *adapter = i2c_get_adapter(bus);
	int ret;

	if (!adapter)
		return -ENOENT;

	ret = adapter_lock_host(hold, adapter);
	if (ret)
		i2c_put_adapter(adapter);
	return ret;
}

void lcdterm_adapter_release(struct lcdterm_hold *hold)
{
	if (hold->host)
		device_unlock(hold->host);
	i2c_put_adapter(hold->adapter);
}

/* Returns a reference to the new device, which @d must outlive */
struct device *lcdterm_adapter_add(struct lcdterm_hold *hold, const struct lcdterm_description *d)
{
	struct i2c_board_info info = {
		I2C_BOARD_INFO("lcdterm", d->address),
		.swnode = &d->node,
		.platform_data = d->line,
	};
	struct i2c_client *client = i2c_new_client_device(hold->adapter, &info);

	return IS_ERR(client) ? ERR_CAST(client) : get_device(&client->dev);
}

/* Its bus must be held */
void lcdterm_adapter_remove(struct device *dev)
{
	i2c_unregister_device(to_i2c_client(dev));
}
