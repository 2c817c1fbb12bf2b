# SPDX-License-Identifier: GPL-2.0
"""The benchmark's measurements, each of one driver on one display."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import groupby
from typing import NamedTuple

from .agent import Call
from .display import Display
from .guest import File
from .i2c import i2c_chip
from .machine import Machine
from .meters import CpuMeter, Memory, memory_kept

FRAMES = 20
PAUSE_SECONDS = 0.05
IDLE_SECONDS = 100
SCROLL_SECONDS = 20
REPAIRS = 3
CREATE = os.O_WRONLY | os.O_CREAT
OURS, MAINLINE = 'lcdterm', 'hd44780'
# KS0066U execution times, in oscillator periods
INSTRUCTION_CLOCKS = 39e-6 * 270000
DATA_CLOCKS = 43e-6 * 270000
RUSSIAN = (['Сейчас играет:', 'Любимые песни', 'Звёздная ночь', 'Громкость 45%'],
           ['Завтра в Суздале шёл', 'бы дождь, но южный', 'циклон уйдёт: ждём', 'ещё тёплых дней'])
EIGHT_DRAWINGS = 'ąćęłńśźż'
TITLES = ('An artist with a rather long name and the band\n'
          'A title that is far too long for any row of the panel, so that it has to scroll')


class Frame(NamedTuple):
    """Mean seconds a frame."""
    total: float
    in_write: float
    cpu: float


class Repair(NamedTuple):
    """The longest of each, in seconds."""
    update: float
    cursor_hidden: float


class Load(NamedTuple):
    """Shares of the time."""
    cpu: float
    bus: float


def frame_rows(display: Display, number: int, one_cell: bool) -> list[str]:
    """Every cell differs from the frame before, or only one in the middle does."""
    def letter(row: int, col: int) -> str:
        changes = not one_cell or (row, col) == (1, display.cols // 2)
        return chr(ord('A') + (row * display.cols + col + number * changes) % 26)

    return [''.join(letter(row, col) for col in range(display.cols)) for row in range(display.rows)]


class Bench:
    """Only the display being measured has a driver, so nothing else adds to the CPU count."""

    def __init__(self, vm: Machine) -> None:
        self._vm = vm
        self._cpu = CpuMeter(vm)
        for display in vm.displays:
            self._reserve(display, 'none')
        vm.insmod('i2c-dev')
        vm.insmod(MAINLINE)
        vm.insmod(OURS)
        for display in vm.displays:
            if not display.described:
                vm.run(f'lcdctl attach lcdterm-i2c,display_width={display.cols},'
                       f'display_height={display.rows} --bus {display.bus_number}')
        for display in vm.displays:
            if display.native:
                display.unbind()
            elif display.i2c:
                # Mainline would drive the data lines while a fresh backpack has the panel drive.
                with self._bound(display, OURS):
                    pass
                self._reserve(display, 'none')
        vm.sleep(1)     # mainline does not wait out the power-on time

    def _reserve(self, display: Display, driver: str) -> None:
        if not display.native:
            self._vm.write(f'{display.sysfs}/driver_override', driver)

    @contextmanager
    def _bound(self, display: Display, driver: str) -> Iterator[str]:
        self._reserve(display, driver)
        display.bind(driver)
        yield display.node if driver == OURS else '/dev/lcd'
        display.unbind()
        self._vm.check()

    def _timed(self, lcd: File, text: str, driver: str = OURS) -> tuple[float, float]:
        """Seconds until the glass is done, and seconds inside write()."""
        data = text.encode()
        written = self._vm.syscall(Call.WRITE, lcd.fd, data, len(data))
        # Mainline has no fsync(): its write() returns when the glass is done.
        done = self._vm.syscall(Call.FSYNC, lcd.fd) if driver == OURS else written
        return ((done.ended_ns - written.started_ns) / 1e9,
                (written.ended_ns - written.started_ns) / 1e9)

    def _frames(self, display: Display, driver: str, text: Callable[[int], str],
                is_right: Callable[[int], bool]) -> Frame:
        samples = []
        with self._bound(display, driver) as node, self._vm.open(node, os.O_WRONLY) as lcd:
            for number in range(FRAMES + 1):
                cpu_before = self._cpu.seconds()
                times = self._timed(lcd, text(number), driver)
                if not is_right(number):
                    raise AssertionError(f'{driver} shows {display.panel.text()} '
                                         f'for {text(number)!r}')
                self._vm.sleep(PAUSE_SECONDS)
                samples.append(Frame(*times, self._cpu.seconds() - cpu_before))
        # The first frame only sets the scene.
        return Frame(*(sum(column) / FRAMES for column in zip(*samples[1:])))

    def frames(self, display: Display, driver: str, one_cell: bool = False) -> Frame:
        rows = [frame_rows(display, number, one_cell) for number in range(FRAMES + 1)]
        return self._frames(display, driver, lambda number: '\033[H' + '\n'.join(rows[number]),
                            lambda number: display.panel.text() == rows[number])

    def byte_by_byte(self, display: Display) -> float:
        """Seconds a frame as vendors' libraries send it, less their sleeps: a message a byte."""
        with self._bound(display, OURS):
            display.show('')
        seconds = 0.0
        with i2c_chip(display) as chip:
            for number in range(FRAMES):
                rows = frame_rows(display, number, False)
                for address, row in zip((0x80, 0xC0), rows):
                    for message in ((0x80, address), *((0x40, ord(letter)) for letter in row)):
                        sent = self._vm.syscall(Call.WRITE, chip.fd, bytes(message), len(message))
                        seconds += (sent.ended_ns - sent.started_ns) / 1e9
                if display.panel.text() != rows:
                    raise AssertionError(f'the baseline shows {display.panel.text()} for {rows}')
        return seconds / FRAMES

    def russian(self, display: Display) -> Frame:
        """Two screens in turn, each with more letters to draw than there are slots."""
        def is_right(number: int) -> bool:
            shown = display.panel.lines()
            drawn = {cell for row in shown for cell in row if '\uf000' <= cell <= '\uf00f'}
            return (len(drawn) == 8 and '?' not in ''.join(shown)
                    and list(map(len, shown)) == list(map(len, RUSSIAN[number % 2])))

        return self._frames(display, OURS, lambda number: '\f' + '\n'.join(RUSSIAN[number % 2]),
                            is_right)

    def repair(self, display: Display) -> Repair:
        """With a cursor and all slots in use: repairs left alone, then with a writer at hand."""
        def hidden() -> float:
            shown = [(event.time, bool(picture.cursor()))
                     for event, picture in display.panel.history()]
            changes = [next(run)[0] for _, run in groupby(shown, key=lambda look: look[1])]
            changes = changes[shown[0][1]:]
            return max(back - gone for gone, back in zip(changes[::2], changes[1::2]))

        with self._bound(display, OURS) as node, self._vm.open(node, os.O_WRONLY) as lcd:
            self._timed(lcd, '\n'.join(frame_rows(display, 0, False))
                        + f'\033[H{EIGHT_DRAWINGS}\033[?25h')
            display.panel.clear_log()
            self._vm.write(f'/sys/class/misc/{node[5:]}/repair_interval_ms', '500')
            self._vm.sleep(0.5 * REPAIRS + 0.4)
            updates: list[float] = []
            end = self._vm.now() + 0.5 * REPAIRS
            while self._vm.now() < end:
                updates.append(self._timed(lcd, 'xy'[len(updates) % 2] + '\b')[0])
                self._vm.sleep(0.001)
            return Repair(max(updates), hidden())

    def scrolling(self, display: Display) -> Load:
        """Two long rows, and no repair."""
        with self._bound(display, OURS) as node:
            self._vm.write(f'/sys/class/misc/{node[5:]}/repair_interval_ms', '0')
            self._vm.write(node, '\033[LS\f' + TITLES)
            self._vm.sleep(1)
            display.panel.clear_log()
            before = self._cpu.seconds()
            self._vm.sleep(SCROLL_SECONDS)
            cpu = self._cpu.seconds() - before
            counters = display.panel.state().counters
            if counters['ddram_write'] < SCROLL_SECONDS * display.cols:
                raise AssertionError('the rows did not scroll')
        busy = counters['wire_ns'] / 1e9 or counters['transfers'] * DATA_CLOCKS / display.fosc
        return Load(cpu / SCROLL_SECONDS, busy / SCROLL_SECONDS)

    def idle_share(self, display: Display, driver: str) -> float:
        rows = frame_rows(display, 0, False)
        with self._bound(display, driver) as node:
            self._vm.write(node, '\f' + '\n'.join(rows))
            self._vm.sleep(1)
            display.panel.clear_log()
            before = self._cpu.seconds()
            self._vm.sleep(IDLE_SECONDS)
            share = (self._cpu.seconds() - before) / IDLE_SECONDS
            if driver == OURS and not display.panel.state().counters['transfers']:
                raise AssertionError('no repair ran while the display was idle')
            if display.panel.text() != rows:
                raise AssertionError(f'{driver} shows {display.panel.text()} after idling')
        return share

    def one_write(self, display: Display, megabytes: int) -> float:
        """Seconds a megabyte inside one write() of scrolling text."""
        data = b'Some text that scrolls\n' * 4096
        size = megabytes * 10**6
        with self._bound(display, OURS) as node, self._vm.open('/tmp/text', CREATE) as text:
            for _ in range(size // len(data) + 1):
                text.write_all(data)
            started = self._vm.now()
            self._vm.run(f'dd if=/tmp/text of={node} bs={size} count=1; rm /tmp/text', timeout=900)
            return (self._vm.now() - started) / megabytes

    def memory(self, display: Display) -> Memory:
        self._reserve(display, OURS)
        return memory_kept(self._vm, display.bind)
