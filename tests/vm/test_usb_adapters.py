# SPDX-License-Identifier: GPL-2.0
"""Displays behind the kernel's own drivers for USB adapters."""

import errno
import struct
from dataclasses import replace

import pytest

import uapi as u
from repairs import repair
from rig import (ADAFRUIT, AQM1602, GROVE_V5, RELAYS, USB_ADAPTERS, Backpack, Display, Machine,
                 i2c_chip)
from scripted_user import works
from support import DEFINE_HEART, HEART, fails_with, filling, frame, messages

I2C_SMBUS, SMBUS_WRITE, SMBUS_BYTE = 0x0720, 0, 1
# Also at the fastest clock that each can be given, of which the kernel says nothing
ADAPTERS = {**{kind: dict(adapter=kind) for kind in USB_ADAPTERS},
            'tiny-usb-1000k': dict(adapter='tiny-usb', real_hz=1000000),
            'cp2112-400k': dict(adapter='cp2112', real_hz=400000),
            'ft260-1000k': dict(adapter='ft260', real_hz=1000000)}
BACKPACKS = {name: Display(20, 4, i2c=Backpack(**options), described=False)
             for name, options in ADAPTERS.items()}
BOARDS = {'relays': RELAYS, 'mcp23008': replace(ADAFRUIT, address=0x21), 'aip31068': GROVE_V5,
          'st7032': replace(AQM1602, address=0x3c)}
BESIDE = {(name, board): Display(i2c=BOARDS[board], shares=BACKPACKS[name], described=False)
          for name in ADAPTERS for board in BOARDS}
ON_A_BRANCH = Display(20, 4, i2c=Backpack(address=0x26), shares=BACKPACKS['cp2112-400k'], channel=3,
                      described=False)
LINE = 'lcdterm-i2c,display_width=20,display_height=4'
LINES = {'pcf8574': LINE, 'reads': f'{LINE},read_enable', 'mcp23008': 'lcdterm-mcp23008,addr=0x21',
         'aip31068': 'lcdterm-aip31068,light=grove_v5', 'st7032': 'lcdterm-st7032,addr=0x3c'}

each_kind = pytest.mark.parametrize('kind', USB_ADAPTERS)


@pytest.fixture(scope='module')
def machine():
    with Machine([*BACKPACKS.values(), *BESIDE.values(), ON_A_BRANCH]) as booted:
        booted.insmod('i2c-dev')
        yield booted


@pytest.fixture(autouse=True)
def vm(machine):
    yield machine
    machine.run('[ ! -e /dev/lcd0 ] || lcdctl detach lcd0')


def attach(display, line=LINE):
    return display.vm.run(f'lcdctl attach {line} --bus {display.bus_number}').strip()


@pytest.mark.parametrize('kind, frames', [('tiny-usb', 2), ('cp2112', 3), ('mcp2221', 5)])
def test_a_message_reaches_its_chip_and_costs_its_frames(vm, kind, frames):
    """Not by write(), in which some kernels first ask the adapter what it can do."""
    with i2c_chip(BACKPACKS[kind], 0x22) as nobody, pytest.raises(OSError):
        nobody.write(b'\0')
    with i2c_chip(BESIDE[kind, 'relays']) as chip:
        start = vm.now()
        for port in range(20):
            chip.ioctl(I2C_SMBUS, struct.pack('<BBxxIQ', SMBUS_WRITE, port, SMBUS_BYTE, 0))
        assert vm.now() - start == pytest.approx(20 * frames / 1000, abs=0.001)
        assert chip.read(1) == bytes([19])


@pytest.mark.parametrize('name, board', [
    (name, board) for name in ADAPTERS for board in LINES
    if board != 'reads' or name in USB_ADAPTERS])
def test_text_glyphs_light_and_a_repair(vm, name, board):
    display = BESIDE.get((name, board), BACKPACKS[name])
    attach(display, LINES[board])
    with u.Lcd(display) as lcd:
        for start in (0, 7):
            assert lcd.write(frame(filling(display, start))) == filling(display, start)
        lines = lcd.write(DEFINE_HEART + '\x1b[H\1')
        assert lcd.panel.bitmap(0, 0) == HEART and lcd.panel.state().backlight
        lcd.panel.fault('corrupt_cgram', 0x13, address=8)
        repair(lcd)
        assert lcd.panel.lines() == lines and lcd.panel.bitmap(0, 0) == HEART
        assert 0 < lcd.panel.state().counters['longest_hold_ns'] <= 10_000_000
        assert lcd.counter('errors') == 0 and messages(display) == []


@each_kind
@pytest.mark.parametrize('words, fewest, most', [('', 1, 14), (',single_bytes', 320, 330)])
def test_a_message_carries_several_cells_and_none_only_passes_the_time(kind, words, fewest, most):
    display = BACKPACKS[kind]
    attach(display, LINE + words)
    assert works(display)
    display.panel.clear_log()
    assert display.show(frame(filling(display, 1))) == filling(display, 1)
    assert fewest <= display.panel.state().counters['write_messages'] <= most


def test_a_multiplexers_branch_has_the_pace_and_limit_of_the_adapter_above(vm):
    display = ON_A_BRANCH
    vm.write(f'/sys/bus/i2c/devices/i2c-{display.shares.bus_number}/new_device', 'pca9548 0x70')
    attach(display, f'{LINE},addr=0x26')
    assert works(display)
    display.panel.clear_log()
    assert display.show(frame(filling(display, 1))) == filling(display, 1)
    assert display.panel.state().counters['write_messages'] <= 14


@each_kind
def test_a_backpack_that_was_away_for_long_is_back_at_once(vm, kind):
    """A CP2112 calls a missing chip a timeout, and that is no stuck bus."""
    display = BACKPACKS[kind]
    with vm.open(attach(display)) as lcd:
        display.panel.fault('unplug')
        lcd.write('waiting')
        with fails_with(errno.EIO):
            lcd.fsync()
        vm.sleep(9)
        display.panel.fault('unplug', 0)
        vm.sleep(2)
        assert display.panel.lines()[0] == 'waiting'
    vm.dmesg(clear=True)


@pytest.mark.faults
@each_kind
def test_a_pulled_plug_takes_the_display_from_an_open_file_and_restore_brings_it_back(vm, kind):
    display = BACKPACKS[kind]
    with vm.open(attach(display, f'{LINE} --save')) as lcd:
        writer = vm.spawn('while echo $RANDOM; do usleep 5000; done > /dev/lcd0')
        vm.sleep(0.1)
        display.pull_out()
        assert not vm.exists('/dev/lcd0') and 'No such device' in writer.wait(30).stderr
        with fails_with(errno.ENODEV):
            lcd.write('gone')
    display.plug_in()
    vm.run('lcdctl restore && rm -r /etc/lcdterm')
    assert works(display)
    vm.dmesg(clear=True)
