# SPDX-License-Identifier: GPL-2.0
"""hit,read-enable: the busy flag, and panels that do not answer."""

import errno

import pytest

from repairs import stop_repairs
from rig import BACKPACK, NATIVE, Display, Machine
from support import READS, fails_with, filling, frame, messages
from uapi import CAP_READ, SHIFT, Lcd

FAST = {f'{cols}x4-{bus}': Display(cols, 4, bus, fosc=270000, props=READS)
        for cols in (20, 40) for bus in (4, 8)}
SLOW = {f'slow-{bus}': Display(20, 4, bus, fosc=80000, props=READS) for bus in (4, 8)}
OTHERS = {
    'as-stated': Display(20, 4, props=READS),
    'expander': Display(20, 4, fosc=350000, props=READS, i2c=BACKPACK),
}
SWEEP = [Display(fosc=fosc, props=READS)
         for fosc in (*range(170000, 200000, 2000), *range(200000, 360000, 30000))]
STUCK, MISSING = Display(fosc=270000, props=READS), Display(fosc=270000, props=READS)
LYING, OVERCLOCKED = Display(props=READS), Display(fosc=700000, props=READS)
SHIFTING = [Display(fosc=80000, props=READS), Display(i2c=NATIVE, props=READS)]
ALL = {**FAST, **SLOW, **OTHERS}


@pytest.fixture(scope='module', autouse=True)
def vm():
    with Machine([*ALL.values(), *SWEEP, *SHIFTING, STUCK, MISSING, LYING,
                  OVERCLOCKED]) as machine:
        yield machine


@pytest.mark.parametrize('name', ALL)
def test_a_frame_takes_one_look_at_the_busy_flag_and_none_through_an_expander(name):
    display = ALL[name]
    with Lcd(display) as lcd:
        assert lcd.info().caps & CAP_READ
        assert lcd.write(frame(filling(display))) == filling(display)
        looks = 0 if display.i2c else display.glass.controllers
        assert len(lcd.panel.log('status_read')) == looks
        assert not lcd.panel.state().pins['rw'] and messages(display) == []


def test_any_clock_in_a_sweep(vm):
    for display in SWEEP:
        assert display.show(frame(filling(display))) == filling(display)
    vm.sleep(11)
    for display in SWEEP:
        assert display.panel.lines() == filling(display)
    stop_repairs(vm)    # or each later sleep pays for them all


def shortest_wait(lcd):
    """Seconds between the characters of a frame."""
    assert lcd.write(frame(filling(lcd.display))) == filling(lcd.display)
    times = [event.time for event in lcd.panel.log('ddram_write')]
    return min(later - earlier for earlier, later in zip(times, times[1:]))


@pytest.mark.parametrize('microseconds', [80, 10000])
def test_flag_that_reads_low_while_busy_gets_the_stated_waits(microseconds):
    LYING.panel.fault('flag_late', microseconds)
    with Lcd(LYING) as lcd:
        assert shortest_wait(lcd) > 43e-6 * 270 / 190


def test_no_controller_is_believed_beyond_350_khz():
    with Lcd(OVERCLOCKED) as lcd:
        assert 43e-6 * 270 / 350 < shortest_wait(lcd) < 43e-6 * 270 / 190


@pytest.mark.parametrize('display', SHIFTING, ids=['direct', 'backpack'])
def test_a_shift_during_a_repair_has_an_address_after_a_read_of_cgram(vm, display):
    with Lcd(display) as lcd:
        lcd.write('ąćęłńśźż')
        lcd.set_attribute('repair_interval_ms', 100)
        for _ in range(50):
            lcd.do(SHIFT, 1)
            vm.sleep(0.009)
        lcd.set_attribute('repair_interval_ms', 0)
        # The model judges. This is only whether a shift came straight after such a piece.
        names = ' '.join(event.name for event in lcd.panel.log())
        assert 'cgram_read ddram_address shift' in names and not lcd.panel.state().violations


@pytest.mark.parametrize('from_the_start', [False, True])
def test_stuck_busy_flag(vm, from_the_start):
    vm.dmesg(clear=True)
    STUCK.panel.fault('db7_stuck', int(from_the_start))
    with Lcd(STUCK) as lcd:
        lcd.panel.fault('db7_stuck')
        started = vm.now()
        assert lcd.write('still works') == ['still works', '']
        assert vm.now() - started < 0.1

        vm.sleep(25)
        lcd.panel.clear_log()
        assert lcd.write('\nand again') == ['still works', 'and again']
        assert lcd.panel.log('status_read') == []
        assert messages(STUCK) == ['busy flag (DB7) is stuck high; using timed waits']
    STUCK.panel.fault('db7_stuck', 0)


@pytest.mark.faults
@pytest.mark.parametrize('floating', [0xFF, 0x00])
def test_missing_panel_is_reported_once_and_painted_when_it_comes(vm, floating):
    MISSING.unbind()
    MISSING.panel.fault('power_off', floating)
    vm.sleep(6)     # past the kernel's rate limit
    vm.dmesg(clear=True)
    MISSING.bind()
    vm.write(f'/sys/class/misc/{MISSING.node[5:]}/repair_interval_ms', '0')

    with vm.open(MISSING.node) as file:
        file.write('waiting é')
        with fails_with(errno.ENXIO):
            file.fsync()
        vm.sleep(30)
        assert messages(MISSING) == ['no answer from the panel; check its power and R/W']

        MISSING.panel.fault('power_on')
        vm.sleep(1.2)
        assert MISSING.panel.lines()[0].startswith('waiting ') and any(MISSING.panel.bitmap(0, 8))
        file.fsync()
        assert messages(MISSING)[1:] == ['the panel is back']
