# The libraries that are installed, from what cargo has built.

.PHONY: libraries
libraries: $(STAGE)/$(SHARED) $(STAGE)/libpacking.a

EXPORTS = sed -n 's/^[a-z].*[ *]\(packing_[a-z_]*\)(.*/\1/p' include/packing.h

ifdef IS_ELF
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
	$(CC) -shared -Wl,-soname,$(SONAME) -Wl,-z,defs,-z,relro,-z,now,-z,noexecstack $(LDFLAGS) -o $@ $< $(SYSTEM_LIBS)
else
$(STAGE)/libpacking.a: $(ARCHIVE)
	mkdir -p $(STAGE)
	cp $< $@
endif

ifeq ($(SYSTEM),macos)
# Cargo's has the path of its build as its name. Without -u, Zig's linker takes nothing from the archive.
$(STAGE)/$(SHARED): $(STAGE)/libpacking.a include/packing.h
	$(EXPORTS) | sed 's/^/_/' >$@.names
	$(CC) -dynamiclib -Wl,-install_name,@rpath/$(SONAME),-current_version,$(VERSION),-compatibility_version,$(MAJOR).0.0 \
	    -Wl,-exported_symbols_list,$@.names $$(sed 's/^/-Wl,-u,/' $@.names) $(GC_FLAGS) $(LDFLAGS) -o $@ $< $(SYSTEM_LIBS)
	rm $@.names
else ifeq ($(SYSTEM),windows)
$(STAGE)/$(SHARED): $(STAGE)/libpacking.a
	cp $(dir $(ARCHIVE))$(LINK_NAME) $(dir $(ARCHIVE))$(SHARED) $(STAGE)
endif
