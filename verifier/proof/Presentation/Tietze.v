(** * Tietze moves

    [presented A R] says that the generators whose numbers are in [A], with the relators [R],
    present the group. Exports [presented_alike], which changes the relators, [presented_without],
    which eliminates generators, and [presented_renamed], which numbers them afresh and so leads
    to [presents]. *)

From Swancert Require Export MatrixGroups.
Local Open Scope Z_scope.

Definition generator_in (generators : list matrix) (i : Z) : matrix :=
  nth (Z.to_nat i) generators unit_matrix.

Definition numbers_of (generators : list matrix) (i : Z) : Prop :=
  0 <= i < Z.of_nat (length generators).

Section Tietze.
Context (D : Z) {HD : Imaginary D} (G : matrix_group) (generator : Z -> matrix).
Local Infix "=~" := (same_element D G) (at level 70).
Local Notation ev := (evaluate D generator).

Record presented (A : Z -> Prop) (R : word -> Prop) : Prop := {
  all_in_group : forall i, in_group D G (generator i);
  relators_true : forall r, R r -> over A r /\ ev r =~ unit_matrix;
  all_reached : forall g, in_group D G g -> exists w, over A w /\ ev w =~ g;
  all_follow : forall w, over A w -> ev w =~ unit_matrix -> equivalent R w [];
}.

Lemma presented_values A R u v : presented A R -> equivalent R u v -> ev u =~ ev v.
Proof. intros H. apply (evaluate_equivalent D G); apply H. Qed.

Lemma presented_numbers (A A' : Z -> Prop) R :
  (forall i, A' i <-> A i) -> presented A R -> presented A' R.
Proof.
  intros E H. assert (forall w, over A' w <-> over A w) as Hover
    by (split; intros Hw; apply (over_weaken _ _ _ Hw), E).
  split; try setoid_rewrite Hover; apply H.
Qed.

Theorem presented_alike A (R R' : word -> Prop) : presented A R ->
  (forall r, R' r -> over A r /\ equivalent R r []) -> (forall r, R r -> equivalent R' r []) ->
  presented A R'.
Proof.
  intros H Hnew Hold. split; [apply H | | apply H |].
  - intros r [? ?]%Hnew. split; [easy | now apply (presented_values A R _ [])].
  - intros w Hw E. now apply (equivalent_weaken R), H.
Qed.

Theorem presented_without (A A' : Z -> Prop) (R R' : word -> Prop) image : presented A R ->
  (forall i, A i -> over A' (image i) /\ equivalent R (image i) [Gen i]) ->
  (forall i, A' i -> A i /\ image i = [Gen i]) ->
  (forall r, R' r -> over A' r /\ R r) ->
  (forall r, R r -> equivalent R' (substitute image r) []) ->
  presented A' R'.
Proof.
  intros H Himage Hkept Hnew Hold. split; [apply H | | |].
  - intros r [? ?]%Hnew. split; [easy | now apply H].
  - intros g (w & Hw & E)%(all_reached _ _ H). exists (substitute image w).
    split; [apply (over_substitute A); [apply Himage | easy]|].
    rewrite <- E.
    apply (presented_values A R _ _ H), (substitute_unchanged R A); [apply Himage | easy].
  - intros w Hw E.
    rewrite <- (substitute_unchanged R' A' image w); [| now intros i [_ ->]%Hkept | easy].
    apply (substitute_equivalent R R' image w [] Hold), H; [|easy].
    apply (over_weaken _ _ _ Hw), Hkept.
Qed.

Theorem presented_renamed A R generators relators name place :
  presented A R -> let B := numbers_of generators in
  (forall i, B i ->
     A (name i) /\ place (name i) = i /\ generator (name i) = generator_in generators i) ->
  (forall j, A j -> B (place j) /\ name (place j) = j) ->
  (forall r, In r (map spell relators) -> over B r /\ equivalent R (renamed name r) []) ->
  (forall r, R r -> equivalent (fun r => In r (map spell relators)) (renamed place r) []) ->
  presents D G generators relators.
Proof.
  intros H B Hname Hplace Hnew Hold. unfold presents. fold (generator_in generators).
  assert (forall w, Forall (fun '(Gen i | Inv i) => B i) w <-> over B w) as Hover
    by (split; apply Forall_impl; now intros []).
  assert (forall w, over B w -> evaluate D (generator_in generators) w = ev (renamed name w))
    as Hvalue.
  { induction 1 as [|x w (_ & _ & E)%Hname _ IH]; [easy|]. change (x :: w) with ([x] ++ w).
    unfold renamed in *. rewrite substitute_app, !evaluate_app, IH. f_equal.
    destruct x; cbn [evaluate fold_right generator_of] in *; now rewrite <- E. }
  assert (forall w, over B w -> over A (renamed name w)) as Hrenamed
    by (intros w; apply over_substitute; intros i Hi; now apply over_letter, Hname).
  repeat split.
  - apply Forall_nth. intros k default Hk.
    rewrite (nth_indep _ _ unit_matrix), <- (Nat2Z.id k) by easy.
    destruct (Hname (Z.of_nat k)) as (_ & _ & E); [unfold B, numbers_of; lia|].
    unfold generator_in in E. rewrite <- E. apply H.
  - intros r Hr. now apply Hover, Hnew.
  - intros g (w & Hw & E)%(all_reached _ _ H). exists (renamed place w).
    assert (over B (renamed place w))
      by (revert Hw; apply over_substitute; intros j Hj; now apply over_letter, Hplace).
    split; [now apply Hover|]. rewrite Hvalue, (renamed_back A); try easy. apply Hplace.
  - rename H0 into Hw. apply Hover in Hw. rewrite Hvalue by easy. intros E.
    rewrite <- (renamed_back B name place w) by (easy || apply Hname).
    apply (substitute_equivalent R _ _ _ [] Hold), H; auto.
  - rename H0 into Hw. apply Hover in Hw. rewrite Hvalue by easy. intros E.
    apply (presented_values A R _ [] H). refine (substitute_equivalent _ R _ _ [] _ E). apply Hnew.
Qed.

End Tietze.
