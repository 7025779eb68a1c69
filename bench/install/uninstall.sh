#!/usr/bin/env bash
# Removes what install.sh listed, with PREFIX and DESTDIR set. A folder that others use stays.
set -euo pipefail
# shellcheck source=prefix.sh
source "$(dirname "$0")/prefix.sh"

if [ ! -f "$root/$manifest" ]; then
    echo "'make install' has put nothing under $root. Give the PREFIX that it was given." >&2
    exit 0
fi

mapfile -t entries < <(LC_ALL=C sort -r "$root/$manifest")
for entry in "${entries[@]}" "$manifest"; do
    [[ $entry == */ ]] || rm -f "$root/$entry"
done
for entry in "${entries[@]}"; do
    [[ $entry != */ || ! -d $root/$entry ]] || rmdir --ignore-fail-on-non-empty "$root/$entry"
done
echo "Removed from $root"
