# Builds the DSR toolchain from C source. `make help` lists the goals and the settings, and
# docs/bootstrap.md explains the chain.

BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2
# For the C that dsr0 and dsr1 print, which is large and runs only a few times.
GENERATED_CFLAGS ?= -O0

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

export BUILD CC CFLAGS GENERATED_CFLAGS
targets := x86_64 riscv64
host := $(shell uname -m)
bin := $(BUILD)/bin
lib := $(BUILD)/lib/dsr
work := $(BUILD)/work
scripts := tools/build
c_flags := $(strip $(CFLAGS)), and $(strip $(GENERATED_CFLAGS)) for generated C

include $(scripts)/runtime.mk
include $(scripts)/chain.mk
include $(scripts)/verify.mk

# ---- Goals ----

.PHONY: bootstrap built test lint bench scaling fuzz install uninstall dist diagram clean help FORCE
.PHONY: test-browser dsr0 dsr1 generation1 dsrc runtime quick

built: $(BUILD)/bootstrap.svg runtime

bootstrap: built
	$(call draw,bootstrap)
	$(tombstone) check $(BUILD)/bootstrap.manifest
	echo 'The compilers are in $(bin), and the diagram is in $(BUILD)/bootstrap.svg.'

test: built packages-test packages-lint packages-verify
	tests/run $(SUITES)

test-browser: dsrc packages-browser
	tests/explain/browser.sh

lint: dsrc packages-lint
	tools/lint.sh $(bin)/dsrc

SEED ?= 1
COUNT ?= 20000
fuzz: built packages-test
	tools/fuzz/run.sh programs $(SEED) $(COUNT) $(ROUTES)
	tools/fuzz/run.sh mutants $(SEED) $(COUNT)

bench: built packages-bench
	tests/bench/compare $(bin)/dsrc $(PROGRAMS)
	$(if $(PROGRAMS),,FOLDER=tests/bench/more tests/bench/compare $(bin)/dsrc)

scaling: built packages-bench
	for target in $(targets); do echo $$target; tests/large/scaling $(bin)/dsrc $$target || exit; done

# The folder travels in the environment, where no shell reads it.
install uninstall: export destination = $(DESTDIR)$(PREFIX)
install: built
	$(tombstone) check $(BUILD)/bootstrap.manifest
	$(scripts)/install.sh install "$$destination"
uninstall:
	$(scripts)/install.sh uninstall "$$destination"
dist: built
	$(tombstone) check $(BUILD)/bootstrap.manifest
	$(scripts)/install.sh dist $(BUILD)/dsr-$(host).tar.gz

diagram: built
	$(tombstone) svg --no-hashes $(BUILD)/bootstrap.manifest >$(work)/diagram.svg
	mv -f $(work)/diagram.svg docs/bootstrap.svg

clean:
	rm -rf $(work) $(lib) $(bin)/{dsr0,dsr1,dsrc} $(BUILD)/dsr-$(host).tar.gz \
	  $(BUILD)/{bootstrap,verify}.{manifest,svg}{,.partial}
	rmdir $(bin) $(BUILD)/lib $(BUILD) 2>/dev/null || true

help:
	cat $(scripts)/help.txt

# ---- Parts of the bootstrap, for developers ----

dsr0: $(bin)/dsr0 $(c_support)
dsr1: $(bin)/dsr1
generation1: $(work)/dsrc-1 runtime
dsrc: $(bin)/dsrc runtime
runtime: $(foreach target,$(targets),$(call target_support,$(target))) $(lib)/prelude.c

# One step instead of the chain. The old date makes the next bootstrap replace the result.
QUICK_FROM ?= $(firstword $(wildcard $(bin)/dsrc) $(work)/dsrc-1)
quick: runtime $(library)
	$(QUICK_FROM) build stage2/main.dsr -o $(bin)/dsrc
	touch -d @1 $(bin)/dsrc

# ---- What every run looks at ----

packages-%: FORCE
	$(scripts)/packages.sh $*

# A folder's listing has the SHA-256 of each file. It is rewritten only when a file was edited,
# added or removed, and what depends on it is then rebuilt, whatever the dates of the sources.
folders := stage0 stage1 stage2 runtime library linker_scripts tools
$(folders:%=$(work)/%.sha256): $(work)/%.sha256: FORCE
	$(scripts)/listing.sh $* $@

# Likewise for the versions of the tools, and the flags that they get.
$(work)/cc.version: FORCE | packages-bootstrap
	$(scripts)/versions.sh $@ cc '$(CC)' '$(c_flags)'
$(work)/tools.version: FORCE | packages-bootstrap
	$(scripts)/versions.sh $@
