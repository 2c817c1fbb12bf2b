/* SPDX-License-Identifier: GPL-2.0 */
/* Gets a panel's controllers into a known state */
#ifndef LCDTERM_REPAIR_H
#define LCDTERM_REPAIR_H

struct lcdterm_panel;

void lcdterm_repair_whole(struct lcdterm_panel *panel);
void lcdterm_repair_piece(struct lcdterm_panel *panel);

#endif
