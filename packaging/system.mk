# The system that is built for, the names of its files, and its tools. TARGET is one of Rust's, or empty for this system.

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
ARCH := $(if $(TARGET),$(firstword $(subst -, ,$(TARGET))),$(shell uname -m | sed s/arm64/aarch64/))
SYSTEM := $(shell echo $(or $(TARGET),$$(uname -s)) | tr A-Z a-z | \
    sed -E 's/.*darwin.*/macos/; s/.*windows-gnu.*|^(mingw|msys).*/windows/; s/.*-linux-gnu$$/linux/')

# SHARED is the library's file, SONAME what a program asks for, and LINK_NAME what -lpacking finds.
ifeq ($(SYSTEM),windows)
EXE := .exe
SHARED := packing.dll
SONAME := $(SHARED)
LINK_NAME := libpacking.dll.a
SYSTEM_LIBS := -lws2_32 -luserenv -lntdll
GC_FLAGS := -Wl,--gc-sections
else ifeq ($(SYSTEM),macos)
SHARED := libpacking.$(VERSION).dylib
SONAME := libpacking.$(MAJOR).dylib
LINK_NAME := libpacking.dylib
SYSTEM_LIBS := -lm
GC_FLAGS := -Wl,-dead_strip
export MACOSX_DEPLOYMENT_TARGET ?= 11.0
else
IS_ELF := yes
SHARED := libpacking.so.$(VERSION)
SONAME := libpacking.so.$(MAJOR)
LINK_NAME := libpacking.so
SYSTEM_LIBS := -lpthread -ldl -lm
GC_FLAGS := -Wl,--gc-sections
endif

OBJCOPY ?= objcopy
CARGO_BUILD = $(CARGO) build
CROSS := $(abspath $(CARGO_TARGET_DIR))/cross

$(CROSS)/ready: packaging/requirements-cross.txt
	$(PYTHON) -m venv '$(CROSS)'
	'$(CROSS)/bin/pip' install --quiet --disable-pip-version-check -r $<
	touch '$@'

ifdef TARGET
# Zig links against an old glibc, and for macOS without its SDK. MinGW links for Windows.
ZIG := '$(CROSS)/bin/python' -m ziglang
CROSS_TOOLS := $(CROSS)/ready
export PATH := $(CROSS)/bin:$(PATH)
ifeq ($(SYSTEM),linux)
CARGO_BUILD = $(CARGO) zigbuild --target $(TARGET).2.17
CC = $(ZIG) cc -target $(ARCH)-linux-gnu.2.17 -s -lunwind
LD = $(ARCH)-linux-gnu-ld
AR = $(ARCH)-linux-gnu-ar
OBJCOPY = $(ARCH)-linux-gnu-objcopy
WHEEL_FLAGS := --zig --compatibility manylinux2014
else ifeq ($(SYSTEM),macos)
CARGO_BUILD = $(CARGO) zigbuild --target $(TARGET)
CC = $(ZIG) cc -target $(ARCH)-macos.$(MACOSX_DEPLOYMENT_TARGET)
WHEEL_FLAGS := --zig
else ifeq ($(SYSTEM),windows)
CARGO_BUILD = $(CARGO) build --target $(TARGET)
else
$(error TARGET must end in -linux-gnu, -windows-gnu or -apple-darwin)
endif

# A standard library that is not installed is built from rust-src.
ifeq ($(wildcard $(shell rustc --print target-libdir --target $(TARGET))/libstd-*),)
export RUSTC_BOOTSTRAP := 1
export CARGO_UNSTABLE_BUILD_STD := std,panic_unwind
endif
endif
