# SPDX-License-Identifier: GPL-2.0
"""An open display."""

import errno
import fcntl
import os
import re
import select
import threading
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, Optional, TypeVar, Union, cast

from . import _text, _uapi
from ._errors import BadValue, choice, explained, invalid, whole, within
from ._frame import Bar, Field, Part, Row, content, frame, wanted_width
from ._reports import CURSOR_STYLES, RAW_CODES, CursorStyle, Glass, Info, read_glass, read_info
from ._slips import NamesSlips
from ._uapi import Request

_NO_DISPLAY = "there is no such display, and 'lcdctl doctor' finds the cause"
_NOT_OURS = 'this is not an lcdterm display, such as /dev/lcd0'
_OPEN_CAUSES = {
    errno.ENOENT: _NO_DISPLAY, errno.ENODEV: _NO_DISPLAY, errno.ENXIO: _NO_DISPLAY,
    errno.EACCES: 'no permission: join the group lcd, and log in again',
}
_LACKS = {
    'BACKLIGHT': 'the light cannot be switched', 'FOR': 'the light cannot be switched',
    'BRIGHTNESS': 'the light cannot be dimmed', 'COLOR': 'the light has only one colour',
    'CONTRAST': 'the contrast cannot be set by a program',
}
# As lcdctl has them
_COLORS = {
    'red': 0xFF0000, 'green': 0x00FF00, 'blue': 0x0000FF, 'yellow': 0xFFFF00, 'cyan': 0x00FFFF,
    'magenta': 0xFF00FF, 'orange': 0xFF8000, 'purple': 0x8000FF, 'white': 0xFFFFFF,
}
_MAINLINE_MINOR = 156   # of /dev/lcd, under any name
_INT_MAX = 2**31 - 1
_SHORT_GLYPH_ROWS = 8
_ALL_DOTS = 0b11111
_MOST_TEXT = 4096
_GLYPH_NAME = re.compile('[\uf000-\uf007]')

_Device = Union[int, str, os.PathLike[str]]
_Color = Union[int, str, Sequence[int]]
_Self = TypeVar('_Self')


def _node(device: _Device) -> str:
    """As lcdctl -d reads it, where a file of that name comes first."""
    if isinstance(device, int):
        return f'/dev/lcd{device}'
    found = re.fullmatch('(?:lcd)?([0-9]+)', device) if isinstance(device, str) else None
    if found and not os.path.exists(device):
        return f'/dev/lcd{found[1]}'
    return os.path.abspath(device)


def _rgb(color: _Color) -> int:
    if isinstance(color, str):
        if found := re.fullmatch('(?:#|0x)?([0-9a-f]{6})', color.lower()):
            return int(found[1], 16)
        if color.lower() in _COLORS:
            return _COLORS[color.lower()]
    elif not isinstance(color, Sequence):
        return whole('color', color, 0, 0xFFFFFF)
    elif len(parts := cast(Sequence[int], color)) == 3:
        return int.from_bytes([round(within('each part of a color', part, 0, 255))
                               for part in parts], 'big')
    raise invalid(f'color must be 0xRRGGBB, (red, green, blue) or one of {", ".join(_COLORS)}, '
                  f'not {color!r}')


def _open_existing(path: str, flags: int) -> int:
    return os.open(path, flags | os.O_NOCTTY)


def _glyph_name(info: Info, slot: int) -> str:
    """With the 5x10 font, a slot takes two codes."""
    return chr(RAW_CODES + slot * (1 if info.glyph_rows == _SHORT_GLYPH_ROWS else 2))


class Display(NamesSlips):
    """A display, by its number or its node. Each change shows by itself, with nothing to flush."""

    def __init__(self, device: _Device = 0) -> None:
        self._path = _node(device)
        self._timed_popup: Optional[_Popup] = None
        with explained(self._path, _OPEN_CAUSES):
            self._file = open(self._path, 'r+b', buffering=0, opener=_open_existing)
        try:
            info = read_info(self._fetch(Request.GET_INFO, _uapi.INFO.size, {
                errno.ENOTTY: _NOT_OURS, errno.EINVAL: _NOT_OURS}))
            self._check_has_fields()
        except OSError:
            self._file.close()
            raise
        self._rows, self._cols = info.rows, info.cols

    def _check_has_fields(self) -> None:
        """Mainline's node would garble a frame, and so would a driver that lacks GET_COLOR."""
        if os.minor(os.fstat(self.fileno()).st_rdev) == _MAINLINE_MINOR:
            raise BadValue(errno.EINVAL, "use /dev/lcd0, as this node has mainline's escapes",
                           self._path)
        try:
            self._fetch(Request.GET_COLOR, _uapi.U32.size, {
                errno.ENOTTY: 'the running driver is older than 0.3.0: upgrade it, and reboot'})
        except OSError as error:
            if error.errno != errno.EOPNOTSUPP:
                raise

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f'<lcdterm.Display {self._path}, {self._cols}x{self._rows}>'

    def close(self) -> None:
        """The text stays on the panel, but a pop-up ends."""
        self._file.close()

    def fileno(self) -> int:
        """For escapes of your own, and for select: POLLPRI tells that the glass has changed."""
        if self._file.closed:
            raise OSError(errno.EBADF, 'the display is closed', self._path)
        return self._file.fileno()

    def _send(self, text: str) -> None:
        data, file = text.encode(), self.fileno()
        with explained(self._path, {
                errno.EBUSY: f'the display has {_uapi.MAX_POPUPS} pop-ups already'}):
            while data:
                data = data[os.write(file, data):]

    def _ioctl(self, request: Request, argument: bytes = b'',
               causes: Mapping[int, str] = {}) -> bytes:
        # ioctl() takes more than 1024 bytes only in a buffer that it can change.
        buffer, file = bytearray(argument), self.fileno()
        lack = _LACKS.get(request.name.rpartition('_')[2], 'the display cannot do this')
        with explained(self._path, {errno.EOPNOTSUPP: lack, **causes}):
            fcntl.ioctl(file, request, buffer)
        return bytes(buffer)

    def _fetch(self, request: Request, size: int, causes: Mapping[int, str] = {}) -> bytes:
        return self._ioctl(request, bytes(size), causes)

    def _get(self, request: Request) -> int:
        return int(_uapi.U32.unpack(self._fetch(request, _uapi.U32.size))[0])

    def _set(self, request: Request, value: int) -> None:
        self._ioctl(request, _uapi.S32.pack(value))

    def _borrow_glyphs(self, text: str) -> str:
        """The escapes that define those glyphs of `text` which belong to another screen."""
        return ''

    # What it is

    @property
    def rows(self) -> int:
        return self._rows

    @property
    def cols(self) -> int:
        return self._cols

    def info(self) -> Info:
        return read_info(self._fetch(Request.GET_INFO, _uapi.INFO.size))

    # Text

    def show(self, *rows: Row) -> None:
        """Replace the screen in one step.

        A row is a string, which scrolls if it is too long, a Field, a Bar, or a list of these side
        by side. A single string may hold several lines. Numbers and bytes count as strings.
        """
        escapes, mode = frame(rows, self._rows, self._cols), self._get(Request.GET_ENTRY_MODE)
        # Fields follow the entry mode, which is meant for write().
        if mode:
            self._set(Request.SET_ENTRY_MODE, 0)
        self._send(self._borrow_glyphs(escapes) + escapes)
        if mode:
            self._set(Request.SET_ENTRY_MODE, mode)

    def put(self, row: int, col: int, part: Part, *, speed: Optional[float] = None,
            rest: Optional[float] = None) -> None:
        """Replace some cells of a row, and leave the others and the cursor alone.

        A Field that scrolls moves by `speed` cells a second, and stays `rest` seconds at each end.
        """
        row, wanted = whole('row', row, 0, self._rows - 1), wanted_width(part)
        if not isinstance(part, (Field, Bar)):
            ring = self.info().ring_cols
            col = whole('col', col, 0, ring - 1)
            data = content(part, ring - col).encode()
            request, layout, header = Request.PUT_TEXT, _uapi.TEXT, [row, col, 0, len(data)]
        else:
            room = self._cols - whole('col', col, 0, self._cols - 1)
            width = room if wanted is None else whole('width', wanted, 1, room)
            data = content(part, width).encode()
            step_ms = 0 if speed is None else 1000 / within(
                'speed', speed, 0.1, 1000 // _uapi.MIN_STEP_MS)
            rest_ms = 0 if rest is None else max(1, 1000 * within(
                'rest', rest, 0, _uapi.MAX_PACE_MS // 1000))
            request, layout = Request.PUT_FIELD, _uapi.FIELD_TEXT
            header = [row, col, width, len(data), round(step_ms), round(rest_ms)]
        self._send(self._borrow_glyphs(data.decode()))
        self._ioctl(request, layout.pack(*header, data), {
            errno.EINVAL: 'the text has too many combining marks'})

    def write(self, text: _text.Text) -> int:
        """Write at the cursor, as on a terminal, so that print(file=lcd) works."""
        string = _text.as_str(text)
        self._send(self._borrow_glyphs(string) + _text.printable(string))
        return len(text if isinstance(text, (bytes, bytearray)) else string)

    def flush(self) -> None:
        """Does nothing. It is here for print(flush=True)."""

    def read(self) -> list[str]:
        """The rows as they were written, each at full width. glass() has what they look like."""
        file = self.fileno()
        with explained(self._path):
            return os.pread(file, _MOST_TEXT, 0).decode().split('\n')[:-1]

    def popup(self, *rows: Row, seconds: Optional[float] = None) -> 'Display':
        """Show `rows` over the screen, until the Display that this returns is closed.

        With `seconds` it closes by itself, and replaces the last pop-up that had them. A program
        that ends before then waits for it.
        """
        escapes = frame(rows, self._rows, self._cols)
        if seconds is None:
            return _Popup(self, escapes)

        seconds = within('seconds', seconds, 0, _INT_MAX // 1000)
        # The old one goes last, so that the screen beneath does not show in between.
        try:
            popup = _Popup(self, escapes)
        except OSError as error:
            if error.errno != errno.EBUSY or not self._timed_popup:
                raise
            self._timed_popup.close()
            popup = _Popup(self, escapes)
        popup._close_after(seconds)
        last, self._timed_popup = self._timed_popup, popup
        if last:
            last.close()
        return popup

    def clear(self) -> None:
        """Blank the screen, then as home()."""
        self._ioctl(Request.CLEAR)

    def home(self) -> None:
        """Put the cursor on the first cell, and undo any shift."""
        self._ioctl(Request.HOME)

    def reset(self) -> None:
        """Clear, restore the default modes, release all glyphs and initialise the panel."""
        self._ioctl(Request.RESET)

    @property
    def visible(self) -> bool:
        """While this is False, the text is kept but hidden."""
        return bool(self._get(Request.GET_DISPLAY))

    @visible.setter
    def visible(self, on: bool) -> None:
        self._set(Request.SET_DISPLAY, whole('visible', on, 0, 1))

    # Glyphs

    def define_glyph(self, slot: int, dots: Iterable[int]) -> str:
        """Define a character by its rows from the top, and return the string that shows it."""
        info = self.info()
        slot = whole('slot', slot, 0, info.glyph_slots - 1)
        rows = bytes(whole('a row of dots', row, 0, 0xFF) & _ALL_DOTS for row in dots)
        whole("a glyph's number of rows", len(rows), 1, info.glyph_rows)
        self._ioctl(Request.SET_GLYPH, _uapi.GLYPH.pack(slot, rows))
        return _glyph_name(info, slot)

    def glyph(self, slot: int) -> tuple[int, ...]:
        """The rows of a glyph that was defined."""
        info = self.info()
        asked = _uapi.GLYPH.pack(whole('slot', slot, 0, info.glyph_slots - 1), b'')
        data = self._ioctl(Request.GET_GLYPH, asked, {errno.ENOENT: f'slot {slot} holds no glyph'})
        return tuple(_uapi.GLYPH.unpack(data)[1][:info.glyph_rows])

    def release_glyph(self, slot: int) -> None:
        """Give a slot back to the driver, which draws in it characters that the panel lacks."""
        self._set(Request.RELEASE_GLYPH, whole('slot', slot, 0, self.info().glyph_slots - 1))

    # The cursor and the shift

    @property
    def cursor(self) -> tuple[int, int]:
        """Its row and column."""
        row, col = _uapi.CURSOR.unpack(self._fetch(Request.GET_CURSOR, _uapi.CURSOR.size))
        return row, col

    @cursor.setter
    def cursor(self, place: tuple[int, int]) -> None:
        if isinstance(place, int):
            raise TypeError(f'cursor is (row, col), not {place!r}: cursor_style shows or hides it')
        row, col = place
        last_col = (self.info().ring_cols if self.shift_on_write else self._cols) - 1
        self._ioctl(Request.SET_CURSOR, _uapi.CURSOR.pack(
            whole('row', row, 0, self._rows - 1), whole('col', col, -_INT_MAX, _INT_MAX)), {
            errno.EINVAL: f'col must be from 0 to {last_col}, or shown by a shift, not {col}'})

    def move_cursor(self, rows: int = 0, cols: int = 0) -> None:
        """Move it down and to the right, or back if negative. It stops at the edges."""
        self._ioctl(Request.MOVE_CURSOR, _uapi.CURSOR.pack(
            whole('rows', rows, -_INT_MAX, _INT_MAX), whole('cols', cols, -_INT_MAX, _INT_MAX)))

    @property
    def cursor_style(self) -> CursorStyle:
        """'off', 'underline', 'blink' or 'both'."""
        return CURSOR_STYLES[self._get(Request.GET_CURSOR_STYLE)]

    @cursor_style.setter
    def cursor_style(self, style: CursorStyle) -> None:
        self._set(Request.SET_CURSOR_STYLE, choice('cursor_style', style, CURSOR_STYLES))

    @property
    def shift(self) -> int:
        """The cell of each row's ring that shows in the first column."""
        return self._get(Request.GET_SHIFT)

    @shift.setter
    def shift(self, col: int) -> None:
        self._set(Request.SET_SHIFT, whole('shift', col, 0, self.info().ring_cols - 1))

    def shift_by(self, cols: int) -> None:
        """Move the text of all rows to the left, or to the right if negative."""
        self._set(Request.SHIFT, whole('cols', cols, -_INT_MAX, _INT_MAX))

    def _set_entry_flag(self, name: str, flag: int, on: bool) -> None:
        others = self._get(Request.GET_ENTRY_MODE) & ~flag
        self._set(Request.SET_ENTRY_MODE, others | flag * whole(name, on, 0, 1))

    @property
    def right_to_left(self) -> bool:
        """Whether write() goes leftwards."""
        return bool(self._get(Request.GET_ENTRY_MODE) & _uapi.ENTRY_RIGHT_TO_LEFT)

    @right_to_left.setter
    def right_to_left(self, on: bool) -> None:
        self._set_entry_flag('right_to_left', _uapi.ENTRY_RIGHT_TO_LEFT, on)

    @property
    def shift_on_write(self) -> bool:
        """Whether write() moves the text, and not the cursor."""
        return bool(self._get(Request.GET_ENTRY_MODE) & _uapi.ENTRY_SHIFT)

    @shift_on_write.setter
    def shift_on_write(self, on: bool) -> None:
        self._set_entry_flag('shift_on_write', _uapi.ENTRY_SHIFT, on)

    # The light

    @property
    def backlight(self) -> bool:
        return bool(self._get(Request.GET_BACKLIGHT))

    @backlight.setter
    def backlight(self, on: bool) -> None:
        self._set(Request.SET_BACKLIGHT, whole('backlight', on, 0, 1))

    def light_for(self, seconds: float) -> None:
        """Switch the light on, and return. The driver switches it off after that time."""
        seconds = within('seconds', seconds, 0, _INT_MAX // 1000)
        self._set(Request.LIGHT_FOR, max(1, round(seconds * 1000)))

    @property
    def brightness(self) -> int:
        """In percent, while the light is on."""
        return self._get(Request.GET_BRIGHTNESS)

    @brightness.setter
    def brightness(self, percent: int) -> None:
        self._set(Request.SET_BRIGHTNESS, round(within('brightness', percent, 0, 100)))

    @property
    def color(self) -> Any:  # mypy lets a setter take only what its getter returns
        """As 0xRRGGBB, while the light is on. It may be set to 'red' or (255, 0, 0) too."""
        return self._get(Request.GET_COLOR)

    @color.setter
    def color(self, color: _Color) -> None:
        self._set(Request.SET_COLOR, _rgb(color))

    @property
    def contrast(self) -> int:
        """From 0 to 63, on an ST7032."""
        return self._get(Request.GET_CONTRAST)

    @contrast.setter
    def contrast(self, level: int) -> None:
        self._set(Request.SET_CONTRAST, whole('contrast', level, 0, _uapi.MAX_CONTRAST))

    # The glass

    def sync(self) -> None:
        """Wait until the panel shows every change. No other call tells that it is out of reach."""
        file = self.fileno()
        with explained(self._path):
            os.fsync(file)

    def glass(self) -> Glass:
        """What the panel shows, with stand-ins, drawn characters, the cursor and the light."""
        return read_glass(self._fetch(Request.GET_GLASS, _uapi.GLASS.size))

    def wait(self, timeout: Optional[float] = None) -> bool:
        """Wait until glass() has something new. False if `timeout` seconds pass first."""
        poll = select.poll()
        poll.register(self, select.POLLPRI)
        return bool(poll.poll(None if timeout is None else max(timeout, 0) * 1000))


class _Popup(Display):
    def __init__(self, beneath: Display, escapes: str) -> None:
        super().__init__(beneath._path)
        self._beneath = beneath
        self._borrowed: set[int] = set()
        self._process = os.getpid()
        self._timer: Optional[threading.Timer] = None
        self._closing = threading.RLock()
        try:
            self._send(f'\033[LP{self._glyphs_from_beneath(escapes, set())}{escapes}')
        except OSError:
            self._file.close()
            raise

    def _glyphs_from_beneath(self, text: str, own: set[int]) -> str:
        if not _GLYPH_NAME.search(text):
            return ''
        if self._beneath._file.closed:
            self._beneath = Display(self._path)
        self._beneath._send(self._beneath._borrow_glyphs(text))
        info = self._beneath.info()
        slots = [slot for slot in info.user_glyphs - own if _glyph_name(info, slot) in text]
        self._borrowed.update(slots)
        return ''.join(f'\033[LG{slot}{bytes(self._beneath.glyph(slot)).hex()};' for slot in slots)

    def _borrow_glyphs(self, text: str) -> str:
        return self._glyphs_from_beneath(text, set(self.info().user_glyphs) - self._borrowed)

    def define_glyph(self, slot: int, dots: Iterable[int]) -> str:
        name = super().define_glyph(slot, dots)
        self._borrowed.discard(slot)
        return name

    def _close_after(self, seconds: float) -> None:
        self._timer = threading.Timer(seconds, self.close)
        self._timer.daemon = False
        self._timer.start()

    def close(self) -> None:
        # A forked child shares the file: it must neither end the pop-up nor keep it.
        if os.getpid() != self._process:
            return super().close()
        with self._closing:
            with suppress(OSError):
                self._send('\033[Lp')
            super().close()
        if self._timer:
            self._timer.cancel()
