# SPDX-License-Identifier: GPL-2.0
"""dt-schema, which Debian 13 has only in its backports."""

import os
from functools import cache

from rig import need
from rig.debian import Archive, unpacked
from rig.host import HOST_RELEASE
from rig.kernels import BACKPORTS


@cache
def need_dt_schema() -> None:
    """Put its commands on the path."""
    if HOST_RELEASE == 'bookworm':
        need('dt-schema')
        return
    depends = Archive('arm64', BACKPORTS).field('dt-schema', 'Depends').split(', ')
    need(*(entry.split()[0].removesuffix(':any') for entry in depends))
    root = unpacked('dt-schema', 'dt-schema', release=BACKPORTS)
    for name, folder in (('PATH', 'usr/bin'), ('PYTHONPATH', 'usr/lib/python3/dist-packages')):
        os.environ[name] = os.pathsep.join(filter(None, [str(root / folder), os.getenv(name)]))
