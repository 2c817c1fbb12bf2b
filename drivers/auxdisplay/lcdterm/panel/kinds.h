/* SPDX-License-Identifier: GPL-2.0 */
/* The kinds of controller */
#ifndef LCDTERM_KINDS_H
#define LCDTERM_KINDS_H

#include "controller.h"

extern const struct lcdterm_controller lcdterm_ks0066;
extern const struct lcdterm_controller lcdterm_ws0010;
extern const struct lcdterm_controller lcdterm_aip31068;
extern const struct lcdterm_controller lcdterm_st7032;

#endif
