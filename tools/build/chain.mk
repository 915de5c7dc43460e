# The six steps from C source to a native dsrc. Each goes through step.sh, which takes the first
# prerequisite for the compiler and the second for the source, and records it for the manifest.

# $(call step,LABEL,LANGUAGE) COMMAND, and $(call compile_c,LABEL,C_COMPILER)
step = $(scripts)/step.sh $1 $2 $@ $^ --
compile_c = $(call step,$1,$(host)) \
  $(scripts)/compile_c.sh '$2 $(GENERATED_CFLAGS)' $(wordlist 2,3,$^)

c_inputs := $(library) $(lib)/prelude.c
native_inputs = $(work)/stage2.sha256 $(library) $(call native_support,$1)

# A stage must not take its library from some other installation.
unexport DSR_HOME

$(bin)/dsr0: $(work)/cc.version $(work)/stage0.sha256
	$(call step,1,$(host)) $(CC) -std=c11 $(CFLAGS) $(sort $(wildcard stage0/*.c))

$(work)/dsr1.c: $(bin)/dsr0 $(work)/stage1.sha256 $(c_inputs)
	$(call step,2,C) $< stage1/main.dsr
$(bin)/dsr1: $(work)/cc.version $(work)/dsr1.c $(work)/runtime.o
	$(call compile_c,2,$(CC))

$(work)/dsr1-2.c: $(bin)/dsr1 $(work)/stage1.sha256 $(c_inputs)
	$(call step,3,C) $< stage1/main.dsr
$(work)/dsr1-2: $(work)/cc.version $(work)/dsr1-2.c $(work)/runtime.o
	$(call compile_c,3,$(CC))
$(work)/dsr1-3.c: $(work)/dsr1-2 $(work)/stage1.sha256 $(c_inputs)
	$(call step,3,C) $< stage1/main.dsr

# This does not wait for step 3, which has the other core meanwhile.
$(work)/dsrc-1.c: $(bin)/dsr1 $(work)/stage2.sha256 $(c_inputs)
	$(call step,4,C) $< stage2/main.dsr
$(work)/dsrc-1: $(work)/cc.version $(work)/dsrc-1.c $(work)/runtime.o
	$(call compile_c,4,$(CC))

$(bin)/dsrc: $(work)/dsrc-1 $(call native_inputs,$(host))
	$(call step,5,$(host)) $< build stage2/main.dsr

$(work)/dsrc-3: $(bin)/dsrc $(call native_inputs,$(host))
	$(call step,6,$(host)) $< build stage2/main.dsr

# ---- The manifest, and its diagram ----

chain := dsr0 dsr1.c dsr1 dsr1-2.c dsr1-2 dsr1-3.c dsrc-1.c dsrc-1 dsrc dsrc-3

$(BUILD)/bootstrap.manifest: $(work)/dsrc-3 $(work)/dsr1-3.c $(scripts)/chain.mk
	{ echo 'dsr-manifest 1'; \
	  cat $(work)/cc.version $(work)/tools.version $(chain:%=$(work)/steps/%); \
	  echo; \
	  echo 'fixed-point dsr1-2.c dsr1-3.c dsr1, built by itself, prints the same C'; \
	  echo 'fixed-point dsrc dsrc-3 generations 2 and 3 of dsrc'; \
	  echo end; } >$@.partial
	mv -f $@.partial $@

tombstone := $(work)/tombstone
$(tombstone): $(bin)/dsrc $(work)/tools.sha256
	echo '    the tombstone tool'
	$< build tools/tombstone/main.dsr -o $@

$(BUILD)/%.svg: $(BUILD)/%.manifest $(tombstone)
	$(tombstone) svg $< >$@.partial
	mv -f $@.partial $@

# $(call draw,NAME) prints the diagram of NAME.manifest to fit the terminal.
draw = echo; $(tombstone) draw $(BUILD)/$1.manifest "$$([[ -t 1 ]] && tput cols || echo 100)"; echo
