# SPDX-License-Identifier: GPL-2.0
"""smbus and smbus2, with one address taken by a backpack in memory."""

import errno
import importlib
import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from typing import Any, Callable, Optional

from ._backpack import Backpack

# What each call puts on the wire and makes of the answer. `port` is Backpack.transfer.
_CALLS: dict[str, Callable[..., Any]] = {
    'write_quick': lambda port, force=None: port([]) or None,
    'write_byte': lambda port, value, force=None: port([value]) or None,
    'write_byte_data': lambda port, register, value, force=None: port([register, value]) or None,
    'write_word_data':
        lambda port, register, value, force=None: port([register, value, value >> 8]) or None,
    'write_block_data':
        lambda port, register, data, force=None: port([register, len(data), *data]) or None,
    'write_i2c_block_data':
        lambda port, register, data, force=None: port([register, *data]) or None,
    'read_byte': lambda port, force=None: port([], 1)[0],
    'read_byte_data': lambda port, register, force=None: port([register], 1)[0],
    'read_word_data': lambda port, register, force=None: port([register], 2)[0] * 0x101,
    'read_i2c_block_data': lambda port, register, length=32, force=None: port([register], length),
}
_READ = 1   # I2C_M_RD


class _Message(bytearray):
    """i2c_msg, where smbus2 is not installed"""

    def __init__(self, address: int, flags: int, data: Iterable[int]) -> None:
        super().__init__(data)
        self.addr, self.flags, self.len, self.buf = address, flags, len(self), self

    @classmethod
    def read(cls, address: int, length: int) -> '_Message':
        return cls(address, _READ, bytes(length))

    @classmethod
    def write(cls, address: int, buf: Any) -> '_Message':
        return cls(address, 0, buf.encode('latin-1') if isinstance(buf, str) else buf)


def _stand_in(real: Any, backpack: Backpack) -> type:
    class SMBus:
        """A bus that will not open fails only the calls for other chips."""
        _bus: Any = None
        _failure: Optional[OSError] = None
        pec = property(lambda self: self._bus.pec, lambda self, on: setattr(self._bus, 'pec', on))

        def __init__(self, bus: Any = None, force: bool = False) -> None:
            self._bus = real and (real(force=True) if force else real())
            if bus is not None:
                self.open(bus)

        def __getattr__(self, name: str) -> Any:
            return getattr(self._bus, name)

        def open(self, bus: Any) -> None:
            self._failure = None
            try:
                if self._bus:
                    self._bus.open(bus)
            except OSError as error:
                self._failure = error

        def close(self, *exception: object) -> None:
            if self._bus:
                self._bus.close()

        __enter__, __exit__ = lambda self: self, close

        def _real(self, name: str, address: int) -> Any:
            if not hasattr(self._bus, name):
                raise OSError(errno.ENXIO, f'the display is at {backpack.address:#x}, and a chip '
                              f'at {address:#x} needs smbus2, which is not installed')
            if self._failure:
                raise self._failure.with_traceback(None)
            return getattr(self._bus, name)

        def i2c_rdwr(self, *messages: Any) -> None:
            for message in (message for message in messages if message.addr == backpack.address):
                if message.flags & _READ:
                    for index, value in enumerate(backpack.transfer([], message.len)):
                        message.buf[index] = value
                else:
                    backpack.transfer(list(message))
            if others := [message for message in messages if message.addr != backpack.address]:
                self._real('i2c_rdwr', others[0].addr)(*others)

    def route(name: str) -> Callable[..., Any]:
        def call(self: SMBus, i2c_addr: int, *args: Any, **kwargs: Any) -> Any:
            if i2c_addr == backpack.address:
                return _CALLS[name](backpack.transfer, *args, **kwargs)
            return self._real(name, i2c_addr)(i2c_addr, *args, **kwargs)
        return call

    for name in _CALLS:
        setattr(SMBus, name, route(name))
    return SMBus


def install(backpack: Backpack) -> None:
    """A module that is missing is made, and reaches other chips through the one that is not."""
    real: dict[str, Any] = {}
    for name in 'smbus', 'smbus2':
        with suppress(ImportError, AttributeError):
            real[name] = importlib.import_module(name).SMBus
    for name in 'smbus', 'smbus2', 'smbus2.smbus2':
        base = real.get(name.partition('.')[0]) or next(iter(real.values()), None)
        names = vars(sys.modules.setdefault(name, module_from_spec(ModuleSpec(name, None))))
        names.update(SMBus=_stand_in(base, backpack), i2c_msg=names.get('i2c_msg', _Message))
