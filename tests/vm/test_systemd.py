# SPDX-License-Identifier: GPL-2.0
"""The example unit, set up as the manual says, under Debian's own systemd and udev."""

import re

import pytest

from rig import ROOT, Display, Machine
from rig.guest_root import guest_root, unpack_guest_root

DISPLAY = Display()
EXAMPLES = ROOT / 'Documentation/examples'
ENABLE = re.search(r'^\$ sudo systemctl (.*lcd-address)$',
                   (ROOT / 'Documentation/recipes.md').read_text(), re.MULTILINE)[1]
ADDRESS = ['pi', 'no network']
# Far less than the 90 s for which systemd waits for a device
PROMPT_SECONDS = 20
FILES = {
    'usr/local/bin/lcd-address': EXAMPLES / 'lcd-address',
    'etc/systemd/system/lcd-address.service': EXAMPLES / 'lcd-address.service',
    'etc/udev/rules.d/05-lcdterm.rules': ROOT / 'packaging/lcdterm.rules',
}
SETUP = '''set -e
cp -R /ours/* /debian; cd /debian
cp /bin/busybox /bin/lcdctl usr/bin
for name in sh awk hostname ip sleep; do ln -s busybox usr/bin/$name; done
echo root:x:0:0::/:/bin/sh >etc/passwd; printf 'root:x:0:\\nlcd:x:900:\\n' >etc/group
echo pi >etc/hostname; echo 0123456789abcdef0123456789abcdef >etc/machine-id
for name in getty.target systemd-logind.service; do ln -s /dev/null etc/systemd/system/$name; done
mount --bind /dev dev
chroot . /bin/systemctl --root=/ enable lcd-address
'''
# As process 1 of its own namespace, so that the rig's agent stays.
BOOT = ('cd /debian && exec unshare -mpf sh -c "mount --move . / && '
        'exec chroot . /lib/systemd/systemd --unit=multi-user.target --log-target=kmsg"')


@pytest.fixture(scope='module')
def vm():
    files = {**guest_root('systemd', 'arm64', 'systemd', 'udev'),
             **{f'/ours/{path}': file for path, file in FILES.items()}}
    with Machine([DISPLAY], files=files, timeout=300) as vm:
        DISPLAY.unbind()
        unpack_guest_root(vm)
        vm.run(SETUP)
        vm.spawn(BOOT)
        vm.sleep(PROMPT_SECONDS)
        vm.after_boot = systemctl(vm, 'is-active multi-user.target'), systemctl(vm, 'list-jobs')
        yield vm


@pytest.fixture(autouse=True)
def no_display(vm):
    if DISPLAY.bound:
        DISPLAY.unbind()
    vm.sleep(1)


def systemctl(vm, words):
    result = vm.sh(f'nsenter -t $(pidof systemd) -m -p -r -w /bin/systemctl {words}')
    return (result.stdout + result.stderr).strip()


def test_boot_does_not_wait_for_a_missing_display(vm):
    assert vm.after_boot == ('active', 'No jobs running.')


def test_enabling_does_not_wait_for_a_missing_display(vm):
    start = vm.now()
    systemctl(vm, ENABLE)
    assert vm.now() - start < PROMPT_SECONDS
    assert systemctl(vm, 'is-active lcd-address') == 'inactive'


def test_enabling_shows_the_address_at_once(vm):
    systemctl(vm, 'disable lcd-address')
    DISPLAY.bind()
    vm.sleep(3)
    assert DISPLAY.panel.lines() != ADDRESS
    systemctl(vm, ENABLE)
    vm.sleep(3)
    assert DISPLAY.panel.lines() == ADDRESS


@pytest.mark.parametrize('seconds_away', [0, 10])
def test_unit_follows_the_display(vm, seconds_away):
    for _ in range(2):
        DISPLAY.bind()
        vm.sleep(7)
        assert systemctl(vm, 'is-active lcd-address') == 'active'
        assert DISPLAY.panel.lines() == ADDRESS
        DISPLAY.unbind()
        if seconds_away:
            vm.sleep(seconds_away)
            assert systemctl(vm, 'is-active lcd-address') == 'inactive'
