# shellcheck shell=sh disable=SC2154
# The part of bin/tenon that only a checkout has: it builds $jar in $root if the sources have changed.

is_stale() {
    [ ! -f "$jar" ] || [ -n "$(
        cd "$root" &&
            find pom.xml tenon-*/pom.xml tenon-*/src/main -path 'tenon-bench/*' -prune -o -newer "$jar" -print
    )" ]
}

# One build at a time. The lock is a link that names its holder, so that a killed build does not block the next.
build() (
    command -v mvn >/dev/null || fail "Maven 3.8 or later is needed, and mvn was not found."
    lock=$root/tenon-app/target/build.lock
    mkdir -p "$root/tenon-app/target"
    until ln -s "$$" "$lock" 2>/dev/null; do
        [ -w "$root/tenon-app/target" ] || fail "cannot build, since $root is not writable."
        holder=$(readlink "$lock") && ! kill -0 "$holder" 2>/dev/null && rm -f "$lock"
        sleep 1
    done
    trap 'rm -f "$lock"' EXIT
    is_stale || exit 0
    echo "tenon: building (the first time, this downloads its libraries)..." >&2
    # Removed and not overwritten, since a running Tenon still reads the old jars.
    rm -rf "$root/tenon-app/target/dist"
    cd "$root" && mvn --batch-mode --quiet -Dquick -Dassembly.skipAssembly -pl tenon-app -am package >&2 </dev/null
)

if is_stale; then build; fi
