# SPDX-License-Identifier: GPL-2.0
"""The released ioctl numbers and layouts, written out so that a change to the header fails."""

import os
import select
import struct
from typing import NamedTuple

from rig import Display, Machine
from rig.agent import Call, Out
from rig.guest import File

GET_INFO = 0x8040BD00
CLEAR, HOME, RESET = 0xBD01, 0xBD02, 0xBD03
GET_DISPLAY, SET_DISPLAY = 0x8004BD04, 0x4004BD05
GET_GLYPH, SET_GLYPH, RELEASE_GLYPH = 0xC018BD06, 0x4018BD07, 0x4004BD08
GET_CURSOR, SET_CURSOR, MOVE_CURSOR = 0x8010BD09, 0x4010BD0A, 0x4010BD0B
GET_CURSOR_STYLE, SET_CURSOR_STYLE = 0x8004BD0C, 0x4004BD0D
GET_SHIFT, SET_SHIFT, SHIFT, PUT_TEXT = 0x8004BD0E, 0x4004BD0F, 0x4004BD10, 0x4200BD11
GET_ENTRY_MODE, SET_ENTRY_MODE = 0x8004BD12, 0x4004BD13
GET_BACKLIGHT, SET_BACKLIGHT = 0x8004BD14, 0x4004BD15
GET_BRIGHTNESS, SET_BRIGHTNESS = 0x8004BD16, 0x4004BD17
PUT_FIELD, LIGHT_FOR = 0x4800BD18, 0x4004BD19
GET_COLOR, SET_COLOR = 0x8004BD1A, 0x4004BD1B
GET_CONTRAST, SET_CONTRAST = 0x8004BD1C, 0x4004BD1D
GET_GLASS = 0x83E0BD1E

CAP_BACKLIGHT, CAP_BRIGHTNESS, CAP_HARDWARE_SHIFT, CAP_READ = 1, 2, 4, 8
CAP_OLED, CAP_COLOR, CAP_CONTRAST = 0x10, 0x20, 0x40
GLASS_ON, GLASS_LIT, GLASS_FAULT = 1, 2, 4
UNDERLINE, BLINK = 1, 2
RIGHT_TO_LEFT, SHIFT_ON_WRITE = 1, 2
CLEAR_ROW = 1


class Info(NamedTuple):
    rows: int
    cols: int
    ring_cols: int
    rom: int
    glyph_slots: int
    glyph_rows: int
    user_glyphs: int
    bus_width: int
    caps: int
    reserved: bytes


class Glass(NamedTuple):
    flags: int
    cursor: list[tuple[int, int, bool, bool]]   # as Picture.cursor()
    brightness: int
    color: int
    cells: list[list[int | tuple[int, ...]]]    # as support.cells()
    text: list[str]


def glass(file: File) -> Glass:
    data = file.ioctl(GET_GLASS, b'\xff' * 992)
    rows, cols, flags, style, row, col, brightness, color, height, drawn, reserved = (
        struct.unpack_from('<10I24s', data))
    assert not any(reserved)
    cells: list[int | tuple[int, ...]] = [
        tuple(data[864 + code % 8 * 16:][:height]) if drawn >> code & 1 else code
        for code in data[64:224]]
    chars = data[224:864].decode('utf-32-le')
    starts = range(0, rows * cols, cols)
    return Glass(flags, [(row, col, bool(style & UNDERLINE), bool(style & BLINK))] if style else [],
                 brightness, color, [cells[start:start + cols] for start in starts],
                 [chars[start:start + cols].rstrip(' ') for start in starts])


def poll(vm: Machine, file: File, events: int = select.POLLPRI, seconds: int = 0) -> int:
    reply = vm.syscall(Call.PPOLL, Out(8, struct.pack('<ihh', file.fd, events, 0)), 1,
                       struct.pack('<2q', seconds, 0), 0, 0)
    return int.from_bytes(reply.data[6:], 'little')


def number(value: int) -> bytes:
    return struct.pack('<i', value)


def glyph(slot: int, rows: tuple[int, ...] = (), reserved: int = 0) -> bytes:
    return struct.pack('<2I16s', slot, reserved, bytes(rows))


def cursor(row: int, col: int, reserved: int = 0) -> bytes:
    return struct.pack('<2i2I', row, col, 0, reserved)


def text(row: int, col: int, data: str, flags: int = 0, length: int | None = None) -> bytes:
    encoded = data.encode()
    return struct.pack('<4I496s', row, col, flags, length or len(encoded), encoded)


def field(row: int, col: int, width: int, data: str, step_ms: int = 0, rest_ms: int = 0,
          reserved: int = 0, length: int | None = None) -> bytes:
    encoded = data.encode()
    return struct.pack('<8I2016s', row, col, width, length or len(encoded), step_ms, rest_ms, 0,
                       reserved, encoded)


class Lcd:
    """A display as probe leaves it, open with O_SYNC, so each call waits for the panel."""

    def __init__(self, display: Display) -> None:
        display.unbind()
        display.bind()
        self.display = display
        self.vm = display.vm
        self.panel = display.panel
        self.node = display.node
        self.name = os.path.basename(self.node)
        self.file = self.vm.open(self.node, os.O_RDWR | os.O_SYNC)
        self.write('\f')
        self.panel.clear_log()

    def __enter__(self) -> 'Lcd':
        return self

    def __exit__(self, *exception: object) -> None:
        self.file.close()

    def write(self, data: str | bytes) -> list[str]:
        self.file.write_all(data)
        return self.panel.lines()

    def read(self) -> list[str]:
        return [row.rstrip(' ') for row in self.file.pread().decode().splitlines()]

    def do(self, request: int, argument: bytes | int | None = None) -> list[str]:
        self.file.ioctl(request, number(argument) if isinstance(argument, int) else argument or 0)
        return self.panel.lines()

    def get(self, request: int) -> int:
        return int.from_bytes(self.file.ioctl(request, b'\xff' * 4), 'little')

    def info(self) -> Info:
        return Info(*struct.unpack('<9I28s', self.file.ioctl(GET_INFO, b'\xff' * 64)))

    def attribute(self, name: str) -> str:
        return self.vm.read_text(f'/sys/class/misc/{self.name}/{name}').removesuffix('\n')

    def set_attribute(self, name: str, value: object) -> None:
        self.vm.write(f'/sys/class/misc/{self.name}/{name}', f'{value}\n')

    def counter(self, name: str) -> int:
        return int(self.vm.read(f'/sys/kernel/debug/lcdterm/{self.name}/{name}'))
