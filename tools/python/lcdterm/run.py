# SPDX-License-Identifier: GPL-2.0
"""Usage: python3 -m lcdterm.run [-d DISPLAY] [--address ADDRESS] PROGRAM [ARGUMENT...]

Runs a program that drives an I2C backpack through smbus or smbus2, and shows its text on a display.

  -d, --device DISPLAY  a number or a node; /dev/lcd0 by default
  --address ADDRESS     take this address, as in 0x27, with the common backpack's pins,
                        and not the address and pins of the display's own PCF8574
"""

import atexit
import builtins
import getopt
import os
import re
import sys
from importlib.machinery import SourceFileLoader
from types import ModuleType, TracebackType
from typing import Callable, NoReturn, Optional

from . import Display, _smbus
from ._backpack import Backpack

_COMMON_PINS = {'lcdterm,rs-pin': [0], 'lcdterm,rw-pin': [1], 'lcdterm,enable-pins': [2],
                'lcdterm,backlight-pin': [3], 'lcdterm,data-pins': [4, 5, 6, 7]}
_PCF8574, _USUAL_HERTZ = 'lcdterm,pcf8574-backpack', 100000


def _read(path: str) -> bytes:
    """Not with pathlib, which is slow to import."""
    with open(path, 'rb') as file:
        return file.read()


def _numbers(path: str) -> list[int]:
    return [int.from_bytes(cell, 'big') for cell in re.findall(b'(?s)....', _read(path))]


def _backpack(lcd: Display, address: Optional[str]) -> Backpack:
    if address is not None:
        if not re.fullmatch('0x[0-7][0-9a-f]', address.lower()):
            raise ValueError(f'--address must be from 0x00 to 0x7f, as in 0x27, not {address!r}')
        return Backpack(lcd, {**_COMMON_PINS, 'reg': [int(address, 16)]}, _USUAL_HERTZ)

    number = os.fstat(lcd.fileno()).st_rdev
    misc = f'/sys/dev/char/{os.major(number)}:{os.minor(number)}'
    words = re.sub('"[^"]*"', '', os.fsdecode(_read(f'{misc}/attached'))).split()
    node, clock = f'{misc}/device/of_node', f'{misc}/device/../of_node/clock-frequency'
    if f'compatible={_PCF8574}' in words:
        wiring = {name: [int(cell, 0) for cell in value.split(',') if re.fullmatch(r'\d\w*', cell)]
                  for name, _, value in (word.partition('=') for word in words)
                  if name == 'reg' or name.startswith('lcdterm,')}
    elif os.path.exists(node) and _PCF8574.encode() in _read(f'{node}/compatible'):
        wiring = {file.name: _numbers(file.path) for file in os.scandir(node) if file.is_file()}
    else:
        raise ValueError(f'{lcd._path} is not a PCF8574 backpack of its own: give the address that '
                         'the program uses, as in --address 0x27')
    return Backpack(lcd, wiring, _numbers(clock)[0] if os.path.exists(clock) else _USUAL_HERTZ)


def _without_ours(trace: Optional[TracebackType]) -> Optional[TracebackType]:
    kept, result = [], None
    while trace:
        if trace.tb_frame.f_globals.get('__package__') != __package__:
            kept.append(trace)
        trace = trace.tb_next
    for trace in reversed(kept):
        trace.tb_next, result = result, trace
    return result


def _main() -> None:
    try:
        pairs, words = getopt.getopt(sys.argv[1:], 'hd:', ['help', 'device=', 'address='])
        options = {name.lstrip('-')[0]: value for name, value in pairs}
        if 'h' in options or not words:
            print(__doc__, end='', file=sys.stdout if 'h' in options else sys.stderr)
            sys.exit(0 if 'h' in options else 2)
        path = os.path.abspath(words[0])
        source, lcd = _read(path), Display(options.get('d', 0))
        backpack = _backpack(lcd, options.get('a'))
    except (getopt.GetoptError, OSError, ValueError) as error:
        print(f'lcdterm.run: {error}', file=sys.stderr)
        sys.exit(2)

    # The modes that another writer may have left, and that would move the program's text
    lcd.shift, lcd.shift_on_write = 0, False
    lcd._send('\033[4l')
    if sys.path[0] == os.getcwd():
        sys.path[0] = os.path.dirname(os.path.realpath(path))
    _smbus.install(backpack)

    def exit_at_once(status: int, real: Callable[[int], NoReturn] = os._exit) -> NoReturn:
        backpack.finish()
        real(status)

    atexit.register(backpack.finish)
    os._exit = exit_at_once

    main = ModuleType('__main__')
    vars(main).update(__file__=path, __cached__=None, __builtins__=builtins,
                      __loader__=SourceFileLoader('__main__', path))
    sys.argv, sys.modules['__main__'] = words, main
    try:
        exec(compile(source, path, 'exec', dont_inherit=True), vars(main))
    except SystemExit:
        raise
    except BaseException as error:
        # Python then ends as it would have, by SIGINT for one, and prints nothing more.
        hook, sys.excepthook = sys.excepthook, lambda *exception: None
        trace = _without_ours(error.__traceback__)
        hook(type(error), error.with_traceback(trace), trace)
        raise


if __name__ == '__main__':
    _main()
