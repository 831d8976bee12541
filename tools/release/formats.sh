# shellcheck shell=bash
# Installs libmapf-formats, moves it, and opens a layout from each kind of host project.
need_packages cmake

# Runs the host $2, which must be linked to libmapf-formats as $1 says.
check_host() {
    local linked=static
    if [[ $(readelf --dynamic "$2") == *'[libmapf-formats.so.1]'* ]]; then
        linked=shared
    fi
    [ "$linked" = "$1" ] || fail "$2 is $linked, not $1"
    LD_LIBRARY_PATH=$libdir quietly "$2" "$SOURCE/tests/fuzz/corpus/problem/ros.yaml" x0y0 x4y1
    echo "$2 ($linked) opened its layout"
}

copy_host() {
    cp -r "$SOURCE/tests/packaging/hosts/$1_formats" "$1"
    cp "$SOURCE/examples/open_layout.c" "$1"
}

build build --prefix="$PWD/prefix" -Dformats=enabled -Doptimization=0
quietly meson install -C build
libdir=$(dirname "$(find "$PWD/prefix" -name libmapf-formats.a)")

read -ra flags < <(PKG_CONFIG_PATH=$libdir/pkgconfig pkg-config --cflags --libs mapf-formats)
cc -o host "$SOURCE/examples/open_layout.c" "${flags[@]}"
check_host shared ./host
read -ra flags < <(PKG_CONFIG_PATH=$libdir/pkgconfig pkg-config --cflags --libs --static mapf-formats)
cc -static -o static_host "$SOURCE/examples/open_layout.c" "${flags[@]}"
check_host static ./static_host

mv prefix moved
libdir=$(dirname "$(find "$PWD/moved" -name libmapf-formats.a)")
copy_host cmake
quietly cmake -S cmake -B cmake/build -G Ninja -DCMAKE_PREFIX_PATH="$PWD/moved"
quietly ninja -C cmake/build
check_host shared cmake/build/host
check_host static cmake/build/static_host

copy_host meson
mkdir meson/subprojects
cat >meson/subprojects/libmapf.wrap <<WRAP
[wrap-git]
url = file://$SOURCE
revision = head

[provide]
dependency_names = mapf, mapf-formats
WRAP
quietly meson setup meson/build meson --force-fallback-for=libmapf -Dlibmapf:formats=enabled
quietly ninja -C meson/build
libdir=
check_host shared meson/build/host
