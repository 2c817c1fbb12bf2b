# SPDX-License-Identifier: GPL-2.0
"""Reading what the glass shows, and waiting for it to change. test_mix.py compares the dots."""

import os
import select

import pytest

import uapi as u
from rig import NATIVE, Display, Machine
from support import DEFINE_HEART, HEART, cells

PLAIN, DIMMED, BACKPACK = Display(), Display(backlight='pwm'), Display(i2c=NATIVE)
READY = select.POLLIN | select.POLLOUT


@pytest.fixture(scope='module')
def vm():
    with Machine([PLAIN, DIMMED, BACKPACK]) as machine:
        yield machine


def test_it_has_stand_ins_where_read_has_the_text(vm):
    with u.Lcd(PLAIN) as lcd:
        lcd.write(f'{DEFINE_HEART}漢 é\1ä')
        glass = u.glass(lcd.file)
        assert lcd.read()[0].startswith('漢') and glass.text == ['? é\0ä', '']
        assert glass.cells[0][3] == HEART and glass.flags == u.GLASS_ON | u.GLASS_LIT

        lcd.do(u.SET_DISPLAY, 0)
        assert u.glass(lcd.file)._replace(cells=None) == (
            u.GLASS_LIT, [], 100, 0xFFFFFF, None, ['', ''])


def test_one_line_mode_leaves_the_second_row_blank(vm):
    with u.Lcd(PLAIN) as lcd:
        lcd.write('one\ntwo\x1b[Ln')
        assert u.glass(lcd.file).cells == cells(lcd.panel.picture())
        assert u.glass(lcd.file).text == ['one', '']


def test_a_reader_is_woken_by_each_change_and_by_nothing_else(vm):
    with u.Lcd(DIMMED) as lcd, vm.open(lcd.node, os.O_RDONLY) as reader:
        assert u.poll(vm, reader) == select.POLLPRI
        for change in (lambda: lcd.write('text'), lambda: lcd.write('\x1b[?25h'),
                       lambda: lcd.do(u.SET_BRIGHTNESS, 40), lambda: lcd.write('\x1b[L-')):
            before = u.glass(reader)
            assert u.poll(vm, reader, READY | select.POLLPRI) == READY
            change()
            assert u.poll(vm, reader, READY) == READY and u.poll(vm, reader) == select.POLLPRI
            assert u.glass(reader) != before
        assert u.glass(reader).brightness == 40

        lcd.write('\ftext')
        lcd.do(u.PUT_TEXT, u.text(0, 30, 'unseen'))
        assert u.poll(vm, reader, seconds=25) == 0 and lcd.counter('repairs') == 2
        assert u.poll(vm, lcd.file) == select.POLLPRI


def test_a_reader_sleeps_until_a_row_scrolls(vm):
    with u.Lcd(PLAIN) as lcd:
        lcd.write('\x1b[LSabcdefghijklmnopqrstuvwxyz')
        u.glass(lcd.file)
        assert u.poll(vm, lcd.file, seconds=60) == select.POLLPRI
        assert u.glass(lcd.file).text[0] == lcd.panel.lines()[0] == 'bcdefghijklmnopq'


@pytest.mark.faults
def test_in_an_outage_it_is_the_last_picture_that_got_through(vm):
    with u.Lcd(BACKPACK) as lcd:
        lcd.write('before')
        lcd.panel.fault('i2c_down', 500000)
        vm.write(lcd.node, '\fduring')
        vm.sleep(0.2)
        glass = u.glass(lcd.file)
        assert glass.flags & u.GLASS_FAULT and glass.text == lcd.panel.lines() == ['before', '']
        assert u.poll(vm, lcd.file, seconds=5) == select.POLLPRI
        glass = u.glass(lcd.file)
        assert not glass.flags & u.GLASS_FAULT and glass.text == lcd.panel.lines() == ['during', '']
