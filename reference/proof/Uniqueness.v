(** Only one labelling obeys the rule. Take the hubs from the highest down, and each hub's labels
    from the shortest up. The rule fixes a label from those of higher hubs and, since weights are
    positive, from shorter ones of its own hub. No path is mentioned. *)

Require Export Rule.

(** What an answer says about distances below [k]. *)
Definition within k := keep (fun d => d <? k).

Lemma within_plus k a b : within k (plus a b) = plus (within k a) (within k b).
Proof. destruct a as [[d c]|], b as [[e j]|]; cbn; now compare_all. Qed.

Lemma within_keep k test a : within k (keep test a) = keep test (within k a).
Proof.
  destruct a as [[d c]|]; [cbn|reflexivity].
  destruct (test d) eqn:is; cbn; compare_all; now rewrite ?is.
Qed.

Lemma within_offer k w a : 0 < w ->
  within (N.succ k) (times (Some (w, 1)) a) = within (N.succ k) (times (Some (w, 1)) (within k a)).
Proof. destruct a as [[d c]|]; cbn; intros; now compare_all. Qed.

Lemma within_all a b : (forall k, within k a = within k b) -> a = b.
Proof.
  intros same. destruct a as [[d c]|], b as [[e j]|];
    [generalize (same (d + e + 1)) | generalize (same (d + 1)) | generalize (same (e + 1)) |];
    cbn; now compare_all.
Qed.

Definition agree_on n h (T T' : table) := forall v, v < n -> T v h = T' v h.

Lemma next_hub_agrees {n A outs ins outs' ins'} h :
  simple n A -> obeys n A outs ins -> obeys n A outs' ins' ->
  (forall g, g < h -> agree_on n g outs outs' /\ agree_on n g ins ins') -> agree_on n h outs outs'.
Proof.
  intros HA rule rule' higher v Hv. apply within_all. intros k. revert v Hv.
  induction k as [|k shorter] using N.peano_ind; intros v Hv.
  { destruct (outs v h) as [[]|], (outs' v h) as [[]|]; cbn; now compare_all. }
  rewrite rule, rule' by assumption. unfold demanded.
  destruct (N.compare_spec h v); try reflexivity.
  assert (candidates : within (N.succ k) (candidate A outs v h) =
                       within (N.succ k) (candidate A outs' v h)).
  { unfold candidate. assert (arcs : incl (leaving A v) A) by apply incl_filter.
    induction (leaving A v) as [|[? u w] l IH]; [reflexivity|].
    apply incl_cons_inv in arcs as [(_ & ? & _ & ?)%HA ?]. cbn [sum fold_right].
    rewrite !within_plus. f_equal; [|now apply IH]. unfold offer. cbn [weight target].
    now rewrite within_offer, shorter, <- within_offer. }
  assert (detours : forall d, beaten outs ins v h d = beaten outs' ins' v h d).
  { intros d. apply eq_true_iff_eq. unfold beaten. rewrite !existsb_exists.
    split; intros (g & above & less); exists g; (split; [assumption|]);
      apply in_below, higher in above as [o i]; now rewrite o, i in * by lia. }
  rewrite !within_keep, candidates.
  destruct (within _ (candidate A outs' v h)) as [[d c]|]; [|reflexivity].
  unfold keep, stands. now rewrite detours.
Qed.

Lemma only_one_obeys {n A B outs ins outs' ins'} :
  simple n A -> simple n B ->
  obeys n A outs ins -> obeys n B ins outs -> obeys n A outs' ins' -> obeys n B ins' outs' ->
  forall h, agree_on n h outs outs' /\ agree_on n h ins ins'.
Proof.
  intros HA HB o i o' i' h. induction h as [h higher] using (well_founded_ind N.lt_wf_0).
  split; [now apply (next_hub_agrees h HA o o') | apply (next_hub_agrees h HB i i')].
  intros g ?. now apply and_comm, higher.
Qed.

(** The defined labels exist and obey the rule, so whatever obeys it is they. *)
Lemma obeying_labels_are_defined {n A B outs ins} :
  simple n A -> simple n B -> mirrors A B -> obeys n A outs ins -> obeys n B ins outs ->
  right_table n A outs.
Proof.
  intros HA HB M o i v h Hv.
  assert (Ho : right_table n A (true_label (A := A))) by (intros ? ? _;
    apply (true_label_right HA)).
  assert (Hi : right_table n B (true_label (A := B))) by (intros ? ? _;
    apply (true_label_right HB)).
  destruct (only_one_obeys HA HB o i (defined_labels_obey HA M Ho Hi)
              (defined_labels_obey HB (mirrors_sym M) Hi Ho) h) as [-> _]; auto.
Qed.
