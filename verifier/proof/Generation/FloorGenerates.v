(** * The faces over Q, their mirror images and the stabiliser of ∞ generate SL₂(O)

    Exports the title as [floor_generates]. It holds whichever matrix is chosen for each face. *)

From Swancert Require Import Field MirrorImages.

Section FloorGenerates.
Variable D : Z.
Add Ring O_K : (O_K_ring D).

Lemma matrix_of_shift t p g :
  matrix_of D p g -> matrix_of D (shift_pair D t p) (matrix_mul D g (translation (opp t))).
Proof.
  destruct p as [lambda mu], g as [a b c d]. intros (Hg & Hmu & ->).
  split; [|replace mu with (sub (add c mu) c) by ring; rewrite Hmu; split; ring].
  apply (in_SL2_mul D (Matrix a b c lambda) (translation (opp t))); [|easy].
  apply translation_fixes_infinity.
Qed.

Lemma hemisphere_has_matrix p : hemisphere D p -> exists g, matrix_of D p g.
Proof.
  destruct p as [lambda mu]. intros (_ & a & b & E). exists (Matrix a b (opp mu) lambda).
  cbn [matrix_of in_SL2]. rewrite <- E. repeat split; ring.
Qed.

Lemma mirror_images_are_hemispheres p q :
  hemisphere D p -> In q (mirror_images D p) -> hemisphere D q.
Proof.
  intros Hp. pose proof (fun m => hemisphere_mirror D m p Hp) as H. destruct p.
  intros [<- | [<- | [<- | [<- | []]]]];
    [apply (H no_mirror) | apply (H in_origin) | apply (H in_real_axis) |
     apply (H in_imaginary_axis)].
Qed.

Theorem floor_generates pairs : fundamental D -> faces_over_Q D pairs -> pairs_generate D pairs.
Proof.
  intros HD%fundamental_imaginary Hfloor. split.
  { intros p q (_ & _ & Hp & _)%(proj1 Hfloor) Hq.
    now apply hemisphere_has_matrix, (mirror_images_are_hemispheres p). }
  intros G HG Hstabiliser Hpairs.
  apply (faces_generate D); [easy | auto using generated_member |]. intros f Hface.
  destruct (faces_from_Q D pairs f Hfloor Hface) as (p & q & t & Hp & Hq & Hsame).
  destruct (Hpairs p q Hp Hq) as (g & Hg & Hmatrix).
  exists (shift_pair D t q), (matrix_mul D g (translation (opp t))).
  auto 6 using matrix_of_shift, generated_product, generated_member, translation_fixes_infinity.
Qed.

End FloorGenerates.
