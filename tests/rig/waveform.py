# SPDX-License-Identifier: GPL-2.0
"""Timed pin levels, to play to the model without a driver."""

import struct

from .state import pin_mask

STEP = struct.Struct('<QHHI')
DATA = 0xFF


class Waveform:
    """All lines start low and driven. Each method returns the waveform, so calls chain."""

    def __init__(self) -> None:
        self.time = 0
        self._levels = 0
        self._driven = DATA
        self._steps: list[bytes] = []

    def __bytes__(self) -> bytes:
        # The last step makes a final wait count.
        return b''.join([*self._steps, STEP.pack(self.time, self._levels, self._driven, 0)])

    def wait(self, ns: int) -> 'Waveform':
        self.time += ns
        return self

    def at(self, ns: int) -> 'Waveform':
        """Go on at this time after the start."""
        if ns < self.time:
            raise ValueError(f'{ns} ns is before the last step, at {self.time} ns')
        return self.wait(ns - self.time)

    def set(self, data: int | None = None, driven: int | None = None, **pins: int) -> 'Waveform':
        """Change at one instant DB7-DB0, the mask of those the host drives, and named pins."""
        if data is not None:
            self._levels = self._levels & ~DATA | data
        if driven is not None:
            self._driven = driven
        for name, level in pins.items():
            self._levels = self._levels & ~pin_mask(name) | (pin_mask(name) if level else 0)
        self._steps.append(STEP.pack(self.time, self._levels, self._driven, 0))
        return self

    def sample(self) -> 'Waveform':
        """Read DB7-DB0."""
        self._steps.append(STEP.pack(self.time, 0, 0, 1))
        return self
