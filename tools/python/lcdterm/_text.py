# SPDX-License-Identifier: GPL-2.0
"""Text as the driver counts it, with nothing in it that the driver would obey."""

import re
from numbers import Number
from typing import SupportsFloat, Union

Text = Union[str, bytes, bytearray, SupportsFloat]

# These two follow the driver's charset/unicode.c.
_ZERO_WIDTH = re.compile(
    '[\xad\u0300-\u036f\u0483-\u0489\u061c\u180b-\u180f\u1ab0-\u1aff\u1dc0-\u1dff\u200b-\u200f'
    '\u202a-\u202e\u2060-\u206f\u20d0-\u20ff\u2de0-\u2dff\ufe00-\ufe0f\ufe20-\ufe2f\ufeff'
    '\U0001f3fb-\U0001f3ff\U000e0001-\U000e007f\U000e0100-\U000e01ef]')
_TWO_CELLS = frozenset('がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞぱぴぷぺぽ'
                       'ガギグゲゴザジズゼゾダヂヅデドバビブベボヴヷヸヹヺヾパピプペポ')
_UNPRINTABLE = re.compile('[\0-\t\v\f\x0e-\x1f\x7f-\x9f\ud800-\udfff]')
_LINE_END = re.compile('\r\n|[\r\n]')


def is_text(value: object) -> bool:
    return isinstance(value, (str, bytes, bytearray, Number))


def as_str(value: object) -> str:
    if not is_text(value):
        raise TypeError(f'cannot show {type(value).__name__}: make it text first, with str()')
    if isinstance(value, (bytes, bytearray)):
        return value.decode(errors='surrogateescape')
    return value if isinstance(value, str) else str(value)


def _spell(found: re.Match[str]) -> str:
    code = ord(found[0])
    if code == ord('\t'):
        return ' '
    if code < 0xA0:
        return f'{"M-" * (code >= 0x80)}^{chr(code & 0x7F ^ 0x40)}'
    # os.fsdecode() keeps a byte that is not UTF-8 so, and the driver reads it as Windows-1252.
    if 0xDC80 <= code <= 0xDCFF:
        return bytes([code & 0xFF]).decode('cp1252', 'replace')
    return '\ufffd'


def printable(text: str) -> str:
    """Controls are spelled out as by cat -v, but for the ends of lines."""
    return _UNPRINTABLE.sub(_spell, text)


def lines(text: str) -> list[str]:
    return _LINE_END.split(text.rstrip('\r\n'))


def one_line(text: object) -> str:
    return ' '.join(lines(printable(as_str(text))))


def _cells(character: str) -> int:
    return 0 if _ZERO_WIDTH.match(character) else 1 + (character in _TWO_CELLS)


def width(text: str) -> int:
    return sum(map(_cells, text))


def cut(text: str, cells: int) -> str:
    for index, character in enumerate(text):
        cells -= _cells(character)
        if cells < 0:
            return text[:index]
    return text
