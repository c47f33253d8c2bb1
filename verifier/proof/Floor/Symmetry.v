(** * From the rectangle Q to the whole plane

    Translations by O, negation and conjugation permute the hemispheres and
    keep their radii, and the images of Q cover the plane.

    Exports [roofed_everywhere]: if a hemisphere with an allowed radius is highest over each
    point of Q, the same holds over each point of the plane. *)

From Swancert Require Export Plane.
Local Open Scope R_scope.

Section Symmetry.
Context (D : Z) {HD : Imaginary D} (allowed : Z -> Prop) (large : R -> Prop).

(** A hemisphere whose squared radius is [large] is highest over x + yω. *)
Definition roofed (x y : R) : Prop :=
  exists p, member D allowed p /\ large (radius2 D p) /\ highest D allowed p x y.

(** Each hemisphere over one point has a twin over the other. *)
Definition twins (x y x' y' : R) : Prop :=
  forall p, member D allowed p -> exists q,
    member D allowed q /\ radius2 D q = radius2 D p /\ height D q x' y' = height D p x y.

Lemma roofed_twins x y x' y' : twins x y x' y' -> twins x' y' x y -> roofed x y -> roofed x' y'.
Proof.
  intros Hto Hfrom (p & Hp & Hbound & Hhighest). destruct (Hto p Hp) as (p' & Hp' & Hnorm & E).
  exists p'. rewrite Hnorm. do 2 (split; [easy|]).
  intros q' (q & Hq & _ & <-)%Hfrom. rewrite E. now apply Hhighest.
Qed.

Lemma twin_intro lambda mu lambda' mu' x y x' y' :
  member D allowed (lambda, mu) -> norm D mu' = norm D mu ->
  pair_norm D (lambda', mu') = pair_norm D (lambda, mu) ->
  real_value (plane D (lambda', mu')) x' y' - IZR (norm D mu) * real_norm D x' y'
    = real_value (plane D (lambda, mu)) x y - IZR (norm D mu) * real_norm D x y ->
  exists q, member D allowed q /\ radius2 D q = radius2 D (lambda, mu) /\
            height D q x' y' = height D (lambda, mu) x y.
Proof.
  intros Hp Hnorm Hideal E. pose proof (curvature_pos D _ _ Hp) as Hm. cbn [snd] in Hm.
  exists (lambda', mu'). repeat split.
  - cbn [snd]. intros ->. rewrite <- Hnorm, norm_of_Z in Hm. cbn in Hm. lra.
  - rewrite Hideal. apply Hp.
  - unfold radius2. cbn [snd]. now rewrite Hideal, Hnorm.
  - unfold height. cbn [snd]. rewrite Hnorm.
    apply Rmult_eq_reg_r with (IZR (norm D mu)); [|lra]. field_simplify; lra.
Qed.

Ltac same_height E :=
  unfold plane; rewrite !(index_spec D), E;
  match goal with |- context [pair_norm D ?p] => generalize (pair_norm D p) end;
  clear; intros; unfold real_value, real_norm; coordinates; cbn [la lb lc]; push_IZR; ring.

Lemma twins_translate a b x y x' y' : x' = x + IZR a -> y' = y + IZR b -> twins x y x' y'.
Proof.
  intros -> -> [lambda mu] Hp. pose proof (pair_norm_translate D lambda mu (a, b)) as E.
  eapply twin_intro; [easy | reflexivity | exact E | same_height E].
Qed.

Lemma twins_negate x y x' y' : x' = - x -> y' = - y -> twins x y x' y'.
Proof.
  intros -> -> [lambda mu] Hp. assert (pair_norm D (opp lambda, mu) = pair_norm D (lambda, mu)) as E
    by (clear; apply pair_norm_signs; [| | right; left; unfold cross]; identity).
  eapply twin_intro; [easy | reflexivity | exact E | same_height E].
Qed.

(** ζ ↦ -conj ζ *)
Lemma twins_reflect x y x' : x' = - x - IZR (e D) * y -> twins x y x' y.
Proof.
  intros -> [lambda mu] Hp.
  assert (pair_norm D (opp (conjugate D lambda), conjugate D mu) = pair_norm D (lambda, mu)) as E
    by (clear; apply pair_norm_signs; [| | do 2 right; left; unfold cross]; identity).
  eapply twin_intro; [easy | | exact E | same_height E]. clear. identity.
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
