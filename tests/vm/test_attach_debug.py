# SPDX-License-Identifier: GPL-2.0
"""Attached displays that go away at the worst time, under KASAN, lockdep and kmemleak."""

import errno
import random

import pytest

from attaching import DELETE_DEVICE, DIRECT, NEW_DEVICE, PCF8574, PINS, SIZE, VIRTUAL, devices
from debugging import debug_machine
from rig import BACKPACK, GROVE_V4, Display
from scripted_user import works

pytestmark = [pytest.mark.debug, pytest.mark.faults]

LINES = {
    Display(i2c=BACKPACK, described=False): 'lcdterm-i2c --bus 0',
    Display(i2c=GROVE_V4, described=False): 'lcdterm-aip31068,light=grove_v4 --bus 1',
    Display(described=False): f'lcdterm,{PINS} --chip panel2',
}


@pytest.fixture(scope='module')
def machine():
    with debug_machine([*LINES]) as booted:
        yield booted


@pytest.mark.parametrize('display', LINES, ids=['backpack', 'grove', 'gpio'])
def test_pulled_out_and_detached_under_a_writer(vm, display):
    for way in ('pulled out', 'detached'):
        node = vm.run(f'lcdctl attach {LINES[display]}').strip()
        assert works(display)
        with vm.open(node) as idle:
            writer = vm.spawn(f'while echo some text; do :; done > {node}')
            vm.sleep(0.3)
            if way == 'detached':
                vm.run(f'lcdctl detach {node}')
            else:
                display.pull_out()
                display.plug_in()
            assert writer.wait(60).stderr and not vm.exists(node)
            with pytest.raises(OSError):
                idle.write('gone')


def test_rmmod_takes_every_attached_display(vm):
    before = devices(vm)
    for line in (*LINES.values(), 'lcdterm-virtual'):
        vm.run(f'lcdctl attach {line}')
    with vm.open('/dev/lcd3'), pytest.raises(OSError):
        vm.rmmod()
    vm.rmmod()
    vm.insmod()
    assert devices(vm) == before


def test_attach_races_with_detach_and_with_the_plug(vm):
    racers = [vm.spawn(f'for n in 1 2 3 4 5 6; do lcdctl attach {line}; '
                       'for lcd in /dev/lcd?; do lcdctl detach $lcd; done; done')
              for line in LINES.values()]
    for display in [*LINES] * 4:
        vm.sleep(0.1)
        display.pull_out()
        display.plug_in()
    assert ''.join(racer.wait().stdout for racer in racers)
    for display, line in LINES.items():
        vm.run(f'lcdctl attach {line}')
        assert works(display)


@pytest.mark.parametrize('line, error', [
    ('\n', errno.ENODEV), (SIZE, errno.ENODEV), (f'{VIRTUAL} label', errno.EINVAL),
    (f'{VIRTUAL} {"a " * 100}', errno.EINVAL), (f'{VIRTUAL} {"a" * 1024}', errno.EINVAL),
    (f'{VIRTUAL} alias=99999999999', errno.EINVAL), (f'bus=0 {PCF8574}', errno.EINVAL),
    (f'bus=99 reg=0x27 {PCF8574}', errno.ENOENT), (f'bus=0 reg=0x1027 {PCF8574}', errno.EINVAL),
    (f'bus=0 reg=0x27 {VIRTUAL}', errno.ENODEV), (f'compatible=gpio-leds {SIZE}', errno.ENODEV),
    (f'bus=0 reg=0x27 {PCF8574} lcdterm,rw-pin=0', errno.ENODEV),
    (VIRTUAL.replace('16', '99'), errno.ENODEV), (DIRECT, errno.EINVAL),
    (f'chip=nothing {DIRECT}', errno.ENODEV), (f'chip=panel2 {DIRECT},99', errno.ENODEV)],
    ids=lambda value: errno.errorcode.get(value, ''))
def test_a_bad_line_is_refused_and_leaves_nothing(machine, line, error):
    before = devices(machine)
    with pytest.raises(OSError) as refusal:
        machine.write(NEW_DEVICE, line)
    assert refusal.value.errno == error and devices(machine) == before


def test_mangled_lines_leave_nothing(vm):
    chance = random.Random(1)
    before, made = devices(vm), 0
    for _ in range(100):
        line = chance.choice([VIRTUAL, f'bus=0 reg=0x27 {PCF8574}', f'chip=panel2 {DIRECT}'])
        at = chance.randrange(len(line) + 1)
        line = line[:at] + chance.choice(
            [' ', '"', '=', ',', '0', '\0', '\n', ' leds=1,2,3 ', ' backlight=1 ', ' chip ']
        ) + line[at + chance.randrange(3):]
        try:
            vm.write(NEW_DEVICE, line)
        except OSError:
            continue
        made += 1
        vm.run(f'cd /sys/class/misc; echo lcd?* > {DELETE_DEVICE}')
    assert 0 < made < 100 and devices(vm) == before
