# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_LCDTERM) += lcdterm.o

# The kernel's side
lcdterm-y := core.o config.o nodes.o chardev.o ioctl.o sysfs.o debugfs.o worker.o
# Plain computation, which also builds on the host
lcdterm-y += text.o parser.o vt.o charlcd.o command.o screen.o
lcdterm-y += unicode.o rom.o font.o glyph.o render.o diff.o
# The hardware's side
lcdterm-y += panel.o hd44780.o bus.o light.o
