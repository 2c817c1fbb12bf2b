# SPDX-License-Identifier: GPL-2.0
"""A display goes with any device that it uses, and holds up no other as it does."""

import errno
import signal
from contextlib import ExitStack

import pytest

from attaching import DELETE_DEVICE, DRIVER, NEW_DEVICE, VIRTUAL, devices
from rig import GROVE_V4, NATIVE, Display, Machine
from scripted_user import works
from suppliers import Bench, regulator
from support import fails_with

pytestmark = pytest.mark.faults

BENCH = Bench()
# Each makes a child device in its probe: a light chip's client, or a GPIO chip
UNSUPPLIED = [Display(i2c=GROVE_V4, vdd=True), Display(i2c=NATIVE, vdd=True)]


@pytest.fixture(scope='module')
def machine():
    # So that the only links between devices are those that the driver makes
    with Machine([*BENCH.displays, *UNSUPPLIED], load=False, arguments='fw_devlink=off') as vm:
        for display in UNSUPPLIED:
            regulator(display).away.to(vm)
        vm.insmod('i2c-dev')
        vm.insmod()
        yield vm


def attach(*displays):
    for display in displays:
        if not display.described:
            display.vm.write(NEW_DEVICE, BENCH.line(display))


def start(vm, path, text):
    """Begins a write that may not return."""
    process = vm.spawn(f"printf '{text}' > {path} && touch /tmp/done.$$")
    vm.sleep(0.5)
    return process


def is_done(vm, process):
    return vm.exists(f'/tmp/done.{process.pid}')


def assert_others_come_and_go(vm):
    assert is_done(vm, start(vm, NEW_DEVICE, f'{VIRTUAL} alias=99'))
    assert is_done(vm, start(vm, DELETE_DEVICE, 'lcd99'))


@pytest.mark.parametrize('name', [
    'pins', 'light-pin', 'expander', 'regulator', 'backlight', 'leds', 'attached-pins',
    'attached-light-pin', 'multiplexer', 'adapter'])
def test_a_display_goes_with_its_supplier_and_no_other_does(vm, name):
    away, back, users = BENCH.suppliers()[name]
    attach(*users)
    nodes = {display.node for display in users}
    before = set(vm.run('echo /dev/lcd?*').split())
    with ExitStack() as stack:
        files = [stack.enter_context(vm.open(node)) for node in nodes]
        for file in files:
            file.write('pending')
        away.to(vm)
        stack.callback(back.to, vm)
        assert set(vm.run('echo /dev/lcd?*').split()) == before - nodes
        for file in files:
            with fails_with(errno.ENODEV):
                file.fsync()
    attach(*users)
    assert all(works(display) for display in users)


def test_the_same_address_on_two_branches_is_two_displays(vm):
    first, second, _ = BENCH.branches
    attach(second)
    first.show('\ffirst')
    assert second.show('\fsecond') == ['second', ''] and first.panel.lines() == ['first', '']


def test_a_probe_waits_quietly_for_its_supply(vm):
    vm.sleep(0.1)
    events = vm.read('/sys/kernel/uevent_seqnum')
    vm.sleep(0.2)
    assert vm.read('/sys/kernel/uevent_seqnum') == events
    for display in UNSUPPLIED:
        assert not display.bound
        regulator(display).back.to(vm)
        assert works(display)


def test_an_unplugged_adapter_that_is_still_open_holds_up_nothing(vm):
    away, back, _ = BENCH.suppliers()['adapter']
    line, before = BENCH.line(BENCH.trunk), devices(vm)
    with vm.open(f'/dev/i2c-{BENCH.trunk.bus_number}'):
        pull = start(vm, away.path, r'\377' * 4)
        with pytest.raises(OSError) as refusal:
            vm.write(NEW_DEVICE, line)
        # Newer kernels hide an adapter as soon as it begins to go
        assert refusal.value.errno in (errno.ENODEV, errno.ENOENT)
        assert_others_come_and_go(vm)
        assert not is_done(vm, pull)
    assert pull.wait().status == 0
    back.to(vm)
    vm.sleep(0.1)
    assert devices(vm) == before


def test_a_wait_for_a_bus_that_is_half_gone_holds_up_nothing_and_can_be_ended(vm):
    away, back, _ = BENCH.suppliers()['adapter']
    attach(BENCH.trunk)
    # The adapter's deletion stops at the multiplexer, and so before our display
    with vm.open(f'/dev/i2c-{BENCH.branches[1].bus_number}'):
        pull = start(vm, away.path, r'\377' * 4)
        ended, patient = (start(vm, DELETE_DEVICE, BENCH.name(BENCH.trunk)) for _ in range(2))
        assert_others_come_and_go(vm)
        ended.kill()
        assert ended.wait().status == 128 + signal.SIGTERM
    assert pull.wait().status == 0
    patient.wait()
    assert not vm.exists(f'/dev/{BENCH.name(BENCH.trunk)}')
    back.to(vm)


def test_mainlines_node_passes_over_a_display_in_its_last_paint(vm):
    for display in BENCH.displays + UNSUPPLIED:
        if display.described and display.bound:
            display.unbind()
    dying, living = BENCH.lit, BENCH.direct
    for display in dying, living:
        display.bind()
        display.show('')
    assert (dying.node, living.node) == ('/dev/lcd0', '/dev/lcd1')

    dying.panel.fault('bus_stuck')
    vm.write('/dev/lcd0', 'last')
    unbind = start(vm, f'{dying.sysfs}/driver/unbind', dying.name)
    try:
        assert not vm.exists('/dev/lcd0') and not is_done(vm, unbind)
        vm.write('/dev/lcd', 'mine')
    finally:
        unbind.wait()
        dying.panel.fault('bus_stuck', 0)
    assert living.show('') == ['mine', '']


def test_a_failed_delete_leaves_an_unbound_display_to_be_bound_again(vm):
    vm.write(NEW_DEVICE, f'{VIRTUAL} alias=99')
    vm.write(f'{DRIVER}/unbind', 'lcdterm.0')
    with fails_with(errno.ENOENT):
        vm.write(DELETE_DEVICE, 'lcd99')
    vm.write(f'{DRIVER}/bind', 'lcdterm.0')
    assert vm.exists('/dev/lcd99')

    vm.write(f'{DRIVER}/unbind', 'lcdterm.0')
    attach(BENCH.trunk)
    assert not vm.exists('/sys/bus/platform/devices/lcdterm.0')
