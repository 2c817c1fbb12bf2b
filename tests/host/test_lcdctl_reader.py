# SPDX-License-Identifier: GPL-2.0
"""lcdctl reads text and glyph files as people save them, under ASan and UBSan."""

import codecs
import re
import subprocess
import unicodedata
from pathlib import Path

import pytest

from pure import DRIVER
from rig import ROOT, need

HERE = Path(__file__).resolve().parent
SOURCES = ROOT / 'tools/src'
SAMPLES = sorted((HERE / 'lcdctl_glyphs').iterdir())
FLAGS = ['-std=gnu11', '-O1', '-g', '-Wall', '-Wextra', '-Werror', '-fno-sanitize-recover=all',
         '-I', SOURCES, '-I', ROOT / 'tools/include', '-I', ROOT / 'include/uapi', '-I', DRIVER]
# By the release that first read each. Users' files last, so none of these may change or go.
RELEASED = {'0.1.0': ['drawn.txt', 'numbers.txt', 'sketch.txt', 'spaced.txt'],
            '0.2.0': ['python.txt'], '0.3.0': ['esphome.yaml'], '0.4.0': ['lcd4linux.conf']}
HEART = '000a1f1f0e040000'

SAVED_AS = {
    'utf-8': str.encode,
    'bom': lambda text: text.encode('utf-8-sig'),
    'utf-16le': lambda text: codecs.BOM_UTF16_LE + text.encode('utf-16le'),
    'utf-16be': lambda text: codecs.BOM_UTF16_BE + text.encode('utf-16be'),
    'utf-16le-no-bom': lambda text: text.encode('utf-16le'),
    'utf-16be-no-bom': lambda text: text.encode('utf-16be'),
    'utf-32': lambda text: text.encode('utf-32'),
    'crlf': lambda text: text.replace('\n', '\r\n').encode(),
    'cr': lambda text: text.replace('\n', '\r').encode(),
    'cr-cr-lf': lambda text: text.replace('\n', '\r\r\n').encode(),
    'trailing-spaces': lambda text: text.replace('\n', ' \t\n').encode(),
    'trailing-lines': lambda text: text.encode() + b'\n\n',
    'no-last-newline': lambda text: text.rstrip('\n').encode(),
    'ctrl-z': lambda text: text.encode() + b'\x1a',
}


def sources(*names):
    return [*(next(SOURCES.rglob(f'{name}.c')) for name in names),
            DRIVER / 'terminal/text.c', DRIVER / 'charset/unicode.c']


@pytest.fixture(scope='module')
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp('reader')
    subprocess.run(['gcc', *FLAGS, '-fsanitize=address,undefined', '-o', folder / 'reader',
                    HERE / 'lcdctl_reader.c', *sources('bitmap', 'cells', 'input', 'text', 'util')],
                   check=True)

    def read(kind, content):
        (folder / 'in.txt').write_bytes(content.encode() if isinstance(content, str) else content)
        return subprocess.run(['./reader', kind, 'in.txt'], cwd=folder, capture_output=True,
                              encoding='utf-8')
    return read


def glyph(read, content):
    result = read('glyph', content)
    assert (result.returncode, result.stderr) == (0, '')
    return result.stdout.strip()


def cells(read, content):
    result = read('text', content)
    assert (result.returncode, result.stderr) == (0, '')
    return result.stdout.split('\0')[:-1]


@pytest.mark.parametrize('saved_as', SAVED_AS)
def test_sample_glyph_files_keep_their_meaning(read, saved_as):
    assert {sample.name: glyph(read, SAVED_AS[saved_as](sample.read_text('utf-8')))
            for sample in SAMPLES} == dict.fromkeys(sum(RELEASED.values(), []), HEART)


@pytest.mark.parametrize('saved_as', SAVED_AS)
def test_text_is_the_same_however_it_was_saved(read, saved_as):
    text = '21°C Жук 🙂\n\n  5 €\n'
    assert cells(read, SAVED_AS[saved_as](text)) == list(text[:-1])


@pytest.mark.parametrize('content', [
    HEART,
    HEART.upper(),
    '0x' + HEART,
    '00,0A,1F,1F,0E,04,00,00',
    '0x0 0XA 0x1f 0x1F 0xe 0x4 0x0 0x0',
    '00\n\n0a\n\n1f\n1f\n0e\n04\n00\n00',
    '0b00000, 0b00001010, 0B11111, B11111, b01110, B100, 0b0, 0b0,',
    '00000\n01010\n11111\n11111\n01110\n00100\n00000\n00000',
    '0;0;0;0;0\n0;1;0;1;0\n1;1;1;1;1\n1;1;1;1;1\n0;1;1;1;0\n0;0;1;0;0\n0;0;0;0;0',
    '  _____\n  _X_X_\n\n  xxxxx\n  *****\n  -@@@-\n  □□■□□\n  .....\n  .....',
    '. . . . .\n. # . # .\n# # # # #\n# # # # #\n. # # # .\n. . # . .\n. . . . .',
    '·····\n·#·#·\n#####\n#####\n·###·\n··#··\n·····\n# cœur'.encode('cp1252'),
    '{0,10,31,31,14,4,0,0}',
    'uint8_t heart[1][8] = { { 0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00, } };',
    '/* {1, 2}\n */ byte heart[] = {0, 10, 31, 31, 14, 4, 0}; // {3}',
    '0,10,31,31,14,4,0',
    '0\n10\n31\n31\n14\n4\n0\n0\n',
    '%0,%1010,%11111,%11111,%1110,%100,%0,%0',
    '$00,$0A,$1F,$1F,$0E,$04,$00,$00',
    '&H0, &HA, &H1F, &B11111, &b1110, &h4, &H0, &H0',
    '{%0, $A, 31, 31, 14, 4, 0}',
    'pic = (0b00000, 0b01010, 0b11111, 0b11111, 0b01110, 0b00100, 0b00000, 0b00000)',
    "lcd = CharLCD('PCF8574', 0x27)\nheart = (\n  0,  # it's blank (1)\n  10, 31, 31, 14, 4, 0,\n)",
    'lcd.custom_char(0, bytearray([0x00,0x0A,0x1F,0x1F,0x0E,0x04,0x00,0x00]))',
    'const heart = [0, 10, 31, 31, 14, 4, 0, 0]; // JavaScript',
    r"heart = b'\x00\x0a\x1f\x1f\x0e\x04\x00\x00'",
    'heart = 0, 10, 31, 31, 14, 4, 0, 0',
    '- 0\n- 10\n- 31\n- 31\n- 14\n- 4\n- 0\n- 0',
    '---\ndata:\n- "0x00"\n- \'0x0A\'\n\n- 31 # a: b\n  # c\n-\t31\n- 0b1110\n- 4\n- 0\n- 0',
    '- position: 0\n  data: [0, 0b01010, 31, 31, 14, 4, 0, 0]',
    'heart = (0b0_0000, 0b0_1010, 0b_1_1111, 0x1_f, 0b000_01110, 4, 0, 0)',
    '0b0_0000\n0b0_1010\n0b1_1111\n0b1_1111\n0b0_1110\n0b0_0100\n0b0_0000',
    'heart = ["     ", " # # ", "#####", "#####", " ### ", "  #  ", "     "]',
    'row0="....."\nrow1=".x.x."\nrow2="xxxxx"\nrow3="xxxxx"\nrow4=".xxx."\nrow5="..x.."\n'
    'row6="....."',
    'rule = ["-----"] + ["-----", "-----"]\nheart = [0, 10, 31, 31, 14, 4, 0]',
])
def test_ways_to_write_a_glyph(read, content):
    assert glyph(read, content) == HEART


def test_hex_that_starts_like_binary(read):
    assert glyph(read, '0b01000100010001') == '0b01000100010001'
    assert glyph(read, '0b 10 11 01 0b 10 11 01') == '0b1011010b101101'


def test_numbers_that_could_be_either_stay_hex_unless_they_are_called_decimal(read):
    ring = '14,17,17,17,17,17,17,14'
    assert glyph(read, ring) == 'doubtful 1417171717171714'
    assert read('decimal', ring).stdout == '0e1111111111110e\n'
    assert glyph(read, '00,17,17,17,17,17,17,14') == '0017171717171714'
    assert read('decimal', '00,17,17,17,17,17,17,14').stdout == '001111111111110e\n'


def test_tall_glyph(read):
    assert glyph(read, '#...#\n' * 11) == '11' * 11
    assert glyph(read, '#...#\n' * 10) == '11' * 10 + '00'


def icon(third_row):
    return ''.join(f"Row{n} '{third_row if n == 3 else '..*..'}'\n" for n in range(1, 9))


@pytest.mark.parametrize('content, line, cause', [
    ('', 1, 'found 0 rows'),
    ('.....\n' * 6, 6, 'found 6 rows'),
    ('.....\n' * 9, 9, 'found 9 rows'),
    ('.....\n' * 12, 12, 'too many rows'),
    ('.....\r\n\r\n.#.#\r\n', 3, 'not 4'),
    ('.....\r######\r', 2, 'not 6'),
    ('.....\n# # #\n' + '.....\n' * 6, 2, 'not 3'),
    ('.....\n#.o.#\n' + '.....\n' * 6, 2, "'#.o.#' is not a row"),
    ('00\n0a\n20\n', 3, "'20' is wider than 5 dots"),
    ('{ 0,\n 32 }', 2, "'32' is wider than 5 dots"),
    ('{ 0,\n 99999999999999999999999 }', 2, 'wider than 5 dots'),
    ('{ 0,\n 010 }', 2, "'010' is not a row"),
    ('0, 10, 31,\n32, 14, 4, 0, 0', 2, "'32' is wider than 5 dots"),
    ('a = [0,0,0,0,0,0,0,0]\nb = [1,1,1,1,1,1,1,1]', 2, 'a second array'),
    ('a = (0,0,0,0,0,0,0,0,\n0)', 2, 'found 9 rows'),
    ('data:\n' + '- 0\n' * 3 + '- 32\n' + '- 0\n' * 4, 5, "'32' is wider than 5 dots"),
    ('data:\n' + '- 0\n' * 3 + '- 01010\n' + '- 0\n' * 4, 5, "'01010' is not a row"),
    ('data:\n' + '- 0\n' * 3 + '- oops\n' + '- 0\n' * 4, 5, "'oops' is not a row"),
    ('data:\n-0\n' + '- 0\n' * 7, 9, 'found 7 rows'),
    ('data:\n' + '- 0\n' * 6, 1, 'no list of 7 or more'),
    (('- position: 0\n  data:\n' + '  - 0\n' * 8) * 2, 12, 'a second array'),
    ('pic = (0b0_0200, 0, 0, 0, 0, 0, 0)', 1, "'0b0_0200' is not a row"),
    ('pic = (0b10_0000, 0, 0, 0, 0, 0, 0)', 1, "'0b10_0000' is wider"),
    (icon('.....|..*..'), 3, 'several frames'),
    (icon('..o..'), 3, 'a row has 5 dots'),
    (icon('....'), 3, 'a row has 5 dots'),
    (icon('oops'), 4, 'this is row 4, where 3 is due'),
    (icon('.....') * 2, 9, 'this is row 1, where 9 is due'),
    ('\n{ 0, 0', 2, 'never closed'),
    ('\n\n/* 00', 3, 'never closed'),
    ('a = {0,0,0,0,0,0,0,0};\nb = {1,1,1,1,1,1,1,1};', 2, 'a second array'),
    ('\n\x1b[2J', 2, "'?[2J'"),
    ('00\n0a'.encode('utf-16')[:-1], 2, 'broken UTF-16'),
    ('00\n\n\ud800x'.encode('utf-16', 'surrogatepass'), 3, 'broken UTF-16'),
    ('00\r\r\ud800\n'.encode('utf-16', 'surrogatepass'), 3, 'broken UTF-16'),
    ('00\n\udc00\n'.encode('utf-32', 'surrogatepass'), 2, 'broken UTF-32'),
    ('00\n0a'.encode('utf-32')[:-1], 2, 'broken UTF-32'),
])
def test_a_bad_glyph_file_is_refused_by_name_and_line(read, content, line, cause):
    result = read('glyph', content)
    assert (result.returncode, result.stdout) == (1, '')
    assert result.stderr.startswith(f'lcdctl: in.txt: line {line}: ')
    assert cause in result.stderr
    assert result.stderr.count('\n') == 1


def test_windows_1252(read):
    printable = bytes(sorted(set(range(0x80, 0x100)) - {0x81, 0x8d, 0x8f, 0x90, 0x9d, 0xad}))
    assert cells(read, printable) == list(printable.decode('cp1252'))


@pytest.mark.parametrize('invalid', [b'\xc0\xaf', b'\xed\xa0\x80', b'\xf4\x91\x80\x80',
                                     b'\xe2\x82'])
def test_invalid_utf8_is_read_as_windows_1252(read, invalid):
    assert cells(read, b'a' + invalid) == list('a' + invalid.decode('cp1252'))


def test_control_characters_are_spelled_out(read):
    assert ''.join(cells(read, 'a\x1b[2J\x00\x07\x08\x0c\x7f\x9b\tb')) == 'a^[[2J^@^G^H^L^?M-^[ b'


@pytest.mark.parametrize('text', ['21.5 C', '21.5 °C', 'ab', 'odd', 'one\n\0two', 'Жук!'])
@pytest.mark.parametrize('end', ['\n\0', '\0\n', '\0', '\r\n\0', '\0\0\0\0'])
def test_the_nul_that_ends_a_c_string_is_no_text(read, text, end):
    assert ''.join(cells(read, text + end)) == text.replace('\0', '')


@pytest.mark.parametrize('text', ['Жук', '日本', 'a'])
@pytest.mark.parametrize('encoding', ['utf-16le', 'utf-16be'])
def test_a_short_line_of_utf16_needs_no_mark(read, text, encoding):
    assert cells(read, f'{text}\n'.encode(encoding)) == list(text)


def test_accents_share_their_letters_cell(read):
    assert cells(read, unicodedata.normalize('NFD', 'éệx')) == ['é', 'ệ', 'x']


def test_characters_take_the_cells_that_the_driver_gives_them(read):
    assert cells(read, 'ガぱ\u200d❤\ufe0f\xad👍🏽') == list('カ゛は゜❤👍')


def test_a_replacement_character_is_not_broken_utf16(read):
    assert cells(read, 'a\ufffd'.encode('utf-16')) == ['a', '\ufffd']


def test_seeded_fuzzing_finds_nothing(tmp_path):
    need('clang', 'libclang-rt-dev')
    subprocess.run(['clang', *FLAGS, '-fsanitize=fuzzer,address,undefined', '-o', tmp_path / 'fuzz',
                    ROOT / 'tests/fuzz/lcdctl_reader.c',
                    *sources('bitmap', 'cells', 'text', 'util')], check=True)
    corpus = tmp_path / 'corpus'
    corpus.mkdir()
    for sample in SAMPLES:
        for name, save in SAVED_AS.items():
            (corpus / f'{name}-{sample.name}').write_bytes(save(sample.read_text('utf-8')))

    result = subprocess.run(['./fuzz', '-seed=1', '-runs=20000', '-max_len=512', corpus],
                            cwd=tmp_path, capture_output=True, text=True, errors='replace')
    assert result.returncode == 0, result.stderr[-4000:]
    assert re.search(r'Done 20000 runs', result.stderr)
