# SPDX-License-Identifier: GPL-2.0
"""A person at a terminal who runs lcdctl setup, and answers from the simulated glass.

Beyond the glass they know only what they did themselves: where they plugged the wires in.
"""

import errno
import os
import re
import struct
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from rig import Display
from rig.guest import File
from support import filling, frame

TIOCSPTLCK, TIOCGPTN = 0x40045431, 0x80045430
CTRL_C = '\x03'
PROMPT = re.compile(r'(\([\w+/-]+\)|\]|\?) \Z')
MOST_QUESTIONS = 60
# A search breaks the panel's timing, as it cannot know the pins. These it must never cause.
HARMS = {'contention', 'read', 'booster'}
# Letters of Winstar's table that the rig leaves unnamed
CYRILLIC = str.maketrans('\uf0e4\uf0e5\uf0e6', 'фцщ')
WIRES = {'RS': 'rs', 'R/W': 'rw', 'E': 'e1', 'the second E': 'e2', "the light's switch": 'bl',
         **{f'DB{bit}': f'db{bit}' for bit in range(4, 8)}}


@dataclass
class Talk:
    status: int = -1
    text: str = ''
    answers: list[str] = field(default_factory=list)

    @property
    def node(self) -> str:
        found = re.search(r'The display is (/dev/lcd\d+)', self.text)
        assert found, self.text
        return found[1]

    @property
    def line(self) -> str:
        found = re.search(r"The display's line is: (\S+)", self.text)
        assert found, self.text
        return found[1]


class User:
    """Each method gets what setup has said since the last answer."""

    def __init__(self, display: Display) -> None:
        self.display = display
        self.panel = display.panel

    def answer(self, said: str) -> str:
        replies: dict[str, Callable[[str], str | bool]] = {
            'to see if it is the display|Set this display up again': self.is_my_chip,
            'five keys': self.is_my_plate,
            'May setup write to it|Switch it on|Save this': lambda said: True,
            'Was that an earlier try': lambda said: len(self.display.vm.displays) == 1,
            'does the light blink|Does the light blink': self.blinks,
            'backlight on|Is it on now': self.light,
            'display say': lambda said: self.panel.lines()[0] == 'Hello',
            'last row say': lambda said: self.panel.lines()[-1] == 'Hello',
            'How many columns': self.size,
            'start again in the middle of the row': self.starts_again,
            'Which are they': self.rom,
            'at contrast': self.contrast,
            'Which supply': lambda said: '5' if self.display.glass.five_volts else '3',
            'straight to GPIO': lambda said: not self.display.i2c,
            'Which is the panel wired to': lambda said: self.display.chip_label,
            'wired exactly so': self.is_wired_so,
            'Which GPIO': self.pin,
        }
        for pattern, reply in replies.items():
            if re.search(pattern, said.splitlines()[-1]):
                answer = reply(said)
                return answer if isinstance(answer, str) else 'ny'[answer]
        raise AssertionError(f'a question that the user does not understand:\n{said}')

    def is_my_chip(self, said: str) -> bool:
        """They know which bus it is on, and the addresses of their other things."""
        bus, address = re.findall(r'On I2C bus (\d+) .*\n.*? at (0x..)', said)[-1]
        host = self.display.shares or self.display
        others = [other.i2c.address for other in self.display.vm.displays
                  if other.i2c and other is not self.display and host in (other, other.shares)]
        return bool(self.display.i2c and self.display.bus_number == int(bus)
                    and int(address, 16) not in others)

    def is_my_plate(self, said: str) -> bool:
        has_keys = bool(self.display.i2c and self.display.i2c.color_bits)
        return has_keys and ('On I2C bus' not in said or self.is_my_chip(said))

    def blinks(self, said: str) -> bool:
        seen = set()
        for _ in range(4):
            seen.add(self.panel.state().backlight)
            self.display.vm.sleep(0.3)
        return len(seen) == 2

    def light(self, said: str) -> str | bool:
        return 'o' if self.display.kind == 'ws0010' else self.panel.state().backlight

    def size(self, said: str) -> str:
        rows = self.panel.text()
        if 'The numbers in the top row' in said:
            cols = len(rows[0]) // (1 + self.starts_again(said))
            assert cols % 4 or rows[0].endswith(str(cols)), rows
        return f'{len(rows[0])}x{len(rows)}'

    def starts_again(self, said: str) -> bool:
        row = self.panel.text()[0]
        return row == row[:len(row) // 2] * 2

    def rom(self, said: str) -> str:
        sample = self.panel.text()[0][4:7]
        if self.display.glass.rom == 'cyrillic':
            sample = sample.translate(CYRILLIC)
        found = re.search(rf'(\d)  {re.escape(sample)}  |(\d)  something', said)
        assert found
        return found[1] or found[2]

    def contrast(self, said: str) -> str:
        if self.panel.lines()[0] == 'Hello':
            return 'y'
        return '-' if self.panel.picture().tone() == 'dark' else '+'

    def _gpio(self, wire: str) -> str:
        pin = WIRES[wire]
        wired = pin in self.display.offsets and (pin != 'bl' or self.display.backlight)
        return str(self.display.offsets[pin]) if wired else 'none'

    def is_wired_so(self, said: str) -> bool:
        table = re.findall(r'^  (\S.*?)(?: \(pin \d+\))?  +(?:GPIO (\d+))?', said, re.MULTILINE)
        assert table
        return all(self._gpio(wire) == (number or 'none') for wire, number in table)

    def pin(self, said: str) -> str:
        return self._gpio(re.findall(r'Which GPIO is (.*?)(?: \(pin \d+\))? on', said)[-1])


def _hear(terminal: File) -> tuple[str, bool]:
    """What is printed up to the next question, and whether there is one."""
    heard = b''
    while not PROMPT.search(heard.decode(errors='replace')):
        try:
            heard += terminal.read().replace(b'\r', b'')
        except OSError as error:
            if error.errno != errno.EIO:
                raise
            return heard.decode(), False
    return heard.decode(), True


def run_setup(display: Display, command: str = 'lcdctl setup', *, stop_at: int | None = None,
              instead: Mapping[str, list[str]] | None = None) -> Talk:
    """Run the shell command on a terminal, to its end.

    The user presses Ctrl-C after `stop_at` answers. `instead` has, by words of a question, the
    answers that they give to it first.
    """
    vm, user, talk = display.vm, User(display), Talk()
    first = {words: list(answers) for words, answers in (instead or {}).items()}
    with vm.open('/dev/ptmx', os.O_RDWR | os.O_NOCTTY) as terminal:
        terminal.ioctl(TIOCSPTLCK, bytes(4))
        number, = struct.unpack('<I', terminal.ioctl(TIOCGPTN, bytes(4)))
        process = vm.spawn(f'exec 0<>/dev/pts/{number} 1>&0 2>&0; exec {command}')
        context = ''
        while True:
            said, asks = _hear(terminal)
            talk.text += said
            print(said, end='')
            if not asks:
                break
            assert len(talk.answers) < MOST_QUESTIONS
            context += said
            given = [answers for words, answers in first.items()
                     if answers and words in said.splitlines()[-1]]
            if len(talk.answers) == stop_at:
                terminal.write(CTRL_C)
                continue
            talk.answers.append(given[0].pop(0) if given else user.answer(context))
            terminal.write(f'{talk.answers[-1]}\n')
            context = context if given else ''
        talk.status = process.wait().status
    return talk


def works(display: Display, node: str | None = None) -> bool:
    """Does every cell take its own character, with the light on?"""
    rows = filling(display)
    with display.vm.open(node or display.node, os.O_WRONLY) as lcd:
        lcd.write(frame(rows))
        lcd.fsync()
    return display.panel.lines() == rows and display.panel.state().backlight
