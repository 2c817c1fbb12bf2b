/* SPDX-License-Identifier: GPL-2.0 */
/* Divides text among rows */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include "text/cells.h"

/* The most that any display has */
#define MAX_ROWS	4

/**
 * struct layout - text divided among rows
 * @rows: rows that may be used; set by the caller
 * @cols: their width; likewise
 * @row: the part of the text in each row
 * @used: rows that were needed
 * @lost: characters, other than spaces, that found no room
 * @rest: the first of those
 */
struct layout {
	size_t rows, cols;
	struct cells row[MAX_ROWS];
	size_t used, lost;
	struct cell *rest;
};

/* A line to a row */
void layout_cut(struct layout *layout, struct cells text);

/* Gives up blank lines, and then whole words, before it gives up any text */
void layout_wrap(struct layout *layout, struct cells text);

/* Keeps words whole, and returns the text for later pages */
struct cells layout_page(struct layout *layout, struct cells text);

#endif
