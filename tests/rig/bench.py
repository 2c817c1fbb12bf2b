# SPDX-License-Identifier: GPL-2.0
"""lcdterm and mainline's driver on the same simulated panels, in one run in virtual time."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from .agent import Call
from .backpack import BACKPACK
from .display import PI_5, Display
from .host import RigError, say
from .machine import Machine
from .meters import CpuMeter, Memory, memory_kept

FRAMES = 20
PAUSE_SECONDS = 0.05
IDLE_SECONDS = 100
# KS0066U execution times, in oscillator periods
INSTRUCTION_CLOCKS = 39e-6 * 270000
DATA_CLOCKS = 43e-6 * 270000
CREATE = os.O_WRONLY | os.O_CREAT
READS = {'hit,read-enable': True}
OURS, MAINLINE = 'lcdterm', 'hd44780'


class Frame(NamedTuple):
    """Mean seconds a frame."""
    total: float
    in_write: float
    cpu: float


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
            vm.write(f'{display.sysfs}/driver_override', 'none')
        vm.insmod(MAINLINE)
        vm.insmod(OURS)
        vm.sleep(1)     # mainline does not wait out the power-on time

    @contextmanager
    def _bound(self, display: Display, driver: str) -> Iterator[str]:
        self._vm.write(f'{display.sysfs}/driver_override', driver)
        display.bind(driver)
        yield display.node if driver == OURS else '/dev/lcd'
        display.unbind()
        self._vm.check()

    def frames(self, display: Display, driver: str, one_cell: bool = False) -> Frame:
        samples = []
        with self._bound(display, driver) as node, self._vm.open(node, os.O_WRONLY) as lcd:
            for number in range(FRAMES + 1):
                rows = frame_rows(display, number, one_cell)
                data = ('\033[H' + '\n'.join(rows)).encode()
                cpu_before = self._cpu.seconds()
                written = self._vm.syscall(Call.WRITE, lcd.fd, data, len(data))
                # Mainline has no fsync(): its write() returns when the glass is done.
                done = self._vm.syscall(Call.FSYNC, lcd.fd) if driver == OURS else written
                if display.panel.text() != rows:
                    raise AssertionError(f'{driver} shows {display.panel.text()}, not {rows}')
                self._vm.sleep(PAUSE_SECONDS)
                samples.append(Frame((done.ended_ns - written.started_ns) / 1e9,
                                     (written.ended_ns - written.started_ns) / 1e9,
                                     self._cpu.seconds() - cpu_before))
        # The first frame only sets the scene.
        return Frame(*(sum(column) / FRAMES for column in zip(*samples[1:])))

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
        self._vm.write(f'{display.sysfs}/driver_override', OURS)
        return memory_kept(self._vm, display.bind)


@dataclass
class Row:
    case: str
    ours: str
    other: str
    limit: str
    result: str
    goal: str
    met: bool


def duration(seconds: float | None) -> str:
    if seconds is None:
        return ''
    return f'{seconds * 1e3:.2f} ms' if seconds >= 1e-3 else f'{seconds * 1e6:.1f} us'


def times_better(case: str, ours: float, mainline: float, goal: float,
                 limit: float | None = None) -> Row:
    return Row(case, duration(ours), duration(mainline), duration(limit),
               f'{mainline / ours:.2f}x', f'>= {goal}x', mainline / ours >= goal)


def times_as_long(case: str, this: float, that: float, goal: float,
                  limit: float | None = None) -> Row:
    ratio = round(this / that, 2)
    return Row(case, duration(this), duration(that), duration(limit), f'{ratio:.2f}x',
               f'<= {goal:.2f}x', ratio <= goal)


def frame_limit(display: Display) -> float:
    return display.cols * display.rows / display.glass.controllers * DATA_CLOCKS / display.fosc


def cell_limit(display: Display) -> float:
    """The address must be executed before the character can be latched."""
    return INSTRUCTION_CLOCKS / display.fosc


def against_mainline(bench: Bench, direct: Display, reading: Display, slow: Display,
                     posted: Display) -> list[Row]:
    def both(display: Display, one_cell: bool = False) -> tuple[Frame, Frame]:
        return bench.frames(display, OURS, one_cell), bench.frames(display, MAINLINE, one_cell)

    def speed(case: str, display: Display, goal: float, one_cell: bool = False) -> Row:
        ours, mainline = both(display, one_cell)
        return times_better(case, ours.total, mainline.total, goal,
                            cell_limit(display) if one_cell else frame_limit(display))

    ours, mainline = both(direct)
    idle, mainline_idle = (bench.idle_share(direct, driver) for driver in (OURS, MAINLINE))
    return [
        times_better('All 80 cells, 190 kHz', ours.total, mainline.total, 2.6, frame_limit(direct)),
        times_better('  CPU for that frame', ours.cpu, mainline.cpu, 10),
        times_better('  Time inside write()', ours.in_write, mainline.in_write, 200),
        speed('One cell', direct, 50, one_cell=True),
        speed('All cells, reads, 270 kHz', reading, 3.2),
        speed('All cells, posted writes', posted, 2.3),
        speed('All cells, 200 us an access', slow, 1.7),
        speed('One cell, 200 us an access', slow, 40, one_cell=True),
        Row('Idle CPU, repair on', f'{idle:.4%}', f'{mainline_idle:.4%}', '', f'{idle:.4%}',
            '< 0.1%', idle < 0.001),
    ]


def memory_rows(memory: Memory) -> list[Row]:
    heap, total = (f'{size / 1024:.1f} KiB' for size in (memory.heap, sum(memory)))
    return [Row('Heap memory a display', heap, '', '', heap, '< 16 KiB', memory.heap < 16 * 1024),
            Row('  with inodes and sysfs nodes', total, '', '', '', '', True)]


def print_table(heading: tuple[str, str, str], rows: list[Row]) -> None:
    layout = '{:<30}{:>10}{:>11}{:>10}{:>10}{:>10}  {}'
    print('\n' + layout.format(*heading, 'Limit', 'Result', 'Goal', '').rstrip())
    for row in rows:
        verdict = 'MISSED' if not row.met else 'ok' if row.goal else ''
        print(layout.format(row.case, row.ours, row.other, row.limit, row.result, row.goal,
                            verdict).rstrip())


def main() -> int:
    direct, slow = Display(20, 4), Display(20, 4, access_us=200)
    posted = Display(20, 4, **PI_5)
    reading = Display(20, 4, fosc=270000, props=READS)
    reading_at_190 = Display(20, 4, props=READS)
    wide, double = Display(40, 2), Display(40, 4)
    backpack = Display(20, 4, i2c=BACKPACK)
    reading_backpack = Display(20, 4, i2c=BACKPACK, props=READS)

    say('Measuring lcdterm and mainline on simulated panels ...')
    with Machine([direct, slow, reading, reading_at_190, wide, double, backpack, reading_backpack,
                  posted], load=False) as vm:
        bench = Bench(vm)
        first = against_mainline(bench, direct, reading, slow, posted)
        second = [times_as_long(case, bench.frames(this, OURS).total,
                                bench.frames(that, OURS).total, goal, frame_limit(this))
                  for case, this, that, goal in (
                      ('40x4 against 40x2', double, wide, 1.25),
                      ('190 kHz, reads on against off', reading_at_190, direct, 1),
                      ('PCF8574, reads on against off', reading_backpack, backpack, 1))]
        second.append(times_as_long('A megabyte, of 100 against 1', bench.one_write(direct, 100),
                                    bench.one_write(direct, 1), 1.1))
        second += memory_rows(bench.memory(direct))

    print(f'Simulated: Linux {vm.kernel.series} on arm64 at 1 ns an instruction, 4-bit bus, '
          f'mean of {FRAMES} frames.')
    print_table(('20x4', 'lcdterm', 'Mainline'), first)
    print_table(('lcdterm alone', 'This', 'Against'), second)
    print("\nLimit: the controller's execution time alone. CPU: instructions of every task and "
          'interrupt.\nEvery frame showed the right picture, and no bus limit was broken.')
    return 0 if all(row.met for row in first + second) else 1


if __name__ == '__main__':
    try:
        sys.exit(main())
    except (RigError, AssertionError) as error:
        sys.exit(f'bench: {error}')
