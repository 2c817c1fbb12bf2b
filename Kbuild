# SPDX-License-Identifier: GPL-2.0
# Out-of-tree build. A kernel tree uses the driver folder's own Makefile.
lcdterm-dir := drivers/auxdisplay/lcdterm
include $(src)/$(lcdterm-dir)/Makefile

obj-m := lcdterm.o
lcdterm-y := $(addprefix $(lcdterm-dir)/,$(lcdterm-y))
ccflags-y += -I$(src)/include
