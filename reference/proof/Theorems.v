(** The results. Their statements use only Specification.v, Labels.v and the program [check]. *)

Require Import Program Uniqueness.

(** * The two sides, put together *)

Definition mirror g := if directed g then map flip (arcs g) else arcs g.

Lemma mirror_mirrors g : mirrors (arcs g) (mirror g).
Proof.
  unfold mirror, arcs. destruct (directed g); [apply mirrors_flip | apply mirrors_undirected].
Qed.

Lemma mirror_simple {g} : well_formed g -> simple (size g) (mirror g).
Proof. unfold mirror. destruct (directed g); [apply simple_flip | auto]. Qed.

Definition side_defined n A (outs : vertex -> list label) :=
  forall v, v < n -> describes (fun h => shortest A v h) (outs v).

Lemma side_table {n A outs} : side_defined n A outs -> right_table n A (table_of outs).
Proof. intros D v h Hv. now apply D. Qed.

Lemma defined_by_sides g L : defined g L <->
  side_defined (size g) (arcs g) (out_labels L) /\ side_defined (size g) (mirror g) (in_labels g L).
Proof.
  pose proof (mirror_mirrors g) as M. split.
  - intros D. split; intros v [? Hi]%D; [assumption | exact (describes_backwards _ _ _ M Hi)].
  - intros [Do Di] v Hv.
    split; [auto | exact (describes_backwards _ _ _ (mirrors_sym M) (Di v Hv))].
Qed.

(** In an undirected graph the second side is the first again. *)
Lemma check_by_sides g L : check g L = true <->
  well_formed g /\
  (forall v, v < size g -> rising 0 (out_labels L v) = true /\ rising 0 (in_labels g L v) = true) /\
  check_side (size g) (arcs g) (out_labels L) (in_labels g L) = true /\
  check_side (size g) (mirror g) (in_labels g L) (out_labels L) = true.
Proof.
  unfold check. rewrite !andb_true_iff, check_graph_right, all_below, flipped_right, all_arcs_right.
  setoid_rewrite andb_true_iff. unfold mirror, in_labels. destruct (directed g); cbn; tauto.
Qed.

Lemma side_passes_iff {n A B outs ins} :
  simple n A -> mirrors A B -> right_table n A (table_of outs) -> right_table n B (table_of ins) ->
  (forall v, v < n -> rising 0 (outs v) = true /\ rising 0 (ins v) = true) ->
  check_side n A outs ins = true <-> side_defined n A outs.
Proof.
  intros HA M Ho Hi sorted. rewrite (check_side_right HA sorted).
  assert (flags : forall v x flag, v < n -> In x (outs v) -> canonical x = Some flag ->
            check_flag ins (outs v) x = true <->
            (flag = true <-> forall p d, shortest A v (hub x) p d -> tops (hub x) p)).
  { intros v x flag Hv is%(entry_of_member (proj1 (sorted v Hv))) stated. unfold check_flag.
    rewrite stated, <- (canonical_iff HA M Ho Hi Hv is), (beats_beaten sorted);
      [| assumption | exact (hub_is_vertex Ho Hv is)].
    destruct flag, (beaten _ _ _ _ _); cbn; intuition congruence. }
  split.
  - intros [_ passed] v Hv. split; [now apply sorted|]. split; [intros h; now apply Ho|].
    intros x flag held stated. apply (flags v x flag Hv held stated). auto.
  - intros D. split; [exact (defined_labels_obey HA M Ho Hi)|]. intros v x Hv held.
    destruct (canonical x) as [flag|] eqn:stated; [|unfold check_flag; now rewrite stated].
    apply (flags v x flag Hv held stated). now apply (D v Hv).
Qed.

(** * The theorems *)

(** The specification allows one answer for a pair. *)
Theorem answers_are_unique g s t a b : is_answer g s t a -> is_answer g s t b -> a = b.
Proof. apply summary_unique. Qed.

(** The query over the defined labels gives that answer. *)
Theorem covering g L : well_formed g -> defined g L ->
  forall s t, s < size g -> t < size g -> is_answer g s t (query g L s t).
Proof.
  intros W [Do Di]%defined_by_sides.
  exact (tables_cover W (mirror_mirrors g) (side_table Do) (side_table Di)).
Qed.

(** [check] accepts only the defined labels. *)
Theorem soundness g L : check g L = true -> well_formed g /\ defined g L.
Proof.
  intros (W & sorted & Co & Ci)%check_by_sides. split; [assumption|].
  pose proof (mirror_simple W) as W'. pose proof (mirror_mirrors g) as M.
  pose proof (mirrors_sym M) as M'.
  pose proof (fun v Hv => proj1 (and_comm _ _) (sorted v Hv)) as sorted'.
  destruct (proj1 (check_side_right W sorted) Co) as [o _].
  destruct (proj1 (check_side_right W' sorted') Ci) as [i _].
  pose proof (obeying_labels_are_defined W W' M o i) as Ho.
  pose proof (obeying_labels_are_defined W' W M' i o) as Hi.
  now rewrite defined_by_sides, <- (side_passes_iff W M Ho Hi), <- (side_passes_iff W' M' Hi Ho).
Qed.

(** It does accept them. *)
Theorem completeness g L : well_formed g -> defined g L -> check g L = true.
Proof.
  intros W [Do Di]%defined_by_sides. pose proof (mirror_mirrors g) as M.
  pose proof (side_table Do) as Ho. pose proof (side_table Di) as Hi.
  assert (sorted : forall v, v < size g ->
            rising 0 (out_labels L v) = true /\ rising 0 (in_labels g L v) = true)
    by (split; [now apply Do | now apply Di]).
  rewrite check_by_sides, (side_passes_iff W M Ho Hi sorted),
    (side_passes_iff (mirror_simple W) (mirrors_sym M) Hi Ho); [tauto|].
  intros v ?. now apply and_comm, sorted.
Qed.

(** And every graph has them. *)
Theorem existence g : well_formed g -> exists L, defined g L.
Proof.
  intros W. destruct (labels_exist W) as [outs Do], (labels_exist (mirror_simple W)) as [ins Di].
  exists {| out_labels := outs; if_directed := ins |}. apply defined_by_sides.
  unfold side_defined, in_labels, mirror in *. destruct (directed g); auto.
Qed.

(** So a passed check means that every answer is right. *)
Theorem checked_answers_are_right g L : check g L = true ->
  forall s t, s < size g -> t < size g -> is_answer g s t (query g L s t).
Proof. intros []%soundness. now apply covering. Qed.
