#!/usr/bin/env bash
# install.sh BUILD VERSION, from the top of the source tree, with PREFIX and DESTDIR set: installs
# the program and its files, and lists them in a manifest for uninstall.sh.
set -euo pipefail
umask 022
build=$1 version=$2
here=$(dirname "$0")
# shellcheck source=prefix.sh
source "$here/prefix.sh"

# The folders that were created since the manifest was last written to.
new_folders=()

make_folder() {
    [ ! -d "$root/$1" ] || return 0
    make_folder "$(dirname "$1")"
    mkdir "$root/$1"
    new_folders+=("$1/")
}

# record PLACE
record() {
    printf '%s\n' "${new_folders[@]}" "$1" >>"$root/$manifest"
    new_folders=()
}

# put MODE SOURCE PLACE
put() {
    make_folder "$(dirname "$3")"
    install -m "$1" "$2" "$root/$3"
    record "$3"
}

# remove_recorded_folder PLACE: removes it and its files, as far as the manifest lists them.
remove_recorded_folder() {
    local entry
    while IFS= read -r entry; do
        [[ $entry != "$1"/?* ]] || rm -f "$root/$entry"
    done <"$root/$manifest"
    rmdir "$root/$1"
    grep -v "^$1/" "$root/$manifest" >"$generated/manifest"
    cat "$generated/manifest" >"$root/$manifest"
}

# put_link TARGET PLACE
put_link() {
    # An earlier installation may have left a folder here, and ln would put the link inside it.
    if [ -d "$root/$2" ] && [ ! -L "$root/$2" ]; then
        remove_recorded_folder "$2"
    fi
    ln -sfn "$1" "$root/$2"
    record "$2"
}

# put_data PATH...: the files that the program reads keep the paths that they have in the source tree.
put_data() {
    local file
    while IFS= read -r -d '' file; do
        put "$([ -x "$file" ] && echo 755 || echo 644)" "$file" "share/lcdcosim/$file"
    done < <(find "$@" \( -name lcdcosim-out -o -name tests \) -prune -o -type f ! -name '*.mk' -print0)
}

pkg_config_file() {
    cat <<END
prefix=$(sed 's/[^[:alnum:]/._+-]/\\&/g' <<<"$prefix")
includedir=\${prefix}/include
libdir=\${prefix}/lib

Name: lcdmodel
Description: Pin-level models of LCD controllers that judge the host's timing
Version: $version
Cflags: -I\${includedir}
Libs: -L\${libdir} -llcdmodel
END
}

if ! mkdir -p "$root" || ! make_folder "$(dirname "$manifest")" || ! touch "$root/$manifest"; then
    echo "Cannot write under $root. Use sudo, or a prefix of your own: PREFIX=\$HOME/.local" >&2
    exit 1
fi

generated=$(mktemp -d)
trap 'rm -rf "$generated"' EXIT
pkg_config_file >"$generated/lcdmodel.pc"
"$here/make-man-page.sh" "$build/lcdcosim" >"$generated/lcdcosim.1"

put 755 "$build/lcdcosim" bin/lcdcosim
put 644 c_model/include/lcdmodel.h include/lcdmodel.h
put 644 "$build/lib/liblcdmodel.a" lib/liblcdmodel.a
put 644 "$build/lib/liblcdmodel.so.$version" "lib/liblcdmodel.so.$version"
put_link "liblcdmodel.so.$version" lib/liblcdmodel.so.0
put_link liblcdmodel.so.0 lib/liblcdmodel.so
put 644 "$generated/lcdmodel.pc" lib/pkgconfig/lcdmodel.pc
for library in "$build"/lib/lcdcosim/*; do
    put 644 "$library" "lib/lcdcosim/${library##*/}"
done

put_data c_model/include bench/adapters/sv bench/adapters/lcdcosim_*.h bench/examples \
    bench/simulator/verilator/shim bench/simulator/loop_state.h vectors rtl

# Installed paths are stable, so the shim can also be reached by the path that it has in 0.1.0.
make_folder share/lcdcosim/bench/cosim
put_link ../simulator/verilator/shim share/lcdcosim/bench/cosim/shim

put 644 "$generated/lcdcosim.1" share/man/man1/lcdcosim.1
put 644 "$here/completion.bash" share/bash-completion/completions/lcdcosim
while IFS= read -r page; do
    put 644 "$page" "share/doc/lcdcosim/$page"
done < <(find LICENSE README.md CONTRIBUTING.md docs -type f)

# The manual links to the examples and the handshakes by their paths in the source tree.
put_link ../../lcdcosim/bench share/doc/lcdcosim/bench
put_link ../../lcdcosim/vectors share/doc/lcdcosim/vectors

sort -u -o "$root/$manifest" "$root/$manifest"
if [ -z "${DESTDIR:-}" ] && [ "$(id -u)" = 0 ] && [[ $prefix == /usr || $prefix == /usr/local ]]; then
    ldconfig || true
fi
echo "Installed under $root"
