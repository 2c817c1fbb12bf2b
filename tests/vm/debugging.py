# SPDX-License-Identifier: GPL-2.0
"""A guest with two CPUs under KASAN, UBSAN, lockdep and kmemleak."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from rig import Display, Machine, guest_program

KMEMLEAK = '/sys/kernel/debug/kmemleak'
LEAK_AGE_SECONDS = 5


@contextmanager
def debug_machine(displays: Sequence[Display], *programs: str) -> Iterator[Machine]:
    """Looks for leaks as it ends, and so after whichever tests have run."""
    files = {f'/bin/{name}': guest_program(f'tests/vm/{name}.c') for name in programs}
    with Machine(displays, kernel='debug', smp=2, files=files, timeout=300) as vm:
        yield vm
        vm.rmmod()
        # kmemleak reports only what is old enough, and what it has found unchanged twice
        vm.sleep(LEAK_AGE_SECONDS + 1)
        for _ in range(2):
            vm.write(KMEMLEAK, 'scan')
        leaks = vm.read_text(KMEMLEAK)
        assert not leaks, leaks
