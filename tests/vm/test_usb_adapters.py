# SPDX-License-Identifier: GPL-2.0
"""Displays behind i2c-tiny-usb, hid-cp2112 and hid-mcp2221, which are the kernel's own."""

import errno

import pytest

from rig import RELAYS, USB_ADAPTERS, Backpack, Display, Machine, i2c_chip
from scripted_user import works
from support import fails_with

BACKPACKS = {kind: Display(20, 4, i2c=Backpack(adapter=kind), described=False)
             for kind in USB_ADAPTERS}
BESIDE = {kind: Display(i2c=RELAYS, shares=BACKPACKS[kind], described=False)
          for kind in USB_ADAPTERS}
LINE = 'lcdterm-i2c,display_width=20,display_height=4'

each_adapter = pytest.mark.parametrize('kind', USB_ADAPTERS)


@pytest.fixture(scope='module')
def machine():
    with Machine([*BACKPACKS.values(), *BESIDE.values()]) as booted:
        booted.insmod('i2c-dev')
        yield booted


@pytest.fixture(autouse=True)
def vm(machine):
    yield machine
    machine.run('rm -rf /etc/lcdterm; for lcd in /dev/lcd?; do lcdctl detach $lcd; done; true')


def attach(display, line=LINE):
    return display.vm.run(f'lcdctl attach {line} --bus {display.bus_number}').strip()


@pytest.mark.parametrize('kind, frames', [('tiny-usb', 3), ('cp2112', 3), ('mcp2221', 5)])
def test_a_message_reaches_its_chip_and_costs_its_frames(vm, kind, frames):
    """One of i2c-tiny-usb's is i2c-dev's, which asks each time what the adapter can do."""
    with i2c_chip(BESIDE[kind], 0x21) as nobody, pytest.raises(OSError):
        nobody.write(b'\0')
    with i2c_chip(BESIDE[kind]) as chip:
        start = vm.now()
        for port in range(20):
            chip.write(bytes([port]))
        assert vm.now() - start == pytest.approx(20 * frames / 1000, abs=0.001)
        assert chip.read(1) == bytes([19])


@each_adapter
def test_text_shows(kind):
    attach(BACKPACKS[kind])
    assert works(BACKPACKS[kind])


@pytest.mark.faults
@each_adapter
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
    vm.run('lcdctl restore')
    assert works(display)
