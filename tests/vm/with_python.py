# SPDX-License-Identifier: GPL-2.0
"""Python programs in a guest: the examples, one that drives a backpack itself, and any line."""

import ast
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rig import ROOT, Machine

# It answers each line with its value, or with its error's classes and message.
INTERPRETER = """
import os, sys, time
for line in sys.stdin:
    try:
        try:
            code = compile(line, 'line', 'eval')
        except SyntaxError:
            code = compile(line, 'line', 'exec')
        answer = 'value', eval(code)
    except Exception as error:
        answer = 'error', ([kind.__name__ for kind in type(error).__mro__], str(error))
    print(ascii(answer), flush=True)
"""
# As people write them: a driver file beside the program, with an address and sleeps of its own
OLD_PROGRAM = {
    'panel.py': """
import time
import smbus

LIGHT, E, RS = 0x08, 0x04, 0x01


class Panel:
    def __init__(self, bus=1, address=0x27, rest=0.2):
        self.bus, self.address = smbus.SMBus(bus), address
        for nibble in 3, 3, 3, 2:
            self.strobe(nibble << 4)
            time.sleep(0.005)
        for instruction in 0x28, 0x08:
            self.send(instruction)
        self.clear()
        for instruction in 0x06, 0x0C:
            self.send(instruction)
        time.sleep(rest)

    def strobe(self, pins):
        for enable in 0, E, 0:
            self.bus.write_byte(self.address, pins | LIGHT | enable)

    def send(self, byte, rs=0):
        self.strobe(byte & 0xF0 | rs)
        self.strobe(byte << 4 & 0xF0 | rs)

    def clear(self):
        self.send(0x01)
        time.sleep(0.003)

    def line(self, row, text):
        self.send(0x80 | 0x40 * row)
        for character in text:
            self.send(ord(character), RS)

    def glyph(self, slot, rows):
        self.send(0x40 | 8 * slot)
        for dots in rows:
            self.send(dots, RS)
""",
    'hello.py': """
import sys
from panel import Panel

lcd = Panel()
lcd.line(0, 'Hello')
lcd.line(1, ' '.join(sys.argv[1:]))
""",
    'thermometer.py': """
import sys, time
import smbus2
from panel import Panel

BUS, SENSOR = int(sys.argv[1]), 0x20

lcd = Panel(BUS)
with smbus2.SMBus(BUS) as bus:
    while True:
        degrees = bus.read_byte(SENSOR)
        lcd.clear()
        lcd.line(0, f'Inside {degrees}{chr(223)}C')
        lcd.line(1, '\\0 from smbus: %d' % lcd.bus.read_byte(SENSOR))
        lcd.glyph(0, [0, 10, 31, 31, 14, 4, 0, 0])
        time.sleep(0.5)
""",
}


def examples() -> dict[str, Path]:
    return {f'/bin/{path.name}': path for path in ROOT.glob('Documentation/examples/*.py')}


def write_files(vm: Machine, folder: str, files: Mapping[str, str]) -> None:
    vm.run(f'mkdir -p {folder}')
    for name, text in files.items():
        vm.write(f'{folder}/{name}', text)


class Interpreter:
    """Runs a line at a time in a Python that `command` starts, as starting one is slow."""

    def __init__(self, vm: Machine, command: str = 'python3') -> None:
        self.vm = vm
        folder = vm.run('cd $(mktemp -d) && mkfifo lines answers && cat > main.py && pwd',
                        INTERPRETER).strip()
        self.process = vm.spawn(f'cd {folder}; {command} main.py < lines > answers')
        # For reading too, or a Python that has died would send the rig's agent a SIGPIPE.
        self.lines = vm.open(f'{folder}/lines')
        self.answers = vm.open(f'{folder}/answers', os.O_RDONLY)

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *exception: object) -> None:
        self.lines.close()
        if self.vm.running and self.answers.fd >= 0:
            self._end()

    def _end(self) -> None:
        self.answers.close()
        result = self.process.wait()
        assert result == (0, '', ''), result

    def attempt(self, line: str) -> Any:
        self.lines.write_all(f'{line}\n')
        if not (answer := self.answers.read()):
            self._end()
        return ast.literal_eval(answer.decode())

    def __call__(self, line: str) -> Any:
        outcome, value = self.attempt(line)
        assert outcome == 'value', value
        return value
