# SPDX-License-Identifier: GPL-2.0
"""Boots the module, and shows `lcdctl watch` of a simulated panel above a shell in the guest."""

import argparse
import io
import os
import re
import select
import shlex
import shutil
import signal
import struct
import sys
import tarfile
import termios
import time
import tty
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .agent import Call, GuestGone
from .debian import unpacked
from .display import Display
from .guest import File, Result
from .host import RigError, say
from .machine import Machine
from .python import package, python

FRAME_SECONDS = 0.03
LONGEST_STEP_SECONDS = 0.2
TIOCSPTLCK = 0x40045431
TIOCGPTPEER = 0x5441
PLAYER = ('Now playing', 'A title that is far too long for its row')
# Of a picture, beside the panel's rows: its edges, the status, and the drawn characters
PICTURE_LINES = 8
# Seconds between the pictures of that, where there is no terminal to show it moving
PLAYER_PAUSES = (0, 2.1, 2, 2.5)
# Without a terminal, a program is looked at each second for this long
PROGRAM_SECONDS = 8
RUNNER = 'python3 -m lcdterm.run --address 0x27'
# Python is large, so it comes only when this asks for it.
PYTHON_STUB = """#!/bin/sh
touch /python-wanted
while [ -e /python-wanted ]; do sleep 0.05; done
exec /usr/bin/python3 "$@"
"""
WELCOME = r"""This shell runs in a virtual machine. Above is the simulated panel. Try:
  echo hello > /dev/lcd0
  printf '\f21°C  5 €\n▁▂▃▅▇' > /dev/lcd0
  printf '\033[LS\fAny row that is too long will scroll' > /dev/lcd0
  python3 -c "import lcdterm; lcdterm.Display().show(lcdterm.Bar(60))"
  lcdctl --help
Type exit to leave.
"""


def look(display: Display) -> None:
    put(display.vm.run('lcdctl watch --count 1'))


def put(output: str | bytes) -> None:
    sys.stdout.buffer.write(output.encode() if isinstance(output, str) else output)
    sys.stdout.flush()


def bash() -> dict[str, Path]:
    """Busybox's shell echoes most of Unicode as question marks."""
    root = unpacked('bash-arm64', 'bash-static', 'libc-bin', 'ncurses-base')
    locale = 'usr/lib/locale/C.utf8/LC_CTYPE'
    return {'/bin/bash': root / 'bin/bash-static', f'/{locale}': root / locale,
            '/etc/terminfo/l/linux': next(root.glob('usr/*/terminfo/l/linux'))}


def copy_in(vm: Machine, files: dict[str, Path]) -> None:
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode='w', format=tarfile.GNU_FORMAT,
                      dereference=True) as archive:
        for name, path in files.items():
            archive.add(path, name, recursive=False)
    vm.run('tar -xomC /', packed.getvalue())


def install_python(vm: Machine) -> None:
    copy_in(vm, {**python(whole=True), **package()})
    vm.run('rm -f /python-wanted')


def install_program(vm: Machine, words: list[str]) -> str:
    """Copy the program that `words` name, with the modules beside it, and return its command."""
    index = next(index for index, word in enumerate(words) if is_file(word))
    program = Path(words[index]).expanduser().resolve()
    folder = program.parent
    packages = (init.parent for init in folder.glob('*/__init__.py'))
    modules = [program, *folder.glob('*.py'), *folder.glob('[!.]*/*.py'),
               *(path for each in packages for path in each.rglob('*.py'))]
    copy_in(vm, {f'/tmp/{path.relative_to(folder)}': path
                 for path in modules if os.access(path, os.R_OK)})
    install_python(vm)
    words[index] = f'./{program.name}'
    return f'{RUNNER} {shlex.join(words)}'


@contextmanager
def raw_terminal() -> Iterator[None]:
    saved = termios.tcgetattr(sys.stdin)
    tty.setraw(sys.stdin, termios.TCSADRAIN)
    try:
        yield
    finally:
        put('\0337\033[?6l\033[r\0338\033[?6l\033[999H\r\n')
        termios.tcsetattr(sys.stdin, termios.TCSADRAIN, saved)


class Terminal:
    """A command on a terminal of its own in the guest."""

    def __init__(self, vm: Machine, command: str) -> None:
        self.pty = vm.open('/dev/ptmx', os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
        self.pty.ioctl(TIOCSPTLCK, bytes(4))
        flags = os.O_RDWR | os.O_NOCTTY | os.O_CLOEXEC
        with File(vm, vm.syscall(Call.IOCTL, self.pty.fd, TIOCGPTPEER, flags).result) as peer:
            self.pid = vm.syscall(Call.SPAWN, command, *[peer.fd] * 3, 0, 0).result

    def read(self) -> bytes:
        """What it has printed since the last call."""
        output = b''
        # A terminal whose command has ended gives EIO.
        with suppress(OSError):
            while piece := self.pty.read():
                output += piece
        return output


class Session:
    """The panel keeps the top lines of the terminal, and the shell scrolls below it."""

    def __init__(self, display: Display, command: str) -> None:
        self._vm = display.vm
        self._height = display.rows + PICTURE_LINES
        self._size = os.terminal_size((0, 0))
        self._typed = self._watched = self._picture = self._shown = b''
        self._watch = Terminal(self._vm, 'exec lcdctl watch')
        self._welcome = f'guest# {command}\n' if command else WELCOME
        self._shell = Terminal(self._vm, f"cd; trap : INT; {command or ':'}; unset LANG; "
                               "LC_CTYPE=C.UTF-8 TERM=linux PS1='guest# ' exec bash --norc")

    def _follow_size(self) -> None:
        size = shutil.get_terminal_size()
        if size != self._size:
            self._size = size
            self._shown = b''
            rows = max(size.lines - self._height, 1)
            self._shell.pty.ioctl(termios.TIOCSWINSZ, struct.pack('<2H4x', rows, size.columns))
            # In origin mode, the shell's "home" is the top of its own part.
            put(f'\033[2J\033[{self._height + 1}r\033[?6h')

    def _pass_keys(self) -> None:
        if select.select([sys.stdin], [], [], FRAME_SECONDS)[0]:
            keys = os.read(sys.stdin.fileno(), 4096)
            if not keys:
                raise EOFError
            self._typed += keys
        try:
            self._typed = self._typed[self._shell.pty.write(self._typed):]
        except BlockingIOError:
            pass

    def _pass_output(self) -> None:
        if output := self._shell.read():
            put(output)
            self._shown = b''   # the output may have cleared the screen

    def _draw(self) -> None:
        # Each picture starts at the top left, and ends by erasing what is below it.
        *pictures, self._watched = (self._watched + self._watch.read()).split(b'\033[J')
        if pictures:
            self._picture = pictures[-1].rpartition(b'\033[H')[2]
        if self._picture != self._shown:
            self._shown = self._picture
            rest = b'\033[K\r\n' * (self._height - self._picture.count(b'\n'))
            put(b'\0337\033[?6l\033[?7l\033[H\033[m%s%s\033[?7h\033[?6h\0338'
                % (self._picture, rest))

    def run(self) -> None:
        self._follow_size()
        put(self._welcome.replace('\n', '\r\n'))
        last = time.monotonic()
        while True:
            self._follow_size()
            self._pass_keys()
            # The guest's clock moves only during calls. Give it the time that has passed here.
            now = time.monotonic()
            self._vm.sleep(min(now - last, LONGEST_STEP_SECONDS))
            last = now
            if self._vm.syscall(Call.WAIT4, self._shell.pid, 0, os.WNOHANG, 0).result:
                return
            if self._vm.exists('/python-wanted'):
                install_python(self._vm)
            self._pass_output()
            self._draw()


def start_player(display: Display) -> None:
    lines = PLAYER[-display.rows:]
    display.vm.run(f'lcdctl print --scroll --row {display.rows - len(lines) + 1}', '\n'.join(lines))


def play(display: Display) -> None:
    start_player(display)
    for pause in PLAYER_PAUSES:
        display.vm.sleep(pause)
        look(display)


def watch_program(display: Display, command: str) -> int:
    """Print each new picture, until the program ends or its time is up."""
    vm, shown = display.vm, ''
    program = vm.spawn(f'cd; PYTHONUNBUFFERED=1 {command}; status=$?; touch /ended; exit $status',
                       b'' if sys.stdin.isatty() else sys.stdin.buffer.read())
    for _ in range(PROGRAM_SECONDS):
        vm.sleep(1)
        has_ended = vm.exists('/ended')
        if (picture := vm.run('sleep 0.1; lcdctl watch --count 1')) != shown:
            put(shown := picture)
        if has_ended:
            break
    else:
        say(f'The program still runs after {PROGRAM_SECONDS} s, so the demo ends it.')
        program.kill(signal.SIGKILL)
    status = report(program.wait())
    return status if has_ended else 0


def report(result: Result) -> int:
    put(os.fsencode(result.stdout))
    sys.stderr.buffer.write(os.fsencode(result.stderr))
    return result.status


def interact(display: Display, command: str) -> None:
    if not command:
        display.vm.run('mkdir -p /usr/bin')
        display.vm.write('/usr/bin/python3', PYTHON_STUB, 0o755)
        start_player(display)
    try:
        with raw_terminal():
            Session(display, command).run()
    except (EOFError, GuestGone):
        say('The virtual machine has stopped.')


def size(text: str) -> tuple[int, int]:
    found = re.fullmatch(r'\s*(\d+)\s*[xX×]\s*(\d+)\s*', text)
    cols, rows = map(int, found.groups()) if found else (0, 0)
    if not (1 <= rows <= 4 and 1 <= cols <= (80 if rows == 1 else 40)):
        raise argparse.ArgumentTypeError(
            f'give columns and rows, as in 16x2, up to 40x4 or 80x1, and not {text!r}')
    return cols, rows


def is_file(name: str) -> bool:
    return os.path.isfile(os.path.expanduser(name))


def command_line(text: str) -> list[str]:
    words = [text] if is_file(text) else shlex.split(text)
    if not any(map(is_file, words)):
        raise argparse.ArgumentTypeError(
            f'give a Python file, as in RUN=clock.py: {text!r} is none')
    return words


def main() -> int:
    parser = argparse.ArgumentParser(prog='make demo', description=__doc__)
    task = parser.add_mutually_exclusive_group()
    task.add_argument('--text', help='show this and exit')
    task.add_argument('--run', type=command_line, help='a Python program, with its arguments')
    parser.add_argument('--size', type=size, default='20x4', help='columns and rows')
    arguments = parser.parse_args()
    text = arguments.text

    display = Display(*arguments.size, backlight='pwm')
    is_live = text is None and sys.stdin.isatty() and sys.stdout.isatty()
    machine = Machine([display], files=bash() if is_live else {})
    say(f'Starting Linux {machine.kernel.series} for arm64 with lcdterm and a simulated panel ...')
    status = 0
    with machine as vm:
        command = install_program(vm, arguments.run) if arguments.run else ''
        if is_live:
            interact(display, command)
            return 0
        if command:
            return watch_program(display, command)
        if text is None:
            # With no terminal, standard input is a script for the guest.
            script = sys.stdin.buffer.read()
            if not script:
                play(display)
                return 0
            if b'python' in script:
                install_python(vm)
            status = report(vm.sh('sh', stdin=script))
        display.show(os.fsencode(text or ''))
        look(display)
    return status


if __name__ == '__main__':
    try:
        sys.exit(main())
    except (RigError, AssertionError) as error:
        sys.exit(f'demo: {error}')
    except KeyboardInterrupt:
        sys.exit(130)
