// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: screens COLS ROWS ROM SLOTS < writes
 * Each write ends in a NUL, and is painted as one frame. For each, prints a line
 * of hex: the codes that changed owner, the visible cells' codes, and CGRAM.
 */

#include <stdio.h>
#include <stdlib.h>

#include "charset/slots.h"
#include "terminal/screen.h"
#include "terminal/vt.h"

static void paint(struct lcdterm_slots *slots, const struct lcdterm_screen *s)
{
	struct lcdterm_page page = lcdterm_screen_page(s);
	u8 cgram[HD44780_CGRAM_SIZE];
	unsigned int row, col, i;

	lcdterm_slots_assign(slots, &page, s->shape.cols);
	lcdterm_slots_draw(slots, &page, cgram);

	printf("%02x ", slots->reassigned);
	for (row = 0; row < s->shape.rows; row++)
		for (col = 0; col < s->shape.cols; col++)
			printf("%02x", lcdterm_slots_code(slots, &page,
							  lcdterm_page_cell(&page, row, col)));
	putchar(' ');
	for (i = 0; i < sizeof(cgram); i++)
		printf("%02x", cgram[i]);
	putchar('\n');
}

int main(int argc, char **argv)
{
	struct lcdterm_shape shape = { .ring = 40, .two_lines = true };
	struct lcdterm_slots slots = {};
	struct lcdterm_screen screen;
	struct lcdterm_vt vt = {};
	char *bytes = NULL;
	size_t room = 0;
	ssize_t count;

	if (argc != 5)
		return 2;
	shape.cols = atoi(argv[1]);
	shape.rows = atoi(argv[2]);
	lcdterm_screen_init(&screen, &shape, atoi(argv[3]));
	screen.cgram.codes = atoi(argv[4]);

	while ((count = getdelim(&bytes, &room, '\0', stdin)) > 0) {
		lcdterm_vt_write(&vt, &screen, (u8 *)bytes, count - 1);
		paint(&slots, &screen);
	}
	free(bytes);
	return 0;
}
