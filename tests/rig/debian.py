# SPDX-License-Identifier: GPL-2.0
"""Debian packages of any architecture, unpacked without installing them."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .host import RigError, cached, run


class Archive:
    """The host's apt sources, seen through a private state."""

    def __init__(self, state: Path, architecture: str) -> None:
        self._state = state
        (state / 'lists/partial').mkdir(parents=True)
        (state / 'status').touch()
        self._options = [f'-o{option}' for option in (
            f'APT::Architecture={architecture}', f'APT::Architectures={architecture}',
            f'Dir::State::Lists={state}/lists', f'Dir::State::status={state}/status',
            f'Dir::Cache={state}', 'Acquire::Languages=none', 'Acquire::Retries=3')]
        run('apt-get', *self._options, 'update')

    def dependency(self, package: str, pattern: str) -> str:
        """Name the dependency that matches: versioned names change with each upload."""
        record = run('apt-cache', *self._options, 'show', '--no-all-versions', package)
        for line in re.findall(r'^Depends: (.*)', record, re.MULTILINE):
            for entry in line.split(', '):
                if re.fullmatch(pattern, entry.split()[0]):
                    return str(entry.split()[0])
        raise RigError(f'{package} depends on nothing like {pattern}')

    def unpack(self, folder: Path, *packages: str) -> None:
        run('apt-get', *self._options, 'download', *packages, cwd=self._state,
            doing=f'Fetching {", ".join(packages)}')
        for deb in self._state.glob('*.deb'):
            run('dpkg-deb', '-x', deb, folder)
            deb.unlink()


@contextmanager
def archive(architecture: str = '') -> Iterator[Archive]:
    """Open the archive for an architecture, by default the host's."""
    with tempfile.TemporaryDirectory(prefix='lcdterm-apt-') as state:
        yield Archive(Path(state), architecture or run('dpkg', '--print-architecture').strip())


def unpacked(name: str, *packages: str) -> Path:
    """A cache folder with these arm64 packages in it, for the guest."""
    def fetch(folder: Path) -> None:
        with archive('arm64') as target:
            target.unpack(folder, *packages)

    return cached(name, fetch)
