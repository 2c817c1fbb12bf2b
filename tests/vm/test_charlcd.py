# SPDX-License-Identifier: GPL-2.0
"""/dev/lcd, against mainline's driver on a panel of its own."""

import os
import random
from contextlib import contextmanager

import pytest

import uapi as u
from rig import Display, Machine
from support import filling, look, messages
from uapi import Lcd

STREAMS = 70    # for each size
SIZES = [(16, 2), (20, 4), (16, 1), (40, 2)]
THEIRS, OURS = ({size: Display(*size, compatible='hit,hd44780') for size in SIZES}
                for _ in range(2))
OWN = Display(20, 4)
# Both drivers start from this, with every slot defined because CGRAM powers up random
PRELUDE = b'\x1b[LI\x1b[H' + b''.join(b'\x1b[LG%d%s;' % (slot, b'%02x' % (slot + 1) * 8)
                                      for slot in range(8))


def token(choose, cols, rows):
    """What is left out here is listed in Documentation/mainline.md."""
    # Mainline's shift mixes the rows of a four-row panel
    commands = 'DDdCcBb+-lrkFf' + ('LR' if rows <= 2 else '')
    return choose.choice([
        lambda: bytes(choose.choices(range(0x20, 0x7F), k=choose.randrange(1, 8))),
        lambda: bytes(choose.choices(range(0x20, 0x100), k=choose.randrange(1, cols + 5))),
        lambda: bytes([choose.choice([*range(8), 0x0B, 0x0E, 0x0F, 0x18, 0x1A, 0x7F])]),
        lambda: choose.choice([b'\n', b'\n', b'\r', b'\t', b'\b', b'\b\b']),
        lambda: choose.choice([b'\x1b[H', b'\x1b[H', b'\f', b'\x1b[2J', b'\x1b[L\n', b'\x1b[\n',
                               b'\x1b[Lx;', b'\x1b[Lx1z;', b'\x1b[LG9ff;', b'\x1b[LI\x1b[H']),
        lambda: b'\x1b[L' + choose.choice(commands).encode(),
        lambda: b'\x1b[L' + choose.choice(commands).encode(),
        lambda: choose.choice([b'\x1b[Lx%(x)d;', b'\x1b[Ly%(y)d;', b'\x1b[Lx%(x)dy%(y)d;',
                               b'\x1b[Ly%(y)dx0%(x)d;'])
        % {b'x': choose.randrange(cols + 3), b'y': choose.randrange(rows)},
        lambda: b'\x1b[LG%d%s;' % (choose.randrange(8),
                                   choose.randbytes(choose.choice([8, 8, 3])).hex().encode()),
    ])()


def streams(cols, rows):
    choose = random.Random(cols * rows)
    return [[token(choose, cols, rows) for _ in range(30)] for _ in range(STREAMS)]


@pytest.fixture(scope='module')
def vm():
    """Both drivers, and no display bound: either gives /dev/lcd to one at a time."""
    with Machine([*THEIRS.values(), *OURS.values(), OWN], load=False, slowdown=5) as machine:
        machine.write('/sys/bus/platform/drivers_autoprobe', '0')
        machine.sleep(0.1)      # mainline does not wait out the power-on time
        machine.insmod('hd44780')
        machine.insmod()
        yield machine


@contextmanager
def bound(display, driver='lcdterm'):
    display.bind(driver)
    try:
        yield display
    finally:
        display.unbind()


def play(driver, size, all_streams):
    """What shows after each third of each stream."""
    display = (OURS if driver == 'lcdterm' else THEIRS)[size]
    seen = []
    with bound(display, driver), display.vm.open('/dev/lcd', os.O_WRONLY | os.O_SYNC) as file:
        for tokens in all_streams:
            file.write(PRELUDE)
            for start in range(0, len(tokens), 10):
                file.write(b''.join(tokens[start:start + 10]))
                seen.append((*look(display), display.panel.state().backlight))
    return seen


@pytest.mark.parametrize('cols, rows', SIZES)
def test_random_streams_show_as_on_mainline(vm, cols, rows):
    all_streams = streams(cols, rows)
    theirs = play('hd44780', (cols, rows), all_streams)
    ours = play('lcdterm', (cols, rows), all_streams)
    assert len({repr(picture) for picture in theirs}) > STREAMS
    for number, (our, their) in enumerate(zip(ours, theirs, strict=True)):
        assert our == their, all_streams[number // 3][:number % 3 * 10 + 10]


@pytest.mark.parametrize('rows, stream', [
    (2, b'top\nbottom\x1b[Ln'), (2, b'top\nbottom\x1b[Ln\x1b[LN'), (1, b'\x1b[LNtwo lines'),
])
def test_line_mode_shows_as_on_mainline(vm, rows, stream):
    assert play('lcdterm', (16, rows), [[stream]]) == play('hd44780', (16, rows), [[stream]])


def test_node_that_mainline_has_is_left_to_it(vm):
    with bound(THEIRS[16, 2], 'hd44780') as theirs:
        vm.dmesg(clear=True)
        with bound(OWN):
            assert '/dev/lcd is taken' in messages(OWN)[0]
            assert OWN.show('ours') == ['ours', '', '', '']
        vm.rmmod()
        vm.write('/dev/lcd', '\ftheirs')
        vm.insmod()
        assert theirs.panel.lines() == ['theirs', '']


class TestOurOwn:
    @pytest.fixture
    def lcd(self, vm):
        with bound(OWN), Lcd(OWN) as opened:
            yield opened

    @pytest.fixture
    def charlcd(self, vm, lcd):
        with vm.open('/dev/lcd', os.O_WRONLY | os.O_SYNC) as file:
            yield file

    @pytest.mark.parametrize('node', ['/dev/lcd', '/dev/lcd0'])
    def test_lcdprocs_frames_are_steady(self, vm, lcd, node):
        rows = filling(OWN)
        picture = '\x1b[L+\x1b[H' + ''.join(f'{row}\n' for row in rows)
        with vm.open(node, os.O_WRONLY | os.O_SYNC) as file:
            file.write('\x1b[LI')
            file.write(picture)
            lcd.panel.clear_log()
            for _ in range(5):
                file.write(picture)
        assert lcd.panel.lines() == rows
        assert lcd.panel.log() == []

    def test_unknown_escapes_eat_no_text(self, lcd, charlcd):
        charlcd.write('\x1b[31mred\x1b[0m \x1b[LQ\x1b=plain')
        assert lcd.panel.lines()[0] == 'red plain'

    def test_many_may_open_it(self, vm, lcd, charlcd):
        charlcd.write('one ')
        vm.run('printf two > /dev/lcd')
        charlcd.write(' three')
        assert lcd.panel.lines()[0] == 'one two three'

    def test_both_nodes_share_the_cursor(self, lcd, charlcd):
        lcd.write('\x1b[2;3Ha')
        charlcd.write('b' + 'x' * 30)
        assert lcd.write('c') == ['', '  ab' + 'x' * 16, 'c', '']

    def test_init_also_resets_the_position(self, lcd, charlcd):
        charlcd.write('\n' + 'x' * 20 + '\x1b[LIa\nb')
        assert lcd.panel.lines() == ['a', 'b', '', '']

    def test_shift_keeps_rows_apart(self, lcd, charlcd):
        charlcd.write('one\ntwo\nthree\nfour\x1b[LL')
        assert lcd.panel.lines() == ['ne', 'wo', 'hree', 'our']

    def test_flash_lasts_four_seconds(self, vm, lcd, charlcd):
        charlcd.write('\x1b[L-\x1b[L*')
        vm.sleep(3.9)
        assert lcd.panel.state().backlight
        vm.sleep(0.5)
        assert not lcd.panel.state().backlight


@pytest.fixture
def both_nodes(vm):
    with bound(OURS[16, 2]) as display:
        yield display


@pytest.mark.parametrize('command', ['\x1b[L+', '\x1b[LC', '\x1b[LG000;', '\x1b[0m'])
def test_a_command_here_leaves_the_other_nodes_line_feed_alone(both_nodes, command):
    with Lcd(both_nodes) as lcd:
        lcd.write('one\ntwo\n')
        lcd.vm.write('/dev/lcd', command)
        assert lcd.write('three\n') == ['two', 'three']


def test_set_cursor_brings_back_a_cursor_that_was_off_the_screen(both_nodes):
    with Lcd(both_nodes) as lcd:
        lcd.vm.write('/dev/lcd', '\x1b[Lx0y2;')
        lcd.do(u.SET_CURSOR, u.cursor(1, 0))
        lcd.vm.write('/dev/lcd', 'shows\x1b[Lx20y0;')
        place = lcd.file.ioctl(u.GET_CURSOR, bytes(16))
        assert place == u.cursor(0, 15) and lcd.do(u.SET_CURSOR, place) == ['', 'shows']
