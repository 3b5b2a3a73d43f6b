(** The program computes what it should: [check_graph] decides [well_formed], and on sorted lists
    [check_side] decides the rule. A sorted list is determined by its entries, so each merge is
    described by the entries of its result. *)

Require Export Check.

Lemma equal_eqb a b : equal a b = (a =? b).
Proof. symmetry. apply N.eqb_compare. Qed.

Lemma fold_back_right {X Y} (f : X -> Y -> Y) last l : fold_back f last l = fold_right f last l.
Proof. unfold fold_back, rev'. now rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive. Qed.

Lemma all_below n test : forallb test (below n) = true <-> forall v, v < n -> test v = true.
Proof. rewrite forallb_forall. now setoid_rewrite in_below. Qed.

(** * The graph *)

Lemma flipped_right A : flipped A = map flip A.
Proof. apply fold_back_right. Qed.

Lemma all_arcs_right g : all_arcs g = arcs g.
Proof.
  unfold all_arcs, arcs. destruct (directed g); [reflexivity|].
  rewrite flipped_right, fold_back_right. generalize (map flip (edges g)).
  induction (edges g); cbn; congruence.
Qed.

Lemma find_add {X} u v (x : X) m :
  PositiveMap.find (N.succ_pos v) (PositiveMap.add (N.succ_pos u) x m) =
  if u =? v then Some x else PositiveMap.find (N.succ_pos v) m.
Proof.
  destruct (N.eqb_spec u v) as [->|other]; [apply PositiveMap.gss | apply PositiveMap.gso].
  intros same%(f_equal Pos.pred_N). rewrite !N.pos_pred_succ in same. congruence.
Qed.

Lemma by_source_right A v : arcs_at (by_source A) v = leaving A v.
Proof.
  unfold by_source. rewrite fold_back_right. unfold arcs_at. induction A as [|a A IH]; cbn.
  - now rewrite PositiveMap.gempty.
  - unfold file at 1. rewrite find_add.
    destruct (N.eqb_spec (source a) v) as [->|]; [f_equal|]; exact IH.
Qed.

Lemma new_targets_right l : forall seen, new_targets seen l = true <->
  NoDup (map target l) /\
  forall v, In v (map target l) -> PositiveMap.find (N.succ_pos v) seen = None.
Proof.
  induction l as [|a l IH]; intros seen; cbn; [now repeat constructor|].
  destruct (PositiveMap.find _ seen) eqn:is.
  - split; [discriminate | intros [_ new]; rewrite new in is; [discriminate | now left]].
  - rewrite IH, NoDup_cons_iff. setoid_rewrite find_add. split.
    + intros [? new]. split; [split; [|assumption]|].
      * intros again%new. now rewrite N.eqb_refl in again.
      * intros v [<-|?%new]; [assumption | now destruct (_ =? _)].
    + intros [[] new]. split; [assumption|]. intros v ?. compare_all; [congruence | auto].
Qed.

Lemma distinct_by_source A :
  NoDup (map (fun a => (source a, target a)) A) <-> forall v, NoDup (map target (leaving A v)).
Proof.
  induction A as [|a A IH]; cbn; [split; constructor|]. rewrite NoDup_cons_iff, IH.
  assert (again : In (source a, target a) (map (fun a => (source a, target a)) A) <->
                  In (target a) (map target (leaving A (source a)))).
  { rewrite !in_map_iff. setoid_rewrite in_leaving.
    split; intros [b ?]; exists b; intuition congruence. }
  rewrite again. split.
  - intros [? rest] v.
    destruct (N.eqb_spec (source a) v) as [<-|]; [constructor|]; auto; apply rest.
  - intros all. split; [specialize (all (source a)); rewrite N.eqb_refl in all; now inversion all|].
    intros v. specialize (all v). destruct (_ =? _); [now inversion all | assumption].
Qed.

Lemma check_graph_right g : check_graph g = true <-> well_formed g.
Proof.
  unfold check_graph, well_formed, simple.
  rewrite all_arcs_right, andb_true_iff, all_below, forallb_forall, distinct_by_source.
  setoid_rewrite by_source_right. setoid_rewrite new_targets_right.
  assert (test : forall n u v w, (u <? n) && (v <? n) && negb (equal u v) && (0 <? w) = true <->
                                 u < n /\ v < n /\ u <> v /\ 0 < w)
    by (intros; rewrite equal_eqb; compare_all; lia).
  split; intros [first second]; split.
  - intros v. destruct (leaving (arcs g) v) as [|[s t w] l] eqn:is; [constructor|].
    assert (inside : In (Arc s t w) (leaving (arcs g) v)) by (rewrite is; now left).
    apply in_leaving in inside as [?%first%test <-]. rewrite <- is. now apply second.
  - now intros u v w ?%first%test.
  - now intros [u v w] ?%second%test.
  - auto using PositiveMap.gempty.
Qed.

(** * Sorted lists *)

Lemma rising_cons k x l : rising k (x :: l) = true <-> k <= hub x /\ rising (hub x + 1) l = true.
Proof. cbn. now rewrite andb_true_iff, N.leb_le. Qed.

Lemma rising_weaken {k l} j : rising k l = true -> j <= k -> rising j l = true.
Proof. destruct l; [reflexivity|]. rewrite !rising_cons. intuition lia. Qed.

Lemma entry_before {l} : forall {k}, rising k l = true -> forall h, h < k -> entry l h = None.
Proof.
  induction l; [reflexivity|]. intros k [? rest]%rising_cons h ?. cbn. compare_all.
  apply (IHl _ rest). lia.
Qed.

Lemma entry_of_member {l x} : forall {k},
  rising k l = true -> In x l -> entry l (hub x) = Some (distance x, count x).
Proof.
  induction l as [|y l IH]; [contradiction|].
  intros k [_ rest]%rising_cons [->|inside]; cbn; compare_all; eauto.
  pose proof (IH _ rest inside) as is. now rewrite (entry_before rest) in is by lia.
Qed.

Lemma alike_right l : forall m k, rising k l = true -> rising k m = true ->
  alike l m = true <-> forall h, entry l h = entry m h.
Proof.
  induction l as [|x l IH]; intros [|y m] k; cbn [alike entry]; [easy| | |].
  1,2: split; [discriminate | intros same].
  1: specialize (same (hub y)); now rewrite N.eqb_refl in same.
  1: specialize (same (hub x)); now rewrite N.eqb_refl in same.
  intros [_ Hl]%rising_cons [_ Hm]%rising_cons. rewrite !andb_true_iff, !equal_eqb, !N.eqb_eq.
  split.
  - intros [[[hubs ->] ->] rest] h. rewrite hubs in *. now rewrite (proj1 (IH _ _ Hl Hm) rest).
  - intros same. assert (hubs : hub x = hub y).
    { generalize (same (hub x)), (same (hub y)). compare_all.
      destruct (N.lt_ge_cases (hub x) (hub y));
        [now rewrite (entry_before Hm) by lia | now rewrite (entry_before Hl) by lia]. }
    rewrite hubs in *. generalize (same (hub y)). rewrite N.eqb_refl. intros [= -> ->].
    repeat split. apply (IH _ _ Hl Hm). intros h. generalize (same h). compare_all; [|auto].
    now rewrite (entry_before Hl), (entry_before Hm) by lia.
Qed.

Lemma filter_right (test : vertex -> N -> bool) l : forall k, rising k l = true ->
  let kept := filter (fun x => test (hub x) (distance x)) l in
  rising k kept = true /\ forall h, entry kept h = keep (test h) (entry l h).
Proof.
  induction l as [|x l IH]; [easy|]. intros k [? rest]%rising_cons.
  destruct (IH _ rest) as [sorted entries]. cbn [filter]. destruct (test _ _) eqn:is; split.
  - now apply rising_cons.
  - intros h. cbn. compare_all; [subst; now rewrite is | apply entries].
  - apply (rising_weaken _ sorted). lia.
  - intros h. cbn.
    compare_all; [subst; rewrite is; apply (entry_before sorted); lia | apply entries].
Qed.

(** * Step 1 *)

Definition merged v w k (theirs ours result : list label) :=
  rising k result = true /\
  forall h, entry result h =
    plus (if h <? v then times (Some (w, 1)) (entry theirs h) else None) (entry ours h).

Lemma absorb_right v w theirs : forall ours done k,
  rising k theirs = true -> rising k ours = true ->
  exists result,
    absorb v w theirs ours done = rev_append done result /\ merged v w k theirs ours result.
Proof.
  induction theirs as [|y theirs IH]; intros ours done k.
  { exists ours. repeat split; [assumption|]. intros h. now destruct (h <? v). }
  intros [first Ht]%rising_cons Ho. pose proof (entry_before Ht) as later.
  cbn [absorb]. destruct (N.ltb_spec (hub y) v) as [above|].
  2: { exists ours. repeat split; [assumption|]. intros h. cbn.
       compare_all; now rewrite ?later by lia. }
  revert done k first Ho. induction ours as [|x ours IHours]; intros done k first;
    [intros Ho | intros [? Ho]%rising_cons; pose proof (entry_before Ho) as after;
                 destruct (N.compare_spec (hub x) (hub y)) as [same| |]].
  - edestruct (IH []) as (r & -> & ? & entries); [exact Ht | reflexivity |].
    exists (extend w y :: r). repeat split; [now apply rising_cons|].
    intros h. cbn. rewrite entries. cbn. compare_all; now rewrite ?N.mul_1_l.
  - rewrite same in *. edestruct (IH ours) as (r & -> & ? & entries); [exact Ht | exact Ho |].
    exists (better (extend w y) x :: r). unfold better, merged. rewrite rising_cons. cbn.
    repeat split; [| |intros h; rewrite entries]; rewrite ?same; compare_all;
      rewrite ?same, ?N.mul_1_l in *; now try lia.
  - edestruct (IHours (x :: done) (hub x + 1)) as (r & -> & ? & entries); [lia | exact Ho |].
    exists (x :: r). repeat split; [now apply rising_cons|].
    intros h. cbn. rewrite entries. cbn. compare_all; now rewrite ?later by lia.
  - edestruct (IH (x :: ours)) as (r & -> & ? & entries);
      [exact Ht | apply rising_cons; split; [lia | exact Ho] |].
    exists (extend w y :: r). repeat split; [now apply rising_cons|].
    intros h. cbn. rewrite entries. cbn. compare_all; now rewrite ?N.mul_1_l, ?after by lia.
Qed.

Lemma candidates_right outs v around :
  (forall a, In a around -> rising 0 (outs (target a)) = true) ->
  rising 0 (candidates outs v around) = true /\
  forall h, entry (candidates outs v around) h =
    match h ?= v with
    | Lt => sum (offer (table_of outs) h) around
    | Eq => Some (0, 1)
    | Gt => None
    end.
Proof.
  unfold candidates. rewrite fold_back_right. induction around as [|a l IH]; intros sorted.
  { split; [|intros h]; cbn; now compare_all. }
  destruct IH as [rest before]; [intros; apply sorted; now right|]. cbn [fold_right].
  destruct (absorb_right v (weight a) _ _ [] 0 (sorted a (or_introl eq_refl)) rest)
    as (r & -> & ? & entries).
  split; [assumption|]. intros h. cbn [rev_append]. rewrite entries, before. now compare_all.
Qed.

(** * Step 2 *)

Lemma seek_right g l : forall k, rising k l = true ->
  rising g (seek g l) = true /\ forall h, g <= h -> entry (seek g l) h = entry l h.
Proof.
  induction l as [|x l IH]; [easy|]. intros k [_ rest]%rising_cons. cbn [seek].
  destruct (N.ltb_spec (hub x) g); [|now rewrite rising_cons].
  destruct (IH _ rest) as [? entries]. split; [assumption|]. intros h ?. cbn. compare_all. auto.
Qed.

Lemma beats_right h d theirs : forall ours j k, rising j ours = true -> rising k theirs = true ->
  beats h d ours theirs = true <->
  exists g, g < h /\ less_than d (times (entry ours g) (entry theirs g)) = true.
Proof.
  induction theirs as [|y theirs IH]; intros ours j k Ho.
  { split; [discriminate | intros (g & _ & less); now destruct (entry ours g) as [[]|]]. }
  intros [_ Ht]%rising_cons. destruct (seek_right (hub y) _ _ Ho) as [Hs kept].
  assert (skip : forall g, times (entry ours g) (entry (y :: theirs) g) =
                           times (entry (seek (hub y) ours) g) (entry (y :: theirs) g)).
  { intros g. destruct (N.le_gt_cases (hub y) g); [now rewrite kept|]. cbn. compare_all.
    rewrite (entry_before Hs), (entry_before Ht) by lia. now destruct (entry ours g) as [[]|]. }
  setoid_rewrite skip. cbn [beats]. clear skip kept.
  destruct (seek (hub y) ours) as [|x rest]; [split; [discriminate | now intros (g & _ & ?)]|].
  rewrite orb_true_iff, (IH _ _ _ Hs Ht), !andb_true_iff, equal_eqb, N.eqb_eq, !N.ltb_lt. split.
  - intros [[[same ?] ?]|(g & ? & less)]; [exists (hub y); cbn; now compare_all|].
    exists g. split; [assumption|]. cbn [entry] in *.
    destruct (N.eqb_spec (hub y) g); [|assumption].
    rewrite (entry_before Ht) in less by lia. now destruct (if hub x =? g then _ else _) as [[]|].
  - intros (g & ? & less). cbn [entry] in *.
    destruct (N.eqb_spec (hub y) g) as [<-|]; [left | now right; exists g].
    apply rising_cons in Hs as [? Hr]. revert less. compare_all.
    now rewrite (entry_before Hr) by lia.
Qed.

(** * The rule *)

Section Side.
  Context {n : N} {A : list arc} {outs ins : vertex -> list label} (HA : simple n A).
  Context (sorted : forall v, v < n -> rising 0 (outs v) = true /\ rising 0 (ins v) = true).

  Lemma beats_beaten v h d : v < n -> h < n ->
    beats h d (outs v) (ins h) = beaten (table_of outs) (table_of ins) v h d.
  Proof.
    intros [Hv _]%sorted [_ Hh]%sorted. apply eq_true_iff_eq. unfold beaten.
    rewrite (beats_right _ _ _ _ _ _ Hv Hh), existsb_exists. now setoid_rewrite in_below.
  Qed.

  Lemma check_labels_right v : v < n -> check_labels outs ins v (leaving A v) = true <->
    forall h, entry (outs v) h = demanded A (table_of outs) (table_of ins) v h.
  Proof.
    intros Hv. unfold check_labels. rewrite fold_back_right.
    destruct (candidates_right outs v (leaving A v)) as [Hc offers].
    { intros [? u w] [?%HA _]%in_leaving. now apply sorted. }
    set (test h d := lone (leaving A v) || negb (beats h d (outs v) (ins h))).
    destruct (filter_right test _ _ Hc) as [Hf kept]. unfold test in Hf.
    rewrite (alike_right _ _ 0 (proj1 (sorted v Hv)) Hf).
    enough (same : forall h, keep (test h) (entry (candidates outs v (leaving A v)) h) =
                             demanded A (table_of outs) (table_of ins) v h)
      by (split; intros H h; now rewrite H, kept, same).
    intros h. rewrite offers. unfold demanded, candidate, test.
    destruct (N.compare_spec h v); [| |reflexivity].
    - cbn. rewrite beats_beaten by lia.
      destruct (beaten _ _ _ _ _) eqn:is; [|now rewrite orb_true_r].
      apply existsb_exists in is as (g & _ & less). destruct (times _ _) as [[[] ?]|]; discriminate.
    - destruct (sum _ _) as [[d c]|]; [cbn|reflexivity]. now rewrite beats_beaten by lia.
  Qed.

  Lemma check_side_right : check_side n A outs ins = true <->
    obeys n A (table_of outs) (table_of ins) /\
    forall v x, v < n -> In x (outs v) -> check_flag ins (outs v) x = true.
  Proof.
    unfold check_side. rewrite all_below. setoid_rewrite by_source_right.
    setoid_rewrite andb_true_iff. setoid_rewrite forallb_forall. split.
    - intros all. split; intros v ? Hv; [apply check_labels_right|]; now try apply all.
    - intros [rule flags] v Hv.
      split; [apply check_labels_right; [assumption|]; intros h; now apply rule | auto].
  Qed.
End Side.
