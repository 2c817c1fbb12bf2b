# SPDX-License-Identifier: GPL-2.0
"""make install and make uninstall into a folder, which leaves the host alone."""

import re
import shutil
from pathlib import Path

import pytest

from rig import ROOT, RigError, need
from rig.host import run

# These tests are about where files go, so only one has lcdctl really compiled.
NO_COMPILER = """CC=sh -c 'while [ "$$1" != -o ]; do shift; done; echo built >"$$2"' sh"""


def make(target, folder, *variables, compiler=NO_COMPILER):
    need('make', 'gcc', 'libc6-dev', 'device-tree-compiler', 'ncurses-bin')
    return run('env', compiler, 'CFLAGS=-O0', 'make', '-C', ROOT, target, f'DESTDIR={folder}',
               *variables)


def contents(folder):
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes()
            for path in folder.rglob('*')}


def test_changelog_has_the_version_of_dkms_conf():
    version = re.search(r'PACKAGE_VERSION="(.*)"', (ROOT / 'dkms.conf').read_text())[1]
    assert (ROOT / 'debian/changelog').read_text().startswith(f'lcdterm ({version}) ')


@pytest.mark.parametrize('prefix, rules, firmware', [
    ('usr', 'usr/lib', 'boot/firmware'), ('opt/my lcd', 'etc', 'boot')])
def test_uninstall_undoes_a_repeated_install(prefix, rules, firmware, tmp_path):
    folder = tmp_path / 'an image'
    (folder / prefix / 'bin').mkdir(parents=True)
    (folder / firmware / 'overlays').mkdir(parents=True)
    (folder / firmware / 'overlays/lcdterm.dtbo').write_text('the user made this')
    (folder / firmware / 'config.txt').write_text('dtparam=audio=on\n')
    before = contents(folder)

    make('install', folder, 'PREFIX=/first')
    said = make('install', folder, f'PREFIX=/{prefix}')
    assert 'with no reboot:\n    sudo lcdctl setup\n' in said
    after = contents(folder)
    assert f"'/{prefix}/bin/lcdctl' restore" in after[
        f'{rules}/udev/rules.d/05-lcdterm.rules'].decode()
    for path in (f'{prefix}/bin/lcdctl', f'{prefix}/include/linux/lcdterm.h',
                 f'{rules}/udev/rules.d/05-lcdterm.rules', f'{rules}/modprobe.d/lcdterm.conf'):
        assert after[path]
    for source in ROOT.glob('dts/*-overlay.dts'):
        name = source.name.replace('-overlay.dts', '.dtbo')
        assert after[f'{firmware}/overlays/{name}'] == after[f'{prefix}/lib/lcdterm/{name}']
    for source in ROOT.glob('tools/python/lcdterm/*.py'):
        assert after[f'usr/lib/python3/dist-packages/lcdterm/{source.name}'] == source.read_bytes()
    assert 'first/bin/lcdctl' not in after

    make('uninstall', folder)
    assert contents(folder) == before


@pytest.mark.parametrize('upgrade', [False, True])
@pytest.mark.parametrize('version', ['0.1.0', '0.2.0', '0.3.0'])
def test_records_of_earlier_releases_are_read(version, upgrade, tmp_path):
    records = ROOT / f'tests/package/records-{version}'
    manifest = (records / 'manifest').read_text().splitlines()
    overlays = tmp_path / 'boot/firmware/overlays'
    overlays.mkdir(parents=True)
    for name in ('lcdterm.dtbo', 'lcdterm-plate.dtbo'):
        (overlays / name).write_text('my own\n')
    for path in manifest:
        parent = path.rstrip('/').rpartition('/')[0]
        if not any(f'{parent}/'.startswith(made) for made in manifest if made.endswith('/')):
            (tmp_path / parent[1:]).mkdir(parents=True, exist_ok=True)
    before = contents(tmp_path)

    for path in (tmp_path / line[1:] for line in manifest if not line.endswith('/')):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text('the old version')
    for name in (Path(line).name for line in manifest if line.endswith('.dtbo')):
        (overlays / name).write_text('the old version')
    # made-group is left out, because the group would be the host's.
    shutil.copytree(records, tmp_path / 'var/lib/lcdterm', ignore=lambda *_: ['made-group'])

    if upgrade:
        make('install', tmp_path)
        assert b'the old version' not in contents(tmp_path).values()
        assert not (tmp_path / f'usr/src/lcdterm-{version}').exists()
    make('uninstall', tmp_path)
    assert contents(tmp_path) == before


def test_board_that_is_no_pi_gets_no_firmware_folder(tmp_path):
    assert 'config.txt' not in make('install', tmp_path, compiler='CC=gcc')
    assert run(tmp_path / 'usr/local/bin/lcdctl', '--version').startswith('lcdctl ')
    assert not (tmp_path / 'boot').exists()
    make('uninstall', tmp_path)
    assert contents(tmp_path) == {}
    assert 'Nothing to remove' in make('uninstall', tmp_path)


def test_overlays_follow_os_prefix(tmp_path):
    firmware = tmp_path / 'boot/firmware'
    (firmware / 'current/overlays').mkdir(parents=True)
    (firmware / 'current/overlays/README').touch()
    (firmware / 'config.txt').write_text('[all]\r\nos_prefix=current/\r\n')
    before = contents(tmp_path)
    make('install', tmp_path)
    assert (firmware / 'current/overlays/lcdterm-i2c.dtbo').exists()
    assert not (firmware / 'overlays').exists()
    make('uninstall', tmp_path)
    assert contents(tmp_path) == before

    # With no README, the firmware looks in the shared folder.
    (firmware / 'current/overlays/README').unlink()
    make('install', tmp_path)
    assert [path.parent for path in firmware.rglob('lcdterm-i2c.dtbo')] == [firmware / 'overlays']


def test_install_overwrites_nothing_foreign(tmp_path):
    (tmp_path / 'usr/local/bin').mkdir(parents=True)
    (tmp_path / 'usr/local/bin/lcdctl').write_text('another program')
    before = contents(tmp_path)
    with pytest.raises(RigError, match='lcdctl exists, and make install did not put it there'):
        make('install', tmp_path)
    assert contents(tmp_path) == before


def test_relative_prefix_is_refused(tmp_path):
    with pytest.raises(RigError, match='PREFIX must be an absolute path'):
        make('install', tmp_path, 'PREFIX=local')
