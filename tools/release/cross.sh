# shellcheck shell=bash
# Builds for Windows, 32-bit x86, and 64-bit and 32-bit ARM, and runs the builds here or under Wine
# and QEMU. Each must find the same plans as this machine, as must x86-64 with fewer features.
# MAPF_CROSS may name some of the machines.

# Writes $1.ini. The rest are the system, the processor, the compiler's triplet and the runner.
write_cross_file() {
    cat >"$1.ini" <<INI
[binaries]
c = '$4-gcc'
ar = '$4-ar'
strip = '$4-strip'
pkgconfig = 'pkg-config'
exe_wrapper = '$5'

[properties]
needs_exe_wrapper = true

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
    echo "$*: $(wc -l <foreign.txt) solves and fleets are the same as here"
}

# Unpacks Check and the parsers for the Debian architecture $1 into the folder $2, without
# installing them.
unpack_libraries() (
    mkdir -p "$2/lists/partial"
    cd "$2" || exit
    local package library apt=(apt-get -o "APT::Architecture=$1" -o "APT::Architectures=$1"
        -o "Dir::State::Lists=$PWD/lists" -o Dir::State::Status=/dev/null -o "Dir::Cache=$PWD")
    quietly "${apt[@]}" update
    quietly "${apt[@]}" download check libsubunit{-dev,0} libyaml{-dev,-0-2} libjansson{-dev,4} \
        libexpat1{-dev,} libpng{-dev,16-16} zlib1g{-dev,}
    for package in *.deb; do
        dpkg-deb --extract "$package" .
    done
    # Some libraries are in /lib, behind absolute links.
    for library in lib/*/lib*.so.1; do
        ln -sfr "$library" "usr/$library"
        ln -sfr "$library" "usr/${library%.1}"
    done
    # The cross compiler's C library lacks iconv's modules.
    quietly "${apt[@]}" download libc6
    dpkg-deb --fsys-tarfile libc6_*.deb | tar x --wildcards '*/gconv'
)

# Takes Debian's and Meson's names for the processor, the compiler's triplet, the program that runs
# its code, and then which tests to run, as arguments of `meson test`.
check_linux() (
    local root=$PWD/$1-root triplet=$3 runner=$4 libdir
    need_packages "gcc-$triplet" "libc6-dev-$1-cross"
    unpack_libraries "$1" "$root"
    write_cross_file "$1" linux "$2" "$triplet" "$runner"
    libdir=$root/usr/lib/$("$triplet-gcc" -print-multiarch)
    # This machine's own programs pass over the foreign libraries on the path.
    export QEMU_LD_PREFIX=/usr/$triplet LD_LIBRARY_PATH=/usr/$triplet/lib:$libdir
    export GCONV_PATH=$libdir/gconv
    PKG_CONFIG_SYSROOT_DIR=$root PKG_CONFIG_LIBDIR=$libdir/pkgconfig \
        configure "$1" --cross-file "$1.ini" -Dtests=enabled -Dcommand=enabled
    quietly ninja -C "$1" lib/libmapf.a
    build_fingerprint "$triplet-gcc" "$1/fingerprint" "$1/lib/libmapf.a"
    compare_fingerprint "$runner" "$1/fingerprint"
    run_tests "$1" "${@:5}"
)

# With the right loader named in them, the programs run here as they are, the command included.
check_i386() {
    local loader=/usr/i686-linux-gnu/lib/ld-linux.so.2
    LDFLAGS=-Wl,--dynamic-linker=$loader check_linux i386 x86 i686-linux-gnu $loader --no-suite=render
}

# The other suites, or the benchmark data, would take too long under emulation.
check_arm() {
    need_packages qemu-user
    MAPF_SHARED_DIR=/nonexistent check_linux "$@" \
        --suite={api,model,distance,io,exec,fleet,formats,robust}
}

# The first x86-64, AVX2 without AVX-512, and virtual machines that hide what AVX2 implies.
check_fewer_features() {
    local processor
    need_packages qemu-user
    for processor in qemu64 max,-avx512f max,-avx max,-popcnt max,-sse4.1; do
        compare_fingerprint qemu-x86_64 -cpu $processor native/fingerprint
    done
}

check_windows() {
    local triplet=x86_64-w64-mingw32
    need_packages gcc-mingw-w64-x86-64-win32 wine wine64
    export WINEPREFIX=$PWD/wine WINEDEBUG=-all
    write_cross_file windows windows x86_64 $triplet wine
    build windows --cross-file windows.ini
    $triplet-objdump -p windows/lib/libmapf-1.dll >dll.txt
    diff <(sed -n '/Name Pointer\] Table/,/^$/s/^\t\[.*\] //p' dll.txt | sort) \
        <(grep -o 'mapf_\w*' "$SOURCE/lib/mapf.map" | sort) || fail "the DLL has other exports"
    build_fingerprint $triplet-gcc windows/lib/fingerprint.exe windows/lib/libmapf.dll.a
    compare_fingerprint wine windows/lib/fingerprint.exe
    $triplet-gcc -O2 -I"$SOURCE/include" -I"$SOURCE/lib" -o windows/stop.exe \
        "$SOURCE/tests/packaging/windows_stop.c" windows/lib/libmapf.a
    wine windows/stop.exe || fail "a stop unwinds through SEH"
    wineserver --wait
}

build native --default-library=static
build_fingerprint cc native/fingerprint native/lib/libmapf.a
native/fingerprint >native.txt
all_machines="x86-64 i386 windows armhf arm64"
for machine in ${MAPF_CROSS:-$all_machines}; do
    case $machine in
    x86-64) check_fewer_features ;;
    i386) check_i386 ;;
    windows) check_windows ;;
    armhf) check_arm armhf arm arm-linux-gnueabihf qemu-arm ;;
    arm64) check_arm arm64 aarch64 aarch64-linux-gnu qemu-aarch64 ;;
    *) fail "no machine '$machine'; there are: $all_machines" ;;
    esac
done
