# SPDX-License-Identifier: GPL-2.0
"""GPIO writes that return before they arrive, as on a Raspberry Pi 5."""

import pytest

from rig import PI_5, Display, Machine
from support import READS, filling, frame
from uapi import Lcd

WIRINGS = {
    'pi-5': Display(20, 4, **PI_5),
    'lines-at-once': Display(20, 4, posted=(0,)),
    'stock-node': Display(compatible='hit,hd44780', **PI_5),
    **{f'reads-{bus}-at-{fosc}': Display(20, 4, bus, fosc=fosc, props=READS, **PI_5)
       for bus in (4, 8) for fosc in (80000, 190000, 270000, 350000)},
    # A link that wakes slowly, so that no other chip's accesses hide the wait
    **{f'{"-".join(pins)}-apart-posted-{posted}':
       Display(second_chip=pins, posted=posted, wake_ns=10000, set_multiple=False, props=READS)
       for pins in (('e1',), ('rs',), ('rw', 'db5'), ('db4', 'db5', 'db6', 'db7'))
       for posted in ((0,), (1,), (0, 1))},
}
EXPANDER = Display(20, 4, access_us=200)


@pytest.fixture(scope='module', autouse=True)
def vm():
    with Machine([*WIRINGS.values(), EXPANDER]) as machine:
        yield machine


@pytest.mark.parametrize('name', WIRINGS)
def test_frames_and_a_repair_break_no_limit(vm, name):
    display = WIRINGS[name]
    with Lcd(display) as lcd:
        for start in range(3):
            assert lcd.write(frame(filling(display, start))) == filling(display, start)
        lcd.panel.fault('corrupt_ddram', 0xFC, address=1)
        lcd.set_attribute('repair_interval_ms', 500)
        vm.sleep(0.8)
        lcd.set_attribute('repair_interval_ms', 0)
        assert lcd.panel.lines() == filling(display, 2)
        assert lcd.counter('errors') == 0


def test_echo(vm):
    display = WIRINGS['pi-5']
    vm.run(f"printf '\\f' > {display.node}; echo 'Hello, Pi 5' > {display.node}; sleep 0.1")
    assert display.panel.lines()[0] == 'Hello, Pi 5'


def test_an_expander_is_not_read_back():
    with Lcd(EXPANDER) as lcd:
        lcd.write(frame(filling(EXPANDER)))
        lcd.panel.clear_log()
        lcd.write(frame(filling(EXPANDER, 1)))
        counters = lcd.panel.state().counters
        assert (counters['transfers'], counters['accesses']) == (80, 320)
