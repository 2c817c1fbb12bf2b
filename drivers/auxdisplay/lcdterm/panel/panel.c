// SPDX-License-Identifier: GPL-2.0
/* Makes the glass equal a screen. The same diff paints after an init, a repair or a write. */

#include <linux/device.h>
#include <linux/errno.h>

#include "busy.h"
#include "panel.h"
#include "repair.h"

int lcdterm_panel_probe(struct lcdterm_panel *panel, struct device *dev,
			const struct lcdterm_layout *layout, struct lcdterm_bus *bus)
{
	unsigned int i;

	panel->scripts = devm_kcalloc(dev, layout->chips, sizeof(*panel->scripts), GFP_KERNEL);
	if (!panel->scripts)
		return -ENOMEM;

	panel->dev = dev;
	panel->layout = layout;
	panel->bus = bus;
	for (i = 0; i < layout->chips; i++) {
		struct lcdterm_chip *chip = &panel->chips[i];

		lcdterm_hd44780_setup(&chip->hd, bus, i, layout->controller, layout->clock_hz);
		chip->hd.five_volts = layout->five_volts;
		chip->shadow.lines_join = !layout->controller->long_lines;
	}
	return 0;
}

/* The next update starts with the datasheet's init, which clears the glass */
void lcdterm_panel_ask_init(struct lcdterm_panel *panel)
{
	panel->needs_init = true;
}

/* For the next update. No panel with two controllers has one to set. */
void lcdterm_panel_set_contrast(struct lcdterm_panel *panel, u8 contrast)
{
	panel->needs_modes |= contrast != panel->chips[0].hd.contrast;
	panel->chips[0].hd.contrast = contrast;
}

/* The next update waits for the supply to settle */
void lcdterm_panel_powered(struct lcdterm_panel *panel)
{
	unsigned int i;

	for (i = 0; i < panel->layout->chips; i++)
		lcdterm_hd44780_powered(&panel->chips[i].hd);
}

/* Lets the last transfer finish, and leaves every line low */
void lcdterm_panel_park(struct lcdterm_panel *panel)
{
	unsigned int i;

	for (i = 0; i < panel->layout->chips; i++)
		lcdterm_bus_wait(panel->bus, i);
	if (panel->bus->ops->park)
		panel->bus->ops->park(panel->bus);
}

/* Returns true if the panel was out of reach, and so may have lost its supply too */
static bool panel_recover_bus(struct lcdterm_panel *panel)
{
	struct lcdterm_bus *bus = panel->bus;
	bool was_cut_off = bus->error;
	bool strobed = lcdterm_bus_recover(bus);
	unsigned int i;

	if (was_cut_off)
		lcdterm_panel_powered(panel);
	for (i = 0; strobed && i < panel->layout->chips; i++)
		lcdterm_hd44780_distrust(&panel->chips[i].hd);
	return was_cut_off;
}

/* An init if one is due, or else a whole repair */
static void panel_restore(struct lcdterm_panel *panel)
{
	bool may_be_cold = panel_recover_bus(panel);
	unsigned int i;

	for (i = 0; i < panel->layout->chips; i++) {
		if (panel->needs_init)
			lcdterm_chip_init(&panel->chips[i], panel->frames[i].function);
		else
			lcdterm_repair_whole(&panel->chips[i], may_be_cold);
	}

	panel->repairs += !panel->needs_init;
	panel->repair_chip = 0;
	panel->repair_step = LCDTERM_REPAIR_MODES;
	/* An init is done once it has been sent whole */
	if (!panel->bus->error)
		panel->needs_init = false;
}

/*
 * Takes the controllers in turn, so that each is fed while the other is busy.
 * Returns false if one turned out to be slower than it was measured to be.
 */
static bool panel_paint(struct lcdterm_panel *panel)
{
	unsigned int chips = panel->layout->chips;
	unsigned int chip, i, longest = 0, checked = 0;
	bool kept_up = true;

	for (chip = 0; chip < chips; chip++) {
		lcdterm_diff(&panel->chips[chip].shadow, &panel->frames[chip], &panel->slots,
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
				kept_up &= lcdterm_busy_keeps_up(&panel->chips[chip].hd);
				checked |= BIT(chip);
			}
			lcdterm_hd44780_send(&panel->chips[chip].hd, script->ops[i]);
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
		return panel->bus->error == -ETIMEDOUT ? -ETIMEDOUT : -EIO;
	if (panel->chips[1].answer == -ENXIO)
		return -ENXIO;
	return panel->chips[0].answer ?: panel->chips[1].answer;
}

/* Speaks only of changes, so that a lasting fault is reported once */
static void panel_report(struct lcdterm_panel *panel)
{
	int fault = panel_worst_fault(panel);

	if (fault == panel->fault)
		return;
	panel->fault = fault;

	if (panel->bus->error)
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
		panel_restore(panel);
		panel_paint(panel);
	}

	panel_report(panel);
	panel->errors += !!panel_error(panel);
	return panel_error(panel);
}

/* Returns -EIO or -ETIMEDOUT if the pins are out of reach, or -ENXIO if no panel answers reads */
int lcdterm_panel_update(struct lcdterm_panel *panel, const struct lcdterm_screen *screen)
{
	lcdterm_render(panel->layout, screen, &panel->slots, panel->frames);

	/* The datasheets allow a change of lines or font only in an init */
	if (panel->frames[0].function != panel->chips[0].shadow.frame.function)
		panel->needs_init = true;

	if (panel->needs_init || panel_error(panel))
		panel_restore(panel);
	else if (panel->needs_modes)
		lcdterm_chip_restore_modes(&panel->chips[0], false);
	panel->needs_modes = false;
	return panel_conclude(panel);
}

/* Straight after an update that succeeded: starts a repair, or takes it a piece further */
int lcdterm_panel_repair(struct lcdterm_panel *panel)
{
	bool may_be_cold = false;

	/* That update has loaded the slots */
	panel->slots.reassigned = 0;

	if (panel->repair_step == LCDTERM_REPAIR_MODES) {
		panel->repairs += !panel->repair_chip;
		may_be_cold = panel_recover_bus(panel);
	}
	panel->repair_step = lcdterm_repair_piece(&panel->chips[panel->repair_chip],
						  panel->repair_step, panel->slots.used,
						  may_be_cold);
	if (panel->repair_step == LCDTERM_REPAIR_DONE) {
		panel->repair_step = LCDTERM_REPAIR_MODES;
		panel->repair_chip = (panel->repair_chip + 1) % panel->layout->chips;
	}
	return panel_conclude(panel);
}
