# make wheel and test-python. The tools go into a virtual environment under the target folder.

PACKAGE := bindings/python
VENV ?= $(abspath $(CARGO_TARGET_DIR))/venv
WHEELS := $(abspath $(CARGO_TARGET_DIR))/wheels
PYTHON_FILES := $(PACKAGE) $(wildcard benches/*/*.py examples/*.py tests/corpus/callers/*.py)
BUILD_WHEEL := '$(VENV)/bin/maturin' build --locked --manifest-path $(PACKAGE)/Cargo.toml
INSTALL_WHEEL := '$(VENV)/bin/pip' install --quiet --disable-pip-version-check --force-reinstall --no-index

.PHONY: wheel lint-python test-python

$(VENV)/ready: $(PACKAGE)/requirements-dev.txt
	$(PYTHON) -m venv '$(VENV)'
	'$(VENV)/bin/pip' install --quiet --disable-pip-version-check -r $<
	touch '$@'

$(PACKAGE)/libpacking/NOTICES: $(PACKAGE)/Cargo.lock packaging/notices.sh
	cp LICENSE-APACHE LICENSE-MIT $(PACKAGE)/libpacking
	CARGO='$(CARGO)' bash packaging/notices.sh $(PACKAGE)/Cargo.toml >$@

wheel: $(VENV)/ready $(PACKAGE)/libpacking/NOTICES
	rm -rf '$(WHEELS)'
	$(BUILD_WHEEL) --release --target-dir '$(abspath $(CARGO_TARGET_DIR))/python' --out '$(WHEELS)'

lint-python: export RUFF_NO_CACHE := true
lint-python: $(VENV)/ready
	$(CARGO) fmt --check --manifest-path $(PACKAGE)/Cargo.toml
	$(QUICK) $(CARGO) clippy --locked --manifest-path $(PACKAGE)/Cargo.toml -- -D warnings
	'$(VENV)/bin/ruff' format --check --config $(PACKAGE)/pyproject.toml $(PYTHON_FILES)
	'$(VENV)/bin/ruff' check --config $(PACKAGE)/pyproject.toml $(PYTHON_FILES)
	MYPYPATH=$(PACKAGE) '$(VENV)/bin/mypy' --strict --cache-dir '$(VENV)/mypy' $(PACKAGE)/libpacking \
	    $(wildcard benches/*/*.py examples/*.py)

# On an unoptimised wheel. The ignored tests of `installed` compare its packings with those of the other languages.
test-python: export PYTHONDONTWRITEBYTECODE := 1
test-python: $(VENV)/ready $(PACKAGE)/libpacking/NOTICES
	rm -rf '$(QUICK_DIR)/wheels'
	$(QUICK) $(BUILD_WHEEL) --out '$(QUICK_DIR)/wheels'
	$(INSTALL_WHEEL) '$(QUICK_DIR)'/wheels/libpacking-$(VERSION)-cp311-abi3-*.whl
	cd '$(VENV)' && bin/python -m mypy.stubtest libpacking._native
	'$(VENV)/bin/pytest' --quiet -p no:cacheprovider $(PACKAGE)/tests
	PACKING_PYTHON='$(VENV)/bin/python' $(CARGO) test --locked --test installed -- --ignored python
