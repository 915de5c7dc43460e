#!/usr/bin/env bash
# Copies a target's C library (musl's headers, start files and libc.a, and libgcc.a) into FOLDER.
# usage: musl.sh TARGET FOLDER
#
# The host's musl comes from its Debian package. There is no such package for the other target,
# so that one is built from source, once, and kept in the user's cache folder.
#   MUSL_SYSROOT_<target>   a folder with include/ and lib/ to use instead
#   MUSL_TARBALL            the source to build, instead of the Debian source package
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/common.sh"

target=$1
destination=$2
compiler=$target-linux-gnu-gcc
cache=${XDG_CACHE_HOME:-$HOME/.cache}/dsr
sysroot_variable=MUSL_SYSROOT_$target

# Fetches through private copies of apt's lists, which leaves the system's own set-up alone.
download_source() {
  if [[ ${INSTALL_PACKAGES:-yes} == no ]] || ! command -v apt-get >/dev/null; then
    die "musl for $target is needed: give make MUSL_TARBALL=FILE or $sysroot_variable=FOLDER"
  fi
  echo "Fetching the source of musl with apt-get"
  mkdir -p "$scratch"/apt/{parts,lists/partial,cache}
  local list
  for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
    [[ -f $list ]] || continue
    sed -E 's/^deb /deb-src /; s/^Types:.*/Types: deb-src/' "$list" \
      >"$scratch/apt/parts/${list##*/}"
  done
  local apt=(apt-get -qq -o Dir::Etc::SourceList=/dev/null -o "APT::Sandbox::User=$(id -un)"
    -o "Dir::Etc::SourceParts=$scratch/apt/parts" -o "Dir::State::Lists=$scratch/apt/lists"
    -o "Dir::Cache=$scratch/apt/cache")
  # A list that offers no sources makes the update fail, which matters only if musl is not found.
  "${apt[@]}" update >"$scratch/log" 2>&1 || true
  (cd "$scratch" && "${apt[@]}" source --download-only musl) >>"$scratch/log" 2>&1 ||
    fail_with_log "cannot fetch the source of musl; give make MUSL_TARBALL=FILE"
}

fail_with_log() {
  tail -n 20 "$scratch/log" >&2
  die "$1"
}

build_sysroot() { # FOLDER
  local tarball=${MUSL_TARBALL:-}
  make_scratch "$cache"
  if [[ -z $tarball ]]; then
    download_source
    tarball=$(echo "$scratch"/musl_*.orig.tar.?z)
  fi
  echo "Building musl for $target, once, into $1"
  mkdir "$scratch/source"
  tar -xf "$tarball" -C "$scratch/source" --strip-components=1 || die "cannot unpack $tarball"
  (
    cd "$scratch/source" && unset MAKEFLAGS MFLAGS CFLAGS CPPFLAGS LDFLAGS &&
      CC=$compiler CROSS_COMPILE=$target-linux-gnu- \
        ./configure --target="$target-linux-gnu" --disable-shared --prefix= &&
      make -j"$(nproc)" install DESTDIR=../sysroot
  ) >"$scratch/log" 2>&1 || fail_with_log "musl for $target did not build"
  mv "$scratch/sysroot" "$1"
}

# Sets $headers and $libraries.
find_musl() {
  local sysroot=${!sysroot_variable:-}
  headers=/usr/include/$target-linux-musl
  libraries=/usr/lib/$target-linux-musl
  if [[ -z $sysroot && -f $libraries/libc.a ]]; then return; fi
  if [[ -z $sysroot ]]; then
    sysroot=$cache/musl-$target
    if [[ -n ${MUSL_TARBALL:-} ]]; then
      [[ -f $MUSL_TARBALL ]] || die "MUSL_TARBALL: there is no file $MUSL_TARBALL"
      sysroot+=-$(sha256 "$MUSL_TARBALL" | cut -c 1-16)
    fi
    mkdir -p "$cache"
    exec 9>"$cache/lock"
    flock 9
    [[ -d $sysroot ]] || build_sysroot "$sysroot"
  fi
  headers=$sysroot/include
  libraries=$sysroot/lib
}

# Debugging sections are dropped: they name the folder of the build, and slow every link down.
install_library() { # FILE
  local copy=$destination/${1##*/}
  "$target-linux-gnu-objcopy" --strip-debug --enable-deterministic-archives "$1" "$copy.partial"
  chmod 644 "$copy.partial"
  mv -f "$copy.partial" "$copy"
}

find_musl
[[ -f $libraries/libc.a && -f $headers/stdio.h ]] ||
  die "there is no musl for $target in $libraries and $headers"
mkdir -p "$destination"
rm -rf "$destination/libc.a" "$destination/include"
cp -RL "$headers" "$destination/include"
install_library "$("$compiler" -print-libgcc-file-name)"
# libc.a comes last, as make takes it for the sign that all the rest is there.
for name in crt1.o crti.o crtn.o libc.a; do install_library "$libraries/$name"; done
