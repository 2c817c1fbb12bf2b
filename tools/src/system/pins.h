/* SPDX-License-Identifier: GPL-2.0 */
/* What else a GPIO line that looks free may be */
#ifndef LCDCTL_PINS_H
#define LCDCTL_PINS_H

#include "boards/description.h"
#include "system/machine.h"
#include "util.h"

#define PIN_USE_SIZE	160

enum pin_use { PIN_FREE, PIN_DOUBTFUL, PIN_TAKEN };

/*
 * Unless it is free, leaves a clause in @use that can follow "GPIO 20". Only root can learn
 * that a pin is taken. Who has claimed the line as a GPIO does not count: see gpio_line_owner().
 */
enum pin_use pin_other_use(const struct gpio_chip *chip, int line, char use[PIN_USE_SIZE]);
/*
 * Warns on standard error of each of @display's pins that is doubtful. False if one is taken,
 * which is a warning too if @why is NULL.
 */
bool pins_may_be_driven(const struct description *display, const struct place *place,
			struct problem *why);

/* These are for a Raspberry Pi's header. The first is 0 for a line that is not on one. */
int pin_position(const struct gpio_chip *chip, int line);
bool pin_is_off_header(const struct gpio_chip *chip, int line, char use[PIN_USE_SIZE]);

#endif
