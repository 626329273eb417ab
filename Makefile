PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
PIP := $(BIN)/python -m pip install --quiet --constraint constraints.txt

.PHONY: book test lint bench validation

book: .venv/runtime.stamp
	-sh scripts/system-packages.sh pdf
	$(BIN)/spanbook build $(BOOK)

test: .venv/dev.stamp
	sh scripts/system-packages.sh test
	$(BIN)/python -m pytest --numprocesses auto --dist loadfile --no-loadscope-reorder

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# PyCBA is AGPL, so it gets an environment of its own and only ever runs as a separate process.
bench: .venv/dev.stamp
	-sh scripts/system-packages.sh pdf
	$(PYTHON) -m venv .venv/peer
	.venv/peer/$(notdir $(BIN))/python -m pip install --quiet pycba==1.0.2
	$(BIN)/python scripts/bench.py .venv/peer/$(notdir $(BIN))/python

validation: .venv/dev.stamp
	$(BIN)/python tests/validation/write_docs.py

.venv/runtime.stamp: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(PIP) --editable .
	$(BIN)/python -m compileall -q pipeline
	touch $@

.venv/dev.stamp: .venv/runtime.stamp
	$(PIP) --editable ".[dev]"
	touch $@
