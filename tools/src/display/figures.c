// SPDX-License-Identifier: GPL-2.0
/*
 * Large digits and their signs, made of characters that the driver draws. Each of
 * the four sets has few parts, as a part takes one of the panel's six or eight slots.
 */
#include "display/figures.h"
#include "util.h"

/*
 * These need a blank column between them. On two rows, one cell has to carry both
 * the top and the middle stroke. No half block does, but the letter Xi does.
 */
static const struct figure wide_figures[] = {
	{ '0', { L"█▀█", L"█▄█" },
	       { L"█▀█", L"█ █", L"█ █", L"█▄█" } },
	{ '1', { L"▀█ ", L"▄█▄" },
	       { L"▄█ ", L" █ ", L" █ ", L"▄█▄" } },
	{ '2', { L"▀Ξ█", L"█▄▄" },
	       { L"▀▀█", L"▄▄█", L"█  ", L"█▄▄" } },
	{ '3', { L"▀Ξ█", L"▄▄█" },
	       { L"▀▀█", L"▄▄█", L"  █", L"▄▄█" } },
	{ '4', { L"█▄█", L"  █" },
	       { L"█ █", L"█▄█", L"  █", L"  █" } },
	{ '5', { L"█Ξ▀", L"▄▄█" },
	       { L"█▀▀", L"█▄▄", L"  █", L"▄▄█" } },
	{ '6', { L"█Ξ▀", L"█▄█" },
	       { L"█▀▀", L"█▄▄", L"█ █", L"█▄█" } },
	{ '7', { L"▀▀█", L"  █" },
	       { L"▀▀█", L"  █", L"  █", L"  █" } },
	{ '8', { L"█Ξ█", L"█▄█" },
	       { L"█▀█", L"█▄█", L"█ █", L"█▄█" } },
	{ '9', { L"█Ξ█", L"▄▄█" },
	       { L"█▀█", L"█▄█", L"  █", L"▄▄█" } },
	{ '-', { L"▄▄", L"  " },
	       { L"  ", L"▄▄", L"  ", L"  " } },
	{ '+', { L"▄█▄", L" ▀ " },
	       { L" ▄ ", L"▄█▄", L" █ ", L"   " } },
	{ ':', { L"•", L"•" },
	       { L" ", L"•", L"•", L" " } },
	{ '.', { L" ", L"." },
	       { L" ", L" ", L" ", L"•" } },
	{ ',', { L" ", L"," },
	       { L" ", L" ", L" ", L"," } },
	{ ' ', { L" ", L" " },
	       { L" ", L" ", L" ", L" " } },
};

/* The same characters. The gap between these is inside their last column. */
static const struct figure narrow_figures[ARRAY_SIZE(wide_figures)] = {
	{ '0', { L"🭽▏", L"🭼▏" },
	       { L"▛▌", L"▌▌", L"▌▌", L"▙▌" } },
	{ '1', { L" ▏", L" ▏" },
	       { L" ▌", L" ▌", L" ▌", L" ▌" } },
	{ '2', { L"🮀▏", L"🭼 " },
	       { L"▀▌", L"▄▌", L"▌ ", L"▙▖" } },
	{ '3', { L"🮀▏", L"▁▏" },
	       { L"▀▌", L"▄▌", L" ▌", L"▄▌" } },
	{ '4', { L"🭼▏", L" ▏" },
	       { L"▌▌", L"▙▌", L" ▌", L" ▌" } },
	{ '5', { L"⊏ ", L"▁▏" },
	       { L"▛▘", L"▙▖", L" ▌", L"▄▌" } },
	{ '6', { L"⊏ ", L"🭼▏" },
	       { L"▛▘", L"▙▖", L"▌▌", L"▙▌" } },
	{ '7', { L"‾▏", L" ▏" },
	       { L"▀▌", L" ▌", L" ▌", L" ▌" } },
	{ '8', { L"⊏▏", L"🭼▏" },
	       { L"▛▌", L"▙▌", L"▌▌", L"▙▌" } },
	{ '9', { L"⊏▏", L"▁▏" },
	       { L"▛▌", L"▙▌", L" ▌", L"▄▌" } },
	{ '-', { L"▁", L" " },
	       { L" ", L"▄", L" ", L" " } },
	{ '+', { L"+", L" " },
	       { L" ", L"+", L" ", L" " } },
	{ ':', { L"·", L"·" },
	       { L" ", L"▘", L"▖", L" " } },
	{ '.', { L" ", L"." },
	       { L" ", L" ", L" ", L"▖" } },
	{ ',', { L" ", L"," },
	       { L" ", L" ", L" ", L"," } },
	{ ' ', { L" ", L" " },
	       { L" ", L" ", L" ", L" " } },
};

const struct figure *figure_find(uint32_t ch, bool narrow)
{
	const struct figure *figures = narrow ? narrow_figures : wide_figures;

	if (ch == HIDDEN_COLON)
		ch = ' ';
	for (size_t i = 0; i < ARRAY_SIZE(wide_figures); i++)
		if (figures[i].ch == ch)
			return &figures[i];
	return NULL;
}

bool figure_is_punctuation(uint32_t ch)
{
	return ch == ':' || ch == '.' || ch == ',' || ch == HIDDEN_COLON;
}
