# SPDX-License-Identifier: GPL-2.0
"""write(), fsync() and read(), and how little they put on the bus."""

import errno
import os
import signal

import pytest

from repairs import stop_repairs
from rig import Cursor, Display, Machine, guest_program
from rig.agent import Call
from support import DEFINE_HEART, fails_with, filling, frame
from uapi import Lcd

SMALL, LARGE, LONG = Display(16, 2), Display(20, 4), Display(80, 1)
PROGRAM = 'tests/vm/writers.c'


@pytest.fixture(scope='module')
def vm():
    with Machine([SMALL, LARGE, LONG], files={'/bin/writers': guest_program(PROGRAM)}) as machine:
        yield machine


@pytest.fixture
def lcd(vm):
    with Lcd(SMALL) as opened:
        yield opened


def test_echo(vm, lcd):
    vm.run('for word in one two; do echo $word > /dev/lcd0; done; sleep 0.1')
    assert lcd.panel.lines() == ['one', 'two']
    vm.run('echo three >> /dev/lcd0; sleep 0.1')
    assert lcd.panel.lines() == ['two', 'three']


def test_controls(lcd):
    assert lcd.write('old\fabc\bX\tT\rY\r\nz') == ['YbX     T', 'z']


def test_full_row_then_newline(lcd):
    assert lcd.write('0123456789ABCDEF\nsecond\n') == ['0123456789ABCDEF', 'second']


def test_write_returns_before_the_bus_is_touched_and_fsync_after(vm, lcd):
    with vm.open(lcd.node) as file:
        file.write('text')
        assert lcd.panel.state().counters['accesses'] == 0
        file.fsync()
        assert lcd.panel.lines() == ['text', '']


def test_one_changed_cell_is_one_data_byte(lcd):
    lcd.write('\fT=21')
    lcd.panel.clear_log()
    assert lcd.write('\fT=22') == ['T=22', '']
    assert [event.name for event in lcd.panel.log()] == ['ddram_address', 'ddram_write']


def test_unchanged_frame_sends_nothing(lcd):
    lcd.write('\x1b[?25h\fsame é')
    lcd.panel.clear_log()
    lcd.write('\fsame é')
    assert lcd.panel.state().counters['accesses'] == 0


def test_clear_and_text_from_a_shell_do_not_blink(vm, lcd):
    lcd.write('steady')
    lcd.panel.clear_log()
    vm.run(r'printf "\f" > /dev/lcd0; usleep 2000; printf steady > /dev/lcd0; sleep 0.1')
    assert lcd.panel.log() == []


@pytest.mark.parametrize('mode', ['watch', 'watch-rw'])
def test_an_fsync_with_nothing_of_its_own_hurries_no_frame(vm, lcd, mode):
    lcd.write('steady')
    watcher = vm.spawn(f'exec writers {mode} {lcd.node} 1000')
    lcd.panel.clear_log()
    with vm.open(lcd.node) as file:
        for pause in range(20, 40):
            vm.sleep(pause / 1000)
            file.write('\f')
            vm.sleep(0.004)
            file.write('steady')
    watcher.kill()
    assert watcher.wait().status == 128 + signal.SIGTERM and lcd.panel.log() == []


def test_a_readers_fsync_waits_for_what_others_wrote(vm, lcd):
    with vm.open(lcd.node, os.O_RDONLY) as reader:
        vm.write(lcd.node, 'text')
        reader.fsync()
    assert lcd.panel.lines() == ['text', '']


def test_full_frame_is_two_writes_a_nibble_each_read_back(vm):
    with Lcd(LARGE) as lcd:
        lcd.write(frame(filling(LARGE)))
        lcd.panel.clear_log()
        lcd.write(frame(filling(LARGE, 1)))
        counters = lcd.panel.state().counters
        assert (counters['transfers'], counters['accesses']) == (80, 640)
        assert lcd.counter('transfers') >= 160


def test_cursor_is_not_seen_to_jump(lcd):
    lcd.write('\x1b[?25h\x1b[2;9H')
    lcd.panel.clear_log()
    lcd.write('\x1b7\x1b[Hé and more\x1b8')
    home = [Cursor(1, 8, True, False)]
    assert all(picture.cursor() in ([], home) for _, picture in lcd.panel.history())
    assert lcd.panel.cursor() == home


def test_typing_keeps_the_cursor_on(lcd):
    lcd.write('\x1b[?25ha')
    lcd.panel.clear_log()
    lcd.write('b')
    assert [event.name for event in lcd.panel.log()] == ['ddram_write']


def test_parser_state_is_per_file(vm, lcd):
    lcd.write('\x1b[2;')
    assert SMALL.show('1H') == ['1H', '']
    assert lcd.write('3Hx') == ['1H', '  x']


@pytest.mark.parametrize('node, stream, expected', [
    ('/dev/lcd0', '\x1b[Lx3y1;Z', ['', '   Z']),
    ('/dev/lcd', '\x1b[Lx3y1;Z', ['', '   Z']),
    ('/dev/lcd0', '\x1b[1;31m°ä\x1b]0;t\x1b\\\x1b[2;2Ho\u0308', ['ﾟä', ' ö']),
])
def test_split_at_any_byte(vm, lcd, node, stream, expected):
    data = stream.encode()
    for split in range(1, len(data)):
        lcd.write('\f')
        with vm.open(node, os.O_WRONLY | os.O_SYNC) as file:
            file.write(data[:split])
            file.write(data[split:])
        assert [line.replace('°', 'ﾟ') for line in lcd.panel.lines()] == expected


def test_close_ends_a_sequence(vm, lcd):
    vm.write(lcd.node, b'\x1b]0;never ended')
    vm.write(lcd.node, b'gr\xfc\xe4')
    vm.sleep(0.1)
    assert lcd.panel.lines() == ['grüä', '']


def test_two_writers_never_mix(vm, lcd):
    vm.run('writers rows /dev/lcd0 10000')
    assert lcd.panel.lines() == ['AAAA', 'BBBB']
    for _, picture in lcd.panel.history():
        assert set(picture.lines()[0]) <= {'A'} and set(picture.lines()[1]) <= {'B'}


def test_a_write_of_4096_bytes_is_applied_whole(vm, lcd):
    vm.run('writers whole /dev/lcd0 300')
    written = {chr(event.value) for event in lcd.panel.log('ddram_write')}
    assert written == {'A', 'B'}


def test_signals_do_not_shorten_the_wait_for_a_clear(vm, lcd):
    vm.run('writers signals /dev/lcd0 20')
    assert len(lcd.panel.log('clear')) == 20
    assert lcd.panel.lines() == ['Hello', '']


def test_flood_starves_nobody_and_can_be_killed(vm, lcd):
    lcd.write('\x1b[2;2r\x1b[2H')
    flood = vm.spawn('while :; do seq 100000; done > /dev/lcd0')
    for word in ('one', 'two'):
        lcd.panel.clear_log()
        vm.sleep(0.1)
        paints = {round(event.time, 2) for event in lcd.panel.log('ddram_write')}
        assert len(paints) >= 4
        assert lcd.write(f'\x1b7\x1b[H{word}\x1b8')[0] == word
    flood.kill()
    assert flood.wait().status == 128 + signal.SIGTERM


def test_a_flood_does_not_hold_up_another_display(vm, lcd):
    """One CPU, a kernel that preempts lazily or not at all, and a clock of instructions."""
    def frame_time(start):
        data = frame(filling(LARGE, start)).encode()
        reply = vm.syscall(Call.WRITE, other.file.fd, data, len(data))
        assert other.panel.lines() == filling(LARGE, start)
        return reply.ended_ns - reply.started_ns

    line = 'dec 24 10:08:00 pi kernel: usb 1-1: new device found\n'
    vm.write('/tmp/log', ((line * 80)[:4094] + '\fA') * 64)
    with Lcd(LARGE) as other:
        quiet = frame_time(0)
        flood = vm.spawn(f'while :; do cat /tmp/log; done > {lcd.node}')
        times = []
        for start in range(1, 9):
            vm.sleep(0.011)
            times.append(frame_time(start))
        flood.kill()
        assert flood.wait().status == 128 + signal.SIGTERM
    assert max(times) <= 2 * quiet, (quiet, times)
    assert {chr(event.value) for event in lcd.panel.log('ddram_write')} == {'A'}


def test_yes_can_be_killed(vm, lcd):
    flood = vm.spawn('exec yes > /dev/lcd0')
    vm.sleep(0.1)
    assert lcd.panel.lines() == ['y', 'y']
    flood.kill(signal.SIGKILL)
    assert flood.wait().status == 128 + signal.SIGKILL


def test_a_write_of_100_mb_stops_for_a_signal(vm, lcd):
    written = int(vm.run('writers huge /dev/lcd0 100000000'))
    assert 0 < written < 100000000 and written % 4096 == 0


def test_bad_address(vm, lcd):
    lcd.write('kept')
    with fails_with(errno.EFAULT):
        vm.syscall(Call.WRITE, lcd.file.fd, 8, 10)
    assert lcd.read() == ['kept', '']


def test_cat_prints_the_screen(vm, lcd):
    lcd.write(DEFINE_HEART + '21°C Жé漢\n\1\x1b%@A')
    vm.write('/dev/lcd', b'B\xe1')
    assert vm.run('cat /dev/lcd0') == '21°C Жé漢'.ljust(16) + '\n' + '\uf001ABä'.ljust(16) + '\n'


def test_a_reader_in_pieces_gets_one_picture(vm, lcd):
    lcd.write('old\nold')
    with vm.open(lcd.node, os.O_RDONLY) as file:
        start = file.read(2)
        lcd.write('\fnew\nnew')
        assert (start + file.read_all()).split() == [b'old', b'old']
        file.seek(0)
        assert file.read_all().split() == [b'new', b'new']


@pytest.mark.parametrize('mode', [os.O_WRONLY | os.O_APPEND, os.O_RDWR])
def test_the_end_is_that_of_the_visible_text(vm, lcd, mode):
    lcd.write('é\nend')
    with vm.open(lcd.node, mode) as file:
        assert file.seek(0, os.SEEK_END) == len(lcd.file.pread()) == 35
        file.write('!')
        assert file.seek(-17, os.SEEK_END) == 18
        assert mode != os.O_RDWR or file.read() == b'end!'.ljust(16) + b'\n'


def test_no_sequence_holds_the_lock_much_longer_than_text(vm):
    """The guest's clock counts instructions, so this repeats exactly."""
    stop_repairs(vm)
    with vm.open(LONG.node) as file:
        def cost(start, unit):
            file.write('\x1bc' + start)
            file.fsync()
            data = (unit * 4096).encode()[:4096 - 4096 % len(unit)]
            reply = vm.syscall(Call.WRITE, file.fd, data, len(data))
            return reply.ended_ns - reply.started_ns

        plain = cost('', 'x')
        for start in 'x', '\x1b[4hx', '\x1b[4h\x1b[LSx', '\x1b[4h\x1b[?7lx':
            for unit in '\x1b[80b', '\rx\x1b[80b', 'x', '\f', '\x1bc', '\x1b[LW80;', '\x1b[LP':
                assert cost(start, unit) < 5 * plain, (start, unit, plain)
                file.write('\x1b[Lp')
