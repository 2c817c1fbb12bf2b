# SPDX-License-Identifier: GPL-2.0
"""lcdterm and mainline's driver on the same simulated panels, in one run in virtual time."""

import sys
from dataclasses import dataclass, replace

from .backpack import ADAFRUIT, AQM1602, BACKPACK, GROVE_V4, NATIVE
from .display import PI_5, Display
from .host import RigError, say
from .machine import Machine
from .measure import DATA_CLOCKS, FRAMES, INSTRUCTION_CLOCKS, MAINLINE, OURS, Bench, Frame
from .meters import Memory

READS = {'hit,read-enable': True}
LONGEST_BY_REPAIR = 0.025
LONGEST_STREAMED_FRAME = 0.0042
LONGEST_FRAME_ON_USB = 0.1
MOST_HEAP_KIB = 32
# On the wire a byte is 9 bits and a message 11 more. A transfer is two strobes of two bytes.
BYTE_BITS, MESSAGE_BITS, TRANSFER_BYTES = 9, 11, 4
DISPLAYS = {
    'direct': Display(20, 4),
    'sleeping': Display(20, 4, access_us=200),
    'posted': Display(20, 4, **PI_5),
    'reads at 270 kHz': Display(20, 4, fosc=270000, props=READS),
    'direct, reads': Display(20, 4, props=READS),
    '40x2': Display(40, 2),
    'direct 40x4': Display(40, 4),
    'direct OLED': Display(20, 4, compatible='winstar,ws0010'),
    'stock': Display(20, 4, i2c=BACKPACK),
    'stock, reads': Display(20, 4, i2c=BACKPACK, props=READS),
    'stock at 400 kHz': Display(20, 4, i2c=replace(BACKPACK, hz=400000)),
    'PCF8574': Display(20, 4, i2c=NATIVE),
    'PCF8574, reads': Display(20, 4, i2c=NATIVE, props=READS),
    'PCF8574 at 400 kHz': Display(20, 4, i2c=replace(NATIVE, hz=400000)),
    'PCF8574 OLED': Display(20, 4, compatible='winstar,ws0010', i2c=NATIVE),
    'MCP23008': Display(20, 4, i2c=ADAFRUIT),
    'AiP31068': Display(i2c=GROVE_V4),
    'AiP31068 at 400 kHz': Display(i2c=replace(GROVE_V4, hz=400000)),
    'ST7032': Display(i2c=AQM1602),
    'ST7032 at 400 kHz': Display(i2c=replace(AQM1602, hz=400000)),
}
ON_USB = {name: Display(20, 4, i2c=replace(NATIVE, adapter=adapter), described=False)
          for name, adapter in (('i2c-tiny-usb', 'tiny-usb'), ('CP2112', 'cp2112'),
                                ('MCP2221', 'mcp2221'), ('FT260', 'ft260'))}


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


def times_as_long(case: str, this: float, that: float, goal: float) -> Row:
    ratio = round(this / that, 2)
    return Row(case, duration(this), duration(that), '', f'{ratio:.2f}x',
               f'<= {goal:.2f}x', ratio <= goal)


def under(case: str, seconds: float, goal: float) -> Row:
    return Row(case, duration(seconds), '', '', '', f'< {goal * 1e3:.0f} ms', seconds < goal)


def figure(case: str, value: str) -> Row:
    return Row(case, value, '', '', '', '', True)


def frame_limit(display: Display) -> float:
    return display.cols * display.rows / display.glass.controllers * DATA_CLOCKS / display.fosc


def cell_limit(display: Display) -> float:
    """The address must be executed before the character can be latched."""
    return INSTRUCTION_CLOCKS / display.fosc


def wire_limit(display: Display, one_cell: bool = False) -> float:
    """One message. One cell also takes its address, and two changes of RS."""
    assert display.i2c
    size = 2 * TRANSFER_BYTES + 2 if one_cell else display.cols * display.rows * TRANSFER_BYTES
    return (size * BYTE_BITS + MESSAGE_BITS) / display.i2c.hz


def on_gpios(bench: Bench) -> list[Row]:
    direct, slow = DISPLAYS['direct'], DISPLAYS['sleeping']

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
        speed('All cells, reads, 270 kHz', DISPLAYS['reads at 270 kHz'], 3.2),
        speed('All cells, posted writes', DISPLAYS['posted'], 2.3),
        speed('All cells, 200 us an access', slow, 1.7),
        speed('One cell, 200 us an access', slow, 40, one_cell=True),
        Row('Idle CPU, repair on', f'{idle:.4%}', f'{mainline_idle:.4%}', '', f'{idle:.4%}',
            '< 0.1%', idle < 0.001),
    ]


def on_backpacks(bench: Bench) -> list[Row]:
    """Our I2C driver, against mainline's driver on gpio-pcf857x."""
    slow, fast = DISPLAYS['PCF8574'], DISPLAYS['PCF8574 at 400 kHz']
    ours, mainline = bench.frames(slow, OURS), bench.frames(DISPLAYS['stock'], MAINLINE)
    return [
        times_better('All cells, 100 kHz', ours.total, mainline.total, 3.9, wire_limit(slow)),
        under('  That frame', ours.total, 0.032),
        times_better('  CPU for that frame', ours.cpu, mainline.cpu, 40),
        times_better('One cell, 100 kHz', bench.frames(slow, OURS, True).total,
                     bench.frames(DISPLAYS['stock'], MAINLINE, True).total, 100,
                     wire_limit(slow, True)),
        times_better('All cells, 400 kHz', bench.frames(fast, OURS).total,
                     bench.frames(DISPLAYS['stock at 400 kHz'], MAINLINE).total, 3.3,
                     wire_limit(fast)),
        figure('All cells, MCP23008, 100 kHz',
               duration(bench.frames(DISPLAYS['MCP23008'], OURS).total)),
    ]


def on_usb() -> list[Row]:
    """In a guest of their own, as a USB host's timers would count as CPU in the other rows."""
    with Machine(list(ON_USB.values()), load=False) as vm:
        bench = Bench(vm)
        times = {name: bench.frames(display, OURS).total for name, display in ON_USB.items()}
    # The goal is for the other three
    ft260 = figure('FT260', duration(times.pop('FT260')))
    return [*(under(name, time, LONGEST_FRAME_ON_USB) for name, time in times.items()), ft260]


def stream_limit(display: Display) -> float:
    """A message a row: its address and two control bytes, and then its cells."""
    assert display.i2c
    return display.rows * ((3 + display.cols) * BYTE_BITS + MESSAGE_BITS) / display.i2c.hz


def on_i2c_controllers(bench: Bench) -> list[Row]:
    rows = []
    for name in ('AiP31068', 'AiP31068 at 400 kHz', 'ST7032', 'ST7032 at 400 kHz'):
        display = DISPLAYS[name]
        ours, baseline = bench.frames(display, OURS).total, bench.byte_by_byte(display)
        rows.append(Row(name if 'kHz' in name else f'{name} at 100 kHz', duration(ours),
                        duration(baseline), duration(stream_limit(display)),
                        f'{baseline / ours:.2f}x', f'<= {LONGEST_STREAMED_FRAME * 1e3:.1f} ms',
                        ours <= LONGEST_STREAMED_FRAME))
    return rows


def repair_rows(bench: Bench) -> list[Row]:
    rows = []
    for name in ('direct', 'direct, reads', 'direct 40x4', 'direct OLED', 'PCF8574',
                 'PCF8574, reads', 'PCF8574 OLED', 'MCP23008', 'AiP31068', 'ST7032'):
        repair = bench.repair(DISPLAYS[name])
        rows += [under(f'{name}: an update', repair.update, LONGEST_BY_REPAIR),
                 under('  the cursor hidden', repair.cursor_hidden, LONGEST_BY_REPAIR)]
    return rows


def text_rows(bench: Bench) -> list[Row]:
    rows = []
    for name in ('direct', 'PCF8574'):
        russian, load = bench.russian(DISPLAYS[name]), bench.scrolling(DISPLAYS[name])
        rows += [figure(f'{name}: a frame of Russian', duration(russian.total)),
                 figure('  CPU for that frame', duration(russian.cpu)),
                 figure('  Two rows scrolling, CPU', f'{load.cpu:.3%}'),
                 figure('  Two rows scrolling, bus', f'{load.bus:.2%}')]
    return rows


def alone(bench: Bench) -> list[Row]:
    direct = DISPLAYS['direct']
    rows = [times_as_long(case, bench.frames(DISPLAYS[this], OURS).total,
                          bench.frames(DISPLAYS[that], OURS).total, goal)
            for case, this, that, goal in (
                ('40x4 against 40x2', 'direct 40x4', '40x2', 1.25),
                ('190 kHz, reads on against off', 'direct, reads', 'direct', 1),
                ('PCF8574, reads on against off', 'PCF8574, reads', 'PCF8574', 1),
                ('  through gpio-pcf857x', 'stock, reads', 'stock', 1))]
    return [*rows, times_as_long('A megabyte, of 100 against 1', bench.one_write(direct, 100),
                                 bench.one_write(direct, 1), 1.1),
            *memory_rows(bench.memory(direct))]


def memory_rows(memory: Memory) -> list[Row]:
    heap, total = (f'{size / 1024:.1f} KiB' for size in (memory.heap, sum(memory)))
    return [Row('Heap memory a display', heap, '', '', heap, f'< {MOST_HEAP_KIB} KiB',
                memory.heap < MOST_HEAP_KIB * 1024),
            figure('  with inodes and sysfs nodes', total)]


def print_table(heading: tuple[str, str, str], rows: list[Row]) -> None:
    layout = '{:<30}{:>10}{:>11}{:>10}{:>10}{:>11}  {}'
    print('\n' + layout.format(*heading, 'Limit', 'Result', 'Goal', '').rstrip())
    for row in rows:
        verdict = 'MISSED' if not row.met else 'ok' if row.goal else ''
        print(layout.format(row.case, row.ours, row.other, row.limit, row.result, row.goal,
                            verdict).rstrip())


def main() -> int:
    say('Measuring lcdterm and mainline on simulated panels ...')
    met = True
    with Machine(list(DISPLAYS.values()), load=False) as vm:
        bench = Bench(vm)
        print(f'Simulated: Linux {vm.kernel.series} on arm64 at 1 ns an instruction, 4-bit bus, '
              f'mean of {FRAMES} frames.')
        for heading, measure in ((('20x4 on GPIOs', 'lcdterm', 'Mainline'), on_gpios),
                                 (('20x4 on a backpack', 'lcdterm', 'Mainline'), on_backpacks),
                                 (('16x2, all cells, over I2C', 'lcdterm', 'Bytewise'),
                                  on_i2c_controllers),
                                 (('During a repair', 'Longest', ''), repair_rows),
                                 (('Text', 'lcdterm', ''), text_rows),
                                 (('lcdterm alone', 'This', 'Against'), alone)):
            rows = measure(bench)
            print_table(heading, rows)
            met &= all(row.met for row in rows)

    rows = on_usb()
    print_table(('20x4 backpack on USB', 'lcdterm', ''), rows)
    met &= all(row.met for row in rows)

    print("\nLimit: the controller's execution time alone or, on I2C, the wire's time alone."
          '\nBytewise: one message a byte through /dev/i2c-N, with no sleeps.'
          '\nCPU: instructions of every task and interrupt.\n'
          'Every frame showed the right picture, and no bus limit was broken.')
    return 0 if met else 1


if __name__ == '__main__':
    try:
        sys.exit(main())
    except (RigError, AssertionError) as error:
        sys.exit(f'bench: {error}')
