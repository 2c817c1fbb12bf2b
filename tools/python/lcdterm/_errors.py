# SPDX-License-Identifier: GPL-2.0
"""Checks of arguments, and OSErrors that say what is wrong."""

import errno
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import SupportsFloat

_UNREACHABLE = 'the panel does not answer, and will show the text when it does'
_CAUSES = {
    errno.ENODEV: 'the display has been removed',
    errno.EIO: _UNREACHABLE,
    errno.ENXIO: _UNREACHABLE,
}


class BadValue(OSError, ValueError):
    """The caller's mistake, which no retry will mend."""


@contextmanager
def explained(path: str, causes: Mapping[int, str] = {}) -> Iterator[None]:
    """Give the driver's errors the node's name, and their meaning here."""
    try:
        yield
    except OSError as error:
        cause = {**_CAUSES, **causes}.get(error.errno, error.strerror)
        kind = BadValue if error.errno == errno.EINVAL else OSError
        raise kind(error.errno, cause, path) from None


def invalid(message: str) -> BadValue:
    return BadValue(errno.EINVAL, message)


def number(name: str, value: SupportsFloat) -> float:
    if isinstance(value, int):
        return value
    if not hasattr(value, '__float__') and not hasattr(value, '__index__'):
        raise TypeError(f'{name} must be a number, not {value!r}')
    return float(value)


def within(name: str, value: SupportsFloat, lowest: float, highest: float) -> float:
    if not lowest <= (result := number(name, value)) <= highest:
        raise invalid(f'{name} must be from {lowest} to {highest}, not {value}')
    return result


def whole(name: str, value: SupportsFloat, lowest: int, highest: int) -> int:
    if number(name, value) % 1 != 0:
        raise TypeError(f'{name} must be a whole number, not {value}')
    return int(within(name, value, lowest, highest))


def choice(name: str, value: str, choices: Sequence[str]) -> int:
    if value not in choices:
        raise invalid(f'{name} must be one of {", ".join(map(repr, choices))}, not {value!r}')
    return choices.index(value)
