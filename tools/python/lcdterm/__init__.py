# SPDX-License-Identifier: GPL-2.0
"""Character LCDs, through the lcdterm driver for Linux.

    from lcdterm import Bar, Display, Field

    with Display() as lcd:                      # /dev/lcd0
        lcd.show('Hello', ['CPU ', Bar(42)])    # the whole screen, an argument for each row
        lcd.put(0, 10, Field(21.5, width=6))    # a part of it; rows and columns count from 0
        lcd.popup('Doorbell', seconds=3)        # over it, for a time
        lcd.backlight = True

Each change shows by itself, and text that is too long for its row scrolls.
help(lcdterm.Display) has every call.

Whatever cannot be done raises OSError, which names the cause. If that is a value of yours,
such as a row that is not there, it is a ValueError too.

A program that drives an I2C backpack itself, as with RPLCD, runs unchanged like this:

    python3 -m lcdterm.run program.py
"""

from ._display import Display
from ._frame import Bar, Field, Row
from ._reports import Glass, Info

__all__ = ['Bar', 'Display', 'Field', 'Glass', 'Info', 'Row']

# help() and error messages then call them by the names that programs use.
for _class in Bar, Display, Field, Glass, Info:
    _class.__module__ = __name__
