PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)
INSTALL := $(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python
KERNEL := $(shell find core/kernel -name '*.[ch]pp')

.PHONY: install dev test lint format

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet uv

.venv/installed: pyproject.toml CMakeLists.txt $(KERNEL) | $(BIN)/uv
	@echo "Building the kernel and installing maxenum into .venv"
	$(INSTALL) --group build
	$(INSTALL) --no-build-isolation-package maxenum --reinstall-package maxenum --editable '.[chem]'
	@touch $@

.venv/dev: pyproject.toml | $(BIN)/uv
	$(INSTALL) --group test --group lint
	@touch $@

install: .venv/installed
dev: install .venv/dev

test: dev
	$(BIN)/pytest $(ARGS)

lint: dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/clang-format --dry-run --Werror $(KERNEL)
	$(BIN)/python -m nanobind.stubgen -q -m maxenum._kernel -o core/maxenum/_kernel.pyi
	$(BIN)/mypy
