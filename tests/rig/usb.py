# SPDX-License-Identifier: GPL-2.0
"""USB adapters under the kernel's own drivers. The device is guest/usb/, on a port of vhci-hcd.

The devices follow those drivers' source and public notes, not hardware. They need a guest whose
clock counts instructions, and such a guest cannot be suspended while one is plugged in.
"""

import signal
from typing import TYPE_CHECKING
from unittest import SkipTest

from . import build
from .guest import Process
from .host import RIG, RigError

if TYPE_CHECKING:
    from .machine import Machine

DRIVERS = {'tiny-usb': ('i2c-tiny-usb',), 'cp2112': ('hid-cp2112', 'usbhid'),
           'mcp2221': ('hid-mcp2221', 'usbhid'), 'ft260': ('hid-ft260', 'usbhid')}
USB_ADAPTERS = tuple(DRIVERS)
PROGRAM = '/usb_adapter'
SOURCES = ('usb_adapter.c', 'engine.c', 'tiny_usb.c', 'cp2112.c', 'mcp2221.c', 'ft260.c')
# The hub's debounce, two resets and the driver's probe; or the hub's look at an empty port
SETTLE_SECONDS = 0.5


class UsbPlug:
    """One adapter, on the bus of the panel `panel`. `port` may be changed while it is out."""

    def __init__(self, vm: 'Machine', kind: str, panel: str, port: int, hz: int | None) -> None:
        self._vm = vm
        self._kind = kind
        self._wire = f'/sys/kernel/debug/lcdpanel/{panel}/wire'
        self._hz = hz or 0
        self._process: Process | None = None
        self._bus_number = -1
        self._lack = ''
        self.port = port

    @property
    def bus_number(self) -> int:
        """The kernel chooses it at each plugging in. Skips a test if it has no such driver."""
        if self._lack:
            raise SkipTest(self._lack)
        return self._bus_number

    @property
    def sysfs(self) -> str:
        return f'/sys/devices/platform/vhci_hcd.0/usb1/1-{self.port + 1}'

    def start(self) -> None:
        vm = self._vm
        modules = (*DRIVERS[self._kind], 'vhci-hcd')
        try:
            for name in modules:
                vm.upload_module(name)
        except RigError as error:
            self._lack = str(error)
            return
        for name in modules:
            if not vm.exists(f'/sys/module/{name.replace("-", "_")}'):
                vm.insmod(name)
        if not vm.exists(PROGRAM):
            program = build.guest_program(*(RIG / 'guest/usb' / name for name in SOURCES),
                                          architecture=vm.kernel.architecture, flags=['-pthread'])
            vm.write(PROGRAM, program.read_bytes(), mode=0o755)
        self.plug_in()

    def plug_in(self) -> None:
        self._process = self._vm.spawn(
            f'exec {PROGRAM} {self._kind} {self.port} {self._wire} {self._hz}')
        for _ in range(10):
            self._vm.sleep(SETTLE_SECONDS)
            # The read waits for the probe, in which Linux 6.1's hid-mcp2221 has several timeouts
            found = self._vm.sh(f'cat {self.sysfs}/bConfigurationValue >/dev/null && '
                                f'find {self.sysfs} -maxdepth 3 -name "i2c-[0-9]*"').stdout
            if found:
                self._bus_number = int(found.split()[0].rpartition('-')[2])
                return
        raise RigError(f'the {self._kind} got no bus:\n{self._vm.dmesg()[-1500:]}')

    def pull_out(self) -> None:
        assert self._process
        self._process.kill(signal.SIGKILL)
        self._process.wait()
        self._process = None
        # Under vhci-hcd, a request that was on its way ends only at its driver's timeout
        for _ in range(20):
            self._vm.sleep(SETTLE_SECONDS)
            if not self._vm.exists(f'/sys/bus/i2c/devices/i2c-{self._bus_number}'):
                return
        raise RigError(f'the bus of the {self._kind} has stayed:\n{self._vm.dmesg()[-1500:]}')
