# SPDX-License-Identifier: GPL-2.0
"""Overlay parameters, through the real driver, to the glass of simulated panels."""

import pytest

from gpio_lines import INPUT, Line
from rig import ADAFRUIT, BACKPACK, BITS_40X4, PLATE, ROOT, Backpack
from rig.host import run
from rig.pi_header import ConfiguredMachine, HeaderDisplay
from rig.state import PINS

DATA_FIRST = Backpack(('db4', 'db5', 'db6', 'db7', 'rs', 'rw', 'e1', 'bl'))
WIDE = Backpack(BITS_40X4)


@pytest.fixture(params=['today', '0.1.0'])
def overlays(request, tmp_path):
    """The folder of today's overlays, or of those that 0.1.0 installed."""
    if request.param == 'today':
        return None
    for source in ROOT.glob(f'tests/samples/overlays-{request.param}/*-overlay.dts'):
        run('dtc', '-q', '-o', tmp_path / source.name.replace('-overlay.dts', '.dtbo'), source)
    return tmp_path


def show(vm, node, text):
    with vm.open(node) as lcd:
        lcd.write(text)
        lcd.fsync()


def test_backpacks_of_both_bit_maps_at_one_address_on_two_buses(overlays):
    usual = HeaderDisplay(i2c=BACKPACK, label='i2c1')
    other = HeaderDisplay(20, 4, i2c=DATA_FIRST, label='i2c3', backlight='active-low')
    with ConfiguredMachine([usual, other], '\n'.join([
            'dtoverlay=lcdterm-i2c,lcd0',
            'dtoverlay=lcdterm-i2c,lcd1,i2c-path=/panel1/i2c,display_width=20,display_height=4',
            'dtparam=pin_rs=4,pin_rw=5,pin_en=6,pin_bl=7,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3',
            'dtparam=bl_active_low']), overlays) as vm:
        show(vm, '/dev/lcd0', 'usual\nbits')
        show(vm, '/dev/lcd1', 'data\non\nlow\nbits')
        assert usual.panel.lines() == ['usual', 'bits']
        assert other.panel.lines() == ['data', 'on', 'low', 'bits']
        assert usual.panel.state().backlight and other.panel.state().backlight

        vm.run('lcdctl -d /dev/lcd1 backlight off')
        show(vm, '/dev/lcd1', '!')
        assert usual.panel.state().backlight and not other.panel.state().backlight


def test_40x4_on_an_8_bit_bus_with_reads_beside_one_on_a_backpack(overlays):
    direct = HeaderDisplay(40, 4, 8, fosc=100000, rom='a02')
    backpack = HeaderDisplay(40, 4, i2c=WIDE, label='i2c1')
    pins = {'rs': 'rs', 'rw': 'rw', 'en': 'e1', 'en2': 'e2', 'bl': 'bl',
            **{f'd{bit}': f'db{bit}' for bit in range(8)}}
    with ConfiguredMachine([direct, backpack], '\n'.join([
            'dtoverlay=lcdterm,lcd2,display_width=40,display_height=4,clock=100000,rom=a02',
            *(f'dtparam=pin_{name}={PINS.index(pin)}' for name, pin in pins.items()),
            'dtparam=read_enable',
            'dtoverlay=lcdterm-i2c,lcd3,display_width=40,display_height=4,no_rw,pin_en2=1'
    ]), overlays) as vm:
        rows = [letter * 40 for letter in 'abcd']
        show(vm, '/dev/lcd2', '\n'.join(rows[:3]) + '\nЖ')
        show(vm, '/dev/lcd3', '\n'.join(rows))
        assert direct.panel.lines()[:3] == rows[:3]
        assert direct.panel.codes()[3][0] == 0x82
        assert direct.panel.state().rw_was_high
        assert backpack.panel.lines() == rows


@pytest.mark.parametrize('backpack, overlay', [
    (Backpack(address=0x3f), 'lcdterm-i2c,addr=0x3f'), (ADAFRUIT, 'lcdterm-mcp23008')],
    ids=['pcf8574a', 'adafruit'])
def test_other_backpacks(backpack, overlay):
    display = HeaderDisplay(i2c=backpack, label='i2c1')
    with ConfiguredMachine([display], f'dtoverlay={overlay}') as vm:
        show(vm, '/dev/lcd0', 'one line\nof config.txt')
        assert display.panel.lines() == ['one line', 'of config.txt']
        assert display.panel.state().backlight


@pytest.mark.parametrize('parameters', ['', ',read_enable'])
def test_plate_has_text_three_colours_and_five_keys(parameters):
    display = HeaderDisplay(i2c=PLATE, label='i2c1', backlight=None)
    colours = {'red': 6, 'green': 7, 'blue': 8}

    def lit():
        return {name for name, bit in colours.items() if not display.panel.state().port >> bit & 1}

    with ConfiguredMachine([display], f'dtoverlay=lcdterm-plate{parameters}') as vm:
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
