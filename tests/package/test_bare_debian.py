# SPDX-License-Identifier: GPL-2.0
"""The demo on a system that has nothing yet, and what is said where it cannot work."""

import re
import shutil

import pytest

from bare import as_user, bare_root

pytestmark = pytest.mark.package


@pytest.fixture
def root(tmp_path):
    yield bare_root(tmp_path / 'root', '13')
    shutil.rmtree(tmp_path / 'root')


def test_demo_runs_on_debian_13(root):
    output = root.sh(as_user('make demo TEXT="Hello, 13"'))
    assert [row.rstrip() for row in re.findall('│(.*)│', output)] == ['Hello, 13', '', '', '']
    assert root.sh(as_user('tests/rig/need libelf1 qemu-system-arm')) == ''


@pytest.mark.parametrize('target', ['demo', 'test'])
@pytest.mark.parametrize('change, sentence', [
    ('printf "ID=ubuntu\\nVERSION_ID=24.04\\n" >/etc/os-release', 'need Debian 12 or 13'),
    ('sed -i "s/^VERSION_ID=.*/VERSION_ID=11/" /etc/os-release', 'need Debian 12 or 13'),
    ('rm /usr/bin/sudo', 'have root run: apt-get install python3 '),
], ids=['ubuntu', 'debian-11', 'no-sudo'])
def test_one_sentence_says_why_not(root, target, change, sentence):
    root.sh(change)
    result = root.attempt(as_user(f'make {target}'))
    said, from_make = result.stdout.splitlines()
    assert result.returncode and sentence in said and from_make.startswith('make: ***')
