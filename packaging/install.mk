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
HEADER_PARTS := $(wildcard include/packing/*.hpp)
SPECS := $(wildcard specs/*.toml)
GO_MODULE := bindings/go/go.mod $(filter-out %_test.go,$(wildcard bindings/go/*.go))
LICENCES := LICENSE-APACHE LICENSE-MIT $(STAGE)/NOTICES
# What the command prints of itself, by its path under share/.
MAN_PAGE := man/man1/packing.1
HELP := $(MAN_PAGE) bash-completion/completions/packing zsh/site-functions/_packing fish/vendor_completions.d/packing.fish
CMAKE_FILES := packingConfig.cmake packingConfigVersion.cmake

# pkg-config needs spaces escaped, and sed needs that backslash escaped again.
PC_PREFIX = $(shell printf '%s' '$(PREFIX)' | sed 's/ /\\\\ /g; s/[&|]/\\&/g')
UP = $(shell printf '%s' '$(LIB)' | sed 's|[^/][^/]*|..|g')
# The fifth byte of an ELF file is 1 for 32 bits, and 2 for 64.
POINTER_SIZE = $(shell expr 4 '*' $$(od -An -j4 -N1 -tu1 $(STAGE)/packing.o))
FILL = sed -e 's|@PREFIX@|$(PC_PREFIX)|; s|@LIB@|$(LIB)|; s|@UP@|$(UP)|; s|@VERSION@|$(VERSION)|; s|@MAJOR@|$(MAJOR)|' \
    -e 's|@POINTER_SIZE@|$(POINTER_SIZE)|'

.PHONY: installable libraries install uninstall dist
installable: libraries $(COMMAND) $(LICENCES) $(HELP:%=$(STAGE)/share/%)
libraries: $(STAGE)/$(SHARED) $(STAGE)/libpacking.a

EXPORTS = sed -n 's/^[a-z].*[ *]\(packing_[a-z_]*\)(.*/\1/p' include/packing.h

# One object with only what the exports reach, and every other symbol local: the static library then
# cannot clash with another Rust library in the same program. Its sections stay apart, so that a linker can drop them.
$(STAGE)/packing.o: $(ARCHIVE) include/packing.h
	mkdir -p $(STAGE)
	$(LD) -r --unique --gc-sections --force-group-allocation -o $@.all $(ARCHIVE) $$($(EXPORTS) | sed 's/^/-u /')
	$(OBJCOPY) --wildcard --keep-global-symbol='packing_*' --strip-debug \
	    --remove-section=.llvmbc --remove-section=.llvmcmd $@.all $@
	$(OBJCOPY) --strip-unneeded $@
	rm $@.all

# Copies of the atlas come first in the archive: its basic calls, then all of them. A linker takes the first object
# that has a function, so even without --gc-sections a program with only an atlas carries nothing else. Their symbols
# are weak, and give way if packing.o is linked too.
$(STAGE)/atlas_basics.o: CALLS := new|insert|remove|clear|grow|free|placement|item_count|page.*|take_emptied_pages
$(STAGE)/atlas.o: CALLS := .*
$(STAGE)/atlas_basics.o $(STAGE)/atlas.o: $(STAGE)/packing.o
	$(EXPORTS) | grep -Ex 'packing_(atlas_($(CALLS))|error_.*|version.*|spec_(new_from_name|description|free))' >$@.names
	$(LD) -r --unique --gc-sections -o $@ $< $$(sed 's/^/-u /' $@.names)
	$(OBJCOPY) --keep-global-symbols=$@.names --weaken-symbols=$@.names $@
	rm $@.names

$(STAGE)/libpacking.a: $(STAGE)/atlas_basics.o $(STAGE)/atlas.o $(STAGE)/packing.o
	rm -f $@ && $(AR) rcs $@ $^

# Linked here and not by cargo, where the SONAME flag would reach every dependent library.
$(STAGE)/$(SHARED): $(STAGE)/packing.o
	$(CC) -shared -Wl,-soname,libpacking.so.$(MAJOR) -Wl,-z,defs,-z,relro,-z,now,-z,noexecstack $(LDFLAGS) -o $@ $< $(SYSTEM_LIBS)

$(STAGE)/NOTICES: Cargo.lock packaging/notices.sh
	mkdir -p $(STAGE)
	CARGO='$(CARGO)' bash packaging/notices.sh Cargo.toml >$@

$(STAGE)/share/$(MAN_PAGE): $(COMMAND)
	mkdir -p $(@D)
	$(COMMAND) manual >$@

# The first word of the path is the shell.
$(STAGE)/share/%: $(COMMAND)
	mkdir -p $(@D)
	$(COMMAND) completions $(firstword $(subst /, ,$(subst -, ,$*))) >$@

install: installable
	install -D -m 755 -t '$(ROOT)/bin' $(COMMAND)
	install -D -m 644 -t '$(ROOT)/include' $(HEADERS)
	install -D -m 644 -t '$(ROOT)/include/packing' $(HEADER_PARTS)
	install -D -m 755 -t '$(ROOT)/$(LIB)' $(STAGE)/$(SHARED)
	install -D -m 644 -t '$(ROOT)/$(LIB)' $(STAGE)/libpacking.a
	ln -sf $(SHARED) '$(ROOT)/$(LIB)/libpacking.so.$(MAJOR)'
	ln -sf libpacking.so.$(MAJOR) '$(ROOT)/$(LIB)/libpacking.so'
	$(FILL) packaging/packing.pc.in | install -D -m 644 /dev/stdin '$(ROOT)/$(LIB)/pkgconfig/packing.pc'
	for file in $(CMAKE_FILES); do \
	    $(FILL) packaging/$$file.in | install -D -m 644 /dev/stdin '$(ROOT)/$(LIB)/cmake/packing/'$$file || exit; \
	done
	for file in $(HELP); do install -D -m 644 $(STAGE)/share/$$file '$(ROOT)/share/'$$file || exit; done
	install -D -m 644 -t '$(ROOT)/share/packing/specs' $(SPECS)
	install -D -m 644 -t '$(ROOT)/share/packing/go' $(GO_MODULE)
	install -D -m 644 -t '$(ROOT)/share/packing' $(LICENCES)

# Files that users have added to these folders stay, and so do the folders that hold them.
uninstall:
	rm -f '$(ROOT)/bin/packing' $(HEADERS:%='$(ROOT)/%') $(HEADER_PARTS:%='$(ROOT)/%') \
	    $(SPECS:%='$(ROOT)/share/packing/%') $(HELP:%='$(ROOT)/share/%') \
	    $(GO_MODULE:bindings/%='$(ROOT)/share/packing/%') $(patsubst %,'$(ROOT)/share/packing/%',$(notdir $(LICENCES))) \
	    $(foreach file,$(SHARED) libpacking.so.$(MAJOR) libpacking.so libpacking.a pkgconfig/packing.pc \
	        $(CMAKE_FILES:%=cmake/packing/%),'$(ROOT)/$(LIB)/$(file)')
	for folder in include/packing share/packing/specs share/packing/go share/packing $(LIB)/cmake/packing; do \
	    [ ! -d '$(ROOT)/'$$folder ] || rmdir --ignore-fail-on-non-empty '$(ROOT)/'$$folder || exit; \
	done

# In the manual, links to the headers are moved, and links to sources that the archive lacks become plain text.
dist: installable
	rm -rf $(STAGE)/$(DIST)
	$(MAKE) install DESTDIR= PREFIX=$(STAGE)/$(DIST) LIB=lib 'PC_PREFIX=$$$${pcfiledir}/../..'
	cp -R README.md docs examples $(STAGE)/$(DIST)/share/packing
	cd $(STAGE)/$(DIST)/share/packing && sed -i -E README.md docs/*.md -e 's#\]\(((\.\./)?include/)#](../../\1#g' \
	    -e 's#\[([^]]*)\]\((\.\./)?(\.ci|atlas|benches|bindings|fuzz|packaging|src|tests|Makefile)(/[^)]*)?\)#\1#g'
	sed -i 's#\.\./\.\./bindings/go#../../go#' $(STAGE)/$(DIST)/share/packing/examples/go/go.mod
	tar -C $(STAGE) --owner=0 --group=0 -czf $(STAGE)/$(DIST).tar.gz $(DIST)
	@echo "Wrote $(STAGE)/$(DIST).tar.gz"
