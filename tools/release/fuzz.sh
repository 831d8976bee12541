# shellcheck shell=bash
# Fuzzes the solver for MAPF_FUZZ_SECONDS, under the address and undefined-behaviour sanitizers.
need_packages check clang libclang-rt-dev

# Tracing comparisons helps with magic numbers, which these inputs lack, and is slow.
flags="-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp -fno-sanitize-recover=all"
CC=clang CXX=clang++ CFLAGS=$flags configure build \
    -Dtests=enabled -Db_sanitize=address,undefined -Db_lundef=false -Ddebug=true -Doptimization=2
quietly ninja -C build tests/fuzz/fuzz-solve
mkdir found
build/tests/fuzz/fuzz-solve -max_total_time="${MAPF_FUZZ_SECONDS:-600}" -max_len=160 -timeout=120 \
    found "$SOURCE/tests/fuzz/corpus/solve" >log 2>&1 || fail "$(tail -n 80 log)"
tail -n 2 log
