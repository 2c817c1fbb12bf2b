# SPDX-License-Identifier: GPL-2.0
"""Large digits and bars, on each kind of ROM."""

import re
from pathlib import Path

import pytest

from lcdctl import Lcdctl
from rig import AQM0802, AQM1602, Display, Machine

DISPLAYS = {
    '16x2': Display(), '20x4': Display(20, 4),
    'ascii': Display(props={'hit,character-rom': 'ascii'}),
    '8-slots': Display(i2c=AQM1602), '6-slots': Display(8, 2, i2c=AQM0802),
}
# Command lines, each above what the lcdctl of 0.2.0 drew for it on a 20x4
RELEASED = re.findall(r'^(big .*)\n((?:\|.*\n)+)',
                      Path(__file__).with_name('lcdctl_big-0.2.0.txt').read_text(), re.MULTILINE)
# The top row of dots, a middle one and the bottom one
PARTS = {
    '█': (31, 31, 31), '▀': (31, 0, 0), '▄': (0, 31, 31), '•': (0, 14, 0), '▌': (28, 28, 28),
    '▛': (31, 28, 28), '▙': (28, 31, 31), '▘': (28, 0, 0), '▖': (0, 28, 28), '▏': (16, 16, 16),
    '🭽': (31, 16, 16), '🭼': (16, 16, 31), '🮀': (31, 0, 31), '⊏': (31, 16, 31), '▁': (0, 0, 31),
    '‾': (31, 0, 0), 'Ξ': (31, 0, 0), '·': (0, 4, 0), '▍': (24, 24, 24), '▊': (30, 30, 30),
}


@pytest.fixture(scope='module')
def lcds():
    with Machine(list(DISPLAYS.values()), slowdown=2) as vm:
        vm.sleep(0.5)
        yield {name: Lcdctl(display) for name, display in DISPLAYS.items()}


def draw(lcd, line):
    """Returns the rows, having checked that the panel has each part and no stand-in."""
    lcd(line)
    rows = lcd('show').splitlines()
    picture = lcd.panel.picture()
    for row, text in enumerate(rows):
        for col, part in enumerate(text):
            dots = picture.bitmap(row, col)
            if not dots:
                assert picture.text()[row][col] == part, (line, row, col)
            elif part not in '°·':
                assert (dots[0], dots[4], dots[7]) == PARTS[part], (line, row, col)
    return [row.rstrip() for row in rows]


def test_what_0_2_0_drew_is_drawn_the_same(lcds):
    lcd = lcds['20x4']
    assert len(RELEASED) > 10
    for line, rows in RELEASED:
        lcd('clear')
        lcd(line)
        assert lcd('show') == rows.replace('|', ''), line


@pytest.mark.parametrize('name, time', [
    ('16x2', '12:34'), ('16x2', ' 9:05'), ('20x4', '12:34'), ('20x4', '12:34:56'),
    ('16x2', '12:34:56'), ('6-slots', '9:05')])
def test_only_the_colon_blinks(lcds, name, time):
    lcd = lcds[name]
    shown = draw(lcd, f"big --align center '{time}'")
    hidden = draw(lcd, f"big --align center '{time.replace(':', ' ')}'")
    colons = {col for top, bottom in zip(shown, hidden) for col in range(lcd.cols)
              if top.ljust(lcd.cols)[col] != bottom.ljust(lcd.cols)[col]}
    assert len(colons) == time.count(':')
    assert all(row[col:col + 1].strip() == '' for row in hidden for col in colons)


@pytest.mark.parametrize('name, text, rows', [
    ('16x2', '21.5°C', ['▀Ξ█ ▀█  █Ξ▀°C', '█▄▄ ▄█▄.▄▄█']),
    ('16x2', '21,5', ['▀Ξ█ ▀█  █Ξ▀', '█▄▄ ▄█▄,▄▄█']),
    ('16x2', '+3.5°C', ['▄█▄ ▀Ξ█ █Ξ▀°C', ' ▀  ▄▄█.▄▄█']),
    ('6-slots', '+3.5°C', ['+🮀▏ ⊏ °C', ' ▁▏.▁▏']),
    ('16x2', '−7', ['▄▄ ▀▀█', '     █']),
    ('16x2', '7+', ['▀▀█', '  █+']),
    ('16x2', '76%', ['▀▀█ █Ξ▀', '  █ █▄█%']),
    ('16x2', '-a right 7 km/h', ['        ▀▀█', '          █ km/h']),
    ('16x2', '12:34:56', [' ▏🮀▏·🮀▏🭼▏·⊏ ⊏', ' ▏🭼 ·▁▏ ▏·▁▏🭼▏']),
    ('6-slots', '-7.5°C', ['▁‾▏ ⊏ °C', '  ▏.▁▏']),
    ('20x4', '12:34:56', [' ▌ ▀▌ ▀▌ ▌▌ ▛▘ ▛▘', ' ▌ ▄▌▘▄▌ ▙▌▘▙▖ ▙▖', ' ▌ ▌ ▖ ▌  ▌▖ ▌ ▌▌',
                          ' ▌ ▙▖ ▄▌  ▌ ▄▌ ▙▌']),
    ('20x4', '--width 16 12:34:56',
     [' ▌▀▌ ▀▌▌▌ ▛▘▛▘', ' ▌▄▌▘▄▌▙▌▘▙▖▙▖', ' ▌▌ ▖ ▌ ▌▖ ▌▌▌', ' ▌▙▖ ▄▌ ▌ ▄▌▙▌']),
])
def test_units_commas_and_narrow_digits(lcds, name, text, rows):
    lcds[name]('clear')
    assert draw(lcds[name], f'big {text}') == rows


@pytest.mark.parametrize('options', ['--height 2', '--height 4', '--height 2 --width 2',
                                     '--height 4 --width 2'])
def test_the_figures_all_differ(lcds, options):
    lcds['20x4']('clear')
    assert len({tuple(draw(lcds['20x4'], f"big {options} '{figure}'"))
                for figure in '0123456789-+:., '}) == 16


@pytest.mark.parametrize('name', DISPLAYS)
def test_the_slots_suffice_for_the_frames_with_most_parts(lcds, name):
    lcd = lcds[name]
    if lcd.cols > 8:
        frames = ['23:58', '-2.5°C', '07:25:39', '-027.45°']
    else:
        frames = ['2:5', '5°C', '0257', '0:25', '-7.5°C']
    for text in frames:
        assert draw(lcd, f'big {text}')[0]


@pytest.mark.parametrize('name', ['8-slots', '6-slots'])
def test_bars_are_exact_on_a_rom_with_no_full_block(lcds, name):
    lcd = lcds[name]
    lcd('clear')
    width = lcd.cols * 5
    for top, bottom in (11, 23), (12, 34), (width, 0):
        lcd(f'bar -r 1 {100 * top / width}')
        draw(lcd, f'bar -r 2 {100 * bottom / width}')
        assert [''.join(f'{lcd.dots(row, col)[0]:05b}' for col in range(lcd.cols))
                for row in range(2)] == [('1' * lit).ljust(width, '0') for lit in (top, bottom)]
