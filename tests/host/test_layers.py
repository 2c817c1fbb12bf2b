# SPDX-License-Identifier: GPL-2.0
"""The check of layers finds each kind of breach, in programs of a few lines."""

import subprocess
import sys

import pytest

import layers


def function(name, *callees):
    """Declares its callees itself, so that no include gives them away."""
    declarations = ''.join(f'void {callee}(void);\n' for callee in callees)
    body = ''.join(f'{callee}();' for callee in callees)
    return f'{declarations}void {name}(void) {{ {body} }}\n'


def check(folder, program, files, build=True):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    for source in folder.rglob('*.c') if build else ():
        subprocess.run(['gcc', '-c', '-iquote', folder, source.name], cwd=source.parent, check=True)
    result = subprocess.run([sys.executable, layers.__file__, program, folder, folder],
                            stderr=subprocess.PIPE, text=True)
    assert bool(result.returncode) == bool(result.stderr)
    return result.stderr.splitlines()


@pytest.mark.parametrize('program, files, complaints', [
    ('driver', {'probe/a.c': function('a', 'b', 'c'), 'b.c': function('b', 'c'),
                'bus/c.c': function('c', 'elsewhere')}, []),
    ('driver', {'user/a.c': function('a'), 'b.c': function('b', 'a')},
     ['b may not call user/a (a)']),
    ('driver', {'bus/a.c': '#include "../light/b.h"\n', 'light/b.h': ''},
     ['bus/a may not include light/b (../light/b.h)']),
    ('driver', {'a.c': function('a', 'b'), 'b.c': function('b', 'c'), 'c.c': function('c', 'a'),
                'd.c': function('d', 'a')}, ['these call each other: a, b, c']),
    ('driver', {'a.c': 'void b(void);\nvoid (*table)(void) = b;\n',
                'b.c': 'extern void (*table)(void);\nvoid b(void) { table(); }\n'},
     ['these call each other: a, b']),
    ('driver', {'a.c': '#include "b.h"\n', 'a.h': '', 'b.c': '#include "a.h"\n', 'b.h': ''},
     ['these include each other: a, b']),
    ('lcdctl', {'main.c': function('run', 'a'), 'setup/a.c': function('a', 'b'),
                'util.c': function('b')}, []),
    ('lcdctl', {'main.c': function('run'), 'text/a.c': function('a', 'run')},
     ['text/a may not call main (run)']),
    ('lcdctl', {'doctor/a.c': '#include "display/b.h"\n', 'display/b.h': ''},
     ['doctor/a may not include display/b (display/b.h)'])])
def test_it_names_each_breach(tmp_path, program, files, complaints):
    assert check(tmp_path, program, files) == complaints


def test_it_does_not_pass_what_it_has_not_seen(tmp_path):
    assert check(tmp_path, 'driver', {}) == [f'{tmp_path} has no sources']
    assert check(tmp_path, 'driver', {'a.c': ''}, build=False) == [f'{tmp_path} has no a.o']
