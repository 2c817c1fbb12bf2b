# SPDX-License-Identifier: GPL-2.0
"""One GPIO line, as a program in user space has it."""

import struct

from rig import Machine
from rig.guest import File

GET_LINE, GET_VALUES, SET_VALUES = 0xC250B407, 0xC010B40E, 0xC010B40F
INPUT, OUTPUT = 4, 8


class Line(File):
    def __init__(self, vm: Machine, device: str, offset: int, direction: int) -> None:
        """`device` is the chip's folder in sysfs."""
        chip = vm.run(f'cd {device}; ls -d gpiochip*').strip()
        with vm.open(f'/dev/{chip}') as file:
            answer = file.ioctl(GET_LINE, struct.pack('<I284xQ264xI24xi', offset, direction, 1, 0))
        super().__init__(vm, struct.unpack('<i', answer[-4:])[0])

    def get(self) -> int:
        return self.ioctl(GET_VALUES, struct.pack('<2Q', 0, 1))[0]

    def set(self, level: int) -> None:
        self.ioctl(SET_VALUES, struct.pack('<2Q', level, 1))
