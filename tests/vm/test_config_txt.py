# SPDX-License-Identifier: GPL-2.0
"""Overlay parameters, through the real driver, to the glass of simulated panels."""

from dataclasses import replace

import pytest

from gpio_lines import INPUT, Line
from rig import (ADAFRUIT, AQM0802, AQM1602, BACKPACK, BITS_40X4, DFROBOT_V2, GROVE, GROVE_V4,
                 GROVE_V5, PLATE, SAINSMART, WAVESHARE, WAVESHARE_RGB, Backpack)
from rig.pi_firmware import overlay_folder
from rig.pi_header import ConfiguredMachine, HeaderDisplay
from rig.state import PINS
from scripted_user import works

DATA_FIRST = Backpack(('db4', 'db5', 'db6', 'db7', 'rs', 'rw', 'e1', 'bl'))
WIDE = Backpack(BITS_40X4)


def show(vm, node, text):
    with vm.open(node) as lcd:
        lcd.write(text)
        lcd.fsync()


@pytest.fixture(scope='module', params=[None, '0.3.0', '0.2.0', '0.1.0'],
                ids=lambda release: release or 'today')
def vm(request):
    """Four displays from today's overlays, or from those that a release installed."""
    pins = {'rs': 'rs', 'rw': 'rw', 'en': 'e1', 'en2': 'e2', 'bl': 'bl',
            **{f'd{bit}': f'db{bit}' for bit in range(8)}}
    displays = [HeaderDisplay(i2c=BACKPACK, label='i2c1'),
                HeaderDisplay(20, 4, i2c=DATA_FIRST, label='i2c3', backlight='active-low'),
                HeaderDisplay(40, 4, 8, fosc=100000, rom='a02'),
                HeaderDisplay(40, 4, i2c=WIDE, label='i2c4')]
    with ConfiguredMachine(displays, '\n'.join([
            'dtoverlay=lcdterm-i2c,lcd0',
            'dtoverlay=lcdterm-i2c,lcd1,i2c-path=/panel1/i2c,display_width=20,display_height=4',
            'dtparam=pin_rs=4,pin_rw=5,pin_en=6,pin_bl=7,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3',
            'dtparam=bl_active_low',
            'dtoverlay=lcdterm,lcd2,display_width=40,display_height=4,clock=100000,rom=a02',
            *(f'dtparam=pin_{name}={PINS.index(pin)}' for name, pin in pins.items()),
            'dtparam=read_enable',
            'dtoverlay=lcdterm-i2c,lcd3,display_width=40,display_height=4,no_rw,pin_en2=1',
            'dtparam=i2c-path=/panel3/i2c']), overlay_folder(request.param)) as vm:
        yield vm


def test_backpacks_of_both_bit_maps_at_one_address_on_two_buses(vm):
    usual, other = vm.displays[:2]
    show(vm, '/dev/lcd0', 'usual\nbits')
    show(vm, '/dev/lcd1', 'data\non\nlow\nbits')
    assert usual.panel.lines() == ['usual', 'bits']
    assert other.panel.lines() == ['data', 'on', 'low', 'bits']
    assert usual.panel.state().backlight and other.panel.state().backlight

    vm.run('lcdctl -d /dev/lcd1 backlight off')
    show(vm, '/dev/lcd1', '!')
    assert usual.panel.state().backlight and not other.panel.state().backlight


def test_40x4_on_an_8_bit_bus_with_reads_beside_one_on_a_backpack(vm):
    direct, backpack = vm.displays[2:]
    rows = [letter * 40 for letter in 'abcd']
    show(vm, '/dev/lcd2', '\n'.join(rows[:3]) + '\nЖ')
    show(vm, '/dev/lcd3', '\n'.join(rows))
    assert direct.panel.lines()[:3] == rows[:3]
    assert direct.panel.codes()[3][0] == 0x82
    assert direct.panel.state().rw_was_high
    assert backpack.panel.lines() == rows


def on_their_own_buses(boards, overlays=None):
    """A machine for a list of (line, options of its display)."""
    displays = [HeaderDisplay(label=f'i2c{index}', **options)
                for index, (_, options) in enumerate(boards)]
    return ConfiguredMachine(displays, '\n'.join(
        f'dtoverlay={line}\ndtparam=i2c-path=/panel{index}/i2c'
        for index, (line, _) in enumerate(boards)), overlays)


def node_of(display):
    folder = f'/sys/bus/i2c/devices/{display.bus_number}-{display.i2c.address:04x}/misc'
    return '/dev/' + display.vm.run(f'cd {folder}; ls -d lcd[0-9]*').strip()


@pytest.mark.parametrize('release', [None, '0.3.0', '0.2.0'], ids=lambda name: name or 'today')
def test_each_board_on_i2c_has_text_and_a_light(release):
    boards = [('lcdterm-i2c,addr=0x3f', {'i2c': Backpack(address=0x3f)}),
              ('lcdterm-mcp23008', {'i2c': ADAFRUIT})]
    if release != '0.2.0':
        boards += [
            ('lcdterm-i2c,single_bytes', {'i2c': Backpack(first_byte_only=True)}),
            ('lcdterm-i2c,no_rw=off,no_bl=0', {'i2c': BACKPACK}),
            ('lcdterm-i2c,display_width=20,display_height=1,split_row',
             {'i2c': BACKPACK, 'cols': 20, 'rows': 1, 'linear': False}),
            ('lcdterm-aip31068', {'i2c': GROVE}),
            ('lcdterm-aip31068,light=grove_v4', {'i2c': GROVE_V4}),
            ('lcdterm-aip31068,light=grove_v5', {'i2c': GROVE_V5}),
            ('lcdterm-aip31068,light=waveshare', {'i2c': WAVESHARE}),
            ('lcdterm-aip31068,light=waveshare_rgb', {'i2c': WAVESHARE_RGB}),
            ('lcdterm-aip31068,light=dfrobot_v2', {'i2c': DFROBOT_V2}),
            ('lcdterm-st7032,display_width=8', {'i2c': AQM0802, 'cols': 8}),
            ('lcdterm-st7032,five_volts,contrast=20',
             {'i2c': replace(AQM1602, five_volts=True, legible=range(15, 25))})]

    with on_their_own_buses(boards, overlay_folder(release)) as vm:
        for (line, _), display in zip(boards, vm.displays):
            assert works(display, node_of(display)), line
            if display.light:
                vm.run(f'lcdctl -d {node_of(display)} backlight off')
                assert not display.panel.state().backlight, line


@pytest.mark.parametrize('plate, line', [(PLATE, 'lcdterm-plate'),
                                         (SAINSMART, 'lcdterm-plate,sainsmart')])
def test_lcdctl_reaches_a_plates_light(plate, line):
    display = HeaderDisplay(i2c=plate, label='i2c1')
    with ConfiguredMachine([display], f'dtoverlay={line}') as vm:
        vm.insmod('leds-gpio')
        vm.sleep(0.2)
        assert works(display, '/dev/lcd0')
        vm.run('lcdctl backlight --color green')
        assert display.panel.state().color == (0, 255, 0)
        vm.run('lcdctl backlight off')
        assert not display.panel.state().backlight


@pytest.mark.parametrize('parameters, release', [
    ('', None), (',read_enable', None), ('', '0.3.0'), ('', '0.2.0')])
def test_plate_has_text_three_colours_and_five_keys(parameters, release):
    display = HeaderDisplay(i2c=PLATE, label='i2c1', backlight=None)
    colours = {'red': 6, 'green': 7, 'blue': 8}

    def lit():
        return {name for name, bit in colours.items() if not display.panel.state().port >> bit & 1}

    with ConfiguredMachine([display], f'dtoverlay=lcdterm-plate{parameters}',
                           overlay_folder(release)) as vm:
        vm.insmod('leds-gpio')
        vm.sleep(0.2)
        show(vm, '/dev/lcd0', 'the Pi\nplate')
        assert display.panel.lines() == ['the Pi', 'plate'] and lit() == set(colours)

        for colour in colours:
            for name in colours:
                vm.write(f'/sys/class/leds/{name}:backlight/brightness', str(int(name == colour)))
            show(vm, '/dev/lcd0', f'\f{colour}')
            assert display.panel.lines() == [colour, ''] and lit() == {colour}

        keys = [Line(vm, '/sys/bus/i2c/devices/0-0020', key, INPUT) for key in range(5)]
        for pressed in range(5):
            display.panel.fault('ground_bits', 1 << pressed)
            assert [key.get() for key in keys] == [key != pressed for key in range(5)]

        display.panel.fault('corrupt_ddram', 0xFC, address=1)
        vm.sleep(12)
        vm.poweroff()
        assert display.panel.lines() == ['blue', ''] and lit() == {'blue'}
