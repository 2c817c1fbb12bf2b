# SPDX-License-Identifier: GPL-2.0
"""Debian's own programs in the guest, in a root of their own beside busybox's."""

from pathlib import Path

from .debian import Archive
from .host import cached, run
from .machine import Machine

UNUSED = ('doc', 'gconv', 'hwdb.d', 'info', 'locale', 'man')


def guest_root(name: str, architecture: str, *packages: str) -> dict[str, Path]:
    """For Machine(files=): these packages and all they depend on, unpacked but not configured."""
    def fetch(folder: Path) -> None:
        archive = Archive(architecture)
        archive.unpack(folder / 'root', *archive.with_dependencies(*packages))
        run('tar', '-C', folder / 'root', '-cf', folder / 'root.tar', '--owner=0', '--group=0',
            *(f'--exclude={unused}' for unused in UNUSED), '.')

    return {'/debian.tar': cached(f'userland-{name}', fetch) / 'root.tar'}


def unpack_guest_root(vm: Machine) -> None:
    """Lay it out in /debian."""
    vm.run('mkdir /debian && mount -t tmpfs -o mode=755 root /debian && cd /debian && '
           'tar -xf /debian.tar && rm /debian.tar && mkdir -p dev proc run sys tmp var')
