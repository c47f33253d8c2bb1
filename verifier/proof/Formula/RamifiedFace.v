(** * Each prime of Δ gives a face

    Let 𝔭 = (p, π) be the prime over p, with |π|² = pm and m > p, and let
    ap = 1 + jm. This file exports [ramified_face]: the hemisphere
    ((a - j)π, m - p) is a face.

    The proof gives a pair (λ, μ) the coordinates pλ - jπμ and conj π·λ - apμ,
    which lie in 𝔭. The sum of their norms is least at this hemisphere and at ∞,
    and a small perturbation of that sum is the form of a point inside the face. *)

From Swancert Require Import Interior RamifiedPrime.
Local Open Scope Z_scope.

Section RamifiedFace.
Context (D : Z) {HD : Imaginary D}.

(** The form of the point (z/k, √d/k) has integer values once it is multiplied by k². *)
Lemma rational_point z k d : 0 < k -> 0 < d -> exists zeta t, (0 < t)%R /\ forall w,
  (IZR (k * k) * form D zeta t w =
   IZR (norm D (sub (mul D (snd w) z) (mul D (of_Z k) (fst w))) + d * norm D (snd w)))%R.
Proof.
  intros Hk%IZR_lt Hd%IZR_lt. destruct (quotient_exists D z (of_Z k)) as [zeta Hzeta].
  { intros [= ->]. lra. }
  exists zeta, (sqrt (IZR d) / IZR k)%R. split; [auto using Rdiv_lt_0_compat, sqrt_lt_R0|].
  intros [lambda mu]. cbn [fst snd]. rewrite form_parts, plus_IZR, !mult_IZR.
  rewrite <- !(magnitude_square D), <- (sqrt_sqrt (IZR d)) at 1 by lra.
  replace (magnitude D (sub _ _)) with (magnitude D (of_Z k) * miss D (lambda, mu) zeta)%R.
  - rewrite (magnitude_of_Z D), sqrt_sqrt by (try apply le_IZR; lra).
    rewrite <- (sqrt_sqrt (IZR d)) at 3 by lra. unfold miss, distance. field. lra.
  - unfold magnitude, miss. rewrite <- distance_scale, embed_sub, !(embed_mul D), <- Hzeta.
    unfold distance. f_equal. generalize (embed D (of_Z k)) (embed D mu) (embed D lambda).
    clear. intros. complex_identity.
Qed.

Context (p c m a j : Z) (Hp : prime p) (Htrace : 2 * c + e D = 0 \/ 2 * c + e D = p).
Context (Hnorm : norm D (c, 1) = p * m) (Hinverse : a * p = 1 + j * m) (Hlarge : p < m).

Notation pi := (c, 1).
Notation in_prime := (over p (- c)).
Let first (w : vector) : O_K := det D w (mul D (of_Z j) pi, of_Z p).
Let second (w : vector) : O_K := det D w (of_Z (a * p), conjugate D pi).
Let u : vector := (mul D (of_Z (a - j)) pi, of_Z (m - p)).

Lemma n_by_pi : n D = p * m - c * (c + e D).
Proof using Hnorm. rewrite <- Hnorm. vector_identity. Qed.

Ltac by_coordinates :=
  unfold first, second, u, infinity; entries; rewrite ?n_by_pi; repeat apply (f_equal2 pair);
  first [ring | ring [Hinverse]].

Lemma prime_is_ideal : ideal D in_prime.
Proof. apply over_ideal. exists m. unfold minimal_polynomial. rewrite n_by_pi. ring. Qed.

Lemma det_in_prime w : in_prime (first w) /\ in_prime (second w).
Proof.
  split; apply (inside_det D _ _ _ prime_is_ideal); split; unfold over, residue;
    cbn [fst snd mul of_Z conjugate]; [exists 0 | exists 1 | exists a |]; try ring.
  destruct Htrace; [exists 0 | exists 1]; lia.
Qed.

Lemma norms_in_prime x : in_prime x ->
  p * m <= norm D x \/ exists i, x = of_Z (i * p).
Proof.
  destruct x as [x i]. intros [k Hk]. unfold residue in Hk. cbn [fst snd] in Hk.
  replace x with (k * p + i * c) by lia.
  destruct (Z_le_dec (p * m) (norm D (k * p + i * c, i))) as [| Hsmall]; [now left | right].
  exists k. rewrite (smaller_than_pi D p Hp c m Htrace Hlarge k i); [unfold of_Z; f_equal; ring|].
  unfold norm in Hsmall. rewrite n_by_pi in Hsmall. lia.
Qed.

(** If p is a combination of x and y with coefficients in 𝔭, and y is a multiple
    of p, then x is irrational and y is not 0. *)
Lemma one_rational x i s s' : in_prime x -> in_prime s -> in_prime s' ->
  add (mul D x s) (mul D (of_Z (i * p)) s') = of_Z p ->
  p * m <= norm D x /\ p * p <= norm D (of_Z (i * p)).
Proof.
  intros Hx Hs Hs' E. pose proof (prime_ge_2 p Hp) as H2.
  destruct (norms_in_prime x Hx) as [Hlong | [k ->]].
  - split; [easy|]. rewrite norm_of_Z. enough (i <> 0) as Hi.
    { assert (1 <= i * i) as Hone by (clear - Hi; nia). clear - Hone. nia. }
    intros ->. assert (norm D x <= p * p) as Hshort; [|clear - Hshort Hlong Hlarge H2; nia].
    apply Z.divide_pos_le; [lia|]. exists (norm D s). rewrite <- (norm_of_Z D), <- E.
    vector_identity.
  - destruct (prime_not_unit p Hp). destruct Hs as [q Hq], Hs' as [q' Hq'].
    exists (k * q + i * q'). apply Z.mul_reg_l with p; [lia|].
    transitivity (residue (- c) (of_Z p)); [unfold residue; vector_identity|]. rewrite <- E.
    transitivity (p * (k * residue (- c) s + i * residue (- c) s'));
      [unfold residue; vector_identity | rewrite Hq, Hq'; ring].
Qed.

Lemma least_coordinates w : unimodular D w ->
  p * m <= norm D (first w) /\ p * p <= norm D (second w) \/
  p * m <= norm D (second w) /\ p * p <= norm D (first w).
Proof.
  intros (alpha & beta & Hone). destruct (det_in_prime w) as [Hfirst Hsecond].
  pose proof (proj2 (det_in_prime (beta, opp alpha))) as Hs.
  pose proof (proj1 (det_in_prime (opp beta, alpha))) as Hs'.
  assert (add (mul D (first w) (second (beta, opp alpha)))
              (mul D (second w) (first (opp beta, alpha))) = of_Z p) as E.
  { transitivity (mul D (of_Z p) (of_Z 1)); [rewrite <- Hone|]; by_coordinates. }
  destruct (norms_in_prime _ Hsecond) as [Hlong | [i Ei]];
    [|left; rewrite Ei in *; now apply (one_rational _ _ _ _ Hfirst Hs Hs')].
  right. destruct (norms_in_prime _ Hfirst) as [Hlong' | [i Ei]].
  - pose proof (prime_ge_2 p Hp) as H2. split; [easy | clear - Hlong' Hlarge H2; nia].
  - rewrite Ei in *. apply (one_rational _ _ _ _ Hsecond Hs' Hs). rewrite <- E.
    generalize (second w) (second (beta, opp alpha)) (first (opp beta, alpha)). intros.
    vector_identity.
Qed.

Lemma norm_difference (w : vector) :
  p * (norm D (snd w) - norm D (det D w u)) = (m - p) * (norm D (first w) - norm D (second w)).
Proof.
  apply Z.mul_reg_l with p; [pose proof (prime_ge_2 p Hp); lia|].
  transitivity (norm D (mul D (of_Z p) (snd w)) - norm D (mul D (of_Z p) (det D w u)));
    [rewrite !norm_mul, norm_of_Z; ring|].
  replace (mul D _ (snd w)) with (mul D (of_Z (p * (a * p - j * m))) (snd w))
    by (do 2 f_equal; rewrite Hinverse; ring).
  replace (mul D _ (snd w)) with
    (sub (mul D (conjugate D pi) (first w)) (mul D (of_Z p) (second w))) by by_coordinates.
  replace (mul D _ (det D w u)) with
    (sub (mul D pi (second w)) (mul D (of_Z p) (first w))) by by_coordinates.
  generalize (first w) (second w). intros x y. by_coordinates.
Qed.

Let F2 := (m - p) * (m - p).
Let cost (w : vector) : Z :=
  (F2 + 1) * (norm D (first w) + norm D (second w)) + norm D (det D w u) + norm D (snd w).

Lemma cost_of_ends : cost u = cost infinity /\ cost infinity = (F2 + 1) * (p * p + p * m) + F2.
Proof. unfold cost, F2. split; by_coordinates. Qed.

Lemma cheapest w : hemisphere D w -> cost w <= cost infinity -> det D w u = of_Z 0.
Proof.
  intros Hw. rewrite (proj2 cost_of_ends). unfold cost. intros Hcheap. apply NNPP.
  intros Hdet%(norm_pos D). pose proof (prime_ge_2 p Hp) as H2.
  assert (0 < norm D (snd w)) as Hmu by (apply (norm_pos D); destruct w; apply Hw).
  pose proof (norm_difference w) as E.
  pose proof (least_coordinates w ltac:(destruct w; apply Hw)) as Hleast.
  revert Hcheap Hdet Hmu E Hleast.
  generalize (norm D (snd w)) (norm D (det D w u)) (norm D (first w)) (norm D (second w)).
  intros M M' X Y Hcheap Hdet Hmu E Hleast. assert (0 <= F2) as HF by apply Z.square_nonneg.
  assert (X + Y <= p * p + p * m) as Hsum by (clear - Hcheap Hdet Hmu HF; nia).
  assert (X = p * m /\ Y = p * p \/ X = p * p /\ Y = p * m) as [[-> ->] | [-> ->]]
    by (clear - Hsum Hleast; lia).
  - enough (M - M' = F2) by lia. apply Z.mul_reg_l with p; unfold F2; lia.
  - enough (M' - M = F2) by lia. apply Z.mul_reg_l with p; unfold F2; lia.
Qed.

Lemma cost_is_form : exists zeta t, (0 < t)%R /\
  forall w, (IZR (cost infinity) * form D zeta t w = IZR (cost w))%R.
Proof.
  set (k := cost infinity). pose proof (prime_ge_2 p Hp) as H2.
  assert (forall w, snd w <> of_Z 0 -> 0 < cost w) as Hpos.
  { intros w Hw%(norm_pos D). unfold cost. apply Z.add_nonneg_pos; [|easy].
    assert (0 <= F2) by apply Z.square_nonneg.
    auto 6 using Z.add_nonneg_nonneg, Z.mul_nonneg_nonneg, norm_nonneg, Z.le_0_1. }
  assert (0 < k) as Hk.
  { unfold k. rewrite <- (proj1 cost_of_ends). apply Hpos. intros [= E]. lia. }
  set (z := mul D (of_Z ((F2 + 1) * p * (j + a) + (m - p) * (a - j))) pi).
  set (d := k * cost (of_Z 0, of_Z 1) - norm D z).
  assert (forall w, norm D (sub (mul D (snd w) z) (mul D (of_Z k) (fst w))) + d * norm D (snd w)
                    = k * cost w) as E.
  { intros [[] []]. unfold d, z, k, cost, first, second, u, infinity.
    generalize (F2 + 1) (m - p) (a - j). intros. vector_identity. }
  clearbody z d. destruct (rational_point z k d Hk) as (zeta & t & Ht & Hform).
  { specialize (E (z, of_Z k)). specialize (Hpos (z, of_Z k) ltac:(intros [= ?]; lia)).
    cbn [fst snd] in E. rewrite norm_of_Z in E.
    replace (norm D _) with 0 in E by (clearbody k; vector_identity). clear - E Hpos Hk. nia. }
  exists zeta, t. split; [easy|]. intros w. specialize (Hform w). rewrite E, !mult_IZR in Hform.
  apply IZR_lt in Hk. apply Rmult_eq_reg_l with (IZR k); lra.
Qed.

Theorem ramified_face : face D (mul D (of_Z (a - j)) pi, of_Z (m - p)).
Proof.
  destruct cost_is_form as (zeta & t & Ht & Hform), cost_of_ends as [Hsame Hvalue].
  assert (0 < cost infinity) as Hk%IZR_lt.
  { pose proof (prime_ge_2 p Hp) as H2. assert (0 <= F2) as HF by apply Z.square_nonneg.
    rewrite Hvalue. apply Z.add_pos_nonneg; [apply Z.mul_pos_pos; nia | easy]. }
  apply (face_of_point D zeta t u Ht).
  - split; [intros [= E]; lia|].
    exists (conjugate D (fst u)), (of_Z (- (2 * j + j * j * (m - p) + (a - j) * (a - j) * p))).
    by_coordinates.
  - specialize (Hform u). rewrite Hsame in Hform. nra.
  - intros w Hw Hlow. apply cheapest; [easy|]. apply le_IZR. rewrite <- (Hform w). nra.
Qed.

End RamifiedFace.
