# SPDX-License-Identifier: GPL-2.0
"""The manual's examples, run on a 16x2. A `screen` block is what the example before it shows."""

import re
import subprocess

import pytest

from rig import NATIVE, ROOT, Display, Machine, need
from support import HEART
from uapi import Lcd
from rig.debian import unpacked
from rig.python import package, python

DISPLAY = Display(i2c=NATIVE)
EXAMPLES = ROOT / 'Documentation/examples'
RECIPES = (ROOT / 'Documentation/recipes.md').read_text()
PAGES = [ROOT / 'README.md', *sorted(ROOT.glob('Documentation/*.md'))]
EXAMPLE = re.compile(r'^```(sh|python)\n([^`]*)```\n(?:\n```screen\n([^`]*)```)?', re.MULTILINE)
SNIPPETS = {
    f'{page.stem}-{number}': (code if language == 'sh' else f"python3 - <<'END'\n{code}END", screen)
    for page in PAGES
    for number, (language, code, screen) in enumerate(EXAMPLE.findall(page.read_text()))
    if re.search('/dev/lcd|lcdctl|/sys/class/misc|Display', code)
    and not re.search(r'\b(sudo|make|rig)\b', code)
}
LOOPS = {name: script for name, (script, _) in SNIPPETS.items()
         if re.search('^while', script, re.MULTILINE)}
TIME = r'10:08:\d\d'
# What each loop shows, by a word that only its script has
ROUNDS = {
    'title=': r'> .{8} 10:08\n',
    'hostname': r'pi\n\S+ \S+ \S+',
    '%a': rf' +\w{{3}} \d\d \w{{3}}\n +{TIME}',
    'big': r'.{15}\n.{15}',
    'bar': rf'{TIME}\nLoad.*',
}


def cron():
    """Debian's, with a PAM that lets everyone in"""
    root = unpacked('cron-arm64', 'cron', 'libpam0g', 'libpam-modules', 'libselinux1', 'libaudit1',
                    'libcap-ng0', 'libpcre2-8-0')
    return {'/bin/cron': root / 'usr/sbin/cron', '/usr/local/bin/crontab': root / 'usr/bin/crontab',
            **{f'/lib/{name}': root / 'lib/aarch64-linux-gnu' / name for name in (
                'libpam.so.0', 'libselinux.so.1', 'libaudit.so.1', 'libcap-ng.so.0',
                'libpcre2-8.so.0', 'security/pam_permit.so')}}


@pytest.fixture(scope='module')
def vm():
    files = {**python(), **package(), **cron(),
             '/usr/local/bin/lcd-address': EXAMPLES / 'lcd-address'}
    with Machine([DISPLAY], files=files) as machine:
        # The first run compiles what it imports.
        machine.run('hostname pi && python3 -c "import lcdterm"')
        yield machine


@pytest.fixture
def lcd(vm):
    vm.run('date -s 10:08:00')
    with Lcd(DISPLAY) as opened:
        yield opened


def state(lcd):
    return lcd.panel.lines(), lcd.attribute('character_rom'), lcd.attribute('poweroff_action')


@pytest.mark.parametrize('name', SNIPPETS)
def test_example(vm, lcd, name):
    script, screen = SNIPPETS[name]
    before = state(lcd)
    shell = vm.spawn(f'set -e\n{script}')
    vm.sleep(1.2)
    if name in LOOPS:
        shell.kill()
    after, picture = state(lcd), lcd.panel.picture()
    assert shell.wait() == (128 + 15 if name in LOOPS else 0, '', '')
    assert after != before

    if screen:
        if '♥' in screen:
            assert picture.bitmap(0, screen.index('♥')) == HEART
        assert picture.lines() == screen.replace('♥', '\uf001').splitlines()


@pytest.fixture
def member(vm, lcd):
    """A system as `make install` leaves it, with the user pi, who has yet to join the group"""
    vm.run(f'echo pi:x:1000:1000::/tmp:/bin/sh > /etc/passwd; echo root:x:0:0::/:/bin/sh >> '
           f'/etc/passwd; printf "pi:x:1000:\\nlcd:x:900:\\ncrontab:x:101:\\n" > /etc/group; '
           f'chgrp lcd {lcd.node}; chmod 660 {lcd.node}; mv /bin/lcdctl /usr/local/bin')
    group, = re.findall(r'^\$ sudo usermod -aG (\w+) \$USER$', RECIPES, re.MULTILINE)
    yield lambda: vm.run(f'sed -i "/^{group}:/s/$/pi/" /etc/group')
    vm.run('mv /usr/local/bin/lcdctl /bin; rm /etc/passwd /etc/group')


def test_plain_echo_needs_the_group_and_works_twice(vm, lcd, member):
    script, screen = SNIPPETS['recipes-0']
    assert 'Permission denied' in vm.sh('su pi', script).stderr
    member()
    for _ in range(2):
        assert vm.sh('su pi; sleep 0.1', script) == (0, '', '')
        assert lcd.panel.lines() == screen.splitlines()


def test_cron_recipe_and_what_it_warns_of(vm, lcd, member):
    def after_a_minute(text):
        lcd.write('\fold\ntext')
        vm.run('/usr/local/bin/crontab -u pi -; sleep 60', text)
        return '\n'.join(lcd.panel.lines())

    table, = re.findall(r'```crontab\n(.*?)```', RECIPES, re.DOTALL)
    member()
    vm.run('mkdir -p /etc/pam.d /run /var/run /var/spool/cron/crontabs; for kind in auth account '
           'session; do echo $kind required /lib/security/pam_permit.so; done > /etc/pam.d/cron')
    daemon = vm.spawn('syslogd -n -O /dev/stdout & sleep 1; env -i /bin/cron -f')
    vm.sleep(10)
    try:
        assert re.fullmatch(r'Checked 10:09\nOK', after_a_minute(table))
        assert re.fullmatch(r'Checked 10:10\n', after_a_minute(table.partition('\n')[2]))
        assert after_a_minute(table.replace('\\%', '%')) == 'old\ntext'
    finally:
        daemon.kill()
        print(daemon.wait())


def test_echo_shows_after_each_line_of_the_readme(vm, lcd):
    script, _ = SNIPPETS['README-0']
    assert 'import lcdterm' in script
    lines = script.splitlines()
    for count in range(1, len(lines) + 1):
        vm.run('set -e; lcdctl reset\n' + '\n'.join(lines[:count]))
        vm.run('echo hello > /dev/lcd0; sleep 0.1')
        assert any(row.startswith('hello') for row in lcd.panel.lines()), lines[count - 1]


@pytest.mark.parametrize('code, shown', [
    ("print('buffered', file=lcd)", ''), ("print('flushed', file=lcd, flush=True)", 'flushed'),
    (r"os.write(lcd.fileno(), b'21\337C')", '21βC'), ("lcd.write('21°C'); lcd.flush()", '21°C'),
    (r"lcd.write('ab\x08c'); lcd.flush()", 'ac'),
    (r"lcd.write('\x1b[LG01f;ab\0c'); lcd.flush()", 'ab\uf000c'),
])
def test_troubleshooting_is_right_about_programs(vm, lcd, code, shown):
    program = vm.spawn('python3', f"import os, time\nlcd = open('/dev/lcd0', 'w', encoding='utf-8')"
                                  f"\n{code}\ntime.sleep(2)\n")
    vm.sleep(1.2)
    lines = lcd.panel.lines()
    assert program.wait() == (0, '', '') and lines == [shown, '']


def looks(lcd, seconds):
    """The glass ten times a second, leaving out the moments in which it is being painted."""
    found = []
    for _ in range(seconds * 10):
        lcd.vm.sleep(0.1)
        lcd.file.fsync()
        found.append('\n'.join(lcd.panel.lines()))
    return found


@pytest.mark.faults
@pytest.mark.parametrize('name', LOOPS)
def test_a_loop_is_right_at_every_step_and_outlasts_an_outage(vm, lcd, name):
    (word, pattern), = [entry for entry in ROUNDS.items() if entry[0] in LOOPS[name]]
    shell = vm.spawn(LOOPS[name])
    vm.sleep(1.2)
    lcd.panel.clear_log()
    before = looks(lcd, 7)
    # Not even between two transfers is a row blank, or the player's clock gone.
    filled = [bool(row) for row in lcd.panel.lines()]
    for _, picture in lcd.panel.history():
        assert [bool(row) for row in picture.lines()] == filled
        assert word != 'title=' or re.fullmatch(pattern, '\n'.join(picture.lines()))

    lcd.panel.fault('unplug')
    vm.sleep(3)
    lcd.panel.fault('unplug', 0)
    vm.sleep(2)
    vm.run('lcdctl clear')
    vm.sleep(3)
    after = looks(lcd, 7)
    shell.kill()
    assert shell.wait().status == 128 + 15

    for seen in before, after:
        assert [look for look in seen if not re.fullmatch(pattern, look)] == []
        if word == 'title=':
            places = ['My Baby Just Cares for Me'.index(look[2:10]) for look in seen]
            assert len(set(places)) >= 12
            assert all(new - old in (0, 1) or new == 0 for old, new in zip(places, places[1:]))
        elif word == 'big':
            assert len(set(seen)) == 2
            assert len({tuple(row[:7] + row[8:] for row in look.split('\n')) for look in seen}) == 1
        elif word != 'hostname':
            assert len({re.search(TIME, look)[0] for look in seen}) >= 7


@pytest.mark.faults
def test_address_recipe(vm, lcd):
    unit = (EXAMPLES / 'lcd-address.service').read_text()
    service = vm.spawn(re.search('^ExecStart=(.*)', unit, re.MULTILINE)[1])
    vm.sleep(1)
    assert set(looks(lcd, 11)) == {'pi\nno network'}
    lcd.panel.fault('unplug')
    vm.run('ip address add 127.1.2.3/32 scope global dev lo')
    vm.sleep(6)
    lcd.panel.fault('unplug', 0)
    vm.run('hostname nas')
    vm.sleep(7)
    assert set(looks(lcd, 6)) == {'nas\n127.1.2.3'}

    vm.run('hostname pi')
    DISPLAY.unbind()
    assert service.wait().status == 1
    DISPLAY.bind()


@pytest.mark.parametrize('restart, text', [(False, 'Safe to unplug'), (True, 'Restarting')])
def test_farewell_recipe(restart, text):
    script, = [script for name, (script, _) in SNIPPETS.items()
               if name.startswith('recipes') and 'poweroff_action' in script]
    display = Display()
    with Machine([display]) as machine:
        machine.run(f'set -e\n{script}')
        machine.poweroff(restart)
        assert display.panel.lines() == [text, '']


def test_recipe_for_working_without_a_panel(vm):
    session, = re.findall(r'```console\n(\$ sudo lcdctl attach lcdterm-virtual.*?)```', RECIPES,
                          re.DOTALL)
    DISPLAY.unbind()
    try:
        for command, output in re.findall(r'^\$ (?:sudo )?(.*)\n((?:[^$].*\n)*)', session, re.M):
            printed = vm.run(command.replace('watch', 'watch --count 1'))
            assert re.sub(' +\n', '\n', printed).rstrip() == output.rstrip()
    finally:
        vm.sh('lcdctl detach /dev/lcd0')
        DISPLAY.bind()


@pytest.mark.parametrize('name', ['lcd-address', 'lcd-clock'])
def test_systemd_accepts_the_unit(tmp_path, name):
    need('systemd')
    unit = tmp_path / f'{name}.service'
    unit.write_text((EXAMPLES / unit.name).read_text().replace('/usr/local/bin', str(EXAMPLES)))
    result = subprocess.run(['systemd-analyze', 'verify', unit], capture_output=True, text=True)
    assert result.returncode == 0 and unit.name not in result.stderr, result.stderr


def test_every_sysfs_and_debugfs_file_has_its_entry(vm, lcd):
    documented = re.findall(r'^What:\s+(\S+)', ''.join(
        path.read_text() for path in ROOT.glob('Documentation/ABI/testing/*')), re.MULTILINE)
    present = vm.run('find /sys/class/misc/lcd0/ /sys/kernel/debug/lcdterm/lcd0 '
                     '/sys/bus/platform/drivers/lcdterm -maxdepth 1 '
                     '-type f ! -name dev ! -name uevent ! -name "*bind"').split()
    # Only an ST7032 has this one.
    present.append('/sys/class/misc/lcd0/contrast')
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
