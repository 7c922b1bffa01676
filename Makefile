PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: demo test lint bench load chaos setup clean

demo: $(INSTALLED)
	$(BIN)/coursebid demo $(ARGS)

test: $(INSTALLED)
	$(BIN)/python -m tests.browser.install
	$(BIN)/pytest $(ARGS)

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(INSTALLED) .venv/bench/installed
	$(BIN)/python -m benchmarks.solver $(ARGS)

# OR-Tools brings a HiGHS of its own, so it gets an environment apart.
.venv/bench/installed: benchmarks/solver/requirements.txt | $(INSTALLED)
	$(BIN)/python -m venv .venv/bench
	.venv/bench/bin/pip install --quiet --requirement $<
	touch $@

load: $(INSTALLED)
	$(BIN)/python -m tests.load $(ARGS)

chaos: $(INSTALLED)
	$(BIN)/python -m tests.chaos $(ARGS)

setup: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "coursebid needs Python 3.11 or later. Name one with PYTHON=...")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

clean:
	rm -rf .venv .mypy_cache .ruff_cache .pytest_cache .import_linter_cache .hypothesis
