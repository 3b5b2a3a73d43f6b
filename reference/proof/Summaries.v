(** Counting. [plus] sums up the union of two disjoint sets of paths, and [times] the ways to follow
    a path of one set by a path of another. No later file counts the members of a list. *)

From Coq Require Export Bool Lia.
Require Export Labels.

Arguments N.add : simpl never.
Arguments N.mul : simpl never.

(** Takes every comparison of numbers in the goal both ways, and drops the impossible cases. *)
Ltac compare_all :=
  repeat (match goal with
          | |- context [?a =? ?b] => destruct (N.eqb_spec a b)
          | |- context [?a <? ?b] => destruct (N.ltb_spec a b)
          | |- context [?a <=? ?b] => destruct (N.leb_spec a b)
          | |- context [?a ?= ?b] => destruct (N.compare_spec a b)
          end; try lia; cbn).

Lemma below_succ n : below (N.succ n) = n :: below n.
Proof. apply (N.peano_rect_succ (fun _ => list N)). Qed.

Lemma in_below n v : In v (below n) <-> v < n.
Proof.
  induction n using N.peano_ind; [cbn; lia|]. rewrite below_succ. cbn [In]. rewrite IHn. lia.
Qed.

Lemma below_distinct n : NoDup (below n).
Proof.
  induction n using N.peano_ind; [constructor|].
  rewrite below_succ. constructor; [rewrite in_below; lia | assumption].
Qed.

Lemma NoDup_app {X} (l m : list X) :
  NoDup l -> NoDup m -> (forall x, In x l -> ~ In x m) -> NoDup (l ++ m).
Proof.
  induction 1; cbn; intros Hm apart; [assumption|].
  constructor; [rewrite in_app_iff; firstorder | auto].
Qed.

Lemma NoDup_map_on {X Y} (f : X -> Y) l :
  (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup l -> NoDup (map f l).
Proof.
  intros injective distinct. induction distinct as [|x l fresh]; cbn in *; constructor; [|auto].
  rewrite in_map_iff. intros (y & same & Hy). apply fresh. rewrite <- (injective y x); auto.
Qed.

Lemma NoDup_prod {X Y} (l : list X) (m : list Y) : NoDup l -> NoDup m -> NoDup (list_prod l m).
Proof.
  induction 1; intros Hm; cbn; [constructor|]. apply NoDup_app; auto.
  - apply NoDup_map_on; congruence.
  - intros ? (y & <- & _)%in_map_iff []%in_prod_iff. contradiction.
Qed.

Lemma summary_witness {P d c} : summary P (Some (d, c)) -> exists p, P p d.
Proof.
  intros (positive & _ & [|p l] & _ & members & ->); [cbn in positive; lia|].
  exists p. apply members. now left.
Qed.

Lemma summary_bound {P a p e} : summary P a -> P p e -> exists d c, a = Some (d, c) /\ d <= e.
Proof. destruct a as [[d c]|]; intros S H; [exists d, c; firstorder | now apply S in H]. Qed.

Lemma summary_unique P a b : summary P a -> summary P b -> a = b.
Proof.
  intros Sa Sb. destruct a as [[d c]|], b as [[e k]|]; [| | |reflexivity].
  - destruct (summary_witness Sa) as [p Hp], (summary_witness Sb) as [q Hq].
    destruct Sa as (_ & Ld & l & Nl & Hl & ->), Sb as (_ & Le & m & Nm & Hm & ->).
    assert (d = e) as <- by (apply Le in Hp; apply Ld in Hq; lia).
    do 3 f_equal. apply PeanoNat.Nat.le_antisymm; apply NoDup_incl_length; firstorder.
  - destruct (summary_witness Sa) as [p []%Sb].
  - destruct (summary_witness Sb) as [p []%Sa].
Qed.

(** Only the paths of the least length matter. *)
Lemma summary_least (P Q : paths) d c :
  summary P (Some (d, c)) -> (forall p e, Q p e -> d <= e) -> (forall p, P p d <-> Q p d) ->
  summary Q (Some (d, c)).
Proof.
  intros (? & _ & l & ? & members & ?) ? same. do 2 (split; [assumption|]).
  exists l. setoid_rewrite <- same. auto.
Qed.

Lemma summary_same (P Q : paths) a : summary P a -> (forall p d, P p d <-> Q p d) -> summary Q a.
Proof.
  intros S same. destruct a as [[d c]|]; [apply (summary_least P); auto|];
    intros p e H%same; now apply S in H.
Qed.

Lemma summary_single q e : summary (fun p d => (p, d) = (q, e)) (Some (e, 1)).
Proof.
  split; [lia|]. split; [intros p d [= _ ->]; lia|]. exists [q].
  split; [repeat constructor; auto|]. cbn. intuition congruence.
Qed.

Lemma summary_plus (P Q : paths) a b :
  summary P a -> summary Q b -> (forall p d, P p d -> ~ Q p d) ->
  summary (fun p d => P p d \/ Q p d) (plus a b).
Proof.
  intros Sa Sb apart. destruct a as [[d c]|]; [destruct b as [[e k]|]|]; cbn [plus].
  2: { apply (summary_same _ _ _ Sa). intros p e. specialize (Sb p e). tauto. }
  2: { apply (summary_same _ _ _ Sb). intros p e. specialize (Sa p e). tauto. }
  pose proof Sa as (? & Ld & l & ? & Hl & ?). pose proof Sb as (? & Le & m & ? & Hm & ?).
  destruct (N.compare_spec d e) as [<-| |].
  - split; [lia|]. split; [intros p e []; eauto|]. exists (l ++ m). split; [|split].
    + apply NoDup_app; auto. intros p. rewrite Hl, Hm. apply apart.
    + intros p. now rewrite in_app_iff, Hl, Hm.
    + rewrite app_length. lia.
  - apply (summary_least _ _ _ _ Sa); [intros p f [?%Ld|?%Le]; lia|].
    split; [auto | intros [|?%Le]; [assumption | lia]].
  - apply (summary_least _ _ _ _ Sb); [intros p f [?%Ld|?%Le]; lia|].
    split; [auto | intros [?%Ld|]; [lia | assumption]].
Qed.

Lemma summary_sum {X} (P : X -> paths) f l :
  NoDup l -> (forall x, In x l -> summary (P x) (f x)) ->
  (forall x y p d, In x l -> In y l -> P x p d -> P y p d -> x = y) ->
  summary (fun p d => exists x, In x l /\ P x p d) (sum f l).
Proof.
  induction 1 as [|x l fresh _ IH]; intros each apart; [now intros p d (x & [] & _)|].
  eapply summary_same; [apply summary_plus; [apply each; now left | apply IH|]|]; cbn in *.
  - auto.
  - eauto.
  - intros p d Hx (y & Hy & H). apply fresh. rewrite (apart x y p d); auto.
  - intros p d. split; [intros [|(y & ? & ?)] | intros (y & [<-|] & ?)]; eauto.
Qed.

Definition joined (join : list vertex -> list vertex -> list vertex) (P Q : paths) : paths :=
  fun r f => exists p d q e, P p d /\ Q q e /\ r = join p q /\ f = d + e.

Lemma summary_times join (P Q : paths) a b :
  summary P a -> summary Q b ->
  (forall p p' d q q' e, P p d -> P p' d -> Q q e -> Q q' e ->
     join p q = join p' q' -> (p, q) = (p', q')) ->
  summary (joined join P Q) (times a b).
Proof.
  intros Sa Sb injective. destruct a as [[d c]|]; [destruct b as [[e k]|]|].
  2: now intros r f (p & d' & q & e & _ & ?%Sb & _).
  2: now intros r f (p & d & q & e & ?%Sa & _).
  destruct Sa as (? & Ld & l & ? & Hl & ?), Sb as (? & Le & m & ? & Hm & ?).
  split; [lia|]. split; [intros r f (p & d' & q & e' & ?%Ld & ?%Le & _ & ->); lia|].
  exists (map (fun x => join (fst x) (snd x)) (list_prod l m)). split; [|split].
  - apply NoDup_map_on; [|now apply NoDup_prod].
    intros [p q] [p' q']. rewrite !in_prod_iff, !Hl, !Hm. intros [] []. eauto.
  - intros r. rewrite in_map_iff. split.
    + intros ([p q] & <- & [?%Hl ?%Hm]%in_prod_iff). now exists p, d, q, e.
    + intros (p & d' & q & e' & Hp & Hq & -> & ?). exists (p, q). rewrite in_prod_iff, Hl, Hm.
      now assert (d' = d /\ e' = e) as [-> ->] by (apply Ld in Hp; apply Le in Hq; lia).
  - rewrite map_length, prod_length. lia.
Qed.

Lemma summary_backwards (P : paths) a : summary P a -> summary (fun p => P (rev p)) a.
Proof.
  destruct a as [[d c]|]; [|intros S p; apply S].
  intros (? & ? & l & ? & members & ?). split; [assumption|]. split; [eauto|].
  exists (map (@rev _) l). rewrite map_length. split; [|split; [|assumption]].
  - apply NoDup_map_on; [|assumption]. intros p q _ _ same.
    now rewrite <- (rev_involutive p), same, rev_involutive.
  - intros p. rewrite in_map_iff, <- members. split.
    + intros (q & <- & ?). now rewrite rev_involutive.
    + exists (rev p). now rewrite rev_involutive.
Qed.
