# SPDX-License-Identifier: GPL-2.0
"""A simulated panel, its wiring, and the device tree node that describes it to a driver."""

import os
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any

from .backpack import Backpack
from .devicetree import Raw, Value, compile_tree, node
from .glass import Glass
from .host import RigError
from .panel import Panel
from .rom import ROMS
from .state import PINS, STARTS, pin_mask

if TYPE_CHECKING:
    from .machine import Machine

# A Raspberry Pi 5's GPIOs, as options of a Display
PI_5: dict[str, Any] = {'posted': (0,), 'set_multiple': False}
GPIO_PROVIDER: dict[str, Value] = {'gpio-controller': True, '#gpio-cells': 2}


class Pins:
    """A property's value that names pins of the display's own panel: Pins('db4', 'db5')."""

    def __init__(self, *names: str) -> None:
        self.names = names


@dataclass(eq=False)
class Display:
    """See Documentation/testing.md for the options. Where one is None, the others decide it."""
    cols: int = 16
    rows: int = 2
    bus: int = 4
    _: KW_ONLY
    # The display's node
    compatible: str = 'samsung,ks0066'
    props: Mapping[str, Value | Pins] = field(default_factory=dict)
    alias: int | None = None
    overlay: bool = False
    # The panel
    fosc: int = 190000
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
    second_chip: tuple[str, ...] = ()
    posted: tuple[int, ...] = ()
    wake_ns: int = 2000
    i2c: Backpack | None = None

    def __post_init__(self) -> None:
        if self.backlight not in (None, 'gpio', 'active-low', 'pwm'):
            raise RigError("backlight is 'gpio', 'active-low', 'pwm' or None")
        linear = self.linear
        if linear is None:
            linear = bool(self.props.get('hit,linear-row')) or self.compatible == 'hit,hd44780'
        rom = self.rom or str(self.props.get('hit,character-rom'))
        self.glass = Glass(
            self.cols, self.rows,
            controllers=self.controllers or (2 if self.rows > 2 and self.cols > 20 else 1),
            split=(self.cols, self.rows) == (16, 1) and not linear,
            rom=rom if rom in ROMS else 'a00')

    @property
    def native(self) -> bool:
        return bool(self.i2c and self.i2c.native)

    def attach(self, vm: 'Machine', index: int) -> None:
        self.vm = vm
        self.panel_name = f'panel{index}'
        self.name, self.bus_type, self.path = f'display{index}', 'platform', f'/display{index}'
        if self.i2c and self.native:
            self.name, self.bus_type = f'{index}-{self.i2c.address:04x}', 'i2c'
            self.path = f'/{self.panel_name}/i2c/display'
        self.sysfs = f'/sys/bus/{self.bus_type}/devices/{self.name}'
        self.panel = Panel(self)
        self._overlay_id = b''

    def model_config(self) -> list[int]:
        """struct model_config"""
        ws0010 = self.compatible == 'winstar,ws0010' if self.ws0010 is None else self.ws0010
        high = self.i2c.high_at_power_on() if self.i2c else set()
        if self.backlight == 'active-low':
            high.add('bl')  # a pull-up keeps it off
        return [self.fosc, self.glass.controllers, 0xFF if self.bus == 8 else 0xF0,
                STARTS.index(self.start), self.pending_nibble, int(self.clear_keeps_ac),
                int(ws0010), int(self.vdd), sum(map(pin_mask, high))]

    def modules(self) -> list[str]:
        """Mainline's modules that the wiring needs."""
        wanted = {'pwm_bl': self.backlight == 'pwm', 'fixed': self.vdd}
        if self.i2c and not self.native:
            wanted['gpio-pcf857x' if self.i2c.chip == 'pcf8574' else 'pinctrl-mcp23s08_i2c'] = True
        return [name for name in wanted if wanted[name]]

    def _gpio(self, pin: str) -> str:
        active_low = int(pin == 'bl' and self.backlight == 'active-low')
        if self.i2c and pin in self.i2c.bits:
            return f'<&{self.panel_name}_expander {self.i2c.bits.index(pin)} {active_low}>'
        chip = int(pin in self.second_chip)
        return f'<&{self.panel_name}_chip{chip} {PINS.index(pin)} {active_low}>'

    def _gpios(self, pins: Pins) -> Raw:
        return Raw(', '.join(map(self._gpio, pins.names)))

    def _bus_node(self, i2c: Backpack) -> str:
        vendor = 'nxp' if i2c.chip == 'pcf8574' else 'microchip'
        return node('i2c', i2c.bus_properties(), self.display_node() if i2c.native else node(
            f'{self.panel_name}_expander: gpio@{i2c.address:x}',
            {'compatible': f'{vendor},{i2c.chip}', 'reg': i2c.address, **GPIO_PROVIDER}))

    def panel_nodes(self) -> str:
        label = self.panel_name
        # Linux 6.1 has room for 512 GPIO lines, so a chip that nothing uses is left out.
        chips = 2 if self.second_chip else 0 if self.native and not self.vdd else 1
        children = [node(f'{label}_chip{chip}: chip{chip}',
                         {**GPIO_PROVIDER, 'one-line-at-a-time': not self.set_multiple,
                          'link-wake-ns': self.wake_ns if chip in self.posted else None})
                    for chip in range(chips)]
        nodes = node(f'{label}: {label}', {
            'compatible': 'lcdpanel', 'model': self.model_config(), 'access-us': self.access_us,
            '#pwm-cells': 3 if self.backlight == 'pwm' else None,
        }, *children, self._bus_node(self.i2c) if self.i2c else '')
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
        if self.i2c and self.native:
            return {**self.i2c.node_properties(),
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
            'backlight-gpios': Pins('bl') if self.backlight in ('gpio', 'active-low') else None,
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
        return node(os.path.basename(self.path), {
            name: self._gpios(value) if isinstance(value, Pins) else value
            for name, value in properties.items()})

    @property
    def bound(self) -> bool:
        return self.vm.exists(f'{self.sysfs}/driver')

    @property
    def node(self) -> str:
        """'/dev/lcdN'. Waits a little for a probe that is deferred."""
        for _ in range(50):
            found = self.vm.sh(f'cd {self.sysfs}/misc && ls -d lcd[0-9]*')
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

    def add_overlay(self) -> None:
        """Add the node of a display made with overlay=True. Needs the debug kernel."""
        blob = compile_tree(f'/dts-v1/;\n/plugin/;\n{node("&{/}", {}, self.display_node())}',
                            self.vm.folder / 'overlay.dtbo')
        self.vm.write('/sys/kernel/debug/lcdpanel/overlay_apply', blob.read_bytes())
        self._overlay_id = self.vm.read('/sys/kernel/debug/lcdpanel/overlay_id')

    def remove_overlay(self) -> None:
        self.vm.write('/sys/kernel/debug/lcdpanel/overlay_id', self._overlay_id)
