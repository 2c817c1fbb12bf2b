# SPDX-License-Identifier: GPL-2.0
"""Each ioctl, by what the panel shows."""

import errno
import os
import re
import struct
import subprocess
import termios

import pytest

import uapi as u
from rig import ROOT, Cursor, Display, Machine, guest_program
from support import HEART, fails_with, filling, frame, look

DISPLAYS = {'16x2': Display(16, 2), '20x4': Display(20, 4), '40x4': Display(40, 4)}
OTHERS = {'16x1': Display(16, 1), '16x4': Display(16, 4), '20x1': Display(20, 1),
          'oled': Display(compatible='winstar,ws0010')}
EXAMPLE = ROOT / 'Documentation/examples/daemon.c'
BOX = (31, 17, 17, 17, 17, 17, 17, 31)


@pytest.fixture(scope='module')
def vm():
    files = {'/bin/daemon': guest_program(EXAMPLE),
             '/bin/daemon-32': guest_program(EXAMPLE, architecture='armhf'),
             '/bin/layout-32': guest_program('tests/vm/layout.c', architecture='armhf')}
    with Machine([*DISPLAYS.values(), *OTHERS.values()], files=files) as machine:
        yield machine


@pytest.fixture(params=DISPLAYS)
def lcd(vm, request):
    with u.Lcd(DISPLAYS[request.param]) as opened:
        yield opened


def test_info(lcd):
    rows, cols = lcd.display.rows, lcd.display.cols
    caps = u.CAP_BACKLIGHT | (0 if cols == 20 else u.CAP_HARDWARE_SHIFT)
    assert lcd.info() == (rows, cols, 40, 0, 8, 8, 0, 4, caps, bytes(28))
    assert lcd.file.ioctl(termios.TIOCGWINSZ, b'\xff' * 8) == struct.pack('4H', rows, cols, 0, 0)
    assert (lcd.attribute('rows'), lcd.attribute('columns')) == (str(rows), str(cols))


def test_glyph_is_defined_animated_read_back_and_released(lcd):
    last = lcd.display.rows - 1
    lcd.do(u.SET_GLYPH, u.glyph(7, HEART))
    lcd.write('\7\x1b[9;1H\7')
    assert lcd.panel.bitmap(0, 0) == lcd.panel.bitmap(last, 0) == HEART

    lcd.panel.clear_log()
    lcd.do(u.SET_GLYPH, u.glyph(7, BOX))
    assert lcd.panel.bitmap(0, 0) == lcd.panel.bitmap(last, 0) == BOX
    assert lcd.panel.log('ddram_write') == []
    assert lcd.file.ioctl(u.GET_GLYPH, u.glyph(7, (9,) * 16)) == u.glyph(7, BOX)
    assert lcd.info().user_glyphs == 0x80

    assert not any(lcd.do(u.RELEASE_GLYPH, 7))
    with fails_with(errno.ENOENT):
        lcd.file.ioctl(u.GET_GLYPH, u.glyph(7))


def test_cursor(lcd):
    last_row, last_col = lcd.display.rows - 1, lcd.display.cols - 1
    lcd.do(u.SET_CURSOR, u.cursor(last_row, 5))
    for style in (u.UNDERLINE, u.BLINK, 0, u.UNDERLINE | u.BLINK):
        lcd.do(u.SET_CURSOR_STYLE, style)
        assert lcd.get(u.GET_CURSOR_STYLE) == style
        assert lcd.panel.cursor() == [Cursor(last_row, 5, style & 1, style >> 1)][:style]

    for move, place in (((-1, 2), (last_row - 1, 7)), ((2**31 - 1,) * 2, (last_row, last_col)),
                        ((-2**31,) * 2, (0, 0))):
        lcd.do(u.MOVE_CURSOR, u.cursor(*move))
        assert lcd.panel.cursor() == [Cursor(*place, True, True)]
        assert lcd.file.ioctl(u.GET_CURSOR, b'\xff' * 16) == u.cursor(*place)


def test_display_off_keeps_the_text(lcd):
    lcd.write('one')
    assert not any(lcd.do(u.SET_DISPLAY, 0))
    assert not any(lcd.write('\x1b[9;1Htwo'))
    assert lcd.get(u.GET_DISPLAY) == 0
    lines = lcd.do(u.SET_DISPLAY, 1)
    assert (lines[0], lines[-1]) == ('one', 'two')


def test_home_and_clear(lcd):
    lcd.write('one\ntwo')
    lcd.do(u.SHIFT, 2)
    assert lcd.do(u.HOME)[:2] == ['one', 'two']
    assert lcd.write('O')[0] == 'One'
    lcd.do(u.SHIFT, 2)
    assert not any(lcd.do(u.CLEAR))
    assert lcd.write('x')[0] == 'x'


def test_reset(lcd):
    lcd.do(u.SET_GLYPH, u.glyph(0, BOX))
    lcd.do(u.SET_ENTRY_MODE, u.RIGHT_TO_LEFT)
    lcd.write('\x1b[?25h\0\x1b[Ld')
    assert not any(lcd.do(u.RESET))
    assert lcd.panel.log('clear') and lcd.info().user_glyphs == 0
    assert lcd.write('ab')[0] == 'ab' and lcd.panel.cursor() == []


@pytest.mark.parametrize('name', [*DISPLAYS, *OTHERS])
def test_shift_turns_each_rows_own_ring(vm, name):
    display = {**DISPLAYS, **OTHERS}[name]
    with u.Lcd(display) as lcd:
        size = lcd.info().ring_cols
        assert size == (80 if name == '20x1' else 40)
        rings = filling(Display(size, display.rows))
        for row, ring in enumerate(rings):
            lcd.do(u.PUT_TEXT, u.text(row, 3, ring[3:] + ring[:3]))

        offset = 0
        for distance in (1, 3, -6, 19, 40, 2**31 - 1, -2**31):
            lcd.panel.clear_log()
            offset = (offset + distance) % size
            assert lcd.do(u.SHIFT, distance) == [(ring * 2)[offset:][:display.cols]
                                                 for ring in rings]
            assert lcd.get(u.GET_SHIFT) == offset

            if name in ('16x2', '40x4', '20x1'):
                steps = min(distance % size, -distance % size) * display.glass.controllers
                assert [event.name for event in lcd.panel.log()] == ['shift'] * steps
            else:
                assert lcd.panel.log('shift') == []

        assert lcd.do(u.SET_SHIFT, 0) == [ring[:display.cols] for ring in rings]


def test_cursor_moves_with_the_text(lcd):
    lcd.write('abc\x1b[?25h')
    lcd.do(u.SHIFT, 2)
    assert lcd.panel.cursor() == [Cursor(0, 1, True, False)]
    lcd.do(u.SHIFT, 2)
    assert lcd.panel.cursor() == ([Cursor(0, 39, True, False)] if lcd.display.cols == 40 else [])


@pytest.mark.parametrize('name', ['16x2', '20x4'])
def test_the_cursor_can_be_set_on_any_cell_that_shows(vm, name):
    with u.Lcd(DISPLAYS[name]) as lcd:
        cols = lcd.display.cols
        lcd.do(u.PUT_TEXT, u.text(0, 0, '0123456789' * 4))
        lcd.do(u.SET_CURSOR_STYLE, u.UNDERLINE)
        lcd.do(u.SHIFT, 20)
        lcd.do(u.SET_CURSOR, u.cursor(0, 22))
        assert lcd.panel.cursor() == [Cursor(0, 2, True, False)]
        assert lcd.write('ab\x1b[Cc\x1b7\x1b[H\x1b8d')[0].startswith('01ab4cd789')
        lcd.do(u.MOVE_CURSOR, u.cursor(1, 1))
        assert lcd.file.ioctl(u.GET_CURSOR, bytes(16)) == u.cursor(1, 28)
        assert lcd.panel.cursor() == [Cursor(1, 8, True, False)]
        with fails_with(errno.EINVAL):
            lcd.do(u.SET_CURSOR, u.cursor(0, 20 + cols))

        # Such a row ends with the ring, and the next is as wide as ever.
        lcd.do(u.SHIFT, 10)
        lcd.do(u.SET_CURSOR, u.cursor(0, 38))
        assert [row[8:12] for row in lcd.write('wxyz')[:2]] == ['wx01', '  yz']
        lcd.write('\x1b[99C')
        assert lcd.file.ioctl(u.GET_CURSOR, bytes(16)) == u.cursor(1, cols - 1)


def test_lcdctl_goes_to_a_cell_that_a_shift_shows(vm):
    with u.Lcd(DISPLAYS['16x2']) as lcd:
        lcdctl = f'lcdctl -d {lcd.node}'
        vm.run(f'{lcdctl} shift left 20 && {lcdctl} goto 2 23')
        assert lcd.write('here') == ['', '  here']
        for col in 20, 37, 61:
            result = vm.sh(f'{lcdctl} goto 1 {col}')
            assert result.status == 1 and f'no column {col}' in result.stderr


@pytest.mark.parametrize('request_, argument, lines', [
    (u.SET_CURSOR, u.cursor(1, 2), ['T: abc', '  more']),
    (u.MOVE_CURSOR, u.cursor(1, -9), ['T: abc', '  more']),
    (u.HOME, None, ['morebc', '']), (u.CLEAR, None, ['more', '']), (u.RESET, None, ['more', '']),
    (u.SET_GLYPH, u.glyph(1, BOX), ['T: abcmore', '']),
], ids=['set', 'move', 'home', 'clear', 'reset', 'glyph'])
def test_a_call_that_places_the_cursor_ends_a_field(vm, request_, argument, lines):
    with u.Lcd(DISPLAYS['16x2']) as lcd:
        lcd.write('T: \x1b[LW8;abc')
        lcd.do(request_, argument)
        assert lcd.write('more') == lines


def test_put_text(lcd):
    lcd.do(u.SET_GLYPH, u.glyph(1, BOX))
    lcd.write('old text')
    assert lcd.do(u.PUT_TEXT, u.text(0, 1, 'a\u0308\1\2'))[0] == 'oä\uf001 text'
    assert lcd.do(u.PUT_TEXT, u.text(0, 2, 'new', u.CLEAR_ROW))[0] == '  new'
    assert lcd.write('!')[0] == '  new   !'


def test_right_to_left(lcd):
    cols = lcd.display.cols
    lcd.do(u.SET_ENTRY_MODE, u.RIGHT_TO_LEFT)
    assert lcd.get(u.GET_ENTRY_MODE) == u.RIGHT_TO_LEFT
    assert lcd.write('\fabx\bc')[0] == 'cba'.rjust(cols)
    assert lcd.write('.' * (cols - 3) + 'de')[1] == 'ed'.rjust(cols)


def test_shift_on_write(lcd):
    lcd.do(u.SET_CURSOR, u.cursor(0, 10))
    lcd.do(u.SET_CURSOR_STYLE, u.UNDERLINE)
    lcd.do(u.SET_ENTRY_MODE, u.SHIFT_ON_WRITE)
    long = ''.join(filling(Display(30, 2)))
    for start in range(0, 60, 20):
        assert lcd.write(long[start:start + 20])[0][:10] == long[start + 10:start + 20]
        assert lcd.panel.cursor() == [Cursor(0, 10, True, False)]

    lcd.do(u.SET_ENTRY_MODE, u.SHIFT_ON_WRITE | u.RIGHT_TO_LEFT)
    lcd.write('\f\x1b[1;3H')
    assert lcd.write('abc')[0] == '   cba'


def test_backlight(lcd):
    for on in (0, 1):
        lcd.do(u.SET_BACKLIGHT, on)
        assert lcd.panel.state().backlight == lcd.get(u.GET_BACKLIGHT) == on
    for request in (u.GET_BRIGHTNESS, u.SET_BRIGHTNESS):
        with fails_with(errno.EOPNOTSUPP):
            lcd.do(request, 50)


def test_errors_change_nothing(vm, lcd):
    rows, cols = lcd.display.rows, lcd.display.cols
    lcd.do(u.SET_GLYPH, u.glyph(0, HEART))
    lcd.write(frame(filling(lcd.display)) + '\x1b[H\0\x1b[?25h')
    before = look(lcd.display), lcd.read(), lcd.info()
    lcd.panel.clear_log()

    invalid = [
        (u.SET_DISPLAY, 2), (u.SET_CURSOR_STYLE, 4), (u.SET_ENTRY_MODE, 4), (u.SET_BACKLIGHT, 2),
        (u.SET_SHIFT, 40), (u.SET_SHIFT, -1), (u.RELEASE_GLYPH, 8), (u.RELEASE_GLYPH, -1),
        *((request, argument) for request in (u.SET_GLYPH, u.GET_GLYPH)
          for argument in (u.glyph(8), u.glyph(2**31), u.glyph(0, BOX, reserved=1))),
        (u.SET_GLYPH, u.glyph(0, (1, 32))), (u.SET_GLYPH, u.glyph(0, (*BOX, 1))),
        *((u.SET_CURSOR, u.cursor(*place)) for place in ((rows, 0), (0, cols), (-1, 0), (0, -1))),
        (u.SET_CURSOR, u.cursor(1, 1, reserved=1)), (u.MOVE_CURSOR, u.cursor(1, 1, reserved=1)),
        *((u.PUT_TEXT, argument) for argument in (
            u.text(rows, 0, 'x'), u.text(0, 40, 'x'), u.text(0, 0, 'x', flags=2),
            u.text(0, 0, 'x', length=497), u.text(0, 0, 'x\x1b[H', u.CLEAR_ROW))),
    ]
    for request, argument in invalid:
        with fails_with(errno.EINVAL):
            lcd.do(request, argument)
    with fails_with(errno.EMSGSIZE):
        lcd.do(u.PUT_TEXT, u.text(0, 0, 'x' * 39 + 'ガ', u.CLEAR_ROW))

    requests = [value for name, value in vars(u).items()
                if name.isupper() and value >> 8 & 0xFF == 0xBD]
    assert len(requests) == 31
    lacking = u.GET_BRIGHTNESS, u.GET_COLOR, u.GET_CONTRAST
    with vm.open(lcd.node, os.O_RDONLY) as read_only:
        for request in requests:
            if request >> 16 and request not in lacking:
                with fails_with(errno.EFAULT):
                    lcd.file.ioctl(request, 8)
            if not request >> 31:
                with fails_with(errno.EBADF):
                    read_only.ioctl(request, bytes(512))
            with fails_with(errno.ENOTTY):
                lcd.file.ioctl(request ^ 0x10000, bytes(516))
        assert read_only.ioctl(u.GET_DISPLAY, bytes(4)) == u.number(1)
        for request in (0xBD1F, termios.TCGETS):
            with fails_with(errno.ENOTTY):
                read_only.ioctl(request, bytes(64))

    lcd.file.fsync()
    assert (look(lcd.display), lcd.read(), lcd.info()) == before
    assert lcd.panel.state().counters['accesses'] == 0


def test_a_32_bit_program_has_the_same_numbers_and_uses_them_all(vm):
    with u.Lcd(DISPLAYS['16x2']) as lcd:
        printed = dict(line.split() for line in vm.run(f'layout-32 {lcd.node}').splitlines())
        assert len(printed) == 31
        for name, value in printed.items():
            assert int(value, 16) == getattr(u, name.removeprefix('LCDTERM_'))
        assert lcd.panel.lines() == ['  \uf002 16x2', '  32 bits']
        assert lcd.panel.cursor() == [Cursor(1, 5, False, True)]


@pytest.mark.parametrize('program, name', [('daemon', '16x2'), ('daemon-32', '20x4')])
def test_the_manuals_daemon(vm, program, name):
    assert len(EXAMPLE.read_text().splitlines()) < 60
    with u.Lcd(DISPLAYS[name]) as lcd:
        daemon = vm.spawn(f'exec {program} {lcd.node}')
        vm.sleep(0.5)
        assert lcd.panel.bitmap(0, 0) == HEART
        vm.sleep(1)
        assert lcd.panel.bitmap(0, 0) != HEART
        lines = lcd.panel.lines()
        assert lines[0] == '\uf001 alive' and abs(int(lines[-1].split()[1]) - vm.now()) < 2
        assert lcd.panel.cursor() == [Cursor(0, 2, True, False)]

        vm.sleep(2)
        assert re.fullmatch(r'\uf001 load \d+\.\d\d\n+', '\n'.join(lcd.panel.lines()))
        assert lcd.panel.cursor() == [Cursor(0, 2, True, False)]
        assert bool(lcd.panel.log('shift')) == (name == '16x2')
        vm.sleep(3)
        assert lcd.panel.lines()[0] == '\uf001 alive' and not lcd.panel.log('clear')
        daemon.kill()
        assert daemon.wait().stderr == ''


def test_the_manual_quotes_the_daemon_and_its_line_builds_it(tmp_path):
    page = (ROOT / 'Documentation/programming.md').read_text()
    for call in re.search('```c\n(.*?)```', page, re.DOTALL)[1].splitlines():
        assert call.removesuffix(';') in EXAMPLE.read_text()

    for folder in 'include', 'Documentation':
        (tmp_path / folder).symlink_to(ROOT / folder)
    line = re.search(r'^\$ (cc .*)', page, re.MULTILINE)[1]
    subprocess.run(f'{line} -Wall -Wextra -Werror', shell=True, cwd=tmp_path, check=True)
    result = subprocess.run(['./daemon', 'absent'], cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 1 and 'absent' in result.stderr
