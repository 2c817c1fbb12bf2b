// SPDX-License-Identifier: GPL-2.0
/* How characters make up cells: marks, and what takes no room. lcdctl is built on this too. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "map.h"
#include "unicode.h"

#define KANA_COMBINING_MARK	0x3099
#define KANA_VOICED_MARK	0x309b
#define KANA_SEMI_VOICED_MARK	0x309c
#define KANA_LAST		0x30fe
#define HALF_WIDTH_KANA_FIRST	0xff66
#define HALF_WIDTH_VOICED	0xff9e
#define HALF_WIDTH_SEMI_VOICED	0xff9f

/* Unicode's canonical decompositions, by combining mark */
static const struct {
	u32 mark;
	struct char_map bases;
} accents[] = {
	/* Grave accent */
	{ 0x0300, MAP(L"ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝḔḕṐṑẀẁẦầẰằỀề",
		      L"AEIOUaeiouÜüNnЕИеиĒēŌōWwÂâĂăÊê") },
	{ 0x0300, MAP(L"ỒồỜờỪừỲỳ",
		      L"ÔôƠơƯưYy") },
	/* Acute accent */
	{ 0x0301, MAP(L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘǴǵǺǻǼǽǾǿ΅Ά",
		      L"AEIOUYaeiouyCcLlNnRrSsZzÜüGgÅåÆæØø¨Α") },
	{ 0x0301, MAP(L"ΈΉΊΌΎΏΐάέήίΰόύώЃЌѓќḈḉḖḗḮḯḰḱḾḿṌ",
		      L"ΕΗΙΟΥΩϊαεηιϋουωГКгкÇçĒēÏïKkMmÕ") },
	{ 0x0301, MAP(L"ṍṒṓṔṕṸṹẂẃẤấẮắẾếỐốỚớỨứ",
		      L"õŌōPpŨũWwÂâĂăÊêÔôƠơƯư") },
	/* Circumflex accent */
	{ 0x0302, MAP(L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẐẑẬậỆệỘộ",
		      L"AEIOUaeiouCcGgHhJjSsWwYyZzẠạẸẹỌọ") },
	/* Tilde */
	{ 0x0303, MAP(L"ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡỮữỸ",
		      L"ANOanoIiUuVvÂâĂăEeÊêÔôƠơƯưY") },
	{ 0x0303, MAP(L"ỹ",
		      L"y") },
	/* Macron */
	{ 0x0304, MAP(L"ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱȲȳḠḡḸḹṜ",
		      L"AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõȮȯYyGgḶḷṚ") },
	{ 0x0304, MAP(L"ṝ",
		      L"ṛ") },
	/* Breve */
	{ 0x0306, MAP(L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўḜḝẶặ",
		      L"AaEeGgIiOoUuУИиуȨȩẠạ") },
	/* Dot above */
	{ 0x0307, MAP(L"ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖṗṘ",
		      L"CcEeGgIZzAaOoBbDdFfHhMmNnPpR") },
	{ 0x0307, MAP(L"ṙṠṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ",
		      L"rSsŚśŠšṢṣTtWwXxYyſ") },
	/* Diaeresis */
	{ 0x0308, MAP(L"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёїḦḧṎṏṺṻẄẅẌẍẗ",
		      L"AEIOUaeiouyYΙΥιυЕІеіHhÕõŪūWwXxt") },
	/* Hook above */
	{ 0x0309, MAP(L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ",
		      L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy") },
	/* Ring above */
	{ 0x030a, MAP(L"ÅåŮůẘẙ",
		      L"AaUuwy") },
	/* Double acute accent */
	{ 0x030b, MAP(L"ŐőŰű",
		      L"OoUu") },
	/* Caron */
	{ 0x030c, MAP(L"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔǙǚǦǧǨǩǮǯǰȞ",
		      L"CcDdEeLlNnRrSsTtZzAaIiOoUuÜüGgKkƷʒjH") },
	{ 0x030c, MAP(L"ȟ",
		      L"h") },
	/* Double grave accent */
	{ 0x030f, MAP(L"ȀȁȄȅȈȉȌȍȐȑȔȕ",
		      L"AaEeIiOoRrUu") },
	/* Inverted breve */
	{ 0x0311, MAP(L"ȂȃȆȇȊȋȎȏȒȓȖȗ",
		      L"AaEeIiOoRrUu") },
	/* Horn */
	{ 0x031b, MAP(L"ƠơƯư",
		      L"OoUu") },
	/* Dot below */
	{ 0x0323, MAP(L"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉ",
		      L"BbDdHhKkLlMmNnRrSsTtVvWw") },
	{ 0x0323, MAP(L"ẒẓẠạẸẹỊịỌọỢợỤụỰựỴỵ",
		      L"ZzAaEeIiOoƠơUuƯưYy") },
	/* Diaeresis below */
	{ 0x0324, MAP(L"Ṳṳ",
		      L"Uu") },
	/* Ring below */
	{ 0x0325, MAP(L"Ḁḁ",
		      L"Aa") },
	/* Comma below */
	{ 0x0326, MAP(L"ȘșȚț",
		      L"SsTt") },
	/* Cedilla */
	{ 0x0327, MAP(L"ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ",
		      L"CcGgKkLlNnRrSsTtEeDdHh") },
	/* Ogonek */
	{ 0x0328, MAP(L"ĄąĘęĮįŲųǪǫ",
		      L"AaEeIiUuOo") },
	/* Circumflex accent below */
	{ 0x032d, MAP(L"ḒḓḘḙḼḽṊṋṰṱṶṷ",
		      L"DdEeLlNnTtUu") },
	/* Breve below */
	{ 0x032e, MAP(L"Ḫḫ",
		      L"Hh") },
	/* Tilde below */
	{ 0x0330, MAP(L"ḚḛḬḭṴṵ",
		      L"EeIiUu") },
	/* Macron below */
	{ 0x0331, MAP(L"ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ",
		      L"BbDdKkLlNnRrTtZzh") },
	/* Long solidus overlay */
	{ 0x0338, MAP(L"≠",
		      L"=") },
};

static const struct char_map voiced_kana[] = {
	MAP(L"がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞガギグゲゴ",
	    L"かきくけこさしすせそたちつてとはひふへほうゝカキクケコ"),
	MAP(L"ザジズゼゾダヂヅデドバビブベボヴヷヸヹヺヾ",
	    L"サシスセソタチツテトハヒフヘホウワヰヱヲヽ"),
};

static const struct char_map semi_voiced_kana[] = {
	MAP(L"ぱぴぷぺぽパピプペポ",
	    L"はひふへほハヒフヘホ"),
};

/* Sorted. The marks of scripts that cannot be shown at all are left out. */
static const struct char_range zero_width[] = {
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x0300, 0x036f },	/* combining marks */
	{ 0x0483, 0x0489 },	/* Cyrillic combining marks */
	{ 0x061c, 0x061c },	/* Arabic letter mark */
	{ 0x180b, 0x180f },	/* Mongolian variation selectors */
	{ 0x1ab0, 0x1aff },	/* combining marks, extended */
	{ 0x1dc0, 0x1dff },	/* combining marks, supplement */
	{ 0x200b, 0x200f },	/* zero-width space, joiners, direction marks */
	{ 0x202a, 0x202e },	/* direction embeddings and overrides */
	{ 0x2060, 0x206f },	/* word joiner, invisible operators, isolates */
	{ 0x20d0, 0x20ff },	/* combining marks for symbols */
	{ 0x2de0, 0x2dff },	/* Cyrillic combining letters */
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfe20, 0xfe2f },	/* combining half marks */
	{ 0xfeff, 0xfeff },	/* byte order mark */
	{ 0x1f3fb, 0x1f3ff },	/* emoji skin tones */
	{ 0xe0001, 0xe007f },	/* tags */
	{ 0xe0100, 0xe01ef },	/* variation selectors, supplement */
};

bool lcdterm_unicode_is_zero_width(u32 ch)
{
	if (ch < ASCII_END)
		return false;

	return bsearch(&ch, zero_width, ARRAY_SIZE(zero_width), sizeof(*zero_width),
		       map_compare_range);
}

u32 lcdterm_unicode_compose(u32 base, u32 mark)
{
	unsigned int i, j;

	for (i = 0; i < ARRAY_SIZE(accents); i++) {
		const struct char_map *map = &accents[i].bases;

		if (accents[i].mark != mark)
			continue;

		for (j = 0; j < map->len; j++)
			if ((u32)map->to[j] == base)
				return map->from[j];
	}

	return 0;
}

u32 lcdterm_unicode_split_mark(u32 *ch)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accents); i++) {
		u32 base = map_translate(&accents[i].bases, 1, *ch);

		if (base) {
			*ch = base;
			return accents[i].mark;
		}
	}

	return 0;
}

u32 lcdterm_unicode_split_kana(u32 *ch)
{
	u32 plain;

	if (*ch < HIRAGANA_FIRST)
		return 0;

	plain = map_translate(voiced_kana, ARRAY_SIZE(voiced_kana), *ch);
	if (plain) {
		*ch = plain;
		return KANA_VOICED_MARK;
	}

	plain = map_translate(semi_voiced_kana, ARRAY_SIZE(semi_voiced_kana), *ch);
	if (plain) {
		*ch = plain;
		return KANA_SEMI_VOICED_MARK;
	}

	return 0;
}

bool lcdterm_unicode_voices(u32 kana, u32 mark)
{
	return ((mark >= KANA_COMBINING_MARK && mark <= KANA_SEMI_VOICED_MARK) ||
		mark == HALF_WIDTH_VOICED || mark == HALF_WIDTH_SEMI_VOICED) &&
	       ((kana >= HIRAGANA_FIRST && kana <= KANA_LAST) ||
		(kana >= HALF_WIDTH_KANA_FIRST && kana < HALF_WIDTH_VOICED));
}
