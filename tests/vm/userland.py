# SPDX-License-Identifier: GPL-2.0
"""Debian's own arm64 programs, as files for a Machine."""

import subprocess
from pathlib import Path

from rig import ROOT, need
from rig.debian import unpacked


def libraries(root: Path, *names: str) -> dict[str, Path]:
    return {f'/lib/{name}': root / 'lib/aarch64-linux-gnu' / name
            for name in ('ld-linux-aarch64.so.1', 'libc.so.6', *names)}


def python() -> dict[str, Path]:
    root = unpacked('python-stdlib-arm64', 'python3.11-minimal', 'libpython3.11-minimal',
                    'libpython3.11-stdlib', 'libc6', 'zlib1g', 'libexpat1', release='bookworm')
    return {'/usr/bin/python3': root / 'usr/bin/python3.11',
            **libraries(root, 'libm.so.6', 'libz.so.1', 'libexpat.so.1'),
            **{f'/{path.relative_to(root)}': path for path in root.glob('usr/lib/python3.11/**/*')
               if path.suffix in ('.py', '.so') and not path.is_symlink()}}


def terminfo(folder: Path) -> dict[str, Path]:
    """Our entries, compiled into `folder`."""
    need('ncurses-bin')
    subprocess.run(['tic', '-x', '-o', folder, ROOT / 'tools/lcdterm.terminfo'], check=True)
    return {f'/etc/terminfo/l/{path.name}': path for path in folder.glob('l/*')}
