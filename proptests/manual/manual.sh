#!/usr/bin/env bash
# manual.sh links | commands DSPC PAGE | demo DSPC | program PROGRAM PAGE: the manual says what is so.
set -euo pipefail
shopt -s nullglob

root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# block LANGUAGE prints the first such block of its input.
block() {
  awk -v fence='```'"$1" '/^```/ && on { on = 0; done = 1 } on; $0 == fence && !done { on = 1 }
                          END { exit !done }' || fail "there is no block of $1"
}

anchors_of() { sed -n 's/^#\+ //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }

links() {
  local page link target
  cd "$root"
  for page in README.md {engine,reference,tools,proptests,fuzz}/{.,docs}/*.md tools/survey/*.md; do
    page=${page/\/.\//\/}
    [[ $page == README.md ]] || grep -qF "| [" <(grep -F "]($page)" README.md) ||
      fail "the README's table lacks $page"
    while read -r link; do
      target=$(dirname "$page")/${link%%#*}
      [[ $link != '#'* ]] || target=$page
      [[ -e $target ]] || fail "$page links to $link, which is not there"
      [[ $link != *'#'* ]] || grep -qx "${link#*#}" <(anchors_of "$target") ||
        fail "$page links to $link, which has no such heading"
    done < <(grep -oP '\]\(\K[^):]+(?=\))' "$page")
  done
}

commands() {
  local line
  block console < "$root/$2" > shown
  while IFS= read -r line; do
    echo "\$ $line"
    PATH=$(dirname "$1"):$PATH bash -c "$line" < /dev/null
  done < <(sed -n 's/^\$ //p' shown) > found
  diff shown found
}

without_times() { sed -E 's/[0-9.]+ (us|ms|s)\b/TIME/'; }

demo() {
  block text < "$root/README.md" | without_times > shown
  "$1" demo | without_times | diff shown -
}

program() {
  # The README's program reads the file that its commands make.
  grep -m 1 -oP '^\$ \Kprintf .* > friends.txt$' "$root/README.md" | bash
  sed -n '/^```cpp/,$p' "$root/$2" | block text > shown
  "$1" | diff shown -
}

"$@"
