// SPDX-License-Identifier: GPL-2.0
/*
 * A light has one state. Requests change it and return, and the worker applies it.
 * Nothing tells of a change in the sysfs files of a backlight or an LED, so each use
 * of the state looks for one first.
 */

#include <linux/minmax.h>

#include "light.h"

#define LIGHT_FLASH_MS	4000	/* as long as mainline's */

/* Gets what the node names, and so may defer */
int lcdterm_light_claim(struct lcdterm_light *light, struct device *dev)
{
	return lcdterm_outputs_probe(&light->outputs, dev);
}

/* @lamp is a light that comes with the bus, or NULL. A backlight keeps the level that it has. */
void lcdterm_light_init(struct lcdterm_light *light, struct lcdterm_lamp *lamp)
{
	light->outputs.lamp = lamp;
	light->caps = lcdterm_outputs_caps(&light->outputs);
	light->state = (struct lcdterm_light_state) { true, 100, LCDTERM_WHITE };
	light->pending = LCDTERM_LIGHT_SWITCH | LCDTERM_LIGHT_COLOR;
}

static u8 light_differences(const struct lcdterm_light_state *a,
			    const struct lcdterm_light_state *b)
{
	return (a->on != b->on ? LCDTERM_LIGHT_SWITCH : 0) |
	       (a->percent != b->percent ? LCDTERM_LIGHT_PERCENT : 0) |
	       (a->color != b->color ? LCDTERM_LIGHT_COLOR : 0);
}

struct lcdterm_light_state lcdterm_light_get(struct lcdterm_light *light)
{
	lcdterm_outputs_follow(&light->outputs, &light->state, light->pending);
	if (!light->state.on)
		light->until = 0;
	return light->state;
}

/* Brings @shown up to date with what has reached the outputs. True if that changed it. */
bool lcdterm_light_get_shown(struct lcdterm_light *light, struct lcdterm_light_state *shown)
{
	struct lcdterm_light_state state = lcdterm_light_get(light);
	u8 news = light_differences(&state, shown) & ~light->pending;

	if (news & LCDTERM_LIGHT_SWITCH)
		shown->on = state.on;
	if (news & LCDTERM_LIGHT_PERCENT)
		shown->percent = state.percent;
	if (news & LCDTERM_LIGHT_COLOR)
		shown->color = state.color;
	return news;
}

static void light_request(struct lcdterm_light *light, const struct lcdterm_light_state *state)
{
	light->pending |= light_differences(&light->state, state);
	light->state = *state;
	light->requests++;
}

/* Ends any time that was set */
void lcdterm_light_switch(struct lcdterm_light *light, bool on)
{
	struct lcdterm_light_state state = lcdterm_light_get(light);

	state.on = on;
	light_request(light, &state);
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
	if (lcdterm_light_get(light).on && !light->until)
		lcdterm_light_switch(light, true);
	else
		lcdterm_light_until(light, max(light->until, now + LIGHT_FLASH_MS));
}

void lcdterm_light_expire(struct lcdterm_light *light, u64 now)
{
	if (light->until && light->until <= now)
		lcdterm_light_switch(light, false);
}

void lcdterm_light_set_percent(struct lcdterm_light *light, u8 percent)
{
	struct lcdterm_light_state state = lcdterm_light_get(light);

	state.percent = percent;
	light_request(light, &state);
}

void lcdterm_light_set_color(struct lcdterm_light *light, u32 color)
{
	struct lcdterm_light_state state = lcdterm_light_get(light);

	state.color = color;
	light_request(light, &state);
}

/* A light is dark through a suspend, and its switch stays pending until the resume */
struct lcdterm_light_request lcdterm_light_take(struct lcdterm_light *light, bool suspended)
{
	struct lcdterm_light_state state = lcdterm_light_get(light);

	if (suspended && state.on) {
		state.on = false;
		light->pending |= LCDTERM_LIGHT_SWITCH;
	}
	return (struct lcdterm_light_request) { state, light->pending, light->requests };
}

void lcdterm_light_applied(struct lcdterm_light *light,
			   const struct lcdterm_light_request *request)
{
	light->pending &= ~request->parts | light_differences(&light->state, &request->state);
	light->served = request->number;
}
