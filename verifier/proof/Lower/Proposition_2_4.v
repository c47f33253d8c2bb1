(** * Proposition 2.4: S > (√|Δ| - 2)/√3

    Among the hemispheres of smaller curvature, only the two of radius 1 at 0
    and 1 come near ζ₆ = (1 + i√3)/2, and they leave the points just above it
    uncovered.

    Exports the title as [proposition_2_4], and as [proposition_2_4_weak] with ≥ in place of >,
    which does not need Δ to be fundamental. *)

From Coq Require Import Znumtheory.
From Swancert Require Import Field LargestFace Lemma_2_2 Lemma_2_3.
Local Open Scope R_scope.

Definition sixth_root : C := (1 / 2, sqrt 3 / 2).

Lemma root_3 : sqrt 3 * sqrt 3 = 3 /\ 17 / 10 < sqrt 3 < 26 / 15.
Proof. pose proof (sqrt_sqrt 3 ltac:(lra)). pose proof (sqrt_pos 3). repeat split; nra. Qed.

Lemma integer_sign k : k = 0%Z \/ 1 <= IZR k \/ IZR k <= -1.
Proof.
  destruct (Z.lt_trichotomy k 0) as [| [|]]; [right; right | now left | right; left];
    apply IZR_le; lia.
Qed.

(** Minus a square is a fundamental discriminant only at -4. *)
Lemma square_discriminant D k : fundamental D -> (k * k = 16 * - D)%Z -> D = (-4)%Z.
Proof.
  intros [Hneg HD] Hk. assert (forall a b, a * a = 4 * b -> exists c, c * c = b)%Z as Hhalve.
  { intros a b H. destruct (Z.Even_or_Odd a) as [[c ->] | [c ->]]; [exists c|]; lia. }
  destruct (Hhalve k (4 * - D)%Z ltac:(lia)) as [j [i Hi]%Hhalve].
  destruct HD as [[Hodd _] | (m & -> & _ & Hfree)].
  - destruct (Z.Even_or_Odd i) as [[c ->] | [c ->]]; Z.div_mod_to_equations; lia.
  - destruct (Hhalve i (- m)%Z ltac:(lia)) as [h Hh]. clear - Hh Hfree Hneg.
    destruct (Z_lt_dec 1 (Z.abs h)) as [Hlarge%Hfree |]; [|nia].
    destruct Hlarge. exists (-1)%Z. rewrite Z.abs_square. lia.
Qed.

Section Proposition.
Context (D : Z) {HD : Imaginary D}.

(** The paper has w = 2. A little more gives room to move away from ζ₆. *)
Lemma near_sixth_root lambda mu w :
  sqrt 3 * magnitude D mu <= root_D D - w -> miss D (lambda, mu) sixth_root < w / 2 ->
  snd mu = 0%Z /\ snd lambda = 0%Z.
Proof.
  intros Hsmall Hnear. pose proof (miss_nonneg D (lambda, mu) sixth_root). assert (0 < w) by lra.
  pose proof (proj2 (parts_at_most (Csub (Cmul (embed D mu) sixth_root) (embed D lambda)))) as Him.
  fold (distance (Cmul (embed D mu) sixth_root) (embed D lambda)) in Him. unfold miss in *.
  set (d := distance _ _) in *. clearbody d.
  pose proof (Cabs_parts (embed D mu)) as Hparts. pose proof (magnitude_nonneg D mu).
  fold (magnitude D mu) in Hparts. set (M := magnitude D mu) in *. clearbody M.
  destruct mu as [a v], lambda as [a' l]. cbn [embed sixth_root Cmul Csub fst snd] in *.
  pose proof (root_D_pos D) as Hr. destruct root_3 as [H3 Ht].
  set (u := IZR a + _) in *. set (r := root_D D) in *. set (t := sqrt 3) in *. clearbody u r t.
  assert ((t * u) * (t * u) + 3 / 4 * (IZR v * IZR v) * (r * r) <= (r - w) * (r - w)) as Hsquare.
  { apply Rle_trans with ((t * M) * (t * M)); [|clear Hparts; apply Rmult_le_compat; nra].
    right. transitivity (t * t * (M * M)); [|ring]. rewrite Hparts. rewrite <- H3 at 1. field. }
  assert (w <= r) by (clear Hsquare Hparts; nra).
  assert (- (2 * w) < 2 * (t * u) + IZR (v - 2 * l) * r < 2 * w) as Hgap by (push_IZR; lra).
  assert (0 < w <= r) as Hw by easy. set (x := t * u) in *. clearbody x. clear - Hsquare Hgap Hw.
  assert (v * v < 2)%Z as Hv.
  { apply lt_IZR. rewrite mult_IZR. assert (0 < r * r) by nra.
    assert (3 / 4 * (IZR v * IZR v) * (r * r) <= r * r) by (clear Hgap; nra). nra. }
  assert (v = 0 \/ v * v = 1)%Z as [-> | Hunit] by nia.
  - split; [easy|]. assert (- (r - w) <= x <= r - w) by (clear Hgap; split; nra).
    revert Hgap. push_IZR. clear Hsquare. destruct (integer_sign l) as [| [|]]; [easy | nra..].
  - exfalso. rewrite <- mult_IZR, Hunit in Hsquare.
    assert (w <= r / 2) by (clear Hgap; nra).
    assert (- (r / 2 - w) <= x <= r / 2 - w) by (clear Hgap; split; nra). clear Hsquare.
    destruct (integer_sign (v - 2 * l)) as [E | [|]]; [|nra..].
    replace v with (2 * l)%Z in Hunit by lia. lia.
Qed.

(** Hemispheres with rational λ and μ pass below the points just above ζ₆. *)
Lemma rational_pairs_miss l m zeta eps : m <> 0%Z ->
  distance zeta (1 / 2, sqrt 3 / 2 + 2 * eps) < eps -> 1 <= miss D ((l, 0%Z), (m, 0%Z)) zeta.
Proof.
  intros Hm Hzeta. destruct root_3 as [H3 Ht]. unfold distance in Hzeta.
  pose proof (parts_at_most (Csub zeta (1 / 2, sqrt 3 / 2 + 2 * eps))) as Hparts.
  set (d := Cabs _) in *. destruct zeta as [x y]. cbn [Csub fst snd] in Hparts.
  rewrite <- sqrt_1. apply sqrt_le_1_alt.
  apply Rle_trans with ((IZR m * x - IZR l) ^ 2 + IZR (m * m) * (y * y)); [|push_IZR; lra].
  assert (0 < eps) by lra. assert (3 / 4 + 3 / 2 * eps < y * y) as Hy by nra.
  assert (1 / 2 - eps < x < 1 / 2 + eps) as Hx by lra. clear Hparts Hzeta H3 Ht.
  assert (2 <= m * m \/ m = 1 \/ m = -1)%Z as [Hlarge%IZR_le | Hunit] by nia.
  { pose proof (pow2_ge_0 (IZR m * x - IZR l)). nra. }
  assert (forall k, 1 / 4 - eps <= (x - IZR k) ^ 2) as Hfar.
  { intros k. pose proof (pow2_ge_0 (x - 1 / 2)).
    assert (0 <= (x - IZR k - 1 / 2) ^ 2 /\ 0 <= (x - IZR k + 1 / 2) ^ 2) as []
      by (split; apply pow2_ge_0).
    destruct (Z_le_dec k 0) as [?%IZR_le | ?]; [|assert (1 <= IZR k) by (apply IZR_le; lia)]; lra. }
  destruct Hunit as [-> | ->]; [specialize (Hfar l) | specialize (Hfar (- l)%Z)];
    revert Hfar; push_IZR; lra.
Qed.

Lemma proposition_2_4_weak S : swan_number D S -> root_D D - 2 <= sqrt 3 * S.
Proof.
  intros Hswan. pose proof (swan_at_least_1 D S Hswan) as HS. apply Rnot_lt_le. intros Hlt.
  set (eps := (root_D D - 2 - sqrt 3 * S) / (6 * S)).
  assert (6 * S * eps = root_D D - 2 - sqrt 3 * S) as E by (subst eps; field; lra). clearbody eps.
  assert (0 < eps) as Heps by nra. set (c := (1 / 2, sqrt 3 / 2 + 2 * eps)).
  destruct (centres_are_dense D c eps Heps) as (p & zeta & Hp & Hunder & Hzeta).
  destruct (lemma_2_3 D S p zeta Hswan Hp Hunder) as (lambda & mu & [Hmu _] & Hsmall & Hmiss).
  destruct (near_sixth_root lambda mu (2 + 6 * S * eps)) as [Emu Elambda].
  - pose proof (sqrt_pos 3). nra.
  - assert (distance c sixth_root = 2 * eps) as Hc.
    { rewrite <- (sqrt_square (2 * eps)) by lra. cbv [distance c sixth_root Csub Cabs]. f_equal.
      ring. }
    pose proof (distance_triangle zeta c sixth_root).
    pose proof (miss_moves D lambda mu sixth_root zeta) as Hmoves.
    rewrite distance_symmetric in Hmoves. pose proof (magnitude_nonneg D mu). clear E. nra.
  - destruct lambda as [l ?], mu as [m ?]. cbn [snd] in *. subst.
    apply (Rlt_not_le _ _ Hmiss), (rational_pairs_miss l m zeta eps); [now intros -> | easy].
Qed.

(** Equality would make √|Δ| rational. *)
Theorem proposition_2_4 S : fundamental D -> swan_number D S -> (root_D D - 2) / sqrt 3 < S.
Proof.
  intros Hfield Hswan. destruct root_3 as [H3 Ht]. apply Rmult_lt_reg_l with (sqrt 3); [lra|].
  replace (_ * (_ / _)) with (root_D D - 2) by (field; lra).
  destruct (proposition_2_4_weak S Hswan) as [| E]; [easy | exfalso].
  pose proof (swan_at_least_1 D S Hswan). destruct Hswan as [(_ & mu & _ & <-) _].
  pose proof (root_D_square D) as Hr.
  assert (IZR (- D + 4 - 3 * norm D mu) = 4 * root_D D) as Hrational.
  { rewrite minus_IZR, plus_IZR, mult_IZR, <- Hr, <- (magnitude_square D), <- H3 at 1.
    transitivity (root_D D * root_D D + 4 - (sqrt 3 * magnitude D mu) ^ 2); [|rewrite <- E]; ring. }
  rewrite (square_discriminant D (- D + 4 - 3 * norm D mu)) in Hr at 3.
  - clear Hrational. assert (3 < root_D D) by nra. cbn in Hr. nra.
  - easy.
  - apply eq_IZR. rewrite !mult_IZR, Hrational, <- Hr. ring.
Qed.

End Proposition.
