// SPDX-License-Identifier: GPL-2.0
/* The module's pins: edges become strobes, and each bus limit is checked */
#include "model.h"

/* The strictest figure among the HD44780U, KS0066U, ST7066U and module sheets */
#define E_CYCLE_NS		1200	/* tcycE */
#define E_HIGH_NS		460	/* PWEH */
#define ADDRESS_SETUP_NS	100	/* tAS */
#define DATA_SETUP_NS		195	/* tDSW */
#define HOLD_NS			20	/* tAH, tH */
#define READ_DELAY_NS		360	/* tDDR */

#define PIN_ADDRESS		(PIN_RS | PIN_RW)

static __u16 enable_pin(const struct model_controller *c)
{
	return c->index ? PIN_E2 : PIN_E1;
}

static bool is_powered(const struct model *m)
{
	return m->state.memory[0].reg.mode & MODE_POWERED;
}

/* The data lines that @c drives, given the levels of the others */
static __u8 output_lines(const struct model_controller *c, __u16 levels)
{
	if (!(levels & enable_pin(c)) || !(levels & PIN_RW))
		return 0;
	return c->mem->reg.mode & MODE_8BIT ? 0xff : 0xf0;
}

static bool in_contention(const struct model *m)
{
	__u8 taken = m->driven;
	unsigned int i;

	for (i = 0; i < m->config.controllers; i++) {
		__u8 lines = output_lines(&m->controller[i], m->state.levels);

		if (lines & taken)
			return true;
		taken |= lines;
	}
	return false;
}

static void enable_rises(struct model *m, struct model_controller *c, __u64 now, __u16 levels)
{
	model_too_early(m, LIMIT_CYCLE, now, c->next_rise_at);
	model_too_early(m, LIMIT_ADDRESS_SETUP, now, m->address_stable_at);
	c->next_rise_at = now + E_CYCLE_NS;
	c->fall_at = now + E_HIGH_NS;
	c->output_valid_at = now + READ_DELAY_NS;
	c->flipped = m->flip_bits;
	c->sampled = false;
	c->accepted = !m->lose_pulse && controller_accepts(m, c, now, levels);
}

static void finish_strobe(struct model *m, struct model_controller *c, __u64 now, __u16 levels)
{
	if (levels & PIN_RW) {
		if (!c->sampled)
			c->output = controller_output(c, now, levels & PIN_RS);
		levels = (levels & ~PIN_DATA) | c->output;
	}
	controller_strobe(m, c, now, levels);
}

static void enable_falls(struct model *m, struct model_controller *c, __u64 now, __u16 levels)
{
	c->reading = levels & PIN_RW;
	c->hold_until = now + HOLD_NS;
	model_too_early(m, LIMIT_PULSE, now, c->fall_at);
	if (!c->reading)
		model_too_early(m, LIMIT_DATA_SETUP, now, m->data_stable_at);
	if (c->accepted)
		finish_strobe(m, c, now, levels ^ c->flipped);
	c->accepted = false;
}

/* Noise on E: a whole strobe, with whatever the other lines hold */
void model_stray_pulse(struct model *m, struct model_controller *c, __u64 now)
{
	c->sampled = false;
	if (is_powered(m) && controller_accepts(m, c, now, m->state.levels))
		finish_strobe(m, c, now, m->state.levels);
}

static void follow_pins(struct model *m, struct model_controller *c, __u64 now, __u16 before,
			__u16 after)
{
	bool was_high = before & enable_pin(c), is_high = after & enable_pin(c);
	__u16 changed = before ^ after;

	if (was_high && !is_high)
		enable_falls(m, c, now, before);

	if (changed & PIN_ADDRESS) {
		if (was_high && is_high)
			model_violate(m, LIMIT_ADDRESS_CHANGE, now, 0);
		model_too_early(m, LIMIT_ADDRESS_HOLD, now, c->hold_until);
	}
	if ((changed & PIN_DATA) && !c->reading)
		model_too_early(m, LIMIT_DATA_HOLD, now, c->hold_until);

	if (!was_high && is_high)
		enable_rises(m, c, now, after);
}

void model_update_power(struct model *m, __u64 now)
{
	bool on = !m->unplugged && (!m->config.switched_supply || (m->state.levels & PIN_VDD));
	unsigned int i;

	for (i = 0; i < m->config.controllers; i++)
		controller_set_power(m, &m->controller[i], now, on);
}

/* @driven has the data lines that the host drives. The rest are pulled up. */
void model_set_pins(struct model *m, __u64 now, __u16 levels, __u16 driven)
{
	__u16 before = m->state.levels, changed;
	bool contended, strobe;
	unsigned int i;

	driven &= m->config.wired;
	levels |= PIN_DATA & ~driven;
	changed = before ^ levels;
	strobe = changed & levels & (PIN_E1 | PIN_E2);

	if (strobe) {
		m->state.counters.strobes++;
		model_count_down_faults(m, now);
	}
	contended = in_contention(m);
	m->state.levels = levels;
	m->state.rw_was_high |= !!(levels & PIN_RW);
	m->driven = driven;
	if (changed & PIN_VDD)
		model_update_power(m, now);

	if (changed & PIN_ADDRESS)
		m->address_stable_at = now + ADDRESS_SETUP_NS;
	if (is_powered(m)) {
		for (i = 0; i < m->config.controllers; i++)
			follow_pins(m, &m->controller[i], now, before, levels);
		if (!contended && in_contention(m))
			model_violate(m, LIMIT_CONTENTION, now, 0);
	}
	if (changed & PIN_DATA)
		m->data_stable_at = now + DATA_SETUP_NS;

	if (strobe) {
		m->lose_pulse = false;
		m->flip_bits = 0;
	}
}

/* The levels of DB7-DB0 as the host reads them */
__u8 model_sample(struct model *m, __u64 now)
{
	__u16 levels = m->state.levels;
	__u8 data = levels & PIN_DATA;
	unsigned int i;

	if (!is_powered(m))
		return data & (m->driven | m->unplugged_levels);

	for (i = 0; i < m->config.controllers; i++) {
		struct model_controller *c = &m->controller[i];

		if (!c->accepted || !output_lines(c, levels) ||
		    model_too_early(m, LIMIT_READ_DELAY, now, c->output_valid_at))
			continue;
		c->output = controller_output(c, now, levels & PIN_RS);
		c->sampled = true;
		data &= (c->output ^ c->flipped) | ~m->config.wired;
	}
	return m->db7_stuck ? data | PIN_DB7 : data;
}

/* Returns the sample, or -1 for a step that takes none */
int model_play(struct model *m, __u64 start, const struct model_step *step)
{
	if (step->sample)
		return model_sample(m, start + step->time);

	model_set_pins(m, start + step->time, step->levels, step->driven);
	return -1;
}

/* @m is zeroed by the caller */
void model_init(struct model *m, const struct model_config *config, __u64 now)
{
	unsigned int i;

	m->config = *config;
	m->state.levels = config->initial_levels | PIN_DATA;
	for (i = 0; i < MODEL_CONTROLLERS; i++) {
		m->controller[i].mem = &m->state.memory[i];
		m->controller[i].index = i;
	}
	model_update_power(m, now);
	if (is_powered(m) && config->start != START_COLD)
		for (i = 0; i < config->controllers; i++)
			controller_start_warm(m, &m->controller[i]);
	model_clear_log(m);
}
