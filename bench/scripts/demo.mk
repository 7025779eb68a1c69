# The demo, and what its test needs to read a PNG.

TEST_PACKAGES += netpbm

.PHONY: demo

demo: ## run good cores and a faulty one; the waves go to waves/demo-*
	@$(NEED) $(RUN_PACKAGES)
	@$(SUBMAKE) $(PROGRAM)
	@bench/scripts/demo.sh $(PROGRAM) waves
