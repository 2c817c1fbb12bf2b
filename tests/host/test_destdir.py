# SPDX-License-Identifier: GPL-2.0
"""make install and make uninstall into a folder, which leaves the host alone."""

import re

import pytest

from rig import ROOT, RigError, need
from rig.host import run


def make(target, folder, *variables):
    need('make', 'gcc', 'libc6-dev', 'device-tree-compiler', 'ncurses-bin')
    return run('make', '-C', ROOT, target, f'DESTDIR={folder}', *variables)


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
    assert f'/{firmware}/config.txt' in make('install', folder, f'PREFIX=/{prefix}')
    after = contents(folder)
    for path in (f'{prefix}/bin/lcdctl', f'{prefix}/include/linux/lcdterm.h',
                 f'{rules}/udev/rules.d/05-lcdterm.rules', f'{rules}/modprobe.d/lcdterm.conf'):
        assert after[path]
    for name in ('lcdterm.dtbo', 'lcdterm-i2c.dtbo'):
        assert after[f'{firmware}/overlays/{name}'] == after[f'{prefix}/lib/lcdterm/{name}']
    assert 'first/bin/lcdctl' not in after

    make('uninstall', folder)
    assert contents(folder) == before


def test_board_that_is_no_pi_gets_no_firmware_folder(tmp_path):
    assert 'No Raspberry Pi firmware' in make('install', tmp_path)
    assert not (tmp_path / 'boot').exists()
    make('uninstall', tmp_path)
    assert contents(tmp_path) == {}
    assert 'Nothing to remove' in make('uninstall', tmp_path)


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
