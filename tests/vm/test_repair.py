# SPDX-License-Identifier: GPL-2.0
"""The display mends itself, and a healthy one is not seen to."""

import errno
import random
from dataclasses import replace

import pytest

from rig import (ADAFRUIT, AQM0802, AQM1602, BACKPACK, BITS_40X4, GROVE_V4, NATIVE, PI_5, WAVESHARE,
                 Display, Machine)
from repairs import stop_repairs
from support import DEFINE_HEART, READS, cells, fails_with, filling, frame, look, messages
from uapi import SHIFT, Lcd

PANELS = {
    '16x2': dict(cols=16, rows=2, fosc=270000),
    '20x4': dict(cols=20, rows=4),
    '40x4': dict(cols=40, rows=4, fosc=270000),
    '8x1': dict(cols=8, rows=1),
    'oled': dict(cols=16, rows=2, compatible='winstar,ws0010'),
}
CAMPAIGN = {f'{name}-{bus}-{mode}': Display(bus=bus, props=props, **options)
            for name, options in PANELS.items() for bus in (4, 8)
            for mode, props in (('blind', {}), ('reads', READS))}
CAMPAIGN |= {
    'posted-blind': Display(20, 4, **PI_5),
    'posted-reads': Display(20, 4, fosc=270000, props=READS, **PI_5),
    'pcf8574-blind': Display(20, 4, i2c=NATIVE),
    'pcf8574-reads': Display(i2c=replace(NATIVE, hz=400000), props=READS),
    'pcf8574-40x4': Display(40, 4, i2c=replace(NATIVE, bits=BITS_40X4, hz=400000)),
    'pcf8574-oled': Display(compatible='winstar,ws0010', i2c=NATIVE),
    'mcp23008-blind': Display(i2c=ADAFRUIT),
    'aip31068': Display(i2c=GROVE_V4),
    'aip31068-400k': Display(i2c=replace(WAVESHARE, hz=400000)),
    'st7032': Display(8, 2, i2c=AQM0802),
    'st7032-400k': Display(i2c=replace(AQM1602, hz=400000)),
}
BLIND, READING = CAMPAIGN['20x4-4-blind'], CAMPAIGN['20x4-4-reads']
EXPANDER = Display(20, 4, i2c=BACKPACK)
FAULTS_EACH = 60
# A timer may fire an eighth late, and then the repair itself takes time
INTERVAL, LATENESS = 1, 0.125 + 0.1
CONTENT = DEFINE_HEART + '\x1b[H\1é\x1b[LB\x1b[LC'


@pytest.fixture(scope='module', autouse=True)
def vm():
    displays = [*CAMPAIGN.values(), EXPANDER]
    with Machine(displays) as machine:
        stop_repairs(machine)
        yield machine


@pytest.fixture(scope='module')
def slow_twins():
    """At 4 ns an instruction the driver spins less, and is still quick enough to time the flag."""
    twins = {name: replace(display) for name, display in CAMPAIGN.items()}
    with Machine(list(twins.values()), slowdown=2) as machine:
        stop_repairs(machine)
        yield twins


@pytest.fixture
def open_lcd():
    """Afterwards the display stops repairing, so that it costs later tests no time."""
    opened = []
    yield lambda display: opened.append(Lcd(display)) or opened[-1]
    for lcd in opened:
        lcd.set_attribute('repair_interval_ms', 0)
        lcd.file.close()


def speaks_i2c(display):
    return display.i2c and display.i2c.is_controller


def width(display):
    return 8 if speaks_i2c(display) else display.bus


def write_through_faults(lcd, data):
    try:
        lcd.file.write(data)
    except OSError as error:
        assert {errno.ENXIO: lcd.display.props, errno.EIO: lcd.display.native}[error.errno]


def inject(lcd, choose, at_strobe):
    # A controller that speaks I2C has no E. Its like is a byte that comes twice.
    noise = 'lose_arbitration' if speaks_i2c(lcd.display) else 'stray_pulse'
    kind = choose.choice([noise, 'power_cycle', 'corrupt_ddram', 'corrupt_cgram',
                          *(['lost_pulse', 'flip_bits'] if at_strobe else [])])
    value = {'flip_bits': 1 << choose.randrange(8 - width(lcd.display), 8), 'lose_arbitration': 3,
             'corrupt_ddram': 0xFC, 'corrupt_cgram': 0x13}.get(kind)
    lcd.panel.fault(kind, value, address=choose.randrange(8 if kind == 'corrupt_ddram' else 16),
                    controller=choose.randrange(lcd.display.glass.controllers),
                    at_strobe=at_strobe)
    return kind


@pytest.mark.faults
@pytest.mark.parametrize('name', CAMPAIGN)
def test_every_fault_is_repaired_within_an_interval(slow_twins, open_lcd, name):
    display = slow_twins[name]
    vm = display.vm
    choose = random.Random(name)
    lcd = open_lcd(display)
    pictures = [frame(filling(display, start)) + CONTENT for start in (0, 1)]
    lcd.do(SHIFT, -1)
    expected = []
    for picture in pictures:
        lcd.write(picture)
        expected.append(look(display))

    showing, damaged = 1, 0
    for number in range(FAULTS_EACH):
        lcd.set_attribute('repair_interval_ms', INTERVAL * 1000)
        started = vm.now()
        # An OLED that loses power must have had its half second by the repair
        vm.sleep(choose.random() * (0.3 if 'oled' in name else 0.8))
        mid_frame = number % 2
        strobes = (display.cols * display.rows - 3) * 8 // width(display)
        kind = inject(lcd, choose, choose.randint(1, strobes) if mid_frame else 0)
        if mid_frame or choose.random() < 0.5:
            showing ^= 1
            write_through_faults(lcd, pictures[showing])
        assert lcd.panel.state().armed_faults == 0
        damaged += look(display) != expected[showing]

        vm.sleep(started + INTERVAL + LATENESS - vm.now())
        assert look(display) == expected[showing], (number, kind)
        assert lcd.panel.state().backlight, (number, kind)
    assert damaged > FAULTS_EACH // 3


@pytest.mark.faults
@pytest.mark.parametrize('fault', ['stray_pulse', 'corrupt_cgram', 'power_cycle'])
def test_default_is_ten_seconds_however_busy_the_writer(vm, open_lcd, fault):
    lcd = open_lcd(BLIND)
    assert lcd.attribute('repair_interval_ms') == '10000'
    lcd.write(CONTENT + '\nafter\x1b[4;1Hab')
    expected = look(BLIND)
    lcd.write('\x1b[2;1H\x1b[K')
    vm.sleep(0.01)  # a busy controller would ignore the pulse
    lcd.panel.fault(fault, 0x13, address=8)
    lcd.write('\x1b[2;1Hafter\x1b[4;3H')

    for tick in range(1, 106):
        lcd.write('\b' + 'ba'[tick % 2])
        vm.sleep(0.1)
        if tick == 90:
            assert look(BLIND) != expected and lcd.counter('repairs') == 0
    lcd.write('\bb')
    assert look(BLIND) == expected and lcd.counter('repairs') == 1


@pytest.mark.parametrize('name', CAMPAIGN)
def test_repair_of_a_healthy_display_shows_nothing(vm, open_lcd, name):
    lcd = open_lcd(CAMPAIGN[name])
    lcd.write(frame(filling(lcd.display)) + CONTENT)
    expected, cursor = look(lcd.display)
    lcd.panel.clear_log()
    vm.sleep(10.5)

    assert lcd.counter('repairs') == 1 and lcd.panel.log('clear') == []
    for event, picture in lcd.panel.history():
        assert cells(picture) == expected and picture.cursor() in ([], cursor), event
    assert lcd.panel.cursor() == cursor


@pytest.mark.parametrize('name', ['20x4-4-blind', '40x4-4-reads', 'pcf8574-blind', 'pcf8574-reads'])
def test_a_write_gets_in_between_the_pieces_of_a_repair(vm, open_lcd, name):
    lcd = open_lcd(CAMPAIGN[name])
    lcd.write(frame(filling(lcd.display)) + CONTENT)
    lcd.set_attribute('repair_interval_ms', 1000)
    vm.sleep(0.99)
    lcd.panel.clear_log()
    while not lcd.counter('repairs'):
        vm.sleep(0.002)
    lcd.write('\x1b[H}')
    vm.sleep(0.5)

    events = lcd.panel.log()
    written = next(at for at, event in enumerate(events) if event.value == ord('}'))
    assert any(event.kind.startswith('cgram_') for event in events[written:])
    shown = [bool(picture.cursor()) for _, picture in lcd.panel.history()]
    assert sum(now > before for before, now in zip(shown, shown[1:])) >= 3


def test_with_reads_only_what_is_wrong_is_written(vm, open_lcd):
    lcd = open_lcd(READING)
    lcd.write(frame(filling(READING)) + CONTENT)
    expected = look(READING)
    lcd.panel.fault('corrupt_ddram', 0xFC, address=0x45)
    lcd.panel.fault('corrupt_cgram', 0x13, address=10)
    lcd.panel.clear_log()
    vm.sleep(21)

    assert look(READING) == expected
    assert [(event.kind, event.address) for event in lcd.panel.log('ddram_write', 'cgram_write')] \
        == [('cgram_write', 10), ('ddram_write', 0x45)]
    assert [lcd.counter(name) for name in ('repairs', 'wrong_bytes', 'errors')] == [2, 2, 0]


def test_with_repair_off_an_idle_display_is_silent(vm, open_lcd):
    lcd = open_lcd(BLIND)
    lcd.write('idle')
    vm.run('cd /sys/kernel; mount -t tracefs none tracing; cd tracing;'
           'echo 1 > events/workqueue/workqueue_execute_start/enable')

    def work_in_a_minute():
        vm.write('/sys/kernel/tracing/trace', '')
        lcd.panel.clear_log()
        vm.sleep(60)
        return vm.read_text('/sys/kernel/tracing/trace').count('function worker_')

    assert work_in_a_minute() > 0
    lcd.set_attribute('repair_interval_ms', 0)
    assert work_in_a_minute() == 0
    assert lcd.panel.state().counters['accesses'] == 0
    vm.write('/sys/kernel/tracing/events/enable', '0')


def test_interval_is_checked(open_lcd):
    lcd = open_lcd(BLIND)
    for value, error in ((99, errno.ERANGE), (86400001, errno.ERANGE), ('-1', errno.EINVAL),
                         ('soon', errno.EINVAL)):
        with fails_with(error):
            lcd.set_attribute('repair_interval_ms', value)
    assert lcd.attribute('repair_interval_ms') == '10000'


@pytest.mark.faults
@pytest.mark.parametrize('at_strobe', [0, 1, 2, 31, 100])
def test_expander_that_fails_for_a_while(vm, open_lcd, at_strobe):
    lcd = open_lcd(EXPANDER)
    vm.sleep(6)     # past the kernel's rate limit
    vm.dmesg(clear=True)
    lcd.panel.fault('i2c_down', 2500000, at_strobe=at_strobe)

    try:
        lcd.file.write(frame(filling(EXPANDER)) + '\x1b[L-')
        reported = False
    except OSError as error:
        reported = True
        assert error.errno == errno.EIO
    assert lcd.panel.lines() != filling(EXPANDER)

    # A driver whose setter returns nothing leaves it to the next repair
    driver = (vm.kernel.source / 'drivers/gpio/gpio-pcf857x.c').read_text()
    assert reported == ('static int pcf857x_set(' in driver)
    vm.sleep(2.5 + 2 if reported else 10.5)
    assert lcd.panel.lines() == filling(EXPANDER) and not lcd.panel.state().backlight
    assert bool(lcd.counter('errors')) == reported
    assert len(messages(EXPANDER)) == 2 * reported
