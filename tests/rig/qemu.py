# SPDX-License-Identifier: GPL-2.0
"""QEMU's ARM virt board, of 64 or 32 bits, and its PC, each with a link to the guest's agent."""

import os
import subprocess
import tempfile
from functools import cache
from pathlib import Path

from .agent import SHARED_SIZE, Agent, ArmhfAgent, MemoryAgent, PipeAgent
from .host import need, run
from .kernels import Kernel

# Warnings and worse reach the console, where the host finds them even after a crash.
KERNEL_ARGUMENTS = 'loglevel=5 panic=-1 nokaslr'
# A third of a boot goes on entropy, signing keys, BPF and self-tests, which no test uses.
QUICK_BOOT = ('cryptomgr.notests initcall_blacklist=jent_mod_init,load_system_certificate_list,'
              'bpf_tcp_ca_kfunc_init,bpf_dummy_struct_ops_init,btf_module_init')
# Without icount the clock runs on while a CPU waits for the host.
REAL_TIME_ARGUMENTS = 'rcupdate.rcu_cpu_stall_suppress=1 nosoftlockup'
PC_ARGUMENTS = 'console=ttyS0 mitigations=off tsc=reliable no_timer_check'
BARE = ('-nodefaults', '-display', 'none', '-nic', 'none')
# The 32-bit one has a Raspberry Pi 2's cores.
BOARDS = {'arm64': ('qemu-system-aarch64', '-M', 'virt', '-cpu', 'cortex-a53'),
          'armhf': ('qemu-system-arm', '-M', 'virt,highmem=off', '-cpu', 'cortex-a7')}


def _board(architecture: str, smp: int, memory: int) -> list[str]:
    need('qemu-system-arm', 'device-tree-compiler')
    return [*BOARDS[architecture], '-smp', str(smp), '-m', str(memory), *BARE]


def _pc(smp: int, memory: int) -> list[str]:
    need('qemu-system-x86')
    return ['qemu-system-x86_64', '-accel', 'tcg', '-M', 'q35,sata=off',
            '-smp', str(smp), '-m', str(memory), *BARE]


@cache
def board_tree(architecture: str, smp: int, memory: int) -> str:
    """The board's own device tree source."""
    with tempfile.TemporaryDirectory() as folder:
        run(*_board(architecture, smp, memory), '-M', f'dumpdtb={folder}/virt.dtb')
        return run('dtc', '-q', '-I', 'dtb', '-O', 'dts', f'{folder}/virt.dtb')


class Qemu:
    """With no device tree, it is a PC."""

    def __init__(self, kernel: Kernel, tree: Path | None, initramfs: Path, console: Path, smp: int,
                 memory: int, icount: bool, slowdown: int, arguments: str) -> None:
        replies, guest_out = os.pipe()
        if tree:
            guest_in, requests = os.pipe()
            machine = [*_board(kernel.architecture, smp, memory), '-dtb', str(tree),
                       '-semihosting-config', 'enable=on,userspace=on,target=native']
            link = (f'console=ttyAMA0 HOST_REQUESTS=/dev/fd/{guest_in} '
                    f'HOST_REPLIES=/dev/fd/{guest_out}')
        else:
            guest_in = os.memfd_create('agent')
            os.ftruncate(guest_in, SHARED_SIZE)
            machine = [
                *_pc(smp, memory), '-object', 'memory-backend-file,id=shared,share=on,'
                f'size={SHARED_SIZE},mem-path=/dev/fd/{guest_in}',
                '-device', 'ivshmem-plain,memdev=shared,addr=10',
                '-debugcon', f'file:/dev/fd/{guest_out}']
            link = (f'{PC_ARGUMENTS} HOST_REQUESTS=/sys/bus/pci/devices/0000:00:10.0/resource2 '
                    'HOST_REPLIES=0xe9')
        command = [
            # QEMU must not outlive a test run that is killed.
            'setpriv', '--pdeathsig', 'KILL', *machine, '-no-reboot', '-rtc', 'clock=vm',
            '-serial', 'stdio', '-kernel', str(kernel.image), '-initrd', str(initramfs), '-append',
            ' '.join([KERNEL_ARGUMENTS, QUICK_BOOT, link, '' if icount else REAL_TIME_ARGUMENTS,
                      arguments]),
            *(['-icount', f'shift={slowdown},sleep=off'] if icount else [])]
        with console.open('wb') as output:
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=output, stderr=output,
                pass_fds=(guest_in, guest_out), start_new_session=True)
        pipe_agent = ArmhfAgent if kernel.architecture == 'armhf' else PipeAgent
        self.agent: Agent = (pipe_agent(requests, replies) if tree else
                             MemoryAgent(guest_in, replies, self._process.send_signal))
        os.close(guest_in)
        os.close(guest_out)

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        self.agent.close()
