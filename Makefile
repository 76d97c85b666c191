PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo install test test-long docs lint system-libraries test-programs clean

demo: install
	$(BIN)/drivewright build planetary-mixer

# An editable install is not compiled, as any other is; where Python writes no bytecode, every start would pay.
install: .venv/installed system-libraries
	@$(BIN)/python -m compileall -q app calc geometry parts assemblies export

test: install test-programs
	$(BIN)/pytest -n auto --dist loadfile

test-long: install test-programs
	$(BIN)/pytest -n auto -m long

docs: .venv/installed
	$(BIN)/python -m drivewright.reference docs/keys

lint: .venv/installed
	.ci/lint

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	@.ci/need python3-venv $(PYTHON) -c 'import ensurepip'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

# The CAD kernel links to these even without a screen.
system-libraries:
ifeq ($(shell uname -s),Linux)
	@.ci/need libgl1 $(PYTHON) -c 'import ctypes; ctypes.CDLL("libGL.so.1")'
	@.ci/need libx11-6 $(PYTHON) -c 'import ctypes; ctypes.CDLL("libX11.so.6")'
endif

# The tests open the report in a browser and read the drawings' PDF.
test-programs:
	@.ci/need chromium sh -c 'command -v chromium'
	@.ci/need poppler-utils sh -c 'command -v pdftotext'

clean:
	rm -rf .venv build dist *.egg-info .mypy_cache .ruff_cache .pytest_cache
