# SPDX-License-Identifier: GPL-2.0
"""The kernels that the tests build for and boot, kept in the cache."""

import hashlib
import os
import re
import shutil
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from .debian import Archive, unpacked
from .host import HOST_RELEASE, JOBS, RIG, RigError, cached, need, run
from .toolchain import KERNEL_ARCHITECTURES, KERNEL_PACKAGES, STOCK_KERNEL_PACKAGES, kernel_make

BACKPORTS = 'trixie-backports'
_SERIES_6_12 = '6.12-' if HOST_RELEASE == 'bookworm' else ''
# Name: suite, Debian architecture, the meta-package of the headers
STOCK = {
    'newest': (BACKPORTS, 'arm64', 'linux-headers-arm64'),
    '6.12': (HOST_RELEASE, 'arm64', f'linux-headers-{_SERIES_6_12}arm64'),
    '6.1': ('bookworm', 'arm64', 'linux-headers-arm64'),
    'armhf': (HOST_RELEASE, 'armhf', f'linux-headers-{_SERIES_6_12}armmp'),
    'rpi': (HOST_RELEASE, 'armel', 'linux-headers-rpi'),
    'amd64': (HOST_RELEASE, 'amd64', f'linux-headers-{_SERIES_6_12}amd64'),
}
NAMES = (*STOCK, '6.18', 'debug')
DEBUG_CONFIG = RIG / 'debug.config'
# What the tests build of the kernels whose source is not needed whole
DRIVER_FOLDERS = ('drivers/auxdisplay', 'drivers/gpio', 'drivers/pinctrl')


class KernelGone(RigError):
    """Debian's archive no longer has this kernel."""


@dataclass(frozen=True)
class Kernel:
    name: str
    release: str        # as uname -r has it
    suite: str
    architecture: str
    root: Path          # the unpacked packages, or the build tree
    kdir: Path          # for make -C
    image: Path

    @property
    def series(self) -> str:
        return '.'.join(self.release.split('.')[:2])

    @property
    def make(self) -> list[str]:
        """The start of a command that builds modules for this kernel."""
        # Without the list of symbols, loading a module is its link test.
        linked = (self.kdir / 'Module.symvers').exists()
        tools = ['pahole'] if self.suite == BACKPORTS else []   # or their Kbuild warns
        return [*kernel_make(self.suite.removesuffix('-backports'), self.architecture, *tools),
                '-C', str(self.kdir), *([] if linked else ['KBUILD_MODPOST_WARN=1'])]

    @property
    def source(self) -> Path:
        """This kernel's source, or at least its DRIVER_FOLDERS."""
        if (self.kdir / 'drivers/auxdisplay/hd44780.c').exists():
            return self.kdir
        if self.suite != BACKPORTS:
            return source(self.series)
        return cached(f'source-{self.release}',
                      partial(_fetch_source, self.suite, self.series, DRIVER_FOLDERS))


def _fetch_source(suite: str, series: str, members: tuple[str, ...], folder: Path) -> None:
    need('xz-utils')
    package = f'linux-source-{series}'
    Archive(suite=suite).unpack(folder / 'deb', package)
    run('tar', '-xf', folder / f'deb/usr/src/{package}.tar.xz', '-C', folder,
        '--strip-components=1', *(f'{package}/{member}' for member in members),
        doing=f'Unpacking {package}')
    shutil.rmtree(folder / 'deb')


def source(series: str = '6.12') -> Path:
    """All of Debian's source of 6.12 or 6.1."""
    suite = STOCK[series][0]
    return cached(f'source-{series}', partial(_fetch_source, suite, series, ()))


def _build_modpost(series: str, folder: Path) -> None:
    """Debian's modpost takes pointers to be as wide as the host's, and rejects 32-bit OF tables."""
    run(*kernel_make(HOST_RELEASE, 'armhf', *KERNEL_PACKAGES), JOBS, '-C', source(series),
        f'O={folder}', 'vexpress_defconfig', 'prepare0', doing='Building modpost for 32 bits')


def _headers(name: str) -> str:
    suite, architecture, meta_package = STOCK[name]
    return Archive(architecture, suite).dependency(meta_package, r'linux-headers-\d.*')


def _fetch_stock(name: str, folder: Path) -> None:
    suite, architecture, _ = STOCK[name]
    target = Archive(architecture, suite)
    headers = _headers(name)
    packages = [headers, target.dependency(headers, 'linux-headers-.*-common')]
    # Debian has since split the image's package in three.
    parts = ('base', 'binary', 'modules') if suite == BACKPORTS else ('image',)
    packages += [headers.replace('headers', part) for part in parts]
    target.unpack(folder, *packages)
    Archive(suite=suite).unpack(folder, target.dependency(headers, 'linux-kbuild-.*'))
    kdir = folder / 'usr/src' / headers
    makefile = kdir / 'Makefile'
    makefile.write_text(re.sub(r'(?<=[ =])/usr/src/', f'{folder}/usr/src/', makefile.read_text()))
    # With vmlinux there, Kbuild wants pahole to make BTF for each module.
    (kdir / 'vmlinux').unlink(missing_ok=True)
    (folder / 'kdir').symlink_to(kdir)
    if KERNEL_ARCHITECTURES[architecture] == 'arm':
        series = re.findall(r'\d+\.\d+', headers)[0]
        tree = cached(f'modpost-{series}', partial(_build_modpost, series))
        shutil.copy(tree / 'scripts/mod/modpost', kdir / 'scripts/mod/modpost')


def _fetch_without_headers(series: str, folder: Path) -> None:
    """The backports keep an old kernel's image and source, but not its headers."""
    need('xz-utils')
    archive = Archive('arm64', BACKPORTS)
    gone = KernelGone(f'Linux {series} is no longer in {BACKPORTS}')
    images = archive.names(rf'linux-image-{re.escape(series)}\.\d+\+deb\d+-arm64')
    if not images:
        raise gone
    image = max(images, key=lambda name: [int(number) for number in re.findall(r'\d+', name)])
    tarball = archive.upstream_source(folder, 'linux', archive.field(image, 'Version'))
    if not tarball:
        raise gone
    archive.unpack(folder, image)
    kdir = folder / 'kdir'
    kdir.mkdir()
    run('tar', '-xf', tarball, '-C', kdir, '--strip-components=1', doing=f'Unpacking {series}')
    tarball.unlink()
    release = image.removeprefix('linux-image-')
    shutil.copy(folder / f'boot/config-{release}', kdir / '.config')
    # BTF stays in .config, as it changes struct module. Only its tools are left unbuilt.
    run(*kernel_make('trixie', 'arm64', *STOCK_KERNEL_PACKAGES), JOBS, '-C', kdir,
        f'KERNELRELEASE={release}', 'CONFIG_DEBUG_INFO_BTF=', 'olddefconfig', 'modules_prepare',
        doing=f'Making the headers of {series}')


def _build_debug(folder: Path) -> None:
    make = ['nice', *kernel_make(HOST_RELEASE, 'arm64', *KERNEL_PACKAGES), '-C', str(source()),
            f'O={folder}']
    run(*make, f'KCONFIG_ALLCONFIG={DEBUG_CONFIG}', 'allnoconfig')
    lost = _debug_options() - set((folder / '.config').read_text().splitlines())
    if lost:
        raise RigError(f'the debug kernel did not take {", ".join(sorted(lost))}')
    run(*make, JOBS, 'Image', 'modules', doing='Building the debug kernel (several minutes, once)')


def _debug_options() -> set[str]:
    return {line for line in DEBUG_CONFIG.read_text().splitlines() if line.startswith('CONFIG_')}


def _debug_kernel() -> Kernel:
    digest = hashlib.sha256(' '.join(sorted(_debug_options())).encode()).hexdigest()
    tree = cached(f'debug-{digest[:8]}', _build_debug)
    release = (tree / 'include/config/kernel.release').read_text().strip()
    return Kernel('debug', release, HOST_RELEASE, 'arm64', tree, tree,
                  tree / 'arch/arm64/boot/Image')


@cache
def get_kernel(name: str | None = None) -> Kernel:
    """Fetch or build a kernel. The default is $LCDTERM_KERNEL, or else 6.12."""
    name = name or os.environ.get('LCDTERM_KERNEL') or '6.12'
    if name not in NAMES:
        raise RigError(f'no kernel "{name}": choose from {", ".join(NAMES)}')
    if name == 'debug':
        return _debug_kernel()
    if name in STOCK:
        suite, architecture, _ = STOCK[name]
        # The cache must not hold on to what once was the newest.
        version = _headers(name).removeprefix('linux-headers-') if name == 'newest' else name
        # A folder by the bare name may be there from a release, with no image in it.
        version = '6.12-armhf' if name == 'armhf' else version
        root = cached(f'kernel-{version}', partial(_fetch_stock, name))
    else:
        suite, architecture = BACKPORTS, 'arm64'
        root = cached(f'kernel-{name}', partial(_fetch_without_headers, name))
    release = next(root.glob('lib/modules/*')).name
    images = [*root.glob('boot/vmlinuz-*'), *root.glob('lib/modules/*/vmlinuz')]
    return Kernel(name, release, suite, architecture, root, (root / 'kdir').resolve(), images[0])


def busybox(architecture: str = 'arm64') -> Path:
    """A static busybox."""
    name = 'busybox' if architecture == 'arm64' else f'busybox-{architecture}'
    return unpacked(name, 'busybox-static', architecture=architecture) / 'bin/busybox'
