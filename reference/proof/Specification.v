(** What a right answer is: the least length of a path from one vertex to another, and the number
    of distinct paths of that length. Labels play no part here. *)

From Coq Require Export List NArith.
Export ListNotations.
Open Scope N_scope.

Notation vertex := N (only parsing).
Record arc := Arc { source : vertex; target : vertex; weight : N }.
Record graph := { size : N; directed : bool; edges : list arc }.

(** An undirected edge stands for an arc in each direction. *)
Definition flip a := Arc (target a) (source a) (weight a).
Definition arcs g := if directed g then edges g else edges g ++ map flip (edges g).

(** The vertices are the numbers below [n]. No arc comes twice, is a loop or weighs nothing. *)
Definition simple n (A : list arc) :=
  NoDup (map (fun a => (source a, target a)) A) /\
  forall u v w, In (Arc u v w) A -> u < n /\ v < n /\ u <> v /\ 0 < w.
Definition well_formed g := simple (size g) (arcs g).

(** [path A s t p d]: the list of vertices [p] leads from [s] to [t], and has length [d]. *)
Inductive path (A : list arc) : vertex -> vertex -> list vertex -> N -> Prop :=
| stay v : path A v v [v] 0
| step u v w t p d : In (Arc u v w) A -> path A v t p d -> path A u t (u :: p) (w + d).

(** A set of paths is summed up by [None] if it is empty, and else by [Some (d, c)]: no path in it
    is shorter than [d], and just [c] have that length. *)
Definition paths := list vertex -> N -> Prop.
Definition answer := option (N * N).
Definition summary (P : paths) (a : answer) :=
  match a with
  | None => forall p d, ~ P p d
  | Some (d, c) =>
      0 < c /\ (forall p e, P p e -> d <= e) /\
      exists l, NoDup l /\ (forall p, In p l <-> P p d) /\ c = N.of_nat (length l)
  end.

Definition is_answer g s t : answer -> Prop := summary (path (arcs g) s t).
