# SPDX-License-Identifier: GPL-2.0
"""lcdctl setup on a mock Raspberry Pi, whose next boot follows the config.txt that it leaves."""

from contextlib import contextmanager
from dataclasses import replace

import pytest

from rig import (ADAFRUIT, AQM0802, AQM1602, BACKPACK, GROVE_V4, PI_HEADER, PLATE, RELAYS,
                 SAINSMART, Backpack, Machine)
from rig.devicetree import compile_tree
from rig.flat_tree import flatten, parse
from rig.host import run
from rig.pi_firmware import configure, overlay_folder
from rig.pi_header import ConfiguredMachine, HeaderDisplay
from scripted_user import HARMS, run_setup, works

CONFIG = '/boot/firmware/config.txt'
TREE = '/sys/firmware/devicetree/base'
PINCTRL = '/sys/kernel/debug/pinctrl'
I2C_ON = 'dtparam=i2c_arm=on'
# Stands in for Raspberry Pi OS's program, which ends before udev has loaded the bus's driver
DTPARAM = r"""#!/bin/sh
plug=/sys/kernel/debug/lcdpanel/{}/plug
case $1 in
i2c_arm=on) (sleep 0.5; printf '\1\0\0\0') >$plug 2>&1 & ;;
-r) printf '\377\377\377\377' >$plug ;;
esac
"""
HEADER = {**PI_HEADER, 'label': 'gpio', 'described': False}


def on_i2c(i2c, **options):
    return {'i2c': i2c, 'label': 'i2c1', 'described': False, **options}


# What is wired, its line before and after setup, and the reboots that setup asks for
CASES = [
    (on_i2c(BACKPACK, cols=20, rows=4), '', 'lcdterm-i2c,display_width=20,display_height=4', 0),
    (HEADER, '', 'lcdterm', 0),
    (on_i2c(PLATE), '', 'lcdterm-plate', 1),
    (on_i2c(Backpack(address=0x3f)), 'lcdterm-i2c', 'lcdterm-i2c,addr=0x3f', 0),
    (on_i2c(BACKPACK), 'lcdterm-plate', 'lcdterm-i2c', 0),
    ({**HEADER, 'cols': 20}, 'lcdterm,pin_rs=4', 'lcdterm,display_width=20', 0),
    (on_i2c(BACKPACK, cols=20), 'lcdterm-i2c', 'lcdterm-i2c,display_width=20', 1),
    (on_i2c(ADAFRUIT), 'lcdterm-i2c,addr=0x20', 'lcdterm-mcp23008', 1),
    (on_i2c(SAINSMART), 'lcdterm-plate', 'lcdterm-plate,sainsmart', 1),
    (on_i2c(GROVE_V4), 'lcdterm-aip31068,light=grove_v5', 'lcdterm-aip31068,light=grove_v4', 1),
    (on_i2c(AQM0802, cols=8), 'lcdterm-aip31068', 'lcdterm-st7032,display_width=8', 1),
]
# A node that is not below its bus would be there for every test of a shared guest.
OWN_GUEST = ('lcdterm', 'lcdterm-plate')
SHELF = [(wiring, line) for wiring, line in [
    *((wiring, before) for wiring, before, *_ in CASES),
    *((wiring, after) for wiring, before, after, reboots in CASES if reboots or not before),
    (on_i2c(BACKPACK), ''), (on_i2c(AQM0802, cols=8), ''),
    (on_i2c(replace(RELAYS, address=0x3a)), ''),
    (on_i2c(AQM1602), 'lcdterm-st7032'), (on_i2c(AQM1602), 'lcdterm-st7032,rom=ascii'),
] if line.split(',')[0] not in OWN_GUEST]
MONITOR = SHELF.index((on_i2c(replace(RELAYS, address=0x3a)), ''))
OTHER_NODES = f"""/ {{ soc {{
    hdmi {{ ddc = <&bus{MONITOR}>; }};
    i2s {{ status = "disabled"; }};
}}; }};"""


def overlay_files():
    return {f'/boot/firmware/overlays/{path.name}': path
            for path in overlay_folder().glob('*.dtbo')}


class Shelf(Machine):
    """Many Pis in one guest. Each bus has the nodes of its own line, and one is plugged in."""

    def __init__(self):
        super().__init__([HeaderDisplay(**{**wiring, 'label': f'bus{index}'} if 'i2c' in wiring
                                        else wiring) for index, (wiring, _) in enumerate(SHELF)],
                         files=overlay_files(), load=False)

    def _tree(self):
        blob = compile_tree(super()._tree() + OTHER_NODES, self.folder / 'base.dtb')
        tree = parse(blob.read_bytes())
        for display, (_, line) in zip(self.displays, SHELF):
            if line:
                symbols = tree.at('__symbols__').properties
                symbols['i2c1'] = symbols[display.label]
                tree = configure(flatten(tree), f'dtoverlay={line}')
        blob.write_bytes(flatten(tree))
        return run('dtc', '-q', '-I', 'dtb', '-O', 'dts', blob)

    @contextmanager
    def plugged(self, wiring, line):
        display = self.displays[SHELF.index((wiring, line))]
        self.run(f'mount -t tmpfs none {TREE}/__symbols__ && cd {TREE}/__symbols__ && printf '
                 f'/{display.panel_name}/{"i2c" if display.i2c else "chip0"} >{wiring["label"]}')
        display.plug_in(1)
        try:
            yield display
        finally:
            display.pull_out()
            self.run(f'umount {TREE}/__symbols__; rm -f {CONFIG}* /bin/dtparam')


def overlay_lines(config):
    return [line for line in config.splitlines() if line.startswith('dtoverlay=')]


@contextmanager
def own_guest(wiring, line):
    display = HeaderDisplay(**wiring, number=1)
    with ConfiguredMachine([display], f'dtoverlay={line}', files=overlay_files()) as vm:
        vm.offer_modules('i2c-dev')
        for module in ('pinctrl-mcp23s08_i2c', 'leds-gpio') if 'plate' in line else ():
            vm.insmod(module)
        yield display


@pytest.fixture(scope='module')
def pi():
    """pi(config, wiring) yields the display of a Pi that has just booted with that config.txt."""
    @contextmanager
    def boot(config, wiring):
        line = ''.join(overlay_lines(config)).removeprefix('dtoverlay=')
        with (shelf.plugged if (wiring, line) in SHELF else own_guest)(wiring, line) as display:
            display.vm.write(CONFIG, config)
            display.vm.sleep(0.5)
            # What a wrong line did to the panel is not setup's doing
            display.panel.take_violations()
            yield display
            assert not HARMS & set(display.panel.take_violations())

    with Shelf() as shelf:
        for display in shelf.displays:
            display.pull_out()
        shelf.offer_modules('i2c-dev')
        shelf.insmod('lcdterm')
        yield boot


@pytest.mark.parametrize('wiring, before, line, reboots', CASES,
                         ids=lambda value: value if isinstance(value, str) else '')
def test_setup_leaves_the_one_line_that_works_after_a_reboot(pi, wiring, before, line, reboots):
    config = '# Mine\n' + f'dtoverlay={before}\n' * bool(before)
    for boot in range(reboots + 1):
        with pi(config, wiring) as display:
            talk = run_setup(display, instead={'an earlier try': ['y']})
            assert talk.status == 0 and ('eboot' in talk.text) == (boot < reboots)
            assert boot < reboots or works(display, talk.node) and talk.node == '/dev/lcd0'
            earlier, config = config, display.vm.read_text(CONFIG)
            assert config.startswith('# Mine\n')
            assert earlier == config or earlier in display.vm.run(f'cat {CONFIG}?*')

    assert overlay_lines(config) == [f'dtoverlay={line}']
    if not before and not reboots:
        with pi(config, wiring) as display:
            assert works(display, '/dev/lcd0')


def test_a_wrong_answer_about_the_rom_saves_no_line_that_the_driver_would_refuse(pi):
    wiring = on_i2c(AQM1602)
    with pi('dtoverlay=lcdterm-st7032\n', wiring) as display:
        assert run_setup(display, instead={'Which are they': ['1']}).status == 0
        config = display.vm.read_text(CONFIG)
    with pi(config, wiring) as display:
        assert works(display, '/dev/lcd0')


def test_ctrl_c_brings_the_device_trees_display_back(pi):
    config = 'dtoverlay=lcdterm,display_width=8\n'
    with pi(config, HEADER) as display:
        for answers in range(7):
            talk = run_setup(display, stop_at=answers)
            assert talk.status == 130
            assert not answers or 'even if you stop' in talk.text.split('exactly so?')[0]
            assert display.vm.run('echo /dev/lcd?; cat /sys/class/misc/lcd0/attached').split() == [
                '/dev/lcd0']
            assert display.vm.read_text(CONFIG) == config
        display.vm.run('lcdctl detach lcd0 --save')
        assert overlay_lines(display.vm.read_text(CONFIG)) == []


def test_i2c_is_switched_on_at_once_or_else_by_config_txt(pi):
    with pi('', on_i2c(BACKPACK)) as display:
        vm = display.vm
        display.panel.plug(-1)
        assert "'sudo lcdctl setup' can switch it on" in vm.sh('lcdctl attach lcdterm-i2c').stderr
        talk = run_setup(display)
        assert talk.status == 0 and 'Now reboot' in talk.text and I2C_ON in vm.read_text(CONFIG)

        vm.write(CONFIG, '')
        vm.write('/bin/dtparam', DTPARAM.format(display.panel_name), 0o755)
        assert run_setup(display, stop_at=3).status == 130
        assert not vm.exists('/sys/bus/i2c/devices/i2c-1') and vm.read_text(CONFIG) == ''
        assert works(display, run_setup(display).node)
        assert overlay_lines(vm.read_text(CONFIG)) == ['dtoverlay=lcdterm-i2c']


def test_a_monitors_bus_is_only_named(pi):
    with pi('', SHELF[MONITOR][0]) as monitor:
        monitor.panel.clear_log()
        talk = run_setup(monitor)
        assert talk.status == 1 and '0x3a' not in talk.text and 'setup --bus 1 ' in talk.text
        assert monitor.panel.state().counters['tries'] == 0


@contextmanager
def file_says(vm, path, text):
    vm.write('/tmp/says', text)
    vm.run(f'mount --bind /tmp/says {path}')
    try:
        yield
    finally:
        vm.run(f'umount {path}')


def test_header_positions_are_not_taken_for_gpio_numbers(pi):
    with pi('', HEADER) as display:
        vm = display.vm
        talk = run_setup(display, instead={
            'exactly so': ['n'], 'RS (pin 4)': ['38'], 'E (pin 6)': ['39', '50']})
        assert 'header pin 38 is GPIO 20' in talk.text and 'GPIO 13, header pin 33' in talk.text
        assert talk.text.count('is not on the header') == 3 and talk.line == 'lcdterm'

        attach = 'lcdctl detach lcd0 && lcdctl attach lcdterm,pin_en=40'
        assert 'header pin 40 is GPIO 21' in vm.sh(attach).stderr
        with file_says(vm, f'{TREE}/model', 'Raspberry Pi Compute Module 4 Rev 1.0\0'):
            assert vm.sh(attach) == (0, '/dev/lcd0\n', '')
        display.panel.take_violations()


def test_a_sound_card_on_the_default_pins_is_named_before_they_are_driven(pi):
    with pi('', HEADER) as display:
        display.vm.run(f'printf /soc/i2s >{TREE}/__symbols__/i2s')
        assert 'sound card' not in run_setup(display, stop_at=1).text
        with file_says(display.vm, f'{TREE}/soc/i2s/status', 'okay\0'):
            talk = run_setup(display, stop_at=1)
            assert 'GPIO 19 is also for a sound card' in talk.text.split('exactly so?')[0]
            assert 'GPIO 20 is also for a sound card' in display.vm.sh(
                'lcdctl attach lcdterm').stderr


def test_a_pin_that_another_function_has_gets_its_owner_named_first(pi):
    """test_raspberry_pi.py has the real pin controller, whose file this copies."""
    with pi('', HEADER) as display:
        vm, folder = display.vm, f'{PINCTRL}/fe200000.gpio-{display.chip_label}'
        vm.run(f'mount -t tmpfs none {PINCTRL} && mkdir {folder}')
        vm.run(f'cat >{folder}/pinmux-pins', stdin=(
            'pin 2 (gpio2): fe804000.i2c (GPIO UNCLAIMED) function alt0 group gpio2\n'
            'pin 20 (gpio20): (MUX UNCLAIMED) (GPIO UNCLAIMED)\n'
            'pin 6 (gpio6): fe200000.gpio (GPIO UNCLAIMED) (HOG) function gpio_in group gpio6\n'))
        display.panel.clear_log()
        talk = run_setup(display, stop_at=10, instead={'exactly so': ['n'], 'RS (pin 4)': ['2']})
        untouched = display.panel.state().counters['accesses'] == 0
        allowed = vm.sh('lcdctl attach lcdterm')
        vm.run('lcdctl detach /dev/lcd0')
        warned = vm.sh('lcdctl attach lcdterm,pin_bl=2')
        vm.run(f'umount {PINCTRL}')
        assert warned[:2] == (0, '/dev/lcd0\n') and display.show('hi') == ['hi', '']
        assert "GPIO 2 is in use by 'fe804000.i2c'" in warned.stderr
        assert "GPIO 2 is in use by 'fe804000.i2c'" in talk.text and untouched
        assert allowed == (0, '/dev/lcd0\n', '')
