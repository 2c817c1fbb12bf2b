# SPDX-License-Identifier: GPL-2.0
"""Every geometry, wiring and starting state shows the right text, with no limit broken."""

import pytest

from rig import BACKPACK, NATIVE, PI_5, Display, Machine
from support import READS, filling, frame

LINEAR = {'hit,linear-row': True}
GEOMETRIES = {
    **{f'{cols}x{rows}': dict(cols=cols, rows=rows) for cols, rows in (
        (8, 1), (8, 2), (16, 1), (16, 2), (16, 4), (20, 1), (20, 2), (20, 4), (24, 2), (40, 2),
        (40, 4), (80, 1), (16, 3), (27, 4))},
    **{f'{cols}x1-split': dict(cols=cols, rows=1, props={'hit,split-row': True})
       for cols in (10, 20, 40)},
    '16x1-linear': dict(cols=16, rows=1, props=LINEAR),
    '16x1-mainline': dict(cols=16, rows=1, compatible='hit,hd44780'),
    '16x1-tall': dict(cols=16, rows=1, props={**LINEAR, 'hit,font-5x10': True}),
    '20x4-oled': dict(cols=20, rows=4, compatible='winstar,ws0010'),
}
WIRINGS = {
    'sleeping': Display(access_us=200),
    'one-line-at-a-time': Display(bus=8, set_multiple=False),
    'enable-apart': Display(second_chip=('e1',)),
    'scattered': Display(40, 4, second_chip=('e2', 'rs', 'db5'), props=READS),
    'backpack': Display(i2c=BACKPACK),
    'backpack-reads': Display(i2c=BACKPACK, props=READS),
    'fast-clock': Display(fosc=350000, props={'clock-frequency': 350000}),
    'slowest-part': Display(fosc=80000, props={'clock-frequency': 80000}),
}
STARTS = {
    **{f'{start}-on-{bus}': Display(bus=bus, start=start)
       for start in ('8-bit', '4-bit', 'half-byte') for bus in (4, 8)},
    **{f'half-byte-{nibble:x}': Display(start='half-byte', pending_nibble=nibble)
       for nibble in range(1, 16)},
}
SPLIT_ROWS = [Display(20, 1, linear=False, i2c=NATIVE, props=props)
              for props in ({}, {'hit,split-row': True})]


@pytest.fixture(scope='module')
def machine():
    with Machine([*WIRINGS.values(), *STARTS.values(), *SPLIT_ROWS]) as booted:
        yield booted


def assert_fill_to_the_last_cell(displays):
    for name, display in displays.items():
        for start in (0, 7):
            rows = filling(display, start)
            assert display.show(frame(rows)) == rows, name


@pytest.mark.parametrize('wiring', [{}, PI_5], ids=['plain', 'posted'])
@pytest.mark.parametrize('bus', [4, 8])
def test_geometries(bus, wiring):
    # A guest for each, as Linux 6.1 has too few GPIO numbers for two
    displays = {name: Display(bus=bus, **options, **wiring) for name, options in GEOMETRIES.items()}
    with Machine(list(displays.values())):
        assert_fill_to_the_last_cell(displays)


def test_a_split_row_is_half_blank_until_the_node_says_so(machine):
    assert [display.show('left half right half') for display in SPLIT_ROWS] == [
        ['left half'], ['left half right half']]


def test_wirings(machine):
    assert_fill_to_the_last_cell(WIRINGS)


def test_starts_from_any_state(machine):
    for name, display in STARTS.items():
        assert display.show('OK') == ['OK', ''], name
        controller = display.panel.state().controllers[0]
        assert controller.increment and not controller.auto_shift and not controller.cursor_on
