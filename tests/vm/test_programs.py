# SPDX-License-Identifier: GPL-2.0
"""Ordinary programs that know nothing of lcdterm: Python's library, tput, dialog and LCDproc."""

import re

import pytest

from rig import ROOT, Display, Machine
from rig.debian import unpacked
from uapi import Lcd
from userland import libraries, python, terminfo

MAINLINE = (ROOT / 'Documentation/mainline.md').read_text()
DISPLAY = Display(20, 4)
IN_A_LARGE_TERMINAL = """
import fcntl, os, struct, sys, termios
master, slave = os.openpty()
fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack('4H', 50, 132, 0, 0))
os.set_inheritable(master, True)
for fd in range(3):
    os.dup2(slave, fd)
os.execv('/bin/sh', ['sh', '/tmp/command'])
"""


@pytest.fixture(scope='module')
def vm(tmp_path_factory):
    root = unpacked('dialog-arm64', 'dialog', 'ncurses-bin', 'ncurses-base', 'libncursesw6',
                    'libtinfo6', 'libc6', release='bookworm')
    lcdproc = unpacked('lcdproc-arm64', 'lcdproc', 'libncurses6', 'libtinfo6', 'libc6',
                       release='bookworm')
    files = {
        **libraries(lcdproc, 'libncurses.so.6'),
        **{f'/{path}': lcdproc / path
           for path in ('usr/sbin/LCDd', 'usr/lib/aarch64-linux-gnu/lcdproc/curses.so')},
        '/root/LCDd.conf': ROOT / 'Documentation/examples/LCDd.conf',
        **libraries(root, 'libncursesw.so.6', 'libtinfo.so.6'), **python(),
        **terminfo(tmp_path_factory.mktemp('terminfo')),
        **{f'/bin/{name}': root / 'usr/bin' / name for name in ('dialog', 'tput')},
        '/etc/terminfo/l/linux': root / 'lib/terminfo/l/linux'}
    with Machine([DISPLAY], files=files) as machine:
        yield machine


@pytest.fixture
def lcd(vm):
    with Lcd(DISPLAY) as opened:
        yield opened


def run_python(lcd, script):
    assert lcd.vm.sh('python3 -S -', stdin=script) == (0, '', '')
    lcd.file.fsync()
    return lcd.panel.lines()


def test_copyfile_sendfile_and_splice(vm, lcd):
    vm.write('/tmp/text', 'copied\n')
    assert run_python(lcd, """
import os, shutil
shutil.copyfile('/tmp/text', '/dev/lcd0')
node = os.open('/dev/lcd0', os.O_WRONLY)
assert os.sendfile(node, os.open('/tmp/text', os.O_RDONLY), 2, 100) == 5
out, into = os.pipe()
os.write(into, b'spliced')
assert os.splice(out, node, 100) == 7
shutil.copyfile('/dev/lcd0', '/tmp/back')
""") == ['copied', 'pied', 'spliced', '']
    assert vm.read_text('/tmp/back').split() == ['copied', 'pied', 'spliced']


def test_append_modes(lcd):
    assert run_python(lcd, """
with open('/dev/lcd0', 'a') as lcd:
    print('one', file=lcd)
with open('/dev/lcd0', 'a+') as lcd:
    print('two', file=lcd)
    lcd.seek(0)
    assert lcd.read().split() == ['one', 'two']
""") == ['one', 'two', '', '']


def test_asyncio_waits_until_it_may_write(lcd):
    assert run_python(lcd, """
import asyncio, os
loop = asyncio.new_event_loop()
node = os.open('/dev/lcd0', os.O_WRONLY | os.O_NONBLOCK)
loop.add_writer(node, lambda: (os.write(node, b'ready'), loop.stop()))
loop.run_forever()
""")[0] == 'ready'


def test_a_poller_learns_of_an_unbind(vm, lcd):
    vm.write('/tmp/poll.py', """
import select
poll = select.poll()
node = open('/dev/lcd0')
poll.register(node, 0)
print('waiting', file=open('/tmp/waiting', 'w'), flush=True)
print(poll.poll(60000)[0][1] == select.POLLERR | select.POLLHUP)
""")
    poller = vm.spawn('python3 -S /tmp/poll.py')
    while not vm.exists('/tmp/waiting'):
        vm.sleep(0.5)
    vm.sleep(0.5)
    DISPLAY.unbind()
    assert poller.wait() == (0, 'True\n', '')
    DISPLAY.bind()


def in_a_large_terminal(lcd, command):
    lcd.vm.write('/tmp/command', command)
    return run_python(lcd, IN_A_LARGE_TERMINAL)


def test_the_consoles_reset_does_not_swallow_what_follows(lcd):
    assert in_a_large_terminal(
        lcd, '{ printf old; TERM=linux tput reset; echo hello; } > /dev/lcd0')[0] == 'hello'


def test_the_curses_recipe_works_from_a_terminal_of_another_size(lcd):
    recipe, = re.findall(r'^\$ (.*dialog.*)', (ROOT / 'Documentation/recipes.md').read_text(),
                         re.MULTILINE)
    in_a_large_terminal(lcd, recipe)
    assert [row.strip() for row in lcd.read() if row] == [
        '┌──────────────┐', '│ Hi           │', '└──────────────┘']

    in_a_large_terminal(lcd, re.sub(r'\b(LINES|COLUMNS)=\S+', '', recipe))
    assert '│ Hi           │' not in [row.strip() for row in lcd.read()]


def test_the_manual_warns_of_what_a_stock_term_does(vm, lcd):
    vm.run('{ echo text; TERM=linux tput il1; echo dark; } > /dev/lcd0; sleep 0.1')
    assert not lcd.panel.state().controllers[0].display_on
    opening = (ROOT / 'Documentation/escapes.md').read_text().split('\n## ')[0]
    assert 'VT100' in opening and '`TERM=linux`' in opening and '`tput il1`' in opening


def test_lcdproc_runs_as_the_manual_says(vm, lcd):
    command, = re.findall(r'^\$ (.*LCDd.*)', MAINLINE, re.MULTILINE)
    vm.run('ip link set lo up; echo nobody:x:65534:65534::/: >> /etc/passwd')
    server = vm.spawn(f'cd /root; exec env {command}')
    vm.sleep(1)
    rows = ['LCDproc', 'x' * 20, '', 'to the very last one']
    vm.write('/tmp/requests', 'hello\nscreen_add s\nscreen_set s -heartbeat off\n' + ''.join(
        f'widget_add s w{y} string\nwidget_set s w{y} 1 {y} {{{row}}}\n'
        for y, row in enumerate(rows, 1) if row))
    client = vm.spawn('{ cat /tmp/requests; sleep 8; } | nc 127.0.0.1 13666')
    vm.sleep(5)
    assert lcd.panel.lines() == rows
    lcd.panel.clear_log()
    vm.sleep(2)
    assert all(picture.lines() == rows for _, picture in lcd.panel.history())
    server.kill()
    assert server.wait().status == 0 and 'huh?' not in client.wait().stdout


def test_where_a_program_for_mainline_finds_the_size(vm, lcd):
    folder, = re.findall(r'`(/sys/class/\S*of_node)`', MAINLINE)
    assert [int.from_bytes(vm.read(f'{folder}/display-{side}-chars'), 'big')
            for side in ('width', 'height')] == [20, 4]
