(** * The floor of the extended group, seen from the cusp of a hemisphere

    Let (ζ, t) be above that floor, and on the hemisphere of u, whose ideal has
    norm k. Complete u to a matrix (u, w) of determinant k.

    - [sieved_form]: the form is at least k(v) on every sieved pair v.
    - [image u w v] is v₁u + v₂w, and [image_form] finds a point (ζ', t) whose form
      is the form of the image, divided by k.
    - [image_floor]: that form too is at least 1 on every sieved pair. *)

From Swancert Require Export PairNorm Lines Good.
From Swancert Require Import Index.
Local Open Scope R_scope.

Section OtherCusp.
Context (D : Z) {HD : Imaginary D} (Hfield : fundamental D) (zeta : C) (t : R).
Notation H := (form D zeta t).
Notation "[ v ]" := (place D zeta t v).

Lemma form_extended_height v : snd v <> of_Z 0 ->
  H v - IZR (pair_norm D v) = IZR (norm D (snd v)) * (t * t - extended_height2 D v zeta).
Proof.
  destruct v as [lambda mu]. cbn [snd]. intros Hmu%(norm_pos D)%IZR_lt.
  unfold extended_height2. rewrite form_parts, (magnitude_norm D), pow2_sqrt by lra. field. lra.
Qed.

Definition above_extended_floor : Prop :=
  forall q, extended_hemisphere D q -> extended_height2 D q zeta <= t * t.

Theorem sieved_form v : above_extended_floor -> v <> (of_Z 0, of_Z 0) -> sieved D D v ->
  IZR (pair_norm D v) <= H v.
Proof.
  intros Hfloor. remember (size D v) as k eqn:Hk. revert v Hk.
  induction k as [k IH] using (well_founded_induction (Z.lt_wf 0)). intros v -> Hv Hsieved.
  destruct (principal_factor D Hfield v Hv Hsieved) as [Hgroup | (g & w & Hg & ->)].
  - destruct v as [lambda mu], (zero_or_not mu) as [-> | Hmu].
    + rewrite (form_horizontal D). apply IZR_le, Z.divide_pos_le.
      * apply (norm_pos D). congruence.
      * apply (inside_own_norm D (lambda, of_Z 0)).
    + enough (0 <= H (lambda, mu) - IZR (pair_norm D (lambda, mu))) by lra.
      rewrite form_extended_height by easy. specialize (Hfloor (lambda, mu) (conj Hmu Hgroup)).
      apply Rmult_le_pos; [apply IZR_le, (norm_nonneg D) | lra].
  - assert (w <> (of_Z 0, of_Z 0)) as Hw by (intros ->; apply Hv; vector_identity).
    assert (g <> of_Z 0) as Hpos%(norm_pos D) by (intros ->; apply Hv; vector_identity).
    rewrite (form_times D), (pair_norm_times D), mult_IZR.
    apply Rmult_le_compat_l; [apply IZR_le; lia|]. apply (IH (size D w)); try easy.
    + apply (size_pos D) in Hw. unfold size in *. cbn [times fst snd]. rewrite !norm_mul.
      clear - Hw Hg Hpos. nia.
    + intros p r Hpr Hsplit Hin. apply (Hsieved p r Hpr Hsplit), inside_times; [|easy].
      now apply non_principal_ideal.
Qed.

Definition image (u w v : vector) : vector := plus (times D (fst v) u) (times D (snd v) w).

Lemma det_image u w v v' : det D (image u w v) (image u w v') = mul D (det D u w) (det D v v').
Proof. unfold image. vector_identity. Qed.

Lemma place_image u w v :
  [image u w v] = along (rotate (embed D (fst v)) [u]) 1 (rotate (embed D (snd v)) [w]).
Proof.
  unfold place, image. cbn [plus times fst snd]. rewrite !embed_add, !(embed_mul D).
  destruct (embed D (fst v)), (embed D (snd v)), (embed D (fst u)), (embed D (snd u)).
  destruct (embed D (fst w)), (embed D (snd w)), zeta. cbv [Cadd Cmul Csub fst snd]. rotated.
  f_equal; ring.
Qed.

Context (u w : vector) (k : Z) (Hk : (0 < k)%Z) (Hdet : det D u w = of_Z k).

Theorem image_form : H u = IZR k ->
  exists zeta', forall v, H (image u w v) = IZR k * form D zeta' t v.
Proof.
  intros Hu. apply IZR_lt in Hk. unfold form in *.
  exists (- dot [u] [w] / IZR k, - Space.cross [u] [w] / IZR k). intros v.
  rewrite place_image, length2_combination, (det2_place D), Hdet, norm_of_Z, mult_IZR, Hu by lra.
  generalize (dot [u] [w]) (Space.cross [u] [w]). intros x y. unfold place.
  destruct (embed D (fst v)), (embed D (snd v)). cbv [Cmul Csub fst snd]. components. field. lra.
Qed.

(** Multiplying by the adjugate matrix takes the image of v to kv. *)
Lemma image_inside I v : ideal D I -> inside I (image u w v) -> inside I (times D (of_Z k) v).
Proof.
  intros HI [Hlambda Hmu]. rewrite <- Hdet. split.
  - apply (ideal_combination D I _ _ (snd w) (opp (fst w)) _ HI Hlambda Hmu).
    unfold image. vector_identity.
  - apply (ideal_combination D I _ _ (opp (snd u)) (fst u) _ HI Hlambda Hmu).
    unfold image. vector_identity.
Qed.

Context (Hfree : squarefree k) (Hramified : (k | D)%Z).
Context (Hu : inside (of_norm D k) u) (Hw : inside (of_norm D k) w).

Lemma image_of_norm v : inside (of_norm D k) (image u w v).
Proof. apply (inside_combination D _ u w (fst v) (snd v)); auto using of_norm_ideal. Qed.

Theorem image_floor (v : vector) :
  above_extended_floor -> v <> (of_Z 0, of_Z 0) -> sieved D D v ->
  IZR k <= H (image u w v).
Proof.
  intros Hfloor Hv Hsieved. assert (image u w v <> (of_Z 0, of_Z 0)) as Hnonzero.
  { intros E. apply (size_pos D) in Hv.
    enough (k * k * size D v = 0)%Z by (clear - Hk Hv H; nia).
    transitivity (norm D (det D u w) * size D v)%Z; [now rewrite Hdet, norm_of_Z|].
    transitivity (norm D (det D (image u w v) w) + norm D (det D u (image u w v)))%Z;
      [|rewrite E; vector_identity].
    unfold size. rewrite Z.mul_add_distr_l, <- !norm_mul. unfold image.
    apply (f_equal2 Z.add); apply (f_equal (norm D)); vector_identity. }
  eapply Rle_trans, sieved_form; try easy.
  - apply IZR_le, Z.divide_pos_le; [now apply (pair_norm_positive D)|].
    apply (pair_norm_inside D); auto using image_of_norm.
  - intros p r Hpr Hsplit Hin. pose proof (over_prime D p r (proj1 Hpr) (proj1 (proj2 Hpr))) as HP.
    apply (image_inside _ _ (proj1 HP)), (inside_prime D _ _ _ HP) in Hin as [Hp | Hin].
    + apply Hsplit, (Z.divide_trans _ k); [|easy]. unfold over, residue in Hp. cbn in Hp.
      now rewrite Z.add_0_r in Hp.
    + now apply (Hsieved p r).
Qed.

End OtherCusp.
