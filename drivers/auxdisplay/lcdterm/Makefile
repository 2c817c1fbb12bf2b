# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_LCDTERM) += lcdterm.o

lcdterm-y := $(addprefix probe/,platform.o gpio_wiring.o virtual.o attach.o description.o)
lcdterm-y += $(addprefix probe/,core.o suppliers.o properties.o notices.o)
lcdterm-y += $(addprefix user/,chardev.o sysfs.o debugfs.o)
lcdterm-y += $(addprefix user/,ioctl.o ioctl_text.o ioctl_light.o ioctl_glass.o)
lcdterm-y += display.o config.o stack.o writer.o worker.o paint.o
lcdterm-y += $(addprefix light/,light.o outputs.o)
lcdterm-y += $(addprefix terminal/,text.o parser.o vt.o charlcd.o command.o)
lcdterm-y += $(addprefix terminal/,screen.o field.o scroll.o)
lcdterm-y += $(addprefix charset/,unicode.o lookalike.o fallback.o standin.o rom.o font.o)
lcdterm-y += $(addprefix charset/,cgram.o letters.o capitals.o meter.o contest.o slots.o)
lcdterm-y += $(addprefix panel/,render.o diff.o panel.o repair.o chip.o)
lcdterm-y += $(addprefix panel/,kinds.o busy.o hd44780.o)
lcdterm-y += $(addprefix bus/,bus.o gpio.o)
lcdterm-$(if $(CONFIG_I2C),y) += probe/i2c.o probe/adapter.o probe/backpack_wiring.o light/light_chip.o
lcdterm-$(if $(CONFIG_I2C),y) += $(addprefix bus/,wire.o backpack.o expander.o stream.o)
