# Takes the results of sabotage.sh, and gives a table for each bus and set of chips that share
# faults: a row a fault, and in each chip's column the rule that caught it.

def pad($width): . + " " * ([1, $width - length] | max);
def in_order: reduce .[] as $item ([]; if index([$item]) then . else . + [$item] end);
def row($first; cells): "  " + ($first | pad(42)) + ([cells | pad(22)] | add) | sub(" +$"; "");
def cell: (if .caught then "" else "HOLE:" end) + .rule + (if .skew_ps > 0 then " (with skew)" else "" end);
def table_name: if .bus == "serial" and .chip == "s6a0074" then "start-byte serial" else .bus end;

. as $all
| (map(table_name) | in_order[]) as $name
| $all | map(select(table_name == $name)) as $results
| ($results | map(.chip) | in_order) as $chips
| "", "\($name) bus", row("fault"; $chips[]),
  (($results | map(.fault) | in_order[]) as $fault
   | row($fault; $chips[] as $chip
         | [$results[] | select(.fault == $fault and .chip == $chip) | cell]
         | if . == [] then "-" else join(" ") end))
