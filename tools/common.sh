# shellcheck shell=bash
# What the project's scripts share. They source it.

# What the library and the command need to be built.
# shellcheck disable=SC2034 # It is for the scripts that source this one.
BUILD_PACKAGES=(gcc libc6-dev meson ninja-build pkgconf libyaml-dev libjansson-dev
    libexpat1-dev libpng-dev)

# Installs those of the given Debian packages that are missing, and says which.
need_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. Debian would need: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        if ! dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed; then
            missing+=("$package")
        fi
    done
    if [ ${#missing[@]} -gt 0 ]; then
        echo "Installing the missing packages: ${missing[*]}"
        apt_get update
        apt_get install --no-install-recommends "${missing[@]}"
    fi
}

apt_get() {
    local command=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
    if [ "$(id -u)" -ne 0 ]; then
        command=(sudo "${command[@]}")
    fi
    "${command[@]}" "$@" >/dev/null
}

# Sets up the build folder $1, new or old, with any further Meson options. Run it at the top.
set_up_build() {
    local log again=()
    if [ -f "$1/build.ninja" ]; then
        again=(--reconfigure)
    fi
    if ! log=$(meson setup "${again[@]}" --wrap-mode=nodownload "$@" 2>&1 &&
        ninja -C "$1" build.ninja 2>&1); then
        echo "$log" >&2
        return 1
    fi
}
