(** The program: the structure test and the local rule, on sorted lists. [proved_check] runs this.

    All recursion over lists is in tail position, so no input can exhaust the stack. Numbers are
    compared through [?=], which extraction maps to Zarith; [=?] would go bit by bit. *)

From Coq Require Export FMapPositive.
Require Export Rule.

Definition equal a b := match a ?= b with Eq => true | _ => false end.

(** [fold_right], without the stack. *)
Definition fold_back {X Y} (f : X -> Y -> Y) (last : Y) (l : list X) :=
  fold_left (fun rest x => f x rest) (rev' l) last.

(** * The graph *)

Definition flipped := fold_back (fun a => cons (flip a)) [].
Definition all_arcs g :=
  if directed g then edges g else fold_back cons (flipped (edges g)) (edges g).

Definition adjacency := PositiveMap.t (list arc).
Definition arcs_at (m : adjacency) v :=
  match PositiveMap.find (N.succ_pos v) m with Some l => l | None => [] end.
Definition file a (m : adjacency) :=
  PositiveMap.add (N.succ_pos (source a)) (a :: arcs_at m (source a)) m.
Definition by_source := fold_back file (PositiveMap.empty _).

Fixpoint new_targets (seen : PositiveMap.t unit) (l : list arc) :=
  match l with
  | [] => true
  | a :: rest =>
      let key := N.succ_pos (target a) in
      match PositiveMap.find key seen with
      | Some _ => false
      | None => new_targets (PositiveMap.add key tt seen) rest
      end
  end.

Definition check_graph g :=
  let n := size g in let A := all_arcs g in let m := by_source A in
  forallb (fun '(Arc u v w) => (u <? n) && (v <? n) && negb (equal u v) && (0 <? w)) A &&
  forallb (fun v => new_targets (PositiveMap.empty _) (arcs_at m v)) (below n).

(** * Step 1: candidates *)

Definition extend w y := Label (hub y) (w + distance y) (count y) None.
Definition better x y :=
  match distance x ?= distance y with
  | Lt => x
  | Gt => y
  | Eq => Label (hub x) (distance x) (count x + count y) None
  end.

(** Merges a neighbour's labels of hubs above [v], each longer by [w], into our candidates. [done]
    holds the result so far, backwards. *)
Fixpoint absorb v w (theirs ours done : list label) :=
  match theirs with
  | [] => rev_append done ours
  | y :: theirs' =>
      if hub y <? v then
        (fix insert ours done :=
           match ours with
           | [] => absorb v w theirs' [] (extend w y :: done)
           | x :: ours' =>
               match hub x ?= hub y with
               | Lt => insert ours' (x :: done)
               | Eq => absorb v w theirs' ours' (better (extend w y) x :: done)
               | Gt => absorb v w theirs' ours (extend w y :: done)
               end
           end) ours done
      else rev_append done ours
  end.

(** The own label joins them from the start, since nothing can beat it. *)
Definition candidates (outs : vertex -> list label) v :=
  fold_back (fun a ours => absorb v (weight a) (outs (target a)) ours []) [Label v 0 1 None].

(** * Step 2: detours *)

Fixpoint seek g (l : list label) :=
  match l with
  | [] => []
  | x :: rest => if hub x <? g then seek g rest else l
  end.

(** Some hub above [h] is in both lists, at a total distance below [d]. *)
Fixpoint beats h d (ours theirs : list label) {struct theirs} :=
  match theirs with
  | [] => false
  | y :: theirs' =>
      match seek (hub y) ours with
      | [] => false
      | (x :: _) as ours' =>
          equal (hub x) (hub y) && (distance x + distance y <? d) && (hub y <? h) ||
          beats h d ours' theirs'
      end
  end.

(** * Step 3: the comparison *)

Fixpoint alike (l m : list label) :=
  match l, m with
  | [], [] => true
  | x :: l', y :: m' =>
      equal (hub x) (hub y) && equal (distance x) (distance y) && equal (count x) (count y) &&
      alike l' m'
  | _, _ => false
  end.

Definition check_labels (outs ins : vertex -> list label) v (around : list arc) :=
  let held := outs v in
  let stands x := lone around || negb (beats (hub x) (distance x) held (ins (hub x))) in
  alike held (fold_back (fun x l => if stands x then x :: l else l) [] (candidates outs v around)).

Definition check_flag (ins : vertex -> list label) held x :=
  match canonical x with
  | None => true
  | Some flag => eqb flag (negb (beats (hub x) (distance x + 1) held (ins (hub x))))
  end.

Definition check_side n A outs ins :=
  let m := by_source A in
  forallb (fun v => check_labels outs ins v (arcs_at m v) &&
                    forallb (check_flag ins (outs v)) (outs v)) (below n).

(** Of the labels' structure, only the sorting needs a test of its own. The rule sees to the rest:
    own labels, hubs above their holders, and positive counts. *)
Definition check g L :=
  let n := size g in let outs := out_labels L in let ins := in_labels g L in
  check_graph g &&
  forallb (fun v => rising 0 (outs v) && rising 0 (ins v)) (below n) &&
  check_side n (all_arcs g) outs ins &&
  (negb (directed g) || check_side n (flipped (all_arcs g)) ins outs).
