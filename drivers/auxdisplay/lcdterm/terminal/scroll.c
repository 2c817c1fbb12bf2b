// SPDX-License-Identifier: GPL-2.0
/*
 * Moves the text of long fields through their cells. Writers know nothing of
 * this: a field that is written again is known by its text, and carries on.
 */

#include <linux/minmax.h>

#include "scroll.h"

#define SCROLL_STEP_MS		250	/* liquid crystal smears at much more */
#define SCROLL_REST_MS		1500
/* A writer may clear the screen, and take this long to write the same frame */
#define SCROLL_GRACE_MS		500

#define SCROLL_FNV_PRIME	16777619

void lcdterm_scroll_init(struct lcdterm_scroller *sc)
{
	*sc = (struct lcdterm_scroller){ .step_ms = SCROLL_STEP_MS, .rest_ms = SCROLL_REST_MS };
}

static u32 scroll_cell(const struct lcdterm_screen *s, unsigned int row, unsigned int index)
{
	const struct lcdterm_field *field = &s->fields[row];

	if (index >= field->width)
		return s->tails[row][index - field->width];
	return s->cells[row * s->shape.ring + lcdterm_screen_ring_add(s, field->col, index)];
}

/* Steps until the end shows. Blanks that pad a row are not worth a step. */
static unsigned int scroll_steps(const struct lcdterm_screen *s, unsigned int row)
{
	unsigned int steps = s->fields[row].excess;

	while (steps && s->tails[row][steps - 1] == ' ')
		steps--;
	return steps;
}

static u32 scroll_fingerprint(const struct lcdterm_screen *s, unsigned int row, unsigned int steps)
{
	const struct lcdterm_field *field = &s->fields[row];
	u32 hash = field->col << 8 | field->width;
	unsigned int i;

	hash = (hash * SCROLL_FNV_PRIME) ^ ((u32)field->step_ms << 16 | field->rest_ms);
	for (i = 0; i < field->width + steps; i++)
		hash = (hash * SCROLL_FNV_PRIME) ^ scroll_cell(s, row, i);
	return hash;
}

static bool scroll_is_visible(const struct lcdterm_screen *s, const struct lcdterm_field *field)
{
	unsigned int start = lcdterm_screen_ring_add(s, field->col, -s->shift);

	return s->display_on && (start < s->shape.cols || start + field->width > s->shape.ring);
}

/* Returns when the row next changes */
static u64 scroll_advance_row(struct lcdterm_scroller *sc, const struct lcdterm_screen *s,
			      unsigned int row, u64 now)
{
	const struct lcdterm_field *field = &s->fields[row];
	struct lcdterm_motion *motion = &sc->rows[row];
	unsigned int steps = scroll_steps(s, row);
	u32 step_ms = field->step_ms ?: sc->step_ms;
	u32 rest_ms = max(field->rest_ms ?: sc->rest_ms, step_ms);
	u32 fingerprint, wait;

	if (!steps) {
		motion->expires = min(motion->expires, now + SCROLL_GRACE_MS);
		return LCDTERM_NEVER;
	}

	fingerprint = scroll_fingerprint(s, row, steps);
	if (fingerprint != motion->fingerprint || now >= motion->expires) {
		motion->fingerprint = fingerprint;
		motion->offset = 0;
		motion->due = now + rest_ms;
	}
	motion->expires = LCDTERM_NEVER;

	if (!scroll_is_visible(s, field))
		return LCDTERM_NEVER;
	if (now < motion->due)
		return motion->due;

	motion->offset = motion->offset < steps ? motion->offset + 1 : 0;
	wait = motion->offset % steps ? step_ms : rest_ms;
	/* A late timer does not slow the pace, and a long wait is not made up for */
	motion->due = (now - motion->due < wait ? motion->due : now) + wait;
	return motion->due;
}

/* Takes the steps that are due, and returns when the next one is, or %LCDTERM_NEVER */
u64 lcdterm_scroll_advance(struct lcdterm_scroller *sc, const struct lcdterm_screen *s, u64 now)
{
	u64 next = LCDTERM_NEVER;
	unsigned int row;

	for (row = 0; row < s->shape.rows; row++) {
		u64 due = scroll_advance_row(sc, s, row, now);

		next = min(next, due);
	}
	return next;
}

/* Moves a field along in @ring, a copy of its row. New text stays at its start. */
void lcdterm_scroll_row(const struct lcdterm_scroller *sc, const struct lcdterm_screen *s,
			unsigned int row, u32 *ring)
{
	const struct lcdterm_motion *motion = &sc->rows[row];
	const struct lcdterm_field *field = &s->fields[row];
	unsigned int i, steps = scroll_steps(s, row);

	if (!steps || motion->offset > steps ||
	    motion->fingerprint != scroll_fingerprint(s, row, steps))
		return;

	for (i = 0; i < field->width; i++)
		ring[lcdterm_screen_ring_add(s, field->col, i)] =
			scroll_cell(s, row, motion->offset + i);
}
