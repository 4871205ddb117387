# CONTRIBUTING.md describes the targets. BUILD keeps builds with other flags apart.
BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O3 -g
PKG_CONFIG ?= pkg-config

# Sets LIBRARY_FLAGS and LIBRARIES, for the goals that compile.
ifneq ($(filter-out clean dist format uninstall,$(or $(MAKECMDGOALS),all)),)
MISSING := $(shell $(foreach name,CC CPPFLAGS LDFLAGS PKG_CONFIG,$(name)='$(subst ','\'',$($(name)))') \
    sh .setup/libraries $(BUILD)/libraries.mk)
$(if $(MISSING),$(error $(MISSING)))
include $(BUILD)/libraries.mk
endif

# Double-double arithmetic needs each floating-point operation rounded as written.
REQUIRED_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE -I. -pthread -ffp-contract=off \
    -DNCURSES_WIDECHAR=1 $(LIBRARY_FLAGS)
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wno-missing-field-initializers
LIBRARIES += -ldl -lm -pthread
COMPILE = $(CC) $(REQUIRED_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

# A folder named grower is a program of its own.
ENGINE_FILES := $(wildcard engine/*.[ch] engine/*/*.[ch] engine/*/*/*.[ch])
ENGINE_SOURCES := $(filter-out $(wildcard engine/*/grower/*),$(filter %.c,$(ENGINE_FILES)))
SOURCES := $(sort $(ENGINE_SOURCES) $(filter-out tui/main.c,$(wildcard tui/*.c tui/*/*.c)))
PAGES := $(sort $(wildcard help/*.md help/lessons/*.md))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/pages.o

UNIT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard tests/unit/*.c tests/unit/*/*.c)))
C_FILES := $(ENGINE_FILES) $(wildcard tui/*.[ch] tui/*/*.[ch] tests/*/*.[ch] tests/unit/*/*.[ch] man/*.c)
SCRIPTS := $(wildcard .ci/* .setup/*) help/embed.sh
# Python from before these checks is left out of them.
UNCHECKED_PYTHON := man/splice.py $(addprefix tests/bench/,latency.py measure.py peers.py run.py) \
    $(addprefix tests/program/,run.py support.py terminal.py) \
    $(patsubst %,tests/program/test_%.py,contract files manual papers reference)
PYTHON_FILES := $(filter-out $(UNCHECKED_PYTHON),$(shell find engine tui help man tests .ci .setup -name '*.py'))
TYPED_PYTHON := $(filter-out tests/%,$(PYTHON_FILES))
VERSION := $(shell sed -n 's/^\#define VERSION "\(.*\)"/\1/p' tui/options.h)
PYTHON := python3 -B
SANITIZE := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all -fsanitize=address,undefined
FUZZ_OPTIONS ?= -max_total_time=60

.PHONY: all run clean test test-unit test-program picture sheet screens sanitize threads fuzz run-fuzzers bench docs lint format install uninstall dist deb
.PHONY: records records-2 records-3 records-4 records-z
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/whamlab

run: all
	$(BUILD)/whamlab

$(BUILD)/whamlab: $(BUILD)/tui/main.o $(OBJECTS)
	$(LINK) $(LIBRARIES)

$(BUILD)/%.o: %.c $(BUILD)/libraries.mk
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) $(WERROR)

$(BUILD)/pages.c: help/embed.sh $(PAGES)
	@mkdir -p $(@D)
	sh help/embed.sh $(PAGES) > $@

$(BUILD)/pages.o: $(BUILD)/pages.c
	$(COMPILE)

$(BUILD)/unit-tests: $(UNIT_OBJECTS) $(OBJECTS)
	$(LINK) $(LIBRARIES) -lcmocka

$(BUILD)/fuzz-%: $(BUILD)/tests/fuzz/%.o $(OBJECTS)
	$(LINK) $(LIBRARIES) -fsanitize=fuzzer

$(BUILD)/list-tables: $(BUILD)/man/list_tables.o $(OBJECTS)
	$(LINK) $(LIBRARIES)

$(BUILD)/screen-driver: $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/screens/*.c)) $(OBJECTS)
	$(LINK) $(LIBRARIES)

$(BUILD)/records-grower: $(patsubst %.c,$(BUILD)/%.o,$(wildcard engine/records/grower/*.c))
$(BUILD)/zchannel-grower: $(BUILD)/engine/zchannel/grower/main.o
$(BUILD)/records-grower $(BUILD)/zchannel-grower: $(ENGINE_SOURCES:%.c=$(BUILD)/%.o)
	$(LINK) $(LIBRARIES)

$(BUILD)/bench-%: $(BUILD)/tests/bench/%.o $(OBJECTS)
	$(LINK) $(LIBRARIES)

test: test-unit test-program

test-unit: $(BUILD)/unit-tests
	$< $(UNITS)

test-program: $(BUILD)/whamlab $(BUILD)/list-tables $(BUILD)/screen-driver
	WHAMLAB=$< $(PYTHON) tests/program/run.py $(MODULES)

picture: $(BUILD)/screen-driver
	$< --svg 6 > help/screen.svg

sheet: $(BUILD)/screen-driver
	$< --sheet $(SHEET) > $(BUILD)/sheet.svg

screens:
	WHAMLAB_RENEW_SCREENS=1 $(MAKE) test-program MODULES=screens

sanitize:
	$(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' test

# ThreadSanitizer cannot start under the address randomisation of newer kernels.
threads:
	$(MAKE) BUILD=$(BUILD)/threads CC=clang CFLAGS='-O1 -g -fsanitize=thread' $(BUILD)/threads/unit-tests
	TSAN_OPTIONS=halt_on_error=1 $$(setarch -R true 2>/dev/null && echo setarch -R) $(BUILD)/threads/unit-tests explorer

fuzz:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' run-fuzzers

run-fuzzers: $(BUILD)/fuzz-matrix $(BUILD)/fuzz-commands
	mkdir -p $(BUILD)/found-matrix $(BUILD)/found-commands
	$(BUILD)/fuzz-matrix $(FUZZ_OPTIONS) -artifact_prefix=$(BUILD)/ $(BUILD)/found-matrix tests/samples
	$(BUILD)/fuzz-commands $(FUZZ_OPTIONS) -artifact_prefix=$(BUILD)/ $(BUILD)/found-commands tests/fuzz/scripts

bench: $(BUILD)/whamlab $(patsubst tests/bench/%.c,$(BUILD)/bench-%,$(wildcard tests/bench/*.c))
	WHAMLAB=$< $(PYTHON) tests/bench/run.py $(SECTIONS)

docs: $(BUILD)/list-tables
	$(PYTHON) man/splice.py $<

format:
	clang-format -i $(C_FILES)

lint: $(patsubst %.c,$(BUILD)/tidy/%.passed,$(filter %.c,$(C_FILES)))
	clang-format --dry-run -Werror $(C_FILES)
	shellcheck $(SCRIPTS) man/whamlab.bash
	flake8 $(PYTHON_FILES)
	$(if $(TYPED_PYTHON),mypy --strict --cache-dir=$(BUILD)/mypy $(TYPED_PYTHON),@echo 'mypy: no file to check')
	mandoc -T lint man/whamlab.1

$(BUILD)/tidy/%.passed: %.c .clang-tidy $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	clang-tidy --quiet $< -- $(REQUIRED_FLAGS) 2> $@.log
	@touch $@

INSTALLED_PROGRAM = $(DESTDIR)$(PREFIX)/bin/whamlab
INSTALLED_MANUAL = $(DESTDIR)$(PREFIX)/share/man/man1/whamlab.1
INSTALLED_COMPLETION = $(DESTDIR)$(PREFIX)/share/bash-completion/completions/whamlab

install: all
	mkdir -p "$$(dirname "$(INSTALLED_PROGRAM)")" "$$(dirname "$(INSTALLED_MANUAL)")" \
	    "$$(dirname "$(INSTALLED_COMPLETION)")"
	install -m 755 $(BUILD)/whamlab "$(INSTALLED_PROGRAM)"
	install -m 644 man/whamlab.1 "$(INSTALLED_MANUAL)"
	install -m 644 man/whamlab.bash "$(INSTALLED_COMPLETION)"

uninstall:
	rm -f "$(INSTALLED_PROGRAM)" "$(INSTALLED_MANUAL)" "$(INSTALLED_COMPLETION)"

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/whamlab-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --exclude=__pycache__ \
	    --transform 's,^,whamlab-$(VERSION)/,' engine tui help tests man Makefile README.md CONTRIBUTING.md \
	    .ci .setup .clang-format .clang-tidy .flake8 .gitignore

deb: all
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(BUILD)/deb/debian/whamlab PREFIX=/usr
	sh .setup/deb $(BUILD)/deb $(VERSION)

# The longest length and the rounds for each field; the rounds for the Z-channel.
GROWTH_2 := 64 339
GROWTH_3 := 36 143
GROWTH_4 := 30 122
GROWTH_Z := 44

records: records-2 records-3 records-4 records-z

records-2 records-3 records-4: records-%: $(BUILD)/records-grower
	$< $* $(GROWTH_$*) $(BUILD)/gf$*.def
	mv $(BUILD)/gf$*.def engine/records/gf$*.def

records-z: $(BUILD)/zchannel-grower
	$< $(GROWTH_Z) $(BUILD)/z.def
	mv $(BUILD)/z.def engine/zchannel/z.def

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
