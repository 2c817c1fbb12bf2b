# SPDX-License-Identifier: GPL-2.0
"""Our terminal against libvterm."""

import subprocess

import pure
from rig import need

STREAMS = 20000


def test_random_streams_give_the_same_screen():
    need('libvterm-dev')
    program = pure.build('host/versus_libvterm.c', flags=('-lvterm',))
    result = subprocess.run([program, '1', str(STREAMS)], capture_output=True, text=True)
    assert result.stdout + result.stderr == f'{STREAMS} streams agree\n'
    assert result.returncode == 0
