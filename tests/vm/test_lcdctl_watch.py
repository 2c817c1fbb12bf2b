# SPDX-License-Identifier: GPL-2.0
"""lcdctl watch, held against the simulated panel."""

import os
import re
import signal
import termios
import unicodedata

import pytest

from lcdctl import Lcdctl
from rig import AQM0802, GROVE_V4, NATIVE, Display, Machine
from rig.agent import Call, Out
from rig.demo import Terminal
from support import HEART

DISPLAYS = {
    'plain': Display(i2c=NATIVE), 'dimmed': Display(20, 4, backlight='pwm'),
    'tall': Display(8, 1, backlight=None, props={'hit,font-5x10': True}),
    'grove': Display(i2c=GROVE_V4), 'st7032': Display(8, 2, i2c=AQM0802),
}
TAKEN, RETURNED = b'\x1b[?1049h\x1b[?25l\x1b[?7l', b'\x1b[?7h\x1b[?25h\x1b[?1049l'
NOBODY = 65534


@pytest.fixture(scope='module')
def vm():
    with Machine(list(DISPLAYS.values()), slowdown=2) as machine:
        machine.sleep(0.5)
        yield machine


@pytest.fixture
def lcd(vm, request):
    lcdctl = Lcdctl(DISPLAYS[getattr(request, 'param', 'plain')])
    lcdctl('reset')
    return lcdctl


def on(*names):
    return pytest.mark.parametrize('lcd', names, indirect=True)


def rows(picture):
    return [row.rstrip() for row in re.findall('│(.*)│', picture)]


def status(lcd):
    return lcd('watch -n 1').splitlines()[lcd.rows + 2].removeprefix(lcd.node)


def drawn(picture):
    """The dots below the frame, by the number of their slot."""
    labels, *lines = picture.split('┘\n')[1].splitlines()[1:]
    return {ord(mark[0]) - ord('₀'): tuple(
        int(''.join('01'[dot in half] for dot in line[7 * place + 1:][:5]), 2)
        for line in lines for half in ('▀█', '▄█'))
        for place, mark in enumerate(re.findall('[₀-₇]', labels))}


@on('plain', 'tall', 'st7032')
def test_it_has_the_panels_stand_ins_and_dots_where_show_has_the_text(lcd):
    lcd(f'glyph 1 {bytes(HEART).hex()}')
    lcd.display.show('漢\1Ж°')
    picture = lcd('watch -n 1')
    slot = 2 if lcd.rows == 1 else 1
    assert rows(picture)[0] == f'?{chr(ord("₀") + slot)}Ж°' and lcd('show').startswith('漢')
    assert lcd.panel.lines()[0][0] == '?'
    assert {code: dots[:len(lcd.panel.bitmap(0, 1))] for code, dots in drawn(picture).items()} == {
        lcd.panel.codes()[0][col]: lcd.panel.bitmap(0, col) for col in (1, 2)}

    lcd('display off')
    assert rows(lcd('watch -n 1')) == lcd.padded() and 'display off' in status(lcd)
    assert lcd('show').startswith('漢')


def test_wide_characters_do_not_push_the_frame_aside(lcd):
    lcd('print', '🔥 a⚡b千円x\n' + '.' * 15 + '☕')
    picture = lcd('watch -n 1')
    assert re.fullmatch('🔥a[₀-₇]b▒▒x', rows(picture)[0])
    assert {sum(1 + (unicodedata.east_asian_width(character) == 'W') for character in line)
            for line in picture.splitlines()[:4]} == {18}


@on('dimmed')
def test_the_light_and_the_cursor_are_put_in_words(lcd):
    for line, words in (('backlight 100', ', light on'), ('backlight off', ', light off'),
                        ('backlight 40', ', light on 40%'), ('goto 3 7', ', light on 40%'),
                        ('cursor blink', ', light on 40%, cursor blink at 3 7')):
        lcd(line)
        assert status(lcd) == words


@pytest.mark.faults
def test_an_outage_is_shown(vm, lcd):
    lcd.panel.fault('unplug')
    lcd.attempt('print missed')
    assert 'OUT OF REACH' in status(lcd)
    lcd.panel.fault('unplug', 0)
    vm.sleep(2)
    assert 'REACH' not in status(lcd) and rows(lcd('watch -n 1')) == ['missed', '']


def test_with_no_terminal_each_picture_follows_the_last_and_it_sleeps_between(vm, lcd):
    def wakings():
        return re.findall(r'ctxt_switches:.*', vm.read_text(f'/proc/{watch.pid}/status'))

    vm.run(f'chmod 644 {lcd.node}')
    watch = lcd.spawn('watch', uid=NOBODY, gid=NOBODY)
    for text in 'one', 'one', 'two':
        vm.sleep(0.2)
        lcd(f'print {text}')
    vm.sleep(0.2)
    lcd.repair_every(1000)
    before = wakings()
    vm.sleep(20)
    assert wakings() == before
    watch.kill()
    code, output, errors = watch.wait()
    assert (code, errors) == (128 + signal.SIGTERM, '') and '\x1b' not in output
    assert rows(output) == ['', '', 'one', '', 'two', '']


def test_it_ends_when_its_reader_does(vm, lcd):
    assert vm.run(f'lcdctl -d {lcd.node} watch | head -n 1', timeout=20).startswith('┌')


@pytest.mark.parametrize('ending', [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT])
def test_a_signal_ends_it_although_its_pipe_is_full(vm, lcd, ending):
    vm.run('rm -f /tmp/full; mkfifo /tmp/full')
    with vm.open('/tmp/full', os.O_RDWR | os.O_NONBLOCK) as pipe:
        with pytest.raises(BlockingIOError):
            while True:
                pipe.write(bytes(4096))
        watch = lcd.spawn('watch > /tmp/full')
        vm.sleep(0.2)
        watch.kill(ending)
        assert watch.wait(timeout=20).status == 128 + ending


class Watch(Terminal):
    def __init__(self, lcd):
        self.vm = lcd.vm
        super().__init__(lcd.vm, f'sleep 0.1; exec lcdctl -d {lcd.node} watch')
        self.settings = self.pty.ioctl(termios.TCGETS, bytes(60))
        assert self.output().startswith(TAKEN) and not self.is_as_it_was()

    def output(self):
        self.vm.sleep(0.3)
        return self.read()

    def is_as_it_was(self):
        return self.pty.ioctl(termios.TCGETS, bytes(60)) == self.settings

    def signal(self, number):
        self.vm.syscall(Call.KILL, self.pid, number)

    def end(self):
        reply = self.vm.syscall(Call.WAIT4, self.pid, Out(4), 0, 0)
        assert self.read() == RETURNED and self.is_as_it_was()
        self.pty.close()
        return os.waitstatus_to_exitcode(int.from_bytes(reply.data, 'little'))


@pytest.mark.parametrize('ending', [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT])
def test_a_signal_leaves_the_terminal_as_it_was(lcd, ending):
    watch = Watch(lcd)
    watch.signal(ending)
    assert watch.end() == -ending


def test_a_signal_ends_it_although_its_terminal_takes_no_output(vm, lcd):
    watch = Watch(lcd)
    watch.pty.write('\x13')
    vm.sleep(0.1)
    lcd('print stopped')
    assert watch.output() == b''
    watch.signal(signal.SIGTERM)
    reply = vm.syscall(Call.WAIT4, watch.pid, Out(4), 0, 0, timeout=20)
    assert reply.data[0] == signal.SIGTERM and watch.is_as_it_was()
    watch.pty.close()


def test_it_gives_the_terminal_back_for_ctrl_z_and_then_draws_again(lcd):
    watch = Watch(lcd)
    for _ in range(2):
        watch.signal(signal.SIGTSTP)
        output = watch.output()
        watch.signal(signal.SIGCONT)
        output += watch.output()
        assert output.startswith(RETURNED + TAKEN) and output.count('┌'.encode()) == 1
    watch.pty.write('q')
    assert watch.end() == 0


@on('grove')
def test_a_terminal_gets_the_colour_and_the_cursor(lcd):
    watch = Watch(lcd)
    lcd('backlight --color red')
    assert b'48;5;196m' in watch.output() and status(lcd) == ', light on #ff0000'
    lcd.display.show('ab\b\x1b[LC')
    picture = watch.output()
    assert b'a\x1b[4mb\x1b[24' in picture

    watch.pty.write('x')
    assert watch.output() == b''
    watch.signal(signal.SIGWINCH)
    assert watch.output() == picture
    watch.pty.write('q')
    assert watch.end() == 0
