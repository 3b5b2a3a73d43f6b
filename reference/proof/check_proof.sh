#!/usr/bin/env bash
# check_proof.sh FOLDER compiles the Coq files in a folder. It fails if a theorem rests on any
# assumption, or if coqchk, Coq's separate checker, finds an error or an assumption anywhere.
set -euo pipefail
cd "$1"

read -ra files <<< "$(coqdep -R . Dspc -sort ./*.v)"
for file in "${files[@]}"; do coqc -q -noglob -R . Dspc "$file"; done

modules=(*.v)
modules=("${modules[@]%.v}")
mapfile -t theorems < <(sed -n 's/^Theorem \([[:alnum:]_]*\).*/\1/p' -- *.v)
assumptions=$({
  printf 'Require Import %s.\n' "${modules[@]}"
  printf 'Print Assumptions %s.\n' "${theorems[@]}"
} | coqtop -q -quiet -R . Dspc 2> /dev/null)
closed=$(grep -c '^Closed under the global context$' <<< "$assumptions" || true)
if ((closed != ${#theorems[@]})); then
  printf 'A theorem rests on an assumption:\n%s\n' "$assumptions" >&2
  exit 1
fi
echo "Print Assumptions: none, for ${theorems[*]}"

# Each heading of the summary names a kind of assumption, but for one that names the theory.
if ! summary=$(coqchk -silent -o -R . Dspc "${modules[@]/#/Dspc.}" 2>&1) ||
  [[ $summary != *'* Axioms: <none>'* ]] ||
  grep '^\* ' <<< "$summary" | grep -v -e '<none>$' -e 'Set is predicative$'; then
  printf 'coqchk objects:\n%s\n' "$summary" >&2
  exit 1
fi
echo "coqchk: passed, with no axiom"
