# SPDX-License-Identifier: GPL-2.0
"""make demo, as a newcomer runs it."""

import os
import pty
import re
import select
import subprocess
from contextlib import contextmanager

from rig import ROOT
from with_python import OLD_PROGRAM

MAKE_DEMO = ['make', '--no-print-directory', '-C', ROOT, 'demo']


def demo(*arguments, script=''):
    return subprocess.run([*MAKE_DEMO, *arguments], input=script, stdout=subprocess.PIPE,
                          encoding='utf-8', check=True).stdout


def rows(output):
    return [row.rstrip() for row in re.findall('│(.*)│', output)]


def test_text_is_shown_untouched():
    text = ['-n "a" \'b\' `id` 5%', '$HOME $(shell id) $$', '21°C ä #;&* %s ▃', 'C:\\n']
    output = demo('TEXT=' + '\n'.join(text))
    assert rows(output) == text
    # The ROM has no backslash, so its dots stand below the panel, falling to the right.
    labels, *dots = output.splitlines()[7:]
    dots = [row[labels.index('\\') - 2:][:5] for row in dots]
    indents = [len(row) - len(row.lstrip()) for row in dots if row.strip()]
    assert len(indents) >= 3 and indents == sorted(set(indents))


def test_without_a_terminal_standard_input_is_the_script():
    script = 'lcdctl print scripted; python3 -c "import lcdterm; lcdterm.Display().put(1, 0, 42)"'
    assert rows(demo(script=script)) == ['scripted', '42', '', '']


def test_a_program_runs_on_a_panel_of_another_size(tmp_path):
    (tmp_path / 'my clock.py').write_text(
        'import json, lcdterm, time, urllib.request\nlcd = lcdterm.Display()\n'
        "lcd.write('wraps at eight')\nprint(input())\ntime.sleep(3)\nlcd.show(json.dumps([1]))\n"
        'time.sleep(99)')
    output = demo('SIZE=8x2', f'RUN={tmp_path}/my clock.py', script='typed\n')
    assert re.findall('│(.*)│', output)[-4:] == ['wraps at', ' eight  ', '[1]     ', ' ' * 8]
    assert output.endswith('typed\n')


def test_a_wrong_size_or_program_is_named():
    wrong = subprocess.run([*MAKE_DEMO, 'RUN=absent.py'], capture_output=True, text=True)
    assert wrong.returncode and "as in RUN=clock.py: 'absent.py' is none" in wrong.stderr
    wrong = subprocess.run([*MAKE_DEMO, 'SIZE=2x16'], capture_output=True, text=True)
    assert wrong.returncode and "as in 16x2, up to 40x4 or 80x1, and not '2x16'" in wrong.stderr


def test_with_no_script_a_long_title_scrolls():
    title = 'A title that is far too long for its row'
    starts = [title.index(row) for row in rows(demo())[3::4]]
    assert starts[0] == 0 and len(starts) == 4 and starts == sorted(set(starts))


@contextmanager
def live(*arguments):
    """Gives a call that types keys, and then waits for a pattern."""
    terminal, inner = pty.openpty()

    def until(wanted, keys=''):
        seen = b''
        os.write(terminal, keys.encode())
        while not re.search(wanted.encode(), seen):
            assert select.select([terminal], [], [], 300)[0], seen
            seen += os.read(terminal, 4096)

    with subprocess.Popen([*MAKE_DEMO, *arguments], stdin=inner, stdout=inner,
                          stderr=inner) as process:
        os.close(inner)
        try:
            yield until
            os.write(terminal, b'exit\r')
            assert process.wait(60) == 0
        finally:
            os.close(terminal)


def test_shell_shows_a_live_panel_echoes_utf8_and_has_python():
    with live() as until:
        until('guest# ')
        until('│[^│]*le that is far too')
        until('│[^│]*42 ways +[^│]*│', 'echo $((6 * 7)) ways > /dev/lcd0\r')
        until('echo 7 €▃', 'echo 7 €▃')
        # Backspace takes a whole character.
        until('│[^│]*7 €! +[^│]*│', '\x7f! > /dev/lcd0\r')
        until('│[^│]*1024 +[^│]*│',
              'python3 -c "import lcdterm; lcdterm.Display().show(2**10)"; echo done$?\r')


def test_an_old_program_runs_beside_the_live_panel(tmp_path):
    for name, text in OLD_PROGRAM.items():
        (tmp_path / name).write_text(f'{text}\nif __name__ == "__main__": input("Waiting")')
    with live(f"RUN={tmp_path}/hello.py 'old one'") as until:
        until('(?s)(?=.*│[^│]*Hello +[^│]*│\\s*.*│[^│]*old one )(?=.*Waiting)')
        until('(?s)KeyboardInterrupt.*guest# ', '\x03')
