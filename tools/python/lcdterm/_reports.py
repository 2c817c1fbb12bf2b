# SPDX-License-Identifier: GPL-2.0
"""What the driver reports of a display."""

from dataclasses import dataclass
from typing import Literal, Optional

from . import _uapi

CursorStyle = Literal['off', 'underline', 'blink', 'both']
# In the order of the values that CURSOR_UNDERLINE and CURSOR_BLINK add up to
CURSOR_STYLES: tuple[CursorStyle, ...] = ('off', 'underline', 'blink', 'both')
# Plus a code of the controller, the character that shows that code
RAW_CODES = 0xF000
_SLOTS, _SLOT_BYTES = 8, 16


@dataclass(frozen=True)
class Info:
    """What a display is and can do."""
    rows: int
    cols: int
    ring_cols: int
    rom: str
    glyph_slots: int
    glyph_rows: int
    user_glyphs: frozenset[int]
    bus_width: int
    caps: frozenset[str]


@dataclass(frozen=True)
class Glass:
    """What the panel was last made to show. `dots` has the drawn cells, by row and column."""
    text: tuple[str, ...]
    codes: tuple[bytes, ...]
    dots: dict[tuple[int, int], tuple[int, ...]]
    cursor: Optional[tuple[int, int]]
    cursor_style: CursorStyle
    visible: bool
    backlight: bool
    brightness: int
    color: int
    reachable: bool


def read_info(data: bytes) -> Info:
    rows, cols, ring_cols, rom, slots, glyph_rows, used, bus_width, caps = _uapi.INFO.unpack(data)
    return Info(
        rows=rows, cols=cols, ring_cols=ring_cols, glyph_slots=slots, glyph_rows=glyph_rows,
        rom=_uapi.ROMS[rom] if rom < len(_uapi.ROMS) else 'unknown', bus_width=bus_width,
        user_glyphs=frozenset(slot for slot in range(slots) if used >> slot & 1),
        caps=frozenset(name for bit, name in enumerate(_uapi.CAPS) if caps >> bit & 1))


def read_glass(data: bytes) -> Glass:
    (rows, cols, flags, style, cursor_row, cursor_col, brightness, color, glyph_rows, drawn,
     codes, *chars, dots) = _uapi.GLASS.unpack(data)
    text = ''.join(chr(char or RAW_CODES + code) for char, code in zip(chars, codes))
    starts = range(0, rows * cols, cols)
    return Glass(
        text=tuple(text[start:start + cols] for start in starts),
        codes=tuple(codes[start:start + cols] for start in starts),
        dots={divmod(cell, cols): tuple(dots[code % _SLOTS * _SLOT_BYTES:][:glyph_rows])
              for cell, code in enumerate(codes[:rows * cols]) if drawn >> code & 1},
        cursor=(cursor_row, cursor_col) if style else None, cursor_style=CURSOR_STYLES[style],
        visible=bool(flags & _uapi.GLASS_ON), backlight=bool(flags & _uapi.GLASS_LIT),
        brightness=brightness, color=color, reachable=not flags & _uapi.GLASS_FAULT)
