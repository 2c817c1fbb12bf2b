# SPDX-License-Identifier: GPL-2.0
"""Random use of every feature at once, for the rules that hold of any mix."""

import os
from collections.abc import Sequence
from random import Random
from typing import NamedTuple

import uapi as u
from rig import Display
from rig.guest import File

TITLES = ('My Baby Just Cares for Me', 'Here Comes the Sun, little darling, once again',
          'Feeling Good (Live at Montreux)', '12:34 ', 'ok')
FOREIGN = ('Déjà Vu', 'Привет', '♪ 21°C', '▁▃▅▇', 'e\u0301te\u0301', 'ガ', '24日(木)')


class Act(NamedTuple):
    """Bytes to write, or with a request an ioctl, through one of a display's files."""
    file: str
    data: bytes
    request: int = 0


class Actor:
    """A display with three files open: 'one' and 'two' on its own node, and 'old' on /dev/lcd."""

    def __init__(self, display: Display) -> None:
        self.display = display
        self.panel = display.panel
        self.files: dict[str, File] = {name: display.vm.open(display.node)
                                       for name in ('one', 'two')}
        self.files['old'] = display.vm.open('/dev/lcd', os.O_WRONLY)

    def do(self, act: Act) -> None:
        if act.request:
            self.files[act.file].ioctl(act.request, act.data)
        else:
            self.files[act.file].write_all(act.data)

    def get(self, request: int) -> int:
        return int.from_bytes(self.files['one'].ioctl(request, bytes(4)), 'little')

    def close(self) -> None:
        for file in self.files.values():
            file.close()


def actors(displays: Sequence[Display], **attributes: int) -> list[Actor]:
    """Fresh ones. /dev/lcd opens the lowest number, so each takes its turn at being that."""
    vm = displays[0].vm
    for display in vm.displays:
        if display.bound:
            display.unbind()
    made = []
    for display in sorted(displays, key=lambda display: -(display.alias or 0)):
        display.bind()
        for name, value in {'repair_interval_ms': 0, **attributes}.items():
            vm.write(f'/sys/class/misc/lcd{display.alias}/{name}', str(value))
        made.append(Actor(display))
    vm.sleep(0.6)
    return made


def text(choose: Random, display: Display, foreign: bool) -> str:
    words = [*TITLES, *(FOREIGN if foreign else ())]
    row, col = choose.randint(1, display.rows), choose.randint(1, display.cols)
    return choose.choice([
        choose.choice(words), choose.choice(words) + '\n', choose.choice(words) + '\n', '\n', '\r',
        '\f', '\b', '\t', '\1', f'\x1b[{row};{col}H', f'\x1b[{row}H{choose.choice(words)}',
        f'\x1b[{row}H\x1b[K{choose.choice(words)}', '\x1b[K', '\x1b[LS', '\x1b[LS', '\x1b[Ls',
        f'\x1b[{row};{display.rows}r', '\x1b[r', '\x1b[1L', '\x1b[M', '\x1b[2P', '\x1b[4h',
        '\x1b[4l', '\x1b7', '\x1b8', f'-\x1b[{col}b'])


def edit(choose: Random, display: Display, foreign: bool = False) -> Act:
    """Something that is about text, and leaves it in sight."""
    row, col = choose.randrange(display.rows), choose.randrange(display.cols)
    title = choose.choice(TITLES)
    written = Act(choose.choice(['one', 'two']), ''.join(
        text(choose, display, foreign) for _ in range(choose.randint(1, 4))).encode())
    return choose.choice([written] * 6 + [
        Act('old', choose.choice([b'old\n', b'text', b'\b', b'\x1b[Lk', b'\x1b[Lr', b'\x1b[H',
                                  b'\x1b[H\x1b[J', b'\x1b[Lx%dy%d;' % (col + 4, row + 1)])),
        Act('one', u.field(row, col, choose.randint(1, display.cols - col), title), u.PUT_FIELD),
        Act('one', u.text(row, col, title[:6]), u.PUT_TEXT),
        Act('two', u.cursor(row, col), u.SET_CURSOR)])


def field(choose: Random, display: Display, foreign: bool) -> Act:
    title = choose.choice([*TITLES, *(FOREIGN if foreign else ())])
    return Act('one', f'\x1b[{choose.randint(1, display.rows)}H>\x1b[LW'
                      f'{choose.randint(1, display.cols)};{title}\x1b[m<'.encode())


def aside(choose: Random) -> Act:
    """Something that is not about text."""
    return choose.choice([
        Act(choose.choice(['old', 'old', 'two']), b'\x1b[L' + choose.choice(
            [b'+', b'-', b'*', b'C', b'c', b'B', b'b', b'D', b'G7' + b'15' * 8 + b';'])),
        Act(choose.choice(['old', 'two']), choose.choice([b'\x1b[?25h', b'\x1b[1;31m'])),
        Act('one', u.number(choose.randrange(2)), u.SET_BACKLIGHT),
        Act('one', u.number(choose.choice([400, 90000])), u.LIGHT_FOR),
        Act('one', u.number(choose.randrange(4)), u.SET_CURSOR_STYLE),
        Act('one', bytes(16), u.GET_CURSOR)])


def light(choose: Random, caps: int) -> Act:
    """A request that a light with these capabilities takes."""
    file = choose.choice(['one', 'two'])
    acts = [Act(choose.choice([file, 'old']), b'\x1b[L' + choose.choice([b'+', b'-', b'*'])),
            Act(file, u.number(choose.randrange(2)), u.SET_BACKLIGHT),
            Act(file, u.number(90000), u.LIGHT_FOR)]
    if caps & u.CAP_BRIGHTNESS:
        acts.append(Act(file, u.number(choose.randint(1, 100)), u.SET_BRIGHTNESS))
    if caps & u.CAP_COLOR:
        acts.append(Act(file, u.number(choose.choice([0xFF0000, 0xFFFF, 0xFFFFFF])), u.SET_COLOR))
    return choose.choice(acts)


def glyphs(choose: Random, display: Display) -> Act:
    """A frame that defines a slot and shows it, perhaps on a new pop-up."""
    row, col = choose.randint(1, display.rows), choose.randint(1, display.cols)
    start = choose.choice(['', '\f', '\x1b[LP'])
    dots = choose.randbytes(8).hex()
    return Act(choose.choice(['one', 'two']), f'{start}\x1b[LG1{dots};\x1b[{row};{col}H\1'.encode())


def view(choose: Random) -> Act:
    """Something that changes what can be seen of the text."""
    return choose.choice([
        Act(choose.choice(['old', 'one']), b'\x1b[L' + choose.choice([b'L', b'R', b'd', b'D'])),
        Act('one', u.number(choose.randint(-3, 3)), u.SHIFT),
        Act('one', u.number(1), u.SET_DISPLAY),
        Act('one', u.glyph(1, tuple(choose.choices(range(32), k=8))), u.SET_GLYPH),
        Act('one', u.number(choose.choice([0, 0, 0, 1, 2])), u.SET_ENTRY_MODE)])


def popup(choose: Random) -> Act:
    return Act(choose.choice(['one', 'two']), choose.choice([b'\x1b[LP', b'\x1b[Lp', b'\x1b[Lp']))
