# SPDX-License-Identifier: GPL-2.0
"""The terminfo entry, with Debian's own tput and ncurses running in the guest."""

import pytest

from rig import Cursor, Display, Machine, guest_program
from rig.debian import unpacked
from uapi import Lcd
from userland import libraries, terminfo

DISPLAY = Display(20, 4)


@pytest.fixture(scope='module')
def vm(tmp_path_factory):
    root = unpacked('ncurses-arm64', 'ncurses-bin', 'libncurses-dev', 'libtinfo6', 'libc6')
    stock = unpacked('ncurses-base', 'ncurses-base')
    archives = [f'{root}/usr/lib/aarch64-linux-gnu/lib{name}.a' for name in ('ncurses', 'tinfo')]
    files = {
        '/bin/tput': root / 'usr/bin/tput',
        '/etc/terminfo/l/linux': next(stock.glob('**/terminfo/l/linux')),
        '/bin/counter': guest_program('tests/vm/counter.c',
                                      flags=[f'-isystem{root}/usr/include', *archives]),
        **libraries(root, 'libtinfo.so.6'), **terminfo(tmp_path_factory.mktemp('terminfo')),
    }
    with Machine([DISPLAY], files=files) as machine:
        yield machine


@pytest.fixture
def lcd(vm):
    with Lcd(DISPLAY) as opened:
        yield opened


def run(lcd, script):
    lcd.vm.run(f'export TERM=lcdterm-20x4; set -e; {{ {script}; }} > {lcd.node}')
    lcd.file.fsync()
    return lcd.panel.lines()


@pytest.mark.parametrize('script, expected', [
    ('tput clear; printf x', 'x|||'),
    ('tput cup 2 1; printf X; tput cuu1; tput cuf 2; printf Y; tput cud 2; tput cub 3; printf Z',
     'abc|def Y|gXi|jkZ'),
    ('tput vpa 1; tput hpa 1; tput el', 'abc|d|ghi|jkl'),
    ('tput cup 1 1; tput el1; tput cud1; tput ed', 'abc|  f|g|'),
    ('tput home; tput ich 2; tput nel; tput dch1; tput nel; tput ech 2', '  abc|ef|  i|jkl'),
    ('tput cup 1 0; tput il1; printf new', 'abc|new|def|ghi'),
    ('tput home; tput dl 2; tput il 1', '|ghi|jkl|'),
    ('tput ind', 'def|ghi|jkl|'),
    ('tput csr 1 2; tput cup 1 0; tput ri', 'abc||def|jkl'),
    ('tput indn 2; tput rin 1', '|ghi|jkl|'),
    ('tput sc; tput home; tput smir; printf 1; tput rmir; tput rc; printf 2', '1abc|def|ghi|jkl2'),
    ('tput tbc; tput hpa 5; tput hts; tput cr; tput ht; printf T; tput cbt; tput cub1; printf S',
     'abc|def|ghi|jkl ST'),
    ('tput rmam; printf %030d 1; tput smam', 'abc|def|ghi|jkl' + '0' * 16 + '1'),
    ('tput rs1; tput lines; tput cols', '4|20||'),
])
def test_tput(lcd, script, expected):
    lcd.write('abc\ndef\nghi\njkl')
    assert '|'.join(run(lcd, script)) == expected


@pytest.mark.parametrize('script, expected', [
    ('tput clear; printf x', 'x|||'),
    (r'printf "\033[Lx1y1;"; tput ed; printf x', 'abc|dx||'),
    (r'printf "\033[Lx1y1;"; tput el; printf x', 'abc|dx|ghi|jkl'),
    (r'printf "\033[H%020d" 1; tput ed', '0' * 19 + '1|||'),
])
def test_a_stock_term_erases_on_mainlines_node(lcd, script, expected):
    lcd.write('abc\ndef\nghi\njkl')
    assert '|'.join(run(lcd, f'export TERM=linux; {{ {script}; }} > /dev/lcd')) == expected


def test_tput_cursor(lcd):
    run(lcd, 'tput Ss 1; tput cnorm')
    assert lcd.panel.cursor() == [Cursor(0, 0, False, True)]
    run(lcd, 'tput civis')
    assert lcd.panel.cursor() == []


def test_ncurses_program(lcd):
    lines = run(lcd, 'counter 15')
    assert lcd.read() == ['┌─Count────────────┐',
                          '│>item 98          │',
                          '│item 105          │',
                          '└──────────────────┘']
    assert [line[1:-1].strip() for line in lines[1:3]] == ['>item 98', 'item 105']
    assert len({lcd.panel.bitmap(row, col) for row in (0, 3) for col in (0, 1, 19)}) == 5
