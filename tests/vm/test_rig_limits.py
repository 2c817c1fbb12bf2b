# SPDX-License-Identifier: GPL-2.0
"""The simulated panel catches each broken limit, by one nanosecond, and passes its legal twin."""

import pytest

from rig import Display, Machine, Replay, Waveform
from rig.bus import Bus
from rig.state import LIMITS

POWER_ON = 40_000_000
HALF_CLOCK = 1851       # at 270 kHz


def powered():
    return Waveform().set(vdd=0).set(vdd=1)


def strobe(wave, data, **pins):
    """E rises at once and falls 500 ns later, at the waveform's new time."""
    return wave.set(data, e1=1, **pins).wait(500).set(e1=0)


def ready():
    return powered().wait(POWER_ON)


def reading():
    return ready().set(rw=1, driven=0).wait(1000)


def cycle(short):
    return reading().set(e1=1).wait(500).set(e1=0).wait(700 - short).set(e1=1)


def pulse(short):
    return ready().set(0x0C, e1=1).wait(460 - short).set(e1=0)


def rs_setup(short):
    return strobe(ready().set(rs=1).wait(100 - short), 0x41)


def rw_setup(short):
    return ready().set(rw=1, driven=0).wait(100 - short).set(e1=1)


def data_setup(short):
    return ready().set(e1=1).wait(400).set(0x0C).wait(195 - short).set(e1=0)


def address_hold(short):
    return strobe(ready(), 0x0C).wait(20 - short).set(rs=1)


def data_hold(short):
    return strobe(ready(), 0x0C).wait(20 - short).set(0x0D)


def read_delay(short):
    return reading().set(e1=1).wait(360 - short).sample()


def after_instruction(short):
    return strobe(strobe(ready(), 0x0C).wait(39_000 + HALF_CLOCK - short), 0x06)


def after_data(short):
    wave = strobe(ready().set(rs=1).wait(100), 0x41)
    return strobe(wave.wait(43_000 + HALF_CLOCK - short), 0x42)


def after_clear(short):
    return strobe(strobe(ready(), 0x01).wait(1_530_000 + HALF_CLOCK - short), 0x06)


def after_home(short):
    return strobe(strobe(ready(), 0x02).wait(1_530_000 + HALF_CLOCK - short), 0x06)


def power_on(short):
    return strobe(powered().wait(POWER_ON - short), 0x30)


def first_init_wait(short):
    return strobe(power_on(0).wait(4_100_000 - short), 0x30)


def second_init_wait(short):
    return strobe(first_init_wait(0).wait(100_000 - short), 0x30)


def rs_under_e(broken):
    return ready().set(0x0C, e1=1).wait(250).set(rs=broken).wait(250).set(e1=0)


def rw_under_e(broken):
    return reading().set(e1=1).wait(250).set(rw=not broken).wait(250).set(e1=0)


def rs_with_e(broken):
    return strobe(ready(), 0x0C, rs=broken)


def host_drives_in_a_read(broken):
    return reading().set(driven=0x80 * broken).set(e1=1)


def both_controllers_answer(broken):
    return reading().set(e1=1, e2=broken)


def shift_after_a_cgram_read(broken):
    bus = Bus()
    bus.set(vdd=0).set(vdd=1)
    return bus.init().instruct(0x40).read().instruct(0x0C if broken else 0x80, 0x18)


CASES = [
    (cycle, 'cycle'), (pulse, 'pulse'), (rs_setup, 'address_setup'), (rw_setup, 'address_setup'),
    (rs_with_e, 'address_setup'), (data_setup, 'data_setup'), (address_hold, 'address_hold'),
    (data_hold, 'data_hold'), (read_delay, 'read_delay'), (after_instruction, 'busy'),
    (after_data, 'busy'), (after_clear, 'busy'), (after_home, 'busy'), (power_on, 'power_on'),
    (first_init_wait, 'init_wait'), (second_init_wait, 'init_wait'),
    (rs_under_e, 'address_change'), (rw_under_e, 'address_change'),
    (host_drives_in_a_read, 'contention'), (both_controllers_answer, 'contention'),
    (shift_after_a_cgram_read, 'shift_after_read'),
]


@pytest.fixture(scope='module')
def display():
    display = Display(40, 4, bus=8, fosc=270000, vdd=True)
    with Machine([display], load=False):
        yield display


@pytest.mark.parametrize('sequence, limit', CASES)
def test_limit_is_caught_and_its_legal_twin_is_not(display, sequence, limit):
    display.panel.drive(sequence(0))
    assert display.panel.take_violations() == {}
    display.panel.drive(sequence(1))
    assert display.panel.take_violations() == {limit: 1}


def test_the_cases_cover_every_limit():
    assert {limit for _, limit in CASES} == set(LIMITS[:LIMITS.index('overrun')])


def test_host_replay_agrees_with_the_guest(display):
    wave = after_data(1).wait(50_000).set(rs=0, rw=1, driven=0).wait(100)
    wave.set(e1=1).wait(400).sample().wait(100).set(e1=0)
    replay = Replay(display, wave)
    assert display.panel.drive(wave) == replay.samples == b'\x01'
    assert display.panel.state().controllers == replay.state().controllers
    assert display.panel.take_violations() == replay.state().violations == {'busy': 1}


@pytest.mark.parametrize('fosc, ready_after', [(190000, 55_421 + 2631), (135000, 78_000 + 3703)])
def test_execution_time_scales_with_the_oscillator(fosc, ready_after):
    for short, expected in (0, {}), (1, {'busy': 1}):
        wave = strobe(strobe(ready(), 0x0C).wait(ready_after - short), 0x06)
        assert Replay(Display(bus=8, fosc=fosc), wave).state().violations == expected


def test_a_warm_controller_needs_no_power_on_waits():
    wave = strobe(strobe(Waveform(), 0x30).wait(60_000), 0x30)
    assert Replay(Display(bus=8, start='8-bit'), wave).state().violations == {}
