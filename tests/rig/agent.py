# SPDX-License-Identifier: GPL-2.0
"""System calls in the guest, through guest/agent.c."""

import os
import select
import struct
import time
from enum import IntEnum
from typing import NamedTuple

from .host import RigError

BUFFER_SIZE = 0x200000
REQUEST = struct.Struct('<q6Q4I')
REPLY = struct.Struct('<q3Q')


class Call(IntEnum):
    """arm64 system call numbers, and the agent's own call."""
    SPAWN = -1
    IOCTL = 29
    OPENAT = 56
    CLOSE = 57
    LSEEK = 62
    READ = 63
    WRITE = 64
    PREAD = 67
    PWRITE = 68
    FSYNC = 82
    NANOSLEEP = 101
    DELETE_MODULE = 106
    SYSLOG = 116
    KILL = 129
    REBOOT = 142
    GETPID = 172
    PERF_EVENT_OPEN = 241
    WAIT4 = 260
    FINIT_MODULE = 273
    MEMFD_CREATE = 279


class Out(NamedTuple):
    """A buffer that the call fills. It must be the first buffer among the arguments."""
    size: int
    initial: bytes = b''
    result_is_size: bool = False


class Reply(NamedTuple):
    result: int
    data: bytes
    started_ns: int
    ended_ns: int


class GuestGone(RigError):
    """The guest stopped, or did not answer in time."""


Argument = int | bytes | str | Out


def _encode(number: int, arguments: tuple[Argument, ...]) -> bytes:
    values = [0] * 6
    pointers = 0
    buffer = b''
    out = Out(0)
    for index, argument in enumerate(arguments):
        if isinstance(argument, int):
            values[index] = argument % 2**64
            continue
        if isinstance(argument, Out):
            out, argument = argument, argument.initial
        elif isinstance(argument, str):
            argument = os.fsencode(argument) + b'\0'
        buffer += bytes(-len(buffer) % 8)
        values[index] = len(buffer)
        pointers |= 1 << index
        buffer += argument
    if max(len(buffer), out.size) > BUFFER_SIZE:
        raise RigError(f'one call carries at most {BUFFER_SIZE} bytes')
    return REQUEST.pack(number, *values, pointers, len(buffer), out.size,
                        out.result_is_size) + buffer


class Agent:
    def __init__(self, requests: int, replies: int) -> None:
        self._requests = requests
        self._replies = replies
        self._deadline = 0.0
        os.set_blocking(requests, False)

    def close(self) -> None:
        os.close(self._requests)
        os.close(self._replies)

    def _wait_for(self, fd: int, event: int) -> None:
        poll = select.poll()
        poll.register(fd, event)
        if not poll.poll(max(0, self._deadline - time.monotonic()) * 1000):
            raise GuestGone('the guest did not answer in time')

    def _send(self, data: bytes) -> None:
        left = memoryview(data)
        while left:
            self._wait_for(self._requests, select.POLLOUT)
            try:
                left = left[os.write(self._requests, left):]
            except BrokenPipeError:
                raise GuestGone('the guest stopped') from None

    def _receive(self, size: int) -> bytes:
        data = bytearray()
        while len(data) < size:
            self._wait_for(self._replies, select.POLLIN)
            part = os.read(self._replies, size - len(data))
            if not part:
                raise GuestGone('the guest stopped')
            data += part
        return bytes(data)

    def call(self, number: int, arguments: tuple[Argument, ...], timeout: float) -> Reply:
        self._deadline = time.monotonic() + timeout
        self._send(_encode(number, arguments))
        result, started, ended, size = REPLY.unpack(self._receive(REPLY.size))
        return Reply(result, self._receive(size), started, ended)
