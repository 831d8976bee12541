# shellcheck shell=bash
# Compares the ABI with the last release's. With MAPF_NEW_BASELINE=1 it first records it as that.
need_packages abigail-tools python3

baseline=$SOURCE/tests/packaging/libmapf.abi

# Builds the library of the copied sources, and describes all that its headers make public.
describe_abi() {
    quietly ninja -C copy/build
    abidw --headers-dir copy/include/mapf --drop-private-types --exported-interfaces-only \
        --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed --type-id-style hash \
        --out-file current.abi copy/build/lib/libmapf.so
}

# Succeeds if hosts of the baseline can use this library.
compare() {
    python3 "$SOURCE/tools/release/abi_additions.py" "$baseline" current.abi >released.abi &&
        abidiff --no-default-suppression "$baseline" released.abi
}

# Makes the change that $2 describes, which must get the verdict $1. The rest are pairs of a file
# and a sed script for it.
try_edit() {
    local expected=$1 change=$2 verdict=compatible file edited=()
    shift 2
    while [ $# -gt 0 ]; do
        sed -i.unedited "$2" "copy/$1"
        ! cmp -s "copy/$1"{,.unedited} || fail "the trial edit of $1 no longer applies"
        edited+=("copy/$1")
        shift 2
    done
    describe_abi
    compare >report || verdict=broken
    [ $verdict = "$expected" ] || fail "$change was judged $verdict"$'\n'"$(cat report)"
    echo "$change is judged $verdict, as it must be"
    for file in "${edited[@]}"; do
        cp "$file.unedited" "$file"
    done
}

mkdir copy
cp -r "$SOURCE"/{include,lib,meson.build,meson_options.txt} copy
# Libabigail knows a public header by its base name, which some private ones share.
find copy/lib -name '*.h' -exec sed -i '1i #line 1 "private.h"' {} +
CC=gcc SOURCE=copy configure copy/build --buildtype=debug --default-library=shared
describe_abi
if [ "${MAPF_NEW_BASELINE:-0}" = 1 ]; then
    cp current.abi "$baseline"
fi
compare || fail "the ABI breaks with the last release's"
echo "The ABI is compatible with the last release's"

# shellcheck disable=SC2016 # These are sed's dollars.
define='$a MAPF_API int mapf_trial(void); int mapf_trial(void) { return 0; }' \
    new_node='$a MAPF_1.99 { global: mapf_trial; } MAPF_1.0;'
grow='s/^} mapf_flex_query;/int64_t added; &/'
try_edit compatible "Each kind of addition" \
    lib/base/version.c "$define" lib/mapf.map "$new_node" \
    lib/model/result.h 's/^struct mapf_result {/& long added;/' \
    include/mapf/flex.h "$grow" \
    include/mapf/observe.h 's/MAPF_TRACE_EXPANDED = 1/&, MAPF_TRIAL = 99/'
try_edit broken "A narrower member in a struct that grew" \
    include/mapf/flex.h "$grow; s/int64_t delay;/int32_t delay;/"
try_edit broken "A longer struct that has no size" \
    include/mapf/base.h 's/^} mapf_error;/int added; &/'
try_edit broken "A renumbered enum" include/mapf/observe.h 's/MAPF_TRACE_EXPANDED = 1/&0/'
try_edit broken "A function added to a released node" \
    lib/base/version.c "$define" lib/mapf.map 's/mapf_cache_bytes;/& mapf_trial;/'
try_edit broken "A function moved to a new node" \
    lib/mapf.map "/mapf_cache_bytes/d; ${new_node/mapf_trial/mapf_cache_bytes}"
try_edit broken "A removed function" lib/mapf.map '/mapf_cache_bytes/d'
