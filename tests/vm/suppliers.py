# SPDX-License-Identifier: GPL-2.0
"""Displays that between them use each kind of device, and the writes that take those away."""

import struct
from dataclasses import replace
from typing import NamedTuple

from attaching import DIRECT, PCF8574, SIZE
from rig import BACKPACK, GROVE, GROVE_V4, NATIVE, PLATE, Backpack, Display, Machine


class Write(NamedTuple):
    path: str
    value: str | int

    def to(self, vm: Machine) -> None:
        vm.write(self.path, struct.pack('<i', self.value) if isinstance(self.value, int)
                 else self.value)


class Supplier(NamedTuple):
    away: Write
    back: Write
    users: tuple[Display, ...]


def bound(bus: str, driver: str, device: str, *users: Display) -> Supplier:
    folder = f'/sys/bus/{bus}/drivers/{driver}'
    return Supplier(Write(f'{folder}/unbind', device), Write(f'{folder}/bind', device), users)


def plug(*users: Display) -> Supplier:
    path = f'/sys/kernel/debug/lcdpanel/{users[0].panel_name}/plug'
    return Supplier(Write(path, -1), Write(path, users[0].bus_number), users)


def gpio_chip(user: Display) -> Supplier:
    return bound('platform', 'lcdpanel-gpio', f'lcdpanel-gpio.{2 * user.index}', user)


def regulator(user: Display) -> Supplier:
    return bound('platform', 'reg-fixed-voltage', f'{user.panel_name}-vdd', user)


class Bench:
    def __init__(self) -> None:
        pin_lit = replace(GROVE, light='gpio')
        # From the device tree
        self.direct = Display()
        self.lit = Display(i2c=pin_lit)
        self.expanded = Display(i2c=BACKPACK)
        self.supplied = Display(vdd=True, backlight='pwm')
        self.plate = Display(i2c=PLATE)
        # Attached, but for the one on the multiplexer's first branch
        self.loose_direct = Display(described=False)
        self.loose_lit = Display(i2c=pin_lit, described=False)
        self.trunk = Display(i2c=Backpack(address=0x20), described=False)
        self.branches = [
            Display(i2c=board, shares=self.trunk, channel=channel, described=not channel)
            for channel, board in enumerate([NATIVE, BACKPACK, GROVE_V4])]
        self.displays = [self.direct, self.lit, self.expanded, self.supplied, self.plate,
                         self.loose_direct, self.loose_lit, self.trunk, *self.branches]

    def suppliers(self) -> dict[str, Supplier]:
        supplied, plate = self.supplied, self.plate
        return {
            'pins': gpio_chip(self.direct),
            'light-pin': gpio_chip(self.lit),
            'expander': bound('i2c', 'pcf857x', f'{self.expanded.bus_number}-0027', self.expanded),
            'regulator': regulator(supplied),
            'backlight': bound('platform', 'pwm-backlight', f'{supplied.panel_name}-light',
                               supplied),
            'leds': bound('platform', 'leds-gpio', f'{plate.panel_name}-leds', plate),
            'attached-pins': gpio_chip(self.loose_direct),
            'attached-light-pin': gpio_chip(self.loose_lit),
            'multiplexer': bound('i2c', 'pca954x', self.trunk.mux_name, *self.branches),
            'adapter': plug(self.trunk, *self.branches),
        }

    @staticmethod
    def name(display: Display) -> str:
        """Of an attached display. It keeps clear of the numbers that the others get."""
        return f'lcd{20 + display.index}'

    def line(self, display: Display) -> str:
        """For new_device."""
        i2c, words = display.i2c, [f'alias={self.name(display)[3:]}']
        if not i2c:
            words.append(DIRECT)
        else:
            words.append(f'bus={display.bus_number} reg={i2c.address}')
            words.append(f'compatible=lcdterm,aip31068 {SIZE}' if i2c.is_controller else
                         f'{PCF8574} lcdterm,rw-pin=1 lcdterm,backlight-pin=3')
        if i2c and i2c.light_address:
            words += [f'lcdterm,light-chip={i2c.light}',
                      f'lcdterm,light-address={i2c.light_address}']
        elif not i2c or i2c.light:
            words.append(f'chip={display.chip_label} backlight-gpios={display.offsets["bl"]}')
        return ' '.join(words)
