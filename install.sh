#!/bin/sh
# Builds Tenon and installs it under a prefix. Running it again upgrades.
set -eu

usage="Usage: install.sh [--prefix DIR] [CHECKOUT or GIT_URL]
Installs this checkout, or the one that is named, under DIR (by default ~/.local)."

fail() {
    echo "install.sh: $1" >&2
    exit "${2:-1}"
}

prefix=${HOME:-}/.local
source=$(dirname -- "$0")
while [ $# -gt 0 ]; do
    case $1 in
        --prefix) [ $# -gt 1 ] || fail "--prefix needs a folder." 2; prefix=$2; shift ;;
        --prefix=*) prefix=${1#*=} ;;
        -h | --help) echo "$usage"; exit ;;
        -*) fail "there is no option $1. $usage" 2 ;;
        *) source=$1 ;;
    esac
    shift
done

command -v mvn >/dev/null || fail "JDK 17 or later and Maven 3.8 or later are needed, and mvn was not found."
mkdir -p -- "$prefix/bin" "$prefix/share"
prefix=$(CDPATH='' cd -- "$prefix" && pwd)
app=$prefix/share/tenon
link=$prefix/bin/tenon
[ ! -e "$app" ] || [ -f "$app/lib/tenon.jar" ] || fail "$app is in the way."
[ ! -e "$link" ] || [ -L "$link" ] || fail "$link is in the way."

scratch=$(mktemp -d "$prefix/share/.tenon-XXXXXX")
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM HUP
if [ ! -f "$source/tenon-app/pom.xml" ]; then
    git clone --quiet --depth 1 -- "$source" "$scratch/source" || fail "$source is neither a checkout of Tenon nor its git URL."
    source=$scratch/source
fi

echo "Building Tenon (the first time, this downloads its libraries)..." >&2
rm -f "$source"/tenon-app/target/tenon-*.tar.gz
mvn --batch-mode --quiet --file "$source/pom.xml" -Dquick -pl tenon-app -am package >&2 </dev/null
tar -xzf "$source"/tenon-app/target/tenon-*.tar.gz -C "$scratch"
[ ! -e "$app" ] || mv "$app" "$scratch/old"
mv "$scratch"/tenon-* "$app"

ln -sf "$app/bin/tenon" "$link"
for place in bash:bash-completion/completions/tenon zsh:zsh/site-functions/_tenon fish:fish/vendor_completions.d/tenon.fish; do
    mkdir -p "$(dirname "$prefix/share/${place#*:}")"
    ln -sf "$app/completion/tenon.${place%%:*}" "$prefix/share/${place#*:}"
done

version=$("$link" --version) || fail "$link is installed, and does not start."
echo "Installed $version as $link."
case :$PATH: in *":$prefix/bin:"*) ;; *) echo "Add $prefix/bin to your PATH." ;; esac
