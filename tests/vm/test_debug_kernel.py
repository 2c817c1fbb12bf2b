# SPDX-License-Identifier: GPL-2.0
"""Races and error paths, on two CPUs under KASAN, UBSAN, lockdep and kmemleak."""

import errno
import os
from contextlib import contextmanager
from dataclasses import replace

import pytest

from debugging import debug_machine
from rig import ADAFRUIT, AQM1602, BACKPACK, GROVE_V5, NATIVE, Display
from support import DEFINE_HEART, READS, look

pytestmark = pytest.mark.debug

SUPPLIED = Display(20, 4, vdd=True, backlight='pwm')
READING = Display(40, 4, 8, fosc=270000, props=READS)
EXPANDER = Display(i2c=BACKPACK)
NATIVES = [Display(i2c=NATIVE, props=READS), Display(i2c=ADAFRUIT), Display(i2c=GROVE_V5),
           Display(i2c=replace(AQM1602, light='gpio', hz=400000))]
ADDED = Display(overlay=True)
# The alarm must not ring before a slow kernel has gone to sleep
ASLEEP_SECONDS = 6
FIXED = [SUPPLIED, READING, EXPANDER, *NATIVES]
SYSFS_USER = '''cd /sys/class/misc; while :; do for lcd in lcd[0-9]; do
    echo a02 > $lcd/character_rom; echo 100 > $lcd/repair_interval_ms
    echo bye > $lcd/poweroff_message; echo 30 > $lcd/contrast
    cat $lcd/character_rom $lcd/poweroff_message /sys/kernel/debug/lcdterm/$lcd/transfers
    echo a00 > $lcd/character_rom; done; done > /dev/null 2>&1'''


@pytest.fixture(scope='module')
def machine():
    with debug_machine([*FIXED, ADDED], 'hammer', 'writers') as booted:
        yield booted


@contextmanager
def hammering(vm, *nodes):
    hammers = [vm.spawn(f'exec hammer {node} {seed}') for seed, node in enumerate(nodes)]
    sysfs_user = vm.spawn(SYSFS_USER)
    vm.sleep(1)
    try:
        yield
    finally:
        for process in (sysfs_user, *hammers):
            process.kill()
        sysfs_user.wait()
        results = [hammer.wait() for hammer in hammers]
    for result in results:
        assert result.status == 0 and int(result.stdout) > 20, result


def assert_works(*displays):
    for display in displays:
        if display.kind == 'st7032':    # a hammer leaves it too faint to read
            display.vm.write(f'/sys/class/misc/{display.node[5:]}/contrast', '35')
        assert display.show('\x1bcfine')[0] == 'fine'


def test_writers_ioctls_and_sysfs(vm):
    with hammering(vm, '/dev/lcd', *[display.node for display in FIXED] * 2):
        vm.sleep(10)
    assert_works(*FIXED)


def test_writes_stay_whole_on_two_cpus(vm):
    READING.show('\f')
    READING.panel.clear_log()
    vm.run(f'writers whole {READING.node} 200')
    assert {chr(event.value) for event in READING.panel.log('ddram_write')} <= {'A', 'B', ' '}
    assert READING.panel.lines()[0] in ('A', 'B')


def test_unbind_and_rebind_under_load(vm):
    with hammering(vm, '/dev/lcd', *[display.node for display in FIXED]):
        for round in range(10):
            for display in FIXED:
                display.unbind()
                display.bind()
                vm.sleep(round * 0.02)
    assert_works(*FIXED)


@pytest.mark.faults
def test_i2c_boards_are_unplugged_under_load(vm):
    with hammering(vm, *[display.node for display in NATIVES]):
        for round in range(10):
            for display in NATIVES:
                display.panel.fault('unplug', 1 - round % 2)
            vm.sleep(0.3)
    assert_works(*NATIVES)


def test_overlay_comes_and_goes_under_load(vm):
    node = f'/dev/lcd{len(FIXED)}'
    with hammering(vm, node, node):
        for _ in range(10):
            ADDED.add_overlay()
            assert ADDED.node == node
            vm.sleep(0.3)
            ADDED.remove_overlay()
            assert not vm.exists(node)
    ADDED.add_overlay()
    assert_works(ADDED)
    ADDED.remove_overlay()


def test_module_reload(vm):
    for round in range(10):
        vm.rmmod()
        vm.insmod()
        vm.sleep(round * 0.01)
    assert_works(*FIXED)


def test_suspend_with_the_panel_losing_power(vm):
    vm.run(f'lcdctl -d {SUPPLIED.node} backlight 100')
    before = []
    for display in FIXED:
        display.show(DEFINE_HEART + '\f\1 é sleep\x1b[LR\x1b[LC')
        before.append(look(display))
        display.panel.clear_log()
    READING.panel.fault('suspend_cuts_power')

    vm.suspend(ASLEEP_SECONDS)
    for display in FIXED:
        display.show('')
    assert SUPPLIED.panel.log('power') and READING.panel.log('power')
    assert [look(display) for display in FIXED] == before
    assert all(display.panel.state().backlight for display in FIXED)

    with hammering(vm, *[display.node for display in FIXED]):
        vm.suspend(ASLEEP_SECONDS)
        vm.sleep(1)
    assert_works(*FIXED)


def test_suspend_paints_what_is_pending(vm):
    EXPANDER.show('\f')
    EXPANDER.panel.clear_log()
    vm.run(f'echo 0 > /sys/class/misc/{EXPANDER.node[5:]}/repair_interval_ms;'
           f'echo +{ASLEEP_SECONDS} > /sys/class/rtc/rtc0/wakealarm;'
           f'echo pending > {EXPANDER.node}; echo freeze > /sys/power/state')
    EXPANDER.show('')
    names = [event.name for event in EXPANDER.panel.log('ddram_write', 'clear')]
    assert names == ['ddram_write'] * 7 + ['clear'] + ['ddram_write'] * 7


def each_allocation_failing(vm, action):
    """Calls `action` with its first allocation failing, then its second... Yields the errno."""
    vm.write('/sys/kernel/debug/failslab/verbose', '0')
    vm.write('/sys/kernel/debug/failslab/ignore-gfp-wait', 'N')
    with vm.open('/proc/thread-self/fail-nth') as nth:
        for count in range(1, 500):
            nth.write(str(count))
            try:
                action()
                error = 0
            except OSError as failure:
                error = failure.errno
            unused = int(nth.pread())
            nth.write('0')
            yield error
            if unused:
                return
    raise AssertionError('allocations without end')


@pytest.mark.parametrize('failing', [SUPPLIED, NATIVES[0], NATIVES[2]],
                         ids=['gpio', 'backpack', 'controller'])
def test_failing_allocations_in_probe(vm, failing):
    for display in FIXED:
        display.unbind()
    errors = []
    with vm.open(f'/sys/bus/{failing.bus_type}/drivers/lcdterm/bind', os.O_WRONLY) as bind:
        for error in each_allocation_failing(vm, lambda: bind.write(failing.name)):
            errors.append(error)
            if failing.bound:
                failing.unbind()
            assert not SUPPLIED.panel.state().pins['vdd']
            assert not vm.exists('/sys/class/misc/lcd0') and not vm.exists('/sys/class/misc/lcd')
    assert errors.count(errno.ENOMEM) > 15
    failing.bind()
    assert failing.node == '/dev/lcd0'
    assert_works(failing)


def test_failing_allocations_in_file_operations(vm):
    node = READING.node

    def use():
        with vm.open(node) as file:
            file.write('x')
            file.read()

    assert set(each_allocation_failing(vm, use)) == {errno.ENOMEM, 0}
    assert_works(READING)
