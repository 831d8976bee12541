# shellcheck shell=bash
# Builds for 64-bit and 32-bit ARM and for Windows, and runs the builds under QEMU and Wine. Each
# must find the same plans as this machine.
need_packages qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-arm-linux-gnueabihf \
    libc6-dev-armhf-cross gcc-mingw-w64-x86-64-win32 wine wine64

# Writes $1.ini. The rest are the system, the processor, the compiler's triplet and the emulator.
write_cross_file() {
    cat >"$1.ini" <<INI
[binaries]
c = '$4-gcc'
ar = '$4-ar'
strip = '$4-strip'
pkgconfig = 'pkg-config'
exe_wrapper = '$5'

[host_machine]
system = '$2'
cpu_family = '$3'
cpu = '$3'
endian = 'little'
INI
}

# Compiles the program $2 with the compiler $1, and links it to the library $3.
build_fingerprint() {
    "$1" -O2 -I"$SOURCE/include" -o "$2" "$SOURCE/tests/packaging/fingerprint.c" "$3" -lm
}

# Runs the command, which must print what the native program did.
compare_fingerprint() {
    "$@" >foreign.txt || fail "$* failed"
    diff --strip-trailing-cr native.txt foreign.txt || fail "$* finds other plans"
    echo "$*: $(wc -l <foreign.txt) solves are the same as here"
}

# Unpacks Check for the Debian architecture $1 into the folder $2, without installing it.
unpack_check() (
    mkdir -p "$2/lists/partial"
    cd "$2" || exit
    local package apt=(apt-get -o "APT::Architecture=$1" -o "APT::Architectures=$1"
        -o "Dir::State::Lists=$PWD/lists" -o Dir::State::Status=/dev/null -o "Dir::Cache=$PWD")
    quietly "${apt[@]}" update
    quietly "${apt[@]}" download check libsubunit-dev libsubunit0
    for package in *.deb; do
        dpkg-deb --extract "$package" .
    done
)

# Takes Debian's name for the architecture, QEMU's name, and the compiler's triplet.
check_arm() {
    local root=$PWD/$1-root
    unpack_check "$1" "$root"
    write_cross_file "$1" linux "$2" "$3" "qemu-$2"
    export QEMU_LD_PREFIX=/usr/$3 QEMU_SET_ENV=LD_LIBRARY_PATH=$root/usr/lib/$3
    PKG_CONFIG_SYSROOT_DIR=$root PKG_CONFIG_LIBDIR=$root/usr/lib/$3/pkgconfig \
        configure "$1" --cross-file "$1.ini" -Dtests=enabled
    quietly ninja -C "$1" lib/libmapf.a
    build_fingerprint "$3-gcc" "$1/fingerprint" "$1/lib/libmapf.a"
    compare_fingerprint "qemu-$2" "$1/fingerprint"
    # The benchmark data would take too long under emulation.
    MAPF_SHARED_DIR=/nonexistent \
        run_tests "$1" --suite api --suite model --suite io --suite exec --suite robust
}

check_windows() {
    local triplet=x86_64-w64-mingw32
    export WINEPREFIX=$PWD/wine WINEDEBUG=-all
    write_cross_file windows windows x86_64 $triplet wine
    build windows --cross-file windows.ini
    $triplet-objdump -p windows/lib/libmapf-1.dll >dll.txt
    diff <(sed -n '/Name Pointer\] Table/,/^$/s/^\t\[.*\] //p' dll.txt | sort) \
        <(grep -o 'mapf_\w*' "$SOURCE/lib/mapf.map" | sort) || fail "the DLL has other exports"
    build_fingerprint $triplet-gcc windows/lib/fingerprint.exe windows/lib/libmapf.dll.a
    compare_fingerprint wine windows/lib/fingerprint.exe
    wineserver --wait
}

build native
build_fingerprint cc native/fingerprint native/lib/libmapf.a
native/fingerprint >native.txt
check_windows
check_arm armhf arm arm-linux-gnueabihf
check_arm arm64 aarch64 aarch64-linux-gnu
