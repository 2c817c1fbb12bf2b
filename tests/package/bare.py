# SPDX-License-Identifier: GPL-2.0
"""Run a command on a copy of the checkout in a bare Debian, as a user who has sudo."""

import argparse
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from debian_root import DebianRoot, bootstrapped
from rig.host import CACHE, RigError

RELEASES = {'12': 'bookworm', '13': 'trixie'}
HOME = '/home/user'
DOWNLOADS = {'packages': '/var/cache/apt/archives', 'rig': f'{HOME}/.cache'}


def bare_root(folder: Path, debian: str, warm: bool = False) -> DebianRoot:
    """It has make and sudo. A warm one also has the downloads of earlier warm ones."""
    release = RELEASES[debian]
    root = DebianRoot(folder, bootstrapped(release, 'make', 'passwd', 'sudo'))
    root.put_checkout(f'{HOME}/lcdterm')
    root.sh(f'''
        useradd user; mkdir {HOME}/.cache; chown -R user: {HOME}
        echo 'user ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/user
        echo "127.0.0.1 localhost $(uname -n)" >/etc/hosts
        printf '#!/bin/sh\\nexit 101\\n' >/usr/sbin/policy-rc.d; chmod +x /usr/sbin/policy-rc.d''')
    if warm:
        for name, inside in DOWNLOADS.items():
            kept = CACHE / f'warm-{release}' / name
            kept.mkdir(parents=True, exist_ok=True)
            root.shared[kept] = inside
        root.sh(f'chown user: {HOME}/.cache')
    return root


def as_user(command: str) -> str:
    return f'exec su --login user -c {shlex.quote(f"cd lcdterm && {command}")}'


def main() -> int:
    parser = argparse.ArgumentParser(prog='make bare', description=__doc__)
    parser.add_argument('--warm', action='store_true', help='keep downloads between runs')
    parser.add_argument('debian', choices=RELEASES, metavar='DEBIAN')
    parser.add_argument('command', metavar='RUN')
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix='lcdterm-bare-') as folder:
        root = bare_root(Path(folder), arguments.debian, arguments.warm)
        return subprocess.run(root.command(as_user(arguments.command))).returncode


if __name__ == '__main__':
    try:
        sys.exit(main())
    except RigError as error:
        sys.exit(f'make bare: {error}')
