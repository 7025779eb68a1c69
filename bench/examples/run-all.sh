#!/usr/bin/env bash
# Runs every example beside this script, each in a folder of its name under the one given.
set -euo pipefail
examples=$(cd "$(dirname "$0")" && pwd)
results=${1:?usage: run-all.sh FOLDER}
unset MAKEFLAGS MAKELEVEL MFLAGS

failed=()
for script in "$examples"/*/run.sh; do
    name=$(basename "$(dirname "$script")")
    printf '\n==== %s, in %s\n' "$name" "$results/$name"
    mkdir -p "$results/$name"
    (cd "$results/$name" && "$script") || failed+=("$name")
done

if [ ${#failed[@]} -gt 0 ]; then
    printf '\nThese examples failed: %s\n' "${failed[*]}" >&2
    exit 1
fi
printf '\nEvery example gave the expected result.\n'
