// SPDX-License-Identifier: GPL-2.0
/*
 * Makes the glass equal a screen. Init, resume and repair differ only in how
 * they get in step and what they then know; the same diff paints after each.
 */

#include <linux/device.h>
#include <linux/errno.h>

#include "../config.h"
#include "panel.h"

void lcdterm_panel_setup(struct lcdterm_panel *panel, struct device *dev,
			 const struct lcdterm_config *config, struct lcdterm_bus *bus)
{
	unsigned int i;

	panel->dev = dev;
	panel->config = config;
	panel->bus = bus;
	for (i = 0; i < config->layout.chips; i++) {
		lcdterm_hd44780_setup(&panel->chips[i], bus, i, config->clock_hz,
				      config->layout.oled);
		panel->shadows[i].lines_join = !config->layout.oled;
	}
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

static int panel_listen(struct lcdterm_panel *panel, struct hd44780 *hd)
{
	return panel->config->read_enable ? lcdterm_hd44780_listen(hd) : 0;
}

static int panel_init(struct lcdterm_panel *panel, unsigned int chip)
{
	struct hd44780 *hd = &panel->chips[chip];
	u8 function = panel->frames[chip].function;
	int fault;

	lcdterm_hd44780_wake(hd, function);
	fault = panel_listen(panel, hd);
	lcdterm_hd44780_send(hd, HD44780_CONTROL);
	lcdterm_hd44780_send(hd, HD44780_CLEAR);
	lcdterm_hd44780_send(hd, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
	lcdterm_shadow_cleared(&panel->shadows[chip], function);
	return fault;
}

/* Reads RAM into the shadow, so that the diff rewrites only what is wrong */
static void panel_read_back(struct lcdterm_panel *panel, unsigned int chip,
			    unsigned int first, unsigned int count)
{
	struct lcdterm_shadow *shadow = &panel->shadows[chip];
	struct hd44780 *hd = &panel->chips[chip];
	u8 mask = first < LCDTERM_CGRAM(0) ? 0xff : HD44780_ROW_DOTS;
	unsigned int i;

	lcdterm_hd44780_send(hd, lcdterm_shadow_seek(shadow, first));
	for (i = first; i < first + count; i++) {
		u8 value = lcdterm_hd44780_receive(hd) & mask;

		if (panel->bus->error)
			return;
		panel->wrong_bytes += value != shadow->frame.ram[i];
		shadow->frame.ram[i] = value;
		shadow->stale[i] = false;
	}
}

static void panel_verify(struct lcdterm_panel *panel, unsigned int chip)
{
	unsigned int code, loaded = panel->glyphs.used & ~panel->glyphs.reassigned;

	panel_read_back(panel, chip, 0, HD44780_LINE_SIZE);
	panel_read_back(panel, chip, HD44780_LINE_SIZE, HD44780_LINE_SIZE);
	for (code = 0; code < HD44780_CGRAM_CODES; code++)
		if (loaded & BIT(code))
			panel_read_back(panel, chip, LCDTERM_CGRAM(code), HD44780_CODE_ROWS);
}

/* No instruction reads the shift or sets it outright, so go home and step back */
static void panel_restore_shift(struct lcdterm_panel *panel, unsigned int chip)
{
	struct lcdterm_shadow *shadow = &panel->shadows[chip];
	struct lcdterm_script *script = &panel->scripts[chip];
	unsigned int i, shift = shadow->frame.shift;

	lcdterm_hd44780_send(&panel->chips[chip], HD44780_HOME);
	shadow->frame.shift = 0;

	script->count = 0;
	lcdterm_diff_shift(shadow, shift, script);
	for (i = 0; i < script->count; i++)
		lcdterm_hd44780_send(&panel->chips[chip], script->ops[i]);
}

/* Puts back the modes, which cannot be read, with no clear and no display off */
static int panel_repair(struct lcdterm_panel *panel, unsigned int chip)
{
	struct lcdterm_shadow *shadow = &panel->shadows[chip];
	struct hd44780 *hd = &panel->chips[chip];
	int fault;

	shadow->frame.control &= ~HD44780_CONTROL_CURSOR;
	lcdterm_hd44780_resync(hd, shadow->frame.function, shadow->frame.control);
	fault = panel_listen(panel, hd);
	if (fault && fault != panel->fault) {
		/* Before we blame the panel, give it the datasheet's own sequence */
		lcdterm_hd44780_wake(hd, shadow->frame.function);
		fault = panel_listen(panel, hd);
	}

	lcdterm_hd44780_send(hd, shadow->frame.control);
	lcdterm_hd44780_send(hd, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
	panel_restore_shift(panel, chip);

	lcdterm_shadow_forget(shadow);
	if (panel->config->read_enable && !fault)
		panel_verify(panel, chip);
	return fault;
}

/* A panel that could not be reached may have lost its supply too */
static void panel_recover(struct lcdterm_panel *panel)
{
	struct lcdterm_bus *bus = panel->bus;
	bool was_cut_off = bus->error;
	bool strobed = bus->ops->recover(bus);
	unsigned int chip;

	if (was_cut_off)
		lcdterm_panel_powered(panel);
	for (chip = 0; strobed && chip < bus->enables; chip++)
		lcdterm_hd44780_distrust(&panel->chips[chip]);
}

/* Returns what reading the controllers found wrong, if anything */
static int panel_get_in_step(struct lcdterm_panel *panel)
{
	unsigned int chip;
	int fault = 0;

	panel_recover(panel);
	for (chip = 0; chip < panel->config->layout.chips; chip++) {
		int ret = panel->needs_init ? panel_init(panel, chip) : panel_repair(panel, chip);

		if (ret && fault != -ENXIO)
			fault = ret;
	}

	panel->repairs += !panel->needs_init;
	/* An init is done once it has been sent whole */
	panel->needs_init &= !!panel->bus->error;
	return fault;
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

/* Speaks only of changes, so that a lasting fault is reported once */
static void panel_report(struct lcdterm_panel *panel, int fault)
{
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

/* Returns -EIO if a GPIO access failed, or -ENXIO if no panel answers reads */
int lcdterm_panel_update(struct lcdterm_panel *panel, const struct lcdterm_screen *screen)
{
	int fault = panel->fault;

	lcdterm_render(&panel->config->layout, screen, &panel->glyphs, panel->frames);

	/* The datasheets allow a change of lines or font only in an init */
	if (screen->requests & LCDTERM_REQUEST_INIT ||
	    panel->frames[0].function != panel->shadows[0].frame.function)
		panel->needs_init = true;

	if (panel->needs_init || screen->requests & LCDTERM_REQUEST_REPAIR || panel_error(panel))
		fault = panel_get_in_step(panel);

	/* Once only, so that an update takes bounded time */
	if (!panel_paint(panel)) {
		panel->errors++;
		fault = panel_get_in_step(panel);
		panel_paint(panel);
	}

	panel_report(panel, panel->bus->error ? -EIO : fault);
	panel->errors += !!panel_error(panel);
	return panel_error(panel);
}
