# SPDX-License-Identifier: GPL-2.0
"""The doctor's advice, tested by following it. LCDTERM_SEED gives other set-ups."""

import os
from random import Random

import pytest

from doctor_mistakes import CLEAR, LINES, UNCLEAR, damaged, right_lines
from doctor_person import Person
from doctor_pi import (ADAFRUIT_GUIDE, CONFIG, CUSTOM, DEBIAN_CONFIG, MANUAL, MODELS, SAVED, Pi,
                       SetUp, bus_name)

pytestmark = [pytest.mark.debug, pytest.mark.faults]

SEED = os.environ.get('LCDTERM_SEED', '1')
DAMAGED_SET_UPS = 24
MOST_STEPS = 4
STOCK = 'dtparam=i2c_arm=on\ndtparam=audio=on\ndtoverlay=vc4-kms-v3d\n[cm4]\notg_mode=1\n[all]\n'


def set_up(name, board, lines=None, stock=STOCK, large=False, files=None, bus=None, **others):
    right = right_lines(board, large)
    wires = {'manual': MANUAL, 'guide': ADAFRUIT_GUIDE}.get(board)
    return SetUp(name, f'{stock}{right}\n',
                 {CONFIG: f'{stock}{right if lines is None else lines}\n', **(files or {})},
                 bus or ('nothing' if wires else board), wires, (20, 4) if large else (16, 2),
                 **others)


def saved(line, board):
    return {SAVED: f'display={line}\nname={bus_name(board)}\n'}


# What is wrong with these is not in the words of a line.
SITUATIONS = [
    set_up('no reboot', 'pcf-27', '', edited_since_boot={CONFIG: 'dtoverlay=lcdterm-i2c\n'}),
    set_up('loose wire beside relays', 'pcf-3f+relays', loose_wire=True),
    set_up('usual address beside relays', 'pcf-3f+relays', 'dtoverlay=lcdterm-i2c'),
    set_up('relays beside GPIOs', 'manual', bus='relays'),
    set_up('line for GPIOs', 'pcf-27', 'dtoverlay=lcdterm', has_i2c_dev=False),
    set_up('line for GPIOs with I2C off', 'pcf-3f', 'dtoverlay=lcdterm', stock=''),
    set_up('both lines', 'mcp-20', 'dtoverlay=lcdterm\ndtoverlay=lcdterm-mcp23008'),
    set_up('twice', 'pcf-27', 'dtoverlay=lcdterm-i2c\ndtoverlay=lcdterm-i2c'),
    set_up('synonym for a wrong address', 'pcf-27', 'dtoverlay=lcdterm-i2c,address=0x3f'),
    set_up('PCF8574 as an MCP23008', 'pcf-26', 'dtoverlay=lcdterm-mcp23008,addr=0x26'),
    set_up('controller as a backpack', 'st7032', 'dtoverlay=lcdterm-i2c,addr=0x3e'),
    set_up('another layout', 'pcf-27', 'dtoverlay=lcdterm-i2c,addr=0x20', bus='mjkdz'),
    set_up('another light', 'grove-v5', 'dtoverlay=lcdterm-aip31068,light=grove_v4'),
    set_up('os_prefix', 'pcf-3f', stock=f'os_prefix=current/\n{STOCK}', system='ubuntu'),
    set_up('config.txt on Debian', 'guide', stock=DEBIAN_CONFIG, system='debian'),
    set_up('own file on Debian', 'pcf-27', '', DEBIAN_CONFIG, system='debian',
           files={CUSTOM: 'dtoverlay=lcdterm-i2c\n'}),
    set_up('tree of Debian', 'pcf-27', stock=DEBIAN_CONFIG, system='debian', has_labels=False),
    set_up('saved at another address', 'pcf-3f', '', system='ubuntu',
           files=saved('lcdterm-i2c', 'pcf-3f')),
    set_up('saved but not attached', 'mcp-20', '', system='ubuntu',
           edited_since_boot=saved('lcdterm-mcp23008', 'mcp-20')),
]


@pytest.fixture(scope='module')
def pi():
    with Pi() as machine:
        yield machine


def treat(pi, set_up, reads=False):
    """Follow the doctor to its end. The person sees to it that no change loses a word."""
    print(set_up)
    pi.start(set_up)
    person = Person(pi, reads)
    heard, worked = [], False
    while True:
        # Or the driver's own bytes would count
        pi.sh('echo 0 | tee /sys/class/misc/lcd?/repair_interval_ms; sleep 0.2')
        sent = pi.bytes_sent()
        status, output, errors = pi.sh('lcdctl doctor')
        print(f'--- status {status}\n{output}')
        assert not errors and status in (0, 1)
        assert pi.bytes_sent() == sent, 'a byte reached a chip'
        works = pi.shows_text()
        assert works or not worked, 'a working display was broken'
        if works and not status:
            break
        assert output not in heard, 'the advice leads back to itself'
        assert len(heard) < MOST_STEPS
        heard.append(output)
        worked = works
        person.follow(output)

    assert 'read' not in pi.bus.panel.take_violations()
    if set_up.system == 'debian':
        pi.run('update-initramfs')
    if set_up.system != 'raspios' or person.used_setup:
        pi.reboot()
        assert pi.shows_text()


@pytest.mark.parametrize('set_up', SITUATIONS, ids=lambda set_up: set_up.name.replace(' ', '_'))
def test_a_situation(pi, set_up):
    treat(pi, set_up)
    assert not pi.relays or pi.relays.panel.state().port & 0xFF == 0xFF


@pytest.mark.parametrize('number', range(DAMAGED_SET_UPS))
def test_a_damaged_line(pi, number):
    random = Random(f'{SEED} {number}')
    board = random.choice(list(LINES))
    large = board not in ('plate', 'grove-v5', 'st7032') and random.random() < 0.5
    lines = damaged(random, right_lines(board, large), UNCLEAR, random.randint(0, 2))
    lines = damaged(random, lines, CLEAR, random.randint(1, 2))
    treat(pi, set_up(lines, board, lines, large=large, model=random.choice(list(MODELS)),
                     has_i2c_dev=random.random() < 0.7), reads=random.random() < 0.5)
