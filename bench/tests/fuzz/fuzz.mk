# Each fuzz_NAME.c here is a libFuzzer target, and seeds/NAME holds its first inputs. The other C
# files are linked into all of them.

FUZZ_SECONDS ?= 60
FUZZ_TARGETS ?= $(patsubst bench/tests/fuzz/fuzz_%.c,%,$(wildcard bench/tests/fuzz/fuzz_*.c))

FUZZ_SHARED     := $(filter-out bench/tests/fuzz/fuzz_%,$(wildcard bench/tests/fuzz/*.c))
FUZZ_SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: fuzz fuzz-all

fuzz: ## fuzz each parser for FUZZ_SECONDS; FUZZ_TARGETS picks some
	@$(NEED) $(FUZZ_PACKAGES)
	@$(SUBMAKE) fuzz-all BUILD=$(BUILD)/fuzz CC=clang \
	    CFLAGS='-O1 -g -w $(FUZZ_SANITIZERS) -fsanitize=fuzzer-no-link'

fuzz-all: $(FUZZ_TARGETS:%=fuzz-run-%)

.PRECIOUS: $(BUILD)/fuzzer-% $(BUILD)/obj/%.o

$(BUILD)/fuzzer-%: $(BUILD)/obj/bench/tests/fuzz/fuzz_%.o $(call objects_of,$(FUZZ_SHARED)) \
                   $(BENCH_OBJECTS) $(MODEL_OBJECTS)
	@$(CC) $(FUZZ_SANITIZERS) -fsanitize=fuzzer -o $@ $^ $(FUZZ_LDFLAGS) $(LIB_LDLIBS)

$(BUILD)/fuzzer-vectors: $(call objects_of,bench/tests/stimulus/vector_rig.c)
$(BUILD)/fuzzer-vectors: FUZZ_LDFLAGS := -Wl,--wrap=paths_resolve
$(BUILD)/fuzzer-verilog: FUZZ_LDFLAGS := -Wl,--wrap=preprocess_files
$(BUILD)/fuzzer-project: FUZZ_LDFLAGS := \
    -Wl,--wrap=textfile_read,--wrap=textfile_read_bytes,--wrap=simulator_describe

# The reader of memory files is Verilog. Verilator's runtime is left without coverage, which would
# only distract the fuzzer.
FUZZ_MEMORY := $(BUILD)/fuzz-memory

$(FUZZ_MEMORY)/Vmemory_reader.h: bench/tests/fuzz/memory/memory_reader.v \
                                 rtl/cells/lcdcosim_memory_file.vh
	@rm -rf $(@D) && mkdir -p $(@D)
	@verilator --cc -Wno-fatal -Wno-lint --no-skip-identical -Irtl/cells -Mdir $(@D) $<

fuzz_memory_flags = -std=c++17 -Ibench -isystem $(FUZZ_MEMORY) -isystem $(VERILATOR_INCLUDE) \
                    -isystem $(VERILATOR_INCLUDE)/vltstd

$(FUZZ_MEMORY)/reader.o: bench/tests/fuzz/memory/memory_reader.cpp $(FUZZ_MEMORY)/Vmemory_reader.h
	@cat $< $(@D)/V*.cpp | $(CC) $(fuzz_memory_flags) $(CFLAGS) -x c++ -c -o $@ -

$(BUILD)/obj/verilated/%.o:
	@mkdir -p $(@D)
	@$(CC) $(fuzz_memory_flags) -O1 -fsanitize=address -c -o $@ $(VERILATOR_INCLUDE)/$*.cpp

$(BUILD)/fuzzer-memory: $(FUZZ_MEMORY)/reader.o $(BUILD)/obj/verilated/verilated.o \
                        $(BUILD)/obj/verilated/verilated_threads.o
$(BUILD)/fuzzer-memory: FUZZ_LDFLAGS := --driver-mode=g++ -latomic

$(BUILD)/lint/bench/tests/fuzz/memory/memory_reader.cpp.ok: $(FUZZ_MEMORY)/Vmemory_reader.h
$(BUILD)/lint/bench/tests/fuzz/memory/memory_reader.cpp.ok: LINT_FLAGS = $(fuzz_memory_flags)

# GLib's own allocator would hide faults from the sanitizer, and its warnings are faults too.
fuzz-run-%: $(BUILD)/fuzzer-%
	@mkdir -p $(BUILD)/corpus/$*
	@G_SLICE=always-malloc G_DEBUG=fatal-warnings $< -max_total_time=$(FUZZ_SECONDS) -timeout=10 \
	    -artifact_prefix=$(BUILD)/$*- $(BUILD)/corpus/$* $(wildcard bench/tests/fuzz/seeds/$*) \
	    >$(BUILD)/$*.log 2>&1 || { tail -n 60 $(BUILD)/$*.log; exit 1; }
	@echo "fuzz $*: no finding. $$(tail -n 1 $(BUILD)/$*.log)"
