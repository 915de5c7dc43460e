#!/usr/bin/env bash
# make install, uninstall and dist, from a copy of the checkout that is then removed.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

checkout=$scratch/checkout
unset BUILD
mkdir "$checkout"
cp -a "$root"/{Makefile,README.md,docs,stage0,stage1,stage2,runtime,library,linker_scripts,tools} \
  "$checkout"
cp -a "$build" "$checkout/build"
cd "$scratch" || exit 1

files() { # FOLDER
  (cd "$1" && find . -type f | LC_ALL=C sort | xargs)
}

staged="$scratch/staging area;/opt/dsr"
settings=(-C "$checkout" "DESTDIR=$scratch/staging area;" PREFIX=/opt/dsr)
mkdir -p "$staged/bin"
touch "$staged/bin/not-ours"
check 'make install' make "${settings[@]}" install
touch "$staged/lib/dsr/library/stale.dsr"
check 'make install over an older one' make "${settings[@]}" install
check 'drops what the older one had' test ! -e "$staged/lib/dsr/library/stale.dsr"
check 'the man page is there' test -s "$staged/share/man/man1/dsrc.1"
cp -a "$staged" installed
check 'make uninstall' make "${settings[@]}" uninstall
expect_equal 'removes ours, and only ours' ./bin/not-ours "$(files "$staged")"
expect_error 'a prefix that cannot be made' 2 'choose another PREFIX' \
  make -C "$checkout" install PREFIX="$staged/bin/not-ours/below"

archive=$checkout/build/dsr-$(uname -m).tar.gz
check 'make dist' make -C "$checkout" dist
mv "$archive" first.tar.gz
touch "$checkout/README.md"
chmod 600 "$checkout/README.md"
(umask 077 && TZ=NZST-12 check 'make dist again' make -C "$checkout" dist)
check 'gives the same bytes' cmp first.tar.gz "$archive"
tar -xf first.tar.gz
rm installed/bin/not-ours
check 'the archive holds an installation' diff -r dsr installed

rm -rf "$checkout"
moved="$scratch/moved to a place with spaces"
mv installed "$moved"
mkdir links
ln -s "$moved/bin/dsrc" links
printf 'Import List\n;; List.rev [1; 2]\n' >program.dsr

for target in x86_64 riscv64; do
  expect_output "the moved tree builds for $target" '[2; 1]' \
    "$moved/bin/dsrc" run --target "$target" program.dsr
done
expect_output 'and through C' '[2; 1]' "$moved/bin/dsrc" run --backend c program.dsr
expect_output 'and by a link on the PATH' '[2; 1]' \
  env PATH="$scratch/links:$PATH" dsrc run program.dsr
for stage in dsr0 dsr1; do
  check "the moved $stage compiles" "$moved/bin/$stage" program.dsr -o "$stage.c"
  check "the C of $stage builds alone" tcc "$stage.c" -o "$stage" -pthread
  expect_output 'and runs' '[2; 1]' "./$stage"
done
finish
