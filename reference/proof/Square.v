(** The manual's square, a–b, a–c, b–d, c–d, with a = 0, b = 1, c = 2 and d = 3. *)

Require Import Check Theorems.

Definition square :=
  {| size := 4; directed := false; edges := [Arc 0 1 1; Arc 0 2 1; Arc 1 3 1; Arc 2 3 1] |}.

(** From the specification alone: b and c are 2 apart, by 2 paths. *)
Theorem two_and_two : is_answer square 1 2 (Some (2, 2)).
Proof.
  assert (short : forall p d, path (arcs square) 1 2 p d ->
            2 < d \/ d = 2 /\ In p [[1; 0; 2]; [1; 3; 2]]).
  { intros p d H.
    (* Try every way to take up to three steps. *)
    do 3 (inversion H as [|? ? ? ? ? ? arc H']; subst; clear H; try (cbn; now auto);
          rename H' into H; repeat destruct arc as [arc|arc]; try contradiction;
          inversion arc; subst; clear arc).
    all: lia. }
  split; [lia|]. split; [intros p e ?%short; lia|]. exists [[1; 0; 2]; [1; 3; 2]].
  split; [repeat constructor; cbn; intuition discriminate|]. split; [|reflexivity].
  split; [|intros [|[]]%short; [lia | assumption]].
  intros [<-|[<-|[]]]; change 2 with (1 + (1 + 0)) at 3;
    (eapply step; [|eapply step; [|apply stay]]); cbn; auto 10.
Qed.

(** The manual's table, with d's count of paths to a left open. *)
Definition table_with paths_to_a :=
  let yes := Some true in
  let lists := [[Label 0 0 1 yes];
                [Label 0 1 1 yes; Label 1 0 1 yes];
                [Label 0 1 1 yes; Label 1 2 1 (Some false); Label 2 0 1 yes];
                [Label 0 2 paths_to_a yes; Label 1 1 1 yes; Label 2 1 1 yes; Label 3 0 1 yes]] in
  {| out_labels v := nth (N.to_nat v) lists []; if_directed _ := [] |}.

Theorem the_table_passes :
  check square (table_with 2) = true /\ query square (table_with 2) 1 2 = Some (2, 2).
Proof. now split. Qed.

Theorem a_wrong_count_fails : check square (table_with 1) = false.
Proof. reflexivity. Qed.
