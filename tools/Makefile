# SPDX-License-Identifier: GPL-2.0
# Builds lcdctl here, or in the folder that O= names.

O ?= .
CFLAGS ?= -O2 -g

version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)
# lcdctl reads text with the driver's own code. include/ stands in for the kernel's headers.
driver := ../drivers/auxdisplay/lcdterm
sources := $(sort $(wildcard src/*.c)) $(driver)/terminal/text.c $(driver)/charset/unicode.c
headers := $(wildcard src/*.h include/linux/*.h $(driver)/terminal/text.h $(driver)/charset/*.h) \
	../include/uapi/linux/lcdterm.h

compile = $(CC) -std=gnu11 -Wall -Wextra -Iinclude -I../include/uapi -iquote $(driver) \
	-DVERSION=\"$(version)\" $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $(O)/lcdctl $(sources) $(LDLIBS)
quoted_compile = '$(subst ','\'',$(compile))'

.PHONY: all clean FORCE

all: $(O)/lcdctl

$(O)/lcdctl: $(sources) $(headers) $(O)/.lcdctl.cmd
	$(compile)

# Changes with the compiler, flags or version, so that no stale binary is kept.
$(O)/.lcdctl.cmd: FORCE
	@mkdir -p $(O)
	@printf '%s\n' $(quoted_compile) | cmp -s - $@ || printf '%s\n' $(quoted_compile) >$@

clean:
	rm -f $(O)/lcdctl $(O)/.lcdctl.cmd
