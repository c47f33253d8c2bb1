(** * Neither [presents] nor its checker is vacuous

    Exports true presentations of SL₂(Z[i]), as [honest_raw] and [honest_simplified], and of the
    extended group at Δ = -20, as [honest_extended_presentation]. Near misses are no
    presentations, by [relator_is_needed], [generator_is_needed] and [group_matters].
    [raw_forgeries] and [derived_forgeries] hold a forgery for each rule of the checker. *)

From Swancert Require Import MatrixGroups PresentationSound.
Local Open Scope Z_scope.

(** ** SL₂(Z[i]) *)

Definition gaussian := Build_certificate (-4) 8 1 [] [] 1 [Pair ((0, 0), (1, 0)) []].

Definition raw_matrices := [
  Matrix (1, 0) (1, 0) (0, 0) (1, 0); Matrix (1, 0) (0, 1) (0, 0) (1, 0);
  Matrix (0, 1) (0, 0) (0, 0) (0, -1); Matrix (-1, 0) (0, 0) (0, 0) (-1, 0);
  Matrix (0, 0) (1, 0) (-1, 0) (0, 0)].

Definition raw_words : list powers := [
  [(0, 1); (1, 1); (0, -1); (1, -1)]; [(2, 2); (3, -1)]; [(2, 1); (0, 1); (2, -1); (0, 1)];
  [(2, 1); (1, 1); (2, -1); (1, 1)]; [(3, 2)]; [(3, 1); (0, 1); (3, -1); (0, -1)];
  [(3, 1); (1, 1); (3, -1); (1, -1)]; [(3, 1); (2, 1); (3, -1); (2, -1)];
  [(3, 1); (4, 1); (3, -1); (4, -1)]; [(4, -2); (3, -1)];
  [(2, 1); (4, 1); (2, -1); (4, -1); (3, -1)];
  [(4, -1); (0, -1); (4, -1); (0, -1); (4, -1); (0, -1)];
  [(4, -1); (1, 1); (4, -1); (1, -1); (4, -1); (2, -1); (1, -1)]].

Definition without {A} (position : nat) (l : list A) := firstn position l ++ skipn (S position) l.

(** These moves eliminate -1, which is the square of generator 2. *)
Definition honest_moves := [
  Multiply 5 4 1 2 true; Multiply 10 3 1 1 false; Multiply 10 1 1 1 true; Multiply 12 2 4 2 true;
  Multiply 12 2 4 2 false; Substitute 4 3 1; Substitute 8 3 1; Substitute 9 3 1; Substitute 13 3 1;
  Multiply 8 1 2 0 true; Multiply 8 2 2 0 false; Multiply 9 1 3 0 true; Multiply 9 2 3 0 false].

Definition matrices := without 3 raw_matrices.

Definition words : list powers := [
  [(0, 1); (1, 1); (0, -1); (1, -1)]; [(2, 1); (0, 1); (2, -1); (0, 1)];
  [(2, 1); (1, 1); (2, -1); (1, 1)]; [(3, -2); (2, -2)]; [(2, -1); (3, 1); (2, -1); (3, -1)];
  [(2, 4)]; [(3, -1); (0, -1); (3, -1); (0, -1); (3, -1); (0, -1)];
  [(3, -1); (1, 1); (3, -1); (1, -1); (3, -1); (2, -1); (1, -1)]].

Definition simplified moves eliminated relators := Presentation SL2
  (Some (Derivation raw_matrices raw_words [Round [] []; Round moves eliminated]))
  matrices relators.

Theorem honest_raw : presents (-4) SL2 raw_matrices raw_words.
Proof.
  apply (presentation_sound gaussian (Presentation SL2 None raw_matrices raw_words));
    now vm_compute.
Qed.

Theorem honest_simplified : presents (-4) SL2 matrices words.
Proof.
  apply (presentation_sound gaussian (simplified honest_moves [(3, 1)] words)); now vm_compute.
Qed.

(** ** The statement refuses near misses *)

(** Generator 1 occurs an odd number of times in the last relator alone. *)
Theorem relator_is_needed : ~ presents (-4) SL2 matrices (without 7 words).
Proof.
  intros (_ & _ & _ & H). destruct honest_simplified as (_ & Hwords & _ & Hvalue).
  assert (In (spell (nth 7 words [])) (map spell words)) as Hlast by (apply in_map; cbn; tauto).
  pose proof (by_relator (fun r => In r (map spell words)) _ Hlast) as E.
  apply Hvalue, H in E; auto. clear - E.
  assert (forall u v, equivalent (fun r => In r (map spell (without 7 words))) u v ->
            Z.even (exponent_sum 1 u) = Z.even (exponent_sum 1 v)) as Hparity.
  { clear. induction 1 as [r Hr | i | i | | | |]; rewrite ?exponent_sum_app, ?Z.even_add;
      [| cbn; now destruct (i =? 1).. | congruence | congruence | congruence | congruence].
    repeat (destruct Hr as [<- | Hr]; [reflexivity|]). destruct Hr. }
  now apply Hparity in E.
Qed.

(** The stabiliser of ∞ is not the whole group, whatever the relators. *)
Theorem generator_is_needed relators : ~ presents (-4) SL2 (without 3 matrices) relators.
Proof.
  intros (_ & _ & H & _). destruct (H (nth 3 matrices unit_matrix) eq_refl) as (w & Hw & E).
  set (fixes := fun '(Matrix _ _ c _) => c = of_Z 0). cbn [same_element] in E.
  enough (fixes (nth 3 matrices unit_matrix)) by easy. rewrite <- E. clear - Hw.
  assert (forall g h, fixes g -> fixes h -> fixes (matrix_mul (-4) g h)) as Hproduct
    by (intros [a b ? d] [a' b' ? d'] -> ->; cbn [fixes matrix_mul]; identity).
  induction Hw as [|x w Hx _ IH]; [easy|]. apply Hproduct; [clear - Hx | exact IH].
  destruct x as [i | i]; cbn in Hx; now assert (i = 0 \/ i = 1 \/ i = 2) as [-> | [-> | ->]] by lia.
Qed.

(** The word for -1 is trivial in PSL₂, and does not follow from the relators. *)
Theorem group_matters : ~ presents (-4) PSL2 matrices words.
Proof.
  intros (_ & _ & _ & H). destruct honest_simplified as (_ & _ & _ & Hvalue).
  specialize (H [Gen 2; Gen 2]). specialize (Hvalue [Gen 2; Gen 2]).
  rewrite <- Hvalue in H by now repeat constructor.
  discriminate (proj1 (H ltac:(now repeat constructor)) ltac:(now exists (1, 0), (-1, 0))).
Qed.

(** A list with a pair that is no hemisphere generates nothing. *)
Theorem pair_without_matrix : ~ pairs_generate (-4) [((0, 0), (2, 0))].
Proof.
  intros [H _].
  destruct (H _ _ (or_introl eq_refl) (or_introl eq_refl)) as ([a b c d] & Hg & Hc & ->).
  apply (f_equal fst) in Hg. cbv [in_SL2] in *. coordinates. injection Hc as Hre Him.
  change (n (-4)) with 1 in Hg. nia.
Qed.

(** ** The checker refuses a forgery for each rule *)

Example raw_forgeries :
  map (fun '(G, generators, relators) =>
      presentation_fault gaussian (Presentation G None generators relators)) [
    (Extended_Bianchi, raw_matrices, raw_words);
    (GL2, raw_matrices, raw_words);
    (SL2, without 4 raw_matrices, firstn 8 raw_words);
    (SL2, raw_matrices, [(4, 2)] :: raw_words);
    (SL2, raw_matrices, without 8 raw_words);
    (SL2, raw_matrices, [(4, 4)] :: without 9 raw_words);
    (SL2, raw_matrices, without 10 raw_words);
    (SL2, raw_matrices, (nth 12 raw_words [] ++ nth 12 raw_words []) :: without 12 raw_words)]
  = map Some [Bad_group; Bad_matrices; Bad_letters; Bad_products; Bad_stabiliser; Bad_squares;
              Bad_turns; Bad_edges].
Proof. now vm_compute. Qed.

Example derived_forgeries :
  map (presentation_fault gaussian) [
    simplified (Multiply 2 0 2 0 true :: honest_moves) [(3, 1)] words;
    simplified honest_moves [(3, 1); (2, 2)] words;
    simplified honest_moves [(3, 1)] (without 7 words)]
  = map Some [Bad_moves; Bad_eliminations; Bad_result].
Proof. now vm_compute. Qed.

(** ** The extended group at Δ = -20, whose last generator has determinant 2 *)

Definition extended_matrices := [
  Matrix (1, 0) (1, 0) (0, 0) (1, 0); Matrix (1, 0) (0, 1) (0, 0) (1, 0);
  Matrix (-1, 0) (0, 0) (0, 0) (1, 0); Matrix (0, 0) (1, 0) (-1, 0) (0, 0);
  Matrix (1, 1) (3, -1) (-2, 0) (1, 1)].

Definition extended_words : list powers := [
  [(0, 1); (1, 1); (0, -1); (1, -1)]; [(2, 2)]; [(2, 1); (0, 1); (2, -1); (0, 1)];
  [(2, 1); (1, 1); (2, -1); (1, 1)]; [(3, -2)]; [(2, 1); (3, 1); (2, -1); (3, -1)];
  [(4, -1); (0, -1); (1, -1); (4, -1); (1, -1); (0, -1)];
  [(2, 1); (4, 1); (2, -1); (0, -1); (1, -1); (4, -1); (1, -1); (0, -1)];
  [(3, -1); (0, -1); (3, -1); (0, -1); (3, -1); (0, -1)];
  [(3, -1); (0, -1); (4, -1); (0, -1); (1, -1); (3, -1); (0, -1); (4, -1); (1, -1); (0, -1)];
  [(4, -1); (0, -2); (1, -1); (4, -1); (0, -2); (1, -1); (4, -1); (0, -2); (1, -1); (4, -1);
   (1, -1); (0, -2)]].

Theorem honest_extended_presentation :
  presents (-20) Extended_Bianchi extended_matrices extended_words.
Proof.
  apply (extended_presentation_sound
    (Build_extended_certificate (-20) 2 [Pair ((0, 0), (1, 0)) [1]; Pair ((1, 1), (2, 0)) [0]])
    (Presentation Extended_Bianchi None extended_matrices extended_words)); now vm_compute.
Qed.
