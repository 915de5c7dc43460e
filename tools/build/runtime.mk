# What compiled programs need, under lib/dsr: the library, the runtime, musl and linker scripts.

native_sources := $(sort $(wildcard runtime/native*.c))
portable_sources := $(sort $(wildcard runtime/portable*.c))
core_sources := $(filter-out $(native_sources) $(portable_sources),$(sort $(wildcard runtime/*.c)))
public_headers := $(addprefix runtime/,value.h runtime.h primitives.h portable.h)

# The compilers read a copy of the library. Its listing names both the sources and the copies.
library := $(work)/library-copy.sha256
$(library): $(work)/library.sha256 $(if $(wildcard $(lib)/library),,FORCE)
	rm -rf $@ $(lib)/library
	mkdir -p $(lib)
	cp -R library $(lib)
	sed 'p; s|  library/|  build/lib/dsr/library/|' $< >$@.partial
	mv -f $@.partial $@

# ---- For generated C ----

c_support := $(library) $(lib)/prelude.c $(work)/runtime.o

$(lib)/prelude.c: $(work)/runtime.sha256 $(scripts)/prelude.sh
	mkdir -p $(@D)
	$(scripts)/prelude.sh $(public_headers) -- $(core_sources) $(portable_sources) >$@.partial
	mv -f $@.partial $@

# The runtime of the stages that are built through C. $(CC) compiles it, as it does them.
$(work)/runtime.o: $(lib)/prelude.c $(work)/cc.version
	echo '    the runtime, for generated C'
	$(CC) -std=c11 $(CFLAGS) -c $< -o $@.partial
	mv -f $@.partial $@

# ---- For each target ----

# The archives come from the target's gcc whatever $(CC) is, so that chains that start from
# different C compilers end in the same executable.
archive_flags := -std=c11 -O2 -Wall -Wextra -nostdinc -fno-pie -fno-stack-protector -fno-ident \
  -ffunction-sections -fdata-sections -fasynchronous-unwind-tables -Wa,--noexecstack

native_support = $(addprefix $(lib)/$1/,link.ld libdsr_native.a libc.a)
target_support = $(call native_support,$1) $(lib)/$1/libdsr_portable.a
objects = $(patsubst runtime/%,$(work)/$1/%.o,$2)

define target_rules
$(work)/$1/musl: FORCE
	$(scripts)/remember.sh $$@ "$$$${MUSL_SYSROOT_$1:-} $$$${MUSL_TARBALL:-}"

$(lib)/$1/libc.a: $(work)/$1/musl $(work)/tools.version
	echo '    musl for $1'
	$(scripts)/musl.sh $1 $$(@D)

$(lib)/$1/link.ld: $(work)/linker_scripts.sha256
	mkdir -p $$(@D)
	cp linker_scripts/$1.ld $$@

$(work)/$1/%.o: runtime/% $(work)/runtime.sha256 $(lib)/$1/libc.a
	$1-linux-gnu-gcc $(archive_flags) -isystem $(lib)/$1/include -c $$< -o $$@

$(lib)/$1/libdsr_native.a: $(call objects,$1,$(native_sources) $(wildcard runtime/$1.S))
$(lib)/$1/libdsr_portable.a: $(call objects,$1,$(portable_sources))
$(lib)/$1/libdsr_native.a $(lib)/$1/libdsr_portable.a: $(call objects,$1,$(core_sources))
	echo '    $$(@F) for $1'
	rm -f $$@.partial
	$1-linux-gnu-ar rcsD $$@.partial $$(sort $$^)
	mv -f $$@.partial $$@
endef
$(foreach target,$(targets),$(eval $(call target_rules,$(target))))
