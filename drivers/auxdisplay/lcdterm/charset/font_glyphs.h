/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The pictures of the built-in font, for font.c alone.
 *
 * Letters stand on the seventh row, as the ROMs' do. Characters ascend within a
 * strip and from one strip to the next. A strip need not be full, so to add a
 * character to a full one, split it.
 */
#ifndef LCDTERM_FONT_GLYPHS_H
#define LCDTERM_FONT_GLYPHS_H

#include <linux/nls.h>
#include <linux/types.h>

#include "font.h"

#define STRIP_GLYPHS	10
#define ACCENT_ROWS	2

/* Each row of five dots, named by its picture */
enum {
	_____, ____X, ___X_, ___XX, __X__, __X_X, __XX_, __XXX,
	_X___, _X__X, _X_X_, _X_XX, _XX__, _XX_X, _XXX_, _XXXX,
	X____, X___X, X__X_, X__XX, X_X__, X_X_X, X_XX_, X_XXX,
	XX___, XX__X, XX_X_, XX_XX, XXX__, XXX_X, XXXX_, XXXXX,
};

/* The pictures of @chars, side by side */
struct font_strip {
	const wchar_t *chars;
	u8 dots[LCDTERM_FONT_ROWS][STRIP_GLYPHS];
};

static const struct font_strip font_glyphs[] = {
	/* ASCII that some ROMs lack */
	{ L"\\{|}~", {
		{ _____, ___XX, __X__, XX___, _____ },
		{ X____, __X__, __X__, __X__, _____ },
		{ _X___, __X__, __X__, __X__, _X___ },
		{ __X__, XX___, __X__, ___XX, X_X_X },
		{ ___X_, __X__, __X__, __X__, ___X_ },
		{ ____X, __X__, __X__, __X__, _____ },
		{ _____, ___XX, __X__, XX___, _____ },
		{ _____, _____, _____, _____, _____ },
	} },
	/* Latin-1 */
	{ L"¡¢£¤¥¦§¨©ª", {
		{ _____, __X__, __XX_, _____, X___X, __X__, __XXX, _X_X_, _XXX_, _XXX_ },
		{ __X__, _XXXX, _X__X, X___X, _X_X_, __X__, _X___, _____, X___X, X__X_ },
		{ _____, X_X__, _X___, _XXX_, __X__, __X__, __XX_, _____, X_XXX, X__X_ },
		{ __X__, X_X__, XXXX_, _X_X_, XXXXX, _____, _X__X, _____, XX__X, _XX_X },
		{ __X__, X_X__, _X___, _XXX_, __X__, __X__, _X__X, _____, X_XXX, _____ },
		{ __X__, _XXXX, _X___, X___X, _XXX_, __X__, __XX_, _____, X___X, XXXXX },
		{ __X__, __X__, XXXXX, _____, __X__, __X__, ____X, _____, _XXX_, _____ },
		{ __X__, _____, _____, _____, _____, _____, _XXX_, _____, _____, _____ },
	} },
	{ L"«¬®¯°±²³´¶", {
		{ _____, _____, XXX__, XXXXX, _XX__, __X__, _XX__, _XX__, ___X_, _XXXX },
		{ __X_X, _____, X__X_, _____, X__X_, __X__, ___X_, ___X_, __X__, XXX_X },
		{ _X_X_, _____, XXX__, _____, X__X_, XXXXX, __X__, __X__, _____, XXX_X },
		{ X_X__, XXXXX, X_X__, _____, _XX__, __X__, _X___, ___X_, _____, _XX_X },
		{ _X_X_, ____X, X__X_, _____, _____, __X__, _XXX_, _XX__, _____, __X_X },
		{ __X_X, ____X, _____, _____, _____, _____, _____, _____, _____, __X_X },
		{ _____, _____, _____, _____, _____, XXXXX, _____, _____, _____, __X_X },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
	} },
	{ L"·¸¹º»¼½¾¿Ã", {
		{ _____, _____, __X__, _XXX_, _____, X____, X____, XX___, _____, _XX_X },
		{ _____, _____, _XX__, X___X, X_X__, X____, X____, __X__, __X__, X__X_ },
		{ _____, _____, __X__, X___X, _X_X_, X____, X____, _X___, _____, _____ },
		{ __X__, _____, __X__, _XXX_, __X_X, X____, X_XX_, __X__, __X__, _XXX_ },
		{ _____, _____, _XXX_, _____, _X_X_, __X_X, ____X, XX___, _X___, X___X },
		{ _____, _____, _____, XXXXX, X_X__, __X_X, ___X_, __X_X, X____, XXXXX },
		{ _____, __X__, _____, _____, _____, __XXX, __X__, __XXX, X___X, X___X },
		{ _____, _XX__, _____, _____, _____, ____X, __XXX, ____X, _XXX_, X___X },
	} },
	{ L"ÄÅÆÇÐÑÕ×ØÛ", {
		{ X___X, __X__, _XXXX, _XXX_, XXX__, _XX_X, _XX_X, _____, ____X, __X__ },
		{ __X__, _X_X_, X_X__, X___X, _X_X_, X__X_, X__X_, _____, _XXX_, _X_X_ },
		{ _X_X_, __X__, X_X__, X____, _X__X, _____, _____, _X_X_, X__XX, _____ },
		{ X___X, _XXX_, XXXXX, X____, XXX_X, X___X, _XXX_, __X__, X_X_X, X___X },
		{ XXXXX, X___X, X_X__, X___X, _X__X, XX__X, X___X, _X_X_, X_X_X, X___X },
		{ X___X, XXXXX, X_X__, _XXX_, _X_X_, X_X_X, X___X, _____, XX__X, X___X },
		{ X___X, X___X, X_XXX, __X__, XXX__, X__XX, X___X, _____, _XXX_, X___X },
		{ _____, _____, _____, _XX__, _____, X___X, _XXX_, _____, X____, _XXX_ },
	} },
	{ L"Þßãåæçðñõ÷", {
		{ X____, _XX__, _XX_X, __X__, _____, _____, _X_X_, _XX_X, _XX_X, _____ },
		{ XXXX_, X__X_, X__X_, _X_X_, _____, _____, __X__, X__X_, X__X_, __X__ },
		{ X___X, X__X_, _____, __X__, XX_X_, _XXX_, _X_X_, _____, _____, _____ },
		{ X___X, X_X__, _XXXX, _XXXX, __X_X, X____, ____X, XXXX_, _XXX_, XXXXX },
		{ X___X, X__X_, X___X, X___X, _XXXX, X___X, _XXXX, X___X, X___X, _____ },
		{ XXXX_, X___X, X__XX, X__XX, X_X__, _XXX_, X___X, X___X, X___X, __X__ },
		{ X____, X_XX_, _XX_X, _XX_X, _X_XX, __X__, _XXX_, X___X, _XXX_, _____ },
		{ _____, _____, _____, _____, _____, _XX__, _____, _____, _____, _____ },
	} },
	{ L"øûþ", {
		{ _____, __X__, X____ },
		{ ____X, _X_X_, X____ },
		{ _XXX_, _____, XXXX_ },
		{ X__XX, X___X, X___X },
		{ X_X_X, X___X, X___X },
		{ XX__X, X__XX, XXXX_ },
		{ _XXX_, _XX_X, X____ },
		{ X____, _____, X____ },
	} },
	/* Latin Extended */
	{ L"ĂăĄąďđĔĕĘę", {
		{ X___X, X___X, _XXX_, _____, __X_X, ___X_, X___X, X___X, XXXXX, _____ },
		{ _XXX_, _XXX_, X___X, _____, __X_X, __XXX, _XXX_, _XXX_, X____, _____ },
		{ _____, _____, X___X, _XXX_, __X__, ___X_, _____, _____, XXXX_, _XXX_ },
		{ _XXX_, _XXXX, XXXXX, ____X, XXX__, _XXX_, XXXXX, _XXX_, X____, X___X },
		{ X___X, X___X, X___X, _XXXX, X_X__, X__X_, X____, XXXXX, X____, XXXXX },
		{ XXXXX, X__XX, X___X, X___X, X_X__, X__X_, XXXX_, X____, XXXXX, X____ },
		{ X___X, _XX_X, ___X_, _XXXX, XXX__, _XXX_, X____, _XXX_, ___X_, _XXX_ },
		{ X___X, _____, ___XX, ___X_, _____, _____, XXXXX, _____, ___XX, ___XX },
	} },
	{ L"ĞğĢģĤĥĦħĨĬ", {
		{ X___X, X___X, _XXX_, ___X_, __X__, ___X_, _X_X_, _X___, _XX_X, X___X },
		{ _XXX_, _XXX_, X____, __XX_, _X_X_, X_X_X, XXXXX, XXXX_, X__X_, _XXX_ },
		{ _____, _____, X_XXX, _____, _____, X____, _X_X_, _X___, _____, _____ },
		{ _XXXX, _XXXX, X___X, _XXXX, X___X, XXXX_, _XXX_, _XXX_, _XXX_, _XXX_ },
		{ X____, X___X, X___X, X___X, X___X, X___X, _X_X_, _X__X, __X__, __X__ },
		{ X__XX, _XXXX, _XXX_, _XXXX, XXXXX, X___X, _X_X_, _X__X, __X__, __X__ },
		{ X___X, ____X, __X__, ____X, X___X, X___X, _X_X_, _X__X, __X__, __X__ },
		{ _XXXX, _XXX_, _X___, _XXX_, X___X, _____, _____, _____, _XXX_, _XXX_ },
	} },
	{ L"ĮįıĲĳĶķĺĻļ", {
		{ _XXX_, __X__, _____, X_XXX, X___X, X___X, X____, ___XX, X____, _XX__ },
		{ __X__, _____, _____, X___X, _____, X__X_, X____, XX___, X____, __X__ },
		{ __X__, _XX__, _XX__, X___X, X___X, XXX__, X__X_, _X___, X____, __X__ },
		{ __X__, __X__, __X__, X___X, X___X, X__X_, XXX__, _X___, X____, __X__ },
		{ __X__, __X__, __X__, X___X, X___X, X___X, X_X__, _X___, X____, __X__ },
		{ _XXX_, _XXX_, __X__, ____X, X___X, X___X, X__X_, _X___, XXXXX, _XXX_ },
		{ __X__, __X__, _XXX_, __XX_, ____X, __X__, _____, XXX__, _____, _____ },
		{ __XX_, __XX_, _____, _____, __XX_, _X___, _XX__, _____, _XX__, _XX__ },
	} },
	{ L"ĽľĿŀŁłŅņŉŊ", {
		{ X__X_, XX__X, X____, XX___, _X___, _XX__, X___X, _____, X____, X___X },
		{ X__X_, _X__X, X____, _X___, _X___, __X__, XX__X, _____, X____, XX__X },
		{ X_X__, _X_X_, X____, _X___, _X_X_, __XX_, X_X_X, X_XX_, _____, X_X_X },
		{ X____, _X___, X__X_, _X_X_, _XX__, __X__, X__XX, XX__X, _XXX_, X__XX },
		{ X____, _X___, X____, _X___, XX___, _XX__, X___X, X___X, _X__X, X___X },
		{ X____, _X___, X____, _X___, _X___, __X__, X___X, X___X, _X__X, X___X },
		{ XXXXX, XXX__, XXXXX, XXX__, _XXXX, _XXX_, __X__, X_X_X, _X__X, ____X },
		{ _____, _____, _____, _____, _____, _____, _X___, _X___, _____, __XX_ },
	} },
	{ L"ŋŎŏŐőŒœŖŗŞ", {
		{ _____, X___X, X___X, _X__X, _X__X, _XXXX, _____, XXXX_, _____, _XXXX },
		{ _____, _XXX_, _XXX_, X__X_, X__X_, X_X__, _____, X___X, _____, X____ },
		{ X_XX_, _____, _____, _____, _____, X_X__, _X_X_, X___X, X_XX_, _XXX_ },
		{ XX__X, _XXX_, _XXX_, _XXX_, _XXX_, X_XXX, X_X_X, XXXX_, XX__X, ____X },
		{ X___X, X___X, X___X, X___X, X___X, X_X__, X_XXX, X__X_, X____, ____X },
		{ X___X, X___X, X___X, X___X, X___X, X_X__, X_X__, X___X, X____, XXXX_ },
		{ X___X, X___X, _XXX_, X___X, _XXX_, _XXXX, _X_XX, __X__, X_X__, __X__ },
		{ __XX_, _XXX_, _____, _XXX_, _____, _____, _____, _X___, _X___, _XX__ },
	} },
	{ L"şŢţťŦŧŨũŬŭ", {
		{ _____, XXXXX, _X___, _X__X, XXXXX, _X___, _XX_X, _XX_X, X___X, X___X },
		{ _XXXX, __X__, _X___, _X__X, __X__, XXX__, X__X_, X__X_, _XXX_, _XXX_ },
		{ X____, __X__, XXX__, XXX__, __X__, _X___, _____, _____, _____, _____ },
		{ _XXX_, __X__, _X___, _X___, _XXX_, XXX__, X___X, X___X, X___X, X___X },
		{ ____X, __X__, _X__X, _X___, __X__, _X___, X___X, X___X, X___X, X___X },
		{ XXXX_, __X__, __XX_, _X__X, __X__, _X__X, X___X, X__XX, X___X, X__XX },
		{ __X__, ___X_, ___X_, __XX_, __X__, __XX_, X___X, _XX_X, X___X, _XX_X },
		{ _XX__, _XX__, __XX_, _____, _____, _____, _XXX_, _____, _XXX_, _____ },
	} },
	{ L"ŮůŰűŲųŴŵŶŷ", {
		{ __X__, __X__, _X__X, _X__X, X___X, _____, __X__, __X__, __X__, __X__ },
		{ _X_X_, _X_X_, X__X_, X__X_, X___X, _____, _X_X_, _X_X_, _X_X_, _X_X_ },
		{ __X__, __X__, _____, _____, X___X, X___X, _____, _____, _____, _____ },
		{ X___X, X___X, X___X, X___X, X___X, X___X, X___X, X___X, X___X, X___X },
		{ X___X, X___X, X___X, X___X, X___X, X___X, X___X, X_X_X, _X_X_, X___X },
		{ X___X, X__XX, X___X, X__XX, _XXX_, X__XX, X_X_X, X_X_X, __X__, _XXXX },
		{ X___X, _XX_X, X___X, _XX_X, __X__, _XX_X, X_X_X, _X_X_, __X__, ____X },
		{ _XXX_, _____, _XXX_, _____, __XX_, ___X_, _X_X_, _____, _____, _XXX_ },
	} },
	{ L"ſƒȘșȚțˣ", {
		{ __XX_, ___XX, _XXXX, _____, XXXXX, _X___, X_X__ },
		{ _X__X, __X__, X____, _XXXX, __X__, _X___, _X___ },
		{ _X___, __X__, _XXX_, X____, __X__, XXX__, X_X__ },
		{ XX___, _XXX_, ____X, _XXX_, __X__, _X___, _____ },
		{ _X___, __X__, XXXX_, ____X, __X__, _X__X, _____ },
		{ _X___, __X__, _____, XXXX_, _____, __XX_, _____ },
		{ _X___, __X__, __X__, _____, __X__, _____, _____ },
		{ _____, XX___, _X___, __X__, _X___, __X__, _____ },
	} },
	/* Greek */
	{ L"΅ΐΔΘΛΞΣΨΩί", {
		{ ___X_, ___X_, __X__, _XXX_, __X__, XXXXX, XXXXX, X_X_X, _XXX_, ___X_ },
		{ X_X_X, X_X_X, __X__, X___X, __X__, _____, X____, X_X_X, X___X, __X__ },
		{ _____, _____, _X_X_, X___X, _X_X_, _____, _X___, X_X_X, X___X, _____ },
		{ _____, _XX__, _X_X_, XXXXX, _X_X_, _XXX_, __X__, X_X_X, X___X, _XX__ },
		{ _____, __X__, X___X, X___X, X___X, _____, _X___, _XXX_, _X_X_, __X__ },
		{ _____, __X__, X___X, X___X, X___X, _____, X____, __X__, _X_X_, __X__ },
		{ _____, ___XX, XXXXX, _XXX_, X___X, XXXXX, XXXXX, __X__, XX_XX, ___XX },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
	} },
	{ L"ΰαβγδεζηθι", {
		{ ___X_, _____, _XX__, _____, _XXX_, _____, XXXX_, _____, __XX_, _____ },
		{ X_X_X, _____, X__X_, _____, _X___, _____, __X__, _____, _X__X, _____ },
		{ _____, _XX_X, XXX__, X___X, __X__, _XXXX, _X___, X_XX_, _X__X, _XX__ },
		{ X__X_, X__X_, X__X_, _X__X, _XXX_, X____, X____, _X__X, _XXXX, __X__ },
		{ X___X, X__X_, X___X, _X_X_, X___X, _XX__, X____, _X__X, _X__X, __X__ },
		{ X___X, X__X_, XX__X, __X__, X___X, X____, _XXX_, _X__X, _X__X, __X__ },
		{ _XXX_, _XX_X, X_XX_, __X__, _XXX_, _XXXX, ____X, _X__X, __XX_, ___XX },
		{ _____, _____, X____, __X__, _____, _____, ___X_, ____X, _____, _____ },
	} },
	{ L"λμξπρςστυφ", {
		{ _X___, _____, _XXX_, _____, _____, _____, _____, _____, _____, _____ },
		{ __X__, _____, X____, _____, _____, _____, _____, _____, _____, _____ },
		{ __X__, X__X_, _XX__, XXXXX, _XXX_, _XXXX, _XXXX, XXXXX, X__X_, X__X_ },
		{ _X_X_, X__X_, X____, _X_X_, X___X, X____, X__X_, __X__, X___X, X_X_X },
		{ _X_X_, X__X_, X____, _X_X_, X___X, X____, X___X, __X__, X___X, X_X_X },
		{ X___X, X__X_, _XXX_, _X_X_, XX__X, _XXX_, X___X, __X__, X___X, _XXX_ },
		{ X___X, XXX_X, ____X, _X__X, X_XX_, ____X, _XXX_, ___XX, _XXX_, __X__ },
		{ _____, X____, ___X_, _____, X____, __XX_, _____, _____, _____, __X__ },
	} },
	{ L"χψω", {
		{ _____, _____, _____ },
		{ _____, _____, _____ },
		{ X___X, X_X_X, _X_X_ },
		{ _X_X_, X_X_X, X___X },
		{ __X__, X_X_X, X_X_X },
		{ __X__, _XXX_, X_X_X },
		{ _X_X_, __X__, _X_X_ },
		{ X___X, __X__, _____ },
	} },
	/* Cyrillic */
	{ L"ЂЄЉЊЋЎЏБГД", {
		{ XXXX_, __XXX, _XX__, X_X__, XXXX_, _X_X_, X___X, XXXXX, XXXXX, __XX_ },
		{ _X___, _X___, X_X__, X_X__, _X___, __X__, X___X, X____, X____, _X_X_ },
		{ _X___, X____, X_X__, X_X__, _X___, X___X, X___X, X____, X____, _X_X_ },
		{ _XXX_, XXXX_, X_XX_, XXXX_, _XXX_, X___X, X___X, XXXX_, X____, _X_X_ },
		{ _X__X, X____, X_X_X, X_X_X, _X__X, _XXXX, X___X, X___X, X____, _X_X_ },
		{ _X__X, _X___, X_X_X, X_X_X, _X__X, ____X, X___X, X___X, X____, _X_X_ },
		{ _X_X_, __XXX, X_XX_, X_XX_, _X__X, XXXX_, XXXXX, XXXX_, X____, XXXXX },
		{ _____, _____, _____, _____, _____, _____, __X__, _____, _____, X___X },
	} },
	{ L"ЖЗИЙЛПУФЦЧ", {
		{ X_X_X, _XXX_, X___X, _X_X_, __XXX, XXXXX, X___X, _XXX_, X__X_, X___X },
		{ X_X_X, X___X, X___X, __X__, _X__X, X___X, X___X, X_X_X, X__X_, X___X },
		{ _XXX_, ____X, X__XX, X___X, _X__X, X___X, X___X, X_X_X, X__X_, X___X },
		{ __X__, __XX_, X_X_X, X__XX, _X__X, X___X, _XXXX, X_X_X, X__X_, _XXXX },
		{ _XXX_, ____X, XX__X, X_X_X, _X__X, X___X, ____X, _XXX_, X__X_, ____X },
		{ X_X_X, X___X, X___X, XX__X, _X__X, X___X, ____X, __X__, X__X_, ____X },
		{ X_X_X, _XXX_, X___X, X___X, X___X, X___X, _XXX_, __X__, XXXXX, ____X },
		{ _____, _____, _____, _____, _____, _____, _____, _____, ____X, _____ },
	} },
	{ L"ШЩЪЫЬЭЮЯбв", {
		{ X_X_X, X_X_X, XX___, X___X, X____, XXX__, X__X_, _XXXX, ____X, _____ },
		{ X_X_X, X_X_X, _X___, X___X, X____, ___X_, X_X_X, X___X, _XXX_, _____ },
		{ X_X_X, X_X_X, _X___, X___X, X____, ____X, X_X_X, X___X, X____, XXXX_ },
		{ X_X_X, X_X_X, _XXX_, XX__X, XXXX_, _XXXX, XXX_X, _XXXX, XXXX_, X___X },
		{ X_X_X, X_X_X, _X__X, X_X_X, X___X, ____X, X_X_X, __X_X, X___X, XXXX_ },
		{ X_X_X, X_X_X, _X__X, X_X_X, X___X, ___X_, X_X_X, _X__X, X___X, X___X },
		{ XXXXX, XXXXX, _XXX_, XX__X, XXXX_, XXX__, X__X_, X___X, _XXX_, XXXX_ },
		{ _____, ____X, _____, _____, _____, _____, _____, _____, _____, _____ },
	} },
	{ L"гджзийклмн", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _XXX_, _____, _____, _____, _____ },
		{ XXXXX, __XX_, X_X_X, XXXX_, X___X, _____, X___X, __XXX, X___X, X___X },
		{ X____, _X_X_, X_X_X, ____X, X__XX, X___X, X__X_, _X__X, XX_XX, X___X },
		{ X____, _X_X_, _XXX_, __XX_, X_X_X, X__XX, XXX__, _X__X, X_X_X, XXXXX },
		{ X____, _X_X_, X_X_X, ____X, XX__X, X_X_X, X__X_, _X__X, X___X, X___X },
		{ X____, XXXXX, X_X_X, XXXX_, X___X, XX__X, X___X, X___X, X___X, X___X },
		{ _____, X___X, _____, _____, _____, _____, _____, _____, _____, _____ },
	} },
	{ L"птфцчшщъыь", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, __X__, _____, _____, _____, _____, _____, _____, _____ },
		{ XXXXX, XXXXX, __X__, X__X_, X___X, X_X_X, X_X_X, XX___, X___X, X____ },
		{ X___X, __X__, _XXX_, X__X_, X___X, X_X_X, X_X_X, _X___, X___X, X____ },
		{ X___X, __X__, X_X_X, X__X_, _XXXX, X_X_X, X_X_X, _XXX_, XX__X, XXX__ },
		{ X___X, __X__, X_X_X, X__X_, ____X, X_X_X, X_X_X, _X__X, X_X_X, X__X_ },
		{ X___X, __X__, _XXX_, XXXXX, ____X, XXXXX, XXXXX, _XXX_, XX__X, XXX__ },
		{ _____, _____, __X__, ____X, _____, _____, ____X, _____, _____, _____ },
	} },
	{ L"эюяђєљњћўџ", {
		{ _____, _____, _____, _X___, _____, _____, _____, _X___, X___X, _____ },
		{ _____, _____, _____, XXXX_, _____, _____, _____, XXX__, _XXX_, _____ },
		{ XXXX_, X__X_, _XXXX, _X___, _XXXX, _XX__, X_X__, _X___, _____, X___X },
		{ ____X, X_X_X, X___X, _XXX_, X____, X_X__, X_X__, _XXX_, X___X, X___X },
		{ __XXX, XXX_X, _XXXX, _X__X, XXX__, X_XX_, XXXX_, _X__X, X___X, X___X },
		{ ____X, X_X_X, _X__X, _X__X, X____, X_X_X, X_X_X, _X__X, _XXXX, X___X },
		{ XXXX_, X__X_, X___X, _X__X, _XXXX, X_XX_, X_XX_, _X__X, ____X, XXXXX },
		{ _____, _____, _____, ___X_, _____, _____, _____, _____, _XXX_, __X__ },
	} },
	{ L"Ґґ", {
		{ ____X, _____ },
		{ XXXXX, ___X_ },
		{ X____, XXXX_ },
		{ X____, X____ },
		{ X____, X____ },
		{ X____, X____ },
		{ X____, X____ },
		{ _____, _____ },
	} },
	/* Punctuation, currency and letter-like signs */
	{ L"†‡•…‰₂₧€₴₹", {
		{ __X__, __X__, _____, _____, X___X, _____, XX___, __XXX, _XXX_, XXXXX },
		{ __X__, XXXXX, _____, _____, ___X_, _____, X_X__, _X___, ____X, ___X_ },
		{ XXXXX, __X__, _XXX_, _____, __X__, _____, XX_X_, XXXX_, XXXXX, XXXXX },
		{ __X__, __X__, _XXX_, _____, _X___, _XX__, X_XXX, _X___, __X__, ___X_ },
		{ __X__, __X__, _XXX_, _____, X____, ___X_, X__X_, XXXX_, XXXXX, XXX__ },
		{ __X__, XXXXX, _____, _____, __X_X, __X__, X__X_, _X___, X____, __X__ },
		{ __X__, __X__, _____, X_X_X, __X_X, _X___, X___X, __XXX, _XXX_, ___X_ },
		{ _____, _____, _____, _____, _____, _XXX_, _____, _____, _____, _____ },
	} },
	{ L"₽℃℉№™", {
		{ _XXX_, XX___, XX___, X__X_, XXX__ },
		{ _X__X, XX___, XX___, XX_X_, _X___ },
		{ _X__X, ___XX, __XXX, X_XX_, _X___ },
		{ XXXX_, __X__, __X__, X__X_, _____ },
		{ _X___, __X__, __XX_, _____, X___X },
		{ XXXX_, __X__, __X__, __XXX, XX_XX },
		{ _X___, ___XX, __X__, __X_X, X_X_X },
		{ _____, _____, _____, __XXX, X___X },
	} },
	/* Arrows and mathematics */
	{ L"←↑→↓↔↕↖↗↘↙", {
		{ _____, __X__, _____, __X__, _X___, __X__, _____, _____, _____, _____ },
		{ __X__, _XXX_, __X__, __X__, XXXXX, _XXX_, XXXX_, _XXXX, X____, ____X },
		{ _X___, X_X_X, ___X_, __X__, _X___, X_X_X, XX___, ___XX, _X__X, X__X_ },
		{ XXXXX, __X__, XXXXX, __X__, _____, __X__, X_X__, __X_X, __X_X, X_X__ },
		{ _X___, __X__, ___X_, X_X_X, ___X_, X_X_X, X__X_, _X__X, ___XX, XX___ },
		{ __X__, __X__, __X__, _XXX_, XXXXX, _XXX_, ____X, X____, _XXXX, XXXX_ },
		{ _____, __X__, _____, __X__, ___X_, __X__, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
	} },
	{ L"↵√∞∩≈≠≡≤≥", {
		{ ____X, ___XX, _____, _____, _____, ____X, _____, ___XX, XX___ },
		{ ____X, ___X_, _____, _XXX_, _XX_X, ___X_, XXXXX, _XX__, __XX_ },
		{ __X_X, ___X_, XX_XX, X___X, X__X_, XXXXX, _____, X____, ____X },
		{ _X__X, ___X_, X_X_X, X___X, _____, __X__, XXXXX, _XX__, __XX_ },
		{ XXXXX, X__X_, XX_XX, X___X, _XX_X, XXXXX, _____, ___XX, XX___ },
		{ _X___, _X_X_, _____, X___X, X__X_, _X___, XXXXX, _____, _____ },
		{ __X__, __X__, _____, X___X, _____, X____, _____, XXXXX, XXXXX },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____ },
	} },
	/* Technical signs, scan lines and control pictures */
	{ L"⌂⍾⎺⎻⎼⎽⏫⏬⏸␉", {
		{ _____, __X__, XXXXX, _____, _____, _____, __X__, XXXXX, _____, X_X__ },
		{ __X__, _XXX_, _____, _____, _____, _____, _XXX_, _XXX_, XX_XX, XXX__ },
		{ _X_X_, _XXX_, _____, XXXXX, _____, _____, XXXXX, __X__, XX_XX, X_X__ },
		{ X___X, _XXX_, _____, _____, _____, _____, _____, _____, XX_XX, _____ },
		{ X___X, XXXXX, _____, _____, _____, _____, __X__, XXXXX, XX_XX, __XXX },
		{ X___X, XXXXX, _____, _____, XXXXX, _____, _XXX_, _XXX_, XX_XX, ___X_ },
		{ XXXXX, __X__, _____, _____, _____, _____, XXXXX, __X__, _____, ___X_ },
		{ _____, _____, _____, _____, _____, XXXXX, _____, _____, _____, ___X_ },
	} },
	{ L"␊␋␌␍␤", {
		{ X____, X_X__, XXX__, _XX__, X__X_ },
		{ X____, X_X__, X____, X____, XX_X_ },
		{ XXX__, _X___, XX___, _XX__, X_XX_ },
		{ _____, _____, X____, _____, X__X_ },
		{ __XXX, __XXX, __XXX, __XX_, _____ },
		{ __X__, ___X_, __X__, __X_X, __X__ },
		{ __XX_, ___X_, __XX_, __XX_, __X__ },
		{ __X__, ___X_, __X__, __X_X, __XXX },
	} },
	/* Box drawing */
	{ L"─│┌┐└┘├┤┬┴", {
		{ _____, __X__, _____, _____, __X__, __X__, __X__, __X__, _____, __X__ },
		{ _____, __X__, _____, _____, __X__, __X__, __X__, __X__, _____, __X__ },
		{ _____, __X__, _____, _____, __X__, __X__, __X__, __X__, _____, __X__ },
		{ XXXXX, __X__, __XXX, XXX__, __XXX, XXX__, __XXX, XXX__, XXXXX, XXXXX },
		{ _____, __X__, __X__, __X__, _____, _____, __X__, __X__, __X__, _____ },
		{ _____, __X__, __X__, __X__, _____, _____, __X__, __X__, __X__, _____ },
		{ _____, __X__, __X__, __X__, _____, _____, __X__, __X__, __X__, _____ },
		{ _____, __X__, __X__, __X__, _____, _____, __X__, __X__, __X__, _____ },
	} },
	{ L"┼", {
		{ __X__ },
		{ __X__ },
		{ __X__ },
		{ XXXXX },
		{ __X__ },
		{ __X__ },
		{ __X__ },
		{ __X__ },
	} },
	/* Block elements */
	{ L"▀▁▂▃▄▅▆▇█▊", {
		{ XXXXX, _____, _____, _____, _____, _____, _____, _____, XXXXX, XXXX_ },
		{ XXXXX, _____, _____, _____, _____, _____, _____, XXXXX, XXXXX, XXXX_ },
		{ XXXXX, _____, _____, _____, _____, _____, XXXXX, XXXXX, XXXXX, XXXX_ },
		{ XXXXX, _____, _____, _____, _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXX_ },
		{ _____, _____, _____, _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXX_ },
		{ _____, _____, _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXX_ },
		{ _____, _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXX_ },
		{ _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXX_ },
	} },
	{ L"▌▍▏▐░▒▓▔▕▖", {
		{ XXX__, XX___, X____, ___XX, X___X, X_X_X, _XXX_, XXXXX, ____X, _____ },
		{ XXX__, XX___, X____, ___XX, __X__, _X_X_, XX_XX, _____, ____X, _____ },
		{ XXX__, XX___, X____, ___XX, X___X, X_X_X, _XXX_, _____, ____X, _____ },
		{ XXX__, XX___, X____, ___XX, __X__, _X_X_, XX_XX, _____, ____X, _____ },
		{ XXX__, XX___, X____, ___XX, X___X, X_X_X, _XXX_, _____, ____X, XXX__ },
		{ XXX__, XX___, X____, ___XX, __X__, _X_X_, XX_XX, _____, ____X, XXX__ },
		{ XXX__, XX___, X____, ___XX, X___X, X_X_X, _XXX_, _____, ____X, XXX__ },
		{ XXX__, XX___, X____, ___XX, __X__, _X_X_, XX_XX, _____, ____X, XXX__ },
	} },
	{ L"▗▘▙▚▛▜▝▞▟", {
		{ _____, XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX },
		{ _____, XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX },
		{ _____, XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX },
		{ _____, XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX },
		{ ___XX, _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX },
		{ ___XX, _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX },
		{ ___XX, _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX },
		{ ___XX, _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX },
	} },
	/* Shapes and symbols */
	{ L"■□▲▶▼◀◆○●☀", {
		{ _____, _____, _____, _X___, _____, ___X_, _____, _____, _____, __X__ },
		{ XXXXX, XXXXX, __X__, _XX__, XXXXX, __XX_, __X__, _XXX_, _XXX_, X___X },
		{ XXXXX, X___X, __X__, _XXX_, _XXX_, _XXX_, _XXX_, X___X, XXXXX, _XXX_ },
		{ XXXXX, X___X, _XXX_, _XXXX, _XXX_, XXXX_, XXXXX, X___X, XXXXX, _XXX_ },
		{ XXXXX, X___X, _XXX_, _XXX_, __X__, _XXX_, _XXX_, X___X, XXXXX, _XXX_ },
		{ XXXXX, XXXXX, XXXXX, _XX__, __X__, __XX_, __X__, _XXX_, _XXX_, X___X },
		{ _____, _____, _____, _X___, _____, ___X_, _____, _____, _____, __X__ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
	} },
	{ L"★☹☺♡♥♪♬⚠⚡✓", {
		{ __X__, _____, _____, _____, _____, __X__, _XXXX, __X__, ___X_, _____ },
		{ __X__, _X_X_, _X_X_, _X_X_, _X_X_, __XX_, _X__X, __X__, __X__, ____X },
		{ XXXXX, _X_X_, _X_X_, X_X_X, XXXXX, __X_X, _XXXX, _X_X_, _X___, ____X },
		{ _XXX_, _____, _____, X___X, XXXXX, __X__, _X__X, _X_X_, XXXXX, ___X_ },
		{ _XXX_, _____, X___X, X___X, XXXXX, __X__, _X__X, XX_XX, ___X_, X__X_ },
		{ XX_XX, _XXX_, _XXX_, _X_X_, _XXX_, XXX__, XX_XX, XXXXX, __X__, _XX__ },
		{ X___X, X___X, _____, __X__, __X__, XXX__, XX_XX, XX_XX, _X___, __X__ },
		{ _____, _____, _____, _____, _____, _____, _____, XXXXX, _____, _____ },
	} },
	{ L"✗Ⱡ", {
		{ _____, _X___ },
		{ XX_XX, XXX__ },
		{ _XXX_, _X___ },
		{ __X__, XXX__ },
		{ _XXX_, _X___ },
		{ XX_XX, _X___ },
		{ _____, _XXXX },
		{ _____, _____ },
	} },
};

/*
 * Letters as they look under an accent. A capital that would then be the same
 * as its small letter reaches one row below the line. Where an accent would
 * merge with its letter, font_glyphs[] has a picture with a gap instead.
 */
static const struct font_strip font_bases[] = {
	/* Capitals */
	{ L"ACDEGHIJKL", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _XXX_, _XXX_, XXXX_, XXXXX, _XXXX, X___X, _XXX_, __XXX, X___X, X____ },
		{ X___X, X___X, X___X, X____, X____, X___X, __X__, ___X_, X__X_, X____ },
		{ XXXXX, X____, X___X, XXXX_, X__XX, XXXXX, __X__, ___X_, XXX__, X____ },
		{ X___X, X____, X___X, X____, X___X, X___X, __X__, X__X_, X__X_, X____ },
		{ X___X, X___X, XXXX_, XXXXX, _XXXX, X___X, _XXX_, _XX__, X___X, XXXXX },
		{ _____, _XXX_, _____, _____, _____, _____, _____, _____, X___X, _____ },
	} },
	{ L"NORSTUWYZ", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ X___X, _XXX_, XXXX_, _XXXX, XXXXX, X___X, X___X, X___X, XXXXX },
		{ XX__X, X___X, X___X, X____, __X__, X___X, X___X, _X_X_, ___X_ },
		{ X_X_X, X___X, XXXX_, _XXX_, __X__, X___X, X_X_X, __X__, __X__ },
		{ X__XX, X___X, X__X_, ____X, __X__, X___X, X_X_X, __X__, _X___ },
		{ X___X, X___X, X___X, ____X, __X__, _XXX_, XX_XX, __X__, X____ },
		{ _____, _XXX_, _____, XXXX_, _____, _____, X___X, _____, XXXXX },
	} },
	/* Small letters */
	{ L"acegijnors", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _XXX_, _XXX_, _XXX_, _XXXX, _____, _____, X_XX_, _XXX_, X_XX_, _XXXX },
		{ ____X, X____, X___X, X___X, _XX__, __XX_, XX__X, X___X, XX__X, X____ },
		{ _XXXX, X____, XXXXX, X___X, __X__, ___X_, X___X, X___X, X____, _XXX_ },
		{ X___X, X___X, X____, _XXXX, __X__, ___X_, X___X, X___X, X____, ____X },
		{ _XXXX, _XXX_, _XXX_, ____X, _XXX_, X__X_, X___X, _XXX_, X____, XXXX_ },
		{ _____, _____, _____, _XXX_, _____, _XX__, _____, _____, _____, _____ },
	} },
	{ L"uwyz", {
		{ _____, _____, _____, _____ },
		{ _____, _____, _____, _____ },
		{ X___X, X___X, X___X, XXXXX },
		{ X___X, X___X, X___X, ___X_ },
		{ X___X, X_X_X, X___X, __X__ },
		{ X__XX, X_X_X, _XXXX, _X___ },
		{ _XX_X, _X_X_, ____X, XXXXX },
		{ _____, _____, _XXX_, _____ },
	} },
	/* Greek and Cyrillic capitals */
	{ L"ΩГИ", {
		{ _____, _____, _____ },
		{ _____, _____, _____ },
		{ _XXX_, XXXXX, X___X },
		{ X___X, X____, X___X },
		{ X___X, X____, X__XX },
		{ _X_X_, X____, X_X_X },
		{ XX_XX, X____, XX__X },
		{ _____, X____, X___X },
	} },
};

static const struct {
	u16 mark;
	u8 dots[ACCENT_ROWS];
} font_accents[] = {
	{ 0x0300, { _X___,	/* grave */
		    __X__ } },
	{ 0x0301, { ___X_,	/* acute */
		    __X__ } },
	{ 0x0302, { __X__,	/* circumflex */
		    _X_X_ } },
	{ 0x0303, { _XX_X,	/* tilde */
		    X__X_ } },
	{ 0x0304, { _XXX_,	/* macron */
		    _____ } },
	{ 0x0306, { X___X,	/* breve */
		    _XXX_ } },
	{ 0x0307, { __X__,	/* dot */
		    _____ } },
	{ 0x0308, { _X_X_,	/* diaeresis */
		    _____ } },
	{ 0x030b, { _X__X,	/* double acute */
		    X__X_ } },
	{ 0x030c, { _X_X_,	/* caron */
		    __X__ } },
};

#endif
