# SPDX-License-Identifier: GPL-2.0
"""The Python package with no display: against the header, against the driver's text, and errors."""

import errno
import pydoc
import re
import struct
import subprocess
import sys

import pytest

from pure import DRIVER
from rig import ROOT, need

sys.path.insert(0, str(ROOT / 'tools/python'))
import lcdterm  # noqa: E402
from lcdterm import _display, _text, _uapi  # noqa: E402

HEADER = (ROOT / 'include/uapi/linux/lcdterm.h').read_text()
STRUCTS = dict(re.findall(r'^struct lcdterm_(\w+) \{(.*?)^\}', HEADER, re.M | re.S))
COUNT_CELLS = r'''
#include <stdio.h>
#include "terminal/text.h"
int main(void)
{
    for (u32 ch = 0, cells[LCDTERM_CELLS_PER_CHAR]; ch <= 0x10ffff; ch++)
        putchar(lcdterm_text_cells(ch, NULL, cells));
}
'''
C_TYPES = {'I': '__u32', 'i': '__s32', 's': '__u8'}


def numbers():
    return {
        **{name: value for name, value in vars(_uapi).items()
           if type(value) is int and not name.startswith('_')},
        **{request.name: request.value for request in _uapi.Request},
        **{f'ROM_{name.upper()}': number for number, name in enumerate(_uapi.ROMS)},
        **{f'CAP_{name.upper()}': 1 << bit for bit, name in enumerate(_uapi.CAPS)}}


def layout_claims(name):
    """Walks the members in the header's order, and says what the format has at each."""
    form = getattr(_uapi, name.upper()).format
    items = ''.join(code * int(count or 1) for count, code in re.findall(r'(\d*)([a-zA-Z])', form))
    members = re.findall(r'(__\w+) (\w+)(.*);', STRUCTS[name])
    yield f'sizeof(struct lcdterm_{name}) == {struct.calcsize(form)}'
    for kind, member, dimensions in members:
        if member == 'reserved':
            count = len(items) - len(items.lstrip('x'))
        else:
            assert C_TYPES[items[0]] == kind, member
            count = len(items) - len(items.lstrip(items[0])) if dimensions else 1
        start = struct.calcsize(form) - struct.calcsize(f'={items}')
        yield f'offsetof(struct lcdterm_{name}, {member}) == {start}'
        yield (f'sizeof(((struct lcdterm_{name} *)0)->{member}) == '
               f'{struct.calcsize("=" + items[:count])}')
        items = items[count:]


@pytest.mark.parametrize('triplet, packages, bits', [
    ('aarch64-linux-gnu', ('gcc-aarch64-linux-gnu', 'libc6-dev-arm64-cross'), 64),
    ('arm-linux-gnueabihf', ('gcc-arm-linux-gnueabihf', 'libc6-dev-armhf-cross'), 32),
])
def test_numbers_and_layouts_are_the_headers(triplet, packages, bits):
    need(*packages)
    claims = [f'sizeof(long) * 8 == {bits}',
              *(f'LCDTERM_{name} == {value}U' for name, value in numbers().items()),
              *(claim for name in STRUCTS for claim in layout_claims(name))]
    source = '#include <stddef.h>\n#include <linux/lcdterm.h>\n' + ''.join(
        f'_Static_assert({claim}, "{claim}");\n' for claim in claims)
    result = subprocess.run([f'{triplet}-gcc', '-fsyntax-only', '-I', ROOT / 'include/uapi', '-xc',
                             '-'], input=source, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, '')


def test_nothing_of_the_header_is_left_out():
    # Display.put() blanks a row with a Field.
    assert set(re.findall(r'#define LCDTERM_(\w+)', HEADER)) - set(numbers()) == {'TEXT_CLEAR_ROW'}
    used = re.findall(r'Request\.(\w+)', (ROOT / 'tools/python/lcdterm/_display.py').read_text())
    assert set(used) == set(_uapi.Request.__members__)


def test_every_character_takes_the_cells_that_the_driver_gives_it(tmp_path):
    subprocess.run(['gcc', '-O1', '-I', ROOT / 'tools/include', '-I', DRIVER, '-o', tmp_path / 'a',
                    DRIVER / 'terminal/text.c', DRIVER / 'charset/unicode.c', '-xc', '-'],
                   input=COUNT_CELLS, text=True, check=True)
    counts = subprocess.check_output(tmp_path / 'a')
    assert len(counts) == sys.maxunicode + 1
    assert [hex(code) for code, count in enumerate(counts) if _text.width(chr(code)) != count] == []


def test_the_manual_has_every_public_name():
    manual = (ROOT / 'Documentation/python.md').read_text()
    names = [*lcdterm.__all__, *dir(lcdterm.Display), *lcdterm.Info.__annotations__,
             *lcdterm.Glass.__annotations__, *_uapi.CAPS]
    assert [name for name in names
            if not name.startswith('_') and not re.search(rf'`(\w+\.)?{name}\b', manual)] == []


def test_what_is_no_display_is_named_and_left_alone(tmp_path):
    with pytest.raises(FileNotFoundError, match="lcdctl doctor.*absent"):
        lcdterm.Display(tmp_path / 'absent')
    (tmp_path / 'notes').write_text('keep me')
    with pytest.raises(OSError, match='not an lcdterm display.*notes') as raised:
        lcdterm.Display(tmp_path / 'notes')
    assert raised.value.errno == errno.ENOTTY
    assert [path.read_text() for path in tmp_path.iterdir()] == ['keep me']


@pytest.mark.parametrize('words, cause', [
    (['-d', '/dev/null', __file__], 'not an lcdterm display'),
    (['absent.py'], 'No such file or directory: .*absent.py'),
    (['--adress', '0x27', __file__], '--adress not recognized'), ([], '^Usage: ')])
def test_a_wrong_command_for_an_old_program_names_its_cause(words, cause):
    result = subprocess.run([sys.executable, '-Bm', 'lcdterm.run', *words], text=True,
                            capture_output=True, cwd=ROOT / 'tools/python')
    assert (result.returncode, result.stdout) == (2, '') and re.search(cause, result.stderr)
    assert 'Traceback' not in result.stderr


def test_colours_have_lcdctls_names():
    source = ''.join(path.read_text() for path in ROOT.glob('tools/src/display/*.c'))
    names = re.findall(r'\{ "(\w+)", (0x[0-9a-f]{6}) \}', source)
    assert {name: int(value, 16) for name, value in names} == _display._COLORS


def test_help_opens_with_an_example_and_calls_classes_by_their_own_names():
    text = pydoc.render_doc(lcdterm, renderer=pydoc.plaintext)
    opening = '\n'.join(text.splitlines()[:24])
    assert 'lcd.show(' in opening and 'lcdterm.run' in opening and not re.search(r'\b_\w', opening)
    assert not re.search(r'lcdterm\._(display|frame|reports)', text)


def test_mypy_takes_rows_in_variables_and_still_sees_a_slip(tmp_path):
    need('mypy')
    (tmp_path / 'own.py').write_text("""from decimal import Decimal
from lcdterm import Bar, Display, Field
row = ['CPU ', Bar(Decimal(50))]
with Display('1') as lcd, lcd.popup(Field(21.5), seconds=1) as popup:
    popup.show(row, b'bytes')
    lcd.color = 'red'
    lcd.cursor_pos = 1, 0
""")
    result = subprocess.run([sys.executable, '-m', 'mypy', '--strict', '--python-version=3.9',
                             '--no-error-summary', 'own.py'], cwd=tmp_path, capture_output=True,
                            text=True, env={'MYPYPATH': ROOT / 'tools/python'})
    assert re.fullmatch(r'own.py:7: error: .*no attribute "cursor_pos".*\n', result.stdout)


@pytest.mark.parametrize('name', ['lcd-clock', 'player', 'graph', 'menu'])
def test_examples_are_short(name):
    assert len((ROOT / f'Documentation/examples/{name}.py').read_text().splitlines()) < 30
