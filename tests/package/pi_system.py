# SPDX-License-Identifier: GPL-2.0
"""Systems laid out like a Pi's, and the two ways to install on them. PYTEST_DONT_REWRITE"""

import re
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import pytest

from board import PI_MODULES
from debian_root import DebianRoot, bootstrapped
from rig import ROOT, get_kernel, module
from rig.host import BUILD
from rig.kernels import Kernel
from rig.state import PINS

PACKAGES = ('build-essential', 'ccache', 'debhelper', 'device-tree-compiler', 'dh-dkms', 'dkms',
            'gcc-aarch64-linux-gnu', 'binutils-multiarch', 'git', 'libdw1', 'libelf1', 'lintian',
            'udev')
VERSION = re.findall(r'PACKAGE_VERSION="(.*)"', (ROOT / 'dkms.conf').read_text())[0]
CLONE = '/home/pi/lcdterm'
CONFIG_TXT = '/boot/firmware/config.txt'
SIMULATED_PINS = '\n'.join(f'dtparam=pin_{name}={PINS.index(pin)}' for name, pin in (
    ('rs', 'rs'), ('en', 'e1'), ('d4', 'db4'), ('d5', 'db5'), ('d6', 'db6'), ('d7', 'db7')))

Copier = Callable[[DebianRoot | Path], DebianRoot]


class Route(NamedTuple):
    install: str
    remove: str
    prefix: str


ROUTES = {
    'packages': Route(f'apt-get install -y --no-install-recommends {CLONE}/build/lcdterm-*.deb',
                      'apt-get remove -y lcdterm-dkms lcdterm-tools', '/usr'),
    'clone': Route(f'make -C {CLONE} install', f'make -C {CLONE} uninstall', '/usr/local'),
}


def old_kernel() -> Kernel:
    return get_kernel('6.1')


def add_pi_kernel(root: DebianRoot, kernel: Kernel) -> None:
    root.add_kernel(kernel, [module(kernel, name) for name in PI_MODULES])


def remember_compiles(root: DebianRoot) -> None:
    """The module and lcdctl are built dozens of times. Root's PATH has /usr/sbin first."""
    objects = BUILD / 'ccache'
    objects.mkdir(parents=True, exist_ok=True)
    root.shared[objects] = '/root/.ccache'
    root.sh('''
        cd /usr/bin; for name in cc aarch64-linux-gnu-gcc aarch64-linux-gnu-gcc-[0-9]*; do
            ln -s /usr/bin/ccache /usr/sbin/$name
        done''')


def set_up_pi(root: DebianRoot, kernel: Kernel) -> DebianRoot:
    """Add the kernel and its headers, and a user who has cloned the source and run make deb."""
    root.put_checkout('/srv/lcdterm')
    add_pi_kernel(root, kernel)
    root.add_headers(kernel)
    remember_compiles(root)
    root.sh(f'''
        useradd -m pi; useradd guest; chown -R pi /srv/lcdterm
        mkdir -p /boot/firmware/overlays; echo dtparam=audio=on >{CONFIG_TXT}
        su pi -c 'cd /srv/lcdterm && git init -q && git add . &&
                  git -c user.name=pi -c user.email=pi@localhost commit -qm source &&
                  git clone -q file:///srv/lcdterm {CLONE} && make -C {CLONE} deb'
        ''')
    return root


@pytest.fixture(scope='session')
def copy_of(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Copier]:
    folder = tmp_path_factory.mktemp('roots')
    yield lambda parent: DebianRoot(folder / str(len(list(folder.iterdir()))), parent)
    shutil.rmtree(folder)


@pytest.fixture(scope='session')
def pi(copy_of: Copier) -> DebianRoot:
    return set_up_pi(copy_of(bootstrapped('bookworm', *PACKAGES)), old_kernel())


@pytest.fixture(scope='module', params=ROUTES)
def route(request: pytest.FixtureRequest) -> Route:
    return ROUTES[request.param]
