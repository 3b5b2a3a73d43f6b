#!/usr/bin/env bash
# Takes the measurements that the manual shows. Run it on an idle machine.
set -euo pipefail
export LC_ALL=C

usage() {
  cat << 'END'
Usage: tools/bench/measure.sh DATA OUT [PART...]

DATA is a folder of public graphs, laid out as proptests/README.md says. Each part writes its
figures to OUT/PART.json, and tools/bench/report.sh OUT makes the tables and the plot.

  layouts    labels and the search layout beside a plain search, on all the larger graphs
  huge       the search layout on a generated graph of 151 million edges
  live       an index that stays open, on three graphs
  graphs     builds, insertions and queries on six SNAP graphs, beside the published algorithm
  deletions  deletions on those, from four seeds
  large      three larger graphs, a directed one and a weighted one, likewise
  sizes      updates on a graph and on one ten times its size
  orders     the orders on roads and on graphs with hubs
  stream     the CollegeMsg trace, with and without --auto-reorder

Without a PART, all are run, which takes about an hour on two cores with 23 GB.
END
}

if (($# < 2)) || [[ $1 == -* ]]; then
  [[ ${1-} =~ ^(-h|--help)$ ]] && usage && exit
  usage >&2 && exit 2
fi
data=$(realpath -e "$1") out=$(realpath -m "$2")
shift 2
cd "$(dirname "$0")/../.."
source tools/setup.sh
install_packages "${build_packages[@]}" "${test_packages[@]}" jq time
build_target dspc
dspc=$PWD/build/bin/dspc
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$out"

snap=(ca-GrQc p2p-Gnutella08 wiki-Vote email-Enron email-EuAll web-NotreDame)
large=(cnr-2000 ego-Twitter web-Google-scc)
usage_fields='"seconds": %e, "peak_kib": %M'

# tagged KEY VALUE adds that field to each object of its input.
tagged() { jq -c --arg key "$1" --arg value "$2" '{($key): $value} + .'; }

# timed COMMAND... prints the command's last line of JSON, with its seconds and peak memory.
timed() {
  command time -o "$scratch/time" -f "{$usage_fields}" "$@" |
    tail -n 1 > "$scratch/result"
  jq -cs add "$scratch/result" "$scratch/time"
}

# file_of GRAPH prints its path. The weighted graph is p2p-Gnutella08, with weights from 1 to 100.
file_of() {
  if [[ $1 == weighted ]]; then
    zcat "$data/graphs/p2p-Gnutella08.txt.gz" |
      awk '!/^#/ { print $1, $2 + 0, 1 + (7919 * $1 + 6007 * $2) % 10007 % 100 }' > "$scratch/weighted"
    echo "$scratch/weighted"
  else
    compgen -G "$data/*/$1.txt.gz"
  fi
}

# bench GRAPH OPTION...
bench() { "$dspc" bench "$(file_of "$1")" "${@:2}" --json | tagged graph "$1"; }

new_york() { "$dspc" bench "$data/large/USA-road-d.NY.gr.gz" --undirected "$@" --json | tagged graph 'New York'; }

part_layouts() {
  local graph options=(--only layouts --insertions 100 --deletions 100)
  for graph in "${snap[@]}" loc-gowalla com-dblp "${large[@]}"; do bench "$graph" "${options[@]}"; done
  bench wiki-Vote --directed "${options[@]}" | tagged variant directed
  bench weighted --directed --weighted "${options[@]}"
  new_york "${options[@]}"
  "$dspc" bench "$data/large/USA-road.FLA.pace.gr.gz" "${options[@]}" --json | tagged graph Florida
}

# Degrees follow a power law, as in the paper's largest graph, which has this size.
part_huge() {
  local index=$scratch/index.dspc
  awk 'BEGIN { srand(1); for (i = 0; i < 151e6; ++i) print i % 7400000, int(7400000 * rand() ^ 3) }' > "$scratch/edges"
  timed "$dspc" build "$scratch/edges" --layout search -o "$index" --json | tagged task 'Read, build and save'
  seq 10000 | awk '{ print "+", 701 * $1, 7400000 - 601 * $1 } END { print "? 5 7000000" }' > "$scratch/trace"
  timed "$dspc" update "$index" "$scratch/trace" --json | tagged task 'Load, insert 10,000 edges, answer and save'
  timed "$dspc" query "$index" 7000001 7000002 --json | tagged task 'One query from the file'
}

part_live() {
  bench email-Enron --only live
  bench loc-gowalla --only live
  new_york --only live --insertions 2000 --deletions 2000
}

part_graphs() {
  local graph
  for graph in "${snap[@]}"; do bench "$graph" --only build --only query --only insert; done
}

part_deletions() {
  local graph seed afforded
  for graph in "${snap[@]}"; do
    # On the last two, DecSPC takes some ten seconds each time.
    [[ $graph =~ EuAll|NotreDame ]] && afforded=4 || afforded=30
    for seed in 1 2 3 4; do
      bench "$graph" --only delete --seed $seed --deletions 500 --baseline-deletions $afforded
    done
  done
}

part_large() {
  local graph common=(--only query --only insert --only delete)
  for graph in "${large[@]}"; do
    bench "$graph" "${common[@]}" --insertions 200 --baseline-deletions 0
  done
  bench wiki-Vote --directed "${common[@]}" --baseline-deletions 100 | tagged variant directed
  bench weighted --directed --weighted "${common[@]}" --only weight --baseline-deletions 100
}

part_sizes() {
  local size
  for size in 10000 100000; do
    "$dspc" bench power-law:$size --only insert --only delete --baseline-deletions 0 --json |
      tagged graph power-law:$size
  done
}

part_orders() {
  local file order graph
  for file in "$data"/weighted/DE.gr.gz "$data"/graphs/{ca-GrQc,email-Enron,web-NotreDame}.txt.gz; do
    graph=${file##*/}
    for order in degree paths dissection; do
      [[ $order != dissection || $graph == DE.* ]] || continue
      timed "$dspc" build "$file" --min-weight 1 --order $order -o /dev/null --json |
        tagged graph "${graph%%.*}"
    done
  done
}

part_stream() {
  local trace=$data/answers/CollegeMsg.14-days.trace index=$scratch/index.dspc policy quarter
  "$dspc" build /dev/null -o "$index"
  for policy in '' --auto-reorder; do
    for quarter in 1 2 3 4; do
      head -n $(($(wc -l < "$trace") * quarter / 4)) "$trace" > "$scratch/trace"
      timed "$dspc" update "$index" "$scratch/trace" $policy -o /dev/null --json |
        tagged policy "${policy:-frozen}"
    done
  done
}

(($# > 0)) || set -- layouts huge live graphs deletions large sizes orders stream
for part in "$@"; do
  declare -F "part_$part" > /dev/null || { echo "measure: there is no part $part" >&2 && exit 2; }
done
for part in "$@"; do "part_$part" > "$out/$part.json"; done
