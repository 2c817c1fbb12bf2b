/* SPDX-License-Identifier: GPL-2.0 */
/* The LED drivers that share a board and an I2C bus with a display's controller */
#ifndef LCDTERM_LIGHT_CHIP_H
#define LCDTERM_LIGHT_CHIP_H

#include "lamp.h"

struct i2c_client;

struct lcdterm_lamp *devm_lcdterm_light_chip(struct i2c_client *display);

#endif
