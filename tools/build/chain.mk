# The six steps from C source to a native dsrc. Each goes through step.sh, which takes the first
# prerequisite for the compiler and the second for its source, and writes the step into the manifest.

step = $(scripts)/step.sh $1 $2 $@ $^ --
compile_c = $(call step,$1,$(host)) \
  $(CC) $(GENERATED_CFLAGS) -DDSR_PREBUILT_RUNTIME $(word 2,$^) $(work)/runtime.o
c_inputs := $(library) $(lib)/prelude.c
native_inputs := $(library) $(call native_support,$(host))

# A stage must not take its library from some other installation.
unexport DSR_HOME

$(bin)/dsr0: $(work)/tools $(work)/stage0.sha256
	$(call step,1,$(host)) $(CC) -std=c11 $(CFLAGS) $(sort $(wildcard stage0/*.c))

$(work)/dsr1.c: $(bin)/dsr0 $(work)/stage1.sha256 $(c_inputs)
	$(call step,2,C) $< stage1/main.dsr
$(bin)/dsr1: $(work)/tools $(work)/dsr1.c $(work)/runtime.o
	$(call compile_c,2)

$(work)/dsr1-2.c: $(bin)/dsr1 $(work)/stage1.sha256 $(c_inputs)
	$(call step,3,C) $< stage1/main.dsr
$(work)/dsr1-2: $(work)/tools $(work)/dsr1-2.c $(work)/runtime.o
	$(call compile_c,3)
$(work)/dsr1-3.c: $(work)/dsr1-2 $(work)/stage1.sha256 $(c_inputs)
	$(call step,3,C) $< stage1/main.dsr

# This does not wait for step 3, which has the other core meanwhile.
$(work)/dsrc-1.c: $(bin)/dsr1 $(work)/stage2.sha256 $(c_inputs)
	$(call step,4,C) $< stage2/main.dsr
$(work)/dsrc-1: $(work)/tools $(work)/dsrc-1.c $(work)/runtime.o
	$(call compile_c,4)

$(bin)/dsrc: $(work)/dsrc-1 $(work)/stage2.sha256 $(native_inputs)
	$(call step,5,$(host)) $< build stage2/main.dsr

$(work)/dsrc-3: $(bin)/dsrc $(work)/stage2.sha256 $(native_inputs)
	$(call step,6,$(host)) $< build stage2/main.dsr

# The order of the manifest.
chain := dsr0 dsr1.c dsr1 dsr1-2.c dsr1-2 dsr1-3.c dsrc-1.c dsrc-1 dsrc dsrc-3

$(BUILD)/bootstrap.manifest: $(work)/dsrc-3 $(work)/dsr1-3.c
	{ echo 'dsr-manifest 1'; \
	  cat $(work)/tools $(chain:%=$(work)/steps/%); \
	  printf '%s\n' '' 'fixed-point dsr1-2.c dsr1-3.c' 'fixed-point dsrc dsrc-3' end; } >$@.partial
	mv -f $@.partial $@
