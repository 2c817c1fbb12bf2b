# SPDX-License-Identifier: GPL-2.0
"""lcdterm.run, beside the same programs on a bare backpack with Debian's smbus and smbus2."""

import random
import signal
from dataclasses import replace

import pytest

from rig import BACKPACK, BITS_40X4, NATIVE, RELAYS, Backpack, Display, Machine
from rig.python import package, python, smbus
from scripted_user import run_setup
from support import HEART, cells
from uapi import Lcd
from with_python import OLD_PROGRAM, Interpreter, write_files

MJKDZ = Backpack(('db4', 'db5', 'db6', 'db7', 'e1', 'rw', 'rs', 'bl'), address=0x20)
MJKDZ_LINE = ('lcdterm-i2c,addr=0x20,pin_rs=6,pin_rw=5,pin_en=4,pin_bl=7,pin_d4=0,pin_d5=1,'
              'pin_d6=2,pin_d7=3,bl_active_low,display_width=20,display_height=4')


def pair(cols, rows, board=BACKPACK, described=True, **options):
    """A bare backpack, and one for the driver"""
    return (Display(cols, rows, i2c=board, described=False, **options),
            Display(cols, rows, i2c=replace(board, native=True), described=described, **options))


PAIRS = {
    '16x2': pair(16, 2), '16x1': pair(16, 1), '40x4': pair(40, 4, Backpack(BITS_40X4)),
    'attached': pair(20, 4, MJKDZ, described=False, backlight='active-low'),
    'tall': pair(8, 1, Backpack(address=0x3F), props={'hit,font-5x10': True}),
    'gpio': (Display(16, 4, i2c=BACKPACK, described=False), Display(16, 4)),
    'fast': pair(16, 2, Backpack(hz=400000)),
}
BARE, PLAIN = PAIRS['16x2']
PLAIN.alias = 0
NEW = Display(i2c=replace(NATIVE, native=False), described=False)
SENSOR = Display(i2c=RELAYS, described=False, shares=NEW)
RUN = 'python3 -m lcdterm.run'
PRELUDE = ("import smbus, smbus2; from smbus2 import i2c_msg; sys.path.append('/tmp/old'); "
           'from panel import Panel')


@pytest.fixture(scope='module')
def vm():
    displays = [*(display for both in PAIRS.values() for display in both), NEW, SENSOR]
    with Machine(displays, files={**python(), **package(), **smbus()}) as machine:
        machine.insmod('i2c-dev')
        machine.run(f'lcdctl attach {MJKDZ_LINE} --bus {PAIRS["attached"][1].bus_number}')
        write_files(machine, '/tmp/old', OLD_PROGRAM)
        yield machine


@pytest.fixture(scope='module')
def bare(vm):
    with Interpreter(vm) as started:
        started(PRELUDE)
        yield started


@pytest.fixture(scope='module')
def ours(vm):
    with Interpreter(vm, RUN) as started:
        started(PRELUDE)
        yield started


class Stream:
    """Lines of Python that send random instructions, by a random choice of smbus's calls."""

    def __init__(self, display, seed):
        self.random = random.Random(seed)
        self.display, self.board = display, display.i2c
        self.chips = [name for name in ('e1', 'e2') if name in self.board.bits]
        self.light = display.backlight != 'active-low'
        self.font = 0x04 if display.props else 0
        self.function = 0x20 | self.font | 0x08 * (not self.font)
        self.port, self.calls = [], []

    def levels(self, *names):
        names = [*names, *['bl'] * self.light]
        return sum(1 << bit for bit, name in enumerate(self.board.bits) if name in names)

    def strobe(self, nibble, *names, chips):
        names = *names, *(f'db{4 + bit}' for bit in range(4) if nibble >> bit & 1)
        self.port += [self.levels(*names), self.levels(*names, *chips), self.levels(*names)]

    def send(self, byte, *names, chips):
        for nibble in byte >> 4, byte & 0xF:
            self.strobe(nibble, *names, chips=chips)
        if not names and byte < 4:
            self.flush('time.sleep(0.003)')

    def read(self, *names, chips):
        names = *names, 'rw', 'db4', 'db5', 'db6', 'db7'
        for _ in range(2):
            self.port += [self.levels(*names), self.levels(*names, *chips)]
            self.flush(self.random.choice([
                'old.read_byte(A)', 'new.read_byte(A)',
                'new.i2c_rdwr(got := i2c_msg.read(A, 2)) or list(got)']))
            self.port.append(self.levels(*names))

    def flush(self, *then):
        while self.port:
            size = min(self.random.choice([1, 2, 3, 12, 33]), len(self.port))
            piece, self.port = self.port[:size], self.port[size:]
            bus, (first, *rest) = self.random.choice(['old', 'new']), piece
            ways = [f'new.i2c_rdwr(i2c_msg.write(A, {piece}))',
                    f'{bus}.write_i2c_block_data(A, {first}, {rest})' if rest else
                    f'{bus}.write_byte(A, {first})']
            if size == 2:
                ways.append(f'{bus}.write_byte_data(A, {first}, {rest[0]})')
            if size == 3:
                ways.append(f'{bus}.write_word_data(A, {first}, {rest[0] | rest[1] << 8})')
            self.calls.append(self.random.choice(ways))
        self.calls += then

    def init(self):
        for nibble in self.random.choice([(3, 3, 3, 2), (0, 3, 0, 3, 0, 3, 0, 2)]):
            self.strobe(nibble, chips=self.chips)
            self.flush('time.sleep(0.005)')
        for byte in self.function, 0x0C, 0x01, 0x06:
            self.send(byte, chips=self.chips)

    def start(self):
        self.init()
        self.send(0x40, chips=self.chips)
        for _ in range(64):
            self.send(self.random.randrange(256), 'rs', chips=self.chips)
        self.send(0x80, chips=self.chips)

    def step(self):
        pick, chips = self.random.randrange, [self.random.choice(self.chips)]
        kind = self.random.choice(['text'] * 5 + ['address'] * 3 + [
            'glyph', 'move', 'move', 'entry', 'control', 'home', 'clear', 'init', 'lines', 'light',
            'read', 'block'])
        if kind in ('address', 'text') and pick(3):
            self.send(0x80 | self.random.choice([pick(128), pick(8), 0x40 + pick(8)]), chips=chips)
        if kind == 'glyph' and len(self.chips) > 1:
            # A display has one set of glyphs.
            for byte, *names in [0x06], [0x40 | pick(64)], [pick(32), 'rs'], [0x80]:
                self.send(byte, *names, chips=self.chips)
        elif kind == 'glyph':
            self.send(0x40 | pick(64), chips=chips)
        if kind in ('text', 'glyph'):
            for _ in range(pick(1, 12)):
                self.send(self.random.choice([pick(16), pick(256)]), 'rs', chips=chips)
        elif kind == 'control':
            # A display is on or off as a whole, and has one cursor.
            byte = self.random.choice([0x08, 0x0C, 0x0C, 0x0C])
            self.send(byte, chips=self.chips)
            self.send(byte | pick(4), chips=chips)
        elif kind == 'lines' and not self.font:
            self.send(self.random.choice([0x20, 0x28, 0x28]), chips=chips)
            self.send(0x01, chips=chips)
        elif kind == 'light':
            self.light = not self.light
            self.port.append(self.levels())
        elif kind == 'read' and 'rw' in self.board.bits:
            self.read(chips=chips)
            self.send(0x80 | pick(16), chips=chips)
            self.read('rs', chips=chips)
        elif kind == 'block' and self.board.bits == BACKPACK.bits:
            # Its count reaches the port too, and a 2 there raises only R/W.
            self.flush(f'{self.random.choice(["old", "new"])}.write_block_data(A, {self.levels()}, '
                       f'[{self.levels()}] * 2)')
            for nibble in 0x4, 0x1:
                level = self.levels('rs') | nibble << 4
                self.calls.append(f'new.write_block_data(A, {level}, {[level, level | 4, level]})')
        elif kind == 'init':
            self.init()
        elif kind in ('move', 'entry', 'home', 'clear'):
            self.send({'move': 0x10 | pick(16), 'entry': self.random.choice([4, 5, 6, 6, 7]),
                       'home': 2 + pick(2), 'clear': 1}[kind], chips=chips)

    def line(self):
        self.flush()
        calls, self.calls = self.calls, []
        return f'[{", ".join(calls)}]'


def wake(hardware, bare):
    """A PCF8574 starts with E high, so any program's first byte breaks the hold time."""
    bare(f'smbus.SMBus({hardware.bus_number}).write_byte({hardware.i2c.address}, 0)')
    hardware.panel.take_violations()


def seen(display):
    picture = display.panel.picture()
    return cells(picture), picture.cursor(), display.panel.state().backlight


@pytest.mark.parametrize('name', [name for name in PAIRS if name != 'fast'])
def test_a_stream_gives_the_glass_that_it_gives_a_bare_backpack(vm, bare, name):
    hardware, display = PAIRS[name]
    stream, looks = Stream(hardware, name), []
    option = '--address 0x27' if name == 'gpio' else ''
    with Interpreter(vm, f'{RUN} -d {display.node} {option}') as ours:
        ours(PRELUDE)
        for each, bus in (bare, hardware.bus_number), (ours, 99):
            each(f'A, old, new = {hardware.i2c.address}, smbus.SMBus({bus}), smbus2.SMBus({bus})')
        wake(hardware, bare)
        stream.start()
        for number in range(24):
            for _ in range(5):
                stream.step()
            line = stream.line()
            assert ours(line) == bare(line), number
            vm.sleep(0.4)
            looks.append(seen(hardware))
            assert seen(display) == looks[-1], number
    assert len({repr(look) for look in looks}) >= 8


def history(display):
    return [picture.lines() for _, picture in display.panel.history()]


@pytest.mark.parametrize('frame', ['lcd.clear()', 'lcd = Panel()'])
def test_a_clear_or_an_init_before_text_does_not_flicker(vm, ours, frame):
    ours("lcd = Panel(); lcd.line(0, 'A longer text'); lcd.line(1, 'stays')")
    vm.sleep(0.5)
    PLAIN.panel.clear_log()
    ours(f"for n in range(9): {frame}; lcd.line(0, f'A {{n}}'); lcd.line(1, 'stays')")
    vm.sleep(0.2)
    pictures = history(PLAIN)
    assert all(top.startswith('A ') and below == 'stays' for top, below in pictures)
    assert ['A 3', 'stays'] in pictures and pictures[-1] == ['A 8', 'stays']


def test_a_clear_that_is_meant_to_be_seen_is_seen(vm, ours):
    ours("lcd = Panel(); lcd.line(0, 'blink'); lcd.line(1, 'old'); time.sleep(0.2); lcd.clear()")
    vm.sleep(0.1)
    assert PLAIN.panel.lines() == ['', '']
    # Nor does a program that is never silent keep old text for ever.
    ours("lcd.line(1, 'old'); lcd.clear(); end = time.monotonic() + 1.2")
    assert ours("[lcd.line(0, 'busy') for _ in iter(lambda: time.monotonic() < end, False)] "
                "and open('/dev/lcd0').read().split()") == ['busy']


@pytest.mark.parametrize('name', ['16x2', 'fast'])
def test_a_loop_with_no_sleep_neither_spins_nor_is_slower(vm, bare, name):
    """By the guest's clock, which counts instructions."""
    def timed(interpreter, bus):
        interpreter(f'lcd = Panel({bus}); start = time.monotonic(), time.process_time()')
        return interpreter("[lcd.line(0, f'{n:16}') for n in range(10)] and "
                           '(time.monotonic() - start[0], time.process_time() - start[1])')

    hardware, display = PAIRS[name]
    with Interpreter(vm, f'{RUN} -d {display.node}') as ours:
        ours(PRELUDE)
        seconds, busy = timed(ours, 1)
    wake(hardware, bare)
    bare_seconds, _ = timed(bare, hardware.bus_number)
    print(f'{seconds:.3f} s, {busy:.3f} s of it busy; bare {bare_seconds:.3f} s')
    assert bare_seconds / 2 < seconds <= bare_seconds
    assert busy < seconds / 2


@pytest.mark.faults
def test_the_program_gains_repair_and_popups_and_leaves_other_text(vm, ours):
    ours("lcd = Panel(); lcd.line(0, 'mine')")
    vm.run('sleep 0.2; lcdctl print --row 2 theirs')
    with vm.open(PLAIN.node) as popup:
        popup.write('\033[LPbell')
        ours("lcd.line(0, 'next')")
        popup.fsync()
        assert PLAIN.panel.lines() == ['bell', '']
    PLAIN.panel.fault('unplug')
    ours("lcd.line(0, 'last')")
    PLAIN.panel.fault('unplug', 0)
    vm.sleep(12)
    assert PLAIN.panel.lines() == ['last', 'theirs']


def test_the_modes_that_another_writer_left_do_not_move_the_text(vm):
    with Lcd(PAIRS['fast'][1]) as lcd:
        lcd.write('old text\033[4h\033[LL\033[2r\033[LS')
        vm.run(f'{RUN} --device {lcd.node} /tmp/old/hello.py there; sleep 0.1')
        assert lcd.panel.lines() == ['Hello', 'there']


ENDINGS = {
    'arguments': 'import pickle, threading\nclass Own: pass\npickle.dumps(Own())\n'
                 'print(sys.argv, sys.path[0], __name__, __file__, __package__, __spec__, '
                 'threading.active_count(), input()); sys.exit(3)',
    'exception': 'def fail():\n    smbus.SMBus(0).read_byte(0x50)\nfail()',
    'syntax': 'print "Python 2"',
    'hook': 'sys.excepthook = lambda kind, error, trace: print(trace.tb_lineno, error); 1 / 0',
    'interrupt': f'os.kill(os.getpid(), {signal.SIGINT:d})',
}


@pytest.mark.parametrize('name', ENDINGS)
def test_a_program_starts_and_ends_as_it_does_by_itself(vm, name):
    vm.write('/tmp/old/end.py', f'import os, sys, smbus\n{ENDINGS[name]}\n')
    alone, under = (vm.sh(f"cd /tmp; exec {command} old/end.py -d 5 -- --help 'a b'", 'typed\n')
                    for command in ('python3', RUN))
    assert under == alone and alone.status


@pytest.mark.parametrize('ending', [
    'lcd.clear(); os._exit(0)', 'atexit.register(lcd.clear)',
    'Panel.__del__ = Panel.clear', 'os.fork() or (lcd.clear(), time.sleep(2), os._exit(0))'])
def test_a_last_clear_shows(vm, ending):
    vm.write('/tmp/old/end.py', 'import atexit, os, time\nfrom panel import Panel\n'
                                f"lcd = Panel(); lcd.line(0, 'text'); {ending}")
    PLAIN.show('\fother\ntext')
    assert vm.sh(f'{RUN} /tmp/old/end.py; sleep 0.2') == (0, '', '')
    assert PLAIN.panel.lines() == ['', '']


def test_a_bus_that_is_missing_fails_only_other_chips(ours):
    for module in 'smbus', 'smbus2':
        assert ours(f'{module}.SMBus(99).write_quick(0x27)') is None
        assert 'FileNotFoundError' in ours.attempt(f'{module}.SMBus(99).read_byte(0x20)')[1][0]


@pytest.mark.parametrize('hidden', ['smbus', 'smbus smbus2'])
def test_neither_module_need_be_installed(vm, hidden):
    write_files(vm, '/tmp/hidden', {f'{name}.py': 'raise ImportError' for name in hidden.split()})
    with Interpreter(vm, f'PYTHONPATH=/tmp/hidden {RUN}') as ours:
        ours(PRELUDE)
        ours(f"lcd = Panel(); lcd.line(0, '{hidden}'); bus = smbus2.SMBus({NEW.bus_number})")
        ours("bus.i2c_rdwr(i2c_msg.write(0x27, [0x29, 0x2d, 0x29, 0x19, 0x1d, 0x19]))")
        assert ours('bus.i2c_rdwr(got := i2c_msg.read(0x27, 1)) or list(got)') == [0x19]
        for call in 'bus.read_byte(0x20)', f'smbus.SMBus({NEW.bus_number}).read_byte(0x20)':
            if hidden == 'smbus':
                assert ours(call) == 0xFF
            else:
                assert 'at 0x27, and a chip at 0x20 needs smbus2' in ours.attempt(call)[1][1]
    vm.run('rm -r /tmp/hidden; sleep 0.1')
    assert PLAIN.panel.lines() == [f'{hidden}!', '']


@pytest.mark.parametrize('words, cause', [
    ('-d {gpio} /tmp/old/hello.py', 'give the address that the program uses'),
    ('--address 27 /tmp/old/hello.py', "as in 0x27, not '27'"),
])
def test_a_wrong_command_names_its_cause(vm, words, cause):
    status, output, errors = vm.sh(f'{RUN} {words.format(gpio=PAIRS["gpio"][1].node)}')
    assert (status, output) == (2, '') and cause in errors and 'Traceback' not in errors


@pytest.mark.faults
def test_a_program_with_a_driver_file_and_a_sensor_runs_on_a_display_that_setup_made(vm):
    def watch(command):
        program = vm.spawn(f'exec {command} /tmp/old/thermometer.py {NEW.bus_number}')
        for degrees in 21, 19:
            SENSOR.panel.fault('ground_bits', 0xFF & ~degrees)
            vm.sleep(1.5)
            # On the bare backpack, a look may fall between the clear and the text.
            looks = [vm.sleep(0.15) or NEW.panel.lines() for _ in range(3)]
            assert [f'Inside {degrees}°C', f'\uf000 from smbus: {degrees}'] in looks
            while not NEW.panel.bitmap(1, 0):
                vm.sleep(0.05)
            assert NEW.panel.bitmap(1, 0) == HEART
        program.kill()
        assert program.wait() == (128 + signal.SIGTERM, '', '')

    watch('python3')
    talk = run_setup(NEW, f'lcdctl setup --bus {NEW.bus_number}')
    assert talk.status == 0
    assert 'Device or resource busy' in vm.sh(
        f'python3 /tmp/old/thermometer.py {NEW.bus_number}').stderr
    watch(f'{RUN} -d {talk.node}')
