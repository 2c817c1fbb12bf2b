# SPDX-License-Identifier: GPL-2.0
"""lcdctl setup, with a scripted user, on machines that have no config.txt."""

import re
from contextlib import contextmanager
from dataclasses import replace

import pytest

from rig import (ADAFRUIT, AQM0802, AQM1602, BACKPACK, BITS_40X4, DFROBOT_V2, GROVE, GROVE_V4,
                 GROVE_V5, PLATE, RELAYS, USB_ADAPTERS, WAVESHARE, WAVESHARE_RGB, Backpack, Display,
                 Machine, i2c_chip)
from scripted_user import HARMS, run_setup, works

SAVED = '/etc/lcdterm/displays.conf'
MJKDZ = Backpack(('db4', 'db5', 'db6', 'db7', 'e1', 'rw', 'rs', 'bl'), address=0x20)
ELECTROFUN = Backpack(('db4', 'db5', 'db6', 'db7', 'rs', 'rw', 'e1', 'bl'), address=0x20)
LOW_DATA = 'pin_rw=5,pin_en={},pin_bl=7,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3'
DIRECT = 'pin_rs=8,pin_rw=9,pin_en=10,{}pin_bl=12,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7'
PI_5_BUS = {'zero_length': False}


def size(cols, rows):
    return ''.join([f',display_width={cols}' * (cols != 16),
                    f',display_height={rows}' * (rows != 2)])


# The line that setup must find, and the display
BOARDS = [
    ('lcdterm-i2c', {'i2c': BACKPACK}),
    ('lcdterm-i2c,rom=cyrillic', {'i2c': Backpack(adapter='pc'), 'rom': 'cyrillic'}),
    ('lcdterm-i2c,bl_active_low', {'i2c': BACKPACK, 'backlight': 'active-low'}),
    ('lcdterm-i2c,single_bytes', {'i2c': Backpack(first_byte_only=True)}),
    ('lcdterm-i2c,oled', {'i2c': BACKPACK, 'ws0010': True, 'backlight': None}),
    ('lcdterm-i2c,addr=0x3e', {'i2c': Backpack(address=0x3e)}),
    (f'lcdterm-i2c,addr=0x20,pin_rs=6,{LOW_DATA.format(4)},bl_active_low',
     {'i2c': MJKDZ, 'backlight': 'active-low'}),
    (f'lcdterm-i2c,addr=0x3e,pin_rs=6,{LOW_DATA.format(4)},bl_active_low,single_bytes',
     {'i2c': replace(MJKDZ, address=0x3e, first_byte_only=True), 'backlight': 'active-low'}),
    (f'lcdterm-i2c,addr=0x20,pin_rs=4,{LOW_DATA.format(6)},bl_active_low',
     {'i2c': ELECTROFUN, 'backlight': 'active-low'}),
    ('lcdterm-mcp23008', {'i2c': ADAFRUIT}),
    ('lcdterm-aip31068', {'i2c': GROVE}),
    ('lcdterm-aip31068,light=grove_v4', {'i2c': GROVE_V4}),
    ('lcdterm-aip31068,light=grove_v5', {'i2c': GROVE_V5}),
    ('lcdterm-aip31068,light=waveshare', {'i2c': replace(WAVESHARE, **PI_5_BUS)}),
    ('lcdterm-aip31068,light=waveshare_rgb', {'i2c': WAVESHARE_RGB}),
    ('lcdterm-aip31068,light=dfrobot_v2', {'i2c': DFROBOT_V2}),
    ('lcdterm-st7032,display_width=8', {'i2c': AQM0802, 'cols': 8}),
    ('lcdterm-st7032,contrast=45', {'i2c': replace(AQM1602, legible=range(43, 50), **PI_5_BUS)}),
    ('lcdterm-st7032,five_volts,contrast=25',
     {'i2c': replace(AQM1602, five_volts=True, legible=range(15, 28))}),
    (f'lcdterm,{DIRECT.format("")}', {}),
    (f'lcdterm{size(40, 4)},{DIRECT.format("pin_en2=11,")},bl_active_low',
     {'cols': 40, 'rows': 4, 'bus': 8, 'backlight': 'active-low'}),
    *((f'lcdterm-i2c{size(cols, rows)}{more}',
       {'i2c': BACKPACK, 'cols': cols, 'rows': rows, 'linear': linear})
      for cols, rows, more, linear in [
          (8, 1, '', True), (16, 1, '', False), (16, 1, ',linear_row', True), (20, 1, '', True),
          (20, 1, ',split_row', False), (8, 2, '', None), (20, 2, '', None), (24, 2, '', None),
          (40, 2, '', None), (16, 4, '', None), (20, 4, '', None)]),
    (f'lcdterm-i2c{size(40, 4)},pin_en2=1,no_rw',
     {'i2c': Backpack(BITS_40X4), 'cols': 40, 'rows': 4}),
    # Last, or on the PC it would take the number of a bus that is plugged in later
    ('lcdterm-i2c,addr=0x3f,rom=a02',
     {'i2c': Backpack(address=0x3f, adapter='tiny-usb'), 'rom': 'a02'}),
]


def loose(**options):
    return Display(described=False, **options)


def command_for(display):
    where = f'--bus {display.bus_number}' if display.i2c else f'--chip {display.chip_label}'
    return f'lcdctl setup {where}'


def behind(adapter):
    backpack = loose(i2c=Backpack(adapter=adapter))
    return {f'grove on {adapter}': loose(i2c=replace(GROVE_V4, adapter=adapter)),
            f'backpack on {adapter}': backpack,
            f'relays on {adapter}': loose(i2c=replace(RELAYS, address=0x3e), shares=backpack)}


def shelf_for_both():
    """Displays by name. Those of BOARDS have their line for one."""
    usb = loose(cols=20, rows=4, i2c=Backpack(adapter='tiny-usb'))
    return {**{line: loose(**options) for line, options in BOARDS},
            'usb': usb, 'relays on usb': loose(i2c=RELAYS, shares=usb)}


def shelf_for_the_board():
    beside = loose(i2c=Backpack(address=0x26))
    return {
        **{name: display for kind in USB_ADAPTERS for name, display in behind(kind).items()},
        'beside': beside, 'relays beside': loose(i2c=replace(RELAYS, chip='mcp23017'),
                                                 shares=beside),
        'five volts': loose(i2c=replace(AQM1602, five_volts=True)), 'st7032': loose(i2c=AQM1602),
        'plate': loose(i2c=PLATE), 'deaf': loose(i2c=Backpack(smbus_only=True)),
        'ch341': loose(i2c=Backpack(reports_nak=False)),
        'slow direct': loose(fosc=80000), 'slow backpack': loose(fosc=80000, i2c=ADAFRUIT),
        'relays': loose(i2c=RELAYS), 'relays at 0x3e': loose(i2c=replace(RELAYS, address=0x3e)),
        'mcp23008 relays': loose(i2c=replace(RELAYS, chip='mcp23008')),
        'mcp23017 relays': loose(i2c=replace(RELAYS, chip='mcp23017'))}


NICKNAMES = {
    'common': 'lcdterm-i2c', 'pc': 'lcdterm-i2c,rom=cyrillic', 'adafruit': 'lcdterm-mcp23008',
    'plain grove': 'lcdterm-aip31068', 'grove': 'lcdterm-aip31068,light=grove_v4',
    'mjkdz': f'lcdterm-i2c,addr=0x20,pin_rs=6,{LOW_DATA.format(4)},bl_active_low',
    'direct': f'lcdterm,{DIRECT.format("")}'}


class Desk:
    """One guest, in which only what a test has plugged in is there."""

    def __init__(self, vm, shelf):
        self.vm, self._shelf = vm, shelf
        self._plugged = [display for display in shelf.values() if not display.shares]
        vm.offer_modules('lcdterm', 'i2c-dev')
        self.clear()

    def plug(self, name):
        """From cold, with what shares its bus."""
        display = self._shelf[NICKNAMES.get(name, name)]
        if not display.shares:
            display.plug_in()
            self._plugged.append(display)
            self.vm.sleep(0.6)
        display.panel.clear_log()
        return display

    def clear(self):
        while self._plugged:
            self._plugged.pop().pull_out()
        self.vm.run('rm -rf /etc/lcdterm /etc/group; rmmod lcdterm; rmmod i2c_dev; true')


@contextmanager
def boot(kernel, shelf):
    with Machine(shelf.values(), load=False, kernel=kernel) as vm:
        yield Desk(vm, shelf)


@pytest.fixture(scope='module')
def board():
    with boot(None, shelf_for_both() | shelf_for_the_board()) as desk:
        yield desk


@pytest.fixture(scope='module')
def pc():
    with boot('amd64', shelf_for_both()) as desk:
        yield desk


@pytest.fixture
def desk(request):
    desk = request.getfixturevalue(getattr(request, 'param', 'board'))
    yield desk
    desk.vm.check()
    desk.clear()


on_both = pytest.mark.parametrize('desk', ['board', 'pc'], ids=['arm64', 'x86-64'], indirect=True)


def system_state(vm):
    return vm.run('cut -d" " -f1 /proc/modules | sort; ls /dev /sys/bus/i2c/devices; '
                  'cat /sys/class/misc/lcd*/attached /etc/lcdterm/*; ls -R /etc')


def harmless(display):
    return not HARMS & set(display.panel.take_violations())


def writes(display):
    return display.panel.state().counters['write_messages']


@on_both
def test_every_board_layout_and_size_ends_with_text_and_is_restored_from_cold(desk):
    vm = desk.vm
    for line, _ in BOARDS:
        display = desk.plug(line)
        talk = run_setup(display, command_for(display))
        assert (talk.status, talk.line, talk.node) == (0, line, display.node)
        assert display.panel.lines()[0] == 'Ready'
        assert ('python3 -m lcdterm.run program.py' in talk.text) == line.startswith('lcdterm-i2c')
        assert harmless(display) and works(display, talk.node), line
        vm.run(f'lcdctl detach {talk.node}')
    saved = vm.read(SAVED)

    desk.clear()
    displays = {line: desk.plug(line) for line, _ in BOARDS}
    vm.run('mkdir -p /etc/lcdterm')
    vm.write(SAVED, saved)
    vm.run('lcdctl restore')
    assert [line for line, display in displays.items() if not works(display)] == []


@on_both
def test_a_common_backpack_takes_six_answers_and_nothing_else_is_touched(desk):
    vm = desk.vm
    memory, display, relays = map(desk.plug, ['pc', 'usb', 'relays on usb'])
    vm.write('/etc/group', 'lcd:x:990:someone\ngpio:x:991:pi\n')
    talk = run_setup(display, 'env SUDO_USER=pi lcdctl setup')
    assert (talk.status, talk.node, len(talk.answers)) == (0, '/dev/lcd0', 6)
    assert writes(relays) == 0 and memory.panel.state().counters['tries'] == 0

    join, greet, _ = re.findall(r'^  (.*)', talk.text.split('The display is')[1], re.MULTILINE)
    assert join == 'sudo usermod -aG lcd pi'
    vm.run(greet)
    assert display.panel.lines()[0] == 'Hello, world'
    again = run_setup(display, 'env SUDO_USER=someone lcdctl setup')
    assert 'You are in that' in again.text
    assert 'even if you stop' in again.text.split('up again?')[0]


@pytest.mark.parametrize('adapter', USB_ADAPTERS)
def test_a_search_behind_a_usb_adapter_sends_no_byte_that_was_not_agreed_to(desk, adapter):
    display, relays = desk.plug(f'backpack on {adapter}'), desk.plug(f'relays on {adapter}')
    assert run_setup(display, instead={'': ['n', 'n']}).status == 1
    assert writes(display) == writes(relays) == 0
    talk = run_setup(display)
    assert (talk.status, talk.line, len(talk.answers)) == (0, 'lcdterm-i2c', 6)
    assert writes(relays) == 0 and harmless(display) and works(display)


@pytest.mark.parametrize('adapter', USB_ADAPTERS)
def test_a_module_at_0x3e_is_found_behind_a_usb_adapter_and_never_read(desk, adapter):
    display = desk.plug(f'grove on {adapter}')
    talk = run_setup(display)
    assert (talk.status, talk.line) == (0, 'lcdterm-aip31068,light=grove_v4')
    assert harmless(display) and works(display)


@pytest.mark.parametrize('name', ['slow direct', 'slow backpack'])
def test_a_slow_clone_that_garbles_the_greeting_gets_its_clock(desk, name):
    """Not on the PC, whose bus can be slow enough for the greeting to show."""
    display = desk.plug(name)
    talk = run_setup(display, command_for(display))
    assert talk.status == 0 and talk.line.endswith(',clock=80000')
    assert harmless(display) and works(display)


@pytest.mark.parametrize('name, mistakes', [
    ('common', 1), ('common', 2), ('adafruit', 1), ('direct', 1), ('mjkdz', 1), ('plain grove', 1)])
def test_no_while_the_contrast_was_still_wrong_leaves_no_mark_on_the_line(desk, name, mistakes):
    display = desk.plug(name)
    talk = run_setup(display, command_for(display), instead={'display say': ['n'] * mistakes})
    assert (talk.status, talk.line) == (0, NICKNAMES[name])
    assert harmless(display) and works(display)


def test_no_two_answers_about_the_rom_share_a_character(desk):
    display = desk.plug('common')
    samples = re.findall(r'^  [1-4]  (...)  ', run_setup(display).text, re.MULTILINE)
    assert len(set(''.join(samples))) == 12 and harmless(display)


@pytest.mark.parametrize('name, earlier', [
    ('common', ''), ('common', 'lcdterm-i2c,display_width=8,rom=ascii'), ('grove', ''),
    ('st7032', ''), ('direct', '')])
def test_ctrl_c_at_any_question_leaves_the_system_as_it_was(desk, name, earlier):
    display = desk.plug(name)
    if earlier:
        display.vm.run(f'lcdctl attach {earlier} --bus {display.bus_number} --save')
    before = system_state(display.vm)

    for answers in range(30):
        talk = run_setup(display, command_for(display), stop_at=answers)
        assert harmless(display)
        if not talk.status:
            break
        assert (talk.status, system_state(display.vm)) == (130, before)
        assert answers or earlier or writes(display) == 0
    assert answers == len(talk.answers) >= 6 and works(display)
    assert display.vm.read_text(SAVED).count(talk.line.split(',')[0]) == 1 or not earlier


@pytest.mark.parametrize('name', ['common', 'adafruit', 'mjkdz', 'st7032', 'five volts'])
def test_a_second_run_on_a_warm_board_finds_the_same(desk, name):
    display = desk.plug(name)
    first = run_setup(display, command_for(display))
    saved = display.vm.read(SAVED)
    display.show('\f' + 'w' * 32)
    again = run_setup(display, command_for(display))
    assert (again.status, again.line, again.node) == (0, first.line, first.node)
    assert 'saved already' in again.text and display.vm.read(SAVED) == saved
    assert harmless(display) and works(display)


def test_an_st7032_at_five_volts_that_is_taken_for_a_backpack_comes_to_no_harm(desk):
    display = desk.plug('five volts')
    talk = run_setup(display, command_for(display), instead={'Is there a backpack': ['y']})
    assert talk.status == 1 and 'No known backpack shows text' in talk.text
    assert display.panel.take_violations() == {}
    assert not display.panel.state().controllers[0].booster


def relays_in_use(desk, name, *messages, grounded=0):
    relays = desk.plug(name)
    desk.vm.run('modprobe i2c-dev')
    with i2c_chip(relays) as chip:
        for message in messages:
            chip.write(message)
    relays.panel.fault('ground_bits', grounded)
    relays.panel.clear_log()
    return relays


@pytest.mark.parametrize('stop_at', [1, None])
@pytest.mark.parametrize('name, messages, grounded', [
    ('relays', [], 0), ('relays', [b'\xa7'], 0), ('relays', [b'\xa7'], 0x01),
    ('relays', [b'\x7c'], 0x20), ('relays', [b'\x5d'], 0x11), ('mcp23008 relays', [], 0),
    ('mcp23008 relays', [b'\x0a\x25', b'\x00\xc0'], 0), ('mcp23008 relays', [b'\x00\x00'], 0)])
def test_a_relay_board_that_was_agreed_to_by_mistake_gets_its_outputs_back(
        desk, name, messages, grounded, stop_at):
    relays = relays_in_use(desk, name, *messages, grounded=grounded)
    before = relays.panel.state().port
    talk = run_setup(relays, command_for(relays), stop_at=stop_at)
    assert talk.status == (130 if stop_at else 1) and writes(relays)
    assert relays.panel.state().port == before and 'has put its outputs back' in talk.text


@pytest.mark.parametrize('name, messages, stop_at', [
    ('relays at 0x3e', [b'\xa7'], 1), ('relays at 0x3e', [b'\xa7'], None),
    ('mcp23017 relays', [b'\x00\x00\x00'], 2)])
def test_outputs_that_cannot_be_put_back_are_told_of(desk, name, messages, stop_at):
    """An MCP23017 that holds only zeros reads like the other chips."""
    relays = relays_in_use(desk, name, *messages)
    talk = run_setup(relays, command_for(relays), stop_at=stop_at)
    assert talk.status and f'{relays.i2c.address:#x} is not as it was' in talk.text


def test_a_light_chip_that_was_tried_is_told_of(desk):
    display = desk.plug('grove')
    talk = run_setup(display, instead={'backlight on': ['n']})
    assert talk.line == 'lcdterm-aip31068' and '0x62 is not as it was' in talk.text


def test_relays_on_the_plates_chip_are_offered_last_and_as_a_plate(desk):
    display, relays = desk.plug('beside'), desk.plug('relays beside')
    talk = run_setup(display, instead={'': ['y', 'y']})
    assert (talk.status, talk.line) == (0, 'lcdterm-i2c,addr=0x26') and harmless(display)
    talk = run_setup(relays)
    assert talk.status == 1 and talk.text.index('up again?') < talk.text.index('five keys?')
    assert writes(relays) == 0


def test_a_chip_that_a_driver_owns_is_left_alone(desk):
    display = desk.plug('common')
    display.vm.write(f'/sys/bus/i2c/devices/i2c-{display.bus_number}/new_device',
                     'thermometer 0x27')
    talk = run_setup(display, command_for(display))
    assert (talk.status, talk.answers) == (1, []) and "belongs to 'thermometer'" in talk.text
    assert display.panel.state().counters['accesses'] == 0


@pytest.mark.parametrize('name, reason', [('plate', 'needs its overlay'), ('deaf', 'cannot read')])
def test_what_cannot_be_tried_is_not_written_to(desk, name, reason):
    display = desk.plug(name)
    talk = run_setup(display, command_for(display))
    assert talk.status == 1 and reason in talk.text and writes(display) == 0


def test_where_every_address_answers_the_advice_to_attach_works(desk):
    display = desk.plug('ch341')
    talk = run_setup(display)
    assert talk.status == 1 and 'never reports a missing chip' in talk.text and not writes(display)
    desk.vm.run(re.search(r'sudo (lcdctl attach .*)', talk.text)[1])
    assert works(display)


def test_a_pcs_own_bus_is_only_named(desk):
    display = desk.plug('pc')
    talk = run_setup(display)
    assert talk.status == 1 and f'setup --bus {display.bus_number} ' in talk.text
    assert display.panel.state().counters['tries'] == 0


@pytest.mark.parametrize('name, causes', [
    ('common', ['5 V', 'wide-temperature']), ('direct', ['ST7066U', 'WS0010', 'wide-temperature'])])
def test_when_nothing_shows_the_contrast_is_blamed_first(desk, name, causes):
    display = desk.plug(name)
    talk = run_setup(display, instead={'display say': ['n'] * 3, 'backlight on': ['n'],
                                       'on now': ['n']})
    advice = talk.text.split('"Hello"?')[-1]
    assert talk.status == 1 and 'SDA' not in advice and 'resistor' in talk.text
    assert all(advice.index('contrast') < advice.index(cause) for cause in causes)
    assert ('may stay outputs' in advice) == (name == 'direct') and harmless(display)


def test_odd_answers_are_asked_again_and_an_unsaved_display_stays(desk):
    display = desk.plug('direct')
    desk.plug('slow direct')
    talk = run_setup(display, instead={
        'wired to': ['', 'gpiochip999'], 'RS (pin 4)': ['none', 'eight', 'GPIO 10', '99'],
        'How many': ['16', '0x2', '16x20', '50x2', '16x2x1', '1' * 30, 'x' * 200, ' 16 × 2 '],
        'display say': ['', 'maybe', 'YES'], 'Save this': ['no'], 'exactly so': ['y']})
    assert 'pin_rs and pin_en are both 10' in talk.text and 'only the lines 0 to' in talk.text
    assert talk.status == 0 and 'lasts until the next reboot' in talk.text
    assert talk.answers[-3] == ' 16 × 2 '
    assert works(display) and not display.vm.exists(SAVED)


@pytest.mark.parametrize('answer, cols, rows', [
    ('1602', 16, 2), ('2004', 20, 4), ('0802', 8, 2), ('2x16', 16, 2), ('4 by 20', 20, 4),
    ('16 2', 16, 2), ('20,4', 20, 4), ('20X04', 20, 4)])
def test_a_size_is_taken_as_people_write_it(desk, answer, cols, rows):
    display = desk.plug('common')
    talk = run_setup(display, instead={'How many': [answer], 'Which are they': ['1']})
    assert (talk.line, len(talk.answers)) == (f'lcdterm-i2c{size(cols, rows)}', 6)
    assert harmless(display)


@pytest.mark.parametrize('answer', ['ground', 'GND'])
def test_r_w_may_be_said_to_be_at_ground(desk, answer):
    talk = run_setup(desk.plug('direct'), instead={'R/W': [answer], 'exactly so': ['y']})
    assert talk.status == 0 and 'pin_rw' not in talk.line


def test_a_display_whose_pin_was_given_by_mistake_runs_on(desk):
    display = desk.plug('direct')
    other = desk.vm.run('lcdctl attach lcdterm,pin_rs=0,pin_en=1,pin_d4=2,pin_d5=3,pin_d6=11,'
                        f'pin_d7=13,lcd2 --chip {display.chip_label}').strip()
    talk = run_setup(display, command_for(display),
                     instead={'RS (pin 4)': ['0'], 'E (pin 6)': ['99'], 'exactly so': ['n', 'y']})
    assert (talk.status, talk.line) == (0, NICKNAMES['direct']) and desk.vm.exists(other)
    assert harmless(display)


def test_a_save_that_fails_is_an_error_and_the_display_stays(desk):
    display = desk.plug('common')
    desk.vm.run('mkdir /etc/lcdterm && mount -t tmpfs -o ro none /etc/lcdterm')
    talk = run_setup(display)
    desk.vm.run('umount /etc/lcdterm')
    assert talk.status == 1 and 'not saved' in talk.text
    assert harmless(display) and works(display)


def test_without_root_or_answers_it_stops(desk):
    display = desk.plug('common')
    vm, before = desk.vm, system_state(desk.vm)
    assert 'sudo lcdctl setup' in vm.sh('lcdctl setup', uid=1000).stderr
    for answers in "printf 'y\\ny\\n'", 'yes', "yes ''":
        result = vm.sh(f'{answers} | lcdctl setup')
        assert result.status == 1 and 'Nothing was saved' in result.stdout
        assert harmless(display) and system_state(vm) == before
