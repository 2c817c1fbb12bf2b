# SPDX-License-Identifier: GPL-2.0
"""The overlays and their binding: what tree a config.txt gives, and whether it is valid."""

import re
import subprocess

import pytest

from dt_schema import need_dt_schema
from rig.flat_tree import Node, cells, flatten, parse
from rig.host import ROOT, need, run
from rig.kernels import source
from rig.pi_firmware import PI_3, PI_4, ConfigError, board_tree, configure, overlay_folder

BINDINGS = ROOT / 'Documentation/devicetree/bindings'
MANUAL = ROOT / 'Documentation/overlays.md'
PARALLEL = ('lcdterm', 'lcdterm-i2c', 'lcdterm-mcp23008', 'lcdterm-plate')
OVERLAYS = (*PARALLEL, 'lcdterm-aip31068', 'lcdterm-st7032')

COMMON = {'compatible': 'samsung,ks0066', 'display-width-chars': 16, 'display-height-chars': 2}
DEFAULTS = {
    'lcdterm': {**COMMON, 'rs': [20], 'enable': [21], 'data': [6, 13, 19, 26]},
    'lcdterm-i2c': {**COMMON, 'compatible': 'lcdterm,pcf8574-backpack', 'reg': 0x27, 'rs': [0],
                    'rw': [1], 'enable': [2], 'backlight': [3], 'data': [4, 5, 6, 7]},
    'lcdterm-mcp23008': {**COMMON, 'compatible': 'lcdterm,mcp23008-backpack', 'reg': 0x20,
                         'rs': [1], 'enable': [2], 'backlight': [7], 'data': [3, 4, 5, 6]},
    'lcdterm-plate': {**COMMON, 'rs': [15], 'rw': [14], 'enable': [13], 'data': [12, 11, 10, 9],
                      'leds': 3},
    'lcdterm-aip31068': {**COMMON, 'compatible': 'lcdterm,aip31068', 'reg': 0x3e},
    'lcdterm-st7032': {**COMMON, 'compatible': 'sitronix,st7032', 'reg': 0x3e},
}

# Parameters, and how they change the default node. None is a deleted property.
ANY = [
    ('display_width=20,display_height=4', {'display-width-chars': 20, 'display-height-chars': 4}),
    ('rom=ascii', {'hit,character-rom': 'ascii'}),
    ('clock=80000', {'clock-frequency': 80000}),
    ('display_height=1,linear_row', {'display-height-chars': 1, 'hit,linear-row': True}),
    ('display_height=1,split_row', {'display-height-chars': 1, 'hit,split-row': True}),
    ('lcd0', {}), ('lcd1', {}), ('lcd2', {}), ('lcd3', {}),
]
ANY_PARALLEL = [
    ('rom=cyrillic', {'hit,character-rom': 'cyrillic'}),
    ('read_enable=off,oled=off', {}),
    ('display_height=1,linear_row,font_5x10',
     {'display-height-chars': 1, 'hit,linear-row': True, 'hit,font-5x10': True}),
]
LIGHTS = {'grove_v4': ('pca9633', 0x62), 'grove_v5': ('sgm31323', 0x30),
          'waveshare_rgb': ('pca9633', 0x60), 'waveshare': ('sn3193', 0x6b),
          'dfrobot_v2': ('dfr0464-v2', 0x2d)}
CASES = [
    *((overlay, *case) for overlay in OVERLAYS for case in ANY),
    *((overlay, *case) for overlay in PARALLEL for case in ANY_PARALLEL),
    *(('lcdterm-aip31068', f'light={name}',
       {'lcdterm,light-chip': chip, 'lcdterm,light-address': address})
      for name, (chip, address) in LIGHTS.items()),
    ('lcdterm-st7032', 'contrast=20,five_volts,slots=6',
     {'sitronix,contrast': 20, 'sitronix,five-volts': True, 'sitronix,glyph-slots': 6}),
    ('lcdterm-plate', 'sainsmart', {'backlight': ['5 low']}),
    ('lcdterm-plate', 'sainsmart=off', {}),
    ('lcdterm-i2c', 'single_bytes', {'lcdterm,single-byte-writes': True}),
    ('lcdterm-i2c', 'no_rw=off,no_bl=0', {}),
    ('lcdterm-mcp23008', 'no_rw=off,no_bl=0', {}),
    ('lcdterm-i2c', 'no_rw=off,no_bl=no,pin_rw=3,pin_bl=1', {'rw': [3], 'backlight': [1]}),
    ('lcdterm', 'pin_rw=1,read_enable', {'rw': [1], 'hit,read-enable': True}),
    ('lcdterm-i2c', 'read_enable', {'hit,read-enable': True}),
    ('lcdterm-mcp23008', 'pin_rw=0,read_enable', {'rw': [0], 'hit,read-enable': True}),
    ('lcdterm', 'oled', {'compatible': 'winstar,ws0010'}),
    ('lcdterm-i2c', 'oled', {'winstar,oled': True}),
    ('lcdterm', 'pin_bl=3,bl_active_low', {'backlight': ['3 low']}),
    ('lcdterm-i2c', 'bl_active_low', {'lcdterm,backlight-active-low': True}),
    ('lcdterm', 'pin_d4=18,pin_d5=23,pin_d6=24,pin_d7=25,pin_rs=14,pin_en=15,pin_bl=12',
     {'data': [18, 23, 24, 25], 'rs': [14], 'enable': [15], 'backlight': [12]}),
    ('lcdterm', 'bl_active_low', {}),
    ('lcdterm', 'pin_d0=5', {'data': [5, 23, 24, 25, 6, 13, 19, 26]}),
    ('lcdterm', 'pin_d0=2,pin_d1=3,pin_d2=4,pin_d3=5,pin_d4=7,pin_d5=8,pin_d6=9,pin_d7=10',
     {'data': [2, 3, 4, 5, 7, 8, 9, 10]}),
    ('lcdterm', 'display_height=4,pin_en2=16', {'display-height-chars': 4, 'enable': [21, 16]}),
    ('lcdterm', 'display_height=4,pin_en=5,pin_en2=16',
     {'display-height-chars': 4, 'enable': [5, 16]}),
    ('lcdterm-i2c', 'pin_rs=4,pin_rw=5,pin_en=6,pin_bl=7,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3',
     {'rs': [4], 'rw': [5], 'enable': [6], 'backlight': [7], 'data': [0, 1, 2, 3]}),
    ('lcdterm-i2c', 'display_height=4,no_rw,pin_en2=1',
     {'display-height-chars': 4, 'rw': None, 'enable': [2, 1]}),
    ('lcdterm-i2c', 'display_height=4,no_bl,pin_en=3,pin_en2=2',
     {'display-height-chars': 4, 'backlight': None, 'enable': [3, 2]}),
]


def boot(config, board=PI_3):
    return configure(board_tree(board).read_bytes(), config)


def displays(tree):
    return [node for node in tree.walk() if 'display-width-chars' in node.properties]


def labelled(tree, label):
    return tree.at(tree.at('__symbols__').strings(label)[0])


def chip(tree, display):
    """The one GPIO chip that has all of a display's lines."""
    phandle, = {cell for name in display.properties if name.endswith('-gpios')
                for cell in display.cells(name)[::3]}
    return tree.with_phandle(phandle)


def describe(display):
    found = {}
    for name, value in display.properties.items():
        if name.endswith('-gpios'):
            lines = zip(display.cells(name)[1::3], display.cells(name)[2::3], strict=True)
            found[name.removesuffix('-gpios')] = [(pin, f'{pin} low')[low] for pin, low in lines]
        elif bits := re.fullmatch(r'lcdterm,(\w+)-pins?', name):
            found[bits[1]] = list(display.cells(name))
        elif name == 'leds':
            found[name] = len(display.cells(name))
        elif name in ('compatible', 'hit,character-rom', 'lcdterm,light-chip'):
            found[name], = display.strings(name)
        elif name not in ('phandle', 'gpio-controller', '#gpio-cells'):
            found[name] = int.from_bytes(value, 'big') if value else True
    return found


def fenced(page, language):
    return re.findall(rf'^```{language}\n(.*?)^```', page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.fixture(scope='module')
def complaints(tmp_path_factory):
    """Return a function that gives what dt-schema has against the displays in a tree."""
    need_dt_schema()
    folder = tmp_path_factory.mktemp('schema')
    run('dt-mk-schema', '-j', '-o', folder / 'schema.json', BINDINGS)

    def validate(tree):
        (folder / 'tree.dtb').write_bytes(flatten(tree))
        return subprocess.run(
            ['dt-validate', '-s', folder / 'schema.json', '-l', 'auxdisplay', folder / 'tree.dtb'],
            check=True, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout

    return validate


def gathered(configs):
    """One tree with the displays of many configurations, as dt-validate is slow to start."""
    tree = Node('', children=[Node('gpio', {'phandle': cells(1), '#gpio-cells': cells(2)})])
    tree.properties = {'#address-cells': cells(1), '#size-cells': cells(0)}
    for number, config in enumerate(configs):
        for display in displays(boot(config)):
            display.name = f'case{number}-{display.name}'
            del display.properties['phandle']
            if 'leds' in display.properties:
                display.properties['leds'] = cells(1, 1, 1)
            for name in [name for name in display.properties if name.endswith('-gpios')]:
                values = list(display.cells(name))
                values[::3] = [1] * len(values[::3])
                display.properties[name] = cells(*values)
            tree.children.append(display)
    return tree


def kernels_tree(path, folder):
    """A board's tree from the kernel's source, with the symbols that Debian leaves out."""
    need('gcc', 'device-tree-compiler')
    run('cpp', '-nostdinc', '-undef', '-x', 'assembler-with-cpp', '-I', source() / 'include',
        source() / path, folder / 'board.dts')
    run('dtc', '-q', '-@', '-o', folder / 'board.dtb', folder / 'board.dts')
    return folder / 'board.dtb'


def compiled(text, folder):
    (folder / 'source.dts').write_text(text)
    run('dtc', '-q', '-o', folder / 'source.dtb', folder / 'source.dts')
    return parse((folder / 'source.dtb').read_bytes())


@pytest.mark.parametrize('board', [PI_3, PI_4])
@pytest.mark.parametrize('overlay', OVERLAYS)
def test_fdtoverlay_merges_the_stock_defaults(overlay, board, tmp_path, complaints):
    run('fdtoverlay', '-i', board_tree(board), '-o', tmp_path / 'merged.dtb',
        overlay_folder() / f'{overlay}.dtbo')
    tree = parse((tmp_path / 'merged.dtb').read_bytes())
    display, = displays(tree)
    assert describe(display) == DEFAULTS[overlay]
    if overlay == 'lcdterm':
        assert chip(tree, display) is labelled(tree, 'gpio')
    else:
        backpack = chip(tree, display) if overlay == 'lcdterm-plate' else display
        assert labelled(tree, 'i2c1').children == [backpack]
        assert labelled(tree, 'i2c1').strings('status') == ['okay']
    assert tree.at('__symbols__') == parse(board_tree(board).read_bytes()).at('__symbols__')
    assert tree == boot(f'dtoverlay={overlay}', board), 'the firmware model disagrees with libfdt'
    assert complaints(tree) == ''


@pytest.mark.parametrize('overlay, parameters, changes', CASES,
                         ids=[f'{overlay},{parameters}' for overlay, parameters, _ in CASES])
def test_parameters_work_in_either_order(overlay, parameters, changes):
    wanted = {name: value for name, value in (DEFAULTS[overlay] | changes).items() if value}
    for order in (parameters.split(','), parameters.split(',')[::-1]):
        display, = displays(boot(f'dtoverlay={overlay}\ndtparam={",".join(order)}'))
        assert describe(display) == wanted


def test_backpack_moves_to_another_address_and_bus():
    path, = boot('').at('__symbols__').strings('i2c0')
    tree = boot(f'dtoverlay=lcdterm-i2c,addr=0x3f,i2c-path={path}')
    backpack, = displays(tree)
    assert backpack is tree.at(f'{path}/lcd@3f')
    assert backpack.cells('reg') == (0x3f,)
    assert labelled(tree, 'i2c1').children == []


def test_the_manuals_line_reaches_the_header_of_a_pi_1_of_revision_1(tmp_path):
    board = kernels_tree('arch/arm/boot/dts/broadcom/bcm2835-rpi-b.dts', tmp_path)
    line = re.search(r'revision 1.*?```ini\n(.*?)```', MANUAL.read_text(), re.DOTALL)[1]
    tree = configure(board.read_bytes(), line)
    bus, = [node for node in tree.walk() if displays(tree)[0] in node.children]
    # Its header's pins 3 and 5 are GPIO 0 and 1.
    assert tree.with_phandle(*bus.cells('pinctrl-0')).cells('brcm,pins') == (0, 1)
    assert bus.strings('status') == ['okay']


def test_the_manuals_overlay_for_another_board(complaints, tmp_path):
    page = ROOT / 'Documentation/device-tree.md'
    board = kernels_tree('arch/arm64/boot/dts/rockchip/rk3399-rock-pi-4b.dts', tmp_path)
    (overlay,), (command,) = fenced(page, 'dts'), fenced(page, 'console')
    (tmp_path / 'lcd.dts').write_text(overlay)
    made = subprocess.run(command.removeprefix('$ '), shell=True, cwd=tmp_path, capture_output=True)
    assert (made.returncode, made.stderr) == (0, b'')
    run('fdtoverlay', '-i', board, '-o', tmp_path / 'merged.dtb', tmp_path / 'lcd.dtbo')

    tree = parse((tmp_path / 'merged.dtb').read_bytes())
    display, = displays(tree)
    assert complaints(tree) == ''
    assert tree.at(*tree.at('aliases').strings('lcd0')) is display
    assert chip(tree, display) is labelled(tree, 'gpio4')
    muxed = tree.with_phandle(*display.cells('pinctrl-0')).cells('rockchip,pins')
    assert set(zip(muxed[::4], muxed[1::4], muxed[2::4])) == {
        (4, pin, 0) for name in ('rs', 'enable', 'data') for pin in describe(display)[name]}


def test_direct_overlay_twice_gives_two_displays():
    tree = boot('dtoverlay=lcdterm,pin_bl=12\n'
                'dtoverlay=lcdterm,pin_rs=4,pin_en=5,pin_d4=22,pin_d5=23,pin_d6=24,pin_d7=25')
    assert {display.name: describe(display) for display in displays(tree)} == {
        'lcd@15': DEFAULTS['lcdterm'] | {'backlight': [12]},
        'lcd@5': COMMON | {'rs': [4], 'enable': [5], 'data': [22, 23, 24, 25]}}


def test_backpack_overlay_twice_gives_two_displays():
    tree = boot('dtoverlay=lcdterm-i2c\ndtoverlay=lcdterm-i2c,addr=0x26,display_width=20')
    assert {display.cells('reg'): display.cells('display-width-chars')
            for display in displays(tree)} == {(0x27,): (16,), (0x26,): (20,)}


@pytest.mark.parametrize('number', range(4))
@pytest.mark.parametrize('line', ['lcdterm,lcd{},pin_en=5', 'lcdterm,pin_en=5,lcd{}',
                                  'lcdterm-i2c,lcd{},addr=0x20', 'lcdterm-mcp23008,lcd{}',
                                  'lcdterm-i2c,i2c-path=/soc/i2c@7e205000,addr=0x3f,lcd{}',
                                  'lcdterm-plate,lcd{}', 'lcdterm-aip31068,lcd{}',
                                  'lcdterm-st7032,lcd{}'])
def test_numbered_display_has_a_true_alias(line, number):
    tree = boot('dtoverlay=' + line.format(number))
    assert [tree.at(*tree.at('aliases').strings(f'lcd{number}'))] == displays(tree)


@pytest.mark.parametrize('config, error', [
    ('dtoverlay=lcdterm,pin_e=5', 'no parameter pin_e'),
    ('dtoverlay=lcdterm-aip31068,light=grove', 'not in the table'),
    ('dtoverlay=lcdterm,pin_en=' + '5'.rjust(74, '0'), 'longer than 98'),
])
def test_firmware_model_refuses_what_the_firmware_would_drop(config, error):
    with pytest.raises(ConfigError, match=error):
        boot(config)


def test_manual_lists_each_parameter():
    rows = re.findall(r'^\| (`.*?) \|', MANUAL.read_text(), re.MULTILINE)
    offered = {name for overlay in OVERLAYS for name in parse(
        (overlay_folder() / f'{overlay}.dtbo').read_bytes()).at('__overrides__').properties}
    assert set(re.findall(r'`(.*?)`', ' '.join(rows))) == offered


def test_documented_config_lines_fit_and_apply(complaints):
    configs = []
    for page in [*ROOT.glob('*.md'), *ROOT.glob('Documentation/**/*.md')]:
        blocks = re.findall(r'(?:^ *dt(?:overlay|param)=.*\n)+', page.read_text(), re.MULTILINE)
        configs += [re.sub(r'(?m)^ +', '', block) for block in blocks]
        configs += re.findall(r'''[`'"](dtoverlay=lcdterm[^`'"\s]*)''', page.read_text())
    configs = [config for config in configs if 'dtoverlay=hd44780' not in config]
    assert set(fenced(MANUAL, 'ini')) <= set(configs) != set()
    for config in configs:
        assert len(displays(boot(config))) == config.count('dtoverlay='), config
    assert complaints(gathered(configs)) == ''


def test_bindings_are_valid_schemas():
    need_dt_schema()
    result = subprocess.run(['dt-doc-validate', '-u', BINDINGS, *BINDINGS.glob('*/*.yaml')],
                            capture_output=True)
    assert (result.returncode, result.stdout, result.stderr) == (0, b'', b'')


def test_binding_accepts_each_parameter(complaints):
    assert complaints(gathered(f'dtoverlay={overlay}\ndtparam={parameters}'
                               for overlay, parameters, _ in CASES)) == ''


def test_bindings_accept_their_examples(complaints, tmp_path):
    need('device-tree-compiler')
    board = '''/dts-v1/; / {
        gpio1: gpio1 { gpio-controller; #gpio-cells = <2>; };
        gpio2: gpio2 { gpio-controller; #gpio-cells = <2>; };
        panel_light: backlight { };
        reg_3v3: regulator { };
    };'''
    examples = [f'/ {{ {example} }};' for binding in BINDINGS.glob('*/*.yaml')
                for example in binding.read_text().split('examples:\n  - |\n')[1:]]
    assert len(examples) == 4
    for example in examples:
        tree = compiled(board + example, tmp_path)
        assert len(displays(tree)) == 1
        assert complaints(tree) == ''


def test_binding_rejects_wrong_nodes(complaints):
    wrong = [
        ('display_height=0', 'display-height-chars'),
        ('display_height=5', 'display-height-chars'),
        ('display_width=41', 'display-width-chars'),
        ('display_width=81,display_height=1', 'display-width-chars'),
        ('display_width=40,display_height=4', 'enable-gpios'),
        ('pin_en2=16', 'enable-gpios'),
        ('read_enable', 'rw-gpios'),
        ('rom=a01', 'hit,character-rom'),
        ('oled,rom=a02', 'hit,character-rom'),
        ('clock=270', 'clock-frequency'),
        ('display_width=20,font_5x10', 'False schema'),
        ('display_height=1,font_5x10', 'hit,linear-row'),
        ('split_row', 'False schema'), ('display_height=1,split_row,linear_row', 'False schema'),
        ('pin_en=1', 'data-gpios'), ('pin_en=2', 'rs-gpios'), ('pin_en=3', 'hit,contrast'),
    ]
    tree = gathered(f'dtoverlay=lcdterm,{parameters}' for parameters, _ in wrong)
    five_lines, no_rs, unknown_property = tree.children[-3:]
    five_lines.properties['data-gpios'] += cells(1, 5, 0)
    del no_rs.properties['rs-gpios']
    unknown_property.properties['hit,contrast'] = cells(1)
    report = complaints(tree)
    assert [case for number, case in enumerate(wrong)
            if not re.search(rf'case{number}-.*{case[1]}', report)] == [], report


def test_backpack_binding_rejects_wrong_nodes(complaints):
    wrong = [('pin_rs=15', 'rs-pin'), ('pin_d5=8', 'data-pins'), ('no_rw,read_enable', 'rw-pin'),
             ('display_width=40,display_height=4', 'enable-pins'), ('oled,rom=a02', 'rom'),
             ('display_height=5', 'display-height-chars'), ('no_rw,pin_en2=1', 'enable-pins')]
    report = complaints(gathered(f'dtoverlay=lcdterm-i2c,{parameters}' for parameters, _ in wrong))
    assert [case for number, case in enumerate(wrong)
            if not re.search(rf'case{number}-.*{case[1]}', report)] == [], report


def test_i2c_controllers_bindings_reject_wrong_nodes(complaints):
    wrong = [('st7032,contrast=64', 'contrast'), ('st7032,slots=7', 'glyph-slots'),
             ('aip31068,light=grove_v4', 'light-address'), ('aip31068', 'five-volts'),
             ('st7032', 'read-enable')]
    tree = gathered(f'dtoverlay=lcdterm-{line}' for line, _ in wrong)
    no_address, no_booster, unreadable = tree.children[-3:]
    del no_address.properties['lcdterm,light-address']
    no_booster.properties['sitronix,five-volts'] = b''
    unreadable.properties['hit,read-enable'] = b''
    report = complaints(tree)
    assert [case for number, case in enumerate(wrong)
            if not re.search(rf'case{number}-.*{case[1]}', report)] == [], report


@pytest.mark.parametrize('written, release', [
    ('0.2.0', '0.2.0'), ('0.2.0', '0.3.0'), ('0.3.0', '0.3.0')])
def test_released_lines_give_the_nodes_that_they_gave(written, release):
    lines = (ROOT / f'tests/samples/config-lines-{written}.txt').read_text().strip().split('\n\n')
    assert len(lines) > 10
    for config in lines:
        then = configure(board_tree(PI_3).read_bytes(), config, overlay_folder(release))
        now = boot(config)
        for display in displays(now) if release == '0.2.0' else ():
            display.properties.pop('leds', None)
        assert [(node.name, describe(node)) for node in displays(now)] == [
            (node.name, describe(node)) for node in displays(then)] != [], config
        assert now.at('aliases') == then.at('aliases')
