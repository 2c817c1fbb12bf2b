# SPDX-License-Identifier: GPL-2.0
"""Packs lcdterm for pip (PEP 517). With no build dependency, pip needs no package index."""

import base64
import hashlib
import io
import re
import tarfile
import zipfile
from pathlib import Path

# pip runs these hooks at the top of the tree.
HERE = Path('tools/python')
# Python has no reader of TOML before 3.11.
PROJECT = dict(re.findall(r'^(\S+) = "(.*)"$', Path('pyproject.toml').read_text('utf-8'), re.M))
VERSION = re.findall('PACKAGE_VERSION="(.+)"', Path('dkms.conf').read_text('utf-8'))[0]
STEM = f'{PROJECT["name"]}-{VERSION}'
PACKAGE = [*sorted(HERE.glob('lcdterm/*.py')), HERE / 'lcdterm/py.typed']
METADATA = f"""Metadata-Version: 2.2
Name: {PROJECT['name']}
Version: {VERSION}
Summary: {PROJECT['description']}
License: {PROJECT['license']}
Requires-Python: {PROJECT['requires-python']}
""".encode()
WHEEL = b'Wheel-Version: 1.0\nGenerator: lcdterm\nRoot-Is-Purelib: true\nTag: py3-none-any\n'


def _record(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b'=').decode()
    return f'{name},sha256={digest},{len(data)}\n'


def _wheel(wheel_directory: str, files: dict[str, bytes]) -> str:
    info = f'{STEM}.dist-info'
    files |= {f'{info}/METADATA': METADATA, f'{info}/WHEEL': WHEEL,
              f'{info}/LICENSE': Path('LICENSE').read_bytes()}
    records = ''.join(_record(name, data) for name, data in files.items())
    files[f'{info}/RECORD'] = f'{records}{info}/RECORD,,\n'.encode()

    target = Path(wheel_directory, f'{STEM}-py3-none-any.whl')
    with zipfile.ZipFile(target, 'w') as wheel:
        for name, data in files.items():
            # A ZipInfo has a fixed date, so the same source gives the same wheel.
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return target.name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    return _wheel(wheel_directory,
                  {str(path.relative_to(HERE)): path.read_bytes() for path in PACKAGE})


def build_editable(wheel_directory: str, config_settings: object = None,
                   metadata_directory: object = None) -> str:
    return _wheel(wheel_directory, {f'{PROJECT["name"]}.pth': bytes(HERE.resolve()) + b'\n'})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    target = Path(sdist_directory, f'{STEM}.tar.gz')
    with tarfile.open(target, 'w:gz') as sdist:
        for path in 'pyproject.toml', 'dkms.conf', 'LICENSE', HERE / 'build_backend.py', *PACKAGE:
            sdist.add(str(path), f'{STEM}/{path}')
        entry = tarfile.TarInfo(f'{STEM}/PKG-INFO')
        entry.size = len(METADATA)
        sdist.addfile(entry, io.BytesIO(METADATA))
    return target.name
