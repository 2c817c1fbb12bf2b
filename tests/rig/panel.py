# SPDX-License-Identifier: GPL-2.0
"""A simulated panel, live in a guest or replayed on the host."""

import struct
import subprocess
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

from . import build
from .glass import Cursor, Picture
from .guest import File
from .host import RigError
from .state import EVENTS, FAULTS, INSTRUCTIONS, STATE_SIZE, Event, Log, State
from .waveform import Waveform
from .wiring import model_config

if TYPE_CHECKING:
    from .display import Display


class PanelView(ABC):
    """Each method takes a fresh look. picture() keeps one look for several questions."""

    def __init__(self, display: 'Display') -> None:
        self._display = display

    @abstractmethod
    def _state_bytes(self) -> bytes:
        ...

    @abstractmethod
    def _log(self) -> Log:
        ...

    def state(self) -> State:
        display = self._display
        return State.decode(self._state_bytes(), display.glass.controllers, display.light,
                            display.i2c.color_bits if display.i2c else ())

    def picture(self) -> Picture:
        return Picture(self._display.glass, self.state().controllers)

    def codes(self) -> list[bytes]:
        return self.picture().codes()

    def text(self) -> list[str]:
        return self.picture().text()

    def lines(self) -> list[str]:
        return self.picture().lines()

    def bitmap(self, row: int, col: int) -> tuple[int, ...] | None:
        return self.picture().bitmap(row, col)

    def cursor(self) -> list[Cursor]:
        return self.picture().cursor()

    def log(self, *names: str) -> list[Event]:
        """The events since clear_log(): all, or those with one of these kinds or names."""
        unknown = set(names) - {*EVENTS, *INSTRUCTIONS}
        if unknown:
            raise RigError(f'no events are called {", ".join(unknown)}')
        return [event for event in self._log().events()
                if not names or event.kind in names or event.name in names]

    def history(self) -> list[tuple[Event, Picture]]:
        """Each event since clear_log(), with the picture just after it."""
        glass = self._display.glass
        return [(event, Picture(glass, controllers))
                for event, controllers in self._log().history(glass.controllers)]


class Panel(PanelView):
    def __init__(self, display: 'Display') -> None:
        super().__init__(display)
        self._files: dict[str, File] = {}

    def _file(self, name: str) -> File:
        if name not in self._files:
            self._files[name] = self._display.vm.open(
                f'/sys/kernel/debug/lcdpanel/{self._display.panel_name}/{name}')
        return self._files[name]

    def _state_bytes(self) -> bytes:
        vm = self._display.vm
        if vm.running:
            return self._file('state').pread(STATE_SIZE)
        return vm.final_state(self._display.panel_name)

    def _log(self) -> Log:
        return Log(self._file('log').pread(2**20))

    def clear_log(self) -> None:
        """Also zero the counters."""
        self._file('log').write(b'\n')

    def take_violations(self) -> dict[str, int]:
        """Return the broken limits and forget them, so that they do not fail the test."""
        violations = self.state().violations
        if violations:
            self._file('state').write(b'\n')
        return violations

    def fault(self, kind: str, value: int | None = None, *, address: int = 0,
              controller: int = 0, at_strobe: int = 0) -> None:
        """Inject one of FAULTS now, or just before the `at_strobe`th coming rise of E.

        For a controller on I2C, each instruction or character counts as a rise. The values:

        flip_bits: a mask of DB7-DB0, for one strobe
        power_off: what the data lines then read
        corrupt_ddram, corrupt_cgram: the byte for `address`
        db7_stuck, suspend_cuts_power: 0 mends it
        flag_late: microseconds for which the busy flag reads low after a transfer
        i2c_down, light_down: microseconds for which transfers, or those to the light chip, fail
        unplug, light_unplug: the I2C chips go with the panel, or the light chip alone; 0 brings
            them back from cold
        fail_byte, lose_ack: which coming byte ends its message with an error; with lose_ack it
            takes effect all the same
        lose_arbitration: which coming byte makes the I2C core send its message again
        bus_stuck: each transfer times out after a second, and the adapter logs it; 0 mends it
        ground_bits: a mask of the expander's bits that keys hold low
        """
        if kind not in FAULTS:
            raise RigError(f'no fault "{kind}": choose from {", ".join(FAULTS)}')
        if value is None:
            if kind in ('flip_bits', 'corrupt_ddram', 'corrupt_cgram', 'i2c_down', 'flag_late',
                        'ground_bits', 'light_down'):
                raise RigError(f'the fault {kind} needs a value')
            value = 0xFF if kind == 'power_off' else 1
        self._file('fault').write(
            struct.pack('<5I', FAULTS.index(kind), at_strobe, controller, address, value))

    def plug(self, bus_number: int) -> None:
        self._file('plug').write(struct.pack('<i', bus_number))

    def drive(self, waveform: Waveform) -> bytes:
        """Play a waveform on the pins, starting now, and return its samples."""
        self._file('waveform').write(bytes(waveform))
        return self._file('waveform').pread()


class Replay(PanelView):
    """The model on the host after a waveform. Power comes on at the waveform's time 0."""

    def __init__(self, display: 'Display', waveform: Waveform) -> None:
        super().__init__(display)
        self._output = subprocess.run(
            [build.replayer()], input=model_config(display) + bytes(waveform),
            stdout=subprocess.PIPE, check=True).stdout
        self.samples = self._output[STATE_SIZE + self._log().size:]

    def _state_bytes(self) -> bytes:
        return self._output[:STATE_SIZE]

    def _log(self) -> Log:
        return Log(self._output[STATE_SIZE:])
