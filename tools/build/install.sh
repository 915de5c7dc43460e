#!/usr/bin/env bash
# Installs the toolchain in $BUILD, removes an installation, or packs one into an archive.
# usage: install.sh install FOLDER | uninstall FOLDER | dist ARCHIVE
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/common.sh"
umask 022

# All that an installation holds. Nothing else under the prefix is ever touched.
entries=(bin/dsr0 bin/dsr1 bin/dsrc lib/dsr share/doc/dsr share/man/man1/dsrc.1)

assemble() { # FOLDER
  mkdir -p "$1"/{bin,lib,share/doc/dsr,share/man/man1}
  cp "$BUILD"/bin/{dsr0,dsr1,dsrc} "$1/bin"
  cp -R "$BUILD/lib/dsr" "$1/lib"
  cp -R README.md docs "$1/share/doc/dsr"
  mv "$1/share/doc/dsr/docs/dsrc.1" "$1/share/man/man1"
  if [[ -f /usr/share/doc/musl/copyright ]]; then
    cp /usr/share/doc/musl/copyright "$1/share/doc/dsr/musl-copyright"
  fi
  chmod -R u=rwX,go=rX "$1"
}

# The copy is made beside its place first, so that a full disk leaves an older installation whole.
install_into() { # FOLDER
  local entry
  if ! mkdir -p "$1" || [[ ! -w $1 ]]; then
    die "cannot write to $1; choose another PREFIX, or use sudo"
  fi
  make_scratch "$1"
  assemble "$scratch/new"
  for entry in "${entries[@]}"; do
    mkdir -p "$1/${entry%/*}"
    rm -rf "${1:?}/$entry"
    mv "$scratch/new/$entry" "$1/$entry"
  done
  echo "Installed in $1"
}

uninstall_from() { # FOLDER
  local entry
  for entry in "${entries[@]}"; do rm -rf "${1:?}/$entry"; done
  echo "Removed from $1"
}

pack() { # ARCHIVE
  make_scratch "$(dirname "$1")"
  assemble "$scratch/dsr"
  tar -C "$scratch" --format=gnu --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner -c dsr |
    gzip --no-name >"$scratch/archive"
  mv -f "$scratch/archive" "$1"
  sha256sum "$1"
}

case $1 in
  install) install_into "${2:-/}" ;;
  uninstall) uninstall_from "${2:-/}" ;;
  dist) pack "$2" ;;
  *) die "unknown action $1" ;;
esac
