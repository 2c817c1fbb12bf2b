# SPDX-License-Identifier: GPL-2.0
"""Lines that attach a simulated 16x2, for lcdctl and for the driver's own new_device."""

import re

from rig import Machine

PINS = 'pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_bl=12'

DRIVER = '/sys/bus/platform/drivers/lcdterm'
NEW_DEVICE, DELETE_DEVICE = f'{DRIVER}/new_device', f'{DRIVER}/delete_device'
SIZE = 'display-width-chars=16 display-height-chars=2'
VIRTUAL = f'compatible=lcdterm,virtual {SIZE}'
PCF8574 = (f'compatible=lcdterm,pcf8574-backpack {SIZE} lcdterm,rs-pin=0 lcdterm,enable-pins=2 '
           'lcdterm,data-pins=4,5,6,7')
DIRECT = f'compatible=samsung,ks0066 {SIZE} rs-gpios=8 enable-gpios=10 data-gpios=4,5,6,7'


def devices(vm: Machine) -> list[str]:
    """All that an attach could leave behind. A GPIO chip may come back with another number."""
    names = vm.run('ls /sys/class/misc /sys/bus/*/devices /sys/kernel/software_nodes')
    return re.sub(r'gpiochip\d+', 'gpiochip', names).split()
