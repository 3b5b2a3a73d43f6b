#!/usr/bin/env bash
# soak.sh [SEED [CASES [SECONDS]]] tries CASES cases of each property, and then runs dspc verify for
# SECONDS. The seed is a fresh one unless given. Logs and failing cases go to build/soak.
set -euo pipefail
seed=${1:-$SRANDOM} cases=${2:-20000} seconds=${3:-1800}
cd "$(dirname "$0")/.."
source tools/setup.sh

install_packages "${build_packages[@]}" "${test_packages[@]}"
build_target dspc
build_target properties_tests
mkdir -p build/soak
echo "To repeat this run: proptests/soak.sh $seed $cases $seconds" | tee build/soak/command

status=0
RC_PARAMS="seed=$seed max_success=$cases" ctest --test-dir build --label-regex properties \
  --parallel "$(nproc)" --output-on-failure --no-tests=error \
  --output-log "$PWD/build/soak/properties.log" || status=1
build/bin/dspc verify --all-kinds --seed "$seed" --seconds "$seconds" \
  --save build/soak/failure.case --report build/soak/verify.html || status=1
exit $status
