# Builds the DSR toolchain from C source. `make help` lists the goals and the settings, and
# docs/bootstrap.md explains the chain.

BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2
# For the C that dsr0 and dsr1 print, which is large and runs only a few times.
GENERATED_CFLAGS ?= -O1

ifeq ($(filter grouped-target,$(.FEATURES)),)
  $(error GNU make 4.3 or later is needed)
endif
special_characters := $$ ; : % \# ' " \ * ? [ ( ) & | < > = ` ,
special_in_build := $(foreach c,$(special_characters),$(findstring $c,$(value BUILD)))
ifneq ($(strip $(words $(BUILD)) $(special_in_build)),1)
  $(error make cannot name files under BUILD='$(value BUILD)'; use a plainer path)
endif

# Use every core unless the command line says otherwise; `make clean bootstrap` must keep its order.
MAKEFLAGS += --no-builtin-rules --no-print-directory
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
  MAKEFLAGS += -j$(shell nproc)
endif
ifneq ($(filter clean,$(MAKECMDGOALS)),)
  .NOTPARALLEL:
endif
ifndef VERBOSE
  .SILENT:
endif
SHELL := bash
.DELETE_ON_ERROR:
.DEFAULT_GOAL := bootstrap

export BUILD CC
targets := x86_64 riscv64
host := $(shell uname -m)
bin := $(BUILD)/bin
lib := $(BUILD)/lib/dsr
work := $(BUILD)/work
scripts := tools/build

include $(scripts)/runtime.mk
include $(scripts)/chain.mk

.PHONY: bootstrap dsr0 dsr1 generation1 dsrc runtime quick clean help FORCE

bootstrap: $(BUILD)/bootstrap.manifest runtime

dsr0: $(bin)/dsr0 $(c_support)
dsr1: $(bin)/dsr1
generation1: $(work)/dsrc-1 runtime
dsrc: $(bin)/dsrc runtime
runtime: $(foreach target,$(targets),$(call target_support,$(target)))

# One step instead of the chain. The old date makes the next bootstrap replace the result.
QUICK_FROM ?= $(firstword $(wildcard $(bin)/dsrc) $(work)/dsrc-1)
quick: runtime $(library)
	$(QUICK_FROM) build stage2/main.dsr -o $(bin)/dsrc
	touch -d @1 $(bin)/dsrc

clean:
	rm -rf $(work) $(lib) $(addprefix $(bin)/,dsr0 dsr1 dsrc) $(BUILD)/dsr-*.tar.gz \
	  $(BUILD)/{bootstrap,verify}.{manifest,svg}
	rmdir $(bin) $(BUILD)/lib $(BUILD) 2>/dev/null || true

# Installs the Debian packages that a goal lacks.
packages-%: FORCE
	$(scripts)/packages.sh $*

# A folder's listing has the SHA-256 of each file. It is looked at on every run, and rewritten only
# when a file was edited, added or removed: what depends on it is then rebuilt, whatever the dates.
listings := $(patsubst %,$(work)/%.sha256,stage0 stage1 stage2 runtime library linker_scripts tools)
$(listings): $(work)/%.sha256: FORCE
	$(scripts)/listing.sh $* $@

# Likewise for the versions of the tools and the flags they get.
$(work)/tools: FORCE | packages-bootstrap
	$(scripts)/tool_versions.sh $@ '$(strip $(CFLAGS)); $(strip $(GENERATED_CFLAGS))'
