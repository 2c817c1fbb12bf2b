# SPDX-License-Identifier: GPL-2.0
"""A person who does what the doctor's last sentences say, and knows only what is on the desk."""

import re
from collections.abc import Callable

from doctor_mistakes import words
from doctor_pi import CONFIG, CUSTOM, Pi
from rig import Machine
from scripted_user import run_setup

EDIT = re.compile(r'^  In (\S+), replace line (\d+) with:\n((?:    .*\n)*)', re.MULTILINE)
SETUP = 'sudo lcdctl setup'


def make_changes(vm: Machine, output: str) -> None:
    """Replace the lines as prescribed, which must neither lose a word nor add one."""
    for path, number, block in EDIT.findall(output):
        lines = vm.read_text(path).split('\n')
        assert words(block) == words(lines[int(number) - 1])
        lines[int(number) - 1:int(number)] = [line.strip() for line in block.splitlines()]
        vm.write(path, '\n'.join(lines))


class Person:
    """One who `reads` the manual can correct a line. Any can if the display works."""

    def __init__(self, pi: Pi, reads: bool) -> None:
        self._pi = pi
        self._reads = reads
        self.used_setup = False

    def follow(self, output: str) -> None:
        """Do the first thing that applies. Raises at a sentence that is not understood."""
        self._output = output
        step = EDIT.sub('', output.split('\nNext step: ')[1])
        for sentence in re.split(r'(?<=[a-z\d])\.\s+|\n +(?=If|To)', step.strip()):
            sentence = ' '.join(sentence.rstrip('.').split())
            choice = re.fullmatch(r'If (.*?), (.*)', sentence)
            if (not choice or self._holds(choice[1])) and self._do(sentence):
                return
        raise AssertionError('there is nothing to do')

    def _holds(self, condition: str) -> bool:
        pi = self._pi
        on_gpios = bool(pi.set_up.wires)
        facts: dict[str, Callable[[], bool]] = {
            'the display has only four wires|you have only the one on I2C': lambda: not on_gpios,
            'it is on GPIO pins': lambda: on_gpios,
            'you have both': lambda: False,
            'there is no such display': lambda: on_gpios or pi.shows_text() or self._has_twin(),
            'nothing shows|that display does not work as it is': lambda: not pi.shows_text(),
            'it is for this Pi|it does|you cannot|they are right|that fails|not': lambda: True,
            'the display is not as described above': lambda: True,
        }
        fact, = [fact for pattern, fact in facts.items() if re.fullmatch(pattern, condition)]
        return fact()

    def _has_twin(self) -> bool:
        return any(self._pi.shows_text(f'/dev/lcd{number}') for number in (1, 2))

    def _do(self, sentence: str) -> bool:
        """Return whether they could."""
        pi = self._pi
        if re.search('turn the contrast|its controller, supply', sentence):
            return False
        if sentence.startswith('Check its four wires'):
            was_loose, pi.set_up.loose_wire = pi.set_up.loose_wire, False
            if was_loose:
                pi.bus.panel.fault('unplug', 0)
                pi.sleep(12)
            return was_loose
        if re.search("Correct that|correct the line's|Move the display's|Start a new", sentence):
            if 'If you cannot' in self._output and not self._reads and not pi.shows_text():
                return False
            pi.write(CONFIG, pi.set_up.right)
            pi.reboot()
            return True

        deeds: dict[str, Callable[[], object]] = {
            'ake this change': lambda: make_changes(pi, self._output),
            'put a # before': self._set_aside,
            r'move that .* below a line \[all]': lambda: self._change(r'\[cm5]\n', ''),
            'add lcd0': lambda: self._change(r'=lcdterm\b', '=lcdterm,lcd0'),
            'Copy that': lambda: pi.write(CUSTOM, pi.set_up.right),
            '[Rr]eboot(,|$)(?<!sudo reboot)': pi.reboot,
        }
        done = [deed() for pattern, deed in deeds.items() if re.search(pattern, sentence)]
        command = re.search('[Rr]un: (.*)', sentence)
        assert done or command, f'what is "{sentence}"?'
        return self._run(command[1]) if command else True

    def _change(self, old: str, new: str) -> None:
        self._pi.write(CONFIG, re.sub(old, new, self._pi.read_text(CONFIG)))

    def _set_aside(self) -> None:
        """The line that was named last, with those of the same display around it"""
        number = int(re.findall(rf'line (\d+) of {CONFIG}', self._output)[-1])
        lines = self._pi.read_text(CONFIG).split('\n')
        first = last = number - 1
        while lines[first].lower().startswith('dtparam'):
            first -= 1
        while lines[last + 1].lower().startswith('dtparam'):
            last += 1
        lines[first:last + 1] = [f'#{line}' for line in lines[first:last + 1]]
        self._pi.write(CONFIG, '\n'.join(lines))

    def _run(self, command: str) -> bool:
        if command == SETUP:
            self._set_up()
            return True
        # The doctor's next run is the next round.
        return self._pi.type(command.removesuffix(' && sudo lcdctl doctor'))

    def _set_up(self) -> None:
        """Answer setup's questions from the glass, and reboot where it says to."""
        pi = self._pi
        self.used_setup = True
        pi.type('modprobe i2c-dev')
        with pi.only_what_is_on_the_desk():
            talk = run_setup(pi.display, instead={'an earlier try': ['y', 'y']})
        assert not talk.status
        if re.search('^(Now r|R)eboot', talk.text, re.MULTILINE):
            pi.reboot()
        if 'run this again' in talk.text:
            self._set_up()
