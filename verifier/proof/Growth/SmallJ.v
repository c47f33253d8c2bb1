(** * An admissible J below any power of |Δ|

    - [delta_range]: √|Δ| ≤ |δ| ≤ |Δ|.
    - [small_admissible]: for each ε > 0, every field has an admissible
      J ≤ C·|Δ|^ε. The ideals concerned have norm below 4J²Δ², so Legendre's
      sieve with the power n + 2 asks only that Jⁿ exceed a constant times Δ². *)

From Swancert Require Import Field Classes Complex Existence.
Local Open Scope R_scope.

Lemma size_at_least_3 D {HD : Imaginary D} : (3 <= - D)%Z.
Proof.
  pose proof negative. pose proof discriminant_eq.
  destruct (e_cases D) as [E | E]; rewrite E in *; lia.
Qed.

Theorem delta_range D {HD : Imaginary D} d : delta_magnitude D d -> root_D D <= d <= IZR (- D).
Proof.
  intros [(delta & (gamma & E%cofactor_norms & _) & <-) Hlargest].
  pose proof (size_at_least_3 D) as Hsize. pose proof discriminant_eq as Hdisc. split.
  - assert (norm D (- e D, 2) = - D)%Z as Hnorm by (cbv [norm]; lia).
    unfold root_D. rewrite <- Hnorm, <- (magnitude_norm D). apply Hlargest. exists (- e D, 2)%Z.
    split; [cbv [mul of_Z]; f_equal; lia | rewrite (unit_norm D); lia].
  - rewrite <- (magnitude_of_Z D), !(magnitude_norm D), norm_of_Z by lia.
    apply root_le, Z.divide_pos_le; [nia | exists (norm D gamma); lia].
Qed.

Lemma admissible_by_power power : (0 <= power)%Z -> exists K, (0 < K)%Z /\ forall D d J,
  fundamental D -> delta_magnitude D d -> (0 < J)%Z -> (K * (- D * - D) <= J ^ power)%Z ->
  admissible D d J.
Proof.
  intros Hpower. destruct (little_j_by_root (power + 2)) as [K Hsieve]; [lia|].
  exists (4 * Z.max 1 K)%Z. split; [lia|].
  intros D d J HD%fundamental_imaginary Hd%(delta_range D) HJ Hlarge I m HI Hm Hnone Hlimit.
  apply (Hsieve D I m); try easy; [lia|]. apply norm_positive in Hm.
  pose proof (size_at_least_3 D) as Hsize. assert (m < 2 * J * - D * (2 * J * - D))%Z as Hsmall.
  { apply lt_IZR, sqrt_lt_0_alt. eapply Rlt_le_trans; [exact Hlimit|].
    assert (1 <= J)%Z as Hone%IZR_le by lia. apply IZR_le in Hsize. clear - Hd Hone Hsize.
    rewrite !mult_IZR, sqrt_square by nra.
    enough (Rmax d (IZR J * root_D D) <= IZR J * IZR (- D)) by lra. apply Rmax_lub; nra. }
  rewrite Z.pow_add_r by easy.
  apply (Z.mul_le_mono_pos_r _ _ (J * J)) in Hlarge; [|now apply Z.mul_pos_pos].
  apply (Z.mul_lt_mono_pos_l (Z.max 1 K)) in Hsmall; [|lia].
  enough (K * m <= Z.max 1 K * m)%Z by lia. apply Z.mul_le_mono_nonneg_r; lia.
Qed.

Theorem small_admissible eps : 0 < eps -> exists C, forall D d,
  fundamental D -> delta_magnitude D d ->
  exists J, admissible D d J /\ 0 < IZR J <= C * Rpower (IZR (- D)) eps.
Proof.
  intros Heps. destruct (archimed_cor1 (eps / 2)) as (power & Hsmall & Hpos%lt_0_INR); [lra|].
  destruct (admissible_by_power (Z.of_nat power)) as (K & HK & Hadmissible); [lia|].
  exists (2 * IZR K). intros D d Hfield Hd. pose proof (fundamental_imaginary D Hfield) as HD.
  pose proof (IZR_le _ _ (size_at_least_3 D)) as Hsize. set (N := IZR (- D)) in *.
  assert (1 <= Rpower N eps) as Hone by (rewrite <- (Rpower_O N) by lra; apply Rle_Rpower; lra).
  assert (N * N <= Rpower N eps ^ power) as Hpower.
  { rewrite <- Rpower_pow, Rpower_mult by lra. rewrite <- (Rpower_1 N) at 1 2 by lra.
    rewrite <- Rpower_plus. apply Rle_Rpower; [lra|].
    apply (Rmult_lt_compat_r (INR power)) in Hsmall; [|easy]. rewrite Rinv_l in Hsmall; lra. }
  apply (Zlt_le_succ 0), IZR_le in HK. cbn in HK. set (x := Rpower N eps) in *.
  assert (1 <= IZR K * x) as Hlarge by (clear - HK Hone; nra).
  destruct (archimed (IZR K * x)) as [Habove Hbelow]. exists (up (IZR K * x)). split; [|lra].
  apply Hadmissible; try easy; [apply lt_IZR; lra|]. apply le_IZR. rewrite <- pow_IZR, !mult_IZR.
  apply Rle_trans with ((IZR K * x) ^ power); [|apply pow_incr; lra]. rewrite Rpow_mult_distr.
  apply Rmult_le_compat; [lra | apply Rle_0_sqr | | easy].
  rewrite <- (pow_1 (IZR K)) at 1. apply Rle_pow; [easy | now apply (INR_lt 0)].
Qed.
