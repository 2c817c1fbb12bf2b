# SPDX-License-Identifier: GPL-2.0
"""A simulated panel, its wiring, and the device tree node that describes it to a driver."""

import os
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any

from .backpack import LIGHT_CHIPS, Backpack
from .devicetree import Raw, Value, compile_tree, node
from .glass import CGRAM_CODES, Glass
from .host import RigError
from .panel import Panel
from .rom import ROMS
from .state import PINS
from .usb import USB_ADAPTERS, UsbPlug
from .wiring import panel_setup

if TYPE_CHECKING:
    from .machine import Machine

# A Raspberry Pi 5's GPIOs, as options of a Display
PI_5: dict[str, Any] = {'posted': (0,), 'set_multiple': False}
# A Raspberry Pi's header, wired as the manual has it
PI_HEADER: dict[str, Any] = {
    'chip_label': 'pinctrl-bcm2711', 'gpio_lines': 58, 'backlight': None,
    'offsets': {'rs': 20, 'e1': 21, 'db4': 6, 'db5': 13, 'db6': 19, 'db7': 26}}
LED_COLORS = {'red': 1, 'green': 2, 'blue': 3}
GPIO_PROVIDER: dict[str, Value] = {'gpio-controller': True, '#gpio-cells': 2}
I2C_BUS: dict[str, Value] = {'#address-cells': 1, '#size-cells': 0}
MUX_ADDRESS = 0x70


class Pins:
    """A property's value that names pins of the display's own panel: Pins('db4', 'db5')."""

    def __init__(self, *names: str) -> None:
        self.names = names


@dataclass(eq=False)
class Display:
    """Where an option is None, the others decide it.

    compatible, alias: the node's
    props: adds or replaces properties: True, a number, a string, Pins or Raw; None drops one
    overlay: add_overlay() brings the node, on the debug kernel
    described: if not, the panel and its bus are there, but no node names them
    fosc: the real oscillator, by default the datasheet's slowest. It sets no clock-frequency
    controllers, linear, rom, ws0010, rw: what the panel is, and whether R/W is wired
    clear_keeps_ac: a clear leaves the address counter
    start, pending_nibble: 'cold'; or '8-bit', '4-bit' or 'half-byte', with old text and odd modes
    backlight: 'gpio', 'active-low', 'pwm' (the real pwm-backlight) or None
    vdd: power comes through a fixed regulator
    access_us: its GPIO chip sleeps this long in each access
    set_multiple, second_chip: if not, lines change one at a time; these are on another chip
    driverless: no driver is bound to the device that its GPIO chip belongs to
    posted, wake_ns: these chips' writes are posted, over a link that takes this long to wake
    offsets, gpio_lines, chip_label: the line of each pin, and its GPIO chip
    i2c, number, shares: its board; its bus's number; it is on the bus of that earlier display
    channel: with `shares`, its branch of a PCA9546 on that bus, under the kernel's own driver.
        Where no device tree reaches, write 'pca9546 0x70' to the bus's new_device
    """
    cols: int = 16
    rows: int = 2
    bus: int = 4
    _: KW_ONLY
    # The display's node
    compatible: str = 'samsung,ks0066'
    props: Mapping[str, Value | Pins] = field(default_factory=dict)
    alias: int | None = None
    overlay: bool = False
    described: bool = True
    # The panel
    fosc: int = 0
    controllers: int | None = None
    linear: bool | None = None
    rom: str | None = None
    ws0010: bool | None = None
    clear_keeps_ac: bool = False
    start: str = 'cold'
    pending_nibble: int = 0
    # The wiring
    rw: bool | None = None
    backlight: str | None = 'gpio'
    vdd: bool = False
    access_us: int | None = None
    set_multiple: bool = True
    driverless: bool = False
    second_chip: tuple[str, ...] = ()
    posted: tuple[int, ...] = ()
    wake_ns: int = 2000
    offsets: Mapping[str, int] = field(
        default_factory=lambda: {pin: line for line, pin in enumerate(PINS)})
    gpio_lines: int = 0
    chip_label: str = ''
    i2c: Backpack | None = None
    shares: 'Display | None' = None
    number: int | None = None
    channel: int | None = None

    def __post_init__(self) -> None:
        if self.backlight not in (None, 'gpio', 'active-low', 'pwm'):
            raise RigError("backlight is 'gpio', 'active-low', 'pwm' or None")
        self.kind = self._kind()
        self.fosc = self.fosc or (350000 if self.kind == 'st7032' else 190000)
        if self.i2c and self.i2c.is_controller and self.backlight == 'gpio':
            self.backlight = 'gpio' if self.i2c.light == 'gpio' else None
        elif self.i2c and self.i2c.color_bits:
            self.backlight = 'active-low' if 'bl' in self.i2c.bits else None
        self.glass = self._glass()

    def _kind(self) -> str:
        if self.i2c and self.i2c.is_controller:
            return self.i2c.chip
        ws0010 = self.compatible == 'winstar,ws0010' if self.ws0010 is None else self.ws0010
        return 'ws0010' if ws0010 else 'hd44780'

    def _glass(self) -> Glass:
        linear = self.linear
        if linear is None:
            linear = not self.props.get('hit,split-row') and (
                self.cols != 16 or self.compatible == 'hit,hd44780'
                or bool(self.props.get('hit,linear-row')))
        split = self.rows == 1 and not linear
        if self.i2c and self.kind == 'st7032':
            return Glass(self.cols, self.rows, 1, split, self.rom or 'st7032', self.i2c.slots,
                         self.i2c.legible, self.i2c.five_volts)
        rom = self.rom or str(self.props.get('hit,character-rom'))
        controllers = self.controllers or (2 if self.rows > 2 and self.cols > 20 else 1)
        return Glass(self.cols, self.rows, controllers, split, rom if rom in ROMS else 'a00',
                     CGRAM_CODES)

    @property
    def native(self) -> bool:
        return bool(self.i2c and self.i2c.native)

    @property
    def light(self) -> str | None:
        """What lights the glass: as `backlight`, or a 'chip' on I2C, or the plate's 'colors'."""
        if self.i2c and self.i2c.light in LIGHT_CHIPS:
            return 'chip'
        return self.backlight or ('colors' if self.i2c and self.i2c.color_bits else None)

    @property
    def gpio_chips(self) -> int:
        """Linux 6.1 has room for 512 GPIO lines, so a chip that nothing uses is left out."""
        if self.second_chip:
            return 2
        if not self.i2c or self.described and not self.native:
            return 1
        return int(self.vdd or bool(self.i2c.is_controller and self.backlight))

    @property
    def has_bus_node(self) -> bool:
        return bool(self.i2c and self.i2c.adapter == 'board' and not self.shares)

    @property
    def mux_name(self) -> str:
        return f'{(self.shares or self).bus_number}-{MUX_ADDRESS:04x}'

    @property
    def bus_number(self) -> int:
        if self.channel is not None:
            link = f'/sys/bus/i2c/devices/{self.mux_name}/channel-{self.channel}'
            return int(self.vm.run(f'readlink {link}').split('-')[-1])
        if self.shares:
            return self.shares.bus_number
        return self.usb.bus_number if self.usb else self._bus_number

    def attach(self, vm: 'Machine', index: int) -> None:
        host = self.shares or self
        if self.described and not (vm.has_tree and (host.has_bus_node or not host.i2c)):
            raise RigError('no device tree reaches this display: make it with described=False')
        if self.shares and (host not in vm.displays[:index] or host.shares):
            raise RigError('shares= names an earlier display, which has its own adapter')
        if self.channel is not None and not (self.shares and (host.has_bus_node or host.usb)):
            raise RigError("channel= needs shares=, and a board's bus or a USB adapter")
        self.vm: Machine = vm
        self.index: int = index
        self.panel_name: str = f'panel{index}'
        self.chip_label = self.chip_label or self.panel_name
        self._bus_number: int = index if self.number is None else self.number
        self.bus_type, self.path = 'platform', f'/display{index}'
        if self.i2c and (self.native or not self.described):
            self.bus_type = 'i2c'
            branch = '' if self.channel is None else f'/mux/branch{self.channel}'
            self.path = f'/{host.panel_name}/i2c{branch}/display{index if self.shares else ""}'
        self.usb: UsbPlug | None = None
        if self.i2c and self.i2c.adapter in USB_ADAPTERS and not self.shares:
            port = sum(bool(earlier.usb) for earlier in vm.displays[:index])
            self.usb = UsbPlug(vm, self.i2c.adapter, self.panel_name, port, self.i2c.real_hz)
        self.panel = Panel(self)
        self._overlay_id = b''

    @property
    def name(self) -> str:
        if self.i2c and self.bus_type == 'i2c':
            return f'{self.bus_number}-{self.i2c.address:04x}'
        return f'display{self.index}'

    @property
    def sysfs(self) -> str:
        return f'/sys/bus/{self.bus_type}/devices/{self.name}'

    def modules(self) -> list[str]:
        """Mainline's modules that the wiring needs."""
        wanted = {'pwm_bl': self.backlight == 'pwm', 'fixed': self.vdd,
                  'i2c-mux-pca954x': self.channel is not None}
        if self.i2c and self.described and not self.native:
            wanted['gpio-pcf857x' if self.i2c.chip == 'pcf8574' else 'pinctrl-mcp23s08_i2c'] = True
            wanted['leds-gpio'] = bool(self._leds())
        return [name for name in wanted if wanted[name]]

    def _gpio(self, pin: str) -> str:
        active_low = int(pin == 'bl' and self.backlight == 'active-low')
        if self.i2c and pin in self.i2c.bits:
            return f'<&{self.panel_name}_expander {self.i2c.bits.index(pin)} {active_low}>'
        chip = int(pin in self.second_chip)
        return f'<&{self.panel_name}_chip{chip} {self.offsets[pin]} {active_low}>'

    def _gpios(self, pins: Pins) -> Raw:
        return Raw(', '.join(map(self._gpio, pins.names)))

    def _on_bus(self) -> list['Display']:
        return [self, *(display for display in self.vm.displays if display.shares is self)]

    def _chip_node(self) -> str:
        if not self.i2c or not self.described:
            return ''
        if self.native:
            return self.display_node()
        vendor = 'nxp' if self.i2c.chip == 'pcf8574' else 'microchip'
        return node(f'{self.panel_name}_expander: gpio@{self.i2c.address:x}', {
            'compatible': f'{vendor},{self.i2c.chip}', 'reg': self.i2c.address, **GPIO_PROVIDER})

    def _chip_nodes(self, channel: int | None) -> str:
        return ''.join(each._chip_node() for each in self._on_bus() if each.channel == channel)

    def _bus_node(self, i2c: Backpack) -> str:
        channels = sorted({each.channel for each in self._on_bus() if each.channel is not None})
        mux = node('mux', {'compatible': 'nxp,pca9546', 'reg': MUX_ADDRESS, **I2C_BUS}, *(
            node(f'branch{channel}', {'reg': channel, **I2C_BUS}, self._chip_nodes(channel))
            for channel in channels))
        return node('i2c', i2c.bus_properties(), self._chip_nodes(None), mux if channels else '')

    def _leds(self) -> dict[str, str]:
        """The plate's colours: by label, a node for gpio-leds."""
        bits = self.i2c.color_bits if self.i2c and self.described and not self.overlay else ()
        return {f'{self.panel_name}_{color}': node(f'{self.panel_name}_{color}: led-{color}', {
            'gpios': Raw(f'<&{self.panel_name}_expander {bit} 1>'), 'color': LED_COLORS[color],
            'label': f'{self.panel_name}:{color}', 'default-state': 'on',
            'retain-state-shutdown': True}) for color, bit in zip(LED_COLORS, bits)}

    def panel_nodes(self) -> str:
        label = self.panel_name
        children = [node(f'{label}_chip{chip}: chip{chip}', GPIO_PROVIDER)
                    for chip in range(self.gpio_chips)]
        nodes = node(f'{label}: {label}', {
            'compatible': 'lcdpanel', 'setup': Raw(f'[{panel_setup(self).hex()}]'),
            '#pwm-cells': 3 if self.backlight == 'pwm' else None,
        }, *children, self._bus_node(self.i2c) if self.i2c and self.has_bus_node else '')
        if self._leds():
            nodes += node(f'{label}-leds', {'compatible': 'gpio-leds'}, *self._leds().values())
        if self.backlight == 'pwm':
            nodes += node(f'{label}_light: {label}-light', {
                'compatible': 'pwm-backlight', 'pwms': Raw(f'<&{label} 0 1000000 0>'),
                'brightness-levels': [0, 255], 'num-interpolated-steps': 255,
                'default-brightness-level': 255})
        if self.vdd:
            nodes += node(f'{label}_vdd: {label}-vdd', {
                'compatible': 'regulator-fixed', 'regulator-name': f'{label}-vdd',
                'gpio': self._gpios(Pins('vdd')), 'enable-active-high': True})
        return nodes

    def _wiring(self) -> Mapping[str, Value | Pins]:
        light = Pins('bl') if self.backlight in ('gpio', 'active-low') else None
        if self.i2c and self.i2c.is_controller:
            return {**self.i2c.node_properties(), 'backlight-gpios': light}
        if self.i2c and self.native:
            return {**self.i2c.node_properties(),
                    **(GPIO_PROVIDER if 'vdd' in self.i2c.bits else {}),
                    'lcdterm,backlight-active-low': self.backlight == 'active-low',
                    'winstar,oled': self.compatible == 'winstar,ws0010'}
        rw = self.rw
        if rw is None:
            rw = bool(self.props.get('hit,read-enable') or self.i2c and 'rw' in self.i2c.bits)
        return {
            'compatible': self.compatible,
            'data-gpios': Pins(*PINS[8 - self.bus:8]),
            'rs-gpios': Pins('rs'),
            'rw-gpios': Pins('rw') if rw else None,
            'enable-gpios': Pins(*('e1', 'e2')[:self.glass.controllers]),
            'backlight-gpios': light,
            'leds': Raw(', '.join(f'<&{label}>' for label in self._leds())) or None,
        }

    def display_node(self) -> str:
        properties: dict[str, Value | Pins] = {
            **self._wiring(),
            'backlight': Raw(f'<&{self.panel_name}_light>') if self.backlight == 'pwm' else None,
            'vdd-supply': Raw(f'<&{self.panel_name}_vdd>') if self.vdd else None,
            'display-width-chars': self.cols,
            'display-height-chars': self.rows,
            **self.props,
        }
        label = f'{self.panel_name}_expander: ' if self.native else ''
        return node(label + os.path.basename(self.path), {
            name: self._gpios(value) if isinstance(value, Pins) else value
            for name, value in properties.items()})

    @property
    def bound(self) -> bool:
        return self.vm.exists(f'{self.sysfs}/driver')

    def _find_node(self) -> str:
        if self.described or self.i2c:
            return f'cd {self.sysfs}/misc && ls -d lcd[0-9]*'
        return (f'cd /sys/class/misc && grep -lE \'chip="?{self.chip_label}"?( |$)\' */attached '
                '| grep -o "^lcd[0-9]*"')

    @property
    def node(self) -> str:
        """'/dev/lcdN'. Waits a little for a probe that is deferred."""
        for _ in range(50):
            found = self.vm.sh(self._find_node())
            if not found.status:
                return f'/dev/{found.stdout.strip()}'
            self.vm.sleep(0.1)
        raise AssertionError(f'{self.name} has no device node:\n{self.vm.dmesg()[-1500:]}')

    def show(self, data: str | bytes) -> list[str]:
        """Open the node, write, fsync and close; return panel.lines()."""
        with self.vm.open(self.node, os.O_WRONLY) as file:
            file.write_all(data)
            file.fsync()
        return self.panel.lines()

    def bind(self, driver: str = 'lcdterm') -> None:
        self.vm.write(f'/sys/bus/{self.bus_type}/drivers/{driver}/bind', self.name)

    def unbind(self) -> None:
        self.vm.write(f'{self.sysfs}/driver/unbind', self.name)

    def pull_out(self) -> None:
        """Take its I2C adapter and GPIO chips away, as a USB plug does, and so its power."""
        for display in self._on_bus():
            display.panel.fault('unplug')
        self.panel.plug(-1)
        if self.usb:
            self.usb.pull_out()

    def plug_in(self, bus_number: int | None = None) -> None:
        if bus_number is not None:
            if self.usb:
                raise RigError('the kernel gives a USB adapter the first number that is free')
            self._bus_number = bus_number
        for display in self._on_bus():
            display.panel.fault('unplug', 0)
        self.panel.plug(self._bus_number)
        if self.usb:
            self.usb.plug_in()

    def add_overlay(self) -> None:
        """Add the node of a display made with overlay=True. Needs the debug kernel."""
        blob = compile_tree(f'/dts-v1/;\n/plugin/;\n{node("&{/}", {}, self.display_node())}',
                            self.vm.folder / 'overlay.dtbo')
        self.vm.write('/sys/kernel/debug/lcdpanel/overlay_apply', blob.read_bytes())
        self._overlay_id = self.vm.read('/sys/kernel/debug/lcdpanel/overlay_id')

    def remove_overlay(self) -> None:
        self.vm.write('/sys/kernel/debug/lcdpanel/overlay_id', self._overlay_id)
