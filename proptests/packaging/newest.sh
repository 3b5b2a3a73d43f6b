#!/usr/bin/env bash
# newest.sh [FOLDER] builds the command against the newest libraries that conda-forge has, and runs
# it. It needs micromamba, and keeps its work in FOLDER, or else in build-newest.
set -euo pipefail
work=$(realpath -m "${1:-$(dirname "$0")/../../build-newest}")
prefix=$work/libraries
cd "$(dirname "$0")/../.."

micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge tbb-devel \
  libboost-headers xxhash scotch gmp fmt libiconv zlib libarchive pugixml nlohmann_json cli11
micromamba list --prefix "$prefix"
# No build type, so the build is quick. The libraries need the libstdc++ that came with them.
cmake --fresh -S . -B "$work/build" -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_BUILD_TYPE=None \
  -DDSPC_BUILD_TESTS=OFF -DCMAKE_EXE_LINKER_FLAGS="-L$prefix/lib -Wl,-rpath,$prefix/lib"
cmake --build "$work/build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"

cd "$work"
PATH=$work/build/bin:$PATH
printf 'source,target\na,b\nb,c\nc,d\nd,a\n' | xz > square.csv.xz
dspc build square.csv.xz -o square.dspc
[[ $(dspc query square.dspc a c) == $'a\tc\t2\t2' ]]
dspc build grid:20x20 --order dissection -o grid.dspc
dspc check grid.dspc
dspc verify --all-kinds --updates 500
