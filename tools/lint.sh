#!/usr/bin/env bash
# Runs clang-format and clang-tidy on all C++ code, shellcheck on all scripts, and ruff and mypy on
# the Python code.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/setup.sh

install_packages "${build_packages[@]}" "${test_packages[@]}" "${clang_packages[@]}" \
  "${python_packages[@]}" clang-format-19 clang-tidy-19 shellcheck jq
env=$PWD/build/python-env
python_environment "$env" -r tools/python/requirements.txt 'ruff~=0.17.5' 'mypy~=2.4'

git ls-files -z '*.cpp' '*.hpp' | xargs -0 clang-format-19 --dry-run --Werror
git ls-files -z '*.sh' .ci | xargs -0 shellcheck --external-sources
git ls-files -z '*.py' '*.pyi' | xargs -0 "$env/bin/ruff" format --no-cache --quiet --diff
git ls-files -z '*.py' '*.pyi' | xargs -0 "$env/bin/ruff" check --no-cache --quiet
"$env/bin/mypy" --config-file tools/python/pyproject.toml --cache-dir build-lint/mypy \
  tools/python/{src/dspc,examples,benchmark.py}
"$env/bin/mypy" --strict --cache-dir build-lint/mypy proptests/evidence/*.py
"$env/bin/mypy" --strict --ignore-missing-imports --cache-dir build-lint/mypy tools/survey

CXX=clang++-19 cmake -S . -B build-lint --log-level=WARNING -DDSPC_WERROR=ON \
  -DDSPC_BUILD_PYTHON=ON "-DPython_EXECUTABLE=$env/bin/python" > /dev/null
mapfile -t units < <(jq -r '.[].file' build-lint/compile_commands.json | grep -v nanobind | sort -u)
# Sources that no target compiles, such as the packaging tests' consumer, borrow a neighbour's flags.
mapfile -t strays < <(comm -23 <(git ls-files '*.cpp' | sed "s|^|$PWD/|" | sort) \
  <({ printf '%s\n' "${units[@]}"; sed -n 's/^#include "\(\/.*\)"$/\1/p' "${units[@]}"; } | sort -u))
printf '%s\0' "${units[@]}" "${strays[@]}" |
  xargs -0 -n 1 -P "$(nproc)" clang-tidy-19 -p build-lint --quiet \
    --extra-arg="-I$PWD/engine/include" --extra-arg="-I$PWD/reference/include" \
    --extra-arg="-I$PWD/tools/io/include" \
    2> >(grep -v '^[0-9]* warnings\? generated' >&2)
