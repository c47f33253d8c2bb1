(** * From the rectangle Q to the whole plane

    Translations by O, negation and conjugation permute the hemispheres and
    keep |μ|, and the images of Q cover the plane. *)

From Swancert Require Export Plane.
Local Open Scope R_scope.

Section Symmetry.
Context (D : Z) {HD : Imaginary D} (bound : Z).

(** A hemisphere with |μ|² ≤ [bound] is highest over x + yω. *)
Definition roofed (x y : R) : Prop :=
  exists p, hemisphere D p /\ (norm D (snd p) <= bound)%Z /\ highest D p x y.

(** Each hemisphere over one point has a twin over the other. *)
Definition twins (x y x' y' : R) : Prop :=
  forall p, hemisphere D p -> exists q,
    hemisphere D q /\ norm D (snd q) = norm D (snd p) /\ height D q x' y' = height D p x y.

Lemma roofed_twins x y x' y' : twins x y x' y' -> twins x' y' x y -> roofed x y -> roofed x' y'.
Proof.
  intros Hto Hfrom (p & Hp & Hbound & Hhighest). destruct (Hto p Hp) as (p' & Hp' & Hnorm & E).
  exists p'. repeat split; [easy | lia |].
  intros q' (q & Hq & _ & <-)%Hfrom. rewrite E. now apply Hhighest.
Qed.

Lemma twin_intro lambda mu lambda' mu' x y x' y' :
  hemisphere D (lambda, mu) -> norm D mu' = norm D mu -> coprime D lambda' mu' ->
  real_value (plane D (lambda', mu')) x' y' - IZR (norm D mu) * real_norm D x' y'
    = real_value (plane D (lambda, mu)) x y - IZR (norm D mu) * real_norm D x y ->
  exists q, hemisphere D q /\ norm D (snd q) = norm D mu /\
            height D q x' y' = height D (lambda, mu) x y.
Proof.
  intros Hm%(curvature_pos D) Hnorm Hcoprime E. cbn [snd] in Hm.
  exists (lambda', mu'). repeat split; try easy.
  - intros ->. rewrite <- Hnorm, norm_of_Z in Hm. cbn in Hm. lra.
  - unfold height. cbn [snd]. rewrite Hnorm.
    apply Rmult_eq_reg_r with (IZR (norm D mu)); [|lra]. field_simplify; lra.
Qed.

Ltac same_height := clear; unfold plane, real_value, real_norm; coordinates;
  cbn [la lb lc]; push_IZR; ring.

Lemma twins_translate a b x y x' y' : x' = x + IZR a -> y' = y + IZR b -> twins x y x' y'.
Proof.
  intros -> -> [lambda mu] Hp. apply (twin_intro _ _ (add lambda (mul D mu (a, b))) mu); try easy.
  - destruct Hp as (_ & alpha & beta & E). exists alpha, (sub beta (mul D alpha (a, b))).
    rewrite <- E. clear. identity.
  - same_height.
Qed.

Lemma twins_negate x y x' y' : x' = - x -> y' = - y -> twins x y x' y'.
Proof.
  intros -> -> [lambda mu] Hp. apply (twin_intro _ _ (opp lambda) mu); try easy.
  - destruct Hp as (_ & alpha & beta & E). exists (opp alpha), beta. rewrite <- E. clear. identity.
  - same_height.
Qed.

(** ζ ↦ -conj ζ *)
Lemma twins_reflect x y x' : x' = - x - IZR (e D) * y -> twins x y x' y.
Proof.
  intros -> [lambda mu] Hp.
  apply (twin_intro _ _ (opp (conjugate D lambda)) (conjugate D mu)); [easy | clear; identity | |].
  - destruct Hp as (_ & alpha & beta & E). exists (opp (conjugate D alpha)), (conjugate D beta).
    transitivity (conjugate D (of_Z 1)); [rewrite <- E|]; clear; identity.
  - same_height.
Qed.

Lemma nearest_integer t : exists k, -1 <= 2 * (t - IZR k) <= 1.
Proof. exists (up (t - 1 / 2)). pose proof (archimed (t - 1 / 2)). lra. Qed.

Lemma roofed_translate a b x y : roofed (x - IZR a) (y - IZR b) -> roofed x y.
Proof.
  apply roofed_twins; [apply (twins_translate a b) | apply (twins_translate (- a) (- b))];
    push_IZR; ring.
Qed.

Theorem roofed_everywhere : (forall x y, in_frame D x y -> roofed x y) -> forall x y, roofed x y.
Proof.
  intros Hframe.
  assert (forall x y, 0 <= 2 * y <= 1 -> roofed x y) as Hstrip.
  { intros x y Hy. destruct (nearest_integer (x + IZR (e D) * y / 2)) as [a Ha].
    apply (roofed_translate a 0). rewrite Rminus_0_r.
    destruct (Rle_dec 0 (2 * (x - IZR a) + IZR (e D) * y)); [apply Hframe; split; lra|].
    apply (roofed_twins (- (x - IZR a) - IZR (e D) * y) y); try (apply twins_reflect; ring).
    apply Hframe. split; lra. }
  intros x y. destruct (nearest_integer y) as [b Hb]. apply (roofed_translate 0 b).
  destruct (Rle_dec 0 (y - IZR b)); [apply Hstrip; lra|].
  apply (roofed_twins (- (x - 0)) (- (y - IZR b))); try (apply twins_negate; ring).
  apply Hstrip. lra.
Qed.

End Symmetry.
