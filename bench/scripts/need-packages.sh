#!/usr/bin/env bash
# Makes sure that the named Debian packages are installed. With AUTO_INSTALL=0, or on another
# system, it only prints them.
set -euo pipefail

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is not a Debian system. You need its equivalents of: $*" >&2
    exit 0
fi

missing=()
for package in "$@"; do
    status=$(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null || true)
    grep -qx installed <<<"$status" || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

echo "Missing packages: ${missing[*]}" >&2
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
if [ "${AUTO_INSTALL:-1}" = 0 ] || ! command -v "${as_root[0]:-true}" >/dev/null; then
    echo "To install them, as root: apt-get install ${missing[*]}" >&2
    # They may have been installed some other way, so a user who opted out may still try.
    [ "${AUTO_INSTALL:-1}" = 0 ]
    exit
fi

echo "Installing them (AUTO_INSTALL=0 turns this off)." >&2
"${as_root[@]}" apt-get -qq update || echo "The package lists may be stale." >&2
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 \
    install -y --no-install-recommends "${missing[@]}"
