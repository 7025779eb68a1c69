#!/usr/bin/env bash
# test-verilators.sh FOLDER PATTERN VERSION..., from the top of the source tree: runs the end-to-end
# tests that match the pattern on each of those releases of Verilator. They are kept in FOLDER.
set -euo pipefail
folder=$(realpath -m "$1") pattern=$2
shift 2

for version in "$@"; do
    bench/scripts/need-verilator.sh "$folder" "$version"
done

# VERILATOR_ROOT would lead every release to the same one's files.
unset VERILATOR_ROOT
outcomes=() status=0
for version in "$@"; do
    bin=$folder/verilator-$version/bin
    banner=$(PATH=$bin:$PATH verilator --version)
    printf '\n==== %s\n' "$banner"
    if [[ $banner != "Verilator $version "* ]]; then
        outcomes+=("Verilator $version: NOT RUN, as $bin holds another release") status=1
    elif PATH=$bin:$PATH SCRATCH=end-to-end-$version bench/tests/run-end-to-end.sh "$pattern"; then
        outcomes+=("Verilator $version: passed")
    else
        outcomes+=("Verilator $version: FAILED") status=1
    fi
done
printf '%s\n' "" "${outcomes[@]}"
exit $status
