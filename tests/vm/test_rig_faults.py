# SPDX-License-Identifier: GPL-2.0
"""Each injected fault does to the simulated panel what it would do to the chip."""

import pytest

from rig import Display, Machine, RigError
from rig.bus import Bus


@pytest.fixture(scope='module')
def display():
    display = Display()
    with Machine([display], load=False):
        yield display


@pytest.fixture
def panel(display):
    display.panel.fault('power_cycle')
    display.panel.drive(Bus(4).init().write(b'>'))
    display.panel.clear_log()
    return display.panel


def slow_nibbles(*nibbles):
    wave = Bus(4)
    for nibble in nibbles:
        wave.strobe(nibble << 4, rs=1).wait(100_000)
    return wave


def test_stray_pulse_latches_what_the_lines_hold(panel):
    panel.fault('stray_pulse')
    panel.drive(slow_nibbles(4, 1, 4))
    assert panel.codes()[0][:4] == b'>\xe4\x14 '


def test_lost_pulse_waits_for_its_strobe(panel):
    panel.fault('lost_pulse', at_strobe=4)
    panel.drive(slow_nibbles(4, 1, 4))
    assert panel.state().armed_faults == 1
    panel.drive(slow_nibbles(2, 4, 3))
    state = panel.state()
    assert (state.armed_faults, state.controllers[0].half_byte) == (0, True)
    assert panel.lines()[0] == '>AD'


def test_flipped_bit_lasts_one_strobe(panel):
    panel.fault('flip_bits', 0x20, at_strobe=3)
    panel.drive(Bus(4).write(b'AAA'))
    assert panel.lines()[0] == '>AaA'


def test_power_cycle_forgets_everything_and_needs_the_wait(panel):
    panel.fault('power_cycle')
    chip = panel.state().controllers[0]
    assert chip.eight_bit and not chip.display_on and chip.ddram == b' ' * 128
    panel.drive(Bus(4).write(b'x'))
    assert panel.take_violations() == {'power_on': 2}


@pytest.mark.parametrize('floating', [0x00, 0xFF])
def test_absent_panel_answers_nothing(panel, floating):
    panel.fault('power_off', floating)
    assert panel.drive(Bus(4).init().write(b'x').read(rs=0)) == bytes([floating] * 2)
    assert [event.kind for event in panel.log()] == ['power']
    panel.fault('power_on')
    panel.drive(Bus(4).init().write(b'back'))
    assert panel.lines()[0] == 'back'


def test_corrupt_ram_shows_and_is_in_the_history(panel):
    panel.fault('corrupt_ddram', 1, address=0x41)
    panel.fault('corrupt_cgram', 0x1B, address=10)
    assert panel.codes()[1][1] == 1
    assert panel.bitmap(1, 1)[2] == 0x1B
    assert panel.history()[-1][1] == panel.picture()


def test_db7_stuck_high(panel):
    panel.fault('db7_stuck')
    assert panel.drive(Bus(4).read(rs=0)) == b'\x8f\x9f'
    panel.fault('db7_stuck', 0)
    assert panel.drive(Bus(4).read(rs=0)) == b'\x0f\x1f'
    assert panel.state().rw_was_high


def test_suspend_can_cut_the_power(display, panel):
    display.vm.suspend()
    assert panel.lines()[0] == '>'
    panel.fault('suspend_cuts_power')
    display.vm.suspend()
    panel.fault('suspend_cuts_power', 0)
    assert [event.value for event in panel.log('power')] == [0, 1]
    assert panel.lines()[0] == ''


def test_senseless_faults_are_refused(panel):
    with pytest.raises(RigError, match='no fault'):
        panel.fault('lightning')
    with pytest.raises(OSError):
        panel.fault('corrupt_cgram', 0, address=64)
    with pytest.raises(OSError):
        panel.fault('stray_pulse', controller=1)


def test_a_log_that_overflowed_says_so(panel):
    for _ in range(5):
        panel.drive(Bus(4).write(b'x' * 7000))
    assert panel.state().counters['ddram_write'] == 35000
    with pytest.raises(RigError, match='holds only'):
        panel.log()
