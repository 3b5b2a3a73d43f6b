#!/usr/bin/env bash
# Installs what is missing, checks the proof, and builds build/bin/proved_check from it.
set -euo pipefail
cd "$(dirname "$0")/../.."
source tools/setup.sh

install_packages coq libcoq-stdlib ocaml ocaml-findlib libzarith-ocaml-dev

# A proof that fails must leave no checker behind.
rm -rf build/proof build/bin/proved_check
mkdir -p build/proof build/bin
cp reference/proof/*.v reference/proof/driver.ml build/proof
reference/proof/check_proof.sh build/proof

cd build/proof
ocamlfind ocamlopt -package zarith -linkpkg -inline 200 extracted.mli extracted.ml driver.ml \
  -o ../bin/proved_check
echo "Built build/bin/proved_check"
