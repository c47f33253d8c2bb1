(** * The primes that divide the vectors of a frame

    No prime divides all three vectors of a frame, and one that divides the
    first two is ramified. This is the claim that precedes the paper's Case 4.
    Both facts come from reducing the Pfaffian, which is 1, modulo the prime.

    Exports them as [frame_coprime] and [frame_ramified]. *)

From Swancert Require Export Pairs.
Local Open Scope Z_scope.

Section Content.
Context (D p r : Z) (Hp : prime p).

(** Two minors in the coordinates that Z + Z(ω - r) gives to O. *)
Let low (u v : vector) : Z :=
  residue r (fst u) * residue r (snd v) - residue r (snd u) * residue r (fst v).
Let high (u v : vector) : Z := snd (fst u) * snd (snd v) - snd (snd u) * snd (fst v).

Lemma low_multiple u v : inside (over p r) u -> (p | low u v).
Proof. intros []. unfold low. auto using Z.divide_sub_r, Z.divide_mul_l. Qed.

(** Laplace's expansion of the Pfaffian. *)
Lemma pfaffian_modulo b1 b2 b3 :
  frame D b1 b2 b3 -> inside (over p r) b1 -> inside (over p r) b2 ->
  exists b4, (p | 1 + high b1 b2 * low b3 b4).
Proof.
  intros (H12 & H13 & H23 & b4 & H14) H1 H2. exists b4.
  replace 1 with (skew D b1 b2 * skew D b3 b4 - skew D b1 b3 * skew D b2 b4
                  + skew D b1 b4 * skew D b2 b3) by (rewrite H12, H13, H14, H23; ring).
  replace (_ + high b1 b2 * _) with
    (low b1 b3 * high b2 b4 - low b1 b2 * high b3 b4 - low b1 b4 * high b2 b3
     + low b2 b4 * high b1 b3 - low b2 b3 * high b1 b4)
    by (unfold low, high, residue; vector_identity).
  repeat first [now apply Z.divide_mul_l, low_multiple | apply Z.divide_sub_r
               | apply Z.divide_add_r].
Qed.

Theorem frame_coprime b1 b2 b3 :
  frame D b1 b2 b3 -> inside (over p r) b1 -> inside (over p r) b2 -> ~ inside (over p r) b3.
Proof.
  intros Hframe H1 H2 H3. destruct (pfaffian_modulo b1 b2 b3) as [b4 H]; try easy.
  apply (low_multiple b3 b4) in H3. apply (prime_not_unit p Hp).
  multiple_via (1 + high b1 b2 * low b3 b4 - high b1 b2 * low b3 b4).
Qed.

Theorem frame_ramified {HD : Imaginary D} b1 b2 b3 :
  frame D b1 b2 b3 -> root D p r -> inside (over p r) b1 -> inside (over p r) b2 -> (p | D).
Proof.
  intros Hframe Hr H1 H2. destruct (pfaffian_modulo b1 b2 b3) as [b4 H]; try easy.
  assert (p | (e D - 2 * r) * high b1 b2) as Hhigh.
  { destruct Hframe as [H12 _], H1, H2. unfold over in *.
    replace (_ * _) with (skew D b1 b2
      + snd (fst b2) * residue r (snd b1) - snd (snd b2) * residue r (fst b1)
      + snd (snd b1) * residue r (fst b2) - snd (fst b1) * residue r (snd b2))
      by (unfold high, residue; vector_identity).
    rewrite H12. auto 8 using Z.divide_add_r, Z.divide_sub_r, Z.divide_mul_r, Z.divide_0_r. }
  assert (p | e D - 2 * r) as Hdouble.
  { multiple_via ((e D - 2 * r) * (1 + high b1 b2 * low b3 b4)
                  - low b3 b4 * ((e D - 2 * r) * high b1 b2)). }
  replace D with ((e D - 2 * r) * (e D - 2 * r) - 4 * minimal_polynomial D r)
    by (unfold minimal_polynomial; pose proof discriminant_eq; lia).
  auto using Z.divide_sub_r, Z.divide_mul_r.
Qed.

End Content.
