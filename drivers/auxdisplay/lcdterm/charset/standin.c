// SPDX-License-Identifier: GPL-2.0
/* What may show in a character's place, and how much a reader loses by it */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "fallback.h"
#include "lookalike.h"
#include "map.h"
#include "standin.h"

#define CYRILLIC_FIRST	0x0400
#define CYRILLIC_IE	0x0435	/* е */

/* U+2581 to U+2588 are blocks of one to eight eighths */
#define BLOCK(eighths)	(0x2580 + (eighths))
#define BLOCK_HEIGHTS	8

/* The Greek and Cyrillic alphabets: @len capitals in a row, and their small letters */
static const struct {
	wchar_t capital;
	wchar_t small;
	u8 len;
} cases[] = {
	{ 0x0410, 0x0430, 32 },	/* А to Я */
	{ 0x0400, 0x0450, 16 },	/* Ѐ to Џ */
	{ 0x0490, 0x0491, 1 },	/* Ґ */
	{ 0x0391, 0x03b1, 17 },	/* Α to Ρ */
	{ 0x03a3, 0x03c3, 9 },	/* Σ to Ϋ */
	{ 0x0386, 0x03ac, 1 },	/* Ά */
	{ 0x0388, 0x03ad, 3 },	/* Έ Ή Ί */
	{ 0x038c, 0x03cc, 1 },	/* Ό */
	{ 0x038e, 0x03cd, 2 },	/* Ύ Ώ */
};

/* Their letters with a mark. Searching all of Unicode's would take most of a frame's time. */
static const struct char_map unmarked =
	MAP(L"ΆΈΉΊΌΎΏΪΫάέήίϊϋόύώЀЁЃЇЌЍЎЙйѐёѓїќѝў",
	    L"ΑΕΗΙΟΥΩΙΥαεηιιυουωЕЕГІКИУИиеегікиу");

/* Small letters whose capital is another's: they are spelt this way instead */
static const struct char_map respellings =
	MAP(L"ΐΰς",
	    L"ϊϋσ");

/*
 * By small letter, for both cases. A likeness goes by shape, in print or in
 * handwriting, and never by sound: a Latin p among Cyrillic letters reads as р.
 */
static const struct {
	u8 loss;
	struct char_map map;
} likenesses[] = {
	{ LCDTERM_LOSS_LIKENESS, MAP(L"γωбгзпчшьє",
				     L"yw6r3π4wbε") },
	{ LCDTERM_LOSS_FAIR,	 MAP(L"жфцэ",
				     L"*¢μｮ") },
	{ LCDTERM_LOSS_ROUGH,	 MAP(L"δθλξπφдилпяђћџ",
				     L"68ﾊﾐn¢guﾊnRhhu") },
	{ LCDTERM_LOSS_ROUGH,	 MAP(L"λξл",
				     L"^3^") },
	{ LCDTERM_LOSS_LETTER,	 MAP(L"щъґ",
				     L"wbr") },
};

/* The characters that lose less than a sign does by their fallback */
static const struct {
	struct char_range range;
	u8 loss;
} mild_fallbacks[] = {
	{ { 0x00ab, 0x00ab }, LCDTERM_LOSS_MARK },	/* « */
	{ { 0x00bb, 0x00bb }, LCDTERM_LOSS_MARK },	/* » */
	{ { 0x00c0, 0x024f }, LCDTERM_LOSS_MARK },	/* Latin letters */
	{ { 0x1e00, 0x1eff }, LCDTERM_LOSS_MARK },	/* more of them */
	{ { 0x2026, 0x2026 }, LCDTERM_LOSS_MARK },	/* … */
	{ { 0x2500, 0x257f }, LCDTERM_LOSS_LINE },	/* box drawing */
};

static void stand_in_add(struct lcdterm_stand_ins *list, u32 ch, unsigned int loss)
{
	if (!ch || list->count == LCDTERM_MAX_STAND_INS)
		return;

	if (list->count)
		loss = max(loss, list->loss[list->count - 1] + 1U);
	list->ch[list->count] = ch;
	list->loss[list->count++] = loss;
}

/* 0 unless @ch is a Greek or Cyrillic letter */
static u32 other_case(u32 ch)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		if (ch - cases[i].capital < cases[i].len)
			return ch - cases[i].capital + cases[i].small;
		if (ch - cases[i].small < cases[i].len)
			return ch - cases[i].small + cases[i].capital;
	}
	return 0;
}

/* In Cyrillic a mark makes a new letter, though people do write е for ё */
static unsigned int mark_loss(u32 base)
{
	if (base < CYRILLIC_FIRST || base == CYRILLIC_IE || other_case(base) == CYRILLIC_IE)
		return LCDTERM_LOSS_MARK;
	return LCDTERM_LOSS_LETTER;
}

static void stand_in_add_letter(struct lcdterm_stand_ins *list, u32 ch)
{
	u32 small, base = map_translate(&unmarked, 1, ch);
	unsigned int i;

	stand_in_add(list, other_case(ch), LCDTERM_LOSS_CASE);
	if (base) {
		ch = base;
		stand_in_add(list, ch, mark_loss(ch));
		stand_in_add(list, other_case(ch), mark_loss(ch));
	}

	small = max(ch, other_case(ch));
	for (i = 0; i < ARRAY_SIZE(likenesses); i++)
		stand_in_add(list, map_translate(&likenesses[i].map, 1, small), likenesses[i].loss);
}

/* The nearest heights. Every ROM has '_' for a low block, and '#' for a high one. */
static void stand_in_add_block(struct lcdterm_stand_ins *list, int height)
{
	int off, lowest = height > BLOCK_HEIGHTS / 2 ? 2 : 1;

	for (off = 0; off < BLOCK_HEIGHTS; off++) {
		if (off && height + off <= BLOCK_HEIGHTS)
			stand_in_add(list, BLOCK(height + off), off * LCDTERM_LOSS_HEIGHT);
		if (off && height - off >= lowest)
			stand_in_add(list, BLOCK(height - off), off * LCDTERM_LOSS_HEIGHT);
		if (height - off == 1 && lowest == 1)
			stand_in_add(list, '_', off * LCDTERM_LOSS_HEIGHT);
	}
	stand_in_add(list, '#', LCDTERM_LOSS_SIGN);
}

/* What is lost when @ch gives way to its fallback */
static unsigned int fallback_loss(u32 ch)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mild_fallbacks); i++)
		if (!map_compare_range(&ch, &mild_fallbacks[i].range))
			return mild_fallbacks[i].loss;
	return LCDTERM_LOSS_SIGN;
}

/* Fills @list, whatever the ROM and the font have. If none of it can be shown, '?' is. */
void lcdterm_stand_ins(u32 ch, struct lcdterm_stand_ins *list)
{
	unsigned int loss = LCDTERM_LOSS_NONE;
	u32 next;

	for (list->count = 0; ch; ch = next) {
		stand_in_add(list, ch, loss);

		next = map_translate(&respellings, 1, ch);
		if (next)
			continue;

		/* A letter goes by its own alphabet, whichever other's picture it shares */
		if (other_case(ch)) {
			stand_in_add_letter(list, ch);
			return;
		}

		ch = lcdterm_lookalike(ch);
		if (ch >= BLOCK(1) && ch <= BLOCK(BLOCK_HEIGHTS)) {
			stand_in_add_block(list, ch - BLOCK(0));
			return;
		}

		loss += fallback_loss(ch);
		next = lcdterm_fallback(ch);
	}
}
