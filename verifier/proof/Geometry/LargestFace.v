(** * If the curvatures of the faces are bounded, there is a largest

    There is a face, and the squared curvatures are integers.

    Exports [swan_number_exists], [swan_at_least_1], and [greatest_integer] for any bounded set
    of integers. *)

From Coq Require Import Classical.
From Swancert Require Export Hemispheres.
Local Open Scope R_scope.

Lemma greatest_integer (P : Z -> Prop) bound : (forall k, P k -> k <= bound)%Z ->
  forall k, P k -> exists m, P m /\ forall j, P j -> (j <= m)%Z.
Proof.
  intros Hbound k. induction k as [k IH] using (well_founded_ind (Z.gt_wf bound)). intros Hk.
  destruct (classic (exists j, P j /\ (k < j)%Z)) as [(j & Hj & Hlarger) | Hnone].
  - apply (IH j); auto.
  - exists k. split; [easy|]. intros j Hj. apply Z.nlt_ge. eauto.
Qed.

Section LargestFace.
Context (D : Z) {HD : Imaginary D}.

Theorem swan_number_exists B : (forall lambda mu, face D (lambda, mu) -> magnitude D mu < B) ->
  exists S, swan_number D S /\ S < B.
Proof.
  intros HB. destruct (under_a_face D (of_Z 0, of_Z 1) (0, 0)) as ([lambda0 mu0] & Hface0 & _).
  { split; [easy|]. exists (of_Z 0), (of_Z 1). identity. }
  { apply miss_at_centre. cbn. f_equal; field. }
  destruct (greatest_integer (fun k => exists lambda mu, face D (lambda, mu) /\ norm D mu = k)
              (up (B * B))) with (k := norm D mu0) as (m & (lambda & mu & Hface & <-) & Hmax).
  - intros k (lambda & mu & H%HB & <-). apply le_IZR. rewrite <- (magnitude_square D).
    pose proof (archimed (B * B)). pose proof (magnitude_nonneg D mu). nra.
  - eauto.
  - exists (magnitude D mu). repeat split; eauto.
    intros lambda' mu' Hface'. rewrite !(magnitude_norm D). apply root_le. eauto.
Qed.

Lemma swan_at_least_1 S : swan_number D S -> 1 <= S.
Proof. intros [(lambda & mu & [H _]%face_hemisphere & <-) _]. now apply magnitude_at_least_1. Qed.

End LargestFace.
