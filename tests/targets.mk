# SPDX-License-Identifier: GPL-2.0
# The targets that need no hardware. Each installs the Debian packages that it lacks.

NEED := tests/rig/need
RIG_PYTHON := PYTHONPATH=$(CURDIR)/tests /usr/bin/python3
RIG_PACKAGES := python3 qemu-system-arm device-tree-compiler gcc-aarch64-linux-gnu \
	libc6-dev-arm64-cross libelf1 libdw1 perl
TEST_PACKAGES := $(RIG_PACKAGES) gcc libc6-dev python3-pytest python3-pytest-xdist

# One worker takes a whole file, so that its tests can share a machine.
PYTEST = $(RIG_PYTHON) -m pytest -n 2 --dist loadfile

# Text, ioctls, repair, the wirings, attaching and lifetime: what every kernel must pass
MAIN_TESTS := $(patsubst %,tests/vm/test_%.py, \
	writing ioctl glyphs scroll repair wirings backpack posted_writes \
	popups glass light i2c_controllers light_chips attach lifetime)
# All but those of lcdctl, Python and the manual, which no kernel changes, and the Pi's own kernels
DRIVER_TESTS := $(filter-out $(patsubst %,tests/vm/test_%.py, \
	lcdctl_% setup% doctor% save firmware_partition python% manual demo raspberry_pi), \
	$(wildcard tests/vm/test_*.py))

.PHONY: test test-main test-driver test-32 test-debug test-package lint demo bench bare

test-main: TESTS := $(MAIN_TESTS) -k 'not x86'
test-driver: TESTS := $(DRIVER_TESTS) -k 'not x86'
test test-main test-driver:
	@$(NEED) $(TEST_PACKAGES)
	@$(RIG_PYTHON) -m rig module >/dev/null
	$(PYTEST) -m 'not debug and not package and not armv6' $(TESTS) $(PYTEST_ARGS)

test-32: export LCDTERM_KERNEL := armhf
test-32:
	@$(NEED) $(TEST_PACKAGES)
	@$(RIG_PYTHON) -m rig module >/dev/null
	$(PYTEST) -m 'not debug and not package' $(MAIN_TESTS) tests/vm/test_raspberry_pi.py \
		-k 'not x86 and not pi_3' $(PYTEST_ARGS)

test-debug:
	@$(NEED) $(TEST_PACKAGES)
	@$(RIG_PYTHON) -m rig module debug >/dev/null
	$(PYTEST) -m debug $(PYTEST_ARGS)

test-package:
	@$(NEED) $(TEST_PACKAGES)
	@$(RIG_PYTHON) -m rig kdir >/dev/null
	$(PYTEST) -m package $(PYTEST_ARGS)

lint:
	tests/lint

# TEXT and RUN reach the demo through the environment, so neither make nor a shell expands them.
unexport TEXT
demo: export DEMO_TEXT := $(value TEXT)
demo: export DEMO_RUN := $(value RUN)
demo:
	@$(NEED) $(RIG_PACKAGES)
	@$(RIG_PYTHON) -m rig.demo $(if $(filter command environment,$(origin TEXT)),--text="$$DEMO_TEXT") \
		$(if $(filter command,$(origin SIZE)),--size='$(SIZE)') \
		$(if $(filter command,$(origin RUN)),--run="$$DEMO_RUN")

bench:
	@$(NEED) $(RIG_PACKAGES)
	@$(RIG_PYTHON) -m rig.bench

DEBIAN := 13
RUN := make test
unexport RUN
bare: export BARE_COMMAND := $(value RUN)
bare:
	@$(NEED) python3 git
	@$(if $(filter 0,$(shell id -u)),,sudo) env $(RIG_PYTHON) -B tests/package/bare.py \
		$(if $(WARM),--warm) $(DEBIAN) "$$BARE_COMMAND"
