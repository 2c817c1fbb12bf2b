// SPDX-License-Identifier: GPL-2.0
/* Characters that share a picture, and so a ROM code or a slot */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "lookalike.h"
#include "map.h"

#define GREEK_FIRST		0x0370
#define CYRILLIC_LAST		0x04ff
#define HIRAGANA_LAST		0x3096
#define KATAKANA_FIRST		0x30a1
#define FULL_WIDTH_FIRST	0xff01
#define FULL_WIDTH_LAST		0xff5e

/* Apart from the rest, because whole screens of these must be quick */
static const struct char_map alphabets[] = {
	/* Greek */
	MAP(L"ΆΈΊΌΎΑΒΓΕΖΗΙΚΜΝΟΠΡΤΥΦΧΪΫκνοόϕϵ",
	    L"ÁÉÍÓÝABГEZHIKMNOПPTYФXÏŸкvoóφε"),
	/* Cyrillic */
	MAP(L"ЀЁЅІЇЈЌАВЕКМНОРСТХаеорсухѐёѕіїј",
	    L"ÈËSIÏJḰABEKMHOPCTXaeopcyxèësiïj"),
	/* Greek punctuation */
	MAP(L"\x037e΄\x0387",
	    L";´·"),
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
	MAP(L"\x00adǀˆˉ˚˜‐‑‒–—―․‧‾⁃⁄−∕∖∗∙∣",
	    L"-|^¯°~------.·¯-/-/\\*·|"),
	MAP(L"∶∼⋅╱╲〜",
	    L":~·/\\~"),
	/* Latin */
	MAP(L"Đĸ\x212a\x212b",
	    L"ÐкKÅ"),
	/* Signs that are letters */
	MAP(L"µ\x2126∅∆∏∑⌀",
	    L"μΩØΔПΣØ"),
	/* Symbols */
	MAP(L"‣↩↲⇄⇅⇆∊∘∝∨≃≅≦≧≪≫⋄⌚⏎⏱⏲⏳⏴⏵",
	    L"▶↵↵↔↕↔∈°αv≈≈≤≥«»◇⏰↵⏰⏰⌛◀▶"),
	MAP(L"⏶⏷⏹⏺⏼▴▸►▾◂◄◉◊◑◯◻◼◽◾☃☈☏☐☔",
	    L"▲▼■●⏻▲▶▶▼◀◀●◇◐○□■□■❄⛈☎□☂"),
	MAP(L"☘☢☣☼☽♢♤♦♧♩♫♯⚐⚒⚪⚫⛄⛇⛭⛱✅✆✏✐",
	    L"♣⚠⚠☀☾◇♠◆♣♪♬#⚑⚙○●❄❄⚙☂✓☎✎✎"),
	MAP(L"✔✕✖✘✦✧✨✩✪❅❆❌❎❓❔❕❗❣❤➔➕➖➗➜",
	    L"✓✗✗✗★☆★☆★❄❄✗✗?\?!!♥♥→+-÷→"),
	MAP(L"➡⟂⟳⨯⩽⩾⬅⬆⬇⬈⬉⬊⬋⬛⬜⬤⭐⭕",
	    L"→⊥↻x≤≥←↑↓↗↖↘↙■□●★○"),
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

/* Sorted. These, or their symbols, do not fit a wchar_t. */
static const struct emoji {
	struct char_range range;
	u32 symbol;
} emoji[] = {
	{ { 0x267b, 0x267b }, 0x1f501 },	/* ♻ is 🔁 */
	{ { 0x26bf, 0x26bf }, 0x1f511 },	/* ⚿ is 🔑 */
	{ { 0x26c6, 0x26c6 }, 0x1f327 },	/* ⛆ is 🌧 */
	{ { 0x1f300, 0x1f300 }, 0x1f32a },	/* 🌀 is 🌪 */
	{ { 0x1f301, 0x1f301 }, 0x1f32b },	/* 🌁 is 🌫 */
	{ { 0x1f302, 0x1f302 }, 0x2602 },	/* 🌂 is ☂ */
	{ { 0x1f304, 0x1f305 }, 0x2600 },	/* 🌄 🌅 are ☀ */
	{ { 0x1f30a, 0x1f30a }, 0x1f4a7 },	/* 🌊 is 💧 */
	{ { 0x1f30d, 0x1f30f }, 0x1f310 },	/* 🌍 to 🌏 are 🌐 */
	{ { 0x1f311, 0x1f311 }, 0x25cb },	/* 🌑 is ○ */
	{ { 0x1f312, 0x1f312 }, 0x263e },	/* 🌒 is ☾ */
	{ { 0x1f313, 0x1f313 }, 0x25d0 },	/* 🌓 is ◐ */
	{ { 0x1f314, 0x1f316 }, 0x25cf },	/* 🌔 to 🌖 are ● */
	{ { 0x1f317, 0x1f317 }, 0x25d0 },	/* 🌗 is ◐ */
	{ { 0x1f318, 0x1f319 }, 0x263e },	/* 🌘 🌙 are ☾ */
	{ { 0x1f31b, 0x1f31c }, 0x263e },	/* 🌛 🌜 are ☾ */
	{ { 0x1f31e, 0x1f31e }, 0x2600 },	/* 🌞 is ☀ */
	{ { 0x1f31f, 0x1f320 }, 0x2605 },	/* 🌟 🌠 are ★ */
	{ { 0x1f322, 0x1f322 }, 0x1f4a7 },	/* 🌢 is 💧 */
	{ { 0x1f323, 0x1f323 }, 0x2600 },	/* 🌣 is ☀ */
	{ { 0x1f324, 0x1f324 }, 0x26c5 },	/* 🌤 is ⛅ */
	{ { 0x1f325, 0x1f325 }, 0x2601 },	/* 🌥 is ☁ */
	{ { 0x1f326, 0x1f326 }, 0x1f327 },	/* 🌦 is 🌧 */
	{ { 0x1f329, 0x1f329 }, 0x26c8 },	/* 🌩 is ⛈ */
	{ { 0x1f32c, 0x1f32c }, 0x1f4a8 },	/* 🌬 is 💨 */
	{ { 0x1f33f, 0x1f33f }, 0x1f331 },	/* 🌿 is 🌱 */
	{ { 0x1f340, 0x1f340 }, 0x2663 },	/* 🍀 is ♣ */
	{ { 0x1f343, 0x1f343 }, 0x1f331 },	/* 🍃 is 🌱 */
	{ { 0x1f375, 0x1f375 }, 0x2615 },	/* 🍵 is ☕ */
	{ { 0x1f399, 0x1f399 }, 0x1f3a4 },	/* 🎙 is 🎤 */
	{ { 0x1f3a5, 0x1f3a5 }, 0x1f4f7 },	/* 🎥 is 📷 */
	{ { 0x1f3b5, 0x1f3b5 }, 0x266a },	/* 🎵 is ♪ */
	{ { 0x1f3b6, 0x1f3b6 }, 0x266c },	/* 🎶 is ♬ */
	{ { 0x1f3b8, 0x1f3b9 }, 0x266a },	/* 🎸 🎹 are ♪ */
	{ { 0x1f3bc, 0x1f3bc }, 0x266a },	/* 🎼 is ♪ */
	{ { 0x1f3c1, 0x1f3c1 }, 0x2691 },	/* 🏁 is ⚑ */
	{ { 0x1f3c6, 0x1f3c6 }, 0x2605 },	/* 🏆 is ★ */
	{ { 0x1f3d8, 0x1f3d8 }, 0x2302 },	/* 🏘 is ⌂ */
	{ { 0x1f3e0, 0x1f3e1 }, 0x2302 },	/* 🏠 🏡 are ⌂ */
	{ { 0x1f3f3, 0x1f3f4 }, 0x2691 },	/* 🏳 🏴 are ⚑ */
	{ { 0x1f446, 0x1f446 }, 0x2191 },	/* 👆 is ↑ */
	{ { 0x1f447, 0x1f447 }, 0x2193 },	/* 👇 is ↓ */
	{ { 0x1f448, 0x1f448 }, 0x2190 },	/* 👈 is ← */
	{ { 0x1f449, 0x1f449 }, 0x2192 },	/* 👉 is → */
	{ { 0x1f44c, 0x1f44c }, 0x1f44d },	/* 👌 is 👍 */
	{ { 0x1f465, 0x1f465 }, 0x1f464 },	/* 👥 is 👤 */
	{ { 0x1f468, 0x1f469 }, 0x1f464 },	/* 👨 👩 are 👤 */
	{ { 0x1f48c, 0x1f48c }, 0x2709 },	/* 💌 is ✉ */
	{ { 0x1f48e, 0x1f48e }, 0x25c6 },	/* 💎 is ◆ */
	{ { 0x1f493, 0x1f49f }, 0x2665 },	/* 💓 to 💟 are ♥ */
	{ { 0x1f4a4, 0x1f4a4 }, 0x263e },	/* 💤 is ☾ */
	{ { 0x1f4a6, 0x1f4a6 }, 0x1f4a7 },	/* 💦 is 💧 */
	{ { 0x1f4ad, 0x1f4ad }, 0x1f4ac },	/* 💭 is 💬 */
	{ { 0x1f4b0, 0x1f4b0 }, 0x0024 },	/* 💰 is $ */
	{ { 0x1f4b2, 0x1f4b2 }, 0x0024 },	/* 💲 is $ */
	{ { 0x1f4b4, 0x1f4b4 }, 0x00a5 },	/* 💴 is ¥ */
	{ { 0x1f4b5, 0x1f4b5 }, 0x0024 },	/* 💵 is $ */
	{ { 0x1f4b6, 0x1f4b6 }, 0x20ac },	/* 💶 is € */
	{ { 0x1f4b7, 0x1f4b7 }, 0x00a3 },	/* 💷 is £ */
	{ { 0x1f4bd, 0x1f4bd }, 0x1f4be },	/* 💽 is 💾 */
	{ { 0x1f4bf, 0x1f4bf }, 0x266a },	/* 💿 is ♪ */
	{ { 0x1f4c2, 0x1f4c2 }, 0x1f4c1 },	/* 📂 is 📁 */
	{ { 0x1f4c3, 0x1f4c3 }, 0x1f4c4 },	/* 📃 is 📄 */
	{ { 0x1f4c6, 0x1f4c6 }, 0x1f4c5 },	/* 📆 is 📅 */
	{ { 0x1f4c8, 0x1f4c8 }, 0x2197 },	/* 📈 is ↗ */
	{ { 0x1f4c9, 0x1f4c9 }, 0x2198 },	/* 📉 is ↘ */
	{ { 0x1f4cb, 0x1f4cb }, 0x1f4c4 },	/* 📋 is 📄 */
	{ { 0x1f4cc, 0x1f4cc }, 0x1f4cd },	/* 📌 is 📍 */
	{ { 0x1f4dd, 0x1f4dd }, 0x270e },	/* 📝 is ✎ */
	{ { 0x1f4de, 0x1f4de }, 0x260e },	/* 📞 is ☎ */
	{ { 0x1f4e1, 0x1f4e1 }, 0x1f4f6 },	/* 📡 is 📶 */
	{ { 0x1f4e2, 0x1f4e3 }, 0x1f50a },	/* 📢 📣 are 🔊 */
	{ { 0x1f4e7, 0x1f4ee }, 0x2709 },	/* 📧 to 📮 are ✉ */
	{ { 0x1f4f0, 0x1f4f0 }, 0x1f4c4 },	/* 📰 is 📄 */
	{ { 0x1f4f1, 0x1f4f2 }, 0x260e },	/* 📱 📲 are ☎ */
	{ { 0x1f4f8, 0x1f4f9 }, 0x1f4f7 },	/* 📸 📹 are 📷 */
	{ { 0x1f4fa, 0x1f4fa }, 0x1f4bb },	/* 📺 is 💻 */
	{ { 0x1f4fb, 0x1f4fb }, 0x266a },	/* 📻 is ♪ */
	{ { 0x1f502, 0x1f504 }, 0x1f501 },	/* 🔂 to 🔄 are 🔁 */
	{ { 0x1f505, 0x1f506 }, 0x2600 },	/* 🔅 🔆 are ☀ */
	{ { 0x1f50e, 0x1f50e }, 0x1f50d },	/* 🔎 is 🔍 */
	{ { 0x1f50f, 0x1f510 }, 0x1f512 },	/* 🔏 🔐 are 🔒 */
	{ { 0x1f514, 0x1f514 }, 0x237e },	/* 🔔 is ⍾ */
	{ { 0x1f515, 0x1f515 }, 0x1f507 },	/* 🔕 is 🔇 */
	{ { 0x1f518, 0x1f518 }, 0x25cf },	/* 🔘 is ● */
	{ { 0x1f527, 0x1f528 }, 0x2699 },	/* 🔧 🔨 are ⚙ */
	{ { 0x1f532, 0x1f533 }, 0x25a1 },	/* 🔲 🔳 are □ */
	{ { 0x1f534, 0x1f535 }, 0x25cf },	/* 🔴 🔵 are ● */
	{ { 0x1f536, 0x1f539 }, 0x25c6 },	/* 🔶 to 🔹 are ◆ */
	{ { 0x1f53a, 0x1f53a }, 0x25b2 },	/* 🔺 is ▲ */
	{ { 0x1f53b, 0x1f53b }, 0x25bc },	/* 🔻 is ▼ */
	{ { 0x1f53c, 0x1f53c }, 0x25b2 },	/* 🔼 is ▲ */
	{ { 0x1f53d, 0x1f53d }, 0x25bc },	/* 🔽 is ▼ */
	{ { 0x1f550, 0x1f567 }, 0x23f0 },	/* 🕐 to 🕧 are ⏰ */
	{ { 0x1f568, 0x1f568 }, 0x1f508 },	/* 🕨 is 🔈 */
	{ { 0x1f569, 0x1f569 }, 0x1f509 },	/* 🕩 is 🔉 */
	{ { 0x1f56a, 0x1f56a }, 0x1f50a },	/* 🕪 is 🔊 */
	{ { 0x1f570, 0x1f570 }, 0x23f0 },	/* 🕰 is ⏰ */
	{ { 0x1f582, 0x1f582 }, 0x2709 },	/* 🖂 is ✉ */
	{ { 0x1f5a4, 0x1f5a4 }, 0x2665 },	/* 🖤 is ♥ */
	{ { 0x1f5a5, 0x1f5a5 }, 0x1f4bb },	/* 🖥 is 💻 */
	{ { 0x1f5b4, 0x1f5b4 }, 0x1f4be },	/* 🖴 is 💾 */
	{ { 0x1f5c0, 0x1f5c1 }, 0x1f4c1 },	/* 🗀 🗁 are 📁 */
	{ { 0x1f5d3, 0x1f5d3 }, 0x1f4c5 },	/* 🗓 is 📅 */
	{ { 0x1f5dd, 0x1f5dd }, 0x1f511 },	/* 🗝 is 🔑 */
	{ { 0x1f5e8, 0x1f5e8 }, 0x1f4ac },	/* 🗨 is 💬 */
	{ { 0x1f5f2, 0x1f5f2 }, 0x26a1 },	/* 🗲 is ⚡ */
	{ { 0x1f5f8, 0x1f5f8 }, 0x2713 },	/* 🗸 is ✓ */
	{ { 0x1f5f9, 0x1f5f9 }, 0x2611 },	/* 🗹 is ☑ */
	{ { 0x1f600, 0x1f60f }, 0x263a },	/* 😀 to 😏 are ☺ */
	{ { 0x1f611, 0x1f616 }, 0x1f610 },	/* 😑 to 😖 are 😐 */
	{ { 0x1f617, 0x1f61d }, 0x263a },	/* 😗 to 😝 are ☺ */
	{ { 0x1f61e, 0x1f62d }, 0x2639 },	/* 😞 to 😭 are ☹ */
	{ { 0x1f62e, 0x1f636 }, 0x1f610 },	/* 😮 to 😶 are 😐 */
	{ { 0x1f641, 0x1f641 }, 0x2639 },	/* 🙁 is ☹ */
	{ { 0x1f642, 0x1f643 }, 0x263a },	/* 🙂 🙃 are ☺ */
	{ { 0x1f644, 0x1f644 }, 0x1f610 },	/* 🙄 is 😐 */
	{ { 0x1f68c, 0x1f68c }, 0x1f697 },	/* 🚌 is 🚗 */
	{ { 0x1f695, 0x1f695 }, 0x1f697 },	/* 🚕 is 🚗 */
	{ { 0x1f698, 0x1f699 }, 0x1f697 },	/* 🚘 🚙 are 🚗 */
	{ { 0x1f6a7, 0x1f6a8 }, 0x26a0 },	/* 🚧 🚨 are ⚠ */
	{ { 0x1f6a9, 0x1f6a9 }, 0x2691 },	/* 🚩 is ⚑ */
	{ { 0x1f6ab, 0x1f6ab }, 0x26d4 },	/* 🚫 is ⛔ */
	{ { 0x1f6b0, 0x1f6b0 }, 0x1f4a7 },	/* 🚰 is 💧 */
	{ { 0x1f6bf, 0x1f6bf }, 0x1f4a7 },	/* 🚿 is 💧 */
	{ { 0x1f6ce, 0x1f6ce }, 0x237e },	/* 🛎 is ⍾ */
	{ { 0x1f6d1, 0x1f6d1 }, 0x26d4 },	/* 🛑 is ⛔ */
	{ { 0x1f6e0, 0x1f6e0 }, 0x2699 },	/* 🛠 is ⚙ */
	{ { 0x1f6e9, 0x1f6e9 }, 0x2708 },	/* 🛩 is ✈ */
	{ { 0x1f6eb, 0x1f6ec }, 0x2708 },	/* 🛫 🛬 are ✈ */
	{ { 0x1f7e0, 0x1f7e4 }, 0x25cf },	/* 🟠 to 🟤 are ● */
	{ { 0x1f7e5, 0x1f7eb }, 0x25a0 },	/* 🟥 to 🟫 are ■ */
	{ { 0x1f90d, 0x1f90e }, 0x2665 },	/* 🤍 🤎 are ♥ */
	{ { 0x1f914, 0x1f914 }, 0x1f610 },	/* 🤔 is 😐 */
	{ { 0x1f917, 0x1f917 }, 0x263a },	/* 🤗 is ☺ */
	{ { 0x1f923, 0x1f923 }, 0x263a },	/* 🤣 is ☺ */
	{ { 0x1f929, 0x1f929 }, 0x263a },	/* 🤩 is ☺ */
	{ { 0x1f970, 0x1f970 }, 0x263a },	/* 🥰 is ☺ */
	{ { 0x1f973, 0x1f973 }, 0x263a },	/* 🥳 is ☺ */
	{ { 0x1f976, 0x1f976 }, 0x2744 },	/* 🥶 is ❄ */
	{ { 0x1f9ca, 0x1f9ca }, 0x2744 },	/* 🧊 is ❄ */
	{ { 0x1f9d1, 0x1f9d1 }, 0x1f464 },	/* 🧑 is 👤 */
	{ { 0x1f9e1, 0x1f9e1 }, 0x2665 },	/* 🧡 is ♥ */
	{ { 0x1fa75, 0x1fa77 }, 0x2665 },	/* 🩵 to 🩷 are ♥ */
	{ { 0x1fab4, 0x1fab4 }, 0x1f331 },	/* 🪴 is 🌱 */
};

u32 lcdterm_lookalike(u32 ch)
{
	const struct emoji *found = NULL;

	if (ch < ASCII_END)
		return ch;
	if (ch >= GREEK_FIRST && ch <= CYRILLIC_LAST)
		return map_translate(alphabets, ARRAY_SIZE(alphabets), ch) ?: ch;
	if (ch >= FULL_WIDTH_FIRST && ch <= FULL_WIDTH_LAST)
		return ch - FULL_WIDTH_FIRST + '!';
	if (ch >= HIRAGANA_FIRST && ch <= HIRAGANA_LAST)
		ch += KATAKANA_FIRST - HIRAGANA_FIRST;

	if (ch >= emoji[0].range.first)
		found = bsearch(&ch, emoji, ARRAY_SIZE(emoji), sizeof(*emoji), map_compare_range);
	if (found)
		return found->symbol;

	return map_translate(lookalikes, ARRAY_SIZE(lookalikes), ch) ?: ch;
}
