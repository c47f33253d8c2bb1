(** * Complex lines in C²

    [rotate c u] is the point u multiplied by the complex number c.

    - [two_lines]: the pairing Im det between reduced bases of two complex
      lines has a small determinant, which is 0 only if the lines are one.
    - [both_far_from_line]: two vectors far from one line are nearly parallel.
    - [length2_combination]: the length of xu + yw, with the square completed. *)

From Swancert Require Export Space.
Local Open Scope R_scope.

Definition rotate (c : R * R) (u : point) : point :=
  Point (fst c * x1 u - snd c * y1 u) (fst c * y1 u + snd c * x1 u)
        (fst c * x2 u - snd c * y2 u) (fst c * y2 u + snd c * x2 u).

Ltac rotated := unfold rotate; components; cbn [fst snd].

Lemma length2_rotate x y u : length2 (rotate (x, y) u) = (x * x + y * y) * length2 u.
Proof. rotated. ring. Qed.

Lemma length2_combination x y u w : length2 u <> 0 ->
  length2 (along (rotate x u) 1 (rotate y w)) =
  length2 u * ((fst x + (fst y * dot u w - snd y * cross u w) / length2 u)²
               + (snd x + (fst y * cross u w + snd y * dot u w) / length2 u)²)
  + ((fst y)² + (snd y)²) * det2 u w / length2 u.
Proof.
  intros Hu.
  transitivity (((fst x)² + (snd x)²) * length2 u + ((fst y)² + (snd y)²) * length2 w
    + 2 * fst x * (fst y * dot u w - snd y * cross u w)
    + 2 * snd x * (fst y * cross u w + snd y * dot u w)); [rotated; ring|].
  replace (det2 u w) with (length2 u * length2 w - (dot u w)² - (cross u w)²)
    by (rewrite lagrange; ring).
  unfold Rsqr. now field.
Qed.

Lemma complex_multiple u v : 0 < length2 u -> det2 u v = 0 -> exists x y, v = rotate (x, y) u.
Proof.
  intros Hu [Hre Him]%Rplus_sqr_eq_0. exists (dot u v / length2 u), (cross u v / length2 u).
  transitivity (along (rotate (dot u v / length2 u, cross u v / length2 u) u) (/ length2 u)
                  (rotate (re_det u v, im_det u v) (Point (- x2 u) (y2 u) (x1 u) (- y1 u)))).
  - destruct v. revert Hu. clear. rotated. intros Hu. f_equal; field; lra.
  - rewrite Hre, Him. unfold along, rotate. cbn [x1 y1 x2 y2 fst snd]. f_equal; ring.
Qed.

Lemma reduced_multiple u v : gauss_reduced u v -> det2 u v = 0 ->
  exists x y, v = rotate (x, y) u /\ 0 < Rabs y * length2 u <= length2 v.
Proof.
  intros [Hlengths Hdot] (x & y & ->)%complex_multiple; [|easy]. exists x, y. split; [easy|].
  replace (dot u _) with (x * length2 u) in Hdot by (rotated; ring). rewrite length2_rotate in *.
  assert (1 <= x * x + y * y) as Hlong by (clear Hdot; nra).
  assert (-1 <= 2 * x <= 1) as Hx
    by (clear Hlong; split; apply Rmult_le_reg_r with (length2 u); lra).
  enough (0 < Rabs y <= x * x + y * y)
    by (split; [apply Rmult_lt_0_compat | apply Rmult_le_compat_r]; lra).
  clear - Hlong Hx. unfold Rabs. destruct (Rcase_abs y); split; nra.
Qed.

Theorem two_lines u v u' v' :
  gauss_reduced u v -> det2 u v = 0 -> gauss_reduced u' v' -> det2 u' v' = 0 ->
  let pairing := im_det u u' * im_det v v' - im_det u v' * im_det v u' in
  Rabs pairing <= length2 v * length2 v' /\ (pairing = 0 -> det2 u u' = 0).
Proof.
  intros Hv (x & y & E & Hy)%(reduced_multiple u v Hv) Hv' (x' & y' & E' & Hy')
    %(reduced_multiple u' v' Hv') pairing.
  assert (pairing = - (y * y' * det2 u u')) as -> by (subst pairing v v'; rotated; ring). split.
  - rewrite Rabs_Ropp, !Rabs_mult, (Rabs_pos_eq (det2 u u')) by apply squares_nonneg.
    apply Rle_trans with (Rabs y * Rabs y' * (length2 u * length2 u')).
    + apply Rmult_le_compat_l; auto using det2_le, Rmult_le_pos, Rabs_pos.
    + replace (_ * _) with (Rabs y * length2 u * (Rabs y' * length2 u')) by ring.
      apply Rmult_le_compat; lra.
  - intros Hzero. assert (y * y' * det2 u u' = 0) as [[-> | ->]%Rmult_integral | ?]%Rmult_integral
      by lra; rewrite ?Rabs_R0 in *; lra.
Qed.

(** The line has the two names v and v', and w has the squared length k. *)
Theorem both_far_from_line v v' u w k h :
  0 < length2 v -> 0 < length2 v' -> det2 v v' = 0 -> 0 < k -> length2 u = 1 -> length2 w = k ->
  length2 v * h <= det2 v u -> length2 v' * h * k <= det2 v' w -> det2 u w <= 4 * (1 - h) * k.
Proof.
  intros Hv Hv' (x & y & ->)%(complex_multiple v v' Hv) Hk Hu Hw Hfar_u Hfar_w.
  replace (det2 _ w) with ((x * x + y * y) * det2 v w) in Hfar_w by (rotated; ring).
  rewrite length2_rotate in *. set (s := / sqrt k).
  assert (s * s = / k) as Hs.
  { pose proof (sqrt_lt_R0 k Hk). rewrite <- (sqrt_sqrt k) by lra. unfold s. field. lra. }
  assert (forall z, det2 z w = det2 z (rotate (s, 0) w) * k) as E.
  { intros z. replace (det2 z (rotate _ _)) with (s * s * det2 z w) by (rotated; ring).
    rewrite Hs. field. lra. }
  rewrite E in *. apply Rmult_le_compat_r; [lra|]. apply (nearly_parallel v); try easy.
  - rewrite length2_rotate, Hs, Hw. field. lra.
  - apply Rmult_le_reg_l with ((x * x + y * y) * k); [|lra].
    apply Rmult_lt_0_compat; [clear - Hv Hv'; nra | easy].
Qed.
