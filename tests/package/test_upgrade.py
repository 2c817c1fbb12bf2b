# SPDX-License-Identifier: GPL-2.0
"""From each release to this tree, by both routes."""

import re
from pathlib import Path
from types import SimpleNamespace

import pytest

from board import booted, start_udev
from pi_system import CLONE, CONFIG_TXT, ROUTES, SIMULATED_PINS, VERSION, old_kernel
from rig import BACKPACK, ROOT, RigError
from rig.host import run
from rig.pi_header import HeaderDisplay

pytest_plugins = ['pi_system']
pytestmark = pytest.mark.package

# The newest is first, or pytest would install it twice.
RELEASES = {'0.3.0': '04f6059', '0.2.0': '697d18d', '0.1.0': '8c32707'}
OLDER, HEADLESS = '6.0.0-1-arm64', '5.10.0-1-arm64'
OLD_CLONE = '/srv/old'
OVERLAYS = '/boot/firmware/overlays'
SAVED = '/etc/lcdterm/displays.conf'
SAMPLE = Path(__file__).with_name('displays-0.3.0.conf')
CONFIG = f'''dtoverlay=lcdterm,lcd0
{SIMULATED_PINS}
dtoverlay=lcdterm-i2c,lcd1,addr=0x27,display_width=20,display_height=4,rom=a02
dtparam=pin_rs=0,pin_rw=1,pin_en=2,pin_bl=3,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7
'''
# For the things that no release does in its own way
from_the_last = pytest.mark.parametrize('release', [*RELEASES][:1], indirect=True)
# What initramfs-tools sees of a board with a backpack. A root on UBIFS needs no block device.
WITH_A_BACKPACK = '''
    chip=/sys/devices/1-0027/gpiochip1
    mkdir -p $chip /sys/class/gpio /sys/drivers/lcdterm /sys/loaded/lcdterm /srv/proc
    ln -sfn $chip /sys/class/gpio/gpiochip1; ln -sfn /sys/drivers/lcdterm $chip/../driver
    ln -sfn /sys/loaded/lcdterm /sys/drivers/lcdterm/module
    mount --rbind /proc /srv/proc; mount -t tmpfs none /proc; ln -s /srv/proc/* /proc
    rm /proc/mounts; echo ubi0 / ubifs rw 0 0 >/proc/mounts
'''


@pytest.fixture(scope='session', params=RELEASES)
def release(request):
    return request.param


@pytest.fixture(scope='session')
def before(release, pi, copy_of, tmp_path_factory):
    """With the old source, saved displays, and the user's own overlays under names of ours."""
    source = tmp_path_factory.mktemp('old') / 'source.tar'
    try:
        run('git', '-C', ROOT, 'archive', '-o', source, RELEASES[release])
    except RigError:
        pytest.fail(f'commit {RELEASES[release]}, version {release}, is not here: this needs a '
                    'git clone with its whole history (git fetch --unshallow)', pytrace=False)
    root = copy_of(pi)
    root.put(source, '/srv/old.tar')
    root.put(SAMPLE, SAVED)
    root.sh(f'''
        mkdir {OLD_CLONE}; tar -C {OLD_CLONE} -xf /srv/old.tar
        DEB_BUILD_OPTIONS='noopt noautodbgsym' make -C {OLD_CLONE} deb
        for name in lcdterm lcdterm-plate; do echo "my own" >{OVERLAYS}/$name.dtbo; done
        printf '{CONFIG}' >{CONFIG_TXT}''')
    return root


@pytest.fixture(scope='session')
def old_systems(before, copy_of):
    systems = {route: copy_of(before) for route in ROUTES.values()}
    for route, root in systems.items():
        root.sh(route.install.replace(CLONE, OLD_CLONE))
        root.sh(f'cp -R {OVERLAYS} /srv/old-overlays; '
                f'cp /lib/modules/{old_kernel().release}/updates/dkms/lcdterm.ko /srv/old.ko')
    return systems


@pytest.fixture(scope='module')
def upgrade(route, old_systems, copy_of):
    """While two older kernels are there, one without headers."""
    root = copy_of(old_systems[route])
    root.sh(f'''cd /lib/modules; mkdir -p {HEADLESS}/kernel
        cp -a {old_kernel().release} {OLDER}; rm -r {OLDER}/updates''')
    said = root.sh(route.install)
    older_status = root.sh(f'dkms status lcdterm/{VERSION} -k {OLDER}')
    root.sh(f'''dkms remove lcdterm/{VERSION} -k {OLDER} || true
        cd /lib/modules; rm -r {HEADLESS} {OLDER}''')
    return SimpleNamespace(root=root, said=said, older_status=older_status)


@pytest.fixture
def upgraded(upgrade, copy_of):
    return copy_of(upgrade.root)


def test_the_samples_are_what_the_release_records(release, old_systems, copy_of):
    records = Path(__file__).with_name(f'records-{release}')
    root = copy_of(old_systems[ROUTES['clone']])
    assert {name: root.sh(f'cat /var/lib/lcdterm/{name}')
            for name in root.sh('ls /var/lib/lcdterm').split()} == {
        path.name: path.read_text() for path in records.iterdir()}


def test_only_the_new_version_is_left(route, upgraded):
    assert upgraded.sh('dkms status').startswith(f'lcdterm/{VERSION}, {old_kernel().release}, ')
    assert upgraded.sh('ls -d /usr/src/lcdterm* /var/lib/dkms/lcdterm/[0-9]*').split() == [
        f'/usr/src/lcdterm-{VERSION}', f'/var/lib/dkms/lcdterm/{VERSION}']
    assert VERSION in upgraded.sh('lcdctl --version')
    assert upgraded.sh(f'cat {CONFIG_TXT} {SAVED}') == CONFIG + SAMPLE.read_text()
    upgraded.sh(f'cd {route.prefix}/lib/lcdterm; for f in *.dtbo; do cmp $f {OVERLAYS}/$f; done')


def test_the_user_is_told_what_is_not_upgraded_yet(upgrade):
    said = upgrade.said
    assert re.findall(r'Linux (\S+) has no lcdterm', said) == [HEADLESS]
    assert 'The displays that you have set up stay' in said


@pytest.mark.parametrize('overlays', ['new', 'old'])
def test_the_old_lines_show_text(upgraded, overlays):
    upgraded.sh(f'rm {SAVED}')
    if overlays == 'old':
        upgraded.sh(f'cp /srv/old-overlays/* {OVERLAYS}')
    direct = HeaderDisplay()
    backpack = HeaderDisplay(20, 4, i2c=BACKPACK, label='i2c1', rom='a02')
    backpack.modules = list     # udev is to load whichever driver the overlay needs
    with booted(upgraded, old_kernel(), [direct, backpack], CONFIG) as vm:
        start_udev(vm)
        vm.run('echo direct >/dev/lcd0; printf "a\\nb\\nc\\nЖ" >/dev/lcd1; sync /dev/lcd[01]')
        assert direct.panel.lines() == ['direct', '']
        assert [row[:1] for row in backpack.panel.codes()] == [b'a', b'b', b'c', b'\x82']


def test_the_running_driver_makes_way_once_no_display_is_open(route, release, upgraded):
    upgraded.sh(f'rm {SAVED}; cp /srv/old-overlays/* {OVERLAYS}')
    finish = f'{route.prefix}/lib/lcdterm/setup add'
    display = HeaderDisplay()
    with booted(upgraded, old_kernel(), [display], f'dtoverlay=lcdterm\n{SIMULATED_PINS}',
                also=('srv/old.ko',)) as vm:
        vm.write('/bin/getent', '#!/bin/sh\ngrep ^$2: /etc/$1\n', 0o755)
        vm.run('/sbin/insmod /srv/old.ko')
        with vm.open('/dev/lcd0') as lcd:
            said = vm.run(finish)
            lcd.write('old')
            lcd.fsync()
        assert f'sudo {finish}\n' in said and 'Once the new driver runs' in said
        assert display.panel.lines() == ['old', '']
        if release in ('0.1.0', '0.2.0'):
            for command in ('attach lcdterm-virtual', 'watch --count 1', 'print --for 1 new'):
                refusal = vm.sh(f'lcdctl {command}')
                assert refusal.status == 1 and 'is older than' in refusal.stderr
        else:
            vm.run('lcdctl watch --count 1 && lcdctl detach $(lcdctl attach lcdterm-virtual)')
        assert display.panel.lines() == ['old', '']

        assert 'Once' not in vm.run(finish)
        assert vm.run('lcdctl attach lcdterm-virtual') == '/dev/lcd1\n'
        vm.run('echo new >/dev/lcd0 && sync /dev/lcd0')
        assert display.panel.lines() == ['new', '']


def test_removal_undoes_both_versions(route, before, upgraded, copy_of):
    upgraded.sh(route.remove)
    assert upgraded.state() ^ copy_of(before).state() == set()


def test_an_older_kernel_gets_the_new_module_too(upgrade):
    assert upgrade.older_status.endswith(': installed\n')


@from_the_last
def test_make_install_keeps_the_old_version_if_the_new_does_not_build(old_systems, copy_of):
    root = copy_of(old_systems[ROUTES['clone']])
    root.sh(f'echo "#error not for this kernel" >>{CLONE}/drivers/auxdisplay/lcdterm/display.h')
    state = root.state()
    result = root.attempt(ROUTES['clone'].install)
    assert result.returncode and 'not for this kernel' in result.stdout
    assert 'the installed version stays' in result.stdout
    assert root.state() ^ state == set()


@pytest.fixture(scope='session')
def image_tools(pi, copy_of):
    """A folder with Debian's initramfs-tools, and the packages that it needs."""
    root = copy_of(pi)
    root.sh('apt-get update; apt-get install -dy --no-install-recommends initramfs-tools mount')
    return root.changes / 'var/cache/apt/archives'


@from_the_last
def test_the_initramfs_has_what_is_on_the_disk(route, old_systems, image_tools, copy_of):
    root, kernel = copy_of(old_systems[route]), old_kernel().release
    on_disk = f'usr/lib/modules/{kernel}/updates/dkms/lcdterm.ko'

    def packed():
        return root.sh(f'''rm -rf /tmp/image; unmkinitramfs /boot/initrd.img-{kernel} /tmp/image
            find /tmp/image -name 'lcdterm*.ko*' -exec cat {{}} + | md5sum''')

    root.shared[image_tools] = '/srv/debs'
    root.sh(f'''dpkg -i /srv/debs/*.deb; echo CONFIG_RD_GZIP=y >/boot/config-{kernel}
        printf 'MODULES=dep\\nCOMPRESS=gzip\\nCOMPRESSLEVEL=1\\nRESUME=none\\n' \\
            >/etc/initramfs-tools/conf.d/board
        {WITH_A_BACKPACK} update-initramfs -c -k {kernel}
        mkdir -p /lib/modules/{HEADLESS}/kernel; echo other >/boot/initrd.img-{HEADLESS}''')
    old = packed()
    assert old == root.sh(f'md5sum </{on_disk}')

    assert 'old lcdterm' not in root.sh(WITH_A_BACKPACK + route.install)
    assert old != packed() == root.sh(f'md5sum </{on_disk}')

    stuck = copy_of(root)
    stuck.sh('echo update_initramfs=no >/etc/initramfs-tools/update-initramfs.conf')
    advice = re.search('old lcdterm .*\n +sudo (.*)', stuck.sh(WITH_A_BACKPACK + route.remove))[1]
    stuck.sh(WITH_A_BACKPACK + advice)
    root.sh(WITH_A_BACKPACK + route.remove)
    for system in (root, stuck):
        assert 'lcdterm' not in system.sh(f'lsinitramfs /boot/initrd.img-{kernel}')
    assert root.sh(f'cat /boot/initrd.img-{HEADLESS}') == 'other\n'
