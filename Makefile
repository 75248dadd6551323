PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint docs bench

$(BIN)/hullgeo: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

demo: $(BIN)/hullgeo
	$(BIN)/hullgeo airbags samples/passenger/launch.toml --out demo-out

test: $(BIN)/hullgeo
	$(BIN)/python -m pytest --quiet --numprocesses auto

lint: $(BIN)/hullgeo
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(BIN)/hullgeo
	$(BIN)/python docs/write_keys.py
	$(BIN)/python docs/write_reference.py
	$(BIN)/python -m validation

# The peers go into an environment of their own: one of them is AGPL.
bench:
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/python -m pip install --quiet --editable . -r benchmarks/requirements.txt
	.venv-bench/bin/python -m benchmarks --write $(BENCH)
	.venv-bench/bin/python -m benchmarks.tanks --write
	.venv-bench/bin/python -m benchmarks.review --write $(BENCH)
	.venv-bench/bin/python -m benchmarks.airbags --write
	.venv-bench/bin/python -m benchmarks.commands --write
