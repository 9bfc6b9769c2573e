# make archive, dist and test-platform. docs/install.md has the tools that they need.

TARGETS ?= x86_64-unknown-linux-gnu aarch64-unknown-linux-gnu x86_64-pc-windows-gnu aarch64-apple-darwin
DIST_DIR ?= $(abspath $(CARGO_TARGET_DIR))/dist
DIST = libpacking-$(VERSION)-$(ARCH)-$(SYSTEM)
NEEDS_TARGET = $(if $(TARGET),,$(error make $@ needs a TARGET, one of $(TARGETS)))

.PHONY: archive portable-wheel dist command test-platform

# In the manual, links to the headers are moved, and links to sources that the archive lacks become plain text.
archive: installable
	rm -rf $(STAGE)/$(DIST) '$(DIST_DIR)/$(DIST)'.* && mkdir -p '$(DIST_DIR)'
	$(MAKE) install DESTDIR= PREFIX=$(STAGE)/$(DIST) LIB=lib 'PC_PREFIX=$$$${pcfiledir}/../..'
	cp -R $(wildcard *.md) docs examples $(STAGE)/$(DIST)/share/packing
	cd $(STAGE)/$(DIST)/share/packing && sed -i -E *.md docs/*.md -e 's#\]\(((\.\./)?include/)#](../../\1#g' \
	    -e 's#\[([^]]*)\]\((\.\./)?(\.ci|atlas|benches|bindings|fuzz|packaging|src|tests|Makefile)(/[^)]*)?\)#\1#g'
	sed -i 's#\.\./\.\./bindings/go#../../go#' $(STAGE)/$(DIST)/share/packing/examples/go/go.mod
ifdef EXE
	cd $(STAGE) && $(PYTHON) -m zipfile -c '$(DIST_DIR)/$(DIST).zip' $(DIST)
else
	tar -C $(STAGE) --owner=0 --group=0 -czf '$(DIST_DIR)/$(DIST).tar.gz' $(DIST)
endif
	@echo Wrote '$(DIST_DIR)/$(DIST)'.*

portable-wheel: $(CROSS)/ready $(PACKAGE)/libpacking/NOTICES
	$(NEEDS_TARGET)
	'$(CROSS)/bin/maturin' build --locked --manifest-path $(PACKAGE)/Cargo.toml --target $(TARGET) $(WHEEL_FLAGS) \
	    --profile $(PROFILE) --target-dir '$(abspath $(CARGO_TARGET_DIR))/python' --out '$(DIST_DIR)'

dist:
	for target in $(TARGETS); do $(MAKE) archive portable-wheel TARGET=$$target || exit; done

command: $(COMMAND)

# Runs the command and the libraries of a TARGET for Linux or Windows. SHORT=1 leaves out what is slow without
# optimisation, such as linking the libraries for Linux.
test-platform: $(COMMAND) $(HOST_COMMAND)
	$(NEEDS_TARGET)
	rm -rf $(STAGE)/test
	$(if $(and $(SHORT),$(IS_ELF)),,$(MAKE) install DESTDIR= PREFIX=$(STAGE)/test LIB=lib)
	SHORT='$(SHORT)' bash tests/platforms/run.sh $(TARGET) $(foreach file,$^ $(STAGE)/test,'$(abspath $(file))')
