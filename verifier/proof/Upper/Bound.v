(** * The upper bound on Swan's number

    A hemisphere that is highest over even one point has
    |μ| < max(3|δ|/8, 2J²√|Δ|). Martin's bound for faces, 14J·max(|δ|, J√|Δ|),
    is larger.

    Exports the first bound as [highest_bound] and, for faces, as [sharper_upper_bound], and
    Martin's as [upper_bound]. [admissible_at_least_1] and [admissible_sieve] are all that they
    use of an admissible J. *)

From Swancert Require Import Field Theorem_4_3.
Local Open Scope R_scope.

Section Bound.
Context (D : Z) {HD : Imaginary D}.

Lemma delta_at_least_1 d : delta_magnitude D d -> 1 <= d.
Proof.
  intros [(delta & (gamma & E & _) & <-) _]. apply (magnitude_at_least_1 D). intros ->.
  pose proof negative. apply (f_equal fst) in E. coordinates. lia.
Qed.

Lemma admissible_at_least_1 d J : delta_magnitude D d -> admissible D d J -> 1 <= IZR J.
Proof.
  intros Hd%delta_at_least_1 HJ. destruct (whole_ring_sieving D) as (HI & Hnorm & Hnone).
  destruct (HJ _ _ HI Hnorm Hnone) with (alpha := of_Z 0) (start := 1 / 2) as (j & Hj & _).
  - rewrite sqrt_1. pose proof (Rmax_l d (IZR J * root_D D)). lra.
  - intros Hsub. destruct (proj1 (divides_of_Z D 2 (of_Z 1)) (Hsub _ I)) as [[k Hk] _].
    cbn in Hk. lia.
  - assert (0 < j)%Z as Hpos by (apply lt_IZR; lra).
    assert (0 < J)%Z by (apply lt_IZR; apply (Zlt_le_succ 0), IZR_le in Hpos; cbn in Hpos; lra).
    apply IZR_le. lia.
Qed.

Lemma admissible_sieve d J : delta_magnitude D d -> admissible D d J ->
  big_J_at_most D (IZR J * root_D D) (IZR J).
Proof.
  intros Hd%delta_at_least_1 HJ I m HI Hm Hnone Hsmall. apply (HJ I m); try easy.
  pose proof (Rmax_l d (IZR J * root_D D)). pose proof (Rmax_r d (IZR J * root_D D)). lra.
Qed.

Lemma highest_above_floor zeta t :
  (forall q, hemisphere D q -> height2 D q zeta <= t * t) -> above_floor D zeta t.
Proof.
  intros Hhighest [lambda mu] Hcoprime. destruct (zero_or_not mu) as [-> | Hmu].
  - rewrite (form_horizontal D). destruct Hcoprime as (alpha & beta & E).
    enough (norm D lambda = 1%Z) as -> by lra.
    apply (unit_norm D). exists alpha. rewrite <- E. clear. identity.
  - enough (0 <= form D zeta t (lambda, mu) - 1) by lra. rewrite (form_height D) by easy.
    apply Rmult_le_pos; [apply IZR_le, (norm_nonneg D)|].
    specialize (Hhighest (lambda, mu) (conj Hmu Hcoprime)). lra.
Qed.

End Bound.

Theorem highest_bound : forall D d J, fundamental D -> delta_magnitude D d -> admissible D d J ->
  forall lambda mu zeta, hemisphere D (lambda, mu) -> 0 < height2 D (lambda, mu) zeta ->
  (forall q, hemisphere D q -> height2 D q zeta <= height2 D (lambda, mu) zeta) ->
  magnitude D mu < Rmax (3 * d / 8) (2 * IZR J * IZR J * root_D D).
Proof.
  intros D d J HD%fundamental_imaginary Hd HJ lambda mu zeta [Hmu Hcoprime] Hpos Hhighest.
  pose proof (sqrt_sqrt _ (Rlt_le _ _ Hpos)) as Hheight. apply sqrt_lt_R0 in Hpos.
  set (t := sqrt (height2 D (lambda, mu) zeta)) in *.
  apply (theorem_4_3 D d Hd J) with (zeta := zeta) (t := t) (lambda := lambda); try easy.
  - now apply (admissible_at_least_1 D d).
  - now apply (admissible_sieve D d).
  - apply (highest_above_floor D). now rewrite Hheight.
  - apply Rminus_diag_uniq. rewrite (form_height D), Hheight by easy. ring.
Qed.

Theorem sharper_upper_bound : forall D d J,
  fundamental D -> delta_magnitude D d -> admissible D d J ->
  forall lambda mu, face D (lambda, mu) ->
  magnitude D mu < Rmax (3 * d / 8) (2 * IZR J * IZR J * root_D D).
Proof.
  intros D d J HD Hd HJ lambda mu (c & Hhemisphere & r & Hr & Hface).
  destruct (Hface c) as [Hpos Hhighest]; [|now apply (highest_bound D d J HD Hd HJ lambda mu c)].
  fold (distance c c). now rewrite distance_same.
Qed.

Theorem upper_bound : forall D d J, fundamental D -> delta_magnitude D d -> admissible D d J ->
  forall lambda mu, face D (lambda, mu) -> magnitude D mu < 14 * IZR J * Rmax d (IZR J * root_D D).
Proof.
  intros D d J HD Hd HJ lambda mu Hface.
  eapply Rlt_le_trans; [now apply (sharper_upper_bound D d J HD Hd HJ lambda)|].
  apply fundamental_imaginary in HD. apply (admissible_at_least_1 D) in HJ; [|easy].
  apply (delta_at_least_1 D) in Hd.
  generalize (Rmax_l d (IZR J * root_D D)) (Rmax_r d (IZR J * root_D D)).
  generalize (Rmax d (IZR J * root_D D)). intros m Hleft Hright. apply Rmax_lub; nra.
Qed.
