# SPDX-License-Identifier: GPL-2.0
"""A panel's picture for a terminal.

A character cell cannot hold 5x8 dots. So a CGRAM cell shows a block element where one matches,
or else its slot's number, and the slot's dots stand beside the panel.
"""

import unicodedata
from collections.abc import Callable

from .glass import Picture

SLOT_MARKS = '₀₁₂₃₄₅₆₇'
HALF_BLOCKS = ' ▄▀█'
DOTS_WIDE = 5
DOTS_HIGH = 8
RESET = '\033[m'

Bitmap = tuple[int, ...]


def _bitmap(lit: Callable[[int, int], bool]) -> Bitmap:
    return tuple(sum(lit(x, y) << DOTS_WIDE - 1 - x for x in range(DOTS_WIDE))
                 for y in range(DOTS_HIGH))


BLOCKS = {
    **{_bitmap(lambda x, y: y >= DOTS_HIGH - height): block
       for height, block in enumerate(' ▁▂▃▄▅▆▇█')},
    **{_bitmap(lambda x, y: x < width): block for width, block in enumerate('▎▍▋▊', 1)},
    _bitmap(lambda x, y: y < DOTS_HIGH // 2): '▀',
}


def _half_blocks(bitmap: Bitmap) -> list[str]:
    return [''.join(HALF_BLOCKS[(upper >> bit & 1) * 2 + (lower >> bit & 1)]
                    for bit in reversed(range(DOTS_WIDE)))
            for upper, lower in zip(bitmap[::2], bitmap[1::2])]


def _one_column(character: str) -> str:
    """The ROM's few wide characters would push the rest of the row aside."""
    narrow = unicodedata.east_asian_width(character) != 'W'
    return character if narrow and unicodedata.category(character) != 'Co' else '▒'


def _glass_colours(brightness: float) -> str:
    background = 22 if brightness == 0 else 70 if brightness < 0.5 else 148
    return f'\033[38;5;16;48;5;{background}m'


def draw(picture: Picture, brightness: float, colour: bool) -> list[str]:
    """Lines of text, as many for one picture of a glass as for any other."""
    glass_on, off = (_glass_colours(brightness), RESET) if colour else ('', '')
    cursors = {(cursor.row, cursor.col): cursor for cursor in picture.cursor() if colour}
    slots: dict[int, Bitmap] = {}
    rows = []
    for row, text in enumerate(picture.text()):
        cells = ''
        for col, character in enumerate(text):
            bitmap = picture.bitmap(row, col)
            if bitmap:
                slot = picture.code(row, col) % len(SLOT_MARKS)
                character = BLOCKS.get(bitmap, SLOT_MARKS[slot])
                if bitmap not in BLOCKS:
                    slots[slot] = bitmap
            cell = _one_column(character)
            if (row, col) in cursors:
                cursor = cursors[row, col]
                style = '\033[4m' * cursor.underline + '\033[5;7m' * cursor.blink
                cell = f'{style}{cell}\033[24;25;27m'
            cells += cell
        rows.append(f'│{glass_on}{cells}{off}│')

    edge = '─' * picture.glass.cols
    lines = [f'┌{edge}┐', *rows, f'└{edge}┘']
    lines += [' ' * (len(edge) + 2)] * (1 + DOTS_HIGH // 2 - len(lines))
    for slot, bitmap in sorted(slots.items()):
        lines[0] += f'  {SLOT_MARKS[slot]:^{DOTS_WIDE}}'
        for index, dots in enumerate(_half_blocks(bitmap), 1):
            lines[index] += f'  {glass_on}{dots}{off}'
    return lines
