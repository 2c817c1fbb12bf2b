# SPDX-License-Identifier: GPL-2.0
"""Every command of lcdctl, judged by what the simulated panel shows."""

import json
import os
import re
import signal

import pytest

from lcdctl import Lcdctl
from rig import BACKPACK, ROOT, Cursor, Display, Machine, Pins
from support import HEART
from uapi import RIGHT_TO_LEFT, SET_ENTRY_MODE, number

HEART_HEX = bytes(HEART).hex()
HEART_PICTURE = '.....\n.#.#.\n#####\n#####\n.###.\n..#..\n.....\n.....\n'
TIOCSPTLCK = 0x40045431
NOBODY = 65534


@pytest.fixture(scope='module')
def lcds():
    displays = {
        '16x2': Display(16, 2, alias=0),
        '20x4': Display(20, 4, props={'hit,character-rom': 'a02'}),
        '40x4': Display(40, 4, 8),
        'dimmed': Display(backlight='pwm', props={'hit,character-rom': 'cyrillic'}),
        'tall': Display(8, 1, backlight=None, props={'hit,font-5x10': True}),
        'backpack': Display(i2c=BACKPACK),
        'reading': Display(props={'hit,read-enable': True}),
        'miswired': Display(props={'data-gpios': Pins('db4', 'db5', 'db7', 'db6')}),
    }
    with Machine(list(displays.values()), slowdown=2) as vm:
        vm.sleep(0.5)
        yield {name: Lcdctl(display) for name, display in displays.items()}


@pytest.fixture
def fresh(lcds):
    def fresh(name):
        # A repair would add transfers to the log.
        lcds[name].repair_every(0)
        lcds[name]('reset')
        lcds[name].panel.clear_log()
        return lcds[name]
    return fresh


@pytest.fixture(params=['16x2', '20x4', '40x4'])
def lcd(request, fresh):
    return fresh(request.param)


def test_print_replaces_the_screen(lcd):
    lcd.fill()
    lcd('print Hello, world')
    assert lcd.panel.lines() == lcd.padded('Hello, world')
    lcd('print', 'ä\r\ntwo\r\n'.encode('utf-16'))
    assert lcd.panel.lines() == lcd.padded('ä', 'two')


def test_print_replaces_one_row_aligned(lcd):
    rows = lcd.fill()
    for align, expected in ('left', str.ljust), ('center', str.center), ('right', str.rjust):
        lcd(f'print --row {lcd.rows} --align {align} ok')
        assert lcd.panel.text() == [*rows[:-1], expected('ok', lcd.cols)]
    lcd("print -r 1 ''")
    assert lcd.panel.lines()[0] == ''
    assert lcd.panel.lines()[-1].endswith('ok')


def test_print_sends_only_what_changed(lcd):
    lcd('print -r 2 T=21')
    lcd.panel.clear_log()
    lcd('print -r 2 T=22')
    assert {event.name for event in lcd.panel.log()} <= {'ddram_address', 'ddram_write'}
    assert [event.value for event in lcd.panel.log('ddram_write')] == [ord('2')]


def test_print_shows_escapes_as_text(lcd):
    rows = lcd.fill()
    lcd('print -r 1', b'\x1b[2J\f\b\x01\x00\tx')
    assert lcd.panel.lines() == ['^[[2J^L^H^A^@ x', *rows[1:]]


def test_print_wraps_and_reports_what_is_lost(lcd):
    first = 'x' * (lcd.cols - 3)
    lcd(f'print {first} word')
    assert lcd.panel.lines() == lcd.padded(first, 'word')

    result = lcd.attempt(f'print {"y" * (lcd.cols * lcd.rows + 3)}')
    assert result.status == 1
    assert '3 characters did not fit' in result.stderr
    assert lcd.panel.lines() == ['y' * lcd.cols] * lcd.rows

    result = lcd.attempt(f'print -r 1 {"z" * (lcd.cols + 1)}')
    assert result.status == 1
    assert '1 character did not fit' in result.stderr
    assert lcd.panel.lines()[:2] == ['z' * lcd.cols, 'y' * lcd.cols]

    lcd(f'print --cut {"w" * (lcd.cols + 1)}')
    assert lcd.panel.lines() == lcd.padded('w' * lcd.cols)


def test_print_gives_up_blank_lines_and_whole_words_before_text(fresh):
    lcd = fresh('16x2')
    lcd('print', '\nbelow\n')
    assert lcd.panel.lines() == ['', 'below']
    lcd('print', '\none\n\ntwo\n\n')
    assert lcd.panel.lines() == ['one', 'two']
    lcd('print at host.example.org:8080')
    assert lcd.panel.lines() == ['at host.example.', 'org:8080']


def test_print_aligns_by_cells(fresh):
    lcd = fresh('16x2')
    lcd('print -a right', '<a\u0308\u200d>\n<ガパ>')
    assert lcd.panel.text()[0] == '<ä>'.rjust(16)
    assert lcd.panel.codes()[1] == b'<\xb6\xde\xca\xdf>'.rjust(16)


def test_print_on_a_shifted_right_to_left_display(lcd):
    lcd('shift right 3')
    with lcd.vm.open(lcd.node) as file:
        file.ioctl(SET_ENTRY_MODE, number(RIGHT_TO_LEFT))
    lcd('print -a right', 'first\n' + 'abcd' * (lcd.cols // 4))
    assert lcd.panel.lines() == lcd.padded('first'.rjust(lcd.cols), 'abcd' * (lcd.cols // 4))
    state = json.loads(lcd('info --json'))
    assert (state['shift'], state['right_to_left']) == (37, True)


def test_goto_and_cursor(lcd):
    lcd(f'goto {lcd.rows} {lcd.cols}')
    for style, underline, blink in ('underline', 1, 0), ('blink', 0, 1), ('both', 1, 1):
        lcd(f'cursor {style}')
        assert lcd.panel.cursor() == [Cursor(lcd.rows - 1, lcd.cols - 1, underline, blink)]
    lcd('goto 2 3')
    lcd('print -r 1 text')
    assert lcd.panel.cursor() == [Cursor(1, 2, True, True)]
    assert lcd.display.show('X') == lcd.padded('text', '  X')
    lcd('cursor off')
    assert lcd.panel.cursor() == []
    lcd.refuses(f'goto 1 {lcd.cols + 1}', f'no column {lcd.cols + 1}')


def test_shift_home_and_clear(lcd):
    rows = ['  one', '  two', '  three', '  four'][:lcd.rows]
    lcd('print', '\n'.join(rows))
    lcd('shift left')
    assert lcd.panel.lines() == [row[1:] for row in rows]
    lcd('shift right 4')
    assert lcd.panel.lines() == ['   ' + row for row in rows]

    lcd('cursor underline')
    for command, expected in ('home', rows), ('clear', lcd.padded()):
        lcd('goto 2 2')
        lcd(command)
        assert lcd.panel.lines() == expected
        assert lcd.panel.cursor() == [Cursor(0, 0, True, False)]


def test_display_off_keeps_the_text(lcd):
    rows = lcd.fill()
    lcd('display off')
    assert lcd.panel.lines() == lcd.padded()
    lcd('display on')
    assert lcd.panel.lines() == rows


def test_reset(lcd):
    lcd.fill()
    lcd(f'glyph 0 {HEART_HEX}')
    lcd('cursor both')
    lcd.panel.clear_log()
    lcd('reset')
    assert (lcd.panel.lines(), lcd.panel.cursor()) == (lcd.padded(), [])
    assert lcd.panel.log('function_set')
    lcd.refuses('glyph 0', 'holds no glyph')


def test_backlight_on_a_pin(lcd):
    for value, lit in ('off', False), ('on', True), ('0', False), ('100%', True), ('off', False):
        lcd(f'backlight {value}')
        assert lcd.panel.state().backlight == lit
    result = lcd.attempt('backlight 30')
    assert (result.status, lcd.panel.state().backlight) == (0, True)
    assert 'cannot be dimmed' in result.stderr


def test_backlight_that_dims(fresh):
    lcd = fresh('dimmed')
    for value, duty in ('40', 0.4), ('0', 0), ('on', 0.4), ('off', 0), ('75', 0.75):
        lcd(f'backlight {value}')
        assert lcd.panel.state().duty == pytest.approx(duty, abs=0.005)
    assert json.loads(lcd('info --json'))['brightness'] == 75


def test_glyph(lcd):
    lcd(f'glyph 3 {HEART_HEX.upper()}')
    lcd(f'print -r {lcd.rows} \uf003')
    assert lcd.panel.bitmap(lcd.rows - 1, 0) == HEART
    assert lcd('glyph 3') == HEART_PICTURE
    assert lcd('glyph 3 --hex') == HEART_HEX + '\n'

    lcd.vm.write('/tmp/glyph.txt', ('#...#\r\n' * 8).encode('utf-16'))
    lcd('glyph 3 --file /tmp/glyph.txt')
    assert lcd.panel.bitmap(lcd.rows - 1, 0) == (0x11,) * 8
    lcd.vm.write('/tmp/glyph.txt', '#####\n####\n')
    lcd.refuses('glyph 3 -f /tmp/glyph.txt', '/tmp/glyph.txt: line 2')
    lcd.refuses(f'glyph 3 {"1f" * 11}', '5x10 font')
    assert lcd.panel.bitmap(lcd.rows - 1, 0) == (0x11,) * 8

    lcd('glyph 3 release')
    assert lcd.panel.lines() == lcd.padded()


def test_glyphs_of_the_tall_font(fresh):
    lcd = fresh('tall')
    lcd('glyph 1 -f -', '#....\n' * 10 + '....#\n')
    lcd(f'glyph 3 {HEART_HEX}')
    lcd.display.show(b'\1\3')
    expected = [(0x10,) * 10 + (1,), (*HEART, 0, 0, 0)]
    assert [lcd.panel.bitmap(0, col) for col in range(2)] == expected
    assert lcd('glyph 1 --hex') == '10' * 10 + '01\n'
    lcd.refuses(f'glyph 4 {HEART_HEX}', 'slots 0 to 3')

    lcd('print \uf006\uf002')
    assert [lcd.panel.bitmap(0, col) for col in range(2)] == expected[::-1]


def test_what_a_display_lacks_is_named(fresh):
    fresh('16x2').refuses('print -r 3 x', 'no row 3: /dev/lcd0 is a 16x2 display')
    lcd = fresh('tall')
    lcd('print kept')
    for line in 'goto 2 1', 'bar -r 2 5', 'marquee -r 2 x':
        lcd.refuses(line, 'no row 2')
    lcd.refuses('backlight on', 'no backlight control')
    lcd.refuses('contrast 30', 'trimmer')
    lcd.refuses('selftest color', 'has no color')
    fresh('16x2').refuses('backlight --color red', 'only one colour')
    lcd.refuses('big 1', 'need rows 1 to 2')
    lcd.refuses('bar 5 1234567', 'no room for a bar')


def test_show_and_info(lcd):
    lcd('print', '21°C\nЖ')
    lcd(f'glyph 2 {HEART_HEX}')
    lcd(f'glyph 5 {HEART_HEX}')
    lcd('goto 2 7')
    lcd('backlight off')
    lcd('cursor blink')
    assert lcd('show') == ''.join(row.ljust(lcd.cols) + '\n' for row in lcd.padded('21°C', 'Ж'))

    info = json.loads(lcd('info --json'))
    assert info == {
        'rows': lcd.rows, 'columns': lcd.cols, 'ring_columns': 40, 'rom': lcd.display.glass.rom,
        'bus_width': lcd.display.bus, 'reads': False, 'hardware_shift': lcd.cols != 20,
        'glyph_slots': 8, 'glyph_rows': 8, 'user_glyphs': [2, 5], 'display': 'on',
        'cursor': 'blink', 'cursor_row': 2, 'cursor_column': 7, 'shift': 0,
        'right_to_left': False, 'shift_on_write': False, 'backlight': 'off', 'brightness': None,
        'color': None, 'contrast': None}
    plain = dict(line.split(': ') for line in lcd('info').splitlines())
    assert list(plain) == list(info)
    assert (plain['user_glyphs'], plain['reads'], plain['brightness']) == ('2, 5', 'no', 'none')


def test_looking_needs_only_read_permission(fresh):
    lcd = fresh('16x2')
    lcd(f'glyph 0 {HEART_HEX}')
    lcd.vm.run(f'chmod 644 {lcd.node}')
    for line in 'show', 'info', 'glyph 0':
        assert lcd.attempt(line, uid=NOBODY, gid=NOBODY) == (0, lcd(line), '')
    result = lcd.attempt('clear', uid=NOBODY, gid=NOBODY)
    assert result.status == 1
    assert 'group lcd' in result.stderr


def test_bar_is_exact_to_a_dot(lcd):
    rows = lcd.fill()
    width = (lcd.cols - 4) * 5
    for lit in width, 0, 11, 12, 13, 14:
        lcd(f'bar -r 2 {100 * lit / width:.2f} CPU')
        cells = [lcd.dots(1, col) for col in range(4, lcd.cols)]
        assert {''.join(f'{cell[y]:05b}' for cell in cells) for y in range(8)} == {
            ('1' * lit).ljust(width, '0')}
    assert lcd.panel.text()[1].startswith('CPU ')
    assert lcd.panel.lines()[0] == rows[0]
    assert lcd.panel.lines()[2:] == rows[2:]


def test_big_digits_dot_for_dot(lcd):
    """Each cell's top and bottom rows of dots; the user's glyphs leave five slots."""
    expected = {
        2: ['##  ###', ' #  # #', ' #  # #', '### ###'],
        4: [' #  ###', '##  # #', *[' #  # #'] * 5, '### ###'],
    }[lcd.rows]
    for slot in range(3):
        lcd(f'glyph {slot} {HEART_HEX}')
    lcd.fill()
    lcd('big -a right 10')
    assert [''.join({0: ' ', 31: '#'}[lcd.dots(row, col)[y]] for col in range(lcd.cols))
            for row in range(lcd.rows) for y in (0, 7)] == [row.rjust(lcd.cols) for row in expected]

    # These need every part at once, and none may fall back to a plainer character.
    lcd('big --height 2', '23:58\n')
    assert {code for row in lcd.panel.codes()[:2] for code in row} <= {3, 4, 5, 6, 7, 0x20, 0xff}
    assert lcd('glyph 2') == HEART_PICTURE
    lcd.refuses(f'big {"8" * 21}', 'need 42 columns')


def test_marquee_shows_every_step_and_leaves_other_rows(lcd):
    rows = lcd.fill()
    text = 'The quick brown fox jumps over the lazy dog, twice'
    lcd.panel.clear_log()
    lcd('marquee -r 2 --speed 100 --count 1', text.replace(', ', ',\n\n'))

    history = lcd.panel.history()
    # The picture that stays until the next step
    rests = [picture.text() for (event, picture), (following, _) in zip(history, history[1:])
             if following.time - event.time > 0.005] + [lcd.panel.text()]
    loop = (text + ' ' * 4) * 2
    assert rests == [[rows[0], loop[step:step + lcd.cols], *rows[2:]]
                     for step in range(len(text) + 5)]


def test_marquee_of_long_text_counts_its_passes(fresh):
    lcd = fresh('16x2')
    lcd('marquee -s 100 -n 2', '.' * 600 + 'Z')
    assert len([event for event in lcd.panel.log('ddram_write')
                if (event.value, event.address) == (ord('Z'), 0)]) == 2


@pytest.mark.parametrize('number', [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_marquee_leaves_the_start_of_its_text(lcd, number):
    rows = lcd.fill()
    marquee = lcd.spawn('marquee -r 2 Breaking news')
    lcd.vm.sleep(0.65)
    assert lcd.panel.lines()[1].startswith('eaking news')
    marquee.kill(number)
    assert marquee.wait() == (128 + number, '', '')
    assert lcd.panel.lines() == [rows[0], 'Breaking news', *rows[2:]]


def test_selftest_patterns_match_their_explanation(lcd):
    lcd('display off')
    lcd('selftest blocks')
    picture = lcd.panel.picture()
    assert {picture.bitmap(row, col) or picture.code(row, col) for row in range(lcd.rows)
            for col in range(lcd.cols)} in ({0xff}, {(31,) * 8})
    assert re.findall(r'^    (\w+)$', lcd('selftest rows'), re.M) == lcd.panel.text()
    promised = re.search(r'should read (\S+)', lcd('selftest lines'))[1]
    assert lcd.panel.lines() == [promised] * lcd.rows


def test_selftest_keeps_all_eight_glyphs(lcd):
    glyphs = [(slot + 1,) * 8 for slot in range(8)]
    for slot, dots in enumerate(glyphs):
        lcd(f'glyph {slot} {bytes(dots).hex()}')
    assert re.findall(r'^(\w+):', lcd('selftest'), re.M) == ['blocks', 'rows', 'lines', 'rom']
    lcd.display.show(b'\f' + bytes(range(8)))
    assert [lcd.panel.bitmap(0, slot) for slot in range(8)] == glyphs


@pytest.mark.parametrize('name', ['16x2', '20x4', 'dimmed'])
def test_selftest_tells_the_rom(fresh, name):
    lcd = fresh(name)
    key = dict(re.findall(r'^    (\S+) +(\w+)', lcd('selftest rom'), re.M))
    assert lcd.panel.codes()[0].rstrip() == b'ROM \xb1\xe0\xe1'
    assert key[lcd('show').split()[1]] == lcd.display.glass.rom


def high_data_pins_during_selftest(lcd):
    """What a voltmeter finds in the middle of each three-second step, and what was promised."""
    selftest = lcd.spawn('selftest pins')
    found = []
    for step in range(lcd.display.bus):
        lcd.vm.sleep(2.05 if step else 1)
        # A needle does not follow the moments in which a write or a repair has the bus.
        samples = []
        for _ in range(15):
            pins = lcd.panel.state().pins
            samples.append({f'DB{n}' for n in range(8 - lcd.display.bus, 8) if pins[f'db{n}']})
            lcd.vm.sleep(0.067)
        found.append(max(samples, key=samples.count))
    lines = selftest.wait().stdout.splitlines()
    return found, [set(re.findall(r'DB\d', line)) for line in lines if 'should be high' in line]


@pytest.mark.parametrize('name', ['16x2', '40x4', 'backpack', 'reading'])
def test_selftest_holds_each_data_pin(fresh, name):
    lcd = fresh(name)
    lcd('cursor both')
    lcd.repair_every(2500)
    found, promised = high_data_pins_during_selftest(lcd)
    assert found == promised


@pytest.mark.faults
def test_selftest_finds_swapped_wires(fresh):
    lcd = fresh('miswired')
    predicted = re.search(r'DB6 and DB7 swapped: (\S+)', lcd('selftest lines'))[1]
    arrived = bytes(event.value for event in lcd.panel.log('ddram_write', 'cgram_write'))
    assert re.sub(rb'[^ -}]', b'~', arrived[:8]).decode() == predicted

    found, _ = high_data_pins_during_selftest(lcd)
    assert found == [{'DB4'}, {'DB5'}, {'DB7'}, {'DB6'}]


def test_selftest_waits_for_enter_on_a_terminal(fresh):
    lcd = fresh('16x2')
    lcd.vm.run('mkdir -p /dev/pts && mount -t devpts devpts /dev/pts')
    with lcd.vm.open('/dev/ptmx', os.O_RDWR | os.O_NOCTTY) as keyboard:
        keyboard.ioctl(TIOCSPTLCK, bytes(4))
        selftest = lcd.spawn('selftest </dev/pts/0')
        for start in '████', 'A234', 'ABDH':
            lcd.vm.sleep(10)
            assert lcd.panel.lines()[0].startswith(start)
            keyboard.write('\n')
        assert selftest.wait().stdout.count('Press Enter') == 3
    assert lcd.panel.lines()[0].startswith('ROM')


@pytest.mark.faults
def test_a_panel_that_does_not_answer_is_reported(fresh):
    lcd = fresh('reading')
    lcd.panel.fault('power_off')
    for line in 'reset', 'print x', 'cursor off', 'backlight on', 'bar 5', 'big 1', 'marquee x':
        result = lcd.attempt(line)
        assert result.status == 1
        assert 'does not answer' in result.stderr

    lcd.panel.fault('power_on')
    lcd.vm.sleep(2)
    lcd('print back')
    assert lcd.panel.lines() == ['back', '']


def test_man_page_examples(fresh):
    lcd = fresh('16x2')
    section = (ROOT / 'tools/lcdctl.1').read_text().split('.SH EXAMPLES')[1].split('.SH')[0]
    gauge, player, log, clock, heart = [
        example.replace(r'\-', '-').replace(r'\(aq', "'").replace(r'\e', '\\')
        for example in re.findall(r'^\.EX\n(.*?)^\.EE', section, re.M | re.S)]

    lcd.vm.run(f'set -e\n{gauge}')
    assert lcd.panel.lines() == ['     Backup', 'sda █████']
    lcd.vm.run(f'set -e\ndate -s 10:08\ntitle="-Long enough"\n{player}')
    assert lcd.panel.lines()[0] == 'Now -Long  10:08'
    lcd.vm.run(f'set -e\njournalctl() {{ echo old; echo new; }}\n{log}')
    assert lcd.panel.lines() == ['new', '']
    lcd.vm.run(f'set -e\ndate -s 10:08\n{clock}')
    assert lcd('show') == '▀█  █▀█•█▀█ █Ξ█ \n▄█▄ █▄█•█▄█ █▄█ \n'
    lcd.vm.run(f'set -e\n{heart}')
    assert lcd.panel.lines() == ['I \uf001 Linux', '']
    assert lcd.panel.bitmap(0, 2) == HEART
