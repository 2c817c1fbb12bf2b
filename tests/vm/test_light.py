# SPDX-License-Identifier: GPL-2.0
"""Where the light meets other features, other users of it, and errors."""

import errno
import os
import select
from dataclasses import replace

import pytest

import uapi as u
from repairs import repair, stop_repairs
from rig import GROVE_V4, NATIVE, PLATE, SAINSMART, Display, Machine, Raw
from rig.devicetree import node
from rig.display import GPIO_PROVIDER
from support import fails_with, messages


class WithGpioBacklight(Display):
    def panel_nodes(self):
        return super().panel_nodes() + node('own_light: own-light', {
            'compatible': 'gpio-backlight', 'gpios': Raw(f'<&{self.panel_name}_expander 3 0>')})


PIN, PWM, BACKPACK = Display(), Display(backlight='pwm'), Display(i2c=NATIVE)
CHIP, COLORS, CLONE = Display(i2c=GROVE_V4), Display(i2c=PLATE), Display(i2c=SAINSMART)
SPARE = ('rs', 'vdd', 'e1', 'bl', 'db4', 'db5', 'db6', 'db7')
ON_ITS_OWN_PIN = {
    'vdd-supply': Display(i2c=replace(NATIVE, bits=SPARE), vdd=True),
    'backlight': WithGpioBacklight(i2c=NATIVE, props={
        **GPIO_PROVIDER, 'lcdterm,backlight-pin': None, 'backlight': Raw('<&own_light>')})}
FLASH = '\x1b[L*'


@pytest.fixture(scope='module')
def vm():
    with Machine([PIN, PWM, BACKPACK, CHIP, COLORS, CLONE, *ON_ITS_OWN_PIN.values()]) as machine:
        machine.sleep(15)
        stop_repairs(machine)
        yield machine


def set_backlight(lcd, name, value):
    lcd.vm.write(f'/sys/class/backlight/{lcd.display.panel_name}-light/{name}', str(value))


def set_leds(lcd, **levels):
    for color, level in levels.items():
        lcd.vm.write(f'/sys/class/leds/{lcd.display.panel_name}:{color}/brightness', str(level))
    lcd.vm.sleep(0.05)      # the kernel sets them from a work item


def switch_in_sysfs(lcd, on):
    if lcd.display is PWM:
        set_backlight(lcd, 'bl_power', 0 if on else 4)
    else:
        set_leds(lcd, red=on, green=on, blue=on)


def lit_after(lcd, seconds=0):
    lcd.vm.sleep(seconds)
    lit = lcd.panel.state().backlight
    assert bool(u.glass(lcd.file).flags & u.GLASS_LIT) == lcd.get(u.GET_BACKLIGHT) == lit
    return lit


SHARED = pytest.mark.parametrize('display', [PWM, COLORS], ids=['backlight', 'leds'])


@SHARED
@pytest.mark.parametrize('command', ['lcdctl -d {} backlight on', f"printf '{FLASH}' >{{}}"])
def test_a_light_that_was_blanked_through_sysfs_comes_on(vm, display, command):
    with u.Lcd(display) as lcd:
        switch_in_sysfs(lcd, 0)
        lcd.write('text')
        assert not lit_after(lcd, 11)
        vm.run(command.format(lcd.node))
        assert lit_after(lcd, 0.05)


@SHARED
@pytest.mark.parametrize('on', [0, 1])
@pytest.mark.parametrize('asked', [True, False])
def test_a_switch_in_sysfs_is_reported_and_outlasts_a_suspend(vm, display, on, asked):
    with u.Lcd(display) as lcd:
        lcd.do(u.SET_BACKLIGHT, 1 - on)
        switch_in_sysfs(lcd, on)
        assert not asked or lit_after(lcd) == on
        vm.suspend()
        assert lit_after(lcd, 0.5) == on


@SHARED
def test_a_switch_in_sysfs_ends_the_time_and_wakes_readers_once_it_is_noticed(vm, display):
    with u.Lcd(display) as lcd, vm.open(lcd.node, os.O_RDONLY) as reader:
        lcd.do(u.LIGHT_FOR, 3000)
        u.glass(reader)
        switch_in_sysfs(lcd, 0)
        repair(lcd)
        assert u.poll(vm, reader) == select.POLLPRI
        switch_in_sysfs(lcd, 1)
        assert lit_after(lcd, 5)


def test_a_level_from_sysfs_is_the_brightness_and_is_not_rounded(vm):
    with u.Lcd(PWM) as lcd, vm.open(lcd.node) as hasty:
        hasty.write('\x1b[L-')
        set_backlight(lcd, 'brightness', 101)
        lcd.write('\x1b[L+')
        assert u.glass(lcd.file).brightness == lcd.get(u.GET_BRIGHTNESS) == 40
        vm.suspend()
        assert lit_after(lcd, 0.2)
        assert lcd.panel.state().duty == pytest.approx(101 / 255, abs=0.001)

        set_backlight(lcd, 'brightness', 1)
        assert lcd.get(u.GET_BRIGHTNESS) == 1
        lcd.do(u.SET_BRIGHTNESS, 0)
        assert lcd.panel.state().duty == 0
        lcd.do(u.SET_BRIGHTNESS, 100)


def test_a_color_from_sysfs_is_the_color(vm):
    with u.Lcd(COLORS) as lcd:
        set_leds(lcd, green=0)
        assert u.glass(lcd.file).color == lcd.get(u.GET_COLOR) == 0xFF00FF
        lcd.write('\x1b[L-')
        lcd.write('\x1b[L+')
        assert lcd.panel.state().color == (255, 0, 255)
        lcd.do(u.SET_COLOR, 0xFFFFFF)
        assert lcd.panel.state().color == (255, 255, 255)


def test_leds_beside_a_switched_light_say_only_its_color(vm):
    with u.Lcd(CLONE) as lcd:
        switch_in_sysfs(lcd, 0)
        repair(lcd)
        assert lit_after(lcd) and lcd.get(u.GET_COLOR) == 0
        lcd.do(u.SET_BACKLIGHT, 0)
        set_leds(lcd, red=1)
        repair(lcd)
        assert not lit_after(lcd) and lcd.panel.state().color == (255, 0, 0)


def test_only_the_worker_dims_a_backlight(vm):
    with u.Lcd(PWM) as lcd, vm.open(lcd.node) as file:
        lcd.do(u.SET_BRIGHTNESS, 100)
        file.ioctl(u.SET_BRIGHTNESS, u.number(20))
        assert (lcd.panel.state().duty, lcd.get(u.GET_BRIGHTNESS)) == (1, 20)
        file.fsync()
        assert lcd.panel.state().duty == pytest.approx(0.2)
        lcd.do(u.SET_BRIGHTNESS, 100)


def test_a_flash_is_the_timed_light(vm):
    with u.Lcd(PIN) as lcd:
        lcd.write(FLASH)
        assert lit_after(lcd, 5)

        lcd.write('\x1b[L-' + FLASH)
        assert [lit_after(lcd, 3.9), lit_after(lcd, 0.2)] == [True, False]

        for value in 0, 1:
            lcd.write(FLASH)
            lcd.do(u.SET_BACKLIGHT, value)
            assert [lit_after(lcd), lit_after(lcd, 5)] == [value, value]

        for ms, end in (1000, 4), (10000, 10):
            lcd.do(u.LIGHT_FOR, ms)
            lcd.write(FLASH)
            assert [lit_after(lcd, end - 0.2), lit_after(lcd, 0.4)] == [True, False]


def test_its_time_runs_on_through_a_suspend(vm):
    with u.Lcd(PIN) as hour, u.Lcd(BACKPACK) as second:
        stop_repairs(vm)
        hour.do(u.LIGHT_FOR, 3600000)
        second.do(u.LIGHT_FOR, 1000)
        vm.suspend(3)
        assert [lit_after(hour, 0.2), lit_after(second)] == [True, False]
        assert [lit_after(hour, 3590), lit_after(hour, 10)] == [True, False]


def test_an_error_reaches_each_file_that_asked_once_and_no_other(vm):
    with (u.Lcd(CHIP) as earlier, vm.open(earlier.node) as one, vm.open(earlier.node) as two,
          vm.open(earlier.node) as served, vm.open(earlier.node, os.O_RDONLY) as reader):
        served.ioctl(u.SET_BRIGHTNESS, u.number(50))
        vm.sleep(0.05)
        CHIP.panel.fault('light_unplug')
        one.ioctl(u.SET_COLOR, u.number(0xFF0000))
        two.write('\x1b[L+')
        for file in reader, served, earlier.file:
            file.fsync()
        for file in one, two:
            with fails_with(errno.EIO):
                file.fsync()
            file.fsync()
        assert u.glass(reader).color == 0xFFFFFF

        # A request that has got through by the time of the fsync() is no error.
        one.ioctl(u.SET_BRIGHTNESS, u.number(100))
        vm.sleep(5)
        CHIP.panel.fault('light_unplug', 0)
        one.fsync()
        assert CHIP.panel.state().color == (255, 0, 0) and u.glass(reader).color == 0xFF0000


@pytest.mark.faults
def test_an_error_in_the_lights_own_message_is_reported_and_retried(vm):
    with u.Lcd(BACKPACK) as lcd:
        # The first byte only asks whether the backpack is there.
        lcd.panel.fault('fail_byte', 2)
        with fails_with(errno.EIO):
            lcd.do(u.SET_BACKLIGHT, 0)
        assert lcd.panel.state().backlight and u.glass(lcd.file).flags & u.GLASS_LIT
        assert not lit_after(lcd, 0.1)
        assert lcd.write('fine') == ['fine', '']


@pytest.mark.faults
def test_a_change_that_is_waited_for_in_an_outage_is_kept(vm):
    with u.Lcd(BACKPACK) as lcd:
        lcd.panel.fault('unplug')
        with fails_with(errno.EIO):
            lcd.write('..kept')
        with fails_with(errno.EIO):
            lcd.do(u.SHIFT, 2)
        with fails_with(errno.EIO):
            lcd.do(u.SET_BACKLIGHT, 0)
        lcd.panel.fault('unplug', 0)
        lcd.file.fsync()
        assert lcd.panel.lines() == ['kept', ''] and not lit_after(lcd)


@pytest.mark.parametrize('name', ON_ITS_OWN_PIN)
def test_what_hangs_on_the_backpacks_own_pin_is_refused_with_the_reason(vm, name):
    assert not ON_ITS_OWN_PIN[name].bound
    assert f'{name} hangs on a pin of this backpack' in messages(ON_ITS_OWN_PIN[name])[0]
