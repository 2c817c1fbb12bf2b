/* SPDX-License-Identifier: GPL-2.0 */
/* The part of the display that a command draws on, from --row, --col, --width and --for */
#ifndef LCDCTL_AREA_H
#define LCDCTL_AREA_H

#include "display/lcd.h"

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/**
 * struct area - some columns of the rows from one on, counting from 0
 * @row: the first row
 * @col: the first visible column
 * @width: columns. Until area_fit(), 0 for all the rest.
 * @align: where text stands in them
 * @popup_ms: how long they show, on a pop-up; or 0 for the shared screen
 */
struct area {
	unsigned int row;
	unsigned int col;
	unsigned int width;
	enum align align;
	uint32_t popup_ms;
};

/* In milliseconds; 0 for the display's own */
struct pace {
	uint32_t step, rest;
};

struct area area_from_options(const struct args *args);

/* Exits unless the display has room for @area */
void area_fit(struct area *area, const struct lcd *lcd);

/* Replaces row @index of @area in one step, and leaves the cursor alone. The text fits. */
void area_put(const struct area *area, const struct lcd *lcd, unsigned int index,
	      const struct cell *cell, size_t len);

/* The same for up to LCDTERM_FIELD_CELLS cells, which the driver scrolls if need be */
void area_scroll(const struct area *area, const struct lcd *lcd, unsigned int index,
		 struct cells text, struct pace pace);

/* For a whole row, from its left */
void put_row(const struct lcd *lcd, unsigned int row, const struct cell *cell, size_t len);

#endif
