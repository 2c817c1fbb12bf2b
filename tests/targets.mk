# SPDX-License-Identifier: GPL-2.0
# The targets that need no hardware. Each installs the Debian packages that it lacks.

NEED := tests/rig/need
RIG_PYTHON := PYTHONPATH=$(CURDIR)/tests /usr/bin/python3
RIG_PACKAGES := python3 qemu-system-arm device-tree-compiler gcc-aarch64-linux-gnu \
	libc6-dev-arm64-cross libelf1 libdw1
TEST_PACKAGES := $(RIG_PACKAGES) gcc libc6-dev python3-pytest python3-pytest-xdist

# One worker takes a whole file, so that its tests can share a machine.
PYTEST = $(RIG_PYTHON) -m pytest -n 2 --dist loadfile

.PHONY: test test-debug test-package lint demo bench

test:
	@$(NEED) $(TEST_PACKAGES)
	@$(RIG_PYTHON) -m rig module >/dev/null
	$(PYTEST) -m 'not debug and not package' $(PYTEST_ARGS)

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

# TEXT reaches the demo through the environment, so neither make nor a shell expands it.
unexport TEXT
demo: export DEMO_TEXT := $(value TEXT)
demo:
	@$(NEED) $(RIG_PACKAGES)
	@$(RIG_PYTHON) -m rig.demo $(if $(filter command environment,$(origin TEXT)),--text="$$DEMO_TEXT")

bench:
	@$(NEED) $(RIG_PACKAGES)
	@$(RIG_PYTHON) -m rig.bench
