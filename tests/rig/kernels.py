# SPDX-License-Identifier: GPL-2.0
"""The kernels that the tests build for and boot, kept in the cache."""

import hashlib
import os
import shutil
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from .debian import archive, unpacked
from .host import JOBS, RIG, RigError, cached, need, run

# Name: source series, Debian architecture, suffix of Debian's meta-packages
STOCK = {
    '6.12': ('6.12', 'arm64', '6.12-arm64'),
    '6.1': ('6.1', 'arm64', 'arm64'),
    'armhf': ('6.12', 'armhf', '6.12-armmp'),
}
NAMES = (*STOCK, 'debug')
TRIPLETS = {'arm64': 'aarch64-linux-gnu', 'armhf': 'arm-linux-gnueabihf'}
KERNEL_BUILD_PACKAGES = ('gcc', 'libc6-dev', 'bc', 'bison', 'flex')
DEBUG_CONFIG = RIG / 'debug.config'


def cross_prefix(architecture: str) -> str:
    """Install a cross compiler, and return the prefix of its commands."""
    triplet = TRIPLETS[architecture]
    need('make', f'gcc-{triplet}', f'libc6-dev-{architecture}-cross')
    return f'{triplet}-'


def _make_flags(architecture: str) -> list[str]:
    return [f'ARCH={"arm" if architecture == "armhf" else architecture}',
            f'CROSS_COMPILE={cross_prefix(architecture)}']


@dataclass(frozen=True)
class Kernel:
    name: str
    series: str
    architecture: str
    root: Path          # the unpacked packages, or the build tree
    kdir: Path          # for make -C
    image: Path | None  # None for a kernel that is only built for

    @property
    def make_flags(self) -> list[str]:
        return _make_flags(self.architecture)


def _rebuild_modpost(folder: Path, architecture: str) -> None:
    """Debian's modpost takes pointers to be as wide as the host's, and rejects 32-bit OF tables."""
    need(*KERNEL_BUILD_PACKAGES)
    tree = folder / 'modpost-build'
    run('make', JOBS, '-C', source(), f'O={tree}', *_make_flags(architecture),
        'vexpress_defconfig', 'prepare', doing=f'Building modpost for {architecture}')
    shutil.copy(tree / 'scripts/mod/modpost', folder / 'kdir/scripts/mod/modpost')
    shutil.rmtree(tree)


def _fetch_stock(name: str, folder: Path) -> None:
    _, architecture, suffix = STOCK[name]
    with archive(architecture) as target, archive() as host:
        headers = target.dependency(f'linux-headers-{suffix}', 'linux-headers-.*')
        packages = [headers, target.dependency(headers, 'linux-headers-.*-common')]
        if architecture == 'arm64':
            packages.append(headers.replace('headers', 'image'))
        target.unpack(folder, *packages)
        host.unpack(folder, target.dependency(headers, 'linux-kbuild-.*'))
    kdir = folder / 'usr/src' / headers
    makefile = kdir / 'Makefile'
    makefile.write_text(makefile.read_text().replace(' /usr/src/', f' {folder}/usr/src/'))
    # With vmlinux there, Kbuild wants pahole to make BTF for each module.
    (kdir / 'vmlinux').unlink(missing_ok=True)
    (folder / 'kdir').symlink_to(kdir)
    if architecture == 'armhf':
        _rebuild_modpost(folder, architecture)


def _fetch_source(series: str, members: list[str], folder: Path) -> None:
    need('xz-utils')
    package = f'linux-source-{series}'
    with archive() as host:
        host.unpack(folder / 'deb', package)
    run('tar', '-xf', folder / f'deb/usr/src/{package}.tar.xz', '-C', folder,
        '--strip-components=1', *(f'{package}/{member}' for member in members),
        doing=f'Unpacking {package}')
    shutil.rmtree(folder / 'deb')


def source(series: str = '6.12') -> Path:
    """Debian's kernel source: all of 6.12, and of others the drivers that the tests build."""
    members = [] if series == '6.12' else [
        'drivers/auxdisplay', 'drivers/gpio', 'drivers/regulator', 'drivers/video/backlight']
    return cached(f'source-{series}', partial(_fetch_source, series, members))


def _build_debug(folder: Path) -> None:
    need(*KERNEL_BUILD_PACKAGES)
    make = ['nice', 'make', '-C', str(source()), f'O={folder}', *_make_flags('arm64')]
    run(*make, f'KCONFIG_ALLCONFIG={DEBUG_CONFIG}', 'allnoconfig')
    lost = _debug_options() - set((folder / '.config').read_text().splitlines())
    if lost:
        raise RigError(f'the debug kernel did not take {", ".join(sorted(lost))}')
    run(*make, JOBS, 'Image', 'modules', doing='Building the debug kernel (several minutes, once)')


def _debug_options() -> set[str]:
    return {line for line in DEBUG_CONFIG.read_text().splitlines() if line.startswith('CONFIG_')}


@cache
def get_kernel(name: str | None = None) -> Kernel:
    """Fetch or build a kernel. The default is $LCDTERM_KERNEL, or else 6.12."""
    name = name or os.environ.get('LCDTERM_KERNEL') or '6.12'
    if name == 'debug':
        digest = hashlib.sha256(' '.join(sorted(_debug_options())).encode()).hexdigest()
        tree = cached(f'debug-{digest[:8]}', _build_debug)
        return Kernel(name, '6.12', 'arm64', tree, tree, tree / 'arch/arm64/boot/Image')
    if name not in STOCK:
        raise RigError(f'no kernel "{name}": choose from {", ".join(NAMES)}')
    series, architecture, _ = STOCK[name]
    need('libelf1')  # for Debian's modpost
    root = cached(f'kernel-{name}', partial(_fetch_stock, name))
    return Kernel(name, series, architecture, root, (root / 'kdir').resolve(),
                  next(root.glob('boot/vmlinuz-*'), None))


def busybox() -> Path:
    """A static arm64 busybox."""
    return unpacked('busybox', 'busybox-static') / 'bin/busybox'
