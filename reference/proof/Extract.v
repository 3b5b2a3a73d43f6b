(** Writes [check] as OCaml, with no mappings but the standard library's. *)

From Coq Require Import ExtrOcamlBasic ExtrOcamlZBigInt.
Require Import Check.

Extraction "extracted.ml" check.
