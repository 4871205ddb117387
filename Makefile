# CONTRIBUTING.md describes the targets. BUILD keeps builds with other flags apart.
BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O3 -g
PKG_CONFIG ?= pkg-config

# Double-double arithmetic needs each floating-point operation rounded as written.
REQUIRED_FLAGS := -std=c11 -D_GNU_SOURCE -I. -pthread -ffp-contract=off \
    $(filter -I%,$(shell $(PKG_CONFIG) --cflags ncursesw jansson)) -DNCURSES_WIDECHAR=1
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wno-missing-field-initializers
LIBRARIES := $(shell $(PKG_CONFIG) --libs ncursesw jansson) -lreadline -lglpk -lflint -lgmp -lm -pthread
COMPILE = $(CC) $(REQUIRED_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

SOURCES := $(sort $(filter-out tui/main.c,$(wildcard engine/*/*.c tui/*.c tui/*/*.c)))
PAGES := $(sort $(wildcard help/*.md help/lessons/*.md))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/pages.o

.PHONY: all run clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/whamlab

run: all
	$(BUILD)/whamlab

$(BUILD)/whamlab: $(BUILD)/tui/main.o $(OBJECTS)
	$(LINK) $(LIBRARIES)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) $(WERROR)

$(BUILD)/pages.c: help/embed.sh $(PAGES)
	@mkdir -p $(@D)
	sh help/embed.sh $(PAGES) > $@

$(BUILD)/pages.o: $(BUILD)/pages.c
	$(COMPILE)

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
