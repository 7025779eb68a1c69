# shellcheck shell=bash
# Follows the README and docs/walk-through.md as a reader would. Each block of a page is one step:
#
#   verilog   is saved as hello.v
#   diff      is an edit of that file: each line with a minus is replaced by the line after it
#   sh        is run
#   text      holds lines that the last command must have printed

apply_edit() {
    local source old new
    source=$(<hello.v)
    while IFS= read -r old && IFS= read -r new; do
        [[ $source == *"${old#-}"* ]] || fail "hello.v has no line to replace: $old"
        source=${source/"${old#-}"/"${new#+}"}
    done <"$1"
    echo "$source" >hello.v
}

check_output() {
    local line wanted=0
    ! grep -q '^FAIL' "$1" || wanted=1
    [ "$status" = $wanted ] || fail "$(cat output)"$'\n'"exit $status, not $wanted"
    while read -r line; do
        says "$line"
    done < <(tr -s ' ' <"$1")
}

# follow PAGE
follow() {
    local block status
    awk '/^```/ { language = substr($0, 4); count++; next }
         language { print >sprintf("block-%03d.%s", count, language) }' "$ROOT/$1"
    for block in block-*; do
        case $block in
        *.verilog) cp "$block" hello.v ;;
        *.diff) apply_edit "$block" ;;
        *.sh) bash -e "$block" >output 2>&1 && status=0 || status=$? ;;
        *.text) check_output "$block" ;;
        *) fail "the page has a block that this test does not know: $block" ;;
        esac
    done
}

test_the_readme_takes_a_project_folder_to_its_verdict() {
    mkdir my-project
    cp "$ROOT/vectors/demo/faulty.v" my-project
    echo 'create_clock -period 20 [get_ports clk]' >my-project/board.sdc
    follow README.md
    same "PWEH busy tAS" "$(broken)"
    never_says assumed
}

test_the_walk_through_leads_from_a_fail_to_a_pass() {
    follow docs/walk-through.md
    same pass "$(jq -r .verdict lcdcosim-out/sweep.json)"
}
