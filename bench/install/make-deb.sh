#!/usr/bin/env bash
# make-deb.sh BUILD VERSION, from the top of the source tree: makes the Debian package in BUILD.
# It needs no root.
set -euo pipefail
umask 022
build=$1 version=$2
architecture=$(dpkg --print-architecture)
package=$(realpath -m "$build/lcdcosim_${version}_$architecture.deb")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tree=$work/debian/lcdcosim
PREFIX=/usr DESTDIR=$tree "$(dirname "$0")/install.sh" "$build" "$version" >/dev/null
cd "$tree"

rm usr/share/lcdcosim/installed-files # dpkg keeps that list
mv usr/share/doc/lcdcosim/LICENSE usr/share/doc/lcdcosim/copyright
ln -s copyright usr/share/doc/lcdcosim/LICENSE # the manual links to it
gzip -9n usr/share/man/man1/lcdcosim.1
binaries=("$tree"/usr/{bin/lcdcosim,lib/liblcdmodel.so."$version"} "$tree"/usr/lib/lcdcosim/*)
strip --strip-unneeded "${binaries[@]}"
strip --strip-debug usr/lib/liblcdmodel.a

# dpkg-shlibdeps wants to run in a source package. The VPI modules leave vpi_* to the simulator.
mkdir DEBIAN
touch "$work/debian/control"
libraries=$(cd "$work" && dpkg-shlibdeps --warnings=0 -O "${binaries[@]}")

find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums
echo "activate-noawait ldconfig" >DEBIAN/triggers
echo "liblcdmodel 0 lcdcosim (>= $version)" >DEBIAN/shlibs
cat >DEBIAN/control <<END
Package: lcdcosim
Version: $version
Architecture: $architecture
Maintainer: ${DEB_MAINTAINER:-The lcdcosim project}
Installed-Size: $(du -sk usr | cut -f1)
Depends: ${libraries#shlibs:Depends=}, verilator (>= 5.006), g++, make
Recommends: iverilog, ghdl, gtkwave
Suggests: libsystemc-dev, bash-completion
Section: electronics
Priority: optional
Description: check an LCD host interface core against the chip's datasheet
 lcdcosim runs a model of an LCD controller or driver against a Verilog or VHDL
 core or a recorded trace, and reports each broken protocol, timing and
 framing rule.
 The models also come as SystemVerilog and SystemC modules and as a C library.
END

dpkg-deb --root-owner-group --build "$tree" "$work/package.deb" >/dev/null
mv "$work/package.deb" "$package"
echo "To install it: sudo apt install $package"
