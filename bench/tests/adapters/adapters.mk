# What the linters need to read the SystemC testbenches. The rest is in bench/examples/examples.mk.

$(BUILD)/lint/bench/tests/adapters/%.cpp.ok: LINT_FLAGS = $(systemc_lint_flags)
$(BUILD)/lint/bench/tests/adapters/faulty_tb.cpp.ok: $(BUILD)/lint/verilated/Vfaulty_core.h

$(BUILD)/lint/verilated/Vfaulty_core.h: bench/tests/adapters/faulty_core.v
	@mkdir -p $(@D)
	@verilator --sc --no-skip-identical -Mdir $(@D) $<
