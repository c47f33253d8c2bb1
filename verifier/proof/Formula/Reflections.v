(** * Coordinates in a ramified basis, and its reflections

    Let c₁ and c₂ be pairs inside a prime 𝔭 over p, with determinant m = ±p. A
    pair w has the coordinates det(w, c₂) and det(c₁, w), which range over 𝔭.
    This file exports [reflection], which says that conjugating the coordinates and
    applying an integer matrix of determinant -1 keeps a pair coprime, and
    [form_in_basis], which gives the form in these coordinates. *)

From Swancert Require Export Form.
Local Open Scope Z_scope.

(** ix + jy *)
Definition mix (i : Z) (x : O_K) (j : Z) (y : O_K) : O_K :=
  (i * fst x + j * fst y, i * snd x + j * snd y).

Section Reflections.
Context (D : Z) {HD : Imaginary D}.

(** The trace of x·conj y. *)
Definition pairing (x y : O_K) : Z := norm D (add x y) - norm D x - norm D y.

Lemma unimodular_partner w : unimodular D w <-> exists z, det D w z = of_Z 1.
Proof.
  split.
  - intros (alpha & beta & <-). exists (opp beta, alpha). vector_identity.
  - intros [z E]. exists (snd z), (opp (fst z)). rewrite <- E. vector_identity.
Qed.

Lemma cramer c1 c2 w :
  times D (det D c1 c2) w = plus (times D (det D w c2) c1) (times D (det D c1 w) c2).
Proof. vector_identity. Qed.

Lemma det_in_basis c1 c2 w z : mul D (det D c1 c2) (det D w z) =
  sub (mul D (det D w c2) (det D c1 z)) (mul D (det D c1 w) (det D z c2)).
Proof. vector_identity. Qed.

Lemma cancel_integer m x y : m <> 0 -> mul D (of_Z m) x = mul D (of_Z m) y -> x = y.
Proof.
  destruct x, y. intros Hm [E E']%pair_equal_spec. f_equal; apply Z.mul_reg_l with m; lia.
Qed.

Lemma form_of_combination zeta t c1 c2 x y :
  let (v1, v2) := (place D zeta t c1, place D zeta t c2) in
  (form D zeta t (plus (times D x c1) (times D y c2)) =
   length2 v1 * IZR (norm D x) + length2 v2 * IZR (norm D y) + dot v1 v2 * IZR (pairing x y)
   + cross v1 v2 * root_D D * IZR (snd x * fst y - fst x * snd y))%R.
Proof.
  unfold form, place. cbn [plus times fst snd]. rewrite !embed_add, !(embed_mul D).
  destruct (embed D (fst c1)), (embed D (snd c1)), (embed D (fst c2)), (embed D (snd c2)), zeta.
  unfold pairing. entries. cbv [embed Cadd Cmul Csub]. components. push_IZR.
  rewrite (n_from_root D). field.
Qed.

Context (p r m : Z) (Hp : prime p) (Hr : root D p r) (Hm : m = p \/ m = - p).
Context (c1 c2 : vector) (H1 : inside (over p r) c1) (H2 : inside (over p r) c2).
Context (Hdet : det D c1 c2 = of_Z m).

Lemma form_in_basis zeta t w :
  let (v1, v2) := (place D zeta t c1, place D zeta t c2) in
  let (x, y) := (det D w c2, det D c1 w) in
  (IZR m * IZR m * form D zeta t w =
   length2 v1 * IZR (norm D x) + length2 v2 * IZR (norm D y) + dot v1 v2 * IZR (pairing x y)
   + cross v1 v2 * root_D D * IZR (snd x * fst y - fst x * snd y))%R.
Proof using HD Hdet.
  cbv beta iota. rewrite <- form_of_combination, <- cramer, Hdet, (form_times D), norm_of_Z.
  now rewrite mult_IZR.
Qed.

Lemma coordinates_in_prime w : over p r (det D w c2) /\ over p r (det D c1 w).
Proof using Hr H1 H2.
  pose proof (over_ideal D p r Hr) as HP. split; [now apply inside_det|].
  rewrite det_swap. now apply HP, inside_det.
Qed.

Lemma conjugate_product x y : over p r x -> over p r y ->
  divides D (of_Z m) (mul D (conjugate D x) y).
Proof using Hr Hm.
  clear - Hr Hm. destruct x as [a b], y as [c d]. unfold over, residue. cbn [fst snd]. intros Hx Hy.
  apply divides_of_Z. unfold root, minimal_polynomial in Hr.
  enough ((p | fst (mul D (conjugate D (a, b)) (c, d))) /\
          (p | snd (mul D (conjugate D (a, b)) (c, d))))
    by (destruct Hm as [-> | ->]; now rewrite ?Z.divide_opp_l).
  cbn [mul conjugate fst snd]. split.
  - multiple_via ((a + e D * b) * (c + d * r) - d * r * (a + b * r)
                  + b * d * (r * r - e D * r + n D)).
  - multiple_via (d * (a + b * r) - b * (c + d * r)).
Qed.

Lemma determinant_nonzero : m <> 0.
Proof using Hp Hm. generalize (prime_ge_2 p Hp). clear - Hm. lia. Qed.

Lemma pair_with_coordinates x y : over p r x -> over p r y ->
  exists w, det D w c2 = conjugate D x /\ det D c1 w = conjugate D y.
Proof using Hp Hr Hm H1 H2 Hdet.
  intros Hx Hy.
  destruct (inside_principal D (of_Z m)
              (plus (times D (conjugate D x) c1) (times D (conjugate D y) c2))) as [w E].
  { destruct H1, H2, (principal_ideal D (of_Z m)) as (_ & Hadd & _).
    split; apply Hadd; now apply conjugate_product. }
  exists w. split; apply (cancel_integer m _ _ determinant_nonzero).
  - transitivity (det D (times D (of_Z m) w) c2); [|rewrite <- E, <- Hdet]; vector_identity.
  - transitivity (det D c1 (times D (of_Z m) w)); [|rewrite <- E, <- Hdet]; vector_identity.
Qed.

Theorem reflection i j k l w : i * l - j * k = -1 -> unimodular D w ->
  exists w', unimodular D w' /\
    det D w' c2 = conjugate D (mix i (det D w c2) j (det D c1 w)) /\
    det D c1 w' = conjugate D (mix k (det D w c2) l (det D c1 w)).
Proof using Hp Hr Hm H1 H2 Hdet.
  intros Hmatrix [z Hz]%unimodular_partner.
  assert (forall a b v, over p r (mix a (det D v c2) b (det D c1 v))) as Hmix.
  { intros a b v. destruct (coordinates_in_prime v) as [Hx Hy].
    apply (ideal_combination D _ _ _ (of_Z a) (of_Z b) _ (over_ideal D p r Hr) Hx Hy).
    unfold mix. vector_identity. }
  destruct (pair_with_coordinates _ _ (Hmix i j w) (Hmix k l w)) as (w' & Ex & Ey).
  destruct (pair_with_coordinates _ _ (Hmix (- i) (- j) z) (Hmix (- k) (- l) z))
    as (z' & Ex' & Ey').
  exists w'. split; [|easy]. apply unimodular_partner. exists z'.
  apply (cancel_integer m _ _ determinant_nonzero).
  transitivity (mul D (of_Z (- (i * l - j * k))) (conjugate D (mul D (det D c1 c2) (det D w z))));
    [|rewrite Hmatrix, Hdet, Hz; vector_identity].
  rewrite <- Hdet, (det_in_basis c1 c2 w'), (det_in_basis c1 c2 w), Ex, Ey, Ex', Ey'.
  generalize (det D w c2) (det D c1 w) (det D z c2) (det D c1 z). intros. unfold mix.
  vector_identity.
Qed.

(** A coprime pair is no integer combination of c₁ and c₂. *)
Lemma irrational_coordinate w : unimodular D w -> skew D w c2 <> 0 \/ skew D c1 w <> 0.
Proof using Hp Hr Hm H1 H2 Hdet.
  intros [z Hz]%unimodular_partner. apply NNPP. intros Hrational. apply (prime_not_unit p Hp).
  pose proof (f_equal (residue r) (det_in_basis c1 c2 w z)) as E. rewrite Hdet, Hz in E.
  destruct (coordinates_in_prime w) as [[a Ha] [b Hb]], (coordinates_in_prime z) as [[c Hc] [d Hd]].
  unfold skew in Hrational.
  destruct (det D w c2) as [x x'], (det D c1 w) as [y y'], (det D z c2), (det D c1 z).
  unfold residue in *. cbn [fst snd sub add opp mul of_Z] in *.
  assert (x' = 0 /\ y' = 0) as [-> ->] by (clear - Hrational; lia).
  assert (m = (a * p) * (d * p) - (b * p) * (c * p)) as Em
    by (rewrite <- Ha, <- Hb, <- Hc, <- Hd; clear - E; lia).
  pose proof (prime_ge_2 p Hp) as Hpos. clear - Em Hm Hpos.
  destruct Hm; [exists (a * d - b * c) | exists (b * c - a * d)]; apply Z.mul_reg_l with p; lia.
Qed.

End Reflections.
