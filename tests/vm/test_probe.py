# SPDX-License-Identifier: GPL-2.0
"""Binding: wrong nodes, numbers, the greeting, and files that outlive their display."""

import errno
import os

import pytest

import uapi
from rig import AQM1602, BACKPACK, GROVE, NATIVE, Display, Machine, Pins, Raw
from rig.display import GPIO_PROVIDER
from support import READS, fails_with, messages

WRONG = [
    (Display(props={'data-gpios': Pins('db3', 'db4', 'db5', 'db6', 'db7')}),
     'data-gpios has 5 lines; it must have 4 (DB4-DB7) or 8 (DB0-DB7)'),
    (Display(props={'data-gpios': None}), 'data-gpios has 0 lines'),
    (Display(props={'rs-gpios': None}), 'rs-gpios has 0 lines; it must have 1'),
    (Display(props={'enable-gpios': None}), 'enable-gpios has 0 lines; it must have 1, or 2'),
    (Display(props={'display-height-chars': 0}), 'display-height-chars is 0; it must be 1 to 4'),
    (Display(props={'display-height-chars': 260}), 'display-height-chars is 260'),
    (Display(props={'display-width-chars': 41}), 'display-width-chars is 41; it must be 1 to 40'),
    (Display(props={'display-width-chars': None}), 'display-width-chars is missing'),
    (Display(40, 4, controllers=1), 'there is 1 enable line; a 40x4 panel must have 2'),
    (Display(16, 2, controllers=2), 'there are 2 enable lines; a 16x2 panel must have 1'),
    (Display(props=READS, rw=False), 'rw-gpios has 0 lines; it must have 1 with hit,read-enable'),
    (Display(props={'clock-frequency': 270}), 'clock-frequency is 270; it must be 20000 to'),
    (Display(props={'hit,character-rom': 'a01'}),
     'hit,character-rom is "a01"; it must be a00, a02, cyrillic or ascii'),
    (Display(compatible='winstar,ws0010', props={'hit,character-rom': 'a02'}),
     'it must be a00, cyrillic or ascii'),
    (Display(props={'hit,font-5x10': True}), 'hit,font-5x10 needs one row'),
    (Display(props={'hit,linear-row': True}), 'hit,linear-row needs display-height-chars = <1>'),
    (Display(20, 4, props={'internal-buffer-width': 21}),
     'internal-buffer-width is 21; it must be 20 to 20'),
    (Display(props={'rs-gpios': Pins('e1')}), 'rs-gpios: cannot get pin 10 of chip0'),
    (Display(props={'hit,split-row': True}), 'hit,split-row needs display-height-chars = <1>'),
    (Display(15, 1, linear=True, props={'hit,split-row': True}), 'needs an even display-width'),
    (Display(i2c=GROVE, props={'hit,character-rom': 'st7032'}), 'it must be a00, a02, cyrillic or'),
    (Display(i2c=GROVE, props={'lcdterm,light-chip': 'lamp'}), 'it must be pca9633, sgm31323'),
    (Display(i2c=GROVE, props={'lcdterm,light-chip': 'sn3193'}), 'needs an lcdterm,light-address'),
    (Display(i2c=AQM1602, props={'sitronix,contrast': 64}), 'is 64; it must be 0 to 63'),
    (Display(i2c=AQM1602, props={'sitronix,glyph-slots': 7}), 'is 7; it must be 6 or 8'),
    (Display(8, 1, i2c=AQM1602, props={'hit,font-5x10': True}), 'has no such font'),
    *((Display(i2c=NATIVE, props=props), reason) for props, reason in (
        ({'lcdterm,rs-pin': 15}, 'lcdterm,rs-pin names pin 15; it must be 0 to 7'),
        ({'lcdterm,backlight-pin': 8}, 'lcdterm,backlight-pin names pin 8; it must be 0 to 7'),
        ({'lcdterm,enable-pins': 4}, 'lcdterm,enable-pins names pin 4, which has another use'),
        ({'lcdterm,data-pins': [4, 5, 6]}, 'data-pins has 3 pins; it must have at least 4'),
        ({'lcdterm,data-pins': [3, 4, 5, 6, 7]}, 'data-pins has 5 pins; it must have at most 4'),
        ({'lcdterm,rw-pin': None, **READS}, 'lcdterm,rw-pin has 0 pins; it must have at least 1'),
        ({'display-height-chars': 5}, 'display-height-chars is 5'))),
]
# These name their own expanders, and so come first in their machine
NO_SUCH_RS, NO_SUCH_E, OWN_PIN = [
    Display(i2c=board, props={name: Raw(f'<&panel{index}_expander {pin} 0>'), **more})
    for index, (board, name, pin, more) in enumerate([
        (BACKPACK, 'rs-gpios', 15, {}), (BACKPACK, 'enable-gpios', 15, {}),
        (NATIVE, 'backlight-gpios', 3, {**GPIO_PROVIDER, 'lcdterm,backlight-pin': None})])]


class TestWrongNodes:
    @pytest.fixture(scope='class')
    def machine(self):
        with Machine([NO_SUCH_RS, NO_SUCH_E, OWN_PIN, *(display for display, _ in WRONG)]) as vm:
            yield vm

    def test_they_are_refused_with_the_reason(self, machine):
        for display, reason in [*WRONG, (OWN_PIN, 'or lcdterm,backlight-pin for a light')]:
            assert not display.bound
            assert reason in messages(display)[0]
        assert not machine.exists('/dev/lcd0') and not machine.exists('/dev/lcd')

    def test_a_pin_that_the_kernels_expander_lacks_is_named(self, machine):
        assert 'rs-gpios names pin 15; it must be 0 to 7' in messages(NO_SUCH_RS)[0]
        assert ('enable-gpios: cannot get pin 15 of gpio@27; the chip is absent, or has fewer pins'
                in machine.read_text('/sys/kernel/debug/devices_deferred'))


class TestOrderOfProbes:
    numbered = [Display(), Display(alias=2, i2c=NATIVE), Display(alias=1)]
    late = Display(i2c=BACKPACK)

    @pytest.fixture(scope='class')
    def machine(self):
        with Machine([*self.numbered, self.late]) as vm:
            yield vm

    def test_aliases_fix_the_numbers(self, vm):
        assert [each.node for each in self.numbered] == ['/dev/lcd3', '/dev/lcd2', '/dev/lcd1']
        vm.run('echo first > /dev/lcd; sleep 0.1')
        assert self.numbered[2].panel.lines() == ['first', '']

    def test_probe_is_deferred_until_the_expander_comes(self, vm):
        expander = f'{self.late.bus_number}-0027'
        vm.rmmod()
        vm.write('/sys/bus/i2c/drivers/pcf857x/unbind', expander)
        vm.insmod()
        assert not self.late.bound
        vm.write('/sys/bus/i2c/drivers/pcf857x/bind', expander)
        assert self.late.show('late') == ['late', '']


class TestTwoDisplays:
    first, second = Display(), Display(8, 1)

    @pytest.fixture(scope='class')
    def machine(self):
        with Machine([self.first, self.second]) as machine:
            yield machine

    def test_probe_leaves_the_init_to_the_worker(self, vm):
        self.first.unbind()
        self.first.panel.clear_log()
        self.first.bind()
        assert self.first.panel.state().counters['strobes'] == 0

    def test_greeting_goes_at_the_first_text(self, vm):
        vm.sleep(0.1)
        assert self.first.panel.lines() == ['lcdterm', '/dev/lcd0']
        assert self.second.panel.lines() == ['lcdterm']
        vm.run('cat /dev/lcd0; lcdctl goto 1 3; lcdctl backlight on')
        self.first.show('\x1b[L+\x1b[LPa pop-up\x1b[Lp')
        assert self.first.panel.lines() == ['lcdterm', '/dev/lcd0']
        assert self.first.show('Hi') == ['  Hi', '']

    def test_one_goes_on_when_the_other_is_unbound(self, vm):
        with vm.open('/dev/lcd1') as second:
            self.first.unbind()
            second.write('still')
            second.fsync()
        assert self.second.panel.lines() == ['still']
        assert not vm.exists('/dev/lcd0')
        self.first.bind()
        assert self.first.node == '/dev/lcd0'

    @pytest.mark.parametrize('node', ['/dev/lcd0', '/dev/lcd'])
    def test_unbind_with_a_file_open(self, vm, node):
        with vm.open(node) as file:
            file.write('last\xe9'.encode('latin-1'))
            self.first.unbind()
            assert self.first.panel.lines()[0].startswith('last')
            for call in (lambda: file.write('x'), file.fsync, file.read,
                         lambda: file.ioctl(uapi.CLEAR),
                         lambda: file.ioctl(uapi.GET_INFO, bytes(64))):
                with fails_with(errno.ENODEV):
                    call()

    def test_module_stays_while_a_file_is_open(self, vm):
        with vm.open('/dev/lcd0', os.O_RDONLY), fails_with(errno.EAGAIN):
            vm.rmmod()

    def test_mainlines_node_goes_with_the_last_display(self, vm):
        assert vm.run('stat -c %t:%T /dev/lcd').strip() == f'a:{156:x}'
        self.first.unbind()
        assert vm.exists('/dev/lcd')
        self.second.unbind()
        assert not vm.exists('/dev/lcd')
