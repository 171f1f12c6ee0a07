PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint screenshots bench

demo: $(VENV)/.app
	$(BIN)/ipcscope sample_traces/ipc4-playback.log

test: lint
	$(BIN)/python -m pytest

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

screenshots: $(VENV)/.dev
	$(BIN)/python screenshots/render.py

# PEER is the path of sof-test's tools/sof-ipc-timer.py.
bench: $(VENV)/.app
	$(BIN)/python -m benchmarks.run $(if $(PEER),--peer $(PEER))

$(VENV)/.app: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	$(BIN)/python -m compileall -q ipcscope dissectors
	touch $@

$(VENV)/.dev: $(VENV)/.app
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@
