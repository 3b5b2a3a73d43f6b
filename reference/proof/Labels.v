(** The labels that a graph and an order define, and the query over them. With Specification.v,
    this is all that one must read to understand Theorems.v.

    Vertices are numbered in their order, so 0 is the highest. Any order is such a numbering. *)

Require Export Specification.

Record label := Label { hub : vertex; distance : N; count : N; canonical : option bool }.
Record labelling := { out_labels : vertex -> list label; if_directed : vertex -> list label }.

(** In an undirected graph one list stands for both directions. *)
Definition in_labels g L := if directed g then if_directed L else out_labels L.

(** What a list says about hub [h]. *)
Fixpoint entry (l : list label) (h : vertex) : answer :=
  match l with
  | [] => None
  | x :: rest => if hub x =? h then Some (distance x, count x) else entry rest h
  end.

(** * The query *)

(** One stretch after another: distances add, and counts multiply. *)
Definition times (a b : answer) : answer :=
  match a, b with
  | Some (d, c), Some (e, k) => Some (d + e, c * k)
  | _, _ => None
  end.

(** One route or another: the shorter wins, and in a tie the counts add. *)
Definition plus (a b : answer) : answer :=
  match a, b with
  | Some (d, c), Some (e, k) => match d ?= e with Lt => a | Gt => b | Eq => Some (d, c + k) end
  | None, _ => b
  | _, None => a
  end.

Definition sum {X} (f : X -> answer) (l : list X) := fold_right (fun x => plus (f x)) None l.

(** The numbers below [n]. *)
Definition below (n : N) : list vertex := N.peano_rect _ [] cons n.

Definition query g L s t : answer :=
  sum (fun h => times (entry (out_labels L s) h) (entry (in_labels g L t) h)) (below (size g)).

(** * The definition *)

Definition shortest A s t : paths :=
  fun p d => path A s t p d /\ forall q e, path A s t q e -> d <= e.

(** No vertex of [p] is higher than [h]. *)
Definition tops (h : vertex) (p : list vertex) := forall v, In v p -> h <= v.
Definition topped h (P : paths) : paths := fun p d => P p d /\ tops h p.

(** The hubs' numbers rise strictly, from [least] on. *)
Fixpoint rising (least : N) (l : list label) : bool :=
  match l with
  | [] => true
  | x :: rest => (least <=? hub x) && rising (hub x + 1) rest
  end.

(** [between h] holds the shortest paths between a vertex and [h]. The vertex's label of [h] sums up
    those on which [h] is highest. It is canonical, if it says so at all, when those are all. *)
Definition describes (between : vertex -> paths) (l : list label) :=
  rising 0 l = true /\
  (forall h, summary (topped h (between h)) (entry l h)) /\
  forall x flag, In x l -> canonical x = Some flag ->
    (flag = true <-> forall p d, between (hub x) p d -> tops (hub x) p).

Definition defined g L := forall v, v < size g ->
  describes (fun h => shortest (arcs g) v h) (out_labels L v) /\
  describes (fun h => shortest (arcs g) h v) (in_labels g L v).
