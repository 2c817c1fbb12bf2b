# SPDX-License-Identifier: GPL-2.0
"""The installer's copy of the overlays, on a real FAT file system."""

import pytest

from rig import ROOT, Machine
from rig.pi_firmware import overlay_folder

SETUP = 'DESTDIR=/pi /pi/lcdterm/setup'
FIRMWARE = '/pi/boot/firmware'


@pytest.fixture(scope='module')
def machine():
    files = [ROOT / 'packaging/setup', ROOT / 'packaging/overlays.sh',
             *overlay_folder().glob('*.dtbo')]
    with Machine(kernel='6.12', load=False,
                 files={f'/pi/lcdterm/{file.name}': file for file in files}) as vm:
        for name in ('loop', 'vfat', 'nls_cp437', 'nls_ascii'):
            vm.insmod(name)
        yield vm


@pytest.fixture
def vm(machine):
    machine.run(f'truncate -s 4M /fat && mkdosfs /fat && mkdir -p {FIRMWARE} && '
                f'mount -t vfat -o loop /fat {FIRMWARE} && touch {FIRMWARE}/config.txt')
    yield machine
    machine.run(f'umount {FIRMWARE} && rm -rf /fat /pi/var')


def test_overlays_come_and_go(vm):
    vm.run(f'{SETUP} add && {SETUP} add')
    for file in overlay_folder().glob('*.dtbo'):
        assert vm.read(f'{FIRMWARE}/overlays/{file.name}') == file.read_bytes()
    vm.write(f'{FIRMWARE}/config.txt', 'dtoverlay=lcdterm\n')
    assert 'Take the dtoverlay=lcdterm lines out' in vm.run(f'{SETUP} remove')
    assert vm.run(f'ls {FIRMWARE}') == 'config.txt\n'


def test_full_partition_keeps_the_old_overlay(vm):
    vm.run(f'mkdir {FIRMWARE}/overlays && echo old >{FIRMWARE}/overlays/lcdterm.dtbo')
    vm.sh(f'cat /dev/zero >{FIRMWARE}/filler')
    result = vm.sh(f'{SETUP} add')
    assert result.status and 'read-only or full' in result.stderr
    assert vm.run(f'cat {FIRMWARE}/overlays/*') == 'old\n'
