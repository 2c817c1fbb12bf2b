# SPDX-License-Identifier: GPL-2.0
"""Modules and programs for the guest, built under the checkout's build/ folder."""

import hashlib
import lzma
import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from .host import BUILD, JOBS, RIG, ROOT, RigError, locked, need, run
from .kernels import Kernel, get_kernel
from .toolchain import cross_prefix

KBUILD_OUTPUT = ('.*', '*.o', '*.ko', '*.mod', '*.mod.c', '*.order', '*.symvers', '*.a')
C_FLAGS = ('-O2', '-Wall', '-Wextra', '-Werror')
# Neither changes the code. With the warnings on, one build serves both the tests and lint.
DRIVER_OPTIONS = ('W=1', 'KCFLAGS=-Werror -g0')

# Mainline modules that Debian does not ship: their folder, and the files built together
AUXDISPLAY = ('charlcd.c', 'charlcd.h', 'hd44780_common.c', 'hd44780_common.h', 'hd44780.c')
MCP23S08 = ('pinctrl-mcp23s08.c', 'pinctrl-mcp23s08.h', 'pinctrl-mcp23s08_i2c.c')
MAINLINE = {
    'charlcd': ('drivers/auxdisplay', AUXDISPLAY),
    'hd44780_common': ('drivers/auxdisplay', AUXDISPLAY),
    'hd44780': ('drivers/auxdisplay', AUXDISPLAY),
    'gpio-pcf857x': ('drivers/gpio', ('gpio-pcf857x.c',)),
    'pinctrl-mcp23s08': ('drivers/pinctrl', MCP23S08),
    'pinctrl-mcp23s08_i2c': ('drivers/pinctrl', MCP23S08),
}


def _refresh(target: Path, inputs: Iterable[Path], recipe: object,
             make: Callable[[], object]) -> Path:
    """Call `make` unless it has already run with these very inputs."""
    facts = [(str(path), path.stat().st_mtime_ns, path.stat().st_size) for path in inputs]
    digest = hashlib.sha256(repr((sorted(facts), recipe)).encode()).hexdigest()
    stamp = Path(f'{target}.stamp')
    with locked(target):
        if not (target.exists() and stamp.exists() and stamp.read_text() == digest):
            stamp.unlink(missing_ok=True)
            make()
            stamp.write_text(digest)
    return target


def _sources(base: Path, *folders: str) -> dict[Path, Path]:
    return {path.relative_to(base): path for folder in folders
            for path in (base / folder).rglob('*')
            if path.is_file() and not any(path.match(output) for output in KBUILD_OUTPUT)}


def _kbuild(kernel: Kernel, name: str, sources: dict[Path, Path], kbuild: str = '',
            options: tuple[str, ...] = ('KCFLAGS=-g0',)) -> Path:
    """Build in a tree of links, since these kernels put their output beside the source."""
    folder = BUILD / kernel.name / name

    def make() -> None:
        for link in [path for path in folder.rglob('*') if path.is_symlink()]:
            link.unlink()
        for relative, original in sources.items():
            (folder / relative).parent.mkdir(parents=True, exist_ok=True)
            (folder / relative).symlink_to(original)
        if kbuild:
            (folder / 'Kbuild').write_text(kbuild)
        run(*kernel.make, JOBS, f'M={folder}', *options, 'modules',
            doing=f'Building {name} for the {kernel.name} kernel')

    return _refresh(folder, [*sources.values(), kernel.root / '.complete'], (kbuild, options), make)


def _shipped_module(kernel: Kernel, name: str) -> Path | None:
    for order in [*kernel.root.glob('modules.order'),
                  *kernel.root.glob('lib/modules/*/modules.order')]:
        for line in order.read_text().splitlines():
            if Path(line).stem == name:
                return next((order.parent / line).parent.glob(f'{name}.ko*'))
    return None


@cache
def is_built_in(kernel: Kernel, name: str) -> bool:
    lists = [*kernel.root.glob('modules.builtin'),
             *kernel.root.glob('lib/modules/*/modules.builtin')]
    return any(f'/{name}.ko\n' in path.read_text() for path in lists)


@cache
def module(kernel: Kernel, name: str) -> Path:
    """Find or build a module: lcdterm, lcdpanel, or one of mainline's by its file name."""
    if name == 'lcdterm':
        sources = {Path('Kbuild'): ROOT / 'Kbuild', **_sources(ROOT, 'drivers', 'include')}
        return _kbuild(kernel, name, sources, options=DRIVER_OPTIONS) / 'lcdterm.ko'
    if name == 'lcdpanel':
        return _kbuild(kernel, name, _sources(RIG / 'lcdpanel', '.')) / 'lcdpanel.ko'
    shipped = _shipped_module(kernel, name)
    if shipped:
        return shipped
    if name not in MAINLINE:
        raise RigError(f'the {kernel.name} kernel has no module {name}')
    folder, files = MAINLINE[name]
    objects = ' '.join(f'{file[:-2]}.o' for file in files if file.endswith('.c'))
    sources = {Path(file): kernel.source / folder / file for file in files}
    return _kbuild(kernel, f'mainline-{Path(folder).name}', sources,
                   f'obj-m := {objects}\n') / f'{name}.ko'


def module_image(kernel: Kernel, name: str) -> bytes:
    path = module(kernel, name)
    return lzma.decompress(path.read_bytes()) if path.suffix == '.xz' else path.read_bytes()


def module_dependencies(image: bytes) -> list[str]:
    found = re.search(rb'\0depends=([^\0]+)', image)
    return found[1].decode().split(',') if found else []


def _with_headers(sources: list[Path]) -> list[Path]:
    folders = {ROOT / 'include', *(path.parent for path in sources)}
    return [*sources, *(header for folder in folders for header in folder.rglob('*.h'))]


def compile_objects(folder: Path, compiler: str, sources: list[Path],
                    flags: list[str]) -> list[Path]:
    """For sources that several programs share. No two may have the same name."""
    command = [compiler, *C_FLAGS, '-c', *map(str, sources), *flags]
    folder.mkdir(parents=True, exist_ok=True)
    _refresh(folder, _with_headers(sources), command, lambda: run(*command, cwd=folder))
    return [folder / f'{path.stem}.o' for path in sources]


def compile_program(target: Path, compiler: str, sources: list[Path], flags: list[str]) -> Path:
    command = [compiler, *C_FLAGS, '-o', str(target), *map(str, sources), *flags]
    return _refresh(target, _with_headers(sources), command, lambda: run(*command))


def guest_program(*sources: str | Path, architecture: str = '',
                  flags: Iterable[str] = ()) -> Path:
    """Compile a static program for the guest: 'arm64', 'amd64', 'armhf' or the default kernel's.

    It can include <linux/lcdterm.h>. Relative paths start at the top of the checkout.
    """
    architecture = architecture or get_kernel().architecture
    paths = [ROOT / path for path in sources]
    options = ['-static', f'-I{ROOT}/include/uapi', *flags]
    # Two programs may both be main.c.
    folder = hashlib.sha256(repr((paths, options)).encode()).hexdigest()[:8]
    return compile_program(BUILD / architecture / folder / paths[0].stem,
                           f'{cross_prefix(architecture)}gcc', paths, options)


@cache
def lcdctl(architecture: str = 'arm64') -> Path:
    folder = BUILD / architecture / 'tools'
    with locked(folder):
        folder.mkdir(exist_ok=True)
        run('make', JOBS, '-C', ROOT / 'tools', f'CC={cross_prefix(architecture)}gcc',
            'CFLAGS=-O2 -Werror', 'LDFLAGS=-static', f'O={folder}')
    return folder / 'lcdctl'


@cache
def replayer() -> Path:
    """The model as a host program."""
    need('gcc', 'libc6-dev')
    names = ('replay.c', 'controller.c', 'faults.c', 'pins.c', 'record.c')
    return compile_program(BUILD / 'host/replay', 'gcc',
                           [RIG / 'lcdpanel' / name for name in names],
                           ['-fsanitize=undefined', '-fno-sanitize-recover=all'])
