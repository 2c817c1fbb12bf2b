# SPDX-License-Identifier: GPL-2.0
"""Checks that the driver's folders and files include each other one way only."""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# What each folder may include besides itself. The top may include any.
BELOW: dict[str, set[str]] = {
    'probe': {'', 'user', 'panel', 'terminal', 'charset', 'bus', 'light'},
    'user': {'', 'panel', 'terminal', 'charset', 'light'},
    'panel': {'terminal', 'charset', 'bus'},
    'terminal': {'charset'},
    'charset': set(),
    'bus': set(),
    'light': set(),
}


def complaints(top: Path) -> Iterator[str]:
    # A source and its header are one unit, so that calls in a circle count too.
    needs: dict[Path, set[Path]] = {}
    for path in sorted(top.rglob('*.[ch]')):
        unit = path.relative_to(top).with_suffix('')
        folder = unit.parent.name
        for name in re.findall(r'^#\s*include "(.*)"', path.read_text(), re.M):
            other = (path.parent / name).resolve().relative_to(top).with_suffix('')
            if folder and other.parent.name not in {folder} | BELOW.get(folder, set()):
                yield f'{path}: {folder}/ may not include {name}'
            needs.setdefault(unit, set()).update({other} - {unit})
    if not needs:
        yield f'{top}: no sources'
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        yield f'these include each other: {", ".join(map(str, error.args[1][1:]))}'


if __name__ == '__main__':
    sys.exit('\n'.join(complaints(Path(sys.argv[1]).resolve())) or None)
