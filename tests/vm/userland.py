# SPDX-License-Identifier: GPL-2.0
"""Debian's own arm64 programs, as files for a Machine."""

import subprocess
from pathlib import Path

from rig import ROOT, need
from rig.python import python

__all__ = ['libraries', 'python', 'terminfo']


def libraries(root: Path, *names: str) -> dict[str, Path]:
    return {f'/lib/{name}': root / 'lib/aarch64-linux-gnu' / name
            for name in ('ld-linux-aarch64.so.1', 'libc.so.6', *names)}


def terminfo(folder: Path) -> dict[str, Path]:
    """Our entries, compiled into `folder`."""
    need('ncurses-bin')
    subprocess.run(['tic', '-x', '-o', folder, ROOT / 'tools/lcdterm.terminfo'], check=True)
    return {f'/etc/terminfo/l/{path.name}': path for path in folder.glob('l/*')}
