#!/usr/bin/env bash
# need-verilator.sh FOLDER VERSION: installs that release of Verilator from conda-forge into
# FOLDER/verilator-VERSION, unless it is there.
set -euo pipefail
version=$2 prefix=$(realpath -m "$1")/verilator-$2

[ ! -x "$prefix/bin/verilator" ] || exit 0
if ! command -v micromamba >/dev/null; then
    cat >&2 <<END
Verilator $version is not in $prefix, and there is no micromamba to install it with.
micromamba is a single program that needs no root: follow "Micromamba Installation" in the Mamba
manual, or, if you have conda, run 'conda install -c conda-forge micromamba'.
Or set VERILATORS_DIR to a folder that holds your own copy as verilator-$version/bin/verilator.
END
    exit 1
fi
micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge "verilator=$version"
