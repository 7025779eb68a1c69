# The one list of what each goal needs: Debian's packages, and the libraries' names for pkg-config.

LIBRARIES      := glib-2.0 jansson libpng libzip zlib
BUILD_PACKAGES := gcc libc6-dev pkgconf libglib2.0-dev libjansson-dev libpng-dev \
                  libzip-dev zlib1g-dev

# Icarus also has the header that the VPI modules are compiled with.
RUN_PACKAGES := $(BUILD_PACKAGES) g++ verilator iverilog

# 'make test' adds only GHDL, CUnit and small tools. A test that needs more is a slow test.
QUICK_TEST_PACKAGES := $(RUN_PACKAGES) ghdl libcunit1-dev jq libxml2-utils netpbm zip

DEB_PACKAGES      := $(RUN_PACKAGES) dpkg-dev
EXAMPLE_PACKAGES  := $(RUN_PACKAGES) ghdl jq libsystemc-dev python3-venv libpython3-dev yosys \
                     nextpnr-ice40
REGRESS_PACKAGES  := $(RUN_PACKAGES) jq
SYNTH_PACKAGES    := yosys nextpnr-ice40 jq
SPEED_PACKAGES    := $(RUN_PACKAGES) ghdl gtkwave jq libsystemc-dev time
FUZZ_PACKAGES     := $(BUILD_PACKAGES) clang libclang-rt-dev verilator
COVERAGE_PACKAGES := $(QUICK_TEST_PACKAGES) gcovr
RUFF_PACKAGES     := python3-venv
LINT_PACKAGES     := $(RUN_PACKAGES) libcunit1-dev libsystemc-dev yosys clang-format clang-tidy \
                     shellcheck

# The slow tests open the reports in the programs that people use, and synthesize the cores.
ALL_TEST_PACKAGES := $(sort $(QUICK_TEST_PACKAGES) $(DEB_PACKAGES) $(EXAMPLE_PACKAGES) \
                            chromium gtkwave xauth xvfb parallel man-db groff-base git procps)

# The system's Python is the one that those packages complete. A conda environment, such as that of
# another Verilator, may put one on PATH that the pinned tools do not support.
VENV_PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

.PHONY: packages

packages: ## print the Debian packages that the main goals install
	@echo "make, make demo:  $(RUN_PACKAGES)"
	@echo "make test adds:   $(filter-out $(RUN_PACKAGES),$(QUICK_TEST_PACKAGES))"
	@echo "test-all adds:    $(filter-out $(QUICK_TEST_PACKAGES),$(ALL_TEST_PACKAGES))"
	@echo "make lint adds:   $(filter-out $(ALL_TEST_PACKAGES),$(LINT_PACKAGES))"
