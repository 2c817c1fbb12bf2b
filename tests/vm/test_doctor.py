# SPDX-License-Identifier: GPL-2.0
"""lcdctl doctor: each finding, and the step that it ends with."""

import gzip
import lzma
import os
import re
from contextlib import suppress
from dataclasses import replace
from random import Random

import pytest

from doctor_mistakes import CLEAR, LARGE, LINES, STRANGE, UNCLEAR, damaged, right_lines
from doctor_person import EDIT, make_changes
from gpio_lines import INPUT, Line
from rig import BACKPACK, NATIVE, ROOT, USB_ADAPTERS, Display, Raw
from rig.backpack import ADAFRUIT, GROVE_V5, RELAYS
from rig.build import lcdctl
from rig.display import PI_HEADER
from rig.pi_firmware import PI_4, board_tree, configure as boot
from rig.pi_header import ConfiguredMachine, HeaderDisplay
from support import READS

SEED = os.environ.get('LCDTERM_SEED', '1')
CONFIG = '/boot/firmware/config.txt'
NOBODY, LCD_GROUP = 65534, 900
INCLUDED = '/boot/firmware/lcd.txt'
SAVED = '/etc/lcdterm/displays.conf'
SETUP = 'sudo lcdctl setup'
PINS = 'pin_rs=25,pin_en=24,pin_d4=23,pin_d5=17'
CUSTOM = '/etc/default/raspi-firmware-custom'
TREE = '/sys/firmware/devicetree/base'
OVERLAYS = 'dtoverlay=lcdterm\ndtoverlay=lcdterm-i2c,no_rw=off,no_bl=0'
ON_GPIOS, ON_I2C = '/sys/bus/platform/devices/lcd@15', '/sys/bus/i2c/devices/1-0027'

HEADER = HeaderDisplay(**PI_HEADER)
BUS = HeaderDisplay(i2c=BACKPACK, label='i2c1', described=False, number=1)
CHIPS = {name: Display(i2c=board, described=False, shares=BUS) for name, board in {
    'pcf-26': replace(BACKPACK, address=0x26), 'pcf-3f': replace(BACKPACK, address=0x3f),
    'mcp-21': replace(ADAFRUIT, address=0x21), 'relays': RELAYS, 'grove': GROVE_V5}.items()}
CHIPS['pcf-27'] = BUS
DISPLAY = Display(compatible='hit,hd44780', props=READS)
STOCK_BACKPACK = Display(i2c=BACKPACK)
MAINLINE_ON_I2C = Display(i2c=NATIVE, props={'compatible': 'hit,hd44780'})
NO_RW = Display(i2c=NATIVE, props={'lcdterm,rw-pin': None})
REFUSED = {
    'display-height-chars is 5; it must be 1 to 4': Display(props={'display-height-chars': 5}),
    'names pin 15; it must be 0 to 7': Display(i2c=NATIVE, props={'lcdterm,rs-pin': 15}),
    'cannot get pin 60': Display(props={'enable-gpios': Raw('<&gpio 60 0>')})}
NODES = [DISPLAY, STOCK_BACKPACK, MAINLINE_ON_I2C, NO_RW, *REFUSED.values()]
NO_NAK = Display(i2c=replace(BACKPACK, reports_nak=False), described=False)
ON_USB = {kind: Display(i2c=replace(BACKPACK, address=0x3f, adapter=kind), described=False)
          for kind in USB_ADAPTERS}
RELAYS_ON_USB = {kind: Display(i2c=replace(RELAYS, address=0x3e), described=False, shares=display)
                 for kind, display in ON_USB.items()}


class Pi4(ConfiguredMachine):
    """It has every test's display node. Each is unbound and hidden until a test asks for it."""

    def _tree(self):
        tree = re.sub(r'virtio_mmio@\w+ {.*?};', '', super()._tree(), flags=re.DOTALL)
        return tree + '/ { model = "Raspberry Pi 4 Model B Rev 1.4"; };'

    def hide(self, *folders):
        self.run(';'.join(f'mount -t tmpfs hidden {folder}' for folder in folders))

    def release_all(self):
        self.run('for lcd in /sys/class/misc/lcd?; do [ -e $lcd ] || continue;'
                 'if grep -q . $lcd/attached; then lcdctl detach ${lcd##*/};'
                 'else basename $(realpath $lcd/device) > $lcd/device/driver/unbind; fi; done')

    def load(self):
        self.insmod()
        self.release_all()
        self.sleep(0.1)
        for display in self.displays:
            display.panel.take_violations()

    def reveal(self, device):
        """Bind the device at this path, if the driver will have it."""
        self.run(f'umount {device}/of_node/')
        self.revealed.append(device)
        with suppress(OSError):
            self.write(device.split('devices/')[0] + 'drivers/lcdterm/bind', device.split('/')[-1])
        self.stop_repairs()

    def attach(self, line):
        self.run(f'lcdctl attach {line}')
        self.stop_repairs()

    def stop_repairs(self):
        self.sh('echo 0 | tee /sys/class/misc/lcd?/repair_interval_ms; sleep 0.3')

    def connect(self, *names):
        for name, chip in CHIPS.items():
            chip.panel.fault('unplug', name not in names)


@pytest.fixture(scope='module')
def booted():
    with Pi4([HEADER, BUS, *list(CHIPS.values())[:-1], *NODES, NO_NAK, *ON_USB.values(),
              *RELAYS_ON_USB.values()], OVERLAYS, load=False) as machine:
        machine.insmod('i2c-dev')
        machine.load()
        machine.revealed = [ON_GPIOS, ON_I2C, *(display.sysfs for display in NODES)]
        yield machine


@pytest.fixture
def pi(booted):
    """With I2C on, and no display"""
    if booted.revealed:
        booted.hide(*(f'{device}/of_node/' for device in booted.revealed))
    booted.revealed = []
    booted.connect()
    yield booted
    booted.release_all()
    booted.run('rm -rf /boot /etc/* /lib/modules /dev/lcd0 /.dockerenv; dmesg -c')
    if not booted.exists('/sys/module/lcdterm'):
        booted.load()


@pytest.fixture
def vm(pi):
    """With a display that works"""
    pi.reveal(DISPLAY.sysfs)
    return pi


def bytes_sent(vm):
    return [display.panel.state().counters['write_messages']
            for display in vm.displays if display.i2c]


def doctor(vm, problem, step, arguments='', **user):
    """With no `problem`, all must be well."""
    status, output, errors = vm.sh(f'lcdctl doctor {arguments}', **user)
    findings, last = output.split('\nNext step: ')
    assert (status, errors) == (bool(problem), ''), output
    assert problem in findings if problem else 'PROBLEM' not in findings, output
    assert step in last, output
    return findings


def doctor_that_sends_nothing(vm, problem, step):
    before = bytes_sent(vm)
    findings = doctor(vm, problem, step)
    assert bytes_sent(vm) == before
    return findings


def follow(vm):
    """Run the command that the doctor ends with."""
    vm.run(re.search('[Rr]un: (.*)', vm.sh('lcdctl doctor').stdout)[1].replace('sudo ', ''))


def replaced(number, *lines, path=CONFIG):
    return f'In {path}, replace line {number} with:\n' + ''.join(f'    {line}\n' for line in lines)


def configure(vm, text, path=CONFIG):
    vm.run(f'mkdir -p /boot/firmware/overlays $(dirname {path})')
    vm.write(path, text)


def install_module(vm, name='lcdterm.ko.xz', image=b''):
    folder = f'/lib/modules/{vm.kernel.release}'
    vm.run(f'mkdir -p {folder}/updates/dkms')
    vm.write(f'{folder}/modules.dep', f'kernel/other.ko:\nupdates/dkms/{name}: kernel/other.ko\n')
    vm.write(f'{folder}/updates/dkms/{name}', image)


def test_all_is_well_and_nothing_changes(vm):
    before = DISPLAY.show('kept')
    DISPLAY.panel.clear_log()
    assert doctor(vm, None, 'lcdctl selftest').splitlines() == [
        'ok:      the module is loaded',
        'ok:      /dev/lcd0 is 16x2, a panel wired to GPIO pins',
        '         pin_rs=8 pin_rw=9 pin_en=10 pin_bl=12 pin_d4=4 pin_d5=5 pin_d6=6 pin_d7=7',
        'ok:      root may write to /dev/lcd0']
    vm.sleep(0.1)
    assert DISPLAY.panel.state().counters['accesses'] == 0 and DISPLAY.panel.lines() == before


def test_module(vm):
    vm.rmmod()
    release = vm.run('uname -r').strip()
    doctor(vm, f'not built for this kernel, {release}', f'--no-remove linux-headers-{release}')
    vm.run(f'mkdir -p /lib/modules/{release}/build')
    doctor(vm, 'not built', 'sudo dkms autoinstall')
    install_module(vm)
    doctor(vm, 'not loaded', 'sudo modprobe lcdterm')


def test_a_32_bit_system_on_a_64_bit_kernel(pi):
    pi.rmmod()
    pi.write('/tmp/lcdctl', lcdctl('armhf').read_bytes(), 0o755)
    status, output, _ = pi.sh('/tmp/lcdctl doctor')
    assert status == 1 and 'not built' in output and 'Use a 64-bit image' in output


@pytest.mark.parametrize('name, pack', [
    ('lcdterm.ko', bytes), ('lcdterm.ko.gz', gzip.compress),
    ('lcdterm.ko.xz', lambda image: lzma.compress(image, check=lzma.CHECK_CRC32, preset=0))])
def test_the_loaded_module_is_told_from_another_build_on_the_disk(vm, name, pack):
    build_id = vm.read('/sys/module/lcdterm/notes/.note.gnu.build-id')
    image = vm.read('/modules/lcdterm.ko')
    image = image[:image.index(build_id) + 20000]
    install_module(vm, name, pack(image))
    doctor(vm, None, 'lcdctl selftest')
    install_module(vm, name, pack(image.replace(build_id, build_id[:-4] + b'else')))
    doctor(vm, 'is not the one that is installed', 'Reboot')
    configure(vm, '', '/usr/sbin/update-initramfs')
    doctor(vm, 'is not the one that is installed', 'sudo update-initramfs -u -k all')
    vm.run('rm /usr/sbin/update-initramfs /lib/modules/*/updates/dkms/*')
    doctor(vm, None, 'lcdctl selftest')


@pytest.mark.parametrize('line, problem, meant', [
    ('dtoverlay=lcdterm # my lcd', 'has a comment', '# my lcd/dtoverlay=lcdterm'),
    ('dtoverlay=lcdterm-i2c addr=0x27', 'has blanks', 'dtoverlay=lcdterm-i2c,addr=0x27'),
    ('dtoverlay=lcdterm_i2c', "'lcdterm_i2c', which must be", 'dtoverlay=lcdterm-i2c'),
    ('dtoverlay=lcdterm,pin_led=12', 'written pin_bl=12', 'dtoverlay=lcdterm,pin_bl=12'),
    ('dtoverlay=lcdterm:cols=20,rows=4', "'cols=20'", f'dtoverlay=lcdterm:{LARGE[1:]}'),
    ('dtoverlay=hd44780-lcd,cols=20', "'cols=20'", 'dtoverlay=hd44780-lcd,display_width=20'),
    (f'dtoverlay=lcdterm{LARGE},{PINS},pin_d6=18', 'longer than the 98',
     f'dtoverlay=lcdterm{LARGE},{PINS}/dtparam=pin_d6=18')])
def test_a_line_that_is_in_no_doubt_is_mended(pi, line, problem, meant):
    configure(pi, f'dtparam=audio=on\r\n{line}\r\ndisplay_auto_detect=1\r\n')
    findings = doctor(pi, problem, replaced(2, *meant.split('/')))
    assert f'line 2 of {CONFIG}' in findings


@pytest.mark.parametrize('line, word, help', [
    ('lcdterm-st7032,5v', "'5v'", ' five_volts'), ('lcdterm-i2c,bus=3', "'bus=3'", ' i2c-path'),
    ('lcdterm-i2c,20x4 # big', "'20x4'", ' display_width'),
    ('lcdterm-i2c,0x3f,20,4', "'0x3f'", ' addr'), ('lcdterm,i2c', "'i2c'", ' pin_rs'),
    ('lcdterm,pin_em=12', "'pin_em=12'", ' pin_en'),
    ('lcdterm,addr=0x3f', "'addr=0x3f'", 'that is for lcdterm-i2c'),
    ('lcdterm-i2c dtoverlay=i2c-rtc,ds3231', "'dtoverlay=i2c-rtc'", 'Start a new line'),
    ('i2c-rtc,ds3231 dtoverlay=lcdterm', 'i2c-rtc,ds3231', 'starts with one of'),
    ('lcdterm-spi', 'lcdterm-spi', 'dtoverlay=lcdterm-plate'),
    ('lcdterm-virtual', 'lcdterm-virtual', SETUP),
    ('lcdterm,rom=latin', "'rom=latin'", 'it must be a00'),
    ('lcdterm,pin_rs=21', 'pin_rs and pin_en are both 21', SETUP),
    ('lcdterm-i2c,pin_rs=25', "'pin_rs=25'", '0 to 7'),
    ('lcdterm-st7032 # 5 V\nfive_volts', "'five_volts'", 'Move the'),
    ('lcdterm\ndtoverlay=disable-bt\ndtparam=display_width=20', 'display_width=20', 'Move the')])
def test_a_word_in_doubt_is_named_and_no_line_is_prescribed(pi, line, word, help):
    configure(pi, f'dtoverlay={line}')
    status, output, _ = pi.sh('lcdctl doctor')
    assert status == 1 and word in output and help in output and not EDIT.search(output), output


def test_random_damage_loses_no_word(pi):
    """What is clear is mended in one step, and a strange word is named and stops any mending."""
    base = board_tree(PI_4).read_bytes()
    configure(pi, '')
    for number in range(90):
        random = Random(f'{SEED} {number}')
        right = right_lines(random.choice(list(LINES)), random.random() < 0.5)
        kind, strange = ('clear', 'strange', 'unclear')[number % 3], random.choice(STRANGE)
        text = {'clear': right, 'unclear': damaged(random, right, UNCLEAR, 2),
                'strange': re.sub('(?m)$', f',{strange}', right, count=1)}[kind]
        text = damaged(random, text, CLEAR, random.randint(1, 3))
        pi.write(CONFIG, text)
        status, output, errors = pi.sh('lcdctl doctor')
        assert (status, errors) == (1, ''), text
        make_changes(pi, output)
        if kind == 'strange':
            assert re.search("has '" + re.sub(r'[-_]', '.', strange.split('=')[0]), output,
                             re.IGNORECASE), (text, output)
            assert not EDIT.search(output), (text, output)
        elif kind == 'clear':
            assert boot(base, pi.read_text(CONFIG)) == boot(base, right), (text, output)
        if EDIT.search(output):
            assert EDIT.findall(pi.sh('lcdctl doctor').stdout) != EDIT.findall(output), text


def test_a_byte_order_mark_is_named(pi):
    configure(pi, '', '/boot/firmware/overlays/lcdterm.dtbo')
    configure(pi, '\ufeffdtoverlay=lcdterm\n')
    doctor(pi, 'byte-order mark', 'Add an empty line at the top')
    configure(pi, '\ufeff\ndtoverlay=lcdterm\n')
    doctor(pi, 'nothing is running for line 2', 'Reboot.')


def test_the_lines_of_a_display_are_mended_together_and_others_settings_stay(pi):
    configure(pi, 'dtoverlay=lcdterm-st7032 # hall\ninclude lcd.txt\n'
                  'dtoverlay=i2c-rtc\ndtparam=address=0x68\n')
    configure(pi, '\ndtparam=spi=on, five_volts\ndtparam=5v\ninclude config.txt', INCLUDED)
    findings = doctor(pi, f'line 2 of {INCLUDED} has blanks',
                      f'reboot.\n  {replaced(2, "dtparam=spi=on,five_volts", path=INCLUDED)}'
                      f'  {replaced(1, "# hall", "dtoverlay=lcdterm-st7032")}')
    assert f"unknown: line 3 of {INCLUDED} has '5v'" in findings and '0x68' not in findings


@pytest.mark.parametrize('filters, decisive', [
    ('[cm5]', '[cm5]'), ('[pi4]\n[cm4]', '[cm4]'), ('[none]\n[pi4]', '[none]'),
    ('[gpio4=1]\n[pi4]', '[gpio4=1]'), ('[pi3]\n[pi4]', None), ('[none]\n[all]', None),
    ('include lcd.txt', '[pi5]'), ('[pi3]\ninclude lcd.txt\n[pi4]', None)])
def test_filters(pi, filters, decisive):
    configure(pi, f'{filters}\ndtoverlay=lcdterm\n')
    configure(pi, '[pi5]', INCLUDED)
    configure(pi, '', '/boot/firmware/overlays/lcdterm.dtbo')
    if decisive:
        doctor(pi, f'is under {decisive}', f'below a line [all]\n  at the end of {CONFIG}')
    else:
        doctor(pi, 'nothing is running for line', 'Reboot.')


def test_no_display_is_asked_for(pi):
    doctor(pi, 'none is saved', SETUP)
    configure(pi, '# dtoverlay=lcdterm\ndtoverlay=lcdterm-mine\n')
    configure(pi, '', '/boot/firmware/overlays/lcdterm-mine.dtbo')
    doctor(pi, 'none is saved or in config.txt', SETUP)


@pytest.mark.parametrize('text', ['dtoverlay=lcdterm\r\n'.encode('utf-16'), '#\rdtoverlay=lcdterm'])
def test_a_file_that_is_no_plain_text(pi, text):
    configure(pi, text)
    doctor(pi, 'is not plain text', 'UTF-16')


def test_where_overlays_come_from(pi):
    configure(pi, 'dtoverlay=lcdterm-i2c,addr=0x26\n', '/boot/config.txt')
    doctor(pi, '/boot/overlays/lcdterm-i2c.dtbo is missing', 'Install lcdterm again')
    configure(pi, 'os_prefix=current/\ndtoverlay=lcdterm-i2c,addr=0x26\n'
                  '[tryboot]\nos_prefix=new/\n')
    configure(pi, '', '/boot/firmware/overlays/lcdterm-i2c.dtbo')
    doctor(pi, 'nothing is running', 'Reboot.')
    configure(pi, '', '/boot/firmware/current/overlays/README')
    configure(pi, 'ID=ubuntu\n', '/etc/os-release')
    doctor(pi, '/boot/firmware/current/overlays/lcdterm-i2c.dtbo is missing',
           'sudo lcdctl attach lcdterm-i2c,addr=0x26 --save')


def test_an_address_that_another_device_has(pi):
    configure(pi, 'dtoverlay=lcdterm-i2c\n')
    doctor(pi, '0x27 on i2c-1 is taken by pcf8574-backpack', f'If not, run: {SETUP}')


def test_a_tree_with_no_labels(pi):
    configure(pi, 'dtoverlay=lcdterm-i2c\n')
    configure(pi, '', '/boot/firmware/overlays/lcdterm-i2c.dtbo')
    pi.hide(f'{TREE}/__symbols__')
    try:
        doctor(pi, 'has no label i2c1', 'sudo lcdctl attach lcdterm-i2c --save')
    finally:
        pi.run(f'umount {TREE}/__symbols__')


def test_i2c0_has_to_be_switched_on(pi):
    configure(pi, 'dtoverlay=lcdterm-i2c,i2c-path=i2c0\n')
    configure(pi, '', '/boot/firmware/overlays/lcdterm-i2c.dtbo')
    doctor(pi, 'does not switch that bus on', 'dtparam=i2c_vc=on')


def test_debian_writes_config_txt_anew(pi):
    line, heading = 'lcdterm-i2c,addr=0x26', f'# Use {CUSTOM}\n'
    configure(pi, heading)
    configure(pi, 'dtoverlay=lcdterm-i2c\n', CUSTOM)
    doctor(pi, 'config.txt does not yet', 'sudo update-initramfs')
    pi.connect('pcf-26')
    pi.attach(f'{line} --bus 1')
    configure(pi, f'{heading}dtoverlay={line}\n')
    doctor(pi, 'will erase line 2', f'lines to {CUSTOM}')
    configure(pi, f'dtoverlay={line}\n', CUSTOM)
    doctor(pi, None, 'lcdctl selftest')


def test_attached_and_saved_displays(pi):
    pi.connect('pcf-26')
    pi.attach('lcdterm-virtual')
    assert 'no hardware (attached)' in doctor(pi, None, 'lcdctl watch')
    pi.run('lcdctl detach lcd0; lcdctl attach lcdterm-i2c,addr=0x26 --bus 1')
    assert 'lcd0 is not saved' in doctor(pi, None, 'lcdctl selftest')

    configure(pi, f'display=lcdterm-i2c,addr=0x26,rom=a02\nname={BUS.panel_name}\n', SAVED)
    doctor(pi, 'rom=a02, but /dev/lcd0 runs as lcdterm-i2c,addr=0x26\n',
           'detach /dev/lcd0 && sudo lcdctl')
    pi.run('lcdctl detach lcd0')
    doctor(pi, f'nothing is running for line 1 of {SAVED}', 'sudo lcdctl restore')
    pi.run('lcdctl restore')
    assert 'not saved' not in doctor(pi, None, 'lcdctl selftest')

    configure(pi, 'display=lcdterm-i2c\ndevice=usb-1a86:5512\n', SAVED)
    doctor(pi, 'usb-1a86:5512', 'Plug that in')
    configure(pi, 'display=lcdterm-i2c,cols=20\n', SAVED)
    doctor(pi, "no parameter 'cols'", 'Correct that')


def test_a_pin_in_use_is_named_with_its_owner(pi):
    configure(pi, f'display=lcdterm\nname={HEADER.chip_label}\n', SAVED)
    with Line(pi, f'/sys/bus/platform/devices/{HEADER.panel_name}/*/gpiochip*/..', 13, INPUT):
        doctor(pi, "pin_d5 is GPIO 13, which is in use by '", 'a free GPIO')


def test_pins_that_are_also_a_sound_cards(pi):
    pi.reveal(ON_GPIOS)
    assert 'sound card' not in doctor(pi, None, 'lcdctl selftest')
    pi.hide(f'{TREE}/__symbols__')
    try:
        pi.run(f'printf /{HEADER.panel_name} > {TREE}/__symbols__/i2s')
        assert 'pin_rs is GPIO 20, which is also for a sound card' in doctor(pi, None, 'selftest')
    finally:
        pi.run(f'umount {TREE}/__symbols__')


def test_places_on_the_header_for_pins(pi):
    configure(pi, f'display=lcdterm,pin_rs=38\nname={HEADER.chip_label}\n', SAVED)
    doctor(pi, 'header pin 38 is GPIO 20', SETUP)


def test_in_a_container(vm):
    vm.run('touch /.dockerenv')
    doctor(vm, None, 'lcdctl selftest')
    doctor(vm, 'may not write', '--group-add 0', uid=NOBODY, gid=NOBODY)
    vm.run('rm /dev/lcd0')
    doctor(vm, 'this is a container', '--device /dev/lcd0')


@pytest.mark.faults
def test_mainlines_driver_has_the_display(vm):
    vm.sleep(0.1)
    DISPLAY.unbind()
    vm.insmod('hd44780')
    try:
        doctor(vm, 'bound to the driver hd44780', 'Reboot')
    finally:
        vm.rmmod('hd44780')


@pytest.mark.parametrize('reason', REFUSED)
def test_why_a_node_is_not_bound(pi, reason):
    pi.reveal(REFUSED[reason].sysfs)
    doctor(pi, reason, 'Correct that')
    pi.write('/proc/sys/kernel/dmesg_restrict', '1')
    doctor(pi, 'is not bound', 'sudo lcdctl doctor', uid=NOBODY)


def test_mainlines_compatible_on_an_i2c_bus(pi):
    pi.reveal(MAINLINE_ON_I2C.sysfs)
    findings = doctor(pi, 'only these compatibles fit', 'device-tree.md')
    assert findings.split()[-4:] == ['lcdterm,pcf8574-backpack', 'lcdterm,mcp23008-backpack',
                                     'lcdterm,aip31068', 'sitronix,st7032']


@pytest.mark.faults
def test_a_common_backpack_whose_node_has_no_rw_pin(pi):
    pi.reveal(NO_RW.sysfs)
    assert NO_RW.show('text') == ['', '']
    assert 'without lcdterm,rw-pin' in doctor(pi, None, SETUP)


@pytest.fixture
def without_i2c_dev(pi):
    pi.run('mv /dev/i2c-1 /dev/away')
    yield lambda: pi.run('mv /dev/away /dev/i2c-1')
    pi.sh('mv /dev/away /dev/i2c-1')


@pytest.mark.faults
def test_a_backpack_that_answers_is_read_and_never_written(pi, without_i2c_dev):
    pi.connect('pcf-27')
    pi.reveal(ON_I2C)
    configure(pi, OVERLAYS.split()[1])
    configure(pi, '', '/boot/firmware/overlays/lcdterm-i2c.dtbo')
    assert 'unknown: cannot read /dev/i2c-1' in doctor_that_sends_nothing(pi, None, SETUP)
    pi.connect()
    pi.sh('lcdctl print gone')
    doctor(pi, 'nothing answers at 0x27', 'four wires')
    pi.connect('pcf-27')
    pi.sleep(3)
    without_i2c_dev()
    BUS.panel.clear_log()
    assert 'ok:      a chip answers at 0x27 on i2c-1' in doctor(pi, None, 'lcdctl selftest')
    counters = BUS.panel.state().counters
    assert counters['read_messages'] and counters['tries'] == counters['read_messages']

    configure(pi, 'dtoverlay=lcdterm-i2c,display_width=20')
    doctor(pi, 'display_width=20, but /dev/lcd0 runs as lcdterm-i2c\n', 'Reboot.')
    configure(pi, 'dtoverlay=lcdterm-i2c,address=0x3f')
    doctor(pi, "'address=0x3f'", 'If that display does not work as it is, make this change')
    configure(pi, 'dtoverlay=lcdterm-i2c\ndtoverlay=hd44780-i2c-lcd')
    doctor(pi, 'ask for the same address', f'At line 2 of {CONFIG}, put a #')
    pi.reveal(ON_GPIOS)
    configure(pi, OVERLAYS)
    doctor(pi, 'a second display', f'at line 1 of {CONFIG}\n  put a #')


@pytest.mark.faults
@pytest.mark.parametrize('others', [(), ('relays',), ('pcf-3f', 'relays')], ids=str)
def test_wires_come_first_and_no_other_chip_is_prescribed(pi, others):
    pi.connect(*others)
    pi.reveal(ON_I2C)
    configure(pi, 'dtoverlay=lcdterm-i2c')
    findings = doctor_that_sends_nothing(
        pi, 'nothing answers at 0x27', 'Check its four wires: SDA, SCL, power and ground.\n'
        f'  If they are right, run: {SETUP}\n')
    assert re.findall('a chip answers at (....)', findings) == sorted(
        hex(CHIPS[name].i2c.address) for name in others)


@pytest.mark.faults
@pytest.mark.parametrize('chip, line, problem, finding', [
    ('mcp-21', 'lcdterm-i2c,addr=0x21', True, 'reads like an MCP23008 backpack'),
    ('pcf-26', 'lcdterm-mcp23008,addr=0x26', False, 'a chip answers at 0x26'),
    ('grove', 'lcdterm-i2c,addr=0x3e', False, 'seldom a backpack'),
    ('grove', 'lcdterm-aip31068,light=grove_v4', True, 'nothing answers at 0x62'),
], ids=['mcp23008', 'pcf8574', 'controller', 'light'])
def test_the_line_and_the_chip_differ(pi, chip, line, problem, finding):
    pi.connect(chip)
    pi.sh(f'lcdctl attach {line} --bus 1')
    pi.stop_repairs()
    assert finding in doctor_that_sends_nothing(pi, problem and finding, SETUP)
    assert not CHIPS['grove'].panel.state().counters['read_messages']


@pytest.mark.faults
def test_the_manuals_example(pi):
    pi.connect('pcf-3f')
    pi.reveal(ON_I2C)
    configure(pi, 'dtoverlay=lcdterm-i2c')
    page = (ROOT / 'Documentation/troubleshooting.md').read_text()
    assert f'$ sudo lcdctl doctor\n{pi.sh("lcdctl doctor").stdout}```' in page


def test_the_line_for_gpio_pins_with_a_backpack(pi, without_i2c_dev):
    pi.connect('pcf-3f')
    pi.reveal(ON_GPIOS)
    configure(pi, 'dtoverlay=lcdterm')
    doctor(pi, 'unknown: cannot read /dev/i2c-1', 'sudo modprobe i2c-dev')
    without_i2c_dev()
    doctor_that_sends_nothing(pi, 'a chip answers at 0x3f', f'only four wires, run: {SETUP}')
    pi.hide('/sys/bus/i2c/devices')
    try:
        assert 'I2C, for four, is off' in doctor(pi, None, SETUP)
    finally:
        pi.run('umount /sys/bus/i2c/devices')


def test_a_monitors_bus_or_any_other_without_the_display_is_left_alone(pi):
    others = [display for display in pi.displays if display.i2c and display not in CHIPS.values()]
    for display in others:
        display.panel.clear_log()
    pi.reveal(ON_GPIOS)
    configure(pi, 'dtoverlay=lcdterm')
    doctor(pi, None, 'lcdctl selftest')
    assert [display.panel.state().counters['tries'] for display in others] == [0] * len(others)


@pytest.mark.faults
@pytest.mark.parametrize('kind', USB_ADAPTERS)
def test_behind_a_usb_adapter_with_relays_at_0x3e(pi, kind):
    display, relays = ON_USB[kind], RELAYS_ON_USB[kind]
    doctor_that_sends_nothing(pi, 'none is saved', SETUP)
    pi.attach(f'lcdterm-i2c,addr=0x3f --bus {display.bus_number} --save')
    assert 'a chip answers at 0x3f' in doctor_that_sends_nothing(pi, None, 'lcdctl selftest')
    pi.run(f'lcdctl detach lcd0; sed -i s/,addr=0x3f// {SAVED}; lcdctl restore')
    findings = doctor_that_sends_nothing(pi, 'nothing answers at 0x27', f'right, run: {SETUP}')
    assert 'a chip answers at 0x3f' in findings
    assert relays.panel.state().port & 0xFF == 0xFF

    # Where no harmless question can be asked, the driver is not made to ask one either.
    pi.run(f'lcdctl detach lcd0; rm {SAVED}')
    pi.attach(f'lcdterm-aip31068 --bus {display.bus_number}')
    doctor_that_sends_nothing(pi, None, SETUP)


def test_an_adapter_on_which_every_address_answers(pi):
    pi.attach(f'lcdterm-i2c --bus {NO_NAK.bus_number}')
    findings = doctor_that_sends_nothing(pi, None, 'lcdctl selftest')
    assert 'every address answers' in findings and 'lcdctl attach' in findings
    assert 'a chip answers' not in findings


@pytest.mark.faults
def test_an_absent_backpack_behind_the_kernels_own_driver(pi):
    pi.write('/sys/bus/i2c/drivers/pcf857x/unbind', f'{STOCK_BACKPACK.bus_number}-0027')
    STOCK_BACKPACK.panel.fault('unplug')
    pi.reveal(STOCK_BACKPACK.sysfs)
    findings = doctor(pi, 'nothing answers at 0x27', 'four wires')
    assert f'{STOCK_BACKPACK.name} is not bound' in findings


@pytest.mark.faults
def test_a_panel_that_does_not_answer_reads(vm):
    vm.write('/sys/class/misc/lcd0/repair_interval_ms', '10000')
    DISPLAY.panel.fault('power_off')
    vm.sleep(11)
    doctor(vm, 'does not answer reads', 'R/W')
    DISPLAY.panel.fault('power_on')
    vm.sleep(2)
    doctor(vm, None, 'lcdctl selftest')


def test_a_file_left_by_an_early_echo(pi):
    pi.run('echo early > /dev/lcd0')
    doctor(pi, '/dev/lcd0 is a plain file', 'sudo rm /dev/lcd0')
    pi.reveal(DISPLAY.sysfs)
    doctor(pi, '/dev/lcd0 is a plain file', 'test -c /dev/lcd0')
    assert 'lcdctl doctor' in pi.sh('lcdctl clear').stderr
    assert pi.read_text('/dev/lcd0') == 'early\n'
    follow(pi)
    assert DISPLAY.show('no reboot') == ['no reboot', '']


def test_another_drivers_node(pi):
    pi.run('mknod /dev/lcd0 c 1 3')
    pi.reveal(DISPLAY.sysfs)
    doctor(pi, "/dev/lcd0 is another driver's node", 'another number, such as lcd1')
    pi.run('rm /dev/lcd0')
    follow(pi)
    assert DISPLAY.show('no reboot') == ['no reboot', '']


@pytest.mark.parametrize('command, cause', [
    ('echo > /dev/lcd0', 'a plain file'), ('mknod /dev/lcd0 c 1 3', "another driver's node")])
def test_attach_names_what_has_the_node(pi, command, cause):
    pi.connect('pcf-26')
    pi.run(command)
    status, _, errors = pi.sh('lcdctl attach lcdterm-i2c,addr=0x26 --bus 1')
    assert status == 1 and f'/dev/lcd0 is {cause}' in errors and 'sudo rm /dev/lcd0' in errors
    assert pi.exists('/dev/lcd0') and not pi.exists('/sys/class/misc/lcd0')
    pi.attach('lcdterm-i2c,addr=0x26,lcd1 --bus 1')
    doctor(pi, 'there is no display at /dev/lcd0', 'Use /dev/lcd1')
    doctor(pi, None, 'lcdctl selftest', '-d lcd1')


def test_a_node_that_was_removed_comes_back_without_a_reboot(pi):
    pi.connect('pcf-26')
    pi.attach('lcdterm-i2c,addr=0x26 --bus 1')
    pi.run('rm /dev/lcd0')
    doctor(pi, 'there is no /dev/lcd0', 'tee')
    follow(pi)
    assert CHIPS['pcf-26'].show('no reboot') == ['no reboot', '']


def test_another_number(vm):
    doctor(vm, 'there is no display at /dev/lcd1', 'Use /dev/lcd0', '-d lcd1')


def test_permission(vm):
    doctor(vm, 'you may not write', 'udev rule', uid=NOBODY, gid=NOBODY)
    vm.run(f'chgrp {LCD_GROUP} /dev/lcd0; chmod 660 /dev/lcd0')
    doctor(vm, 'you may not write', 'sudo usermod -aG lcd $USER', uid=NOBODY, gid=NOBODY)
    doctor(vm, None, 'lcdctl selftest', uid=NOBODY, gid=LCD_GROUP)


def test_a_display_that_is_switched_off(vm):
    vm.run('lcdctl display off')
    doctor(vm, 'switched off', 'display on')
