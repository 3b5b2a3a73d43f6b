(** The query over the defined labels is right. Cut a shortest path at its highest vertex [h]. Both
    halves are shortest and have [h] on top, so the two labels of [h] count them. No other hub
    counts that path, and whatever else the labels count is a real path, which is too long to
    matter. *)

Require Export Existence.

(** Labels by holder and then by hub. *)
Definition table := vertex -> vertex -> answer.
Definition table_of (L : vertex -> list label) : table := fun v => entry (L v).

(** [T] holds the defined out-labels of [A]. These are the in-labels of its mirror. *)
Definition right_table n A (T : table) :=
  forall v h, v < n -> summary (topped h (shortest A v h)) (T v h).

(** The paths from [s] to [t] that the two labels of [h] count between them. *)
Definition via A s t h : paths :=
  joined join (topped h (shortest A s h)) (topped h (shortest A h t)).

Lemma via_is_path {A s t h r f} : via A s t h r f -> path A s t r f /\ In h r /\ tops h r.
Proof.
  intros (p & d & q & e & [[Hp _] ?] & [[Hq _] ?] & -> & ->). split; [exact (path_join Hp Hq)|].
  split; [apply (in_join h Hp Hq); left; apply (path_ends Hp)|].
  intros v []%(in_join v Hp Hq); auto.
Qed.

Lemma shortest_is_via {A s t r f} : shortest A s t r f -> exists h, via A s t h r f.
Proof.
  intros H. destruct (highest_vertex (proj1 H)) as (h & inside & top).
  destruct (shortest_cut h H inside) as (p & d & q & e & Hp & Hq & -> & ->).
  exists h, p, d, q, e. split; [|split; [|auto]]; (split; [assumption|]); intros v ?;
    apply top, (in_join v (proj1 Hp) (proj1 Hq)); auto.
Qed.

Section Covering.
  Context {n : N} {A B : list arc} {outs ins : table} (HA : simple n A) (M : mirrors A B).
  Context (Houts : right_table n A outs) (Hins : right_table n B ins).

  Lemma summary_via {s t} h : s < n -> t < n -> summary (via A s t h) (times (outs s h) (ins t h)).
  Proof.
    intros Hs Ht.
    apply summary_times; [now apply Houts | now apply (label_backwards (mirrors_sym M)), Hins|].
    intros p p' d q q' e [[Hp _] _] [[Hp' _] _] [[Hq _] _] [[Hq' _] _].
    exact (join_injective HA Hp Hp' Hq Hq').
  Qed.

  Lemma tables_cover s t : s < n -> t < n ->
    summary (path A s t) (sum (fun h => times (outs s h) (ins t h)) (below n)).
  Proof.
    intros Hs Ht. eapply (summary_of_enough HA); [apply (summary_sum (via A s t))| |].
    - apply below_distinct.
    - intros h _. now apply summary_via.
    - intros g h p d _ _ (_ & Hg & Tg)%via_is_path (_ & Hh & Th)%via_is_path.
      apply N.le_antisymm; auto.
    - now intros p d (h & _ & []%via_is_path).
    - intros p d [h H]%shortest_is_via. exists h. split; [|assumption].
      apply via_is_path in H as ([first _]%path_ends & _ & top). apply top in first.
      apply in_below. lia.
  Qed.
End Covering.
