# The examples, and what the linters need to read them.

EXAMPLE_PACKAGES = $(RUN_PACKAGES) libsystemc-dev ghdl jq
TEST_PACKAGES   += ghdl

.PHONY: examples

examples: ## build and run every example, in build/examples
	@$(NEED) $(EXAMPLE_PACKAGES)
	@$(SUBMAKE) program
	@PATH="$(abspath $(BUILD)):$$PATH" bench/examples/run-all.sh $(BUILD)/examples

# A SystemC testbench includes the header that Verilator makes of its core.
VERILATOR_INCLUDE = $(shell verilator --getenv VERILATOR_ROOT)/include
systemc_lint_flags = -Ibench/adapters -isystem $(BUILD)/lint/verilated \
                     -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd

$(BUILD)/lint/bench/examples/systemc/main.cpp.ok: $(BUILD)/lint/verilated/Vlcd_8080_host.h
$(BUILD)/lint/bench/examples/systemc/main.cpp.ok: LINT_FLAGS = $(systemc_lint_flags)

$(BUILD)/lint/verilated/Vlcd_8080_host.h: rtl/lcd_8080_host.v
	@mkdir -p $(@D)
	@verilator --sc --no-skip-identical -Mdir $(@D) -y rtl $<
