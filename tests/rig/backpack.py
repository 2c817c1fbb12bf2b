# SPDX-License-Identifier: GPL-2.0
"""An expander between an I2C bus and a simulated panel."""

from dataclasses import dataclass

from .devicetree import Value
from .state import pin_mask

CHIPS = ('pcf8574', 'mcp23008', 'mcp23017')


@dataclass(frozen=True)
class Backpack:
    """See Documentation/testing.md for the options."""
    bits: tuple[str, ...] = ('rs', 'rw', 'e1', 'bl', 'db4', 'db5', 'db6', 'db7')
    chip: str = 'pcf8574'
    address: int = 0x27
    native: bool = False
    hz: int = 100000
    hz_is_stated: bool = True
    max_write_len: int | None = None
    smbus_only: bool = False

    def bus_properties(self) -> dict[str, Value]:
        return {
            '#address-cells': 1, '#size-cells': 0,
            'port-pins': [pin_mask(pin) if pin else 0 for pin in self.bits],
            'chip-kind': CHIPS.index(self.chip), 'chip-address': self.address,
            'real-frequency': self.hz, 'clock-frequency': self.hz if self.hz_is_stated else None,
            'max-write-len': self.max_write_len, 'smbus-only': self.smbus_only}

    def high_at_power_on(self) -> set[str]:
        """A PCF8574 pulls up its whole port. On the others, the panel pulls up RS and R/W."""
        return set(self.bits) - {''} if self.chip == 'pcf8574' else set(self.bits) & {'rs', 'rw'}

    def node_properties(self) -> dict[str, Value]:
        """The wiring, as lcdterm's own I2C driver reads it."""
        def bits(*pins: str) -> list[int] | None:
            return [self.bits.index(pin) for pin in pins if pin in self.bits] or None

        return {
            'compatible': f'lcdterm,{self.chip}-backpack', 'reg': self.address,
            'lcdterm,rs-pin': bits('rs'), 'lcdterm,rw-pin': bits('rw'),
            'lcdterm,enable-pins': bits('e1', 'e2'), 'lcdterm,backlight-pin': bits('bl'),
            'lcdterm,data-pins': bits('db4', 'db5', 'db6', 'db7')}


# The common backpack through the kernel's gpio-pcf857x, and through lcdterm's own driver
BACKPACK = Backpack()
NATIVE = Backpack(native=True)
ADAFRUIT = Backpack(('', 'rs', 'e1', 'db4', 'db5', 'db6', 'db7', 'bl'), 'mcp23008', 0x20,
                    native=True)
PLATE = Backpack(('',) * 9 + ('db7', 'db6', 'db5', 'db4', 'e1', 'rw', 'rs'), 'mcp23017', 0x20)
# The common backpack on a 40x4, whose second E takes the pin of R/W
BITS_40X4 = ('rs', 'e2', *BACKPACK.bits[2:])
