// SPDX-License-Identifier: GPL-2.0
/* What a display says first, and what it is left showing when the machine stops */

#include <linux/kernel.h>

#include "probe.h"

/* Shows that the wiring works, and where to write */
void lcdterm_greet(struct lcdterm *lcd)
{
	const struct lcdterm_shape *shape = &lcd->config.shape;
	char text[48];

	if (shape->rows > 1)
		snprintf(text, sizeof(text), "lcdterm\n%s%s", shape->cols > 8 ? "/dev/" : "",
			 lcd->name);
	else
		strscpy(text, "lcdterm", sizeof(text));

	lcdterm_writer_show(lcd, text);
	lcdterm_screen_home(&lcd->stack.shared.screen);
	lcd->stack.shared.screen.greeting = true;
}

static const char *notices_announcement(void)
{
	if (system_state == SYSTEM_RESTART)
		return "Restarting";
	return system_state == SYSTEM_HALT ? "Halted" : "Powered off";
}

static const char *notices_message(const struct lcdterm *lcd)
{
	if (system_state == SYSTEM_RESTART && lcd->restart_message && *lcd->restart_message)
		return lcd->restart_message;
	return lcd->poweroff_message ?: "";
}

/* The caller holds the display's lock */
void lcdterm_farewell(struct lcdterm *lcd)
{
	switch (lcd->poweroff) {
	case LCDTERM_POWEROFF_KEEP:
		break;
	case LCDTERM_POWEROFF_BLANK:
		lcdterm_writer_show(lcd, "");
		lcdterm_light_switch(&lcd->light, false);
		break;
	case LCDTERM_POWEROFF_MESSAGE:
		lcdterm_writer_show(lcd, notices_message(lcd));
		break;
	case LCDTERM_POWEROFF_ANNOUNCE:
		lcdterm_writer_show(lcd, notices_announcement());
		lcdterm_light_switch(&lcd->light, true);
		break;
	}
}
