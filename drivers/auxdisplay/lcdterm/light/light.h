/* SPDX-License-Identifier: GPL-2.0 */
/* A display's light. Times are in ms, from any origin. */
#ifndef LCDTERM_LIGHT_H
#define LCDTERM_LIGHT_H

#include <linux/types.h>

#include "outputs.h"

/**
 * struct lcdterm_light - a display's light. The display's lock guards all from @state on.
 * @outputs: what it is made of
 * @caps: the LCDTERM_CAP_* flags that they give
 * @state: what the last request, or a later change in sysfs, made of it
 * @until: when it goes off, or 0
 * @pending: the LCDTERM_LIGHT_* parts of @state that have yet to reach the outputs
 * @requests: the number of the last request, from 1 up
 * @served: that of the last one that has reached the outputs
 */
struct lcdterm_light {
	struct lcdterm_outputs outputs;
	u32 caps;
	struct lcdterm_light_state state;
	u64 until;
	u8 pending;
	u64 requests;
	u64 served;
};

/**
 * struct lcdterm_light_request - all requests so far, as the worker applies them with no lock
 * @state: what they come to
 * @parts: the LCDTERM_LIGHT_* parts of it that the outputs lack
 * @number: that of the last one
 */
struct lcdterm_light_request {
	struct lcdterm_light_state state;
	u8 parts;
	u64 number;
};

int lcdterm_light_claim(struct lcdterm_light *light, struct device *dev);
void lcdterm_light_init(struct lcdterm_light *light, struct lcdterm_lamp *lamp);

/* With the display's lock. None touches hardware. */
struct lcdterm_light_state lcdterm_light_get(struct lcdterm_light *light);
bool lcdterm_light_get_shown(struct lcdterm_light *light, struct lcdterm_light_state *shown);
void lcdterm_light_switch(struct lcdterm_light *light, bool on);
void lcdterm_light_until(struct lcdterm_light *light, u64 time);
void lcdterm_light_flash(struct lcdterm_light *light, u64 now);
void lcdterm_light_expire(struct lcdterm_light *light, u64 now);
void lcdterm_light_set_percent(struct lcdterm_light *light, u8 percent);
void lcdterm_light_set_color(struct lcdterm_light *light, u32 color);

/* Likewise, for the worker: before and after lcdterm_outputs_apply() */
struct lcdterm_light_request lcdterm_light_take(struct lcdterm_light *light, bool suspended);
void lcdterm_light_applied(struct lcdterm_light *light,
			   const struct lcdterm_light_request *request);

#endif
