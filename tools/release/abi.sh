# shellcheck shell=bash
# Compares the ABI with the last release's. With MAPF_NEW_BASELINE=1 it first records it as that.
need_packages abigail-tools

baseline=$SOURCE/tests/packaging/libmapf.abi

# Builds the library of the copied sources, and describes all that its headers make public.
describe_abi() {
    quietly ninja -C copy/build
    abidw --headers-dir copy/include/mapf --drop-private-types --exported-interfaces-only \
        --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed --type-id-style hash \
        --out-file current.abi copy/build/lib/libmapf.so
}

# Succeeds if hosts of the baseline can use this library. Additions are fine.
compare() {
    abidiff --no-default-suppression --no-added-syms "$baseline" current.abi
}

# Edits the copy's file $2 with the sed script $3. The comparison must then give the verdict $1.
try_edit() {
    local verdict=compatible
    cp "copy/$2" unedited
    sed -i "$3" "copy/$2"
    ! cmp -s unedited "copy/$2" || fail "the trial edit of $2 no longer applies"
    describe_abi
    compare >report || verdict=broken
    [ "$verdict" = "$1" ] || fail "'$3' on $2 was judged $verdict"$'\n'"$(cat report)"
    echo "'$3' on $2 is judged $verdict, as it must be"
    cp unedited "copy/$2"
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

try_edit compatible lib/model/result.h 's/^struct mapf_result {/& long added;/'
try_edit broken include/mapf/flex.h 's/int64_t delay;/int32_t delay;/'
try_edit broken lib/mapf.map '/mapf_cache_bytes/d'
