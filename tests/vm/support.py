# SPDX-License-Identifier: GPL-2.0
"""Small things that the driver's suites share."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

from rig import Display, Picture

READS = {'hit,read-enable': True}
HEART = (0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00)
DEFINE_HEART = '\x1b[LG1000a1f1f0e040000;'

Look = tuple[list[list[int | tuple[int, ...]]], object]


@contextmanager
def fails_with(code: int) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        assert errno.errorcode[error.errno] == errno.errorcode[code]
    else:
        raise AssertionError(f'no {errno.errorcode[code]}')


def filling(display: Display, start: int = 0) -> list[str]:
    """Rows that fill a display with characters of every ROM, and no two neighbours alike."""
    alphabet = [chr(code) for code in range(ord('!'), ord('z') + 1) if chr(code) != '\\']
    return [''.join(alphabet[(start + row * display.cols + col) % len(alphabet)]
                    for col in range(display.cols)) for row in range(display.rows)]


def frame(rows: list[str]) -> str:
    return '\x1b[H' + ''.join(rows)


def cells(picture: Picture) -> list[list[int | tuple[int, ...]]]:
    """What each cell looks like: a ROM code, or the dots of a CGRAM character."""
    return [[code if code >= 16 else picture.bitmap(row, col) or ()
             for col, code in enumerate(codes)] for row, codes in enumerate(picture.codes())]


def look(display: Display) -> Look:
    picture = display.panel.picture()
    return cells(picture), picture.cursor()


def messages(display: Display) -> list[str]:
    return [line.split(f'{display.name}: ', 1)[1] for line in display.vm.dmesg().splitlines()
            if f'lcdterm {display.name}: ' in line]
