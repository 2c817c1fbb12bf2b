# SPDX-License-Identifier: GPL-2.0
"""Rows and fields that scroll by themselves."""

import errno
from itertools import groupby

import pytest

import uapi as u
from rig import NATIVE, Display, Machine
from support import fails_with

SMALL, TALL, BACKPACK = Display(), Display(20, 4), Display(i2c=NATIVE)
TITLE = 'abcdefghijklmnopqrstuv'
OTHER = TITLE.upper()
# Halfway between the third step and the fourth
MOVED = 1.5 + 2.5 * 0.25


@pytest.fixture(scope='module')
def vm():
    with Machine([SMALL, TALL, BACKPACK], slowdown=2) as machine:
        yield machine


@pytest.fixture
def lcd(vm, request):
    with u.Lcd(getattr(request, 'param', SMALL)) as opened:
        opened.set_attribute('repair_interval_ms', 0)
        yield opened
        opened.write('\x1bc')


def after(lcd, seconds):
    lcd.vm.sleep(seconds)
    return lcd.panel.lines()


def watch(lcd, seconds, row=0):
    """Each text that the row shows, and for how many twentieths of a second.

    A single look may catch a paint halfway, and does not count.
    """
    looks = [after(lcd, 0.05)[row] for _ in range(round(seconds * 20))]
    runs = [(text, len(list(run))) for text, run in groupby(looks)]
    return [run for run in runs if run[1] > 1]


@pytest.mark.parametrize('lcd', [SMALL, BACKPACK], ids=['direct', 'backpack'], indirect=True)
def test_a_long_row_rests_moves_shows_its_end_and_starts_over(vm, lcd):
    vm.run(f"printf '\\033[LS\\f%s\\n%s' Artist {TITLE} > {lcd.node}")
    seen = watch(lcd, 5, row=1)
    assert [text for text, _ in seen] == [TITLE[at:at + 16] for at in (0, 1, 2, 3, 4, 5, 6, 0)]
    assert [time for _, time in seen[:-1]] == pytest.approx([30, 5, 5, 5, 5, 5, 30], abs=1)
    assert {picture.lines()[0] for _, picture in lcd.panel.history()[30:]} == {'Artist'}


@pytest.mark.parametrize('text', [TITLE[:16], TITLE[:16] + ' ' * 30, 'short'])
def test_a_row_that_fits_stands_still(lcd, text):
    lcd.write(f'\x1b[LS{text}\x1b[K')
    assert watch(lcd, 2) == [(text.rstrip(), 40)]


@pytest.mark.parametrize('text', ['\x1b%@short' + ' ' * 25, 'short' + '\xa0\u3000' * 12],
                         ids=['rom-codes', 'other-spaces'])
@pytest.mark.parametrize('start', ['\x1b[LS', '\x1b[LW8;'], ids=['row', 'field'])
def test_no_kind_of_blank_makes_a_row_too_long(lcd, start, text):
    lcd.write(text.replace('short', f'{start}short'))
    assert after(lcd, MOVED)[0] == 'short'


@pytest.mark.parametrize('again', [
    ['\f{0}\n{1}'], ['\x1b[H{0}\x1b[K\n{1}'], ['\f', '{0}\n', '{1}'], ['\x1b[2H{1}'],
    ['\x1bc\x1b[LS{0}\n{1}']])
def test_the_same_text_again_or_another_row_does_not_restart_it(lcd, again):
    lcd.write(f'\x1b[LS{TITLE}\n0')
    for second in (1, 2):
        lcd.vm.sleep(MOVED / 2)
        for part in again:
            lcd.write(part.format(TITLE, second))
    assert lcd.panel.lines() == [TITLE[3:19], '2']


def test_rows_are_independent_and_new_text_starts_from_its_beginning(lcd):
    lcd.write(f'\x1b[LS{TITLE}\n{TITLE}')
    lcd.vm.sleep(MOVED)
    assert lcd.write(f'\x1b[2H{TITLE}!') == [TITLE[3:19], TITLE[:16]]
    assert after(lcd, 0.5) == [TITLE[5:21], TITLE[:16]]
    assert after(lcd, 1.375) == [TITLE[6:], TITLE[2:18]]


@pytest.mark.parametrize('change, left', [
    ('\f', ''), ('\x1b[2K', ''), ('\x1b[H\x1b[K', ''), ('\x1b[1;5H\x1b[J', 'abcd'),
    ('\x1b[HX', 'X' + TITLE[1:16]), ('\x1b[H\x1b[P', TITLE[1:16]), ('\x1b[H\x1b[M', ''),
    ('\x1bc', ''), (f'\x1b[H{TITLE[:16]}', TITLE[:16])])
def test_erasing_or_overwriting_ends_it(lcd, change, left):
    lcd.write(f'\x1b[LS{TITLE}')
    lcd.vm.sleep(MOVED)
    assert lcd.write(change)[0] == left
    lcd.panel.clear_log()
    lcd.vm.sleep(5)
    assert lcd.panel.log() == []
    assert lcd.write(f'\x1b[LS\f{TITLE}')[0] == TITLE[:16]


def test_a_write_to_mainlines_node_ends_it(vm, lcd):
    lcd.write(f'\x1b[LS{TITLE}')
    vm.write('/dev/lcd', '\rX')
    assert after(lcd, MOVED)[0] == 'X' + TITLE[1:16]


def test_wrapping_comes_back_and_what_scrolls_goes_on(lcd):
    assert lcd.write(f'\x1b[LS{TITLE}\x1b[Ls')[0] == TITLE[:16]
    assert after(lcd, MOVED)[0] == TITLE[3:19]
    assert lcd.write(f'\f{TITLE}') == [TITLE[:16], TITLE[16:]]
    assert lcd.write(f'\x1b[LS\x1bc{OTHER}') == [OTHER[:16], OTHER[16:]]


@pytest.mark.parametrize('lcd', [TALL], indirect=True)
def test_a_long_line_of_a_log_moves_up_with_its_tail(lcd):
    lcd.write(f'\x1b[LS1\n2\n{TITLE}\n{OTHER}\n5\n6\n')
    assert after(lcd, MOVED) == [TITLE[2:], OTHER[2:], '5', '6']
    assert lcd.write('\x1b[H\x1b[2L') == ['', '', TITLE[2:], OTHER[2:]]


def test_a_row_holds_256_cells(lcd):
    text = ''.join(f'{number:03}.' for number in range(70))
    lcd.set_attribute('scroll_step_ms', 20)
    lcd.write(f'\x1b[LS{text}\nnext')
    assert after(lcd, 1.5 + 240 * 0.02 + 0.7) == [text[240:256], 'next']


def test_the_pace_can_be_set(lcd):
    assert [lcd.attribute(f'scroll_{name}_ms') for name in ('step', 'rest')] == ['250', '1500']
    for name, value, error in (('step', 9, errno.ERANGE), ('rest', 60001, errno.ERANGE),
                               ('rest', 'long', errno.EINVAL)):
        with fails_with(error):
            lcd.set_attribute(f'scroll_{name}_ms', value)
    lcd.set_attribute('scroll_step_ms', 500)
    lcd.set_attribute('scroll_rest_ms', 1000)
    lcd.write(f'\x1b[LS{TITLE[:18]}')
    assert [time for _, time in watch(lcd, 2.8)[:3]] == pytest.approx([20, 10, 20], abs=1)


def test_read_gives_what_is_visible(lcd):
    lcd.write(f'\x1b[LS{TITLE}\tcafe\u0301')
    lcd.vm.sleep(0.125)
    for _ in range(12):
        assert after(lcd, 0.25)[0] == lcd.read()[0]
    lcd.vm.sleep(1.5)
    assert lcd.read()[0] == 'lmnopqrstuv café'


def test_drawn_characters_get_their_slots_as_they_come_into_view(lcd):
    letters = 'ąćęłńśźżčďěňřšťů'
    dots = {}
    for letter in letters:
        lcd.write(f'\f{letter}')
        dots[letter] = lcd.panel.bitmap(0, 0)
    assert len(set(dots.values())) == len(letters)

    lcd.write('\x1b[LS\f' + '--'.join(letters))
    seen = set()
    lcd.vm.sleep(0.125)
    for _ in range(40):
        lcd.vm.sleep(0.25)
        for col, letter in enumerate(lcd.read()[0]):
            assert lcd.panel.bitmap(0, col) == dots.get(letter)
            seen.add(letter)
    assert seen == {'-', *letters}


def test_the_timer_runs_only_while_something_scrolls_and_is_visible(vm, lcd):
    vm.run('cd /sys/kernel; mount -t tracefs none tracing; cd tracing;'
           'for f in /sys/class/misc/lcd?*/repair_interval_ms; do echo 0 > $f; done;'
           'echo 1 > events/workqueue/workqueue_execute_start/enable')

    def works():
        vm.write('/sys/kernel/tracing/trace', '')
        vm.sleep(5)
        return 'function worker_' in vm.read_text('/sys/kernel/tracing/trace')

    for change, expected in ((f'\x1b[LS{TITLE}', True), ('\x1b[Ld', False), ('\x1b[LD', True),
                             ('\x1b[LL' * 20, False), ('\x1b[LL' * 5, True), ('\fshort', False)):
        lcd.write(change)
        assert works() == expected, change
    vm.write('/sys/kernel/tracing/events/enable', '0')


def test_a_field_scrolls_between_a_label_and_a_clock(lcd):
    lcd.write('Now        12:00')
    assert lcd.do(u.PUT_FIELD, u.field(0, 4, 6, TITLE)) == ['Now abcdef 12:00', '']
    lcd.vm.sleep(MOVED)
    assert lcd.write('\x1b[1;12H12:01') == ['Now defghi 12:01', '']
    assert lcd.do(u.PUT_FIELD, u.field(0, 11, 5, '9:02')) == ['Now defghi 9:02', '']
    assert lcd.do(u.PUT_FIELD, u.field(0, 4, 6, TITLE)) == ['Now defghi 9:02', '']
    assert after(lcd, 0.25) == ['Now efghij 9:02', '']
    assert lcd.do(u.PUT_FIELD, u.field(0, 4, 6, 'ok')) == ['Now ok     9:02', '']
    assert after(lcd, MOVED) == ['Now ok     9:02', '']


def test_a_field_has_its_own_pace(lcd):
    lcd.do(u.PUT_FIELD, u.field(0, 0, 16, TITLE))
    lcd.do(u.PUT_FIELD, u.field(1, 0, 16, TITLE, step_ms=100, rest_ms=400))
    assert after(lcd, 0.65) == [TITLE[:16], TITLE[3:19]]


def test_a_field_runs_round_the_ring(lcd):
    lcd.do(u.SET_SHIFT, 36)
    lcd.do(u.PUT_FIELD, u.field(0, 38, 5, TITLE))
    assert after(lcd, MOVED)[0] == '  defgh'
    assert lcd.write('X')[0] == '  abXde'


@pytest.mark.parametrize('argument, error', [
    (u.field(2, 0, 4, 'x'), errno.EINVAL), (u.field(0, 40, 4, 'x'), errno.EINVAL),
    (u.field(0, 0, 0, 'x'), errno.EINVAL), (u.field(0, 0, 17, 'x'), errno.EINVAL),
    (u.field(0, 0, 260, 'x'), errno.EINVAL), (u.field(0, 0, 4, 'x\n'), errno.EINVAL),
    (u.field(0, 0, 4, 'x', step_ms=9), errno.EINVAL),
    (u.field(0, 0, 4, 'x', rest_ms=60001), errno.EINVAL),
    (u.field(0, 0, 4, 'x', reserved=1), errno.EINVAL),
    (u.field(0, 0, 4, 'x', length=2017), errno.EINVAL),
    (u.field(0, 0, 4, 'x' * 257), errno.EMSGSIZE), (8, errno.EFAULT)], ids=range(12))
def test_a_bad_field_changes_nothing(lcd, argument, error):
    lcd.do(u.PUT_FIELD, u.field(0, 0, 4, '🎵' * 256))
    with fails_with(error):
        lcd.file.ioctl(u.PUT_FIELD, argument)
    assert lcd.read() == ['🎵' * 4, '']


def test_unbind_leaves_a_row_at_its_start(vm):
    with u.Lcd(TALL) as lcd:
        lcd.write(f'\x1b[LS{TITLE}')
        assert after(lcd, MOVED)[0] == TITLE[2:]
        TALL.unbind()
        assert lcd.panel.lines()[0] == TITLE[:20]
        TALL.bind()


@pytest.mark.parametrize('start', ['\f', '\x1b[H', '\x1b[H\x1b[LW16;'])
@pytest.mark.parametrize('cut', [8, 18])
def test_a_row_written_in_two_pieces_scrolls_as_if_written_whole(vm, lcd, start, cut):
    lcd.write('\x1b[LS')
    seen = []
    with vm.open(lcd.node) as file:
        for _ in range(3):
            file.write(start + TITLE[:cut])
            seen += [after(lcd, 0.015)[0] for _ in range(2)]
            file.write(TITLE[cut:])
            seen += [after(lcd, 0.02)[0] for _ in range(48)]
    # A single look may catch a paint halfway. From the 70th on, the row has had its rest.
    shown = [text for text, run in groupby(seen[70:]) if len(list(run)) > 1]
    assert shown == [TITLE[step:][:16] for step in range(7)]


def test_blanks_beyond_a_field_do_not_stop_another(lcd):
    lcd.do(u.PUT_FIELD, u.field(0, 0, 10, TITLE))
    assert after(lcd, MOVED)[0] == TITLE[3:13]
    lcd.do(u.PUT_FIELD, u.field(0, 11, 5, '12:34 '))
    lcd.write('\x1b[1;12H\x1b[LW5;12:35  \x1b[m')
    lcd.write('\x1b%@\x1b[1;12H\x1b[LW5;12:35  \x1b%G')
    assert after(lcd, 0.25)[0] == f'{TITLE[4:14]} 12:35'


def test_a_line_feed_moves_a_row_up_and_it_carries_on(lcd):
    lcd.write(f'\x1b[LSfirst\n{TITLE}\n')
    assert after(lcd, MOVED) == ['first', TITLE[3:19]]
    assert lcd.write('third') == [TITLE[3:19], 'third']
    assert after(lcd, 0.25) == [TITLE[4:20], 'third']


def test_a_frame_with_a_label_a_title_and_a_clock_is_one_write(lcd):
    for step in range(5):
        lines = lcd.write(f'\f> \x1b[LW8;{TITLE}\x1b[m 12:3{step}\nnext')
        assert lines == [f'> {TITLE[step:][:8]} 12:3{step}', 'next']
        lcd.vm.sleep(0.25 if step else 1.625)


def test_a_field_from_an_escape_holds_256_cells(lcd):
    text = ''.join(f'{number:03}.' for number in range(70))
    lcd.set_attribute('scroll_step_ms', 20)
    lcd.write(f'\x1b[LW4;{text}\x1b[m!')
    assert after(lcd, 1.5 + 252 * 0.02 + 0.7) == [text[252:256] + '!', '']
