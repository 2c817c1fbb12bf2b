# SPDX-License-Identifier: GPL-2.0
"""Debian's Python and our package, as files for a Machine."""

import py_compile
import sys
from pathlib import Path

from .debian import Archive
from .host import ROOT, cached

# The guest's Python is the host's version, so the host can compile for it.
NAME = 'python{}.{}'.format(*sys.version_info)
PACKAGES = (f'{NAME}-minimal', f'lib{NAME}-minimal', f'lib{NAME}-stdlib', 'libc6', 'zlib1g',
            'libexpat1', 'libffi8', 'python3-smbus', 'python3-smbus2', 'libi2c0')
LIBRARIES = ('ld-linux-aarch64.so.1', 'libc.so.6', 'libm.so.6', 'libz.so.1', 'libexpat.so.1',
             'libffi.so.8', 'libi2c.so.0')
SITE = 'usr/lib/python3/dist-packages'
# A boot pays for each megabyte, so tests go without names that begin so, unless they are NEEDED.
LARGE = ('_pydecimal', '_pyio', 'dbm', 'distutils', 'doctest', 'email', 'encodings/cp',
         'encodings/iso', 'encodings/mac', 'html', 'http', 'imaplib', 'lib-dynload', 'lib2to3',
         'mailbox', 'multiprocessing', 'pdb', 'pickletools', 'pydoc', 'sqlite3', 'ssl', 'tarfile',
         'test', 'turtle', 'unittest', 'urllib/request', 'wsgiref', 'xml', 'zipfile')
NEEDED = ('encodings/cp1252', *(f'lib-dynload/{name}.' for name in (
    '_contextvars', '_ctypes', '_decimal', '_queue', '_typing', 'resource', 'termios')))


def _fetch(root: Path) -> None:
    Archive('arm64').unpack(root, *PACKAGES)
    for source in *root.glob(f'usr/lib/{NAME}/**/*.py'), *root.glob(f'{SITE}/**/*.py'):
        if not source.is_symlink():
            py_compile.compile(str(source), f'{source}c', f'/{source.relative_to(root)}', True)


def _root() -> Path:
    return cached(f'{NAME}-arm64', _fetch)


def _modules(folder: str, pattern: str = '**/*') -> dict[str, Path]:
    root = _root()
    return {f'/{path.relative_to(root)}': path for path in (root / folder).glob(pattern)
            if path.suffix in ('.pyc', '.so')}


def python(whole: bool = False) -> dict[str, Path]:
    """/usr/bin/python3, with its library compiled. Only the `whole` library has LARGE."""
    def is_wanted(path: str) -> bool:
        name = path.removeprefix(f'/usr/lib/{NAME}/')
        return whole or name.startswith(NEEDED) or not name.startswith(LARGE)

    root = _root()
    return {'/usr/bin/python3': root / 'usr/bin' / NAME,
            **{f'/lib/{name}': root / 'lib/aarch64-linux-gnu' / name for name in LIBRARIES},
            **{path: file for path, file in _modules(f'usr/lib/{NAME}').items() if is_wanted(path)}}


def smbus() -> dict[str, Path]:
    """Debian's python3-smbus and python3-smbus2"""
    return {**_modules(SITE, 'smbus*.so'), **_modules(SITE, 'smbus2/*')}


def package() -> dict[str, Path]:
    return {f'/{SITE}/lcdterm/{path.name}': path for path in ROOT.glob('tools/python/lcdterm/*.py')}
