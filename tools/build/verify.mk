# `make verify`: other routes to the same dsrc. docs/bootstrap.md says what each one proves.

other := $(filter-out $(host),$(targets))

# ---- Diverse double-compiling: the chain again from each of the other C compilers ----

c_family = $(shell $(CC) -dM -E - </dev/null 2>/dev/null | \
  awk '/ __clang__ / { f = "clang" } / __TINYC__ / { f = "tcc" } END { print f ? f : "gcc" }')
diverse := $(if $(filter verify,$(MAKECMDGOALS)),$(filter-out $(c_family),gcc clang tcc))

define diverse_chain
$(work)/$1.version: FORCE | packages-verify
	$(scripts)/versions.sh $$@ $1 '$1' '$(c_flags)'
$(work)/$1-runtime.o: $(lib)/prelude.c $(work)/$1.version
	$1 -std=c11 $(CFLAGS) -c $$< -o $$@
$(work)/$1-dsr0: $(work)/$1.version $(work)/stage0.sha256
	$$(call step,$1,$(host)) $1 -std=c11 $(CFLAGS) $(sort $(wildcard stage0/*.c))
$(work)/$1-dsr1.c: $(work)/$1-dsr0 $(work)/stage1.sha256 $(c_inputs)
	$$(call step,$1,C) $$< stage1/main.dsr
$(work)/$1-dsr1: $(work)/$1.version $(work)/$1-dsr1.c $(work)/$1-runtime.o
	$$(call compile_c,$1,$1)
$(work)/$1-dsrc-1.c: $(work)/$1-dsr1 $(work)/stage2.sha256 $(c_inputs)
	$$(call step,$1,C) $$< stage2/main.dsr
$(work)/$1-dsrc-1: $(work)/$1.version $(work)/$1-dsrc-1.c $(work)/$1-runtime.o
	$$(call compile_c,$1,$1)
$(work)/$1-dsrc.o: $(work)/$1-dsrc-1 $(call native_inputs,$(host))
	$$(call step,$1,$(host)) $$< build -c stage2/main.dsr
endef
$(foreach compiler,$(diverse),$(eval $(call diverse_chain,$(compiler))))

$(work)/dsrc.o: $(bin)/dsrc $(call native_inputs,$(host))
	$(call step,object,$(host)) $< build -c stage2/main.dsr

# ---- Across machines ----

$(work)/cross: $(bin)/dsrc $(call native_inputs,$(other))
	$(call step,cross,$(other)) $< build --target $(other) stage2/main.dsr
$(work)/cross-2: $(work)/cross $(call native_inputs,$(other))
	$(call step,cross,$(other)) qemu-$(other) $< build --target $(other) stage2/main.dsr
$(work)/cross-back: $(work)/cross $(call native_inputs,$(host))
	$(call step,cross,$(host)) qemu-$(other) $< build --target $(host) stage2/main.dsr

# ---- Through dsrc's own C back end ----

$(work)/via-c.c: $(bin)/dsrc $(work)/stage2.sha256 $(c_inputs)
	$(call step,C,C) $< build --emit c stage2/main.dsr
$(work)/via-c: $(work)/cc.version $(work)/via-c.c
	$(call step,C,$(host)) $(CC) $(GENERATED_CFLAGS) $(work)/via-c.c -pthread
$(work)/via-c-2: $(work)/via-c $(call native_inputs,$(host))
	$(call step,C,$(host)) $< build stage2/main.dsr

# ---- In other surroundings, and with a planted change ----

$(work)/elsewhere/bootstrap.manifest: $(BUILD)/bootstrap.manifest tools/verify/elsewhere.sh
	echo '[elsewhere] the whole bootstrap, in other surroundings'
	tools/verify/elsewhere.sh $(@D)

$(work)/planted/generation-3: $(bin)/dsrc tools/verify/plant.sh tools/verify/planted.dsr
	echo '[planted] a change that copies itself into each new dsrc'
	tools/verify/plant.sh $< $(@D)

# ---- The manifest ----

diverse_steps := dsr0 dsr1.c dsr1 dsrc-1.c dsrc-1 dsrc.o
verify_steps := dsrc.o $(foreach compiler,$(diverse),$(addprefix $(compiler)-,$(diverse_steps))) \
  cross cross-2 cross-back via-c.c via-c via-c-2

$(BUILD)/verify.manifest: $(work)/elsewhere/bootstrap.manifest $(work)/planted/generation-3 \
    $(addprefix $(work)/,$(verify_steps)) tools/verify/manifest.sh | runtime
	tools/verify/manifest.sh $(other) '$(diverse)' $(verify_steps) >$@.partial
	mv -f $@.partial $@

.PHONY: verify
verify: $(BUILD)/verify.svg $(BUILD)/bootstrap.svg
	$(call draw,verify)
	$(tombstone) check $(BUILD)/verify.manifest; status=$$?; \
	  echo "The diagram is in $<."; echo; \
	  $(tombstone) table $(BUILD)/verify.manifest; exit $$status
