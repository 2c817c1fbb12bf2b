# SPDX-License-Identifier: GPL-2.0
"""The backlight, the supply, and what shows at power-off."""

import errno
import re
from types import SimpleNamespace

import pytest

import uapi as u
from rig import NATIVE, PLATE, Display, Machine
from support import fails_with

ACTIVE_LOW, PWM = Display(backlight='active-low'), Display(backlight='pwm')
UNLIT, SUPPLIED = Display(backlight=None), Display(vdd=True)
OLED = Display(compatible='winstar,ws0010', vdd=True)
ON_I2C = {'backpack': Display(i2c=NATIVE), 'plate': Display(i2c=PLATE)}
# Seconds for one try on a stuck bus. The plate's driver hides a timeout, so it takes two.
ONE_TRY = {'backpack': 1.1, 'plate': 2.2}


@pytest.fixture(scope='module')
def vm():
    with Machine([ACTIVE_LOW, PWM, UNLIT, SUPPLIED, OLED, *ON_I2C.values()]) as machine:
        yield machine


def test_active_low_light_stays_off(vm):
    with u.Lcd(ACTIVE_LOW) as lcd:
        assert not lcd.panel.state().pins['bl']
        lcd.do(u.SET_BACKLIGHT, 0)
        assert lcd.write('\x1bctext') == ['text', '']
        vm.sleep(11)
        assert lcd.panel.state().pins['bl']


def test_pwm_backlight(vm):
    with u.Lcd(PWM) as lcd:
        assert lcd.info().caps & 3 == u.CAP_BACKLIGHT | u.CAP_BRIGHTNESS
        for percent in (100, 0, 1, 25):
            lcd.do(u.SET_BRIGHTNESS, percent)
            assert lcd.panel.state().duty == pytest.approx(percent / 100, abs=0.005)
            assert lcd.get(u.GET_BRIGHTNESS) == percent

        lcd.write('\x1b[L-')
        assert lcd.panel.state().duty == 0
        lcd.do(u.SET_BRIGHTNESS, 50)
        assert lcd.panel.state().duty == 0
        with fails_with(errno.EINVAL):
            lcd.do(u.SET_BRIGHTNESS, 101)
        lcd.do(u.SET_BACKLIGHT, 1)
        assert lcd.panel.state().duty == pytest.approx(0.5, abs=0.005)


def test_light_for_a_time(vm):
    def lit_after(seconds):
        vm.sleep(seconds)
        return lcd.panel.state().backlight, lcd.get(u.GET_BACKLIGHT)

    with u.Lcd(ACTIVE_LOW) as lcd:
        lcd.do(u.SET_BACKLIGHT, 0)
        lcd.do(u.LIGHT_FOR, 30000)
        assert [lit_after(0), lit_after(29.8), lit_after(0.4)] == [(1, 1), (1, 1), (0, 0)]

        lcd.do(u.LIGHT_FOR, 5000)
        vm.sleep(4)
        lcd.do(u.LIGHT_FOR, 5000)
        assert [lit_after(4.8), lit_after(0.4)] == [(1, 1), (0, 0)]

        for switch_on in (lambda: lcd.do(u.SET_BACKLIGHT, 1), lambda: lcd.write('\x1b[L+')):
            lcd.do(u.LIGHT_FOR, 1000)
            switch_on()
            assert lit_after(2) == (1, 1)

        with fails_with(errno.EINVAL):
            lcd.do(u.LIGHT_FOR, 0)
        lcd.do(u.LIGHT_FOR, 60000)
        ACTIVE_LOW.unbind()
        assert not lcd.panel.state().backlight
        ACTIVE_LOW.bind()


def test_no_backlight(vm):
    with u.Lcd(UNLIT) as lcd:
        assert not lcd.info().caps & u.CAP_BACKLIGHT
        for request in (u.GET_BACKLIGHT, u.SET_BACKLIGHT, u.LIGHT_FOR):
            with fails_with(errno.EOPNOTSUPP):
                lcd.do(request, 1)
        assert lcd.write('\x1b[L-\x1b[L*fine') == ['fine', '']


def test_supply_is_on_only_while_bound(vm):
    assert SUPPLIED.show('on') == ['on', '']
    SUPPLIED.unbind()
    pins = SUPPLIED.panel.state().pins
    assert not any(pins[pin] for pin in ('vdd', 'rs', 'e1', 'db4', 'db5', 'db6', 'db7'))
    SUPPLIED.bind()
    assert SUPPLIED.show('again') == ['again', '']


def test_power_off_settings_are_checked(vm):
    with u.Lcd(UNLIT) as lcd:
        assert lcd.attribute('poweroff_action') == 'keep'
        lcd.set_attribute('poweroff_message', 'two\nrows')
        for name, value, error in (('poweroff_action', 'off', errno.EINVAL),
                                   ('poweroff_message', 'a\0b', errno.EINVAL),
                                   ('poweroff_message', 'x' * 1024, errno.EMSGSIZE)):
            with fails_with(error):
                lcd.set_attribute(name, value)
        assert lcd.attribute('poweroff_message') == 'two\nrows'


def test_oled_shows_after_resume_and_does_not_hold_it_up(vm):
    OLED.show('awake')
    vm.suspend()
    assert OLED.panel.state().pins['vdd'] and OLED.panel.lines() == ['', '']
    vm.sleep(0.6)
    assert OLED.panel.lines() == ['awake', '']


@pytest.mark.faults
@pytest.mark.parametrize('name', ON_I2C)
@pytest.mark.parametrize('seconds_stuck', [0.2, 20])
def test_neither_a_stuck_bus_nor_a_waiter_holds_up_a_suspend(vm, name, seconds_stuck):
    display = ON_I2C[name]
    with u.Lcd(display) as lcd:
        vm.write('/sys/power/pm_print_times', '1')
        lcd.panel.fault('bus_stuck')
        waiter = vm.spawn(f'lcdctl -d {lcd.node} print waiting')
        vm.sleep(seconds_stuck)
        vm.dmesg(clear=True)
        vm.suspend(15)
        log = vm.dmesg()
        lcd.panel.fault('bus_stuck', 0)
        vm.write('/sys/power/pm_print_times', '0')

        freezing = re.search(r'Freezing user space.*?elapsed ([\d.]+)', log, re.DOTALL)
        suspending = re.search(rf'lcdterm {display.name}: .*suspend.* 0 after (\d+) usecs', log)
        assert float(freezing[1]) < 0.1 and int(suspending[1]) / 1e6 < ONE_TRY[name]
        assert waiter.wait().status == 1
        vm.sleep(35)
        assert lcd.panel.lines()[0] == 'waiting' and lcd.panel.state().backlight


@pytest.mark.faults
def test_the_plates_leds_on_a_stuck_bus_fail_after_one_timeout(vm):
    with u.Lcd(ON_I2C['plate']) as lcd:
        lcd.panel.fault('bus_stuck')
        began = vm.now()
        with fails_with(errno.EIO):
            lcd.do(u.SET_BACKLIGHT, 0)
        assert vm.now() - began < 1.1
        lcd.panel.fault('bus_stuck', 0)
        vm.sleep(2)
        assert not lcd.panel.state().backlight


@pytest.fixture(scope='module', params=['power-off', 'restart'])
def stopped(request):
    """A machine's displays after it has stopped."""
    ours = Display(vdd=True), Display(), Display()
    mainlines = [Display(compatible='hit,hd44780') for _ in range(4)]
    timed = [Display() for _ in range(4)]
    stuck = [Display(i2c=NATIVE), Display(i2c=PLATE)]
    restart = request.param == 'restart'
    with Machine([*ours, *mainlines, *timed, *stuck]) as vm:
        written = [u.Lcd(display) for display in ours]
        for lcd, action in zip(written, ('keep', 'blank', 'message')):
            lcd.set_attribute('poweroff_action', action)
            lcd.set_attribute('poweroff_message', 'Tschüss\nsafe to unplug')
            lcd.write('\x1b[?25h\x1b[2;2r')

        untouched, both, one, kept = map(u.Lcd, mainlines)
        assert untouched.attribute('poweroff_action') == 'announce'
        for lcd, action, message in ((both, 'message', 'Safe to unplug'),
                                     (one, 'message', 'Bye'), (kept, 'keep', 'unused')):
            lcd.set_attribute('poweroff_action', action)
            lcd.set_attribute('poweroff_message', message)
        both.set_attribute('restart_message', 'Back soon')
        for lcd in untouched, both, one, kept:
            lcd.write('nas online\x1b[L-\x1b[LPa pop-up')

        for lcd, action in zip(map(u.Lcd, timed), ('keep', 'message', 'announce', 'blank')):
            lcd.set_attribute('poweroff_action', action)
            lcd.do(u.LIGHT_FOR, 600000)

        for lcd in map(u.Lcd, stuck):
            lcd.set_attribute('poweroff_action', 'blank')
            lcd.write('text')
            lcd.panel.fault('bus_stuck')
        for lcd in written:
            vm.write(lcd.node, 'pending')
        began = vm.now()
        vm.poweroff(restart)
        ended = float(re.search(r'([\d.]+)\] reboot: ', vm.console())[1])
    return SimpleNamespace(ours=ours, mainlines=mainlines, timed=timed, restart=restart,
                           seconds=ended - began)


def test_power_off(stopped):
    panels = keep, blank, message = [display.panel for display in stopped.ours]
    assert [(panel.lines(), panel.state().backlight) for panel in panels] == [
        (['pending', ''], True), (['', ''], False), (['Tschüss', 'safe to unplug'], True)]
    assert keep.cursor() and not blank.cursor() and not message.cursor()


def test_a_restart_has_its_own_text_and_mainlines_node_says_what_happened(stopped):
    words = ['Restarting', 'Back soon'] if stopped.restart else ['Powered off', 'Safe to unplug']
    assert [display.panel.lines()[0] for display in stopped.mainlines] == [
        *words, 'Bye', 'nas online']
    assert stopped.mainlines[0].panel.state().backlight


def test_a_timed_light_is_left_as_any_other(stopped):
    assert [display.panel.state().backlight for display in stopped.timed] == [
        True, True, True, False]


def test_a_stuck_bus_costs_a_power_off_one_try(stopped):
    assert 0 < stopped.seconds < sum(ONE_TRY.values()) + 0.5
