# SPDX-License-Identifier: GPL-2.0
"""A PCF8574 backpack in memory, which draws on a display what its panel would show."""

import _thread
import os
import signal
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import product
from threading import RLock

from ._controller import Controller
from ._display import Display
from ._reports import RAW_CODES

# Seconds of silence after which no more text is coming for a cleared screen. Much-copied
# drivers sleep for 0.2 s after their init, and some programs are never silent.
_QUIET, _QUIET_AFTER_INIT, _LONGEST_HOLD = 0.05, 0.3, 1
# Of the bus's 11 and 9, which leaves room for a clock that runs fast
_BITS_PER_MESSAGE, _BITS_PER_BYTE = 10, 8
_SHORTEST_SLEEP = 0.002


class Backpack:
    """Text shows as it comes. What a clear or an init would blank is held until the text stops."""

    def __init__(self, lcd: Display, wiring: Mapping[str, list[int]], hertz: int) -> None:
        def masks(name: str) -> list[int]:
            return [1 << pin for pin in wiring.get(f'lcdterm,{name}', ())]

        self.address, self._lcd, self._info, self._hertz = wiring['reg'][0], lcd, lcd.info(), hertz
        self._data, enables = masks('data-pins'), masks('enable-pins')
        self._rs, self._rw = sum(masks('rs-pin')), sum(masks('rw-pin'))
        self._light, self._enables = sum(masks('backlight-pin')), sum(enables)
        self._nibbles = [sum(1 << bit for bit, mask in enumerate(self._data) if port & mask)
                         for port in range(256)]
        self._port = self._lit = 0 if 'lcdterm,backlight-active-low' in wiring else self._light
        two_lines = self._info.ring_cols == 40
        self._chips = {mask: Controller(two_lines) for mask in enables}
        for row, col in product(range(lcd.rows), range(lcd.cols)):
            chip, spot = 0, (row % 2, row // 2 * lcd.cols + col)
            if lcd.rows > 2 and lcd.cols > 20:
                chip, spot = row // 2, (row % 2, col)
            elif lcd.rows == 1 and two_lines:
                spot = divmod(col, lcd.cols // 2)
            for mask in enables[chip:chip + 1]:
                self._chips[mask].cells[spot] = f'\033[{row + 1};{col + 1}H'
        self._modes: set[str] = set()
        self._wanted: object = None
        self._owed = self._last_byte = 0.0
        self._is_ending = False
        self._start()
        os.register_at_fork(after_in_child=self._start)

    def _start(self) -> None:
        self._lock, self._held_until = RLock(), 0.0

    def transfer(self, written: Sequence[int], count: int = 0) -> list[int]:
        """Write bytes to the port, then read `count`, in a little less than the bus would take."""
        start, changed = time.monotonic(), False
        with self._lock:
            for value in written:
                old, self._port = self._port, value & 0xFF
                if old & ~value & self._enables:    # a controller latches as its E falls
                    changed |= self._strobe(old, old & ~value)
                if (old ^ value) & self._light or not self._last_byte:
                    changed = True
            if changed:
                self._draw_or_hold()
            read = [self._sample()] * count if count else []
        bits = _BITS_PER_MESSAGE + _BITS_PER_BYTE * (len(written) + count)
        due = start + self._owed + bits / self._hertz
        self._owed = due - time.monotonic()
        if self._owed > _SHORTEST_SLEEP:
            time.sleep(self._owed)
            self._owed = due - time.monotonic()
        if self._owed < -_SHORTEST_SLEEP:   # a wait for the CPU earns no burst
            self._owed = -_SHORTEST_SLEEP
        return read

    def _sample(self) -> int:
        port = self._port
        for enable, chip in self._chips.items():
            if port & enable and port & self._rw:
                low = ~chip.output(bool(port & self._rs))
                port &= ~sum(mask for bit, mask in enumerate(self._data) if low >> bit & 1)
        return port

    def _strobe(self, port: int, fallen: int) -> bool:
        """Whether that has completed a byte."""
        byte, rs, rw = None, bool(port & self._rs), bool(port & self._rw)
        for enable, chip in self._chips.items():
            if fallen & enable and (byte := chip.assemble(self._nibbles[port])) is not None:
                if not rs and not rw and chip.ends_frame(byte):
                    self._draw(True)
                    self._held_until = self._held_until and time.monotonic() + _LONGEST_HOLD
                chip.take(byte, rs, rw)
        return byte is not None

    def _draw_or_hold(self) -> None:
        self._last_byte = time.monotonic()
        if not (self._held_until or self._is_ending) and any(c.stale for c in self._chips.values()):
            with suppress(RuntimeError):    # no thread can start while Python ends
                _thread.start_new_thread(self._end_hold, ())
                self._held_until = self._last_byte + _LONGEST_HOLD
        self._draw(self._is_ending or not self._held_until)

    def _end_hold(self) -> None:
        """In a thread that the program neither sees nor loses a signal to."""
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        while True:
            with self._lock, suppress(OSError):
                is_starting = any(chip.is_starting for chip in self._chips.values())
                quiet = self._last_byte + (_QUIET_AFTER_INIT if is_starting else _QUIET)
                if (wait := min(quiet, self._held_until) - time.monotonic()) <= 0:
                    self._held_until = 0
                    self._draw(True)
            if wait <= 0:
                return
            time.sleep(min(wait, _QUIET))

    def finish(self) -> None:
        """Draw what is held. The lock stays taken, so that no thread dies with it."""
        self._lock.acquire()
        self._is_ending = True
        if self._last_byte:
            with suppress(OSError):
                self._draw(True)

    def _draw(self, held_too: bool) -> None:
        """In one write, and only what the program has touched, as on its own panel."""
        height, text, cursor, style = self._info.glyph_rows, '', '', 0
        stride = 8 if height == 8 else 16
        for chip in self._chips.values():
            spots, dots = chip.take_changes(held_too)
            for slot in {address // stride for address in dots}:
                text += f'\033[LG{slot}{chip.cgram[slot * stride:][:height].hex()};'
            for spot in spots:
                if spot in chip.cells and (code := chip.code(*spot)) is not None:
                    text += chip.cells[spot] + chr(RAW_CODES + (code % 8 if code < 16 else code))
            if chip.control & 0x03 and chip.spot() in chip.cells:
                cursor, style = chip.cells[chip.spot()], chip.control
        wanted = self._port & self._light, style, [chip.control for chip in self._chips.values()]
        if held_too and wanted != self._wanted:
            modes = {'+' if wanted[0] == self._lit else '-'}
            if controls := [control & 0x04 for control in wanted[2] if control]:
                modes |= {'dD'[any(controls)], 'cC'[style >> 1 & 1], 'bB'[style & 1]}
            text += ''.join(f'\033[L{mode}' for mode in modes - self._modes)
            self._wanted, self._modes = wanted, modes
        if text or cursor:
            self._lcd._send(text + cursor)
