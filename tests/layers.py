# SPDX-License-Identifier: GPL-2.0
"""Checks that a program's folders and files use each other one way only, by include and by call."""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

TOP = '.'
# A part is a folder, or a file at the top that is named here; the rest of the top is one part.
# Each may use those that it lists, and all that they may.
LAYERS: dict[str, dict[str, list[str]]] = {
    'driver': {
        'probe': ['user'], 'user': [TOP], TOP: ['panel', 'light'], 'panel': ['terminal', 'bus'],
        'terminal': ['charset']},
    'lcdctl': {
        'main': ['setup', 'doctor', 'display'],
        'setup': ['save'], 'doctor': ['save'], 'save': ['attach'], 'attach': ['system'],
        'system': ['boards'], 'boards': [TOP],
        'display': ['text'], 'text': [TOP]},
}
UNDEFINED = 'Uvw'   # nm's types

# By unit: the other units that it uses, each with a header or symbol that shows it. A unit is a
# path without its suffix, so that a source and its header are one.
Uses = dict[Path, dict[Path, str]]
Node = TypeVar('Node')


def reach(graph: Mapping[Node, Sequence[Node]], start: Node) -> set[Node]:
    found: set[Node] = set()
    waiting = [start]
    while waiting:
        new = set(graph.get(waiting.pop(), ())) - found
        found |= new
        waiting += new
    return found


def includes(sources: Path) -> Uses:
    files = {path: path.relative_to(sources).with_suffix('') for path in sources.rglob('*.[ch]')}
    uses: Uses = {unit: {} for unit in files.values()}
    for path, unit in sorted(files.items()):
        for name in re.findall(r'^#\s*include "(.*)"', path.read_text(), re.M):
            places = [(folder / name).resolve() for folder in (path.parent, sources)]
            # One that is in neither place is another program's
            other = next((files[place] for place in places if place in files), unit)
            if other != unit:
                uses[unit].setdefault(other, name)
    return uses


def calls(units: Sequence[Path], objects: Path) -> Uses:
    """Counts any use of a function or of data, such as a pointer in a table."""
    home: dict[str, Path] = {}
    wanted: list[tuple[Path, str]] = []
    for unit in units:
        listing = subprocess.run(['nm', '-P', '-g', objects / f'{unit}.o'], check=True, text=True,
                                 stdout=subprocess.PIPE).stdout
        for symbol, kind, *_ in map(str.split, listing.splitlines()):
            if kind in UNDEFINED:
                wanted.append((unit, symbol))
            else:
                home[symbol] = unit
    uses: Uses = {unit: {} for unit in units}
    for unit, symbol in wanted:
        if symbol in home:
            uses[unit].setdefault(home[symbol], symbol)
    return uses


def breaches(layers: Mapping[str, Sequence[str]], uses: Uses, verb: str) -> Iterator[str]:
    def part(unit: Path) -> str:
        return unit.parts[0] if len(unit.parts) > 1 or unit.name in layers else TOP

    for unit, others in sorted(uses.items()):
        allowed = {part(unit), *reach(layers, part(unit))}
        for other, proof in sorted(others.items()):
            if part(other) not in allowed:
                yield f'{unit} may not {verb} {other} ({proof})'

    graph = {unit: [*others] for unit, others in uses.items()}
    reached = {unit: reach(graph, unit) for unit in graph}
    rings = {', '.join(sorted(str(other) for other in reached[unit] if unit in reached[other]))
             for unit in graph}
    for ring in sorted(rings - {''}):
        yield f'these {verb} each other: {ring}'


def complaints(program: str, sources: Path, objects: Path) -> Iterator[str]:
    sources = sources.resolve()
    yield from breaches(LAYERS[program], includes(sources), 'include')

    units = sorted(path.relative_to(sources).with_suffix('') for path in sources.rglob('*.c'))
    missing = [unit for unit in units if not (objects / f'{unit}.o').exists()]
    if not units:
        yield f'{sources} has no sources'
    elif missing:
        yield f'{objects} has no {missing[0]}.o'
    else:
        yield from breaches(LAYERS[program], calls(units, objects), 'call')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('program', choices=LAYERS)
    parser.add_argument('sources', type=Path, help='the top of its sources')
    parser.add_argument('objects', type=Path, help='a folder of their objects, in the same layout')
    args = parser.parse_args()
    sys.exit('\n'.join(complaints(args.program, args.sources, args.objects)) or None)


if __name__ == '__main__':
    main()
