// SPDX-License-Identifier: GPL-2.0
/* Fills some cells of a row with text, of which what does not fit will scroll */

#include <linux/string.h>

#include "field.h"
#include "text.h"

/*
 * Takes the place of @width characters at the cursor, or of as many as the row has left.
 * All is settled now, so it makes no difference when the text comes, or how much.
 */
void lcdterm_field_open(struct lcdterm_filler *f, struct lcdterm_screen *s, unsigned int width)
{
	*f = (struct lcdterm_filler) {};
	f->field.width = lcdterm_screen_put_blanks(s, width, &f->field.col);
	f->row = s->pos.row;
}

/* Cells in the row's tail that are this field's. Another writer may have taken it since. */
static unsigned int field_excess(const struct lcdterm_filler *f, const struct lcdterm_screen *s)
{
	const struct lcdterm_field *now = &s->fields[f->row];

	return now->col == f->field.col && now->width == f->field.width ? now->excess : 0;
}

static void field_put_in_tail(struct lcdterm_filler *f, struct lcdterm_screen *s,
			      unsigned int index, u32 cell)
{
	unsigned int excess = field_excess(f, s);

	if (excess < index)
		memset32(&s->tails[f->row][excess], ' ', index - excess);
	s->tails[f->row][index] = cell;
	s->fields[f->row] = f->field;
	s->fields[f->row].excess = index + 1;
	s->last_cell = -1;
}

/* A row has one tail. Blanks that pad a field are no reason to take it from another. */
void lcdterm_field_put(struct lcdterm_filler *f, struct lcdterm_screen *s, u32 cell)
{
	unsigned int index = f->count;

	if (index == LCDTERM_FIELD_CELLS)
		return;
	f->count++;

	if (index < f->field.width)
		lcdterm_screen_place(s, f->row, f->field.col + index, &cell, 1);
	else if (!lcdterm_is_blank(cell))
		field_put_in_tail(f, s, index - f->field.width, cell);
}

/* The cell that a combining mark would go on, or NULL */
static u32 *field_last(const struct lcdterm_filler *f, struct lcdterm_screen *s)
{
	unsigned int index = f->count - 1, width = f->field.width;

	if (!f->count || f->count == LCDTERM_FIELD_CELLS || f->count > width + field_excess(f, s))
		return NULL;
	if (index >= width)
		return &s->tails[f->row][index - width];
	return &s->cells[f->row * s->shape.ring + lcdterm_screen_ring_add(s, f->field.col, index)];
}

void lcdterm_field_print(struct lcdterm_filler *f, struct lcdterm_screen *s, u32 ch)
{
	u32 cells[LCDTERM_CELLS_PER_CHAR];
	unsigned int i, count;

	count = lcdterm_text_cells(ch, field_last(f, s), cells);
	for (i = 0; i < count; i++)
		lcdterm_field_put(f, s, cells[i]);
}
