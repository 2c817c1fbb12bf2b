# SPDX-License-Identifier: GPL-2.0
"""What is particular to one kind of panel: addresses, init, clones, pairs and the tall font."""

import pytest

from rig import Cursor, Display, Machine
from support import DEFINE_HEART, HEART, filling, frame
from uapi import SET_GLYPH, Lcd, glyph

LINEAR = {'hit,linear-row': True}
ALL = {
    '16x2-4': Display(),
    '16x4-4': Display(16, 4),
    '20x4-4': Display(20, 4),
    '40x4-4': Display(40, 4),
    '40x4-8': Display(40, 4, 8),
    '16x1-4': Display(16, 1),
    '16x1-linear-4': Display(16, 1, props=LINEAR),
    '16x1-mainline-4': Display(16, 1, compatible='hit,hd44780'),
    '16x1-tall-4': Display(16, 1, props={**LINEAR, 'hit,font-5x10': True}),
    '20x4-oled-4': Display(20, 4, compatible='winstar,ws0010'),
    '20x4-oled-8': Display(20, 4, 8, compatible='winstar,ws0010'),
    'supplied-oled': Display(compatible='winstar,ws0010', vdd=True),
    'half-speed': Display(fosc=135000, props={'clock-frequency': 135000}),
    'clear-keeps-address': Display(start='4-bit', clear_keeps_ac=True),
    'rw': Display(rw=True),
    'offset-rows': Display(16, 4, props={'internal-buffer-width': 20}),
}


@pytest.fixture(scope='module', autouse=True)
def vm():
    with Machine(list(ALL.values())) as machine:
        yield machine


def ddram(display, controller=0):
    return display.panel.state().controllers[controller].ddram


def test_init_is_the_datasheets():
    display = ALL['16x2-4']
    display.unbind()
    display.panel.fault('power_cycle')
    display.panel.clear_log()
    display.bind()
    display.show('x')
    sent = [event.value for event in display.panel.log('instruction')]
    assert sent[:8] == [0x3F, 0x3F, 0x3F, 0x2F, 0x28, 0x08, 0x01, 0x06]


def test_reload_after_text_that_ends_in_an_odd_nibble():
    display = ALL['20x4-4']
    display.show('\fHello!')
    assert Lcd(display).write('1\n2\n3\n4') == ['1', '2', '3', '4']


def test_oled_survives_fifty_reloads():
    for _ in range(50):
        with Lcd(ALL['20x4-oled-4']) as lcd:
            assert lcd.write('A\nB') == ['A', 'B', '', '']


def test_oled_shows_after_its_half_second_and_does_not_hold_up_the_probe(vm):
    display = ALL['supplied-oled']
    display.unbind()
    display.panel.clear_log()
    display.bind()
    vm.write(display.node, 'soon')
    assert display.panel.state().counters['strobes'] == 0
    vm.sleep(0.6)
    assert display.panel.lines() == ['soon', '']


def test_oled_gets_its_russian_table():
    with Lcd(ALL['20x4-oled-8']) as lcd:
        lcd.set_attribute('character_rom', 'cyrillic')
        lcd.write('Ж')
        assert lcd.panel.state().controllers[0].font_table == 2
        assert lcd.panel.codes()[0][0] == 0xA3


def test_clone_at_half_speed_takes_a_thousand_frames():
    display = ALL['half-speed']
    with Lcd(display) as lcd:
        for start in range(1000):
            lcd.file.write(frame(filling(display, start)))
        assert lcd.panel.lines() == filling(display, 999)
        counters = lcd.panel.state().counters
        assert counters['ddram_write'] >= 32000 and counters['ignored'] == 0


def test_text_straight_after_the_clear_of_an_init():
    assert ALL['16x2-4'].show('\x1b[LI\x1b[2J\x1b[HHello') == ['Hello', '']


def test_clear_that_keeps_the_address():
    display = ALL['clear-keeps-address']
    display.show('\x1b[2;5Hold')
    assert display.show('\x1b[LIX') == ['X', '']


def test_rw_stays_low_unless_reads_are_enabled(vm):
    display = ALL['rw']
    assert display.show('text') == ['text', '']
    vm.sleep(11)
    display.unbind()
    assert not display.panel.state().rw_was_high


def test_split_row_is_two_lines():
    ALL['16x1-4'].show('\f0123456789ABCDEF')
    ram = ddram(ALL['16x1-4'])
    assert (ram[0:9], ram[0x40:0x49]) == (b'01234567 ', b'89ABCDEF ')


@pytest.mark.parametrize('name', ['16x1-linear-4', '16x1-mainline-4'])
def test_linear_row_is_one_line(name):
    ALL[name].show('\f0123456789ABCDEF')
    assert ddram(ALL[name])[:16] == b'0123456789ABCDEF'
    assert not ALL[name].panel.state().controllers[0].two_lines


@pytest.mark.parametrize('name, third', [('16x4-4', 0x10), ('20x4-4', 0x14), ('offset-rows', 0x14)])
def test_addresses_of_rows_three_and_four(name, third):
    ALL[name].show('\f\x1b[3;1HA\x1b[4;1HB')
    ram = ddram(ALL[name])
    assert (ram.index(b'A'), ram.index(b'B')) == (third, 0x40 + third)


def test_long_text_wraps_to_row_two_not_three():
    assert ALL['20x4-4'].show('\f' + 'a' * 20 + 'bcdef') == ['a' * 20, 'bcdef', '', '']


def test_two_controllers():
    with Lcd(ALL['40x4-4']) as lcd:
        assert lcd.write('\x1b[3;1HX') == ['', '', 'X', '']
        assert {event.controller for event in lcd.panel.log()} == {1}

        lcd.write(DEFINE_HEART + '\x1b[?25h\x1b[H\1\x1b[4;1H\1')
        assert lcd.panel.bitmap(0, 0) == lcd.panel.bitmap(3, 0) == HEART

        for row in (0, 3, 0, 2, 1):
            lcd.write(f'\x1b[{row + 1};2H')
            assert lcd.panel.cursor() == [Cursor(row, 1, True, False)]
        assert max(len(picture.cursor()) for _, picture in lcd.panel.history()) == 1


def test_two_controllers_are_fed_in_turn():
    with Lcd(ALL['40x4-8']) as lcd:
        lcd.write(frame(filling(lcd.display)))
        order = [event.controller for event in lcd.panel.log('ddram_write')]
        assert len(order) == 160
        assert sum(a != b for a, b in zip(order, order[1:])) > 150


def test_tall_font_has_four_slots_of_eleven_rows():
    tall = tuple(range(1, 12))
    with Lcd(ALL['16x1-tall-4']) as lcd:
        assert lcd.panel.state().controllers[0].font_5x10
        assert (lcd.info().glyph_slots, lcd.info().glyph_rows) == (4, 11)
        lcd.do(SET_GLYPH, glyph(3, tall))
        lcd.write('\3éèêë')
        assert lcd.panel.bitmap(0, 0) == tall
        assert len({lcd.panel.bitmap(0, col) for col in range(4)}) == 4
        assert lcd.panel.text()[0][4] == 'e'
