# SPDX-License-Identifier: GPL-2.0
"""Makes a broken limit or a kernel complaint fail the test that caused it."""

from collections.abc import Iterator

import pytest

from rig import Machine


@pytest.fixture(autouse=True)
def watch_machines(request: pytest.FixtureRequest) -> Iterator[None]:
    # What a shared machine did while booting is no injected fault.
    for machine in Machine.live:
        machine.check()
    Machine.test_injects_faults = request.node.get_closest_marker('faults') is not None
    yield
    # Only a test that failed already leaves anything here. Keep it from the next test.
    try:
        for machine in Machine.live:
            for trouble in machine.take_trouble():
                print(trouble)
    finally:
        Machine.test_injects_faults = False


@pytest.hookimpl(trylast=True)  # type: ignore[misc]
def pytest_runtest_call() -> None:
    """Runs after a test's body has passed, and still counts as the test."""
    for machine in Machine.live:
        machine.check()


@pytest.fixture
def vm(machine: Machine) -> Iterator[Machine]:
    """The `machine` that a file's tests share. Its driver is loaded afresh after each."""
    yield machine
    machine.rmmod()
    machine.insmod()
