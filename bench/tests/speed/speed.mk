# The benchmark, and what the linters need to read its baselines.

.PHONY: bench

# The parts that depend on Verilator's release are measured again on the newest.
NEWEST       ?= $(lastword $(VERILATORS))
NEWEST_PARTS  = $(if $(NEWEST),$(filter run build,$(or $(ONLY),run build)))
BENCHMARK     = JOBS=$(JOBS) bench/tests/speed/benchmark.sh

bench: ## measure speed and memory against their targets (about 15 minutes)
	@$(NEED) $(SPEED_PACKAGES)
	@$(SUBMAKE) program $(BUILD)/make_big_vcd
	@PATH="$(abspath $(BUILD)):$$PATH" $(BENCHMARK) $(ONLY)
	@if [ -z '$(NEWEST_PARTS)' ]; then :; \
	elif echo && bench/scripts/need-verilator.sh '$(VERILATORS_DIR)' $(NEWEST); then \
	    PATH="$(abspath $(BUILD)):$(abspath $(VERILATORS_DIR))/verilator-$(NEWEST)/bin:$$PATH" \
	    env -u VERILATOR_ROOT $(BENCHMARK) $(NEWEST_PARTS); \
	else echo "Verilator $(NEWEST) was NOT measured."; fi

$(BUILD)/make_big_vcd: $(call objects_of,bench/tests/speed/make_big_vcd.c)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

SPEED_BASELINES := $(BUILD)/lint/bench/tests/speed

$(SPEED_BASELINES)/bare.cpp.ok: $(SPEED_BASELINES)/cc/Vcore.h
$(SPEED_BASELINES)/bare.cpp.ok: LINT_FLAGS = $(systemc_lint_flags) -isystem $(@D)/cc -DVM_TRACE=1
$(SPEED_BASELINES)/systemc.cpp.ok: $(SPEED_BASELINES)/sc/Vcore.h
$(SPEED_BASELINES)/systemc.cpp.ok: LINT_FLAGS = $(systemc_lint_flags) -isystem $(@D)/sc

$(SPEED_BASELINES)/%/Vcore.h: bench/tests/speed/cores/parallel.v
	@mkdir -p $(@D)
	@verilator --$* --trace --prefix Vcore --no-skip-identical -Mdir $(@D) -I$(<D) $<
