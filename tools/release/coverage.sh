# shellcheck shell=bash
# The tests must run at least 95% of the library's lines.
need_packages check gcovr

CC=gcc CFLAGS=-fprofile-update=atomic configure build -Dtests=enabled -Db_coverage=true -Doptimization=1
run_tests build
gcovr --root "$SOURCE" --filter "$SOURCE/lib/" --fail-under-line 95 build
