# SPDX-License-Identifier: GPL-2.0
"""The guest's use of CPU and kernel memory, measured from outside any driver."""

import re
import struct
from collections.abc import Callable
from typing import NamedTuple

from .agent import Call
from .guest import File, Guest
from .host import RigError

PERF_TYPE_RAW = 4
PERF_ATTR_SIZE = 64
ARM_INSTRUCTIONS_RETIRED = 0x08
TRACING = '/sys/kernel/tracing'
KMEM_EVENTS = ('kmalloc', 'kmem_cache_alloc', 'kfree', 'kmem_cache_free')


class CpuMeter:
    """Counts all that the one CPU executes: every task, and interrupts too.

    An instruction takes a nanosecond of virtual time, so the count is the time that is not idle.
    """

    def __init__(self, guest: Guest) -> None:
        attr = struct.pack('<IIQ', PERF_TYPE_RAW, PERF_ATTR_SIZE, ARM_INSTRUCTIONS_RETIRED)
        every_task, cpu, no_group = -1, 0, -1
        self._counter = File(guest, guest.syscall(
            Call.PERF_EVENT_OPEN, attr.ljust(PERF_ATTR_SIZE, b'\0'), every_task, cpu, no_group,
            0).result)

    def seconds(self) -> float:
        return int.from_bytes(self._counter.read(8), 'little') / 1e9


class Memory(NamedTuple):
    """Bytes."""
    heap: int       # from kmalloc() and vmalloc(), whoever the caller
    objects: int    # from the kernel's own caches: inodes, dentries, sysfs nodes


def _vmalloc_bytes(guest: Guest) -> int:
    return 1024 * int(re.findall(r'VmallocUsed: *(\d+)', guest.read_text('/proc/meminfo'))[0])


def memory_kept(guest: Guest, action: Callable[[], object]) -> Memory:
    """The memory that any task takes during `action` and does not free."""
    if not guest.exists(f'{TRACING}/trace'):
        guest.run(f'mount -t tracefs tracing {TRACING}')
    guest.write(f'{TRACING}/tracing_on', '0')
    guest.write(f'{TRACING}/trace', '')
    guest.write(f'{TRACING}/set_event', ' '.join(f'kmem:{event}' for event in KMEM_EVENTS))
    guest.sleep(1)
    vmalloc_before = _vmalloc_bytes(guest)
    with guest.open(f'{TRACING}/tracing_on') as switch:
        switch.write('1')
        action()
        guest.sleep(1)      # for frees that wait for RCU
        switch.write('0')
    vmalloc = _vmalloc_bytes(guest) - vmalloc_before

    live = {}
    trace = guest.read_text(f'{TRACING}/trace')
    guest.write(f'{TRACING}/set_event', '')
    for event, address, size in re.findall(
            r' (\w+): call_site=.* ptr=(\w+)(?:.* bytes_alloc=(\d+))?', trace):
        live[address] = (event, int(size or 0))
    kmalloc, objects = (sum(size for event, size in live.values() if event == wanted)
                        for wanted in ('kmalloc', 'kmem_cache_alloc'))
    if not live:
        raise RigError('the kernel traced no allocation')
    return Memory(kmalloc + max(vmalloc, 0), objects)
