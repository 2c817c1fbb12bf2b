# SPDX-License-Identifier: GPL-2.0
"""System calls in the guest, through guest/agent.c."""

import mmap
import os
import select
import signal
import struct
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

from .host import RigError

BUFFER_SIZE = 0x200000
REQUEST = struct.Struct('<q6Q4I')
REPLY = struct.Struct('<q3Q')
# struct shared in guest/link.h, and a PCI device's memory that holds it
REQUEST_AT = 8
REPLY_AT = REQUEST_AT + REQUEST.size
BUFFER_AT = REPLY_AT + REPLY.size
SHARED_SIZE = 2 * BUFFER_SIZE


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
    PPOLL = 73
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


AMD64_CALLS: dict[int, int] = {
    Call.IOCTL: 16, Call.OPENAT: 257, Call.CLOSE: 3, Call.LSEEK: 8, Call.READ: 0, Call.WRITE: 1,
    Call.PREAD: 17, Call.PWRITE: 18, Call.FSYNC: 74, Call.NANOSLEEP: 35, Call.DELETE_MODULE: 176,
    Call.SYSLOG: 103, Call.KILL: 62, Call.REBOOT: 169, Call.GETPID: 39, Call.PERF_EVENT_OPEN: 298,
    Call.WAIT4: 61, Call.FINIT_MODULE: 313, Call.MEMFD_CREATE: 319, Call.PPOLL: 271}
# Those that take a time are the ones for 64-bit times.
ARMHF_CALLS: dict[int, int] = {
    Call.IOCTL: 54, Call.OPENAT: 322, Call.CLOSE: 6, Call.LSEEK: 19, Call.READ: 3, Call.WRITE: 4,
    Call.PREAD: 180, Call.PWRITE: 181, Call.FSYNC: 118, Call.NANOSLEEP: 407,
    Call.DELETE_MODULE: 129, Call.SYSLOG: 103, Call.KILL: 37, Call.REBOOT: 88, Call.GETPID: 20,
    Call.PERF_EVENT_OPEN: 364, Call.WAIT4: 114, Call.FINIT_MODULE: 379, Call.MEMFD_CREATE: 385,
    Call.PPOLL: 414}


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


class Agent(ABC):
    """The guest answers on the pipe `replies`, which ends when it stops."""

    def __init__(self, replies: int) -> None:
        self._replies = replies
        self._deadline = 0.0

    def close(self) -> None:
        os.close(self._replies)

    def _wait_for(self, fd: int, event: int) -> None:
        poll = select.poll()
        poll.register(fd, event)
        if not poll.poll(max(0, self._deadline - time.monotonic()) * 1000):
            raise GuestGone('the guest did not answer in time')

    def _receive(self, size: int) -> bytes:
        data = bytearray()
        while len(data) < size:
            self._wait_for(self._replies, select.POLLIN)
            part = os.read(self._replies, size - len(data))
            if not part:
                raise GuestGone('the guest stopped')
            data += part
        return bytes(data)

    @abstractmethod
    def _exchange(self, number: int, arguments: tuple[Argument, ...]) -> Reply:
        ...

    def call(self, number: int, arguments: tuple[Argument, ...], timeout: float) -> Reply:
        self._deadline = time.monotonic() + timeout
        return self._exchange(number, arguments)


class PipeAgent(Agent):
    """guest/link_arm.c"""

    def __init__(self, requests: int, replies: int) -> None:
        super().__init__(replies)
        self._requests = requests
        os.set_blocking(requests, False)

    def close(self) -> None:
        super().close()
        os.close(self._requests)

    def _exchange(self, number: int, arguments: tuple[Argument, ...]) -> Reply:
        left = memoryview(_encode(number, arguments))
        while left:
            self._wait_for(self._requests, select.POLLOUT)
            try:
                left = left[os.write(self._requests, left):]
            except BrokenPipeError:
                raise GuestGone('the guest stopped') from None
        result, started, ended, size = REPLY.unpack(self._receive(REPLY.size))
        return Reply(result, self._receive(size), started, ended)


class ArmhfAgent(PipeAgent):
    def _exchange(self, number: int, arguments: tuple[Argument, ...]) -> Reply:
        if number == Call.NANOSLEEP:
            arguments = (time.CLOCK_MONOTONIC, 0, *arguments)
        elif number in (Call.PREAD, Call.PWRITE):
            # A 64-bit offset takes an even register and the next.
            arguments = (*arguments[:3], 0, arguments[3], 0)
        return super()._exchange(ARMHF_CALLS.get(number, number), arguments)


class MemoryAgent(Agent):
    """guest/link_amd64.c. QEMU runs only during a call, so that its clock all but stands still."""

    def __init__(self, memory: int, doorbell: int, signal_qemu: Callable[[int], None]) -> None:
        super().__init__(doorbell)
        self._memory = mmap.mmap(memory, SHARED_SIZE)
        self._signal_qemu = signal_qemu

    def close(self) -> None:
        super().close()
        self._memory.close()

    def _exchange(self, number: int, arguments: tuple[Argument, ...]) -> Reply:
        request = _encode(AMD64_CALLS.get(number, number), arguments)
        head, buffer = request[:REQUEST.size], request[REQUEST.size:]
        self._memory[REQUEST_AT:REPLY_AT] = head
        self._memory[BUFFER_AT:BUFFER_AT + len(buffer)] = buffer
        self._memory[0] = 1
        self._signal_qemu(signal.SIGCONT)
        self._receive(1)
        self._signal_qemu(signal.SIGSTOP)
        result, started, ended, size = REPLY.unpack_from(self._memory, REPLY_AT)
        return Reply(result, self._memory[BUFFER_AT:BUFFER_AT + size], started, ended)
