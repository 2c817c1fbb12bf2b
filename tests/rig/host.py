# SPDX-License-Identifier: GPL-2.0
"""Folders, locks and commands on the host."""

import fcntl
import os
import platform
import shlex
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

RIG = Path(__file__).resolve().parent
ROOT = RIG.parent.parent
BUILD = ROOT / 'build'
HOST_RELEASE = platform.freedesktop_os_release().get('VERSION_CODENAME', 'unknown')
CACHE = Path(os.environ.get('XDG_CACHE_HOME') or Path.home() / '.cache', 'lcdterm', HOST_RELEASE)
JOBS = f'-j{os.cpu_count() or 1}'
PROGRESS_SECONDS = 30


class RigError(Exception):
    """The rig itself could not do what it was asked."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def run(*command: str | Path, cwd: Path | None = None, doing: str = '') -> str:
    """Return a command's output. A long step says what it is `doing` as it goes."""
    words = [str(word) for word in command]
    # An outer make's variables and job server are not meant for our builds.
    env = {name: value for name, value in os.environ.items()
           if name not in ('MAKEFLAGS', 'MFLAGS', 'MAKELEVEL', 'MAKEOVERRIDES', 'TEXT')}
    started = time.monotonic()
    if doing:
        say(f'{doing} ...')
    with subprocess.Popen(words, cwd=cwd, env=env, stdin=subprocess.DEVNULL, text=True,
                          errors='replace', stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as process:
        while True:
            try:
                output, errors = process.communicate(timeout=PROGRESS_SECONDS)
                break
            except subprocess.TimeoutExpired:
                if doing:
                    say(f'{doing} ... {time.monotonic() - started:.0f} s')
    if process.returncode:
        raise RigError(f'{shlex.join(words)} failed:\n{output[-2000:]}{errors[-8000:]}')
    if 'warning:' in errors:
        say(errors)
    return output


@contextmanager
def locked(target: Path) -> Iterator[None]:
    """Keep other processes from making `target` at the same time."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with open(f'{target}.lock', 'w') as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@cache
def need(*packages: str) -> None:
    """Install those of the Debian packages that are missing."""
    with locked(CACHE / 'need'):
        if subprocess.run([str(RIG / 'need'), *packages]).returncode:
            raise RigError(f'could not install {" ".join(packages)}')


def cached(name: str, fill: Callable[[Path], None]) -> Path:
    """Return a cache folder, which counts only once `fill` has run to its end.

    It is filled in place, because kernel build trees record their own path.
    """
    folder = CACHE / name
    complete = folder / '.complete'
    if not complete.exists():
        with locked(folder):
            if not complete.exists():
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
                fill(folder)
                complete.touch()
    return folder
