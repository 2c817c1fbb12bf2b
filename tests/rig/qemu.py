# SPDX-License-Identifier: GPL-2.0
"""QEMU's arm64 virt board, with the agent at the end of two pipes."""

import os
import subprocess
import tempfile
from functools import cache
from pathlib import Path

from .agent import Agent
from .host import need, run

# Warnings and worse reach the console, where the host finds them even after a crash.
KERNEL_ARGUMENTS = 'console=ttyAMA0 loglevel=5 panic=-1 nokaslr cryptomgr.notests'
# Without icount the clock runs on while a CPU waits for the host.
REAL_TIME_ARGUMENTS = 'rcupdate.rcu_cpu_stall_suppress=1 nosoftlockup'


def _board(smp: int) -> list[str]:
    need('qemu-system-arm', 'device-tree-compiler')
    return ['qemu-system-aarch64', '-M', 'virt', '-cpu', 'cortex-a53', '-smp', str(smp),
            '-m', '512', '-nodefaults', '-display', 'none', '-nic', 'none']


@cache
def board_tree(smp: int) -> str:
    """The board's own device tree source."""
    with tempfile.TemporaryDirectory() as folder:
        run(*_board(smp), '-M', f'dumpdtb={folder}/virt.dtb')
        return run('dtc', '-q', '-I', 'dtb', '-O', 'dts', f'{folder}/virt.dtb')


class Qemu:
    def __init__(self, image: Path, tree: Path, initramfs: Path, console: Path, smp: int,
                 icount: bool, slowdown: int, arguments: str) -> None:
        guest_in, requests = os.pipe()
        replies, guest_out = os.pipe()
        self.agent = Agent(requests, replies)
        command = [
            # QEMU must not outlive a test run that is killed.
            'setpriv', '--pdeathsig', 'KILL', *_board(smp), '-no-reboot', '-rtc', 'clock=vm',
            '-serial', 'stdio', '-semihosting-config', 'enable=on,userspace=on,target=native',
            '-kernel', str(image), '-dtb', str(tree), '-initrd', str(initramfs), '-append',
            f'{KERNEL_ARGUMENTS} {"" if icount else REAL_TIME_ARGUMENTS} {arguments} '
            f'HOST_REQUESTS=/dev/fd/{guest_in} HOST_REPLIES=/dev/fd/{guest_out}',
            *(['-icount', f'shift={slowdown},sleep=off'] if icount else [])]
        with console.open('wb') as output:
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=output, stderr=output,
                pass_fds=(guest_in, guest_out), start_new_session=True)
        os.close(guest_in)
        os.close(guest_out)

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        self.agent.close()
