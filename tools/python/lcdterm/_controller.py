# SPDX-License-Identifier: GPL-2.0
"""An HD44780 on four data lines, in memory, for lcdterm.run."""

from typing import Optional

Spot = tuple[int, int]  # a line of the controller, and a position along it from the glass's edge
_CLEAR, _BLANK = 0x01, 0x20
_SECOND_LINE = 0x40
# Where the address counter jumps, by whether there are two lines and by its step
_WRAPS = {(True, 1): {0x27: 0x40, 0x67: 0x00}, (True, -1): {0x40: 0x27, 0x00: 0x67},
          (False, 1): {0x4F: 0x00}, (False, -1): {0x00: 0x4F}}


class Controller:
    """It starts as the last program would have left a real one, and notes what there is to draw."""

    def __init__(self, two_lines: bool) -> None:
        self.two_lines = two_lines
        self.cells: dict[Spot, str] = {}    # on the glass, each with the escape that leads there
        self.ddram: dict[int, int] = {}     # lacks what only other programs have written
        self.cgram = bytearray(64)
        self.address, self.shift, self.step = 0, 0, 1
        self.control = 0                    # the last instruction for the display and the cursor
        self.in_cgram = self.shift_on_write = self.eight_bits = False
        self.high_nibble: Optional[int] = None
        self.is_starting = self._has_text = False   # no text since an init; text since a clear
        # Spots to draw now, spots that text may yet be coming for, and addresses in CGRAM
        self.changed: set[Spot] = set()
        self.stale: set[Spot] = set()
        self.changed_dots: set[int] = set()

    def take_changes(self, stale_too: bool) -> tuple[set[Spot], set[int]]:
        spots, dots, self.changed, self.changed_dots = self.changed, self.changed_dots, set(), set()
        if stale_too:
            spots, self.stale = spots | self.stale, set()
        return spots, dots

    def spot(self) -> Spot:
        """Where the address counter points."""
        line, position = divmod(self.address, _SECOND_LINE if self.two_lines else 0x80)
        length = 80 >> self.two_lines
        return line, (position - self.shift) % length if position < length else -1

    def code(self, line: int, position: int) -> Optional[int]:
        if line > self.two_lines or position >= (length := 80 >> self.two_lines):
            return _BLANK
        return self.ddram.get(line * _SECOND_LINE + (position + self.shift) % length)

    def output(self, rs: bool) -> int:
        """The nibble that a read gets. The busy flag is never set."""
        byte = self.address
        if rs:
            byte = self.cgram[byte] if self.in_cgram else self.ddram.get(byte, _BLANK)
        return byte >> 4 if self.high_nibble is None else byte & 0xF

    def assemble(self, nibble: int) -> Optional[int]:
        """The byte, if this completes one. DB0 to DB3 are not wired, and read as ones."""
        if self.eight_bits:
            return nibble << 4 | 0xF
        high, self.high_nibble = self.high_nibble, nibble if self.high_nibble is None else None
        return None if high is None else high << 4 | nibble

    def _advance(self, step: int) -> None:
        after = {} if self.in_cgram else _WRAPS[self.two_lines, step]
        self.address = after.get(self.address, self.address + step) % (64 if self.in_cgram else 128)

    def _shift_to(self, shift: int) -> None:
        if shift != self.shift:
            self.shift = shift % 80
            self.changed.update(self.cells)

    def ends_frame(self, instruction: int) -> bool:
        """Text that a clear or an init follows is whole."""
        return self._has_text and (instruction == _CLEAR or instruction >> 5 == 1)

    def take(self, byte: int, rs: bool, rw: bool) -> None:
        if rs and not rw and self.in_cgram:
            self.cgram[self.address] = byte
            self.changed_dots.add(self.address)
        elif rs and not rw:
            self.ddram[self.address], self.is_starting, self._has_text = byte, False, True
            self.changed.add(self.spot())
            self._shift_to(self.shift + self.step * self.shift_on_write)
        if rs:
            self._advance(self.step)
        elif not rw:
            self._execute(byte)

    def _execute(self, byte: int) -> None:
        if byte & 0xC0:     # set an address
            self.in_cgram = byte < 0x80
            self.address = byte & (0x3F if self.in_cgram else 0x7F)
        elif byte & 0x20:   # function set; the font stays the display's own
            self.eight_bits, self.two_lines = bool(byte & 0x10), bool(byte & 0x08)
            self.is_starting, self._has_text, self.stale = True, False, set(self.cells)
        elif byte & 0x18 == 0x18:
            self._shift_to(self.shift + (-1 if byte & 0x04 else 1))
        elif byte & 0x10:
            self._advance(1 if byte & 0x04 else -1)
        elif byte & 0x08:
            self.control = byte
        elif byte & 0x04:   # entry mode
            self.step, self.shift_on_write = 1 if byte & 0x02 else -1, bool(byte & 0x01)
        elif byte & 0x02:   # home
            self.address, self.in_cgram = 0, False
            self._shift_to(0)
        elif byte == _CLEAR:
            self.address, self.in_cgram, self.shift, self.step = 0, False, 0, 1
            self.ddram = dict.fromkeys(range(128), _BLANK)
            self._has_text, self.changed, self.stale = False, set(), set(self.cells)
