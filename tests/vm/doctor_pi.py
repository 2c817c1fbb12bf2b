# SPDX-License-Identifier: GPL-2.0
"""A mock Raspberry Pi that boots many times in one guest, on the debug kernel.

The guest has a shelf of simulated boards. A boot takes the last boot's nodes out of the kernel's
device tree, powers the chosen boards from cold, and adds the nodes that config.txt now gives.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from copy import deepcopy
from dataclasses import dataclass, field, replace

from rig import Backpack, Display, Machine
from rig.backpack import ADAFRUIT, AQM1602, BACKPACK, GROVE_V5, PLATE, RELAYS
from rig.display import PI_HEADER
from rig.flat_tree import Node, cells, flatten, parse
from rig.pi_firmware import LINE_LIMIT, ConfigError, Overlay, overlay_folder

BOOT = '/boot/firmware'
CONFIG = f'{BOOT}/config.txt'
CUSTOM = '/etc/default/raspi-firmware-custom'
SAVED = '/etc/lcdterm/displays.conf'
TREE = '/sys/firmware/devicetree/base'
OVERLAYS = '/sys/kernel/debug/lcdpanel/overlay'
DEBIAN_CONFIG = f'# Do not modify this file. Lines of your own go in {CUSTOM}.\narm_64bit=1\n'
MODELS = {'3 Model B Plus Rev 1.3': {'pi3', 'pi3+'}, '4 Model B Rev 1.4': {'pi4'},
          '5 Model B Rev 1.0': {'pi5'}, 'Zero 2 W Rev 1.0': {'pi0', 'pi0w', 'pi02'}}
# i2c-dev is built into this kernel, so its node stands for the module.
COMMANDS = '''
sudo() { "$@"; }
reboot() { touch /tmp/rebooting; }
modprobe() { [ ! -e /sys/class/i2c-dev/i2c-1 ] || [ -e /dev/i2c-1 ] || mknod /dev/i2c-1 c 89 1; }
'''
UPDATE_INITRAMFS = f'printf %s "{DEBIAN_CONFIG}" | cat - {CUSTOM} > {CONFIG}; true'
DTPARAM = '#!/bin/sh\nprintf "\\1\\0\\0\\0" > /sys/kernel/debug/lcdpanel/{}/plug\n'
# The kernel's checks are for other tests, and would make this one much slower.
QUICKLY = 'kmemleak=off stack_depot_disable=on lockdep.prove_locking=0 no_debug_objects'

Wires = dict[str, int]
MANUAL: Wires = PI_HEADER['offsets']
ADAFRUIT_GUIDE: Wires = {'rs': 25, 'e1': 24, 'db4': 23, 'db5': 17, 'db6': 18, 'db7': 22}
WIRINGS = [MANUAL, ADAFRUIT_GUIDE]
BOARDS = {
    **{f'pcf-{address:x}': replace(BACKPACK, address=address) for address in (0x27, 0x3f, 0x26)},
    'mjkdz': Backpack(('db4', 'db5', 'db6', 'db7', 'e1', 'rw', 'rs', 'bl'), address=0x20),
    'mcp-20': ADAFRUIT, 'plate': PLATE, 'grove-v5': GROVE_V5, 'st7032': AQM1602,
    'relays': RELAYS, 'nothing': replace(RELAYS, address=0x50),
    'pcf-3f+relays': replace(BACKPACK, address=0x3f),
}


def bus_name(board: str) -> str:
    return f'panel{len(WIRINGS) + list(BOARDS).index(board)}'


@dataclass
class SetUp:
    """What a person has. The display is `board`, or with `wires` a panel on the header.

    `right` is the config.txt that they would write if they corrected theirs.
    """
    name: str
    right: str
    files: dict[str, str]
    board: str = 'nothing'
    wires: Wires | None = None
    size: tuple[int, int] = (16, 2)
    system: str = 'raspios'
    model: str = '4 Model B Rev 1.4'
    has_labels: bool = True
    has_i2c_dev: bool = True
    loose_wire: bool = False
    edited_since_boot: dict[str, str] = field(default_factory=dict)


class Pi(Machine):
    def __init__(self) -> None:
        self._headers = [replace(Display(described=False, **PI_HEADER), offsets=wires)
                         for wires in WIRINGS]
        self._buses = {name: Display(i2c=board, described=False,
                                     backlight='active-low' if name == 'mjkdz' else 'gpio')
                       for name, board in BOARDS.items()}
        self._neighbour = Display(i2c=RELAYS, described=False, shares=self._buses['pcf-3f+relays'])
        self._plugged: list[Display] = []
        self._applied: list[bytes] = []
        super().__init__([*self._headers, *self._buses.values(), self._neighbour], kernel='debug',
                         arguments=QUICKLY)

    def _tree(self) -> str:
        """Without QEMU's 32 empty slots, which each run of the doctor would look at"""
        return re.sub(r'virtio_mmio@\w+ {.*?};', '', super()._tree(), flags=re.DOTALL)

    def __enter__(self) -> 'Pi':
        super().__enter__()
        self._base = parse((self.folder / 'tree.dtb').read_bytes())
        self._last_phandle = max(max(node.cells('phandle') or [0]) for node in self._base.walk())
        self.insmod('pinctrl-mcp23s08_i2c')
        for display in self._headers + list(self._buses.values()):
            display.pull_out()
        self.run(f'mkdir -p /tmp/labels /tmp/overlays /etc/default; touch /tmp/model;'
                 f'mount --bind /tmp/labels {TREE}/__symbols__;'
                 f'mount --bind /tmp/model {TREE}/model')
        self.write('/bin/update-initramfs', f'#!/bin/sh\n{UPDATE_INITRAMFS}\n', 0o755)
        for overlay in overlay_folder().glob('*.dtbo'):
            self.write(f'/tmp/overlays/{overlay.name}', overlay.read_bytes())
        return self

    @property
    def bus(self) -> Display:
        return self._buses[self.set_up.board]

    @property
    def header(self) -> Display:
        return self._headers[WIRINGS.index(self.set_up.wires or ADAFRUIT_GUIDE)]

    @property
    def display(self) -> Display:
        return self.header if self.set_up.wires else self.bus

    @property
    def relays(self) -> Display | None:
        return {'relays': self.bus, 'pcf-3f+relays': self._neighbour}.get(self.set_up.board)

    def start(self, set_up: SetUp) -> None:
        self.set_up = deepcopy(set_up)
        self.run(f'rm -rf /boot /etc/lcdterm /etc/os-release {CUSTOM} /tmp/labels/*;'
                 f'mkdir -p {BOOT}/current/overlays /etc/lcdterm; cp -r /tmp/overlays {BOOT}')
        self.write(f'{BOOT}/current/overlays/README', '')
        self.write('/etc/os-release', f'ID={set_up.system}\n')
        self.write('/tmp/model', f'Raspberry Pi {set_up.model}\0')
        self.write('/bin/dtparam', DTPARAM.format(self.bus.panel_name), 0o755)
        for path, text in set_up.files.items():
            self.write(path, text)
        self.reboot()
        for path, text in set_up.edited_since_boot.items():
            self.write(path, text)

    def _lines(self, path: str, skip: list[bool]) -> Iterator[str]:
        """The lines that the firmware obeys. `skip` is what [none] and the model's filter say."""
        for line in self.read_text(path).splitlines() if self.exists(path) else ():
            line = line[:LINE_LIMIT].strip(' \t')
            if line == '[all]':
                skip[:] = False, False
            elif line == '[none]':
                skip[0] = True
            elif line.startswith('['):
                skip[1] = line[1:-1] not in MODELS[self.set_up.model]
            elif line.startswith('include ') and not any(skip):
                yield from self._lines(f'{BOOT}/{line.split()[1]}', skip)
            elif not any(skip):
                yield line

    def _board_tree(self) -> Node:
        """Those nodes of the guest's tree that overlays refer to"""
        chip, bus = f'/{self.header.panel_name}/chip0', f'/{self.bus.panel_name}/i2c'
        labels = {'gpio': chip, 'i2c1': bus} if self.set_up.has_labels else {}
        for label, path in labels.items():
            self.write(f'/tmp/labels/{label}', f'{path}\0')
        # The bus's phandle puts those of the overlays above any that the guest has.
        return Node('', {}, [
            Node('aliases'),
            Node('__symbols__', {label: f'{path}\0'.encode() for label, path in labels.items()}),
            Node(self.header.panel_name, {}, [self._base.at(chip)]),
            Node(self.bus.panel_name, {},
                 [Node('i2c', {'phandle': cells(self._last_phandle + 1)})])])

    def _firmware(self) -> tuple[Node, list[int]]:
        """The tree for config.txt, and the GPIOs of LEDs. Whatever is wrong is skipped."""
        tree, folder = self._board_tree(), f'{BOOT}/overlays'
        leds: list[int] = []
        bus = tree.at(f'{self.bus.panel_name}/i2c')
        overlay = None
        for line in [*self._lines(CONFIG, [False, False]), 'dtoverlay=']:
            directive, _, rest = line.partition('=')
            settings = rest.split(',')
            if directive == 'os_prefix':
                folder = f'{BOOT}/{rest}overlays'
            if directive == 'dtoverlay':
                if overlay:
                    overlay.merge()
                overlay, name = None, settings.pop(0)
                leds += map(int, re.findall(r'^gpio-led,gpio=(\d+)$', rest))
                if self.exists(f'{folder}/{name}.dtbo'):
                    with suppress(LookupError):     # a label that the tree lacks
                        overlay = Overlay(tree, overlay_folder() / f'{name}.dtbo')
            for setting in settings if directive in ('dtoverlay', 'dtparam') else ():
                name, equals, value = setting.partition('=')
                if setting == 'i2c_arm=on' and directive == 'dtparam':
                    bus.properties['status'] = b'okay\0'
                elif overlay:
                    with suppress(ConfigError, ValueError):
                        overlay.set(name, value if equals else 'true')
        return tree, leds

    def _add_nodes(self, nodes: dict[str, list[Node]]) -> None:
        root = Node('', {}, [
            Node(f'fragment@{index}', {'target-path': f'{path}\0'.encode()},
                 [Node('__overlay__', {}, children)])
            for index, (path, children) in enumerate(nodes.items()) if children])
        # The kernel adds this to each phandle, but here not to the references.
        for node in root.walk():
            for phandle in node.cells('phandle'):
                node.properties['phandle'] = cells(phandle - self._last_phandle - 1)
        if root.children:
            self.write(f'{OVERLAYS}_apply', flatten(root))
            self._applied.append(self.read(f'{OVERLAYS}_id'))

    def _switch_off(self) -> None:
        for number in range(3):
            with suppress(FileNotFoundError):
                self.write('/sys/bus/platform/drivers/lcdterm/delete_device', f'lcd{number}')
        for display in self._plugged:
            display.pull_out()
        while self._applied:
            self.write(f'{OVERLAYS}_id', self._applied.pop())
        self.dmesg(clear=True)

    def reboot(self) -> None:
        self._switch_off()
        tree, leds = self._firmware()
        bus = tree.at(f'{self.bus.panel_name}/i2c')
        cols, rows = self.set_up.size
        self.display.glass = replace(self.display.glass, cols=cols, rows=rows)
        self._plugged = [self.header, self.bus]
        self.header.plug_in()
        self.bus.plug_in(1)
        self.bus.panel.fault('unplug', int(self.set_up.loose_wire))
        if 'status' not in bus.properties and self.set_up.system != 'debian':
            self.bus.panel.plug(-1)
        elif not self.set_up.has_i2c_dev:
            self.run('rm /dev/i2c-1')

        chip, = tree.at(f'{self.header.panel_name}/chip0').cells('phandle')
        self._add_nodes({'/': [Node('leds', {'compatible': b'gpio-leds\0'}, [
            Node(f'led{pin}', {'gpios': cells(chip, pin, 0), 'label': b'myled\0'})
            for pin in leds])] if leds else []})
        self._add_nodes({
            '/': [node for node in tree.children if 'compatible' in node.properties],
            f'/{self.bus.panel_name}/i2c': bus.children})
        # udev's part
        if self.exists(SAVED):
            self.sh('lcdctl restore')
        self.sleep(0.5)

    def type(self, command: str) -> bool:
        """Run a command as the person would, and return whether it succeeded."""
        status = self.sh(COMMANDS + command).status
        if 'reboot' in command and not self.sh('rm /tmp/rebooting').status:
            self.reboot()
        return not status

    @contextmanager
    def only_what_is_on_the_desk(self) -> Iterator[None]:
        """setup's scripted user takes all of `displays` to be connected."""
        shelf, self.displays = self.displays, [self.display, *filter(None, [self.relays])]
        try:
            yield
        finally:
            self.displays = shelf

    def bytes_sent(self) -> int:
        """The messages with data that have reached a chip"""
        return sum(chip.panel.state().counters['write_messages']
                   for chip in (self.bus, self._neighbour))

    def shows_text(self, node: str = '/dev/lcd0') -> bool:
        """Does all that is written to `node` reach the glass, in each cell?"""
        cols, rows = self.set_up.size
        lines = [(f'{row}{self.now():.4f} ' * 4)[:cols - 1] + '!' for row in range(rows)]
        with suppress(OSError), self.open(node) as lcd:
            lcd.write('\f' + '\n'.join(lines))
            lcd.fsync()
        return self.display.panel.lines() == lines
