# shellcheck shell=bash
# Builds the packages of the last commit, lints them, installs them, tests them and removes them.
need_packages autopkgtest debhelper lintian

version=$(dpkg-parsechangelog -l "$SOURCE/debian/changelog" -S Version)
upstream=${version%-*}
archive=(git -C "$SOURCE" archive --prefix="libmapf-$upstream/")
"${archive[@]}" --output="$PWD/libmapf_$upstream.orig.tar.gz" HEAD ':!debian'
"${archive[@]}" HEAD | tar x
cd "libmapf-$upstream" || exit
apt_get build-dep .
quietly dpkg-buildpackage --no-sign

# A first upload would close a bug that announces it, and there is none.
lintian --fail-on error,warning --suppress-tags initial-upload-closes-no-bugs ../*.changes

trap 'apt_get purge libmapf1 libmapf-dev libmapf-formats1 libmapf-formats-dev libmapf-doc mapf-tools' EXIT
apt_get install ../{libmapf1,libmapf-dev,libmapf-formats1,libmapf-formats-dev,libmapf-doc,mapf-tools}_*.deb
quietly autopkgtest --no-built-binaries --summary=../summary . -- null
cat ../summary
