#!/bin/bash
# Installs the Debian packages that are missing, builds everything in build/, and runs the tests.
#
# Usage: tools/test.sh [MESON OPTION...]      Such as -Dwerror=true.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/common.sh

need_packages "${BUILD_PACKAGES[@]}" check g++
set_up_build build -Dcommand=enabled -Dexamples=enabled -Dtests=enabled "$@"
meson compile -C build
meson test -C build --print-errorlogs
