# SPDX-License-Identifier: GPL-2.0
"""Runs the real module against simulated panels. See Documentation/testing.md."""

from .backpack import (ADAFRUIT, AQM0802, AQM1602, BACKPACK, BITS_40X4, DFROBOT_V2, GROVE, GROVE_V4,
                       GROVE_V5, NATIVE, PLATE, RELAYS, SAINSMART, WAVESHARE, WAVESHARE_RGB,
                       Backpack)
from .build import guest_program, module
from .devicetree import Raw
from .display import PI_5, PI_HEADER, Display, Pins
from .glass import Cursor, Picture
from .host import BUILD, ROOT, RigError, need
from .i2c import i2c_chip
from .kernels import busybox, get_kernel, source
from .machine import Machine
from .panel import Replay
from .usb import USB_ADAPTERS
from .waveform import Waveform

__all__ = [
    'ADAFRUIT', 'AQM0802', 'AQM1602', 'BACKPACK', 'BITS_40X4', 'BUILD', 'DFROBOT_V2', 'GROVE',
    'GROVE_V4', 'GROVE_V5', 'NATIVE', 'PI_5', 'PI_HEADER', 'PLATE', 'RELAYS', 'ROOT', 'SAINSMART',
    'USB_ADAPTERS', 'WAVESHARE', 'WAVESHARE_RGB', 'Backpack', 'Cursor', 'Display', 'Machine',
    'Picture', 'Pins', 'Raw', 'Replay', 'RigError', 'Waveform', 'busybox', 'get_kernel',
    'guest_program', 'i2c_chip', 'module', 'need', 'source',
]
