#!/usr/bin/env bash
# report.sh OUT prints what measure.sh left in the folder OUT as Markdown, and plots
# OUT/speedups.svg.
set -euo pipefail
(($# == 1)) || { echo "Usage: tools/bench/report.sh OUT" >&2 && exit 2; }
out=$(realpath -e "$1")
cd "$(dirname "$0")"
# shellcheck source=tools/setup.sh
source ../setup.sh
install_packages jq gnuplot-nox

for part in layouts huge live sizes orders stream; do
  [[ ! -s $out/$part.json ]] || jq -rs -L . "include \"tables\"; $part" "$out/$part.json"
done
if [[ -s $out/graphs.json && -s $out/deletions.json ]]; then
  races=("$out"/{graphs,deletions}.json)
  [[ ! -s $out/large.json ]] || races+=("$out/large.json")
  jq -rs -L . 'include "tables"; published' "${races[@]}"
  jq -rs -L . 'include "tables"; plot_data' "${races[@]}" > "$out/speedups.tsv"
  gnuplot -c speedups.gnuplot "$out/speedups.tsv" > "$out/speedups.svg"
fi
