# SPDX-License-Identifier: GPL-2.0
"""From sudo make install and sudo lcdctl setup to text, in one boot.

The arm64 guest is laid out like a Pi, and the x86-64 one is a PC with a USB adapter.

The guest runs Debian's own sudo, make, DKMS, kmod, udev and systemd. Compiling there takes many
minutes, so its compiler and Kbuild are stand-ins that hand over what the host has built from the
same source. With LCDTERM_COMPILE_IN_GUEST=1 they are the real ones.
"""

import os
import shutil
from dataclasses import replace
from functools import partial

import pytest

from booted_debian import CONFIGURE, boot, inside
from rig import BACKPACK, ROOT, Machine, get_kernel, module
from rig.debian import Archive
from rig.guest_root import UNUSED, unpack_guest_root
from rig.host import cached, run
from rig.pi_header import HeaderDisplay
from scripted_user import run_setup, works

pytestmark = pytest.mark.package

COMPILES = bool(os.environ.get('LCDTERM_COMPILE_IN_GUEST'))
PACKAGES = ('bash', 'coreutils', 'dash', 'device-tree-compiler', 'diffutils', 'findutils', 'grep',
            'kmod', 'libc-bin', 'make', 'mawk', 'ncurses-bin', 'passwd', 'sed', 'sudo', 'systemd',
            'udev', 'util-linux', 'xz-utils')
SOURCE = ('Makefile', 'Kbuild', 'dkms.conf', 'drivers', 'dts', 'include', 'packaging', 'tools')
LAST_WORDS = 'This finds a display and shows text on it, with no reboot:\n    sudo lcdctl setup\n'
# What the packages' own scripts would have done, and a user with a clone
SETUP = f'''{CONFIGURE}
ln -s mawk usr/bin/awk
echo user:x:1000:1000::/home/user:/bin/sh >>etc/passwd; echo user:x:1000: >>etc/group
echo 127.0.0.1 pi >etc/hosts; echo 12 >etc/debian_version
echo 'user ALL=(ALL) NOPASSWD: ALL' >etc/sudoers.d/user
printf '%s required pam_permit.so\\n' auth account session >etc/pam.d/sudo
mkdir -p home/user var/lib/dkms boot usr/local; chmod 1777 tmp
tar -C home/user -xf /source.tar
release=$(uname -r); modules=lib/modules/$release
mkdir -p $modules/kernel; cp /modules/i2c-*.ko $modules/kernel; cp /index/* $modules
'''
CONFIG_TXT = 'boot/firmware/config.txt'
LIKE_A_PI = f'mkdir -p boot/firmware/overlays; echo dtparam=i2c_arm=on >{CONFIG_TXT}'
LIKE_A_PC = 'rm usr/bin/dtc'
REAL_COMPILER = '''
ln -s gcc usr/bin/cc; ln -s /usr/src/linux-headers-$release $modules/build
'''
STAND_INS = '''
mkdir -p $modules/build/include usr/include; touch usr/include/stdio.h; ln -s true usr/bin/strip
cp -R /built .; cp /bin/lcdctl built; touch $modules/build/.config
printf 'all:\\n\\tcp /built/lcdterm.ko $(M)\\nclean:\\n' >$modules/build/Makefile
cat >usr/bin/cc <<EOF; chmod +x usr/bin/cc
#!/bin/sh
case "\\$*" in *" -c "*) exit ;; esac
while [ "\\$1" != -o ]; do shift; done
cp /built/lcdctl "\\$2"
EOF
'''


def fetch_root(kernel, folder):
    archive, root = Archive(kernel.architecture), folder / 'root'
    if COMPILES:
        kbuild = next(kernel.root.glob('usr/lib/linux-kbuild-*')).name
        archive.unpack(root, *archive.with_dependencies(*PACKAGES, 'dkms', 'gcc', 'libc6-dev',
                                                        kbuild))
        run('cp', '-a', kernel.root / 'usr/src', root / 'usr')
        run('sed', '-i', f's,{kernel.root},,g', root / 'usr/src' / kernel.kdir.name / 'Makefile')
    else:
        archive.unpack(root, *archive.with_dependencies(*PACKAGES), 'dkms')
    run('tar', '-C', root, '-cf', folder / 'root.tar', '--owner=0', '--group=0',
        *(f'--exclude=./usr/share/{unused}' for unused in UNUSED), '.')
    shutil.rmtree(root)


def as_user(script):
    return inside('cd /home/user && exec setpriv --reuid=user --regid=user --init-groups '
                  f"sh -c '{script}'")


@pytest.fixture(scope='module', params=[('6.12', 'board'), ('amd64', 'tiny-usb')],
                ids=['arm64', 'x86-64'])
def vm(request, tmp_path_factory):
    name, adapter = request.param
    kernel = get_kernel(name)
    source = tmp_path_factory.mktemp('source') / 'source.tar'
    run('tar', '-C', ROOT, '-cf', source, *run('git', '-c', f'safe.directory={ROOT}', '-C', ROOT,
                                               'ls-files', '-co', '--exclude-standard',
                                               *SOURCE).splitlines())
    root = cached(f'userland-{"compiler" if COMPILES else "installer"}-{kernel.release}',
                  partial(fetch_root, kernel))
    files = {'/debian.tar': root / 'root.tar', '/source.tar': source,
             **{f'/index/{index.name}': index
                for index in kernel.root.glob('lib/modules/*/modules.*')},
             **({} if COMPILES else {'/built/lcdterm.ko': module(kernel, 'lcdterm')})}
    display = HeaderDisplay(20, 4, i2c=replace(BACKPACK, adapter=adapter), label='i2c1',
                            described=False, number=1 if adapter == 'board' else None)
    with Machine([display], kernel=name, load=False, files=files, memory=3072 if COMPILES else 768,
                 timeout=7200 if COMPILES else 600) as vm:
        vm.upload_module('i2c-dev')
        unpack_guest_root(vm)
        vm.run(f'{SETUP}{REAL_COMPILER if COMPILES else STAND_INS}chroot . /sbin/depmod\n'
               f'{LIKE_A_PI if vm.has_tree else LIKE_A_PC}')
        boot(vm)
        assert not vm.exists('/sys/module/lcdterm')
        vm.installing = vm.run(as_user('sudo make install 2>&1'))
        print(vm.installing)
        vm.talk = run_setup(display, as_user('sudo lcdctl setup'))
        yield vm


def test_two_commands_give_text(vm):
    assert vm.installing.endswith(LAST_WORDS)
    assert vm.talk.status == 0 and len(vm.talk.answers) <= 6
    assert works(vm.displays[0], vm.talk.node)


def test_the_installers_advice_lets_the_user_write(vm):
    write = as_user(f'printf "\\fmine" >{vm.talk.node} && sync {vm.talk.node}')
    assert 'Permission denied' in vm.sh(write).stderr
    vm.run(as_user(next(line for line in vm.installing.splitlines() if 'usermod' in line)))
    vm.run(write)
    assert vm.displays[0].panel.lines() == ['mine', '', '', '']


@pytest.mark.faults
def test_the_display_is_saved(vm):
    display, = vm.displays
    if vm.has_tree:
        assert vm.read_text(f'/debian/{CONFIG_TXT}').endswith(f'\ndtoverlay={vm.talk.line}\n')
        assert vm.exists('/debian/boot/firmware/overlays/lcdterm-i2c.dtbo')
        return
    display.pull_out()
    vm.sleep(1)
    assert not vm.exists(vm.talk.node)
    display.plug_in()
    vm.sleep(2)
    assert works(display)


def test_attached_displays_outlast_a_change_of_driver(vm):
    unsaved = vm.run('lcdctl attach lcdterm-virtual,lcd2').strip()
    said = vm.run(as_user('sudo /usr/local/lib/lcdterm/setup add'))
    assert 'has taken the place' in said and said.endswith(LAST_WORDS)
    assert vm.run('ls /dev/lcd[0-9]*').split() == [vm.talk.node, unsaved]
    assert works(vm.displays[0], vm.talk.node)
