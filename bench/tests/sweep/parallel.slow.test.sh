# shellcheck shell=bash
# The printed jobs of a sweep, run by GNU parallel.
# shellcheck source=benches.bash
source "$HERE/benches.bash"

test_gnu_parallel_runs_the_jobs_from_awkward_paths() {
    local folder="it's \"my\" \$HOME; {} & \`x\`" out="out 'put' *"
    mkdir "$folder"
    cd "$folder" || return
    design 'quiet'
    mv counter.v "a 'core'.v"
    local options=(lcd.ini "a 'core'.v" --waive "tCY80=it's <\"fine\"> & \$(true)"
        --vary 'clock=25 MHz,100 MHz' --out "$out")
    lcdcosim sweep "${options[@]}" --print-jobs >../lines
    same 2 "$(wc -l <../lines)"
    (cd .. && HOME=$PWD exits 1 parallel --will-cite -j 2 <lines)
    exits 1 lcdcosim sweep "${options[@]}" --merge
    same "pass fail" "$(each .verdict "$out")"
    same "it's <\"fine\"> & \$(true)" "$(rule tCY80 reason "$out/1-25_MHz")"
    xmllint --noout "$out/junit.xml"
    cd ..
    exits 1 lcdcosim sweep --merge --out "$folder/$out"
}
