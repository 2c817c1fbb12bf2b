# SPDX-License-Identifier: GPL-2.0
"""The Python package and its examples on the real module, judged by the simulated panel."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from rig import AQM1602, GROVE_V4, NATIVE, ROOT, Cursor, Display, Machine, need
from rig.demo import Terminal
from rig.python import OLDEST, has_oldest, oldest, oldest_in_guest, package, python
from support import HEART
from uapi import Lcd
from with_python import OLD_PROGRAM, Interpreter, examples, write_files

DISPLAYS = {
    'plain': Display(i2c=NATIVE, alias=0), '20x4': Display(20, 4, backlight='pwm'),
    'tall': Display(8, 1, backlight=None, props={'hit,font-5x10': True}),
    'grove': Display(i2c=GROVE_V4), 'st7032': Display(i2c=AQM1602),
}
TITLE = 'My Baby Just Cares for Me'
NO_OLDEST = f'Python {OLDEST} comes from conda-forge, and micromamba is not installed'


class Python(Interpreter):
    """One serves all tests. In it, `lcd` is an open display."""

    def shows(self, line):
        self(line)
        self.vm.sleep(0.1)
        return self.panel.lines()

    def error(self, line, kind='OSError'):
        outcome, (kinds, message) = self.attempt(line)
        assert outcome == 'error' and kind in kinds, message
        return message


@pytest.fixture(scope='module')
def vm():
    files = {**python(), **package(), **examples(), **(oldest_in_guest() if has_oldest() else {})}
    with Machine(list(DISPLAYS.values()), files=files) as machine:
        yield machine


@pytest.fixture(scope='module', params=['python3', f'python{OLDEST}'])
def interpreter(vm, request):
    if request.param != 'python3' and not has_oldest():
        pytest.skip(NO_OLDEST)
    with Python(vm, request.param) as started:
        started('import sys, warnings; from decimal import Decimal; from lcdterm import *')
        assert started("'python%d.%d' % sys.version_info[:2]").startswith(request.param)
        yield started


@pytest.fixture
def py(interpreter, request):
    display = DISPLAYS[getattr(request, 'param', 'plain')]
    interpreter.panel = display.panel
    interpreter(f'lcd = Display({display.node!r}); lcd.reset(); lcd.sync()')
    if display.light:
        interpreter('lcd.backlight = True')
    yield interpreter
    interpreter('lcd.close()')


@pytest.fixture
def lcd(vm):
    with Lcd(DISPLAYS['plain']) as opened:
        yield opened


def on(*names):
    return pytest.mark.parametrize('py', names, indirect=True)


@on('plain', '20x4')
def test_a_frame_replaces_the_screen(py):
    glass = py.panel.picture().glass
    blank = [''] * (glass.rows - 2)
    assert py('lcd.rows, lcd.cols') == (glass.rows, glass.cols)
    assert py.shows("lcd.show('one', 'two')") == ['one', 'two', *blank]
    assert py.shows(r"lcd.show('a\r\nb\n')") == ['a', 'b', *blank]
    assert py.shows("lcd.show('x' * lcd.cols)") == ['x' * glass.cols, '', *blank]
    assert py('lcd.read()')[:2] == ['x' * glass.cols, ' ' * glass.cols]
    assert py.shows('lcd.show()') == ['', '', *blank]


@pytest.mark.parametrize('row, shown', [
    ("Field('ab', align='center')", '       ab'),
    ("['<', Field('ab', align='right'), '>']", '<            ab>'),
    ("[Field('a'), Field('b'), Field('c')]", 'a    b    c'),
    ("[Field('a', 3), '|', Bar(100, 2), '|', Bar(50)]", 'a  |██|████\uf000'),
    ("['a\\u0308\\u200dｶ', Field('', 0), 'ガ', Field('x', align='right')]", 'äｶｶﾞ           x'),
    ("['0123456789', Field('lost'), 'abcdefghij', 'more']", '0123456789abcdef'),
    ("[Bar(-5, 4), Bar(float('inf'), 4), '|']", '    ████|'),
    ("[Bar(float('nan'), 4), Bar(Decimal(50), 4), Bar(Decimal('nan'), 2), '|']", '    ██    |'),
    ('21.5', '21.5'), ('0', '0'), ("Field(21.5, align='right')", '21.5'.rjust(16)),
    ("[7, '/', Decimal('1.50'), b' ', Field(float('nan'), 16 / 4), '|']", '7/1.50 nan |'),
    ("'21°C'.encode()", '21°C'), (r"bytearray(b'21\xb0C\033')", '21°C^['),
])
def test_parts_share_a_row(py, row, shown):
    top, below = py.shows(f"lcd.show({row}, 'below')")
    assert (re.sub('[\uf000-\uf007]', '\uf000', top), below) == (shown, 'below')


def test_every_call_takes_numbers_and_bytes(py):
    assert py.shows(r"lcd.show(b'one\ntwo\n')") == ['one', 'two']
    assert py.shows("lcd.put(0, 8 / 2, -3); lcd.put(1, 4, b'ab')") == ['one -3', 'two ab']
    assert py("lcd.clear(), lcd.write(1.5), lcd.write('°C'.encode())") == (None, 3, 3)
    assert py.shows('lcd.sync()') == ['1.5°C', '']
    assert py.shows('popup = lcd.popup(42)') == ['42', '']
    py('popup.close()')


@pytest.mark.parametrize('line, top', [
    ("lcd.show(['one', 'two'])", 'onetwo'), ("lcd.show('PIN: '); lcd.write('**')", '**N:'),
    ('lcd.show(chr(223))', 'β')])
def test_what_the_manual_warns_of(py, line, top):
    assert py.shows(line) == [top, '']
    assert f'`{top}`' in (ROOT / 'Documentation/python.md').read_text()


@pytest.mark.parametrize('name, meant', [
    ('cursor_pos', 'cursor'), ('backlight_enabled', 'backlight'), ('colour', 'color'),
    ('cursor_mode', 'cursor_style'), ('brigthness', 'brightness'), ('message', 'show'),
    ('my_own', None)])
def test_setting_a_wrong_name_warns_and_goes_on(py, name, meant):
    py("catcher = warnings.catch_warnings(record=True); heard = catcher.__enter__()")
    py(f"lcd.{name} = 1; lcd.{name} = 2; catcher.__exit__()")
    assert py('[(each.filename, str(each.message)) for each in heard]') == [
        ('line', f'setting {name} does nothing to the display: use {meant}')] * bool(meant)
    assert py(f'lcd.{name}') == 2


@pytest.mark.parametrize('line, kind, cause', [
    ("lcd.write_string('a')", 'AttributeError', 'no write_string: use write'),
    ("lcd.create_char(0, [1])", 'AttributeError', 'use define_glyph'),
    ("lcd.pop_up('a')", 'AttributeError', 'use popup'),
    ('lcd.nothing_like_it', 'AttributeError', "no attribute 'nothing_like_it'"),
    ('lcd.cursor = True', 'TypeError', 'cursor_style shows or hides it'),
    ('lcd.show(None)', 'TypeError', 'cannot show NoneType'),
    ("lcd.show(['a', ['b']])", 'TypeError', 'use show(*rows)'),
    ('lcd.show(Bar(None))', 'TypeError', 'percent must be a number, not None'),
    ("lcd.put('a', 0, 0)", 'TypeError', "row must be a number, not 'a'"),
    ("lcd.put(0.5, 0, 'a')", 'TypeError', 'row must be a whole number'),
])
def test_a_slip_is_named(py, line, kind, cause):
    assert cause in py.error(line, kind)


@on('20x4')
def test_a_display_is_named_as_for_lcdctl(vm, py):
    number = py('repr(lcd)').split(',')[0][-1]
    for name in number, f'lcd{number}':
        assert py.shows(f'Display({name!r}).show({name!r})')[0] == name
    vm.run(f'ln -s /dev/lcd0 /tmp/{number}')
    assert '/tmp/' in py(f"os.chdir('/tmp') or repr(Display({number!r}))")
    vm.run(f'rm /tmp/{number}')


def test_a_bar_is_exact_to_a_dot(py):
    for lit in 0, 11, 12, 13, 14, 60:
        py.shows(f"lcd.show(['CPU ', Bar({100 * lit / 60})])")
        picture = py.panel.picture()
        dots = [(picture.bitmap(0, col) or [31 * (picture.code(0, col) == 0xFF)])[0]
                for col in range(4, 16)]
        assert ''.join(f'{row:05b}' for row in dots) == ('1' * lit).ljust(60, '0')


@pytest.mark.parametrize('call', ['show({}, "below")', 'show(Field({}), "below")',
                                  'show(["", {}], "below")', 'put(0, 0, {})',
                                  'put(0, 0, Field({}))'])
def test_text_stays_text(py, call):
    py('lcd.show("", "below"); lcd.define_glyph(1, [31])')
    for text, shown in ((r'"\033[Ld\f\1\b\tx"', '^[[Ld^L^A^H x'), (r'"a\nb\r\nc\rd"', 'a b c d'),
                        (r'"\x9b2J\x7f%s{}  "', 'M-^[2J^?%s{}'),
                        (r'os.fsdecode(b"21\xb0C".ljust(16))', '21°C')):
        py('lcd.put(0, 0, Field(""))')
        assert py.shows(f'lcd.{call.format(text)}') == [shown, 'below']


def test_a_title_scrolls_between_a_label_and_a_clock_that_are_one_write(vm, py):
    def writes():
        return py("int(open('/proc/self/io').read().split()[7])")

    seen = []
    for step in range(14):
        before = writes()
        py(f"lcd.show(['> ', Field({TITLE!r}), ' 02:{step:02}'], 'Nina Simone')")
        # The two others are the interpreter's answers.
        assert writes() - before == 3
        if not step:
            vm.sleep(0.1)
            py.panel.clear_log()
        vm.sleep(0.4)
        py('lcd.sync()')
        top = py.panel.lines()[0]
        assert (top[:2], top[10:]) == ('> ', f' 02:{step:02}')
        seen.append(TITLE.index(top[2:10]))
    assert seen == sorted(seen) and seen[0] == 0 and seen[-1] >= 14
    assert all(picture.lines()[0][2:10].strip() for _, picture in py.panel.history())


def test_put_leaves_the_rest_and_takes_a_pace(vm, py):
    py("lcd.show('a' * 16, 'b' * 16); lcd.put(0, 1, 'xy'); lcd.put(0, 5, Field('z', 3))")
    assert py.shows(f'lcd.put(1, 2, Field({TITLE * 20!r}, 8), speed=2, rest=0.5)') == [
        'axyaaz  aaaaaaaa', 'bbMy Baby bbbbbb']
    vm.sleep(1.15)
    assert py.panel.lines()[1] == f'bb{TITLE[2:10]}bbbbbb'
    assert py.shows("lcd.put(0, 12, Bar(50))")[0] == 'axyaaz  aaaa██'


def test_the_cursor_and_the_terminal(py):
    py("lcd.cursor = 1, 2; lcd.move_cursor(cols=1); lcd.cursor_style = 'blink'")
    py.shows("lcd.show('one', 'two')")
    assert py.panel.cursor() == [Cursor(1, 3, False, True)]
    assert py('lcd.cursor, lcd.cursor_style') == ((1, 3), 'blink')
    assert py.shows(r"print(' \033', 'x', file=lcd, flush=True); lcd.write('y')") == [
        'two ^[ x', 'y']
    py.shows('lcd.home()')
    assert py.panel.cursor()[0][:2] == (0, 0)
    assert py.shows('lcd.clear()') == ['', '']


def test_shift_entry_mode_and_reset(py):
    py("lcd.show('abc'); lcd.put(1, 16, 'far')")
    assert py.shows('lcd.shift = 3') == ['', ' ' * 13 + 'far']
    assert py.shows('lcd.shift_by(-4)') == [' abc', ''] and py('lcd.shift') == 39
    assert py.shows('lcd.visible = False') == ['', ''] and py('lcd.visible') is False
    py('lcd.reset(); lcd.right_to_left = True; lcd.home()')
    assert py.shows("lcd.write('abc')")[0] == 'cba'.rjust(16)
    assert py.shows("lcd.show(['abc', Field('d')])")[0] == 'abcd'
    py('lcd.shift_on_write = True')
    assert py('lcd.right_to_left, lcd.shift_on_write') == (True, True)
    py('lcd.right_to_left = False')
    assert py('lcd.right_to_left, lcd.shift_on_write') == (False, True)
    py('lcd.reset(); lcd.shift_by(20); lcd.cursor = 1, 22')
    assert py.shows("lcd.write('x')") == ['', '  x']


@on('plain', 'tall', 'st7032')
def test_glyphs(py):
    height = py('lcd.info().glyph_rows')
    dots = (*HEART, 0, 0, 0)[:height]
    py.shows(f"lcd.show(['I', lcd.define_glyph(3, {HEART[:6]})])")
    assert py.panel.bitmap(0, 1) == py('lcd.glyph(3)') == py('lcd.glass().dots[0, 1]') == dots
    assert py('list(lcd.info().user_glyphs)') == [3]
    py.shows('lcd.define_glyph(3, [0xff, 0xe1])')
    assert py.panel.bitmap(0, 1)[:3] == (0x1F, 0x01, 0)
    py('lcd.release_glyph(3)')
    assert 'slot 3 holds no glyph' in py.error('lcd.glyph(3)')


@on('20x4')
def test_the_light(vm, py):
    py.shows('lcd.brightness = 40')
    assert py.panel.state().duty == pytest.approx(0.4, abs=0.005) and py('lcd.brightness') == 40
    py.shows('lcd.backlight = False')
    assert not py.panel.state().backlight and py('lcd.backlight') is False
    py.shows('lcd.light_for(1.5)')
    assert py.panel.state().backlight
    vm.sleep(1.6)
    assert not py.panel.state().backlight


@on('grove')
def test_colour(py):
    py.shows('lcd.color = 0xff8000')
    assert tuple(py.panel.state().color) == (255, 128, 0)
    assert py("lcd.color, lcd.glass().color, 'color' in lcd.info().caps") == (
        0xFF8000, 0xFF8000, True)
    for color, levels in (('red', (255, 0, 0)), ((1, 2, 3), (1, 2, 3)), ('Blue', (0, 0, 255)),
                          ([0, 127.6, 0], (0, 128, 0)), ('#102030', (16, 32, 48))):
        py.shows(f'lcd.color = {color!r}')
        assert tuple(py.panel.state().color) == levels


@on('st7032')
def test_contrast(py):
    py.shows('lcd.contrast = 41')
    assert py.panel.state().controllers[0].contrast == py('lcd.contrast') == 41
    assert py('lcd.info().rom') == 'st7032'


def test_popups_nest_over_a_screen_that_goes_on(py):
    py("lcd.show('radio')")
    assert py.shows("first = lcd.popup('bell')") == ['bell', '']
    assert py.shows("lcd.show('news'); first.put(1, 0, 'front')") == ['bell', 'front']
    assert py.shows("more = [lcd.popup(str(number)) for number in range(7)]") == ['6', '']
    assert '8 pop-ups already' in py.error('lcd.popup()')
    assert py.shows('for popup in more: popup.close()') == ['bell', 'front']
    py('child = os.fork() or time.sleep(1) or os._exit(0)')
    assert py.shows('with first: pass') == ['news', '']
    py('os.waitpid(child, 0)')


@on('plain', 'tall', 'st7032')
def test_a_popup_gets_the_glyphs_that_it_shows(py):
    py(f'heart = lcd.define_glyph(3, {HEART[:6]}); lcd.define_glyph(1, [31])')
    py.shows("popup = lcd.popup(f'I{heart}')")
    assert py.panel.bitmap(0, 1)[:8] == HEART and py('list(popup.info().user_glyphs)') == [3]
    py('popup.close()')


def test_a_popup_gets_a_glyph_when_it_first_shows_it(py):
    py("outer = lcd.popup(); popup = outer.popup('plain')")
    for slot, call in enumerate(('show({})', 'put(0, 0, {})', 'home(); popup.write({})')):
        for top in 1, 2:
            py.shows(f"popup.{call.format(f'lcd.define_glyph({slot}, [{top}])')}")
            assert py.panel.bitmap(0, 0)[0] == top
    py.shows('popup.show(popup.define_glyph(0, [9]))')
    assert py.panel.bitmap(0, 0)[0] == 9
    py.shows('late = lcd.define_glyph(7, [7]); lcd.close(); outer.close(); popup.show(late)')
    assert py.panel.bitmap(0, 0)[0] == 7
    py('popup.close()')


def test_a_forked_child_does_not_end_the_popup(py):
    py("popup = lcd.popup('bell')")
    assert py.shows('os.waitpid(os.fork() or popup.__exit__() or os._exit(0), 0)') == ['bell', '']
    assert py.shows('popup.close()') == ['', '']


def test_a_timed_popup_returns_replaces_the_last_and_ends(vm, py):
    py.shows("lcd.show('radio'); held = lcd.popup('held')")
    py.panel.clear_log()
    start = vm.now()
    for click in range(12):
        assert py.shows(f"lcd.popup('volume {click}', seconds=1) and None")[0] == f'volume {click}'
    assert vm.now() - start < 2
    vm.sleep(0.7)
    assert py.panel.lines()[0] == 'volume 11'
    tops = [picture.lines()[0] for _, picture in py.panel.history()]
    assert all(top.startswith('volume') for top in tops[tops.index('volume 0'):])
    vm.sleep(0.4)
    assert py.panel.lines()[0] == 'held'

    py("more = [lcd.popup() for _ in range(6)]; lcd.popup('eighth', seconds=60)")
    assert py.shows("last = lcd.popup('again', seconds=60)")[0] == 'again'
    assert py.shows('for popup in last, held, *more: popup.close()')[0] == 'radio'
    assert py("__import__('threading').active_count()") == 1


def test_a_program_that_ends_waits_for_its_timed_popup(vm, lcd):
    program = vm.spawn('python3', "import lcdterm\nwith lcdterm.Display() as lcd:\n"
                                  "    lcd.popup('bell', seconds=2)")
    vm.sleep(1.5)
    assert lcd.panel.lines() == ['bell', '']
    assert program.wait() == (0, '', '') and settled(lcd).lines() == ['', '']


@pytest.mark.skipif('not has_oldest()', reason=NO_OLDEST)
def test_the_oldest_python_runs_an_old_program_with_no_smbus(vm, lcd):
    write_files(vm, '/tmp/old', OLD_PROGRAM)
    assert vm.sh(f'python{OLDEST} -m lcdterm.run /tmp/old/hello.py there') == (0, '', '')
    assert settled(lcd).lines() == ['Hello', 'there']


def test_the_glass_and_waiting_for_it(py):
    py.shows("lcd.show('Ж漢'); lcd.cursor = 1, 4; lcd.cursor_style = 'both'")
    glass = py('vars(lcd.glass())')
    assert glass == {
        'text': ('Ж?'.ljust(16), ' ' * 16), 'codes': tuple(py.panel.codes()),
        'dots': {(0, 0): py.panel.bitmap(0, 0)}, 'cursor': (1, 4), 'cursor_style': 'both',
        'visible': True, 'backlight': True, 'brightness': 100, 'color': 0xFFFFFF, 'reachable': True}
    assert py('lcd.wait(0.5)') is False
    py("lcd.show('new')")
    assert py('lcd.wait(), lcd.glass().text[0][:3]') == (True, 'new')


@pytest.mark.parametrize('line, cause', [
    ("lcd.show('a', 'b', 'c')", '3 rows do not fit a 16x2'),
    ("lcd.show(Field('a', align='middle'))", "align must be one of 'left', 'center', 'right'"),
    ("lcd.show(Field('a', -1))", 'width must be from 0'),
    ("lcd.popup('a', seconds=-1)", 'seconds must be'),
    ("lcd.color = 'reddish'", 'or one of red, green'),
    ('lcd.color = 1, 2', '(red, green, blue)'),
    ('lcd.color = 0, 256, 0', 'must be from 0 to 255'),
    ("lcd.put(2, 0, 'a')", 'row must be from 0 to 1, not 2'),
    ("lcd.put(0, 10, Field('a', 7))", 'width must be from 1 to 6'),
    ("lcd.put(0, 0, Field('a'), speed=0)", 'speed must be'),
    ("lcd.put(0, 0, 'a' + '\\u0301' * 300)", 'combining marks'),
    ('lcd.cursor = 0, 16', 'col must be from 0 to 15'),
    ("lcd.cursor_style = 'line'", "'underline'"),
    ('lcd.define_glyph(8, [0])', 'slot must be from 0 to 7'),
    ('lcd.define_glyph(0, [256])', 'dots must be from 0 to 255'),
    ('lcd.define_glyph(0, [0] * 9)', 'rows must be from 1 to 8'),
    ('lcd.brightness = 50', "cannot be dimmed: '/dev/lcd0'"),
    ('lcd.color', 'only one colour'),
    ('lcd.contrast = 5', 'contrast cannot be set'),
    ('lcd.color = 2**32', 'color must be'),
    ('Display(77)', "lcdctl doctor' finds the cause: '/dev/lcd77'"),
    ("Display('/dev/lcd').show('a', 'b')", "use /dev/lcd0, as this node has mainline's escapes"),
    ('lcd.close(); lcd.clear()', 'closed'),
])
def test_an_error_names_its_cause_and_changes_nothing(vm, py, line, cause):
    py("lcd.show('kept')")
    # A loop that retries can tell its own mistakes from what the display lacks.
    is_value = not re.search('cannot be|only one|doctor|closed', cause)
    outcome, (kinds, message) = py.attempt(line)
    assert outcome == 'error' and 'OSError' in kinds and cause in message
    assert ('ValueError' in kinds) == is_value
    vm.sleep(0.1)
    assert py.panel.lines() == ['kept', '']


@pytest.mark.faults
def test_only_sync_tells_of_an_outage_but_every_call_of_a_removal(vm, py):
    py.panel.fault('unplug')
    py("lcd.show('missed'); lcd.show('newest')")
    assert 'does not answer' in py.error('lcd.sync()') and not py('lcd.glass().reachable')
    py.panel.fault('unplug', 0)
    vm.sleep(2)
    assert py.panel.lines() == ['newest', '']

    DISPLAYS['plain'].unbind()
    for line in "lcd.show('x')", 'lcd.clear()', 'lcd.read()', 'lcd.wait() and lcd.glass()':
        assert 'has been removed' in py.error(line)
        assert 'ValueError' not in py.attempt(line)[1][0]
    DISPLAYS['plain'].bind()


def settled(lcd):
    lcd.file.fsync()
    return lcd.panel.picture()


def wait_for_text(vm, lcd):
    for _ in range(100):
        vm.sleep(0.1)
        if any(settled(lcd).lines()):
            return
    raise AssertionError('the example showed nothing')


@pytest.mark.faults
def test_the_player_example(vm, lcd):
    player = vm.spawn('exec player.py')
    wait_for_text(vm, lcd)
    for outage in True, False:
        tops = []
        for _ in range(24):
            vm.sleep(0.25)
            tops.append(settled(lcd).lines()[0])
        assert all(re.fullmatch(r'. .{9} 0:\d\d', top) and top[2:11] in TITLE for top in tops)
        assert len({top[2:11] for top in tops}) >= 12 and len({top[11:] for top in tops}) >= 6
        lcd.panel.fault('unplug', int(outage))
        vm.sleep(2)
        lcd.panel.fault('unplug', 0)
        vm.sleep(2)
    assert lcd.panel.lines()[1].startswith('█')
    player.kill()
    assert player.wait().stderr == ''


def test_the_graph_example(vm, lcd):
    vm.write('/tmp/sensor', '40000\n')
    graph = vm.spawn('exec graph.py /dev/lcd0 /tmp/sensor')
    wait_for_text(vm, lcd)
    vm.sleep(1)
    for degrees in 47, 43, 45, 41:
        vm.write('/tmp/sensor', f'{degrees}000\n')
        vm.sleep(2)
        assert settled(lcd).lines()[0] == f'CPU       {degrees}.0°C'
    picture = settled(lcd)
    assert picture.text()[1].startswith(' ' * 11)
    assert [sum(map(bool, picture.bitmap(1, col) or [picture.code(1, col) == 0xFF] * 8))
            for col in range(11, 16)] == [1, 8, 4, 6, 2]
    graph.kill()
    assert graph.wait().stderr == ''


def test_the_graph_example_with_no_sensor(vm, lcd):
    graph = vm.spawn('exec graph.py')
    wait_for_text(vm, lcd)
    assert re.fullmatch(r'CPU +load \d\.\d\d', lcd.panel.lines()[0])
    graph.kill()
    assert graph.wait().stderr == ''


def test_the_menu_example(vm, lcd):
    vm.run('hostname pi; mkfifo /tmp/keys')
    menu = vm.spawn('exec menu.py < /tmp/keys')
    with vm.open('/tmp/keys', os.O_WRONLY) as keys:
        wait_for_text(vm, lcd)
        for typed, rows in (('', ['→Name', ' Kernel']), ('d\n', [' Name', '→Kernel']),
                            ('dd\n', [' Time', '→Load']), ('d\n', ['→Name', ' Kernel']),
                            ('\n', ['pi', '']), ('', ['→Name', ' Kernel']),
                            ('u\n', [' Time', '→Load'])):
            keys.write_all(typed)
            vm.sleep(1.5)
            assert lcd.panel.lines() == rows
    assert menu.wait() == (0, '', '')


def test_watch_shows_the_player_and_a_popup_on_a_virtual_display(vm):
    def watched(seconds):
        output = b''
        for _ in range(seconds * 4):
            vm.sleep(0.25)
            output += watch.read()
        pictures = [re.sub(r'\x1b\[[\d;?]*\w', '', picture)
                    for picture in output.decode().split('\x1b[J')[:-1]]
        return [[row.rstrip() for row in re.findall('│(.*)│', picture)] for picture in pictures]

    def seconds_played(pictures):
        assert all(top[:2] == '♪ ' and top[2:15] in TITLE and artist.strip() == 'Nina Simone'
                   for top, _, artist, _ in pictures)
        assert len({top[2:15] for top, *_ in pictures}) > 3
        return [int(top[-2:]) for top, *_ in pictures]

    node = vm.run('lcdctl attach lcdterm-virtual,display_width=20,display_height=4').strip()
    watch = Terminal(vm, f'exec lcdctl -d {node} watch')
    player = vm.spawn(f'exec player.py {node}')
    watched(2)
    before = seconds_played(watched(3))
    doorbell = vm.spawn(f'lcdctl -d {node} print --for 3 Doorbell')
    assert watched(2)[-1] == ['Doorbell', '', '', '']
    assert doorbell.wait() == (0, '', '')
    after = seconds_played(watched(4))
    assert after[0] >= before[-1] + 2 and after == sorted(after)

    player.kill()
    assert player.wait().stderr == ''
    vm.run(f'lcdctl detach {node}; sleep 0.1')
    assert watch.read().endswith(f'\x1b[?1049llcdctl: {node} has been removed\r\n'.encode())
    watch.pty.close()


@pytest.fixture(scope='module')
def repository(tmp_path_factory):
    """This tree as it stands, committed."""
    need('git', 'python3-pip')
    folder = tmp_path_factory.mktemp('repository')
    shutil.copytree(ROOT, folder, dirs_exist_ok=True,
                    ignore=shutil.ignore_patterns('.*', 'build', 'tests', '__pycache__', '*.o'))
    for words in ('init', '-q'), ('add', '.'), ('commit', '-qm', 'test'):
        subprocess.run(['git', '-C', folder, '-c', 'user.name=test',
                        '-c', 'user.email=test@invalid', *words], check=True)
    return folder


@pytest.mark.parametrize('route, is_oldest', [
    ('wheel', False), ('git', False), ('sdist', True), ('editable', True)])
def test_pip_installs_it_with_no_index(vm, lcd, repository, tmp_path, route, is_oldest):
    """pip runs on the host. What it installed runs in a venv of the guest's Python."""
    def pip(*words):
        subprocess.run([venv / 'bin/python3', '-m', 'pip', '--isolated', '--no-cache-dir',
                        '--disable-pip-version-check', *words, '--no-index'],
                       cwd=tmp_path, check=True)

    if is_oldest and not has_oldest():
        pytest.skip(NO_OLDEST)
    venv = tmp_path / 'venv'
    # It borrows pip, as installing one takes longer than all the rest.
    subprocess.run([oldest() / 'bin/python3' if is_oldest else sys.executable, '-m', 'venv',
                    '--without-pip', '--system-site-packages', venv], check=True)
    if route in ('wheel', 'sdist'):
        subprocess.run([venv / 'bin/python3', '-c',
                        f'import build_backend; build_backend.build_sdist("{tmp_path}")'],
                       cwd=repository, env={'PYTHONPATH': 'tools/python'}, check=True)
    if route == 'wheel':
        # By way of the source archive, as `python3 -m build` goes
        pip('wheel', *tmp_path.glob('*.tar.gz'))
    pip('install', '--ignore-installed', *{
        'wheel': tmp_path.glob('*.whl'), 'sdist': tmp_path.glob('*.tar.gz'),
        'git': [f'git+file://{repository}'], 'editable': ['-e', repository]}[route])

    installed, = venv.glob('lib/*/site-packages')
    found = subprocess.check_output([venv / 'bin/python3', '-Ic', 'import lcdterm.run as run; '
                                     'print(run.__file__)'], text=True)
    if route == 'editable':
        assert found == f'{repository}/tools/python/lcdterm/run.py\n'
        return
    assert found == f'{installed}/lcdterm/run.py\n'
    assert (installed / 'lcdterm/py.typed').exists()
    site = '/tmp/{}/lib/python{}.{}/site-packages'.format(route, *sys.version_info)
    for path in installed.glob('lcdterm*/*.*'):
        vm.run(f'mkdir -p {site}/{path.parent.name}')
        vm.write(f'{site}/{path.relative_to(installed)}', path.read_bytes())
    vm.run(f'cd /tmp/{route}; echo "home = /usr/bin" > pyvenv.cfg; '
           'mkdir bin; ln -s /usr/bin/python3 bin/')
    assert vm.run(f'/tmp/{route}/bin/python3 -', f"""
import lcdterm
lcdterm.Display().show('from a', {route!r})
print(lcdterm.__file__)
""") == f'{site}/lcdterm/__init__.py\n'
    assert settled(lcd).lines() == ['from a', route]
