PYTHON ?= python3
# Test files that run side by side. Each job starts servers of its own.
JOBS ?= 3
BIN := .venv/bin
INSTALLED := .venv/installed
# Servers and tools that the set-up fetched. Those that you installed go first.
export PATH := $(PATH):$(CURDIR)/.venv/programs/bin
WARM_UP := from coursebid_solver.solving import warm_up; warm_up()

.PHONY: demo test lint bench load chaos setup clean

demo: $(INSTALLED)
	$(BIN)/coursebid demo $(ARGS)

test: $(INSTALLED)
	$(BIN)/python -m tests.browser.install
	$(BIN)/pytest --numprocesses $(JOBS) --dist loadgroup --no-loadscope-reorder $(ARGS)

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

$(INSTALLED): pyproject.toml constraints.txt tests/programs.py
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "coursebid needs Python 3.11 or later. Name one with PYTHON=...")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-compile --constraint constraints.txt --editable '.[dev]'
	@# On all cores, and for our own code too. Some packages hold files that are not meant to compile.
	@$(BIN)/python -m compileall -qq -j 0 -x '/tests/' .venv/lib cli shared services 2>/dev/null || true
	@echo Fetching servers and tools, and compiling the solver.
	$(BIN)/python -m tests.programs & $(BIN)/python -c '$(WARM_UP)' && wait $$!
	touch $@

clean:
	rm -rf .venv .mypy_cache .ruff_cache .pytest_cache .import_linter_cache .hypothesis
