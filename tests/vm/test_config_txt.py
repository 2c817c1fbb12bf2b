# SPDX-License-Identifier: GPL-2.0
"""Overlay parameters, through the real driver, to the glass of simulated panels."""

from rig import BACKPACK
from rig.pi_header import ConfiguredMachine, HeaderDisplay
from rig.state import PINS

DATA_FIRST = ('db4', 'db5', 'db6', 'db7', 'rs', 'rw', 'e1', 'bl')


def show(vm, node, text):
    with vm.open(node) as lcd:
        lcd.write(text)
        lcd.fsync()


def test_backpacks_of_both_bit_maps_at_one_address_on_two_buses():
    usual = HeaderDisplay(i2c=BACKPACK, label='i2c1')
    other = HeaderDisplay(20, 4, i2c=DATA_FIRST, label='i2c3', backlight='active-low')
    with ConfiguredMachine([usual, other], '\n'.join([
            'dtoverlay=lcdterm-i2c,lcd0',
            'dtoverlay=lcdterm-i2c,lcd1,i2c-path=/panel1/i2c,display_width=20,display_height=4',
            'dtparam=pin_rs=4,pin_rw=5,pin_en=6,pin_bl=7,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3',
            'dtparam=bl_active_low'])) as vm:
        show(vm, '/dev/lcd0', 'usual\nbits')
        show(vm, '/dev/lcd1', 'data\non\nlow\nbits')
        assert usual.panel.lines() == ['usual', 'bits']
        assert other.panel.lines() == ['data', 'on', 'low', 'bits']
        assert usual.panel.state().backlight and other.panel.state().backlight

        vm.run('lcdctl -d /dev/lcd1 backlight off')
        show(vm, '/dev/lcd1', '!')
        assert usual.panel.state().backlight and not other.panel.state().backlight


def test_40x4_on_an_8_bit_bus_with_reads_beside_one_on_a_backpack():
    direct = HeaderDisplay(40, 4, 8, fosc=100000, rom='a02')
    backpack = HeaderDisplay(40, 4, i2c=('rs', 'e2', *BACKPACK[2:]), label='i2c1')
    pins = {'rs': 'rs', 'rw': 'rw', 'en': 'e1', 'en2': 'e2', 'bl': 'bl',
            **{f'd{bit}': f'db{bit}' for bit in range(8)}}
    with ConfiguredMachine([direct, backpack], '\n'.join([
            'dtoverlay=lcdterm,lcd2,display_width=40,display_height=4,clock=100000,rom=a02',
            *(f'dtparam=pin_{name}={PINS.index(pin)}' for name, pin in pins.items()),
            'dtparam=read_enable',
            'dtoverlay=lcdterm-i2c,lcd3,display_width=40,display_height=4,no_rw,pin_en2=1'])) as vm:
        rows = [letter * 40 for letter in 'abcd']
        show(vm, '/dev/lcd2', '\n'.join(rows[:3]) + '\nЖ')
        show(vm, '/dev/lcd3', '\n'.join(rows))
        assert direct.panel.lines()[:3] == rows[:3]
        assert direct.panel.codes()[3][0] == 0x82
        assert direct.panel.state().rw_was_high
        assert backpack.panel.lines() == rows
