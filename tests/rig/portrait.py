# SPDX-License-Identifier: GPL-2.0
"""Makes the README's picture: PYTHONPATH=tests python3 -m rig.portrait

Every cell comes from the simulated panel's RAM. CGRAM cells are its dots. The model has no
bitmaps of the ROM, so those come from rom_dots.py.
"""

from .display import Display
from .glass import Picture
from .host import ROOT
from .machine import Machine
from .rom_dots import ROM_DOTS

TEXT = 'lcdterm    /dev/lcd0\n☀ 21.5°C  4.20 €/day\nload ▁▃▅▇█▇▅▃▁▁▃▅▇▅▃\n♪ Café au lait'
OUTPUT = ROOT / 'Documentation/images/panel.svg'
DOT = 5
CELL_WIDTH = 6 * DOT
CELL_HEIGHT = 9 * DOT + 3
MARGIN = 18
BEZEL = 14
GLASS, UNLIT, INK = '#a4cc3c', '#98c034', '#17260c'


def _dots(bitmap: tuple[int, ...]) -> str:
    return ''.join(f'M{x * DOT} {y * DOT}h{DOT - 0.6}v{DOT - 0.6}h-{DOT - 0.6}z'
                   for y, row in enumerate(bitmap) for x in range(5) if row >> 4 - x & 1)


def _cell(picture: Picture, row: int, col: int, character: str) -> str:
    bitmap = picture.bitmap(row, col) or ROM_DOTS[character]
    ink = f'<path d="{_dots(bitmap)}"/>' if any(bitmap) else ''
    x, y = BEZEL + MARGIN + col * CELL_WIDTH, BEZEL + MARGIN + row * CELL_HEIGHT
    return f'<g transform="translate({x} {y})"><use href="#cell"/>{ink}</g>'


def svg(picture: Picture) -> str:
    width = picture.glass.cols * CELL_WIDTH - DOT + 2 * MARGIN
    height = (picture.glass.rows - 1) * CELL_HEIGHT + 8 * DOT + 2 * MARGIN
    return '\n'.join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width + 2 * BEZEL}" '
        f'height="{height + 2 * BEZEL}" fill="{INK}">',
        '<title>A simulated character LCD</title>',
        f'<defs><path id="cell" fill="{UNLIT}" d="{_dots((0x1F,) * 8)}"/></defs>',
        '<rect width="100%" height="100%" rx="10" fill="#1d1f21"/>',
        f'<rect x="{BEZEL}" y="{BEZEL}" width="{width}" height="{height}" rx="4" fill="{GLASS}"/>',
        *(_cell(picture, row, col, character)
          for row, text in enumerate(picture.text()) for col, character in enumerate(text)),
        '</svg>\n'])


def main() -> None:
    display = Display(20, 4)
    with Machine([display]):
        display.show(TEXT)
        OUTPUT.parent.mkdir(exist_ok=True)
        OUTPUT.write_text(svg(display.panel.picture()), encoding='utf-8')


if __name__ == '__main__':
    main()
