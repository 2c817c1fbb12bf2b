# SPDX-License-Identifier: GPL-2.0
"""What the installer fetches, and that it changes nothing where it cannot work."""

import re

import pytest

from pi_system import CLONE, ROUTES, old_kernel
from rig import Machine
from rig.guest_root import guest_root, unpack_guest_root

pytest_plugins = ['pi_system']
pytestmark = pytest.mark.package

MAKE_INSTALL = ROUTES['clone'].install
LIST_PACKAGES = "dpkg-query -W -f '${Package} ${Architecture} ${Status}\\n'"


def refusal(root):
    before = root.state(), root.sh(LIST_PACKAGES)
    result = root.attempt(MAKE_INSTALL)
    assert root.sh(LIST_PACKAGES).splitlines() == before[1].splitlines()
    assert root.state() ^ before[0] == set()
    assert result.returncode
    return result.stdout


def offer(root, package, *fields, script='true'):
    """Put a package in a local archive that replaces apt's sources."""
    control = '\\n'.join([f'Package: {package}', 'Version: 1', 'Architecture: all',
                          'Maintainer: nobody', 'Description: for a test', *fields])
    root.sh(f'''
        mkdir -p /srv/archive /srv/{package}/DEBIAN; cd /srv/{package}; {script}
        printf '{control}\\n' >DEBIAN/control; dpkg-deb -b . /srv/archive
        cd /srv/archive; dpkg-scanpackages . >Packages
        echo 'deb [trusted=yes] file:/srv/archive ./' >/etc/apt/sources.list
        rm -f /etc/apt/sources.list.d/*''')


@pytest.fixture
def headless(pi, copy_of):
    """A system whose kernel lacks its headers, and the name of their package."""
    root = copy_of(pi)
    root.sh(f'rm /lib/modules/{old_kernel().release}/build')
    return root, f'linux-headers-{old_kernel().release}'


def test_make_install_fetches_the_tools_and_headers_that_are_missing(headless):
    root, headers = headless
    root.sh('apt-get purge -y dkms device-tree-compiler; cp /etc/apt/sources.list.d/* /srv')
    modules = f'usr/lib/modules/{old_kernel().release}'
    offer(root, headers, script=f'mkdir -p {modules}; ln -s /usr/src/{headers} {modules}/build')
    root.sh('cp /srv/*.list /etc/apt/sources.list.d')
    assert re.findall(r'^Missing: .*\(package (.*)\)', root.sh(MAKE_INSTALL), re.MULTILINE) == [
        headers, 'dkms', 'device-tree-compiler']
    assert root.sh('dkms status').endswith(': installed\n')


def test_headers_of_another_architecture_take_no_compiler_away(headless):
    root, headers = headless
    plan = root.sh(f'dpkg --add-architecture arm64; apt-get update; apt-get -s install {headers}')
    assert re.search('^Remv gcc ', plan, re.MULTILINE)
    said = refusal(root)
    assert old_kernel().release in said and 'apt install' not in said


def test_a_tool_that_would_remove_a_package_is_not_installed(pi, copy_of):
    root = copy_of(pi)
    root.sh('apt-get purge -y device-tree-compiler')
    offer(root, 'device-tree-compiler', 'Conflicts: lintian')
    assert 'sudo apt install --no-remove device-tree-compiler' in refusal(root)


@pytest.mark.parametrize('kernel', ['6.12.25+rpt-rpi-v8', '6.12.25-v8+'])
def test_headers_that_no_package_has_are_not_named(pi, copy_of, kernel):
    root = copy_of(pi)
    offer(root, 'linux-headers-6.12.47+rpt-rpi-v8')
    root.sh(f'mkdir -p /lib/modules/{kernel}/kernel')
    said = refusal(root)
    assert f'Linux {kernel}' in said and 'apt full-upgrade' in said
    assert 'linux-headers' not in said and 'raspberrypi-kernel-headers' not in said


def test_headers_package_that_is_for_another_kernel_is_no_success(pi, copy_of):
    root = copy_of(pi)
    offer(root, 'raspberrypi-kernel')
    offer(root, 'raspberrypi-kernel-headers')
    root.sh('dpkg -i /srv/archive/raspberrypi-kernel_*; mkdir -p /lib/modules/6.1.21-v7+/kernel')
    result = root.attempt(MAKE_INSTALL)
    assert result.returncode and '(package raspberrypi-kernel-headers)' in result.stdout
    assert 'apt full-upgrade' in result.stdout
    assert root.sh('dkms status; ls /boot/firmware/overlays') == ''


def test_headers_are_named_after_the_kernels_package_as_on_armbian(pi, copy_of):
    root, kernel = copy_of(pi), '6.12.9-current-sunxi64'
    offer(root, 'linux-image-current-sunxi64', script=f'mkdir boot; touch boot/vmlinuz-{kernel}')
    offer(root, 'linux-headers-current-sunxi64')
    root.sh(f'dpkg -i /srv/archive/linux-image-*; mkdir -p /lib/modules/{kernel}/kernel')
    assert '(package linux-headers-current-sunxi64)' in root.attempt(MAKE_INSTALL).stdout


@pytest.mark.parametrize('fields, advice', [
    ((), 'sudo apt install linux-headers-'), (('Conflicts: gcc',), 'apt full-upgrade')])
def test_the_package_advises_only_headers_that_can_be_installed(headless, fields, advice):
    root, headers = headless
    offer(root, headers, *fields)
    said = root.sh(f'apt-get update; {ROUTES["packages"].install}')
    said = said.partition('has no lcdterm')[2]
    assert advice in said and (headers in said) == (not fields)


def test_32_bit_system_on_a_64_bit_kernel_is_refused(pi, copy_of):
    files = guest_root('armhf', 'armhf', 'coreutils', 'dash', 'diffutils', 'dpkg', 'findutils',
                       'grep', 'libc-bin', 'make', 'sed')
    files['/clone.tar'] = copy_of(pi).pack('--exclude=.git', CLONE)
    listing = "find /debian/boot /debian/etc /debian/usr /debian/var/lib -path '*/dpkg' -prune " \
              '-o -print'

    def refusals():
        for command in (MAKE_INSTALL, f'dpkg -i --force-depends {CLONE}/build/lcdterm-dkms_*.deb'):
            before = vm.run(listing)
            result = vm.sh(f"PATH=/usr/sbin:/usr/bin:/bin chroot /debian /bin/sh -c '{command}'")
            assert result.status and sorted(vm.run(listing).split()) == sorted(before.split())
            assert 'is a 64-bit kernel under a 32-bit system' in result.stderr
            assert '64-bit image' in result.stderr and 'apt install' not in result.stderr
            yield result.stderr

    with Machine(load=False, files=files) as vm:
        unpack_guest_root(vm)
        vm.run('cd /debian && tar -xf /clone.tar && mount --bind /dev dev && mkdir -p var/log '
               'boot/firmware/overlays lib/modules/$(uname -r)/kernel var/lib/dpkg')
        for said in refusals():
            assert 'Do not set arm_64bit=0' in said and 'add arm_64bit=0' not in said

        # As Raspberry Pi OS had until Debian 12
        vm.run('mkdir -p /debian/lib/modules/6.12.25+rpt-rpi-v7l/kernel')
        for said in refusals():
            assert 'Pi 4, add arm_64bit=0' in said and 'Do not set' not in said
