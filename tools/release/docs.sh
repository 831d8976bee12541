# shellcheck shell=bash
# Builds the manual. Any warning of Doxygen's is an error.
need_packages doxygen

configure build -Ddocs=enabled
quietly ninja -C build docs/html
grep -q mapf_solve build/docs/html/minimal_8c-example.html || fail "the manual lacks the examples"
