# SPDX-License-Identifier: GPL-2.0
"""Builds the driver's plain computation into host programs, under ASan and UBSan."""

from pathlib import Path

from rig import BUILD, ROOT
from rig.build import compile_objects, compile_program

DRIVER = ROOT / 'drivers/auxdisplay/lcdterm'
SOURCES = ('terminal/*.c', 'charset/*.c', 'panel/render.c', 'panel/diff.c')
FLAGS = ('-std=gnu11', '-O1', '-g', '-Wno-sign-compare', '-Wno-unused-parameter',
         '-Wno-missing-field-initializers', '-fsanitize=address,undefined',
         '-fno-sanitize-recover=all',
         f'-I{ROOT}/tools/include', f'-I{ROOT}/tests/host/include', f'-I{ROOT}/include',
         f'-I{DRIVER}')


def _library(compiler: str) -> list[Path]:
    """Compiled once for all programs. clang is for libFuzzer, which needs its coverage."""
    sources = [path for pattern in SOURCES for path in sorted(DRIVER.glob(pattern))]
    fuzzing = ['-fsanitize=fuzzer-no-link'] * (compiler == 'clang')
    return compile_objects(BUILD / f'host/driver-{compiler}', compiler, sources, [*FLAGS, *fuzzing])


def build(*sources: str, compiler: str = 'gcc', flags: tuple[str, ...] = ()) -> Path:
    """`sources` are relative to tests/."""
    paths = [*(ROOT / 'tests' / source for source in sources), *_library(compiler)]
    return compile_program(BUILD / 'host' / paths[0].stem, compiler, paths, [*FLAGS, *flags])
