/* SPDX-License-Identifier: GPL-2.0 */
/* The display that a node of the device tree describes */
#ifndef LCDCTL_NODE_H
#define LCDCTL_NODE_H

#include "boards/description.h"

/*
 * From the folder of a device-tree node. @pins is the folder of the node that its rs-gpios
 * names, or NULL: that tells the plate, and a backpack that gpio-pcf857x drives, from a panel
 * on GPIO pins. False if @node is no display. i2c-path is left empty, and lcdN is taken from the
 * node's name. Values are as found, so description_check() may refuse them.
 */
bool description_from_node(struct description *display, const char *node, const char *pins);

#endif
