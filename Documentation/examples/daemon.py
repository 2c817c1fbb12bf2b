#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Shows the load average above a sparkline of its history. Usage: daemon.py [DEVICE]"""

import os
import sys
import time
from collections import deque

BLOCKS = '▁▂▃▄▅▆▇█'

lcd = os.open(sys.argv[1] if len(sys.argv) > 1 else '/dev/lcd0', os.O_WRONLY)
history: deque[float] = deque(maxlen=os.get_terminal_size(lcd).columns)

while True:
    history.append(os.getloadavg()[0])
    top = max(1.0, *history)
    sparkline = ''.join(BLOCKS[round(load / top * (len(BLOCKS) - 1))] for load in history)
    # One write, so that the driver sees the whole frame and sends only what changed
    os.write(lcd, f'\fLoad {history[-1]:.2f}\n{sparkline}'.encode())
    time.sleep(2)
