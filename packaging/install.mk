# make install and uninstall.

PREFIX ?= /usr/local
# The library folder inside PREFIX, such as lib64 or lib/x86_64-linux-gnu.
LIB ?= lib
ROOT = $(DESTDIR)$(PREFIX)
# Windows looks for a DLL beside the program, and on the path.
SHARED_DIR = $(if $(EXE),bin,$(LIB))

HEADERS := include/packing.h include/packing.hpp
HEADER_PARTS := $(wildcard include/packing/*.hpp)
SPECS := $(wildcard specs/*.toml)
GO_MODULE := bindings/go/go.mod $(filter-out %_test.go,$(wildcard bindings/go/*.go))
LICENCES := LICENSE-APACHE LICENSE-MIT $(STAGE)/NOTICES
# What the command prints of itself, by its path under share/.
MAN_PAGE := man/man1/packing.1
HELP := $(MAN_PAGE) bash-completion/completions/packing zsh/site-functions/_packing fish/vendor_completions.d/packing.fish
# Each is filled in from its template in this folder.
CONFIGS := pkgconfig/packing.pc cmake/packing/packingConfig.cmake cmake/packing/packingConfigVersion.cmake

# pkg-config needs spaces escaped, and sed needs that backslash escaped again.
PC_PREFIX = $(shell printf '%s' '$(PREFIX)' | sed 's/ /\\\\ /g; s/[&|]/\\&/g')
UP = $(shell printf '%s' '$(LIB)' | sed 's|[^/][^/]*|..|g')
# The fifth byte of an ELF file is 1 for 32 bits, and 2 for 64.
POINTER_SIZE = $(if $(IS_ELF),$(shell expr 4 '*' $$(od -An -j4 -N1 -tu1 $(STAGE)/packing.o)),$(if $(filter i%86,$(ARCH)),4,8))
FILL = sed -e 's|@PREFIX@|$(PC_PREFIX)|' -e 's|@CMAKE_LIBS@|$(subst $() ,;,$(SYSTEM_LIBS:-l%=%) $(GC_FLAGS))|' \
    $(foreach name,LIB UP VERSION POINTER_SIZE SHARED SONAME LINK_NAME SYSTEM_LIBS GC_FLAGS,-e 's|@$(name)@|$($(name))|')
# Installs the files $3 with the mode $1 in the folder $2. The `install` of macOS has neither -D nor -t.
put = (umask 022 && mkdir -p '$(ROOT)/'$2) && install -m $1 $3 '$(ROOT)/'$2

.PHONY: installable install uninstall
installable: libraries $(COMMAND) $(LICENCES) $(HELP:%=$(STAGE)/share/%)

$(STAGE)/NOTICES: Cargo.lock packaging/notices.sh
	mkdir -p $(STAGE)
	CARGO='$(CARGO)' bash packaging/notices.sh Cargo.toml $(TARGET) >$@

$(STAGE)/share/$(MAN_PAGE): $(HOST_COMMAND)
	mkdir -p $(@D)
	$< manual >$@

# The first word of the path is the shell.
$(STAGE)/share/%: $(HOST_COMMAND)
	mkdir -p $(@D)
	$< completions $(firstword $(subst /, ,$(subst -, ,$*))) >$@

install: installable
	$(call put,755,bin,$(COMMAND))
	$(call put,644,include,$(HEADERS))
	$(call put,644,include/packing,$(HEADER_PARTS))
	$(call put,755,'$(SHARED_DIR)',$(STAGE)/$(SHARED))
	$(call put,644,'$(LIB)',$(STAGE)/libpacking.a $(if $(EXE),$(STAGE)/$(LINK_NAME)))
ifndef EXE
	ln -sf $(SHARED) '$(ROOT)/$(LIB)/$(SONAME)'
	ln -sf $(SONAME) '$(ROOT)/$(LIB)/$(LINK_NAME)'
endif
	for file in $(CONFIGS); do \
	    folder='$(ROOT)/$(LIB)/'$${file%/*} name=$${file##*/}; \
	    (umask 022 && mkdir -p "$$folder" && $(FILL) packaging/$$name.in >"$$folder/$$name") || exit; \
	done
	for file in $(HELP); do $(call put,644,share/$${file%/*},$(STAGE)/share/$$file) || exit; done
	$(call put,644,share/packing/specs,$(SPECS))
	$(call put,644,share/packing/go,$(GO_MODULE))
	$(call put,644,share/packing,$(LICENCES))

# Files that users have added to these folders stay, and so do the folders that hold them.
uninstall:
	rm -f '$(ROOT)/bin/packing$(EXE)' '$(ROOT)/$(SHARED_DIR)/$(SHARED)' $(HEADERS:%='$(ROOT)/%') $(HEADER_PARTS:%='$(ROOT)/%') \
	    $(SPECS:%='$(ROOT)/share/packing/%') $(HELP:%='$(ROOT)/share/%') \
	    $(GO_MODULE:bindings/%='$(ROOT)/share/packing/%') $(patsubst %,'$(ROOT)/share/packing/%',$(notdir $(LICENCES))) \
	    $(foreach file,$(SONAME) $(LINK_NAME) libpacking.a $(CONFIGS),'$(ROOT)/$(LIB)/$(file)')
	for folder in include/packing share/packing/specs share/packing/go share/packing $(LIB)/cmake/packing; do \
	    [ ! -d '$(ROOT)/'$$folder ] || [ -n "$$(ls -A '$(ROOT)/'$$folder)" ] || rmdir '$(ROOT)/'$$folder || exit; \
	done
