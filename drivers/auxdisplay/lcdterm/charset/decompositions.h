/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Unicode's decompositions, each cut down to one cell, for fallback.c alone.
 * Of several characters, the first letter or digit stays. Fractions keep their
 * stroke, polytonic Greek its accent, and numbers a picture if the font has one.
 */
#ifndef LCDTERM_DECOMPOSITIONS_H
#define LCDTERM_DECOMPOSITIONS_H

#include "map.h"

/* The characters of @range become those of @to in turn, which starts again when it ends */
struct char_run {
	struct char_range range;
	const wchar_t *to;
	unsigned int len;
};

#define RUN(first, last, to)	{ { first, last }, to, sizeof(to) / sizeof(wchar_t) - 1 }

/* In a run, for a character that has no decomposition to show */
#define RUN_GAP		' '

#define DIGITS		L"0123456789"
#define CAPITALS	L"ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SMALL		L"abcdefghijklmnopqrstuvwxyz"
#define LETTERS		L"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define GREEK		L"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ"
#define WEEKDAYS	L"月火水木金土日"

/* Sorted */
static const struct char_run decomposed_runs[] = {
	RUN(0x01c4, 0x01cc, L"DDdLLlNNn"),
	RUN(0x01f1, 0x01f3, L"DDd"),
	RUN(0x02b0, 0x02b8, L"h jr   wy"),
	RUN(0x02d8, 0x02e2, L"¯· ¸ \"   ls"),
	RUN(0x03d0, 0x03d6, L"βθΥΎΫ π"),
	RUN(0x03f0, 0x03f9, L"κρς Θ    Σ"),
	RUN(0x04d0, 0x04ef, L"АаАа  Ее    ЖжЗз  ИиИиОо    ЭэУу"),
	RUN(0x04f0, 0x04f9, L"УуУуЧч  Ыы"),
	RUN(0x1d2c, 0x1d4a, L"AÆB DE GHIJKLMN O PRTUWa   bdeə"),
	RUN(0x1d4d, 0x1d6a, L"g kmŋo   ptu  v βγδφχiruvβγρφχ"),
	RUN(0x1d9c, 0x1da0, L"c ð f"),
	RUN(0x1f00, 0x1f1d, L"ααάάάάάάΑΑΆΆΆΆΆΆεεέέέέ  ΕΕΈΈΈΈ"),
	RUN(0x1f20, 0x1f3f, L"ηηήήήήήήΗΗΉΉΉΉΉΉιιίίίίίίΙΙΊΊΊΊΊΊ"),
	RUN(0x1f40, 0x1f5f, L"οοόόόό  ΟΟΌΌΌΌ  υυύύύύύύ Υ Ύ Ύ Ύ"),
	RUN(0x1f60, 0x1f7d, L"ωωώώώώώώΩΩΏΏΏΏΏΏάάέέήήίίόόύύώώ"),
	RUN(0x1f80, 0x1f9f, L"ααάάάάάάΑΑΆΆΆΆΆΆηηήήήήήήΗΗΉΉΉΉΉΉ"),
	RUN(0x1fa0, 0x1fbf, L"ωωώώώώώώΩΩΏΏΏΏΏΏααάαά άάΑΑΆΆΑ'ι'"),
	RUN(0x1fc0, 0x1fdf, L"~¨ήηή ήήΈΈΉΉΗ'''ιιίΐ  ίίΙΙΊΊ '''"),
	RUN(0x1fe0, 0x1ffe, L"υυύΰρρύύΥΥΎΎΡ¨¨`  ώωώ ώώΌΌΏΏΩ´'"),
	RUN(0x2047, 0x2049, L"?\?!"),
	RUN(0x2070, 0x208e, L"0i  456789+−=()n0123456789+−=()"),
	RUN(0x2090, 0x209c, L"aeoxəhklmnpst"),
	RUN(0x2100, 0x211d, L"aaCC cc  FgHHHhħIILl NN  PQRRR"),
	RUN(0x2120, 0x213f, L"STT Z   Z   BC eEF Mo    i FπγΓΠ"),
	RUN(0x2140, 0x215f, L"∑    Ddeij      ////////////////"),
	RUN(0x2160, 0x217f, L"IIIIVVVVIXXXLCDMiⅡⅢⅣvⅥⅦⅧⅨxⅪⅫlcdm"),
	RUN(0x2460, 0x247f, L"12345678911111111112123456789⑩⑪⑫"),
	RUN(0x2480, 0x249b, L"⑬⑭⑮⑯⑰⑱⑲2123456789⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲2"),
	RUN(0x249c, 0x24b5, SMALL),	/* in brackets */
	RUN(0x24b6, 0x24e9, LETTERS),	/* circled */
	RUN(0x2776, 0x2793, L"123456789⑩"),	/* dingbats */
	RUN(0x2a74, 0x2a76, L":=="),
	RUN(0x322a, 0x3230, WEEKDAYS),	/* in brackets */
	RUN(0x3250, 0x325f, L"P222222222333333"),
	RUN(0x328a, 0x3290, WEEKDAYS),	/* circled */
	RUN(0x32b1, 0x32d0, L"333344444444445123456789⑩⑪⑫HeeLア"),
	RUN(0x32d1, 0x32e6, L"イウエオカキクケコサシスセソタチツテトナニヌ"),
	RUN(0x32e7, 0x32fc, L"ネノハヒフヘホマミムメモヤユヨラリルレロワヰ"),
	RUN(0x32fd, 0x3313, L"ヱヲ アアアアイイウエエオオカカカカカキキキキ"),
	RUN(0x3314, 0x3329, L"キキキキククククケココササシセセタテトトナノ"),
	RUN(0x332a, 0x333f, L"ハハハハヒヒヒヒフフフフヘヘヘヘヘヘヘホホホ"),
	RUN(0x3340, 0x3355, L"ホホホマママママミミミメメメヤヤユリリルルレ"),
	RUN(0x3356, 0x3375, L"レワ0123456789⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲22222hdAbo"),
	RUN(0x3376, 0x3395, L"pdddI     pnμmkKMGckpnμμmkHkMGTμ"),
	RUN(0x3396, 0x33b5, L"mdkfnμmckmcmkmcmkmmPkMGrrrpnμmpn"),
	RUN(0x33b6, 0x33d5, L"μmkMpnμmkMkMaBccCCdGhHiKKkllllmm"),
	RUN(0x33d6, 0x33f5, L"mPpPPsSWVA123456789⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲222"),
	RUN(0x33f6, 0x33ff, L"222222233g"),
	RUN(0xa7f2, 0xa7f9, L"CFQ   Ħœ"),
	RUN(0xfb00, 0xfb06, L"fffffss"),
	RUN(0xfe10, 0xfe19, L",、。:;!?  ."),
	RUN(0xfe30, 0xfe38, L".—–__(){}"),
	RUN(0xfe41, 0xfe60, L"「」    []¯¯¯¯___,、. ;:?!—(){}  #&"),
	RUN(0xfe61, 0xfe6b, L"*+-<>= \\$%@"),
	RUN(0xffe4, 0xffee, L"¦ ₩ │←↑→↓■○"),
	RUN(0x10783, 0x10783, L"æ"),
	RUN(0x10795, 0x10795, L"ħ"),
	RUN(0x107a2, 0x107a5, L"ø  q"),
	RUN(0x107b6, 0x107b6, L"ǀ"),
	RUN(0x1ccd6, 0x1ccef, CAPITALS),	/* outlined */
	RUN(0x1ccf0, 0x1ccf9, DIGITS),	/* outlined */
	RUN(0x1d400, 0x1d6a3, LETTERS),	/* mathematical, in 13 styles */
	RUN(0x1d6a4, 0x1d6a5, L"ıȷ"),
	RUN(0x1d6a8, 0x1d7c9, GREEK),	/* mathematical, in 5 styles */
	RUN(0x1d7ce, 0x1d7ff, DIGITS),	/* mathematical, in 5 styles */
	RUN(0x1e030, 0x1e04d, L"абвгдежзиклмопрстуфхцчшыэю  іј"),
	RUN(0x1e051, 0x1e06a, L"абвгдежзиклопсуфхцчшъыґіѕџ"),
	RUN(0x1f100, 0x1f10a, L"00123456789"),
	RUN(0x1f110, 0x1f129, CAPITALS),	/* in brackets */
	RUN(0x1f12a, 0x1f12e, L"SCRCW"),
	RUN(0x1f130, 0x1f149, CAPITALS),	/* squared */
	RUN(0x1f14a, 0x1f14f, L"HMSSPW"),
	RUN(0x1f150, 0x1f169, CAPITALS),	/* in black circles */
	RUN(0x1f16a, 0x1f16c, L"MMM"),
	RUN(0x1f170, 0x1f189, CAPITALS),	/* in black squares */
	RUN(0x1f190, 0x1f190, L"D"),
	RUN(0x1f1e6, 0x1f1ff, CAPITALS),	/* the halves of flags */
	RUN(0x1f200, 0x1f202, L"ほコサ"),
	RUN(0x1f213, 0x1f213, L"テ"),
	RUN(0x1f237, 0x1f237, L"月"),
	RUN(0x1fbf0, 0x1fbf9, DIGITS),	/* segmented */
};

/* Those with too few neighbours for a run */
static const struct char_map decomposed_strays[] = {
	MAP(L"\x0374ͺӁӂᵸᶻᶿẚ‗‥…‴",
	    L"ʹ¸Жжнzθa_..′"),
	MAP(L"‼⁗₨↉∬∭⓪⨌ⱼⱽ",
	    L"!′R/∫∫0∫jV"),
	MAP(L"\x2f1f\x2f47\x2f49\x2f4a\x2f54\x2f55\x2fa6ゟヿ",
	    L"土日月木水火金よコ"),
	MAP(L"ꚜꚝ\xf90a\xf98e﬩",
	    L"ъь金年+"),
};

#endif
