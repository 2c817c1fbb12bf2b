# SPDX-License-Identifier: GPL-2.0
"""Debian's Python and our package, as files for a Machine."""

import os
import py_compile
import shutil
import sys
from pathlib import Path

from .debian import Archive
from .host import ROOT, RigError, cached, run

# The guest's Python is the host's version, so the host can compile for it.
NAME = 'python{}.{}'.format(*sys.version_info)
PACKAGES = (f'{NAME}-minimal', f'lib{NAME}-minimal', f'lib{NAME}-stdlib', 'libc6', 'zlib1g',
            'libexpat1', 'libffi8', 'libgcc-s1', 'python3-smbus', 'python3-smbus2', 'libi2c0')
LIBRARIES = ('ld-linux-aarch64.so.1', 'libc.so.6', 'libm.so.6', 'libz.so.1', 'libexpat.so.1',
             'libffi.so.8', 'libgcc_s.so.1', 'libi2c.so.0')
OLDEST = '3.9'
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
    return cached(f'guest-{NAME}', _fetch)


def _modules(folder: str, pattern: str = '**/*') -> dict[str, Path]:
    root = _root()
    return {f'/{path.relative_to(root)}': path for path in (root / folder).glob(pattern)
            if path.suffix in ('.pyc', '.so')}


def _is_small(name: str) -> bool:
    return name.startswith(NEEDED) or not name.startswith(LARGE)


def python(whole: bool = False) -> dict[str, Path]:
    """/usr/bin/python3, with its library compiled. Only the `whole` library has LARGE."""
    root = _root()
    return {'/usr/bin/python3': root / 'usr/bin' / NAME,
            **{f'/lib/{name}': root / 'lib/aarch64-linux-gnu' / name for name in LIBRARIES},
            **{path: file for path, file in _modules(f'usr/lib/{NAME}').items()
               if whole or _is_small(path.removeprefix(f'/usr/lib/{NAME}/'))}}


def smbus() -> dict[str, Path]:
    """Debian's python3-smbus and python3-smbus2"""
    return {**_modules(SITE, 'smbus*.so'), **_modules(SITE, 'smbus2/*')}


def package() -> dict[str, Path]:
    return {f'/{SITE}/lcdterm/{path.name}': path for path in ROOT.glob('tools/python/lcdterm/*.py')}


def has_oldest() -> bool:
    """Debian has dropped the oldest Python that we support, so micromamba has to fetch it."""
    if not shutil.which('micromamba') and os.environ.get('CI'):
        raise RigError(f'CI must run Python {OLDEST}, and needs micromamba for that')
    return bool(shutil.which('micromamba'))


def oldest(platform: str = '') -> Path:
    """conda-forge's build of it, with pip; by default for the host."""
    def fetch(folder: Path) -> None:
        run('micromamba', 'create', '-y', '-p', folder / 'env', '-c', 'conda-forge',
            *(['--platform', platform] if platform else []), f'python={OLDEST}', 'pip',
            doing=f'Fetching Python {OLDEST}')

    return cached(f'python{OLDEST}-{platform or "host"}', fetch) / 'env'


def oldest_in_guest() -> dict[str, Path]:
    """The command python3.9, to go beside python(). It has our package, and no smbus."""
    root, name = oldest('linux-aarch64'), f'python{OLDEST}'
    library = root / 'lib' / name
    modules = {str(path.parent.parent.relative_to(library) / f'{path.name.partition(".")[0]}.pyc'):
               path for path in library.glob('**/__pycache__/*.cpython-39.pyc')}
    modules = {module: path for module, path in modules.items() if _is_small(module)
               and not module.startswith(('asyncio', 'idlelib', 'site-packages', 'tkinter'))}
    # It has as files what Debian's has built in.
    for module in ('_bisect', '_contextvars', '_decimal', '_heapq', '_opcode', '_struct', 'fcntl',
                   'math', 'select'):
        path, = library.glob(f'lib-dynload/{module}.*')
        modules[str(path.relative_to(library))] = path
    return {f'/usr/bin/{name}': root / 'bin' / name,
            **{f'/lib/{file}': _root() / 'lib/aarch64-linux-gnu' / file
               for file in ('libpthread.so.0', 'libdl.so.2', 'libutil.so.1', 'librt.so.1')},
            **{f'/usr/lib/{name}/{module}': path for module, path in modules.items()},
            **{f'/usr/lib/{name}/site-packages/lcdterm/{path.name}': path
               for path in package().values()}}
