#!/usr/bin/env bash
# proved_check.sh PROVED_CHECK DSPC CASE: the parts around the proof, which are not proved.
set -euo pipefail

proved_check=$1 dspc=$2
root=$(cd "$(dirname "$0")/../.." && pwd)

fail() {
  echo "FAILED: $*" >&2
  exit 1
}
skip() {
  echo "skipped: $*"
  exit 77
}

if [[ ! -x $proved_check ]]; then
  missing="there is no proved_check: run reference/proof/build.sh"
  [[ -z ${CI:-} ]] || fail "$missing"
  skip "$missing"
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# expect STATUS TEXT COMMAND...
expect() {
  local status=0 output
  output=$("${@:3}" 2>&1) || status=$?
  [[ $status == "$1" && $output == *"$2"* ]] ||
    fail "expected $1 and '$2', not $status and '$output'"
}
checked() { "$proved_check" edges order labels; }

# edited FILE SED-SCRIPT checks the export with one file changed.
edited() (
  mkdir -p edited
  cp edges order labels edited
  cd edited
  sed -i "$2" "$1"
  checked
)

export_of() {
  "$dspc" build "$@" -o index.dspc 2> /dev/null
  for part in edges order labels; do "$dspc" export index.dspc "$part" > "./$part"; done
}

exports() {
  # Names that need quotes, paths that tie only in exact decimals, and a vertex with no edge.
  printf '%s\t%s\t%s\n' 'a b' '"#c"' 0.1 '"#c"' é 0.2 'a b' é 0.3 é '"x\ty"' 1000000.000000001 \
    '"x\ty"' in 2 alone alone 1 '" "' in 3 > graph.tsv
  for way in --directed --undirected; do
    for weights in --weighted --unweighted; do
      export_of graph.tsv $way $weights
      expect 0 Passed checked
      expect 1 'not the defined labels' edited labels 1d
    done
  done
  export_of graph.tsv --weighted
  grep -q 'isolated vertex' edges || fail "no vertex is isolated"
  expect 0 Passed "$proved_check" <(sed 's/$/\r/' edges) <(sed '1i\ ' order) <(tac labels)
  expect 1 'not the defined labels' edited edges 's/0\.3$/0.31/'
  expect 1 'not the defined labels' edited order '1{h;d};2G'
  expect 1 'labels:1: FAILED: no sum of the weights' edited labels '1s/\t0\t/\t0.0000000001\t/'
  expect 1 'listed twice' edited edges 2p
  expect 1 'listed twice' edited edges '2{p;s/\(.*\)\t\(.*\)\t/\2\t\1\t/}'
  expect 1 'self-loop' edited edges '1a in\tin\t1'
  expect 1 'weighs nothing' edited edges '1a in\talone\t0'
  : > graph.txt
  export_of graph.txt
  expect 0 Passed checked
}

refusals() {
  echo 'a b 2' > graph.txt
  export_of graph.txt --directed --weighted
  expect 2 Usage "$proved_check" edges order
  expect 2 'absent: No such file' "$proved_check" edges order absent
  expect 2 '.: Is a directory' "$proved_check" edges order .
  expect 2 'order:2: vertex "a" comes twice' edited order 's/b/a/'
  expect 2 'order:1: expected one vertex' edited order 's/$/\t1/'
  expect 2 'edges:1: expected a first line' edited edges 1d
  expect 2 'edges:1: expected a first line' edited edges d
  expect 2 'edges:2: unknown vertex "c"' edited edges '2s/b/c/'
  expect 2 'edges:2: expected two vertices and a weight' edited edges '2s/\t2//'
  expect 2 'edges:2: expected two vertices, ' edited edges '1s/weighted/unweighted/'
  expect 2 'labels:3: expected vertex, hub, distance and count' edited labels '3s/\t/ /g'
  expect 2 'labels:1: unknown vertex "c"' edited labels '1s/^./c/'
  expect 2 'labels:1: a directed graph' edited labels '1s/\tin$//'
  expect 2 'labels:1: expected canonical or non-canonical' edited labels '1s/canonical/yes/'
  expect 2 'labels:1: expected canonical or non-canonical' edited edges '1s/directed/undirected/'
  # Zarith would read several of these, and the proof knows no negative number.
  for number in -1 +1 0x1 1_0 1e0 1. .1 1,0 ''; do
    expect 2 "edges:2: \"$number\" is not" edited edges "2s/2$/$number/"
    expect 2 "labels:1: \"$number\" is not" edited labels "1s/\t0\t/\t$number\t/"
    expect 2 "labels:1: \"$number\" is not" edited labels "1s/\t1\t/\t$number\t/"
  done
}

# Many vertices and edges, and two long lists of labels, fit a stack of 100 KiB.
long_lists() {
  seq 1 20000 > order
  {
    echo '# dspc edges: directed unweighted'
    seq 1 5000 | sed 's/$/\t19999/'
    printf '19999\t20000\n'
  } > edges
  {
    sed 's/.*/&\t&\t0\t1\tin\n&\t&\t0\t1\tout/' order
    seq 1 5000 | sed 's/.*/19999\t&\t1\t1\tin\n20000\t&\t2\t1\tin/'
    printf '20000\t19999\t1\t1\tin\n'
  } > labels
  ulimit -s 100
  expect 0 Passed checked
}

proof_of() {
  printf '%s\n' "$@" > Sample.v
  "$root/reference/proof/check_proof.sh" .
}

assumptions() {
  local sound='Theorem sound : True. Proof. exact I. Qed.'
  expect 0 'coqchk: passed' proof_of "$sound"
  expect 1 'A theorem rests on an assumption' proof_of "$sound" 'Theorem gap : False. Admitted.'
  expect 1 'A theorem rests on an assumption' proof_of 'Axiom all : False.' \
    'Theorem gap : False. Proof. exact all. Qed.'
  expect 1 'coqchk objects' proof_of "$sound" 'Lemma unused : False. Admitted.'
  expect 1 'coqchk objects' proof_of "$sound" 'Unset Guard Checking.' \
    'Fixpoint loop (n : nat) : False := loop n.'
}

public_graph() {
  local graph=${DSPC_DATA_DIR:-}/graphs/ca-GrQc.txt.gz
  [[ -e $graph ]] || skip "DSPC_DATA_DIR names no folder with ca-GrQc"
  export_of "$graph"
  expect 0 Passed checked
  expect 1 'not the defined labels' edited labels 250000d
}

"$3"
