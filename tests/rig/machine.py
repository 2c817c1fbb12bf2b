# SPDX-License-Identifier: GPL-2.0
"""A virtual machine with simulated panels."""

import os
import re
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar

from . import build
from .agent import Argument, Call, GuestGone, Reply
from .devicetree import compile_tree, node
from .display import Display
from .guest import Guest
from .initramfs import initramfs
from .kernels import get_kernel
from .qemu import Qemu, board_tree
from .wiring import panel_setup

KERNEL_TROUBLE = re.compile(
    r'WARNING: |BUG: |BUG at |Oops|Internal error|Unable to handle|Kernel panic|UBSAN: |ODEBUG: '
    r'|INFO: (task|trying|rcu)|rcu: INFO')
REBOOT_MAGIC = (0xFEE1DEAD, 0x28121969)
POWER_OFF = 0x4321FEDC
RESTART = 0x01234567
# Long enough for a driver to paint what the test last wrote
SETTLE_SECONDS = 0.05


class Machine(Guest):
    """Boots on entering a `with` block, and on leaving it checks for trouble and stops.

    With one CPU the guest's clock counts a nanosecond an instruction, skips idle time and stands
    still between calls. So timing repeats, and sleep(60) is nearly free. On the PC a little time
    slips by between calls. Guest has the calls for files and processes.

    kernel: one of kernels.NAMES. 'amd64' is a PC, and takes only displays with described=False
    smp, icount: two CPUs run in real time, for races; icount=False gives real time with one
    slowdown: an instruction counts 2**slowdown ns, so a driver that spins costs the host less
    load: True loads lcdterm, False nothing, and 'hd44780' mainline's driver
    files: host files by their path in the guest, which has busybox and lcdctl
    arguments, memory, timeout: for the kernel; MiB; host seconds that one call may take
    """

    live: ClassVar[list['Machine']] = []
    test_injects_faults: ClassVar[bool] = False

    def __init__(self, displays: Sequence[Display] = (), *, kernel: str | None = None,
                 smp: int = 1, icount: bool | None = None, load: bool | str = True,
                 files: Mapping[str, str | Path] | None = None, arguments: str = '',
                 timeout: float = 120, slowdown: int = 0, memory: int = 512) -> None:
        self.displays = list(displays)
        self.kernel = get_kernel(kernel)
        self.timeout = timeout
        self._smp = smp
        self._icount = smp == 1 if icount is None else icount
        self._slowdown = slowdown
        self._memory = memory
        self._driver = 'lcdterm' if load is True else load
        self._files = files or {}
        self._arguments = arguments
        self._uploaded: dict[str, list[str]] = {}
        self._console_checked = 0
        self._last_console = ''
        self.has_tree = self.kernel.architecture != 'amd64'
        for index, display in enumerate(self.displays):
            display.attach(self, index)

    def __enter__(self) -> 'Machine':
        self.folder = Path(tempfile.mkdtemp(prefix='lcdterm-vm-'))
        try:
            self._boot()
        except BaseException:
            self._discard()
            raise
        Machine.live.append(self)
        return self

    def __exit__(self, exception: object, *details: object) -> None:
        try:
            if exception is None:
                self.check()
            else:
                print('\n'.join(self.take_trouble()))
        finally:
            Machine.live.remove(self)
            self._discard()

    def _tree(self) -> str:
        aliases = {f'lcd{display.alias}': display.path
                   for display in self.displays if display.alias is not None}
        aliases |= {f'i2c{display.bus_number}': f'/{display.panel_name}/i2c'
                    for display in self.displays if display.has_bus_node}
        return board_tree(self.kernel.architecture, self._smp, self._memory) + node(
            '/', {}, node('aliases', aliases),
            *(display.panel_nodes() for display in self.displays),
            *(display.display_node() for display in self.displays
              if display.described and not display.overlay and not display.native))

    def _boot(self) -> None:
        modules = ['lcdpanel', *(name for display in self.displays for name in display.modules()),
                   *([self._driver] if self._driver else [])]
        (self.folder / 'initramfs').write_bytes(initramfs(self._files, self.kernel.architecture))
        tree = compile_tree(self._tree(), self.folder / 'tree.dtb') if self.has_tree else None
        self._qemu = Qemu(self.kernel, tree, self.folder / 'initramfs',
                          self.folder / 'console', self._smp, self._memory, self._icount,
                          self._slowdown, self._arguments)
        self.running = True
        # Upload first: a cold panel's power-on wait starts when lcdpanel loads.
        for name in modules:
            self.upload_module(name)
        for name in dict.fromkeys(modules):
            self.insmod(name)
            for display in self.displays if name == 'lcdpanel' and not self.has_tree else ():
                self.write('/sys/kernel/debug/lcdpanel/add', panel_setup(display))
        for display in self.displays:
            if display.usb:
                display.usb.start()

    def _stop(self) -> None:
        if self.running:
            self.running = False
            self._qemu.stop()
            self._last_console = (self.folder / 'console').read_text(errors='replace')

    def _discard(self) -> None:
        self._stop()
        shutil.rmtree(self.folder)

    def syscall(self, number: int, *arguments: Argument, timeout: float | None = None) -> Reply:
        if not self.running:
            raise GuestGone('the machine is not running')
        try:
            reply = self._qemu.agent.call(number, arguments, timeout or self.timeout)
        except GuestGone as error:
            self._stop()
            raise GuestGone(f'{error}; its console ends:\n{self.console()[-6000:]}') from None
        except KeyboardInterrupt:
            self._stop()
            raise
        if reply.result < 0:
            raise OSError(-reply.result, os.strerror(-reply.result))
        return reply

    def console(self) -> str:
        if self.running:
            return (self.folder / 'console').read_text(errors='replace')
        return self._last_console

    def upload_module(self, name: str) -> None:
        """Put a module and those it depends on in /modules/NAME.ko, building them if need be."""
        if name not in self._uploaded and not build.is_built_in(self.kernel, name):
            image = build.module_image(self.kernel, name)
            self.write(f'/modules/{name}.ko', image)
            self._uploaded[name] = build.module_dependencies(image)
            for dependency in self._uploaded[name]:
                self.upload_module(dependency)

    def offer_modules(self, *names: str) -> None:
        """Let busybox's modprobe find these modules, and all that are uploaded so far."""
        folder = f'/lib/modules/{self.kernel.release}'
        for name in names:
            self.upload_module(name)
        built_in = [name for name in names if name not in self._uploaded]
        self.run(f'mkdir -p {folder} /sbin && ln -sf /bin/busybox /sbin/modprobe && '
                 f'cp /modules/*.ko {folder} && depmod')
        self.write(f'{folder}/modules.builtin', ''.join(f'{name}.ko\n' for name in built_in))

    def insmod(self, name: str = 'lcdterm', parameters: str = '') -> None:
        """Load a module, after those it depends on. Does nothing for one that is built in."""
        self.upload_module(name)
        if name not in self._uploaded:
            return
        for dependency in self._uploaded[name]:
            if not self.exists(f'/sys/module/{dependency.replace("-", "_")}'):
                self.insmod(dependency)
        with self.open(f'/modules/{name}.ko', os.O_RDONLY) as file:
            self.syscall(Call.FINIT_MODULE, file.fd, parameters, 0)

    def rmmod(self, name: str = 'lcdterm') -> None:
        self.syscall(Call.DELETE_MODULE, name.replace('-', '_'), os.O_NONBLOCK)

    def suspend(self, seconds: int = 2) -> None:
        """Suspend to idle, until the real-time clock's alarm."""
        self.write('/sys/class/rtc/rtc0/wakealarm', '0')
        self.write('/sys/class/rtc/rtc0/wakealarm', f'+{seconds}')
        self.write('/sys/power/state', 'freeze')

    def poweroff(self, restart: bool = False) -> None:
        """Shut the kernel down. Panels keep their last state, but not their log."""
        try:
            self.syscall(Call.REBOOT, *REBOOT_MAGIC, RESTART if restart else POWER_OFF, 0)
        except GuestGone:
            if not re.search('reboot: (Power down|Restarting)', self.console()):
                raise

    def final_state(self, panel: str) -> bytes:
        parts = re.findall(rf'final {panel} (\w+)', self.console())
        if not parts:
            raise GuestGone('the machine stopped without poweroff()')
        return bytes.fromhex(''.join(parts))

    def take_trouble(self) -> list[str]:
        """Describe the kernel's complaints and the broken limits since the last call."""
        trouble = []
        if self.running:
            self.sleep(SETTLE_SECONDS)
        console = self.console()
        powered_off = ' final panel' in console[self._console_checked:]
        for display in self.displays if self.running or powered_off else ():
            complaints = display.panel.state().complaints
            if complaints and self.running:
                display.panel.take_violations()
            if not Machine.test_injects_faults:
                trouble += [f'{display.name}: {complaint}' for complaint in complaints]
        found = KERNEL_TROUBLE.search(console, self._console_checked)
        if found:
            start = console.rfind('\n', 0, found.start()) + 1
            trouble.append(f'the kernel complained:\n{console[start:start + 8000]}')
        self._console_checked = len(console)
        return trouble

    def check(self) -> None:
        trouble = self.take_trouble()
        if trouble:
            raise AssertionError('\n'.join(trouble))
