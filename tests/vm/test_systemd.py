# SPDX-License-Identifier: GPL-2.0
"""Saved displays, and the manual's example units, under Debian's own systemd and udev."""

import re
from dataclasses import replace

import pytest

from booted_debian import CONFIGURE, PROMPT_SECONDS, boot, inside
from rig import BACKPACK, ROOT, Display, Machine
from rig.display import PI_HEADER
from rig.guest_root import guest_root, unpack_guest_root
from rig.pi_firmware import overlay_folder
from rig.python import package, python

DISPLAY = Display(alias=0)
ON_USB = Display(20, 4, i2c=replace(BACKPACK, adapter='tiny-usb'), described=False)
SPARE = Display(i2c=BACKPACK, described=False)     # to take the USB adapter's number
ON_PINS = Display(**PI_HEADER, described=False)
SAVED = {
    ON_USB: 'lcdterm-i2c,lcd1,display_width=20,display_height=4 --bus {0.bus_number}',
    ON_PINS: 'lcdterm,lcd2 --chip pinctrl-bcm2711',
    None: 'lcdterm-virtual,lcd3',
}
EXAMPLES = ROOT / 'Documentation/examples'
RECIPES = (ROOT / 'Documentation/recipes.md').read_text()
ENABLE = re.search(r'^\$ sudo systemctl (.*lcd-address)$', RECIPES, re.MULTILINE)[1]
OVERLAY = 'lcdterm-i2c.dtbo'
ADDRESS = ['pi', 'no network']
FILES = {
    'usr/local/bin/lcd-address': EXAMPLES / 'lcd-address',
    'etc/systemd/system/lcd-address.service': EXAMPLES / 'lcd-address.service',
    **{f'Documentation/examples/{path.name}': path for path in EXAMPLES.glob('lcd-clock.*')},
    'etc/udev/rules.d/05-lcdterm.rules': ROOT / 'packaging/lcdterm.rules',
    **{f'usr/local/lib/lcdterm/{name}': ROOT / 'packaging' / name
       for name in ('setup', 'overlays.sh', 'lcdterm-overlays.service')},
}
SETUP = f'''{CONFIGURE}
cp -R /ours/* .
cp /bin/busybox usr/bin; cp /bin/lcdctl usr/local/bin
for name in $(busybox --list); do [ -e usr/bin/$name ] || ln -s busybox usr/bin/$name; done
printf '#!/bin/sh\\ngrep ^$2: /etc/$1' >usr/bin/getent; chmod +x usr/bin/getent
echo lcd:x:900: >>etc/group
chroot . /bin/systemctl --root=/ enable lcd-address
'''


@pytest.fixture(scope='module')
def vm():
    files = {**guest_root('systemd', 'arm64', 'systemd', 'udev'),
             **{f'/ours/{path}': file for path, file in FILES.items()},
             **{f'/ours/usr{path.removeprefix("/usr")}': file
                for path, file in {**python(), **package()}.items()},
             f'/ours/usr/local/lib/lcdterm/{OVERLAY}': overlay_folder() / OVERLAY}
    with Machine([DISPLAY, ON_USB, ON_PINS, SPARE], files=files, timeout=300) as vm:
        DISPLAY.unbind()
        SPARE.pull_out()
        unpack_guest_root(vm)
        for display, words in SAVED.items():
            vm.run(f'lcdctl detach $(lcdctl attach {words.format(display)} --save)')
        vm.run(f'{SETUP} mv /etc/lcdterm etc')
        boot(vm)
        vm.after_boot = systemctl(vm, 'is-active multi-user.target'), systemctl(vm, 'list-jobs')
        vm.nodes_after_boot = nodes(vm)
        yield vm


@pytest.fixture(autouse=True)
def no_display(vm):
    if DISPLAY.bound:
        DISPLAY.unbind()
    vm.sleep(1)


def systemctl(vm, words):
    result = vm.sh(inside(f'systemctl {words}'))
    return (result.stdout + result.stderr).strip()


def nodes(vm):
    return vm.run(inside('busybox stat -c "%n %G %a" /dev/lcd[0-9]')).splitlines()


def test_saved_displays_are_attached_at_boot(vm):
    assert vm.nodes_after_boot == [f'/dev/lcd{number} lcd 660' for number in (1, 2, 3)]
    assert ON_USB.show('\f1\n2\n3\n4') == list('1234')
    assert ON_PINS.show('\fpins') == ['pins', '']


@pytest.mark.faults
@pytest.mark.parametrize('display, moves', [(ON_USB, False), (ON_USB, True), (ON_PINS, False)])
def test_a_saved_display_is_back_when_its_adapter_is(vm, display, moves):
    node, bus = display.node, ON_USB.bus_number
    display.pull_out()
    vm.sleep(2)
    assert not vm.exists(node)
    if moves:
        SPARE.plug_in(bus)
    display.plug_in()
    vm.sleep(2)
    assert (ON_USB.bus_number != bus) == moves
    assert display.node == node and nodes(vm) == vm.nodes_after_boot
    assert display.show('back')[0] == 'back'


@pytest.mark.faults
def test_the_python_service_waits_for_its_display_outlives_it_and_clears_it(vm):
    def shows_the_time():
        looks = [vm.sleep(1) or ON_USB.panel.lines() for _ in range(4)]
        times = {row for _, row, *_ in looks if re.fullmatch(r'\d\d:\d\d:\d\d', row)}
        return len(times) >= 2

    ON_USB.pull_out()
    # The one on USB is /dev/lcd1 here.
    vm.run("sed -i '/^ExecStart=/s/$/ 1/' /debian/Documentation/examples/lcd-clock.service")
    # Busybox has no install.
    script = ['set -e; cd /; install() { [ "$1" != -m ] || shift 2; cp "$@"; }',
              *re.findall(r'^\$ sudo (.*lcd-clock.*)', RECIPES, re.MULTILINE)]
    vm.run(inside('\n'.join(script)))
    vm.sleep(3)
    process = systemctl(vm, 'show -P MainPID lcd-clock')
    for _ in range(2):
        ON_USB.plug_in()
        vm.sleep(2)
        assert shows_the_time()
        ON_USB.pull_out()
        vm.sleep(3)
        assert systemctl(vm, 'show -P MainPID lcd-clock') == process != '0'

    ON_USB.plug_in()
    vm.sleep(2)
    assert shows_the_time()
    systemctl(vm, 'stop lcd-clock')
    assert systemctl(vm, 'show -P Result -P ExecMainStatus lcd-clock').split() == ['success', '0']
    vm.sleep(3)
    assert ON_USB.panel.lines() == [''] * 4


def test_attaching_a_backpack_does_not_bring_back_what_was_detached(vm):
    vm.run(inside(f'lcdctl detach /dev/lcd3 && lcdctl detach /dev/lcd1 && '
                  f'lcdctl attach lcdterm-i2c,lcd1 --bus {ON_USB.bus_number}'))
    vm.sleep(2)
    assert not vm.exists('/dev/lcd3')
    vm.run(inside('lcdctl detach /dev/lcd1 && lcdctl restore'))
    assert nodes(vm) == vm.nodes_after_boot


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


def test_a_popup_outlasts_the_service_that_made_it(vm):
    vm.write('/debian/etc/systemd/system/bell.service', '[Service]\nType=oneshot\n'
             'ExecStart=/usr/local/bin/lcdctl -d lcd2 print --for 5 Doorbell\n')
    beneath = ON_PINS.show('\fbeneath')
    systemctl(vm, 'start --no-block bell')
    vm.sleep(4)
    assert ON_PINS.panel.lines() == ['Doorbell', '']
    vm.sleep(4)
    assert ON_PINS.panel.lines() == beneath and systemctl(vm, 'is-failed bell') == 'inactive'


def test_shutting_down_puts_the_overlays_beside_ubuntus_new_kernel(vm):
    """This ends systemd, though not the machine, so it comes last."""
    def add_kernel(name):
        vm.run(f'mkdir -p {firmware}/{name}/overlays; touch {firmware}/{name}/overlays/README')

    firmware = '/debian/boot/firmware'
    add_kernel('current')
    vm.write(f'{firmware}/config.txt', 'os_prefix=current/\n[tryboot]\nos_prefix=new/\n')
    vm.run(inside('/usr/local/lib/lcdterm/setup add'))
    assert systemctl(vm, 'is-enabled lcdterm-overlays') == 'enabled'
    add_kernel('new')
    assert not vm.exists(f'{firmware}/new/overlays/{OVERLAY}')
    systemctl(vm, 'reboot')
    vm.sleep(5)
    copy = vm.read(f'{firmware}/new/overlays/{OVERLAY}')
    assert copy == (overlay_folder() / OVERLAY).read_bytes()
