#!/usr/bin/env bash
# wheel.sh [FOLDER] makes a wheel that needs no library of the system but glibc's and g++'s, with
# the notices of those inside it. It goes to FOLDER, or else to build/wheels. It is for the python3
# on the PATH, and for a glibc as new as this machine's.
set -euo pipefail
wheels=$(realpath -m "${1:-$(dirname "$0")/../../build/wheels}")
cd "$(dirname "$0")/../.."
source tools/setup.sh

install_packages "${build_packages[@]}" "${python_packages[@]}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
python_environment "$scratch/tools" auditwheel patchelf wheel nanobind
export PATH=$scratch/tools/bin:$PATH

pip wheel ./tools/python --no-deps --wheel-dir "$scratch/plain" \
  --config-settings=cmake.define.DSPC_PYTHON_STANDALONE=ON
auditwheel repair --wheel-dir "$scratch/repaired" "$scratch"/plain/*.whl
wheel unpack --dest "$scratch/unpacked" "$scratch"/repaired/*.whl
contents=$(echo "$scratch"/unpacked/*)
notices=$(echo "$contents"/*.dist-info)/licenses/third-party

bundled=()
for library in "$contents"/dspc.libs/*; do
  # auditwheel has put a hash into each name.
  name=$(basename "$library" | sed -E 's/-[0-9a-f]{8}\././')
  bundled+=("$(dpkg-query --search "*/$name" | sed -n '1s/[:,].*//p')")
done
tools/cmake/notices.sh "$notices" "${bundled[@]}"
# These two are compiled in, and come from PyPI. The second has its notice at the top of its header.
site=$(python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
install -D -m 644 "$site"/nanobind-*.dist-info/licenses/LICENSE "$notices/nanobind/copyright"
mkdir "$notices/robin-map"
sed '/\*\//q' "$site/nanobind/ext/robin_map/include/tsl/robin_map.h" > "$notices/robin-map/copyright"

mkdir -p "$wheels"
wheel pack --dest-dir "$wheels" "$contents"
