// SPDX-License-Identifier: GPL-2.0
/*
 * Shows Greek or Cyrillic in capitals when its letters do not fit the slots.
 * Every ROM has more of their capitals than of their small letters, in its
 * Latin ones, and a word that borrowed only those would mix the cases.
 */

#include <linux/bits.h>
#include <linux/kernel.h>

#include "capitals.h"
#include "letters.h"
#include "lookalike.h"
#include "map.h"
#include "rom.h"

enum script { GREEK, CYRILLIC, SCRIPTS };

/* Fewer different letters are symbols, as in λ = 5 μm, whose capitals mean something else */
#define FEWEST_GREEK_LETTERS	4

#define LANDMARK_CELLS		3
#define LANDMARK_COL(landmark)	((landmark) >> (8 * LANDMARK_CELLS))
#define LANDMARK_TEXT(landmark)	((landmark) & (BIT(8 * LANDMARK_CELLS) - 1))

#define TEXT_STAYED	BIT(0)
#define TEXT_SLID	BIT(1)

static enum script script_of(u32 letter)
{
	return letter < CYRILLIC_FIRST ? GREEK : CYRILLIC;
}

/* A column, which may be one off either end of the ring, and the low byte of each cell from it */
static u32 landmark_at(const struct lcdterm_page *p, unsigned int row, int col)
{
	const u32 *cells = &p->cells[row * p->ring];
	u32 landmark = (col + p->ring) % p->ring;
	unsigned int i;

	for (i = 0; i < LANDMARK_CELLS; i++)
		landmark = landmark << 8 | (u8)cells[(col + p->ring + i) % p->ring];
	return landmark;
}

static unsigned int landmark_find(const struct lcdterm_page *p, unsigned int row, u32 landmark)
{
	int col = LANDMARK_COL(landmark);

	if (!landmark)
		return 0;
	if (landmark_at(p, row, col) == landmark)
		return TEXT_STAYED;
	if (LANDMARK_TEXT(landmark_at(p, row, col - 1)) == LANDMARK_TEXT(landmark) ||
	    LANDMARK_TEXT(landmark_at(p, row, col + 1)) == LANDMARK_TEXT(landmark))
		return TEXT_SLID;
	return 0;
}

/* Returns what became of the last screen's letters, as TEXT_* flags, and notes this one's */
static unsigned int capitals_follow_text(struct lcdterm_capitals *c, const struct lcdterm_page *p)
{
	unsigned int row, col, found = 0;

	for (row = 0; row < p->rows; row++) {
		u32 *ends = c->landmarks[row];
		int first = -1, last = -1;

		found |= landmark_find(p, row, ends[0]) | landmark_find(p, row, ends[1]);

		for (col = 0; col < p->ring; col++) {
			if (lcdterm_letters_can_hold(p->cells[row * p->ring + col])) {
				first = first < 0 ? (int)col : first;
				last = col;
			}
		}
		ends[0] = first < 0 ? 0 : landmark_at(p, row, first);
		ends[1] = first < 0 ? 0 : landmark_at(p, row, last + 1 - LANDMARK_CELLS);
	}
	return found;
}

/* Greek κ and Cyrillic к are one drawing */
static bool capitals_wants_slot(const struct lcdterm_page *p, const struct lcdterm_letters *set,
				u32 letter)
{
	u32 drawing = lcdterm_lookalike(letter);

	return lcdterm_rom_code(p->rom, drawing) < 0 &&
	       (drawing == letter || !lcdterm_letters_have(set, drawing));
}

/* The scripts that have too many letters */
static u8 capitals_crowded(const struct lcdterm_capitals *c, const struct lcdterm_page *p,
			   const struct lcdterm_letters *set, unsigned int slots,
			   unsigned int signs)
{
	unsigned int letters[SCRIPTS] = {}, wanted[SCRIPTS] = {};
	enum script script, most;
	u8 crowded = 0;
	u32 ch;

	for (ch = lcdterm_letters_next(set, 0); ch; ch = lcdterm_letters_next(set, ch)) {
		script = script_of(ch);
		letters[script]++;
		if (wanted[script] <= slots)
			wanted[script] += capitals_wants_slot(p, set, ch);
	}

	for (script = GREEK; script < SCRIPTS; script++)
		if (wanted[script] > slots)
			crowded |= BIT(script);

	/* One sign too many starts nothing, so a sign that blinks cannot change the case */
	if (signs && !c->scripts)
		signs--;
	most = wanted[GREEK] > wanted[CYRILLIC] ? GREEK : CYRILLIC;
	if (wanted[most] && wanted[GREEK] + wanted[CYRILLIC] + signs > slots)
		crowded |= BIT(most);

	return letters[GREEK] < FEWEST_GREEK_LETTERS ? crowded & ~BIT(GREEK) : crowded;
}

/*
 * @slots is how many the font has, and @signs how many of them other characters
 * want. Returns false if the page has no Greek or Cyrillic at all.
 */
bool lcdterm_capitals_decide(struct lcdterm_capitals *c, const struct lcdterm_page *p,
			     unsigned int slots, unsigned int signs)
{
	struct lcdterm_letters set = p->scrolling->letters;
	unsigned int text;
	u8 crowded;

	/* Letters out of sight count too, as they may scroll in */
	lcdterm_letters_add(&set, p->cells, p->rows * p->ring);
	if (!lcdterm_letters_next(&set, 0)) {
		*c = (struct lcdterm_capitals){};
		return false;
	}

	text = capitals_follow_text(c, p);
	if (!text) {
		c->scripts = 0;
		c->restored = false;
		c->held = false;
	}

	crowded = capitals_crowded(c, p, &set, slots, signs);
	if (crowded & ~c->scripts && c->restored)
		c->held = true;
	if (c->scripts & ~crowded) {
		/* A program that scrolls a row itself will bring more letters */
		c->held |= text & TEXT_SLID;
		c->restored = true;
	}
	c->scripts = c->held ? c->scripts | crowded : crowded;
	return true;
}

/* The character to show for @ch */
u32 lcdterm_capitals_apply(const struct lcdterm_capitals *c, u32 ch)
{
	if (!lcdterm_letters_can_hold(ch) || !(c->scripts & BIT(script_of(ch))))
		return ch;

	ch = lcdterm_letter_capital(ch);
	return script_of(ch) == GREEK ? lcdterm_letter_unmarked(ch) : ch;
}
