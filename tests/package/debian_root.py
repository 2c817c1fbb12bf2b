# SPDX-License-Identifier: GPL-2.0
"""A throwaway Debian system to install into, so that the host is left alone.

Its programs are the host's architecture, so dpkg and DKMS run at full speed. Its
kernels are Debian's arm64 ones, which DKMS cross-compiles for and the rig can boot.
"""

import hashlib
import os
import re
import shutil
import subprocess
from pathlib import Path

from rig.host import RigError, cached, need, run
from rig.kernels import Kernel

PACKAGES = ('build-essential', 'debhelper', 'device-tree-compiler', 'dh-dkms', 'dkms',
            'gcc-aarch64-linux-gnu', 'binutils-multiarch', 'git', 'libdw1', 'libelf1', 'lintian',
            'udev')
ENVIRONMENT = {'PATH': '/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin', 'HOME': '/root',
               'LC_ALL': 'C.UTF-8', 'DEBIAN_FRONTEND': 'noninteractive',
               'CROSS_COMPILE': 'aarch64-linux-gnu-'}
# What dpkg, apt, man, DKMS's module signing and groupadd keep for themselves
BOOKKEEPING = re.compile(r'/var/lib/(dpkg|apt|man-db|dkms/mok)|/etc/(group|gshadow)-')

# The mounts end with the command. With no /sys and no CAP_SYS_MODULE, neither
# udevadm nor modprobe in there can reach the host's kernel.
ENTER = '''
mount -t overlay overlay -o "lowerdir=$1,upperdir=$2/changes,workdir=$2/work" "$2/root"
mount -t proc -o ro proc "$2/root/proc"
exec setpriv --bounding-set -sys_module chroot "$2/root" sh -ec "$3"
'''


def _bootstrap(folder: Path) -> None:
    need('mmdebstrap')
    sources = run('apt-get', 'indextargets', '--format', 'deb $(REPO_URI) $(RELEASE) $(COMPONENT)',
                  'Origin: Debian', 'Identifier: Packages')
    (folder / 'sources.list').write_text('\n'.join(sorted(set(sources.splitlines()))) + '\n')
    (folder / 'apt.conf').write_text(run('apt-config', 'dump', '--no-empty', 'Acquire'))
    run('unshare', '--mount', 'mmdebstrap', '--variant=apt', f'--include={",".join(PACKAGES)}',
        f'--aptopt={folder}/apt.conf', '--dpkgopt=force-unsafe-io', 'bookworm', folder / 'root',
        folder / 'sources.list', doing='Bootstrapping a Debian root (once)')


def release(kernel: Kernel) -> str:
    return kernel.kdir.name.removeprefix('linux-headers-')


class DebianRoot:
    """A fresh system, or a copy of `parent`. What it changes is kept under `changes`."""

    def __init__(self, folder: Path, parent: 'DebianRoot | None' = None) -> None:
        if os.geteuid():
            raise RigError('the package tests need root, for chroot and mount')
        digest = hashlib.sha256(' '.join(PACKAGES).encode()).hexdigest()
        self._below: list[Path] = [parent.changes, *parent._below] if parent else [
            cached(f'debian-root-{digest[:8]}', _bootstrap) / 'root']
        self._folder = folder
        self.changes: Path = folder / 'changes'
        for name in ('changes', 'work', 'root'):
            (folder / name).mkdir(parents=True)

    def attempt(self, script: str) -> subprocess.CompletedProcess[str]:
        """Run a shell script inside. Its errors are mixed into stdout."""
        return subprocess.run(
            ['unshare', '--mount', '--pid', '--fork', '--kill-child', 'sh', '-ec', ENTER, 'sh',
             ':'.join(map(str, self._below)), str(self._folder), script],
            env=ENVIRONMENT, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True, errors='replace')

    def sh(self, script: str) -> str:
        result = self.attempt(script)
        if result.returncode:
            raise RigError(f'{script} failed:\n{result.stdout[-6000:]}')
        return result.stdout

    def put(self, source: Path, path: str) -> None:
        target = self.changes / path.lstrip('/')
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.is_dir():
            shutil.copytree(source, target, symlinks=True, dirs_exist_ok=True)
        else:
            shutil.copy(source, target)

    def add_kernel(self, kernel: Kernel, modules: list[Path]) -> None:
        """Install a kernel without its headers. Few modules keep depmod quick."""
        folder = f'/usr/lib/modules/{release(kernel)}'
        for index in kernel.root.glob('lib/modules/*/modules.*'):
            self.put(index, f'{folder}/{index.name}')
        for module in modules:
            self.put(module, f'{folder}/kernel/{module.name}')
        self.sh(f'touch /boot/vmlinuz-{release(kernel)}; depmod {release(kernel)}')

    def add_headers(self, kernel: Kernel) -> None:
        self.put(kernel.root / 'usr/src', '/usr/src')
        for kbuild in kernel.root.glob('usr/lib/linux-kbuild-*'):
            self.put(kbuild, f'/usr/lib/{kbuild.name}')
        kdir = f'/usr/src/{kernel.kdir.name}'
        self.sh(f'sed -i "s,{kernel.root},," {kdir}/Makefile; '
                f'ln -s {kdir} /lib/modules/{release(kernel)}/build')

    def pack(self, *paths: str) -> Path:
        """Return a tar archive of those of the paths, relative to /, that exist."""
        self.sh(f'tar -C / --ignore-failed-read -cf /tmp/packed.tar {" ".join(paths)}')
        return self.changes / 'tmp/packed.tar'

    def state(self) -> set[str]:
        """A line for each path with its mode and size, and one for the sum of each setting."""
        lines = self.sh('''
            find /boot /etc /opt /usr /var/lib -type f -printf '%p %m %s\\n' -o -printf '%p %m\\n'
            find /boot /etc /usr/lib/modules -type f -exec md5sum --tag {} +''').splitlines()
        return {line for line in lines if not BOOKKEEPING.search(line)}
