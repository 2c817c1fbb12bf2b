// SPDX-License-Identifier: GPL-2.0
/* What the model keeps for the tests: broken limits, counters and the log */
#include "model.h"

void model_violate(struct model *m, enum model_limit limit, __u64 now, __u64 short_by)
{
	struct model_violation *violation = &m->state.violations[limit];

	if (!violation->count++) {
		violation->first_time = now;
		violation->first_short_by = short_by;
	}
}

bool model_too_early(struct model *m, enum model_limit limit, __u64 now, __u64 earliest)
{
	if (now >= earliest)
		return false;

	model_violate(m, limit, now, earliest - now);
	return true;
}

void model_record(struct model *m, const struct model_controller *c, __u64 now,
		  enum model_event event, __u8 value, __u8 address)
{
	m->state.counters.events[event]++;
	if (m->log.count < MODEL_LOG_ENTRIES)
		m->log.entries[m->log.count] = (struct model_log_entry) {
			now, c->index, event, value, address, c->mem->reg
		};
	m->log.count++;
}

void model_clear_log(struct model *m)
{
	memcpy(m->log.before, m->state.memory, sizeof(m->log.before));
	memset(&m->state.counters, 0, sizeof(m->state.counters));
	m->log.count = 0;
}

/* The bytes of m->log that are in use */
size_t model_log_size(const struct model *m)
{
	size_t unused = m->log.count < MODEL_LOG_ENTRIES ? MODEL_LOG_ENTRIES - m->log.count : 0;

	return sizeof(m->log) - unused * sizeof(m->log.entries[0]);
}
