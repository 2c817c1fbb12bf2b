# SPDX-License-Identifier: GPL-2.0
"""Mainline's driver, which real panels have long accepted, works on each simulated wiring."""

from contextlib import contextmanager

import pytest

from rig import BACKPACK, Backpack, Cursor, Display, Machine

DISPLAYS = {
    '4-bit': Display(20, 4),
    '8-bit': Display(20, 4, bus=8),
    'half-byte': Display(20, 4, start='half-byte', pending_nibble=8),
    'sleeping': Display(20, 4, access_us=200),
    'line-by-line': Display(20, 4, set_multiple=False),
    'two-chips': Display(20, 4, second_chip=('db6', 'db7')),
    'active-low': Display(20, 4, backlight='active-low'),
    'backpack': Display(20, 4, i2c=BACKPACK),
    'other-backpack': Display(20, 4, i2c=Backpack(BACKPACK.bits[4:] + BACKPACK.bits[:4])),
    'pwm': Display(backlight='pwm'),
}


@pytest.fixture(scope='module')
def vm():
    with Machine(list(DISPLAYS.values()), load='hd44780') as vm:
        vm.sleep(0.04)      # mainline waits only half of the power-on time
        yield vm


@contextmanager
def driven(vm, name):
    """Mainline has one node, so it takes the displays in turn."""
    display = DISPLAYS[name]
    vm.write(f'{display.sysfs}/driver_override', 'hd44780')
    display.bind('hd44780')
    if display.i2c:
        # A PCF8574 starts with E and R/W high, and mainline takes the data lines first.
        assert set(display.panel.take_violations()) <= {'contention'}
    try:
        vm.write('/dev/lcd', '\f')
        display.panel.clear_log()
        yield display.panel
    finally:
        display.unbind()


@pytest.mark.parametrize('name', [name for name in DISPLAYS if name != 'pwm'])
def test_text_shows(vm, name):
    rows = [f'{row} of mainline, {"abcd"[row] * 5}' for row in range(4)]
    with driven(vm, name) as panel:
        vm.write('/dev/lcd', '\n'.join(rows))
        assert panel.text() == rows


def test_glyph_cursor_and_shift(vm):
    with driven(vm, '4-bit') as panel:
        vm.write('/dev/lcd', '\033[LG1040e150404040400;\033[Lx2y1;\001ok\033[LC\033[LL')
        assert panel.lines()[1] == ' \uf001ok'
        assert panel.bitmap(1, 1) == (4, 14, 21, 4, 4, 4, 4, 0)
        assert panel.cursor() == [Cursor(1, 4, True, False)]


@pytest.mark.parametrize('name, pin_when_lit', [
    ('4-bit', True), ('active-low', False), ('backpack', True)])
def test_backlight_pin(vm, name, pin_when_lit):
    with driven(vm, name) as panel:
        for command, lit in ('+', True), ('-', False):
            vm.write('/dev/lcd', f'\033[L{command}')
            state = panel.state()
            assert (state.backlight, state.pins['bl']) == (lit, pin_when_lit == lit)


@pytest.mark.parametrize('name, accesses', [
    ('4-bit', 6), ('8-bit', 3), ('two-chips', 10), ('line-by-line', 14)])
def test_accesses_for_one_character(vm, name, accesses):
    with driven(vm, name) as panel:
        vm.write('/dev/lcd', 'x')
        counters = panel.state().counters
        assert (counters['accesses'], counters['transfers']) == (accesses, 1)


def test_sleeping_chip_takes_its_time(vm):
    with driven(vm, 'sleeping') as panel:
        vm.write('/dev/lcd', 'xy')
        first, second = panel.log()
        assert second.time - first.time >= 6 * 200e-6


def test_i2c_transfers_fail_for_a_while(vm):
    with driven(vm, 'backpack') as panel:
        panel.fault('i2c_down', 1_000_000)
        vm.write('/dev/lcd', 'lost')
        vm.sleep(1)
        vm.write('/dev/lcd', 'back')
        assert panel.lines()[0] == 'back'


def test_pwm_backlight_sets_the_duty(vm):
    display = DISPLAYS['pwm']
    light = f'/sys/class/backlight/{display.panel_name}-light'
    vm.write(f'{light}/bl_power', '0')
    vm.write(f'{light}/brightness', '51')
    assert display.panel.state().duty == pytest.approx(0.2)
    vm.write(f'{light}/brightness', '0')
    assert not display.panel.state().backlight
