# SPDX-License-Identifier: GPL-2.0
"""What is on an I2C bus: an expander in front of a panel, or a controller that speaks I2C."""

from dataclasses import dataclass, replace

from .devicetree import Value

EXPANDERS = ('pcf8574', 'mcp23008', 'mcp23017')
CONTROLLERS = {'aip31068': 'lcdterm,aip31068', 'st7032': 'sitronix,st7032'}
LIGHT_CHIPS = ('pca9633', 'sgm31323', 'sn3193', 'dfr0464-v2')


@dataclass(frozen=True)
class Backpack:
    """A board on an I2C bus, and that bus's adapter.

    bits, chip, address: the pin on each bit of the port; which chip, and where
    native: lcdterm's I2C driver has it, and not the kernel's GPIO driver for that chip
    first_byte_only: a PCF8574 that ignores the rest of a message
    color_bits: the plate's red, green and blue
    light, light_address: one of LIGHT_CHIPS, or 'gpio'
    five_volts, slots, legible: an ST7032's supply and slots, and the contrasts that can be read.
        No datasheet gives that range, so it is the model's own choice
    hz, hz_is_stated, real_hz: the bus's speed, whether its node says so, and what it really has
    adapter: 'board'; 'pc', with the name and sysfs path of a PC's SMBus; or one of USB_ADAPTERS,
        under the kernel's own driver, which takes only `real_hz` of the adapter's options
    max_write_len, zero_length, smbus_only: quirks; an adapter with only SMBus byte writes
    reports_nak: if not, a chip that is missing seems to answer, and reads as 0xff, as on a CH341
    """
    bits: tuple[str, ...] = ('rs', 'rw', 'e1', 'bl', 'db4', 'db5', 'db6', 'db7')
    chip: str = 'pcf8574'
    address: int = 0x27
    native: bool = False
    first_byte_only: bool = False
    color_bits: tuple[int, ...] = ()
    # A controller that speaks I2C
    light: str | None = None
    light_address: int = 0
    five_volts: bool = False
    slots: int = 8
    legible: range = range(24, 48)
    # The adapter
    hz: int = 100000
    real_hz: int | None = None
    hz_is_stated: bool = True
    adapter: str = 'board'
    max_write_len: int | None = None
    smbus_only: bool = False
    zero_length: bool = True
    reports_nak: bool = True

    @property
    def is_controller(self) -> bool:
        return self.chip in CONTROLLERS

    def bus_properties(self) -> dict[str, Value]:
        return {'#address-cells': 1, '#size-cells': 0,
                'clock-frequency': self.hz if self.hz_is_stated else None}

    def high_at_power_on(self) -> set[str]:
        """A PCF8574 pulls up its whole port. On the others, the panel pulls up RS and R/W."""
        return set(self.bits) - {''} if self.chip == 'pcf8574' else set(self.bits) & {'rs', 'rw'}

    def node_properties(self) -> dict[str, Value]:
        """The board, as lcdterm's own I2C driver reads it."""
        def bits(*pins: str) -> list[int] | None:
            return [self.bits.index(pin) for pin in pins if pin in self.bits] or None

        if self.is_controller:
            return {
                'compatible': CONTROLLERS[self.chip], 'reg': self.address,
                'lcdterm,light-chip': self.light if self.light in LIGHT_CHIPS else None,
                'lcdterm,light-address': self.light_address or None,
                'sitronix,five-volts': self.five_volts}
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
PLATE = Backpack(('',) * 9 + ('db7', 'db6', 'db5', 'db4', 'e1', 'rw', 'rs'), 'mcp23017', 0x20,
                 color_bits=(6, 7, 8))
# Its light is active low, and its three colours are an LED beside the glass.
SAINSMART = replace(PLATE, bits=(*PLATE.bits[:5], 'bl', *PLATE.bits[6:]))
# A PCF8574 with no panel behind it
RELAYS = Backpack(('',) * 8, address=0x20)
# The common backpack on a 40x4, whose second E takes the pin of R/W
BITS_40X4 = ('rs', 'e2', *BACKPACK.bits[2:])

# An AiP31068 with no light chip, and then with each kind
GROVE = Backpack((), 'aip31068', 0x3E, native=True)
GROVE_V4 = replace(GROVE, light='pca9633', light_address=0x62)
GROVE_V5 = replace(GROVE, light='sgm31323', light_address=0x30)
WAVESHARE = replace(GROVE, light='sn3193', light_address=0x6B)
WAVESHARE_RGB = replace(GROVE, light='pca9633', light_address=0x60)     # and DFRobot's V1.0
DFROBOT_V2 = replace(GROVE, light='dfr0464-v2', light_address=0x2D)
AQM1602 = Backpack((), 'st7032', 0x3E, native=True)
AQM0802 = replace(AQM1602, slots=6)
