# SPDX-License-Identifier: GPL-2.0
"""Short seeded runs of the terminal's fuzz targets. LCDTERM_FUZZ_SECONDS asks for long ones."""

import os
import subprocess

import pytest

import pure
from rig import ROOT, need

RUNS = 10000


@pytest.mark.parametrize('target', ['vt_writer', 'charlcd_writer'])
def test_fuzzing_finds_nothing(target, tmp_path):
    need('clang', 'libclang-rt-dev')
    program = pure.build(f'fuzz/{target}.c', 'fuzz/display.c', compiler='clang',
                         flags=('-fsanitize=fuzzer',))
    seconds = os.environ.get('LCDTERM_FUZZ_SECONDS')
    limit = f'-max_total_time={seconds}' if seconds else f'-runs={RUNS}'

    result = subprocess.run(
        [program, '-seed=1', limit, '-max_len=256', '-len_control=10',
         f'-dict={ROOT}/tests/fuzz/terminal.dict'],
        cwd=tmp_path, capture_output=True, text=True, errors='replace')

    assert result.returncode == 0, result.stderr[-4000:]
    last_line = result.stderr.splitlines()[-1]
    print(last_line)
    assert last_line.startswith('Done ' if seconds else f'Done {RUNS} runs')
