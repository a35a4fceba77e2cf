PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)
INSTALL := $(BIN)/uv pip install --quiet --compile-bytecode --constraint constraints.txt
BUILD := --no-build-isolation-package maxenum --reinstall-package maxenum
KERNEL := $(shell find core/kernel -name '*.[ch]pp')

.PHONY: run install dev test lint format sanitize packaging image bench chaos

# Start the service, and show it working.
run: install
	@exec $(BIN)/maxenum serve --demo $(ARGS)

test: dev
	@tests/install-tools
	$(BIN)/pytest -n 2 $(ARGS)

lint: dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@$(BIN)/clang-format --dry-run --Werror $(KERNEL)
	$(BIN)/python -m nanobind.stubgen -q -m maxenum._kernel -o core/maxenum/_kernel.pyi
	$(BIN)/mypy
	$(BIN)/lint-imports

format: dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .
	@$(BIN)/clang-format -i $(KERNEL)

# The kernel's tests under ASan and UBSan. Python is not built with them, so their runtime is
# preloaded, and the leaks that it would report are the interpreter's. The long counts on published
# data and on hubs would take minutes here, so only `make test` runs them.
sanitize: build/sanitized/installed
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
	ASAN_OPTIONS=detect_leaks=0:malloc_context_size=0 build/sanitized/bin/pytest -n 2 --capture=sys \
		$(addprefix tests/core/,branch engine outputs/test_tables.py pairs reverse) \
		$(addprefix tests/core/readers/test_,cases.py formats.py fuzzing.py rows.py) \
		-k 'not (reference_counts or published or test_hubs)' $(ARGS)

packaging: dev
	$(BIN)/pytest -m packaging tests/packaging $(ARGS)

image: dev
	@tests/install-tools buildah:buildah mmdebstrap:mmdebstrap
	$(BIN)/pytest -m image tests/packaging $(ARGS)

bench: install
	$(INSTALL) --python $(BIN)/python --group bench
	$(BIN)/python -m bench $(ARGS)

chaos: dev
	CHAOS_FAULTS=$${CHAOS_FAULTS:-1000} $(BIN)/pytest -s --timeout 0 tests/chaos $(ARGS)

install: .venv/installed
dev: install .venv/dev

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet uv

.venv/installed: pyproject.toml constraints.txt CMakeLists.txt $(KERNEL) | $(BIN)/uv
	@echo "Building the kernel and installing maxenum into .venv"
	@$(INSTALL) --python $(BIN)/python --group build
	@$(INSTALL) --python $(BIN)/python $(BUILD) --editable '.[chem,mat]'
	@$(BIN)/python -m compileall -q core worker app
	@touch $@

.venv/dev: pyproject.toml constraints.txt | $(BIN)/uv
	@$(INSTALL) --python $(BIN)/python --group test --group lint
	@touch $@

build/sanitized/installed: pyproject.toml CMakeLists.txt $(KERNEL) | $(BIN)/uv
	@echo "Building the kernel with sanitizers"
	@$(BIN)/uv venv --quiet --allow-existing --python $(BIN)/python $(@D)
	@$(INSTALL) --python $(@D)/bin/python --group build --group test
	@$(INSTALL) --python $(@D)/bin/python $(BUILD) --editable '.[chem,mat]' \
		-C build-dir=$(@D)/cmake -C cmake.define.MAXENUM_SANITIZE=ON -C install.strip=false
	@touch $@
