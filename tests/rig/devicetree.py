# SPDX-License-Identifier: GPL-2.0
"""Device tree source, and its compilation."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from .host import run


class Raw(str):
    """A property's value in device tree syntax, such as Raw('<&label 1>')."""


Value = bool | int | str | Sequence[int] | None


def _property(name: str, value: Value) -> str:
    if value is None or value is False:
        return ''
    if value is True:
        return f'{name};\n'
    if isinstance(value, Raw):
        return f'{name} = {value};\n'
    if isinstance(value, str):
        return f'{name} = {json.dumps(value)};\n'
    cells = [value] if isinstance(value, int) else value
    return f'{name} = <{" ".join(map(str, cells))}>;\n'


def node(heading: str, properties: Mapping[str, Value], *children: str) -> str:
    lines = ''.join(_property(name, value) for name, value in properties.items())
    return f'{heading} {{\n{lines}{"".join(children)}}};\n'


def compile_tree(source: str, output: Path) -> Path:
    output.with_suffix('.dts').write_text(source)
    run('dtc', '-q', '-@', '-o', output, '-O', 'dtb', output.with_suffix('.dts'))
    return output
