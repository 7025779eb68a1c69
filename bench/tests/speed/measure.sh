# shellcheck shell=bash
# How benchmark.sh takes its figures, and prints them as Markdown tables.

ROUNDS=${ROUNDS:-5}

# Only a verdict counts: a command that could not run would look fast.
quietly() {
    local status=0
    "$@" >command.log 2>&1 || status=$?
    if [ "$status" != "${expected_status:-0}" ]; then
        cat command.log >&2
        echo "benchmark: exit status $status from: $*" >&2
        exit 2
    fi
}

# Prints the milliseconds that a command takes: by the wall clock, or with TIMER=cpu in processor
# time, which other work on the machine disturbs less.
milliseconds() {
    local TIMEFORMAT='%3R 0' first second
    [ "${TIMER:-wall}" != cpu ] || TIMEFORMAT='%3U %3S'
    { time quietly "$@" 2>&3; } 3>&2 2>time.log
    read -r first second <time.log
    echo $((10#${first/./} + 10#${second/./}))
}

# race ROUNDS OURS... -- THEIRS...
# Runs the two commands in turn, and leaves the best time of each in ours_ms and theirs_ms.
race() {
    local rounds=$1 ours=() taken_ms
    for ((; $# > 0; )); do
        shift
        [ "$1" != -- ] || break
        ours+=("$1")
    done
    shift
    ours_ms=$((1 << 62)) theirs_ms=$((1 << 62))
    for ((; rounds > 0; rounds--)); do
        rm -rf lcdcosim-out ./*.dump
        taken_ms=$(milliseconds "${ours[@]}")
        ours_ms=$((taken_ms < ours_ms ? taken_ms : ours_ms))
        taken_ms=$(expected_status=0 milliseconds "$@")
        theirs_ms=$((taken_ms < theirs_ms ? taken_ms : theirs_ms))
    done
}

heading() {
    printf '\n'
    printf '| %s ' "$@"
    printf '|\n'
    printf '| --- %.0s' "$@"
    printf '|\n'
}

# time_row WHAT AGAINST [most RATIO | faster RATIO], after a race.
time_row() {
    awk -v what="$1" -v against="$2" -v kind="${3:-}" -v target="${4:-}" \
        -v ours="$ours_ms" -v theirs="$theirs_ms" 'BEGIN {
        faster = kind == "faster"
        ratio = faster ? sprintf("%.1f x faster", theirs / ours) : sprintf("%.2f x", ours / theirs)
        holds = faster ? theirs / ours >= target : ours / theirs <= target
        verdict = kind == "" ? "none" : target " x: " (holds ? "met" : "**missed**")
        printf "| %s | %.3f s | %s | %.3f s | %s | %s |\n",
               what, ours / 1e3, against, theirs / 1e3, ratio, verdict
    }'
}

peak_kb() {
    quietly /usr/bin/time --quiet --format %M --output peak.log "$@"
    cat peak.log
}

# memory_row WHAT USUAL_KB LARGE_KB
memory_row() {
    awk -v what="$1" -v usual="$2" -v large="$3" 'BEGIN {
        holds = large <= 1.2 * usual && large < 64 * 1024
        printf "| %s | %.1f MB | %.1f MB | %.2f x | 1.2 x, 64 MB: %s |\n",
               what, usual / 1024, large / 1024, large / usual, holds ? "met" : "**missed**"
    }'
}
