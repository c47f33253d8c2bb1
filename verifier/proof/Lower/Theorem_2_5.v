(** * Theorem 2.5: S > |δ|/8

    [RamifiedPrime.v] gives S > |δ|/4 - √|Δ|/2, which is enough if |δ| ≥ 4√|Δ|.
    Otherwise Proposition 2.4 is. The paper computes the fields with |Δ| < 223;
    it suffices to note that a Swan's number below √|Δ|/2 is an integer.

    Exports the title as [theorem_2_5], and the first bound above as [sharper_lower_bound]. By
    [delta_cases], either |δ| ≤ 2√|Δ|, or |δ| = |Δ|/g for an integer g > 1 that divides Δ. *)

From Swancert Require Import Ideals LargestFace Proposition_2_4 RamifiedPrime.
Local Open Scope R_scope.

Section Theorem_2_5.
Context (D : Z) {HD : Imaginary D}.

Lemma small_is_rational x : magnitude D x < root_D D / 2 ->
  exists s, x = of_Z s /\ magnitude D x = IZR (Z.abs s).
Proof.
  destruct x as [a b]. intros H. pose proof (proj2 (parts_at_most (embed D (a, b)))) as Him.
  fold (magnitude D (a, b)) in Him. cbn [embed snd] in Him. pose proof (root_D_pos D).
  destruct (integer_sign b) as [-> | [|]]; [|nra..]. exists a. split; [easy|].
  rewrite <- (magnitude_of_Z D), !(magnitude_norm D), norm_of_Z, Z.abs_square by lia.
  now rewrite <- (norm_of_Z D).
Qed.

Lemma delta_cases d : delta_magnitude D d ->
  d <= 2 * root_D D \/ exists g, (1 < g)%Z /\ (g | D) /\ d * IZR g = IZR (- D).
Proof.
  intros [(delta & (gamma & E & Hproper) & <-) _]. pose proof negative as Hneg.
  assert (magnitude D delta * magnitude D gamma = IZR (- D)) as Hproduct.
  { rewrite <- (magnitude_mul D), <- E, <- (magnitude_opp D). apply (magnitude_of_Z D). lia. }
  destruct (Rlt_dec (magnitude D gamma) (root_D D / 2)) as [(g & -> & Hg)%small_is_rational |].
  - right. exists (Z.abs g). rewrite <- Hg, Z.divide_abs_l.
    rewrite (unit_norm D), norm_of_Z in Hproper.
    destruct delta as [a b]. injection E as E _. clear Hg.
    assert (D = a * g)%Z as Hdiv by lia.
    repeat split; [clear E Hproduct; nia | now exists a | easy].
  - left. rewrite <- (root_D_square D) in Hproduct.
    pose proof (root_D_pos D). pose proof (magnitude_nonneg D delta). nra.
Qed.

Theorem sharper_lower_bound d S : fundamental D -> delta_magnitude D d -> swan_number D S ->
  d / 4 - root_D D / 2 < S.
Proof.
  intros Hfield Hd Hswan. pose proof (swan_at_least_1 D S Hswan). pose proof (root_D_pos D).
  destruct (Rle_dec d (2 * root_D D)), (delta_cases d Hd) as [| (g & Hg & Hdiv & E)]; [lra.. |].
  destruct (has_prime_factor g Hg) as (p & Hp & Hpg).
  eapply Rle_lt_trans, (ramified_prime_bound D p); eauto using Z.divide_trans.
  apply Z.divide_pos_le, IZR_le in Hpg; [|lia]. pose proof (IZR_le _ _ (prime_ge_2 p Hp)).
  apply Rplus_le_compat_r. rewrite <- E. apply Rmult_le_reg_r with (4 * IZR p); [lra|].
  field_simplify; [nra | lra].
Qed.

(** Proposition 2.4 leaves no room for an integer s ≤ |Δ|/8g, with √|Δ| < 4g,
    except at Δ = -48 and -50, which are no discriminants of fields. *)
Lemma no_small_integer s g : fundamental D -> (g | D) ->
  (1 <= s <= 7 -> s < 2 * g -> 1 < g -> 8 * s * g <= - D ->
   225 * - D < (26 * s + 30) * (26 * s + 30) -> False)%Z.
Proof.
  intros [_ Hfield] [q Hq] Hs Hg Hg1 Hlow Hhigh.
  assert (s = 3 /\ g = 2)%Z as [-> ->].
  { clear Hfield Hq. assert (s = 1 \/ s = 2 \/ s = 3 \/ s = 4 \/ s = 5 \/ s = 6 \/ s = 7)%Z by lia.
    intuition (subst s; lia). }
  destruct Hfield as [[? _] | (m & ? & ? & _)]; Z.div_mod_to_equations; lia.
Qed.

Theorem theorem_2_5 d S : fundamental D -> delta_magnitude D d -> swan_number D S -> d / 8 < S.
Proof.
  intros Hfield Hd Hswan. pose proof (sharper_lower_bound d S Hfield Hd Hswan) as Hsharper.
  apply Rnot_le_lt. intros Hle. pose proof (swan_at_least_1 D S Hswan) as HS.
  assert (d < 4 * root_D D) as Hsmall by lra. clear Hsharper.
  assert (15 * root_D D < 26 * S + 30) as Hprop.
  { pose proof (proposition_2_4_weak D S Hswan). destruct root_3 as [_ ?]. nra. }
  destruct (delta_cases d Hd) as [| (g & Hg & Hdiv & E)]; [lra|]. pose proof (IZR_lt _ _ Hg).
  destruct Hswan as [(_ & mu & _ & Hmu) _].
  destruct (small_is_rational mu) as (s & _ & Hs); [lra|]. rewrite Hs in Hmu. subst S.
  pose proof (root_D_square D) as Hsquare. assert (root_D D < 4 * IZR g) by nra.
  apply (no_small_integer (Z.abs s) g Hfield Hdiv); [split | | easy | |].
  - now apply le_IZR.
  - apply Z.lt_succ_r, lt_IZR. cbn. lra.
  - apply lt_IZR. push_IZR. lra.
  - apply le_IZR. rewrite <- E. push_IZR. clear E Hsquare. nra.
  - apply lt_IZR. rewrite mult_IZR, <- Hsquare. push_IZR. pose proof (root_D_pos D) as Hr.
    clear - Hprop Hr. nra.
Qed.

End Theorem_2_5.
