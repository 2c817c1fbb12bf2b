# SPDX-License-Identifier: GPL-2.0
"""The parts of a row, and the escapes that show a frame of them."""

import errno
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, Optional, SupportsFloat, Union

from . import _text
from ._errors import BadValue, choice, number, whole
from ._uapi import FIELD_CELLS

_DOTS_PER_CELL = 5
# Of Unicode's eighths, those that the driver draws 0 to 4 dots wide
_PARTIAL_BLOCKS = ('', '▏', '▍', '▌', '▊')


@dataclass(frozen=True)
class Field:
    """Text in `width` cells, or in the room that its row leaves. It scrolls if it is longer."""
    text: _text.Text
    width: Optional[int] = None
    align: Literal['left', 'center', 'right'] = 'left'


@dataclass(frozen=True)
class Bar:
    """A bar graph in `width` cells, or in the room that its row leaves. It stops at 0 and 100."""
    percent: SupportsFloat
    width: Optional[int] = None


Part = Union[_text.Text, Field, Bar]
# To a type checker, a list of mixed parts in a variable is a list of objects.
Row = Union[Part, Sequence[object]]


def content(part: object, width: int) -> str:
    """The text for a field of `width` cells. Only a Field's may be longer."""
    if not isinstance(part, (Field, Bar)):
        return _text.cut(_text.one_line(part), width)
    if isinstance(part, Bar):
        percent = number("a Bar's percent", part.percent)
        percent = 0 if math.isnan(percent) else min(max(percent, 0), 100)
        dots = int(width * _DOTS_PER_CELL * percent / 100 + 0.5)
        return '█' * (dots // _DOTS_PER_CELL) + _PARTIAL_BLOCKS[dots % _DOTS_PER_CELL]

    text = _text.cut(_text.one_line(part.text), FIELD_CELLS)
    spare = max(width - _text.width(text), 0)
    return ' ' * (spare * choice('align', part.align, ('left', 'center', 'right')) // 2) + text


def wanted_width(part: object) -> Optional[int]:
    if isinstance(part, (list, tuple)):
        raise TypeError('a list cannot be a part of a row: for a list of rows, use show(*rows)')
    if not isinstance(part, (Field, Bar)):
        return _text.width(_text.one_line(part))
    return None if part.width is None else whole('width', part.width, 0, FIELD_CELLS)


def _widths(parts: Sequence[object], cols: int) -> Iterator[int]:
    """Parts with no width share the room that is left. What passes the row's end is cut."""
    wanted = [wanted_width(part) for part in parts]
    spare, sharers = max(cols - sum(filter(None, wanted)), 0), wanted.count(None)
    for width in wanted:
        if width is None:
            width = spare // sharers
            spare, sharers = spare - width, sharers - 1
        width = min(width, cols)
        cols -= width
        yield width


def _row(index: int, row: Row, cols: int) -> Iterator[str]:
    if _text.is_text(row):
        row = Field(_text.as_str(row))
    parts = row if isinstance(row, Sequence) else [row]
    col = 0
    for part, width in zip(parts, _widths(parts, cols)):
        if width:
            yield f'\033[{index + 1};{col + 1}H\033[LW{width};{content(part, width)}'
        col += width


def frame(rows: Sequence[Row], height: int, cols: int) -> str:
    """Replaces the screen, and leaves the cursor where it was."""
    if len(rows) == 1 and _text.is_text(rows[0]):
        rows = _text.lines(_text.as_str(rows[0]))
    if len(rows) > height:
        raise BadValue(errno.EMSGSIZE, f'{len(rows)} rows do not fit a {cols}x{height} display')
    fields = (field for index, row in enumerate(rows) for field in _row(index, row, cols))
    return f'\0337\f{"".join(fields)}\0338'
