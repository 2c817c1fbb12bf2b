// SPDX-License-Identifier: GPL-2.0
/*
 * Moves the text of long fields through their cells. Writers know nothing of
 * this: a field that is written again is known by its text, and carries on.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>

#include "../charset/rom.h"
#include "scroll.h"

/* A writer may clear the screen, and take this long to write the same frame */
#define SCROLL_GRACE_MS		500

#define SCROLL_FNV_PRIME	16777619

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

	while (steps && lcdterm_is_blank(s->tails[row][steps - 1]))
		steps--;
	return steps;
}

/* 0 for a row that stands still */
static u32 scroll_fingerprint(const struct lcdterm_screen *s, unsigned int row)
{
	const struct lcdterm_field *field = &s->fields[row];
	unsigned int i, steps = scroll_steps(s, row);
	u32 hash = field->col << 8 | field->width;

	if (!steps)
		return 0;

	hash = (hash * SCROLL_FNV_PRIME) ^ ((u32)field->step_ms << 16 | field->rest_ms);
	for (i = 0; i < field->width + steps; i++)
		hash = (hash * SCROLL_FNV_PRIME) ^ scroll_cell(s, row, i);
	return hash ?: 1;
}

/* The motion of a text, if it had not expired before @time; or else -1 */
static int scroll_find(const struct lcdterm_scroller *sc, u32 fingerprint, u64 time)
{
	int i;

	for (i = 0; fingerprint && i < ARRAY_SIZE(sc->motions); i++)
		if (sc->motions[i].fingerprint == fingerprint && sc->motions[i].expires >= time)
			return i;
	return -1;
}

/* One that has expired. Failing that the last to go, which was only a part of some text. */
static struct lcdterm_motion *scroll_spare(struct lcdterm_scroller *sc, u64 now)
{
	struct lcdterm_motion *motion, *latest = NULL;

	for (motion = sc->motions; motion < sc->motions + ARRAY_SIZE(sc->motions); motion++) {
		if (motion->expires <= now)
			return motion;
		if (motion->expires != LCDTERM_NEVER &&
		    (!latest || motion->expires > latest->expires))
			latest = motion;
	}
	return latest;
}

static bool scroll_is_visible(const struct lcdterm_screen *s, const struct lcdterm_field *field)
{
	unsigned int start = lcdterm_screen_ring_add(s, field->col, -s->shift);

	return s->display_on && (start < s->shape.cols || start + field->width > s->shape.ring);
}

/* Returns when the row next changes */
static u64 scroll_advance_row(struct lcdterm_scroller *sc, const struct lcdterm_screen *s,
			      const struct lcdterm_pace *pace, unsigned int row, u32 fingerprint,
			      u64 now)
{
	const struct lcdterm_field *field = &s->fields[row];
	int found = scroll_find(sc, fingerprint, LCDTERM_NEVER);
	struct lcdterm_motion *motion = found < 0 ? scroll_spare(sc, now) : &sc->motions[found];
	unsigned int steps = scroll_steps(s, row);
	u32 step_ms = field->step_ms ?: pace->step_ms;
	u32 rest_ms = max(field->rest_ms ?: pace->rest_ms, step_ms);
	u32 wait;

	if (found < 0)
		*motion = (struct lcdterm_motion) { fingerprint, 0, now + rest_ms, LCDTERM_NEVER };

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
u64 lcdterm_scroll_advance(struct lcdterm_scroller *sc, const struct lcdterm_screen *s,
			   const struct lcdterm_pace *pace, u64 now)
{
	u32 fingerprints[LCDTERM_MAX_ROWS];
	u64 due, next = LCDTERM_NEVER;
	int row, i;

	for (i = 0; i < ARRAY_SIZE(sc->motions); i++)
		sc->motions[i].expires = min(sc->motions[i].expires, now + SCROLL_GRACE_MS);

	/* Every text that is still here keeps its motion before a new text takes one */
	for (row = 0; row < s->shape.rows; row++) {
		fingerprints[row] = scroll_fingerprint(s, row);
		i = scroll_find(sc, fingerprints[row], now + 1);
		if (i >= 0)
			sc->motions[i].expires = LCDTERM_NEVER;
	}

	for (row = 0; row < s->shape.rows; row++) {
		if (!fingerprints[row])
			continue;
		due = scroll_advance_row(sc, s, pace, row, fingerprints[row], now);
		next = min(next, due);
	}
	return next;
}

/* True if a text that had left its start is gone from the screen, perhaps only for a moment */
bool lcdterm_scroll_is_interrupted(const struct lcdterm_scroller *sc,
				   const struct lcdterm_screen *s)
{
	unsigned int under_way = 0;
	int row, i;

	for (i = 0; i < ARRAY_SIZE(sc->motions); i++)
		if (sc->motions[i].offset && sc->motions[i].expires == LCDTERM_NEVER)
			under_way |= BIT(i);

	for (row = 0; under_way && row < s->shape.rows; row++) {
		i = scroll_find(sc, scroll_fingerprint(s, row), LCDTERM_NEVER);
		if (i >= 0)
			under_way &= ~BIT(i);
	}
	return under_way;
}

/* Moves a field along in @ring, a copy of its row. New text stays at its start. */
void lcdterm_scroll_row(const struct lcdterm_scroller *sc, const struct lcdterm_screen *s,
			unsigned int row, u32 *ring)
{
	int found = scroll_find(sc, scroll_fingerprint(s, row), LCDTERM_NEVER);
	const struct lcdterm_field *field = &s->fields[row];
	unsigned int i;

	/* Two texts can share a fingerprint */
	if (found < 0 || sc->motions[found].offset > field->excess)
		return;

	for (i = 0; i < field->width; i++)
		ring[lcdterm_screen_ring_add(s, field->col, i)] =
			scroll_cell(s, row, sc->motions[found].offset + i);
}

static void scroll_note(struct lcdterm_scrolling *scrolling, u32 cell)
{
	u32 *sign = scrolling->signs;

	if (lcdterm_letters_can_hold(cell)) {
		lcdterm_letters_add(&scrolling->letters, &cell, 1);
	} else if (!lcdterm_rom_is_common(cell)) {
		while (*sign && *sign != cell && sign < &scrolling->signs[LCDTERM_PAGE_SIGNS - 1])
			sign++;
		*sign = *sign ?: cell;
	}
}

/* Copies a screen, with each field as far as it has come */
void lcdterm_scroll_snapshot(const struct lcdterm_scroller *sc, const struct lcdterm_screen *s,
			     struct lcdterm_screen *snapshot)
{
	unsigned int row, i;

	*snapshot = *s;
	for (row = 0; row < s->shape.rows; row++) {
		const struct lcdterm_field *field = &s->fields[row];

		if (!scroll_steps(s, row))
			continue;

		lcdterm_scroll_row(sc, s, row, &snapshot->cells[row * s->shape.ring]);
		for (i = 0; i < field->width + field->excess; i++)
			scroll_note(&snapshot->scrolling, scroll_cell(s, row, i));
	}
}
