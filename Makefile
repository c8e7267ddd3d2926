# Needs only Python 3.11+ and make. Each target makes .venv if it is missing or out of date.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: demo test lint stress bench schema

# make demo ARGS="--port 8080"
demo: .venv/.runtime
	$(BIN)/toneout serve --demo $(ARGS)

# TONEOUT_TEST_SLOW=1 make test runs the slow tests too.
test: .venv/.dev
	$(BIN)/pytest -q -n auto $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports --no-logo

stress: .venv/.dev
	TONEOUT_TEST_SLOW=1 TONEOUT_TEST_STRESS=1 $(BIN)/pytest -q -n auto tests/faults tests/cad $(ARGS)

bench: .venv/.dev
	$(BIN)/python -m benchmarks $(ARGS)

schema: .venv/.runtime
	$(BIN)/toneout schema > schema.graphql
	$(BIN)/python -m tests.project.event_reference

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.runtime: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) -e .
	@touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) -e '.[dev]'
	@touch $@ .venv/.runtime
