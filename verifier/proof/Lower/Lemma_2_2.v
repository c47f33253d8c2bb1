(** * In place of Lemma 2.2: every disc has a point under a hemisphere

    The paper shows that the singular points are discrete, in order to find a
    point that is not singular in a given disc. The centres (1 + mκ)/m² of
    hemispheres are such points, and need nothing about ideal classes.

    Exports the title as [centres_are_dense]. *)

From Swancert Require Export Hemispheres.
Local Open Scope R_scope.

Section Density.
Context (D : Z) {HD : Imaginary D}.

Theorem centres_are_dense c eps : 0 < eps ->
  exists p zeta, hemisphere D p /\ miss D p zeta < 1 /\ distance zeta c < eps.
Proof.
  intros Heps. assert (0 <= reach D) by apply sqrt_pos.
  destruct (archimed ((1 + reach D) / eps)) as [Hlarge _]. set (m := up _) in Hlarge. clearbody m.
  apply (Rmult_lt_compat_r eps) in Hlarge; [|easy].
  replace (_ / _ * _) with (1 + reach D) in Hlarge by (field; lra).
  assert (0 < m)%Z as Hm by (apply lt_IZR; nra).
  destruct (within_reach D (Cmul (embed D (of_Z m)) c)) as [kappa Hkappa].
  set (lambda := add (of_Z 1) (mul D (of_Z m) kappa)). set (mu := mul D (of_Z m) (of_Z m)).
  assert (mu <> of_Z 0) as Hmu by (intros [= E]; nia).
  destruct (quotient_exists D lambda mu Hmu) as [zeta Hzeta].
  exists (lambda, mu), zeta. repeat split; [easy | | |].
  - exists (sub (of_Z 1) (mul D (of_Z m) kappa)), (mul D kappa kappa).
    subst lambda mu. clear. identity.
  - now apply miss_at_centre.
  - assert (magnitude D mu * distance zeta c
            <= magnitude D (of_Z 1) + magnitude D (of_Z m) * reach D) as Hclose.
    { unfold magnitude. rewrite <- distance_scale, Hzeta.
      eapply Rle_trans, Rplus_le_compat_l, Rmult_le_compat_l, Hkappa; [|apply Cabs_nonneg].
      rewrite distance_symmetric with (w := embed D kappa), <- distance_scale.
      eapply Rle_trans, Cabs_triangle. right. unfold distance, lambda, mu. f_equal.
      rewrite embed_add, !(embed_mul D).
      generalize (embed D (of_Z 1)) (embed D (of_Z m)) (embed D kappa). clear. intros.
      complex_identity. }
    unfold mu in Hclose. rewrite (magnitude_mul D), !(magnitude_of_Z D) in Hclose by lia.
    assert (1 <= IZR m) as Hone by (apply IZR_le; lia). clear - Hclose Hlarge Hone.
    assert (IZR m * distance zeta c <= 1 + reach D) by nra. nra.
Qed.

End Density.
