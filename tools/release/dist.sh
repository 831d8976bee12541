# shellcheck shell=bash
# Makes the tarball of the last commit. Meson unpacks, builds, tests and installs it.
need_packages check doxygen

configure build --auto-features=enabled -Ddocs=enabled
quietly meson dist -C build --allow-dirty
cat build/meson-dist/*.sha256sum
