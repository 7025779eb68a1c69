# The tests again, on a build with ASan and UBSan. Left out are those that load our libraries into
# a simulator or a package, which have no sanitizer's runtime.

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
SANITIZED   = BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g $(SANITIZERS)'

.PHONY: sanitize

# A finding must not look like one of the program's own exit statuses.
sanitize: export ASAN_OPTIONS := exitcode=99
sanitize: export UBSAN_OPTIONS := exitcode=99:print_stacktrace=1
sanitize: export LSAN_OPTIONS := suppressions="$(abspath bench/tests/leaks.supp)":print_suppressions=0
sanitize: export G_SLICE := always-malloc
sanitize: export TEST_CACHE := $(abspath $(BUILD))/test-cache
sanitize: ## run the tests under ASan and UBSan
	@$(NEED) $(TEST_PACKAGES)
	@$(SUBMAKE) $(SANITIZED) unit-tests $(BUILD)/sanitize/lcdcosim
	@BUILD=$(BUILD)/sanitize JOBS=$(JOBS) EXCEPT='tests/(adapters|install)/' \
	    bench/tests/run-end-to-end.sh $(ONLY)
