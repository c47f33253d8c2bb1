(** * Case 5: two short approximations that are one point

    Let det(b₁, b₂) = 0, so that their plane is a complex line: that of a cusp
    close to (ζ, t). Let (ζ, t) lie on the hemisphere of (λ, μ). Both (λ, μ)
    and (1, 0) have form 1 and are no nearer to the line than b₃ is, so they are
    nearly parallel. Their determinant is μ:

      t²|μ|² ≤ 4(1 - h).

    With Cases 1 and 2 this also does the work of Case 3, of both rotations and
    of the last case.

    Exports that inequality as [case_5]. *)

From Swancert Require Export Reduction.
Local Open Scope R_scope.

Section Case_5.
Context (D : Z) {HD : Imaginary D}.
Context (zeta : C) (t : R) (Ht : 0 < t) (b1 b2 b3 : vector) (Hreduced : reduced D zeta t b1 b2 b3).
Notation H := (form D zeta t).
Notation "[ v ]" := (place D zeta t v).
Notation h := (distance2 [b1] [b2] [b3]).

Context (Hdet : det D b1 b2 = of_Z 0) (Hshort : H b1 < 1).

Lemma off_the_line u : unimodular D u -> H u = 1 -> det D b1 u <> of_Z 0.
Proof.
  intros Hu Hone [x E]%multiple_of_unimodular; [|easy].
  assert (0 < H b1 < 1) as Hrange by (split; [apply Hreduced | easy]).
  rewrite E, (form_times D), Hone, Rmult_1_r in Hrange. destruct Hrange as [?%lt_IZR ?%lt_IZR]. lia.
Qed.

Lemma far_from_the_line u : unimodular D u -> H u = 1 -> H b1 * h <= det2 [b1] [u].
Proof.
  intros Hu Hone. assert (0 < H b1) as Hpos by apply Hreduced.
  assert (0 < det2 [b1] [u]) as Hoff.
  { rewrite (det2_place D). repeat apply Rmult_lt_0_compat; try easy.
    now apply IZR_lt, (norm_pos D), off_the_line. }
  assert (H b1 * distance2 [b1] [b2] [u] = det2 [b1] [u]) as E.
  { apply complex_distance; [easy | now apply Rgt_not_eq, (plane_area D zeta t b1 b2 b3) |].
    rewrite (det2_place D), Hdet, norm_of_Z. apply Rmult_0_r. }
  destruct (third_nearest D zeta t b1 b2 b3 Hreduced u) as [Hon | Hfar].
  - rewrite Hon in E. lra.
  - rewrite <- E. apply Rmult_le_compat_l; lra.
Qed.

Theorem case_5 u : unimodular D u -> H u = 1 -> t * t * IZR (norm D (snd u)) <= 4 * (1 - h).
Proof.
  intros Hu Hone. pose proof (form_infinity D zeta t).
  replace (snd u) with (det D (of_Z 1, of_Z 0) u) by vector_identity.
  rewrite <- (det2_place D zeta). apply (nearly_parallel [b1]); try easy.
  - apply Hreduced.
  - apply far_from_the_line; [|easy]. exists (of_Z 1), (of_Z 0). vector_identity.
  - now apply far_from_the_line.
Qed.

End Case_5.
