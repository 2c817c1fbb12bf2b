// SPDX-License-Identifier: GPL-2.0
/* Makes the glass equal a screen. The same diff paints after an init, a repair or a write. */

#include <linux/device.h>
#include <linux/errno.h>

#include "../config.h"
#include "panel.h"
#include "repair.h"

int lcdterm_panel_probe(struct lcdterm_panel *panel, struct device *dev,
			const struct lcdterm_config *config, struct lcdterm_bus *bus)
{
	unsigned int i;

	panel->scripts = devm_kcalloc(dev, config->layout.chips, sizeof(*panel->scripts),
				      GFP_KERNEL);
	if (!panel->scripts)
		return -ENOMEM;

	panel->dev = dev;
	panel->config = config;
	panel->bus = bus;
	for (i = 0; i < config->layout.chips; i++) {
		lcdterm_hd44780_setup(&panel->chips[i], bus, i, config->clock_hz,
				      config->layout.oled);
		panel->shadows[i].lines_join = !config->layout.oled;
	}
	return 0;
}

/* The next update waits for the supply to settle */
void lcdterm_panel_powered(struct lcdterm_panel *panel)
{
	unsigned int i;

	for (i = 0; i < panel->config->layout.chips; i++)
		lcdterm_hd44780_powered(&panel->chips[i]);
}

/* Lets the last transfer finish, and leaves every line low */
void lcdterm_panel_park(struct lcdterm_panel *panel)
{
	unsigned int i;

	for (i = 0; i < panel->config->layout.chips; i++)
		lcdterm_bus_wait(panel->bus, i);
	panel->bus->ops->park(panel->bus);
}

/*
 * Takes the controllers in turn, so that each is fed while the other is busy.
 * Returns false if one turned out to be slower than it was measured to be.
 */
static bool panel_paint(struct lcdterm_panel *panel)
{
	unsigned int chips = panel->config->layout.chips;
	unsigned int chip, i, longest = 0, checked = 0;
	bool kept_up = true;

	for (chip = 0; chip < chips; chip++) {
		lcdterm_diff(&panel->shadows[chip], &panel->frames[chip], &panel->glyphs,
			     &panel->scripts[chip]);
		longest = max(longest, panel->scripts[chip].count);
	}

	for (i = 0; i < longest; i++) {
		for (chip = 0; chip < chips; chip++) {
			const struct lcdterm_script *script = &panel->scripts[chip];

			if (i >= script->count)
				continue;

			/* One spot check, and none for a single cell */
			if (i > 1 && script->ops[i - 1] & HD44780_DATA && !(checked & BIT(chip))) {
				kept_up &= lcdterm_hd44780_keeps_up(&panel->chips[chip]);
				checked |= BIT(chip);
			}
			lcdterm_hd44780_send(&panel->chips[chip], script->ops[i]);
		}
	}

	panel->bus->ops->finish(panel->bus);
	return kept_up;
}

/* A stuck busy flag does not keep text off the glass, so it is no error */
static int panel_error(const struct lcdterm_panel *panel)
{
	return panel->fault == -EBUSY ? 0 : panel->fault;
}

static int panel_worst_fault(const struct lcdterm_panel *panel)
{
	if (panel->bus->error)
		return -EIO;
	return panel->answers[1] == -ENXIO ? -ENXIO : panel->answers[0] ?: panel->answers[1];
}

/* Speaks only of changes, so that a lasting fault is reported once */
static void panel_report(struct lcdterm_panel *panel)
{
	int fault = panel_worst_fault(panel);

	if (fault == panel->fault)
		return;
	panel->fault = fault;

	if (fault == -EIO)
		dev_warn_ratelimited(panel->dev, "cannot reach %s (%pe); retrying\n",
				     panel->bus->name, ERR_PTR(panel->bus->error));
	else if (fault == -ENXIO)
		dev_warn_ratelimited(panel->dev,
				     "no answer from the panel; check its power and R/W\n");
	else if (fault == -EBUSY)
		dev_warn_ratelimited(panel->dev,
				     "busy flag (DB7) is stuck high; using timed waits\n");
	else
		dev_info_ratelimited(panel->dev, "the panel is back\n");
}

static int panel_conclude(struct lcdterm_panel *panel)
{
	/* Once only, so that an update takes bounded time */
	if (!panel_paint(panel)) {
		panel->errors++;
		lcdterm_repair_whole(panel);
		panel_paint(panel);
	}

	panel_report(panel);
	panel->errors += !!panel_error(panel);
	return panel_error(panel);
}

/* Returns -EIO if the pins are out of reach, or -ENXIO if no panel answers reads */
int lcdterm_panel_update(struct lcdterm_panel *panel, const struct lcdterm_screen *screen)
{
	lcdterm_render(&panel->config->layout, screen, &panel->glyphs, panel->frames);

	/* The datasheets allow a change of lines or font only in an init */
	if (screen->requests & LCDTERM_REQUEST_INIT ||
	    panel->frames[0].function != panel->shadows[0].frame.function)
		panel->needs_init = true;

	if (panel->needs_init || panel_error(panel))
		lcdterm_repair_whole(panel);
	return panel_conclude(panel);
}

/* Straight after an update: starts a repair, or takes it a piece further */
int lcdterm_panel_repair(struct lcdterm_panel *panel)
{
	if (panel_error(panel))
		return panel_error(panel);

	/* That update has loaded the slots */
	panel->glyphs.reassigned = 0;

	lcdterm_repair_piece(panel);
	return panel_conclude(panel);
}
