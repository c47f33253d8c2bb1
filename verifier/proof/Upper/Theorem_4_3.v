(** * Theorem 4.3, at one point of the floor

    Let 𝒥(J√|Δ|) ≤ J, and let (ζ, t) with t > 0 lie on the hemisphere of (λ, μ)
    and under no other. This file exports [theorem_4_3]: |μ| < max(3|δ|/8, 2J²√|Δ|).

    Otherwise [ramified_plane] gives a prime p of Δ that divides det(b₁, b₂), and
    |Δ|/|δ| ≤ p ≤ |det(b₁, b₂)| ≤ 4t|Δ|/13 is too much for t ≤ 1/|μ|. *)

From Swancert Require Export RamifiedPlane.
Local Open Scope R_scope.

Section Theorem_4_3.
Context (D : Z) {HD : Imaginary D} (d : R) (Hd : delta_magnitude D d).
Context (J : Z) (HJ : 1 <= IZR J) (Hsieve : big_J_at_most D (IZR J * root_D D) (IZR J)).
Context (zeta : C) (t : R) (Ht : 0 < t) (Hfloor : above_floor D zeta t).

Theorem theorem_4_3 lambda mu : coprime D lambda mu -> form D zeta t (lambda, mu) = 1 ->
  magnitude D mu < Rmax (3 * d / 8) (2 * IZR J * IZR J * root_D D).
Proof.
  intros Hcoprime Hone.
  destruct (Rlt_le_dec (magnitude D mu) (2 * IZR J * IZR J * root_D D)) as [Hsmall | Hlarge].
  { eapply Rlt_le_trans; [exact Hsmall | apply Rmax_r]. }
  eapply Rlt_le_trans, Rmax_l. pose proof (root_D_pos D) as Hroot.
  destruct (reduced_exists D zeta t Ht) as (b1 & b2 & b3 & Hreduced).
  destruct (ramified_plane D zeta t Ht b1 b2 b3 Hreduced J HJ Hsieve Hfloor _ _ Hcoprime Hone)
    as (Hh & p & r & k & [Hp _] & Hdiv & _ & _ & Hk & Hdet).
  { assert (1 <= IZR J * IZR J) as Hm by (clear - HJ; nra). unfold formula_threshold.
    apply (Rmult_le_compat_r (root_D D)) in Hm; lra. }
  pose proof (determinant_by_height D zeta t Ht b1 b2 b3 Hreduced Hh) as Hplane.
  rewrite Hdet, (magnitude_of_integer D), <- (root_D_square D) in Hplane.
  pose proof (ramified_large D d p Hd Hp Hdiv) as Hramified. apply prime_ge_2 in Hp.
  assert (p <= Z.abs (k * p))%Z as Hmultiple%IZR_le by (clear - Hp Hk; nia). apply IZR_le in Hp.
  apply (Rmult_le_compat_l t) in Hramified; [|lra]. unfold Rsqr in Hramified.
  assert (13 <= 4 * (t * d)) as Hlow by (apply Rmult_le_reg_r with (IZR p); lra).
  pose proof (height_at_most_radius D zeta t _ _ Hone). apply Rmult_lt_reg_l with t; lra.
Qed.

End Theorem_4_3.
