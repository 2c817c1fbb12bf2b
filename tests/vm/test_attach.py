# SPDX-License-Identifier: GPL-2.0
"""lcdctl attach and detach, on a board with a device tree and on a PC with none."""

import errno
import re
import struct
from dataclasses import replace

import pytest

from attaching import PINS, devices
from gpio_lines import GET_LINE, INPUT
from rig import ADAFRUIT, AQM0802, BACKPACK, GROVE_V4, ROOT, Backpack, Display, Machine
from rig.guest import File
from scripted_user import works
from support import fails_with

PANELS = {
    'backpack': {'cols': 20, 'rows': 4, 'i2c': Backpack(address=0x3f)},
    'plain': {'i2c': BACKPACK},
    'adafruit': {'i2c': ADAFRUIT},
    'grove': {'i2c': GROVE_V4},
    'st7032': {'cols': 8, 'i2c': replace(AQM0802, five_volts=True)},
    'direct': {'chip_label': 'my pins', 'backlight': 'active-low'},
    'wide': {'cols': 40, 'rows': 4, 'bus': 8},
    'oled': {'ws0010': True},
    'driverless': {'driverless': True},
}


@pytest.fixture(scope='module', params=[None, 'amd64'], ids=['arm64', 'x86-64'])
def bench(request):
    panels = {name: Display(described=False, **options) for name, options in PANELS.items()}
    with Machine(panels.values(), kernel=request.param, load=False) as vm:
        vm.offer_modules('lcdterm')
        yield vm, panels


@pytest.fixture
def vm(bench):
    yield bench[0]
    bench[0].run('rmmod lcdterm; rm -rf /etc/lcdterm')


@pytest.fixture
def panels(bench, vm):
    return bench[1]


def attach(display, line, more=''):
    where = f'--bus {display.bus_number}' if display.i2c else f'--chip "{display.chip_label}"'
    return display.vm.run(f'lcdctl attach {line} {where} {more}')


def claimed(vm, chip, line, owner):
    with vm.open(f'/dev/{chip}') as file:
        answer = file.ioctl(GET_LINE, struct.pack('<I252x32sQ264xI24xi', line, owner, INPUT, 1, 0))
    return File(vm, struct.unpack('<i', answer[-4:])[0])


@pytest.mark.parametrize('name, line', [
    ('backpack', 'lcdterm-i2c,addr=0x3f,display_width=20,display_height=4'),
    ('plain', '" dtoverlay=lcdterm-i2c \r"'),
    ('adafruit', 'lcdterm-mcp23008'),
    ('grove', 'lcdterm-aip31068,light=grove_v4'),
    ('st7032', 'lcdterm-st7032,display_width=8,five_volts,contrast=30'),
    ('direct', f'lcdterm,{PINS},bl_active_low'),
    ('wide', f'lcdterm,{PINS},pin_en2=11,display_width=40,display_height=4,'
             'pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3'),
    ('oled', f'lcdterm,{PINS},oled'),
    ('driverless', f'lcdterm,{PINS}')])
def test_attach_loads_the_module_and_detach_leaves_nothing(vm, panels, name, line):
    assert not vm.exists('/sys/module/lcdterm')
    before = devices(vm)
    assert attach(panels[name], line) == '/dev/lcd0\n'
    assert works(panels[name])
    if panels[name].light:
        vm.run('lcdctl backlight off')
        assert not panels[name].panel.state().backlight
    assert vm.run('lcdctl detach lcd0') == '' and devices(vm) == before


def test_virtual_displays_get_their_own_nodes(vm):
    lines = ['lcdterm-virtual,lcd2', 'lcdterm-virtual', 'lcdterm-virtual',
             'lcdterm-virtual,display_width=40,display_height=4']
    assert [vm.run(f'lcdctl attach {line}') for line in lines] == [
        f'/dev/lcd{number}\n' for number in (2, 0, 1, 3)]
    assert vm.run('lcdctl -d 3 print --row 4 text; lcdctl -d 3 show').splitlines()[3][:4] == 'text'
    assert '/dev/lcd2 is there already' in vm.sh('lcdctl attach lcdterm-virtual,lcd2').stderr
    vm.run('ln -sf /dev/lcd1 /tmp/mine; lcdctl detach /tmp/mine; lcdctl detach 3')
    assert vm.run('echo /dev/lcd?') == '/dev/lcd0 /dev/lcd2\n'


@pytest.mark.parametrize('words, status, reason', [
    ('attach lcdterm-i2c,display_width=99 --bus 0', 2, "display_width is '99'"),
    ('attach lcdterm-i2c --bus one', 2, '--bus'),
    ('attach lcdterm-i2c --bus 77', 1, 'there is no I2C bus 77; these are here:\n  --bus 0 '),
    ('attach lcdterm-i2c', 1, 'say which I2C bus it is on'),
    ('attach lcdterm-i2c --bus 0', 1, 'nothing answers at address 0x27 on I2C bus 0'),
    ('attach lcdterm-i2c,addr=27 --bus 1', 1, 'needs 0x before it'),
    ('attach lcdterm-aip31068 --bus 0', 1, 'nothing answers at address 0x3e'),
    ('attach lcdterm-i2c,i2c-path=/nowhere', 1, 'is not an I2C bus that is on'),
    ('attach lcdterm-plate,addr=0x21 --bus 0', 1, 'reboot:\ndtoverlay=lcdterm-plate,addr=0x21\n'),
    ('attach lcdterm --bus 0', 1, 'the common backpack is lcdterm-i2c'),
    ('attach lcdterm', 1, 'say which GPIO chip has its pins'),
    ('attach lcdterm --chip nothing', 1, "there is no GPIO chip 'nothing'"),
    ('attach lcdterm --chip "my pins"', 1, 'pin_rs is 20; my pins has only the lines 0 to 13'),
    ('attach lcdterm-virtual --chip 0', 1, 'takes no --chip'),
    ('detach lcd5', 1, 'there is no display at /dev/lcd5'),
    ('detach /dev/null', 1, 'there is no display at /dev/null')])
def test_a_refusal_gives_its_reason_and_leaves_nothing(vm, words, status, reason):
    before = devices(vm)
    result = vm.sh(f'lcdctl {words}')
    assert (result.status, result.stdout) == (status, '') and reason in result.stderr
    assert devices(vm) == before


def test_a_busy_pin_and_a_taken_address_name_their_owners(vm, panels):
    attach(panels['plain'], 'lcdterm-i2c')
    attach(panels['oled'], f'lcdterm,{PINS},oled')
    vm.write('/sys/bus/i2c/devices/i2c-0/new_device', 'thermometer 0x21')
    chip = vm.sh('lcdctl attach lcdterm').stderr.split('  my pins')[0].split()[-1]
    before = devices(vm)

    with claimed(vm, chip, 5, b'doorbell'):
        for words, reason in [
                (f'lcdterm,{PINS} --chip {chip}', "5 of my pins, which is in use by 'doorbell'"),
                (f'lcdterm,{PINS} --chip panel7', 'its pins are taken by /dev/lcd1'),
                ('lcdterm-i2c --bus 1', 'its address is taken by /dev/lcd0'),
                ('lcdterm-i2c,addr=0x21 --bus 0', "is taken by 'thermometer'")]:
            assert reason in vm.sh(f'lcdctl attach {words}').stderr
    assert devices(vm) == before and works(panels['plain']) and works(panels['oled'])
    vm.write('/sys/bus/i2c/devices/i2c-0/delete_device', '0x21')


def test_the_driver_takes_each_panel_that_lcdctl_lets_through(vm):
    sizes = [(15, 1), (16, 1), (40, 1), (42, 1), (41, 2), (40, 4)]
    lines = [f'lcdterm-virtual,display_width={cols},display_height={rows},{more}'
             for cols, rows in sizes for more in ('linear_row', 'split_row', 'font_5x10', '')]
    controllers = ['lcdterm-virtual', f'lcdterm,{PINS},oled --chip panel7',
                   'lcdterm-aip31068 --bus 3', 'lcdterm-st7032,five_volts --bus 4']
    lines += [re.sub(r'^\S+', rf'\g<0>,rom={rom}', line) for line in controllers
              for rom in ('a00', 'a02', 'cyrillic', 'ascii', 'st7032')]
    statuses = vm.run('while read line; do lcdctl attach $line > /dev/null && lcdctl detach 0; '
                      'echo $?; done <<END\n' + '\n'.join([*lines, 'END']))
    assert set(statuses.split()) == {'0', '2'}, statuses


def test_a_wrong_light_chip_is_named_and_the_text_shows(vm, panels):
    result = vm.sh('lcdctl attach lcdterm-aip31068,light=grove_v5 --bus 3')
    assert result.stdout == '/dev/lcd0\n' and 'no light answers at 0x30' in result.stderr
    assert panels['grove'].show('dark') == ['dark', '']


def test_only_root_may(vm):
    vm.run('lcdctl attach lcdterm-virtual')
    for words in ('attach lcdterm-virtual', 'detach lcd0'):
        assert 'use sudo' in vm.sh(f'lcdctl {words}', uid=1000).stderr
    assert vm.run('echo /dev/lcd?') == '/dev/lcd0\n'


def test_a_line_that_was_tried_can_be_saved_and_forgotten(vm, panels):
    attach(panels['plain'], 'lcdterm-i2c')
    assert attach(panels['plain'], 'lcdterm-i2c', '--save') == '/dev/lcd0\n'
    vm.run('lcdctl detach lcd0; lcdctl restore')
    assert works(panels['plain'])
    vm.run('lcdctl detach lcd0 --save; lcdctl restore')
    assert not vm.exists('/dev/lcd0')


def test_a_display_that_cannot_be_saved_is_not_left_attached(vm, panels):
    vm.write('/etc/lcdterm', 'a file in the way')
    result = vm.sh('lcdctl attach lcdterm-i2c --bus 1 --save')
    assert result.status == 1 and '/etc/lcdterm' in result.stderr and not vm.exists('/dev/lcd0')


@pytest.mark.faults
@pytest.mark.parametrize('name, line', [
    ('plain', 'lcdterm-i2c'), ('oled', f'lcdterm,{PINS},oled')])
def test_an_adapter_that_is_pulled_out_takes_its_display_from_an_open_file(vm, panels, name, line):
    display = panels[name]
    with vm.open(attach(display, line).strip()) as lcd:
        display.pull_out()
        assert not vm.exists('/dev/lcd0')
        with fails_with(errno.ENODEV):
            lcd.write('gone')
    display.plug_in()
    assert attach(display, line) == '/dev/lcd0\n' and works(display)


def test_the_only_bus_needs_no_number_and_the_device_trees_display_stays():
    fixed, loose = Display(), Display(i2c=BACKPACK, described=False)
    with Machine([fixed, loose, Display(i2c=Backpack(adapter='pc'), described=False)]) as vm:
        assert vm.run('lcdctl attach lcdterm-i2c') == '/dev/lcd1\n' and works(loose)
        assert 'comes from the device tree' in vm.sh('lcdctl detach lcd0').stderr
        assert 'in use by' in vm.sh(f'lcdctl attach lcdterm,{PINS} --chip panel0').stderr
        assert works(fixed)


def test_the_drivers_own_reason_reaches_the_terminal(vm):
    # Hidden from lcdctl's own check, as a display that came a moment later would be
    vm.run('lcdctl attach lcdterm-virtual,lcd1; mount -t tmpfs none /sys/class/misc')
    result = vm.sh('lcdctl attach lcdterm-i2c,lcd1 --bus 1')
    vm.run('umount /sys/class/misc')
    assert result.status == 1 and 'the driver refused it: ' in result.stderr
    assert result.stderr.split('it: ')[1].strip() in vm.dmesg()


def test_the_manuals_examples_print_what_it_says():
    page = (ROOT / 'Documentation/setup.md').read_text()
    examples = re.findall(r'^\$ sudo (lcdctl attach .*)\n(.*\n)', page, re.MULTILINE)
    backpack = Display(20, 4, i2c=Backpack(address=0x3f), described=False, number=1)
    direct = Display(described=False, backlight=None)
    with Machine([backpack, direct]) as vm:
        for (command, output), display in zip(examples, [backpack, None, direct], strict=True):
            assert vm.run(command) == output and (not display or works(display))
            vm.run('lcdctl detach /dev/lcd0')
