# `make demo`, `make test` and `make lint` each install into .venv first, when it is missing or out of date.
PYTHON ?= python3
BIN := .venv/bin
PIP_INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt
DEMOS := paper-mill brewery digester

.PHONY: demo test test-all lint catalogues

demo: $(DEMOS:%=demo/%/plant.yaml) .venv/has-examples
	for name in $(DEMOS); do $(BIN)/heatledger run demo/$$name/plant.yaml || exit; done

# A file's tests stay on one worker, so that they share its costly fixtures; a third worker fills the waits for servers.
# Many tests start the command, which would compile the package each time where Python may write no bytecode.
test: SELECTED := -m 'not slow'
test test-all: .venv/has-dev
	$(BIN)/python -m compileall -q heatledger
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 3 --dist loadfile --no-loadscope-reorder $(SELECTED)

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Adds new phrases to each language's catalogue, and drops those that are gone.
catalogues: .venv/has-dev
	$(BIN)/python -m tests.reports.literals

# Copied once, so that changes made to a demo's plant file last.
demo/%/plant.yaml: | .venv/has-examples
	$(BIN)/heatledger example $* demo/$*

.venv/has-examples: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP_INSTALL) --editable ".[examples]"
	@touch $@

.venv/has-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP_INSTALL) --editable ".[examples,dev]"
	@touch $@ .venv/has-examples

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; (3, 11) <= sys.version_info < (3, 14) or sys.exit("Heatledger needs Python 3.11 to 3.13. Name one, as in: make demo PYTHON=python3.13")'
	$(PYTHON) -m venv .venv
