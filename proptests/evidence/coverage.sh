#!/usr/bin/env bash
# Measures which lines and branches of the engine the tests reach.
set -euo pipefail

usage() {
  cat <<'END'
Usage: proptests/evidence/coverage.sh [BUILD]

Builds in the folder BUILD (default build-coverage) with clang, runs the tests of the engine, and
prints a table by folder. BUILD/coverage.txt shows every line and branch with its count.
END
}

case ${1-} in
  -h | --help) usage && exit ;;
  -*) usage >&2 && exit 2 ;;
esac

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=${here%/*/*}
build=$(realpath -m "${1:-$root/build-coverage}")
programs=(properties_tests engine_tests allocation_tests storage_tests live_tests applications_tests)

CXX=clang++-19 cmake -S "$root" -B "$build" -DCMAKE_BUILD_TYPE=Coverage \
  -DCMAKE_CXX_FLAGS_COVERAGE=-O1 -DCMAKE_PROJECT_INCLUDE="$here/coverage.cmake" >&2
cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
  --target "${programs[@]}" >&2

rm -rf "$build/profiles"
objects=()
for program in "${programs[@]}"; do
  LLVM_PROFILE_FILE=$build/profiles/%p.profraw "$build/bin/$program" &>"$build/$program.log" || {
    echo "coverage: $program failed; see $build/$program.log" >&2
    exit 1
  }
  objects+=(--object "$build/bin/$program")
done
llvm-profdata-19 merge -o "$build/profiles/all" "$build"/profiles/*.profraw

cov() {
  llvm-cov-19 "$@" --instr-profile "$build/profiles/all" "${objects[@]}" --sources "$root/engine/src"
}
cov show --show-branches=count --show-instantiations=false >"$build/coverage.txt"
cov export --format=lcov --summary-only | awk -F: -v top="$root/engine/src/" '
  $1 == "SF" { folder = substr($0, 4 + length(top)); sub(/\/?[^\/]*$/, "", folder); seen[folder] }
  { sum[folder, $1] += $2; sum["all", $1] += $2 }
  function row(name) {
    return sprintf("| %s | %d of %d | %d of %d |", name, sum[name, "LH"], sum[name, "LF"],
                   sum[name, "BRH"], sum[name, "BRF"])
  }
  END {
    print "| Folder of `engine/src` | Lines | Branches |\n|---|---|---|"
    fflush()
    for (folder in seen) print row(folder) | "sort"
    close("sort")
    print row("all")
  }'
