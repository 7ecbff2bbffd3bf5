// release/install.sh. It is one block in braces, so a shell runs none of a script that was cut short.
import { shellWord } from "./launchers.js";

/** What an install script is for. */
export interface Release {
  readonly name: string;
  readonly version: string;
  readonly bins: readonly string[];
}

/** The script that installs a release from the folder at a URL. */
export function installScript({ name, version, bins }: Release, url: string): string {
  return `#!/bin/sh
# Installs ${name} ${version}. Its options are --prefix <dir> and --uninstall.
{
name=${shellWord(name)}
version=${shellWord(version)}
commands=${shellWord(bins.join(" "))}
main=${shellWord(bins.includes(name) ? name : (bins[0] ?? name))}
base=${shellWord(url.replace(/\/+$/, ""))}
${FUNCTIONS}
main "$@"
}
`;
}

const FUNCTIONS = String.raw`
# Only a folder with this file was made here.
mark=.installed-by-script
download='' draft='' made=''

fail() {
  printf '%s\n' "install.sh: $1" >&2
  exit 1
}

clean_up() {
  rm -rf "$download" "$draft"
  printf '%s' "$made" | while IFS= read -r folder; do rmdir "$folder" 2>/dev/null; done
}

# Makes a folder, and notes the new ones, which clean_up removes if they stay empty.
make_folder() {
  [ -d "$1" ] && return
  make_folder "$(dirname "$1")"
  mkdir "$1" || fail "cannot make $1"
  made="$1
$made"
}

find_target() {
  case $(uname -s) in
    Linux) system=linux ;;
    Darwin) system=darwin ;;
    *) fail "this script is for Linux and macOS; unpack an archive from $base yourself" ;;
  esac
  case $(uname -m) in
    x86_64 | amd64) target=$system-x64 ;;
    aarch64 | arm64) target=$system-arm64 ;;
    *) fail "there is no archive for $system on $(uname -m)" ;;
  esac
  if [ "$system" = linux ] && ldd --version 2>&1 | grep -qi musl; then target=$target-musl; fi
}

fetch() {
  if command -v curl >/dev/null; then
    curl -fsSL -o "$download/$1" "$base/$1"
  elif command -v wget >/dev/null; then
    wget -q --tries=1 -O "$download/$1" "$base/$1"
  else
    fail "it needs curl or wget"
  fi
}

sum_of() {
  if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi <"$1" | cut -d ' ' -f 1
}

# Prints the version that a link in bin leads to, and nothing for a file that was not installed here.
version_of() {
  [ -L "$1" ] || return 0
  link=$(readlink "$1")
  case $link in "$lib"/*/bin/"$(basename "$1")") ;; *) return 0 ;; esac
  top=$(dirname "$(dirname "$link")")
  if [ -f "$top/$mark" ] || [ ! -e "$top" ]; then basename "$top"; fi
}

# Removes our links, but for those to the version $1.
remove_links() {
  for file in "$bin"/*; do
    linked=$(version_of "$file")
    if [ -n "$linked" ] && [ "$linked" != "$1" ]; then rm -f "$file" || fail "cannot remove $file"; fi
  done
}

# Removes the installed versions, but for $1 and $2.
remove_versions() {
  for folder in "$lib"/*; do
    if [ -f "$folder/$mark" ] && [ "$folder" != "$lib/$1" ] && [ "$folder" != "$lib/$2" ]; then
      rm -rf "$folder" || fail "cannot remove $folder"
    fi
  done
}

unpack() {
  find_target
  archive=$name-$version-$target.tar.gz
  download=$(mktemp -d) || fail "cannot make a temporary folder"
  fetch "$archive.sha256" || fail "cannot download $base/$archive.sha256; there may be no archive for $target"
  fetch "$archive" || fail "cannot download all of $base/$archive"
  sum=$(sum_of "$download/$archive")
  [ -n "$sum" ] || fail "it needs sha256sum or shasum"
  [ "$sum" = "$(cut -d ' ' -f 1 "$download/$archive.sha256")" ] || fail "$archive does not have its checksum"
  make_folder "$lib"
  draft=$(mktemp -d "$lib/.draft.XXXXXX") || fail "cannot write in $lib"
  tar -xzf "$download/$archive" -C "$draft" || fail "cannot unpack $archive"
  unpacked=$draft/$name-$version-$target
  "$unpacked/bin/$main" --version </dev/null >/dev/null || fail "$main --version does not run on this machine"
  : >"$unpacked/$mark" || fail "cannot write in $lib"
}

install_version() {
  before=
  for file in "$bin"/*; do
    [ -n "$before" ] || before=$(version_of "$file")
  done
  for command in $commands; do
    if { [ -e "$bin/$command" ] || [ -L "$bin/$command" ]; } && [ -z "$(version_of "$bin/$command")" ]; then
      fail "$bin/$command is there already, and is not from this script; remove it, or use --prefix"
    fi
  done
  if [ -e "$lib/$version" ] && [ ! -f "$lib/$version/$mark" ]; then
    fail "$lib/$version is there already, and is not from this script; remove it, or use --prefix"
  fi
  unpack
  make_folder "$bin"
  [ -w "$bin" ] || fail "cannot write in $bin"

  trap '' HUP INT TERM
  if [ -e "$lib/$version" ]; then mv "$lib/$version" "$draft/old" || fail "cannot replace $lib/$version"; fi
  mv "$unpacked" "$lib/$version" || fail "cannot write $lib/$version"
  for command in $commands; do
    # A rename replaces the old link in one step.
    { ln -s "$lib/$version/bin/$command" "$bin/.$command.$$" && mv -f "$bin/.$command.$$" "$bin/$command"; } ||
      fail "cannot link $bin/$command"
  done
  remove_links "$version"
  # A program of the version before may be running, and still needs its files.
  if [ -n "$before" ] && [ "$before" != "$version" ]; then remove_versions "$version" "$before"; fi

  printf '%s\n' "Installed $name $version in $lib/$version."
  case :$PATH: in
    *:"$bin":* | *:"$given/bin":*) ;;
    *) printf '%s\n' "$bin is not on your PATH; add it there to run $main." ;;
  esac
}

uninstall() {
  remove_links ''
  [ -d "$lib" ] || { printf '%s\n' "$name is not installed in $prefix."; return; }
  remove_versions '' ''
  rmdir "$lib" 2>/dev/null
  printf '%s\n' "Removed $name from $prefix. Your settings and data stay."
}

main() {
  given=$HOME/.local action=install_version
  [ -n "$HOME" ] || given=
  while [ $# -gt 0 ]; do
    case $1 in
      --prefix) [ -n "$2" ] || fail "--prefix needs a folder"; given=$2; shift ;;
      --prefix=*) given=$(printf '%s' "$1" | cut -d = -f 2-) ;;
      --uninstall) action=uninstall ;;
      *) fail "unknown option $1; use --prefix <dir> or --uninstall" ;;
    esac
    shift
  done
  [ -n "$given" ] || fail "there is no home folder; use --prefix <dir>"
  case $given in /*) ;; \~ | \~/*) given=$HOME$(printf '%s' "$given" | cut -c 2-) ;; *) given=$PWD/$given ;; esac
  trap clean_up EXIT
  trap 'exit 130' HUP INT TERM
  # Links are recognised by their text, so every spelling of the folder must give the same one.
  [ "$action" = uninstall ] || make_folder "$given"
  prefix=$(cd -P "$given" 2>/dev/null && pwd) || prefix=$given
  bin=$prefix/bin lib=$prefix/lib/$name
  "$action"
}
`;
