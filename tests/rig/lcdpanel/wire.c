// SPDX-License-Identifier: GPL-2.0
/*
 * The two wires of an I2C bus. A byte takes 9 bit times, and a message 11 more
 * for its start, address and stop. The caller sleeps once for all of them, as
 * with a deep FIFO, and then each byte reaches the chip with its own time.
 */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/timekeeping.h>

#include "panel.h"

#define BYTE_BITS	9
#define OPENING_BITS	10
#define STOP_BITS	1
#define TIMEOUT_MS	1000

static u64 wire_ns(const struct panel *host, unsigned int bits)
{
	return div_u64((u64)bits * NSEC_PER_SEC, host->setup.hz);
}

/* A read samples the chip before byte @index, and a write reaches it after */
static u64 wire_byte_ns(const struct panel *host, unsigned int index, bool read)
{
	return wire_ns(host, OPENING_BITS + BYTE_BITS * (index + !read));
}

static bool is_light(const struct panel *panel, u16 address)
{
	return panel->setup.light_kind && address == panel->setup.light_address;
}

/* The chips share the panel's supply. Returns true if that has failed since the last call. */
bool panel_follow_supply(struct panel *panel, u64 now)
{
	bool cut = panel->power_cuts != panel->model->power_cuts;

	panel->power_cuts = panel->model->power_cuts;
	if (cut && panel_has_expander(panel))
		expander_reset(&panel->expander, now);
	if (cut || panel->model->light_unplugged)
		light_reset(&panel->light);
	return cut;
}

static bool chip_answers(struct panel *panel, u64 now, bool read)
{
	return panel_has_expander(panel) ? !panel->model->expander_unplugged :
					   serial_answers(panel->model, now, read);
}

/* Returns the error that ends the message at this byte */
static int chip_byte(struct panel *panel, u64 now, unsigned int index, u8 *byte, bool read)
{
	struct model *model = panel->model;
	bool faulty = model->bytes_to_fault && !--model->bytes_to_fault;

	model->state.counters.accesses++;
	if (now < model->i2c_down_until || panel_follow_supply(panel, now))
		return -EREMOTEIO;
	if (faulty && model->byte_fault != FAULT_LOSE_ACK)
		return model->byte_fault == FAULT_LOSE_ARBITRATION ? -EAGAIN : -EREMOTEIO;

	if (!panel_has_expander(panel)) {
		if (read)
			*byte = 0xff;
		else if (!serial_write(model, now, index, *byte))
			return -EREMOTEIO;
	} else if (read) {
		*byte = expander_read(&panel->expander, now);
	} else if (!index || !panel->setup.first_byte_only) {
		expander_write(&panel->expander, now, index, *byte);
	}
	return faulty ? -EREMOTEIO : 0;
}

static int deliver_to_chip(struct panel *host, struct panel *panel, struct i2c_msg *msg, u64 start)
{
	struct model_counters *counters = &panel->model->state.counters;
	bool read = msg->flags & I2C_M_RD;
	unsigned int i;
	int ret = 0;

	if (!chip_answers(panel, start, read))
		return -ENXIO;

	for (i = 0; i < msg->len && !ret; i++)
		ret = chip_byte(panel, start + wire_byte_ns(host, i, read), i, &msg->buf[i], read);
	if (ret)
		return ret;

	if (read)
		counters->read_messages++;
	else if (msg->len)
		counters->write_messages++;
	else
		counters->empty_messages++;
	return 0;
}

static int deliver_to_light(struct panel *host, struct panel *panel, struct i2c_msg *msg, u64 start)
{
	struct model *model = panel->model;
	bool read = msg->flags & I2C_M_RD;
	unsigned int i;

	model->state.counters.light_tries++;
	if (model->expander_unplugged || model->light_unplugged || start < model->light_down_until)
		return -ENXIO;

	for (i = 0; i < msg->len; i++) {
		u64 now = start + wire_byte_ns(host, i, read);

		if (!read && !light_write(&panel->light, now, i, msg->buf[i]))
			return -EREMOTEIO;
		if (read && !light_read(&panel->light, now, &msg->buf[i]))
			return -ENXIO;
	}
	return 0;
}

/* The panel that has a chip at @address, or NULL */
static struct panel *wire_find(struct panel *host, u16 address)
{
	struct panel *panel;

	for (panel = host; panel; panel = panel->next_on_bus)
		if ((panel->setup.address == address || is_light(panel, address)) &&
		    mux_reaches(host, panel))
			break;
	return panel;
}

static bool wire_is_stuck(const struct panel *host)
{
	while (host && !READ_ONCE(host->model->bus_stuck))
		host = host->next_on_bus;
	return host;
}

/* @held has the time for which this transfer has had the bus */
static int wire_message(struct panel *host, struct i2c_msg *msg, u64 *held)
{
	u64 ns = wire_ns(host, OPENING_BITS + BYTE_BITS * msg->len + STOP_BITS);
	struct panel *found = wire_find(host, msg->addr), *panel = found ?: host;
	struct model_counters *counters = &panel->model->state.counters;
	unsigned long us = DIV_ROUND_UP_ULL(ns, NSEC_PER_USEC);
	bool stuck = wire_is_stuck(host);
	u64 start = ktime_get_ns();
	int ret;

	if (stuck)
		msleep(TIMEOUT_MS);
	else	/* no slack, so that the benchmark repeats */
		usleep_range_state(us, us, TASK_UNINTERRUPTIBLE);
	*held += ns;
	if (!stuck && mux_take(host, msg))
		return 0;

	spin_lock(&panel->lock);
	panel_follow_supply(panel, start);
	counters->stray_messages += !found;
	counters->tries += msg->addr == panel->setup.address;
	if (stuck)
		ret = -ETIMEDOUT;
	else if (!found)
		ret = -ENXIO;
	else if (is_light(panel, msg->addr))
		ret = deliver_to_light(host, panel, msg, start);
	else
		ret = deliver_to_chip(host, panel, msg, start);
	counters->wire_ns += ns;
	counters->longest_hold_ns = max(counters->longest_hold_ns, *held);
	spin_unlock(&panel->lock);
	return ret;
}

/* @host is the panel whose adapter this is */
int wire_transfer(struct panel *host, struct i2c_msg *msgs, int count)
{
	int i, ret = 0;
	u64 held = 0;

	for (i = 0; i < count && !ret; i++)
		ret = wire_message(host, &msgs[i], &held);
	mux_stop(host);
	return ret;
}
