# SPDX-License-Identifier: GPL-2.0
"""lcdctl's table of boards: how it reads a line, and that it agrees with the overlays."""

import random
import shlex
import subprocess

import pytest

from pure import FLAGS
from rig import BUILD, ROOT
from rig.build import compile_program
from rig.flat_tree import parse
from rig.pi_firmware import PI_3, board_tree, configure, overlay_folder
from test_overlays import CASES, OVERLAYS, boot, chip, displays

LINES = [*OVERLAYS, *(f'{overlay},{parameters}' for overlay, parameters, _ in CASES),
         'lcdterm-plate,addr=0x21', 'lcdterm-i2c,no_rw,pin_rw=1', 'lcdterm-i2c,no_bl,no_bl=off',
         'lcdterm-mcp23008,pin_rw=0,no_rw', 'lcdterm-i2c,addr=063', 'lcdterm,lcd1,lcd2']


@pytest.fixture(scope='module')
def boards():
    """Return a function that runs the table's code, and gives its status and output."""
    sources = [ROOT / 'tests/host/boards.c', ROOT / 'tools/src/util.c',
               ROOT / 'tools/src/system/files.c', ROOT / 'tools/src/system/node.c',
               *sorted(ROOT.glob('tools/src/boards/*.c'))]
    program = compile_program(BUILD / 'host/boards', 'gcc', sources,
                              [*FLAGS, '-iquote', f'{ROOT}/tools/src', f'-I{ROOT}/include/uapi'])

    def run(*words, status=0):
        result = subprocess.run([program, *words], capture_output=True, text=True,
                                errors='surrogateescape', env={'ASAN_OPTIONS': 'detect_leaks=0'})
        assert result.stderr == '' and status in (None, result.returncode), result
        return result.stdout.strip() if status is not None or not result.returncode else None

    return run


def tree_for(line, release=None):
    overlay, *settings = line.split(',')
    config = '\n'.join([f'dtoverlay={overlay}', *(f'dtparam={each}' for each in settings)])
    return configure(board_tree(PI_3).read_bytes(), config, overlay_folder(release))


def as_words(tree):
    """The display's node as new_device takes it, with the bindings' defaults filled in."""
    node, = displays(tree)
    st7032 = node.strings('compatible') == ['sitronix,st7032']
    words = {'hit,character-rom': 'st7032' if st7032 else 'a00'}
    if st7032:
        words['sitronix,contrast'] = (35,)
    if node.name.startswith('lcd-'):
        words['alias'] = (int(node.name[-1]),)
    for name, value in node.properties.items():
        if name.endswith('-gpios'):
            words[name] = node.cells(name)[1::3]
            if node.cells(name)[2]:
                words['lcdterm,backlight-active-low'] = ()
        elif name in ('compatible', 'hit,character-rom', 'lcdterm,light-chip'):
            words[name], = node.strings(name)
        elif name not in ('phandle', 'gpio-controller', '#gpio-cells'):
            words[name] = node.cells(name)
    return words


def parse_words(line):
    pairs = (word.partition('=')[::2] for word in shlex.split(line))
    return {name: value if value[:1].isalpha() else
            tuple(int(number, 0) for number in value.split(',') if number) for name, value in pairs}


def lay_out(node, folder):
    """As in /sys/firmware/devicetree."""
    folder.mkdir()
    for name, value in {**node.properties, 'name': f'{node.name.split("@")[0]}\0'.encode()}.items():
        (folder / name).write_bytes(value)
    return folder


def read_back(boards, tree, folder):
    node, = displays(tree)
    pins = [lay_out(chip(tree, node), folder / 'pins')] if 'rs-gpios' in node.properties else []
    return boards('node', lay_out(node, folder / 'node'), *pins)


def test_each_board_has_its_overlays_parameters(boards):
    table = {name: set(words) for name, *words in map(str.split, boards('list').splitlines())}
    assert table.pop('lcdterm-virtual') < table['lcdterm']
    assert table == {path.stem: set(parse(path.read_bytes()).at('__overrides__').properties)
                     for path in overlay_folder().glob('*.dtbo')}


def test_lines_below_use_every_parameter(boards):
    used = {setting.split('=')[0] for line in LINES for setting in line.split(',')}
    assert set(boards('list').split()) - used == {'lcdterm-virtual', 'i2c-path'}


@pytest.mark.parametrize('line', LINES)
def test_a_line_means_the_same_to_the_table_and_to_its_overlay(boards, line, tmp_path):
    tree, shortest = tree_for(line), boards('line', line)
    assert read_back(boards, tree, tmp_path) == shortest
    if not line.startswith('lcdterm-plate'):
        assert parse_words(boards('new_device', line)) == as_words(tree) | {'label': shortest}
        assert as_words(boot(boards('config', line))) == as_words(tree)


@pytest.mark.parametrize('release', ['0.1.0', '0.2.0', '0.3.0'])
@pytest.mark.parametrize('line', [
    'lcdterm,display_width=20,pin_bl=12,bl_active_low,oled',
    'lcdterm-i2c,lcd1,addr=0x3f,display_width=40,display_height=4,pin_en2=1,no_rw'])
def test_nodes_from_released_overlays_are_understood(boards, release, line, tmp_path):
    assert read_back(boards, tree_for(line, release), tmp_path) == line


def test_a_long_line_goes_on_in_dtparam_lines(boards):
    line = ('lcdterm-i2c,lcd3,addr=0x20,i2c-path=/soc/i2c@7e205000,display_width=20,'
            'display_height=4,pin_rs=6,pin_rw=5,pin_en=4,pin_bl=7,pin_d4=0,pin_d5=1,pin_d6=2,'
            'pin_d7=3,bl_active_low,single_bytes,rom=cyrillic,clock=80000')
    config = boards('config', line)
    assert config.replace('\ndtparam=', ',') == f'dtoverlay={line}'
    assert as_words(boot(config)) == as_words(tree_for(line))


@pytest.mark.parametrize('line, reason', [
    ('', "there is no board ''; it must be lcdterm, lcdterm-i2c, "),
    ('lcdterm-pcf8574,addr=0x27', "there is no board 'lcdterm-pcf8574'"),
    ('lcdterm,addr=0x3f', "lcdterm has no parameter 'addr'; that is for lcdterm-i2c, "),
    ('lcdterm,cols=20', "lcdterm has no parameter 'cols'"),
    ('lcdterm, pin_rs=4', "no parameter ' pin_rs'"),
    ('lcdterm,display_width=20x4', "display_width is '20x4'; it must be 1 to 80"),
    ('lcdterm,display_width=４', "display_width is '４'"),
    ('lcdterm,display_width=-1', "display_width is '-1'"),
    ('lcdterm,display_width=4294967312', "display_width is '4294967312'"),
    ('lcdterm,display_width', 'display_width needs a value'),
    ('lcdterm,display_width=41', 'with 2 rows it must be 1 to 40'),
    ('lcdterm,display_width=40,display_height=4', 'a 40x4 panel needs pin_en2'),
    ('lcdterm-st7032,display_width=40,display_height=4', 'drives only one'),
    ('lcdterm,pin_en2=5', 'pin_en2 is for a panel of four rows'),
    ('lcdterm,pin_rs=GPIO4', "pin_rs is 'GPIO4'; it must be the number of a GPIO"),
    ('lcdterm,pin_rs=21', 'pin_rs and pin_en are both 21'),
    ('lcdterm,pin_d0=5,pin_rs=23', 'pin_rs and pin_d1 are both 23'),
    ('lcdterm,read_enable', 'read_enable needs pin_rw'),
    ('lcdterm,oled=maybe', "oled is 'maybe'; it must be on or off"),
    ('lcdterm,lcd0=off', 'lcd0 takes no value'),
    ('lcdterm,rom=A00', "rom is 'A00'; it must be a00, a02, cyrillic, ascii or st7032"),
    ('lcdterm,rom=st7032', 'rom=st7032 is for lcdterm-st7032'),
    ('lcdterm-st7032,rom=a00', 'an ST7032 has no ROM a00'),
    ('lcdterm,oled,rom=a02', 'an OLED has no ROM a02'),
    ('lcdterm,linear_row', 'linear_row needs display_height=1'),
    ('lcdterm,display_height=1,display_width=15,split_row', 'an even display_width'),
    ('lcdterm,display_height=1,linear_row,split_row', 'opposites'),
    ('lcdterm,display_height=1,font_5x10', 'linear_row on a 16x1'),
    ('lcdterm-i2c,addr=3f', "addr is '3f'; it must be 0x08 to 0x77, written with its 0x"),
    ('lcdterm-i2c,pin_rs=20', "a bit of the backpack's chip, 0 to 7"),
    ('lcdterm-i2c,i2c-path=/a" bus=2', 'it must be a path in the device tree'),
    ('lcdterm-st7032,slots=7', "slots is '7'; it must be 6 or 8"),
    ('lcdterm-aip31068,light=grove', 'it must be grove_v4, grove_v5, '),
])
def test_a_wrong_line_gets_its_reason(boards, line, reason):
    assert reason in boards('line', line, status=1)


def test_mangled_lines_are_refused_or_survive_printing(boards):
    chance = random.Random(1)
    accepted = 0
    for _ in range(300):
        line = chance.choice(LINES) + ',' + chance.choice(LINES).partition(',')[2]
        at = chance.randrange(len(line) + 1)
        line = line[:at] + chance.choice(['', ',', '=', '0', '\udcff', '%s', 'x' * 900]) + line[at:]
        if shortest := boards('line', line, status=None):
            assert boards('new_device', shortest) == boards('new_device', line)
            accepted += 1
    assert 20 < accepted < 280
