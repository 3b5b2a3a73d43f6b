(** Paths can be joined, cut and reversed, and both parts of a shortest path are shortest. Reversal
    turns in-labels into the out-labels of the mirrored graph, so later files treat one side. *)

Require Export Summaries.

(** The second path starts where the first ends, so that vertex is kept once. *)
Definition join (p q : list vertex) := p ++ tl q.

Lemma path_head {A s t p d} : path A s t p d -> p = s :: tl p.
Proof. now destruct 1. Qed.

Lemma path_ends {A s t p d} : path A s t p d -> In s p /\ In t p.
Proof. induction 1; cbn; tauto. Qed.

Lemma path_join {A s m t p d q e} :
  path A s m p d -> path A m t q e -> path A s t (join p q) (d + e).
Proof.
  induction 1; intros Hq.
  - cbn. now rewrite <- (path_head Hq).
  - rewrite <- N.add_assoc. econstructor; [eassumption | now apply IHpath].
Qed.

Lemma in_join {A s m t p d q e} v :
  path A s m p d -> path A m t q e -> In v (join p q) <-> In v p \/ In v q.
Proof.
  intros [_ ?]%path_ends Hq. unfold join. rewrite in_app_iff, (path_head Hq). cbn.
  intuition (subst; auto).
Qed.

Lemma path_cut {A s t r f} m :
  path A s t r f -> In m r -> joined join (path A s m) (path A m t) r f.
Proof.
  intros H. induction H as [v|u v w t r f arc H IH]; intros [<-|inside]; [| contradiction | |].
  - exists [v], 0, [v], 0. repeat constructor.
  - exists [u], 0, (u :: r), (w + f). repeat econstructor; eassumption.
  - destruct (IH inside) as (p & d & q & e & ? & ? & -> & ->).
    exists (u :: p), (w + d), q, e. repeat split; [econstructor; eassumption | assumption | lia].
Qed.

Lemma shortest_cut {A s t r f} m :
  shortest A s t r f -> In m r -> joined join (shortest A s m) (shortest A m t) r f.
Proof.
  intros [H least] inside. destruct (path_cut m H inside) as (p & d & q & e & Hp & Hq & -> & ->).
  exists p, d, q, e. repeat split; try assumption; intros o k Ho.
  - pose proof (least _ _ (path_join Ho Hq)). lia.
  - pose proof (least _ _ (path_join Hp Ho)). lia.
Qed.

Lemma highest_vertex {A s t p d} : path A s t p d -> exists h, In h p /\ tops h p.
Proof.
  induction 1 as [v|u v w t p d _ _ (h & inside & top)].
  - exists v. split; [now left | intros x [<-|[]]; lia].
  - exists (N.min u h). split; [|intros x [<-|?%top]; lia].
    destruct (N.min_dec u h) as [-> | ->]; cbn; auto.
Qed.

Section Simple.
  Context {n : N} {A : list arc} (HA : simple n A).

  Lemma one_weight {u v w w'} : In (Arc u v w) A -> In (Arc u v w') A -> w = w'.
  Proof.
    destruct HA as [distinct _]. clear HA. induction A as [|a B IH]; [contradiction|].
    apply NoDup_cons_iff in distinct as [fresh distinct].
    intros [->|H] [same|H']; [congruence | | subst | auto]; destruct fresh; apply in_map_iff;
      eexists; (split; [|eassumption]); reflexivity.
  Qed.

  (** Weights are positive, so a path has one beginning of each length. *)
  Lemma one_beginning {s m p d} : path A s m p d ->
    forall p' r r', path A s m p' d -> p ++ r = p' ++ r' -> p = p'.
  Proof.
    induction 1 as [v|u v w t p d arc H IH]; intros p' r r' H' same;
      inversion H' as [|? v' w' ? q e arc' Hq]; subst.
    - reflexivity.
    - apply HA in arc'. lia.
    - apply HA in arc. lia.
    - injection same as same.
      assert (v' = v) as -> by (rewrite (path_head H), (path_head Hq) in same; now injection same).
      pose proof (one_weight arc arc'). f_equal. apply (IH q r r'); [|assumption].
      now replace d with e by lia.
  Qed.

  Lemma join_injective {s m t p p' d q q' e} :
    path A s m p d -> path A s m p' d -> path A m t q e -> path A m t q' e ->
    join p q = join p' q' -> (p, q) = (p', q').
  Proof.
    intros Hp Hp' Hq Hq' same. destruct (one_beginning Hp _ _ _ Hp' same).
    apply app_inv_head in same. now rewrite (path_head Hq), (path_head Hq'), same.
  Qed.
End Simple.

(** * The mirrored graph *)

Definition mirrors (A B : list arc) := forall u v w, In (Arc u v w) A <-> In (Arc v u w) B.

Lemma mirrors_sym {A B} : mirrors A B -> mirrors B A.
Proof. intros M u v w. symmetry. apply M. Qed.

Lemma mirrors_flip A : mirrors A (map flip A).
Proof.
  intros u v w. split; [apply (in_map flip)|]. now intros ([] & [= <- <- <-] & ?)%in_map_iff.
Qed.

Lemma mirrors_undirected A : mirrors (A ++ map flip A) (A ++ map flip A).
Proof. intros u v w. rewrite !in_app_iff, <- (mirrors_flip A v), <- (mirrors_flip A u). tauto. Qed.

Lemma simple_flip {n A} : simple n A -> simple n (map flip A).
Proof.
  intros [distinct bounds]. split; [|intros u v w ?%mirrors_flip%bounds; lia].
  apply (NoDup_map_inv (fun x => (snd x, fst x))). now rewrite !map_map.
Qed.

Lemma path_backwards {A B s t p d} : mirrors A B -> path A s t p d -> path B t s (rev p) d.
Proof.
  intros M. induction 1 as [|u v w t p d arc%M _ IH]; [constructor|].
  replace (w + d) with (d + (w + 0)) by lia.
  exact (path_join IH (step _ _ _ _ _ _ _ arc (stay _ _))).
Qed.

Lemma shortest_backwards {A B s t p d} :
  mirrors A B -> shortest A s t p d -> shortest B t s (rev p) d.
Proof.
  intros M [H least]. split; [exact (path_backwards M H)|].
  intros q e Hq. exact (least _ _ (path_backwards (mirrors_sym M) Hq)).
Qed.

Lemma tops_backwards h p : tops h (rev p) <-> tops h p.
Proof. unfold tops. now setoid_rewrite <- in_rev. Qed.

Lemma label_backwards {A B s t h a} :
  mirrors A B -> summary (topped h (shortest A s t)) a -> summary (topped h (shortest B t s)) a.
Proof.
  intros M S. apply (summary_same _ _ _ (summary_backwards _ _ S)).
  intros p d. unfold topped. rewrite tops_backwards. apply and_iff_compat_r. split.
  - intros H%(shortest_backwards M). now rewrite rev_involutive in H.
  - apply shortest_backwards, mirrors_sym, M.
Qed.

Lemma describes_backwards {A B} (s t : vertex -> vertex) l : mirrors A B ->
  describes (fun h => shortest A (s h) (t h)) l -> describes (fun h => shortest B (t h) (s h)) l.
Proof.
  intros M (sorted & labels & flags). split; [assumption|].
  split; [intros h; exact (label_backwards M (labels h))|].
  intros x flag held stated. rewrite (flags x flag held stated).
  split; intros all p d H; apply tops_backwards, (all _ d);
    eauto using shortest_backwards, mirrors_sym.
Qed.
