#!/bin/bash
# The checks before a release. docs/architecture.md says what each step does.
#
# Usage: tools/release.sh [STEP...]      With no step, it runs them all.
#
# It is for Debian on x86-64, and installs the packages that a step lacks. Each step
# is a file in release/ and works in an empty folder of its own, which is kept if it fails.
set -euo pipefail

SOURCE=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=tools/common.sh
source "$SOURCE/tools/common.sh"

ALL_STEPS=(hosts docs abi dist debian cross fuzz coverage)

fail() {
    echo "release.sh: $*" >&2
    exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || fail "$* failed:"$'\n'"$output"
}

# Sets up the folder $1 with further Meson options. Every optional part but threads is off unless
# those turn it on.
configure() {
    quietly meson setup "$1" "$SOURCE" --wrap-mode=nodownload --auto-features=disabled \
        -Dthreads=enabled -Dwerror=true "${@:2}"
}

build() {
    configure "$@"
    quietly ninja -C "$1"
}

# Builds and runs tests in the folder $1, as further arguments of `meson test` select.
run_tests() {
    quietly meson test -C "$@"
    grep -E '^(Ok|Skipped):' "$1/meson-logs/testlog.txt" | xargs echo "$1:"
}

run_step() (
    echo "== $1"
    mkdir "$WORK/$1"
    cd "$WORK/$1"
    # shellcheck source=/dev/null
    source "$SOURCE/tools/release/$1.sh"
)

[ $# -gt 0 ] || set -- "${ALL_STEPS[@]}"
for step in "$@"; do
    [ -f "$SOURCE/tools/release/$step.sh" ] || fail "no step '$step'; there are: ${ALL_STEPS[*]}"
done

need_packages "${BUILD_PACKAGES[@]}" g++ git
WORK=$(mktemp -d)
trap 'echo "release.sh: see $WORK" >&2' EXIT
for step in "$@"; do
    run_step "$step"
done
trap - EXIT
rm -rf "$WORK"
echo "Passed: $*"
