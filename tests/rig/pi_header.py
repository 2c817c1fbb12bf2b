# SPDX-License-Identifier: GPL-2.0
"""Simulated panels that get their display nodes from a config.txt, as on a Pi."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .backpack import Backpack
from .devicetree import compile_tree, node
from .display import Display
from .flat_tree import flatten
from .host import run
from .machine import Machine
from .pi_firmware import configure


@dataclass(eq=False)
class HeaderDisplay(Display):
    """A panel with no node of its own, on the GPIO chip or I2C bus that has this label."""
    label: str = 'gpio'
    overlay: bool = True

    def _bus_node(self, i2c: Backpack) -> str:
        return node(f'{self.label}: i2c', i2c.bus_properties())

    def panel_nodes(self) -> str:
        nodes = super().panel_nodes()
        return nodes if self.i2c else nodes.replace('chip0 {', f'{self.label}: chip0 {{')


class ConfiguredMachine(Machine):
    def __init__(self, displays: list[Display], config: str, overlays: Path | None = None,
                 **options: Any) -> None:
        super().__init__(displays, **options)
        self._config = config
        self._overlays = overlays

    def _tree(self) -> str:
        blob = compile_tree(super()._tree(), self.folder / 'base.dtb')
        blob.write_bytes(flatten(configure(blob.read_bytes(), self._config, self._overlays)))
        return run('dtc', '-q', '-I', 'dtb', '-O', 'dts', blob)
