# SPDX-License-Identifier: GPL-2.0
"""A file's own screen, over the shared one."""

import errno
import os
from contextlib import ExitStack

import pytest

import uapi as u
from rig import Display, Machine
from support import DEFINE_HEART, HEART, cells, fails_with

DISPLAY = Display()
OPEN, CLOSE = '\x1b[LP', '\x1b[Lp'
TITLE = 'abcdefghijklmnopqrstuvwxyz'


@pytest.fixture(scope='module')
def vm():
    with Machine([DISPLAY]) as machine:
        yield machine


@pytest.fixture
def lcd(vm):
    with u.Lcd(DISPLAY) as opened:
        yield opened


@pytest.fixture
def pop_up(vm, lcd):
    with ExitStack() as files:
        def show(text):
            file = files.enter_context(vm.open(lcd.node, os.O_RDWR | os.O_SYNC))
            file.write(OPEN + text)
            return file
        yield show


def test_others_go_on_writing_beneath(lcd, pop_up):
    lcd.write('before\nit came')
    bell = pop_up('Doorbell')
    assert lcd.write('\fmeanwhile\n') == lcd.read() == ['Doorbell', '']
    bell.write(CLOSE + 'shared')
    assert lcd.panel.lines() == ['meanwhile', 'shared']


def test_the_newest_is_on_top_and_they_end_in_any_order(vm, lcd, pop_up):
    lcd.write('shared')
    first, second, third = map(pop_up, ('first', 'second', 'third'))
    second.close()
    first.write('!')
    assert lcd.panel.lines() == ['third', '']
    third.write(CLOSE)
    assert lcd.panel.lines() == ['first!', '']
    third.write(OPEN + 'again')
    first.write(OPEN + 'anew')
    assert lcd.panel.lines() == ['anew', '']
    first.close()
    third.close()
    vm.sleep(0.05)
    assert lcd.panel.lines() == ['shared', '']


def test_a_killed_program_leaves_none_behind(vm, lcd):
    lcd.write('shared')
    program = vm.spawn(f"exec >{lcd.node}; printf '{OPEN}mine'; exec sleep 100")
    vm.sleep(0.5)
    assert lcd.panel.lines() == ['mine', '']
    program.kill(9)
    program.wait()
    vm.sleep(0.05)
    assert lcd.panel.lines() == ['shared', '']


def test_scrolling_beneath_goes_on_from_where_it_was(vm, lcd, pop_up):
    lcd.write(f'\x1b[LS{TITLE}')
    vm.sleep(2.1)
    assert lcd.panel.lines()[0] == TITLE[3:19]
    note = pop_up(f'\x1b[LS{TITLE.upper()}')
    lcd.write(f'\f{TITLE}\n12:35')
    vm.sleep(1.6)
    assert lcd.panel.lines() == [TITLE[1:17].upper(), '']
    note.write(CLOSE)
    assert lcd.panel.lines() == [TITLE[4:20], '12:35']
    vm.sleep(0.3)
    assert lcd.panel.lines()[0] == TITLE[5:21]


def test_it_has_its_own_glyphs_cursor_and_modes_but_the_displays_light(lcd, pop_up):
    lcd.write(f'{DEFINE_HEART}a\1\x1b[?25h\x1b[LL')
    note = pop_up('\1x\x1b[L-')
    assert (lcd.panel.lines(), lcd.panel.cursor()) == (['x', ''], [])
    note.ioctl(u.SET_GLYPH, u.glyph(1, (31,) * 8))
    note.ioctl(u.PUT_TEXT, u.text(1, 2, '\1'))
    note.ioctl(u.PUT_FIELD, u.field(1, 4, 2, 'ok'))
    assert lcd.panel.bitmap(1, 2) == (31,) * 8 and lcd.panel.lines()[1].endswith('ok')
    assert note.ioctl(u.GET_CURSOR, bytes(16)) == u.cursor(0, 1)
    note.write(CLOSE)
    assert lcd.panel.bitmap(0, 0) == HEART and lcd.panel.cursor()[0][:2] == (0, 1)
    assert not lcd.panel.state().backlight
    assert not lcd.panel.log('clear')


def test_no_cell_shows_the_other_screens_glyph(lcd, pop_up):
    def seen_at(row, col):
        return {cells(picture)[row][col] for _, picture in lcd.panel.history()}

    lcd.write(f'{DEFINE_HEART}\n\1')
    lcd.panel.clear_log()
    note = pop_up(f'\x1b[LG1{"1f" * 8};\1')
    assert lcd.panel.bitmap(0, 0) == (31,) * 8
    note.write(CLOSE)
    assert lcd.panel.bitmap(1, 0) == HEART
    assert seen_at(0, 0) == {ord(' '), (31,) * 8} and seen_at(1, 0) == {ord(' '), HEART}


def test_the_rom_is_the_displays(lcd, pop_up):
    pop_up('é')
    lcd.set_attribute('character_rom', 'a02')
    lcd.file.fsync()
    assert lcd.panel.codes()[0][0] == 0xE9


def test_a_ninth_is_refused_and_its_text_goes_nowhere(lcd, pop_up):
    notes = [pop_up(str(number)) for number in range(8)]
    with fails_with(errno.EBUSY):
        lcd.write(f'kept{OPEN}ninth')
    notes[0].write(OPEN + 'its own again')
    assert lcd.panel.lines() == ['its own again', '']
    for note in notes:
        note.write(CLOSE)
    assert lcd.panel.lines() == ['kept', '']


@pytest.mark.parametrize('before', [4092, 4093, 4095, 4096, 9000])
def test_a_ninth_is_refused_anywhere_in_a_long_write(lcd, pop_up, before):
    notes = [pop_up(str(number)) for number in range(8)]
    with fails_with(errno.EBUSY):
        lcd.write('\rkept'.rjust(before, '\r') + f'{OPEN}secret')
    for note in notes:
        note.write(CLOSE)
    assert lcd.panel.lines() == ['kept', '']


def test_mainlines_node_has_none_and_writes_beneath(vm, lcd, pop_up):
    note = pop_up('note')
    vm.write('/dev/lcd', f'{OPEN}\x1b[LWold')
    assert lcd.write('') == ['note', '']
    note.write(CLOSE)
    assert lcd.panel.lines() == ['old', '']


def test_none_outlasts_an_unbind(lcd, pop_up):
    lcd.write('shared')
    note = pop_up('note')
    DISPLAY.unbind()
    assert lcd.panel.lines() == ['shared', '']
    note.close()
    DISPLAY.bind()
