# SPDX-License-Identifier: GPL-2.0
"""The Python package and its examples, as files for a Machine."""

from pathlib import Path

from rig import ROOT
from rig.python import package

__all__ = ['examples', 'package']


def examples() -> dict[str, Path]:
    return {f'/bin/{path.name}': path for path in ROOT.glob('Documentation/examples/*.py')}
