# SPDX-License-Identifier: GPL-2.0
"""The shipped overlay and the real BCM2835 GPIO driver, on QEMU's Raspberry Pi 3 and Zero."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from rig import Display, Replay, Waveform, get_kernel, module, need
from rig.build import lcdctl
from rig.host import run
from rig.initramfs import with_busybox
from rig.pi_firmware import PI_3, overlay_folder
from rig.qemu import QUICK_BOOT

WIRING = {20: 'rs', 21: 'e1', 6: 'db4', 13: 'db5', 19: 'db6', 26: 'db7'}
ARGUMENTS = f'keep_bootcon loglevel=5 printk.devkmsg=on panic=-1 {QUICK_BOOT}'
PI_3_QEMU = ('qemu-system-aarch64', '-M', 'raspi3b',
             '-append', f'{ARGUMENTS} earlycon=pl011,0x3f201000')
# A Zero's delays are counted loops, which keep time only if the clock counts instructions too.
# QEMU lacks the block that its power driver talks to.
ZERO_QEMU = ('qemu-system-arm', '-M', 'raspi0', '-icount', 'shift=1,sleep=off',
             '-append', f'{ARGUMENTS} earlycon=pl011,0x20201000 '
                        'initcall_blacklist=bcm2835_power_driver_init')


def console_of_a_boot(folder, qemu_words, kernel, board):
    need('qemu-system-arm')
    tree = shutil.copy(next(kernel.root.glob(f'usr/lib/linux-image-*/**/{board}.dtb')), folder)
    if kernel.series == '6.1':  # whose trees Debian builds without their labels
        run('fdtput', '-p', '-t', 's', tree, '/__symbols__', 'gpio', '/soc/gpio@7e200000')
    run('fdtoverlay', '-i', tree, '-o', folder / 'tree.dtb', overlay_folder() / 'lcdterm.dtbo')
    files = {'/init': Path(__file__).with_name('pi_init'), '/lcdterm.ko': module(kernel, 'lcdterm')}
    if board == PI_3:
        files['/bin/lcdctl'] = lcdctl()
    (folder / 'initramfs').write_bytes(with_busybox(files, kernel.architecture))
    command = ['timeout', '300', *qemu_words, '-display', 'none', '-nic', 'none',
               '-serial', 'stdio', '-no-reboot', '-kernel', kernel.image,
               '-dtb', folder / 'tree.dtb', '-initrd', folder / 'initramfs']
    console = ''
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          text=True, errors='replace') as qemu:
        try:
            for line in qemu.stdout:
                console += line
                if 'run finished' in line:
                    return console
        finally:
            qemu.terminate()  # these boards cannot power themselves off
    raise AssertionError(f'the Pi did not finish:\n{console[-4000:]}')


@pytest.mark.parametrize('qemu_words, kernel, board, machine', [
    pytest.param(PI_3_QEMU, '6.12', PI_3, 'aarch64', id='pi_3'),
    pytest.param(ZERO_QEMU, 'rpi', 'bcm2835-rpi-zero', 'armv6l', id='pi_zero',
                 marks=pytest.mark.armv6)])
def test_echo_gives_edges_that_spell_the_text(tmp_path, qemu_words, kernel, board, machine):
    console = console_of_a_boot(tmp_path, qemu_words, get_kernel(kernel), board)
    assert re.findall(r'\] error .*', console) == []
    assert f'] machine {machine}\n' in console
    assert board != PI_3 or "GPIO 14 is in use by '3f215040.serial'" in console
    base = int(re.search(r'chip gpiochip\d+: GPIOs (\d+)-.*pinctrl-bcm2835', console)[1])
    events = re.findall(r'\] event .*gpio_value: (\d+) +(get|set) (\d)', console)
    times = re.findall(r'\] time \d+ \d+ (\d+)', console)

    waveform = Waveform()
    for (gpio, action, level), time in zip(events, times, strict=True):
        if action == 'set':
            waveform.at(int(time)).set(**{WIRING[int(gpio) - base]: int(level)})
    panel = Replay(Display(backlight=None), waveform.wait(10**6))
    assert panel.codes() == [b'Hello, Pi'.ljust(16), b'21\xdfC'.ljust(16)]
    assert panel.state().violations == {}
