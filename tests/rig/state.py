# SPDX-License-Identifier: GPL-2.0
"""The model's state and log, decoded from the structs in lcdpanel/model.h."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .host import RigError

# What breaks each limit:
#   cycle, pulse: E rising within 1200 ns of its last rise; E high for under 460 ns
#   address_setup, data_setup: RS or R/W changing within 100 ns before E rises; data within
#       195 ns before it falls
#   address_hold, data_hold, address_change: a change within 20 ns after E falls; one of RS or
#       R/W while E is high
#   read_delay: sampling within 360 ns after E rises
#   busy: E rising in the execution time or the half clock after it, but to read the busy flag
#   power_on, init_wait: the same within 40 ms of power (50 for an AiP31068, 500 for a WS0010), or
#       in the 4.1 ms and 100 us of a cold start. The controller ignores a strobe that breaks one
#       of these three, and so may fall out of step.
#   contention: two outputs on one data line
#   shift_after_read: a shift after a read of CGRAM, with no address between
#   overrun: a byte that reaches a busy controller on I2C, and is acknowledged and lost
#   read: reading such a controller, or a light chip other than the PCA9633
#   booster, follower_wait: an ST7032's booster at 5 V; its display on within 200 ms of its follower
#   light_wait: a level within 500 us of waking a PCA9633; anything within 200 us of resetting an
#       SGM31323
LIMITS = ('cycle', 'pulse', 'address_setup', 'data_setup', 'address_hold', 'data_hold',
          'address_change', 'read_delay', 'busy', 'power_on', 'init_wait', 'contention',
          'shift_after_read', 'overrun', 'read', 'booster', 'follower_wait', 'light_wait')
EVENTS = ('instruction', 'ddram_write', 'cgram_write', 'status_read', 'ddram_read', 'cgram_read',
          'ignored', 'power', 'ddram_corrupt', 'cgram_corrupt')
FAULTS = ('stray_pulse', 'lost_pulse', 'flip_bits', 'power_cycle', 'power_off', 'power_on',
          'corrupt_ddram', 'corrupt_cgram', 'db7_stuck', 'i2c_down', 'suspend_cuts_power',
          'flag_late', 'unplug', 'ground_bits', 'fail_byte', 'lose_ack', 'lose_arbitration',
          'bus_stuck', 'light_down', 'light_unplug')
COUNTERS = ('accesses', 'strobes', 'tries', 'write_messages', 'read_messages', 'empty_messages',
            'stray_messages', 'light_tries', 'light_changes', 'wire_ns', 'longest_hold_ns', *EVENTS)
KINDS = ('hd44780', 'ws0010', 'aip31068', 'st7032')
STARTS = ('cold', '8-bit', '4-bit', 'half-byte')
PINS = (*(f'db{bit}' for bit in range(8)), 'rs', 'rw', 'e1', 'e2', 'bl', 'vdd')
# By the highest bit that is set
INSTRUCTIONS = ('nothing', 'clear', 'home', 'entry_mode', 'display_control', 'shift',
                'function_set', 'cgram_address', 'ddram_address')

MEMORY = struct.Struct('<128s64s4BI')
STATE_TAIL = struct.Struct(f'<{3 * len(LIMITS)}Q{len(COUNTERS)}Q6I')
STATE_SIZE = 2 * MEMORY.size + STATE_TAIL.size
LOG_HEAD_SIZE = 2 * MEMORY.size + 8
LOG_ENTRY = struct.Struct('<Q4B4BI4x')
LOG_ENTRIES = 32768
BLANK_DDRAM = b' ' * 128
CGRAM_AT_POWER_ON = b'\x15' * 64


def pin_mask(name: str) -> int:
    return 1 << PINS.index(name)


@dataclass(frozen=True)
class Controller:
    ddram: bytes    # 128 bytes, by address
    cgram: bytes
    ac: int
    shift: int      # steps to the left, below 40 in two-line mode and 80 in one-line mode
    powered: bool
    eight_bit: bool
    two_lines: bool
    font_5x10: bool
    display_on: bool
    cursor_on: bool
    blink_on: bool
    increment: bool
    auto_shift: bool
    ac_in_cgram: bool
    half_byte: bool
    graphic: bool   # this and the next two: WS0010 only
    oled_off: bool
    font_table: int
    second_table: bool  # this and the rest: ST7032 only
    booster: bool
    follower: bool
    icons: bool
    quarter_bias: bool
    contrast: int
    gain: int

    @staticmethod
    def decode(ddram: bytes, cgram: bytes, ac: int, shift: int, contrast: int, gain: int,
               mode: int) -> 'Controller':
        bit = [bool(mode >> n & 1) for n in range(20)]
        return Controller(
            ddram, cgram, ac, shift % (40 if bit[2] else 80), powered=bit[0], eight_bit=bit[1],
            two_lines=bit[2], font_5x10=bit[3], display_on=bit[4], cursor_on=bit[5],
            blink_on=bit[6], increment=bit[7], auto_shift=bit[8], ac_in_cgram=bit[9],
            half_byte=bit[10], graphic=bit[11], oled_off=bit[12], font_table=mode >> 13 & 3,
            second_table=bit[15], booster=bit[16], follower=bit[17], icons=bit[18],
            quarter_bias=bit[19], contrast=contrast, gain=gain)

    @property
    def shows_text(self) -> bool:
        return self.display_on and not self.graphic and not self.oled_off


def _controllers(data: bytes, count: int) -> tuple[Controller, ...]:
    return tuple(Controller.decode(*fields)
                 for fields in MEMORY.iter_unpack(data[:count * MEMORY.size]))


@dataclass(frozen=True)
class State:
    controllers: tuple[Controller, ...]
    violations: dict[str, int]  # only the limits that were broken
    counters: dict[str, int]    # transfers, and each of COUNTERS
    pins: dict[str, bool]
    rw_was_high: bool
    armed_faults: int
    duty: float
    backlight: bool
    color: tuple[int, ...]      # red, green and blue, each to 255; a plain light is white
    port: int                   # an expander's outputs, and 1 for each input
    complaints: list[str] = field(repr=False)

    @staticmethod
    def decode(data: bytes, controllers: int, backlight: str | None,
               color_bits: tuple[int, ...] = ()) -> 'State':
        *numbers, levels, rw_was_high, armed, ppm, port, rgb = STATE_TAIL.unpack_from(
            data, 2 * MEMORY.size)
        broken = {name: numbers[3 * n:3 * n + 3] for n, name in enumerate(LIMITS) if numbers[3 * n]}
        counters = dict(zip(COUNTERS, numbers[3 * len(LIMITS):]))
        counters['transfers'] = sum(counters[event] for event in EVENTS[:EVENTS.index('ignored')])
        pins = {name: bool(levels & pin_mask(name)) for name in PINS}
        lit = {None: True, 'gpio': pins['bl'], 'active-low': not pins['bl'], 'pwm': ppm > 0,
               'chip': rgb > 0, 'colors': any(not port >> bit & 1 for bit in color_bits)}[backlight]
        color = (tuple(rgb.to_bytes(3, 'big')) if backlight == 'chip' else
                 tuple(0 if port >> bit & 1 else 255 for bit in color_bits) or (255 * lit,) * 3)
        state = State(_controllers(data, controllers), {}, counters, pins, bool(rw_was_high),
                      armed, ppm / 1e6, lit, color, port, [])
        return replace(
            state, violations={name: count for name, (count, _, _) in broken.items()},
            complaints=[f'{name} broken {count} times, first at {time / 1e9:.9f} s'
                        + (f', by {short_by} ns' if short_by else '')
                        for name, (count, time, short_by) in broken.items()])


class Event(NamedTuple):
    time: float     # seconds, when E fell
    controller: int
    kind: str       # one of EVENTS
    value: int
    address: int    # the address counter before the event

    @property
    def name(self) -> str:
        """The kind, or for an instruction one of INSTRUCTIONS."""
        return INSTRUCTIONS[self.value.bit_length()] if self.kind == 'instruction' else self.kind

    def __repr__(self) -> str:
        return (f'<{self.time:.6f} E{self.controller + 1} {self.name} '
                f'{self.value:02X} at {self.address:02X}>')


def _ram_after(event: Event, before: Controller) -> tuple[bytes, bytes]:
    def poked(ram: bytes) -> bytes:
        return ram[:event.address] + bytes([event.value]) + ram[event.address + 1:]

    if event.kind in ('ddram_write', 'ddram_corrupt'):
        return poked(before.ddram), before.cgram
    if event.kind in ('cgram_write', 'cgram_corrupt'):
        return before.ddram, poked(before.cgram)
    if event.kind == 'power':
        return BLANK_DDRAM, CGRAM_AT_POWER_ON
    return BLANK_DDRAM if event.name == 'clear' else before.ddram, before.cgram


class Log:
    def __init__(self, data: bytes) -> None:
        count = int.from_bytes(data[LOG_HEAD_SIZE - 8:LOG_HEAD_SIZE], 'little')
        self._overflowed = count > LOG_ENTRIES
        self.size = LOG_HEAD_SIZE + min(count, LOG_ENTRIES) * LOG_ENTRY.size
        self._data = data[:self.size]

    def _entries(self) -> Iterator[tuple[Event, list[int]]]:
        if self._overflowed:
            raise RigError(f'the log holds only {LOG_ENTRIES} events: clear it more often')
        for entry in LOG_ENTRY.iter_unpack(self._data[LOG_HEAD_SIZE:]):
            time, controller, kind, value, address, *registers = entry
            yield Event(time / 1e9, controller, EVENTS[kind], value, address), registers

    def events(self) -> list[Event]:
        return [event for event, _ in self._entries()]

    def history(self, count: int) -> Iterator[tuple[Event, tuple[Controller, ...]]]:
        """Each event, with the state of all `count` controllers just after it."""
        controllers = list(_controllers(self._data, count))
        for event, registers in self._entries():
            ddram, cgram = _ram_after(event, controllers[event.controller])
            controllers[event.controller] = Controller.decode(ddram, cgram, *registers)
            yield event, tuple(controllers)
