PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin

.PHONY: warehouse test test-fast test-bi test-rebuilds test-cuts test-large test-windows lint benchmark accuracy docs papers clean

warehouse: .venv/.core
	$(BIN)/ravenstein build demo --out build

test: lint
	$(BIN)/pytest -n 2 --dist loadscope --no-loadscope-reorder

test-fast: .venv/.dev
	$(BIN)/pytest -n 2 -m "not slow"

test-bi: .venv/.dev
	$(BIN)/pytest tests/bi

test-rebuilds: .venv/.dev
	RAVENSTEIN_EVERY_TURN=1 $(BIN)/pytest tests/python/warehouse/test_rebuilds.py

test-cuts: .venv/.dev
	$(BIN)/pytest -n 2 --dist loadgroup tests/cuts

test-large: .venv/.dev
	$(BIN)/pytest tests/large

test-windows: .venv/.dev
	$(BIN)/pytest tests/windows

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/sqlfluff lint models tests/data analyses

benchmark: .venv/.dev
	$(BIN)/python -m benchmarks

accuracy: .venv/.dev
	$(BIN)/python -m benchmarks.accuracy
	$(BIN)/python -m benchmarks.coverage

docs: .venv/.core
	$(BIN)/python -m ravenstein.warehouse.table_docs > docs/tables.md

papers: .venv/.core
	$(BIN)/ravenstein build gb1970 --out build/gb1970
	$(BIN)/python -m ravenstein.bundled.papers build/gb1970/warehouse.duckdb > docs/papers.md

clean:
	rm -rf build dist logs target

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.core: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[serve]'
	touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@ .venv/.core
