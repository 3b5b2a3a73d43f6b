#!/usr/bin/env bash
# notices.sh FOLDER [PACKAGE...] collects the notices that the licences of other people's code ask
# for: those of the libraries that dspc is compiled with, and of these further Debian packages.
set -euo pipefail
shopt -s nullglob
export LC_ALL=C
folder=$(realpath -m "$1")
shift
cd "$(dirname "$0")/../.."
source tools/setup.sh

# Boost's package of headers has its version in its name.
packages=("$@" "$(dpkg-query --search /usr/include/boost/version.hpp | cut -d: -f1)")
for package in "${build_packages[@]}"; do
  [[ $package != *-dev || $package == libboost* ]] || packages+=("$package")
done

mkdir -p "$folder/common-licenses"
cat > "$folder/README" << 'END'
dspc is compiled with these libraries, or comes with them. Each folder holds the notices of one, and
common-licenses the texts that they refer to. They do not apply to dspc's own code.

The libraries are the distribution's, with no change to their code. `apt-get source` fetches the
source of each, under the name and version given here. A shared library can be replaced by another
build of it.

END
for package in $(printf '%s\n' "${packages[@]}" | sort -u); do
  documents=/usr/share/doc/$package
  mkdir -p "$folder/$package"
  cp --dereference "$documents"/copyright "$documents"/{CeCILL,COPYING,LICEN[CS]E,NOTICE}* "$folder/$package"
  find "$folder/$package" -name '*.gz' -exec gunzip --force {} +
  dpkg-query --show --showformat '${Package}: ${source:Package}=${source:Version}\n' "$package" \
    >> "$folder/README"
done
# The LGPL 3 is a supplement to the GPL 3, and asks for a copy of both.
cp /usr/share/common-licenses/GPL-3 "$folder/common-licenses"
for text in /usr/share/common-licenses/*; do
  if grep -rqwF "$text" "$folder"; then cp --dereference "$text" "$folder/common-licenses"; fi
done
