(** Shortest paths and labels exist. A path that repeats a vertex has a shorter one, so a finite
    list holds all that matter, and the labels can be read off it. This is never run. *)

Require Export Paths.

(** The paths from [s] to [t] with fewer than [k] arcs. *)
Fixpoint walks (A : list arc) (k : nat) (s t : vertex) : list (list vertex * N) :=
  match k with
  | O => []
  | S k =>
      (if s =? t then [([s], 0)] else []) ++
      flat_map (fun a => map (fun x => (s :: fst x, weight a + snd x)) (walks A k (target a) t))
               (filter (fun a => source a =? s) A)
  end.

Lemma walks_are_paths A k : forall s t p d, In (p, d) (walks A k s t) -> path A s t p d.
Proof.
  induction k; cbn; intros s t p d; [contradiction|]. intros [H|H]%in_app_iff.
  - destruct (N.eqb_spec s t) as [<-|]; [|contradiction]. destruct H as [[= <- <-]|[]]. constructor.
  - apply in_flat_map in H as ([u v w] & [? <-%N.eqb_eq]%filter_In & longer).
    apply in_map_iff in longer as ([q e] & [= <- <-] & ?). econstructor; eauto.
Qed.

Lemma paths_are_walks {A s t p d} :
  path A s t p d -> forall k, (length p <= k)%nat -> In (p, d) (walks A k s t).
Proof.
  induction 1; intros [|k] short; cbn in *; try lia; apply in_app_iff.
  - left. rewrite N.eqb_refl. now left.
  - right. apply in_flat_map. exists (Arc u v w). rewrite filter_In, N.eqb_eq, in_map_iff.
    split; [auto|]. exists (p, d). split; [reflexivity | apply IHpath; lia].
Qed.

Lemma same_or_not (x y : list vertex * N) : {x = y} + {x <> y}.
Proof. repeat decide equality. Qed.

Definition summarize l := sum (fun x => Some (snd x, 1)) (nodup same_or_not l).

Lemma summarize_right l : summary (fun p d => In (p, d) l) (summarize l).
Proof.
  eapply summary_same; [apply (summary_sum (fun x p d => (p, d) = x))|].
  - apply NoDup_nodup.
  - intros [q e] _. apply summary_single.
  - congruence.
  - intros p d. cbn. setoid_rewrite nodup_In. split; [now intros (x & ? & ->) | eauto].
Qed.

Section Simple.
  Context {n : N} {A : list arc} (HA : simple n A).

  Let listed s t := walks A (S (length A)) s t.

  Lemma distinct_or_shorter {s t p d} :
    path A s t p d -> NoDup p \/ exists q e, path A s t q e /\ e < d.
  Proof.
    induction 1 as [v|u v w t p d arc H [distinct|(q & e & ? & ?)]].
    - left. repeat constructor. auto.
    - destruct (in_dec N.eq_dec u p) as [again|]; [right | left; now constructor].
      destruct (path_cut u H again) as (? & ? & q & e & _ & ? & _ & ->).
      exists q, e. apply HA in arc. split; [assumption | lia].
    - right. exists (u :: q), (w + e). split; [econstructor; eassumption | lia].
  Qed.

  Lemma listed_or_shorter {s t p d} :
    path A s t p d -> In (p, d) (listed s t) \/ exists q e, path A s t q e /\ e < d.
  Proof.
    intros H. destruct (distinct_or_shorter H) as [distinct|]; [left | now right].
    apply (paths_are_walks H). rewrite <- (map_length target A).
    apply (NoDup_incl_length (l' := s :: map target A) distinct). clear distinct.
    induction H as [|u v w t p d arc _ IH]; [now intros x [<-|[]]; left|].
    intros x [<-|[<-|]%IH]; [now left | right; exact (in_map target _ _ arc) | now right].
  Qed.

  Lemma listed_no_longer {s t} d :
    forall p, path A s t p d -> exists q e, In (q, e) (listed s t) /\ e <= d.
  Proof.
    induction d as [d IH] using (well_founded_ind N.lt_wf_0). intros p H.
    destruct (listed_or_shorter H) as [|(q & e & Hq & less)]; [now exists p, d|].
    destruct (IH e less q Hq) as (r & f & ? & ?). exists r, f. split; [assumption | lia].
  Qed.

  Lemma shortest_exists {s t p d} : path A s t p d -> exists q e, shortest A s t q e.
  Proof.
    intros (q & e & H & _)%listed_no_longer. pose proof (summarize_right (listed s t)) as S.
    destruct (summary_bound S H) as (least & c & is & _). rewrite is in S.
    destruct (summary_witness S) as [r Hr%walks_are_paths]. exists r, least. split; [assumption|].
    intros o k (o' & k' & H' & ?)%listed_no_longer. apply S in H'. lia.
  Qed.

  (** To sum up all paths, it is enough to sum up some that include the shortest. *)
  Lemma summary_of_enough (P : paths) s t a :
    summary P a -> (forall p d, P p d -> path A s t p d) ->
    (forall p d, shortest A s t p d -> P p d) -> summary (path A s t) a.
  Proof.
    intros S real enough. destruct a as [[d c]|].
    - assert (least : forall p e, path A s t p e -> d <= e).
      { intros p e H. destruct (shortest_exists H) as (q & f & Hq).
        apply Hq in H. apply enough, S in Hq. lia. }
      apply (summary_least _ _ _ _ S least). split; [apply real | now intros; apply enough].
    - now intros p d (q & e & ?%enough%S)%shortest_exists.
  Qed.

  Definition true_label v h : answer :=
    summarize (filter (fun x => forallb (fun y => snd x <=? snd y) (listed v h) &&
                                forallb (N.leb h) (fst x)) (listed v h)).

  Lemma true_label_right v h : summary (topped h (shortest A v h)) (true_label v h).
  Proof.
    apply (summary_same _ _ _ (summarize_right _)). intros p d.
    rewrite filter_In, andb_true_iff, !forallb_forall, <- and_assoc. setoid_rewrite N.leb_le.
    apply and_iff_compat_r. split; intros [H least].
    - split; [exact (walks_are_paths _ _ _ _ _ _ H)|].
      intros q e (r & f & Hr%least & ?)%listed_no_longer. cbn in Hr. lia.
    - split; [|now intros [q e] ?%walks_are_paths%least].
      destruct (listed_or_shorter H) as [|(q & e & ?%least & ?)]; [assumption | lia].
  Qed.
End Simple.

(** The labels [f h] for the [k] hubs from [first] on, as a list without flags. *)
Fixpoint listing (f : vertex -> answer) (first : vertex) (k : nat) : list label :=
  match k with
  | O => []
  | S k => match f first with
           | Some (d, c) => Label first d c None :: listing f (first + 1) k
           | None => listing f (first + 1) k
           end
  end.

Lemma listing_rising f k : forall least first,
  least <= first -> rising least (listing f first k) = true.
Proof.
  induction k; intros; cbn; [reflexivity|].
  destruct (f first) as [[d c]|]; cbn; compare_all; apply IHk; lia.
Qed.

Lemma listing_entry f h k : forall first,
  entry (listing f first k) h = if (first <=? h) && (h <? first + N.of_nat k) then f h else None.
Proof.
  induction k; intros first; cbn [listing]; [cbn; now compare_all|]. rewrite Nat2N.inj_succ.
  destruct (f first) as [[d c]|] eqn:is; cbn [entry hub]; rewrite IHk; compare_all; try congruence;
    now replace h with first by lia.
Qed.

Lemma listing_flags f x k : forall first, In x (listing f first k) -> canonical x = None.
Proof.
  induction k; intros first; cbn; [contradiction|].
  destruct (f first) as [[d c]|]; [intros [<-|]|]; eauto.
Qed.

Lemma labels_exist {n A} :
  simple n A -> exists L, forall v, describes (fun h => shortest A v h) (L v).
Proof.
  intros HA. exists (fun v => listing (true_label (A := A) v) 0 (N.to_nat (v + 1))). intros v.
  split; [now apply listing_rising|]. split; [|now intros x flag ->%listing_flags].
  intros h. rewrite listing_entry, N2Nat.id, (proj2 (N.leb_le 0 h)) by lia.
  destruct (N.ltb_spec h (0 + (v + 1))); [apply (true_label_right HA)|].
  intros p d [[[inside _]%path_ends _] top].
  apply top in inside. lia.
Qed.
