# SPDX-License-Identifier: GPL-2.0
"""The manual's examples, run on a 16x2. A `screen` block is what the example before it shows."""

import re
import subprocess

import pytest

from rig import ROOT, Display, Machine, need
from support import HEART
from uapi import Lcd
from userland import python

DISPLAY = Display()
EXAMPLES = ROOT / 'Documentation/examples'
PAGES = [ROOT / 'README.md', *sorted(ROOT.glob('Documentation/*.md'))]
SNIPPETS = {
    f'{page.stem}-{number}': found for page in PAGES for number, found in enumerate(re.findall(
        r'^```sh\n([^`]*)```\n(?:\n```screen\n([^`]*)```)?', page.read_text(), re.MULTILINE))
    if re.search('/dev/lcd|lcdctl|/sys/class/misc', found[0])
}


@pytest.fixture(scope='module')
def vm():
    files = {
        **python(),
        '/usr/local/bin/lcd-address': EXAMPLES / 'lcd-address',
        '/bin/daemon.py': EXAMPLES / 'daemon.py',
    }
    with Machine([DISPLAY], files=files) as machine:
        yield machine


@pytest.fixture
def lcd(vm):
    with Lcd(DISPLAY) as opened:
        yield opened


def state(lcd):
    return lcd.panel.lines(), lcd.attribute('character_rom'), lcd.attribute('poweroff_action')


@pytest.mark.parametrize('name', SNIPPETS)
def test_shell_example(vm, lcd, name):
    script, screen = SNIPPETS[name]
    before = state(lcd)
    shell = vm.spawn(f'set -e\n{script}')
    vm.sleep(1)
    if script.startswith('while'):
        shell.kill()
    result = shell.wait()
    assert result == (128 + 15 if script.startswith('while') else 0, '', '')
    assert state(lcd) != before

    if screen:
        if '♥' in screen:
            assert lcd.panel.bitmap(0, screen.index('♥')) == HEART
        assert lcd.panel.lines() == screen.replace('♥', '\uf001').splitlines()


def test_slow_status_screen_does_not_flicker(vm, lcd):
    script, = [script for script, _ in SNIPPETS.values() if 'loadavg' in script]
    shell = vm.spawn(script)
    vm.sleep(1)
    lcd.panel.clear_log()
    vm.sleep(10)
    shell.kill()
    shell.wait()
    assert all(lcd.panel.lines())
    history = lcd.panel.history()
    assert history and all(all(picture.lines()) for _, picture in history)


def test_address_recipe(vm, lcd):
    unit = (EXAMPLES / 'lcd-address.service').read_text()
    vm.run('hostname pi')
    service = vm.spawn(re.search('^ExecStart=(.*)', unit, re.MULTILINE)[1])
    vm.sleep(1)
    assert lcd.panel.lines() == ['pi', 'no network']
    vm.run('ip address add 127.1.2.3/32 scope global dev lo')
    vm.sleep(5)
    assert lcd.panel.lines() == ['pi', '127.1.2.3']
    service.kill()
    assert service.wait().stderr == ''


def test_systemd_accepts_the_unit(tmp_path):
    need('systemd')
    unit = tmp_path / 'lcd-address.service'
    unit.write_text((EXAMPLES / unit.name).read_text().replace('/usr/local/bin', str(EXAMPLES)))
    result = subprocess.run(['systemd-analyze', 'verify', unit], capture_output=True, text=True)
    assert result.returncode == 0 and unit.name not in result.stderr, result.stderr


def test_python_daemon(vm, lcd):
    daemon = vm.spawn('exec daemon.py')
    vm.sleep(40)
    daemon.kill()
    assert 'Traceback' not in daemon.wait().stderr
    assert re.fullmatch(r'Load \d\.\d\d', lcd.panel.lines()[0])
    assert all(lcd.panel.bitmap(1, col)[-1] == 0x1F for col in range(16))


def test_every_sysfs_and_debugfs_file_has_its_entry(vm, lcd):
    documented = re.findall(r'^What:\s+(\S+)', ''.join(
        path.read_text() for path in ROOT.glob('Documentation/ABI/testing/*')), re.MULTILINE)
    present = vm.run('find /sys/class/misc/lcd0/ /sys/kernel/debug/lcdterm/lcd0 -maxdepth 1 '
                     '-type f ! -name dev ! -name uevent').split()
    assert sorted(present) == sorted(path.replace('<N>', '0') for path in documented)


@pytest.mark.parametrize('page', PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r'\]\((?!http)([^)#]*)(?:#([^)]*))?\)', page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r'^#+ (.*)', target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r'[^\w -]', '', heading.lower()).replace(' ', '-')
                              for heading in headings], anchor
