# SPDX-License-Identifier: GPL-2.0
"""Boots the module, and shows a simulated 20x4 panel above a shell in the guest."""

import argparse
import os
import select
import shutil
import struct
import sys
import termios
import time
import tty
from collections.abc import Iterator
from contextlib import contextmanager

from .agent import Call, GuestGone
from .display import Display
from .drawing import draw
from .glass import Picture
from .guest import File
from .host import RigError, say
from .machine import Machine

FRAME_SECONDS = 0.03
LONGEST_STEP_SECONDS = 0.2
TIOCSPTLCK = 0x40045431
TIOCGPTPEER = 0x5441
PLAYER = "lcdctl print --row 3 --scroll 'Now playing\nA title that is far too long for its row'"
# Seconds between the pictures of that, where there is no terminal to show it moving
PLAYER_PAUSES = (0, 2.1, 2, 2.5)
WELCOME = r"""This shell runs in a virtual machine. Above is the simulated panel. Try:
  echo hello > /dev/lcd0
  printf '\f21°C  5 €\n▁▂▃▅▇' > /dev/lcd0
  printf '\033[LS\fAny row that is too long will scroll' > /dev/lcd0
  lcdctl --help
Type exit to leave.
"""


def look(display: Display) -> list[str]:
    state = display.panel.state()
    return draw(Picture(display.glass, state.controllers), state.duty, sys.stdout.isatty())


def put(output: str | bytes) -> None:
    sys.stdout.buffer.write(output.encode() if isinstance(output, str) else output)
    sys.stdout.flush()


@contextmanager
def raw_terminal() -> Iterator[None]:
    saved = termios.tcgetattr(sys.stdin)
    tty.setraw(sys.stdin, termios.TCSADRAIN)
    try:
        yield
    finally:
        put('\0337\033[?6l\033[r\0338\033[?6l\033[999H\r\n')
        termios.tcsetattr(sys.stdin, termios.TCSADRAIN, saved)


class Session:
    """The panel keeps the top lines of the terminal, and the shell scrolls below it."""

    def __init__(self, display: Display) -> None:
        self._display = display
        self._vm = display.vm
        self._height = len(look(display)) + 1
        self._size = os.terminal_size((0, 0))
        self._shown: list[str] = []
        self._typed = b''
        self._pty = self._vm.open('/dev/ptmx', os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)

    def _start_shell(self) -> int:
        self._pty.ioctl(TIOCSPTLCK, bytes(4))
        flags = os.O_RDWR | os.O_NOCTTY | os.O_CLOEXEC
        with File(self._vm, self._vm.syscall(Call.IOCTL, self._pty.fd, TIOCGPTPEER,
                                             flags).result) as tty_file:
            return self._vm.syscall(Call.SPAWN, "cd; PS1='guest# ' exec sh -i",
                                    *[tty_file.fd] * 3, 0, 0).result

    def _follow_size(self) -> None:
        size = shutil.get_terminal_size()
        if size != self._size:
            self._size = size
            self._shown = []
            rows = max(size.lines - self._height, 1)
            self._pty.ioctl(termios.TIOCSWINSZ, struct.pack('<4H', rows, size.columns, 0, 0))
            # In origin mode, the shell's "home" is the top of its own part.
            put(f'\033[2J\033[{self._height + 1}r\033[?6h')

    def _pass_keys(self) -> None:
        if select.select([sys.stdin], [], [], FRAME_SECONDS)[0]:
            keys = os.read(sys.stdin.fileno(), 4096)
            if not keys:
                raise EOFError
            self._typed += keys
        try:
            self._typed = self._typed[self._pty.write(self._typed):]
        except BlockingIOError:
            pass

    def _pass_output(self) -> None:
        try:
            put(self._pty.read())
            self._shown = []    # the output may have cleared the screen
        except BlockingIOError:
            pass

    def _draw(self) -> None:
        lines = look(self._display)
        if lines != self._shown:
            self._shown = lines
            put('\0337\033[?6l\033[?7l\033[H\033[m' + ''.join(f'{line}\033[K\r\n' for line in lines)
                + '\033[?7h\033[?6h\0338')

    def run(self) -> None:
        self._follow_size()
        put(WELCOME.replace('\n', '\r\n'))
        shell = self._start_shell()
        last = time.monotonic()
        while True:
            self._follow_size()
            self._pass_keys()
            # The guest's clock moves only during calls. Give it the time that has passed here.
            now = time.monotonic()
            self._vm.sleep(min(now - last, LONGEST_STEP_SECONDS))
            last = now
            if self._vm.syscall(Call.WAIT4, shell, 0, os.WNOHANG, 0).result:
                return
            self._pass_output()
            self._draw()


def play(display: Display) -> None:
    display.vm.run(PLAYER)
    for pause in PLAYER_PAUSES:
        display.vm.sleep(pause)
        put('\n'.join(look(display)) + '\n')


def interact(display: Display) -> None:
    display.vm.run(PLAYER)
    try:
        with raw_terminal():
            Session(display).run()
    except (EOFError, GuestGone):
        say('The virtual machine has stopped.')


def main() -> int:
    parser = argparse.ArgumentParser(prog='make demo', description=__doc__)
    parser.add_argument('--text', help='show this and exit')
    text = parser.parse_args().text

    display = Display(20, 4, backlight='pwm')
    machine = Machine([display])
    say(f'Starting Linux {machine.kernel.series} for arm64 with lcdterm and a simulated panel ...')
    status = 0
    with machine as vm:
        if text is None and sys.stdin.isatty() and sys.stdout.isatty():
            interact(display)
            return 0
        if text is None:
            # With no terminal, standard input is a script for the guest.
            script = sys.stdin.buffer.read()
            if not script:
                play(display)
                return 0
            status, output, errors = vm.sh('sh', stdin=script)
            put(os.fsencode(output))
            sys.stderr.buffer.write(os.fsencode(errors))
        display.show(os.fsencode(text or ''))
        put('\n'.join(look(display)) + '\n')
    return status


if __name__ == '__main__':
    try:
        sys.exit(main())
    except (RigError, AssertionError) as error:
        sys.exit(f'demo: {error}')
    except KeyboardInterrupt:
        sys.exit(130)
