#!/usr/bin/env bash
# installs.sh [folder|git|sdist|wheel]... installs the package in each way, into a fresh virtual
# environment outside the checkout, and runs its tests there. Each way compiles the engine, so this
# is no part of tools/test.sh.
set -euo pipefail
cd "$(dirname "$0")/../.."
source tools/setup.sh
install_packages "${build_packages[@]}" "${python_packages[@]}" git graphviz

root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Copies the files as they are now, committed or not.
snapshot() {
  mkdir "$1"
  cp -r "$root"/{CMakeLists.txt,README.md,engine,fuzz,proptests,reference,tools} "$1"
}

from_folder() {
  snapshot source
  env/bin/pip install --quiet ./source/tools/python
}

from_git() {
  snapshot source
  git -C source init --quiet
  git -C source add .
  git -C source -c user.name=test -c user.email=test@example.invalid commit --quiet -m Snapshot
  env/bin/pip install --quiet "git+file://$PWD/source#subdirectory=tools/python"
}

from_sdist() {
  snapshot source
  python_environment builder build
  builder/bin/python -m build --sdist --outdir dist source/tools/python > /dev/null
  rm -rf source
  env/bin/pip install --quiet dist/*.tar.gz
}

from_wheel() {
  snapshot source
  source/tools/python/wheel.sh dist
  env/bin/pip install --quiet --no-index dist/*.whl
  local binaries
  mapfile -t binaries < <(find env/lib -type f \( -name '_core*.so' -o -name dspc \))
  ((${#binaries[@]} == 2)) || fail "the wheel lacks the module or the command"
  # Only what the manylinux policy promises may come from the system.
  if ldd "${binaries[@]}" | grep '=>' | grep -vF "$PWD/env/" |
    grep -vE 'lib(c|m|dl|rt|pthread|z|gcc_s|stdc\+\+)\.so'; then
    fail "those libraries are not in the wheel"
  fi
  local notices=(env/lib/*/site-packages/dspc-*.dist-info/licenses/third-party) notice
  for notice in libscotch-dev/CeCILL-C_V1-en.txt common-licenses/{LGPL-3,GPL-3,Apache-2.0} \
    {libgmp10,libxml2,libzstd1,nanobind,robin-map}/copyright; do
    [[ -s ${notices[0]}/$notice ]] || fail "the wheel lacks the notice $notice"
  done
}

(($# > 0)) || set -- folder git sdist wheel
snapshot tests
for way in "$@"; do
  echo "== From the $way"
  python3 -m venv env
  "from_$way"
  rm -rf source dist
  # So far it is alone in the environment.
  env/bin/python -c 'import dspc, importlib.metadata as m; assert dspc.__version__ == m.version("dspc")'
  [[ $(env/bin/dspc --version) == "dspc $(env/bin/python -c 'import dspc; print(dspc.__version__)')" ]] ||
    fail "the command is missing, or of another version"
  python_environment env -r "$root/tools/python/requirements.txt"
  PATH=$PWD/env/bin:$PATH env/bin/python -m pytest tests/proptests/python
  rm -rf env
done
