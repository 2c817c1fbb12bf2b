# SPDX-License-Identifier: GPL-2.0
"""The simulated adapters and GPIO chips with no driver, on a board and on a PC."""

import errno
from dataclasses import replace

import pytest

from rig import (BACKPACK, GROVE_V4, PI_HEADER, RELAYS, Display, Machine, RigError, guest_program,
                 i2c_chip)
from rig.bus import Bus
from support import fails_with


@pytest.fixture(scope='module', params=[None, 'amd64'], ids=['arm', 'x86'])
def vm(request):
    def bare(**options):
        return Display(described=False, **options)

    board = bare(i2c=BACKPACK, number=9)
    displays = {
        'board': board,
        'relays': bare(i2c=RELAYS, shares=board),
        'grove': bare(i2c=GROVE_V4, shares=board),
        'smbus': bare(i2c=replace(RELAYS, adapter='pc')),
        'no-probe': bare(i2c=replace(RELAYS, zero_length=False)),
        'first-byte': bare(i2c=replace(RELAYS, first_byte_only=True)),
        'fast': bare(i2c=replace(RELAYS, hz=400000, real_hz=448000)),
        'header': bare(**PI_HEADER),
        'usb': bare(i2c=replace(RELAYS, adapter='tiny-usb')),
    }
    with Machine(list(displays.values()), kernel=request.param, load=False) as machine:
        machine.named = displays
        machine.offer_modules('i2c-dev')
        machine.run('modprobe i2c-dev')
        yield machine


def counters(display, *names):
    return [display.panel.state().counters[name] for name in names]


def test_only_the_pc_has_no_device_tree(vm):
    assert vm.exists('/sys/firmware/devicetree/base') == vm.has_tree
    assert vm.run('uname -m').strip() == ('aarch64' if vm.has_tree else 'x86_64')


def test_lcdctl_and_guest_programs_run(vm, tmp_path):
    (tmp_path / 'seven.c').write_text('int main(void) { return 7; }')
    program = guest_program(tmp_path / 'seven.c', architecture=vm.kernel.architecture)
    vm.write('/tmp/seven', program.read_bytes(), mode=0o755)
    assert vm.sh('/tmp/seven').status == 7 and 'lcdctl' in vm.run('lcdctl --help')
    start = vm.now()
    vm.sleep(100)
    assert vm.now() - start == pytest.approx(100, abs=0.5)


def test_chips_on_one_bus_count_their_own_messages(vm):
    board, relays = vm.named['board'], vm.named['relays']
    for display in (board, relays):
        display.panel.clear_log()
    with i2c_chip(relays) as chip:
        chip.write(b'')
        assert chip.read(1) == b'\xff'
        chip.write(b'\x12\x34')
    with i2c_chip(board, 0x21) as nobody, fails_with(errno.ENXIO):
        nobody.write(b'')
    kinds = 'empty_messages', 'read_messages', 'write_messages', 'stray_messages'
    assert counters(relays, *kinds) == [1, 1, 1, 0] and counters(board, *kinds) == [0, 0, 0, 1]
    assert relays.panel.state().port & 0xFF == 0x34
    table = vm.run('i2cdetect -y -q 9').split('\n', 1)[1].split()
    assert [word for word in table if word.isalnum()] == ['20', '27', '3e', '62']


def test_adapters_look_like_their_kind(vm):
    def look(name):
        folder = f'/sys/bus/i2c/devices/i2c-{vm.named[name].bus_number}'
        return vm.run(f'realpath {folder}; cat {folder}/name')

    assert ':1f.4/i2c-3\nSMBus I801' in look('smbus')
    with i2c_chip(vm.named['smbus']) as chip, fails_with(errno.EOPNOTSUPP):
        chip.write(b'\0')
    assert vm.run('i2cset -y 3 0x20 0x5a; i2cget -y 3 0x20') == '0x5a\n'
    with i2c_chip(vm.named['no-probe']) as chip, fails_with(errno.EOPNOTSUPP):
        chip.write(b'')


def test_an_adapter_comes_back_under_another_number(vm):
    board, relays = vm.named['board'], vm.named['relays']
    board.pull_out()
    assert not vm.exists('/dev/i2c-9') and not board.panel.state().controllers[0].powered
    board.plug_in(12)
    with i2c_chip(relays) as chip:
        assert chip.read(1) == b'\xff' and relays.bus_number == 12
    board.pull_out()
    board.plug_in(9)


def test_a_usb_adapter_comes_back_as_another_device(vm):
    usb = vm.named['usb']
    usb.pull_out()
    assert not vm.exists(f'/dev/i2c-{usb.bus_number}')
    usb.plug_in()
    folder = f'/sys/bus/i2c/devices/i2c-{usb.bus_number}'
    assert vm.run(f'cd -P {folder}; pwd; cat name ../../idVendor ../../idProduct').endswith(
        f'/usb1/1-1/1-1:1.0/i2c-{usb.bus_number}\ni2c-tiny-usb at bus 001 device 003\n0403\nc631\n')


def test_a_gpio_chip_comes_and_goes(vm):
    header = vm.named['header']
    for _ in range(2):
        assert 'pinctrl-bcm2711' in vm.read_text('/sys/kernel/debug/gpio')
        header.panel.drive(Bus(4).init().write(b'here'))
        assert header.panel.lines() == ['here', '']
        header.pull_out()
        assert 'pinctrl-bcm2711' not in vm.read_text('/sys/kernel/debug/gpio')
        header.plug_in()
        assert header.panel.lines() == ['', '']


def test_a_chip_that_takes_the_first_byte_only(vm):
    with i2c_chip(vm.named['first-byte']) as chip:
        assert chip.write(b'\x12\x34') == 2 and chip.read(1) == b'\x12'


def test_a_bus_runs_at_its_real_speed(vm):
    with i2c_chip(vm.named['fast']) as chip:
        chip.write(bytes(100))
    assert counters(vm.named['fast'], 'wire_ns') == [(100 * 9 + 11) * 10**9 // 448000]


@pytest.mark.parametrize('fault, error, port, accesses', [
    ('fail_byte', errno.EREMOTEIO, 1, 2), ('lose_ack', errno.EREMOTEIO, 2, 2),
    ('lose_arbitration', None, 3, 5)])
def test_a_fault_at_the_second_byte(vm, fault, error, port, accesses):
    relays = vm.named['relays']
    relays.panel.clear_log()
    relays.panel.fault(fault, 2)
    with i2c_chip(relays) as chip:
        if error:
            with fails_with(error):
                chip.write(b'\1\2\3')
        else:
            chip.write(b'\1\2\3')
    assert relays.panel.state().port & 0xFF == port and counters(relays, 'accesses') == [accesses]


def test_a_stuck_bus_times_out_and_logs_each_time(vm):
    relays = vm.named['relays']
    relays.panel.clear_log()
    vm.named['grove'].panel.fault('bus_stuck')
    start = vm.now()
    with i2c_chip(relays) as chip:
        for _ in range(20):
            with fails_with(errno.ETIMEDOUT):
                chip.write(b'\0')
        vm.named['grove'].panel.fault('bus_stuck', 0)
        chip.write(b'\0')
    assert vm.now() - start > 20 and vm.dmesg().count('transfer timed out') == 20
    assert counters(relays, 'tries', 'write_messages') == [21, 1]


def test_a_pc_refuses_a_display_with_a_node():
    with pytest.raises(RigError, match='described=False'):
        Machine([Display()], kernel='amd64')


def test_a_panel_can_be_read_after_the_guest_is_off(vm):
    """This ends the guest, so it comes last."""
    display = vm.named['header']
    display.panel.drive(Bus(4).init().write(b'kept'))
    vm.poweroff()
    assert display.panel.lines() == ['kept', '']
