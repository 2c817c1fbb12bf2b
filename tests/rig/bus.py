# SPDX-License-Identifier: GPL-2.0
"""Whole transfers as a waveform, slow enough for any panel in the datasheets' range."""

from .waveform import Waveform

EDGE_NS = 1000
INSTRUCTION_NS = 100_000
LONGEST_NS = 7_000_000
POWER_ON_NS = 40_000_000


class Bus(Waveform):
    def __init__(self, width: int = 8) -> None:
        super().__init__()
        self._width = width
        self.enables = ['e1']

    def strobe(self, data: int, rs: int = 0, rw: int = 0) -> 'Bus':
        """One pulse of E, with a sample if it is a read."""
        self.set(data, driven=0 if rw else 0xFF, rs=rs, rw=rw).wait(EDGE_NS)
        self.set(**dict.fromkeys(self.enables, 1)).wait(EDGE_NS)
        if rw:
            self.sample()
        self.set(e1=0, e2=0).wait(EDGE_NS)
        return self

    def transfer(self, value: int, rs: int = 0, rw: int = 0, then: int = INSTRUCTION_NS) -> 'Bus':
        for data in [value] if self._width == 8 else [value & 0xF0, value << 4 & 0xF0]:
            self.strobe(data, rs, rw)
        self.wait(then)
        return self

    def instruct(self, *codes: int) -> 'Bus':
        for code in codes:
            self.transfer(code, then=LONGEST_NS if code < 4 else INSTRUCTION_NS)
        return self

    def write(self, data: bytes) -> 'Bus':
        for value in data:
            self.transfer(value, rs=1)
        return self

    def read(self, count: int = 1, rs: int = 1) -> 'Bus':
        for _ in range(count):
            self.transfer(0, rs, rw=1)
        return self

    def nibbles(self, *nibbles: int) -> 'Bus':
        for nibble in nibbles:
            self.strobe(nibble << 4).wait(LONGEST_NS)
        return self

    def init(self, function: int = 0x08) -> 'Bus':
        """Initialisation by instruction. `function` has the N and F bits."""
        self.wait(POWER_ON_NS)
        self.nibbles(3, 3, 3, *([2] if self._width == 4 else []))
        return self.instruct((0x30 if self._width == 8 else 0x20) | function, 0x08, 1, 0x06, 0x0C)
