# SPDX-License-Identifier: GPL-2.0
"""The right name, for one that is misspelt or is another library's."""

import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

_OTHERS_NAMES = {
    'cursor': 'cursor_pos cursor_position set_cursor setCursor move_to',
    'cursor_style': 'cursor_mode blink',
    'backlight': 'backlight_enabled backlight_on backlight_off set_backlight',
    'visible': 'display_enabled',
    'color': 'colour set_color setRGB',
    'cols': 'columns',
    'show': 'message text setText lcd_display_string lcd_string',
    'write': 'write_string crlf putstr print',
    'clear': 'lcd_clear',
    'define_glyph': 'create_char custom_char',
    'shift_by': 'shift_display',
}


def _meant(name: str, names: Iterable[str]) -> list[str]:
    import difflib  # here, as only a mistake needs it
    return ([ours for ours, others in _OTHERS_NAMES.items() if name in others.split()]
            or difflib.get_close_matches(name, list(names), n=1, cutoff=0.8))


class NamesSlips:
    # A type checker that saw these would let every name pass.
    if not TYPE_CHECKING:
        def __getattr__(self, name):
            public = (known for known in dir(type(self)) if not known.startswith('_'))
            if name.startswith('_') or not (meant := _meant(name, public)) or name in meant:
                return object.__getattribute__(self, name)
            raise AttributeError(f'a Display has no {name}: use {meant[0]}')

        def __setattr__(self, name, value):
            """Warns of a name that only looks like one of the display's."""
            kind = type(self)
            if not (name.startswith('_') or hasattr(kind, name) or name in vars(self)):
                settable = [key for key in dir(kind) if getattr(getattr(kind, key), 'fset', None)]
                for meant in _meant(name, settable):
                    # A subclass may well keep a `text` or a `message` of its own.
                    if meant in settable or kind.__module__.partition('.')[0] == __package__:
                        warnings.warn(f'setting {name} does nothing to the display: use {meant}',
                                      stacklevel=2)
            super().__setattr__(name, value)
