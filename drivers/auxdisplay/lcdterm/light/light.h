/* SPDX-License-Identifier: GPL-2.0 */
/* A display's light: what users want of it, until when, and what it was last set to */
#ifndef LCDTERM_LIGHT_H
#define LCDTERM_LIGHT_H

#include <linux/types.h>

#include "outputs.h"

/**
 * struct lcdterm_light_request - what a light is to do
 * @state: how it should look
 * @serial: changes whenever it is told so, even if @state stays the same
 */
struct lcdterm_light_request {
	struct lcdterm_light_state state;
	unsigned int serial;
};

/**
 * struct lcdterm_light - a display's light. Times are in ms, from any origin.
 * @outputs: what it is made of
 * @caps: the LCDTERM_CAP_* flags that they give
 * @wanted: the latest request. The display's lock guards this and @until.
 * @until: when the light goes off, or 0
 * @done: the last request that the worker applied
 * @known: the outputs that are ours alone still have @done
 */
struct lcdterm_light {
	struct lcdterm_outputs outputs;
	u32 caps;
	struct lcdterm_light_request wanted;
	u64 until;
	struct lcdterm_light_request done;
	bool known;
};

int lcdterm_light_claim(struct lcdterm_light *light, struct device *dev);
void lcdterm_light_init(struct lcdterm_light *light, struct lcdterm_lamp *lamp);

/* With the display's lock */
void lcdterm_light_switch(struct lcdterm_light *light, bool on);
void lcdterm_light_until(struct lcdterm_light *light, u64 time);
void lcdterm_light_flash(struct lcdterm_light *light, u64 now);
void lcdterm_light_expire(struct lcdterm_light *light, u64 now);
int lcdterm_light_set_percent(struct lcdterm_light *light, u32 percent);
void lcdterm_light_set_color(struct lcdterm_light *light, u32 color);
struct lcdterm_light_state lcdterm_light_get(const struct lcdterm_light *light,
					     const struct lcdterm_light_request *request);

/* From the worker */
void lcdterm_light_forget(struct lcdterm_light *light);
int lcdterm_light_apply(struct lcdterm_light *light, const struct lcdterm_light_request *request);

#endif
