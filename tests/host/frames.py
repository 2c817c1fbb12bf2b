# SPDX-License-Identifier: GPL-2.0
"""What the driver's own code puts in each cell for a series of writes, on the host."""

import subprocess
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pure
from character_tables import ROMS
from rig.rom import ROMS as CHARTS

# A ROM's character by the rig's chart, or the dots of a CGRAM cell
Look = str | tuple[int, ...]


class Frame(NamedTuple):
    reassigned: int
    codes: bytes
    looks: list[Look]   # row after row


@cache
def _program() -> Path:
    return pure.build('host/screens.c')


def frames(writes: Iterable[str], rom: str = 'a00', cols: int = 20, rows: int = 4,
           slots: int = 8) -> list[Frame]:
    """One frame for each write, all on one display."""
    output = subprocess.run([_program(), *map(str, (cols, rows, ROMS.index(rom), slots))],
                            input=''.join(f'{write}\0' for write in writes).encode(),
                            stdout=subprocess.PIPE, check=True).stdout.decode()
    painted = []
    looks: list[Look] = [CHARTS[rom][code] for code in range(256)]
    for line in output.splitlines():
        reassigned, codes, cgram = map(bytes.fromhex, line.split())
        looks[:slots] = [tuple(cgram[code * 8:][:8]) for code in range(slots)]
        painted.append(Frame(reassigned[0], codes, [looks[code] for code in codes]))
    return painted


def screen(lines: Sequence[str]) -> str:
    """The write that replaces all the text."""
    return '\f' + ''.join(f'\x1b[{row}H{line}' for row, line in enumerate(lines, 1))


def users_glyphs(count: int) -> str:
    """The write that takes the first slots from the font."""
    return ''.join(f'\x1b[LG{slot}1f11111111111f00;' for slot in range(count))


def alone(characters: Iterable[str], rom: str = 'a00') -> dict[str, Look]:
    """How each character looks with all the slots to itself."""
    each = list(characters)
    return {ch: frame.looks[0]
            for ch, frame in zip(each, frames((f'\f{ch}' for ch in each), rom, 2, 2))}
