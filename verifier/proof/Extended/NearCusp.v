(** * A low point above the floor of the extended group is close to a cusp

    Let 𝒥(J√|Δ|) ≤ J, counting split primes only, and write a = t√|Δ|. Suppose
    that (J² + 1)a ≤ 2, and that the form is at least 1 on the pairs that no
    split non-principal prime divides. [near_cusp] then gives a complex line
    with a basis of forms below 4a²/9, whose squared distance from (1, 0) is at
    least 1 - 2J²a²/9. It is the plane of a reduced frame: ramified primes no
    longer obstruct the sieve of Case 4, so only Case 5 is left. *)

From Swancert Require Export Cases_1_and_2 Case_4 Case_5.
Local Open Scope R_scope.

(** Here b is H(b₂), and m is J². *)
Lemma third_is_far m a b h : 1 <= m -> 0 < a -> (m + 1) * a <= 2 ->
  0 < b <= 2 * h -> 3 * (b * h) <= a * a -> 1 <= h + m * b / 2 ->
  m * (a * a) <= 1 /\ 9 * b < 4 * (a * a).
Proof.
  intros Hm Ha Hsmall Hb Hproduct Hsieved.
  assert ((m + 1) * a * ((m + 1) * a) <= 2 * 2) as Hsquare
    by (assert (0 <= (m + 1) * a) by (clear - Hm Ha; nra); now apply Rmult_le_compat).
  assert (m * (a * a) <= 1) as Hone
    by (pose proof (Rle_0_sqr ((m - 1) * a)); unfold Rsqr in *; lra).
  split; [easy|]. assert (1 / 3 <= h) as Hthird.
  { assert (1 <= (m + 1) * h) as Hh by (clear - Hm Hb Hsieved; nra).
    assert (0 <= (m + 1) * b) as Hpos by (clear - Hm Hb; nra).
    apply (Rmult_le_compat_l _ _ _ Hpos) in Hh.
    apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr (m + 1))) in Hproduct. unfold Rsqr in *. lra. }
  assert (6 * (h * (1 - h)) <= 1) as Hgap.
  { apply (Rmult_le_compat_l m) in Hproduct; [|lra]. apply (Rmult_le_compat_l h) in Hsieved; lra. }
  assert (3 / 4 < h) as Hlarge by (clear - Hthird Hgap; nra). clear - Hlarge Hb Hproduct. nra.
Qed.

Section NearCusp.
Context (D : Z) {HD : Imaginary D} (zeta : C) (t : R) (Ht : 0 < t).
Notation H := (form D zeta t).
Notation "[ v ]" := (place D zeta t v).
Notation a := (t * root_D D).

Context (J : Z) (HJ : 1 <= IZR J) (Hsieve : big_J_prime_to D D (IZR J * root_D D) (IZR J)).
Context (Hlow : (IZR J * IZR J + 1) * a <= 2).
Context (Hfloor : forall v, v <> (of_Z 0, of_Z 0) -> sieved D D v -> 1 <= H v).

Theorem near_cusp : exists b1 b2,
  det D b1 b2 = of_Z 0 /\ gauss_reduced [b1] [b2] /\ 9 * H b2 < 4 * (a * a) /\
  H b1 * (1 - 2 / 9 * (IZR J * IZR J * (a * a))) <= det2 [b1] [(of_Z 1, of_Z 0)].
Proof.
  destruct (reduced_exists D zeta t Ht) as (b1 & b2 & b3 & Hreduced). exists b1, b2.
  assert (0 < H b1 <= H b2) as Hlengths by apply Hreduced.
  assert (0 < a) as Ha by (apply Rmult_lt_0_compat; [easy | apply (root_D_pos D)]).
  assert (1 <= IZR J * IZR J) as HJ2 by (clear - HJ; nra).
  destruct (short_in_coset D J HJ D Hsieve zeta t Ht b1 b2 b3 Hreduced)
    as (w & Hw & Hsieved & Hfar).
  apply (Rle_trans _ _ _ (Hfloor w Hw Hsieved)) in Hfar. clear w Hw Hsieved.
  destruct (third_is_far (IZR J * IZR J) a) with (6 := Hfar) as [Hone Hshort]; try easy.
  { split; [lra | now apply (second_below_twice_third D)]. }
  { now apply (second_times_third D). }
  pose proof (Rmult_le_compat_l (IZR J * IZR J) _ _ ltac:(lra) (Rlt_le _ _ Hshort)) as Hscaled.
  assert (a <= 1) as Ha1 by (apply (Rmult_le_compat_r a) in HJ2; lra).
  apply (Rmult_le_compat_l a) in Ha1 as Hsquare; [|lra].
  assert (det D b1 b2 = of_Z 0) as Hdet.
  { apply NNPP. intros Hdet.
    destruct (short_in_plane D J HJ D Hsieve zeta t Ht b1 b2 b3) as (w & Hw & Hsmall & Hprimes);
      [easy.. | apply (Rmult_le_compat_r a) in HJ; lra |].
    enough (1 <= H w) by lra. apply Hfloor; [easy|].
    intros p r Hpr Hsplit [H1 H2]%Hprimes; try easy.
    destruct Hpr as (Hp & Hr & _).
    now apply Hsplit, (frame_ramified D p r b1 b2 b3 (proj1 Hreduced)). }
  split; [easy | split; [apply Hreduced | split; [easy|]]].
  eapply Rle_trans, (far_from_the_line D zeta t Ht b1 b2 b3 Hreduced Hdet).
  - apply Rmult_le_compat_l; lra.
  - lra.
  - exists (of_Z 1), (of_Z 0). vector_identity.
  - apply (form_infinity D).
Qed.

End NearCusp.
