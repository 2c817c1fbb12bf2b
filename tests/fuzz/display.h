/* SPDX-License-Identifier: GPL-2.0 */
/* What the fuzz targets of both dialects share */
#ifndef FUZZ_DISPLAY_H
#define FUZZ_DISPLAY_H

#include "panel/diff.h"
#include "terminal/charlcd.h"
#include "terminal/field.h"
#include "terminal/scroll.h"
#include "terminal/vt.h"

struct display {
	struct lcdterm_layout layout;
	struct lcdterm_screen screen;
	u32 tails[LCDTERM_MAX_ROWS][LCDTERM_FIELD_CELLS];
	struct lcdterm_scroller scroller;
	bool has_popup;
	struct {
		struct lcdterm_screen screen;
		u32 tails[LCDTERM_MAX_ROWS][LCDTERM_FIELD_CELLS];
		struct lcdterm_scroller scroller;
	} beneath;
	u64 now;
	struct lcdterm_screen snapshot;
	struct lcdterm_vt vt;
	struct lcdterm_charlcd charlcd;
	struct lcdterm_parser charlcd_parser;
	bool other_writer;
	struct lcdterm_slots slots;
	struct lcdterm_shadow shadows[LCDTERM_MAX_CHIPS];
	/* What the scripts so far have put in each controller, by real address */
	struct chip {
		u8 ddram[128];
		u8 cgram[64];
		u8 address;
		bool in_cgram;
		int shift;
	} chips[LCDTERM_MAX_CHIPS];
};

typedef void write_fn(struct display *d, const u8 *bytes, size_t count);

int fuzz_display(const u8 *data, size_t size, write_fn *write);
int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

#endif
