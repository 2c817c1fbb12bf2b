# SPDX-License-Identifier: GPL-2.0
"""What the glass shows for a character code (model-labelled from the datasheets' charts).

No second table confirms the ST7032's codes 00 to 0D.
"""

UNNAMED = 0xF000    # plus the code: a CGRAM cell, or a ROM glyph with no one character


def _table(*runs: tuple[int, str]) -> str:
    table = [chr(UNNAMED + code) for code in range(256)]
    for start, characters in runs:
        table[start:start + len(characters)] = characters
    return ''.join(table)


def _span(first: int, last: int) -> str:
    return ''.join(map(chr, range(first, last + 1)))


_ASCII = (0x20, _span(0x20, 0x7E))
_SHARED_ASCII = ((0x20, _span(0x20, 0x5B)), (0x5D, _span(0x5D, 0x7A)))

ROMS = {
    'a00': _table(
        _ASCII, (0x10, ' ' * 16), (0x5C, '¥'), (0x7E, '→←'), (0x80, ' ' * 33),
        (0xA1, _span(0xFF61, 0xFF9F)), (0xA5, '·'), (0xDF, '°'),
        (0xE0, 'αäβεμσρg√¹jˣ¢Ⱡñö'), (0xF0, 'pqθ∞ΩüΣπ'), (0xF9, 'y千万円÷ █')),
    'a02': _table(
        _ASCII, (0x10, '▶◀“”⏫⏬●↵↑↓→←≤≥▲▼'), (0x7F, '⌂'),
        (0x80, 'БДЖЗИЙЛПУЦЧШЩЪЫЭ'), (0x90, 'α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩'), (0xA0, _span(0xA0, 0xFF)),
        (0xA0, '⏸'), (0xA8, 'ƒ'), (0xAC, 'ЮЯ'), (0xAF, '‘'), (0xB4, '₧'), (0xB8, 'ω')),
    'st7032': _table(
        _ASCII, (0x00, '⌠⌡∞∇↵↑↓→←┌┐└┘·®©'), (0x10, '™†§¶ΓΔΘΛΞΠΣΥΦΨΩα'), (0x5C, '¥'), (0x7E, '→←'),
        (0x80, 'ÇüéâäàåçêëèïîìÄÅ'), (0x90, 'ÉæÆôöòûùÿÖÜñÑªº¿'), (0xA0, ' '),
        (0xA1, _span(0xFF61, 0xFF9F)), (0xA5, '·'), (0xDF, '°'),
        (0xE0, 'áíóú¢£¥₧ƒ¡ÃãÕõØø'), (0xF0, '˙¨°`´½¼×÷≤≥«»≠√‾')),
    'cyrillic': _table(*_SHARED_ASCII, (0xA2, 'Ё'), (0xB5, 'ё')),
    'ascii': _table(*_SHARED_ASCII, (0x7B, '{|}')),
}
