# shellcheck shell=bash
# Installs the library alone, moves it, and solves an instance from each kind of host project.
need_packages cmake

# Runs the host $2, which must be linked to libmapf as $1 says.
check_host() {
    local linked=static
    if [[ $(readelf --dynamic "$2") == *'[libmapf.so.1]'* ]]; then
        linked=shared
    fi
    [ "$linked" = "$1" ] || fail "$2 is $linked, not $1"
    LD_LIBRARY_PATH=$libdir quietly "$2"
    echo "$2 ($linked) solved its instance"
}

# Puts versions and components to the CMake package in the folder $2, of the libraries $1.
check_requests() {
    quietly cmake -S "$SOURCE/tests/packaging/hosts/requests" -B "requests-$1" -G Ninja \
        -Werror=dev -DLIBRARIES="$1" -DPACKAGE="$2"
    echo "The CMake package ($1) answered each request rightly"
}

copy_host() {
    cp -r "$SOURCE/tests/packaging/hosts/$1" "$1"
    cp "$SOURCE/examples/minimal.c" "$1"
}

# Nothing but a C compiler may be looked for.
CXX=false PKG_CONFIG=false CMAKE=false build build --prefix="$PWD/prefix" -Dthreads=disabled \
    -Doptimization=0
quietly meson install -C build
libdir=$(dirname "$(find "$PWD/prefix" -name libmapf.a)")

read -ra flags < <(PKG_CONFIG_PATH=$libdir/pkgconfig pkg-config --cflags --libs mapf)
cc -o host "$SOURCE/examples/minimal.c" "${flags[@]}"
check_host shared ./host
read -ra flags < <(PKG_CONFIG_PATH=$libdir/pkgconfig pkg-config --cflags --libs --static mapf)
cc -static -o static_host "$SOURCE/examples/minimal.c" "${flags[@]}"
check_host static ./static_host

mv prefix moved
libdir=$(dirname "$(find "$PWD/moved" -name libmapf.a)")
copy_host cmake
quietly cmake -S cmake -B cmake/build -G Ninja -DCMAKE_PREFIX_PATH="$PWD/moved"
quietly ninja -C cmake/build
check_host shared cmake/build/host
check_host shared cmake/build/shared_host
check_host static cmake/build/static_host

check_requests both "$libdir/cmake/mapf"
for kind in shared static; do
    configure $kind -Ddefault_library=$kind
    check_requests $kind "$PWD/$kind/lib/cmake"
done

copy_host meson
mkdir meson/subprojects
cat >meson/subprojects/libmapf.wrap <<WRAP
[wrap-git]
url = file://$SOURCE
revision = head

[provide]
dependency_names = mapf
WRAP
quietly meson setup meson/build meson --force-fallback-for=mapf -Dlibmapf:default_library=both
quietly ninja -C meson/build
libdir=
check_host shared meson/build/host
check_host static meson/build/static_host
