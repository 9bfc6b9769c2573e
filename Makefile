# make            build the libraries and the command
# make example    build the library unoptimised, link examples/pack.c to it, and run that
# make test       run the tests; see also test-python and test-cargo
# make lint       run the formatters and linters; see also lint-python
# make wheel      build the Python package, in target/wheels
# make npm, web   build the JavaScript package and the page; see also test-js and lint-js
# make bench      measure every target; DATA=FOLDER adds the public instances, and BENCH=NAME runs one benchmark
# make header     regenerate include/packing.h
# make install    honours PREFIX and DESTDIR; see also uninstall and archive
# make dist       build archives and wheels for TARGETS, in target/dist; see also test-platform

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
PROFILE ?= release
PYTHON ?= python3
# Only the command line sets it, as other tools export this name.
TARGET :=
BUILD := $(CARGO_TARGET_DIR)/$(TARGET:%=%/)$(patsubst dev,debug,$(PROFILE))
# What is installed. Set both to install files that are already built.
ARCHIVE ?= $(BUILD)/libpacking.a
COMMAND ?= $(BUILD)/packing$(EXE)
# One that runs here, to print its manual.
HOST_COMMAND ?= $(if $(TARGET),$(QUICK_DIR)/debug/packing,$(COMMAND))
# Where the installable libraries are linked.
STAGE ?= $(BUILD)/stage
BENCH ?= *
WARNINGS := -Wall -Wextra -Werror -pedantic
# Builds without optimisation. They have a folder of their own, because libpacking.a has no hash in its name.
QUICK_DIR := $(abspath $(CARGO_TARGET_DIR))/quick
QUICK := CARGO_TARGET_DIR='$(QUICK_DIR)' CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_INCREMENTAL=0

.PHONY: all example test test-cargo lint bench header clean
.DELETE_ON_ERROR:
all: installable

include packaging/system.mk
include packaging/libraries.mk
include packaging/install.mk
include packaging/js.mk
include packaging/loaders.mk
include packaging/python.mk
include packaging/dist.mk

SOURCES := Cargo.toml Cargo.lock build.rs atlas/Cargo.toml $(shell find src specs atlas/src)

# Cargo runs only when a source is newer, so that `make && sudo make install` needs no cargo as root.
$(BUILD)/libpacking.a: $(SOURCES) | $(CROSS_TOOLS)
	$(CARGO_BUILD) --locked --profile $(PROFILE) --target-dir $(CARGO_TARGET_DIR)
	touch $@

$(BUILD)/packing$(EXE): $(BUILD)/libpacking.a
	test -x $@ || $(CARGO_BUILD) --locked --profile $(PROFILE) --target-dir $(CARGO_TARGET_DIR)

$(QUICK_DIR)/debug/packing: $(SOURCES)
	env -u RUSTC_BOOTSTRAP -u CARGO_UNSTABLE_BUILD_STD $(QUICK) $(CARGO) build --locked --bin packing

example:
	$(QUICK) $(CARGO) build --locked --lib --no-default-features
	$(CC) -std=c99 $(WARNINGS) -Iinclude examples/pack.c -o '$(QUICK_DIR)/example' -L'$(QUICK_DIR)/debug' -lpacking \
	    -Wl,-rpath,'$(QUICK_DIR)/debug'
	'$(QUICK_DIR)/example'

test:
	$(CARGO) test --locked

# Slower checks of the crate as others get it: packaged, installed from git, as a dependency, and through pip.
test-cargo:
	$(QUICK) bash tests/cargo.sh

lint:
	$(CARGO) fmt --check
	rustfmt --check --edition 2024 fuzz/fuzz_targets/*.rs
	$(CARGO) check --locked
	$(CARGO) check --locked -p packing-atlas --example bare
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) clippy --locked --all-targets --no-default-features -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc --locked --no-deps
	test -z "$$(gofmt -l benches bindings examples tests | tee /dev/stderr)"
	$(CC) -std=c99 $(WARNINGS) -Iinclude -fsyntax-only $(shell find benches examples tests -name '*.c')
	$(CXX) -std=c++17 $(WARNINGS) -Iinclude -fsyntax-only $(shell find benches examples tests -name '*.cpp')

bench: wheel npm
	$(INSTALL_WHEEL) '$(WHEELS)'/*.whl
	$(MAKE) install DESTDIR= PROFILE=release LIB=lib PREFIX='$(abspath $(CARGO_TARGET_DIR))/bench'
	PACKING_PREFIX='$(abspath $(CARGO_TARGET_DIR))/bench' PACKING_PYTHON='$(VENV)/bin/python' PACKING_PACKAGE='$(JS_PACKAGE)' \
	    $(CARGO) bench --locked --bench '$(BENCH)' -- $(if $(DATA),'$(DATA)')

header:
	UPDATE_HEADER=1 $(CARGO) test --locked --test installed header_is_current

clean:
	$(CARGO) clean
