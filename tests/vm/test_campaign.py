# SPDX-License-Identifier: GPL-2.0
"""Displays are attached, detached and used while every device that they need comes and goes.

The seed fixes each process's pauses and calls, but not how two CPUs interleave them.
LCDTERM_SEED picks another, and LCDTERM_SECONDS gives the campaign more time.
"""

import errno
import os
import random
import shlex

import pytest

from attaching import DELETE_DEVICE, NEW_DEVICE, devices
from debugging import debug_machine
from suppliers import Bench, Write

pytestmark = [pytest.mark.debug, pytest.mark.faults]

SEED = int(os.environ.get('LCDTERM_SEED', 1))
SECONDS = int(os.environ.get('LCDTERM_SECONDS', 45))
# However slow the host, each device comes and goes this often
LEAST_ROUNDS = 2
BENCH = Bench()
LOOSE = [display for display in BENCH.displays if not display.described]


@pytest.fixture(scope='module')
def machine():
    with debug_machine(BENCH.displays, 'cycle', 'hammer') as booted:
        yield booted


def campaign(vm, suppliers, attached, nodes):
    chance = random.Random(SEED)

    def cycle(*writes):
        words = [word for path, value in writes
                 for word in (path, f'#{value}' if isinstance(value, int) else value)]
        return vm.spawn(shlex.join(['cycle', str(chance.getrandbits(30)), str(LEAST_ROUNDS),
                                    '/tmp/go-on', *words]))

    def outputs(processes):
        results = [process.wait() for process in processes]
        assert not any(result.status for result in results), results
        return [int(word) for result in results for word in result.stdout.split()]

    lines = {BENCH.name(display): BENCH.line(display) for display in attached}
    users = [vm.spawn(f'exec hammer {node} {chance.getrandbits(30)}') for node in nodes]
    vm.write('/tmp/go-on', '')
    attachers = [cycle(Write(NEW_DEVICE, line), Write(DELETE_DEVICE, name))
                 for name, line in lines.items()]
    unpluggers = [cycle(supplier.away, supplier.back) for supplier in suppliers]
    vm.sleep(SECONDS / 3)
    vm.run('rm /tmp/go-on')
    plugs, attaches = outputs(unpluggers), outputs(attachers)
    for user in users:
        user.kill()
    print(f'{plugs.count(0)} unplugs and plugs, {attaches.count(0)} attaches and detaches '
          f'of {len(attaches)} tried, {sum(outputs(users))} calls')
    assert set(attaches) <= {0, errno.ENODEV, errno.ENOENT}


def assert_all_work_and_nothing_is_left(vm, before):
    for display in LOOSE:
        vm.write(NEW_DEVICE, BENCH.line(display))
    for display in BENCH.displays:
        assert display.show('\x1bcfine') == ['fine', ''], display.name
    for display in LOOSE:
        vm.write(DELETE_DEVICE, BENCH.name(display))
    assert devices(vm) == before


@pytest.mark.parametrize('name', ['multiplexer', 'attached-pins'])
def test_one_supplier_races_with_attach_and_detach(vm, name):
    """With the CPUs to themselves, these meet far more often than they do in a crowd."""
    supplier, before = BENCH.suppliers()[name], devices(vm)
    campaign(vm, [supplier], [user for user in supplier.users if user in LOOSE], [])
    assert_all_work_and_nothing_is_left(vm, before)


def test_every_supplier_comes_and_goes_at_once(vm):
    before = devices(vm)
    nodes = [*(display.node for display in BENCH.displays if display.described),
             *(f'/dev/{BENCH.name(display)}' for display in LOOSE)]
    # A user on each would leave the CPUs no time for the rest
    nodes = ['/dev/lcd', *random.Random(SEED).sample(nodes, 4)]
    # The multiplexer goes with its adapter. A bind during its creation leaks in the driver core.
    suppliers = [each for name, each in BENCH.suppliers().items() if name != 'multiplexer']
    campaign(vm, suppliers, LOOSE, nodes)
    assert_all_work_and_nothing_is_left(vm, before)
