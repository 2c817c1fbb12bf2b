# SPDX-License-Identifier: GPL-2.0
"""Runs lcdctl in the guest."""

from rig import Display
from rig.guest import Process, Result


class Lcdctl:
    """A display, and lcdctl aimed at it."""

    def __init__(self, display: Display) -> None:
        self.display, self.vm, self.panel = display, display.vm, display.panel
        self.cols, self.rows, self.node = display.cols, display.rows, display.node

    def spawn(self, line: str, stdin: str | bytes = b'', **user: int) -> Process:
        return self.vm.spawn(f'exec lcdctl -d {self.node} {line}', stdin, **user)

    def attempt(self, line: str, stdin: str | bytes = b'', **user: int) -> Result:
        return self.spawn(line, stdin, **user).wait()

    def __call__(self, line: str, stdin: str | bytes = b'') -> str:
        result = self.attempt(line, stdin)
        assert (result.status, result.stderr) == (0, '')
        return result.stdout

    def refuses(self, line: str, cause: str) -> None:
        before = self.panel.text()
        result = self.attempt(line)
        assert result.status == 1
        assert cause in result.stderr
        assert self.panel.text() == before

    def repair_every(self, ms: int) -> None:
        self.vm.write(f'/sys/class/misc/{self.node.removeprefix("/dev/")}/repair_interval_ms',
                      str(ms))

    def fill(self) -> list[str]:
        """Fill each row with its own letter, and return the rows."""
        rows = [letter * self.cols for letter in 'abcd'[:self.rows]]
        assert self.display.show('\f' + '\n'.join(rows)) == rows
        return rows

    def padded(self, *rows: str) -> list[str]:
        return [*rows, *[''] * (self.rows - len(rows))]

    def dots(self, row: int, col: int) -> tuple[int, ...]:
        picture = self.panel.picture()
        return picture.bitmap(row, col) or {' ': (0,) * 8, '█': (31,) * 8}[picture.text()[row][col]]
