# SPDX-License-Identifier: GPL-2.0
"""lcdterm's own I2C driver: every speed and adapter, a loose plug, and the spare bits."""

import errno
from dataclasses import replace

import pytest

import uapi as u
from gpio_lines import INPUT, OUTPUT, Line
from rig import (ADAFRUIT, AQM1602, BACKPACK, BITS_40X4, GROVE_V4, NATIVE, PLATE, RELAYS, Display,
                 Machine)
from repairs import assert_a_late_plug_shows, repair, stop_repairs
from support import DEFINE_HEART, HEART, READS, fails_with, filling, frame, messages

CHIPS = {'pcf8574': NATIVE, 'mcp23008': ADAFRUIT}
ONE_BYTE = replace(NATIVE, first_byte_only=True)
SINGLE_BYTES = {'lcdterm,single-byte-writes': True}
BUSES = {
    **{f'{hz // 1000}k': dict(hz=hz) for hz in (10000, 100000, 280000, 400000, 1000000)},
    **{f'{hz // 1000}k-unstated': dict(hz=hz, hz_is_stated=False) for hz in (100000, 1000000)},
    **{f'{hz // 1000}k-fast': dict(hz=hz, real_hz=hz * 112 // 100) for hz in (280000, 400000)},
    'short-writes': dict(hz=400000, max_write_len=5),
    'smbus': dict(hz=1000000, smbus_only=True),
}
WIRINGS = {
    **{f'{chip}-{bus}': Display(20, 4, i2c=replace(CHIPS[chip], **options))
       for chip in CHIPS for bus, options in BUSES.items()},
    'reads': Display(20, 4, i2c=NATIVE, props=READS),
    'reads-1000k': Display(20, 4, i2c=replace(NATIVE, hz=1000000), props=READS),
    'reads-mcp23008': Display(i2c=replace(NATIVE, chip='mcp23008', hz=400000), props=READS),
    '40x4': Display(40, 4, i2c=replace(NATIVE, bits=BITS_40X4)),
    '40x4-1000k': Display(40, 4, i2c=replace(NATIVE, bits=BITS_40X4, hz=1000000)),
    'oled': Display(compatible='winstar,ws0010', i2c=replace(NATIVE, hz=400000)),
    'slowest-part': Display(fosc=80000, props={'clock-frequency': 80000},
                            i2c=replace(NATIVE, hz=400000)),
    'half-byte-start': Display(start='half-byte', i2c=NATIVE),
    'single-bytes': Display(20, 4, i2c=ONE_BYTE, props=SINGLE_BYTES),
    'single-bytes-reads': Display(i2c=replace(ONE_BYTE, hz=400000), props=SINGLE_BYTES | READS),
    'active-low-light': Display(i2c=NATIVE, backlight='active-low'),
}
ON_GPIO_DRIVERS = [Display(i2c=BACKPACK), Display(i2c=PLATE)]
ON_THE_PLATES_BUS = Display(i2c=replace(RELAYS, address=0x21), described=False,
                            shares=ON_GPIO_DRIVERS[1])
PLAIN = [WIRINGS[f'{chip}-100k'] for chip in CHIPS]
# In a second guest, which is small enough to be reloaded, suspended and switched off
DEAF = Display(i2c=replace(NATIVE, smbus_only=True), props=READS)
SLEEPERS = [Display(i2c=board)
            for board in (*CHIPS.values(), GROVE_V4, replace(AQM1602, light='gpio'))]
SPARE_BITS = {
    'no_rw': (Display(i2c=replace(NATIVE, bits=('rs', '', *NATIVE.bits[2:]))), 1),
    'no_bl': (Display(i2c=replace(NATIVE, bits=(*NATIVE.bits[:3], '', *NATIVE.bits[4:]))), 3),
    'mcp23008': (Display(i2c=ADAFRUIT), 0)}
FAREWELLS = [[Display(i2c=backpack) for _ in range(3)] for backpack in CHIPS.values()]


def name(display):
    return display.i2c.chip


@pytest.fixture(scope='module')
def vm():
    with Machine([*WIRINGS.values(), *ON_GPIO_DRIVERS, ON_THE_PLATES_BUS]) as machine:
        stop_repairs(machine)
        yield machine


@pytest.mark.parametrize('wiring', WIRINGS)
def test_text_glyphs_light_and_a_repair(vm, wiring):
    display = WIRINGS[wiring]
    with u.Lcd(display) as lcd:
        for start in (0, 7):
            assert lcd.write(frame(filling(display, start))) == filling(display, start)
        assert lcd.panel.state().backlight
        lines = lcd.write(DEFINE_HEART + '\x1b[H\1\x1b[L-')
        assert lcd.panel.bitmap(0, 0) == HEART and not lcd.panel.state().backlight

        lcd.panel.fault('corrupt_ddram', 0xFC, address=1)
        lcd.set_attribute('repair_interval_ms', 2000)
        vm.sleep(3.9)
        lcd.set_attribute('repair_interval_ms', 0)
        state = lcd.panel.state()
        assert lcd.panel.lines() == lines and not state.backlight and not state.pins['rw']
        assert 0 < state.counters['longest_hold_ns'] <= 10_000_000
        assert lcd.counter('errors') == 0 and messages(display) == []


@pytest.mark.faults
def test_a_chip_that_takes_one_byte_a_message_stays_blank_without_its_property():
    display = Display(i2c=ONE_BYTE)
    with Machine([display]):
        assert display.show('lost') == ['', '']


def test_any_stated_speed_may_be_exceeded_by_12_percent():
    """At each of these speeds, some count of bytes is just too short for a 190 kHz panel."""
    speeds = [round(count * 9 / nanoseconds * 1e9 / 1.12) + 500
              for count in range(2, 8) for nanoseconds in (58053, 63737)]
    displays = [Display(i2c=replace(backpack, hz=hz, real_hz=hz * 112 // 100))
                for hz in speeds for backpack in CHIPS.values()]
    with Machine(displays):
        for display in displays:
            assert display.show(frame(filling(display))) == filling(display), display.i2c.hz


@pytest.mark.parametrize('chip', CHIPS)
def test_an_adapter_of_which_nothing_is_known_gets_no_more_than_a_ch341_takes(vm, chip):
    with u.Lcd(WIRINGS[f'{chip}-100k-unstated']) as lcd:
        assert lcd.write(frame(filling(lcd.display))) == filling(lcd.display)
        repair(lcd)
        assert lcd.panel.state().counters['longest_hold_ns'] <= (26 * 9 + 11) * 10_000


def test_a_frame_is_four_bytes_a_cell_in_a_few_messages(vm):
    with u.Lcd(PLAIN[0]) as lcd:
        lcd.write(frame(filling(lcd.display)))
        lcd.panel.clear_log()
        lcd.write(frame(filling(lcd.display, 1)))
        counters = lcd.panel.state().counters
        assert (counters['accesses'], counters['write_messages']) == (320, 8)


@pytest.mark.faults
@pytest.mark.parametrize('display', PLAIN, ids=name)
@pytest.mark.parametrize('change', ['', 'text', '\x1b[L-'])
def test_fsync_reports_a_dead_backpack(vm, display, change):
    with u.Lcd(display) as lcd, vm.open(lcd.node) as file:
        lcd.panel.fault('unplug')
        file.write(change)
        with fails_with(errno.EIO):
            file.fsync()
        lcd.panel.fault('unplug', 0)
        file.fsync()
        assert lcd.panel.lines()[0] == ('text' if change == 'text' else '')
        assert lcd.panel.state().backlight == (change != '\x1b[L-')


@pytest.mark.parametrize('display', [*PLAIN, WIRINGS['oled']], ids=['pcf8574', 'mcp23008', 'oled'])
@pytest.mark.parametrize('when', ['at boot', 'later'])
@pytest.mark.parametrize('away', [3, 3.5, 3.98])
def test_absent_backpack_has_its_node_one_message_and_then_its_text(vm, display, when, away):
    assert_a_late_plug_shows(display, 'the backpack', when, away)


@pytest.mark.parametrize('display', PLAIN, ids=name)
def test_a_writer_does_not_hurry_the_tries_on_a_dead_backpack(vm, display):
    with u.Lcd(display) as lcd, vm.open(lcd.node) as file:
        lcd.panel.fault('unplug')
        for tick in range(500):
            if tick == 250:
                lcd.panel.clear_log()
            file.write(f'\r{tick}')
            vm.sleep(0.02)
        assert 3 <= lcd.panel.state().counters['tries'] <= 12
        lcd.panel.fault('unplug', 0)
        vm.sleep(2)
        assert lcd.panel.lines()[0] == '499'
        lcd.set_attribute('repair_interval_ms', 0)


@pytest.mark.parametrize('display', [
    PLAIN[0], *(pytest.param(each, marks=pytest.mark.faults) for each in ON_GPIO_DRIVERS)],
    ids=['ours', 'gpio-pcf857x', 'plate'])
def test_a_stuck_bus_is_an_error_in_seconds_and_is_tried_ever_more_rarely(vm, display):
    with u.Lcd(display) as lcd, vm.open(lcd.node) as file, u.Lcd(PLAIN[1]) as other:
        lcd.panel.fault('bus_stuck')
        start = vm.now()
        file.write('second')
        assert other.write('not held up')[0] == 'not held up' and vm.now() - start < 0.1
        with fails_with(errno.EIO):
            file.fsync()
        assert vm.now() - start < 8
        other.set_attribute('repair_interval_ms', 0)

        timeouts = []
        for _ in range(3):
            vm.dmesg(clear=True)
            for tick in range(60):
                file.write(f'\rsecond {tick}')
                vm.sleep(1)
            timeouts.append(vm.dmesg().count('transfer timed out'))
        assert timeouts[0] <= 20 and 1 <= timeouts[2] <= 4, timeouts
        with fails_with(errno.EIO):
            file.fsync()
        lcd.panel.fault('bus_stuck', 0)
        vm.sleep(35)
        assert lcd.panel.lines()[0] == 'second 59' and lcd.panel.state().backlight
        lcd.set_attribute('repair_interval_ms', 0)
    vm.dmesg(clear=True)


def test_a_bus_that_others_keep_busy_is_not_taken_for_stuck(vm):
    """As by an OLED, whose frame of a kilobyte takes 92 ms."""
    vm.insmod('i2c-dev')
    with u.Lcd(ON_GPIO_DRIVERS[1]) as lcd:
        hogs = [vm.spawn(f'while i2ctransfer -y {lcd.display.bus_number} w1025@0x21 0=; do :; done')
                for _ in range(2)]
        vm.sleep(0.1)
        start = vm.now()
        assert lcd.write('x')[0] == 'x' and lcd.counter('errors') == 0
        assert vm.now() - start > 4 * 0.092
        for hog in hogs:
            hog.kill()
            hog.wait()
        lcd.set_attribute('repair_interval_ms', 0)


@pytest.mark.faults
@pytest.mark.parametrize('display', PLAIN, ids=name)
def test_half_a_message_sent_twice_is_silent_and_the_repair_mends_it(vm, display):
    garbled = 0
    with u.Lcd(display) as lcd:
        for byte in range(50, 58):
            rows = filling(display, byte)
            lcd.panel.fault('lose_arbitration', byte)
            garbled += lcd.write(frame(rows)) != rows
            repair(lcd)
            assert lcd.panel.lines() == rows
        assert garbled and lcd.counter('errors') == 0


@pytest.fixture(scope='module')
def small_vm():
    with Machine([DEAF, *SLEEPERS, *(display for display, _ in SPARE_BITS.values()),
                  *(display for three in FAREWELLS for display in three)]) as machine:
        yield machine


def test_an_adapter_that_cannot_read_is_written_to_all_the_same(small_vm):
    assert DEAF.show('blind') == ['blind', '']
    assert messages(DEAF) == ['the I2C adapter cannot read; ignoring hit,read-enable']


def test_a_suspend_that_cuts_the_power(small_vm):
    for display in SLEEPERS:
        display.show('asleep\x1b[L-')
        display.panel.fault('suspend_cuts_power')
        display.panel.clear_log()
    small_vm.suspend()
    small_vm.sleep(0.5)
    for display in SLEEPERS:
        assert display.panel.log('power') and display.panel.lines() == ['asleep', '']
        assert not display.panel.state().backlight


@pytest.mark.parametrize('display, bit', SPARE_BITS.values(), ids=SPARE_BITS)
def test_a_spare_bit_is_a_gpio(small_vm, display, bit):
    vm = small_vm
    stop_repairs(vm)
    with u.Lcd(display), Line(vm, display.sysfs, bit, OUTPUT) as line:
        for level in (0, 1, 0):
            line.set(level)
            assert display.panel.state().port >> bit & 1 == level
            assert display.show(f'\flevel {level}') == [f'level {level}', '']
            vm.sleep(11)
            assert display.panel.state().port >> bit & 1 == level

    with Line(vm, display.sysfs, bit, INPUT) as line:
        assert display.panel.state().port >> bit & 1
        if display.i2c.chip == 'pcf8574':  # the other needs a pull-up
            assert line.get() == 1
        display.panel.fault('ground_bits', 1 << bit)
        assert line.get() == 0

    with fails_with(errno.EBUSY):
        Line(vm, display.sysfs, display.i2c.bits.index('e1'), OUTPUT)
    vm.rmmod()
    vm.insmod()


def test_the_light_stays_as_chosen_through_power_off(small_vm):
    """This ends the guest, so it comes last."""
    for lit, dark, blank in FAREWELLS:
        lit.show('lit')
        dark.show('dark\x1b[L-')
        u.Lcd(blank).set_attribute('poweroff_action', 'blank')
    small_vm.poweroff()
    for three in FAREWELLS:
        assert [(each.panel.lines()[0], each.panel.state().backlight) for each in three] == [
            ('lit', True), ('dark', False), ('', False)]
