# SPDX-License-Identifier: GPL-2.0
"""Unicode text on the glass: ROM codes, drawn characters, and the sharing of slots."""

import errno
import random
import sys
import unicodedata

import pytest

from rig import AQM0802, AQM1602, ROOT, Display, Machine
from support import DEFINE_HEART, HEART, cells, fails_with
from uapi import RELEASE_GLYPH, SET_GLYPH, SHIFT, PUT_FIELD, PUT_TEXT, Lcd, field, glyph, text

sys.path.append(str(ROOT / 'tests/host'))
import prose  # noqa: E402
import shapes  # noqa: E402
from frames import frames, screen  # noqa: E402

A00, A02 = Display(), Display(props={'hit,character-rom': 'a02'})
LARGE, PAGE = Display(40, 4), Display(20, 4)
ST7032 = {'six-slots': Display(8, 2, i2c=AQM0802), 'eight-slots': Display(i2c=AQM1602)}
NINE = 'ąćęłńśźżč'


@pytest.fixture(scope='module')
def vm():
    with Machine([A00, A02, LARGE, PAGE, *ST7032.values()], slowdown=2) as machine:
        yield machine


@pytest.fixture
def lcd(vm):
    with Lcd(A00) as opened:
        yield opened


@pytest.fixture
def page(vm):
    with Lcd(PAGE) as opened:
        yield opened


def looks(lcd):
    """Row after row: a ROM's character by the chart, or the dots of a CGRAM cell."""
    picture = lcd.panel.picture()
    return [picture.bitmap(number, col) or character
            for number, line in enumerate(picture.text()) for col, character in enumerate(line)]


def spelt(lcd, lines):
    """Shows the lines, and reads them back from the glass.

    A drawn cell reads as the character that has those dots when it is alone on this panel.
    """
    names = {}
    for ch in sorted(set(''.join(lines)) | set(''.join(lines).upper())):
        lcd.write(f'\f{ch}')
        names[looks(lcd)[0]] = ch
    lcd.write(screen(lines))
    shown = ''.join(look if isinstance(look, str) else names[look] for look in looks(lcd))
    return [shown[start:start + 20].rstrip() for start in range(0, 20 * len(lines), 20)]


def row(lcd, number=0):
    return cells(lcd.panel.picture())[number]


def drawn(lcd, count):
    """The dots of the first cells, which must all be different CGRAM characters."""
    bitmaps = row(lcd)[:count]
    assert all(isinstance(bitmap, tuple) and any(bitmap) for bitmap in bitmaps)
    assert len(set(bitmaps)) == count
    return bitmaps


def test_rom_characters_a_byte_at_a_time(lcd):
    for byte in '°äöü'.encode():
        lcd.write(bytes([byte]))
    assert row(lcd)[:5] == [0xDF, 0xE1, 0xEF, 0xF5, 0x20]


def test_backslash_and_tilde(lcd):
    lcd.write('\\~')
    backslash, _ = drawn(lcd, 2)
    assert [dots for dots in backslash if dots] == [0x10, 0x08, 0x04, 0x02, 0x01]
    A02.show('\f\\~')
    assert A02.panel.codes()[0][:2] == b'\x5c\x7e'


def test_cyrillic_capitals_on_a02(vm):
    A02.show('\fЖЯ')
    assert A02.panel.codes()[0][:2] == b'\x82\xad'


def test_lookalikes_and_kana_spend_no_slot(lcd):
    lcd.write('АΟ“x”’–—\xa0カか\ufeffガ')
    assert bytes(row(lcd)) == b'AO"x"\'-- \xb6\xb6\xb6\xde   '
    assert lcd.panel.log('cgram_write') == []


def test_ninth_character_waits_for_a_slot(lcd):
    lcd.write(NINE)
    before = drawn(lcd, 8)
    assert row(lcd)[8] == ord('c')

    lcd.write('\x1b[Hż')
    assert row(lcd)[1:8] == before[1:]
    assert isinstance(row(lcd)[8], tuple) and row(lcd)[8] not in before


def test_a_full_screen_of_russian_is_in_capitals(page):
    assert spelt(page, ['Сейчас играет:', 'Любимые песни', 'Звёздная ночь', 'Громкость 45%']) == [
        'CEЙ4AC ИГPAET:', 'ЛЮ6ИMЫE ПECHИ', '3BE3ДHAR HO4b', 'ГPOMKOCTb 45%']


def test_a_full_screen_of_greek_is_in_capitals_without_accents(page):
    assert spelt(page, ['Σήμερα θα βρέξει', 'Θερμοκρασία 18°C', 'Άνεμοι δυτικοί',
                        'Υψηλή υγρασία']) == [
        'ΣHMEPA ΘA BPEΞEI', 'ΘEPMOKPAΣIA 18°C', 'ANEMOI ΔYTIKOI', 'YΨHΛH YΓPAΣIA']


def test_russian_that_fits_is_exact_and_a_reader_always_gets_what_was_written(page):
    assert spelt(page, ['Любимые песни']) == ['Любимыe пecни']
    assert spelt(page, ['Любимые песни', 'дождь']) == ['ЛЮБИMЫE ПECHИ', 'ДOЖДb']
    assert page.read()[:2] == ['Любимые песни', 'дождь']


def test_the_case_stays_while_a_field_scrolls_its_letters_in_and_out(page):
    page.write('\fм')
    small = looks(page)[0]
    page.write('\fмир')
    assert looks(page)[0] == small

    page.do(PUT_FIELD, field(1, 0, 8, '12345678 любимые песни, дождь 12345678', 50, 100))
    seen = []
    for _ in range(80):
        page.vm.sleep(0.03)
        seen.append(looks(page))
    assert {frame[0] for frame in seen} == {'M'}
    assert len({tuple(frame[20:28]) for frame in seen}) > 20

    page.write('\x1b[2H\x1b[K')
    assert looks(page)[0] == small


@pytest.mark.parametrize('title, case', [('Любимые песни «Кино»', str.upper),
                                         ('Любимые песни, синие ♪', str)],
                         ids=['two-signs', 'one-sign'])
def test_the_case_stays_while_a_row_scrolls_its_signs_in_and_out(lcd, title, case):
    lcd.write(case('б'))
    expected = lcd.panel.bitmap(0, 0)
    lcd.write('\fБб')
    either = drawn(lcd, 2)

    lcd.set_attribute('scroll_step_ms', 100)
    lcd.set_attribute('scroll_rest_ms', 100)
    lcd.write(f'\x1b[LS\f{title}')
    seen = []
    for _ in range(24):
        lcd.vm.sleep(0.05)
        lcd.file.fsync()
        seen.append(tuple(row(lcd)))
    assert len(set(seen)) == len(title) - 15
    assert {look for frame in seen for look in frame if look in either} == {expected}


def test_a_japanese_date_and_each_weekday_are_pictures(page):
    assert spelt(page, ['2026年12月24日(木)', '10時30分']) == ['2026年12月24日(木)', '10時30分']
    page.write('\f月火水木金土日')
    drawn(page, 7)


def test_a_voicing_mark_wraps_with_its_kana(lcd):
    lcd.write('123456789012345ガス')
    assert (bytes(row(lcd)), bytes(row(lcd, 1)[:4])) == (b'123456789012345 ', b'\xb6\xde\xbd ')


@pytest.mark.parametrize('title, rows', [('♪ Été à Paris', shapes.lively_meters(60)),
                                         ('Déjà Vu ♪☀☁☂⚡🔋', shapes.growing_bar(30))],
                         ids=['meters', 'bar'])
def test_still_text_keeps_its_shape_beside_a_meter(page, title, rows):
    page.write(screen([title]))
    exact = looks(page)[:20]
    for meter in rows:
        page.write(screen([title, meter]))
        assert looks(page)[:20] == exact


@pytest.mark.parametrize('seed', range(12))
def test_a_cell_whose_character_stays_does_not_keep_changing_shape(page, seed):
    mix, painted = shapes.mix(seed, 40), []
    for number, write in enumerate(mix.writes):
        page.write(write)
        if number == 0 and seed % 2:
            scrolling = shapes.TEXTS[seed // 2]
            page.do(PUT_FIELD, field(mix.free_row, 0, 10, scrolling, 50, 50))
        page.vm.sleep(0.05)
        # A step of the field may be under way
        page.file.fsync()
        painted.append(looks(page))
    assert max(shapes.changes(painted, cell) for cell in mix.still) <= shapes.FEW


def test_vietnamese_keeps_its_marks(page):
    assert spelt(page, ['Hà Nội, Việt Nam']) == ['Hà Nội, Việt Nam']
    page.write('\fộôệêế')
    dotted_o, o, dotted_e, e, acute_e = looks(page)[:5]
    assert (dotted_o, dotted_e, acute_e) == ((*o[:7], 4), (*e[:7], 4), e)


@pytest.mark.parametrize('symbols', ['☁⛅🌧❄', '⏯⏮🔊🔋', '♠♣'])
def test_status_symbols_are_pictures(lcd, symbols):
    lcd.write('\ufe0f'.join(symbols))
    drawn(lcd, len(symbols))


def test_related_emoji_share_a_slot(lcd):
    lcd.write('🕐🕗⏰⌚')
    assert len(set(lcd.panel.codes()[0][:4])) == 1
    drawn(lcd, 1)


def test_styled_letters_show_as_plain_ones(lcd):
    assert lcd.write('𝐇𝐢 ②') == ['Hi 2', '']


@pytest.mark.parametrize('language', [*prose.ALPHABETS, 'vi'])
def test_prose_shows_as_it_was_measured_on_the_host(page, language):
    writes = [screen(lines) for lines in prose.pages(language)[:10]]
    for write, frame in zip(writes, frames(writes), strict=True):
        page.write(write)
        assert (b''.join(page.panel.codes()), looks(page)) == (frame.codes, frame.looks)


def test_a_ticking_clock_changes_no_letter(page):
    page.write(screen(['Сейчас играет:', 'Любимые песни', 'Звёздная ночь']))
    before = looks(page)[:60]
    page.panel.clear_log()
    for second in range(12):
        page.write(f'\x1b[4H12:34:{second:02}')
    assert (looks(page)[:60], page.panel.log('cgram_write')) == (before, [])


def test_last_resort_is_a_question_mark(lcd):
    assert lcd.write('a漢b') == ['a?b', '']


def test_decomposed_accents_look_like_composed_ones(lcd):
    lcd.write('éйș\n' + unicodedata.normalize('NFD', 'éйș'))
    assert row(lcd, 1)[:4] == [*drawn(lcd, 3), 0x20]


def test_sparkline_falls_back_to_the_nearest_height(lcd):
    for slot in range(6):
        lcd.do(SET_GLYPH, glyph(slot, HEART))
    lcd.write('▁▂▃▄▅▆▇█')
    heights = [sum(map(bool, cell)) if isinstance(cell, tuple) else chr(cell)
               for cell in row(lcd)[:8]]
    assert heights == ['_', '_', 4, 4, 6, 6, '\xff', '\xff']


@pytest.mark.parametrize('module', ST7032)
def test_a_bar_and_big_digits_on_a_rom_with_no_full_block(vm, module):
    full, upper, lower = (0x1f,) * 8, (0x1f,) * 4 + (0,) * 4, (0,) * 4 + (0x1f,) * 4
    with Lcd(ST7032[module]) as lcd:
        for dots, bar in enumerate(shapes.growing_bar(20)):
            lcd.write(screen([bar, '♪ Звук']))
            shown = [look for look in looks(lcd)[:4] if look != ' ']
            assert sum(line.bit_count() for look in shown for line in look) == 8 * dots

        lcd.write(screen(['█▀█ ▀Ξ█', '█▄█']))
        picture = looks(lcd)
        assert picture[:7] == [full, upper, full, ' ', upper, 'Ξ', full]
        assert picture[lcd.display.cols:][:3] == [full, lower, full]


def test_users_slot_is_never_evicted(lcd):
    lcd.write(DEFINE_HEART + NINE)
    assert row(lcd)[7:9] == [ord('z'), ord('c')]
    lcd.write('\1')
    assert row(lcd)[9] == HEART


def test_undefined_slot_shows_no_borrowed_bitmap(lcd):
    lcd.write('é\uf000\uf008\0x')
    assert row(lcd)[1:4] == [0x20, 0x20, ord('x')]


def test_cells_beyond_the_window_yield_their_slots(lcd):
    lcd.do(PUT_TEXT, text(0, 16, NINE[:8]))
    lcd.write('éèêë')
    drawn(lcd, 4)
    lcd.do(SHIFT, 16)
    drawn(lcd, 8)


def test_changing_the_rom_repaints(lcd):
    lcd.write('éЖ')
    drawn(lcd, 2)
    lcd.set_attribute('character_rom', 'a02')
    lcd.vm.sleep(0.1)
    assert row(lcd)[:2] == [0xE9, 0x82]
    assert (lcd.attribute('character_rom'), lcd.info().rom) == ('a02', 1)
    with fails_with(errno.EINVAL):
        lcd.set_attribute('character_rom', 'a03')


@pytest.mark.parametrize('display', [A00, LARGE], ids=['16x2', '40x4'])
def test_no_cell_ever_shows_another_characters_bitmap(vm, display):
    choose = random.Random(1)
    with Lcd(display) as lcd:
        for _ in range(40):
            before = cells(lcd.panel.picture())
            slot = choose.randrange(8)
            if choose.random() < 0.3:
                lcd.do(SET_GLYPH if choose.random() < 0.5 else RELEASE_GLYPH,
                       glyph(slot, HEART))
            else:
                lcd.write('\f' + '\n'.join(
                    ''.join(choose.choices(NINE + 'éèЖжЯн€🔋\\ab\1\5', k=6))
                    for _ in range(display.rows)))
            after = cells(lcd.panel.picture())

            for _, picture in lcd.panel.history():
                for number in range(display.rows):
                    for col in range(6):
                        shown = picture.bitmap(number, col) or picture.code(number, col)
                        assert shown in (before[number][col], after[number][col], 0x20)
            lcd.panel.clear_log()
