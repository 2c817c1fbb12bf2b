# SPDX-License-Identifier: GPL-2.0
"""lcdctl in a status screen: fields, scrolling, open pipes, pages, pop-ups and a timed light."""

import os
import re
import signal

import pytest

from lcdctl import Lcdctl
from rig import NATIVE, Display, Machine
from support import HEART

DISPLAYS = {'20x4': Display(20, 4, alias=0), 'backpack': Display(i2c=NATIVE),
            'oled': Display(compatible='winstar,ws0010', backlight=None),
            'oled-backpack': Display(compatible='winstar,ws0010', i2c=NATIVE)}
TITLE = 'abcdefghijklmnopqrstuvwxyz'
FORECAST = ('Cloudy at first, with occasional showers spreading eastwards through the afternoon. '
            'Becoming windy overnight, and colder tomorrow with frost inland.')


@pytest.fixture(scope='module')
def vm():
    with Machine(list(DISPLAYS.values()), slowdown=2) as machine:
        machine.run('mkfifo /tmp/pipe')
        yield machine


@pytest.fixture
def lcd(vm, request):
    lcdctl = Lcdctl(DISPLAYS[getattr(request, 'param', '20x4')])
    lcdctl('reset')
    return lcdctl


class Pipe:
    """lcdctl, reading a pipe that stays open until end()."""

    def __init__(self, lcd, line):
        self.lcd = lcd
        self.process = lcd.spawn(f'{line} < /tmp/pipe')
        self.file = lcd.vm.open('/tmp/pipe', os.O_WRONLY)

    def send(self, data):
        self.file.write_all(data)
        self.lcd.vm.sleep(0.1)
        return self.lcd.panel.lines()

    def end(self):
        self.file.close()
        return self.process.wait()


def test_a_field_leaves_the_rest_of_its_row(lcd):
    lcd('print -r 1 Vol')
    lcd('print -r 1 --col 16 12:34')
    lcd('print --col 5 --width 4 --align right 100%')
    assert lcd.panel.lines() == ['Vol 100%       12:34', '', '', '']
    lcd('print --col 5 --width 4 --align right 9%')
    lcd('bar --col 10 --width 5 60')
    lcd('print --width 3 Up')
    assert lcd.panel.lines() == ['Up    9% ███   12:34', '', '', '']

    lcd('shift left 39')
    lcd('print -r 2 -c 1 -w 3', 'abc\nde')
    assert lcd.panel.lines()[1:] == ['abc', 'de', '']


def test_text_does_not_leave_its_field(lcd):
    rows = lcd.fill()
    result = lcd.attempt('print --col 2 --width 3 12345')
    assert result.status == 1 and '2 characters did not fit' in result.stderr
    assert lcd.panel.lines() == ['a123' + rows[0][4:], *rows[1:]]
    lcd.refuses('print --col 21 x', 'there is no column 21')
    lcd.refuses('bar --col 18 --width 4 5', 'there is no column 21')


def test_scroll_returns_at_once_and_changes_no_mode(vm, lcd):
    rows = lcd.fill()
    lcd(f'print --row 2 --scroll {TITLE}')
    assert lcd.panel.lines() == [rows[0], TITLE[:20], *rows[2:]]
    for _ in range(2):
        vm.sleep(1.05)
        lcd(f'print --row 2 --scroll {TITLE}')
    assert lcd.panel.lines()[1] == TITLE[3:23]
    assert lcd.display.show(f'\f{TITLE}')[:2] == [TITLE[:20], TITLE[20:]]


def test_scroll_gives_each_line_a_row(vm, lcd):
    lcd.fill()
    lcd('print --scroll --align center --speed 10 --rest 0.5', f'Artist\n{TITLE}')
    vm.sleep(0.75)
    assert lcd.panel.lines() == ['       Artist', TITLE[3:23], '', '']


def test_a_field_scrolls_between_a_label_and_a_clock(vm, lcd):
    lcd('print Now')
    lcd(f'print --col 5 --width 10 --scroll {TITLE}')
    vm.sleep(2.1)
    lcd('print --col 16 12:35')
    assert lcd.panel.lines()[0] == f'Now {TITLE[3:13]} 12:35'


def test_scroll_says_when_it_cuts(vm, lcd):
    lcd(f'print --scroll {"é" * 256}')
    result = lcd.attempt(f'print --scroll --speed 100 --rest 5 {"x" * 250}{TITLE}')
    assert result.status == 1 and re.search('20 characters did not fit.*256 cells', result.stderr)
    vm.sleep(10)
    assert lcd.panel.lines()[0] == 'x' * 14 + TITLE[:6]
    lcd(f'print --scroll --cut {"x" * 300}')


def test_follow_shows_each_line_as_it_comes(lcd):
    pipe = Pipe(lcd, 'print --follow')
    assert pipe.send('a first line that has to wrap\n')[:2] == ['a first line that', 'has to wrap']
    assert pipe.send(b'Gr\xc3')[:2] == ['a first line that', 'has to wrap']
    assert pipe.send(b'\xbc\xc3\x9fe\r\n') == ['Grüβe', '', '', '']
    assert pipe.send('10%\r20%\r')[0] == '20%'
    pipe.send('no newline')
    assert pipe.end() == (0, '', '') and lcd.panel.lines()[0] == 'no newline'


def test_follow_reports_the_first_long_line_and_carries_on(lcd):
    rows = lcd.fill()
    pipe = Pipe(lcd, 'print --follow --row 4')
    assert pipe.send(f'one\n{TITLE}\n{TITLE * 900}\nlast\n') == [*rows[:3], 'last']
    status, _, errors = pipe.end()
    assert status == 1 and errors.count('\n') == 1 and 'line 2: 6 characters' in errors


def test_follow_for_big(lcd):
    lcd('big 12:34')
    expected = lcd('show')
    pipe = Pipe(lcd, 'big --follow')
    pipe.send('88:88\n')
    assert lcd('show') != expected
    pipe.send('noon\n12:34\n')
    assert lcd('show') == expected
    status, _, errors = pipe.end()
    assert status == 1 and "line 2: big draws only digits" in errors


def test_follow_for_bar(lcd):
    pipe = Pipe(lcd, 'bar --follow --width 14 CPU')
    for line, row in (('50', 'CPU █████'), ('', 'CPU █████'), ('  20,0 %', 'CPU ██'),
                      ('busy', 'CPU ██'), ('100% RAM', 'RAM ' + '█' * 10)):
        assert pipe.send(line + '\n')[0] == row
    assert "line 4: 'busy' is not a percentage" in pipe.end().stderr


def test_following_takes_fixed_memory(vm, lcd):
    def peak():
        return re.search(r'VmPeak:.*', vm.read_text(f'/proc/{pipe.process.pid}/status'))[0]

    pipe = Pipe(lcd, 'print --follow --cut')
    pipe.send('x' * 5000 + '\n')
    before = peak()
    assert pipe.send('a line of a log\n' * 8000 + 'x' * 2**20 + '\nend\n')[0] == 'end'
    assert peak() == before and pipe.end() == (0, '', '')


@pytest.mark.faults
@pytest.mark.parametrize('lcd', ['backpack'], indirect=True)
def test_following_outlasts_a_loose_plug(vm, lcd):
    pipe = Pipe(lcd, 'print --follow')
    lcd.panel.fault('unplug')
    pipe.send('missed\n')
    lcd.panel.fault('unplug', 0)
    pipe.send('back\n')
    assert pipe.end() == (0, '', '') and lcd.panel.lines() == ['back', '']


@pytest.mark.parametrize('first_row, count', [(1, 3), (3, 5)])
def test_pages_keep_every_word_whole(vm, lcd, first_row, count):
    rows = lcd.fill()
    process = lcd.spawn(f'print --pages 2 --row {first_row}', FORECAST)
    words = []
    for _ in range(count):
        vm.sleep(1)
        assert lcd.panel.lines()[:first_row - 1] == rows[:first_row - 1]
        words += ' '.join(lcd.panel.lines()[first_row - 1:]).split()
        vm.sleep(1)
    assert words == FORECAST.split() and process.wait() == (0, '', '')


@pytest.mark.faults
@pytest.mark.parametrize('lcd', ['backpack'], indirect=True)
@pytest.mark.parametrize('line, last', [
    (f"print --pages 1 '{FORECAST}'", 'frost inland.'),
    (f'marquee --count 1 {TITLE}', TITLE[:16]),
    ('print --for 5 Doorbell & wait $!', ''),
], ids=['pages', 'marquee', 'pop-up'])
def test_a_long_command_outlasts_a_loose_plug(vm, lcd, line, last):
    # A pop-up sends nothing, so only a repair notices that the panel lost its power.
    lcd.repair_every(1000)
    process = vm.spawn(f'lcdctl -d {lcd.node} {line}')
    vm.sleep(0.5)
    lcd.panel.fault('unplug')
    vm.sleep(1)
    lcd.panel.fault('unplug', 0)
    vm.sleep(2)
    meanwhile = lcd.panel.lines()
    lcd.repair_every(10000)
    assert process.wait() == (0, '', '')
    assert meanwhile[0] and meanwhile != lcd.panel.lines()
    assert ' '.join(lcd.panel.lines()).strip().endswith(last)


@pytest.mark.faults
@pytest.mark.parametrize('lcd', ['backpack'], indirect=True)
def test_pages_report_a_panel_that_never_came_back(vm, lcd):
    lcd.panel.fault('unplug')
    result = lcd.attempt('print --pages 0.5', FORECAST)
    lcd.panel.fault('unplug', 0)
    vm.sleep(2)
    assert result.status == 1 and result.stderr.count('lcdctl: ') == 1


def test_a_popup_covers_a_player_that_goes_on(vm, lcd):
    lcd(f'print --scroll --speed 1 --rest 1 {TITLE}')
    vm.sleep(1.5)
    assert lcd.panel.lines()[0] == TITLE[1:21]
    lcd('print --for 3 --row 2 --align center Doorbell')
    for second in range(3):
        vm.sleep(0.9)
        lcd(f'print --row 4 0:0{second}')
        assert lcd.panel.lines() == ['', '      Doorbell', '', '']
    vm.sleep(0.4)
    title, *rest = lcd.panel.lines()
    assert TITLE.index(title) >= 1 and rest == ['', '', '0:02']
    vm.sleep(1.1)
    assert TITLE.index(lcd.panel.lines()[0]) > TITLE.index(title)


def running(vm):
    return vm.run('grep -l "(lcdctl) [^Z]" /proc/[0-9]*/stat | wc -l').strip()


@pytest.mark.parametrize('line', ['print', 'bar', 'big --height 2'])
def test_a_popup_returns_at_once_and_replaces_the_last(vm, lcd, line):
    lcd(f'{line} 60')
    last = lcd.panel.lines()
    rows = lcd.fill()
    lcd('print --for 60 long')
    lcd.panel.clear_log()
    vm.run(f'for volume in $(seq 49 60); do lcdctl {line} --for 1 $volume 2>&1 | cat; done')
    vm.sleep(0.8)
    assert lcd.panel.lines() == last and running(vm) == '1'
    assert all(picture.lines()[0] and not picture.lines()[3] for _, picture in lcd.panel.history())
    vm.sleep(0.4)
    assert lcd.panel.lines() == rows and running(vm) == '0'


def test_popups_that_start_together_leave_one(vm, lcd):
    rows = lcd.fill()
    commands = [lcd.spawn('print --for 2 same') for _ in range(20)]
    assert {command.wait() for command in commands} == {(0, '', '')}
    vm.sleep(0.1)
    assert lcd.panel.lines()[0] == 'same' and running(vm) == '1'
    vm.sleep(2)
    assert lcd.panel.lines() == rows


def test_popups_of_different_users_stack_up_to_their_limit_and_can_be_killed(vm, lcd):
    rows = lcd.fill()
    vm.run(f'chmod 666 {lcd.node}')
    popups = []
    for number in range(8):
        popups.append(lcd.spawn(f'print --for 60 {number}', uid=2**32 - 9 + number, gid=1000))
        assert popups[-1].wait() == (0, '', '')
    lcd.refuses('print --for 1 more', '8 pop-ups already')
    while popups:
        assert lcd.panel.lines() == [str(len(popups) - 1), '', '', '']
        popups.pop().kill([signal.SIGKILL, signal.SIGTERM, signal.SIGINT][len(popups) % 3])
        vm.sleep(0.1)
    assert lcd.panel.lines() == rows


@pytest.mark.parametrize('command', ['lcdctl print --for 60 Busy',
                                     'echo Busy | lcdctl print --for 60 --follow'])
def test_a_script_ends_the_popup_that_it_put_in_the_background(vm, lcd, command):
    rows = lcd.fill()
    script = vm.spawn(f'set -e; {command} & sleep 1; kill $!')
    vm.sleep(0.8)
    assert lcd.panel.lines()[0] == 'Busy'
    assert script.wait() == (0, '', '')
    vm.sleep(0.1)
    assert lcd.panel.lines() == rows


def test_a_script_that_is_itself_in_the_background_does_not_wait(vm, lcd):
    vm.run("sh -c 'lcdctl print --for 1 one; lcdctl print --for 1 two; touch /tmp/done' &"
           'sleep 0.5; rm /tmp/done')
    assert lcd.panel.lines()[0] == 'two'
    vm.sleep(1)


def test_a_popup_outlasts_the_terminal_of_its_command(vm, lcd):
    command = lcd.spawn('print --for 1 Doorbell')
    command.wait()
    command.kill(signal.SIGHUP)
    vm.sleep(0.5)
    assert lcd.panel.lines()[0] == 'Doorbell'
    vm.sleep(0.6)


@pytest.mark.faults
@pytest.mark.parametrize('lcd', ['backpack'], indirect=True)
def test_a_popup_reports_a_panel_that_is_away(vm, lcd):
    lcd.panel.fault('unplug')
    result = lcd.attempt('print --for 0.5 Doorbell')
    lcd.panel.fault('unplug', 0)
    vm.sleep(2)
    assert result.status == 1 and result.stderr.count('lcdctl: ') == 1


def test_what_cannot_be_drawn_pops_nothing_up(lcd):
    lcd.fill()
    lcd.refuses('big --for 5 123456789012', 'these digits need')
    lcd.refuses(f'bar --for 5 50 {TITLE}', 'no room for a bar')


def test_no_popup_takes_the_screen_for_good_through_mainlines_node(lcd):
    lcd.fill()
    lcd.refuses('-d /dev/lcd print --for 1 Doorbell', "/dev/lcd has mainline's escapes")


def test_each_line_pops_up_in_place_of_the_last_and_may_show_a_glyph(vm, lcd):
    rows = lcd.fill()
    lcd(f'glyph 2 {bytes(HEART).hex()}')
    pipe = Pipe(lcd, 'print --follow --for 1')
    for text in 'one', 'two':
        assert pipe.send('old\n' * 10 + f'\uf002 {text}\n')[0] == f'\uf002 {text}'
        assert lcd.panel.bitmap(0, 0) == HEART
        vm.sleep(0.7)
    assert lcd.panel.lines() == ['\uf002 two', '', '', '']
    vm.sleep(0.4)
    assert lcd.panel.lines() == rows
    pipe.send('last')
    assert pipe.end() == (0, '', '') and lcd.panel.lines()[0] == 'last'
    vm.sleep(1.1)
    assert lcd.panel.lines() == rows


@pytest.mark.parametrize('closed', ['2>&-', '>&- 2>&-', '<&- >&- 2>&-'])
def test_no_error_shows_on_the_panel_when_standard_files_are_closed(lcd, closed):
    assert lcd.attempt(f'print --row 1 {TITLE} {closed}').status == 1
    lcd.vm.sleep(0.1)
    assert lcd.panel.lines() == [TITLE[:20], '', '', '']
    lcd.refuses('print <&-', 'cannot read standard input')


def test_follow_takes_c_strings(lcd):
    pipe = Pipe(lcd, 'print --follow')
    assert pipe.send('21.5 C\n\0')[0] == '21.5 C'
    assert pipe.send('21.6 C\n\0')[0] == '21.6 C'
    assert pipe.end() == (0, '', '') and lcd.panel.lines()[0] == '21.6 C'


def test_a_voicing_mark_wraps_with_its_kana(lcd):
    lcd('print', '1' * 19 + 'ガス')
    assert lcd('show').split() == ['1' * 19, 'カ゛ス']


def test_the_light_goes_off_by_itself(vm, lcd):
    lcd('backlight off')
    lcd('backlight on --for 30')
    vm.sleep(29.5)
    assert lcd.panel.state().backlight
    vm.sleep(1)
    assert not lcd.panel.state().backlight


def test_an_oled_is_darkened_with_display_off(vm):
    for name, status in (('oled', 1), ('oled-backpack', 0)):
        result = Lcdctl(DISPLAYS[name]).attempt('backlight off')
        assert result.status == status
        assert 'display off' in result.stderr and 'pin_bl' not in result.stderr


def test_what_people_type_is_taken(vm, lcd):
    vm.run("lcdctl -d lcd0 bar ' 40'; lcdctl -d 0 bar -r 2 42,5; lcdctl cursor on")
    assert lcd('show').split() == ['█' * 8, '█' * 8 + '▌']
    assert lcd.panel.cursor()[0].underline


def test_a_glyph_that_may_be_decimal_is_hex_with_a_warning(lcd):
    ring = '14,17,17,17,17,17,17,14'
    lcd.display.show('\x1b[LG0;\0')
    result = lcd.attempt('glyph 0 --file -', ring)
    assert result.status == 0 and '--decimal' in result.stderr
    assert lcd.panel.bitmap(0, 0) == (0x14, *[0x17] * 6, 0x14)
    lcd('glyph 0 --decimal --file -', ring)
    assert lcd.panel.bitmap(0, 0) == (14, *[17] * 6, 14)
