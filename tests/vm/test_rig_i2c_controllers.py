# SPDX-License-Identifier: GPL-2.0
"""The models of the AiP31068, the ST7032 and their lights, driven by hand through i2c-dev."""

import errno
from dataclasses import replace

import pytest

from rig import (AQM0802, AQM1602, DFROBOT_V2, GROVE, GROVE_V4, GROVE_V5, PLATE, SAINSMART,
                 WAVESHARE, Display, Machine, i2c_chip)
from support import fails_with

BOARDS = {
    'aip': GROVE, 'fast-aip': replace(GROVE, hz=400000),
    'st': AQM1602, 'fast-st': replace(AQM1602, hz=400000), 'six-slots': AQM0802,
    'five-volts': replace(AQM1602, five_volts=True),
    'pca9633': GROVE_V4, 'sgm31323': GROVE_V5, 'sn3193': WAVESHARE, 'dfr0464': DFROBOT_V2,
    'fast-pca9633': replace(GROVE_V4, hz=400000), 'fast-sgm31323': replace(GROVE_V5, hz=400000),
    'plate': PLATE, 'sainsmart': SAINSMART,
}
DISPLAYS = {name: Display(i2c=board, described=False) for name, board in BOARDS.items()}
DARK = (0, 0, 0)
SGM_RESET = '0007'
# Each as its vendor's library starts it: messages, with None for a pause
LIGHTS = {
    'pca9633': (['0000', None, '08aa', '04ff', '0380', '0201'], (255, 128, 1)),
    'sgm31323': ([SGM_RESET, None, '0415', '06ff', '075f', '0800'], (255, 127, 1)),
    'sn3193': (['0020', '0200', '0304', '0440', '0700'], (64, 64, 64)),
    'dfr0464': (['0110', '0220', '0330'], (16, 32, 48)),
}


@pytest.fixture(scope='module', autouse=True)
def vm():
    with Machine(list(DISPLAYS.values()), load=False) as machine:
        machine.insmod('i2c-dev')
        yield machine


def cold(name):
    display = DISPLAYS[name]
    display.panel.fault('power_cycle')
    display.vm.sleep(0.06)
    display.panel.clear_log()
    return display


def send(display, *messages, address=None):
    with i2c_chip(display, address) as chip:
        for message in messages:
            if message is None:
                display.vm.sleep(0.2)
            elif message == SGM_RESET:
                with fails_with(errno.EREMOTEIO):   # it works, and is not acknowledged
                    chip.write(bytes.fromhex(message))
            else:
                chip.write(bytes.fromhex(message))


def light(display, *messages):
    send(display, *messages, address=display.i2c.light_address)
    return display.panel.state().color


def started(name, power='56'):
    display = cold(name)
    if display.kind == 'st7032':
        send(display, '0039', '0014', '0073', f'00{power}', '006c', None)
    send(display, '0038', '000c')
    return display


def controller(display):
    return display.panel.state().controllers[0]


@pytest.mark.parametrize('name', ['aip', 'st'])
def test_control_bytes(name):
    display = started(name)
    send(display, '40 41 80 42', '80 c0 c0 43 80 c4 40 44 45', '00 88 0e', '00', '')
    assert display.panel.codes() == [b'A\x80B'.ljust(16), b'C   DE'.ljust(16)]
    assert display.panel.cursor() == [(0, 8, True, False)]


def test_an_aip31068_starts_dark_on_one_line_and_ignores_the_width_bit():
    display = cold('aip')
    assert not controller(display).two_lines and not controller(display).display_on
    send(display, '00 28 0c', '40 41')
    assert display.panel.lines() == ['A', '']


@pytest.mark.parametrize('name, shown', [('fast-aip', 'ADG'), ('fast-st', 'ACEG')])
def test_a_stream_at_400_khz_is_acknowledged_and_lost(name, shown):
    display = started(name)
    send(display, '40' + b'ABCDEFGH'.hex())
    assert display.panel.lines()[0] == shown
    assert display.panel.take_violations() == {'overrun': 8 - len(shown)}


@pytest.mark.parametrize('name, seconds', [('aip', 0.05), ('st', 0.04)])
def test_the_wait_after_power(vm, name, seconds):
    display = DISPLAYS[name]
    for early in (True, False):
        display.panel.fault('power_cycle')
        vm.sleep(seconds - 0.002 * early)
        send(display, '0038')
        assert controller(display).two_lines != early
        assert display.panel.take_violations() == ({'power_on': 1} if early else {})


def test_a_read_hangs_an_aip31068_until_it_loses_power():
    display = started('aip')
    with i2c_chip(display) as chip:
        chip.read(1)
    with fails_with(errno.ENXIO):
        send(display, '4041')
    assert display.panel.take_violations() == {'read': 1}
    send(started('aip'), '4041')
    assert display.panel.lines()[0] == 'A'


def test_an_st7032_refuses_a_read():
    display = cold('st')
    with i2c_chip(display) as chip, fails_with(errno.ENXIO):
        chip.read(1)
    assert display.panel.take_violations() == {'read': 1}


def test_a_glyph_sent_to_the_second_table_blanks_the_glass():
    display = started('st')
    send(display, '4041', '0039')
    assert controller(display).second_table and display.panel.lines()[0] == 'A'
    cgram = controller(display).cgram
    send(display, '0040', '40 1f 1f', '0060')
    assert controller(display).cgram == cgram and display.panel.lines()[0] == ''


def test_an_aip31068_has_one_table():
    display = started('aip')
    send(display, '00 39 70', '401f')
    assert controller(display).cgram[0x30] == 0x1F


@pytest.mark.parametrize('instructions, contrast, tone', [
    ('73 56 6c', 35, 'good'), ('73 56 64', 35, 'blank'), ('73 52 6c', 35, 'blank'),
    ('73 56 69', 35, 'blank'), ('7f 54 6c', 15, 'blank'), ('57 7f 6c', 63, 'dark')])
def test_what_an_st7032_needs_to_show_text(instructions, contrast, tone):
    display = cold('st')
    send(display, f'00 39 14 {instructions} 38', None, '000c', '4041')
    assert (controller(display).contrast, display.panel.picture().tone()) == (contrast, tone)
    assert display.panel.lines()[0] == ('A' if tone == 'good' else '')


def test_the_follower_needs_its_time_only_when_it_starts(vm):
    display = cold('st')
    send(display, '00 39 14 73 56 6c 38')
    vm.sleep(0.19)
    send(display, '000c')
    assert display.panel.take_violations() == {'follower_wait': 1}
    send(display, None, '00 39 14 73 56 6c 38 0c')


def test_five_volts_need_no_booster_and_allow_none():
    display = started('five-volts', power='52')
    send(display, '4041')
    assert display.panel.lines()[0] == 'A'
    send(display, '00 39 56')
    assert display.panel.take_violations() == {'booster': 1}


@pytest.mark.parametrize('name, text', [('st', '\uf005\uf006\uf007←é‾'),
                                        ('six-slots', '\uf005↓→←é‾')])
def test_an_st7032s_low_codes_are_rom_past_its_slots(name, text):
    display = started(name)
    send(display, '40 05 06 07 08 82 ff')
    assert display.panel.lines()[0] == text
    assert [bool(display.panel.bitmap(0, col)) for col in range(4)] == [
        character > '\uf000' for character in text[:4]]


@pytest.mark.parametrize('fault, byte, second_table', [
    ('fail_byte', 2, False), ('lose_ack', 2, True), ('fail_byte', 4, True), ('lose_ack', 4, False)])
def test_an_error_can_leave_the_second_table(fault, byte, second_table):
    display = started('st')
    display.panel.fault(fault, byte)
    with fails_with(errno.EREMOTEIO):
        send(display, '00 39 73 38')
    assert controller(display).second_table == second_table


@pytest.mark.parametrize('name', LIGHTS)
def test_a_light_shows_its_levels_until_it_loses_power(name):
    messages, color = LIGHTS[name]
    display = cold(name)
    for fault in ('power_cycle', 'light_unplug'):
        assert not display.panel.state().backlight
        assert light(display, *messages) == color and display.panel.state().backlight
        display.panel.fault(fault)
    with fails_with(errno.ENXIO):
        light(display, '')
    display.panel.fault('light_unplug', 0)
    assert light(display, '') == DARK


def test_an_error_can_hit_the_light_alone():
    display = cold('dfr0464')
    display.panel.fault('light_down', 100000)
    with fails_with(errno.ENXIO):
        light(display, '01ff')
    send(display, '0038', None)
    assert light(display, '01ff', '01ff') == (255, 0, 0)
    counters = display.panel.state().counters
    assert (counters['light_tries'], counters['light_changes']) == (3, 1)


def test_a_pca9633_sleeps_steps_and_dims():
    display = cold('pca9633')
    assert light(display, '08aa', '82 01 02 03') == DARK
    assert light(display, '0000', None) == (3, 2, 1)
    assert light(display, '02 10 20') == (3, 2, 32)
    assert light(display, '0815') == (255, 255, 255)
    assert light(display, '083f', '0680') == (1, 1, 16)


def test_an_sgm31323_glows_at_level_0_and_takes_one_register():
    display = cold('sgm31323')
    assert light(display, '0415', '0600', '0700', '0800') == (1, 1, 1)
    assert light(display, '06 bf bf') == (255, 1, 1)
    assert light(display, '0400') == DARK


def test_an_sn3193_latches_and_cannot_be_read():
    display = cold('sn3193')
    assert light(display, '0020', '04ff') == DARK
    assert light(display, '0700') == (255, 255, 255)
    assert light(display, '1d00', '0700') == DARK
    with i2c_chip(display, 0x6B) as chip, fails_with(errno.ENXIO):
        chip.read(1)
    assert display.panel.take_violations() == {'read': 1}


@pytest.mark.parametrize('name, messages', [('fast-pca9633', ['0000', '04ff']),
                                            ('fast-sgm31323', [SGM_RESET, '0415'])])
def test_a_light_needs_time_to_start(name, messages):
    display = cold(name)
    light(display, *messages)
    assert display.panel.take_violations() == {'light_wait': 1}


@pytest.mark.parametrize('name, lit', [('plate', True), ('sainsmart', False)])
def test_the_plates_colours_are_lit_while_low(name, lit):
    display = cold(name)
    assert not display.panel.state().backlight
    send(display, '14a0', '001f')
    state = display.panel.state()
    assert (state.color, state.backlight) == ((255, 0, 0), lit)
    send(display, '14c0')
    assert display.panel.state().backlight != lit
