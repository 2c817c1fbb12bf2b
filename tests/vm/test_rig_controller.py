# SPDX-License-Identifier: GPL-2.0
"""The model's instruction set, reads and address maps against the datasheets."""

import pytest

from rig import Cursor, Display, Replay
from rig.bus import EDGE_NS, POWER_ON_NS, Bus

OLED_POWER_ON_NS = 500_000_000
ARROW = (0x04, 0x0E, 0x15, 0x04, 0x04, 0x04, 0x04, 0x00)


def play(wave, *geometry, bus=8, **options):
    panel = Replay(Display(*geometry, bus=bus, **options), wave)
    assert panel.state().violations == {}
    return panel


def controller(wave, **options):
    return play(wave, **options).state().controllers[0]


def test_power_on_state():
    chip = controller(Bus())
    assert (chip.eight_bit, chip.increment, chip.ddram) == (True, True, b' ' * 128)
    assert not (chip.two_lines or chip.display_on or chip.cursor_on or chip.auto_shift)


@pytest.mark.parametrize('width', [4, 8])
@pytest.mark.parametrize('start, nibble', [
    ('cold', 0), ('8-bit', 0), ('4-bit', 0), *(('half-byte', nibble) for nibble in range(16))])
def test_init_by_instruction_converges(width, start, nibble):
    panel = play(Bus(width).init().write(b'OK'), bus=width, start=start, pending_nibble=nibble)
    assert panel.lines() == ['OK', '']


@pytest.mark.parametrize('start, works', [('cold', True), ('4-bit', False)])
def test_short_ks0066_recipe_works_only_from_cold(start, works):
    wave = Bus(4).wait(POWER_ON_NS).nibbles(2).instruct(0x28, 0x0C, 1, 0x06, 0xC0).write(b'OK')
    assert (Replay(Display(start=start), wave).lines() == ['', 'OK']) == works


def test_unwired_lines_read_as_one():
    panel = play(Bus(4).wait(POWER_ON_NS).nibbles(3), bus=4)
    assert [event.value for event in panel.log()] == [0x3F]


def test_strobe_while_busy_is_lost():
    wave = Bus().init().transfer(ord('A'), rs=1, then=0).write(b'BC')
    panel = Replay(Display(bus=8), wave)
    assert panel.lines() == ['AC', '']
    assert len(panel.log('ignored')) == 1


def test_one_lost_nibble_puts_the_rest_out_of_step():
    wave = Bus(4).init().transfer(0x41, rs=1, then=0).strobe(0x40, rs=1).wait(100_000)
    wave.strobe(0x20, rs=1).strobe(0x40, rs=1)
    assert Replay(Display(), wave).codes()[0][:3] == b'\x41\x24 '


@pytest.mark.parametrize('cols, rows, addresses', [
    (16, 2, [0x00, 0x40]), (40, 2, [0x00, 0x40]),
    (16, 4, [0x00, 0x40, 0x10, 0x50]), (20, 4, [0x00, 0x40, 0x14, 0x54])])
def test_row_addresses(cols, rows, addresses):
    wave = Bus().init()
    for row, address in enumerate(addresses):
        wave.instruct(0x80 | address).write(b'%d' % row)
    assert play(wave, cols, rows).lines() == [str(row) for row in range(rows)]


def test_16x1_is_two_halves_unless_linear():
    wave = Bus().init().write(b'0123456789').instruct(0xC0).write(b'ab')
    assert play(wave, 16, 1).lines() == ['01234567ab']
    assert play(wave, 16, 1, linear=True).lines() == ['0123456789']


def test_40x4_has_two_independent_controllers():
    wave = Bus()
    wave.enables = ['e1', 'e2']
    wave.init().write(b'both').instruct(0x0E)
    wave.enables = ['e2']
    panel = play(wave.write(b'!').instruct(0x18), 40, 4)
    assert panel.lines() == ['both', '', 'oth!'.ljust(39) + 'b', '']
    assert [cursor[:2] for cursor in panel.cursor()] == [(0, 4), (2, 4)]


@pytest.mark.parametrize('function, entry, address, following', [
    (0x08, 0x06, 0x27, 0x40), (0x08, 0x06, 0x67, 0x00), (0x08, 0x04, 0x40, 0x27),
    (0x08, 0x04, 0x00, 0x67), (0x00, 0x06, 0x27, 0x28), (0x00, 0x06, 0x4F, 0x00),
    (0x00, 0x04, 0x00, 0x4F)])
def test_address_counter_wraps(function, entry, address, following):
    chip = controller(Bus().init(function).instruct(entry, 0x80 | address).write(b'x'))
    assert (chip.ddram[address], chip.ac) == (ord('x'), following)


def test_one_line_mode_leaves_the_second_row_dark():
    assert play(Bus().init().write(b'a').instruct(0xC0).write(b'b').instruct(0x30)).lines() == [
        'a', '']


def test_clear_blanks_homes_unshifts_and_sets_increment():
    chip = controller(Bus().init().write(b'abc').instruct(0x05, 0x18, 0x45, 0x01))
    assert (chip.ddram, chip.ac, chip.shift) == (b' ' * 128, 0, 0)
    assert chip.increment and chip.auto_shift and not chip.ac_in_cgram


def test_clear_that_keeps_the_address_counter():
    wave = Bus().init().write(b'abc').instruct(1).write(b'd')
    assert play(wave, clear_keeps_ac=True).lines() == ['   d', '']


def test_home_keeps_the_text():
    assert play(Bus().init().write(b'abc').instruct(0x18, 0x02).write(b'X')).lines() == ['Xbc', '']


def test_display_off_keeps_the_text():
    wave = Bus().init().write(b'abc').instruct(0x0B)
    assert (play(wave).lines(), play(wave).cursor()) == (['', ''], [])
    assert play(wave.instruct(0x0C)).lines() == ['abc', '']


def test_shift_moves_both_lines_round_their_own_rings():
    wave = Bus().init().write(b'ab').instruct(0xC0).write(b'cd').instruct(0xE7).write(b'z')
    assert play(wave.instruct(0x1C)).lines() == [' ab', 'zcd']
    assert play(wave.instruct(0x18, 0x18)).lines() == ['b', 'd']


def test_shift_leaks_row_3_into_row_1():
    wave = Bus().init().instruct(0x94).write(b'XY').instruct(0x18)
    assert play(wave, 20, 4).lines() == [' ' * 19 + 'X', '', 'Y', '']


def test_entry_shift_holds_the_cursor_still_for_ddram_writes_only():
    wave = Bus().init().instruct(0x0E, 0x07, 0x40).write(b'\0').instruct(0x85).write(b'abc')
    panel = play(wave.instruct(0x88).read().instruct(0x10))
    assert (panel.lines(), panel.cursor()) == (['  abc', ''], [Cursor(0, 5, True, False)])


def test_cursor_moves_and_follows_the_counter_into_cgram():
    wave = Bus().init().instruct(0x0D, 0xA7, 0x14, 0x14)
    assert play(wave).cursor() == [Cursor(1, 1, False, True)]
    assert play(wave.instruct(0x43)).cursor() == [Cursor(0, 3, False, True)]


def test_codes_8_to_15_alias_the_glyphs():
    wave = Bus().init().instruct(0x48).write(bytes(ARROW)).instruct(0x80).write(b'\x01\x09A')
    panel = play(wave)
    assert [panel.bitmap(0, col) for col in range(3)] == [ARROW, ARROW, None]


def test_5x10_font_has_four_tall_glyphs_and_needs_one_line():
    tall = tuple(range(1, 12))
    wave = Bus().init(0x04).instruct(0x50).write(bytes(tall)).instruct(0x80).write(b'\x02\x03')
    panel = play(wave, 8, 1)
    assert panel.bitmap(0, 0) == panel.bitmap(0, 1) == tall
    assert not controller(Bus().init(0x0C)).font_5x10


def test_rom_tables():
    wave = Bus().init().write(b'\x5c\x7e\xdf\xe1\xf5\xb1\x82\xad')
    assert play(wave).lines()[0] == '¥→°äüｱ ｭ'
    assert play(wave, rom='a02').lines()[0] == '\\~ßáõ±ЖЯ'


def test_ram_reads_back_after_an_address():
    wave = Bus().init().write(b'abc').instruct(0x48).write(b'\xf1\x02')
    assert play(wave.instruct(0x80).read(3).instruct(0x48).read(2)).samples == b'abc\xf1\x02'


def test_first_read_after_a_write_is_stale():
    wave = Bus().init().write(b'abcd').instruct(0x80).write(b'X').read(2)
    assert play(wave).samples == b'Xc'


def test_cursor_shift_refreshes_the_data_register():
    assert play(Bus().init().write(b'abc').instruct(0x10, 0x10).read()).samples == b'b'


def test_4_bit_reads_come_high_nibble_first():
    wave = Bus(4).init().write(b'\x5a').instruct(0x80).read().instruct(0xE3).read(rs=0)
    assert play(wave, bus=4).samples == b'\x5f\xaf\x6f\x3f'


@pytest.mark.parametrize('after, status', [
    (42_999, 0x85), (43_000, 0x05), (43_000 + 5554, 0x05), (43_000 + 5555, 0x06)])
def test_counter_settles_one_and_a_half_clocks_after_busy_falls(after, status):
    wave = Bus().init().instruct(0x85).strobe(ord('x'), rs=1)
    wave.wait(after - 3 * EDGE_NS).strobe(0, rw=1)
    assert play(wave, fosc=270000).samples == bytes([status])


def test_polling_while_busy_keeps_the_nibbles_in_step():
    wave = Bus(4).init().transfer(1, then=0).read(rs=0).wait(3_000_000).write(b'OK')
    panel = play(wave, bus=4)
    assert panel.samples[0] & 0x80
    assert panel.lines() == ['OK', '']


@pytest.mark.parametrize('start, nibble', [
    ('cold', 0), ('8-bit', 0), ('4-bit', 0), *(('half-byte', nibble) for nibble in range(16))])
def test_ws0010_resynchronises_on_five_zero_nibbles(start, nibble):
    wave = Bus(4).wait(OLED_POWER_ON_NS).nibbles(0, 0, 0, 0, 0, 2)
    wave.instruct(0x29, 0x17, 1, 2, 0x06, 0x0C).write(b'OK')
    panel = play(wave, bus=4, ws0010=True, start=start, pending_nibble=nibble)
    assert (panel.lines(), panel.state().controllers[0].font_table) == (['OK', ''], 1)


def test_ws0010_synchronisation_ends_in_a_return_home():
    wave = Bus(4).nibbles(0, 0, 0, 0, 0).strobe(0x20).wait(590_000).strobe(0x20)
    panel = Replay(Display(ws0010=True, start='4-bit'), wave)
    assert [event.name for event in panel.log()[-2:]] == ['home', 'ignored']


def test_ws0010_needs_half_a_second_after_power():
    wave = Bus(4).wait(OLED_POWER_ON_NS - 10_000).nibbles(0, 0)
    assert Replay(Display(ws0010=True), wave).state().violations == {'power_on': 1}


def test_ws0010_does_not_resynchronise_on_threes():
    wave = Bus(4).wait(OLED_POWER_ON_NS).init().instruct(0x17, 0xC0).write(b'OK')
    assert Replay(Display(ws0010=True), wave).lines() == ['', 'OK']
    assert Replay(Display(ws0010=True, start='half-byte'), wave).lines() != ['', 'OK']


def test_ws0010_is_dark_until_powered_in_character_mode():
    wave = Bus().wait(OLED_POWER_ON_NS).init().write(b'OK')
    assert play(wave, ws0010=True).lines() == ['', '']
    assert play(wave.instruct(0x17), ws0010=True).lines() == ['OK', '']
    assert play(wave.instruct(0x1F), ws0010=True).lines() == ['', '']


def test_ws0010_clear_is_slow():
    wave = Bus().wait(OLED_POWER_ON_NS).init().transfer(1, then=6_100_000).instruct(0x0C)
    assert Replay(Display(bus=8, ws0010=True), wave).state().violations == {'busy': 1}


def test_history_has_every_picture_on_the_way():
    panel = play(Bus().init().write(b'ab').instruct(0x18, 0x08, 0x0C, 1))
    assert [(event.name, picture.lines()[0]) for event, picture in panel.history()[-6:]] == [
        ('ddram_write', 'a'), ('ddram_write', 'ab'), ('shift', 'b'), ('display_control', ''),
        ('display_control', 'b'), ('clear', '')]
