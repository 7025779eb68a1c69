#!/usr/bin/env bash
# Runs every test_* function of every */tests/**/*.test.sh, each in a folder and a shell of its own.
# An argument picks the tests whose "file:function" contains it. EXCEPT, a regular expression,
# leaves some out.
set -euo pipefail

ROOT=$(cd "$(dirname "$0")/../.." && pwd)
BUILD=$(cd "$ROOT" && realpath -m "${BUILD:-build}")
export ROOT BUILD PATH="$BUILD:$PATH" XDG_CACHE_HOME="${TEST_CACHE:-$BUILD/test-cache}"
unset MAKEFLAGS MAKELEVEL MFLAGS
scratch=$BUILD/end-to-end

if [ "${1:-}" = --one ]; then
    folder=$scratch/$(basename "${2%:*}" .test.sh).${2#*:}
    mkdir -p "$folder"
    # shellcheck disable=SC2016 # the inner shell expands these
    if (cd "$folder" && HERE=$ROOT/$(dirname "${2%:*}") timeout -k 5 900 bash -euo pipefail -c \
        'source "$ROOT/bench/tests/harness.sh"; source "$ROOT/$0"; "$1"' "${2%:*}" "${2#*:}") \
        >"$folder.log" 2>&1 </dev/null; then
        echo "ok    $2"
        rm -rf "$folder" "$folder.log"
    else
        printf 'FAIL  %s\n%s\n' "$2" "$(tail -n 40 "$folder.log" | sed 's/^/      /')"
    fi
    exit
fi

rm -rf "$scratch"
mkdir -p "$scratch"
cd "$ROOT"
find bench rtl vectors -name '*.test.sh' -print0 2>/dev/null | sort -z |
    xargs -0 grep -Ho '^test_[a-z0-9_]*' | grep -F -- "${1:-}" | grep -Ev -- "${EXCEPT:-^$}" \
    >"$scratch/list" || true
xargs -r -n 1 -P "${JOBS:-2}" bench/tests/run-end-to-end.sh --one <"$scratch/list" |
    tee "$scratch/results"

passed=$(grep -c '^ok  ' "$scratch/results" || true)
failed=$(($(wc -l <"$scratch/list") - passed))
echo "$passed passed, $failed failed"
[ "$passed" -gt 0 ] && [ "$failed" = 0 ]
