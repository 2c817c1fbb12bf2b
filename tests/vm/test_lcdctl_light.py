# SPDX-License-Identifier: GPL-2.0
"""lcdctl on displays whose light has colours, or whose contrast can be set."""

import json
import re
import signal

import pytest

from lcdctl import Lcdctl
from rig import AQM1602, GROVE_V4, PLATE, Display, Machine

DISPLAYS = {'grove': Display(i2c=GROVE_V4), 'st7032': Display(i2c=AQM1602),
            'plate': Display(i2c=PLATE, backlight=None)}


@pytest.fixture(scope='module')
def lcds():
    with Machine(list(DISPLAYS.values()), slowdown=2) as vm:
        vm.sleep(0.5)
        yield {name: Lcdctl(display) for name, display in DISPLAYS.items()}


def color(lcd):
    lcd.vm.sleep(0.05)
    return bytes(lcd.panel.state().color).hex()


def contrast(lcd):
    return lcd.panel.state().controllers[0].contrast


@pytest.mark.parametrize('name', ['grove', 'plate'])
def test_every_primary_and_mix_has_a_name(lcds, name):
    lcd = lcds[name]
    lcd('backlight off')
    for word, wanted in {'red': 'ff0000', 'green': '00ff00', 'blue': '0000ff', 'yellow': 'ffff00',
                         'cyan': '00ffff', 'magenta': 'ff00ff', 'WHITE': 'ffffff'}.items():
        lcd(f'backlight --color {word}')
        assert color(lcd) == json.loads(lcd('info --json'))['color'] == wanted


def test_a_colour_stays_while_the_light_is_switched_dimmed_and_timed(lcds):
    lcd = lcds['grove']
    for line, wanted in (('100 --color 1020Fe', '1020fe'), ("--color '#ff8000'", 'ff8000'),
                         ('off --color 0x00c800', '000000'), ('on', '00c800'), ('50', '006400'),
                         ('100 --color purple --for 1', '8000ff')):
        lcd(f'backlight {line}')
        assert color(lcd) == wanted
    lcd.vm.sleep(1.2)
    assert color(lcd) == '000000' and 'color: 8000ff\n' in lcd('info')


def test_contrast(lcds):
    lcd = lcds['st7032']
    for level in 0, 63, 35:
        lcd(f'contrast {level}')
        assert contrast(lcd) == json.loads(lcd('info --json'))['contrast'] == level


def test_selftest_names_each_colour_and_puts_the_old_one_back(lcds):
    lcd = lcds['grove']
    lcd('backlight 100 --color orange')
    selftest = lcd.spawn('selftest color')
    for name, wanted in ('red', 'ff0000'), ('green', '00ff00'), ('blue', '0000ff'):
        lcd.vm.sleep(1)
        assert (lcd.panel.lines()[0], color(lcd)) == (name, wanted)
        lcd.vm.sleep(0.95)
    assert selftest.wait().status == 0 and color(lcd) == 'ff8000'


def test_selftest_names_each_contrast_and_ctrl_c_puts_the_old_one_back(lcds):
    lcd = lcds['st7032']
    lcd('contrast 33')
    selftest = lcd.spawn('selftest contrast')
    lcd.vm.sleep(1)
    for level in range(0, 64, 7):
        assert contrast(lcd) == level and lcd('show').split() == ['level', str(level)]
        lcd.vm.sleep(1.95 if level < 63 else 0)
    selftest.kill(signal.SIGINT)
    assert selftest.wait().status == 128 + signal.SIGINT
    lcd.vm.sleep(0.1)
    assert contrast(lcd) == 33


def test_selftest_runs_what_the_display_has_and_tells_the_st7032s_rom(lcds):
    for name, last in ('grove', 'color'), ('st7032', 'contrast'):
        assert re.findall(r'^(\w+):', lcds[name]('selftest'), re.M)[3:] == ['rom', last]
    lcd = lcds['st7032']
    key = dict(re.findall(r'^    (\S+) +(\w+)', lcd('selftest rom'), re.M))
    assert key[lcd.panel.lines()[0].split()[1]] == json.loads(lcd('info --json'))['rom'] == 'st7032'
    lcd('selftest blocks')
    assert {lcd.dots(row, col) for row in range(2) for col in range(16)} == {(31,) * 8}
