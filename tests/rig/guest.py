# SPDX-License-Identifier: GPL-2.0
"""Files, processes and time in the guest."""

import os
import signal
import struct
from abc import ABC, abstractmethod
from typing import NamedTuple

from .agent import BUFFER_SIZE, Argument, Call, Out, Reply

AT_FDCWD = -100
SYSLOG_READ_ALL = 3
SYSLOG_CLEAR = 5


def _encoded(data: str | bytes) -> bytes:
    return data.encode() if isinstance(data, str) else bytes(data)


class Result(NamedTuple):
    status: int     # 128 + n after signal n, as in the shell
    stdout: str
    stderr: str


class File:
    """An open file. Each method is one system call, and raises OSError as it does."""

    def __init__(self, guest: 'Guest', fd: int) -> None:
        self._guest = guest
        self.fd = fd

    def __enter__(self) -> 'File':
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def write(self, data: str | bytes) -> int:
        data = _encoded(data)
        return self._guest.syscall(Call.WRITE, self.fd, data, len(data)).result

    def read(self, size: int = 65536) -> bytes:
        return self._guest.syscall(Call.READ, self.fd, Out(size, b'', True), size).data

    def pread(self, size: int = 65536, offset: int = 0) -> bytes:
        return self._guest.syscall(Call.PREAD, self.fd, Out(size, b'', True), size, offset).data

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        return self._guest.syscall(Call.LSEEK, self.fd, offset, whence).result

    def fsync(self) -> None:
        self._guest.syscall(Call.FSYNC, self.fd)

    def ioctl(self, request: int, argument: bytes | int = 0) -> bytes:
        """Pass bytes by pointer and return them as changed, or pass an integer as it is."""
        if isinstance(argument, int):
            return self._guest.syscall(Call.IOCTL, self.fd, request, argument).data
        return self._guest.syscall(Call.IOCTL, self.fd, request,
                                   Out(len(argument), bytes(argument))).data

    def close(self) -> None:
        fd, self.fd = self.fd, -1
        if fd >= 0 and self._guest.running:
            self._guest.syscall(Call.CLOSE, fd)

    def read_all(self) -> bytes:
        """Read until the end of the file."""
        return b''.join(iter(self.read, b''))

    def write_all(self, data: str | bytes) -> None:
        """Write until all is written."""
        data = _encoded(data)
        while data:
            data = data[self.write(data[:BUFFER_SIZE]):]


class Process:
    """A shell command. Like all of the guest, it runs only during a call, such as sleep()."""

    def __init__(self, guest: 'Guest', command: str, stdin: str | bytes, uid: int,
                 gid: int) -> None:
        self._guest = guest
        self._files = [File(guest, guest.syscall(Call.MEMFD_CREATE, 'stdio', 1).result)
                       for _ in range(3)]
        if stdin:
            self._files[0].write_all(stdin)
            self._files[0].seek(0)
        self.pid = guest.syscall(Call.SPAWN, command, *(file.fd for file in self._files),
                                 uid, gid).result

    def kill(self, number: int = signal.SIGTERM) -> None:
        """Signal the command's process group, which exists once the command has had time."""
        self._guest.syscall(Call.KILL, -self.pid, number)

    def wait(self, timeout: float | None = None) -> Result:
        reply = self._guest.syscall(Call.WAIT4, self.pid, Out(4), 0, 0, timeout=timeout)
        code = os.waitstatus_to_exitcode(int.from_bytes(reply.data, 'little'))
        outputs = []
        for file in self._files[1:]:
            file.seek(0)
            outputs.append(file.read_all().decode(errors='surrogateescape'))
        for file in self._files:
            file.close()
        return Result(code if code >= 0 else 128 - code, *outputs)


class Guest(ABC):
    running = False

    @abstractmethod
    def syscall(self, number: int, *arguments: Argument, timeout: float | None = None) -> Reply:
        """Make a system call. Bytes and strings go by pointer. `timeout` is in host seconds."""

    def open(self, path: str, flags: int = os.O_RDWR, mode: int = 0o644) -> File:
        try:
            return File(self, self.syscall(Call.OPENAT, AT_FDCWD, path, flags | os.O_CLOEXEC,
                                           mode).result)
        except OSError as error:
            raise OSError(error.errno, error.strerror, path) from None

    def read(self, path: str) -> bytes:
        with self.open(path, os.O_RDONLY) as file:
            return file.read_all()

    def read_text(self, path: str) -> str:
        return self.read(path).decode()

    def write(self, path: str, data: str | bytes, mode: int = 0o644) -> None:
        """Like the shell's `>`, but a mistyped path under /dev is not created."""
        create = 0 if path.startswith(('/dev/', '/sys/', '/proc/')) else os.O_CREAT
        with self.open(path, os.O_WRONLY | os.O_TRUNC | create, mode) as file:
            file.write_all(data)

    def exists(self, path: str) -> bool:
        try:
            self.open(path, os.O_PATH).close()
        except FileNotFoundError:
            return False
        return True

    def spawn(self, command: str, stdin: str | bytes = b'', uid: int = 0, gid: int = 0) -> Process:
        return Process(self, command, stdin, uid, gid)

    def sh(self, command: str, stdin: str | bytes = b'', uid: int = 0, gid: int = 0,
           timeout: float | None = None) -> Result:
        return self.spawn(command, stdin, uid, gid).wait(timeout)

    def run(self, command: str, stdin: str | bytes = b'', timeout: float | None = None) -> str:
        """Return the output of a command that has to succeed."""
        result = self.sh(command, stdin, timeout=timeout)
        if result.status:
            raise AssertionError(f'{command!r} failed: {result}')
        return result.stdout

    def sleep(self, seconds: float) -> None:
        self.syscall(Call.NANOSLEEP, struct.pack('<2q', *divmod(round(seconds * 1e9), 10**9)), 0)

    def now(self) -> float:
        """The guest's monotonic clock in seconds, which is also the clock of a panel's log."""
        return self.syscall(Call.GETPID).ended_ns / 1e9

    def dmesg(self, clear: bool = False) -> str:
        log = self.syscall(Call.SYSLOG, SYSLOG_READ_ALL, Out(BUFFER_SIZE, b'', True), BUFFER_SIZE)
        if clear:
            self.syscall(Call.SYSLOG, SYSLOG_CLEAR, 0, 0)
        return log.data.decode(errors='replace')
