# SPDX-License-Identifier: GPL-2.0
"""The shipped overlay and the real BCM2835 GPIO driver, on QEMU's Raspberry Pi 3."""

import re
import subprocess
from pathlib import Path

from rig import Display, Replay, Waveform, get_kernel, module, need
from rig.host import run
from rig.initramfs import initramfs
from rig.pi_firmware import PI_3, board_tree, overlay_folder

WIRING = {20: 'rs', 21: 'e1', 6: 'db4', 13: 'db5', 19: 'db6', 26: 'db7'}
ARGUMENTS = ('earlycon=pl011,0x3f201000 keep_bootcon loglevel=5 printk.devkmsg=on '
             'cryptomgr.notests panic=-1')


def console_of_a_boot(folder):
    need('qemu-system-arm')
    kernel = get_kernel('6.12')
    run('fdtoverlay', '-i', board_tree(PI_3), '-o', folder / 'tree.dtb',
        overlay_folder() / 'lcdterm.dtbo')
    (folder / 'initramfs').write_bytes(initramfs({
        '/init': Path(__file__).with_name('pi_init'), '/lcdterm.ko': module(kernel, 'lcdterm')}))
    command = ['timeout', '300', 'qemu-system-aarch64', '-M', 'raspi3b', '-display', 'none',
               '-nic', 'none', '-serial', 'stdio', '-no-reboot', '-kernel', kernel.image,
               '-dtb', folder / 'tree.dtb', '-initrd', folder / 'initramfs', '-append', ARGUMENTS]
    console = ''
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          text=True, errors='replace') as qemu:
        try:
            for line in qemu.stdout:
                console += line
                if 'run finished' in line:
                    return console
        finally:
            qemu.terminate()  # this board cannot power itself off
    raise AssertionError(f'the Pi did not finish:\n{console[-4000:]}')


def test_echo_gives_edges_that_spell_the_text(tmp_path):
    console = console_of_a_boot(tmp_path)
    assert re.findall(r'\] error .*', console) == []
    base = int(re.search(r'chip gpiochip\d+: GPIOs (\d+)-.*pinctrl-bcm2835', console)[1])
    events = re.findall(r'\] event .*gpio_value: (\d+) +(get|set) (\d)', console)
    times = re.findall(r'\] time \d+ \d+ (\d+)', console)

    waveform = Waveform()
    for (gpio, action, level), time in zip(events, times, strict=True):
        if action == 'set':
            waveform.at(int(time)).set(**{WIRING[int(gpio) - base]: int(level)})
    panel = Replay(Display(backlight=None), waveform.wait(10**6))
    assert panel.codes() == [b'Hello, Pi 3'.ljust(16), b'21\xdfC'.ljust(16)]
    assert panel.state().violations == {}
