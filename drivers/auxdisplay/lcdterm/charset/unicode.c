// SPDX-License-Identifier: GPL-2.0
/* How characters relate to each other, whatever the ROM */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/types.h>

#include "unicode.h"

#define ASCII_END		0x80
#define HIRAGANA_FIRST		0x3041
#define HIRAGANA_LAST		0x3096
#define KATAKANA_FIRST		0x30a1
#define KANA_VOICED_MARK	0x309b
#define KANA_SEMI_VOICED_MARK	0x309c
#define FULL_WIDTH_FIRST	0xff01
#define FULL_WIDTH_LAST		0xff5e
#define BMP_LAST		0xffff

/* As in tr(1), each character of @from becomes the one below it. @from is sorted. */
struct char_map {
	const wchar_t *from;
	const wchar_t *to;
	unsigned int len;
};

#define MAP(from, to)	{ from, to, sizeof(to) / sizeof(wchar_t) - 1 }

struct char_range {
	u32 first;
	u32 last;
};

static const struct char_map lookalikes[] = {
	/* Spaces */
	MAP(L"\x00a0\x1680\x2000\x2001\x2002\x2003\x2004\x2005\x2006\x2007\x2008\x2009\x200a",
	    L"             "),
	MAP(L"\x202f\x205f⠀\x3000",
	    L"    "),
	/* Quotes */
	MAP(L"ʹʺʻʼ‘’‚‛“”„‟′″‹›⟨⟩",
	    L"'\"'''','\"\"\"\"'\"<><>"),
	/* Dashes and other punctuation */
	MAP(L"\x00adǀˆˉ˚˜\x037e΄\x0387‐‑‒–—―․‧‾⁃⁄−∕∖∗∙∣",
	    L"-|^¯°~;´·------.·¯-/-/\\*·|"),
	MAP(L"∶∼⋅╱╲〜",
	    L":~·/\\~"),
	/* Latin */
	MAP(L"Đĸ\x212a\x212b",
	    L"ÐкKÅ"),
	/* Greek */
	MAP(L"ΆΈΊΌΎΑΒΓΕΖΗΙΚΜΝΟΠΡΤΥΦΧΪΫκνοόϕϵ",
	    L"ÁÉÍÓÝABГEZHIKMNOПPTYФXÏŸкvoóφε"),
	/* Cyrillic */
	MAP(L"ЀЁЅІЇЈЌАВЕКМНОРСТХаеорсухѐёѕіїј",
	    L"ÈËSIÏJḰABEKMHOPCTXaeopcyxèësiïj"),
	/* Signs that are letters */
	MAP(L"µ\x2126∅∆∏∑⌀",
	    L"μΩØΔПΣØ"),
	/* Symbols */
	MAP(L"↲⏎⏴⏵⏹⏺▴▸►▾◂◄◯◻◼☐☼♦♫⚪⚫✅✔✕✖✘❌",
	    L"↵↵◀▶■●▲▶▶▼◀◀○□■□☀◆♬○●✓✓✗✗✗✗"),
	MAP(L"❤➔➜➡⩽⩾⬅⬆⬇⬛⬜⬤⭐",
	    L"♥→→→≤≥←↑↓■□●★"),
	/* Five columns of dots cannot show eight widths */
	MAP(L"▉▋▎",
	    L"▊▌▏"),
	/* Full-width signs */
	MAP(L"￠￡￢￥",
	    L"¢£¬¥"),
	/* Katakana, by the half-width forms that ROM A00 has */
	MAP(L"、。「」\x3099\x309a゛゜ァアィイゥウェエォオカキクケコサシ",
	    L"､｡｢｣ﾞﾟﾞﾟｧｱｨｲｩｳｪｴｫｵｶｷｸｹｺｻｼ"),
	MAP(L"スセソタチッツテトナニヌネノハヒフヘホマミムメモャヤュ",
	    L"ｽｾｿﾀﾁｯﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓｬﾔｭ"),
	MAP(L"ユョヨラリルレロヮワヰヱヲンヵヶ・ー",
	    L"ﾕｮﾖﾗﾘﾙﾚﾛﾜﾜｲｴｦﾝｶｹ･ｰ"),
};

/* These do not fit the kernel's 16-bit wchar_t */
static const struct {
	struct char_range range;
	u32 symbol;
} emoji[] = {
	{ { 0x1f3b5, 0x1f3b5 }, 0x266a },	/* ♪ */
	{ { 0x1f3b6, 0x1f3b6 }, 0x266c },	/* ♬ */
	{ { 0x1f499, 0x1f49c }, 0x2665 },	/* ♥ */
	{ { 0x1f514, 0x1f514 }, 0x237e },	/* ⍾, the bell */
	{ { 0x1f534, 0x1f535 }, 0x25cf },	/* ● */
	{ { 0x1f600, 0x1f60a }, 0x263a },	/* ☺ */
	{ { 0x1f641, 0x1f641 }, 0x2639 },	/* ☹ */
	{ { 0x1f642, 0x1f642 }, 0x263a },	/* ☺ */
	{ { 0x1f7e0, 0x1f7e4 }, 0x25cf },	/* ● */
};

/* Look-alikes are replaced first, and accents[] gives the base letters */
static const struct char_map fallbacks[] = {
	/* ASCII that some ROMs lack */
	MAP(L"\\{|}~",
	    L"/(!)-"),
	/* Latin-1 signs */
	MAP(L"¡¢£¤¥¦§¨©ª«¬®¯°±²³´¶·¸¹º»¼½¾¿×÷",
	    L"!cL*Y|S\"ca<-R-o+23'P.,1o>///?x/"),
	/* Latin letters that are not a base and an accent */
	MAP(L"ÆÐØÞßæðøþđĦħıĲĳĿŀŁłŉŊŋŒœŦŧſƏƒȷəˣẞⱠ",
	    L"ADOPsadopdHhiJjLlLlnNnOoTtsEfjexßL"),
	/* Greek */
	MAP(L"΅ΔΘΛΞΣΨΩαβγδεζηθιλμξπρςστυφχψω",
	    L"\"DTLXSPOabgdezitiluxprsstyfxpo"),
	/* Cyrillic capitals */
	MAP(L"ЂЄЉЊЋЏБГДЖЗИЛПУФЦЧШЩЪЫЬЭЮЯҐ",
	    L"DELNCDBGDZZILPUFCCSS'Y'EUAГ"),
	/* Cyrillic small letters */
	MAP(L"бвгджзиклмнптфцчшщъыьэюяђєљњћџґ",
	    L"bvgdzziklmnptfccss'y'euadelncdг"),
	/* Punctuation, currency and letter-like signs */
	MAP(L"†‡•…‰₧₩€₴₹₺₽₿℃℉№™",
	    L"++·.%PWEGRLRBCFNT"),
	/* Superscripts and subscripts */
	MAP(L"⁰⁴⁵⁶⁷⁸⁹⁺⁻ⁿ₀₁₂₃₄₅₆₇₈₉",
	    L"0456789+-n0123456789"),
	/* Arrows */
	MAP(L"←↑→↓↔↕↖↗↘↙↦↵⇐⇑⇒⇓⇔⏩⏪⏫⏬▲△▶▷▼▽",
	    L"<^>v-|\\/\\/→<←↑→↓↔▶◀▲▼^▲>▶v▼"),
	MAP(L"◀◁⟵⟶",
	    L"<◀←→"),
	/* Mathematics */
	MAP(L"√∞∩≈≠≡≤≥",
	    L"v8n~#=<>"),
	/* Scan lines and control pictures */
	MAP(L"⎺⎻⎼⎽␉␊␋␌␍␣␤",
	    L"───_HLVFC_N"),
	/* Light box drawing */
	MAP(L"─│┌┐└┘├┤┬┴┼╳",
	    L"-|+++++++++X"),
	/* Heavy, double, dashed and rounded box drawing */
	MAP(L"━┃┄┅┆┇┈┉┊┋┍┎┏┑┒┓┕┖┗┙┚┛┝┞┟┠┡",
	    L"─│──││──││┌┌┌┐┐┐└└└┘┘┘├├├├├"),
	MAP(L"┢┣┥┦┧┨┩┪┫┭┮┯┰┱┲┳┵┶┷┸┹┺┻┽┾┿╀",
	    L"├├┤┤┤┤┤┤┤┬┬┬┬┬┬┬┴┴┴┴┴┴┴┼┼┼┼"),
	MAP(L"╁╂╃╄╅╆╇╈╉╊╋╌╍╎╏═║╒╓╔╕╖╗╘╙╚╛",
	    L"┼┼┼┼┼┼┼┼┼┼┼──││─│┌┌┌┐┐┐└└└┘"),
	MAP(L"╜╝╞╟╠╡╢╣╤╥╦╧╨╩╪╫╬╭╮╯╰╴╵╶╷╸╹",
	    L"┘┘├├├┤┤┤┬┬┬┴┴┴┼┼┼┌┐┘└─│─│─│"),
	MAP(L"╺╻╼╽╾╿",
	    L"─│─│─│"),
	/* Block elements */
	MAP(L"▀▁▂▃▄▅▆▇█▊▌▍▏▐░▒▓▔▕▖▗▘▙▚▛▜▝",
	    L"\"___████#██||█:#█¯|..'█\\██'"),
	MAP(L"▞▟",
	    L"/█"),
	/* Symbols */
	MAP(L"⌂⍾⏸■□▪▫◆◇○●◦☀★☆☑☒☹☺☻♡♥♪♬⚠⚡✓",
	    L"^!\"#o■□*◆o*○**★✓✗()☺♥**♪!!v"),
	MAP(L"✗",
	    L"x"),
	/* Japanese punctuation */
	MAP(L"｡｢｣､･ｰﾞﾟ",
	    L".[],·-\"°"),
};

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

static int compare_char(const void *key, const void *element)
{
	return (int)*(const u32 *)key - *(const wchar_t *)element;
}

static int compare_range(const void *key, const void *element)
{
	const struct char_range *range = element;
	u32 ch = *(const u32 *)key;

	return ch < range->first ? -1 : ch > range->last;
}

/* What the first of @maps that has @ch makes of it, or 0 */
static u32 translate(const struct char_map *maps, size_t count, u32 ch)
{
	const struct char_map *map;
	const wchar_t *found;

	for (map = maps; map < maps + count; map++) {
		if (ch < (u32)map->from[0] || ch > (u32)map->from[map->len - 1])
			continue;

		found = bsearch(&ch, map->from, map->len, sizeof(*found), compare_char);
		if (found)
			return map->to[found - map->from];
	}

	return 0;
}

static u32 emoji_lookalike(u32 ch)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(emoji); i++)
		if (!compare_range(&ch, &emoji[i].range))
			return emoji[i].symbol;

	return ch;
}

u32 lcdterm_unicode_lookalike(u32 ch)
{
	if (ch < ASCII_END)
		return ch;
	if (ch > BMP_LAST)
		return emoji_lookalike(ch);
	if (ch >= FULL_WIDTH_FIRST && ch <= FULL_WIDTH_LAST)
		return ch - FULL_WIDTH_FIRST + '!';
	if (ch >= HIRAGANA_FIRST && ch <= HIRAGANA_LAST)
		ch += KATAKANA_FIRST - HIRAGANA_FIRST;

	return translate(lookalikes, ARRAY_SIZE(lookalikes), ch) ?: ch;
}

u32 lcdterm_unicode_fallback(u32 ch)
{
	u32 lookalike = lcdterm_unicode_lookalike(ch);
	unsigned int i;
	u32 next;

	if (lookalike != ch && lookalike < ASCII_END)
		return lookalike;

	next = translate(fallbacks, ARRAY_SIZE(fallbacks), lookalike);
	for (i = 0; !next && i < ARRAY_SIZE(accents); i++)
		next = translate(&accents[i].bases, 1, lookalike);

	return next;
}

bool lcdterm_unicode_is_zero_width(u32 ch)
{
	if (ch < ASCII_END)
		return false;

	return bsearch(&ch, zero_width, ARRAY_SIZE(zero_width), sizeof(*zero_width),
		       compare_range);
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

u32 lcdterm_unicode_split_kana(u32 *ch)
{
	u32 plain;

	if (*ch < HIRAGANA_FIRST)
		return 0;

	plain = translate(voiced_kana, ARRAY_SIZE(voiced_kana), *ch);
	if (plain) {
		*ch = plain;
		return KANA_VOICED_MARK;
	}

	plain = translate(semi_voiced_kana, ARRAY_SIZE(semi_voiced_kana), *ch);
	if (plain) {
		*ch = plain;
		return KANA_SEMI_VOICED_MARK;
	}

	return 0;
}
