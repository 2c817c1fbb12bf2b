/* SPDX-License-Identifier: GPL-2.0 */
/* A panel on an I2C backpack */
#ifndef LCDTERM_BACKPACK_WIRING_H
#define LCDTERM_BACKPACK_WIRING_H

#include "../bus/expander.h"

int lcdterm_backpack_probe(struct i2c_client *client, enum lcdterm_expander_type type);

#endif
