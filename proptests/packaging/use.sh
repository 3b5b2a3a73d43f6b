#!/bin/bash
# use.sh WAY SOURCE BUILD uses dspc in one of the ways below, from outside the checkout.
set -euo pipefail

way=$1 source=$2 build=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$source/proptests/packaging/consumer" "$scratch"
cd "$scratch"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

skip_without() {
  command -v "$1" >/dev/null && return
  echo "skipped: $1 is not installed"
  exit 77
}

expect_output() {
  local expected=$1 found
  shift
  found=$("$@")
  [[ $found == "$expected" ]] || fail "$* printed '$found', not '$expected'"
}

expect_shrunk_case() {
  local found
  if found=$("$@" 2>&1); then fail "$* found no fault"; fi
  # The least case that shows the fault has five edges, and one deletion.
  [[ $found == *"wrong distance"*$'\nbuild\n- '* ]] || fail "$* printed: $found"
  found=${found##*$'\ngraph undirected'}
  (($(grep -cE '^(\+ .+ .+|- .+ .+)$' <<<"$found") == 6)) || fail "$* did not shrink its case: $found"
}

# No build type, so nothing is optimized and the build is quick.
configure_consumer() {
  cmake -S consumer -B out -DCMAKE_BUILD_TYPE= "$@" >/dev/null
}

consume_from() {
  configure_consumer -DCMAKE_PREFIX_PATH="$1"
  grep -q "^dspc_DIR:PATH=$1/" out/CMakeCache.txt || fail "another dspc was found"
  cmake --build out --parallel 2 >/dev/null
  expect_output 2 out/with_engine
  expect_output 6 out/with_reference
  printf 'source,target\na,b\nb,c\nc,d\nd,a\n' | gzip >square.csv.gz
  expect_output 2 out/with_io square.csv.gz
}

installed() {
  cmake --install "$build" --prefix "$scratch/first" >/dev/null
  mv first prefix # Nothing may depend on where it was put.
  if grep -rF -e "$source/" -e "$build/" --include='*.cmake' prefix; then
    fail "the package refers to the checkout"
  fi
  consume_from "$scratch/prefix"
  expect_output $'a\tc\t2\t2' prefix/bin/dspc query square.dspc a c

  cmake --build out --target with_gtest >/dev/null
  out/with_gtest --gtest_filter='*.Sound'
  expect_shrunk_case out/with_gtest --gtest_filter='*.Hasty'
}

fuzzed() {
  skip_without clang++-19
  cmake --install "$build" --prefix "$scratch/prefix" >/dev/null
  CXX=clang++-19 configure_consumer -DCMAKE_PREFIX_PATH="$scratch/prefix"
  cmake --build out --target with_fuzzer >/dev/null
  out/with_fuzzer -seed=1 -runs=500 -verbosity=0
  HASTY=1 expect_shrunk_case out/with_fuzzer -seed=1 -runs=100000 -len_control=0 -max_len=64
  prefix/bin/dspc verify --case dspc-failure-fuzz.case
}

fetched() {
  skip_without git
  # A repository of the files as they are now, committed or not.
  unset "${!GIT_@}"
  export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
  git init --quiet --initial-branch=main repository
  cp -r "$source"/{CMakeLists.txt,engine,fuzz,proptests,reference,tools} repository
  git -C repository add .
  git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet -m Snapshot

  configure_consumer -DDSPC_URL="file://$scratch/repository" --no-warn-unused-cli \
    -DCMAKE_DISABLE_FIND_PACKAGE_{GTest,rapidcheck,CLI11,nlohmann_json,pugixml}=ON
  [[ $(ctest --test-dir out -N) == *"Total Tests: 0"* ]] || fail "the subproject added tests"
  grep -qx "CMAKE_BUILD_TYPE:STRING=" out/CMakeCache.txt || fail "the subproject set a build type"
  cmake --build out --target with_engine --parallel 2 >/dev/null
  expect_output 2 out/with_engine
}

deb() {
  skip_without dpkg-shlibdeps
  cpack --config "$build/CPackConfig.cmake" -B packages >/dev/null
  local depends package
  depends=$(dpkg-deb --field packages/dspc_*.deb Depends)
  for package in libc6 libstdc++6 libtbb12 libgmp10 zlib1g libpugixml libfmt-dev libgmp-dev libtbb-dev; do
    [[ $depends == *"$package"* ]] || fail "$package is not among: $depends"
  done
  [[ $depends != *gtest* && $depends != *rapidcheck* ]] || fail "test libraries among: $depends"

  dpkg-deb --extract packages/dspc_*.deb root
  local notices=root/usr/share/doc/dspc/third-party
  for package in libxxhash-dev libcli11-dev nlohmann-json3-dev libfmt-dev libtbb-dev; do
    grep -qi copyright $notices/$package/copyright || fail "no notice of $package"
  done
  grep -q 'Apache License' $notices/common-licenses/Apache-2.0 || fail "no licence of TBB"
  local dspc=root/usr/bin/dspc
  expect_output "dspc $(dpkg-deb --field packages/dspc_*.deb Version)" $dspc --version
  $dspc build grid:10x10 -o grid.dspc
  expect_output $'0\t99\t18\t24310' $dspc update grid.dspc - <<<$'- 0 1\n? 0 99'
  $dspc check grid.dspc
  $dspc verify grid:10x10 --updates 50
  consume_from "$scratch/root/usr"
}

# With libraries that are missing or too old, one message names them all.
lacking() {
  mkdir old
  printf '#define SCOTCH_VERSION 6\n#define SCOTCH_RELEASE 1\n' >old/scotch.h
  echo 'set(PACKAGE_VERSION 8.1.1)' >old/fmt-config-version.cmake
  touch old/fmt-config.cmake
  local said line
  if said=$(cmake -S "$source" -B out -DDSPC_BUILD_TESTS=OFF -Dfmt_DIR="$PWD/old" \
    -DDSPC_SCOTCH_INCLUDE_DIR="$PWD/old" -DCMAKE_DISABLE_FIND_PACKAGE_{TBB,pugixml,CLI11}=ON 2>&1); then
    fail "it configured without its libraries"
  fi
  for line in 'Scotch 7.0 or newer (found 6.1)' 'fmt 9.1 or newer (found 8.1.1)' \
    'sudo apt install libtbb-dev libscotch-dev libfmt-dev libpugixml-dev libcli11-dev'; do
    grep -qx " *$line" <<<"$said" || fail "no line '$line' in: $said"
  done

  if said=$(CXX='' cmake -S "$source/tools/python" -B pip -DCMAKE_CXX_COMPILER=NOTFOUND 2>&1); then
    fail "it configured without a compiler"
  fi
  [[ $said == *'sudo apt install g++ '*' libscotch-dev'*' python3-dev'* ]] || fail "it said: $said"

  # newest.sh finds every such fault, but needs the network.
  if grep -rl 'include <fmt/core.h>' "$source"/{engine,fuzz,proptests,reference,tools} --include='*pp'; then
    fail "from fmt 12 on, that header does not declare fmt::format"
  fi
}

case $way in
installed) installed ;;
fuzzed) fuzzed ;;
fetched) fetched ;;
deb) deb ;;
lacking) lacking ;;
*) fail "unknown way: $way" ;;
esac
