// SPDX-License-Identifier: GPL-2.0
/*
 * A PCA9546 at 0x70, on any bus that has a panel on one of its four branches. Its register
 * has a bit for each. It keeps the last byte of a write, and switches at the next stop.
 */
#include <linux/i2c.h>

#include "panel.h"

#define MUX_ADDRESS	0x70

static bool mux_exists(const struct panel *host)
{
	while (host && !host->setup.branch)
		host = host->next_on_bus;
	return host;
}

/* Returns false if the message is not for it */
bool mux_take(struct panel *host, struct i2c_msg *msg)
{
	if (msg->addr != MUX_ADDRESS || !mux_exists(host))
		return false;

	if (msg->flags & I2C_M_RD)
		memset(msg->buf, host->mux.control, msg->len);
	else if (msg->len)
		host->mux.control = msg->buf[msg->len - 1];
	return true;
}

void mux_stop(struct panel *host)
{
	host->mux.connected = host->mux.control;
}

bool mux_reaches(const struct panel *host, const struct panel *panel)
{
	return !panel->setup.branch || panel->setup.branch & host->mux.connected;
}
