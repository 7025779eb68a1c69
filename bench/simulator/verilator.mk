# The shim is compiled with each design at run time. The program holds a digest of its files, so
# that it can tell when they have changed since it was built.

SHIM_FOLDER := bench/simulator/verilator/shim
SHIM_FILES  := bench/simulator/loop_state.h $(sort $(wildcard $(SHIM_FOLDER)/*.h $(SHIM_FOLDER)/*.cpp))
SHIM_DEFINES = '-DSHIM_FILES="$(SHIM_FILES)"' \
               '-DSHIM_DIGEST="$(firstword $(shell cat $(SHIM_FILES) | sha256sum))"'

$(call objects_of,bench/simulator/verilator/tool.c): $(SHIM_FILES)
$(call objects_of,bench/simulator/verilator/tool.c): override CPPFLAGS += $(SHIM_DEFINES)
$(BUILD)/lint/bench/simulator/verilator/tool.c.ok: LINT_FLAGS = $(SHIM_DEFINES)

# The linters read the shim with a small Verilated module, and with every option on.
SHIM_LINT := $(BUILD)/lint/shim

$(BUILD)/lint/$(SHIM_FOLDER)/%.cpp.ok: LINT_FLAGS = -std=c++20 -isystem $(SHIM_LINT) \
    -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd \
    -DVM_TRACE=1 -DSHIM_HAS_DELAYS=1 -DSHIM_ROOT_EVAL=0 -DSHIM_REGION_EVAL=0 -DSHIM_SHOW_VARIABLES=1 \
    '-DSHIM_SLOTS(X)=X(clk)' -DSHIM_CLOCK=clk \
    $(if $(findstring loop,$@),-include $(SHIM_FOLDER)/prelude.h -include $(SHIM_FOLDER)/delays.h)
$(BUILD)/lint/$(SHIM_FOLDER)/loop.cpp.ok: $(SHIM_LINT)/Vtop.h

$(SHIM_LINT)/Vtop.h:
	@mkdir -p $(@D)
	@echo 'module top (input clk, lcdcosim_pulse, output reg [63:0] pins); initial #1 pins = 0; endmodule' >$(@D)/top.v
	@verilator --cc --timing --trace --prefix Vtop -Mdir $(@D) $(@D)/top.v
