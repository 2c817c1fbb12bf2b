# SPDX-License-Identifier: GPL-2.0
"""The compilers: a kernel's modules are built by the Debian release that built the kernel."""

import platform
from pathlib import Path

from .debian import Archive
from .host import CACHE, HOST_RELEASE, ROOT, cached, need

TRIPLETS = {'arm64': 'aarch64-linux-gnu', 'armhf': 'arm-linux-gnueabihf',
            'armel': 'arm-linux-gnueabi', 'amd64': 'x86_64-linux-gnu'}
KERNEL_ARCHITECTURES = {'arm64': 'arm64', 'armhf': 'arm', 'armel': 'arm', 'amd64': 'x86'}
MODULE_PACKAGES = ('make', 'libelf1', 'libdw1', 'perl')     # W=1 runs kernel-doc
KERNEL_PACKAGES = ('gcc', 'libc6-dev', 'bc', 'bison', 'flex')
# For a kernel with Debian's own configuration
STOCK_KERNEL_PACKAGES = (*KERNEL_PACKAGES, 'libssl-dev', 'pahole')
BASE_PACKAGES = ('bash', 'coreutils', 'dash', 'diffutils', 'findutils', 'grep', 'mawk',
                 'python3', 'sed', 'sparse')


def cross_prefix(architecture: str) -> str:
    """Install a cross compiler, and return the prefix of its commands."""
    triplet = TRIPLETS[architecture]
    if triplet.startswith(f'{platform.machine()}-'):
        need('make', 'gcc', 'libc6-dev')
    else:
        need('make', f'gcc-{triplet.replace("_", "-")}', f'libc6-dev-{architecture}-cross')
    return f'{triplet}-'


def _other_release(release: str) -> Path:
    def fetch(folder: Path) -> None:
        archive = Archive(suite=release)
        archive.unpack(folder, *archive.with_dependencies(
            *BASE_PACKAGES, *MODULE_PACKAGES, *STOCK_KERNEL_PACKAGES, f'gcc-{TRIPLETS["arm64"]}'))
        (folder / 'usr/bin/awk').symlink_to('mawk')

    return cached(f'toolchain-{release}', fetch)


def kernel_make(release: str, architecture: str, *packages: str) -> list[str]:
    """The start of a command that runs Kbuild with a release's tools, and these among them."""
    make = ['make', f'ARCH={KERNEL_ARCHITECTURES[architecture]}']
    if release == HOST_RELEASE:
        need(*MODULE_PACKAGES, *packages)
        return [*make, f'CROSS_COMPILE={cross_prefix(architecture)}']
    # Only /usr is the other release's, so every path of ours means the same. It needs no root.
    need('bubblewrap')
    kept = [word for path in (ROOT, CACHE) if path.is_relative_to('/usr')
            for word in ('--bind', str(path), str(path))]
    return ['bwrap', '--dev-bind', '/', '/', '--bind', f'{_other_release(release)}/usr', '/usr',
            *kept, '--setenv', 'PATH', '/usr/bin', '--setenv', 'LC_ALL', 'C', '--die-with-parent',
            *make, f'CROSS_COMPILE={TRIPLETS[architecture]}-']
