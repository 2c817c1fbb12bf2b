# SPDX-License-Identifier: GPL-2.0
"""The guest's root file system, as a cpio archive."""

import stat
from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from . import build
from .host import RIG
from .kernels import busybox


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def _entry(name: str, mode: int, data: bytes = b'') -> bytes:
    path = name.lstrip('/').encode() + b'\0'
    fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(path), 0)
    return _padded(b'070701' + b'%08x' * len(fields) % fields + path) + _padded(data)


def with_busybox(extra: Mapping[str, str | Path], architecture: str) -> bytes:
    """`extra` has host files by their path in the guest."""
    files = {'/bin/busybox': busybox(architecture),
             **{guest: Path(host) for guest, host in extra.items()}}
    folders = {'/dev', '/etc', '/modules', '/proc', '/sys', '/tmp'}
    folders |= {str(parent) for path in files for parent in PurePosixPath(path).parents[:-1]}
    return b''.join([
        *(_entry(folder, stat.S_IFDIR | 0o755) for folder in sorted(folders)),
        *(_entry(guest, stat.S_IFREG | (0o755 if host.stat().st_mode & 0o100 else 0o644),
                 host.read_bytes()) for guest, host in files.items()),
        _entry('/bin/sh', stat.S_IFLNK | 0o777, b'busybox'),
        _entry('TRAILER!!!', 0),
    ])


def initramfs(extra: Mapping[str, str | Path], architecture: str) -> bytes:
    """Likewise, with the agent and lcdctl."""
    link = RIG / ('guest/link_amd64.c' if architecture == 'amd64' else 'guest/link_arm.c')
    return with_busybox({
        '/init': RIG / 'guest/init',
        '/bin/agent': build.guest_program(RIG / 'guest/agent.c', link, architecture=architecture),
        '/bin/lcdctl': build.lcdctl(architecture),
        **extra}, architecture)
