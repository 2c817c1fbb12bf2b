# SPDX-License-Identifier: GPL-2.0
"""Fetch or build something that the rig keeps, and print its path."""

import argparse
import os
import sys

from .build import DRIVER_OPTIONS, lcdctl, module
from .host import JOBS, RigError, say
from .kernels import NAMES, KernelGone, busybox, get_kernel, source

GONE = 3    # the exit status for a kernel that Debian no longer has


def main() -> None:
    parser = argparse.ArgumentParser(prog='python3 -m rig', description=__doc__)
    commands = parser.add_subparsers(dest='command', required=True)
    for name, purpose in (('kdir', 'the tree to build modules against'),
                          ('root', "the kernel's unpacked packages"),
                          ('module', 'lcdterm.ko, built for the kernel')):
        commands.add_parser(name, help=purpose).add_argument('kernel', nargs='?', choices=NAMES)
    make = commands.add_parser('make', help="run make in the kernel's tree, with its compiler")
    make.add_argument('kernel', choices=NAMES)
    make.add_argument('words', nargs=argparse.REMAINDER, help='such as M=$PWD modules')
    again = commands.add_parser('relink', help='build lcdterm.ko, and link it again aloud')
    again.add_argument('kernel', choices=NAMES)
    again.add_argument('words', nargs=argparse.REMAINDER, help='for make, such as C=2')
    commands.add_parser('lcdctl', help='lcdctl, built for a guest').add_argument('architecture')
    commands.add_parser('source', help="Debian's 6.12 source, with scripts/checkpatch.pl")
    commands.add_parser('busybox', help='a static arm64 busybox')
    arguments = parser.parse_args()

    if arguments.command == 'source':
        print(source())
    elif arguments.command == 'busybox':
        print(busybox())
    elif arguments.command == 'make':
        command = [*get_kernel(arguments.kernel).make, *arguments.words]
        os.execvp(command[0], command)
    elif arguments.command == 'relink':
        kernel = get_kernel(arguments.kernel)
        folder = module(kernel, 'lcdterm').parent
        (folder / 'Module.symvers').unlink(missing_ok=True)
        command = [*kernel.make, JOBS, f'M={folder}', *DRIVER_OPTIONS, *arguments.words, 'modules']
        os.execvp(command[0], command)
    elif arguments.command == 'lcdctl':
        print(lcdctl(arguments.architecture))
    elif arguments.command == 'module':
        print(module(get_kernel(arguments.kernel), 'lcdterm'))
    else:
        print(getattr(get_kernel(arguments.kernel), arguments.command))


if __name__ == '__main__':
    try:
        main()
    except RigError as error:
        say(f'rig: {error}')
        sys.exit(GONE if isinstance(error, KernelGone) else 1)
