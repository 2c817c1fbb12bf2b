# SPDX-License-Identifier: GPL-2.0
# Builds the overlays here, or in the folder O=.

O ?= .
DTC ?= dtc

overlays := $(patsubst %-overlay.dts,$(O)/%.dtbo,$(wildcard *-overlay.dts))

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(overlays)

# No -@: without symbols, an overlay has no label to clash with a second copy.
# The display node has a unit address and no reg on purpose; see common.dtsi.
$(O)/%.dtbo: %-overlay.dts $(wildcard *.dtsi)
	@mkdir -p $(O)
	$(DTC) -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $<

clean:
	rm -f $(overlays)
