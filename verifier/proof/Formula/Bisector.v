(** * Two minima in a ramified basis are mirror images

    Let u and v be the only minima of the form, with the coordinates (x + ω, k)
    and (l, y + ω) in a ramified basis. This file exports [bisector]: their
    determinant is a rational integer of magnitude at most (|Δ| - 3p²)/4p.

    A reflection of the basis must raise the form of u and of v, unless it sends
    it to ±u or ±v. Exchanging the coordinates cannot raise both, so it exchanges
    u and ±v. Two more reflections then give |2x + e| ≤ |k|. *)

From Swancert Require Export Reflections Interior.
Local Open Scope R_scope.

(** Here r = √|Δ|/2, and the first hypothesis says that a pair with the
    coordinates (a + ir, k) has form 1. *)
Lemma rational_coordinate_small A B C eta a k r m t : 0 < t -> 0 < r -> m <> 0 ->
  m * m = A * (a * a + r * r) + C * (k * k) + 2 * B * a * k + 2 * eta * r * k ->
  A * C - B * B = eta * eta + t * t * (m * m) ->
  169 * (A * C - B * B) <= 256 * (t * r) ^ 4 -> 12 * (t * r * r) ^ 2 < 13 * (m * m) ->
  k * k < r * r.
Proof.
  intros Ht Hr Hm Hone Harea Hsmall Hlow. assert (0 < m * m) as Hm2 by (clear - Hm; nra).
  set (eps := (t * r * r / m) ^ 2). set (nu := eta * (r / m) ^ 2). set (kappa := k / r).
  assert (0 < (m * m) ^ 2) as Hm4 by now apply pow_lt.
  assert (4 * eps * kappa ^ 2 + 4 * nu * kappa <= 1) as Hsquare.
  { apply Rmult_le_reg_l with ((m * m) ^ 2); [easy|].
    replace (_ * (_ + _)) with (4 * (r * k) ^ 2 * (t * t * (m * m)) + 4 * r * eta * k * (m * m))
      by (subst eps nu kappa; field; lra).
    replace (t * t * (m * m)) with (A * C - B * B - eta * eta) by lra.
    pose proof (pow2_ge_0 (2 * r * (A * r + eta * k) - m * m)) as Hfirst.
    pose proof (pow2_ge_0 (2 * r * (A * a + B * k))) as Hsecond.
    apply (f_equal (Rmult (4 * r * r * A))) in Hone. clear - Hone Hfirst Hsecond. lra. }
  assert (169 * (eps + nu ^ 2) <= 256 * eps ^ 2) as Hround.
  { rewrite Harea in Hsmall. apply (Rmult_le_compat_l _ _ _ (pow2_ge_0 ((r / m) ^ 2))) in Hsmall.
    eapply Rle_trans; [right | eapply Rle_trans; [exact Hsmall | right]]; subst eps nu; now field. }
  assert (0 < eps < 13 / 12) as Heps.
  { assert (m * m * eps = (t * r * r) ^ 2) as E by (subst eps; now field).
    assert (0 < (t * r * r) ^ 2) as Hpos by (apply pow_lt; now repeat apply Rmult_lt_0_compat).
    rewrite <- E in Hlow, Hpos. clearbody eps. revert Hm2 Hlow Hpos. generalize (m * m). clear.
    split; nra. }
  replace k with (kappa * r) by (subst kappa; field; lra). clearbody eps nu kappa.
  enough (-1 < kappa < 1) as Hkappa.
  { assert (kappa * kappa < 1) as H by (clear - Hkappa; nra).
    apply (Rmult_lt_compat_l (r * r)) in H; [lra | now apply Rmult_lt_0_compat]. }
  clear - Hsquare Hround Heps.
  assert (1 / 2 < eps) by (clear Hsquare; pose proof (pow2_ge_0 nu); nra).
  assert (nu ^ 2 < (eps - 1 / 4) ^ 2) as Hnu by (clear Hsquare; nra). clear Hround.
  assert (1 / 4 - eps < nu < eps - 1 / 4) by (clear Hsquare; split; nra). clear Hnu.
  split; apply Rnot_le_lt; intros Hlarge.
  - assert (eps * kappa + nu < - (1 / 4)) by (clear Hsquare; nra). nra.
  - assert (1 / 4 < eps * kappa + nu) by (clear Hsquare; nra). nra.
Qed.

Section Bisector.
Context (D : Z) {HD : Imaginary D}.
Context (p r m : Z) (Hp : prime p) (Hr : root D p r) (Hm : m = p \/ m = (- p)%Z).
Context (c1 c2 : vector) (H1 : inside (over p r) c1) (H2 : inside (over p r) c2).
Context (Hdet : det D c1 c2 = of_Z m) (Hfield : (4 * (p * p) < - D)%Z).
Context (zeta : C) (t : R) (Ht : 0 < t).
Notation H := (form D zeta t).
Notation "[ v ]" := (place D zeta t v).
Context (Harea : 169 * area2 [c1] [c2] <= 16 * (t * root_D D) ^ 4).
Context (Hlow : 3 * (t * IZR (- D)) ^ 2 < 52 * (IZR p * IZR p)).
Context (u v : vector) (Hu : unimodular D u) (Hv : unimodular D v).
Context (Hu1 : H u = 1) (Hv1 : H v = 1) (Honly : only_minima D zeta t u v).
Context (x k l y : Z) (Eu1 : det D u c2 = (x, 1%Z)) (Eu2 : det D c1 u = (k, 0%Z)).
Context (Ev1 : det D v c2 = (l, 0%Z)) (Ev2 : det D c1 v = (y, 1%Z)).

Lemma rational_coordinates_small : (4 * (k * k) < - D /\ 4 * (l * l) < - D)%Z.
Proof.
  pose proof (root_D_pos D) as Hroot.
  pose proof (not_0_IZR _ (determinant_nonzero p m Hp Hm)) as Hnonzero.
  assert (area2 [c1] [c2] = (cross [c1] [c2])² + t * t * (IZR m * IZR m)) as Earea.
  { unfold area2. rewrite lagrange, (det2_place D), Hdet, norm_of_Z, mult_IZR. ring. }
  assert (IZR m * IZR m = IZR p * IZR p) as Em by (destruct Hm as [-> | ->]; push_IZR; ring).
  pose proof (form_in_basis D m c1 c2 Hdet zeta t u) as Eu.
  pose proof (form_in_basis D m c1 c2 Hdet zeta t v) as Ev.
  rewrite Hu1, Eu1, Eu2 in Eu. rewrite Hv1, Ev1, Ev2 in Ev. revert Eu Ev.
  cbv [pairing norm add fst snd]. push_IZR. rewrite (n_from_root D). intros Eu Ev.
  rewrite <- (root_D_square D) in Hlow. unfold area2, Rsqr in Harea, Earea.
  split; apply lt_IZR; rewrite !mult_IZR, <- (root_D_square D).
  - enough (IZR k * IZR k < root_D D / 2 * (root_D D / 2)) by lra.
    apply (rational_coordinate_small (length2 [c1]) (dot [c1] [c2]) (length2 [c2])
             (cross [c1] [c2]) (IZR x + IZR (e D) / 2) _ _ (IZR m) t); try easy; lra.
  - enough (IZR l * IZR l < root_D D / 2 * (root_D D / 2)) by lra.
    apply (rational_coordinate_small (length2 [c2]) (dot [c1] [c2]) (length2 [c1])
             (- cross [c1] [c2]) (IZR y + IZR (e D) / 2) _ _ (IZR m) t); try easy; lra.
Qed.

Lemma irrational_norm a : (- D <= 4 * norm D (a, 1))%Z.
Proof. rewrite (four_norm D). pose proof (Z.square_nonneg (2 * a + e D * 1)). lia. Qed.

Lemma unit_is_sign a b : norm D (a, b) = 1%Z -> (b = 0 /\ (a = 1 \/ a = -1))%Z.
Proof.
  intros E. pose proof (four_norm D a b) as Hfour. pose proof (prime_ge_2 p Hp) as Hpos.
  pose proof (Z.square_nonneg (2 * a + e D * b)) as Hsquare.
  assert (4 < - D)%Z as Hlarge by (clear - Hpos Hfield; nia).
  assert (b = 0%Z) as -> by (assert (- D * (b * b) <= 4)%Z as Hb by lia; clear - Hb Hlarge; nia).
  split; [easy|]. cbn [norm] in E. clear - E. nia.
Qed.

(** The part of m² times the form that does not depend on the orientation. *)
Let energy (a b : O_K) : R :=
  length2 [c1] * IZR (norm D a) + length2 [c2] * IZR (norm D b)
  + dot [c1] [c2] * IZR (pairing D a b).

Lemma reflection_raises i j i' j' w a b : (i * j' - j * i' = -1)%Z ->
  unimodular D w -> H w = 1 -> det D w c2 = a -> det D c1 w = b ->
  energy a b < energy (mix i a j b) (mix i' a j' b) \/
  exists s, (s = 1 \/ s = -1)%Z /\
    (conjugate D (mix i a j b) = (s * x, s) /\ conjugate D (mix i' a j' b) = (s * k, 0) \/
     conjugate D (mix i a j b) = (s * l, 0) /\ conjugate D (mix i' a j' b) = (s * y, s))%Z.
Proof.
  intros Hmatrix Hw Hone Ea Eb.
  destruct (reflection D p r m Hp Hr Hm c1 c2 H1 H2 Hdet i j i' j' w Hmatrix Hw)
    as (w' & Hw' & Ea' & Eb').
  rewrite Ea, Eb in Ea', Eb'. destruct (Rle_dec (H w') 1) as [Hle | Hgt]; [right | left].
  - destruct (Honly w' Hw' Hle) as ([s s'] & [-> Hs]%unit_is_sign & Hwhich).
    exists s. split; [easy|]. rewrite <- Ea', <- Eb'.
    assert (forall z, det D (times D (s, 0%Z) z) c2 = mix s (det D z c2) 0 (of_Z 0) /\
                      det D c1 (times D (s, 0%Z) z) = mix s (det D c1 z) 0 (of_Z 0)) as Hscale
      by (intros z; unfold mix; split; vector_identity).
    destruct Hwhich as [-> | ->]; [left; destruct (Hscale u) as [-> ->]
                                  | right; destruct (Hscale v) as [-> ->]];
      rewrite ?Eu1, ?Eu2, ?Ev1, ?Ev2; unfold mix; split; vector_identity.
  - pose proof (form_in_basis D m c1 c2 Hdet zeta t w) as E.
    pose proof (form_in_basis D m c1 c2 Hdet zeta t w') as E'.
    cbv beta iota in E, E'. rewrite Ea, Eb, Hone in E. rewrite Ea', Eb' in E'.
    assert (forall z, norm D (conjugate D z) = norm D z) as Hnorm by (intros; vector_identity).
    assert (forall z z', pairing D (conjugate D z) (conjugate D z') = pairing D z z') as Hpairing
      by (intros; unfold pairing; vector_identity).
    rewrite !Hnorm, Hpairing in E'.
    replace (_ - _)%Z with (- (i * j' - j * i') * (snd a * fst b - fst a * snd b))%Z in E'
      by (unfold mix; vector_identity).
    rewrite Hmatrix, Z.mul_1_l in E'.
    assert (IZR m * IZR m * 1 < IZR m * IZR m * H w'); [|unfold energy; lra].
    apply Rmult_lt_compat_l; [|lra]. now apply Rsqr_pos_lt, not_0_IZR, (determinant_nonzero p).
Qed.

Ltac compare_coordinates Hsign Hsame :=
  destruct Hsign as [-> | ->], Hsame as [[[]%pair_equal_spec []%pair_equal_spec]
                                        | [[]%pair_equal_spec []%pair_equal_spec]];
  cbn [fst snd] in *; lia.

Lemma exchanged : (l = - k /\ y = - x - e D)%Z.
Proof.
  destruct rational_coordinates_small as [Hk Hl].
  assert (forall a b, energy (mix 0 a 1 b) (mix 1 a 0 b) =
            energy a b + (length2 [c2] - length2 [c1]) * IZR (norm D a - norm D b)) as E.
  { intros. unfold energy, pairing, mix. entries. push_IZR. ring. }
  destruct (reflection_raises 0 1 1 0 u _ _ eq_refl Hu Hu1 Eu1 Eu2) as [Hraised | (s & Hs & Hsame)];
    [destruct (reflection_raises 0 1 1 0 v _ _ eq_refl Hv Hv1 Ev1 Ev2)
      as [Hraised' | (s & Hs & Hsame)]|].
  2, 3: clear - Hs Hsame; compare_coordinates Hs Hsame.
  exfalso. rewrite E in Hraised, Hraised'.
  assert (0 < norm D (x, 1) - norm D (k, 0) /\ norm D (l, 0) - norm D (y, 1) < 0)%Z
    as [Hx%IZR_lt Hy%IZR_lt].
  { generalize (irrational_norm x) (irrational_norm y). clear - Hk Hl. cbn [norm]. lia. }
  clear - Hraised Hraised' Hx Hy. destruct (Rle_dec (length2 [c1]) (length2 [c2])); nra.
Qed.

Lemma centred s : (s = 1 \/ s = -1 -> 0 <= k * k + s * k * (2 * x + e D))%Z.
Proof.
  intros Hs. destruct rational_coordinates_small as [_ Hl].
  assert (1 * -1 - s * 0 = -1)%Z as Hmatrix by ring.
  assert (forall a b, energy (mix 1 a s b) (mix 0 a (-1) b) = energy a b
    + (length2 [c1] - 2 * IZR s * dot [c1] [c2]) * IZR (norm D b + s * pairing D a b)) as E.
  { intros. unfold energy, pairing, mix. entries. destruct Hs as [-> | ->]; push_IZR; ring. }
  destruct (reflection_raises _ _ _ _ u _ _ Hmatrix Hu Hu1 Eu1 Eu2) as [Hraised | (q & Hq & Hsame)];
    [destruct (reflection_raises _ _ _ _ v _ _ Hmatrix Hv Hv1 Ev1 Ev2)
      as [Hraised' | (q & Hq & Hsame)]|].
  2: { exfalso. clear - Hs Hq Hsame. compare_coordinates Hq Hsame. }
  2: { replace (2 * x + e D)%Z with (- s * k)%Z by (clear - Hq Hsame; compare_coordinates Hq Hsame).
       clear - Hs. destruct Hs as [-> | ->]; lia. }
  rewrite E in Hraised, Hraised'.
  assert (0 < norm D (y, 1) + s * pairing D (l, 0) (y, 1))%Z as Hy%IZR_lt.
  { generalize (irrational_norm (y + s * l)). clear - Hl Hs. cbv [pairing norm add].
    destruct Hs as [-> | ->]; lia. }
  replace (k * k + _)%Z with (norm D (k, 0) + s * pairing D (x, 1) (k, 0))%Z
    by (unfold pairing; vector_identity).
  apply le_IZR. revert Hraised Hraised'. generalize (length2 [c1] - 2 * IZR s * dot [c1] [c2]).
  clear - Hy. intros gap Hraised Hraised'. assert (0 < gap) by (clear Hraised; nra). nra.
Qed.

Lemma rational_coordinate_large : (p * p <= k * k)%Z.
Proof.
  destruct (coordinates_in_prime D p r Hr c1 c2 H1 H2 u) as [_ [q Hq]]. rewrite Eu2 in Hq.
  unfold residue in Hq. cbn [fst snd] in Hq. enough (q <> 0%Z) as Hnonzero.
  { assert (1 <= q * q)%Z as Hone by (clear - Hnonzero; nia).
    replace k with (q * p)%Z by (clear - Hq; lia). clear - Hone. nia. }
  intros ->. destruct (proj1 (unimodular_partner D u) Hu) as [z Hz].
  pose proof (det_in_basis D c1 c2 u z) as E. rewrite Hdet, Hz, Eu1, Eu2 in E.
  replace k with 0%Z in E by (clear - Hq; lia).
  enough (norm D (x, 1) <= p * p)%Z as Hsmall
    by (generalize (irrational_norm x); clear - Hsmall Hfield; lia).
  apply Z.divide_pos_le; [generalize (prime_ge_2 p Hp); clear; nia|]. exists (norm D (det D c1 z)).
  transitivity (norm D (mul D (of_Z m) (of_Z 1)));
    [destruct Hm as [-> | ->] | rewrite E; generalize (det D c1 z) (det D z c2); intros];
    vector_identity.
Qed.

Theorem bisector : exists z, det D u v = of_Z z /\ (4 * p * Z.abs z <= - D - 3 * p * p)%Z.
Proof.
  destruct rational_coordinates_small as [Hk _], exchanged as [El Ey].
  pose proof rational_coordinate_large as Hlarge. pose proof (prime_ge_2 p Hp) as Hpos.
  pose proof (centred 1 (or_introl eq_refl)) as Hleft.
  pose proof (centred (-1) (or_intror eq_refl)) as Hright.
  assert (mul D (of_Z m) (det D u v) = of_Z (k * k - norm D (x, 1%Z))) as E.
  { rewrite <- Hdet, det_in_basis, Eu1, Eu2, Ev1, Ev2, El, Ey. vector_identity. }
  pose proof (four_norm D x 1) as Hfour. rewrite !Z.mul_1_r in Hfour.
  revert E Hfour Hleft Hright. generalize (det D u v) (norm D (x, 1%Z)) (2 * x + e D)%Z.
  clear - Hk Hlarge Hpos Hm. intros [z z'] size a [E E']%pair_equal_spec Hfour Hleft Hright.
  assert (z' = 0%Z) as -> by (apply Z.mul_reg_l with m; lia). exists z. split; [easy|].
  assert (k <> 0%Z) as Hnonzero by (clear - Hlarge Hpos; nia).
  assert (- Z.abs k <= a <= Z.abs k)%Z as Ha by (clear - Hleft Hright Hnonzero; nia).
  assert (0 <= a * a <= k * k)%Z as Hsquare by (clear - Ha; nia). clear Hleft Hright Ha E'.
  destruct (Z.abs_spec z) as [[_ ->] | [_ ->]], Hm as [-> | ->]; lia.
Qed.

End Bisector.
