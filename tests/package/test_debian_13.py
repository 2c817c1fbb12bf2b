# SPDX-License-Identifier: GPL-2.0
"""Both routes under Debian 13's DKMS, for the newest kernel."""

import pytest

from board import StockDisplay, booted, start_udev
from debian_root import bootstrapped
from pi_system import PACKAGES, set_up_pi
from rig import get_kernel

pytest_plugins = ['pi_system']
pytestmark = pytest.mark.package


@pytest.fixture(scope='module')
def pi_13(copy_of):
    packages = ['passwd', *(name for name in PACKAGES if name != 'lintian')]
    return set_up_pi(copy_of(bootstrapped('trixie', *packages)), get_kernel('newest'))


def test_install_boot_and_remove(route, pi_13, copy_of):
    root = copy_of(pi_13)
    before = root.state()
    assert 'has no lcdterm' not in root.sh(route.install)
    stock = StockDisplay()
    with booted(root, get_kernel('newest'), [stock]) as vm:
        start_udev(vm)
        assert stock.driver() == 'lcdterm'
        assert stock.show('newest') == ['newest', '']
    root.sh(route.remove)
    assert root.state() ^ before == set()
