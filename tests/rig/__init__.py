# SPDX-License-Identifier: GPL-2.0
"""Runs the real module against simulated panels. See Documentation/testing.md."""

from .backpack import ADAFRUIT, BACKPACK, BITS_40X4, NATIVE, PLATE, Backpack
from .build import guest_program, module
from .devicetree import Raw
from .display import PI_5, Display, Pins
from .glass import Cursor, Picture
from .host import BUILD, ROOT, RigError, need
from .kernels import busybox, get_kernel, source
from .machine import Machine
from .panel import Replay
from .waveform import Waveform

__all__ = [
    'ADAFRUIT', 'BACKPACK', 'BITS_40X4', 'BUILD', 'NATIVE', 'PI_5', 'PLATE', 'ROOT', 'Backpack',
    'Cursor', 'Display', 'Machine', 'Picture', 'Pins', 'Raw', 'Replay', 'RigError', 'Waveform',
    'busybox', 'get_kernel', 'guest_program', 'module', 'need', 'source',
]
