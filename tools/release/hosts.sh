# shellcheck shell=bash
# Builds and runs a host of each library outside the checkout, from each kind of project.
need_packages cmake

declare -A example=([mapf]=minimal.c [mapf-formats]=open_layout.c)

# Runs the host $3, which must be linked to the library $1 as $2 says. Only a host of
# libmapf-formats reads its arguments.
check_host() {
    local linked=static
    if [[ $(readelf --dynamic "$3") == *"[lib$1.so.1]"* ]]; then
        linked=shared
    fi
    [ "$linked" = "$2" ] || fail "$3 is $linked, not $2"
    LD_LIBRARY_PATH=$libdir quietly "$3" "$SOURCE/tests/fuzz/corpus/problem/ros.yaml" x0y0 x4y1
    echo "$3 runs with lib$1 ($linked)"
}

# Sets libdir to where the folder $1 has its libraries.
find_libdir() {
    libdir=$(dirname "$(find "$PWD/$1" -name libmapf.so.1)")
}

copy_project() {
    cp -r "$SOURCE/tests/packaging/hosts/$1" "$1"
    cp "${example[@]/#/$SOURCE/examples/}" "$1"
}

# Builds with the further Meson options, and installs into the folder $1.
install_as() {
    build "build-$1" --prefix="$PWD/$1" -Doptimization=0 "${@:2}"
    quietly meson install -C "build-$1"
    find_libdir "$1"
}

check_pkg_config() {
    local flags program=$SOURCE/examples/${example[$1]}
    read -ra flags < <(PKG_CONFIG_PATH=$libdir/pkgconfig pkg-config --cflags --libs "$1")
    cc -o host "$program" "${flags[@]}"
    check_host "$1" shared ./host
    read -ra flags < <(PKG_CONFIG_PATH=$libdir/pkgconfig pkg-config --cflags --libs --static "$1")
    cc -static -o static_host "$program" "${flags[@]}"
    check_host "$1" static ./static_host
}

# The CMake package must work after its folder is moved.
check_cmake() {
    mv "$1" "moved-$1"
    find_libdir "moved-$1"
    copy_project "cmake-$1"
    quietly cmake -S "cmake-$1" -B "cmake-$1/build" -G Ninja -DCMAKE_PREFIX_PATH="$PWD/moved-$1"
    quietly ninja -C "cmake-$1/build"
    check_host "$1" shared "cmake-$1/build/host"
    check_host "$1" static "cmake-$1/build/static_host"
}

# Puts versions and components to the CMake package in the folder $2, of the libraries $1.
check_requests() {
    quietly cmake -S "$SOURCE/tests/packaging/hosts/requests" -B "requests-$1" -G Ninja \
        -Werror=dev -DLIBRARIES="$1" -DPACKAGE="$2"
    echo "The CMake package ($1) answered each request rightly"
}

check_subproject() {
    local library options=(--force-fallback-for=libmapf -Dlibmapf:default_library=both)
    copy_project meson
    mkdir meson/subprojects
    cat >meson/subprojects/libmapf.wrap <<WRAP
[wrap-git]
url = file://$SOURCE
revision = head

[provide]
dependency_names = mapf, mapf-formats
WRAP
    meson setup meson/unasked meson "${options[@]}" >unasked.log || true
    grep -q "ERROR: .*mapf-formats" unasked.log ||
        fail "a parent project must get libmapf, and libmapf-formats only if it asks"
    quietly meson setup meson/build meson "${options[@]}" -Dlibmapf:formats=enabled \
        --prefix="$PWD/parent"
    quietly meson install -C meson/build
    find_libdir parent
    for library in "${!example[@]}"; do
        check_host "$library" shared "parent/bin/$library-host"
        check_host "$library" static "meson/build/$library-static_host"
    done
}

# For libmapf, nothing but a C compiler may be looked for.
CXX=false PKG_CONFIG=false CMAKE=false install_as mapf -Dthreads=disabled
check_pkg_config mapf
check_cmake mapf
check_host mapf shared cmake-mapf/build/shared_host
check_requests both "$libdir/cmake/mapf"
for kind in shared static; do
    configure $kind -Ddefault_library=$kind
    check_requests $kind "$PWD/$kind/lib/cmake"
done

install_as mapf-formats -Dformats=enabled
check_pkg_config mapf-formats
check_cmake mapf-formats

check_subproject
