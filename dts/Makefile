# SPDX-License-Identifier: GPL-2.0
# Builds the overlays here, or in the folder O=.

O ?= .
DTC ?= dtc

overlays := $(O)/lcdterm.dtbo $(O)/lcdterm-i2c.dtbo

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(overlays)

# No -@: without symbols, an overlay has no label to clash with a second copy.
# The display node has a unit address and no reg on purpose; see common.dtsi.
$(O)/%.dtbo: %-overlay.dts common.dtsi
	@mkdir -p $(O)
	$(DTC) -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $<

clean:
	rm -f $(overlays)
