# SPDX-License-Identifier: GPL-2.0
"""A display as the model takes it: struct model_config and struct panel_setup."""

import struct
from typing import TYPE_CHECKING

from .backpack import EXPANDERS, LIGHT_CHIPS, Backpack
from .state import KINDS, STARTS, pin_mask
from .usb import USB_ADAPTERS

if TYPE_CHECKING:
    from .display import Display

GPIO_LINES = 64
PORT_BITS = 16
# I2C_FUNC_* in <linux/i2c.h>
PLAIN_I2C, QUICK, EMULATED_SMBUS = 0x1, 0x10000, 0x0EFF0008
BYTE_WRITES, BYTE_READS, BLOCK_WRITES = 0x140000, 0xA0000, 0x8000000
# Name, and path under /sys/devices. Each panel has a PCI bus of its own.
ADAPTERS = {
    'board': ('panel{index}', ''),
    'pc': ('SMBus I801 adapter at 0000:{pci:x}:1f.4', 'pci0000:{pci:x}/0000:{pci:x}:1f.4'),
}


def _words(*values: int) -> bytes:
    return struct.pack(f'<{len(values)}i', *values)


def _masks(pins: list[str], count: int) -> bytes:
    return _words(*(pin_mask(pin) if pin else 0 for pin in pins)).ljust(4 * count, b'\0')


def model_config(display: 'Display') -> bytes:
    high = display.i2c.high_at_power_on() if display.i2c else set()
    if display.backlight == 'active-low':
        high.add('bl')  # a pull-up keeps it off
    return _words(display.fosc, display.glass.controllers, 0xFF if display.bus == 8 else 0xF0,
                  STARTS.index(display.start), display.pending_nibble, display.clear_keeps_ac,
                  KINDS.index(display.kind), bool(display.i2c and display.i2c.five_volts),
                  display.vdd, sum(map(pin_mask, high)))


def _gpio_chips(display: 'Display') -> bytes:
    pins = {line: pin for pin, line in display.offsets.items()}
    lines = [pins.get(line, '') for line in range(max(display.gpio_lines, max(pins) + 1))]
    return _words(display.gpio_chips, display.access_us or 0, not display.set_multiple,
                  display.driverless, sum(1 << chip for chip in display.posted), display.wake_ns,
                  len(lines)) + _masks(lines, GPIO_LINES)


def _i2c_chips(i2c: Backpack) -> bytes:
    return (_words(i2c.address, 0 if i2c.is_controller else EXPANDERS.index(i2c.chip),
                   i2c.first_byte_only)
            + _masks(list(i2c.bits), PORT_BITS)
            + _words(LIGHT_CHIPS.index(i2c.light) + 1 if i2c.light in LIGHT_CHIPS else 0,
                     i2c.light_address))


def _functionality(i2c: Backpack) -> int:
    if i2c.adapter in USB_ADAPTERS:
        return 0
    if i2c.smbus_only:
        return BYTE_WRITES
    if i2c.adapter == 'pc':
        return QUICK | BYTE_WRITES | BYTE_READS | BLOCK_WRITES
    return PLAIN_I2C | EMULATED_SMBUS & ~(0 if i2c.zero_length else QUICK)


def _adapter(i2c: Backpack, index: int, number: int) -> bytes:
    place = ('', '') if i2c.adapter in USB_ADAPTERS else ADAPTERS[i2c.adapter]
    name, path = (text.format(index=index, pci=index + 0x80).encode() for text in place)
    return (_words(number, i2c.real_hz or i2c.hz, i2c.max_write_len or 0, _functionality(i2c),
                   not i2c.reports_nak)
            + struct.pack('48s96s', name, path))


def panel_setup(display: 'Display') -> bytes:
    i2c = display.i2c or Backpack(address=0)
    by_alias = display.vm.has_tree and i2c.adapter == 'board'
    on_usb = (display.shares or display).usb
    return b''.join([
        model_config(display), _words(display.index), _gpio_chips(display), _i2c_chips(i2c),
        _words((display.shares or display).index,
               0 if display.channel is None else 1 << display.channel),
        _adapter(i2c, display.index, -1 if by_alias or on_usb else display.bus_number),
        struct.pack('32s32s', display.chip_label.encode(), f'{display.chip_label}-b'.encode())])
