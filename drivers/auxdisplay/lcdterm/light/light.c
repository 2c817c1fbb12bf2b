// SPDX-License-Identifier: GPL-2.0
/* Users make requests of the light and return, and the worker applies the latest */

#include <linux/compiler.h>
#include <linux/minmax.h>

#include "light.h"

#define LIGHT_FLASH_MS	4000	/* as long as mainline's */

/* Gets what the node names, and so may defer */
int lcdterm_light_claim(struct lcdterm_light *light, struct device *dev)
{
	return lcdterm_outputs_probe(&light->outputs, dev);
}

/* @lamp is a light that comes with the bus, or NULL */
void lcdterm_light_init(struct lcdterm_light *light, struct lcdterm_lamp *lamp)
{
	light->outputs.lamp = lamp;
	light->caps = lcdterm_outputs_caps(&light->outputs);
	light->wanted.state = (struct lcdterm_light_state) { true, 100, LCDTERM_WHITE };
}

/* Ends any time that was set */
void lcdterm_light_switch(struct lcdterm_light *light, bool on)
{
	light->wanted.state.on = on;
	light->wanted.serial++;
	light->until = 0;
}

void lcdterm_light_until(struct lcdterm_light *light, u64 time)
{
	lcdterm_light_switch(light, true);
	light->until = time;
}

/* Never makes a light go off sooner than it would have */
void lcdterm_light_flash(struct lcdterm_light *light, u64 now)
{
	if (light->until || !lcdterm_light_get(light, &light->wanted).on)
		lcdterm_light_until(light, max(light->until, now + LIGHT_FLASH_MS));
}

void lcdterm_light_expire(struct lcdterm_light *light, u64 now)
{
	if (light->until && light->until <= now)
		lcdterm_light_switch(light, false);
}

int lcdterm_light_set_percent(struct lcdterm_light *light, u32 percent)
{
	if (light->outputs.device)
		return lcdterm_outputs_dim(&light->outputs, percent);

	light->wanted.state.percent = percent;
	light->wanted.serial++;
	return 0;
}

void lcdterm_light_set_color(struct lcdterm_light *light, u32 color)
{
	light->wanted.state.color = color;
	light->wanted.serial++;
}

/* What @request comes to, given what users have since done through the backlight's own files */
struct lcdterm_light_state lcdterm_light_get(const struct lcdterm_light *light,
					     const struct lcdterm_light_request *request)
{
	struct lcdterm_light_state state = request->state;

	if (request->serial == READ_ONCE(light->done.serial) &&
	    lcdterm_outputs_are_blanked(&light->outputs))
		state.on = false;
	if (light->outputs.device)
		state.percent = lcdterm_outputs_get_percent(&light->outputs);
	return state;
}

/* A pin or a chip may have lost power, so the next request sets it even if it should be right */
void lcdterm_light_forget(struct lcdterm_light *light)
{
	light->known = false;
}

static bool light_looks_same(const struct lcdterm_light_state *a,
			     const struct lcdterm_light_state *b)
{
	return a->on == b->on && a->percent == b->percent && a->color == b->color;
}

int lcdterm_light_apply(struct lcdterm_light *light, const struct lcdterm_light_request *request)
{
	bool changed = !light_looks_same(&request->state, &light->done.state);
	int ret = 0;

	if (changed || !light->known)
		ret = lcdterm_outputs_set_own(&light->outputs, &request->state, !light->known);
	light->known = !ret;

	/* Otherwise what users did through sysfs stands */
	if (!ret && (changed || request->serial != light->done.serial))
		ret = lcdterm_outputs_set_shared(&light->outputs, &request->state);
	if (ret)
		return ret;

	light->done.state = request->state;
	WRITE_ONCE(light->done.serial, request->serial);
	return 0;
}
