(** The local rule, and why the defined labels obey it.

    A path that [v]'s label of [h] counts is one arc and then a path that a neighbour's label
    counts. So if [v] should hold [h], its candidate is that label, and no detour is shorter. If it
    should not, the candidate is too long, and every shortest path has a vertex above [h], whose
    labels show the shorter way. The rule is stated for out-labels; in-labels obey it in the
    mirrored graph. *)

Require Export Covering.

Definition leaving (A : list arc) v := filter (fun a => source a =? v) A.

(** Step 1: the best that the neighbours' labels of [h] offer. *)
Definition offer (outs : table) h a := times (Some (weight a, 1)) (outs (target a) h).
Definition candidate A outs v h := sum (offer outs h) (leaving A v).

(** Step 2: some hub above [h] joins [v] to [h] in less than [d]. *)
Definition less_than d (a : answer) := match a with Some (e, _) => e <? d | None => false end.
Definition beaten (outs ins : table) v h d :=
  existsb (fun g => less_than d (times (outs v g) (ins h g))) (below h).

(** A vertex with one neighbour skips step 2. *)
Definition lone (l : list arc) := match l with [_] => true | _ => false end.
Definition stands A outs ins v h d := lone (leaving A v) || negb (beaten outs ins v h d).

(** Step 3: [v] holds its own label, the candidates that stand, and nothing else. *)
Definition keep (test : N -> bool) (a : answer) :=
  match a with Some (d, _) => if test d then a else None | None => None end.
Definition demanded A outs ins v h :=
  match h ?= v with
  | Lt => keep (stands A outs ins v h) (candidate A outs v h)
  | Eq => Some (0, 1)
  | Gt => None
  end.

Definition obeys n A (outs ins : table) := forall v h, v < n -> outs v h = demanded A outs ins v h.

Lemma in_leaving A v a : In a (leaving A v) <-> In a A /\ source a = v.
Proof. unfold leaving. now rewrite filter_In, N.eqb_eq. Qed.

Lemma hub_is_vertex {n A T v h d c} : right_table n A T -> v < n -> T v h = Some (d, c) -> h < n.
Proof.
  intros right Hv is. specialize (right v h Hv). rewrite is in right.
  destruct (summary_witness right) as (p & [[first _]%path_ends _] & top). apply top in first. lia.
Qed.

Section DefinedLabels.
  Context {n : N} {A B : list arc} {outs ins : table} (HA : simple n A) (M : mirrors A B).
  Context (Houts : right_table n A outs) (Hins : right_table n B ins).

  Lemma detour_is_real {v h d} : v < n -> h < n ->
    beaten outs ins v h d = true -> exists p e, path A v h p e /\ e < d /\ ~ tops h p.
  Proof.
    intros Hv Hh (g & above%in_below & less)%existsb_exists.
    pose proof (summary_via HA M Houts Hins g Hv Hh) as S.
    destruct (times _ _) as [[e c]|]; [apply N.ltb_lt in less | discriminate].
    destruct (summary_witness S) as [p (? & inside & _)%via_is_path].
    exists p, e. repeat split; try assumption. intros top. apply top in inside. lia.
  Qed.

  Lemma detour_is_seen {v h d p e} : v < n -> h < n ->
    beaten outs ins v h d = false -> shortest A v h p e -> e < d -> tops h p.
  Proof.
    intros Hv Hh unbeaten [g H]%shortest_is_via less.
    destruct (N.le_gt_cases h g); [intros x ?%(via_is_path H); lia|].
    destruct (summary_bound (summary_via HA M Houts Hins g Hv Hh) H) as (f & c & is & ?).
    apply not_true_iff_false in unbeaten as []. apply existsb_exists. exists g.
    rewrite in_below, is. cbn. rewrite N.ltb_lt. lia.
  Qed.

  (** The paths that the candidate stands for. *)
  Let through h a : paths :=
    joined (@app _) (fun p d => (p, d) = ([source a], weight a))
           (topped h (shortest A (target a) h)).
  Let offered v h : paths := fun p d => exists a, In a (leaving A v) /\ through h a p d.

  Lemma summary_candidate v h : summary (offered v h) (candidate A outs v h).
  Proof.
    apply summary_sum.
    - eapply NoDup_filter, NoDup_map_inv, HA.
    - intros [? u w] [arc%HA _]%in_leaving.
      apply summary_times; [apply summary_single | now apply Houts|].
      now intros p p' d q q' e [= -> _] [= -> _] _ _ [= ->].
    - intros [? u w] [? u' w'] r f [arc <-]%in_leaving [arc' same]%in_leaving
        (? & ? & p & ? & [= -> ->] & [[Hp _] _] & -> & _)
        (? & ? & q & ? & [= -> ->] & [[Hq _] _] & [= _ <-] & _).
      cbn in *. rewrite (path_head Hp) in Hq. apply path_head in Hq as [= <-]. subst.
      now rewrite (one_weight HA arc arc').
  Qed.

  Lemma offered_is_path {v h p d} : h < v -> offered v h p d -> topped h (path A v h) p d.
  Proof.
    intros above ([? u w] & [arc <-]%in_leaving & H).
    destruct H as (? & ? & q & e & [= -> ->] & [[Hq _] top] & -> & ->).
    split; [econstructor; eassumption | intros x [<-|]; [cbn in *; lia | auto]].
  Qed.

  Lemma counted_is_offered {v h p d} : h < v -> topped h (shortest A v h) p d -> offered v h p d.
  Proof.
    intros above [[H least] top]. destruct H as [|v u w h p d arc H]; [lia|].
    exists (Arc v u w). split; [now apply in_leaving|]. exists [v], w, p, d.
    repeat split; [assumption | | intros x ?; apply top; now right].
    intros q e Hq. pose proof (least _ _ (step _ _ _ _ _ _ _ arc Hq)). lia.
  Qed.

  (** Every path goes through the one neighbour, so none is shorter than its offer. *)
  Lemma lone_offer_is_least {v h p d q e} :
    h < v -> lone (leaving A v) = true -> offered v h p d -> path A v h q e -> d <= e.
  Proof.
    intros above one (a & Ha & ? & ? & r & f & [= -> ->] & [[_ least] _] & -> & ->) Hq.
    destruct Hq as [|v u w h q e arc Hq]; [lia|].
    assert (Hb : In (Arc v u w) (leaving A v)) by now apply in_leaving.
    destruct (leaving A v) as [|b []]; try discriminate.
    destruct Ha as [<-|[]], Hb as [->|[]]. apply least in Hq. cbn. lia.
  Qed.

  Lemma candidate_is_judged_rightly v h : v < n -> h < v ->
    summary (topped h (shortest A v h)) (keep (stands A outs ins v h) (candidate A outs v h)).
  Proof.
    intros Hv above. assert (Hh : h < n) by lia. pose proof (summary_candidate v h) as S.
    destruct (candidate A outs v h) as [[d c]|]; [|now intros p d ?%(counted_is_offered above)%S].
    destruct (summary_witness S) as [p Hp]. cbn [keep]. unfold stands.
    assert (no_shorter : forall q e, topped h (shortest A v h) q e -> d <= e)
      by now intros q e ?%(counted_is_offered above)%S.
    destruct (_ || _) eqn:verdict.
    - assert (least : forall q e, path A v h q e -> d <= e).
      { intros q e Hq. apply orb_true_iff in verdict as [one|unbeaten%negb_true_iff].
        - exact (lone_offer_is_least above one Hp Hq).
        - destruct (shortest_exists HA Hq) as (r & f & Hr). apply Hr in Hq.
          destruct (N.le_gt_cases d f) as [|less]; [lia|].
          pose proof (no_shorter r f (conj Hr (detour_is_seen Hv Hh unbeaten Hr less))). lia. }
      apply (summary_least _ _ _ _ S no_shorter). split; [|now apply counted_is_offered].
      now intros []%(offered_is_path above).
    - apply orb_false_iff in verdict as [_ detour%negb_false_iff].
      destruct (detour_is_real Hv Hh detour) as (q & e & Hq & ? & _).
      intros r f Hr. pose proof (no_shorter r f Hr). apply Hr in Hq. lia.
  Qed.

  Lemma own_label v : summary (topped v (shortest A v v)) (Some (0, 1)).
  Proof.
    apply (summary_least _ _ _ _ (summary_single [v] 0)); [lia|]. split.
    - intros [= ->]. repeat split; [constructor | lia | intros x [<-|[]]; lia].
    - intros [[H _] _]. inversion H as [|? ? ? ? ? ? arc]; [reflexivity | apply HA in arc; lia].
  Qed.

  Lemma defined_labels_obey : obeys n A outs ins.
  Proof.
    intros v h Hv. apply (summary_unique _ _ _ (Houts v h Hv)). unfold demanded.
    destruct (N.compare_spec h v) as [->| |];
      [apply own_label | now apply candidate_is_judged_rightly|].
    intros p d [[[first _]%path_ends _] top]. apply top in first. lia.
  Qed.

  (** A label is canonical when no detour is as short as it. *)
  Lemma canonical_iff {v h d c} : v < n -> outs v h = Some (d, c) ->
    beaten outs ins v h (d + 1) = false <-> forall p e, shortest A v h p e -> tops h p.
  Proof.
    intros Hv is. pose proof (Houts v h Hv) as S. rewrite is in S.
    destruct (summary_witness S) as (q & [Hq least] & top).
    pose proof (hub_is_vertex Houts Hv is) as Hh. split.
    - intros unbeaten p e Hp. apply (detour_is_seen Hv Hh unbeaten Hp). apply Hp in Hq. lia.
    - intros all. apply not_true_iff_false. intros (p & e & Hp & ? & [])%(detour_is_real Hv Hh).
      apply (all p e). split; [assumption | intros r f ?%least; lia].
  Qed.
End DefinedLabels.
