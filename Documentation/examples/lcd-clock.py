#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""A clock that runs as a service. Usage: lcd-clock.py [DEVICE]"""

import signal
import sys
import time
from contextlib import suppress

from lcdterm import Display

signal.signal(signal.SIGTERM, lambda *_: sys.exit())
trouble = ''
try:
    while True:
        try:
            # Opened each time, so the display may come late, go and come back.
            with Display(*sys.argv[1:]) as lcd:
                lcd.show(time.strftime('%A, %d %B %Y'), time.strftime('%H:%M:%S'))
            trouble = ''
        except ValueError:  # a mistake in the program, which waiting will not mend
            raise
        except OSError as error:
            if trouble != str(error):
                print(trouble := str(error), file=sys.stderr)
        time.sleep(1 - time.time() % 1)
finally:
    with suppress(OSError), Display(*sys.argv[1:]) as lcd:
        lcd.clear()
