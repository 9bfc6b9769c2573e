# make install, uninstall and dist, for systems with ELF libraries and GNU binutils.

PREFIX ?= /usr/local
# The library folder inside PREFIX, such as lib64 or lib/x86_64-linux-gnu.
LIB ?= lib
OBJCOPY ?= objcopy
# Where the installable libraries are linked, and where `make dist` puts its archive.
STAGE ?= $(BUILD)/stage

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
SHARED := libpacking.so.$(VERSION)
SYSTEM_LIBS := -lpthread -ldl -lm
ROOT = $(DESTDIR)$(PREFIX)
DIST = libpacking-$(VERSION)-$(shell uname -m)-$(shell uname -s | tr A-Z a-z)

HEADERS := include/packing.h include/packing.hpp
SPECS := $(wildcard specs/*.toml)
GO_MODULE := bindings/go/go.mod $(filter-out %_test.go,$(wildcard bindings/go/*.go))
LICENCES := LICENSE-APACHE LICENSE-MIT
CMAKE_FILES := packingConfig.cmake packingConfigVersion.cmake

# pkg-config needs spaces escaped, and sed needs that backslash escaped again.
PC_PREFIX = $(shell printf '%s' '$(PREFIX)' | sed 's/ /\\\\ /g; s/[&|]/\\&/g')
UP = $(shell printf '%s' '$(LIB)' | sed 's|[^/][^/]*|..|g')
FILL = sed -e 's|@PREFIX@|$(PC_PREFIX)|; s|@LIB@|$(LIB)|; s|@UP@|$(UP)|; s|@VERSION@|$(VERSION)|; s|@MAJOR@|$(MAJOR)|'

.PHONY: libraries install uninstall dist
libraries: $(STAGE)/$(SHARED) $(STAGE)/libpacking.a

# One object with only what the exports reach, and every other symbol local: the static library then
# cannot clash with another Rust library in the same program.
$(STAGE)/packing.o: $(ARCHIVE) include/packing.h
	mkdir -p $(STAGE)
	$(LD) -r --gc-sections --force-group-allocation -o $@.all $(ARCHIVE) \
	    $$(sed -n 's/^[a-z].*[ *]\(packing_[a-z_]*\)(.*/-u \1/p' include/packing.h)
	$(OBJCOPY) --wildcard --keep-global-symbol='packing_*' --strip-debug \
	    --remove-section=.llvmbc --remove-section=.llvmcmd $@.all $@
	$(OBJCOPY) --strip-unneeded $@
	rm $@.all

$(STAGE)/libpacking.a: $(STAGE)/packing.o
	rm -f $@ && $(AR) rcs $@ $<

# Linked here and not by cargo, where the SONAME flag would reach every dependent library.
$(STAGE)/$(SHARED): $(STAGE)/packing.o
	$(CC) -shared -Wl,-soname,libpacking.so.$(MAJOR) -Wl,-z,defs,-z,relro,-z,now,-z,noexecstack $(LDFLAGS) -o $@ $< $(SYSTEM_LIBS)

install: libraries $(COMMAND)
	install -D -m 755 -t '$(ROOT)/bin' $(COMMAND)
	install -D -m 644 -t '$(ROOT)/include' $(HEADERS)
	install -D -m 755 -t '$(ROOT)/$(LIB)' $(STAGE)/$(SHARED)
	install -D -m 644 -t '$(ROOT)/$(LIB)' $(STAGE)/libpacking.a
	ln -sf $(SHARED) '$(ROOT)/$(LIB)/libpacking.so.$(MAJOR)'
	ln -sf libpacking.so.$(MAJOR) '$(ROOT)/$(LIB)/libpacking.so'
	$(FILL) packaging/packing.pc.in | install -D -m 644 /dev/stdin '$(ROOT)/$(LIB)/pkgconfig/packing.pc'
	for file in $(CMAKE_FILES); do \
	    $(FILL) packaging/$$file.in | install -D -m 644 /dev/stdin '$(ROOT)/$(LIB)/cmake/packing/'$$file || exit; \
	done
	install -D -m 644 -t '$(ROOT)/share/packing/specs' $(SPECS)
	install -D -m 644 -t '$(ROOT)/share/packing/go' $(GO_MODULE)
	install -D -m 644 -t '$(ROOT)/share/packing' $(LICENCES)

# Files that users have added to these folders stay, and so do the folders that hold them.
uninstall:
	rm -f '$(ROOT)/bin/packing' $(HEADERS:%='$(ROOT)/%') $(SPECS:%='$(ROOT)/share/packing/%') \
	    $(GO_MODULE:bindings/%='$(ROOT)/share/packing/%') $(LICENCES:%='$(ROOT)/share/packing/%') \
	    $(foreach file,$(SHARED) libpacking.so.$(MAJOR) libpacking.so libpacking.a pkgconfig/packing.pc \
	        $(CMAKE_FILES:%=cmake/packing/%),'$(ROOT)/$(LIB)/$(file)')
	for folder in share/packing/specs share/packing/go share/packing $(LIB)/cmake/packing; do \
	    [ ! -d '$(ROOT)/'$$folder ] || rmdir --ignore-fail-on-non-empty '$(ROOT)/'$$folder || exit; \
	done

dist: libraries $(COMMAND)
	rm -rf $(STAGE)/$(DIST)
	$(MAKE) install DESTDIR= PREFIX=$(STAGE)/$(DIST) LIB=lib 'PC_PREFIX=$$$${pcfiledir}/../..'
	cp -R README.md docs $(STAGE)/$(DIST)/share/packing
	tar -C $(STAGE) --owner=0 --group=0 -czf $(STAGE)/$(DIST).tar.gz $(DIST)
	@echo "Wrote $(STAGE)/$(DIST).tar.gz"
