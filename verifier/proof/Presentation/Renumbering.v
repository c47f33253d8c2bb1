(** * The claimed presentation is the one that the rounds leave

    Exports [check_result_sound]. *)

From Swancert Require Export Rounds.
Local Open Scope Z_scope.

Lemma same_words_sound l m : same_words l m = true -> forall w, In w l <-> In w m.
Proof.
  assert (forall l, holds (fun w _ => In w l) (tally l)) as Htally.
  { intros k. unfold tally. apply fold_invariant; [apply holds_leaf|].
    intros. now apply holds_update. }
  unfold same_words. cbv beta zeta. rewrite both, !all_spec. intros [Hl Hm] w.
  split; [intros H%Hl | intros H%Hm];
    destruct (fetch w (tally l)) eqn:El, (fetch w (tally m)) eqn:Em; try easy; eapply Htally;
    eassumption.
Qed.

Fixpoint place_in (l : list Z) (j : Z) : nat :=
  match l with [] => O | i :: l => if i =? j then O else S (place_in l j) end.

Lemma place_in_spec l j : In j l -> nth_error l (place_in l j) = Some j.
Proof.
  induction l as [|i l IH]; [easy|]. cbn [place_in].
  destruct (Z.eqb_spec i j) as [-> | ?]; [easy | intros [? | ?]; [easy | now apply IH]].
Qed.

Theorem check_result_sound D {HD : Imaginary D} G raw gone relators claim :
  check_result raw (gone, relators) claim = true ->
  presented D G (generator_in raw) (current (size raw) gone) (fun r => In r relators) ->
  presents D G (claimed_generators claim) (claimed_relators claim).
Proof.
  unfold check_result.
  destruct (those_below_spec (is_current (size raw) gone) (size raw)) as [Hdistinct Hkept].
  set (kept := those_below _ _) in *. clearbody kept. cbv zeta.
  set (name := fun i =>
    match fetch i (numbered (fun i : Z => i) kept) with Some j => j | None => 0 end).
  rewrite !both, !map_tail_spec, (same_list_spec _ same_matrix_spec), all_spec.
  intros (Egenerators & Hbelow & Hwords) H. pose proof (same_words_sound _ _ Hwords) as Hsame.
  set (place j := Z.of_nat (place_in kept j)). set (B := numbers_of (claimed_generators claim)).
  assert (forall i, B i <-> 0 <= i < Z.of_nat (length kept)) as HB
    by (intros; unfold B, numbers_of; now rewrite <- Egenerators, length_map).
  assert (forall i, B i -> nth_error kept (Z.to_nat i) = Some (name i)) as Hname.
  { intros i Hi%HB. unfold name.
    now rewrite fetch_numbered, (proj2 (Z.ltb_ge _ _)), (nth_error_nth' _ 0) by (clear - Hi; lia). }
  assert (forall i, B i -> place (name i) = i) as Hback.
  { intros i Hi. pose proof (Hname i Hi) as E. apply HB in Hi. unfold place.
    rewrite <- (proj1 (NoDup_nth_error kept) Hdistinct (Z.to_nat i) (place_in kept (name i)));
      [clear - Hi; lia.. | now rewrite place_in_spec by eauto using nth_error_In]. }
  assert (forall r, In r (claimed_relators claim) -> over B (spell r)) as Hover.
  { intros r Hr%Hbelow. clear - Hr HB. induction r as [|[i k] r IH]; [constructor|].
    apply both in Hr as [Hi Hr]. rewrite spell_cons. apply over_app; [|auto].
    apply either in Hi as [->%Z.eqb_eq | Hi%is_below_spec]; [constructor|].
    apply over_power, over_letter, HB. now rewrite <- size_length. }
  apply (presented_renamed D G _ _ _ _ _ name place H); fold B.
  - intros i Hi. pose proof (Hname i Hi) as E. pose proof (nth_error_In _ _ E) as [Hraw ?]%Hkept.
    split; [easy | split; [auto|]]. unfold generator_in at 2. rewrite <- Egenerators.
    rewrite (nth_error_nth _ _ _ (map_nth_error _ _ _ E)). rewrite size_length in Hraw.
    now rewrite fetch_numbered, (proj2 (Z.ltb_ge _ _)), (nth_error_nth' _ unit_matrix)
      by (clear - Hraw; lia).
  - intros j Hj. assert (In j kept) as E%place_in_spec
      by (apply Hkept; split; [now apply both in Hj as [?%is_below_spec _] | easy]).
    assert (B (place j)) as Hplace.
    { apply HB.
      enough (place_in kept j < length kept)%nat as Hlt by (clear - Hlt; unfold place; lia).
      apply nth_error_Some. congruence. }
    split; [easy|]. apply Hname in Hplace. unfold place in Hplace at 1.
    rewrite Nat2Z.id in Hplace. congruence.
  - intros ? (r & <- & Hr)%in_map_iff. split; [auto|].
    apply (in_map (fun r => renamed name (spell r))), Hsame, in_map_iff in Hr as (s & <- & Hs).
    now apply rotated_trivial, by_relator.
  - intros s Hs%(in_map from_new_factor)%Hsame. apply in_map_iff in Hs as (r & E & Hr).
    apply (f_equal (renamed place)) in E. rewrite (renamed_back B) in E by auto.
    unfold from_new_factor in E.
    destruct (rotated_spec (leading (same_letter (last s (Gen 0))) 0 s) s)
      as (u & v & Es & Erotated).
    rewrite Erotated in E. rewrite Es. unfold renamed in *. rewrite substitute_app in *.
    apply rotate_trivial. rewrite <- E. now apply by_relator, in_map.
Qed.
