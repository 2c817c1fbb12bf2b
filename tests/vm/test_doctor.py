# SPDX-License-Identifier: GPL-2.0
"""lcdctl doctor: each finding, and the step that it ends with."""

from contextlib import contextmanager
from dataclasses import replace

import pytest

from rig import BACKPACK, NATIVE, ROOT, Display, Machine, Raw
from rig.host import run
from rig.pi_header import ConfiguredMachine, HeaderDisplay
from rig.toolchain import cross_prefix
from support import READS

CONFIG = '/boot/firmware/config.txt'
NOBODY, LCD_GROUP = 65534, 900
DISPLAY = Display(compatible='hit,hd44780', props=READS)


def doctor(vm, problem, step, arguments='', **user):
    """With no `problem`, all must be well."""
    status, output, errors = vm.sh(f'lcdctl doctor {arguments}', **user)
    findings, last = output.split('\nNext step: ')
    problems = [line for line in findings.splitlines() if line.startswith('PROBLEM')]
    assert (status, errors, bool(problems)) == (bool(problem), '', bool(problem)), output
    assert not problem or problem in problems[-1], output
    assert step in last, output
    return findings


def configure(vm, text, path=CONFIG):
    vm.run('mkdir -p /boot/firmware/overlays')
    vm.write(path, text)


@pytest.fixture(scope='module')
def working():
    with Machine([DISPLAY]) as machine:
        yield machine


@pytest.fixture
def vm(working):
    working.rmmod()
    working.run('rm -rf /boot /lib/modules /dev/lcd0')
    working.insmod()
    return working


@pytest.fixture(scope='module')
def empty():
    """No display in the device tree, and a module that is built but not loaded."""
    with Machine(load=False) as machine:
        install_module(machine)
        yield machine


def install_module(vm):
    vm.run('mkdir -p /lib/modules/$(uname -r); cd /lib/modules/*;'
           'echo updates/dkms/lcdterm.ko.xz: > modules.dep')


def test_all_is_well_and_nothing_changes(vm):
    configure(vm, 'dtparam=audio=on\r\n[all]\r\n dtoverlay=lcdterm,pin_rs=4,rom=a02 \r\n'
                  'dtparam=display_width=20\ndtparam=i2c_arm=on,spi=on,rtc=off\n'
                  '#dtoverlay=lcdterm,wrong\ndtoverlay=other,pin_e=3\ndtparam=pin_e=3\n')
    before = DISPLAY.show('kept')
    DISPLAY.panel.clear_log()
    findings = doctor(vm, None, 'lcdctl selftest')
    assert [line.split()[1] for line in findings.splitlines()] == [
        'the', CONFIG, DISPLAY.name, '/dev/lcd0', 'root']
    vm.sleep(0.1)
    assert DISPLAY.panel.state().counters['accesses'] == 0 and DISPLAY.panel.lines() == before


def test_module(vm):
    vm.rmmod()
    release = vm.run('uname -r').strip()
    doctor(vm, f'not built for this kernel, {release}', f'--no-remove linux-headers-{release}')
    vm.run(f'mkdir -p /lib/modules/{release}/build')
    doctor(vm, 'not built', 'sudo dkms autoinstall')
    install_module(vm)
    doctor(vm, 'not loaded', 'sudo modprobe lcdterm')
    vm.insmod()


def test_a_32_bit_system_on_a_64_bit_kernel(tmp_path):
    run('make', '-C', ROOT / 'tools', f'CC={cross_prefix("armhf")}gcc', 'LDFLAGS=-static',
        f'O={tmp_path}')
    with Machine(load=False, files={'/bin/lcdctl': tmp_path / 'lcdctl'}) as vm:
        doctor(vm, 'not built', 'Use a 64-bit image')


@pytest.mark.parametrize('config, problem, step', [
    ('\ndtoverlay=lcdterm,pin_e=5', f"line 2 of {CONFIG} has 'pin_e'", "to 'pin_en'"),
    ('dtoverlay=lcdterm:width=20', "'width'", "to 'display_width'"),
    ('dtoverlay=lcdterm, rom=a02', "' rom'", "to 'rom'"),
    ('dtoverlay=lcdterm,addr=0x3f', "'addr', which is no parameter of lcdterm", "Remove 'addr'"),
    ('dtoverlay=lcdterm-i2c\ndtparam=display_hight=4', 'line 2', "to 'display_height'"),
    ('dtoverlay=lcdterm_i2c', "'lcdterm_i2c', which is no overlay", "to 'lcdterm-i2c'"),
    ('dtoverlay=lcdterm' + ',pin_rs=20' * 8 + ',x', 'has 99 characters', 'dtparam='),
    ('include extra.txt', 'line 1 of /boot/firmware/extra.txt', "to 'clock'"),
])
def test_a_wrong_line(vm, config, problem, step):
    configure(vm, 'dtoverlay=lcdterm,clok=1\ninclude extra.txt', '/boot/firmware/extra.txt')
    configure(vm, config)
    doctor(vm, problem, step)


def test_no_display_in_the_device_tree(empty):
    doctor(empty, 'there is no config.txt', 'Add a node')
    configure(empty, '# dtoverlay=lcdterm\n[none]\ndtoverlay=lcdterm\n', '/boot/config.txt')
    doctor(empty, '/boot/config.txt has no line', '\n    dtoverlay=lcdterm\n')
    configure(empty, '[cm4]\ndtoverlay=lcdterm-i2c\n')
    doctor(empty, 'not been applied', 'overlays/lcdterm-i2c.dtbo is missing')
    configure(empty, '', '/boot/firmware/overlays/lcdterm-i2c.dtbo')
    doctor(empty, 'not been applied', 'put [all] above the line: it is only for [cm4]')
    configure(empty, '[cm4]\n[all]\ndtoverlay=lcdterm-i2c\n')
    doctor(empty, 'not been applied', 'Reboot.\n')


def test_mainlines_driver_has_the_display(vm):
    vm.sleep(0.1)
    DISPLAY.unbind()
    vm.insmod('hd44780')
    doctor(vm, 'bound to the driver hd44780', 'Reboot')
    vm.rmmod('hd44780')


@pytest.mark.parametrize('display, reason', [
    (Display(props={'display-height-chars': 5}), 'display-height-chars is 5; it must be 1 to 4'),
    (Display(i2c=NATIVE, props={'lcdterm,rs-pin': 15}), 'names pin 15; it must be 0 to 7'),
    (Display(props={'enable-gpios': Raw('<&panel0_chip0 60 0>')}), 'cannot get pin 60')])
def test_why_a_node_is_not_bound(display, reason):
    with Machine([display]) as vm:
        doctor(vm, reason, 'Mend that')
        vm.write('/proc/sys/kernel/dmesg_restrict', '1')
        doctor(vm, 'is not bound', 'sudo lcdctl doctor', uid=NOBODY)


@contextmanager
def pi_with_backpack(address, line):
    display = HeaderDisplay(i2c=replace(BACKPACK, address=address), label='i2c1')
    with ConfiguredMachine([display], line) as vm:
        configure(vm, line)
        vm.sleep(0.2)
        vm.run('echo 0 > /sys/class/misc/lcd0/repair_interval_ms')
        yield vm, display.panel


def test_a_backpack_that_answers_is_read_and_never_written():
    with pi_with_backpack(0x27, 'dtoverlay=lcdterm-i2c') as (vm, panel):
        assert 'unknown: cannot read /dev/i2c-0' in doctor(vm, None, 'sudo modprobe i2c-dev')
        vm.insmod('i2c-dev')
        panel.clear_log()
        assert 'answers at 0x27 on i2c-0' in doctor(vm, None, 'lcdctl selftest')
        counters = panel.state().counters
        assert [counters[name] for name in ('accesses', 'write_messages', 'stray_messages')] == [
            1, 0, 0]

        panel.fault('unplug')
        doctor(vm, 'no backpack answers at 0x27', 'four wires')
        assert panel.state().counters['stray_messages'] == 1


@pytest.mark.parametrize('address, line, mended', [
    (0x3f, 'dtoverlay=lcdterm-i2c,rom=a02', 'dtoverlay=lcdterm-i2c,rom=a02,addr=0x3f'),
    (0x27, 'dtoverlay=lcdterm-i2c,addr=0x3f,oled', 'dtoverlay=lcdterm-i2c,addr=0x27,oled')])
def test_a_backpack_at_its_other_address(address, line, mended):
    with pi_with_backpack(address, line) as (vm, panel):
        doctor(vm, 'no backpack answers', 'sudo modprobe i2c-dev')
        vm.insmod('i2c-dev')
        doctor(vm, 'no backpack answers', f'\n    {mended}\n')
        assert panel.state().counters['write_messages'] == 0


@pytest.mark.faults
def test_an_absent_backpack_behind_the_kernels_own_driver():
    display = Display(i2c=BACKPACK)
    with Machine([display], load=False) as vm:
        vm.write('/sys/bus/i2c/drivers/pcf857x/unbind', '0-0027')
        display.panel.fault('unplug')
        vm.insmod()
        vm.insmod('i2c-dev')
        assert 'display0 is not bound' in doctor(vm, 'no backpack answers at 0x27', 'four wires')


@pytest.mark.faults
def test_a_panel_that_does_not_answer_reads(vm):
    DISPLAY.panel.fault('power_off')
    vm.sleep(11)
    doctor(vm, 'does not answer reads', 'R/W')
    DISPLAY.panel.fault('power_on')
    vm.sleep(2)
    doctor(vm, None, 'lcdctl selftest')


def test_a_file_left_by_an_early_tee(vm):
    vm.rmmod()
    vm.run('echo early | tee /dev/lcd0')
    vm.insmod()
    doctor(vm, '/dev/lcd0 is a file', 'sudo rm /dev/lcd0')
    assert 'lcdctl doctor' in vm.sh('lcdctl clear').stderr
    assert vm.read_text('/dev/lcd0') == 'early\n'
    vm.run('rm /dev/lcd0')
    doctor(vm, 'there is no /dev/lcd0', 'Reboot')


def test_another_number(vm):
    doctor(vm, 'there is no /dev/lcd1', 'Use /dev/lcd0', '-d lcd1')


def test_permission(vm):
    doctor(vm, 'you may not write', 'udev rule', uid=NOBODY, gid=NOBODY)
    vm.run(f'chgrp {LCD_GROUP} /dev/lcd0; chmod 660 /dev/lcd0')
    doctor(vm, 'you may not write', 'sudo usermod -aG lcd $USER', uid=NOBODY, gid=NOBODY)
    doctor(vm, None, 'lcdctl selftest', uid=NOBODY, gid=LCD_GROUP)


def test_a_display_that_is_switched_off(vm):
    vm.run('lcdctl display off')
    doctor(vm, 'switched off', 'display on')
